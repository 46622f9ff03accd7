use std::time::{Duration, SystemTime};

use arcwright::constraint;

struct Trip {
    driver: String,
    stops: u32,
    start: SystemTime,
    end: SystemTime,
    actual: Duration,
}

#[constraint]
fn string_and_number(trips: &[Trip]) {
    ensure(trips.all(|trip| trip.driver == trip.stops));
}

#[constraint]
fn sum_of_times(trips: &[Trip]) {
    ensure(trips.all(|trip| trip.start + trip.end > trip.end));
}

#[constraint]
fn difference_of_times(trips: &[Trip], limit: Duration) {
    ensure(trips.all(|trip| trip.end - trip.start <= limit));
}

#[constraint]
fn sum_of_strings(trips: &[Trip], all: &str) {
    ensure(trips.sum(|trip| trip.driver) == all);
}

#[constraint]
fn magnitude(trips: &[Trip], slack: Duration) {
    ensure(trips.all(|trip| trip.actual.abs() <= slack));
}

fn main() {}
