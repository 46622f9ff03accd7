//! The components of a path or a chain, each as its first and its last vertex.

use super::bits::{Spell, each_word, speller, word};
use crate::engine::Mem;
use crate::engine::graph::digraph::arrays;
use crate::engine::simd::vectorize;

/// The words that [`run_list`] keeps.
pub const fn run_list_words(n: usize) -> usize {
    arrays(2, n.saturating_add(BATCH))
}

/// Bits are turned into positions so many at a time, whether or not they are there, to save branches.
const BATCH: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct RunList<'m> {
    firsts: &'m [u32],
    lasts: &'m [u32],
}

/// The components of the graph that [`link_runs`](super::link_runs) measures, if it is not closed.
#[inline]
pub fn run_list<'m, F: Fn(usize) -> bool, G: Fn(usize) -> bool>(
    n: usize,
    links: impl Fn(usize, usize) -> F + Copy,
    loops: impl Fn(usize, usize) -> G + Copy,
    mem: &mut Mem<'m>,
) -> RunList<'m> {
    let room = n.saturating_add(BATCH);
    let (Some(last), Some(firsts), Some(lasts)) = (n.checked_sub(1), mem.take(room), mem.take(room)) else {
        return RunList::default();
    };
    let mut writer = Writer { firsts, lasts, opened: 0, closed: 0, entered: 0 };
    if n <= 64 {
        writer.push(0, word(last, links), word(n, loops));
    } else {
        writer.push_all(n, &speller(links), &speller(loops));
    }
    RunList { firsts: &writer.firsts[..writer.opened], lasts: &writer.lasts[..writer.closed] }
}

struct Writer<'m> {
    firsts: &'m mut [u32],
    lasts: &'m mut [u32],
    opened: usize,
    closed: usize,
    /// Whether a link leads to the next vertex.
    entered: u64,
}

impl Writer<'_> {
    #[inline(always)]
    fn push(&mut self, start: usize, links: u64, loops: u64) {
        let entered = self.entered | links << 1;
        self.opened += write(&mut self.firsts[self.opened..], start, (links | loops) & !entered);
        self.closed += write(&mut self.lasts[self.closed..], start, (entered | loops) & !links);
        self.entered = links >> 63;
    }

    fn push_all(&mut self, n: usize, links: Spell<'_>, loops: Spell<'_>) {
        vectorize(
            #[inline(always)]
            || {
                each_word(
                    n,
                    links,
                    loops,
                    #[inline(always)]
                    |start, links, loops| self.push(start, links, loops),
                )
            },
        );
    }
}

/// Writes the positions of the set bits, and tells how many they are.
#[inline(always)]
fn write(positions: &mut [u32], start: usize, mut bits: u64) -> usize {
    let count = bits.count_ones() as usize;
    for batch in positions.as_chunks_mut::<BATCH>().0.iter_mut().take(count.div_ceil(BATCH)) {
        for position in batch {
            *position = (start as u32).wrapping_add(bits.trailing_zeros());
            bits &= bits.wrapping_sub(1);
        }
    }
    count
}

impl RunList<'_> {
    #[inline]
    pub fn count(&self) -> usize {
        self.firsts.len()
    }

    #[inline]
    pub fn size(&self, run: usize) -> usize {
        (self.lasts[run] - self.firsts[run]) as usize + 1
    }

    #[inline]
    pub fn member(&self, run: usize, nth: usize) -> usize {
        self.firsts[run] as usize + nth
    }
}
