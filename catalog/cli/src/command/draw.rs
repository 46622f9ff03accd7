//! `draw`: the graphs of an instance, or the automaton of a constraint.

use std::path::Path;

use arcwright::{DrawError, Drawing, Failure};
use arcwright_cli::catalog::Argument;
use arcwright_cli::data::Cursor;
use arcwright_cli::decode::Results;
use arcwright_cli::escape::disturbs;
use arcwright_cli::{Bump, Catalog, Entry};

use crate::answer::{Checker, Outcome};
use crate::input::{self, Record, Sink};
use crate::options::{Draw, Language};
use crate::output::{Trouble, print};
use crate::report::Format;
use crate::style::Palette;

type Drawn = Result<Drawing, DrawError>;

/// What draws one constraint.
struct Artist {
    name: &'static str,
    graphs: fn(&mut Cursor<'_>, Result<(), Failure>) -> Option<Drawn>,
    automaton: fn() -> Drawn,
}

macro_rules! artists {
    ($($name:ident,)*) => {
        &[$(Artist {
            name: arcwright_catalog::$name::DECLARATION.name(),
            graphs: |source, verdict| Some(arcwright_catalog::$name::__draw_as::<i64>(Argument::read(source)?, verdict)),
            automaton: arcwright_catalog::$name::draw_automaton,
        }),*]
    };
}

static ARTISTS: &[Artist] = arcwright_catalog::__with_constraints!(artists);

fn artist(entry: &Entry) -> &'static Artist {
    ARTISTS.iter().find(|artist| artist.name == entry.name()).expect("both tables come from one list")
}

pub fn run(catalog: &'static Catalog, options: &Draw) -> Result<u8, Trouble> {
    let drawing = match &options.automaton {
        Some(name) => {
            let entry = catalog.find(name)?;
            (artist(entry).automaton)().map_err(|error| format!("{}: {error}", entry.name()))?
        }
        None => instance(catalog, options)?,
    };
    let extension = options.output.as_deref().and_then(Path::extension).map(|text| text.to_ascii_lowercase());
    let text = match (options.format, extension.as_deref().and_then(|text| text.to_str())) {
        (Some(Language::Dot), _) | (None, Some("dot" | "gv")) => drawing.to_dot(),
        (None, Some(other @ ("png" | "pdf" | "jpg" | "jpeg"))) => {
            return Err(format!("cannot write .{other}; the formats are .svg and .dot").into());
        }
        _ => drawing.to_svg(),
    };
    let text = text.replace(|letter| letter != '\n' && disturbs(letter), " ");
    match options.output.as_deref().filter(|path| !input::is_standard(path)) {
        Some(path) => match std::fs::write(path, text) {
            Ok(()) => Ok(0),
            Err(error) => Err(format!("cannot write {}: {error}", input::shown_name(path)).into()),
        },
        None => print(text),
    }
}

/// Keeps the first record that starts on the line asked for, and counts them all.
struct Chooser {
    line: Option<u64>,
    chosen: Option<Record<Vec<u8>>>,
    count: u64,
}

impl Sink for Chooser {
    fn record(&mut self, Record { line, column, text }: Record<&[u8]>) {
        if self.line.is_none_or(|wanted| wanted == line) {
            self.count += 1;
            self.chosen.get_or_insert_with(|| Record { line, column, text: text.map(Vec::from) });
        }
    }

    fn flush(&mut self) {}
}

fn instance(catalog: &'static Catalog, options: &Draw) -> Result<Drawing, Trouble> {
    let file = input::shown_name(&options.file);
    let mut chooser = Chooser { line: options.line, chosen: None, count: 0 };
    input::read(&options.file, catalog, &mut chooser).map_err(|error| {
        let is_constraint = catalog.find(&file).is_ok();
        let advice = format!("; to draw its example, run `arcwright show {file} --example | arcwright draw`");
        format!("cannot read {file}: {error}{}", if is_constraint { &advice } else { "" })
    })?;
    let record = match (&chooser.chosen, chooser.count, options.line) {
        (Some(record), 1, _) => record.borrowed(),
        (_, count, Some(line)) => {
            return Err(format!("{count} instances start on line {line} of {file}").into());
        }
        (None, ..) => return Err(format!("{file} has no instance").into()),
        (_, count, None) => {
            return Err(format!("{file} has {count} instances; choose one with --line").into());
        }
    };
    let mut checker = Checker::new(catalog, Results::Given, None);
    let answer = checker.answer(&record);
    let (entry, verdict) = match (answer.entry, &answer.outcome) {
        (Some(entry), Outcome::Holds) => (entry, Ok(())),
        (Some(entry), Outcome::Fails(failure)) => (entry, Err(*failure)),
        _ => {
            let mut message = Vec::new();
            let palette = Palette::new(clap::ColorChoice::Never);
            Format { json: false, quiet: false, palette }.write(&file, &answer, &mut message);
            return Err(String::from_utf8_lossy(message.trim_ascii_end()).into());
        }
    };
    let (artist, arena) = (artist(entry), Bump::new());
    let drawn = (artist.graphs)(&mut Cursor::new(answer.data, &arena), verdict);
    drawn.expect("the checker has read these arguments").map_err(|error| {
        let advice = match (error, verdict) {
            (DrawError::NoGraph, _) if (artist.automaton)().is_ok() => {
                format!("; try `--automaton {}`", artist.name)
            }
            (DrawError::Undefined, Err(failure)) => format!("; {}", failure.reason()),
            _ => String::new(),
        };
        format!("{}: {error}{advice}", artist.name).into()
    })
}
