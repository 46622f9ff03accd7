//! The aggregates of [`fold`], in a shape that LLVM vectorises.
//!
//! A scan asks for its terms a block at a time. `block(start, len)` cuts each collection that is read
//! down to those `len` items, and returns the term at each offset in them. No bounds check is then left
//! in the loop, where it would cost a scalar tail for each block.
//!
//! Terms must be total and free of effects: a scan may look past the position that decides it.

use super::exact::{Either, Exact, Num, Size, SumOf, fits, size};
use super::report::Reporter;
use super::simd::vectorize;
use super::{Cx, fold};
use crate::{Cmp, Collection};

/// Below this length the choice of instructions costs more than it gains.
pub(crate) const SHORT: usize = 48;

/// How many positions a search tests between two chances to stop, in long and in short input.
const LONG_BLOCK: usize = 128;
const SHORT_BLOCK: usize = 8;

/// The same for a test that reads fields. LLVM leaves at least one struct of each block to a scalar loop,
/// so a block of whole vectors would lose a whole round of them.
const STRUCT_BLOCK: usize = 2 * LONG_BLOCK + 1;

pub(super) const CACHE_LINE: usize = 64;

/// How many 16-bit numbers a 32-bit lane can add.
const SUM_BLOCK: usize = 1 << 15;

/// The items that a block reads, when a term looks up to `reach` items ahead.
#[inline(always)]
pub fn part<C: Collection + ?Sized>(collection: &C, start: usize, len: usize, reach: usize) -> C::Part<'_> {
    collection.__part(start, len.checked_add(reach).expect("a block lies within its collection"))
}

/// The block of a term that takes any position, and so cannot be computed in vectors.
#[inline(always)]
pub fn shifted<V>(term: &impl Fn(usize) -> V, start: usize) -> impl Fn(usize) -> V {
    move |offset| term(start + offset)
}

/// Writes out a block of bytes. It is a function of its own, so that LLVM knows that the writes change no item.
#[inline(always)]
pub(super) fn spell(term: impl Fn(usize) -> u8, bytes: &mut [u8]) {
    let mut offset = 0;
    while offset < bytes.len() {
        bytes[offset] = term(offset);
        offset += 1;
    }
}

/// For a position, how many items its cache line has before the one at `shift` from it.
#[inline(always)]
pub fn skew<C: Collection + ?Sized>(collection: &C, shift: usize) -> impl Fn(usize) -> usize + Copy {
    move |position| {
        let item = collection.__item(position.wrapping_add(shift));
        core::ptr::from_ref(&*item).addr() % CACHE_LINE / size_of::<C::Item>().max(1)
    }
}

/// Evaluates `$body` with `$lane` as the narrowest type that holds all of the given `Num` types.
macro_rules! in_lane {
    ($lane:ident for $numbers:ty, $body:expr) => {
        in_lane!($lane for $numbers, $body, u8, i16, i32, u32, i64, u64)
    };
    ($lane:ident for $numbers:ty, $body:expr, $($candidate:ty),*) => {
        $(if const { fits::<$numbers, $candidate>() } {
            type $lane = $candidate;
            $body
        } else)* {
            type $lane = i128;
            $body
        }
    };
}

/// Compares in a lane that holds both operands, which LLVM does not find for an operator given at run time.
#[inline(always)]
pub(super) fn relates<A: Num, B: Num>(relation: Cmp, a: A, b: B) -> bool {
    in_lane!(Lane for Either<A, B>, relation.holds(a.get() as Lane, b.get() as Lane))
}

#[inline(always)]
fn clamped<L: Into<i128>>(value: i128, least: L, greatest: L) -> i128 {
    value.clamp(least.into(), greatest.into())
}

impl Cx {
    /// Compares a term with a number that is the same throughout the scan, in the term's own width.
    #[inline(always)]
    pub fn against<A: Num, B: Num>(&self, relation: Cmp, term: A, fixed: B) -> bool {
        if const { fits::<B, A>() || !fits::<A, i64>() } {
            return self.holds(relation, term, fixed);
        }
        in_lane!(Lane for A, {
            let near = clamped(fixed.get(), Lane::MIN, Lane::MAX);
            let holds = relation.holds(term.get() as Lane, near as Lane);
            // Only one end of the lane can mislead an ordering, and the type of `fixed` often rules it out.
            match relation {
                Cmp::Eq => holds & (near == fixed.get()),
                Cmp::Ne => holds | (near != fixed.get()),
                Cmp::Lt => holds | (near < fixed.get()),
                Cmp::Ge => holds & (near >= fixed.get()),
                Cmp::Gt => holds | (near > fixed.get()),
                Cmp::Le => holds & (near <= fixed.get()),
            }
        })
    }
}

/// The start of the first block in which the test holds. All have one length, and there must be room for
/// one. The second overlaps the first by `overlap`, and the last overlaps as it must.
#[inline(always)]
fn search<const LEN: usize, F: Fn(usize) -> bool>(
    mut start: usize,
    end: usize,
    mut overlap: usize,
    block: impl Fn(usize, usize) -> F,
) -> Option<usize> {
    loop {
        // Flags of fields are narrowed at each step on AVX2, where a count stays in its lanes.
        let found = match LEN {
            STRUCT_BLOCK => reduce(start, LEN, &block, 0, |count, holds| count + u32::from(holds)) > 0,
            _ => reduce(start, LEN, &block, false, |found, holds| found | holds),
        };
        if found {
            return Some(start);
        }
        if start + LEN >= end {
            return None;
        }
        // An odd block overlaps the next by one, which keeps the vectors aligned.
        (start, overlap) = ((start + (LEN & !1) - overlap).min(end - LEN), 0);
    }
}

