use std::time::Duration;

use arcwright::constraint;

struct Shift {
    start: Duration,
    end: Duration,
    hours: f64,
}

#[constraint(at_most = "n log n")]
fn rested(shifts: &[Shift], rest: Duration) {
    ensure(clique(shifts, Ne).arcs(|a, b| a.start <= b.start && b.start - a.end < rest).narc() == 0);
}

#[constraint(at_most = "n log n")]
fn in_any_window(shifts: &[Shift], days: usize, week: &Shift) {
    for window in shifts.windows(days) {
        ensure(window.sum(|shift| shift.hours) <= week.hours);
    }
}

fn main() {}
