//! Reads instances and rosters. An error names the line and the cause.

use std::num::ParseIntError;
use std::str::FromStr;

use crate::problem::{Cover, Limit, Nurse, Problem, Request, Roster, Shift};

type Read<T> = Result<T, String>;

const SECTIONS: [&str; 7] =
    ["HORIZON", "SHIFTS", "STAFF", "DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS", "COVER"];

/// The lines that are neither blank nor comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
    (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

fn each(lines: &[(usize, &str)], mut read: impl FnMut(&str) -> Read<()>) -> Read<()> {
    lines.iter().try_for_each(|(number, line)| read(line).map_err(|cause| format!("line {number}: {cause}")))
}

fn fields<const N: usize>(line: &str) -> Read<[&str; N]> {
    let fields: Vec<_> = line.split(',').map(str::trim).collect();
    fields.try_into().map_err(|found: Vec<_>| format!("expected {N} fields, found {}", found.len()))
}

fn list(field: &str, separator: char) -> impl Iterator<Item = &str> {
    field.split(separator).map(str::trim).filter(|part| !part.is_empty())
}

fn number<T: FromStr<Err = ParseIntError>>(field: &str) -> Read<T> {
    // Some published instances write 0 as -0.
    let digits = if field == "-0" { "0" } else { field };
    digits.parse().map_err(|error| format!("expected a whole number from 0 up, found {field:?}: {error}"))
}

/// The lines of each of [`SECTIONS`].
fn sections(text: &str) -> Read<[Vec<(usize, &str)>; 7]> {
    let (mut sections, mut current) = (SECTIONS.map(|_| None), None);
    for (number, line) in lines(text) {
        if let Some(name) = line.strip_prefix("SECTION_") {
            let known = SECTIONS.iter().position(|&known| known == name);
            current = Some(known.ok_or_else(|| format!("line {number}: unknown section {line:?}"))?);
        }
        let section = current.ok_or_else(|| format!("line {number}: expected a SECTION_, found {line:?}"))?;
        let lines = sections[section].get_or_insert_with(Vec::new);
        if !line.starts_with("SECTION_") {
            lines.push((number, line));
        }
    }
    match sections.iter().position(Option::is_none) {
        Some(missing) => Err(format!("SECTION_{} is missing", SECTIONS[missing])),
        None => Ok(sections.map(Option::unwrap_or_default)),
    }
}

impl Problem {
    pub fn read(text: &str) -> Read<Self> {
        let [horizon, shifts, staff, days_off, wanted, unwanted, cover] = sections(text)?;
        let mut problem = Self::default();
        if horizon.len() != 1 {
            return Err(format!("SECTION_HORIZON must have one line, but has {}", horizon.len()));
        }
        each(&horizon, |line| number(line).map(|days| problem.days = days))?;
        each(&shifts, |line| problem.add_shift(line))?;
        // A shift may name one that is defined after it.
        each(&shifts, |line| problem.add_successions(line))?;
        each(&staff, |line| problem.add_nurse(line))?;
        each(&days_off, |line| problem.add_days_off(line))?;
        each(&wanted, |line| problem.request(line).map(|wish| problem.wanted.push(wish)))?;
        each(&unwanted, |line| problem.request(line).map(|wish| problem.unwanted.push(wish)))?;
        each(&cover, |line| problem.add_cover(line))?;
        Ok(problem)
    }

    fn shift(&self, name: &str) -> Read<usize> {
        self.shifts
            .iter()
            .position(|shift| shift.name == name)
            .ok_or_else(|| format!("unknown shift {name:?}"))
    }

    fn nurse(&self, name: &str) -> Read<usize> {
        self.staff
            .iter()
            .position(|nurse| nurse.name == name)
            .ok_or_else(|| format!("unknown nurse {name:?}"))
    }

    fn day(&self, field: &str) -> Read<usize> {
        match number(field)? {
            day if day < self.days => Ok(day),
            day => Err(format!("day {day} is beyond the {} days, which count from 0", self.days)),
        }
    }

    fn add_shift(&mut self, line: &str) -> Read<()> {
        let [name, minutes, _] = fields(line)?;
        if name.is_empty() || self.shift(name).is_ok() {
            return Err(format!("a shift needs a name of its own, found {name:?}"));
        }
        self.shifts.push(Shift { name: name.into(), minutes: number(minutes)?, not_before: Vec::new() });
        Ok(())
    }

    fn add_successions(&mut self, line: &str) -> Read<()> {
        let [name, _, barred] = fields(line)?;
        let shift = self.shift(name)?;
        self.shifts[shift].not_before =
            list(barred, '|').map(|next| self.shift(next)).collect::<Read<_>>()?;
        Ok(())
    }

    fn add_nurse(&mut self, line: &str) -> Read<()> {
        let [name, limits, max_minutes, min_minutes, max_run, min_run, min_rest, max_weekends] =
            fields(line)?;
        if name.is_empty() || self.nurse(name).is_ok() {
            return Err(format!("a nurse needs a name of their own, found {name:?}"));
        }
        self.staff.push(Nurse {
            name: name.into(),
            max_shifts: list(limits, '|').map(|limit| self.limit(limit)).collect::<Read<_>>()?,
            max_minutes: number(max_minutes)?,
            min_minutes: number(min_minutes)?,
            max_run: number(max_run)?,
            min_run: number(min_run)?,
            min_rest: number(min_rest)?,
            max_weekends: number(max_weekends)?,
            days_off: Vec::new(),
        });
        Ok(())
    }

    fn limit(&self, text: &str) -> Read<Limit> {
        let (shift, most) =
            text.split_once('=').ok_or_else(|| format!("expected SHIFT=N, found {text:?}"))?;
        Ok(Limit { shift: self.shift(shift.trim())?, most: number(most.trim())? })
    }

    fn add_days_off(&mut self, line: &str) -> Read<()> {
        let (name, days) = line.split_once(',').unwrap_or((line, ""));
        let nurse = self.nurse(name.trim())?;
        let days = list(days, ',').map(|day| self.day(day)).collect::<Read<Vec<_>>>()?;
        self.staff[nurse].days_off.extend(days);
        Ok(())
    }

    fn request(&self, line: &str) -> Read<Request> {
        let [nurse, day, shift, weight] = fields(line)?;
        let (nurse, day, shift) = (self.nurse(nurse)?, self.day(day)?, self.shift(shift)?);
        Ok(Request { nurse, day, shift, weight: number(weight)? })
    }

    fn add_cover(&mut self, line: &str) -> Read<()> {
        let [day, shift, nurses, under, over] = fields(line)?;
        let (day, shift) = (self.day(day)?, self.shift(shift)?);
        self.cover.push(Cover {
            day,
            shift,
            nurses: number(nurses)?,
            under: number(under)?,
            over: number(over)?,
        });
        Ok(())
    }

    /// A line for each nurse, with a shift's name or a `.` for each day. Spaces may stand between them.
    pub fn read_roster(&self, text: &str) -> Read<Roster> {
        let mut roster = Roster::new();
        each(&Vec::from_iter(lines(text)), |line| self.row(line).map(|row| roster.push(row)))?;
        if roster.len() != self.staff.len() {
            return Err(format!(
                "expected a line for each of {} nurses, found {}",
                self.staff.len(),
                roster.len()
            ));
        }
        Ok(roster)
    }

    fn row(&self, mut line: &str) -> Read<Vec<Option<usize>>> {
        let mut row = Vec::new();
        while let Some(letter) = line.chars().next() {
            let fitting = self.shifts.iter().enumerate().filter(|(_, shift)| line.starts_with(&shift.name));
            let (shift, len) = match fitting.max_by_key(|(_, shift)| shift.name.len()) {
                Some((position, shift)) => (Some(position), shift.name.len()),
                None if letter == '.' => (None, 1),
                None => {
                    return Err(format!("day {}: expected a shift or a `.`, found {letter:?}", row.len()));
                }
            };
            row.push(shift);
            line = line[len..].trim_start();
        }
        if row.len() != self.days {
            return Err(format!("expected {} days, found {}", self.days, row.len()));
        }
        Ok(row)
    }
}
