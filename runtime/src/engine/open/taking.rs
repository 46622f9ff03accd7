//! A lent value as the integer, the float, the condition or the collection that its use asks for.
//!
//! Method resolution finds a number by value, and a reference to one as an [`Own`]. Anything else comes to
//! [`Mistaken`], whose bounds no type meets. It gives the type that was asked for, so that one error is all.

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2, R3};
use super::lending::{Operand, Own, Passed};
use super::readings::{No, Yes};
use crate::Collection;
use crate::engine::Cx;
use crate::engine::exact::{Lit, Num};
use crate::engine::float::Real;

pub trait OfInteger: Sized {
    #[inline(always)]
    fn __integer(self) -> Self {
        self
    }

    #[inline(always)]
    fn __assumed_integer(self) -> Self {
        self
    }

    fn __is_integer(self) -> Yes {
        Yes
    }
}

impl<N: Num> OfInteger for N {}

impl<N: Num> Own<'_, N> {
    #[inline(always)]
    pub fn __integer(self) -> N {
        *self.0
    }

    #[inline(always)]
    pub fn __assumed_integer(self) -> N {
        *self.0
    }

    pub fn __is_integer(self) -> Yes {
        Yes
    }
}

pub trait OfReal: Real {
    #[inline(always)]
    fn __float(self) -> f64 {
        self.real()
    }
}

impl<F: Real> OfReal for F {}

impl<F: Real> Own<'_, F> {
    #[inline(always)]
    pub fn __float(self) -> f64 {
        self.0.real()
    }
}

#[diagnostic::on_unimplemented(
    message = "the description uses a value of type `{Self}` as a condition",
    label = "not a `bool`",
    note = "compare it with something, as in `item.count > 0`, or ask it something, as in `is_some()` or `is_ok()`"
)]
pub trait Condition {}

/// From this being found first, a call that is generic in its result is inferred to give a `bool`.
impl Passed<bool> {
    #[inline(always)]
    pub fn __condition(self) -> bool {
        self.0
    }
}

pub trait MistakenResult<T> {
    fn __condition(&self) -> bool
    where
        T: Condition,
    {
        false
    }
}

impl<T> MistakenResult<T> for Passed<T> {}

pub trait OfBool {
    fn __condition(self) -> bool;
}

impl OfBool for bool {
    #[inline(always)]
    fn __condition(self) -> bool {
        self
    }
}

impl OfBool for Passed<&bool> {
    #[inline(always)]
    fn __condition(self) -> bool {
        *self.0
    }
}

impl Own<'_, bool> {
    #[inline(always)]
    pub fn __condition(self) -> bool {
        *self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "the description uses a value of type `{Self}` as an integer",
    label = "not an integer of up to 64 bits",
    note = "beside a float, write `0.0` for `0`, and `count as f64` for an integer",
    note = "beside any other type, write a value of that type, such as `Duration::from_secs(60)`, `Kind::Day` or `Some(3)`",
    note = "for an integer, cast a float, a `char` or an enum with `as i64`, or use a method such as `len()` or `unwrap_or(0)`"
)]
pub trait Integer {}

#[diagnostic::on_unimplemented(
    message = "the description uses a value of type `{Self}` as a float",
    label = "not a number",
    note = "compare it with a value of its own type, or use a method that gives a number, such as `as_secs_f64()`"
)]
pub trait Number {}

impl<'a, C: Collection + ?Sized> Own<'a, C> {
    #[inline(always)]
    pub fn __collection(self) -> &'a C {
        self.0
    }
}

pub trait Mistaken: Operand {
    /// After an error the compiler says no more of a type that it cannot infer.
    fn __collection<Unknown>(&self) -> Unknown
    where
        Self::Named: Collection,
    {
        unreachable!("a collection is lent as an `Own`, which has its own method")
    }

    fn __integer(&self) -> Lit<0>
    where
        Self::Named: Integer,
    {
        Lit
    }

    fn __float(&self) -> f64
    where
        Self::Named: Number,
    {
        0.0
    }

    fn __condition(&self) -> bool
    where
        Self::Named: Condition,
    {
        false
    }

    /// A reading that takes a value for an integer must compile if it is none, although it then never runs.
    fn __assumed_integer(&self) -> Lit<0> {
        Lit
    }

    fn __is_integer(&self) -> No {
        No
    }
}

impl<T: Operand> Mistaken for T {}

/// Generated code gives these an `__integer` of its own, with an error about its `at_most`.
pub trait NoInteger: Operand {}

impl<T: ?Sized> NoInteger for Own<'_, T> {}
impl NoInteger for f32 {}
impl NoInteger for f64 {}

// Generated code applies `as i128` to what these give, since only Rust's own cast finds an enum's number.
impl<N: Num> R0<One<N>> {
    #[inline(always)]
    pub fn __castable(&self, _: &Cx) -> i128 {
        self.a.get()
    }
}

impl<F: Float> R1<One<F>> {
    #[inline(always)]
    pub fn __castable(&self, cx: &Cx) -> i128 {
        cx.truncate(self.a.real()).get()
    }
}

impl R2<One<Own<'_, u128>>> {
    #[inline(always)]
    pub fn __castable(&self, _: &Cx) -> i128 {
        i128::try_from(*self.a.0).unwrap_or(i128::MAX)
    }
}

impl<T: Copy> R3<One<Own<'_, T>>> {
    #[inline(always)]
    pub fn __castable(&self, _: &Cx) -> T {
        *self.a.0
    }
}

#[diagnostic::on_unimplemented(
    message = "the description casts a value of type `{Self}` to an integer",
    label = "not a number, a `char` or an enum that is `Copy`",
    note = "give an enum `#[derive(Clone, Copy)]`; for any other type, call a function that gives the number"
)]
pub trait Castable {}

impl<A: Operand> One<A> {
    pub fn __castable(&self, _: &Cx) -> i128
    where
        A::Named: Castable,
    {
        0
    }
}
