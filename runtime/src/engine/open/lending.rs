//! From a value of the user's to an operand, and back to an argument of a call.

use crate::Int;
use crate::engine::exact::{Exact, Num};
use crate::engine::float::Real;
use crate::engine::{Cx, Harmless, harmless};

/// An operand that is no number.
pub struct Own<'a, T: ?Sized>(pub(super) &'a T);

impl<T: ?Sized> Clone for Own<'_, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Own<'_, T> {}

/// A number is copied, since a field of a packed struct cannot be borrowed.
pub trait ByValue: Sized {
    #[inline(always)]
    fn __lend(self) -> Self {
        self
    }
}

impl<N: Num> ByValue for N {}
impl ByValue for f32 {}
impl ByValue for f64 {}

pub trait ByReference {
    #[inline(always)]
    fn __lend(&self) -> Own<'_, Self> {
        Own(self)
    }
}

impl<T: ?Sized> ByReference for T {}

/// A type that compares and hashes as a plainer one does, so that a `String` can meet a `&str`.
pub trait Plainer {
    type Plain<'a>
    where
        Self: 'a;

    fn plainer(&self) -> Self::Plain<'_>;
}

impl<'a, T: Plainer + ?Sized> Own<'a, T> {
    #[inline(always)]
    pub fn __plain(self) -> T::Plain<'a> {
        self.0.plainer()
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Plainer for $number {
            type Plain<'a> = Self;

            #[inline(always)]
            fn plainer(&self) -> Self {
                *self
            }
        }
    )*};
}
numbers!(bool i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64);

macro_rules! pointers {
    ($([$($generics:tt)*] $pointer:ty => $target:ty;)*) => {$(
        impl<$($generics)*> Plainer for $pointer {
            type Plain<'a> = Own<'a, $target> where Self: 'a;

            #[inline(always)]
            fn plainer(&self) -> Own<'_, $target> {
                Own::<$target>(self)
            }
        }
    )*};
}
pointers! {
    [T: ?Sized] &T => T;
    [T, const N: usize] [T; N] => [T];
}
#[cfg(feature = "alloc")]
pointers! {
    [] alloc::string::String => str;
    [] alloc::borrow::Cow<'_, str> => str;
    [T] alloc::vec::Vec<T> => [T];
    [T: ?Sized] alloc::boxed::Box<T> => T;
    [T: ?Sized] alloc::rc::Rc<T> => T;
}
#[cfg(feature = "std")]
pointers! {
    [T: ?Sized] std::sync::Arc<T> => T;
    [] std::path::PathBuf => std::path::Path;
}

/// What an operator of the user's takes, and how an error names it.
pub trait Operand: Copy {
    type Named: ?Sized;
}

pub trait Owned: Operand<Named: Sized> {
    type Value;

    fn owned(self) -> Self::Value;
}

impl<T: ?Sized> Operand for Own<'_, T> {
    type Named = T;
}

impl<T: Clone> Owned for Own<'_, T> {
    type Value = T;

    #[inline(always)]
    fn owned(self) -> T {
        self.0.clone()
    }
}

impl<N: Real> Operand for N {
    type Named = N::Named;
}

impl<N: Real> Owned for N {
    type Value = N;

    #[inline(always)]
    fn owned(self) -> N {
        self
    }
}

/// A computed value on its way to a call.
pub struct Passed<T>(pub T);

/// An integer takes the parameter's type, and as a receiver it is an `i64`.
impl<N: Num> Passed<N> {
    #[inline(always)]
    pub fn __argument<I: FromNumber>(self, cx: &Cx) -> I {
        I::from_number(self.0, cx)
    }
}

impl<N: Num + Whole> Passed<N> {
    #[inline(always)]
    pub fn __receiver(self, cx: &Cx) -> i64 {
        cx.narrow(self.0)
    }
}

/// Any number but a `bool`.
pub trait Whole {}

impl<I: Int> Whole for I {}
impl<B> Whole for Exact<B> {}

#[diagnostic::on_unimplemented(message = "the description passes an integer or a condition for a `{Self}`")]
pub trait FromNumber {
    fn from_number(number: impl Num, cx: &Cx) -> Self;
}

impl<I: Int> FromNumber for I {
    #[inline(always)]
    fn from_number(number: impl Num, cx: &Cx) -> I {
        cx.narrow(number)
    }
}

impl FromNumber for bool {
    #[inline(always)]
    fn from_number(number: impl Num, cx: &Cx) -> bool {
        cx.narrow::<u8>(number) != 0
    }
}

/// Any other value goes as it is.
pub trait Unconverted<T> {
    fn __argument(self, cx: &Cx) -> T;
    fn __receiver(self, cx: &Cx) -> T;
}

impl<T> Unconverted<T> for Passed<T> {
    #[inline(always)]
    fn __argument(self, _: &Cx) -> T {
        self.0
    }

    #[inline(always)]
    fn __receiver(self, _: &Cx) -> T {
        self.0
    }
}

pub trait AsItIs: Sized {
    #[inline(always)]
    fn __plain(self) -> Self {
        self
    }
}

impl<T> AsItIs for T {}

/// Goes on with a value, unless computing it met a fault.
#[inline(always)]
pub fn or_harmless<T, R: Harmless>(value: Option<T>, then: impl FnOnce(T) -> R) -> R {
    value.map_or_else(harmless, then)
}

#[inline(always)]
pub fn copied<T: Copy>(value: T) -> Option<T> {
    Some(value)
}
