//! Finds equal codes by hashing, without probing and without clearing a table.
//!
//! In a round every row writes itself to its slot, and then reads the slot back. A row that finds
//! its own code there has found its class; equal codes share a slot, so they settle together. The
//! others, about an eighth, go to the next round. Whatever is left after a few rounds is sorted, so
//! codes that collide cost O(n log n).

use super::column::Code;
use crate::engine::Mem;
use crate::engine::simd::vectorize;

/// One for each round. Public so that a benchmark can make keys that collide.
pub const MULTIPLIERS: [u64; 4] =
    [0x9e37_79b9_7f4a_7c15, 0xd6e8_feb8_6659_fd93, 0xa076_1d64_78bd_642f, 0xbf58_476d_1ce4_e5b9];

/// Sorting this many rows is cheaper than another round.
const FEW_ROWS: usize = 4;

/// Finds the first row with a given code.
#[derive(Clone, Copy, Default)]
pub(super) struct Tables<'m> {
    /// The table of each round, one after the other. A slot that no row wrote holds anything.
    slots: &'m [u32],
    /// The logarithm of the length of each, and 0 for a round that was not played.
    bits: [u8; MULTIPLIERS.len()],
    /// The rows that no round settled, by code and then by row.
    sorted: &'m [u32],
}

#[inline(always)]
fn slot<C: Code>(code: C, multiplier: u64, slots: usize) -> usize {
    (code.hash(multiplier) >> (64 - slots.trailing_zeros())) as usize
}

impl<'m> Tables<'m> {
    /// Writes to `firsts` the first row with the same code as each row. Takes `9 * n / 2 + 9` words.
    pub fn build<C: Code>(codes: &[C], firsts: &mut [u32], mem: &mut Mem<'m>) -> Option<Self> {
        let space = mem.take::<u32>(codes.len().saturating_mul(8).saturating_add(16))?;
        let pending = mem.take::<u32>(codes.len())?;
        let firsts = &mut firsts[..codes.len()];
        let mut tables = Self::default();
        let (mut left, mut used) = (codes.len(), 0);
        for (round, multiplier) in MULTIPLIERS.into_iter().enumerate() {
            // After a round that settled little, a crowded table still beats the sort.
            let wanted = if round == 0 { 3 * left } else { (3 * left).min((space.len() - used) / 4) };
            let slots = wanted.next_power_of_two().clamp(2, 1 << 31);
            if round > 0 && left <= FEW_ROWS || slots > space.len() - used {
                break;
            }
            let table = &mut space[used..][..slots];
            left = match round {
                0 => settle_all(codes, multiplier, table, pending, firsts),
                _ => settle(codes, multiplier, table, &mut pending[..left], firsts),
            };
            tables.bits[round] = slots.ilog2() as u8;
            used += slots;
        }
        let sorted = &mut pending[..left];
        sorted.sort_unstable_by_key(|&row| (codes[row as usize], row));
        for class in sorted.chunk_by(|&a, &b| codes[a as usize] == codes[b as usize]) {
            class.iter().for_each(|&row| firsts[row as usize] = class[0]);
        }
        Some(Self { slots: space, sorted, ..tables })
    }

    pub fn find<C: Code>(&self, codes: &[C], wanted: u128) -> Option<u32> {
        let code = Some(C::truncate(wanted)).filter(|code| code.widen() == wanted)?;
        let mut later = self.slots;
        for (bits, multiplier) in self.bits.into_iter().take_while(|&bits| bits > 0).zip(MULTIPLIERS) {
            let table;
            (table, later) = later.split_at(1 << bits);
            let home = slot(code, multiplier, table.len());
            let row = table[home];
            let found = *codes.get(row as usize)?;
            if found == code {
                return Some(row);
            }
            // A row with this code would have left in the slot a row that belongs there.
            if slot(found, multiplier, table.len()) != home {
                return None;
            }
        }
        let index = self.sorted.partition_point(|&row| codes[row as usize] < code);
        self.sorted.get(index).copied().filter(|&row| codes[row as usize] == code)
    }
}

/// Plays the first round, writes the rows that it leaves to `pending`, and counts them.
///
/// Each step is a loop of its own, so that the misses of the cache overlap.
fn settle_all<C: Code>(
    codes: &[C],
    multiplier: u64,
    table: &mut [u32],
    pending: &mut [u32],
    firsts: &mut [u32],
) -> usize {
    let (slots, homes) = (table.len(), &mut *firsts);
    vectorize(
        #[inline(always)]
        move || {
            homes.iter_mut().zip(codes).for_each(|(home, &code)| *home = slot(code, multiplier, slots) as u32)
        },
    );
    let last = slots - 1;
    let table = &mut table[..=last];
    firsts.iter().enumerate().rev().for_each(|(row, &home)| table[home as usize & last] = row as u32);
    let mut left = 0;
    for (start, (firsts, own)) in (0..).step_by(64).zip(firsts.chunks_mut(64).zip(codes.chunks(64))) {
        // As bits, so that no load waits to learn where an earlier row is stored.
        let mut unsettled = firsts.iter_mut().zip(own).rev().fold(0, |bits: u64, (first, &code)| {
            *first = table[*first as usize & last];
            2 * bits + u64::from(codes[*first as usize] != code)
        });
        while unsettled != 0 {
            pending[left] = start + unsettled.trailing_zeros();
            (left, unsettled) = (left + 1, unsettled & (unsettled - 1));
        }
    }
    left
}

/// Plays a further round, moves the rows that it leaves to the front of `pending`, and counts them.
fn settle<C: Code>(
    codes: &[C],
    multiplier: u64,
    table: &mut [u32],
    pending: &mut [u32],
    firsts: &mut [u32],
) -> usize {
    for &row in pending.iter().rev() {
        table[slot(codes[row as usize], multiplier, table.len())] = row;
    }
    let mut left = 0;
    for index in 0..pending.len() {
        let row = pending[index];
        let code = codes[row as usize];
        let first = table[slot(code, multiplier, table.len())];
        firsts[row as usize] = first;
        pending[left] = row;
        left += usize::from(codes[first as usize] != code);
    }
    left
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{Random, colliding, with_words};

    fn left_to_sort<C: Code>(codes: impl Iterator<Item = u128>) -> usize {
        let codes: Vec<C> = codes.map(C::truncate).collect();
        let mut firsts = std::vec![0; codes.len()];
        with_words(9 * codes.len() / 2 + 9, |mut mem| {
            Tables::build(&codes, &mut firsts, &mut mem).unwrap().sorted.len()
        })
    }

    /// The sort would hide a hash that settles nothing.
    #[test]
    fn the_rounds_leave_little_to_sort() {
        let mut random = Random::new(1);
        let words: Vec<u128> = (0..2000).map(|_| random.word().into()).collect();
        assert!(left_to_sort::<u32>(words.iter().copied()) <= FEW_ROWS);
        assert!(left_to_sort::<u64>(words.iter().copied()) <= FEW_ROWS);
        assert!(left_to_sort::<[u64; 2]>(words.iter().copied()) <= FEW_ROWS);
        assert!(left_to_sort::<[u64; 2]>(words.iter().map(|word| word << 64)) <= FEW_ROWS);
        assert!(left_to_sort::<u64>(colliding(2000).into_iter().map(|key| key as u128)) <= 20);
    }
}
