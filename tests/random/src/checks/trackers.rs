//! A tracker agrees with `penalty` from scratch after every update, undo and reset, and no misuse makes it panic.

use arcwright::{Failure, FailureKind, Scratch};
use fastrand::Rng;

use super::answers::{LITTER, MOST_WORDS};
use crate::case::noting;
use crate::evaluate::{self, MOST_STEPS, takes_at_most};
use crate::generate::description;
use crate::grammar::Description;
use crate::instance::Instance;
use crate::tracking::{Call, Follower, Position, Reply, Tracked, TrackedCase};
use crate::varying::varying;

/// So many walks from instances of up to that length, each of so many steps.
const WALKS: [(usize, usize, usize); 3] = [(14, 6, 100), (6, 12, 100), (1, 70, 30)];

pub fn follows_every_move(case: &TrackedCase) {
    each_walk(case, &|walk| {
        let (before, known) = (walk.now.clone(), walk.call(Call::Conflict((0, 0))));
        let changed = walk.change();
        if walk.rng.u8(..40) == 0 {
            let reply = walk.call(Call::Reset);
            return walk.assert_is_right(reply);
        }
        let reply = noting(&format_args!("the move at {changed:?} from {before:?}"), || {
            let reply = walk.call(Call::Update(&changed));
            walk.assert_is_right(reply);
            reply
        });
        let conflicts = changed.iter().map(|&position| walk.call(Call::Conflict(position)).outcome);
        assert!(conflicts.filter(|conflict| *conflict != Ok(0)).count() == 0 || reply.penalty > 0);
        if walk.rng.bool() || reply.outcome.is_err() && walk.rng.u8(..8) > 0 {
            walk.now = before;
            let undone = walk.call(Call::Undo);
            assert_eq!((undone.penalty, undone.result), (known.penalty, known.result), "after undo");
        }
    });
}

pub fn survives_unreported_changes(case: &TrackedCase) {
    each_walk(case, &|walk| {
        if walk.rng.bool() {
            return;
        }
        let before = walk.now.clone();
        for _ in 0..walk.rng.usize(1..4) {
            walk.change();
            if walk.rng.u8(..3) == 0 {
                walk.resize();
            }
            let mut reported = walk.change();
            reported.truncate(walk.rng.usize(1..4));
            walk.call(Call::Update(&reported));
            reported.into_iter().for_each(|position| _ = walk.call(Call::Conflict(position)));
            if walk.rng.u8(..4) == 0 {
                walk.call(Call::Undo);
            }
        }
        walk.now = before;
        let reply = walk.call(Call::Reset);
        walk.assert_is_right(reply);
    });
}

struct Walk<'a> {
    rng: Rng,
    description: &'a Description,
    plan: &'static str,
    /// Whether a value decides how long a loop is.
    has_range: bool,
    varying: &'a [&'static str],
    given: &'a dyn Tracked,
    tracker: Follower<'a>,
    scratch: Scratch<'static>,
    now: Instance,
    /// What a move may write: mostly the first values, and a few of any size.
    values: Vec<i128>,
}

