//! The components of a path or a chain, each as its first and its last vertex.

use super::{tail, word};
use crate::engine::Mem;
use crate::engine::graph::digraph::arrays;
use crate::engine::simd::vectorize_if;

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
pub fn run_list<'m, F: FnMut(usize) -> bool, G: FnMut(usize) -> bool>(
    n: usize,
    links: impl Fn(usize, usize) -> F,
    loops: impl Fn(usize, usize) -> G,
    mem: &mut Mem<'m>,
) -> RunList<'m> {
    let (Some(last), Some(firsts), Some(lasts)) =
        (n.checked_sub(1), mem.take(n + BATCH), mem.take(n + BATCH))
    else {
        return RunList::default();
    };
    vectorize_if(
        last >= 64,
        #[inline(always)]
        move || {
            let (mut opened, mut closed, mut entered) = (0, 0, 0);
            for start in (0..n).step_by(64) {
                let (linked, looped) = if start + 64 <= last {
                    (word(links(start, 64)), word(loops(start, 64)))
                } else {
                    (tail(start, last - start, &links), tail(start, n - start, &loops))
                };
                entered |= linked << 1;
                opened += write(&mut firsts[opened..], start, (linked | looped) & !entered);
                closed += write(&mut lasts[closed..], start, (entered | looped) & !linked);
                entered = linked >> 63;
            }
            RunList { firsts: &firsts[..opened], lasts: &lasts[..closed] }
        },
    )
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
