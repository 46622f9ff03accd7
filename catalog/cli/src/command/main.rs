//! The `arcwright` command.

mod answer;
mod check;
mod draw;
mod input;
mod invariants;
mod list;
mod options;
mod pipeline;
mod progress;
mod prose;
mod report;
mod show;
mod style;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use arcwright_cli::decode::Results;
use arcwright_cli::{Catalog, Entry, entries};
use clap::builder::PossibleValuesParser;
use clap::{CommandFactory, Parser};

use options::{Command, Options};
use style::Palette;

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(entries::<i64>()));

/// Why the command as a whole cannot go on.
type Trouble = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    let Options { command, color } = Options::parse();
    let palette = Palette::new(color);
    let status = match command {
        Command::Check(batch) => check::run(&CATALOG, Results::Given, batch, palette),
        Command::Eval(batch) => check::run(&CATALOG, Results::Ignored, batch, palette),
        Command::List(filters) => list::run(&CATALOG, &filters, palette),
        Command::Show(options) => show::run(&CATALOG, &options, palette),
        Command::Draw(options) => draw::run(&CATALOG, &options),
        Command::Completions { shell } => completions(shell),
    };
    ExitCode::from(status.unwrap_or_else(|trouble| {
        complain(trouble);
        2
    }))
}

fn completions(shell: clap_complete::Shell) -> Result<u8, Trouble> {
    let names = PossibleValuesParser::new(CATALOG.entries().iter().map(Entry::name));
    let mut command = Options::command()
        .mut_subcommand("show", |show| show.mut_arg("name", |name| name.value_parser(names)));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "arcwright", &mut script);
    print(script)
}

/// Prints the whole of a successful command's output. A reader that has left is no failure.
fn print(output: impl AsRef<[u8]>) -> Result<u8, Trouble> {
    let mut out = io::stdout().lock();
    match out.write_all(output.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(0),
    }
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
fn complain(message: impl Display) {
    writeln!(io::stderr(), "arcwright: {message}").ok();
}