/// A position at most one block before the first where the test holds: a short block if `closely`.
#[inline(always)]
fn approach<const LONG: usize, F: Fn(usize) -> bool>(
    mut start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
    closely: bool,
) -> Option<usize> {
    match end.saturating_sub(start) {
        0 => return None,
        len @ 1..SHORT_BLOCK => return (0..len).any(block(start, len)).then_some(start),
        len if len < LONG => {}
        _ => {
            // A load that straddles two cache lines costs as much as two.
            start = wide(
                #[inline(always)]
                move || search::<LONG, F>(start, end, skew(start), block),
            )?;
            if !closely {
                return Some(start);
            }
        }
    }
    search::<SHORT_BLOCK, F>(start, end, 0, block)
}

/// Runs `work` on the widest vectors. Out of line, so that a checker keeps a small frame for short input.
#[inline(never)]
pub(super) fn wide<R>(work: impl FnOnce() -> R) -> R {
    vectorize(work)
}

#[inline]
pub fn any<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
) -> bool {
    approach::<LONG_BLOCK, F>(start, end, block, skew, false).is_some()
}

/// [`any`] for a test that reads fields.
#[inline]
pub fn any_of_structs<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
) -> bool {
    approach::<STRUCT_BLOCK, F>(start, end, block, skew, false).is_some()
}

/// The first position where the test holds.
#[inline]
pub fn find<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
) -> Option<usize> {
    first::<LONG_BLOCK, F>(start, end, block, skew, true)
}

/// [`find`], but for a bare verdict any position will do.
#[inline]
pub fn witness<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
    reporter: Reporter<'_>,
) -> Option<usize> {
    first::<LONG_BLOCK, F>(start, end, block, skew, reporter.is_some())
}

/// [`witness`] for a test that reads fields.
#[inline]
pub fn witness_of_structs<F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
    reporter: Reporter<'_>,
) -> Option<usize> {
    first::<STRUCT_BLOCK, F>(start, end, block, skew, reporter.is_some())
}

#[inline(always)]
fn first<const LONG: usize, F: Fn(usize) -> bool>(
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    skew: impl Fn(usize) -> usize,
    exactly: bool,
) -> Option<usize> {
    let near = approach::<LONG, F>(start, end, block, skew, exactly)?;
    Some(if exactly { near + (0..end - near).position(block(near, end - near)).unwrap_or(0) } else { near })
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
    let term = block(start, len);
    for offset in 0..len {
        total = add(total, term(offset));
    }
    total
}

/// Evaluates `$fold` over `$len` terms, on wide vectors if they are many.
macro_rules! by_length {
    ($len:expr, $fold:expr) => {
        if $len < SHORT {
            $fold
        } else {
            wide(
                #[inline(always)]
                move || $fold,
            )
        }
    };
}

#[inline]
pub fn count<F: Fn(usize) -> bool>(start: usize, end: usize, block: impl Fn(usize, usize) -> F) -> Size {
    if start >= end {
        return size(0);
    }
    let add = |total: u32, holds: bool| total + u32::from(holds);
    size(by_length!(end - start, reduce(start, end - start, block, 0, add)) as usize)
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
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
    cx: &Cx,
) -> Exact<SumOf<N>> {
    match end.saturating_sub(start) {
        0 => Exact::new(0),
        SHORT.. if const { fits::<N, i64>() || fits::<N, u64>() } => Exact::new(wide(
            #[inline(always)]
            move || sum_in_lanes(start, end, block),
        )),
        len => fold::sum(0, len, block(start, len), cx),
    }
}

#[inline(always)]
fn sum_in_lanes<N: Num, F: Fn(usize) -> Option<N>>(
    mut start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
) -> i128 {
    let mut total = 0;
    while start < end {
        let len = SUM_BLOCK.min(end - start);
        total += if const { fits::<N, i16>() || fits::<N, u16>() } {
            reduce(start, len, block, 0, |total, term| total + term.map_or(0, N::get) as i32).into()
        } else if const { fits::<N, i32>() || fits::<N, u32>() } {
            split_sum!(start, len, block, u32, i32)
        } else {
            split_sum!(start, len, block, u64, i64)
        };
        start += len;
    }
    total
}

macro_rules! extreme {
    ($name:ident, $neutral:ident) => {
        #[inline]
        pub fn $name<N: Num, F: Fn(usize) -> Option<N>>(
            start: usize,
            end: usize,
            block: impl Fn(usize, usize) -> F,
        ) -> Option<Exact<N>> {
            let len = end.checked_sub(start).filter(|&len| len > 0)?;
            in_lane!(Lane for N, {
                let add = |(found, best): (bool, Lane), value: Option<N>| {
                    (found | value.is_some(), best.$name(value.map_or(Lane::$neutral, |it| it.get() as Lane)))
                };
                let (found, best) = by_length!(len, reduce(start, len, block, (false, Lane::$neutral), add));
                found.then_some(Exact::new(best.into()))
            })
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
                assert_eq!(find(start, end, block, |_| first % CACHE_LINE), expected);
                assert_eq!(any(start, end, block, |_| CACHE_LINE - 1), expected.is_some());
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
    fn a_fixed_number_may_lie_outside_the_lane() {
        for (relation, term) in Cmp::ALL.into_iter().flat_map(|it| [0_u8, 1, 254, 255].map(|term| (it, term)))
        {
            for fixed in [i64::MIN, -1, 0, 1, 255, 256, i64::MAX] {
                let expected = relation.holds(i64::from(term), fixed);
                assert_eq!(
                    (Cx::new().against(relation, term, fixed), relates(relation, term, fixed)),
                    (expected, expected)
                );
            }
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
