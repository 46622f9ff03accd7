//! The `arcwright` command.

mod answer;
mod check;
mod draw;
mod input;
mod invariants;
mod list;
mod listing;
mod options;
mod output;
mod pipeline;
mod progress;
mod prose;
mod report;
mod show;
mod style;

use std::process::ExitCode;
use std::sync::LazyLock;

use arcwright_cli::decode::Results;
use arcwright_cli::{Catalog, Entry, entries};
use clap::CommandFactory;
use clap::builder::PossibleValuesParser;

use options::{Command, Options};
use output::{Trouble, complain, print};
use style::Palette;

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(entries::<i64>()));

fn main() -> ExitCode {
    let Options { command, color } = Options::read();
    let palette = Palette::new(color);
    let status = match command {
        Command::Check(options) => {
            check::run(&CATALOG, Results::Given, options.extent(), options.batch, palette)
        }
        Command::Eval(options) => check::run(&CATALOG, Results::Ignored, None, options, palette),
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
