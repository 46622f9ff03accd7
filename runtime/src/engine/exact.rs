//! Integers whose bounds are part of their type.
//!
//! The macro cannot see the width of an attribute, but the compiler can once a checker is instantiated.
//! Each operation derives the bounds of its result, and so picks the narrowest exact arithmetic.

use core::marker::PhantomData;

/// Stands for every number from `i128::MAX` up, as `-HUGE` does for their opposites.
pub const HUGE: i128 = i128::MAX;

/// The most items in a collection: a position fits in a `u32`, with one value to spare.
pub const MOST_ITEMS: usize = u32::MAX as usize - 1;

pub trait Bounds {
    const LOW: i128;
    const HIGH: i128;
}

#[diagnostic::on_unimplemented(message = "the description uses a `{Self}` as an integer")]
pub trait Num: Bounds + Copy + super::Harmless {
    /// How an error names it.
    type Named;

    fn get(self) -> i128;
}

/// Whether every `N` is an `L`.
pub const fn fits<N: Bounds, L: Bounds>() -> bool {
    N::LOW >= L::LOW && N::HIGH <= L::HIGH
}

/// Whether an `N` is never `HUGE` or `-HUGE`.
pub const fn is_finite<N: Bounds>() -> bool {
    N::LOW > -HUGE && N::HIGH < HUGE
}

#[inline]
pub const fn is_huge(value: i128) -> bool {
    value == HUGE || value == -HUGE
}

/// An integer within the bounds `B`.
pub struct Exact<B>(i128, PhantomData<fn() -> B>);

pub type Big = Exact<Any>;
pub type Size = Exact<u32>;

impl<B> Exact<B> {
    /// The caller knows that `value` is within the bounds.
    #[inline(always)]
    pub const fn new(value: i128) -> Self {
        Self(value, PhantomData)
    }
}

impl<B> Clone for Exact<B> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<B> Copy for Exact<B> {}

impl<B: Bounds> Bounds for Exact<B> {
    const LOW: i128 = B::LOW;
    const HIGH: i128 = B::HIGH;
}

impl<B: Bounds> Num for Exact<B> {
    type Named = i128;

    /// Passing through the narrowest type tells the optimiser the width, also of a captured value.
    #[inline(always)]
    fn get(self) -> i128 {
        if const { fits::<B, i32>() } {
            self.0 as i32 as i128
        } else if const { fits::<B, i64>() } {
            self.0 as i64 as i128
        } else {
            self.0
        }
    }
}

impl Bounds for bool {
    const LOW: i128 = 0;
    const HIGH: i128 = 1;
}

impl Num for bool {
    type Named = Self;

    #[inline(always)]
    fn get(self) -> i128 {
        self as i128
    }
}

/// A number written in the description.
#[derive(Clone, Copy)]
pub struct Lit<const N: i128>;

impl<const N: i128> Bounds for Lit<N> {
    const LOW: i128 = N;
    const HIGH: i128 = N;
}

impl<const N: i128> Num for Lit<N> {
    type Named = i32;

    #[inline(always)]
    fn get(self) -> i128 {
        N
    }
}

/// The value of an `if`, whose branches have different bounds.
#[derive(Clone, Copy)]
pub enum Branch<A, B> {
    Then(A),
    Else(B),
}

#[inline(always)]
pub fn merge<A: Num, B: Num>(branch: Branch<A, B>) -> Exact<Either<A, B>> {
    Exact::new(match branch {
        Branch::Then(value) => value.get(),
        Branch::Else(value) => value.get(),
    })
}

#[inline(always)]
pub const fn big(value: i128) -> Big {
    Exact::new(if value < -HUGE { -HUGE } else { value })
}

#[inline(always)]
pub fn widen(value: impl Num) -> Big {
    Exact::new(value.get())
}

#[inline(always)]
pub const fn size(value: usize) -> Size {
    Exact::new(value as u32 as i128)
}

const fn least(a: i128, b: i128) -> i128 {
    if a < b { a } else { b }
}

const fn greatest(a: i128, b: i128) -> i128 {
    if a > b { a } else { b }
}

const fn magnitude<N: Bounds>() -> i128 {
    greatest(-N::LOW, N::HIGH)
}

/// The bound of a sum. An unbounded term leaves it unbounded, whatever is added.
const fn bound_of_sum(a: i128, b: i128) -> i128 {
    if is_huge(a) {
        a
    } else if is_huge(b) {
        b
    } else {
        greatest(a.saturating_add(b), -HUGE)
    }
}

const fn bound_of_product<A: Bounds, B: Bounds>(upper: bool) -> i128 {
    let straight = [A::LOW.saturating_mul(B::LOW), A::HIGH.saturating_mul(B::HIGH)];
    let crossed = [A::LOW.saturating_mul(B::HIGH), A::HIGH.saturating_mul(B::LOW)];
    if upper {
        greatest(greatest(straight[0], straight[1]), greatest(crossed[0], crossed[1]))
    } else {
        greatest(least(least(straight[0], straight[1]), least(crossed[0], crossed[1])), -HUGE)
    }
}

macro_rules! bounds {
    ($($(#[$doc:meta])* $name:ident<$($operand:ident),*> = $low:expr, $high:expr;)*) => {$(
        $(#[$doc])*
        pub struct $name<$($operand),*>($($operand),*);

        impl<$($operand: Bounds),*> Bounds for $name<$($operand),*> {
            const LOW: i128 = $low;
            const HIGH: i128 = $high;
        }
    )*};
}

bounds! {
    Any<> = -HUGE, HUGE;
    Unit<> = -1, 1;
    Either<A, B> = least(A::LOW, B::LOW), greatest(A::HIGH, B::HIGH);
    Least<A, B> = least(A::LOW, B::LOW), least(A::HIGH, B::HIGH);
    Greatest<A, B> = greatest(A::LOW, B::LOW), greatest(A::HIGH, B::HIGH);
    Plus<A, B> = bound_of_sum(A::LOW, B::LOW), bound_of_sum(A::HIGH, B::HIGH);
    Minus<A, B> = bound_of_sum(A::LOW, -B::HIGH), bound_of_sum(A::HIGH, -B::LOW);
    Times<A, B> = bound_of_product::<A, B>(false), bound_of_product::<A, B>(true);
    Magnitude<A> = 0, magnitude::<A>();
    /// From `-|A|` to `|A|`: a quotient of `A`, or a remainder by it.
    Within<A> = -magnitude::<A>(), magnitude::<A>();
}

/// The bounds of a sum over a collection.
pub type SumOf<N> = Times<N, u32>;
