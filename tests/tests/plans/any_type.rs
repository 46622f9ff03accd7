//! The same rules on several types. Each reading of each must answer as the literal one on integers does.

use std::time::{Duration, SystemTime};

use arcwright::{Scratch, constraint};
use chrono::{DateTime, TimeDelta, Utc};

/// A job in plain numbers: crew, team, start, length, and perhaps a slot.
type Plain = (u32, u32, u32, u32, Option<u32>);

fn instances() -> impl Iterator<Item = (Vec<Plain>, u32)> {
    let mut state = 0x2545_f491_4f6c_dd1d_u64;
    let mut below = move |end: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((state >> 33) % end) as u32
    };
    (0..400_u64).map(move |nth| {
        let (len, keys) = if nth % 20 == 0 { (70, 90) } else { (nth % 7, 2 + nth % 5) };
        let job = |_| {
            (
                below(keys),
                below(keys),
                below(4 * keys),
                1 + below(5),
                Some(below(keys)).filter(|_| below(3) > 0),
            )
        };
        ((0..len).map(job).collect(), below(12))
    })
}

/// For each rule a planned and a literal declaration, and `verdicts`, which runs them all.
macro_rules! rules {
    ($limit:literal, $jobs:ident, $gap:ident; $($name:ident $body:block)*) => {
        $(mod $name {
            use super::*;

            #[constraint(at_most = $limit)]
            pub fn planned($jobs: &[Job], $gap: Span) $body

            #[constraint(literal)]
            pub fn literal($jobs: &[Job], $gap: Span) $body
        })*

        pub fn verdicts(plain: &[Plain], gap: u32) -> Vec<(&'static str, bool)> {
            let (jobs, gap): (Vec<Job>, Span) = (plain.iter().map(Job::of).collect(), span(gap));
            vec![$({
                let mut words = vec![u64::MAX; $name::planned::scratch_len(&jobs, gap)];
                let verdict = $name::planned::check(&jobs, gap, &mut Scratch::fixed(&mut words));
                let holds = $name::literal::holds(&jobs, gap, &mut Scratch::new()).unwrap();
                assert_eq!(verdict.err().map(|it| it.kind()), (!holds).then_some(arcwright::FailureKind::Violated), "{} on {plain:?}", stringify!($name));
                for short in [0, words.len() / 8, words.len() / 3] {
                    let verdict = $name::planned::holds(&jobs, gap, &mut Scratch::fixed(&mut words[..short]));
                    assert!(verdict == Ok(holds) || verdict == Err(arcwright::Undecided::ScratchTooSmall));
                }
                (stringify!($name), holds)
            }),*]
        }
    };
}

