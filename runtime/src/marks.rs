//! The marks by which a message takes the place of the derived sentence.

use core::fmt;

use crate::Failure;
use crate::failure::write_number;

const MARKS: [&str; 4] = ["{measured}", "{required}", "{culprits}", "{.}"];

/// Whether the message is the whole reason.
pub(crate) fn stands_alone(message: &str) -> bool {
    MARKS.iter().any(|mark| message.contains(mark))
}

pub(crate) fn leaves_out_items(message: &str) -> bool {
    stands_alone(message) && !message.contains("{culprits}")
}

/// Whether the failure has all that the message's marks stand for.
pub(crate) fn can_fill(message: &str, failure: &Failure) -> bool {
    let has = [failure.measured().is_some(), failure.required().is_some(), failure.items().next().is_some()];
    MARKS.iter().zip(has).all(|(mark, has)| has || !message.contains(mark))
}

pub(crate) fn write(out: &mut fmt::Formatter<'_>, mut text: &str, failure: &Failure) -> fmt::Result {
    while let Some((start, nth)) =
        (0..MARKS.len()).filter_map(|nth| Some((text.find(MARKS[nth])?, nth))).min()
    {
        out.write_str(&text[..start])?;
        match nth {
            0 => write_number(out, failure.measured().unwrap_or(0))?,
            1 => write_number(out, failure.required().unwrap_or(0))?,
            2 => write_culprits(out, failure)?,
            _ => {}
        }
        text = &text[start + MARKS[nth].len()..];
    }
    out.write_str(text)
}

fn write_culprits(out: &mut fmt::Formatter<'_>, failure: &Failure) -> fmt::Result {
    let mut items = failure.items().enumerate();
    items.try_for_each(|(nth, item)| write!(out, "{}{item}", if nth == 0 { "" } else { " and " }))
}
