//! Keys copied into scratch, as unsigned codes of the narrowest width that their type allows.

use core::marker::PhantomData;

use bytemuck::Pod;

use crate::engine::exact::{self, Bounds, Exact, Num, is_finite, is_huge};
use crate::engine::simd::vectorize_if;
use crate::engine::{Fault, Mem};

/// Up to this many codes, the choice of vector instructions costs more than it gains.
const SHORT: usize = 32;

/// What a key function gives: a number, or an `Option` of one where `None` leaves the item out.
pub trait Key: Copy {
    /// The type of the number.
    type Value: Num;

    /// Whether an item can be left out.
    const FILTERED: bool;

    /// The number, unless the item is left out.
    fn key_number(self) -> Option<Self::Value>;

    /// The value of [`key_number`](Self::key_number).
    #[inline(always)]
    fn key_value(self) -> Option<i128> {
        self.key_number().map(Num::get)
    }
}

impl<K: Num> Key for K {
    type Value = K;
    const FILTERED: bool = false;

    #[inline(always)]
    fn key_number(self) -> Option<K> {
        Some(self)
    }
}

impl<K: Num> Key for Option<K> {
    type Value = K;
    const FILTERED: bool = true;

    #[inline(always)]
    fn key_number(self) -> Option<K> {
        self
    }
}

/// Whether any two keys of a type differ by at most `limit`.
pub(crate) const fn spans_within<K: Key>(limit: u128) -> bool {
    <K::Value as Bounds>::HIGH.abs_diff(<K::Value as Bounds>::LOW) <= limit
}

/// A key's distance from the least value of its type.
pub(crate) trait Code: Pod + Ord {
    fn truncate(value: u128) -> Self;

    fn widen(self) -> u128;

    /// A hash whose high bits are good, for any odd `multiplier`.
    fn hash(self, multiplier: u64) -> u64;

    #[inline(always)]
    fn above(self, low: Self) -> u128 {
        Self::truncate(self.widen().wrapping_sub(low.widen())).widen()
    }
}

macro_rules! word_code {
    ($($word:ty),*) => {$(
        impl Code for $word {
            #[inline(always)]
            fn truncate(value: u128) -> Self {
                value as $word
            }

            #[inline(always)]
            fn widen(self) -> u128 {
                self.into()
            }

            #[inline(always)]
            fn hash(self, multiplier: u64) -> u64 {
                u64::from(self).wrapping_mul(multiplier)
            }
        }
    )*};
}
word_code!(u32, u64);

/// 128 bits, high word first. Scratch is not aligned for `u128`.
pub(crate) type Wide = [u64; 2];

impl Code for Wide {
    #[inline(always)]
    fn truncate(value: u128) -> Self {
        [(value >> 64) as u64, value as u64]
    }

    #[inline(always)]
    fn widen(self) -> u128 {
        u128::from(self[0]) << 64 | u128::from(self[1])
    }

