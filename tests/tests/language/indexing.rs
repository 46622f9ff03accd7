//! `xs[i]` and `xs[a..b]`.

use crate::harness::{Holds, Undefined, Violated};

const PRIMES: [u8; 4] = [2, 3, 5, 7];

struct Team {
    members: Vec<i32>,
}

fn team(members: &[i32]) -> Team {
    Team { members: members.to_vec() }
}

figures! {
    from_zero(xs: &[i32], k: i32) { xs[k] }
        (&[4, 5], 0) => 4, (&[4, 5], 1) => 5, (&[4, 5], 2) => Undefined, (&[4, 5], -1) => Undefined;
    from_the_end(xs: &[i32]) { xs[xs.len() - 1] } (&[4, 5]) => 5, (&[0; 0]) => Undefined;
    twice(grid: &[&[i32]], r: usize, c: usize) { grid[r][c] }
        (&[vec![1], vec![2, 3]], 1, 1) => 3, (&[vec![1], vec![2, 3]], 0, 1) => Undefined, (&[[1]], 1, 0) => Undefined;
    of_an_attribute(teams: &[Team], k: usize) { teams[0].members[k] + teams[0].members[0] }
        (&[team(&[7, 8])], 1) => 15, (&[team(&[7, 8])], 2) => Undefined;
    of_a_constant(k: i64) { PRIMES[k] } (3) => 7, (4) => Undefined, (-1) => Undefined;
    of_a_literal(k: i64) { [31, 28, 31][k] } (1) => 28, (3) => Undefined;
    of_a_derived_collection(xs: &[i32]) { xs.filter(|x| x > 0).sorted()[1] } (&[9, -1, 3, 4]) => 4, (&[9, -1]) => Undefined;
    between(xs: &[i32], a: i32, b: i32) { xs[a..b].sum() }
        (&[1, 2, 4], 1, 3) => 6, (&[1, 2, 4], 3, 3) => 0, (&[1, 2, 4], 2, 1) => Undefined,
        (&[1, 2, 4], 1, 4) => Undefined, (&[1, 2, 4], -1, 2) => Undefined;
    through(xs: &[i32], b: i32) { xs[..=b].sum() } (&[1, 2, 4], 1) => 3, (&[1, 2, 4], 3) => Undefined, (&[1], -2) => Undefined;
    onward(xs: &[i32]) { (&xs[1..])[0] + xs[..].len() } (&[1, 2, 4]) => 5, (&[1]) => Undefined, (&[0; 0]) => Undefined;
    part_of_a_chosen_row(rows: &[&[i32]], picks: &[usize]) { picks.sum(|p| rows[p][..2].sum()) }
        (&[vec![1], vec![2, 3, 9]], &[1, 1]) => 10, (&[vec![1], vec![2, 3]], &[1, 0]) => Undefined, (&[[1, 2]], &[1]) => Undefined;
    keys_of_later_positions(xs: &[i32]) { (0..xs.len()).sum(|i| (i + 1..xs.len()).sum(|j| 10 * j.key() + j)) } (&[0; 3]) => 45;
}

verdicts! {
    pairs_of_positions(xs: &[i32]) {
        for i in 0..xs.len() {
            for j in i + 1..xs.len() {
                ensure(xs[i] != xs[j]);
            }
        }
    } (&[1, 2, 3]) => Holds, (&[1, 2, 1]) => Violated, (&[0; 0]) => Holds;
    the_rest(xs: &[i32]) {
        for (i, x) in xs.iter().enumerate() {
            ensure(!xs[i + 1..].contains(x));
        }
    } (&[1, 2, 3]) => Holds, (&[1, 2, 2]) => Violated;
    guarded(xs: &[i32], k: usize) { ensure(k >= xs.len() || xs[k] > 0); } (&[1], 5) => Holds, (&[0], 0) => Violated;
}
