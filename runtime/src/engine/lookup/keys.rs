//! A key in one of three forms, whatever its type and however it was written.

use super::rung;
use crate::Int;
use crate::engine::Cx;
use crate::engine::exact::Num;

/// An integer, which finds an equal one of any type.
pub struct Number<N>(pub N);

/// Anything else that is stored somewhere.
pub struct Stored<'a, T: ?Sized>(pub(super) &'a T);

/// A tuple or an array. It is built once its type is known, which its computed integers then take.
pub struct Built<F>(pub F);

pub struct NoKey;

/// What a failure can show of a key.
pub trait Key {
    fn number(&self) -> Option<i128> {
        None
    }
}

impl<N: Num> Key for Number<N> {
    fn number(&self) -> Option<i128> {
        Some(self.0.get())
    }
}

impl<T: ?Sized> Key for Stored<'_, T> {}
impl<F> Key for Built<F> {}

rung! {
    OfInteger<'a, T> => OfLentInteger<'a, T>;
    OfLentInteger<'a, T> => OfPointer<'a, T>;
    OfPointer<'a, T> => Stored<'a, T>;
}

#[inline(always)]
pub fn key<T: ?Sized>(value: &T) -> OfInteger<'_, T> {
    OfInteger(OfLentInteger(OfPointer(Stored(value))))
}

impl<I: Int> OfInteger<'_, I> {
    #[inline(always)]
    pub fn plain(&self) -> Number<I> {
        Number(*self.0.0.0.0)
    }
}

impl<I: Int> OfLentInteger<'_, &I> {
    #[inline(always)]
    pub fn plain(&self) -> Number<I> {
        Number(**self.0.0.0)
    }
}

impl<'a, T: ?Sized> OfPointer<'a, &'a T> {
    #[inline(always)]
    pub fn plain(&self) -> Stored<'a, T> {
        Stored(*self.0.0)
    }
}

/// A `String` finds a `&str` too.
#[cfg(feature = "alloc")]
impl<'a> OfPointer<'a, alloc::string::String> {
    #[inline(always)]
    pub fn plain(&self) -> Stored<'a, str> {
        Stored(self.0.0)
    }
}

impl<'a, T: ?Sized> Stored<'a, T> {
    #[inline(always)]
    pub fn plain(&self) -> Self {
        Self(self.0)
    }
}

rung! {
    /// A key on its way to the user's method: a copy if it has one, and else a reference.
    Passed<'a, T> => Stored<'a, T>;
}

#[inline(always)]
pub fn passed<T: ?Sized>(value: &T) -> Passed<'_, T> {
    Passed(Stored(value))
}

impl<T: Copy> Passed<'_, T> {
    #[inline(always)]
    pub fn on(&self) -> T {
        *self.0.0
    }
}

impl<'a, T: ?Sized> Stored<'a, T> {
    #[inline(always)]
    pub fn on(&self) -> &'a T {
        self.0
    }
}

/// A computed integer, typed as the literal beside it is: by its use, or else by default.
#[inline(always)]
pub fn unsuffixed<I: Int>(value: impl Num, _literal: I, cx: &Cx) -> I {
    cx.narrow(value)
}
