//! Stable orders of positions.

use super::column::{Code, Column, Key, extent, with_codes};
use super::linear_words;
use crate::engine::Mem;
use crate::engine::exact::Num;

/// Below this many keys, comparing beats counting digits.
const SHORT: usize = 96;

/// A wider digit scatters to more places than the cache can follow.
const DIGIT_BITS: u32 = 11;

/// The words that [`sorted_positions`] and [`sort_positions`] need for `n` items.
pub const fn sorting_words(n: usize) -> usize {
    linear_words(n, 7, 8)
}

/// The positions of the items that have a key, by increasing key and then by position.
///
/// It keeps `n` positions of scratch. For several keys, start with the last and follow with
/// [`sort_positions`] for each of the others, backwards.
#[inline]
pub fn sorted_positions<'m, K: Key>(
    n: usize,
    key: impl FnMut(usize, Mem<'_>) -> K,
    mem: &mut Mem<'m>,
) -> &'m mut [u32] {
    let Some(order) = mem.take(n) else { return &mut [] };
    let mut mem = mem.rest();
    let rows = Column::read(n, key, &mut mem).and_then(|column| order_positions(&column, order, mem));
    &mut order[..rows.unwrap_or(0)]
}

/// Sorts `positions` by `key`, and keeps the order of those that tie.
#[inline]
pub fn sort_positions<K: Num>(
    positions: &mut [u32],
    mut key: impl FnMut(usize, Mem<'_>) -> K,
    mut mem: Mem<'_>,
) {
    let order = sorted_positions(positions.len(), |index, mem| key(positions[index] as usize, mem), &mut mem);
    order.iter_mut().for_each(|index| *index = positions[*index as usize]);
    positions[..order.len()].copy_from_slice(order);
}

#[cfg_attr(not(optimised), inline)]
fn order_positions(column: &Column<'_>, order: &mut [u32], mem: Mem<'_>) -> Option<usize> {
    let order = &mut order[..column.rows()];
    with_codes!(column.codes, |codes| order_rows(codes, order, mem))?;
    if let Some(positions) = column.positions {
        order.iter_mut().for_each(|row| *row = positions[*row as usize]);
    }
    Some(order.len())
}

/// Sorts by the leading bits of the codes, and then by comparison wherever those tie.
fn order_rows<C: Code>(codes: &[C], order: &mut [u32], mut mem: Mem<'_>) -> Option<()> {
    let n = codes.len();
    if codes.is_sorted() {
        order.iter_mut().zip(0..).for_each(|(slot, row)| *slot = row);
        return Some(());
    }
    let (low, span) = extent(codes);
    let bits = u128::BITS - span.leading_zeros();
    // Six bits more than it takes to count the rows leave few ties among evenly spread codes.
    let leading = if n < SHORT { 32 } else { (n.ilog2() + 7).min(32) }.min(bits);
    let mut entries = mem.take::<u64>(n)?;
    for (row, (entry, code)) in entries.iter_mut().zip(codes).enumerate() {
        *entry = ((code.above(low) >> (bits - leading)) as u64) << 32 | row as u64;
    }
    if n < SHORT {
        entries.sort_unstable();
    } else {
        entries = radix_sort(entries, leading, &mut mem)?;
    }
    if leading < bits {
        for ties in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|ties| ties.len() > 1) {
            ties.sort_unstable_by_key(|&entry| (codes[entry as u32 as usize], entry));
        }
    }
    order.iter_mut().zip(entries).for_each(|(slot, entry)| *slot = *entry as u32);
    Some(())
}

/// Sorts stably by the `bits` bits above the low 32.
fn radix_sort<'m>(mut entries: &'m mut [u64], bits: u32, mem: &mut Mem<'m>) -> Option<&'m mut [u64]> {
    let row_bits = entries.len().ilog2() + 1;
    let passes = if bits <= row_bits.min(16) { 1 } else { bits.div_ceil(row_bits.min(DIGIT_BITS)) };
    let digit_bits = bits.div_ceil(passes);
    let mut spare = mem.take::<u64>(entries.len())?;
    let starts = mem.take::<u32>(1 << digit_bits)?;
    for pass in 0..passes {
        let digit = |entry: u64| (entry >> (32 + pass * digit_bits)) as usize & ((1 << digit_bits) - 1);
        starts.fill(0);
        entries.iter().for_each(|&entry| starts[digit(entry)] += 1);
        counts_to_starts(starts);
        for &entry in entries.iter() {
            let start = &mut starts[digit(entry)];
            spare[*start as usize] = entry;
            *start += 1;
        }
        (entries, spare) = (spare, entries);
    }
    Some(entries)
}

/// Replaces each count by the sum of those before it.
pub(crate) fn counts_to_starts(counts: &mut [u32]) {
    counts.iter_mut().fold(0, |before, count| before + core::mem::replace(count, before));
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{for_each_key_type, samples, with_words};

    fn check<K: Key>(keys: &[K]) {
        let key = |position: &u32| keys[*position as usize].key_value();
        let mut expected: Vec<u32> =
            (0..keys.len() as u32).filter(|position| key(position).is_some()).collect();
        expected.sort_by_key(key);
        with_words(sorting_words(keys.len()), |mut mem| {
            let order = sorted_positions(keys.len(), |i, _| keys[i], &mut mem);
            assert_eq!(order, expected);
            sort_positions(order, |i, _| (i % 5) as u8, mem);
            expected.sort_by_key(|position| position % 5);
            assert_eq!(order, expected);
        });
    }

    #[test]
    fn agrees_with_a_stable_sort() {
        for sample in samples() {
            for_each_key_type!(sample, check);
        }
    }
}