macro_rules! on_types {
    ($module:ident, $limit:literal, $key:ty = $to_key:expr, $time:ty = $to_time:expr, $span:ty = $to_span:expr) => {
        mod $module {
            use super::*;

            type Span = $span;

            fn span(number: u32) -> Span {
                $to_span(number)
            }

            pub struct Job {
                crew: $key,
                team: $key,
                slot: Option<$key>,
                helpers: Vec<$key>,
                start: $time,
                end: $time,
                length: Span,
                size: u32,
            }

            impl Job {
                fn of(&(crew, team, start, length, slot): &Plain) -> Self {
                    let (key, time) = ($to_key, $to_time);
                    let helpers = (0..length % 3).map(|nth| key(team + nth)).collect();
                    let (crew, team, slot) = (key(crew), key(team), slot.map(key));
                    Self { crew, team, slot, helpers, start: time(start), end: time(start + length), length: span(length), size: length }
                }

                fn finish(&self) -> $time {
                    self.end
                }

                fn place(&self) -> &$key {
                    self.slot.as_ref().expect("the description has a guard")
                }

                fn is_placed(&self) -> bool {
                    self.slot.is_some()
                }
            }

            rules! {
                $limit, jobs, gap;
                distinct { ensure(jobs.distinct(|j| j.crew)); }
                distinct_pairs { ensure(jobs.filter(|j| j.size > 1).distinct(|j| (j.crew, j.start))); }
                distinct_options { ensure(jobs.distinct(|j| &j.slot)); }
                distinct_payloads { ensure(jobs.filter(|j| j.is_placed()).distinct(|j| j.place())); }
                distinct_members { ensure(jobs.flat_map(|j| j.helpers).count_distinct() <= 3); }
                distinct_in_windows { ensure(jobs.windows(2 + jobs.len() / 30).all(|w| w.distinct(|j| j.team))); }
                count_by_key { ensure(jobs.all(|j| jobs.count(|k| k.crew == j.crew) <= 2)); }
                join { ensure(jobs.all(|j| jobs.any(|k| k.team == j.crew))); }
                join_of_members { ensure(jobs.all(|j| j.helpers.all(|h| jobs.any(|k| k.crew == h)))); }
                classes { ensure(clique(jobs).arcs(|a, b| a.crew == b.crew && a.team == b.team).max_nscc() <= 1); }
                guarded_calls {
                    ensure(clique(jobs, Lt).arcs(|a, b| a.is_placed() && b.is_placed() && a.place() == b.place()).narc() == 0);
                }
                overlap {
                    ensure(clique(jobs, Lt).arcs(|a, b| a.crew == b.crew && a.start < b.end && b.start < a.end).narc() == 0);
                }
                overlap_of_calls {
                    ensure(clique(jobs, Lt).arcs(|a, b| a.start < b.finish() && b.start < a.finish()).narc() <= 1);
                }
                rest {
                    for j in jobs {
                        ensure(!jobs.any(|k| k.crew == j.crew && j.end <= k.start && k.start < j.end + gap));
                    }
                }
                load {
                    for j in jobs {
                        ensure(jobs.filter(|k| k.start <= j.start && j.start < k.end).sum(|k| k.size) <= 7);
                    }
                }
                sorted { ensure(jobs.sorted_by_key(|j| j.start).windows(2).all(|w| w[0].start + gap <= w[1].end)); }
                groups {
                    for (_, own) in jobs.group_by(|j| &j.crew) {
                        ensure(own.sum(|j| j.length) <= gap);
                        ensure(own.sorted_by_key(|j| j.start).windows(2).all(|w| w[0].end <= w[1].start));
                    }
                }
                extremes { ensure(jobs.is_empty() || jobs.max(|j| j.end) <= jobs.min(|j| j.start) + gap); }
                extremes_by_key {
                    ensure(jobs.all(|j| jobs.filter(|k| k.team == j.team).max(|k| k.end) <= j.end + gap));
                }
                arithmetic { ensure(jobs.all(|j| j.length.max(gap) - j.length < gap * 2 - gap && j.length * j.size >= j.length)); }
                choice { ensure(jobs.all(|j| (if j.size > 2 { j.start } else { j.end }) + gap >= j.end)); }
                distance { ensure(jobs.all(|j| j.length.abs_diff(gap) <= j.length)); }
                found { ensure(jobs.is_empty() || jobs.first().crew != jobs.last().team); }
            }
        }
    };
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Ordered(u32);

#[derive(PartialEq, Eq, Hash)]
pub enum Hashed {
    Even(u32),
    Odd { half: u32 },
}

#[derive(PartialEq)]
pub struct Compared(u32);

fn seconds(number: u32) -> Duration {
    Duration::from_secs(number.into())
}

fn hashed(number: u32) -> Hashed {
    if number.is_multiple_of(2) { Hashed::Even(number) } else { Hashed::Odd { half: number / 2 } }
}

fn minutes(number: u32) -> TimeDelta {
    TimeDelta::minutes(number.into())
}

on_types!(integers, "n log n", u32 = |n| n, i64 = i64::from, i64 = i64::from);
on_types!(
    standard,
    "n log n",
    String = |n| format!("crew {n}"),
    SystemTime = |n| SystemTime::UNIX_EPOCH + seconds(n),
    Duration = seconds
);
on_types!(floats, "n log n", Hashed = hashed, f32 = |n| n as f32 / 4.0, f32 = |n| n as f32 / 4.0);
on_types!(dates, "n log n", Ordered = Ordered, DateTime<Utc> = |n| DateTime::UNIX_EPOCH + minutes(n), TimeDelta = minutes);
on_types!(equal_only, "n^2", Compared = Compared, u16 = |n| n as u16, u8 = |n| n as u8);

#[test]
fn every_type_gets_the_verdicts_of_integers() {
    let mut seen = std::collections::BTreeSet::new();
    for (jobs, gap) in instances() {
        let expected = integers::verdicts(&jobs, gap);
        for verdicts in [standard::verdicts, floats::verdicts, dates::verdicts, equal_only::verdicts] {
            assert_eq!(verdicts(&jobs, gap), expected, "on {jobs:?} and {gap}");
        }
        seen.extend(expected);
    }
    assert_eq!(seen.len(), 2 * integers::verdicts(&[], 0).len(), "some rule has only one verdict: {seen:?}");
}
