//! Intervals and boxes that overlap.
//!
//! Two spans overlap when each starts before the other ends, whether or not either is empty.

mod arcs;
mod count;
mod hulls;
mod intervals;
mod parity;
mod sweep;

pub use arcs::{boxes, boxes_words};
pub use count::{count_overlaps, count_overlaps_words};
pub use intervals::{interval_components, interval_figures, intervals_words};

use hulls::{Hulls, hulls_words};
use parity::Finding;

use super::NONE;
use super::digraph::arrays;
use super::ranks::{ranks, select_words};
use crate::engine::exact::{Num, big};
use crate::engine::keys::{linear_words, sorted_positions};
use crate::engine::simd::vectorize_if;
use crate::engine::{Fault, Mem, scan};

/// A start and an end.
type Span = [i64; 2];

/// The span of an item that is left out. It overlaps nothing.
const ABSENT: Span = [i64::MAX, i64::MIN];

/// The most axes that a sweep uses to tell boxes apart.
const AXES: usize = 3;

/// Up to this many boxes, trying every pair beats sorting.
const FEW: usize = 24;

/// How many boxes the search for a partner skips at once.
const BLOCK: usize = 512;

/// Is told of two positions, and answers whether to go on.
type Visit<'v> = &'v mut dyn FnMut(usize, usize, Mem<'_>) -> bool;

type ReadAxis<'r> = &'r mut dyn FnMut(usize, &mut [Span], Mem<'_>);

/// For `n` boxes that have `spans` sides in all.
const fn overlaps_words(n: usize, spans: usize) -> usize {
    // Ranking the ends takes more than the bitmap or the sweep.
    linear_words(spans, 2, 256).saturating_add(arrays(2, n)).saturating_add(select_words(n.saturating_mul(2)))
}

/// Fills `spans` with the ends, or with their ranks if one does not fit.
#[inline(always)]
fn read<S: Num, E: Num>(
    spans: &mut [Span],
    span: impl Fn(usize, Mem<'_>) -> Option<(S, E)>,
    mut mem: Mem<'_>,
) {
    let mut is_wide = false;
    for (item, slot) in spans.iter_mut().enumerate() {
        *slot = span(item, mem.rest()).map_or(ABSENT, |(start, end)| {
            is_wide |= i64::try_from(start.get()).is_err() | i64::try_from(end.get()).is_err();
            [start.get() as i64, end.get() as i64]
        });
    }
    if is_wide {
        read_ranks(spans, &|item, mem| span(item, mem).map(|(start, end)| [start.get(), end.get()]), mem);
    }
}

#[cold]
#[cfg_attr(not(optimised), inline)]
fn read_ranks(spans: &mut [Span], span: &dyn Fn(usize, Mem<'_>) -> Option<[i128; 2]>, mut mem: Mem<'_>) {
    if spans.len() > NONE as usize / 2 {
        return mem.cx().fail(Fault::TooManyItems);
    }
    let end = |end: usize, mem: Mem<'_>| span(end / 2, mem).map(|ends| big(ends[end % 2]));
    let Some(ranks) = ranks(2 * spans.len(), end, &mut mem) else { return spans.fill(ABSENT) };
    for (slot, ends) in spans.iter_mut().zip(ranks.as_chunks::<2>().0) {
        *slot = if ends[0] == NONE { ABSENT } else { ends.map(i64::from) };
    }
}

/// The spans of the boxes on one axis.
#[derive(Default)]
struct Axis<'m> {
    spans: &'m mut [Span],
    low: i64,
    high: i64,
    /// Whether a span that is not absent fails to end after it starts.
    has_empty: bool,
}

impl<'m> Axis<'m> {
    fn new(spans: &'m mut [Span]) -> Self {
        let (low, high, has_empty) = vectorize_if(
            spans.len() > FEW,
            #[inline(always)]
            || {
                let (mut low, mut high, mut empty) = (i64::MAX, i64::MIN, 0_u64);
                for &[start, end] in spans.iter() {
                    (low, high) = (low.min(start), high.max(end));
                    empty |= u64::from((start >= end) & ((start != ABSENT[0]) | (end != ABSENT[1])));
                }
                (low, high, empty != 0)
            },
        );
        Self { spans, low, high, has_empty }
    }

    fn crowding(&self) -> usize {
        crowding(self.spans.len(), 1024, |item| self.spans[item])
    }
}

/// How many pairs overlap in a sample of up to `most`.
fn crowding(n: usize, most: usize, span: impl Fn(usize) -> Span) -> usize {
    let sample = |step: usize| {
        let fraction = u64::from((step as u32).wrapping_mul(0x9e37_79b9));
        span(((fraction * n as u64) >> 32) as usize)
    };
    (0..n.min(most)).filter(|&step| meet(sample(step), sample(step * step + 1))).count()
}

#[inline(always)]
fn meet(a: Span, b: Span) -> bool {
    (a[0] < b[1]) & (b[0] < a[1])
}

/// Visits each pair of boxes that overlap on every axis, and with more than three axes perhaps others.
/// It visits a pair once, unless the search is for `any` one.
#[cfg_attr(not(optimised), inline)]
fn find_overlaps(
    n: usize,
    count: usize,
    any: bool,
    read: ReadAxis<'_>,
    visit: Visit<'_>,
    mut mem: Mem<'_>,
) -> Option<()> {
    if n < 2 {
        return None;
    }
    let mut held: [Axis<'_>; AXES + 1] = Default::default();
    for axis in 0..count {
        let slot = axis.min(AXES);
        let spans = if axis > AXES { core::mem::take(&mut held[slot].spans) } else { mem.take(n)? };
        read(axis, spans, mem.rest());
        held[slot] = Axis::new(spans);
        if axis >= AXES {
            held.sort_unstable_by_key(Axis::crowding);
        }
    }
    let axes = &mut held[..count.min(AXES)];
    match parity::probe(axes, any, mem.rest())? {
        Finding::Apart => return None,
        Finding::Overlapped(item) => {
            partners(axes, item).all(|other| visit(item, other, mem.rest())).then_some(())?;
        }
        Finding::Nothing => {}
    }
    if n <= FEW || count == 0 {
        let mut pairs = (1..n).flat_map(|b| (0..b).map(move |a| (a, b)));
        return pairs.all(|(a, b)| !overlap(axes, a, b) || visit(a, b, mem.rest())).then_some(());
    }
    if count > 2 {
        axes.sort_unstable_by_key(Axis::crowding);
    }
    let order = sweep::order(&axes[0], &mut mem);
    let swept = match axes {
        [line] => sweep::line(line.spans, order, visit, mem.rest()),
        _ => sweep::plane(axes, count <= AXES, order, visit, mem.rest()),
    }?;
    if swept < order.len() {
        Hulls::new(n, count, read, &mut mem)?.search(order, swept, visit, mem)?;
    }
    Some(())
}

/// The other boxes that overlap `item`. Most blocks have none, and are skipped on vectors.
fn partners<'a>(axes: &'a [Axis<'_>], item: usize) -> impl Iterator<Item = usize> + 'a {
    let (spans, own) = (&*axes[0].spans, axes[0].spans[item]);
    let meets = move |start: usize, len: usize| {
        let part = scan::part(spans, start, len, 0);
        move |offset: usize| meet(own, part[offset])
    };
    let blocks = (0..spans.len()).step_by(BLOCK).map(|start| start..spans.len().min(start + BLOCK));
    let near = blocks.filter(move |block| scan::any(block.start, block.end, meets, |_| 0)).flatten();
    near.filter(move |&other| overlap(axes, item, other) && other != item)
}

#[inline(always)]
fn overlap(axes: &[Axis<'_>], a: usize, b: usize) -> bool {
    axes.iter().all(|axis| meet(axis.spans[a], axis.spans[b]))
}

/// The positions of the spans that are not absent, by start.
#[cfg_attr(not(optimised), inline)]
fn by_start<'m>(spans: &[Span], mem: &mut Mem<'m>) -> &'m [u32] {
    sorted_positions(spans.len(), |item, _| (spans[item] != ABSENT).then_some(spans[item][0]), mem)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// The sweep that follows would hide a partner that was missed.
    #[test]
    fn partners_are_found_at_the_edges_of_blocks() {
        let (n, item) = (3 * BLOCK + 5, BLOCK + 9);
        let wanted = [0, BLOCK - 1, BLOCK, n - 1];
        let spans = |meeting: &[usize]| -> Vec<Span> {
            (0..n).map(|at| if at == item || meeting.contains(&at) { [0, 2] } else { [2, 4] }).collect()
        };
        let (mut across, mut up) =
            (spans(&[&wanted[..], &[7]].concat()), spans(&[&wanted[..], &[8]].concat()));
        let axes = [Axis::new(&mut across), Axis::new(&mut up)];
        assert_eq!(partners(&axes, item).collect::<Vec<_>>(), wanted);
    }
}
