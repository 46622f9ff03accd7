//! Arithmetic: exact on integers, in `f64` on floats, and else by the type's own operators.
//!
//! A result is `None` after a fault, since the user's type has no harmless value.

use core::ops::{Add, Div, Mul, Neg, Sub};
use core::time::Duration;

use super::ladder::{One, R0, R1, R2, R3, R4, R5, R6, R7, R8, Two};
use super::lending::{Operand, Own, Owned};
use crate::engine::exact::{Exact, Greatest, Least, Lit, Magnitude, Minus, Num, Plus, Times, Within};
use crate::engine::float::Real;
use crate::engine::{Cx, Fault};

macro_rules! on_integers {
    ($($name:ident = $operation:ident -> $bounds:ty;)*) => {
        impl<A: Num, B: Num> R0<Two<A, B>> {$(
            #[inline(always)]
            pub fn $name(&self, cx: &Cx) -> Option<Exact<$bounds>> {
                Some(cx.$operation(self.a, self.b))
            }
        )*}
    };
}

on_integers! {
    __add = add -> Plus<A, B>;
    __sub = sub -> Minus<A, B>;
    __mul = mul -> Times<A, B>;
    __div = div -> Within<A>;
    __min = min -> Least<A, B>;
    __max = max -> Greatest<A, B>;
}

macro_rules! on_floats {
    ($($name:ident = $operation:expr;)*) => {
        impl<A: Real, B: Real> R1<Two<A, B>> {$(
            #[inline(always)]
            pub fn $name(&self, _: &Cx) -> Option<f64> {
                Some($operation(self.a.real(), self.b.real()))
            }
        )*}
    };
}

// A NaN stays one, so that the comparison at the end finds it.
on_floats! {
    __add = f64::add;
    __sub = f64::sub;
    __mul = f64::mul;
    __div = f64::div;
    __abs_diff = |a: f64, b: f64| (a - b).abs();
    __min = |a: f64, b: f64| if a <= b || a.is_nan() { a } else { b };
    __max = |a: f64, b: f64| if a >= b || a.is_nan() { a } else { b };
}

#[inline(always)]
pub(super) fn checked<T>(result: Option<T>, cx: &Cx) -> Option<T> {
    if result.is_none() {
        cx.fail(Fault::Narrowing);
    }
    result
}

/// Where the standard library's operator would panic, the instance is undefined.
macro_rules! on_times {
    ($($time:ty),*) => {$(
        impl R2<Two<Own<'_, $time>, Own<'_, Duration>>> {
            #[inline(always)]
            pub fn __add(&self, cx: &Cx) -> Option<$time> {
                checked(self.a.0.checked_add(*self.b.0), cx)
            }

            #[inline(always)]
            pub fn __sub(&self, cx: &Cx) -> Option<$time> {
                checked(self.a.0.checked_sub(*self.b.0), cx)
            }
        }
    )*};
}

on_times!(Duration);
#[cfg(feature = "std")]
on_times!(std::time::SystemTime, std::time::Instant);

impl<N: Num> R3<Two<Own<'_, Duration>, N>> {
    #[inline(always)]
    pub fn __mul(&self, cx: &Cx) -> Option<Duration> {
        checked(self.a.0.checked_mul(checked(self.b.get().try_into().ok(), cx)?), cx)
    }

    #[inline(always)]
    pub fn __div(&self, cx: &Cx) -> Option<Duration> {
        let quotient = self.a.0.checked_div(checked(self.b.get().try_into().ok(), cx)?);
        if quotient.is_none() {
            cx.fail(Fault::DivisionByZero);
        }
        quotient
    }
}

impl<N: Num> R2<Two<N, Own<'_, Duration>>> {
    #[inline(always)]
    pub fn __mul(&self, cx: &Cx) -> Option<Duration> {
        super::two(self.b, self.a).__mul(cx)
    }
}

#[diagnostic::on_unimplemented(
    message = "the description computes with `{Self}` and `{Other}`, which have no such operator",
    label = "used here",
    note = "implement the operator and `Clone` for the type, or compute with a number in it",
    note = "a `SystemTime` takes only a `Duration`, so write `end <= start + limit` for `end - start <= limit`"
)]
pub trait Computable<Other: ?Sized> {}

macro_rules! on_own_types {
    ($($name:ident = $operator:ident::$operation:ident;)*) => {$(
        impl<A: Owned<Value: $operator<B::Value>>, B: Owned> R4<Two<A, B>> {
            #[inline(always)]
            pub fn $name(&self, cx: &Cx) -> Option<<A::Value as $operator<B::Value>>::Output> {
                cx.is_sound().then(|| self.a.owned().$operation(self.b.owned()))
            }
        }
    )*};
}

on_own_types! {
    __add = Add::add;
    __sub = Sub::sub;
    __mul = Mul::mul;
    __div = Div::div;
}

