//! The rules of `fail/cost/obstacles.rs` and `fail/cost/callees.rs`, as their errors advise.
#![deny(warnings)]

use arcwright::constraint;

struct Shift {
    nurse: usize,
    start: u32,
    end: u32,
}

#[constraint(at_most = "n log n")]
fn two_items(shifts: &[Shift]) {
    ensure(clique(shifts, Lt).all(|(a, b)| a.nurse != b.nurse));
}

#[constraint(at_most = "n log n")]
fn no_index(shifts: &[Shift]) {
    ensure(shifts.all(|a| shifts.count(|b| b.end < 18 - a.end) < 3));
}

#[constraint(at_most = "n log n")]
fn division(shifts: &[Shift], length: u32) {
    require(length > 0);
    ensure(shifts.all(|a| shifts.count(|b| a.start / length == b.start / length) < 3));
}

#[constraint(at_most = "n log n")]
fn look_up(shifts: &[Shift], wards: &[u32]) {
    for (_, own) in shifts.group_by(|s| wards.at(s.nurse + 1)) {
        ensure(own.len() < 3);
    }
}

#[constraint(at_most = "n log n")]
fn bounds(shifts: &[Shift]) {
    require(shifts.all(|s| s.start < s.end));
    ensure(shifts.all(|a| shifts.filter(|b| b.start < a.end && a.start < b.end).sum(|b| b.nurse) < 9));
}

#[constraint(at_most = "n log n")]
fn value(shifts: &[Shift]) {
    ensure(shifts.all(|a| a.end * shifts.filter(|b| a.nurse == b.nurse).sum(|b| b.end) < 900));
}

#[constraint(at_most = "n log n")]
fn repeated_key(shifts: &[Shift]) {
    require(shifts.distinct(|s| s.start));
    ensure(clique(shifts).arcs(|a, b| a.end == b.start).max_nscc() < 2);
}

#[constraint(at_most = "n log n")]
fn listed_again(shifts: &[Shift]) {
    for (_, own) in shifts.group_by(|s| s.nurse) {
        ensure(own.sorted_by_key(|s| s.start).windows(2).all(|w| w[0].end <= w[1].start));
    }
}

#[constraint(at_most = "n log n")]
fn in_range(shifts: &[Shift], wards: &[u32]) {
    require(shifts.all(|s| (0..wards.len()).contains(s.nurse)));
    ensure(shifts.all(|a| shifts.count(|b| wards.at(a.nurse + 1) == wards.at(b.nurse + 1)) < 3));
}

#[constraint(at_most = "n log n")]
fn counted(shifts: &[Shift], nurses: usize) {
    ensure((0..nurses).all(|nurse| shifts.any(|s| s.nurse == nurse)));
}

#[constraint(at_most = "n log n")]
fn bounded(shifts: &[Shift], nurses: u32) {
    require(nurses <= shifts.len());
    ensure((0..nurses).all(|nurse| shifts.any(|s| s.nurse == nurse)));
}

fn starts_early(shifts: &[Shift]) -> bool {
    shifts.first().is_none_or(|first| first.start < 6)
}

#[constraint(at_most = "n log n", costs(starts_early = "1"))]
fn declared(shifts: &[Shift]) {
    ensure(shifts.all(|s| starts_early(shifts.take(s.key()))));
}

#[constraint(at_most = "n log n")]
fn within_its_cost(shifts: &[Shift]) {
    ensure(two_items(shifts));
}

fn main() {
    let shifts = [Shift { nurse: 0, start: 0, end: 8 }, Shift { nurse: 1, start: 8, end: 16 }];
    assert!(two_items(&shifts) && no_index(&shifts) && division(&shifts, 8) && bounds(&shifts) && value(&shifts));
    assert!(look_up(&shifts, &[4, 4]) && in_range(&shifts, &[4, 4]) && repeated_key(&shifts) && listed_again(&shifts));
    assert!(counted(&shifts, 2) && bounded(&shifts, 2) && declared(&shifts) && within_its_cost(&shifts));
}
