//! An answer for people.

use std::io::{self, Write};

use arcwright::Violation;
use arcwright_cli::error::excerpt;
use arcwright_cli::escape::escaped;

use super::marks;
use crate::answer::{Answer, Outcome, Verdict};
use crate::listing::Listing;
use crate::style::Palette;

/// So many violations of a list show their items, which takes a pass over the instance for each.
const MOST_MARKED: usize = 20;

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
        (Outcome::Fails(failure), entry) => match answer.listing {
            Some(listing) if listing.is_truncated || !listing.violations.is_empty() => {
                write!(out, ": {}", total(listing, verdict))?;
                Vec::new()
            }
            _ => {
                write!(out, ": {}", failure.reason())?;
                entry.map(|entry| marks::items(entry, answer.data, failure)).unwrap_or_default()
            }
        },
        (Outcome::Incomplete(error) | Outcome::Unreadable(error), _) => {
            write!(out, ": {error}")?;
            answer.record.text.as_ref().map(|text| marks::source(text, error.offset)).unwrap_or_default()
        }
    };
    writeln!(out)?;
    answer.warning().map_or(Ok(()), |warning| writeln!(out, "    warning: {warning}"))?;
    write_marks(&marks, verdict, palette, out)?;
    answer.listing.map_or(Ok(()), |listing| write_list(listing, answer, palette, out))
}

fn total(listing: &Listing, verdict: Verdict) -> String {
    let count = listing.violations.len();
    let over = if listing.is_truncated { "more than " } else { "" };
    let noun = if verdict == Verdict::Invalid { "broken restriction" } else { "violation" };
    let penalty = listing.penalty.map(|penalty| format!(", penalty {penalty}")).unwrap_or_default();
    format!("{over}{count} {noun}{}{penalty}", if count == 1 { "" } else { "s" })
}

fn write_list(listing: &Listing, answer: &Answer<'_>, palette: Palette, out: &mut Vec<u8>) -> io::Result<()> {
    let verdict = answer.verdict();
    for (nth, violation) in listing.violations.iter().enumerate() {
        write!(out, "  - {}", reason(&violation))?;
        if verdict == Verdict::Violated {
            write!(out, " (penalty {})", violation.penalty())?;
        }
        writeln!(out)?;
        if let Some(entry) = answer.entry.filter(|_| nth < MOST_MARKED) {
            write_marks(&marks::items(entry, answer.data, &violation.failure()), verdict, palette, out)?;
        }
    }
    if listing.is_truncated {
        writeln!(out, "  ... and more; --max-violations raises the limit of {}", listing.violations.len())?;
    }
    listing.obstacle.as_ref().map_or(Ok(()), |obstacle| writeln!(out, "  ... unfinished: {obstacle}"))
}

/// Its message, without the name and the verdict that head the list.
fn reason(violation: &Violation<'_>) -> String {
    let text = violation.to_string();
    let reason = text.split_once(": ").map_or(&*text, |(_, reason)| reason);
    escaped(reason.strip_prefix("invalid: ").unwrap_or(reason)).into()
}

fn write_marks(
    marks: &[marks::Line],
    verdict: Verdict,
    palette: Palette,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    marks.iter().try_for_each(|line| match line {
        marks::Line::Plain(text) => writeln!(out, "    {text}"),
        marks::Line::Carets(text) => writeln!(out, "    {}", palette.verdict(verdict, text)),
        marks::Line::Marked(text) => {
            writeln!(out, "  {}", palette.verdict(verdict, format_args!("> {text}")))
        }
    })
}
