//! The command's peak of resident memory on one instance of 100 MiB, against the size of its integers.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

const BYTES: usize = 100 << 20;

/// The most bytes for each byte of the decoded integers.
const TARGET: f64 = 3.0;

struct Case {
    name: &'static str,
    /// The text before and after the items.
    frame: [&'static str; 2],
    item: fn(u64) -> String,
    integers_per_item: u64,
    has_target: bool,
}

const JSON: [&str; 2] = [r#"{"constraint": "alldifferent", "args": {"variables": ["#, "]}}"];
const NAME_LAST: [&str; 2] = [r#"{"args": {"variables": ["#, r#"]}, "constraint": "alldifferent"}"#];
const NOTATION: [&str; 2] = ["alldifferent([", "])."];

const fn integers(name: &'static str, frame: [&'static str; 2], item: fn(u64) -> String) -> Case {
    Case { name, frame, item, integers_per_item: 1, has_target: true }
}

const CASES: [Case; 9] = [
    integers("one digit each", JSON, |nth| (nth % 10).to_string()),
    integers("0, 1, 2, ..", JSON, |nth| nth.to_string()),
    integers("the name last", NAME_LAST, |nth| nth.to_string()),
    integers("indented objects", JSON, |nth| format!("\n      {{\n        \"var\": {nth}\n      }}")),
    integers("the notation", NOTATION, |nth| nth.to_string()),
    integers("the notation, [var-0]", NOTATION, |nth| format!("[var-{nth}]")),
    integers("scattered over 64 bits", JSON, |nth| {
        (nth as i64).wrapping_mul(0x2545_f491_4f6c_dd1d).to_string()
    }),
    Case {
        name: "inverse, of structs",
        frame: [r#"{"constraint": "inverse", "args": {"nodes": ["#, "]}}"],
        item: |nth| format!(r#"{{"index": {0}, "succ": {0}, "pred": {0}}}"#, nth + 1),
        integers_per_item: 3,
        has_target: false,
    },
    Case {
        name: "cumulative, of structs",
        frame: ["cumulative([", "], 2)."],
        item: |nth| format!("[origin-{nth},duration-2,end-{},height-1]", nth + 2),
        integers_per_item: 4,
        has_target: false,
    },
];

/// Writes the instance, and counts its integers.
fn write_instance(case: &Case, path: &Path) -> io::Result<u64> {
    let mut out = BufWriter::new(File::create(path)?);
    let (mut items, mut len) = (0, 0);
    while len < BYTES {
        let item = (case.item)(items);
        write!(out, "{}{item}", if items == 0 { case.frame[0] } else { "," })?;
        (items, len) = (items + 1, len + item.len() + 1);
    }
    writeln!(out, "{}", case.frame[1])?;
    out.flush()?;
    Ok(items * case.integers_per_item)
}

/// The peak in bytes. It is read after the answer, while the command waits for more on standard input.
fn peak(path: &Path, piped: bool) -> io::Result<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_arcwright"));
    command.arg("check").args((!piped).then_some(path)).arg("-");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    if piped {
        io::copy(&mut File::open(path)?, child.stdin.as_mut().expect("it is piped"))?;
    }
    let mut answer = String::new();
    BufReader::new(child.stdout.as_mut().expect("it is piped")).read_line(&mut answer)?;
    assert!(answer.contains(": holds") || answer.contains(": violated"), "{answer}");
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()))?;
    child.wait()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("Linux reports the peak");
    Ok(1024.0 * field.trim_end_matches("kB").trim().parse::<f64>().map_err(io::Error::other)?)
}

fn main() -> io::Result<ExitCode> {
    if !cfg!(target_os = "linux") {
        println!("the peak is measured on Linux only");
        return Ok(ExitCode::SUCCESS);
    }
    let file = tempfile::NamedTempFile::new()?;
    let mut met = true;
    for case in &CASES {
        let decoded = 8.0 * write_instance(case, file.path())? as f64;
        print!("{:24} {:4.0} MB of integers", case.name, decoded / 1e6);
        for (source, piped) in [("file", false), ("pipe", true)] {
            let peak = peak(file.path(), piped)?;
            print!("; {source} {:4.0} MB, {:.2}×", peak / 1e6, peak / decoded);
            met &= !case.has_target || peak <= TARGET * decoded;
        }
        println!();
    }
    println!("target of {TARGET}×: {}", if met { "met" } else { "missed" });
    Ok(if met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
