//! Functional graphs that are all circuits, or all trees.
//!
//! A walk from successor to successor waits for each load. These routines keep many loads in flight.

use super::{NONE, Spread};
use crate::engine::Mem;

/// Up to this many vertices, one word tells which were visited.
pub(super) const FEW: usize = 64;

/// Set in the successor of a vertex that a walk has left, which puts it out of range.
const VISITED: u32 = 1 << 31;

pub(super) const MOST_WALKED: usize = VISITED as usize - 1;

/// A walk goes from one multiple of this to the next that it meets.
const SPACING: usize = 64;

const WALKERS: usize = 8;

#[inline(always)]
pub(super) fn add_circuit(circuits: &mut Spread, length: usize, first: usize, other: usize) {
    circuits.add(length, [first as u32, if other == first { NONE } else { other as u32 }]);
}

/// The circuits of a permutation of up to [`FEW`] vertices and how many are loops, or `None` for any other graph.
#[inline(always)]
pub(super) fn few_circuits(n: usize, mut successor: impl FnMut(usize) -> usize) -> Option<(Spread, usize)> {
    let mut unvisited = u64::MAX.unbounded_shr((FEW - n) as u32);
    let (mut circuits, mut loops) = (Spread::default(), 0);
    while unvisited != 0 {
        let first = unvisited.trailing_zeros() as usize;
        let (mut vertex, mut last, mut length) = (first, first, 0);
        while vertex < n && unvisited >> vertex & 1 != 0 {
            unvisited ^= 1 << vertex;
            (last, vertex, length) = (vertex, successor(vertex), length + 1);
        }
        if vertex != first {
            return None;
        }
        add_circuit(&mut circuits, length, first, last);
        loops += usize::from(length == 1);
    }
    Some((circuits, loops))
}

/// The same for up to [`MOST_WALKED`].
pub(super) fn circuits(successors: &mut [u32], mem: Mem<'_>) -> Option<Spread> {
    if successors.len() > MOST_WALKED {
        return None;
    }
    let circuits = mark_circuits(successors, mem);
    successors.iter_mut().for_each(|next| *next &= !VISITED);
    circuits
}

#[inline(always)]
fn leave(successors: &mut [u32], vertex: usize) -> Option<usize> {
    let cell = successors.get_mut(vertex)?;
    Some(core::mem::replace(cell, *cell | VISITED) as usize)
}

fn mark_circuits(successors: &mut [u32], mut mem: Mem<'_>) -> Option<Spread> {
    let (n, mut circuits, mut covered) = (successors.len(), Spread::default(), 0);
    if n >= WALKERS * SPACING {
        let (ends, lengths) = (mem.take(n.div_ceil(SPACING))?, mem.take(n.div_ceil(SPACING))?);
        walk_stretches(successors, ends, lengths)?;
        for first in 0..ends.len() {
            if ends[first] & VISITED == 0 {
                let length = close(ends, first, |stretch| lengths[stretch] as usize)?;
                add_circuit(
                    &mut circuits,
                    length,
                    first * SPACING,
                    (successors[first * SPACING] & !VISITED) as usize,
                );
                covered += length;
            }
        }
    }
    for first in 0..n {
        if covered == n {
            break;
        }
        if let next @ ..VISITED = successors[first] {
            let length = close(successors, first, |_| 1)?;
            add_circuit(&mut circuits, length, first, next as usize);
            covered += length;
        }
    }
    Some(circuits)
}

/// Walks from `first` and adds up the weights, unless the walk fails to come back.
#[inline(always)]
fn close(successors: &mut [u32], first: usize, weight: impl Fn(usize) -> usize) -> Option<usize> {
    let (mut vertex, mut total) = (first, 0);
    loop {
        let next = leave(successors, vertex)?;
        (vertex, total) = (next, total + weight(vertex));
        if vertex == first {
            return Some(total);
        }
    }
}

/// For the stretch from each multiple of [`SPACING`], finds the stretch that follows and its own length.
fn walk_stretches(successors: &mut [u32], ends: &mut [u32], lengths: &mut [u32]) -> Option<()> {
    let mut stretches: [usize; WALKERS] = core::array::from_fn(|walker| walker);
    let mut places = stretches.map(|stretch| stretch * SPACING);
    // While a stretch is being walked, its length holds the round in which that began.
    let (mut begun, mut round) = (WALKERS, 0);
    lengths[..WALKERS].fill(0);
    let idle = 'rounds: loop {
        round += 1;
        for (walker, place) in places.iter_mut().enumerate() {
            *place = leave(successors, *place)?;
            if place.is_multiple_of(SPACING) {
                let stretch = stretches[walker];
                (ends[stretch], lengths[stretch]) = ((*place / SPACING) as u32, round - lengths[stretch]);
                if begun == ends.len() {
                    break 'rounds walker;
                }
                (stretches[walker], *place, lengths[begun]) = (begun, begun * SPACING, round);
                begun += 1;
            }
        }
    };
    for (walker, (stretch, mut place)) in
        stretches.into_iter().zip(places).enumerate().filter(|&(walker, _)| walker != idle)
    {
        let mut length = round - u32::from(walker > idle) - lengths[stretch];
        while length == 0 || !place.is_multiple_of(SPACING) {
            (place, length) = (leave(successors, place)?, length + 1);
        }
        (ends[stretch], lengths[stretch]) = ((place / SPACING) as u32, length);
    }
    Some(())
}

pub(super) fn count_loops(successors: &[u32]) -> usize {
    successors.iter().enumerate().map(|(vertex, &next)| u32::from(next == vertex as u32)).sum::<u32>()
        as usize
}

/// The number of loops, if every vertex leads to one.
///
/// Each round points every vertex to the third ancestor, which at least triples the distance spanned.
pub(super) fn count_trees(successors: &[u32], mut mem: Mem<'_>) -> Option<usize> {
    let ancestors = mem.take::<u32>(successors.len())?;
    ancestors.copy_from_slice(successors);
    for _ in 0..successors.len().max(1).ilog(3) + 2 {
        let mut moved = 0;
        for vertex in 0..ancestors.len() {
            let second = *ancestors.get(ancestors[vertex] as usize)?;
            let third = *ancestors.get(second as usize)?;
            (ancestors[vertex], moved) = (third, moved | second ^ third);
        }
        if moved == 0 {
            // A circuit may have shrunk to a loop.
            let roots = count_loops(successors);
            return (count_loops(ancestors) == roots).then_some(roots);
        }
    }
    None
}
