//! A search for overlaps on all axes at once, for the boxes that defeat a sweep.
//!
//! A balanced tree halves the boxes at each node, and keeps the hull of each half. Every other level takes the
//! least crowded axis, which suits real layouts. The levels between take each end of each axis in turn, as in a
//! k-d tree, so that with `d` axes no search visits more than O(n^(1 - 1/4d)) nodes in vain.

use core::ops::Range;

use super::{ABSENT, ReadAxis, Span, Visit, crowding, meet};
use crate::engine::Mem;
use crate::engine::graph::NONE;
use crate::engine::graph::digraph::arrays;
use crate::engine::keys::linear_words;

/// The most boxes in a leaf.
const LEAF: usize = 8;

/// For more than `LEAF` boxes, which have `spans` sides in all.
pub(super) const fn hulls_words(n: usize, spans: usize) -> usize {
    linear_words(spans, 4, 0).saturating_add(arrays(2, n))
}

pub(super) struct Hulls<'m> {
    axes: usize,
    /// Axis by axis.
    spans: &'m [Span],
    /// The boxes, leaf by leaf.
    items: &'m [u32],
    /// Node by node. The root is node 1, and node `i` has the children `2i` and `2i + 1`.
    hulls: &'m [Span],
    leaves: usize,
}

/// The places of the boxes below `node`, of `n` in all.
fn share(node: usize, n: usize) -> Range<usize> {
    let level = node.ilog2();
    let start = |nth: usize| ((nth as u64 * n as u64) >> level) as usize;
    start(node - (1 << level))..start(node - (1 << level) + 1)
}

impl<'m> Hulls<'m> {
    #[cfg_attr(not(optimised), inline)]
    pub(super) fn new(n: usize, axes: usize, read: ReadAxis<'_>, mem: &mut Mem<'m>) -> Option<Self> {
        let leaves = n.div_ceil(LEAF).next_power_of_two();
        let spans = mem.take::<Span>(n.saturating_mul(axes))?;
        let (items, hulls) = (mem.take::<u32>(n)?, mem.filled(2 * leaves * axes, ABSENT)?);
        spans.chunks_mut(n).enumerate().for_each(|(axis, spans)| read(axis, spans, mem.rest()));
        items.iter_mut().zip(0..).for_each(|(item, position)| *item = position);
        let span = |axis: usize, item: u32| spans[axis * n + item as usize];
        for node in 1..leaves {
            let (level, below) = (node.ilog2() as usize, &mut items[share(node, n)]);
            let crowded = |&axis: &usize| crowding(below.len(), 32, |place| span(axis, below[place]));
            let (axis, end) = match level % 2 {
                0 => ((0..axes).min_by_key(crowded)?, 0),
                _ => (level / 2 % axes, level / 2 / axes % 2),
            };
            below.select_nth_unstable_by_key(share(2 * node, n).len(), |&item| span(axis, item)[end]);
        }
        let joined = |a: Span, b: Span| [a[0].min(b[0]), a[1].max(b[1])];
        for (node, axis) in (1..2 * leaves).rev().flat_map(|node| (0..axes).map(move |axis| (node, axis))) {
            hulls[node * axes + axis] = match node < leaves {
                true => joined(hulls[2 * node * axes + axis], hulls[(2 * node + 1) * axes + axis]),
                false => items[share(node, n)].iter().map(|&item| span(axis, item)).fold(ABSENT, joined),
            };
        }
        Some(Self { axes, spans, items, hulls, leaves })
    }

    /// Pairs each box of `order`, but for the first `done`, with those before it. Gives `None` if it was stopped.
    pub(super) fn search(
        &self,
        order: &[u32],
        done: usize,
        visit: Visit<'_>,
        mut mem: Mem<'_>,
    ) -> Option<()> {
        let n = self.items.len();
        let turns = mem.filled(n, NONE)?;
        order.iter().zip(0..).for_each(|(&item, turn)| turns[item as usize] = turn);
        for item in order[done..].iter().map(|&item| item as usize) {
            let mut node = 1;
            while node > 0 {
                if self.meets(item, |axis| self.hulls[node * self.axes + axis]) {
                    if node < self.leaves {
                        node *= 2;
                        continue;
                    }
                    for other in self.items[share(node, n)].iter().map(|&other| other as usize) {
                        if turns[other] < turns[item] && self.meets(item, |axis| self.spans[axis * n + other])
                        {
                            visit(item, other, mem.rest()).then_some(())?;
                        }
                    }
                }
                // Up past the right children, and then to the right.
                node >>= node.trailing_ones();
                node += usize::from(node > 0);
            }
        }
        Some(())
    }

    #[inline(always)]
    fn meets(&self, item: usize, side: impl Fn(usize) -> Span) -> bool {
        (0..self.axes).all(|axis| meet(self.spans[axis * self.items.len() + item], side(axis)))
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{Random, with_words};

    #[test]
    fn a_search_visits_exactly_the_pairs_that_overlap() {
        let mut random = Random::new(9);
        for (n, axes) in [(9, 1), (16, 2), (17, 3), (150, 4)] {
            let mut side = |_| [0, 12].map(|end| end + random.below(30) as i64);
            let sides: Vec<Span> = (0..n * axes).map(&mut side).collect();
            let (order, mut found) = (Vec::from_iter(0..n as u32), Vec::new());
            with_words(hulls_words(n, n * axes), |mut mem| {
                let read: ReadAxis<'_> = &mut |axis, spans, _| spans.copy_from_slice(&sides[axis * n..][..n]);
                let visit: Visit<'_> = &mut |a, b, _| {
                    found.push((a, b));
                    true
                };
                Hulls::new(n, axes, read, &mut mem).unwrap().search(&order, 2, visit, mem).unwrap();
            });
            found.sort_unstable();
            let overlap = |&(a, b): &(usize, usize)| {
                sides.chunks(n).all(|sides| sides[a][0] < sides[b][1] && sides[b][0] < sides[a][1])
            };
            assert_eq!(
                found,
                (2..n).flat_map(|a| (0..a).map(move |b| (a, b))).filter(overlap).collect::<Vec<_>>()
            );
        }
    }
}
