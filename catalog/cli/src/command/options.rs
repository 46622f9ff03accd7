//! The command line.

use std::path::PathBuf;

use arcwright_cli::escape::escaped;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};

use crate::listing::Extent;

const EXAMPLES: &str = "\
Examples:
  echo 'alldifferent([5, 1, 9, 1])' | arcwright check
  arcwright check --json plans.jsonl
  echo 'nvalue(_, [7, 1, 7])' | arcwright eval
  arcwright list --keyword 'scheduling constraint'
  arcwright show cumulative";

const CHECK: &str = r#"Examples:
  arcwright check --quiet monday.jsonl tuesday.json
  echo 'alldifferent([5, 1, 5, 1])' | arcwright check --all
  echo '{"constraint": "alldifferent", "args": {"variables": [5, 1, 9]}}' | arcwright check --json
  echo 'alldifferent([[var-5],[var-1]]).' | arcwright check

Exit status: 0 if all instances hold, 1 if some do not, 2 if some could not be read."#;

const EVAL: &str = r#"Examples:
  echo '{"constraint": "nvalue", "args": {"variables": [7, 1, 7]}}' | arcwright eval --json
  echo 'peak(_, [1, 4, 2, 5, 0])' | arcwright eval

Exit status: 0 if all instances have results, 1 if some have none, 2 if some could not be read."#;

const LIST: &str = "\
Examples:
  arcwright list distinct values
  arcwright list --keyword automaton --signature '(int, [int])'
  arcwright list --generator CLIQUE --characteristic NSCC
  arcwright list --values keyword

Exit status: 1 if no constraint passes every filter.";

const SHOW: &str = "\
Examples:
  arcwright show gcc
  arcwright show alldifferent --plan
  arcwright show cumulative --example | arcwright check";

const DRAW: &str = "\
Examples:
  echo 'circuit({index-1 succ-2, index-2 succ-1})' | arcwright draw > circuit.svg
  arcwright draw plans.jsonl --line 12 --output plan.dot
  arcwright draw --automaton peak --output peak.svg

Past 24 graphs, or 64 vertices or 400 arcs in one of them, it refuses with exit status 2.";

const COMPLETIONS: &str = "\
Examples:
  arcwright completions bash > ~/.local/share/bash-completion/completions/arcwright
  arcwright completions fish > ~/.config/fish/completions/arcwright.fish";

/// Checks instances of the constraints of the Global Constraint Catalog, and says why they fail
#[derive(Parser)]
#[command(name = "arcwright", version, after_help = EXAMPLES)]
pub struct Options {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, alias = "colour", value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

impl Options {
    /// Like `parse`, whose messages would repeat an argument with whatever letters it has.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            let arguments =
                std::env::args_os().map(|argument| escaped(&argument.to_string_lossy()).into_owned());
            match Self::try_parse_from(arguments) {
                Err(harmless) => harmless.exit(),
                Ok(_) => clap::Error::new(error.kind()).exit(),
            }
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Tell whether each instance holds, and if not, why
    #[command(after_help = CHECK)]
    Check(Check),
    /// Compute the arguments that the others determine
    #[command(after_help = EVAL)]
    Eval(Batch),
    /// List the constraints, or those that pass some filters
    #[command(after_help = LIST)]
    List(Filters),
    /// Describe a constraint
    #[command(after_help = SHOW)]
    Show(Show),
    /// Draw the graphs of an instance, or the automaton of a constraint
    #[command(after_help = DRAW)]
    Draw(Draw),
    /// Print a script that completes this command in a shell
    #[command(after_help = COMPLETIONS)]
    Completions {
        /// The shell to print it for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub batch: Batch,
    /// List every violation of an instance, up to --max-violations, and give its penalty
    #[arg(short, long)]
    all: bool,
    /// The most violations to list for an instance; implies --all [default: 100]
    #[arg(long, value_name = "N")]
    max_violations: Option<usize>,
}

impl Check {
    /// Which violations to list for an instance, if any.
    pub fn extent(&self) -> Option<Extent> {
        let most = self.max_violations.or(self.all.then_some(100));
        most.map(Extent::UpTo).or(self.batch.json.then_some(Extent::First))
    }
}

#[derive(Args)]
pub struct Batch {
    /// Files of instances, as JSON or in the catalog's notation; `-` or none means standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Print one line of JSON for each instance
    #[arg(long)]
    pub json: bool,
    /// Leave out the instances that hold
    #[arg(short, long)]
    pub quiet: bool,
    /// How many threads check instances [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Args)]
pub struct Filters {
    /// Words to find in the name, the synonyms, the meaning or the keywords
    pub text: Vec<String>,
    /// Has this keyword of the report, such as 'value constraint'
    #[arg(short, long)]
    pub keyword: Vec<String>,
    /// Uses this arc generator, such as CLIQUE or 'CLIQUE(<)'
    #[arg(short, long)]
    pub generator: Vec<String>,
    /// Uses this graph characteristic or set generator, such as NSCC
    #[arg(short, long)]
    pub characteristic: Vec<String>,
    /// Has this text in its signature, such as 'origin', or '(int, [int])' for all its types
    #[arg(short, long)]
    pub signature: Vec<String>,
    /// List the values that a filter takes among the constraints found, with their counts
    #[arg(long, value_name = "FILTER", conflicts_with = "json")]
    pub values: Option<Facet>,
    /// Print each constraint's metadata as a line of JSON
    #[arg(long)]
    pub json: bool,
}

/// A filter with a fixed vocabulary.
#[derive(Clone, Copy, ValueEnum)]
pub enum Facet {
    Keyword,
    Generator,
    Characteristic,
}

#[derive(Args)]
pub struct Show {
    /// The constraint's name, or a synonym
    pub name: String,
    /// Print its metadata as JSON
    #[arg(long)]
    pub json: bool,
    /// Print only an instance that holds
    #[arg(long, conflicts_with = "json")]
    pub example: bool,
    /// Print the classes of its graphs, and the graph invariants that bound its results
    #[arg(long, conflicts_with = "example")]
    pub invariants: bool,
    /// Print only its plan: a tree of operators under each clause, each with its cost
    #[arg(long, conflicts_with_all = ["example", "invariants"])]
    pub plan: bool,
}

#[derive(Args)]
pub struct Draw {
    /// A file with the instance; `-` means standard input
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Of several instances, draw the one that starts on this line
    #[arg(long, value_name = "N")]
    pub line: Option<u64>,
    /// Draw this constraint's automaton instead of an instance
    #[arg(long, value_name = "NAME", conflicts_with_all = ["file", "line"])]
    pub automaton: Option<String>,
    /// The format [default: dot if the output ends in .dot or .gv, else svg]
    #[arg(long)]
    pub format: Option<Language>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    Svg,
    Dot,
}
