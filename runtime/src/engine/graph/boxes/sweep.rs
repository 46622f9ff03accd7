//! Sweeps that meet the boxes in the order of their starts on the first axis.

use super::{ABSENT, Axis, Span, Visit, by_start, meet};
use crate::engine::Mem;
use crate::engine::exact::big;
use crate::engine::keys::sorted_positions;

/// Gives `None` if it was stopped.
pub(super) fn line(spans: &[Span], visit: Visit<'_>, mut mem: Mem<'_>) -> Option<()> {
    let order = by_start(spans, &mut mem);
    let open = mem.take::<u32>(order.len())?;
    let (mut count, mut reach) = (0, i64::MIN);
    for &item in order {
        let span = spans[item as usize];
        let before = if span[0] < reach { count } else { 0 };
        count = 0;
        for place in 0..before {
            let other = open[place];
            open[count] = other;
            count += usize::from(span[0] < spans[other as usize][1]);
            if meet(span, spans[other as usize]) {
                report(item, other, visit, &mut mem)?;
            }
        }
        open[count] = item;
        (count, reach) = (count + 1, reach.max(span[1]));
    }
    Some(())
}

/// Keeps the boxes that the sweep is in by their start on the second axis, and drops one that it
/// has left when a search next finds it. Gives `None` if it was stopped.
pub(super) fn plane(axes: &[Axis<'_>], visit: Visit<'_>, mut mem: Mem<'_>) -> Option<()> {
    let (xs, ys) = (&*axes[0].spans, &*axes[1].spans);
    // An empty span goes first among those with its start, so that it is not tried against them.
    let empty_first =
        |item: usize, _: Mem<'_>| big(2 * i128::from(xs[item][0]) + i128::from(xs[item][0] < xs[item][1]));
    let by_x = if axes[0].has_empty {
        sorted_positions(xs.len(), empty_first, &mut mem)
    } else {
        by_start(xs, &mut mem)
    };
    let by_y = by_start(ys, &mut mem);
    let (leaves, starts) = (mem.filled(xs.len(), 0_u32)?, mem.take::<i64>(by_y.len())?);
    for (leaf, &item) in by_y.iter().enumerate() {
        (leaves[item as usize], starts[leaf]) = (leaf as u32, ys[item as usize][0]);
    }
    let mut open = Ends::new(by_y.len(), &mut mem)?;
    if mem.cx().fault().is_some() {
        return None;
    }
    for &item in by_x.iter().filter(|&&item| axes.iter().all(|axis| axis.spans[item as usize] != ABSENT)) {
        let at = item as usize;
        let mut leaf = starts.partition_point(|&start| start < ys[at][1]);
        while let Some(found) = open.last_above(ys[at][0], leaf) {
            let other = by_y[found] as usize;
            if xs[other][1] <= xs[at][0] {
                open.remove(found);
            } else if axes.iter().all(|axis| meet(axis.spans[at], axis.spans[other])) {
                report(item, other as u32, visit, &mut mem)?;
            }
            leaf = found;
        }
        open.insert(leaves[at] as usize, ys[at][1]);
    }
    Some(())
}

fn report(a: u32, b: u32, visit: Visit<'_>, mem: &mut Mem<'_>) -> Option<()> {
    visit(a as usize, b as usize, mem.rest()).then_some(())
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
