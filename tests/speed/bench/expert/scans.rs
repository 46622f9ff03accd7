use super::lanes::{all, count, reduce, tail};
use crate::draw::Item;

pub fn is_sorted<T: Item>(values: &[T]) -> bool {
    all(values, tail(values), |a, b| a <= b)
}

pub fn occurrences<T: Item>(values: &[T], value: T) -> i64 {
    count(values, values, |other, _| other == value)
}

pub fn changes<T: Item>(values: &[T]) -> i64 {
    tail(values).len() as i64 - count(values, tail(values), |a, b| a == b)
}

/// Adds in narrow lanes, in blocks too short to overflow them.
pub fn total<T: Item>(values: &[T]) -> i64 {
    let of_bytes = |block: &[T]| i64::from(block.iter().map(|value| value.wide() as u16).sum::<u16>());
    // The sum of the upper halves restores what the wrapping sum loses.
    let of_words = |block: &[T]| {
        let wrapped = reduce(block, block, |value, _| value.wide() as i32, i32::wrapping_add);
        let upper = reduce(block, block, |value, _| value.wide() as i32 >> 16, i32::wrapping_add);
        (i64::from(upper) << 16) + i64::from(wrapped.wrapping_sub(upper << 16) as u32)
    };
    match size_of::<T>() {
        1 => values.chunks(1 << 8).map(of_bytes).sum(),
        4 => values.chunks(1 << 15).map(of_words).sum(),
        _ => values.iter().map(|value| value.wide()).sum(),
    }
}

/// Skips equal blocks with the C library's `memcmp`, long ones first.
pub fn is_lex_lesseq<T: Item>(low: &[T], high: &[T]) -> bool {
    fn skip<'v, const N: usize, T: Item>((low, high): (&'v [T], &'v [T])) -> (&'v [T], &'v [T]) {
        let blocks = low.as_chunks::<N>().0.iter().zip(high.as_chunks::<N>().0);
        let equal = N * blocks.take_while(|(low, high)| low == high).count();
        (&low[equal..], &high[equal..])
    }
    let rest = skip::<32, T>(skip::<512, T>((low, high)));
    low.len() == high.len() && rest.0 <= rest.1
}