/// A computed integer has no type of its own, so it takes one that the operator has.
macro_rules! with_integers {
    ($($rung:ident: $int:ty;)*) => {$(
        impl<T: Clone + Mul<$int>, N: Num> $rung<Two<Own<'_, T>, N>> {
            #[inline(always)]
            pub fn __mul(&self, cx: &Cx) -> Option<T::Output> {
                let factor: $int = cx.narrow(self.b);
                cx.is_sound().then(|| self.a.owned() * factor)
            }
        }

        impl<T: Clone + Div<$int>, N: Num> $rung<Two<Own<'_, T>, N>> {
            #[inline(always)]
            pub fn __div(&self, cx: &Cx) -> Option<T::Output> {
                if self.b.get() == 0 {
                    cx.fail(Fault::DivisionByZero);
                }
                let divisor: $int = cx.narrow(self.b);
                cx.is_sound().then(|| self.a.owned() / divisor)
            }
        }

        impl<T: Clone, N: Num> $rung<Two<N, Own<'_, T>>> where $int: Mul<T> {
            #[inline(always)]
            pub fn __mul(&self, cx: &Cx) -> Option<<$int as Mul<T>>::Output> {
                let factor: $int = cx.narrow(self.a);
                cx.is_sound().then(|| factor * self.b.owned())
            }
        }
    )*};
}

with_integers! {
    R5: i64;
    R6: i32;
    R7: u64;
    R8: u32;
}

impl<T: PartialOrd + Clone> R4<Two<Own<'_, T>, Own<'_, T>>> {
    #[inline(always)]
    pub fn __min(&self, cx: &Cx) -> Option<T> {
        Some(if super::two(self.b, self.a).__before(cx) { self.b } else { self.a }.owned())
    }

    #[inline(always)]
    pub fn __max(&self, cx: &Cx) -> Option<T> {
        Some(if super::two(self.b, self.a).__before(cx) { self.a } else { self.b }.owned())
    }
}

type Distance<A, B> = Magnitude<Exact<Minus<A, B>>>;

impl<A: Num, B: Num> R0<Two<A, B>> {
    #[inline(always)]
    pub fn __abs_diff(&self, cx: &Cx) -> Option<Exact<Distance<A, B>>> {
        Some(cx.abs(cx.sub(self.a, self.b)))
    }
}

/// The greater comes first, since a difference such as a `Duration` cannot be negative.
impl<T: PartialOrd + Clone + Sub> R4<Two<Own<'_, T>, Own<'_, T>>> {
    #[inline(always)]
    pub fn __abs_diff(&self, cx: &Cx) -> Option<T::Output> {
        let (greater, less) =
            if super::two(self.a, self.b).__before(cx) { (self.b, self.a) } else { (self.a, self.b) };
        cx.is_sound().then(|| greater.owned() - less.owned())
    }
}

impl<A: Owned<Value: Sub<B::Value, Output = D>>, B: Owned, D: Clone + Neg<Output = D> + PartialOrd>
    R5<Two<A, B>>
{
    #[inline(always)]
    pub fn __abs_diff(&self, cx: &Cx) -> Option<D> {
        super::one(Own(&cx.is_sound().then(|| self.a.owned() - self.b.owned())?)).__abs(cx)
    }
}

/// After an error the compiler says no more of a type that it cannot infer.
macro_rules! missing {
    ($($name:ident)*) => {
        impl<A: Operand, B: Operand> Two<A, B> {$(
            pub fn $name<Unknown>(&self, _: &Cx) -> Option<Unknown>
            where
                A::Named: Computable<B::Named>,
            {
                None
            }
        )*}
    };
}

missing!(__add __sub __mul __div __min __max __abs_diff);

impl<N: Num> R0<One<N>> {
    #[inline(always)]
    pub fn __neg(&self, cx: &Cx) -> Option<Exact<Minus<Lit<0>, N>>> {
        Some(cx.sub(Lit::<0>, self.a))
    }

    #[inline(always)]
    pub fn __abs(&self, cx: &Cx) -> Option<Exact<Magnitude<N>>> {
        Some(cx.abs(self.a))
    }
}

impl<F: Real> R1<One<F>> {
    #[inline(always)]
    pub fn __neg(&self, _: &Cx) -> Option<f64> {
        Some(-self.a.real())
    }

    #[inline(always)]
    pub fn __abs(&self, _: &Cx) -> Option<f64> {
        Some(self.a.real().abs())
    }
}

impl<T: Clone + Neg<Output = T> + PartialOrd> R2<One<Own<'_, T>>> {
    #[inline(always)]
    pub fn __neg(&self, _: &Cx) -> Option<T> {
        Some(-self.a.owned())
    }

    #[inline(always)]
    pub fn __abs(&self, cx: &Cx) -> Option<T> {
        super::two(self.a, Own(&-self.a.owned())).__max(cx)
    }
}

#[diagnostic::on_unimplemented(
    message = "the description takes the opposite or the magnitude of `{Self}`, which has no `-`",
    label = "used here",
    note = "for a distance, write `a.max(b) - a.min(b)`"
)]
pub trait Signed {}

impl<A: Operand> One<A> {
    pub fn __neg<Unknown>(&self, _: &Cx) -> Option<Unknown>
    where
        A::Named: Signed,
    {
        None
    }

    pub fn __abs<Unknown>(&self, _: &Cx) -> Option<Unknown>
    where
        A::Named: Signed,
    {
        None
    }
}
