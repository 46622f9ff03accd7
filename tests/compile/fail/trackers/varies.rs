use std::collections::HashMap;

use arcwright::{Set, constraint};

#[constraint]
fn one_value(xs: &[i32], #[varies] most: i32) {
    ensure(xs.all(|x| x <= most));
}

#[constraint]
fn other_collections(#[varies] set: Set<i32>, #[varies] map: &HashMap<i32, i32>) {
    ensure(set.all(|x| map[&x] > 0));
}

#[constraint]
fn mixed(#[varies] xs: &[i32], #[varies] rows: &[&[i32]]) {
    ensure(xs.len() == rows.len());
}

#[constraint]
fn misspelt(#[varying] xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
