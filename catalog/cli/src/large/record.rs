//! The outline and the runs of a large record.

use std::ops::Range;

use super::packed::PackedText;
use crate::error::ReadError;

/// Stands for a run in an outline. No value starts with it.
pub(crate) const RUN_MARK: u8 = 0;

/// The text of a record, and the runs in it.
pub struct LargeRecord {
    text: PackedText,
    runs: Vec<Run>,
    is_json: bool,
}

pub(crate) struct Run {
    /// From after one comma of a list to before a later one.
    range: Range<usize>,
    /// Where its mark is in the outline.
    mark: usize,
}

impl LargeRecord {
    /// `runs` must be in order, and each lie between two commas of one list.
    pub fn new(text: PackedText, runs: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut left_out = 0;
        let runs = runs.into_iter().map(|range| {
            let mark = range.start - left_out;
            left_out += range.len() - 1;
            Run { range, mark }
        });
        Self { runs: runs.collect(), is_json: text.get(0..1) == b"{", text }
    }

    /// The whole text.
    pub fn text(&self) -> &PackedText {
        &self.text
    }

    /// The text with a mark in place of each run.
    pub fn outline(&self) -> Vec<u8> {
        let (mut outline, mut start) = (Vec::new(), 0);
        for run in &self.runs {
            self.text.visit(start..run.range.start, |piece| outline.extend_from_slice(piece));
            outline.push(RUN_MARK);
            start = run.range.end;
        }
        self.text.visit(start..self.text.len(), |piece| outline.extend_from_slice(piece));
        outline
    }

    /// Whether a run's mark is at this offset of the outline.
    pub fn is_mark(&self, offset: usize) -> bool {
        self.run_at(offset).is_some()
    }

    /// Where in the text an error is that came from reading the outline.
    pub fn offset_of(&self, error: &ReadError) -> usize {
        error.offset.checked_sub(self.past_outline()).unwrap_or_else(|| {
            let before = &self.runs[..self.runs.partition_point(|run| run.mark < error.offset)];
            before.last().map_or(error.offset, |run| run.range.end + (error.offset - run.mark - 1))
        })
    }

    pub(crate) fn is_json(&self) -> bool {
        self.is_json
    }

    pub(crate) fn run_at(&self, offset: usize) -> Option<&Run> {
        self.runs.binary_search_by_key(&offset, |run| run.mark).ok().map(|position| &self.runs[position])
    }

    /// The items of a run, each followed by its comma.
    pub(crate) fn items(&self, run: &Run) -> Vec<u8> {
        self.text.get(run.range.start..run.range.end + 1)
    }

    /// Turns an error in [`items`](Self::items) into one that [`offset_of`](Self::offset_of) can place.
    pub(crate) fn within(&self, run: &Run, mut error: Box<ReadError>) -> Box<ReadError> {
        error.offset += self.past_outline() + run.range.start;
        error
    }

    /// The offsets from here on are not the outline's, and count in the text.
    fn past_outline(&self) -> usize {
        self.text.len() + 1
    }
}
