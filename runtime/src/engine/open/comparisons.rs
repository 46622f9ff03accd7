//! Equality and order, and the ways to tell keys apart.

use core::cmp::Ordering;
use core::hash::Hash;
use core::time::Duration;
#[cfg(feature = "std")]
use std::time::SystemTime;

use super::hash::hash_of;
use super::ladder::{One, R0, R1, R2, R3, R4, R5, Two};
use super::lending::{Operand, Own};
use super::ranks::{Hashed, HashedOrSorted, Numbers, OneByOne, Sorted};
use super::readings::{No, Yes};
use crate::Cmp;
use crate::engine::exact::{Bounds, Exact, Num, Size};
use crate::engine::float::Real;
use crate::engine::{Cx, Fault};

impl<A: Num, B: Num> R0<Two<A, B>> {
    #[inline(always)]
    pub fn __equals(&self, cx: &Cx) -> bool {
        cx.eq(self.a, self.b)
    }

    #[inline(always)]
    pub fn __holds(&self, relation: Cmp, cx: &Cx) -> bool {
        cx.holds(relation, self.a, self.b)
    }
}

impl<A: Real, B: Real> R1<Two<A, B>> {
    #[inline(always)]
    pub fn __equals(&self, cx: &Cx) -> bool {
        self.__holds(Cmp::Eq, cx)
    }

    #[inline(always)]
    pub fn __holds(&self, relation: Cmp, cx: &Cx) -> bool {
        relates(relation, &self.a.real(), &self.b.real(), Fault::NotANumber, cx)
    }
}

impl<A: PartialEq<B> + ?Sized, B: ?Sized> R2<Two<Own<'_, A>, Own<'_, B>>> {
    #[inline(always)]
    pub fn __equals(&self, _: &Cx) -> bool {
        self.a.0 == self.b.0
    }
}

impl<A: PartialOrd<B> + ?Sized, B: ?Sized> R2<Two<Own<'_, A>, Own<'_, B>>> {
    #[inline(always)]
    pub fn __holds(&self, relation: Cmp, cx: &Cx) -> bool {
        relates(relation, self.a.0, self.b.0, Fault::Unordered, cx)
    }
}

#[inline(always)]
fn relates<A: PartialOrd<B> + ?Sized, B: ?Sized>(relation: Cmp, a: &A, b: &B, fault: Fault, cx: &Cx) -> bool {
    relation.holds(ordering(a, b, fault, cx), Ordering::Equal)
}

#[inline(always)]
fn ordering<A: PartialOrd<B> + ?Sized, B: ?Sized>(a: &A, b: &B, fault: Fault, cx: &Cx) -> Ordering {
    a.partial_cmp(b).unwrap_or_else(|| {
        cx.fail(fault);
        Ordering::Equal
    })
}

#[diagnostic::on_unimplemented(
    message = "the description tests `{Self}` and `{Other}` for equality, and there is no `==` for them",
    label = "compared here",
    note = "give the type `#[derive(PartialEq, Eq, Hash)]`, or if the types differ, compare values of one type"
)]
pub trait Equatable<Other: ?Sized> {}

#[diagnostic::on_unimplemented(
    message = "the description orders `{Self}` and `{Other}`, and there is no `<` for them",
    label = "compared here",
    note = "give the type `#[derive(PartialEq, Eq, PartialOrd, Ord)]`, or if the types differ, compare values of one type"
)]
pub trait Comparable<Other: ?Sized> {}

#[diagnostic::on_unimplemented(
    message = "`at_most` cannot be met with keys of type `{Self}`, which is neither `Eq + Hash` nor `Ord`",
    label = "this is a key",
    note = "add `Eq` and `Hash` to its `derive`, or `Eq`, `PartialOrd` and `Ord`; both sides of a join need one type"
)]
pub trait FastKey {}

impl<A: Operand, B: Operand> Two<A, B> {
    pub fn __equals(&self, _: &Cx) -> bool
    where
        A::Named: Equatable<B::Named>,
    {
        false
    }

    pub fn __holds(&self, _: Cmp, _: &Cx) -> bool
    where
        A::Named: Comparable<B::Named>,
    {
        false
    }

    /// Numbers are their own keys, so nothing asks this of them.
    pub fn __before(&self, _: &Cx) -> bool {
        false
    }

