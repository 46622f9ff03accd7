//! Judges a roster for an instance of the shift scheduling benchmark of schedulingbenchmarks.org: it lists the
//! violations of the hard rules, and gives the cost.
//!
//! ```sh
//! cargo run --example rostering -- catalog/examples/rostering/{ward,roster}.txt
//! ```
//!
//! The exit status is 0 if the roster is feasible, 1 if it is not, and 2 if it could not be judged.

mod problem;
mod read;
mod rules;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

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

fn run() -> Result<ExitCode, String> {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [instance, roster] = &paths[..] else {
        return Err("expected two files: rostering INSTANCE ROSTER".into());
    };
    let problem = load(instance, Problem::read)?;
    let roster = load(roster, |text| problem.read_roster(text))?;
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
