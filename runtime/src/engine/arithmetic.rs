//! Exact arithmetic. The bounds of the operands select a machine width at compile time; only what may
//! pass 128 bits takes the checked path.

use core::cmp::Ordering;

use super::exact::{
    Exact, Greatest, HUGE, Least, MOST_ITEMS, Magnitude, Minus, Num, Plus, Size, Times, Unit, Within, big,
    fits, is_finite, is_huge,
};
use super::{Cx, Fault};
use crate::{Cmp, Int};

/// Wrapping in a width that holds the result is exact, even if an operand does not fit.
macro_rules! ring_operation {
    ($name:ident, $bounds:ident, $wrapping:ident, $checked:ident) => {
        #[inline]
        pub fn $name<A: Num, B: Num>(&self, a: A, b: B) -> Exact<$bounds<A, B>> {
            let (a, b) = (a.get(), b.get());
            Exact::new(if const { fits::<$bounds<A, B>, i16>() } {
                (a as i16).$wrapping(b as i16) as i128
            } else if const { fits::<$bounds<A, B>, i32>() } {
                (a as i32).$wrapping(b as i32) as i128
            } else if const { fits::<$bounds<A, B>, i64>() } {
                (a as i64).$wrapping(b as i64) as i128
            } else if const { is_finite::<$bounds<A, B>>() } {
                a.$wrapping(b)
            } else {
                self.$checked(a, b)
            })
        }
    };
}

macro_rules! division {
    ($name:ident, $result:ty, $checked:ident) => {
        #[inline]
        pub fn $name<A: Num, B: Num>(&self, a: A, b: B) -> Exact<$result> {
            let (a, b) = (a.get(), b.get());
            let narrow = match (i32::try_from(a), i32::try_from(b), i64::try_from(a), i64::try_from(b)) {
                (Ok(a), Ok(b), ..) => a.$checked(b).map(i128::from),
                (.., Ok(a), Ok(b)) => a.$checked(b).map(i128::from),
                _ => None,
            };
            Exact::new(narrow.unwrap_or_else(|| self.divide_wide(a, b, i128::$checked)))
        }
    };
}

macro_rules! comparison {
    ($($name:ident $operator:tt),*) => {$(
        #[inline]
        pub fn $name<A: Num, B: Num>(&self, a: A, b: B) -> bool {
            self.comparable(a, b);
            // LLVM does not narrow a comparison of a signed number with an unsigned one.
            if const { fits::<A, i64>() && fits::<B, i64>() } {
                (a.get() as i64) $operator (b.get() as i64)
            } else {
                a.get() $operator b.get()
            }
        }
    )*};
}

impl Cx {
    ring_operation!(add, Plus, wrapping_add, add_wide);
    ring_operation!(sub, Minus, wrapping_sub, sub_wide);
    ring_operation!(mul, Times, wrapping_mul, mul_wide);
    division!(div, Within<A>, checked_div);
    division!(rem, Within<B>, checked_rem);
    division!(div_euclid, Within<A>, checked_div_euclid);
    division!(rem_euclid, Magnitude<B>, checked_rem_euclid);
    comparison!(eq ==, ne !=, lt <, ge >=, gt >, le <=);

    #[inline]
    pub fn holds<A: Num, B: Num>(&self, relation: Cmp, a: A, b: B) -> bool {
        self.comparable(a, b);
        super::scan::relates(relation, a, b)
    }

    #[inline]
    pub fn min<A: Num, B: Num>(&self, a: A, b: B) -> Exact<Least<A, B>> {
        Exact::new(a.get().min(b.get()))
    }

    #[inline]
    pub fn max<A: Num, B: Num>(&self, a: A, b: B) -> Exact<Greatest<A, B>> {
        Exact::new(a.get().max(b.get()))
    }

    #[inline]
    pub fn abs<A: Num>(&self, a: A) -> Exact<Magnitude<A>> {
        Exact::new(if const { fits::<Magnitude<A>, i32>() } {
            (a.get() as i32).wrapping_abs() as i128
        } else if const { fits::<Magnitude<A>, i64>() } {
            (a.get() as i64).wrapping_abs() as i128
        } else {
            a.get().wrapping_abs()
        })
    }

    #[inline]
    pub fn sign<A: Num>(&self, a: A) -> Exact<Unit> {
        Exact::new(i128::from(i8::from(a.get() > 0) - i8::from(a.get() < 0)))
    }

