//! Penalties over pairs and graphs, which plans find without trying every pair, against plain Rust that does.

use std::cell::Cell;
use std::ops::ControlFlow;

use arcwright::{Scratch, constraint, view};

use crate::penalties::penalties_of;

#[derive(Clone, Copy, Debug)]
struct Job {
    start: i32,
    end: i32,
    crew: i32,
    team: Team,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Team(i32);

impl Job {
    fn finish(&self) -> i32 {
        self.end
    }
}

fn jobs(random: &mut fastrand::Rng, len: usize, spread: i32) -> Vec<Job> {
    let job = |_| {
        let start = random.i32(0..spread);
        Job {
            start,
            end: start + random.i32(1..6),
            crew: random.i32(0..=spread / 4),
            team: Team(random.i32(0..spread)),
        }
    };
    (0..len).map(job).collect()
}

/// The positive amounts of all pairs, the earlier first.
fn of_pairs(jobs: &[Job], amount: impl Fn(&Job, &Job) -> i32) -> Vec<i32> {
    (0..jobs.len())
        .flat_map(|b| (0..b).map(move |a| (a, b)))
        .map(|(a, b)| amount(&jobs[a], &jobs[b]))
        .collect()
}

fn of_each(jobs: &[Job], amount: impl Fn(usize, &Job) -> i32) -> Vec<i32> {
    jobs.iter().enumerate().map(|(nth, job)| amount(nth, job)).collect()
}

fn overlap(a: &Job, b: &Job) -> bool {
    a.start < b.end && b.start < a.end
}

/// Rows of `name { statements } => oracle;`. On 4000 jobs with few violations, a list reads each a few times.
macro_rules! oracles {
    ($jobs:ident; $($name:ident $body:tt => $oracle:expr;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule($jobs: &[Job]) $body

            let mut random = fastrand::Rng::with_seed(14);
            for (len, spread) in [0, 1, 2, 7, 30, 90].into_iter().flat_map(|len| [4, 40, 900].map(|it| (len, it))) {
                let $jobs = &jobs(&mut random, len, spread)[..];
                let amounts: Vec<i32> = $oracle;
                let mut expected: Vec<u64> = amounts.into_iter().filter(|&it| it > 0).map(|it| it as u64).collect();
                let mut found = penalties_of!(rule($jobs));
                [&mut expected, &mut found].into_iter().for_each(|all| all.sort_unstable());
                assert_eq!(found, expected, "{:?}", $jobs);
            }
            let (len, reads, mut listed) = (4000, Cell::new(0), 0);
            let many = view(len, |nth| {
                reads.set(reads.get() + 1);
                let place = nth as i32 - if nth % 8 == 7 { 2 } else { 0 };
                Job { start: place * 10, end: place * 10 + 5, crew: place, team: Team(place) }
            });
            rule::penalty(&many, &mut Scratch::new()).unwrap();
            rule::for_each_violation(&many, &mut Scratch::new(), |_| {
                listed += 1;
                ControlFlow::Continue(())
            })
            .unwrap();
            assert!(listed >= len / 8 && reads.get() < 150 * len, "{listed} violations, {} reads", reads.get());
        }
    )+};
}

oracles! { jobs;
    equal_keys { ensure(clique(jobs, Lt).arcs(|a, b| a.crew == b.crew).narc() == 0); }
        => of_pairs(jobs, |a, b| (a.crew == b.crew).into());
    both_orders { ensure(clique(jobs, Ne).all(|(a, b)| a.crew != b.crew), weight = 3); }
        => of_pairs(jobs, |a, b| 3 * i32::from(a.crew == b.crew)).repeat(2);
    inversions { ensure(clique(jobs, Lt).arcs(|a, b| a.start <= b.start).narc() == jobs.len() * (jobs.len() - 1) / 2); }
        => of_pairs(jobs, |a, b| (a.start > b.start).into());
    graded_inversions { for (a, b) in clique(jobs, Lt) { ensure(a.start < b.start, "{} is late", a.crew); } }
        => of_pairs(jobs, |a, b| a.start - b.start + 1);
    overlaps { ensure(clique(jobs, Lt).arcs(|a, b| a.start < b.end && b.start < a.end).narc() == 0); }
        => of_pairs(jobs, |a, b| overlap(a, b).into());
    graded_overlaps {
        for (a, b) in clique(jobs, Lt).filter(|(a, b)| a.crew == b.crew) { ensure(a.end <= b.start || b.end <= a.start); }
    }
        => of_pairs(jobs, |a, b| if a.crew == b.crew { (a.end - b.start).min(b.end - a.start) } else { 0 });
    starts_within_another { ensure(jobs.all(|a| !jobs.skip(1).any(|b| a.start <= b.start && b.start < a.end && a.crew <= b.crew))); }
        => jobs.iter().flat_map(|a| jobs.iter().skip(1).map(|b| (b.start - a.start + 1).min(a.end - b.start).min(b.crew - a.crew + 1))).collect();
    equal_names { for (a, b) in clique(jobs, Lt) { ensure(a.team != b.team, "{} twice", a.team); } }
        => of_pairs(jobs, |a, b| (a.team == b.team).into());
    counted_names { ensure(jobs.all(|a| jobs.filter(|b| b.team == a.team).sum(|b| b.end - b.start) <= 5)); }
        => of_each(jobs, |_, a| jobs.iter().filter(|b| b.team == a.team).map(|b| b.end - b.start).sum::<i32>() - 5);
    overlaps_of_calls {
        for (a, b) in clique(jobs, Lt) {
            if a.team == b.team { ensure(a.finish() <= b.start || b.finish() <= a.start); }
        }
    }
        => of_pairs(jobs, |a, b| if a.team == b.team { (a.end - b.start).min(b.end - a.start) } else { 0 });
    nearest { ensure(jobs.all(|a| jobs.any(|b| b.start == a.end))); }
        => of_each(jobs, |_, a| jobs.iter().map(|b| (b.start - a.end).abs()).min().unwrap());
    repeats { ensure(jobs.distinct(|job| job.crew)); }
        => of_each(jobs, |nth, a| jobs[..nth].iter().any(|b| b.crew == a.crew).into());
    loads { for a in jobs { ensure(jobs.count(|b| b.start <= a.start && a.start < b.end) <= 1); } }
        => of_each(jobs, |_, a| jobs.iter().filter(|b| b.start <= a.start && a.start < b.end).count() as i32 - 1);
    windows { ensure(path(jobs, 40).all(|w| w.sum(|job| job.crew) <= 100)); }
        => jobs.windows(40).map(|w| w.iter().map(|job| job.crew).sum::<i32>() - 100).collect();
    degrees_of_overlaps { ensure(clique(jobs, Ne).arcs(|a, b| a.start < b.end && b.start < a.end).max_od() < 1); }
        => of_each(jobs, |_, a| jobs.iter().filter(|b| overlap(a, b)).count() as i32 - 1);
    degrees_of_equal_keys { ensure(clique(jobs, Lt).arcs(|a, b| a.crew == b.crew).max_id() <= 0); }
        => of_each(jobs, |nth, a| jobs[..nth].iter().filter(|b| b.crew == a.crew).count() as i32);
    successors { ensure(clique(jobs).arcs(|a, b| a.crew + 2 == b.key() && a.end < b.end).narc() == 0); }
        => of_each(jobs, |_, a| jobs.get(a.crew as usize + 1).is_some_and(|b| a.end < b.end).into());
}
