use std::time::Duration;

use arcwright::constraint;

enum Kind {
    Day,
}

struct Shift {
    name: String,
    kind: Kind,
    hours: f64,
    rest: Duration,
    slot: Option<u32>,
    staff: u32,
}

#[constraint]
fn string_in_a_sum(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.name + shift.staff + 1 <= 3));
}

#[constraint]
fn float_and_integer(shifts: &[Shift]) {
    ensure(shifts.sum(|shift| shift.hours) <= 40);
}

#[constraint]
fn float_as_index(shifts: &[Shift], pay: &[u32]) {
    ensure(shifts.all(|shift| pay[shift.hours] > 0));
}

#[constraint]
fn duration_and_integer(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.rest >= 60));
}

#[constraint]
fn option_and_integer(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.slot > 3));
}

#[constraint]
fn argument_as_integer(shifts: &[Shift], rest: Duration) {
    ensure(shifts.len() <= rest);
}

#[constraint]
fn duration_and_float(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.rest >= 1.5));
}

#[constraint]
fn cast_without_copy(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.kind as u8 == 0));
}

fn main() {}
