//! Judges a roster for an instance of the shift scheduling benchmark of schedulingbenchmarks.org: it lists the
//! violations of the hard rules, and gives the cost. Without a roster it first searches for one, and prints that too.
//!
//! ```sh
//! cargo run --example rostering -- catalog/examples/rostering/{ward,roster}.txt
//! cargo run --release --example rostering -- catalog/examples/rostering/ward.txt --seconds 2
//! ```
//!
//! The exit status is 0 if the roster is feasible, 1 if it is not, and 2 if it could not be judged.

mod anneal;
mod problem;
mod read;
mod rules;
#[cfg(test)]
mod tests;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use arcwright::{Failure, Report, Scratch};

use problem::{Problem, Roster};

/// The violations of the hard rules, and the cost.
fn judge(problem: &Problem, roster: &Roster) -> Result<(Report, u64), Failure> {
    let Problem { shifts, staff, wanted, unwanted, cover, .. } = problem;
    let report = rules::feasible::violations(roster, staff, shifts)?;
    Ok((report, rules::ideal::penalty(roster, wanted, unwanted, cover, &mut Scratch::new())?))
}

fn load<T>(path: &Path, read: impl FnOnce(&str) -> Result<T, String>) -> Result<T, String> {
    let text = std::fs::read_to_string(path).map_err(|error| error.to_string());
    text.and_then(|text| read(&text)).map_err(|cause| format!("{}: {cause}", path.display()))
}

/// The best roster that so many seconds find. A terminal shows the progress.
fn search(problem: &Problem, seconds: f64) -> Result<Roster, String> {
    let (start, is_watched, mut shown) = (Instant::now(), std::io::stderr().is_terminal(), -1.0);
    let roster = anneal::anneal(problem, |(penalty, cost)| {
        let passed = start.elapsed().as_secs_f64();
        if is_watched && passed > shown + 0.1 {
            eprint!("\r\x1b[K{passed:.1} of {seconds} s: penalty {penalty}, cost {cost}");
            shown = passed;
        }
        passed / seconds
    });
    if is_watched {
        eprint!("\r\x1b[K");
    }
    let roster = roster.map_err(|failure| failure.to_string())?;
    for row in &roster {
        let names: Vec<&str> =
            row.iter().map(|day| day.map_or(".", |shift| &problem.shifts[shift].name)).collect();
        println!("{}", names.join(" "));
    }
    Ok(roster)
}

fn run() -> Result<ExitCode, String> {
    const USAGE: &str =
        "expected INSTANCE ROSTER to judge a roster, or INSTANCE [--seconds N] to search for one";
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let (instance, others) = arguments.split_first().ok_or(USAGE)?;
    let problem = load(instance, Problem::read)?;
    let roster = match others {
        [] => search(&problem, 10.0)?,
        [flag, seconds] if flag == Path::new("--seconds") => {
            let seconds = seconds.to_str().and_then(|text| text.parse::<f64>().ok());
            search(
                &problem,
                seconds.filter(|it| it.is_finite() && *it > 0.0).ok_or("the seconds must be above 0")?,
            )?
        }
        [roster] => load(roster, |text| problem.read_roster(text))?,
        _ => return Err(USAGE.into()),
    };
    let (report, cost) = judge(&problem, &roster).map_err(|failure| failure.to_string())?;
    for violation in &report {
        println!("{violation}");
    }
    println!("violations: {}\ncost: {cost}", report.len());
    Ok(ExitCode::from(u8::from(!report.is_empty())))
}

fn main() -> ExitCode {
    run().unwrap_or_else(|cause| {
        eprintln!("error: {cause}");
        ExitCode::from(2)
    })
}
