//! Runs every constraint on satisfied instances of two sizes, and reports those whose time grows too fast.
//!
//! docs/growth.md has the command and the method.

mod arguments;
mod input;
mod instances;
mod subject;
mod timer;

use std::process::ExitCode;
use std::time::Duration;

use input::{Input, Pattern};
use subject::{Measurement, Subject};
use timer::Timer;

const SIZES: [usize; 2] = [10_000, 100_000];

/// For the constraints that are declared to cost n² or more.
const SMALL_SIZES: [usize; 2] = [40, 400];

/// The most that the time may grow with ten times the input.
const LIMIT: f64 = 20.0;

const BRIEFLY: Timer = Timer::For(Duration::from_millis(1));

/// For the times that are compared with a violated instance's.
const STEADILY: Timer = Timer::For(Duration::from_millis(15));

/// A ratio above the limit is measured again for this long, since a cold cache can cause it.
const CAREFULLY: Timer = Timer::For(Duration::from_millis(40));

struct Growth {
    pattern: Pattern,
    small: Measurement,
    large: Measurement,
}

impl Growth {
    fn ratio(&self) -> f64 {
        self.large.seconds / self.small.seconds
    }
}

fn inputs(sizes: [usize; 2]) -> [[Input; 2]; 6] {
    Pattern::ALL.map(|pattern| sizes.map(|n| Input::new(pattern, n)))
}

fn measure(subject: &Subject, input: &Input, timer: Timer) -> Result<Measurement, String> {
    let arguments = instances::instance(subject.declaration.name(), input).ok_or("it has no instance")?;
    subject
        .measure(arguments, timer)
        .map_err(|cause| format!("{:?}, n = {}: {cause}", input.pattern, input.n))
}

fn grow(subject: &Subject, [small, large]: &[Input; 2]) -> Result<Growth, String> {
    let run = |timer| {
        Ok::<_, String>(Growth {
            pattern: small.pattern,
            small: measure(subject, small, timer)?,
            large: measure(subject, large, timer)?,
        })
    };
    let growth = run(BRIEFLY)?;
    if subject.is_near_linear() && growth.ratio() > LIMIT { run(CAREFULLY) } else { Ok(growth) }
}

/// Prints the row of `subject`, for the pattern on which its time grows most, and gives that.
fn report(subject: &Subject, inputs: &[[Input; 2]; 6]) -> Result<(f64, Pattern), String> {
    let runs = inputs.iter().map(|pair| grow(subject, pair)).collect::<Result<Vec<_>, _>>()?;
    let worst = runs.iter().max_by(|a, b| a.ratio().total_cmp(&b.ratio())).ok_or("there is no input")?;
    let slowest = runs.iter().map(|run| run.large.seconds).fold(0.0, f64::max);
    let words = runs.iter().map(|run| run.large.scratch_len).max().unwrap_or(0);
    let n = inputs[0][1].n as f64;
    let violated = instances::instance(subject.declaration.name(), &inputs[0][1])
        .and_then(|arguments| subject.measure_violation(arguments, STEADILY));
    let satisfied = measure(subject, &inputs[0][1], STEADILY)?.seconds;
    let [holds, check] =
        [0, 1].map(|call| violated.map_or("-".into(), |times| format!("{:.1}×", times[call] / satisfied)));
    print_row([
        subject.declaration.name(),
        subject.declaration.cost(),
        &worst.pattern.name(),
        &format!("{:.1}×", worst.ratio()),
        &format!("{:.1}", slowest * 1e9 / n),
        &format!("{:.0}", words as f64 / n),
        &holds,
        &check,
    ]);
    Ok((worst.ratio(), worst.pattern))
}

fn print_row([name, cost, pattern, growth, time, words, violated, explained]: [&str; 8]) {
    println!("{name:44}{cost:16}{pattern:10}{growth:>8}{time:>11}{words:>10}{violated:>10}{explained:>11}");
}

/// Calls `holds` once at each size, for a case that is written `name:pattern`.
fn run_once(subjects: &[Subject], case: &str) -> Result<(), String> {
    let (name, pattern) = case.split_once(':').unwrap_or((case, "dense"));
    let subject =
        subjects.iter().find(|known| known.declaration.name() == name).ok_or("no such constraint")?;
    let pattern = Pattern::ALL.into_iter().find(|known| known.name() == pattern).ok_or("no such pattern")?;
    SIZES.into_iter().try_for_each(|n| measure(subject, &Input::new(pattern, n), Timer::Once).map(drop))
}

fn main() -> ExitCode {
    let names: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut subjects = subject::all();
    if std::env::args().any(|argument| argument == "--once") {
        let failed =
            names.iter().find_map(|case| Some(format!("{case}: {}", run_once(&subjects, case).err()?)));
        return failed.inspect(|cause| eprintln!("{cause}")).map_or(ExitCode::SUCCESS, |_| ExitCode::FAILURE);
    }
    if let Some(name) =
        names.iter().find(|name| subjects.iter().all(|known| known.declaration.name() != *name))
    {
        eprintln!("no constraint is named `{name}`");
        return ExitCode::FAILURE;
    }
    subjects
        .retain(|subject| names.is_empty() || names.iter().any(|name| name == subject.declaration.name()));
    let (full, small) = (inputs(SIZES), inputs(SMALL_SIZES));

    print_row(["constraint", "cost", "worst on", "growth", "ns/n", "words/n", "violated", "explained"]);
    let (mut within, mut slow, mut broken) = (0, 0, 0);
    let mut beyond = Vec::new();
    for subject in &subjects {
        let name = subject.declaration.name();
        match report(subject, if subject.is_near_linear() { &full } else { &small }) {
            Ok(_) if !subject.is_near_linear() => slow += 1,
            Ok((..=LIMIT, _)) => within += 1,
            Ok((_, pattern)) => beyond.push(format!("{name}:{}", pattern.name())),
            Err(cause) => {
                println!("{name:44}not measured: {cause}");
                broken += 1;
            }
        }
    }
    println!("\nWithin {LIMIT}× on every pattern: {within}");
    println!("Beyond it on some pattern: {}\n{}", beyond.len(), beyond.join(" "));
    println!("Declared to cost n^2 or more: {slow}");
    if broken == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
