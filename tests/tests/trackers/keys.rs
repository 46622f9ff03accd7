//! Repeats and joins, on keys of any type.

use crate::harness::{digit, line, trackers, wide};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shift {
    Off,
    Day,
    Night,
}

fn shift(rng: &mut fastrand::Rng) -> Shift {
    [Shift::Off, Shift::Day, Shift::Night][rng.usize(..3)]
}

#[derive(Clone, Debug)]
struct Booking {
    room: String,
    day: u8,
    guests: i32,
}

fn booking(rng: &mut fastrand::Rng) -> Booking {
    Booking { room: format!("room {}", rng.u8(..12)), day: rng.u8(..3), guests: rng.i32(1..5) }
}

struct Room {
    name: &'static str,
    beds: i32,
}

const ROOMS: [Room; 3] =
    [Room { name: "room 1", beds: 3 }, Room { name: "room 2", beds: 1 }, Room { name: "room 1", beds: 9 }];

trackers! {
    fn queens(#[varies] rows: &[i64]) {
        ensure(rows.distinct(|r| r + r.key()) && rows.distinct(|r| r - r.key()));
    } => "O(1): counts by key", [(line(20, wide)), (line(1, wide)), (line(0, wide))];

    fn varied(#[varies] xs: &[i64]) {
        ensure(xs.count_distinct() >= 14);
        ensure(xs.filter(|x| x != 0).distinct(), weight = 3);
    } => "O(1):", [(line(20, wide))];

    fn cardinality(#[varies] xs: &[i64], wanted: &[(i64, i64)]) {
        for (value, times) in wanted {
            ensure(xs.count(|x| x == value) == times);
        }
    } => "O(1): totals by key", [(line(30, wide), &[(0, 2), (1 << 40, 1), (i64::MAX, 0), (0, 3), (-7, 4)])];

    fn allowed(#[varies] xs: &[i32], values: &[i32]) {
        ensure(xs.all(|x| values.contains(x)));
    } => "O(1):", [(line(9, digit), &[1, 3, 5, 7, 1 << 30]), (line(9, digit), &[0; 0])];

    fn paired(#[varies] xs: &[i64]) {
        ensure(xs.all(|x| xs.count(|y| y == -x) == 1));
        ensure(clique(xs, Lt).arcs(|a, b| a == b).narc() == 0);
    } => "O(1) + touched", [(line(16, wide))];

    fn booked_once(#[varies] bookings: &[Booking]) {
        ensure(bookings.distinct(|b| (&b.room, b.day)));
        ensure(bookings.all(|b| bookings.count(|other| other.room == b.room) <= 2));
    } => "O(1) + touched", [(line(14, booking))];

    fn within_beds(#[varies] bookings: &[Booking], rooms: &[Room]) {
        for room in rooms {
            ensure(bookings.filter(|b| b.room == room.name).sum(|b| b.guests) <= room.beds);
        }
        for b in bookings {
            ensure(rooms.any(|room| room.name == b.room && room.beds >= b.guests), penalty = 1);
        }
    } => "O(1)", [(line(14, booking), &ROOMS)];

    fn quotas(#[varies] days: &[Shift], quotas: &[(Shift, usize)]) {
        for quota in quotas {
            ensure(days.count(|day| day == quota.0) <= quota.1);
        }
        ensure(days.count(|day| day == Shift::Off) >= 4);
    } => "O(1)", [(line(10, shift), &[(Shift::Night, 2), (Shift::Day, 4)])];

    fn latest(#[varies] bookings: &[Booking]) {
        for day in 0..3 {
            ensure(bookings.filter(|b| b.day == day).max_or(0, |b| b.guests) + day == 4);
        }
    } => "O(log n)", [(line(14, booking))];
}
