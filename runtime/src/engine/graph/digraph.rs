//! A digraph that is asked for its arcs, so that none is ever stored.

use super::NONE;
use crate::engine::Mem;
use crate::engine::context::Fault;

/// A final graph over the vertices `0..order()`, of which only those that an arc touches count.
pub trait Digraph {
    /// The number of vertices of the initial graph.
    fn order(&self) -> usize;

    /// The next successor of `vertex`. `cursor` is 0 before the first. A successor may be given twice.
    fn successor(&self, vertex: usize, cursor: &mut u64, mem: Mem<'_>) -> Option<usize>;
}

/// The order of `graph`, if its vertices can be numbered in 32 bits.
pub(super) fn checked_order(graph: &dyn Digraph, mem: &Mem<'_>) -> Option<usize> {
    let order = graph.order();
    if order >= NONE as usize {
        mem.cx().fail(Fault::TooManyItems);
        return None;
    }
    Some(order)
}

#[inline]
pub(super) fn each_successor(
    graph: &dyn Digraph,
    vertex: usize,
    mem: &mut Mem<'_>,
    mut visit: impl FnMut(usize),
) {
    let mut cursor = 0;
    while let Some(successor) = graph.successor(vertex, &mut cursor, mem.rest()) {
        visit(successor);
    }
}

/// Words for `count` arrays that have a `u32` for each of `n` vertices and two to spare.
pub(super) const fn arrays(count: usize, n: usize) -> usize {
    crate::engine::memory::words::<u32>(n.saturating_add(2)).saturating_mul(count)
}

/// Groups the vertices by label, in increasing order within a group, and skips those labelled [`NONE`].
#[derive(Clone, Copy)]
pub(super) struct Groups<'m> {
    members: &'m [u32],
    starts: &'m [u32],
}

impl<'m> Groups<'m> {
    pub(super) const EMPTY: Self = Self { members: &[], starts: &[0] };

    pub(super) fn new(labels: &[u32], count: usize, mem: &mut Mem<'m>) -> Option<Self> {
        let members = mem.take::<u32>(labels.len())?;
        let starts = mem.filled(count + 1, 0_u32)?;
        let labelled = || labels.iter().enumerate().filter(|&(_, &label)| label != NONE);
        labelled().for_each(|(_, &label)| starts[label as usize] += 1);
        let mut end = 0;
        for start in starts.iter_mut() {
            end += *start;
            *start = end;
        }
        for (vertex, &label) in labelled().rev() {
            starts[label as usize] -= 1;
            members[starts[label as usize] as usize] = vertex as u32;
        }
        Some(Self { members, starts })
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn get(&self, label: usize) -> &'m [u32] {
        &self.members[self.starts[label] as usize..self.starts[label + 1] as usize]
    }
}

/// A number for each component or path.
#[derive(Clone, Copy)]
pub struct ByRow<'m, T>(pub(super) &'m [T]);

impl<T: Copy + Default> ByRow<'_, T> {
    /// Gives 0 after a shortage.
    #[inline]
    pub fn get(&self, row: usize) -> T {
        self.0.get(row).copied().unwrap_or_default()
    }
}