    /// `a * b - c * d`, in which the products may pass 128 bits.
    #[inline]
    pub fn cross<A: Num, B: Num, C: Num, D: Num>(&self, a: A, b: B, c: C, d: D) -> Exact<Cross<A, B, C, D>> {
        Exact::new(if const { is_finite::<Cross<A, B, C, D>>() } {
            self.sub(self.mul(a, b), self.mul(c, d)).get()
        } else {
            self.cross_wide([a.get(), b.get(), c.get(), d.get()])
        })
    }

    /// `value as I`.
    #[inline]
    pub fn narrow<I: Int>(&self, value: impl Num) -> I {
        I::try_from(value.get()).unwrap_or_else(|_| {
            self.fail(Fault::Narrowing);
            I::default()
        })
    }

    /// The number of items in a range, which is 0 if its ends cross.
    #[inline]
    pub fn size(&self, count: impl Num) -> Size {
        if count.get() > MOST_ITEMS as i128 {
            self.fail(Fault::TooManyItems);
            return Exact::new(0);
        }
        Exact::new(count.get().max(0))
    }

    #[inline(always)]
    fn comparable<A: Num, B: Num>(&self, a: A, b: B) {
        if const { !is_finite::<A>() && !is_finite::<B>() } && is_huge(a.get()) && a.get() == b.get() {
            self.fail(Fault::Overflow);
        }
    }

    #[inline]
    fn add_wide(&self, a: i128, b: i128) -> i128 {
        // One test of each high word, which the bounds of an operand often settle.
        let is_moderate = |value: i128| (-1 << 30..1 << 30).contains(&((value >> 64) as i64));
        if is_moderate(a) && is_moderate(b) { a + b } else { self.add_saturating(a, b) }
    }

    #[cold]
    fn add_saturating(&self, a: i128, b: i128) -> i128 {
        if (is_huge(a) || is_huge(b)) && a.signum() * b.signum() < 0 {
            self.fail(Fault::Overflow);
        }
        big(a.saturating_add(b)).get()
    }

    #[inline]
    fn sub_wide(&self, a: i128, b: i128) -> i128 {
        self.add_wide(a, b.wrapping_neg())
    }

    #[inline]
    fn mul_wide(&self, a: i128, b: i128) -> i128 {
        big(a.saturating_mul(b)).get()
    }

    fn divide_wide(&self, a: i128, b: i128, divide: fn(i128, i128) -> Option<i128>) -> i128 {
        if b == 0 {
            self.fail(Fault::DivisionByZero);
        } else if is_huge(a) || is_huge(b) && divide(a, b) != divide(a, b - b.signum()) {
            self.fail(Fault::Overflow);
        }
        divide(a, b).unwrap_or(0)
    }

    fn cross_wide(&self, factors: [i128; 4]) -> i128 {
        let [a, b, c, d] = factors;
        let (left, right) = (self.mul_wide(a, b), self.mul_wide(c, d));
        if !is_huge(left) && !is_huge(right)
            || left.signum() != right.signum()
            || factors.into_iter().any(is_huge)
        {
            return self.sub_wide(left, right);
        }
        let (first, second) = (full_product(a, b), full_product(c, d));
        let (larger, smaller, sign) = match first.cmp(&second) {
            Ordering::Less => (second, first, -left.signum()),
            _ => (first, second, left.signum()),
        };
        let (low, borrow) = larger.1.overflowing_sub(smaller.1);
        match larger.0 - smaller.0 - u128::from(borrow) {
            0 => sign * i128::try_from(low).unwrap_or(HUGE),
            _ => sign * HUGE,
        }
    }
}

pub type Cross<A, B, C, D> = Minus<Times<A, B>, Times<C, D>>;

