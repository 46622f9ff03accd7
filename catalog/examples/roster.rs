//! Checks a ward's roster against rules of its own and rules from the catalog, and says what it breaks.

use arcwright::{Failure, Scratch, constraint, view};
use arcwright_catalog::{OccurrenceRange, Stretch, global_cardinality_low_up, stretch_path};

const OFF: u8 = 0;
const EARLY: u8 = 1;
const LATE: u8 = 2;
const NIGHT: u8 = 3;

/// The letter of each shift.
const LETTERS: &str = ".ELN";

const DAYS: usize = 14;

type Roster = [[u8; DAYS]; 5];

/// After a night, the next shift is another night or follows two days off.
#[constraint(at_most = "n")]
fn rest_after_nights(shifts: &[u8]) {
    #[automaton(start = Fresh, accept = [Fresh, OnNights, Resting])]
    for shift in shifts {
        match (state, shift == NIGHT, shift == OFF) {
            (Fresh, false, _) => Fresh,
            (Fresh | OnNights, true, _) => OnNights,
            (OnNights, false, true) => Resting,
            (Resting, false, true) => Fresh,
        }
    }
}

/// Nobody goes from a late shift to an early one.
#[constraint(at_most = "n")]
fn no_quick_return(shifts: &[u8]) {
    let quick = path(shifts).arcs(|today, tomorrow| today == LATE && tomorrow == EARLY);
    ensure(quick.narc() == 0, "an early shift follows a late one");
}

/// Any seven days in a row hold at most `limit` shifts.
#[constraint(at_most = "n")]
fn weekly_load(shifts: &[u8], limit: u8) {
    for week in path(shifts, 7) {
        let worked = week.count(|shift| shift != OFF);
        ensure(worked <= limit, "the week is too full");
    }
}

/// Each rule that `roster` breaks, with the row or the day that breaks it.
fn breaches(roster: &Roster) -> Vec<(String, Failure)> {
    let night_runs = [Stretch { val: NIGHT, lmin: 1, lmax: 3 }];
    let cover = [EARLY, LATE, NIGHT].map(|val| OccurrenceRange { val, omin: 1, omax: 2 });
    let mut scratch = Scratch::new();
    let mut found = Vec::new();
    for (nurse, shifts) in roster.iter().enumerate() {
        let verdicts = [
            rest_after_nights::check(shifts, &mut scratch),
            no_quick_return::check(shifts, &mut scratch),
            weekly_load::check(shifts, 5, &mut scratch),
            stretch_path::check(shifts, night_runs, &mut scratch),
        ];
        found.extend(verdicts.into_iter().filter_map(Result::err).map(|why| (format!("nurse {nurse}"), why)));
    }
    found.extend((0..DAYS).filter_map(|day| {
        // A column of the roster is read in place.
        let on_duty = view(roster.len(), |nurse| roster[nurse][day]);
        Some((format!("day {day}"), global_cardinality_low_up::check(on_duty, cover, &mut scratch).err()?))
    }));
    found
}

fn report(title: &str, roster: &Roster) {
    println!("{title}");
    for (nurse, shifts) in roster.iter().enumerate() {
        let letters = shifts.map(|shift| &LETTERS[shift.into()..=shift.into()]);
        println!("  nurse {nurse}  {}", letters.join(" "));
    }
    let found = breaches(roster);
    if found.is_empty() {
        println!("  breaks no rule");
    }
    for (place, why) in found {
        println!("  {place}: {why}");
    }
    println!();
}

fn main() {
    let rotation = [EARLY, LATE, NIGHT, OFF, OFF];
    let mut roster: Roster =
        std::array::from_fn(|nurse| std::array::from_fn(|day| rotation[(nurse + day) % rotation.len()]));
    report("The planned roster", &roster);
    assert!(breaches(&roster).is_empty());

    roster[0][4] = LATE;
    roster[2][5] = OFF;
    report("After two changes", &roster);
    assert!(!breaches(&roster).is_empty());
}
