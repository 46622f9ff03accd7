//! How many different keys there are, and whether one is repeated.

use super::column::{Code, Column, Key, extent, fill, spans_within, with_codes};
use super::hashing::{MULTIPLIERS, Tables};
use super::probing::first_repeat;
use super::{for_each_unrolled, linear_words};
use crate::engine::Mem;
use crate::engine::simd::vectorize;

/// Up to this many keys of at most 64 bits are compared on the stack.
const SHORT: usize = 32;

/// From this many keys on, a duplicate is sought in at most six bytes for each.
const MANY: usize = 1 << 20;

/// The words that [`count_distinct`] and [`first_duplicate`] need for `n` items.
pub const fn distinct_words(n: usize) -> usize {
    linear_words(n, 8, 144)
}

/// The number of different keys among `n` items.
#[inline]
pub fn count_distinct<K: Key>(n: usize, key: impl FnMut(usize, Mem<'_>) -> K, mut mem: Mem<'_>) -> usize {
    if n <= SHORT && const { spans_within::<K>(u64::MAX as u128) } {
        return short_count(fill(&mut [0; SHORT][..n], &mut [0; SHORT], key, &mut mem));
    }
    Column::read(n, key, &mut mem).and_then(|column| count_column(&column, mem)).unwrap_or(0)
}

/// The first item whose key an earlier item has, as the positions `(earlier, later)`.
#[inline]
pub fn first_duplicate<K: Key>(
    n: usize,
    key: impl FnMut(usize, Mem<'_>) -> K,
    mut mem: Mem<'_>,
) -> Option<(usize, usize)> {
    if n <= SHORT && const { spans_within::<K>(u64::MAX as u128) } {
        let mut positions = [0; SHORT];
        let (earlier, later) = short_duplicate(fill(&mut [0; SHORT][..n], &mut positions, key, &mut mem))?;
        let position = |row: usize| if K::FILTERED { positions[row] as usize } else { row };
        return Some((position(earlier), position(later)));
    }
    duplicate_in_column(&Column::read(n, key, &mut mem)?, mem)
}

/// For each row of a short column, the first row with the same code.
#[inline(always)]
fn short_firsts(codes: &[u64]) -> impl Iterator<Item = usize> {
    let slot = |code: u64| (code.hash(MULTIPLIERS[0]) >> 56) as usize;
    codes.iter().enumerate().scan([0u8; 256], move |table, (row, &code)| {
        let entry = &mut table[slot(code)];
        if *entry == 0 {
            *entry = row as u8 + 1;
            return Some(row);
        }
        let earliest = usize::from(*entry - 1);
        codes[earliest..].iter().position(|&other| other == code).map(|offset| earliest + offset)
    })
}

fn short_count(codes: &[u64]) -> usize {
    let (mut seen, mut differing) = (0u64, 0);
    let centre = codes.first().map_or(0, |first| first.wrapping_sub(32));
    for code in codes {
        seen |= 1 << (code % 64);
        differing |= code.wrapping_sub(centre);
    }
    // Codes within one stretch of 64 have a bit each.
    if differing < 64 {
        return seen.count_ones() as usize;
    }
    short_firsts(codes).enumerate().filter(|(row, first)| row == first).count()
}

fn short_duplicate(codes: &[u64]) -> Option<(usize, usize)> {
    short_firsts(codes).zip(0..).find(|(first, row)| first != row)
}

/// A cleared byte for each value up to `span`, if that is cheaper than hashing `rows` keys.
fn marks<'m>(rows: usize, span: u128, mem: &mut Mem<'m>) -> Option<&'m mut [u8]> {
    let span = usize::try_from(span).ok().filter(|&span| span < linear_words(rows, 24, 1024))?;
    let marks = mem.take(span + 1)?;
    marks.fill(0);
    Some(marks)
}

#[cfg_attr(not(optimised), inline)]
fn count_column(column: &Column<'_>, mem: Mem<'_>) -> Option<usize> {
    with_codes!(column.codes, |codes| count_codes(codes, mem))
}

fn count_codes<C: Code>(codes: &[C], mut mem: Mem<'_>) -> Option<usize> {
    let (low, span) = extent(codes);
    let Some(marks) = marks(codes.len(), span, &mut mem) else {
        let firsts = mem.take(codes.len())?;
        Tables::build(codes, firsts, &mut mem)?;
        return Some(count_own_firsts(firsts));
    };
    for_each_unrolled(codes, |_, code| marks[code.above(low) as usize] = 1);
    Some(vectorize(
        #[inline(always)]
        move || {
            let (blocks, rest) = marks.as_chunks::<128>();
            let count = |block: &[u8]| usize::from(block.iter().sum::<u8>());
            blocks.iter().map(|block| count(block)).sum::<usize>() + count(rest)
        },
    ))
}

