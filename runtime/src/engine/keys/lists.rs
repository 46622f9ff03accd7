//! Filtered and sorted views of one collection, and membership in a collection.

use core::cmp::Ordering;

use super::{Key, sort_positions, sorted_positions};
use crate::Collection;
use crate::engine::Mem;
use crate::engine::exact::Num;

/// Positions in the order of a view. It needs [`sorting_words`](super::sorting_words).
pub struct Positions<'m>(&'m mut [u32]);

impl<'m> Positions<'m> {
    /// Those of `n` positions that meet `test`.
    #[inline]
    pub fn kept(n: usize, mut test: impl FnMut(usize, Mem<'_>) -> bool, mem: &mut Mem<'m>) -> Self {
        let positions = mem.take::<u32>(n).unwrap_or_default();
        let mut len = 0;
        for position in 0..positions.len() {
            positions[len] = position as u32;
            len += usize::from(test(position, mem.rest()));
        }
        Self(&mut positions[..len])
    }

    /// Those that have a key, in its order.
    #[inline]
    pub fn sorted<K: Key>(n: usize, key: impl FnMut(usize, Mem<'_>) -> K, mem: &mut Mem<'m>) -> Self {
        Self(sorted_positions(n, key, mem))
    }

    /// Sorts by a key that counts for more than those so far.
    #[inline]
    pub fn but_first<K: Num>(self, key: impl FnMut(usize, Mem<'_>) -> K, mem: Mem<'_>) -> Self {
        sort_positions(self.0, key, mem);
        self
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn position(&self, row: usize, _loop: usize) -> usize {
        self.0[row] as usize
    }
}

/// Whether `wanted` is an item: a binary search in a set, and a scan in anything else.
#[inline]
pub fn contains<C: Collection<Item: Num> + ?Sized>(collection: &C, wanted: impl Num) -> bool {
    let order = |position| collection.__item(position).get().cmp(&wanted.get());
    let (mut start, mut len) = (0, collection.__len());
    while C::ASCENDING && len > 8 {
        let half = len / 2;
        start = if order(start + half) == Ordering::Greater { start } else { start + half };
        len -= half;
    }
    (start..start + len).any(|position| order(position) == Ordering::Equal)
}
