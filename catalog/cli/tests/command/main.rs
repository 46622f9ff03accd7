//! Tests of the command, through its binary.

mod browsing;
mod drawing;
mod escapes;
mod foreign;
mod formats;
mod large;
mod layouts;
mod library;
mod listing;
mod mistakes;
mod output;
mod streams;
#[cfg(unix)]
mod terminal;

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

use serde_json::Value;

const HOLDS: &str = r#"{"constraint": "alldifferent", "args": {"variables": [5, 1, 9]}}"#;
const VIOLATED: &str = r#"{"constraint": "alldifferent", "args": {"variables": [5, 1, 9, 1]}}"#;

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn answers(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// One field of each answer, with spaces between.
    fn column(&self, field: &str) -> String {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
        self.answers().iter().map(|answer| text(&answer[field])).collect::<Vec<_>>().join(" ")
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_arcwright"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests"));
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn check(input: impl AsRef<[u8]>) -> Run {
    run(&["check", "--json"], input)
}
