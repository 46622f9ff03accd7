//! Items, neighbours, totals, extremes and windows.

use arcwright::constraint;

use crate::harness::{digit, line, trackers};

#[derive(Clone, Debug)]
struct Task {
    start: i32,
    length: i32,
    height: i32,
}

fn task(rng: &mut fastrand::Rng) -> Task {
    Task { start: rng.i32(-3..30), length: rng.i32(0..9), height: rng.i32(0..4) }
}

trackers! {
    fn limited(#[varies] xs: &[i32], most: i32) {
        for x in xs {
            ensure(x <= most && x != 2, weight = x.key());
        }
    } => "O(1):", [(line(20, digit), 6), (line(0, digit), 6)];

    fn rising(#[varies] xs: &[i32]) {
        ensure(xs.windows(2).all(|w| w[0] <= w[1]));
        ensure(circuit(xs).arcs(|a, b| a == b).narc() <= 1);
    } => "O(1)", [(line(12, digit)), (line(1, digit)), (line(2, digit))];

    fn balanced(#[varies] xs: &[i32], weights: &[i32]) {
        require(xs.len() == weights.len());
        ensure(xs.zip(weights).sum(|(x, w)| x * w) == 40 || xs.count(|x| x > 4) >= 9);
        ensure(xs.contains(0));
    } => "O(1): totals", [(line(10, digit), &[1, -2, 3, 4, 0, 1, 1, 2, -1, 5])];

    fn narrow(#[varies] xs: &[i32]) {
        ensure(xs.max() - xs.min() <= 6);
        ensure(xs.filter(|x| x % 2 == 1).min_or(20) >= 3);
    } => "O(log n): tournament tree", [(line(9, digit)), (line(70, digit))];

    fn before(#[varies] xs: &[i32], ys: &[i32]) {
        ensure(xs < ys);
    } => "O(log n)", [(line(5, |rng| rng.i32(0..2)), &[0, 1, 0, 1, 1]), (line(3, |rng| rng.i32(0..2)), &[0, 1])];

    fn sliding(#[varies] xs: &[i32], width: usize) {
        require(width > 0);
        for window in xs.windows(width) {
            ensure(window.sum() <= 20 && window.count(|x| x == 0) < 2);
        }
    } => "O(1) + touched: sums over ranges", [(line(30, digit), 4), (line(3, digit), 4), (line(9, digit), 1)];

    fn weekly(#[varies] xs: &[i32]) {
        for week in xs.chunks(7) {
            ensure(week.sum() <= 30);
        }
        for fortnight in xs.chunks(14) {
            ensure(fortnight.count(|x| x > 6) <= 3);
        }
    } => "O(1)", [(line(31, digit))];

    fn loaded(#[varies] tasks: &[Task], horizon: i32, most: i32) {
        for time in 0..horizon {
            let load = tasks.filter(|t| t.start <= time && time < t.start + t.length).sum(|t| t.height);
            ensure(load <= most + time % 2);
        }
    } => "O(1) + touched: sums over ranges", [(line(12, task), 32, 4), (line(12, task), 0, 4)];

    fn ordered(#[varies] starts: &[i32], edges: &[(usize, usize)]) {
        for (a, b) in edges {
            ensure(starts[a] + 2 <= starts[b]);
        }
    } => "O(1) + touched", [(line(5, digit), &[(0, 1), (1, 2), (0, 4), (3, 3), (4, 2)])];

    fn involution(#[varies] next: &[i32]) {
        require(next.all(|n| n != 9));
        for (at, n) in next.iter().enumerate() {
            ensure(next[n] == at);
        }
    } => "O(1) + touched", [((vec![0; 10], digit))];

    fn above_the_mean(#[varies] xs: &[i32]) {
        let total = xs.sum();
        ensure(xs.count(|x| x * xs.len() > total) <= 4);
    } => "O(n)", [(line(12, digit))];

    fn sorted_apart(#[varies] xs: &[i32]) {
        ensure(xs.sum() <= 40);
        ensure(xs.sorted().windows(2).all(|w| w[1] - w[0] >= 1));
    } => "O(n log n)", [(line(8, digit))];
}

#[constraint]
fn all_zero(#[varies] xs: &[i64]) {
    ensure(xs.all(|x| x == 0));
}

#[test]
fn a_penalty_near_the_limit_leaves_no_trace() {
    let mut tracker = all_zero::track(&[0, i64::MAX]).unwrap();
    assert_eq!(tracker.reset(&[5, 1]), Ok(6));
    assert!(format!("{tracker:?}").contains("from_scratch: false"));
}
