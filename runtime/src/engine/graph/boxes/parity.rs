//! A proof, without sorting, that boxes in a small space do not overlap.
//!
//! Flip a bit at each corner of each box and take running parities along every axis. A cell is then
//! set if an odd number of boxes cover it, so the set cells add up to the boxes' volumes exactly
//! when no cell is covered twice.

use super::{ABSENT, Axis};
use crate::engine::Mem;
use crate::engine::simd::vectorize;

/// The words of bitmap for each box, by number of axes, up to which this beats a sweep.
const WORDS_PER_BOX: [usize; 4] = [0, 6, 20, 20];

/// True only if no two boxes overlap.
pub(super) fn are_apart(axes: &[Axis<'_>], mem: Mem<'_>) -> Option<bool> {
    if axes.iter().any(|axis| axis.has_empty) {
        return Some(false);
    }
    if axes.iter().any(|axis| axis.low > axis.high) {
        return Some(true);
    }
    match axes {
        [x] => by_parity([x], mem),
        [x, y] => by_parity([x, y], mem),
        [x, y, z] => by_parity([x, y, z], mem),
        _ => Some(false),
    }
}

fn by_parity<const D: usize>(axes: [&Axis<'_>; D], mut mem: Mem<'_>) -> Option<bool> {
    let n = axes[0].spans.len();
    // In bits. A line along the first axis is a whole number of words.
    let mut strides = [1; D];
    let mut bits = (axes[0].high.abs_diff(axes[0].low) | 63).saturating_add(1);
    for (stride, axis) in strides.iter_mut().zip(axes).skip(1) {
        *stride = bits;
        bits = bits.saturating_mul(axis.high.abs_diff(axis.low).saturating_add(1));
    }
    if bits / 64 > (n * WORDS_PER_BOX[D]) as u64 {
        return Some(false);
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
    Some(volume == count_odd(bitmap, &strides[1..]))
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
