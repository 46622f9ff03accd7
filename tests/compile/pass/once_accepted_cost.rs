//! The first release accepted these limits, so they compile. `fail/cost/once_accepted.rs` shows their warnings.
#![allow(deprecated)]

use arcwright::constraint;

#[constraint(at_most = "n log n")]
fn load(starts: &[i32], horizon: i32) {
    ensure((0..=horizon).sum(|t| t * t) >= starts.len());
}

#[constraint(at_most = "n")]
fn joined(rows: &[&[i32]], tail: &[i32]) {
    ensure(rows.all(|row| row.chain(tail).rev().sum(|x| x * row.len()) >= 0));
}

fn main() {
    assert!(load(&[1, 2], 2) && !load(&[1, 2], 1));
    assert!(joined(&[[1, 2]], &[-3]) && !joined(&[[1, 2]], &[-4]));
}
