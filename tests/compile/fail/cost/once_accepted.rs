//! The first release accepted these limits, so they only warn.
#![deny(deprecated)]

use arcwright::constraint;

#[constraint(at_most = "n log n")]
fn load(starts: &[i32], horizon: i32) {
    ensure((0..=horizon).sum(|t| t * t) >= starts.len());
}

#[constraint(at_most = "n")]
fn joined(rows: &[&[i32]], tail: &[i32]) {
    ensure(rows.all(|row| row.chain(tail).rev().sum(|x| x * row.len()) >= 0));
}

fn main() {}
