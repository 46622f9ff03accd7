//! Loops without a branch for each item, which the compiler turns into vector instructions.
//!
//! Each tests the items of two slices in step, as far as the shorter one goes.

use crate::draw::Item;
use std::convert::identity;
use std::hint::black_box;
use std::ops::BitAnd;

/// The items that [`bits`] packs.
pub const WORD: usize = 64;

/// The default target has no vector comparison of 64-bit items, so those are faster one by one.
pub const fn has_lanes<T>() -> bool {
    size_of::<T>() < 8
}

/// The items without the first: the right-hand neighbours.
pub fn tail<T>(values: &[T]) -> &[T] {
    values.get(1..).unwrap_or_default()
}

/// Joins the terms, starting from 0. Long input gets more running results than the compiler would keep, so that
/// no vector waits for the one before.
#[inline(always)]
pub fn reduce<T: Item, A: Copy + Default>(
    left: &[T],
    right: &[T],
    term: impl Fn(T, T) -> A,
    join: impl Fn(A, A) -> A,
) -> A {
    const LANES: usize = 32;
    let (mut result, mut done) = (A::default(), 0);
    if size_of::<T>() == 4 && left.len() >= 4 * LANES {
        let mut lanes = [A::default(); LANES];
        for (left, right) in left.as_chunks::<LANES>().0.iter().zip(right.as_chunks::<LANES>().0) {
            for lane in 0..LANES {
                lanes[lane] = join(lanes[lane], term(left[lane], right[lane]));
            }
            done += LANES;
            // Or the compiler would make vectors across the blocks, and not within them.
            black_box(());
        }
        result = black_box(lanes).into_iter().fold(result, &join);
    }
    left[done..].iter().zip(&right[done..]).map(|(&a, &b)| term(a, b)).fold(result, join)
}

/// Counts in lanes as narrow as the items.
#[inline(always)]
pub fn count<T: Item>(left: &[T], right: &[T], test: impl Fn(T, T) -> bool) -> i64 {
    let block = |left, right| reduce(left, right, |a, b| T::from(test(a, b)), T::add).wide();
    // Whole vectors, and too few items to overflow a byte.
    const BYTES: usize = 224;
    if size_of::<T>() > 1 || left.len() <= BYTES {
        return block(left, right);
    }
    left.chunks(BYTES).zip(right.chunks(BYTES)).map(|(left, right)| block(left, right)).sum()
}

#[inline(always)]
pub fn all<T: Item>(left: &[T], right: &[T], test: impl Fn(T, T) -> bool) -> bool {
    if !has_lanes::<T>() {
        return left.iter().zip(right).all(|(&a, &b)| test(a, b));
    }
    reduce(left, right, |a, b| T::from(!test(a, b)), T::bitor).wide() == 0
}

/// How many items pass before the first that fails.
#[inline(always)]
pub fn prefix<T: Item>(left: &[T], right: &[T], test: impl Fn(T, T) -> bool) -> usize {
    let blocks = left.as_chunks::<WORD>().0.iter().zip(right.as_chunks::<WORD>().0);
    let passed = |left: &[T; WORD], right: &[T; WORD]| {
        let mut tests = left.iter().zip(right).map(|(&a, &b)| test(a, b));
        if has_lanes::<T>() { tests.fold(true, BitAnd::bitand) } else { tests.all(identity) }
    };
    let start = WORD * blocks.take_while(|(left, right)| passed(left, right)).count();
    start + left[start..].iter().zip(&right[start..]).take_while(|&(&a, &b)| test(a, b)).count()
}

/// A bit for each test, the first one lowest.
#[inline(always)]
pub fn bits<T: Item>(left: &[T; WORD], right: &[T; WORD], test: impl Fn(T, T) -> bool) -> u64 {
    /// Multiplying by this gathers the low bit of each byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut bytes = [0_u8; WORD];
    for (byte, (&a, &b)) in bytes.iter_mut().zip(left.iter().zip(right)) {
        *byte = test(a, b).into();
    }
    // Left to itself, the compiler takes the array apart and compares the items one by one.
    let eights = black_box(&bytes).as_chunks().0.iter().rev();
    eights.fold(0, |word, &eight| word << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56)
}

/// The pairs of neighbours in blocks for [`bits`], and the items whose pairs are left over.
pub fn neighbours<T>(values: &[T]) -> (impl Iterator<Item = (&[T; WORD], &[T; WORD])>, &[T]) {
    let right = if has_lanes::<T>() { tail(values).as_chunks().0 } else { &[] };
    (values.as_chunks().0.iter().zip(right), &values[right.len() * WORD..])
}
