//! Plain loops that carry variables, and `fold`.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::harness::{Holds, Undefined, Violated};
use arcwright::{Scratch, constraint, view};

#[derive(Clone, Copy)]
enum Mode {
    Idle,
    Busy,
}

struct Stop {
    place: usize,
    due: u32,
    name: String,
}

fn stop(place: usize, due: u32, name: &str) -> Stop {
    Stop { place, due, name: name.into() }
}

fn travel() -> [Vec<u32>; 2] {
    [vec![0, 5], vec![3, 0]]
}

verdicts! {
    a_running_clock(route: &[Stop], travel: &[Vec<u32>]) {
        let (mut clock, mut here) = (0, 0);
        for stop in route {
            clock += travel[here][stop.place];
            here = stop.place;
            ensure(clock <= stop.due);
        }
        ensure(clock + travel[here][0] <= 12);
    }
        (&[stop(1, 5, ""), stop(0, 8, "")], &travel()) => Holds, (&[stop(1, 5, ""), stop(0, 7, "")], &travel()) => Violated,
        (&[stop(1, 5, ""), stop(0, 8, ""), stop(1, 99, "")], &travel()) => Violated, (&[stop(2, 5, "")], &travel()) => Undefined,
        (&[stop(1, 4, ""), stop(2, 5, "")], &travel()) => Violated;
    the_item_before(route: &[Stop]) {
        let mut before = None;
        for stop in route.filter(|s| s.due > 0) {
            if let Some(earlier) = before {
                ensure(earlier.name.ne(&stop.name) && earlier.due < stop.due);
            }
            before = Some(stop);
        }
    }
        (&[stop(0, 1, "a"), stop(0, 0, "a"), stop(0, 2, "b")]) => Holds, (&[stop(0, 1, "a"), stop(0, 0, "b"), stop(0, 2, "a")]) => Violated;
    an_enum_as_state(events: &[bool]) {
        let mut mode = Mode::Idle;
        for starts in events {
            match (mode, starts) {
                (Mode::Idle, true) => mode = Mode::Busy,
                (Mode::Busy, false) => mode = Mode::Idle,
                _ => ensure(false),
            }
        }
        ensure(mode == Mode::Idle);
    }
        (&[true, false]) => Holds, (&[true]) => Violated, (&[true, true, false]) => Violated;
    a_flag_and_a_float(xs: &[f64]) {
        let mut has_dipped = false;
        let mut total = 0.0;
        for x in xs {
            total += x;
            ensure(!(has_dipped && total > 1.0));
            has_dipped |= total < 0.0;
        }
    }
        (&[2.0, -2.5, 1.5]) => Holds, (&[2.0, -2.5, 1.75]) => Violated;
    a_break_ends_the_clauses(xs: &[i32]) {
        for x in xs {
            if x == 0 { break; }
            ensure(x > 0);
        }
        ensure(xs.len() < 4);
    }
        (&[1, 0, -1]) => Holds, (&[-1, 0]) => Violated, (&[0, 0, 0, 0]) => Violated;
    a_return_ends_them_all(rows: &[&[i32]]) {
        for row in rows {
            for x in row {
                if x == 0 { return; }
                ensure(x > 0);
            }
        }
        ensure(false);
    }
        (&[&[1][..], &[0, -1], &[-1]]) => Holds, (&[&[1][..], &[2]]) => Violated, (&[&[-1][..], &[0]]) => Violated;
    state_for_each_row_and_for_all(rows: &[&[i32]]) {
        let mut all = 0;
        for row in rows {
            let mut own = 0;
            for x in row {
                own += x;
                all += x;
                ensure(own >= 0 && all <= 9);
            }
        }
    }
        (&[&[3, -3][..], &[4], &[5]]) => Holds, (&[&[3][..], &[-1]]) => Violated, (&[&[3][..], &[4], &[3, -3]]) => Violated;
    a_table_read_at_run_time(word: &[usize], next: &[Vec<usize>], accepting: &[usize]) {
        let mut state = 0;
        for letter in word { state = next[state][letter]; }
        ensure(accepting.contains(&state));
    }
        (&[1, 1], &[vec![0, 1], vec![1, 0]], &[0]) => Holds, (&[1], &[vec![0, 1]], &[0]) => Violated,
        (&[1, 0], &[vec![0, 1]], &[0]) => Undefined;
    a_short_array(route: &[Stop]) {
        let mut load = [0; 3];
        for stop in route {
            if stop.due > 0 { load[stop.place] += stop.due; }
            ensure(load[0] >= load[1]);
        }
        ensure(load.max() <= 5);
    }
        (&[stop(0, 5, ""), stop(1, 5, ""), stop(9, 0, "")]) => Holds, (&[stop(1, 1, ""), stop(0, 5, "")]) => Violated,
        (&[stop(2, 3, ""), stop(2, 3, "")]) => Violated, (&[stop(3, 1, "")]) => Undefined;
    state_in_sorted_order(route: &[Stop], strict: bool) {
        if strict {
            let mut used = 0;
            for stop in route.sorted_by_key(|s| s.due) {
                used += stop.place;
                ensure(used <= stop.due);
            }
        }
    }
        (&[stop(3, 5, ""), stop(2, 2, "")], true) => Holds, (&[stop(4, 5, ""), stop(2, 2, "")], true) => Violated,
        (&[stop(4, 0, "")], false) => Holds;
}

