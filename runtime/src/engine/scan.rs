//! The aggregates of [`fold`], in a shape that LLVM vectorises.
//!
//! A scan asks for its terms a block at a time. `block(start, len)` cuts each collection that is read
//! down to those `len` items, and returns the term at each offset in them. No bounds check is then left
//! in the loop, where it would cost a scalar tail for each block.
//!
//! Terms must be total and free of effects: a scan may look past the position that decides it.

use super::exact::{Exact, Num, Size, SumOf, fits, size};
use super::simd::vectorize_if;
use super::{Cx, fold};

/// Below this length the choice of instructions costs more than it gains.
pub(crate) const SHORT: usize = 48;

/// How many positions a search tests between two chances to stop, in long and in short input.
const LONG_BLOCK: usize = 128;
const SHORT_BLOCK: usize = 8;

/// How many 16-bit numbers a 32-bit lane can add.
const SUM_BLOCK: usize = 1 << 15;

/// The start of the first block in which the test holds. The last block overlaps the one before it,
/// so that all have one length; there must be room for one.
#[inline(always)]
fn search<const LEN: usize, F: Fn(usize) -> bool>(
    mut start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F,
) -> Option<usize> {
    loop {
        let (test, mut found) = (block(start, LEN), false);
        for offset in 0..LEN {
            found |= test(offset);
        }
        if found {
            return Some(start);
        }
        if start + LEN >= end {
            return None;
        }
        start = (start + LEN).min(end - LEN);
    }
}

/// A position at most one block before the first where the test holds.
#[inline(always)]
fn approach<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
) -> Option<usize> {
    match end.saturating_sub(start) {
        0 => None,
        len @ 1..SHORT_BLOCK => (0..len).any(block(start, len)).then_some(start),
        SHORT_BLOCK..LONG_BLOCK => search::<SHORT_BLOCK, F>(start, end, block),
        _ => vectorize_if(
            true,
            #[inline(always)]
            move || search::<LONG_BLOCK, F>(start, end, block),
        ),
    }
}

#[inline]
pub fn any<F: Fn(usize) -> bool>(start: usize, end: usize, block: impl Fn(usize, usize) -> F + Copy) -> bool {
    approach(start, end, block).is_some()
}

/// The first position where the test holds.
#[inline]
pub fn find<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
) -> Option<usize> {
    let near = approach(start, end, block)?;
    (0..end - near).position(block(near, end - near)).map(|offset| near + offset)
}

/// Folds the terms of one block that is not empty.
#[inline(always)]
fn reduce<V, A, F: Fn(usize) -> V>(
    start: usize,
    len: usize,
    block: impl Fn(usize, usize) -> F,
    mut total: A,
    add: impl Fn(A, V) -> A,
) -> A {
    vectorize_if(
        len >= SHORT,
        #[inline(always)]
        move || {
            let term = block(start, len);
            for offset in 0..len {
                total = add(total, term(offset));
            }
            total
        },
    )
}

#[inline]
pub fn count<F: Fn(usize) -> bool>(start: usize, end: usize, block: impl Fn(usize, usize) -> F) -> Size {
    if start >= end {
        return size(0);
    }
    size(reduce(start, end - start, block, 0_u32, |total, holds| total + u32::from(holds)) as usize)
}

/// Adds in lanes as wide as the terms. The wrapped sum and the sum of the high halves determine the
/// exact one, which saves widening each term.
macro_rules! split_sum {
    ($start:ident, $len:ident, $block:ident, $lane:ty, $signed:ty) => {{
        const HALF: u32 = <$lane>::BITS / 2;
        let (wrapped, high) =
            reduce($start, $len, $block, (0, 0), |(wrapped, high): ($lane, $signed), term| {
                let term = term.map_or(0, N::get) as $lane;
                let upper =
                    if const { N::LOW < 0 } { term as $signed >> HALF } else { (term >> HALF) as $signed };
                (wrapped.wrapping_add(term), high + upper)
            });
        (i128::from(high) << HALF) + i128::from(wrapped.wrapping_sub((high as $lane) << HALF))
    }};
}

