//! Chooses the stretches of a long list that a large record can leave out of its outline.

use std::ops::Range;

/// The fewest bytes in a run.
pub const SHORTEST_RUN: usize = 1 << 16;

/// Up to this length, a run of an outer list replaces those of the lists within it.
const LONGEST_RUN: usize = 1 << 20;

#[derive(Default)]
pub struct Runs(pub Vec<Range<usize>>);

impl Runs {
    /// Takes note of the commas in `plain`, which is at `offset` and directly within a list.
    /// `next_start` is that list's own: where its next run starts.
    pub fn note(&mut self, next_start: &mut Option<usize>, offset: usize, plain: &[u8]) {
        let is_comma = |&byte: &u8| byte == b',';
        let Some((first, last)) = plain.iter().position(is_comma).zip(plain.iter().rposition(is_comma))
        else {
            return;
        };
        let run = *next_start.get_or_insert(offset + first + 1)..offset + last;
        if run.len() < SHORTEST_RUN {
            return;
        }
        *next_start = Some(run.end + 1);
        let before = self.0.partition_point(|other| other.start < run.start);
        if before == self.0.len() || run.len() <= LONGEST_RUN {
            self.0.truncate(before);
            self.0.push(run);
        }
    }
}
