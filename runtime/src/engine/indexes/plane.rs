//! Counts the items that lie in a range of slots on each of two axes.

use core::ops::Range;

use super::{Axis, Locator};
use crate::engine::Mem;
use crate::engine::exact::{Size, size};
use crate::engine::keys::{counts_to_starts, linear_words};

/// So many items are counted faster one by one.
const SHORT: usize = 128;

/// The words that a [`Plane`] takes for `n` items.
pub const fn plane_words(n: usize) -> usize {
    linear_words(n, 5, 170)
}

/// A wavelet matrix of the items' slots on the second axis, in the order of the first.
#[derive(Clone, Copy, Default)]
pub struct Plane<'m> {
    /// For each slot of the first axis, and for its end: the number of items before it.
    starts: &'m [u32],
    heights: &'m [u32],
    /// A level for each bit of a height, from the highest. A word has that bit of 32 items in its low half, and the
    /// number of ones before them in its high half.
    levels: &'m [u64],
}

impl<'m> Plane<'m> {
    /// The axes must hold the same items. On a shortage there is none.
    pub fn new(first: &Axis<'_>, second: &Axis<'_>, mem: &mut Mem<'m>) -> Self {
        Self::build(first, second, mem).unwrap_or_default()
    }

    fn build(first: &Axis<'_>, second: &Axis<'_>, mem: &mut Mem<'m>) -> Option<Self> {
        let places = || {
            let both = first.places().iter().zip(second.places());
            both.filter(|&(&x, &y)| (x as usize) < first.slots() && (y as usize) < second.slots())
        };
        let starts = mem.filled(first.slots() + 1, 0_u32)?;
        let heights = mem.take::<u32>(places().count())?;
        // Each entry stands one ahead, so that it has moved to the next slot's start once its own is filled.
        let ends = &mut starts[1..];
        places().for_each(|(&x, _)| ends[x as usize] += 1);
        counts_to_starts(ends);
        for (&x, &y) in places() {
            heights[ends[x as usize] as usize] = y;
            ends[x as usize] += 1;
        }
        let (n, bits) = (heights.len(), usize::BITS - second.slots().leading_zeros());
        let levels = mem.take::<u64>(if n > SHORT { bits as usize * (n / 32 + 1) } else { 0 })?;
        let mut spare = mem.rest();
        let (order, ones) = (spare.take::<u32>(n)?, spare.take::<u32>(n)?);
        order.copy_from_slice(heights);
        for (level, bit) in levels.chunks_exact_mut(n / 32 + 1).zip((0..bits).rev()) {
            part_by_bit(order, ones, bit, level);
        }
        Some(Self { starts, heights, levels })
    }

    pub fn count(&self, first: Range<usize>, second: Range<usize>) -> Size {
        let start = |slot: usize| self.starts.get(slot).map_or(0, |&start| start as usize);
        let items = start(first.start)..start(first.end);
        if items.len() > SHORT {
            return size(self.below(items.clone(), second.end) - self.below(items, second.start));
        }
        let (low, span) = (second.start as u32, second.len() as u32);
        let heights = self.heights.get(items).unwrap_or_default();
        size(heights.iter().map(|height| u32::from(height.wrapping_sub(low) < span)).sum::<u32>() as usize)
    }

    /// How many of these items have a height below `limit`, which is at most the number of slots.
    fn below(&self, Range { mut start, mut end }: Range<usize>, limit: usize) -> usize {
        let (n, mut count) = (self.heights.len(), 0);
        let levels = self.levels.chunks_exact(n / 32 + 1);
        for (bit, level) in (0..levels.len()).rev().zip(levels) {
            let ones_before = |item: usize| {
                let word = level[item / 32];
                (word >> 32) as usize + (word & ((1 << (item % 32)) - 1)).count_ones() as usize
            };
            let (first, last) = (ones_before(start), ones_before(end));
            if limit >> bit & 1 == 1 {
                let zeros = n - ones_before(n);
                count += (end - start) - (last - first);
                (start, end) = (zeros + first, zeros + last);
            } else {
                (start, end) = (start - first, end - last);
            }
        }
        count
    }
}

/// Writes one level, and then moves the heights that have the bit behind the others.
fn part_by_bit(order: &mut [u32], ones: &mut [u32], bit: u32, level: &mut [u64]) {
    let mut count = 0;
    for (nth, word) in level.iter_mut().enumerate() {
        *word = (count as u64) << 32;
        for item in 32 * nth..order.len().min(32 * nth + 32) {
            let height = order[item];
            let is_one = height >> bit & 1;
            *word |= u64::from(is_one) << (item % 32);
            (order[item - count], ones[count]) = (height, height);
            count += is_one as usize;
        }
    }
    let zeros = order.len() - count;
    order[zeros..].copy_from_slice(&ones[..count]);
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::exact::Num;
    use crate::engine::indexes::axis_words;
    use crate::engine::keys::testing::{Random, with_words};

    #[test]
    fn agrees_with_a_loop() {
        let mut random = Random::new(13);
        for (n, most) in
            [0, 1, 127, 160, 256, 700].into_iter().flat_map(|n| [3, 64, 1 << 40].map(|most| (n, most)))
        {
            let mut point = |_| [(); 2].map(|()| (random.word() % most) as i64);
            let points: Vec<[i64; 2]> = (0..n).map(&mut point).collect();
            with_words(2 * axis_words(n), |mut mem| {
                let kept = |item: usize, axis: usize| (item % 7 != 3).then_some(points[item][axis]);
                let [xs, ys] = [0, 1].map(|axis| Axis::new(n, |item, _| kept(item, axis), &mut mem));
                with_words(plane_words(n), |mut mem| {
                    let plane = Plane::new(&xs, &ys, &mut mem);
                    for nth in 0..60 {
                        let ([left, low], [right, high]) = (point(0), point(0));
                        let (left, high) = (left / (1 + nth % 5), high * (1 + nth % 3));
                        let is_in = |item: &usize| {
                            kept(*item, 0).is_some_and(|x| left <= x && x <= right)
                                && (low..=high).contains(&points[*item][1])
                        };
                        let found = plane.count(xs.between(0, left, right), ys.between(0, low, high));
                        assert_eq!(found.get(), (0..n).filter(is_in).count() as i128);
                    }
                });
            });
        }
    }
}
