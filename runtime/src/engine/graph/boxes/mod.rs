//! Intervals and boxes that overlap.
//!
//! Two spans overlap when each starts before the other ends, whether or not either is empty.

mod arcs;
mod intervals;
mod parity;
mod sweep;

pub use arcs::{boxes, boxes_words};
pub use intervals::{interval_components, interval_figures, intervals_words};

use super::NONE;
use super::digraph::arrays;
use super::ranks::{ranks, select_words};
use crate::engine::exact::{Num, big};
use crate::engine::keys::{linear_words, sorted_positions};
use crate::engine::simd::vectorize_if;
use crate::engine::{Fault, Mem};

/// A start and an end.
type Span = [i64; 2];

/// The span of an item that is left out. It overlaps nothing.
const ABSENT: Span = [i64::MAX, i64::MIN];

/// The most axes that are used to tell boxes apart.
const AXES: usize = 3;

/// Up to this many boxes, trying every pair beats sorting.
const FEW: usize = 24;

/// Is told of two positions, and answers whether to go on.
type Visit<'v> = &'v mut dyn FnMut(usize, usize, Mem<'_>) -> bool;

type ReadAxis<'r> = &'r mut dyn FnMut(usize, &mut [Span], Mem<'_>);

const fn overlaps_words(n: usize, axes: usize) -> usize {
    let spans = linear_words(n, 2 * if axes > AXES { AXES + 1 } else { axes }, 0);
    // Ranking the ends takes more than the bitmap or the sweep.
    spans.saturating_add(arrays(2, n)).saturating_add(select_words(n.saturating_mul(2))).saturating_add(256)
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

    /// About how many of a sample of the pairs overlap.
    fn crowding(&self) -> usize {
        let n = self.spans.len();
        let sample = |step: usize| {
            let fraction = u64::from((step as u32).wrapping_mul(0x9e37_79b9));
            self.spans[((fraction * n as u64) >> 32) as usize]
        };
        (0..n.min(1024)).filter(|&step| meet(sample(step), sample(step * step + 1))).count()
    }
}

#[inline(always)]
fn meet(a: Span, b: Span) -> bool {
    (a[0] < b[1]) & (b[0] < a[1])
}

/// Visits once each pair of boxes that overlap on every axis, and with more than three axes perhaps others.
fn find_overlaps(
    n: usize,
    count: usize,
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
    if parity::are_apart(axes, mem.rest())? {
        return None;
    }
    match axes {
        [line] if n > FEW => sweep::line(line.spans, visit, mem),
        [_, _, ..] if n > FEW => {
            if axes.len() > 2 {
                axes.sort_unstable_by_key(Axis::crowding);
            }
            sweep::plane(axes, visit, mem)
        }
        _ => {
            let mut pairs = (1..n).flat_map(|b| (0..b).map(move |a| (a, b)));
            let overlap = |a: usize, b: usize| axes.iter().all(|axis| meet(axis.spans[a], axis.spans[b]));
            pairs.all(|(a, b)| !overlap(a, b) || visit(a, b, mem.rest())).then_some(())
        }
    }
}

/// The positions of the spans that are not absent, by start.
fn by_start<'m>(spans: &[Span], mem: &mut Mem<'m>) -> &'m [u32] {
    sorted_positions(spans.len(), |item, _| (spans[item] != ABSENT).then_some(spans[item][0]), mem)
}
