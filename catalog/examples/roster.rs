//! Checks a ward's roster against rules of its own and rules from the catalog, and reports all that it breaks.

use arcwright::{Failure, Report, constraint};
use arcwright_catalog::{OccurrenceRange, Stretch, global_cardinality_low_up, stretch_path};

const OFF: u8 = 0;
const EARLY: u8 = 1;
const LATE: u8 = 2;
const NIGHT: u8 = 3;

/// The letter of each shift.
const LETTERS: &str = ".ELN";

const DAYS: usize = 14;

struct Nurse {
    name: &'static str,
    shifts_a_week: u8,
}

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
    ensure(quick.narc() == 0);
}

/// Any seven days in a row hold at most `limit` shifts.
#[constraint(at_most = "n")]
fn weekly_load(shifts: &[u8], limit: u8) {
    for week in path(shifts, 7) {
        let worked = week.count(|shift| shift != OFF);
        ensure(worked <= limit);
    }
}

/// All the ward's rules. `roster` has a row for each nurse.
#[constraint]
fn ward(nurses: &[Nurse], roster: &[&[u8]], runs: &[Stretch<u8>], cover: &[OccurrenceRange<u8>]) {
    require(nurses.len() == roster.len() && roster.same_size());
    for (nurse, shifts) in nurses.zip(roster) {
        ensure(rest_after_nights(shifts), "{} needs two days off after a night", nurse.name, weight = 5);
        ensure(no_quick_return(shifts), "{} goes from a late shift to an early one", nurse.name);
        ensure(weekly_load(shifts, nurse.shifts_a_week), "{} has too full a week", nurse.name);
        ensure(stretch_path(shifts, runs), "{} works too many nights in a row", nurse.name);
    }
    for (day, on_duty) in roster.columns().enumerate() {
        ensure(global_cardinality_low_up(on_duty, cover), "day {day} is badly staffed", weight = 10);
    }
}

fn review(title: &str, nurses: &[Nurse], roster: &[[u8; DAYS]]) -> Result<Report, Failure> {
    println!("{title}");
    for (nurse, shifts) in nurses.iter().zip(roster) {
        let letters = shifts.map(|shift| &LETTERS[shift.into()..=shift.into()]);
        println!("  {:6} {}", nurse.name, letters.join(" "));
    }
    let runs = [Stretch { val: NIGHT, lmin: 1, lmax: 3 }];
    let cover = [EARLY, LATE, NIGHT].map(|val| OccurrenceRange { val, omin: 1, omax: 2 });
    let report = ward::violations(nurses, roster, runs, cover)?;
    println!("has {} violations and a penalty of {}", report.len(), report.penalty());
    for violation in &report {
        println!("  {:3}  {violation}", violation.penalty());
    }
    println!();
    Ok(report)
}

fn main() -> Result<(), Failure> {
    let nurses = ["Ada", "Bo", "Chidi", "Dana", "Emil"].map(|name| Nurse { name, shifts_a_week: 5 });
    let rotation = [EARLY, LATE, NIGHT, OFF, OFF];
    let mut roster: [[u8; DAYS]; 5] =
        std::array::from_fn(|nurse| std::array::from_fn(|day| rotation[(nurse + day) % rotation.len()]));
    assert!(review("The planned roster", &nurses, &roster)?.is_empty());

    roster[0][4] = LATE;
    roster[2][5] = OFF;
    roster[3][9..13].fill(NIGHT);
    assert!(!review("The roster after some swaps", &nurses, &roster)?.is_empty());
    Ok(())
}
