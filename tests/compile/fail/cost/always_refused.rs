//! The first release refused these limits too, so allowing warnings does not help.
#![allow(deprecated)]

use arcwright::constraint;

#[constraint(at_most = "n log n")]
fn load(starts: &[i32], horizon: i32) {
    ensure((0..=horizon).all(|t| starts.sum(|start| start * t) >= 0));
}

#[constraint(at_most = "n")]
fn chosen(rows: &[&[i32]], keys: &[i32]) {
    ensure(keys.all(|key| rows.at(key).sum(|x| x * key) >= 0));
}

fn main() {}
