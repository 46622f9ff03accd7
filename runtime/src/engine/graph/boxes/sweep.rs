//! Sweeps that meet the boxes in the order of their starts on the first axis.
//!
//! Each gives how many boxes it has paired with all those before them, or `None` if it was stopped. It gives up
//! once it has tried too many pairs in vain, as a third axis or a span that ends before it starts can make it.

use super::{ABSENT, Axis, Span, Visit, by_start, meet, overlap};
use crate::engine::Mem;
use crate::engine::exact::big;
use crate::engine::keys::sorted_positions;

/// The pairs that may be tried in vain for each box.
const PATIENCE: u64 = 32;

#[cfg_attr(not(optimised), inline)]
pub(super) fn order<'m>(axis: &Axis<'_>, mem: &mut Mem<'m>) -> &'m [u32] {
    // An empty span goes first among those with its start, so that it is not tried against them.
    let empty_first = |item: usize, _: Mem<'_>| {
        let span @ [start, end] = axis.spans[item];
        (span != ABSENT).then(|| big(2 * i128::from(start) + i128::from(start < end)))
    };
    if axis.has_empty {
        sorted_positions(axis.spans.len(), empty_first, mem)
    } else {
        by_start(axis.spans, mem)
    }
}

pub(super) fn line(spans: &[Span], order: &[u32], visit: Visit<'_>, mut mem: Mem<'_>) -> Option<usize> {
    let open = mem.take::<u32>(order.len())?;
    let (mut count, mut reach, mut in_vain) = (0, i64::MIN, 0);
    for (swept, &item) in order.iter().enumerate() {
        if in_vain > PATIENCE * order.len() as u64 {
            return Some(swept);
        }
        let span = spans[item as usize];
        let before = if span[0] < reach { count } else { 0 };
        count = 0;
        for place in 0..before {
            let other = open[place];
            open[count] = other;
            count += usize::from(span[0] < spans[other as usize][1]);
            if meet(span, spans[other as usize]) {
                visit(item as usize, other as usize, mem.rest()).then_some(())?;
            } else {
                in_vain += 1;
            }
        }
        open[count] = item;
        (count, reach) = (count + 1, reach.max(span[1]));
    }
    Some(order.len())
}

/// Keeps the boxes that the sweep is in by their start on the second axis, and drops one that it has left when
/// a search next finds it. Unless the boxes have no other axes than these, any pair may be in vain.
#[cfg_attr(not(optimised), inline)]
pub(super) fn plane(
    axes: &[Axis<'_>],
    has_all_axes: bool,
    order: &[u32],
    visit: Visit<'_>,
    mut mem: Mem<'_>,
) -> Option<usize> {
    let (xs, ys) = (&*axes[0].spans, &*axes[1].spans);
    let by_y = by_start(ys, &mut mem);
    let (leaves, starts) = (mem.filled(xs.len(), 0_u32)?, mem.take::<i64>(by_y.len())?);
    for (leaf, &item) in by_y.iter().enumerate() {
        (leaves[item as usize], starts[leaf]) = (leaf as u32, ys[item as usize][0]);
    }
    let (mut open, mut in_vain) = (Ends::new(by_y.len(), &mut mem)?, 0);
    if mem.cx().fault().is_some() {
        return None;
    }
    for (swept, at) in order.iter().map(|&item| item as usize).enumerate() {
        if in_vain > PATIENCE * order.len() as u64 {
            return Some(swept);
        }
        if axes.iter().any(|axis| axis.spans[at] == ABSENT) {
            continue;
        }
        let mut leaf = starts.partition_point(|&start| start < ys[at][1]);
        while let Some(found) = open.last_above(ys[at][0], leaf) {
            let other = by_y[found] as usize;
            if xs[other][1] <= xs[at][0] {
                open.remove(found);
            } else if overlap(axes, at, other) {
                visit(at, other, mem.rest()).then_some(())?;
                in_vain += u64::from(!has_all_axes);
            } else {
                in_vain += 1;
            }
            leaf = found;
        }
        open.insert(leaves[at] as usize, ys[at][1]);
    }
    Some(order.len())
}

const FAN: usize = 8;

/// A tree in which each node holds the greatest end below each of its children.
struct Ends<'m> {
    nodes: &'m mut [[i64; FAN]],
    /// The first node of each level, leaves first.
    levels: [usize; 12],
    height: usize,
}

impl<'m> Ends<'m> {
    fn new(leaves: usize, mem: &mut Mem<'m>) -> Option<Self> {
        let (mut levels, mut height, mut total, mut width) = ([0; 12], 0, 0, leaves);
        while height == 0 || width > 0 {
            width /= FAN;
            levels[height] = total;
            (height, total) = (height + 1, total + width + 1);
        }
        Some(Self { nodes: mem.filled(total, [i64::MIN; FAN])?, levels, height })
    }

    fn insert(&mut self, mut place: usize, end: i64) {
        for first in &self.levels[..self.height] {
            let slot = &mut self.nodes[first + place / FAN][place % FAN];
            *slot = end.max(*slot);
            place /= FAN;
        }
    }

    fn remove(&mut self, mut place: usize) {
        let mut greatest = i64::MIN;
        for first in &self.levels[..self.height] {
            let node = &mut self.nodes[first + place / FAN];
            node[place % FAN] = greatest;
            greatest = node.iter().copied().fold(i64::MIN, i64::max);
            place /= FAN;
        }
    }

    /// The last leaf before `place` whose end exceeds `bound`.
    fn last_above(&self, bound: i64, mut place: usize) -> Option<usize> {
        let above = |level: usize, node: usize| {
            let ends = self.nodes[self.levels[level] + node].iter().enumerate();
            ends.fold(0_u32, |bits, (child, &end)| bits | u32::from(end > bound) << child)
        };
        for level in 0..self.height {
            let earlier = above(level, place / FAN) & ((1 << (place % FAN)) - 1);
            place /= FAN;
            if earlier != 0 {
                let top = place * FAN + earlier.ilog2() as usize;
                return Some(
                    (0..level)
                        .rev()
                        .fold(top, |node, level| node * FAN + above(level, node).ilog2() as usize),
                );
            }
        }
        None
    }
}
