//! Numbers rows of any length, so that equal ones, and only those, get the same number.

use core::cmp::Ordering;

use super::{MULTIPLIERS, counts_to_starts, linear_words};
use crate::engine::exact::{Big, Num, is_huge};
use crate::engine::memory::words;
use crate::engine::{Fault, Mem};

/// The words that [`Interned::new`] keeps for so many rows, cells in all, and parts of a cell.
pub const fn interned_words(rows: usize, cells: usize, parts: usize) -> usize {
    linear_words(rows, 4, 8).saturating_add(words::<i128>(cells.saturating_mul(parts)))
}

/// The rows in buckets by their hashes. Each bucket is sorted, so rows that collide cost only a binary search.
#[derive(Clone, Copy, Default)]
pub struct Interned<'m> {
    rows: Rows<'m>,
    /// Where each bucket starts in `order`, and then where the last ends.
    buckets: &'m [u32],
    order: &'m [u32],
    /// For each row, the first place in `order` of an equal one.
    numbers: &'m [u32],
}

#[derive(Clone, Copy, Default)]
struct Rows<'m> {
    /// Where each row starts in `values`, and then where the last ends.
    starts: &'m [usize],
    values: &'m [i128],
    hashes: &'m [u32],
}

impl<'m> Rows<'m> {
    #[inline]
    fn get(&self, row: u32) -> (u32, &'m [i128]) {
        let row = row as usize;
        (self.hashes[row], &self.values[self.starts[row]..self.starts[row + 1]])
    }
}

#[inline]
fn hash(values: impl Iterator<Item = i128>) -> u32 {
    let mix = |hash: u64, value: i128| {
        (hash.rotate_left(29) ^ value as u64 ^ ((value >> 64) as u64) << 1).wrapping_mul(MULTIPLIERS[0])
    };
    (values.fold(1, mix) >> 32) as u32
}

#[inline]
fn bucket(hash: u32, buckets: usize) -> usize {
    ((u64::from(hash) * buckets as u64) >> 32) as usize
}

impl<'m> Interned<'m> {
    /// Numbers `n` rows, of which `len` gives the lengths and `cell` the cells. On a shortage there is no row.
    pub fn new<const PARTS: usize>(
        n: usize,
        mut len: impl FnMut(usize, Mem<'_>) -> usize,
        mut cell: impl FnMut(usize, usize, Mem<'_>) -> [Big; PARTS],
        mem: &mut Mem<'m>,
    ) -> Self {
        let Some(starts) = mem.filled(n + 1, 0_usize) else { return Self::default() };
        for row in 0..n {
            starts[row + 1] = starts[row].saturating_add(len(row, mem.rest()).saturating_mul(PARTS));
        }
        let Some(values) = mem.take::<i128>(starts[n]) else { return Self::default() };
        for (row, ends) in starts.windows(2).enumerate() {
            for (nth, parts) in values[ends[0]..ends[1]].as_chunks_mut().0.iter_mut().enumerate() {
                *parts = cell(row, nth, mem.rest()).map(Num::get);
            }
        }
        Self::arrange(starts, values, mem).unwrap_or_default()
    }

    #[cfg_attr(not(optimised), inline)]
    fn arrange(starts: &'m [usize], values: &'m [i128], mem: &mut Mem<'m>) -> Option<Self> {
        if values.iter().any(|&value| is_huge(value)) {
            mem.cx().fail(Fault::Overflow);
        }
        let n = starts.len() - 1;
        let (hashes, buckets) = (mem.take::<u32>(n)?, mem.filled(n + 1, 0_u32)?);
        let (order, numbers) = (mem.take::<u32>(n)?, mem.take::<u32>(n)?);
        // Each entry stands one ahead, so that it has moved to the next bucket's start once its own is filled.
        let ends = &mut buckets[1..];
        for (slot, row) in hashes.iter_mut().zip(starts.windows(2)) {
            *slot = hash(values[row[0]..row[1]].iter().copied());
            ends[bucket(*slot, n)] += 1;
        }
        counts_to_starts(ends);
        for (row, &hash) in hashes.iter().enumerate() {
            let end = &mut ends[bucket(hash, n)];
            order[*end as usize] = row as u32;
            *end += 1;
        }
        let rows = Rows { starts, values, hashes };
        for ends in buckets.windows(2) {
            let (members, mut number) = (&mut order[ends[0] as usize..ends[1] as usize], ends[0]);
            members.sort_unstable_by_key(|&row| rows.get(row));
            for equal in members.chunk_by(|&a, &b| rows.get(a) == rows.get(b)) {
                equal.iter().for_each(|&row| numbers[row as usize] = number);
                number += equal.len() as u32;
            }
        }
        Some(Self { rows, buckets, order, numbers })
    }

    #[inline(always)]
    pub fn number(&self, row: usize) -> usize {
        self.numbers.get(row).map_or(0, |&number| number as usize)
    }

    /// The number of the rows that have just these cells, or else the number of all rows.
    pub fn find<const PARTS: usize>(&self, len: usize, cell: impl Fn(usize) -> [Big; PARTS]) -> usize {
        let values = || (0..len).flat_map(|nth| cell(nth).map(Num::get));
        let wanted = hash(values());
        let at = bucket(wanted, self.order.len());
        let Some(&[mut start, mut end]) = self.buckets.get(at..at + 2) else { return self.order.len() };
        while start < end {
            let middle = start + (end - start) / 2;
            let row = self.order[middle as usize];
            let (hash, known) = self.rows.get(row);
            match hash.cmp(&wanted).then_with(|| known.iter().copied().cmp(values())) {
                Ordering::Less => start = middle + 1,
                Ordering::Greater => end = middle,
                Ordering::Equal => return self.number(row as usize),
            }
        }
        self.order.len()
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::exact::big;
    use crate::engine::keys::testing::{Random, with_words};

    #[test]
    fn equal_rows_and_only_those_have_one_number() {
        let mut random = Random::new(13);
        // The last two values have one hash.
        let values = [0, 1, -1, 2, 1 << 64];
        let mut row = |_| Vec::from_iter((0..random.below(5)).map(|_| values[random.below(5)]));
        assert_eq!(hash([2].into_iter()), hash([1 << 64].into_iter()));
        for n in [0, 1, 2, 9, 200] {
            let rows: Vec<Vec<i128>> = (0..n).map(&mut row).collect();
            with_words(interned_words(n, rows.iter().map(Vec::len).sum(), 1), |mut mem| {
                let table =
                    Interned::new(n, |row, _| rows[row].len(), |row, nth, _| [big(rows[row][nth])], &mut mem);
                for wanted in rows.iter().cloned().chain((0..50).map(&mut row)) {
                    let found = table.find(wanted.len(), |nth| [big(wanted[nth])]);
                    assert!((0..n).all(|row| (table.number(row) == found) == (rows[row] == wanted)));
                }
            });
        }
    }
}