figures! {
    folds(xs: &[u8]) { xs.iter().filter(|&x| x < 10).fold(0, |number, digit| number * 10 + digit) }
        (&[1, 77, 2, 3]) => 123, (&[] as &[u8]) => 0;
    folds_of_pairs(xs: &[i32]) { xs.fold((0, 0), |(run, best), x| if x > 0 { (run + 1, best.max(run + 1)) } else { (0, best) }).1 }
        (&[1, 1, 0, 1, 1, 1, 0, 1]) => 3;
    loops_in_closures(rows: &[&[i32]]) {
        rows.sum(|row| {
            let mut best: Option<i32> = None;
            for x in row {
                if x < 0 { continue; }
                if x > 99 { break; }
                best = Some(best.map_or(x, |known| known.min(x)));
            }
            best.unwrap_or(1000)
        })
    }
        (&[&[5, -1, 3, 100, 1][..], &[], &[-1]]) => 2003;
    returns_in_closures(rows: &[&[i32]]) {
        rows.sum(|row| {
            let Some(first) = row.first() else { return 1000 };
            for x in row {
                if x > first { return x; }
            }
            -1
        })
    }
        (&[&[5, 3, 7, 9][..], &[], &[2]]) => 1006;
    variables_without_a_loop(x: i32) { { let (mut a, mut b) = (1, 2); if x > 0 { (a, b) = (b, a + x); } else { a -= 5; } a * 100 + b } }
        (3) => 204, (0) => -398;
    a_declared_type_saturates(uses: &[i64]) { { let mut tank: u8 = 5; for _ in uses { tank = tank.saturating_sub(2); } tank } }
        (&[0, 0]) => 1, (&[0, 0, 0]) => 0;
}

struct Leg {
    drive: Duration,
    rest: Duration,
    due: SystemTime,
    fuel: f32,
}

fn leg(drive: u64, rest: u64, due: u64) -> Leg {
    let [drive, rest, due] = [drive, rest, due].map(Duration::from_secs);
    Leg { drive, rest, due: UNIX_EPOCH + due, fuel: 0.25 }
}

const LONG_REST: Duration = Duration::from_secs(5);

