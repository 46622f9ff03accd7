//! An answer as one line of JSON.

use std::io;

use serde::Serialize;

use crate::answer::{Answer, Outcome};

pub fn write(file: &str, answer: &Answer<'_>, out: &mut Vec<u8>) -> io::Result<()> {
    out.extend_from_slice(b"{\"verdict\":");
    serde_json::to_writer(&mut *out, answer.verdict().name())?;
    if let Some(id) = answer.id {
        key("id", out);
        id.write_json(out);
    }
    if let Some(entry) = answer.entry {
        field("constraint", entry.name(), out)?;
    }
    field("file", file, out)?;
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
    answer.warning().map_or(Ok(()), |warning| field("warning", warning, out))?;
    out.extend_from_slice(b"}\n");
    Ok(())
}

fn key(name: &str, out: &mut Vec<u8>) {
    [",\"", name, "\":"].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
}

fn field(name: &str, value: impl Serialize, out: &mut Vec<u8>) -> io::Result<()> {
    key(name, out);
    Ok(serde_json::to_writer(out, &value)?)
}
