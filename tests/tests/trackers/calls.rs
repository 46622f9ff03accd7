//! Calls to other declarations, and to the user's code.

use arcwright::constraint;

use crate::harness::{digit, line, matrix, trackers};

#[constraint]
fn calm(xs: &[i32], most: i32) {
    require(xs.all(|x| x != 9));
    ensure(xs.windows(2).all(|w| abs(w[0] - w[1]) <= most) && xs.distinct());
}

const PRICES: [i64; 9] = [3, 1, 4, 1, 5, 9, 2, 6, 5];

fn price(x: i32) -> i64 {
    PRICES[x as usize]
}

trackers! {
    fn calm_lines(#[varies] grid: &[&[i32]]) {
        require(grid.same_size());
        for row in grid {
            ensure(calm(row, 4), weight = 2);
        }
        ensure(grid.columns().all(|column| calm(column, 5)));
    } => "O(1) + touched", [(matrix(&[4; 3], digit))];

    fn calm_whole(#[varies] xs: &[i32]) {
        ensure(calm(xs, 3) && xs.sum() < 20);
    } => "O(", [(line(6, digit))];

    fn priced(#[varies] xs: &[i32]) {
        require(xs.all(|x| x < 9));
        ensure(xs.sum(|x| price(x)) <= 12);
    } => "O(1): totals", [((vec![0; 6], digit))];
}
