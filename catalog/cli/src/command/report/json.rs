//! An answer as one line of JSON.

use std::io;

use arcwright_cli::escape::escape_json;
use serde::Serialize;

use crate::answer::{Answer, Outcome};
use crate::listing::Listing;

/// `text` as a JSON string.
pub fn quoted(text: &str) -> String {
    let mut out = serde_json::to_vec(text).expect("a string can be written to memory");
    escape_json(&mut out, 0);
    String::from_utf8_lossy(&out).into()
}

/// `file` is [`quoted`] already.
pub fn write(file: &str, answer: &Answer<'_>, out: &mut Vec<u8>) -> io::Result<()> {
    append(["{\"verdict\":\"", answer.verdict().name(), "\""], out);
    if let Some(id) = answer.id {
        key("id", out);
        let start = out.len();
        id.write_json(out);
        escape_json(out, start);
    }
    if let Some(entry) = answer.entry {
        append([",\"constraint\":\"", entry.name(), "\""], out);
    }
    append([",\"file\":", file], out);
    match &answer.outcome {
        Outcome::Holds => field("line", answer.record.line, out)?,
        Outcome::Fails(failure) => {
            field("line", answer.record.line, out)?;
            field("message", format_args!("{failure}"), out)?;
            field("clause", failure.clause(), out)?;
            failure.measured().map_or(Ok(()), |measured| field("measured", measured, out))?;
            failure.required().map_or(Ok(()), |required| field("required", required, out))?;
            field("items", failure.items().collect::<Vec<_>>(), out)?;
        }
        Outcome::Incomplete(error) | Outcome::Unreadable(error) => {
            let (line, column) = answer.place(error);
            field("line", line, out)?;
            field("column", column, out)?;
            if !error.path.is_empty() {
                field("path", &error.path, out)?;
            }
            field("message", format_args!("{error}"), out)?;
        }
    }
    if let Some((entry, results)) = answer.entry.zip(answer.results) {
        key("results", out);
        serde::Serializer::collect_map(
            &mut serde_json::Serializer::new(&mut *out),
            entry.results().zip(results),
        )?;
    }
    answer.listing.map_or(Ok(()), |listing| violations(listing, out))?;
    answer.warning().map_or(Ok(()), |warning| field("warning", warning, out))?;
    out.extend_from_slice(b"}\n");
    Ok(())
}

fn violations(listing: &Listing, out: &mut Vec<u8>) -> io::Result<()> {
    if listing.penalty == Some(0) {
        out.extend_from_slice(br#","penalty":0,"violations":[]"#);
        return Ok(());
    }
    let start = out.len();
    listing.penalty.map_or(Ok(()), |penalty| field("penalty", penalty, out))?;
    field("violations", listing.violations.iter().collect::<Vec<_>>(), out)?;
    if listing.is_truncated {
        field("truncated", true, out)?;
    }
    listing.obstacle.as_ref().map_or(Ok(()), |obstacle| field("unfinished", obstacle, out))?;
    escape_json(out, start);
    Ok(())
}

/// For text that needs no escapes.
#[inline(always)]
fn append<const N: usize>(parts: [&str; N], out: &mut Vec<u8>) {
    parts.iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
}

#[inline(always)]
fn key(name: &str, out: &mut Vec<u8>) {
    append([",\"", name, "\":"], out);
}

#[inline(always)]
fn field(name: &str, value: impl Serialize, out: &mut Vec<u8>) -> io::Result<()> {
    key(name, out);
    Ok(serde_json::to_writer(out, &value)?)
}
