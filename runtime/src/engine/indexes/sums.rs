//! Counts and sums over slots.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Layout, Locator};
use crate::engine::exact::{Exact, HUGE, SumOf, fits, is_finite};
use crate::engine::keys::{Key, dense_limit, linear_words};
use crate::engine::{Cx, Fault, Mem};

/// Four limbs hold any number. Two more count the terms that are `HUGE` and `-HUGE`.
const MOST_LIMBS: usize = 6;

/// The words that [`Sums::new`] keeps for a locator with `points` keys.
pub const fn sums_words(points: usize) -> usize {
    linear_words(dense_limit(points), MOST_LIMBS, 8)
}

/// The same where every value fits an `i32`.
pub const fn counts_words(points: usize) -> usize {
    linear_words(dense_limit(points), 1, 1)
}

/// The sum of a value over the items in a slot, or in a range of slots.
///
/// A value is cut into limbs of 32 bits that are summed apart, so no total can overflow, and the
/// difference of two running totals is exact.
pub struct Sums<'m, V> {
    limbs: &'m [i64],
    cx: &'m Cx,
    value: PhantomData<V>,
}

impl<'m, V: Key> Sums<'m, V> {
    const LIMBS: usize = match (fits::<V::Value, i32>(), fits::<V::Value, i64>()) {
        (true, _) => 1,
        (_, true) => 2,
        _ if is_finite::<V::Value>() => 4,
        _ => MOST_LIMBS,
    };

    /// Sums `value` over the items that `locator` places.
    #[inline]
    pub fn new<L: Locator>(
        locator: &L,
        mut value: impl FnMut(usize, Mem<'_>) -> V,
        mem: &mut Mem<'m>,
    ) -> Self {
        let cx = mem.cx();
        let len = locator.slots().saturating_add(1).saturating_mul(Self::LIMBS);
        let Some(limbs) = mem.take::<i64>(len) else { return Self { limbs: &[], cx, value: PhantomData } };
        let mut split = |position| Self::split(value(position, mem.rest()).key_value().unwrap_or(0));
        if const { matches!(L::LAYOUT, Layout::Sequence) } {
            let mut total = [0; MOST_LIMBS];
            limbs[..Self::LIMBS].fill(0);
            for (position, after) in limbs[Self::LIMBS..].chunks_exact_mut(Self::LIMBS).enumerate() {
                Self::add(&mut total, 0, split(position), 1);
                after.copy_from_slice(&total[..Self::LIMBS]);
            }
            return Self { limbs, cx, value: PhantomData };
        }
        limbs.fill(0);
        locator.for_each_item(|position, slots| {
            let parts = split(position);
            let first = if L::LAYOUT == Layout::Ranges { slots.end } else { slots.start };
            Self::add(limbs, first, parts, 1);
            if L::LAYOUT == Layout::Covers {
                Self::add(limbs, slots.end, parts, -1);
            }
        });
        if L::LAYOUT != Layout::Points {
            accumulate(limbs, Self::LIMBS);
        }
        Self { limbs, cx, value: PhantomData }
    }

    /// The last limb of the number has the sign, and the others are not negative.
    #[inline(always)]
    fn split(value: i128) -> [i64; MOST_LIMBS] {
        let limb = |index: usize| match (value >> (32 * index)) as i64 {
            signed if index + 1 == Self::LIMBS.min(4) => signed,
            bits => bits & 0xffff_ffff,
        };
        [limb(0), limb(1), limb(2), limb(3), (value == HUGE).into(), (value == -HUGE).into()]
    }

    #[inline(always)]
    fn add(limbs: &mut [i64], slot: usize, parts: [i64; MOST_LIMBS], sign: i64) {
        for index in 0..Self::LIMBS {
            let limb = &mut limbs[slot * Self::LIMBS + index];
            *limb = limb.wrapping_add(sign * parts[index]);
        }
    }

    #[inline(always)]
    fn limb(&self, slot: usize, index: usize) -> i64 {
        self.limbs.get(slot * Self::LIMBS + index).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn join(&self, limb: impl Fn(usize) -> i64) -> Exact<SumOf<V::Value>> {
        let total = match Self::LIMBS {
            1 => limb(0).into(),
            2 => i128::from(limb(0) as u64) + (i128::from(limb(1)) << 32),
            _ => join_wide([limb(0), limb(1), limb(2), limb(3)]),
        };
        if Self::LIMBS == MOST_LIMBS && (limb(4) > 0 && total != HUGE || limb(5) > 0 && total != -HUGE) {
            self.cx.fail(Fault::Overflow);
        }
        Exact::new(total)
    }

    /// The sum in one slot.
    #[inline(always)]
    pub fn at(&self, slot: usize) -> Exact<SumOf<V::Value>> {
        self.join(|index| self.limb(slot, index))
    }

    /// The sum over `slots`, which must not run backwards.
    #[inline(always)]
    pub fn over(&self, slots: Range<usize>) -> Exact<SumOf<V::Value>> {
        self.join(|index| self.limb(slots.end, index).wrapping_sub(self.limb(slots.start, index)))
    }
}

/// Turns each of `stride` interleaved sequences into its running totals.
fn accumulate(limbs: &mut [i64], stride: usize) {
    let run = |total: &mut i64, limb: &mut i64| {
        *total = total.wrapping_add(*limb);
        *limb = *total;
    };
    let mut totals = [0; MOST_LIMBS];
    if stride == 1 {
        return limbs.iter_mut().for_each(|limb| run(&mut totals[0], limb));
    }
    for slot in limbs.chunks_exact_mut(stride) {
        totals.iter_mut().zip(slot).for_each(|(total, limb)| run(total, limb));
    }
}

fn join_wide(limbs: [i64; 4]) -> i128 {
    let (mut low, mut carry) = (0, 0);
    for (index, &limb) in limbs[..3].iter().enumerate() {
        carry += i128::from(limb as u64);
        low |= (carry & 0xffff_ffff) << (32 * index);
        carry >>= 32;
    }
    let top = carry + i128::from(limbs[3]);
    if i32::try_from(top).is_ok() { (top << 96 | low).max(-HUGE) } else { top.signum() * HUGE }
}