fn each_walk(case: &TrackedCase, step: &dyn Fn(&mut Walk<'_>)) {
    let (mut rng, description) = (Rng::with_seed(case.seed), description(case.seed));
    let varying = varying(case.seed, &description);
    let has_range = description.to_string().replace("1..=2", "").contains("..=");
    noting(&format_args!("{varying:?} varying, {}, in {description}", case.plan), || {
        for (count, longest, steps) in WALKS {
            let mut left = count;
            // Many instances break a restriction, or are undefined.
            for _ in 0..20 * count {
                let now = Instance::draw(&mut rng, longest, &case.values);
                if left == 0 || !takes_at_most(MOST_STEPS / 16, &description, &now) {
                    continue;
                }
                let given = (case.given)(&now);
                let words = given.track_len(&now);
                assert!(words < MOST_WORDS || now.m.abs() > 16 || has_range || longest > 12, "{words} words");
                if words >= MOST_WORDS {
                    continue;
                }
                let mut memory = vec![LITTER; words];
                let tracker = match noting(&format_args!("{now:?}"), || given.track_in(&now, &mut memory)) {
                    Ok(tracker) => tracker,
                    Err(failure) => {
                        noting(&format_args!("{now:?}"), || {
                            assert_is_due(failure, &*given, &now, &description)
                        });
                        continue;
                    }
                };
                let mut values = values_of(&now);
                let others = values_of(&Instance::draw(&mut rng, longest, &case.values));
                values.extend(others.into_iter().take(1 + values.len() / 8));
                let (rng, scratch, given, varying) = (rng.fork(), Scratch::new(), &*given, &varying[..]);
                let description = &description;
                let mut walk = Walk {
                    rng,
                    description,
                    plan: case.plan,
                    has_range,
                    varying,
                    given,
                    tracker,
                    scratch,
                    now,
                    values,
                };
                (0..steps).for_each(|_| step(&mut walk));
                assert_eq!(given.track_len(&walk.now), words, "track_len depends on values: {:?}", walk.now);
                let is_current = walk.call(Call::IsCurrent).outcome == Ok(1);
                assert!(
                    is_current || given.penalty(0, &walk.now, &mut Scratch::new()).is_err(),
                    "{:?}",
                    walk.now
                );
                left -= 1;
            }
        }
    });
}

fn values_of(instance: &Instance) -> Vec<i128> {
    let records = instance.xs.iter().chain(&instance.ys).flatten();
    [&instance.k]
        .into_iter()
        .chain(records)
        .chain(&instance.ns)
        .chain(instance.rows.iter().flatten())
        .copied()
        .collect()
}

/// A tracker's error is that of `penalty`, or that of a result which `eval` cannot give either.
fn assert_is_due(failure: Failure, given: &dyn Tracked, now: &Instance, description: &Description) {
    let scratch = &mut Scratch::new();
    assert!([FailureKind::Invalid, FailureKind::Undefined].contains(&failure.kind()), "{failure}");
    let is_due = given.penalty(0, now, scratch).is_err_and(|own| own.kind() == failure.kind())
        || failure.kind() == FailureKind::Undefined && given.eval(now, scratch).is_err();
    assert!(is_due || evaluate::gives_up(description, now), "only the tracker says {failure}");
}

impl Walk<'_> {
    fn call(&mut self, call: Call<'_>) -> Reply {
        noting(&format_args!("the candidate {:?}", self.now), || (self.tracker)(&self.now, call))
    }

    /// A wrong result would add to the penalty from scratch.
    fn assert_is_right(&mut self, reply: Reply) {
        let Self { given, now, description, scratch, plan, .. } = self;
        noting(&format_args!("the candidate {now:?}"), || {
            assert_eq!(reply.penalty, reply.outcome.unwrap_or(u64::MAX));
            if let Err(failure) = reply.outcome {
                return assert_is_due(failure, *given, now, description);
            }
            let expected = given.penalty(reply.result, now, scratch);
            // A key keeps a tracker from the pairs that an earlier condition may be undefined for.
            let is_skipped = plan.contains("members by key") && evaluate::is_undefined(description, now);
            let is_excused = expected.is_err() && (is_skipped || evaluate::gives_up(description, now));
            assert!(is_excused || reply.outcome == expected, "{reply:?}, but from scratch {expected:?}");
        });
    }

    /// Makes a move that `penalty` can price soon, and gives its positions.
    fn change(&mut self) -> Vec<Position> {
        let before = self.has_range.then(|| self.now.clone());
        let count = if self.rng.u8(..50) == 0 { 40 } else { self.rng.usize(1..3) };
        let changed = (0..count).filter_map(|_| self.change_one()).flatten().collect();
        match before {
            Some(before) if !takes_at_most(MOST_STEPS / 16, self.description, &self.now) => {
                self.now = before;
                Vec::new()
            }
            _ => changed,
        }
    }

    /// Writes one value, or swaps two.
    fn change_one(&mut self) -> Option<Vec<Position>> {
        let Self { rng, now, .. } = self;
        let attribute = rng.usize(..3);
        let mut cells: Vec<(Position, &mut i128)> = match *rng.choice(self.varying)? {
            "rows" => {
                let rows = now.rows.iter_mut().enumerate();
                rows.flat_map(|(row, cells)| (0..).map(move |column| (row, column)).zip(cells)).collect()
            }
            "xs" => {
                (0..).map(|row| (row, 0)).zip(now.xs.iter_mut().map(|item| &mut item[attribute])).collect()
            }
            "ys" => {
                (0..).map(|row| (row, 0)).zip(now.ys.iter_mut().map(|item| &mut item[attribute])).collect()
            }
            _ => (0..).map(|row| (row, 0)).zip(&mut now.ns).collect(),
        };
        let (position, cell) = cells.swap_remove(rng.choice(0..cells.len())?);
        if let Some((other, its)) = rng.choice(&mut cells).filter(|_| rng.u8(..3) == 0) {
            std::mem::swap(cell, its);
            return Some(vec![position, *other]);
        }
        *cell = *rng.choice(&self.values)?;
        Some(vec![position])
    }

    /// Makes a row or a collection shorter or longer.
    fn resize(&mut self) {
        let (len, value, before) = (self.rng.usize(..8), self.now.k, self.now.clone());
        match self.rng.choice(self.varying).copied() {
            Some("rows") => {
                self.rng.choice(&mut self.now.rows).into_iter().for_each(|row| row.resize(len, value))
            }
            Some("xs") => self.now.xs.resize(len, [value; 3]),
            Some("ys") => self.now.ys.resize(len, [value; 3]),
            _ => self.now.ns.resize(len, value),
        }
        if self.has_range && !takes_at_most(MOST_STEPS / 16, self.description, &self.now) {
            self.now = before;
        }
    }
}