    pub fn __way(&self) -> OneByOne {
        OneByOne
    }

    pub fn __fast_way(&self) -> OneByOne
    where
        A::Named: FastKey,
    {
        OneByOne
    }
}

/// What a table of ranks asks of two keys, whatever way it has found for them.
impl<A: PartialOrd<B> + ?Sized, B: ?Sized> R0<Two<Own<'_, A>, Own<'_, B>>> {
    #[inline(always)]
    pub fn __before(&self, cx: &Cx) -> bool {
        ordering(self.a.0, self.b.0, Fault::Unordered, cx).is_lt()
    }
}

macro_rules! ways {
    ($([$($generics:tt)*] $rung:ty => $way:ident;)*) => {$(
        impl<$($generics)*> $rung {
            pub fn __way(&self) -> $way {
                $way
            }

            pub fn __fast_way(&self) -> $way {
                $way
            }
        }
    )*};
}

/// `f32` and `f64`. A float and an integer have keys that do not compare.
pub trait Float: Real {}

impl Float for f32 {}
impl Float for f64 {}

// Equal values of two types need not hash alike.
ways! {
    [A: Num, B: Num] R0<Two<A, B>> => Numbers;
    [A: Float, B: Float] R1<Two<A, B>> => Numbers;
    [] R1<Two<Own<'_, Duration>, Own<'_, Duration>>> => Numbers;
    [T: Hash + Ord + ?Sized] R2<Two<Own<'_, T>, Own<'_, T>>> => HashedOrSorted;
    [T: Hash + Eq + ?Sized] R3<Two<Own<'_, T>, Own<'_, T>>> => Hashed;
    [A: Ord + PartialOrd<B> + ?Sized, B: Ord + ?Sized] R4<Two<Own<'_, A>, Own<'_, B>>> => Sorted;
}

#[cfg(feature = "std")]
ways! {
    [] R1<Two<Own<'_, SystemTime>, Own<'_, SystemTime>>> => Numbers;
}

#[diagnostic::on_unimplemented(
    message = "the description compares an integer with a float",
    label = "compared here",
    note = "cast the integer, as in `item.count as f64`"
)]
pub trait Alike {}

impl<A: Real, B: Real> R5<Two<A, B>> {
    pub fn __way(&self) -> Numbers
    where
        A::Named: Alike,
    {
        Numbers
    }

    pub fn __fast_way(&self) -> Numbers
    where
        A::Named: Alike,
    {
        Numbers
    }
}

impl<N: Num> R0<One<N>> {
    #[inline(always)]
    pub fn __key(&self, _: &Cx) -> N {
        self.a
    }
}

impl<F: Float> R1<One<F>> {
    #[inline(always)]
    pub fn __key(&self, cx: &Cx) -> i64 {
        cx.float_key(self.a.real())
    }

    pub fn __is_float(&self) -> Yes {
        Yes
    }

    #[inline(always)]
    pub fn __is_nan(&self) -> bool {
        self.a.real().is_nan()
    }
}

/// The nanoseconds of any length of time, and of any time since 1970 or before.
pub struct Nanoseconds;

impl Bounds for Nanoseconds {
    const LOW: i128 = -Self::HIGH;
    const HIGH: i128 = 1 << 94;
}

impl R1<One<Own<'_, Duration>>> {
    #[inline(always)]
    pub fn __key(&self, _: &Cx) -> Exact<Nanoseconds> {
        Exact::new(self.a.0.as_nanos() as i128)
    }
}

#[cfg(feature = "std")]
impl R1<One<Own<'_, SystemTime>>> {
    #[inline(always)]
    pub fn __key(&self, _: &Cx) -> Exact<Nanoseconds> {
        Exact::new(match self.a.0.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        })
    }
}

impl<T: Hash + ?Sized> R2<One<Own<'_, T>>> {
    #[inline(always)]
    pub fn __hash(&self) -> u64 {
        hash_of(self.a.0)
    }
}

impl<A> One<A> {
    /// It stands for a rank, which a table has.
    pub fn __key(&self, _: &Cx) -> Size {
        Exact::new(0)
    }

    pub fn __hash(&self) -> u64 {
        0
    }

    pub fn __is_float(&self) -> No {
        No
    }

    pub fn __is_nan(&self) -> bool {
        false
    }
}
