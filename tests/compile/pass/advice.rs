//! The declarations of `fail/types` and `fail/expressions/unsupported.rs`, with the advice of their errors applied.

use std::time::{Duration, SystemTime};

use arcwright::constraint;

#[derive(PartialEq, Eq, Hash)]
struct Hashed(u32);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ordered(u32);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Day,
    Night,
}

struct Shift {
    name: String,
    kind: Kind,
    owner: Hashed,
    room: Ordered,
    hours: f64,
    staff: u32,
    slot: Option<u32>,
    start: Duration,
    end: Duration,
    entered: SystemTime,
    left: SystemTime,
}

/// It lasts from `nth` hours for half an hour.
fn shift(nth: u32) -> Shift {
    let (start, length) = (Duration::from_secs(3600) * nth, Duration::from_secs(1800));
    Shift {
        name: nth.to_string(),
        kind: if nth % 2 == 0 { Kind::Day } else { Kind::Night },
        owner: Hashed(nth),
        room: Ordered(nth),
        hours: f64::from(nth) + 0.5,
        staff: nth,
        slot: (nth > 0).then_some(nth),
        start,
        end: start + length,
        entered: SystemTime::UNIX_EPOCH + start,
        left: SystemTime::UNIX_EPOCH + start + length,
    }
}

#[derive(Clone, Copy)]
struct Copied {
    most: usize,
}

struct Rules {
    most: usize,
}

struct Guest<'a> {
    name: &'a str,
}

fn validate(staff: u32) -> Result<(), String> {
    if staff < 9 { Ok(()) } else { Err("too many".into()) }
}

fn is_light(weight: f64) -> bool {
    weight < 9.0
}

fn number(name: &str) -> u32 {
    name.parse().unwrap_or(0)
}

#[constraint(at_most = "n log n")]
fn derives(shifts: &[Shift]) {
    ensure(shifts.distinct(|shift| shift.owner) && shifts.distinct(|shift| shift.room));
    for a in shifts {
        ensure(shifts.count(|b| b.owner == a.owner) <= 3);
    }
    ensure(shifts.windows(2).all(|pair| pair[0].room <= pair[1].room));
}

#[constraint]
fn values_of_their_own_type(shifts: &[Shift]) {
    ensure(shifts.sum(|shift| shift.hours) <= 40.0);
    ensure(shifts.all(|shift| shift.hours > shift.staff as f64));
    ensure(shifts.all(|shift| shift.end >= Duration::from_secs(60)));
    ensure(shifts.any(|shift| shift.kind == Kind::Day) && shifts.any(|shift| shift.slot > Some(1)));
}

#[constraint]
fn numbers(shifts: &[Shift], pay: &[u32]) {
    ensure(shifts.all(|shift| pay[shift.hours as i64] > 0 && shift.kind as i64 <= 1));
    ensure(shifts.all(|shift| shift.name.len() + shift.slot.unwrap_or(0) <= 3));
    ensure(shifts.all(|shift| shift.end.as_secs_f64() >= 1.5 && number(&shift.name) == shift.staff));
    ensure(shifts.all(|shift| is_light(shift.staff as f64) && is_light(1.0)));
}

#[constraint]
fn conditions(shifts: &[Shift]) {
    ensure(shifts.any(|shift| shift.staff > 0 && shift.slot.is_some()));
    ensure(shifts.all(|shift| validate(shift.staff).is_ok()));
}

#[constraint]
fn operators(shifts: &[Shift], limit: Duration) {
    ensure(shifts.all(|shift| shift.left <= shift.entered + limit));
    ensure(shifts.all(|shift| shift.start.max(shift.end) - shift.start.min(shift.end) <= limit));
    ensure(shifts.sum(|shift| shift.name.len()) <= 3);
}

#[constraint]
fn arguments(guests: &[Guest<'_>], banned: &str, rules: &Rules, copied: Copied) {
    ensure(guests.all(|guest| guest.name != banned));
    ensure(guests.len() <= rules.most && guests.len() <= copied.most);
}

#[constraint]
fn named_lifetime<'a>(guests: &[Guest<'a>]) {
    ensure(guests.distinct(|guest| guest.name));
}

#[constraint(at_most = "n log n")]
fn rested(shifts: &[Shift], rest: Duration) {
    ensure(clique(shifts, Ne).arcs(|a, b| a.start <= b.start && b.start < a.end + rest).narc() == 0);
}

#[constraint(at_most = "n log n")]
fn in_any_window(shifts: &[Shift], days: usize, most: Duration) {
    for window in shifts.windows(days) {
        ensure(window.sum(|shift| shift.end.as_secs()) <= most.as_secs());
    }
}

#[constraint(at_most = "n log n")]
fn in_each_group(shifts: &[Shift], most: f64) {
    for (_, own) in shifts.group_by(|shift| shift.owner) {
        ensure(own.sum(|shift| shift.hours) <= most);
    }
}

/// Only the clause that needs integers for its plan has to have them.
#[constraint(at_most = "n log n")]
fn beside_integers(shifts: &[Shift], days: usize, most: u32, length: Duration) {
    for window in shifts.windows(days) {
        ensure(window.sum(|shift| shift.staff) <= most);
    }
    ensure(shifts.all(|shift| shift.end <= shift.start + length));
}

#[constraint]
fn spellings(shifts: &[Shift]) {
    ensure(shifts.any(|shift| shift.slot.is_some_and(|slot| slot > 1)));
    ensure(shifts.all(|shift| if let Some(slot) = shift.slot { slot > 0 } else { true }));
    ensure(shifts.distinct(|shift| (shift.name, shift.staff)));
}

fn main() {
    let (shifts, twice) = ([0, 1, 2].map(shift), [2, 2].map(shift));
    let minutes = |count: u64| Duration::from_secs(60 * count);
    assert!(derives(&shifts) && !derives(&twice));
    assert!(values_of_their_own_type(&shifts) && !values_of_their_own_type(&shifts[..2]));
    assert!(numbers(&shifts, &[1, 1, 1]) && !numbers(&shifts, &[1, 1, 0]));
    assert!(conditions(&shifts) && !conditions(&[shift(9)]));
    assert!(operators(&shifts, minutes(30)) && !operators(&shifts, minutes(29)));
    let (guests, rules) = ([Guest { name: "Ann" }], Rules { most: 1 });
    assert!(arguments(&guests, "Bo", &rules, Copied { most: 1 }) && named_lifetime(&guests));
    assert!(!arguments(&guests, "Ann", &rules, Copied { most: 1 }));
    assert!(rested(&shifts, minutes(30)) && !rested(&shifts, minutes(31)));
    assert!(in_any_window(&shifts, 2, minutes(240)) && !in_any_window(&shifts, 2, minutes(239)));
    assert!(in_each_group(&twice, 5.0) && !in_each_group(&twice, 4.9));
    assert!(beside_integers(&shifts, 2, 3, minutes(30)) && !beside_integers(&shifts, 2, 2, minutes(30)));
    assert!(!beside_integers(&shifts, 2, 3, minutes(29)));
    assert!(spellings(&shifts) && !spellings(&twice));
}