    #[inline(always)]
    fn hash(self, multiplier: u64) -> u64 {
        (self[0].wrapping_mul(multiplier).rotate_left(32) ^ self[1]).wrapping_mul(multiplier)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Codes<'m> {
    Narrow(&'m [u32]),
    Long(&'m [u64]),
    Wide(&'m [Wide]),
}

/// Evaluates `$body` with `$codes` bound to the slice of whichever width is held.
macro_rules! with_codes {
    ($held:expr, |$codes:ident| $body:expr) => {
        match $held {
            $crate::engine::keys::column::Codes::Narrow($codes) => $body,
            $crate::engine::keys::column::Codes::Long($codes) => $body,
            $crate::engine::keys::column::Codes::Wide($codes) => $body,
        }
    };
}
pub(crate) use with_codes;

/// The keys of the items that were kept. A *row* is an index into them.
#[derive(Clone, Copy)]
pub(crate) struct Column<'m> {
    /// The key whose code is 0.
    pub origin: i128,
    pub codes: Codes<'m>,
    /// The position of each row, if any item was left out.
    pub positions: Option<&'m [u32]>,
}

/// Evaluates `$codes` once, as a slice of the narrowest codes that hold the keys of type `$key`.
macro_rules! narrowest {
    ($key:ty, $codes:expr) => {
        if const { spans_within::<$key>(u32::MAX as u128) } {
            Codes::Narrow($codes)
        } else if const { spans_within::<$key>(u64::MAX as u128) } {
            Codes::Long($codes)
        } else {
            Codes::Wide($codes)
        }
    };
}

/// A key of either of two types.
#[derive(Clone, Copy)]
struct Either<A, B>(Option<i128>, PhantomData<(A, B)>);

impl<A: Key, B: Key> Key for Either<A, B> {
    type Value = Exact<exact::Either<A::Value, B::Value>>;
    const FILTERED: bool = A::FILTERED || B::FILTERED;

    #[inline(always)]
    fn key_number(self) -> Option<Self::Value> {
        self.0.map(Exact::new)
    }
}

impl<'m> Column<'m> {
    /// Takes at most `5 * n / 2 + 1` words.
    #[inline(always)]
    pub fn read<K: Key>(n: usize, key: impl FnMut(usize, Mem<'_>) -> K, mem: &mut Mem<'m>) -> Option<Self> {
        let positions = if K::FILTERED { mem.take(n)? } else { &mut [][..] };
        let codes = narrowest!(K, fill(mem.take(n)?, positions, key, mem));
        Some(Self::of::<K>(n, codes, positions))
    }

    /// The keys of `n` items and then those of `m` others, whose positions go on from `n`.
    #[inline(always)]
    pub fn read_two<A: Key, B: Key>(
        n: usize,
        mut first: impl FnMut(usize, Mem<'_>) -> A,
        m: usize,
        mut second: impl FnMut(usize, Mem<'_>) -> B,
        mem: &mut Mem<'m>,
    ) -> Option<Self> {
        let Some(total) = n.checked_add(m).filter(|&total| total < u32::MAX as usize) else {
            mem.cx().fail(Fault::TooManyItems);
            return None;
        };
        let filtered = Either::<A, B>::FILTERED;
        let positions = if filtered { mem.take(total)? } else { &mut [][..] };
        let first = |item, mem: Mem<'_>| Either::<A, B>(first(item, mem).key_value(), PhantomData);
        let second = |item, mem: Mem<'_>| Either::<A, B>(second(item, mem).key_value(), PhantomData);
        let codes = narrowest!(Either<A, B>, {
            let codes = mem.take(total)?;
            let rows = fill(&mut codes[..n], positions, first, mem).len();
            let later = &mut positions[if filtered { rows..rows + m } else { 0..0 }];
            let more = fill(&mut codes[rows..][..m], later, second, mem).len();
            later.iter_mut().take(more).for_each(|position| *position += n as u32);
            &codes[..rows + more]
        });
        Some(Self::of::<Either<A, B>>(total, codes, positions))
    }

    #[inline(always)]
    fn of<K: Key>(n: usize, codes: Codes<'m>, positions: &'m [u32]) -> Self {
        let rows = with_codes!(codes, |codes| codes.len());
        Self { origin: <K::Value as Bounds>::LOW, codes, positions: (rows < n).then(|| &positions[..rows]) }
    }

    #[inline]
    pub fn rows(&self) -> usize {
        with_codes!(self.codes, |codes| codes.len())
    }

    #[inline]
    pub fn position(&self, row: usize) -> usize {
        self.positions.map_or(row, |positions| positions[row] as usize)
    }

    /// Moves what `values` holds for each row to the row's position, and puts `absent` elsewhere.
    pub fn spread(&self, values: &mut [u32], absent: u32) {
        let Some(positions) = self.positions else { return };
        values[positions.len()..].fill(absent);
        for (row, &position) in positions.iter().enumerate().rev() {
            values[position as usize] = core::mem::replace(&mut values[row], absent);
        }
    }
}

/// Writes the codes of the kept items to the front of `codes`, and their positions to `positions`.
#[inline(always)]
pub(crate) fn fill<'c, C: Code, K: Key>(
    codes: &'c mut [C],
    positions: &mut [u32],
    mut key: impl FnMut(usize, Mem<'_>) -> K,
    mem: &mut Mem<'_>,
) -> &'c [C] {
    let origin = <K::Value as Bounds>::LOW;
    let mut rows = 0;
    for position in 0..codes.len() {
        let value = key(position, mem.rest()).key_value();
        if const { !is_finite::<K::Value>() } && value.is_some_and(is_huge) {
            mem.cx().fail(Fault::Overflow);
        }
        let code = C::truncate(value.unwrap_or(origin).wrapping_sub(origin) as u128);
        if K::FILTERED {
            codes[rows] = code;
            positions[rows] = position as u32;
            rows += usize::from(value.is_some());
        } else {
            codes[position] = code;
        }
    }
    if K::FILTERED { &codes[..rows] } else { codes }
}

/// The least code, and how far the greatest is above it.
pub(crate) fn extent<C: Code>(codes: &[C]) -> (C, u128) {
    let Some(&first) = codes.first() else { return (C::zeroed(), 0) };
    let (low, high) = vectorize_if(
        codes.len() > SHORT,
        #[inline(always)]
        move || codes.iter().fold((first, first), |(low, high), &code| (low.min(code), high.max(code))),
    );
    (low, high.above(low))
}

/// Writes how far each code is above `low`, which must fit 32 bits.
pub(crate) fn write_offsets<C: Code>(codes: &[C], low: C, offsets: &mut [u32]) {
    vectorize_if(
        codes.len() > SHORT,
        #[inline(always)]
        move || offsets.iter_mut().zip(codes).for_each(|(offset, code)| *offset = code.above(low) as u32),
    );
}