/// The high and low halves of `|a * b|`.
fn full_product(a: i128, b: i128) -> (u128, u128) {
    let halves = |value: i128| (value.unsigned_abs() >> 64, value.unsigned_abs() & u128::from(u64::MAX));
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    // The high halves are below 2^63, so this sum cannot carry.
    let middle = a_high * b_low + a_low * b_high;
    let (low, carry) = (a_low * b_low).overflowing_add(middle << 64);
    (a_high * b_high + (middle >> 64) + u128::from(carry), low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mixed_widths_and_signs_are_exact() {
        let cx = Cx::new();
        assert_eq!(cx.add(u8::MAX, u8::MAX).get(), 510);
        assert_eq!(cx.sub(i32::MIN, u32::MAX).get(), -(1 << 31) - (1 << 32) + 1);
        assert_eq!(cx.mul(i64::MIN, i64::MIN).get(), 1 << 126);
        assert_eq!(cx.div(i32::MIN, -1_i32).get(), 1 << 31);
        assert_eq!(cx.div(i64::MIN, -1_i8).get(), 1 << 63);
        assert_eq!(cx.rem(i64::MIN, -1_i8).get(), 0);
        assert_eq!(cx.div_euclid(-7_i8, u64::MAX).get(), -1);
        assert_eq!(cx.rem_euclid(-7_i8, 3_u64).get(), 2);
        assert_eq!(cx.abs(i64::MIN).get(), 1 << 63);
        assert!(cx.lt(-1_i8, u64::MAX));
        assert_eq!(cx.fault(), None);
    }

    #[test]
    fn a_result_beyond_128_bits_keeps_its_sign() {
        let cx = Cx::new();
        let square = cx.mul(u64::MAX, u64::MAX);
        assert!(cx.gt(square, u64::MAX) && cx.lt(cx.mul(square, -2_i8), i64::MIN));
        assert_eq!(cx.mul(square, 0_u8).get(), 0);
        assert_eq!(cx.div(5_u8, square).get(), 0);
        assert_eq!(cx.fault(), None);
        cx.sub(square, square);
        assert_eq!(cx.fault(), Some(Fault::Overflow));
    }

    #[test]
    fn a_difference_of_products_is_exact() {
        let cx = Cx::new();
        let most = u64::MAX;
        assert_eq!(cx.cross(most, most, most - 1, most).get(), i128::from(most));
        assert_eq!(cx.cross(most - 1, most - 1, most, most - 2).get(), 1);
        assert_eq!(cx.cross(big(-1 << 100), big(1 << 100), big(1 << 99), big(-1 << 100)).get(), -HUGE);
        assert_eq!(cx.fault(), None);
    }

    #[test]
    fn a_division_by_zero_is_a_fault() {
        let cx = Cx::new();
        cx.rem(1_u8, 0_u8);
        assert_eq!(cx.fault(), Some(Fault::DivisionByZero));
    }

    #[test]
    fn a_difference_of_products_carries_between_the_halves() {
        let cx = Cx::new();
        for a in [(1 << 64) + 1, (1 << 100) - 1, 0x1234_5678_9abc_def0_fedc_ba98_7654, HUGE - 2] {
            // a² - (a - k)(a + k) = k², wherever the high halves of the two products differ.
            for k in [1, (1 << 63) + 5].into_iter().filter(|&k| a < HUGE - k) {
                assert_eq!(cx.cross(big(a), big(a), big(a - k), big(a + k)).get(), k * k);
                assert_eq!(cx.cross(big(a - k), big(a + k), big(a), big(a)).get(), -k * k);
            }
        }
        assert_eq!(cx.cross(big(1 << 64), big(1 << 64), big(1 << 64), big((1 << 64) - 1)).get(), 1 << 64);
        assert_eq!(cx.cross(big(1 << 64), big(1 << 63), big(1 << 63), big((1 << 64) - 1)).get(), 1 << 63);
        assert_eq!(cx.fault(), None);
    }

    #[test]
    fn what_depends_on_the_lost_bits_is_a_fault() {
        let operations: [fn(&Cx) -> i128; 5] = [
            |cx| cx.add(big(HUGE), -1_i8).get(),
            |cx| cx.sub(1_u8, big(HUGE)).get(),
            |cx| cx.div(big(HUGE), 2_u8).get(),
            |cx| cx.rem_euclid(-1_i8, big(HUGE)).get(),
            |cx| cx.rem_euclid(-1_i8, big(-HUGE)).get(),
        ];
        for operation in operations {
            let cx = Cx::new();
            operation(&cx);
            assert_eq!(cx.fault(), Some(Fault::Overflow));
        }
    }

    #[test]
    fn a_range_has_at_most_the_items_of_a_collection() {
        let (cx, most) = (Cx::new(), MOST_ITEMS as i128);
        assert_eq!((cx.size(big(most)).get(), cx.fault()), (most, None));
        assert_eq!((cx.size(big(most + 1)).get(), cx.fault()), (0, Some(Fault::TooManyItems)));
    }
}