/// The number of rows that are the first with their code.
pub(super) fn count_own_firsts(firsts: &[u32]) -> usize {
    vectorize(
        #[inline(always)]
        move || firsts.iter().enumerate().map(|(row, &first)| u32::from(first == row as u32)).sum::<u32>(),
    ) as usize
}

#[cfg_attr(not(optimised), inline)]
fn duplicate_in_column(column: &Column<'_>, mem: Mem<'_>) -> Option<(usize, usize)> {
    let (earlier, later) = with_codes!(column.codes, |codes| duplicate_in_codes(codes, mem))?;
    Some((column.position(earlier), column.position(later)))
}

fn duplicate_in_codes<C: Code>(codes: &[C], mut mem: Mem<'_>) -> Option<(usize, usize)> {
    let (low, span) = extent(codes);
    if codes.len() >= MANY && span > 5 * codes.len() as u128 {
        if span < 40 * codes.len() as u128 {
            return duplicate_by_bits(codes, low, mem.filled((span / 64) as usize + 1, 0)?);
        }
        if let Ok(repeat) = first_repeat(codes, mem.rest()) {
            return repeat;
        }
    }
    let Some(marks) = marks(codes.len(), span, &mut mem) else {
        let firsts = mem.take(codes.len())?;
        Tables::build(codes, firsts, &mut mem)?;
        if count_own_firsts(firsts) == codes.len() {
            return None;
        }
        return firsts.iter().map(|&first| first as usize).zip(0..).find(|(first, row)| first != row);
    };
    let mut seen = |code: &C| core::mem::replace(&mut marks[code.above(low) as usize], 1) != 0;
    let later = first_unrolled(codes, &mut seen)?;
    Some((codes.iter().position(|&code| code == codes[later])?, later))
}

/// The first code that passes `test`. A loop of one test is so short that its speed depends on its address.
#[inline(always)]
fn first_unrolled<C>(codes: &[C], test: &mut impl FnMut(&C) -> bool) -> Option<usize> {
    let (groups, rest) = codes.as_chunks::<8>();
    let in_group = |(nth, group): (usize, &[C; 8])| Some(8 * nth + group.iter().position(&mut *test)?);
    let found = groups.iter().enumerate().find_map(in_group);
    found.or_else(|| Some(8 * groups.len() + rest.iter().position(test)?))
}

/// `bits` has a cleared bit for each value from `low` on.
fn duplicate_by_bits<C: Code>(codes: &[C], low: C, bits: &mut [u64]) -> Option<(usize, usize)> {
    let later = codes.iter().position(|code| {
        let value = code.above(low);
        let (word, bit) = (&mut bits[(value / 64) as usize], 1 << (value % 64));
        core::mem::replace(word, *word | bit) & bit != 0
    })?;
    Some((codes.iter().position(|&code| code == codes[later])?, later))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::engine::keys::testing::{for_each_key_type, samples, with_words};

    fn check<K: Key>(keys: &[K]) {
        let n = keys.len();
        let mut firsts = BTreeMap::new();
        let mut duplicate = None;
        for (position, key) in keys.iter().enumerate() {
            let first = key.key_value().map_or(position, |key| *firsts.entry(key).or_insert(position));
            duplicate = duplicate.or((first != position).then_some((first, position)));
        }
        let words = distinct_words(n);
        assert_eq!(with_words(words, |mem| count_distinct(n, |i, _| keys[i], mem)), firsts.len());
        assert_eq!(with_words(words, |mem| first_duplicate(n, |i, _| keys[i], mem)), duplicate);
    }

    #[test]
    fn a_duplicate_among_many_takes_little_scratch() {
        for step in [39, 1_000_003] {
            let key = |row: usize| (row % MANY) as u64 * step;
            for (n, duplicate) in [(MANY, None), (MANY + 2, Some((0, MANY)))] {
                assert_eq!(with_words(7 * n / 4, |mem| first_duplicate(n, |i, _| key(i), mem)), duplicate);
            }
        }
    }

    #[test]
    fn agrees_with_a_map() {
        for sample in samples() {
            for_each_key_type!(sample, check);
        }
    }
}
