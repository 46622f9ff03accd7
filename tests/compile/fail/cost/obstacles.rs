//! Each error names what kept its clause from a plan. `pass/cost_advice.rs` follows the advice.

use arcwright::constraint;

struct Shift {
    nurse: usize,
    start: u32,
    end: u32,
}

fn same_nurse(a: &Shift, b: &Shift) -> bool {
    a.nurse == b.nurse
}

#[constraint(at_most = "n log n")]
fn two_items(shifts: &[Shift]) {
    ensure(clique(shifts, Lt).all(|(a, b)| !same_nurse(a, b)));
}

#[constraint(at_most = "n log n")]
fn no_index(shifts: &[Shift]) {
    ensure(shifts.all(|a| shifts.count(|b| (a.end + b.end) / 2 < 9) < 3));
}

#[constraint(at_most = "n log n")]
fn division(shifts: &[Shift], length: u32) {
    ensure(shifts.all(|a| shifts.count(|b| a.start / length == b.start / length) < 3));
}

#[constraint(at_most = "n log n")]
fn look_up(shifts: &[Shift], wards: &[u32]) {
    ensure(shifts.all(|a| shifts.count(|b| wards.at(a.nurse + 1) == wards.at(b.nurse + 1)) < 3));
}

#[constraint(at_most = "n log n")]
fn bounds(shifts: &[Shift]) {
    ensure(shifts.all(|a| shifts.filter(|b| b.start < a.end && a.start < b.end).sum(|b| b.nurse) < 9));
}

#[constraint(at_most = "n log n")]
fn value(shifts: &[Shift]) {
    ensure(shifts.all(|a| shifts.filter(|b| a.nurse == b.nurse).sum(|b| a.end * b.end) < 900));
}

#[constraint(at_most = "n log n")]
fn repeated_key(shifts: &[Shift]) {
    ensure(clique(shifts).arcs(|a, b| a.end == b.start).max_nscc() < 2);
}

#[constraint(at_most = "n log n")]
fn listed_again(shifts: &[Shift]) {
    for s in shifts {
        let own = shifts.filter(|t| t.nurse == s.nurse).sorted_by_key(|t| t.start);
        ensure(own.windows(2).all(|w| w[0].end <= w[1].start));
    }
}

fn main() {}
