//! Limits on a load over time.

use fastrand::Rng;

use crate::harness::{line, trackers};

#[derive(Clone, Copy, Debug)]
struct Task {
    start: i64,
    length: i64,
    height: i64,
    machine: usize,
}

fn task(rng: &mut Rng) -> Task {
    Task { start: rng.i64(-5..40), length: rng.i64(-1..9), height: rng.i64(0..4), machine: rng.usize(..3) }
}

/// Within the window, across its edge, and beyond it.
fn scattered(rng: &mut Rng) -> Task {
    let (start, length) = [(0, 9), (0, 9), (300, 60), (-100, 500), (700, 9)][rng.usize(..5)];
    Task { start: start + rng.i64(0..40), length: rng.i64(0..length), height: rng.i64(-1..4), ..task(rng) }
}

fn late(rng: &mut Rng) -> Task {
    let task = task(rng);
    Task { start: task.start + 1_800_000_000_000, ..task }
}

fn in_seconds(rng: &mut Rng) -> Task {
    Task { start: 1_800_000_000 + 60 * rng.i64(0..600), length: 60 * rng.i64(0..240), ..task(rng) }
}

fn far_apart(rng: &mut Rng) -> Task {
    let start = [i64::MIN, -1 << 50, 0, 1 << 50, i64::MAX - (1 << 52)][rng.usize(..5)] + rng.i64(0..9);
    Task { start, length: [3, 7, 1 << 51][rng.usize(..3)], ..task(rng) }
}

struct Job {
    length: u8,
    needs: [u8; 2],
}

const JOBS: [Job; 5] = [
    Job { length: 3, needs: [1, 0] },
    Job { length: 9, needs: [2, 2] },
    Job { length: 0, needs: [5, 5] },
    Job { length: 4, needs: [0, 3] },
    Job { length: 6, needs: [3, 1] },
];

trackers! {
    fn within_horizon(#[varies] tasks: &[Task], limit: i64, horizon: i64) {
        for time in 0..horizon {
            let running = tasks.filter(|t| t.start <= time && time < t.start + t.length);
            ensure(running.sum(|t| t.height) <= limit);
        }
    } => "O(1) + touched: profile", [
        (line(12, task), 3, 30),
        (line(12, scattered), 2, 720),
        (line(3, task), 0, 0),
        (line(0, task), 0, 9),
    ];

    fn until_the_last(#[varies] tasks: &[Task]) {
        for time in 0..=tasks.max_or(0, |t| t.start + t.length) {
            ensure(4 >= tasks.sum(|t| if t.start <= time && time <= t.start + t.length { t.height } else { 0 }));
        }
    } => "O(log n) + touched: profile", [(line(12, task))];

    fn on_each_machine(#[varies] tasks: &[Task], machines: &[(i64, i64)]) {
        for (nth, (most, cost)) in machines.enumerate() {
            for time in -3..=35 {
                let running = tasks.count(|t| t.machine == nth && (t.start..t.start + t.length).contains(time));
                ensure(running < most, weight = cost);
            }
        }
    } => "O(1) + touched: profile", [(line(14, task), &[(1, 2), (3, 1), (2, 10)])];

    fn resources(#[varies] starts: &[i32], jobs: &[Job], capacities: &[u8]) {
        require(starts.len() == jobs.len());
        for time in 0..20 {
            for r in 0..capacities.len() {
                let running = starts.zip(jobs).filter(|(start, job)| start <= time && time < start + job.length);
                ensure(running.sum(|(_, job)| job.needs[r]) <= capacities[r]);
            }
        }
    } => "O(1) + touched: profile", [(line(5, crate::harness::digit), &JOBS, &[3, 2])];

    fn from_first_to_last(#[varies] tasks: &[Task]) {
        let (first, last) = (tasks.min(|t| t.start), tasks.max(|t| t.start + t.length));
        for time in first..last {
            ensure(tasks.filter(|t| t.start <= time && time < t.start + t.length).sum(|t| t.height) <= 3);
        }
    } => "O(log n) + touched: profile", [(line(12, task)), (line(12, late)), (line(6, scattered))];

    fn at_any_time(#[varies] tasks: &[Task], limit: i64) {
        let load = |time| tasks.filter(|t| t.start <= time && time < t.start + t.length).sum(|t| t.height);
        #[form(steps)]
        {
            for (from, until) in path(tasks.map(|t| t.start).chain(tasks.map(|t| t.start + t.length)).sorted()) {
                if from < until {
                    ensure(load(from) <= limit, weight = until - from);
                }
            }
        }
        #[form(times, track)]
        {
            for time in tasks.min_or(0, |t| t.start)..tasks.max_or(0, |t| t.start + t.length) {
                ensure(load(time) <= limit);
            }
        }
    } => "O(1) + touched: profile", [
        (line(12, task), 3),
        (line(12, scattered), 1),
        (line(12, late), 3),
        (line(20, in_seconds), 4),
        (line(12, far_apart), 2),
    ];
}

#[test]
fn a_conflict_counts_the_overloaded_times_of_a_task() {
    for scale in [1, 1000] {
        let task = |start: i64, length: i64, height| Task {
            start: start * scale,
            length: length * scale,
            height,
            machine: 0,
        };
        let tasks = [task(0, 5, 2), task(3, 5, 2), task(7, 2, 2), task(9, 4, 2), task(0, 9, 0)];
        let tracker = at_any_time::track(&tasks, 3).unwrap();
        assert_eq!(
            [0, 1, 2, 3, 4].map(|nth| tracker.conflict(&tasks, nth)),
            [2, 3, 1, 0, 0].map(|n| n * scale as u64)
        );
    }
}

#[test]
fn an_area_beyond_a_word_is_judged_from_scratch() {
    let mut tasks = [Task { start: 0, length: 2, height: 2, machine: 0 }; 2];
    let mut tracker = at_any_time::track(&tasks, 3).unwrap();
    for (start, length, height) in
        [(i64::MIN, i64::MAX, 9), (i64::MAX, i64::MAX, 4), (0, 3, i64::MAX), (1, 3, 2)]
    {
        tasks[1] = Task { start, length, height, machine: 0 };
        assert_eq!(
            tracker.update(&tasks, &[1]),
            at_any_time::penalty(&tasks, 3, &mut arcwright::Scratch::new())
        );
    }
    assert!(format!("{tracker:?}").contains("from_scratch: false"));
}
