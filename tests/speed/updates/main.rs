//! Times an update of each tracker of the catalog at two sizes, and reports those that grow more than stated.
//!
//! docs/growth.md has the command and the method.

#[path = "../growth/arguments.rs"]
mod arguments;
#[allow(dead_code)]
#[path = "../growth/input.rs"]
mod input;
#[path = "../growth/instances/mod.rs"]
mod instances;
mod measure;
#[allow(dead_code)]
#[path = "../../tests/catalog/moves.rs"]
mod moves;
#[allow(dead_code)]
#[path = "../growth/timer.rs"]
mod timer;
#[allow(dead_code)]
#[path = "../../tests/catalog/tracking.rs"]
mod tracking;
#[allow(dead_code)]
#[path = "../../tests/catalog/value.rs"]
mod value;

use std::collections::BTreeMap;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use tracking::Tracked;

const SIZES: [usize; 2] = [1_000, 100_000];

/// For the constraints whose check or update is stated to cost n² or more.
const SMALL_SIZES: [usize; 2] = [30, 300];

/// How many times the stated growth is let pass, for caches and noise.
const SLACK: f64 = 3.0;

/// For each constraint. Each runs in a process of its own, so that it can be stopped.
const TIME_LIMIT: Duration = Duration::from_secs(4);

/// The plan's order of cost, such as `O(log n) + touched`.
fn stated(tracked: &Tracked) -> &'static str {
    tracked.plan.split(':').next().unwrap_or_default()
}

fn sizes(tracked: &Tracked) -> [usize; 2] {
    let is_slow = stated(tracked).contains('^') || tracked.declaration.cost().contains('^');
    if is_slow { SMALL_SIZES } else { SIZES }
}

/// The stated cost for `n` items, without its terms for what is touched and for pairs.
fn steps(cost: &str, n: usize) -> f64 {
    let power = match cost.split_once("n^") {
        Some((_, rest)) => rest.chars().next().and_then(|digit| digit.to_digit(10)).unwrap_or(2),
        None => u32::from(cost.starts_with("O(n")),
    };
    let n = n as f64;
    n.powf(power.into()) * if cost.contains("log n") { n.log2() } else { 1.0 }
}

/// The nanoseconds of an update at each size that was measured within the time limit.
fn measure_apart(name: &str) -> io::Result<Vec<f64>> {
    let mut child =
        Command::new(env::current_exe()?).args(["--alone", name]).stdout(Stdio::piped()).spawn()?;
    let begun = Instant::now();
    while child.try_wait()?.is_none() && begun.elapsed() < TIME_LIMIT {
        thread::sleep(Duration::from_millis(5));
    }
    if child.try_wait()?.is_some_and(|status| !status.success()) {
        return Err(io::Error::other("it failed"));
    }
    child.kill()?;
    let output = child.wait_with_output()?.stdout;
    Ok(String::from_utf8_lossy(&output).lines().filter_map(|line| line.parse().ok()).collect())
}

fn measure_alone(tracked: &Tracked) -> Result<(), String> {
    for n in sizes(tracked) {
        println!("{}", measure::update(tracked, n).map_err(|cause| format!("n = {n}: {cause}"))? * 1e9);
    }
    Ok(())
}

fn print_row([name, cost, sizes, small, large, growth, remark]: [&str; 7]) {
    println!("{name:44}{cost:24}{sizes:>14}{small:>12}{large:>12}{growth:>10}  {remark}");
}

const WITHIN: &str = "as stated";
const BROKEN: &str = "NOT MEASURED";

/// Prints the row of `tracked`, and gives its remark.
fn report(tracked: &Tracked) -> &'static str {
    let (name, cost, [small, large]) = (tracked.declaration.name(), stated(tracked), sizes(tracked));
    let times = measure_apart(name).inspect_err(|error| eprintln!("{name}: {error}"));
    let growth = if let Ok([first, second]) = times.as_deref() { Some(second / first) } else { None };
    let remark = match growth {
        Some(growth) if growth <= SLACK * steps(cost, large) / steps(cost, small) => WITHIN,
        Some(_) if cost.contains('+') => "grows with what it touches",
        Some(_) => "GROWS MORE THAN STATED",
        None if times.is_ok() => "out of time",
        None => BROKEN,
    };
    let times = times.unwrap_or_default();
    let [first, second] = [0, 1].map(|nth| times.get(nth).map_or("-".into(), |time| format!("{time:.0}")));
    let growth = growth.map_or("-".into(), |growth| format!("{growth:.1}×"));
    print_row([name, cost, &format!("{small}, {large}"), &first, &second, &growth, remark]);
    remark
}

fn main() -> ExitCode {
    let names: Vec<_> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut subjects = tracking::all();
    if let Some(name) = names.iter().find(|name| subjects.iter().all(|it| it.declaration.name() != *name)) {
        eprintln!("no constraint with a tracker is named `{name}`");
        return ExitCode::FAILURE;
    }
    subjects.retain(|it| names.is_empty() || names.iter().any(|name| name == it.declaration.name()));
    if env::args().any(|argument| argument == "--alone") {
        let outcome = subjects.iter().try_for_each(measure_alone).inspect_err(|cause| eprintln!("{cause}"));
        return if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    }

    print_row(["constraint", "update", "items", "ns, small", "ns, large", "growth", ""]);
    let mut by_remark = BTreeMap::<_, Vec<_>>::new();
    for subject in &subjects {
        by_remark.entry(report(subject)).or_default().push(subject.declaration.name());
    }
    for (&remark, names) in &by_remark {
        println!("\n{remark}: {}", names.len());
        if remark != WITHIN {
            println!("{}", names.join(" "));
        }
    }
    if by_remark.contains_key(BROKEN) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