verdicts! {
    durations(legs: &[Leg], most: Duration) {
        let mut driven = Duration::ZERO;
        let mut rests = 0;
        for leg in legs {
            driven += leg.drive;
            ensure(driven <= most);
            if leg.rest >= LONG_REST {
                driven = Duration::ZERO;
                rests += 1;
            }
        }
        ensure(rests <= 1 && driven < most);
    }
        (&[leg(5, 5, 0), leg(2, 0, 0), leg(2, 0, 0)], LONG_REST) => Holds, (&[leg(3, 4, 0), leg(3, 9, 0)], LONG_REST) => Violated,
        (&[leg(1, 5, 0), leg(1, 5, 0)], LONG_REST) => Violated, (&[leg(5, 0, 0)], LONG_REST) => Violated,
        (&[leg(1, 0, 0), leg(u64::MAX, 0, 0)], LONG_REST) => Undefined;
    instants_and_floats(days: &[&[Leg]], start: SystemTime, tank: Litres) {
        let mut fuel = tank;
        for legs in days {
            let mut clock = start;
            for leg in legs {
                clock = clock + leg.drive + leg.rest;
                fuel -= leg.fuel;
                ensure(clock <= leg.due && fuel >= 0.0);
            }
        }
    }
        (&[&[leg(1, 1, 2), leg(1, 0, 3)][..], &[leg(1, 0, 1)]], UNIX_EPOCH, 0.75) => Holds,
        (&[&[leg(1, 1, 2), leg(1, 0, 3)][..], &[leg(1, 0, 1)]], UNIX_EPOCH, 0.5) => Violated,
        (&[&[leg(1, 1, 2), leg(1, 0, 2)][..]], UNIX_EPOCH, 9.0) => Violated;
    an_option_of_a_computed_time(legs: &[Leg]) {
        let (mut free, mut driven) = (None, Duration::ZERO);
        for leg in legs {
            ensure(free.is_none_or(|free| free <= leg.due));
            free = Some(leg.due + leg.rest);
            driven += leg.drive;
        }
        ensure(driven.as_secs() < 9);
    }
        (&[leg(4, 2, 1), leg(4, 0, 3)]) => Holds, (&[leg(4, 2, 1), leg(4, 0, 2)]) => Violated, (&[leg(9, 0, 0)]) => Violated;
    folds_of_any_type(legs: &[Leg]) { ensure(legs.fold(Duration::ZERO, |most, leg| most.max(leg.drive + leg.rest)) <= LONG_REST); }
        (&[leg(2, 3, 0), leg(1, 1, 0)]) => Holds, (&[leg(3, 3, 0), leg(1, 1, 0)]) => Violated;
    the_name_before(route: &[Stop], depot: &str) {
        let mut here = depot;
        for stop in route {
            ensure(here != stop.name);
            here = &stop.name;
        }
        ensure(here == depot);
    }
        (&[stop(0, 0, "a"), stop(0, 0, "d")], "d") => Holds, (&[stop(0, 0, "d")], "d") => Violated, (&[stop(0, 0, "a")], "d") => Violated;
}

type Litres = f64;

#[constraint(at_most = "n")]
fn solvent(payments: &[i32]) {
    let mut balance = 0;
    for payment in payments {
        balance += payment;
        ensure(balance >= 0);
    }
}

#[test]
fn a_failure_names_the_step_and_the_variable() {
    let failure = solvent::check(&[5, -2, -4, 9], &mut Scratch::fixed(&mut [])).unwrap_err();
    assert!(
        failure.to_string().ends_with("at payments[2], balance is -1, but must be at least 0"),
        "{failure}"
    );
}

#[test]
fn every_step_that_fails_is_priced() {
    assert_eq!(solvent::penalty(&[5, -6, -2, 9, -10], &mut Scratch::new()), Ok(1 + 3 + 4));
}

#[test]
fn each_step_is_taken_once() {
    let reads = std::cell::Cell::new(0);
    assert!(solvent(view(1000, |_| {
        reads.set(reads.get() + 1);
        1
    })));
    assert!(reads.get() <= 2000, "{reads:?}");
}
