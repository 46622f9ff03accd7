//! How answers are printed.

mod json;
mod marks;
mod readable;

use std::path::Path;

use crate::answer::{Answer, Verdict};
use crate::input;
use crate::style::Palette;

#[derive(Clone, Copy)]
pub struct Format {
    pub json: bool,
    /// Whether to leave out the instances that hold.
    pub quiet: bool,
    pub palette: Palette,
}

impl Format {
    /// What [`write`](Self::write) takes as the name of a file.
    pub fn file_name(self, path: &Path) -> String {
        if self.json { json::quoted(&input::name(path)) } else { input::shown_name(path) }
    }

    pub fn write(self, file: &str, answer: &Answer<'_>, out: &mut Vec<u8>) {
        let written = match self.json {
            _ if self.quiet && answer.verdict() == Verdict::Holds => Ok(()),
            true => json::write(file, answer, out),
            false => readable::write(file, answer, self.palette, out),
        };
        written.expect("an answer can be written to memory");
    }
}

/// The number of instances with each verdict.
#[derive(Clone, Copy, Default)]
pub struct Tally([u64; Verdict::ALL.len()]);

impl Tally {
    pub fn count(&mut self, verdict: Verdict) {
        self.0[verdict as usize] += 1;
    }

    pub fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }

    pub fn total(self) -> u64 {
        self.0.iter().sum()
    }

    fn seen(self) -> impl Iterator<Item = (Verdict, u64)> {
        Verdict::ALL.into_iter().zip(self.0).filter(|&(_, count)| count > 0)
    }

    pub fn exit_status(self) -> u8 {
        self.seen().map(|(verdict, _)| verdict.exit_status()).max().unwrap_or(0)
    }

    pub fn summary(self, palette: Palette) -> String {
        let mut summary = format!("{} instance{}", self.total(), if self.total() == 1 { "" } else { "s" });
        for (position, (verdict, count)) in self.seen().enumerate() {
            let word = match verdict {
                Verdict::Holds if count > 1 => "hold",
                Verdict::Error => "unreadable",
                _ => verdict.name(),
            };
            let separator = if position == 0 { ':' } else { ',' };
            summary += &format!("{separator} {count} {}", palette.verdict(verdict, word));
        }
        summary
    }
}
