use super::lanes::{WORD, all, bits, count, neighbours, prefix, tail};
use super::span::Members;
use crate::draw::Item;

/// Where each run of equal keys starts, and then the end. Every position is written, and only a start is kept.
#[inline(always)]
pub fn boundaries<'b, T: Item, K: PartialEq>(
    values: &[T],
    key: impl Fn(T) -> K,
    buffer: &'b mut Vec<u32>,
) -> Option<&'b [u32]> {
    buffer.resize(values.len() + 1, 0);
    let (starts, mut previous, mut runs) = (&mut buffer[..], key(*values.first()?), 1);
    for (position, &value) in (1..).zip(&values[1..]) {
        let current = key(value);
        starts[runs] = position;
        runs += usize::from(current != previous);
        previous = current;
    }
    starts[runs] = values.len() as u32;
    Some(&starts[..=runs])
}

/// Of every other run: how many, the shortest, the longest, and their items.
fn alternate_runs(boundaries: &[u32]) -> [i64; 4] {
    let runs = boundaries.as_chunks().0;
    let (shortest, longest, items) = runs
        .iter()
        .map(|[start, end]| end - start)
        .fold((u32::MAX, 0, 0), |(shortest, longest, items), len| {
            (shortest.min(len), longest.max(len), items + len)
        });
    [runs.len() as u32, shortest.min(longest), longest, items].map(i64::from)
}

pub fn has_groups<T: Item>(
    figures: &[i64; 6],
    variables: &[T],
    values: &[T],
    flags: &mut Vec<bool>,
    starts: &mut Vec<u32>,
) -> Option<bool> {
    let members = Members::new(values, flags)?;
    let starts = boundaries(variables, |variable| members.contains(variable), starts)?;
    let first_gap = usize::from(members.contains(variables[0]));
    let [ngroup, min_size, max_size, nval] = alternate_runs(&starts[1 - first_gap..]);
    let [_, min_dist, max_dist, _] = alternate_runs(&starts[first_gap..]);
    Some(members.are_distinct && [ngroup, min_size, max_size, min_dist, max_dist, nval] == *figures)
}

/// Whether `len` bits in a row are set, for a `len` of at most 64.
fn has_run(mut word: u64, len: u32) -> bool {
    let mut covered = 1;
    while covered < len {
        let step = covered.min(len - covered);
        word &= word >> step;
        covered += step;
    }
    word != 0
}

pub fn longest_alternation<T: Item>(values: &[T]) -> i64 {
    let (blocks, rest) = neighbours(values);
    let (mut longest, mut current) = (0, 0);
    for (left, right) in blocks {
        let changes = !bits(left, right, |a, b| a == b);
        current += changes.trailing_ones();
        longest = longest.max(current);
        if changes != u64::MAX {
            while longest < u64::BITS && has_run(changes, longest + 1) {
                longest += 1;
            }
            current = changes.leading_ones();
        }
    }
    for (a, b) in rest.iter().zip(tail(rest)) {
        current = (current + 1) * u32::from(a != b);
        longest = longest.max(current);
    }
    i64::from(longest) + i64::from(longest > 0)
}

pub fn is_one_block<T: Item>(values: &[T]) -> bool {
    let (zero, one) = (T::from(false), T::from(true));
    if values.len() < WORD {
        let blocks = count(values, tail(values), |a, b| a < b) + i64::from(values.first() == Some(&one));
        return (blocks <= 1) & all(values, values, |value, _| value | one == one);
    }
    let rest = &values[prefix(values, values, |value, _| value == zero)..];
    let rest = &rest[prefix(rest, rest, |value, _| value == one)..];
    rest.iter().fold(zero, |any, &value| any | value) == zero
}
