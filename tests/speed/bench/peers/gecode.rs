//! Builds and runs gecode.cpp.

use super::Columns;
use std::io::{self, Write};
use std::process::{Command, Stdio};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/bench/peers/gecode.cpp");
const PROGRAM: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/gecode");

pub fn compile() -> io::Result<()> {
    let libraries = ["-lgecodeint", "-lgecodekernel", "-lgecodesupport"];
    match Command::new("c++").args(["-O2", "-DNDEBUG", SOURCE, "-o", PROGRAM]).args(libraries).status() {
        Ok(status) if status.success() => Ok(()),
        _ => Err(io::Error::other("could not compile gecode.cpp: it needs `c++` and libgecode-dev")),
    }
}

pub fn nanos(constraint: &str, instances: &[Columns]) -> io::Result<f64> {
    let mut text = String::new();
    for columns in instances {
        text += &format!("{}\n", columns.len());
        for column in columns {
            text += &format!("{}\n", column.len());
            text.extend(column.iter().map(|number| format!("{number} ")));
        }
    }
    let mut program =
        Command::new(PROGRAM).arg(constraint).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    program.stdin.take().unwrap().write_all(text.as_bytes())?;
    let output = program.wait_with_output()?;
    let figure = String::from_utf8_lossy(&output.stdout).trim().parse();
    figure.map_err(|_| io::Error::other(format!("Gecode gave no time for {constraint} ({})", output.status)))
}
