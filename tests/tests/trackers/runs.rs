//! Runs of neighbours.

use crate::harness::{digit, line, trackers};

fn rarely(rng: &mut fastrand::Rng) -> i32 {
    i32::from(rng.u8(..100) == 0)
}

trackers! {
    fn stretches(#[varies] xs: &[i32]) {
        for run in xs.chunk_by(|a, b| a / 5 == b / 5) {
            ensure(run.len() <= 3 && (run[0] < 5 || run.len() >= 2));
        }
    } => "O(log n)", [(line(30, digit)), (line(1, digit)), (line(0, digit)), (line(200, digit))];

    fn heavy(#[varies] xs: &[i32]) {
        for run in xs.chunk_by(|a, b| a <= b) {
            ensure(run.sum() <= 12 && run.last() != 9);
        }
    } => "O(log n) + touched", [(line(30, digit))];

    fn gaps(#[varies] xs: &[i32]) {
        let zeros = (path(xs) + loops(xs)).arcs(|a, b| a == 0 && b == 0);
        ensure(zeros.max_ncc() <= 40 && zeros.ncc() == 3 && zeros.min_ncc() == 7);
        ensure(path(xs).arcs(|a, b| a != b).nvertex() == 2);
    } => "O(log n)", [(line(300, rarely)), (line(4200, |rng| i32::from(rng.u16(..3000) == 0)))];
}
