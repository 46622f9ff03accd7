//! A constraint that is called counts with its own cost.
#![deny(deprecated)]

use arcwright::constraint;

#[constraint]
fn has(x: i32, table: &[i32]) {
    ensure(table.contains(x));
}

#[constraint]
fn no_inverse(xs: &[i32]) {
    ensure(xs.all(|x| xs.all(|y| x * y != 1)));
}

fn is_listed(x: i32, table: &[i32]) -> bool {
    table.contains(&x)
}

#[constraint(at_most = "n log n")]
fn with_a_table(xs: &[i32], table: &[i32]) {
    ensure(xs.all(|x| has(x, table)));
}

#[constraint(at_most = "n log n")]
fn once_accepted(rows: &[&[i32]]) {
    ensure(rows.all(|row| no_inverse(row)));
}

#[constraint(at_most = "n log n", costs(is_listed = "n"))]
fn declared(xs: &[i32], table: &[i32]) {
    ensure(xs.all(|x| is_listed(x, table)));
}

#[constraint(costs(listed = "n"))]
fn misspelt(xs: &[i32]) {
    ensure(is_listed(1, xs));
}

#[constraint(costs(is_listed = "fast"))]
fn no_cost(xs: &[i32]) {
    ensure(is_listed(1, xs));
}

fn main() {}
