//! Loops over groups, and graphs of equal keys.

use std::collections::HashMap;

use crate::harness::{digit, line, trackers, wide};

#[derive(Clone, Debug)]
struct Duty {
    nurse: String,
    ward: u8,
    start: i32,
    hours: i32,
}

fn duty(rng: &mut fastrand::Rng) -> Duty {
    Duty {
        nurse: format!("nurse {}", rng.u8(..9)),
        ward: rng.u8(..4),
        start: rng.i32(0..60),
        hours: rng.i32(1..12),
    }
}

fn contracts() -> &'static HashMap<String, i32> {
    Box::leak(Box::new((0..9).map(|nth| (format!("nurse {nth}"), 3 * nth)).collect()))
}

trackers! {
    fn wards(#[varies] duties: &[Duty], most: &[i32]) {
        for (ward, own) in duties.group_by(|d| d.ward) {
            ensure(own.sum(|d| d.hours) <= most[ward] && own.len() >= 2);
            ensure(own.distinct(|d| d.start / 20));
        }
    } => "O(1):", [(line(12, duty), &[10, 20, 30, 5])];

    fn contracted(#[varies] duties: &[Duty], hours: &HashMap<String, i32>) {
        for (nurse, own) in duties.group_by(|d| &d.nurse) {
            ensure(own.sum(|d| d.hours) <= hours[nurse]);
        }
    } => "O(1)", [(line(10, duty), contracts())];

    fn rested(#[varies] duties: &[Duty]) {
        for (_, own) in duties.group_by(|d| &d.nurse) {
            for pair in own.sorted_by_key(|d| d.start).windows(2) {
                ensure(pair[0].start + pair[0].hours + 8 <= pair[1].start, weight = 10);
            }
            ensure(own[0].ward != 1);
        }
    } => "O(1) + touched", [(line(25, duty))];

    fn even(#[varies] duties: &[Duty]) {
        let loads = duties.group_by(|d| d.ward).map(|(_, own)| own.sum(|d| d.hours));
        ensure(loads.max_or(0) - loads.min_or(0) <= 10);
        ensure(duties.group_by(|d| d.start / 10).len() <= 4);
    } => "O(log n)", [(line(12, duty))];

    fn classes(#[varies] xs: &[i64]) {
        let alike = clique(xs).arcs(|a, b| a != 0 && a == b);
        ensure(alike.max_nscc() <= 1 && alike.nscc() == 9 && alike.range_nscc() == 0);
    } => "O(log n)", [(line(20, wide))];

    fn matched(#[varies] xs: &[i32], ys: &[i32]) {
        let alike = product(xs, ys).arcs(|a, b| a / 2 == b / 2);
        ensure(alike.nsource() == xs.len() && alike.nsink_nsource() >= 5);
        ensure(alike.cc().all(|group| group.nsource() == group.nsink()));
    } => "O(1):", [(line(6, digit), &[0, 1, 4, 7, 7, 100])];
}
