//! Bits, powers and roots of exact integers. A negative number has as many leading ones as are needed.

use super::exact::{Any, Big, Bounds, Exact, HUGE, Num, big, fits, is_finite, is_huge};
use super::{Cx, Fault};

/// The bounds of any operation on the bits of an `A` and a `B`.
pub struct Bits<A, B>(A, B);

impl<A: Bounds, B: Bounds> Bounds for Bits<A, B> {
    const LOW: i128 =
        if A::LOW < 0 || B::LOW < 0 { (!Self::HIGH).saturating_add((Self::HIGH == HUGE) as i128) } else { 0 };
    const HIGH: i128 = mask::<A>() | mask::<B>();
}

/// Ones wherever an `N` may differ from its sign.
const fn mask<N: Bounds>() -> i128 {
    let widest = (if N::LOW < 0 { !N::LOW } else { 0 }) | (if N::HIGH > 0 { N::HIGH } else { 0 });
    HUGE >> (widest.leading_zeros() - 1)
}

macro_rules! bitwise {
    ($($name:ident $operator:tt),*) => {$(
        #[inline]
        pub fn $name<A: Num, B: Num>(&self, a: A, b: B) -> Exact<Bits<A, B>> {
            let (a, b) = (self.all_bits(a), self.all_bits(b));
            Exact::new(if const { fits::<Bits<A, B>, i64>() } {
                (a as i64 $operator b as i64) as i128
            } else {
                big(a $operator b).get()
            })
        }
    )*};
}

impl Cx {
    bitwise!(bit_and &, bit_or |, bit_xor ^);

    #[inline]
    pub fn shift_left(&self, value: impl Num, by: impl Num) -> Big {
        let by = self.exponent(by);
        big(value.get().saturating_mul(if by < 127 { 1 << by } else { HUGE }))
    }

    #[inline]
    pub fn shift_right<A: Num>(&self, value: A, by: impl Num) -> Exact<Bits<A, A>> {
        Exact::new(self.all_bits(value) >> self.exponent(by).min(127))
    }

    #[inline]
    pub fn pow(&self, base: impl Num, exponent: impl Num) -> Exact<Any> {
        let exponent = self.exponent(exponent);
        // Beyond 128 only the sign can change.
        big(base.get().saturating_pow(exponent.min(128 + exponent % 2) as u32))
    }

    #[inline]
    pub fn isqrt(&self, value: impl Num) -> u64 {
        self.in_domain(self.all_bits(value).checked_isqrt()) as u64
    }

    #[inline]
    pub fn ilog(&self, value: impl Num, base: impl Num) -> u32 {
        self.in_domain(self.all_bits(value).checked_ilog(base.get()))
    }

    #[inline]
    pub fn count_ones(&self, value: impl Num) -> u32 {
        self.all_bits(value).count_ones()
    }

    #[inline]
    pub fn truncate(&self, value: f64) -> Big {
        if value.is_nan() {
            self.fail(Fault::NotANumber);
        }
        big(value as i128)
    }

    #[inline(always)]
    fn all_bits<N: Num>(&self, value: N) -> i128 {
        if const { !is_finite::<N>() } && is_huge(value.get()) {
            self.fail(Fault::Overflow);
        }
        value.get()
    }

    #[inline(always)]
    fn exponent(&self, value: impl Num) -> u128 {
        self.in_domain(u128::try_from(self.all_bits(value)).ok())
    }

    #[inline(always)]
    fn in_domain<T: Default>(&self, result: Option<T>) -> T {
        result.unwrap_or_else(|| {
            self.fail(Fault::OutOfDomain);
            T::default()
        })
    }
}

/// The least value of the type that `sample` would give.
#[inline(always)]
pub fn type_min<N: Num>(_sample: impl FnOnce() -> N) -> Exact<N> {
    Exact::new(N::LOW)
}

#[inline(always)]
pub fn type_max<N: Num>(_sample: impl FnOnce() -> N) -> Exact<N> {
    Exact::new(N::HIGH)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_of_mixed_widths_and_signs_are_exact() {
        let cx = Cx::new();
        assert_eq!(cx.bit_and(u64::MAX, -2_i8).get(), i128::from(u64::MAX - 1));
        assert_eq!(cx.bit_xor(255_u8, -128_i8).get(), 255 ^ -128);
        assert_eq!(cx.bit_or(u32::MAX, 0_u8).get(), i128::from(u32::MAX));
        assert_eq!(cx.bit_or(big(-5), big(2)).get(), -5 | 2);
        assert_eq!(cx.shift_right(-7_i8, u64::MAX).get(), -1);
        assert_eq!(cx.shift_left(0_u8, 500_u32).get(), 0);
        assert_eq!(cx.shift_left(-1_i8, 500_u32).get(), -HUGE);
        assert_eq!(cx.pow(-1_i8, u64::MAX).get(), -1);
        assert_eq!(cx.pow(-3_i8, 1000_u32).get(), HUGE);
        assert_eq!(cx.fault(), None);
    }

    #[test]
    fn a_negative_shift_and_lost_bits_are_faults() {
        let (negative, lost) = (Cx::new(), Cx::new());
        negative.shift_left(1_u8, -1_i8);
        lost.bit_and(big(HUGE), 1_u8);
        assert_eq!([negative.fault(), lost.fault()], [Some(Fault::OutOfDomain), Some(Fault::Overflow)]);
    }
}
