use super::lanes::{all, count};
use super::span::{Span, filled};
use crate::draw::Item;
use arcwright_catalog::BinItem;

pub fn distinct_values<T: Item>(values: &[T], seen: &mut Vec<u8>) -> Option<i64> {
    let span = Span::of(values.iter().copied())?;
    let seen = filled(seen, span.width, 0);
    values.iter().for_each(|&value| seen[span.place(value)] = 1);
    Some(count(seen, seen, |flag, _| flag != 0))
}

/// Open addressing in a table of 16-bit keys of items, so empty that a probe seldom meets another.
pub fn are_distinct_by_hash<T: Item>(values: &[T], slots: &mut Vec<u16>) -> Option<bool> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let n = u16::try_from(values.len()).ok()?;
    let len = (8 * values.len()).next_power_of_two().max(512);
    let (slots, shift) = (filled(slots, len, 0), u64::BITS - len.ilog2());
    for (position, &value) in (0..n).zip(values) {
        let mut at = ((value.wide() as u64).wrapping_mul(GOLDEN_RATIO) >> shift) as usize;
        while slots[at] != 0 {
            if values[usize::from(slots[at]) - 1] == value {
                return Some(false);
            }
            at = (at + 1) & (len - 1);
        }
        slots[at] = position + 1;
    }
    Some(true)
}

pub fn same_multiset<T: Item>(left: &[T], right: &[T], counts: &mut Vec<u16>) -> Option<bool> {
    u16::try_from(left.len()).ok()?;
    let span = Span::of(left.iter().copied())?;
    let counts = filled(counts, span.width, 0);
    left.iter().for_each(|&value| counts[span.place(value)] += 1);
    for &value in right {
        let Some(count) = counts.get_mut(span.place(value)) else { return Some(false) };
        *count = count.wrapping_sub(1);
    }
    Some(left.len() == right.len() && counts.iter().fold(0, |any, count| any | count) == 0)
}

pub fn bins_hold<T: Item>(capacity: i64, items: &[BinItem<T>], loads: &mut Vec<i32>) -> Option<bool> {
    let span = Span::of(items.iter().map(|item| item.bin))?;
    let (loads, mut weights) = (filled(loads, span.width, 0), T::default());
    for item in items {
        let load = &mut loads[span.place(item.bin)];
        *load = load.wrapping_add(item.weight.wide() as i32);
        weights = weights | item.weight;
    }
    let capacity = i32::try_from(capacity).ok()?;
    sums_fit(weights, items.len())
        .then(|| weights.wide() >= 0 && all(loads, loads, |load, _| load <= capacity))
}

/// Whether `n` terms add up within an `i32`, given the union of their bits, or else one is negative.
pub fn sums_fit<T: Item>(union: T, n: usize) -> bool {
    union.wide().saturating_mul(n as i64) <= i32::MAX.into()
}
