//! The lines under an answer that point at the items, or the text, at fault.

use std::ops::Range;

use arcwright::Failure;
use arcwright_cli::catalog::Shape;
use arcwright_cli::data::Value;
use arcwright_cli::escape::disturbs;
use arcwright_cli::syntax::lexical::{decode, ends_line};
use arcwright_cli::{Data, Entry};

pub enum Line {
    Plain(String),
    /// Points at parts of the line above.
    Carets(String),
    Marked(String),
}

/// A list of integers up to this length is shown whole.
const SHORT: usize = 16;

/// The bytes of a line after which an item's contents are cut short.
const ROOM: usize = 90;

/// Shows each collection that has items at fault.
pub fn items(entry: &Entry, data: &Data, failure: &Failure) -> Vec<Line> {
    let mut lines = Vec::new();
    for (parameter, value) in entry.declaration.parameters().zip(data.arguments(entry.shapes)) {
        let name = parameter.name();
        let faulty: Vec<_> =
            failure.items().filter(|item| item.argument() == name).map(|item| item.positions()).collect();
        match value.shape {
            _ if faulty.is_empty() => {}
            Shape::Set | Shape::List(Shape::Integer) => lines.extend(in_a_row(name, value, &faulty)),
            _ => in_a_column(name, value, &faulty, &mut lines),
        }
    }
    lines
}

/// Whether `position` is within `reach` of either end of a range.
fn near(faulty: &[Range<usize>], position: usize, reach: usize) -> bool {
    faulty.iter().any(|range| position.abs_diff(range.start).min(position.abs_diff(range.end - 1)) <= reach)
}

fn is_faulty(faulty: &[Range<usize>], position: usize) -> bool {
    faulty.iter().any(|range| range.contains(&position))
}

fn in_a_row(name: &str, list: Value<'_>, faulty: &[Range<usize>]) -> [Line; 2] {
    let (mut text, mut carets) = (format!("{name} = ["), String::new());
    let is_short = list.parts().len() <= SHORT;
    for (position, item) in list.parts().enumerate() {
        let shown = is_short || near(faulty, position, 2);
        if !shown && text.ends_with("...") {
            continue;
        }
        text += if position == 0 { "" } else { ", " };
        let start = text.len();
        if shown {
            item.describe(&mut text, ROOM)
        } else {
            text += "..."
        }
        if is_faulty(faulty, position) {
            carets = format!("{carets:start$}{}", "^".repeat(text.len() - start));
        }
    }
    [Line::Plain(text + "]"), Line::Carets(carets)]
}

fn in_a_column(name: &str, list: Value<'_>, faulty: &[Range<usize>], lines: &mut Vec<Line>) {
    let mut skipping = false;
    for (position, item) in list.parts().enumerate().filter(|&(position, _)| is_faulty(faulty, position)) {
        let was_skipping = std::mem::replace(&mut skipping, !near(faulty, position, 2));
        if !skipping {
            let mut text = format!("{name}[{position}] = ");
            item.describe(&mut text, ROOM);
            lines.push(Line::Marked(text));
        } else if !was_skipping {
            lines.push(Line::Marked("...".into()));
        }
    }
}

/// Shows the text around `offset`.
pub fn source(text: &[u8], offset: usize) -> Vec<Line> {
    const REACH: usize = 45;
    let (before, after) = text.split_at(offset);
    // A character has at most four bytes, so that the one cut in two is never shown.
    let within_line = |bytes: &mut dyn Iterator<Item = &u8>| {
        bytes.take(4 * REACH + 8).take_while(|&&byte| !ends_line(byte)).count()
    };
    let before = decode(&before[offset - within_line(&mut before.iter().rev())..]);
    let after = decode(&after[..within_line(&mut after.iter())]);
    let (before, after) = (before.trim_start(), after.trim_end());
    let hidden = before.chars().count().saturating_sub(REACH);
    let harmless = |letter: char| if disturbs(letter) { ' ' } else { letter };
    let mut shown = String::from(if hidden > 0 { "..." } else { "" });
    shown.extend(before.chars().skip(hidden).map(harmless));
    let caret = " ".repeat(shown.chars().count()) + "^";
    shown.extend(after.chars().take(REACH).map(harmless));
    shown += if after.chars().count() > REACH { "..." } else { "" };
    vec![Line::Plain(shown), Line::Carets(caret)]
}
