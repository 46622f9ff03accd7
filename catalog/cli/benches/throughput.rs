//! How many small instances a second the command answers, from a file to a pipe.

use std::io::{self, BufWriter, Write};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const INSTANCES: u32 = 1_000_000;
const TARGET: f64 = 500_000.0;
const RUNS: usize = 5;

/// Writes five constraints in turn, over eight random values or four tasks. About half of them hold.
fn write_instances(out: &mut impl Write) -> io::Result<()> {
    let mut seed = 1u64;
    let mut below = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % bound
    };
    for id in 0..INSTANCES {
        let values = [(); 8].map(|()| below(50));
        let (name, arguments) = match id % 5 {
            0 => ("alldifferent", format!(r#""variables": {values:?}"#)),
            1 => ("nvalue", format!(r#""nval": 8, "variables": {values:?}"#)),
            2 => ("peak", format!(r#""n": 2, "variables": {values:?}"#)),
            3 => ("change", format!(r#""nchange": 3, "variables": {values:?}, "ctr": "<""#)),
            _ => {
                let task = |()| format!(r#"{{"origin": {}, "duration": 4, "height": 2}}"#, below(12));
                ("cumulative", format!(r#""tasks": [{}], "limit": 4"#, [(); 4].map(task).join(", ")))
            }
        };
        writeln!(out, r#"{{"id": {id}, "constraint": "{name}", "args": {{{arguments}}}}}"#)?;
    }
    out.flush()
}

fn main() -> io::Result<ExitCode> {
    let file = tempfile::NamedTempFile::new()?;
    write_instances(&mut BufWriter::new(&file))?;
    let mut met = true;
    for (options, has_target) in
        [(&["--json"][..], true), (&["--json", "--threads", "1"], false), (&[], false)]
    {
        let mut rates = Vec::new();
        for _ in 0..RUNS {
            let start = Instant::now();
            let mut command = Command::new(env!("CARGO_BIN_EXE_arcwright"));
            command.args(["check", "-"]).args(options).stdin(file.reopen()?).stdout(Stdio::piped());
            let mut child = command.spawn()?;
            io::copy(child.stdout.as_mut().expect("it is piped"), &mut io::sink())?;
            assert_eq!(child.wait()?.code(), Some(1), "every instance is read, and some do not hold");
            rates.push(f64::from(INSTANCES) / start.elapsed().as_secs_f64());
        }
        rates.sort_by(f64::total_cmp);
        let median = rates[RUNS / 2];
        println!("check {:20} {median:9.0} instances a second", options.join(" "));
        met &= !has_target || median >= TARGET;
    }
    println!("target of {TARGET} for `check --json`: {}", if met { "met" } else { "missed" });
    Ok(if met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
