//! The successors of each vertex, written out.

use super::digraph::{Digraph, checked_order, each_successor};
use crate::engine::Mem;
use crate::engine::memory::words;

/// The words that [`Successors::of`] keeps for so many sources and arcs, where an arc counts each time it is given.
pub const fn successors_words(sources: usize, arcs: usize) -> usize {
    words::<usize>(sources.saturating_add(1)).saturating_add(words::<u32>(arcs))
}

/// For each vertex in the first side of a graph, the positions in the second side of its successors, in order.
#[derive(Clone, Copy, Default)]
pub struct Successors<'m> {
    starts: &'m [usize],
    targets: &'m [u32],
}

impl<'m> Successors<'m> {
    /// `sources` is the size of the first side. On a shortage there is no arc.
    pub fn of(sources: usize, graph: &dyn Digraph, mem: &mut Mem<'m>) -> Self {
        checked_order(graph, mem).and_then(|_| Self::write(sources, graph, mem)).unwrap_or_default()
    }

    fn write(sources: usize, graph: &dyn Digraph, mem: &mut Mem<'m>) -> Option<Self> {
        let (starts, mut given) = (mem.filled(sources + 1, 0)?, 0_usize);
        (0..sources)
            .for_each(|source| each_successor(graph, source, mem, |_| given = given.saturating_add(1)));
        let targets = mem.take::<u32>(given)?;
        for source in 0..sources {
            let (own, mut len) = (&mut targets[starts[source]..], 0);
            each_successor(graph, source, mem, |target| {
                if let Some(slot) = own.get_mut(len) {
                    *slot = (target - sources) as u32;
                    len += 1;
                }
            });
            starts[source + 1] = starts[source] + sort_without_repeats(&mut own[..len]);
        }
        Some(Self { starts, targets })
    }

    #[inline(always)]
    pub fn size(&self, source: usize) -> usize {
        self.starts.get(source + 1).map_or(0, |end| end - self.starts[source])
    }

    /// The position of a successor, which must be there.
    #[inline(always)]
    pub fn member(&self, source: usize, nth: usize) -> usize {
        self.targets[self.starts[source] + nth] as usize
    }
}

/// Moves the different values to the front, in order, and gives their number.
fn sort_without_repeats(values: &mut [u32]) -> usize {
    values.sort_unstable();
    let mut kept = values.len().min(1);
    for nth in 1..values.len() {
        values[kept] = values[nth];
        kept += usize::from(values[kept] != values[kept - 1]);
    }
    kept
}
