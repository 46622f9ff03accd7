//! Calls that go to the callee's own tracker.

use arcwright::{Int, Scratch, constraint};

use crate::harness::{digit, line, matrix, trackers};

#[constraint]
fn different<T: Int>(#[varies] xs: &[T]) {
    ensure(xs.distinct());
}

#[constraint]
fn untracked(xs: &[i32]) {
    ensure(xs.distinct());
}

fn is_sorted(xs: &[i32]) -> bool {
    xs.is_sorted()
}

#[constraint]
fn narrow(#[varies] xs: &[i32], most: i64) {
    require(most >= 0);
    ensure(xs.max() - xs.min() <= most);
}

#[constraint]
fn total(#[out] sum: i64, #[varies] xs: &[i32]) {
    ensure(xs.sum() == sum);
}

#[constraint]
fn below(#[varies] xs: &[i32], #[varies] ys: &[i32]) {
    ensure(xs.zip(ys).all(|(x, y)| x <= y));
}

#[constraint]
fn listed(#[varies] xs: &[i32], values: &[i32]) {
    require(values.distinct());
    ensure(xs.all(|x| values.contains(x)));
}

#[constraint]
fn digits(#[varies] xs: &[i32]) {
    ensure(xs.all(|x| x < 9));
}

struct Task {
    start: i64,
    height: i64,
}

#[constraint]
fn fits(#[varies] tasks: &[Task], capacity: i64) {
    for (_, together) in tasks.group_by(|t| t.start) {
        ensure(together.sum(|t| t.height) <= capacity);
    }
}

trackers! {
    fn whole(#[varies] xs: &[i32]) {
        ensure(different(xs), weight = 3);
    } => "O(1): the tracker of `different`", [(line(0, digit)), (line(9, digit))];

    fn queens(#[varies] xs: &[i32]) {
        ensure(different(xs.map(|x| x + x.key())) && different(xs.map(|x| x - x.key())));
    } => "O(1): the tracker of `different`", [(line(9, digit))];

    fn steps_and_tail(#[varies] xs: &[i32]) {
        ensure(different(path(xs).map(|(a, b)| abs(a - b))));
        ensure(narrow(xs.skip(2), 4));
    } => "O(log n)", [(line(9, digit))];

    fn latin(#[varies] grid: &[&[i32]]) {
        require(grid.same_size());
        for row in grid {
            ensure(different(row));
        }
        ensure(grid.columns().all(|column| different(column)));
    } => "O(1) + touched: ", [(matrix(&[4; 3], digit))];

    fn some_rows(#[varies] grid: &[&[i32]], limits: &[i64]) {
        for (row, limit) in grid.zip(limits) {
            if limit > 0 {
                ensure(narrow(row, limit), weight = limit);
            }
        }
    } => "O(log n): the tracker of `narrow`", [(matrix(&[3, 1, 9, 2], digit), &[2, 5, -1, 1])];

    fn twice_removed(#[varies] grid: &[&[i32]], limits: &[i64]) {
        ensure(some_rows(grid, limits));
    } => "O(log n): the tracker of `some_rows`", [(matrix(&[3, 1, 9, 2], digit), &[2, 5, -1, 1])];

    fn resources(#[varies] starts: &[i32], needs: &[[i64; 2]], capacities: &[i64]) {
        for r in 0..capacities.len() {
            ensure(fits(starts.zip(needs).map(|(start, need)| Task { start: start as i64, height: need[r] }), capacities[r]));
        }
    } => "O(1) + touched: the tracker of `fits`", [(line(5, digit), &[[1, 2], [3, 0], [2, 2], [1, 1], [0, 3]], &[3, 2])];

    fn halves(#[varies] xs: &[i32]) {
        ensure(below(xs.take(xs.len() / 2), xs.skip(xs.len() / 2)));
    } => "O(1)", [(line(9, digit))];

    fn one_side(#[varies] xs: &[i32], ys: &[i32]) {
        ensure(below(ys, xs));
    } => "O(1): the tracker of `below`", [(line(5, digit), &[3, 3, 7]), (line(2, digit), &[3, 3, 7])];

    fn restricted(#[varies] xs: &[i32]) {
        require(digits(xs));
        ensure(xs.sum() == 9);
    } => "O(1): totals, the tracker of `digits`", [((vec![0; 5], digit))];

    fn without_a_tracker(#[varies] xs: &[i32]) {
        ensure(xs.count(|x| x > xs.first()) <= 2);
        ensure(untracked(xs));
        ensure(total(20, xs));
    } => "O(n", [(line(9, digit))];

    fn plain_function(#[varies] xs: &[i32]) {
        ensure(is_sorted(xs));
    } => "O(n): computes `is_sorted(xs)` again", [(line(3, digit))];
}

#[constraint(update_at_most = "1")]
fn from_a_list(#[varies] xs: &[i32], values: &[i32]) {
    ensure(listed(xs, values));
}

#[test]
fn a_restriction_that_the_callee_finds_broken_is_a_violation() {
    let (mut xs, values) = ([1, 2, 1], [1, 2, 2]);
    let mut tracker = from_a_list::track(&xs, &values).unwrap();
    assert_eq!(tracker.penalty(), 1);
    xs = [7, 8, 9];
    assert_eq!(tracker.update(&xs, &[0, 1, 2]), from_a_list::penalty(&xs, &values, &mut Scratch::new()));
}

#[test]
fn conflict_comes_from_the_callee() {
    let grid = [[1, 2, 1], [4, 2, 6], [7, 8, 9]];
    let tracker = latin::track(&grid).unwrap();
    let conflicts: [[u64; 3]; 3] =
        [0, 1, 2].map(|row| [0, 1, 2].map(|column| tracker.conflict(&grid, (row, column))));
    assert_eq!(conflicts, [[1, 1, 1], [0, 1, 0], [0, 0, 0]]);
}

#[test]
fn a_row_that_shrinks_without_a_report_causes_no_panic() {
    let mut grid = vec![vec![1, 2, 3]; 3];
    let mut tracker = latin::track(&grid).unwrap();
    grid[1].clear();
    grid[0][2] = 1;
    _ = tracker.update(&grid, &[(0, 2)]);
    tracker.conflict(&grid, (2, 2));
    assert!(!tracker.is_current(&grid));
}
