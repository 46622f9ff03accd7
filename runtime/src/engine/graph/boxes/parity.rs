//! A proof, without sorting, that boxes in a small space do not overlap.
//!
//! Flip a bit at each corner of each box and take running parities along every axis. A cell is then
//! set if an odd number of boxes cover it, so the set cells add up to the boxes' volumes exactly
//! when no cell is covered twice.

use super::{ABSENT, Axis, Span};
use crate::engine::Mem;
use crate::engine::simd::vectorize;

/// The words of bitmap for each box, by number of axes, up to which this beats a sweep.
const WORDS_PER_BOX: [usize; 4] = [0, 6, 20, 20];

pub(super) enum Finding {
    Apart,
    /// This box overlaps another.
    Overlapped(usize),
    Nothing,
}

/// It looks for a box that overlaps another only if asked to `locate` one.
#[cfg_attr(not(optimised), inline)]
pub(super) fn probe(axes: &[Axis<'_>], locate: bool, mem: Mem<'_>) -> Option<Finding> {
    match axes {
        _ if axes.iter().any(|axis| axis.has_empty) => Some(Finding::Nothing),
        _ if axes.iter().any(|axis| axis.low > axis.high) => Some(Finding::Apart),
        [x] => by_parity([x], locate, mem),
        [x, y] => by_parity([x, y], locate, mem),
        [x, y, z] => by_parity([x, y, z], locate, mem),
        _ => Some(Finding::Nothing),
    }
}

fn by_parity<const D: usize>(axes: [&Axis<'_>; D], locate: bool, mut mem: Mem<'_>) -> Option<Finding> {
    let n = axes[0].spans.len();
    // In bits. A line along the first axis is a whole number of words.
    let mut strides = [1; D];
    let mut bits = (axes[0].high.abs_diff(axes[0].low) | 63).saturating_add(1);
    for (stride, axis) in strides.iter_mut().zip(axes).skip(1) {
        *stride = bits;
        bits = bits.saturating_mul(axis.high.abs_diff(axis.low).saturating_add(1));
    }
    if bits / 64 > (n * WORDS_PER_BOX[D]) as u64 {
        return Some(Finding::Nothing);
    }
    let bitmap = mem.filled((bits / 64) as usize, 0_u64)?;
    let (spans, lows) = (axes.map(|axis| &axis.spans[..n]), axes.map(|axis| axis.low));
    let mut volume = 0_u64;
    for item in 0..n {
        let sides = spans.map(|spans| spans[item]);
        if sides.iter().any(|side| side[0] == ABSENT[0]) {
            continue;
        }
        volume = volume.saturating_add(sides.iter().map(|[start, end]| (end - start) as u64).product());
        for corner in 0..1 << D {
            let place = |axis: usize| (sides[axis][corner >> axis & 1] - lows[axis]) as u64 * strides[axis];
            let (along, across) = (place(0), (1..D).map(place).sum::<u64>());
            bitmap[((along + across) / 64) as usize] ^= 1 << (along % 64);
        }
    }
    if volume == count_odd(bitmap, &strides[1..]) {
        return Some(Finding::Apart);
    }
    // Of two intervals that overlap, one starts within the other. Boxes that cross may have no such corner.
    let corners = if D == 1 { 1 } else { 1 << D };
    let is_covered_twice = |sides: [Span; D], corner: usize| {
        let cell = |axis: usize| sides[axis][corner >> axis & 1] - (corner >> axis & 1) as i64 - lows[axis];
        let bit = (0..D).map(|axis| cell(axis) as u64 * strides[axis]).sum::<u64>();
        bitmap[(bit / 64) as usize] >> (bit % 64) & 1 == 0
    };
    let found = (0..if locate { n } else { 0 }).find(|&item| {
        let sides = spans.map(|spans| spans[item]);
        sides.iter().all(|side| side[0] != ABSENT[0])
            && (0..corners).any(|corner| is_covered_twice(sides, corner))
    });
    Some(found.map_or(Finding::Nothing, Finding::Overlapped))
}

fn count_odd(bitmap: &mut [u64], strides: &[u64]) -> u64 {
    vectorize(
        #[inline(always)]
        move || {
            // Every line has an even number of flips, so a parity may run on from one into the next.
            for stride in strides.iter().map(|bits| (bits / 64) as usize) {
                let mut layers = bitmap.chunks_exact_mut(stride);
                let Some(mut before) = layers.next() else { continue };
                for layer in layers {
                    layer.iter_mut().zip(before.iter()).for_each(|(word, before)| *word ^= before);
                    before = layer;
                }
            }
            for word in bitmap.iter_mut() {
                *word = [1, 2, 4, 8, 16, 32].iter().fold(*word, |word, shift| word ^ word << shift);
            }
            let mut carry = 0;
            for word in bitmap.iter_mut() {
                let flips = (*word as i64 >> 63) as u64;
                *word ^= carry;
                carry ^= flips;
            }
            bitmap.iter().map(|word| u64::from(word.count_ones())).sum()
        },
    )
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::with_words;

    /// A sweep would hide a probe that never finds anything.
    #[test]
    fn tight_boxes_are_decided_without_a_sweep() {
        for (count, across) in [(1, 90_i64), (2, 25), (3, 5)] {
            let n = across.pow(count);
            let side =
                |axis: u32, item: i64| [0, 3].map(|end| item / across.pow(axis) % across * 3 + end - 7);
            let tiles: Vec<Vec<Span>> =
                (0..count).map(|axis| (0..n).map(|item| side(axis, item)).collect()).collect();
            let probed = |change: &dyn Fn(&mut [Span])| {
                let mut spans = tiles.clone();
                spans.iter_mut().for_each(|spans| change(spans));
                let axes: Vec<Axis<'_>> = spans.iter_mut().map(|spans| Axis::new(spans)).collect();
                with_words(20 * n as usize, |mem| probe(&axes, true, mem)).unwrap()
            };
            assert!(matches!(probed(&|_| {}), Finding::Apart));
            assert!(matches!(probed(&|spans| spans[3] = ABSENT), Finding::Apart));
            assert!(matches!(probed(&|spans| spans.fill(ABSENT)), Finding::Apart));
            for item in 1..n as usize {
                let finding = probed(&|spans| spans[0] = spans[item].map(|end| end.min(spans[item][0] + 1)));
                assert!(matches!(finding, Finding::Overlapped(0)), "{count} axes, in box {item}");
            }
            let last = n as usize - 1;
            let finding = probed(&|spans| spans[last] = [spans[last - 1][1] - 1, spans[last - 1][1]]);
            assert!(
                matches!(finding, Finding::Overlapped(item) if item == if count == 1 { last } else { last - 1 })
            );
        }
    }
}
