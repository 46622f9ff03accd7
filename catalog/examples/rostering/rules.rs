//! The eight hard rules and the objective. A roster has a row for each nurse, and there a shift or `None` for each day.

use arcwright::constraint;

use super::problem::{Cover, Nurse, Request, Shift};

/// What every roster must meet. That a nurse has one shift a day at most follows from the roster's type.
#[constraint(update_at_most = "log n")]
pub fn feasible(#[varies] roster: &[&[Option<usize>]], staff: &[Nurse], shifts: &[Shift]) {
    require(roster.len() == staff.len());
    for (row, nurse) in roster.iter().zip(staff) {
        // 1. Some shifts cannot follow others.
        for (day, pair) in row.windows(2).enumerate() {
            if let (Some(today), Some(tomorrow)) = (pair[0], pair[1]) {
                ensure(
                    !shifts[today].not_before.contains(&tomorrow),
                    "{} has {} on day {day} and then {}",
                    nurse.name,
                    shifts[today].name,
                    shifts[tomorrow].name,
                );
            }
        }

        // 2. Each kind of shift has a limit.
        for limit in &nurse.max_shifts {
            let worked = row.iter().filter(|&&day| day == Some(limit.shift)).count();
            ensure(worked <= limit.most, "{} has shift {} too often", nurse.name, shifts[limit.shift].name);
        }

        // 3. The time at work is within the contract. Four hours beyond it weigh as much as one wrong day.
        let minutes: u32 = row.iter().map(|day| day.map_or(0, |shift| shifts[shift].minutes)).sum();
        ensure(
            nurse.min_minutes <= minutes && minutes <= nurse.max_minutes,
            "{} works {minutes} minutes",
            nurse.name,
            penalty = (max(nurse.min_minutes - minutes, 0) + max(minutes - nurse.max_minutes, 0) + 239) / 240,
        );

        // A run at either end of the horizon may go on beyond it, so it is never too short.
        let mut start = 0;
        for run in row.chunk_by(|a, b| a.is_some() == b.is_some()) {
            let is_inner = start > 0 && start + run.len() < row.len();
            if run[0].is_some() {
                // 4 and 5. A run of shifts is neither too long nor too short.
                ensure(run.len() <= nurse.max_run, "{} works too long from day {start}", nurse.name);
                if is_inner {
                    ensure(run.len() >= nurse.min_run, "{} works too briefly from day {start}", nurse.name);
                }
            } else if is_inner {
                // 6. Nor is a rest too short.
                ensure(run.len() >= nurse.min_rest, "{} rests too briefly from day {start}", nurse.name);
            }
            start += run.len();
        }

        // 7. Only so many weekends have a shift. Day 0 is a Monday.
        let weekends = row.chunks(7).filter(|week| week.iter().skip(5).any(|day| day.is_some())).count();
        ensure(weekends <= nurse.max_weekends, "{} works too many weekends", nurse.name);

        // 8. Days off are kept.
        for &day in &nurse.days_off {
            ensure(row[day].is_none(), "{} must have day {day} off", nurse.name);
        }
    }
}

/// What a roster should meet. Its penalty is the roster's cost.
#[constraint(update_at_most = "1")]
pub fn ideal(
    #[varies] roster: &[&[Option<usize>]],
    wanted: &[Request],
    unwanted: &[Request],
    cover: &[Cover],
) {
    for wish in wanted.iter().filter(|wish| wish.weight > 0) {
        ensure(roster[wish.nurse][wish.day] == Some(wish.shift), weight = wish.weight);
    }
    for wish in unwanted.iter().filter(|wish| wish.weight > 0) {
        ensure(roster[wish.nurse][wish.day] != Some(wish.shift), weight = wish.weight);
    }
    for need in cover {
        let present = roster.iter().filter(|row| row[need.day] == Some(need.shift)).count();
        // A weight counts as at least 1, so what is free must be left out.
        if need.under > 0 {
            ensure(present >= need.nurses, weight = need.under);
        }
        if need.over > 0 {
            ensure(present <= need.nurses, weight = need.over);
        }
    }
}
