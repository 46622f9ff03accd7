//! An answer for people.

use std::io::{self, Write};

use arcwright_cli::error::excerpt;

use super::marks;
use crate::answer::{Answer, Outcome};
use crate::style::Palette;

pub fn write(file: &str, answer: &Answer<'_>, palette: Palette, out: &mut Vec<u8>) -> io::Result<()> {
    match &answer.outcome {
        Outcome::Holds | Outcome::Fails(_) => write!(out, "{file}:{}: ", answer.record.line)?,
        Outcome::Incomplete(error) | Outcome::Unreadable(error) => {
            let (line, column) = answer.place(error);
            write!(out, "{file}:{line}:{column}: ")?;
        }
    }
    let verdict = answer.verdict();
    write!(out, "{}", palette.verdict(verdict, verdict.name()))?;
    if let Some(id) = answer.id {
        let mut json = Vec::new();
        id.write_json(&mut json);
        write!(out, " (id {})", excerpt(&String::from_utf8_lossy(&json)))?;
    }
    if let Some(entry) = answer.entry {
        write!(out, ": {}", palette.strong(entry.name()))?;
    }
    let marks = match (&answer.outcome, answer.entry) {
        (Outcome::Holds, entry) => {
            if let Some((entry, results)) = entry.zip(answer.results) {
                let results: Vec<_> =
                    entry.results().zip(results).map(|(name, value)| format!("{name} = {value}")).collect();
                let results =
                    if results.is_empty() { "no argument to compute".into() } else { results.join(", ") };
                write!(out, ": {results}")?;
            }
            Vec::new()
        }
        (Outcome::Fails(failure), entry) => {
            write!(out, ": {}", failure.reason())?;
            entry.map(|entry| marks::items(entry, answer.data, failure)).unwrap_or_default()
        }
        (Outcome::Incomplete(error) | Outcome::Unreadable(error), _) => {
            write!(out, ": {error}")?;
            answer.record.text.as_ref().map(|text| marks::source(text, error.offset)).unwrap_or_default()
        }
    };
    writeln!(out)?;
    answer.warning().map_or(Ok(()), |warning| writeln!(out, "    warning: {warning}"))?;
    marks.iter().try_for_each(|line| match line {
        marks::Line::Plain(text) => writeln!(out, "    {text}"),
        marks::Line::Carets(text) => writeln!(out, "    {}", palette.verdict(verdict, text)),
        marks::Line::Marked(text) => {
            writeln!(out, "  {}", palette.verdict(verdict, format_args!("> {text}")))
        }
    })
}