#[inline]
pub fn sum<N: Num, F: Fn(usize) -> Option<N>>(
    mut start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    cx: &Cx,
) -> Exact<SumOf<N>> {
    if const { !fits::<N, i64>() && !fits::<N, u64>() } && start < end {
        return fold::sum(0, end - start, block(start, end - start), cx);
    }
    let mut total = 0;
    while start < end {
        let len = SUM_BLOCK.min(end - start);
        total += if const { fits::<N, i16>() || fits::<N, u16>() } {
            reduce(start, len, block, 0, |total, term| total + term.map_or(0, N::get) as i32).into()
        } else if const { fits::<N, i32>() || fits::<N, u32>() } {
            split_sum!(start, len, block, u32, i32)
        } else if const { fits::<N, i64>() || fits::<N, u64>() } {
            split_sum!(start, len, block, u64, i64)
        } else {
            0
        };
        start += len;
    }
    Exact::new(total)
}

/// Defines `min` or `max`, in the narrowest lane that holds the values.
macro_rules! extreme {
    ($name:ident, $neutral:ident) => {
        extreme!($name, $neutral, u8, i16, i32, u32, i64, u64, i128);
    };
    ($name:ident, $neutral:ident, $($lane:ty),*) => {
        #[inline]
        pub fn $name<N: Num, F: Fn(usize) -> Option<N>>(
            start: usize,
            end: usize,
            block: impl Fn(usize, usize) -> F,
        ) -> Option<Exact<N>> {
            if start >= end {
                return None;
            }
            let (found, best) = $(if const { N::LOW >= <$lane>::MIN as i128 && N::HIGH <= <$lane>::MAX as i128 } {
                let neutral = <$lane>::$neutral;
                let (found, best) = reduce(start, end - start, block, (false, neutral), |(found, best), value| {
                    (found | value.is_some(), best.$name(value.map_or(neutral, |value| value.get() as $lane)))
                });
                (found, best as i128)
            } else)* {
                (false, 0)
            };
            found.then_some(Exact::new(best))
        }
    };
}
extreme!(min, MAX);
extreme!(max, MIN);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::exact::big;
    use std::vec::Vec;

    const LENGTHS: [usize; 13] = [0, 1, 7, 8, 9, 16, 47, 48, 127, 128, 129, 256, 300];

    #[test]
    fn a_search_finds_the_first_position_wherever_it_is() {
        for (start, len) in LENGTHS.into_iter().flat_map(|len| [(0, len), (5, len)]) {
            let end = start + len;
            for first in 0..=end {
                let block = move |at: usize, len: usize| {
                    assert!(at >= start && at + len <= end);
                    move |offset: usize| [first, first + 3].contains(&(at + offset))
                };
                let expected = (start..end).find(|position| [first, first + 3].contains(position));
                assert_eq!(find(start, end, block), expected);
                assert_eq!(any(start, end, block), expected.is_some());
            }
        }
    }

    fn agrees_with_the_plain_folds<N: Num>(low: N, high: N) {
        let cx = Cx::new();
        let patterns: [&[Option<N>]; 4] =
            [&[Some(low)], &[Some(high)], &[None], &[Some(high), None, Some(low), Some(high)]];
        for (pattern, n) in patterns.into_iter().flat_map(|it| [0, 1, 3, 49, SUM_BLOCK + 2].map(|n| (it, n)))
        {
            let terms: &[_] = &pattern.iter().copied().cycle().take(n).collect::<Vec<_>>();
            let term = |position: usize| terms[position];
            let block = move |at: usize, len: usize| move |offset: usize| terms[at..][..len][offset];
            assert_eq!(sum(1, n, block, &cx).get(), fold::sum(1, n, term, &cx).get());
            assert_eq!(min(1, n, block).map(Num::get), fold::min(1, n, term).map(Num::get));
            assert_eq!(max(1, n, block).map(Num::get), fold::max(1, n, term).map(Num::get));
            let present = count(0, n, |at, _| move |offset| term(at + offset).is_some());
            assert_eq!(present.get(), terms.iter().flatten().count() as i128);
        }
    }

    #[test]
    fn sums_and_extremes_are_exact_in_every_lane() {
        macro_rules! each {
            ($($int:ty),*) => { $(agrees_with_the_plain_folds(<$int>::MIN, <$int>::MAX);)* };
        }
        each!(u8, i8, u16, i16, u32, i32, u64, i64);
        agrees_with_the_plain_folds(big(-1 << 100), big(1 << 90));
    }
}
