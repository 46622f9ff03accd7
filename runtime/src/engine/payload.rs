//! Reaches into an `Option` or a variant without moving it.
//!
//! The macro cannot see whether `unwrap` is that of an `Option`. Here method resolution decides: a wrapper has
//! the method for an `Option` and a `Result`, and leads on to the user's own for any other type.

use core::ops::Deref;

/// The arm of a `match` that a test before it has ruled out.
#[cold]
pub fn ruled_out() -> ! {
    unreachable!("a payload is read only after the test of its variant")
}

pub struct Wrapped<'a, T: ?Sized>(Bare<'a, T>);

/// A value that is neither an `Option` nor a `Result`.
pub struct Bare<'a, T: ?Sized>(&'a T);

#[inline(always)]
pub fn wrapped<T: ?Sized>(value: &T) -> Wrapped<'_, T> {
    Wrapped(Bare(value))
}

impl<'a, T: ?Sized> Deref for Wrapped<'a, T> {
    type Target = Bare<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &Bare<'a, T> {
        &self.0
    }
}

impl<T: ?Sized> Deref for Bare<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0
    }
}

impl<'a, T: ?Sized> Bare<'a, T> {
    #[inline(always)]
    pub fn __is_filled(&self) -> bool {
        true
    }

    #[inline(always)]
    pub fn __peeled(&self) -> &'a T {
        self.0
    }
}

macro_rules! wrappers {
    ($([$($generics:tt)*] $wrapper:ty => $variant:ident, $test:ident;)*) => {$(
        impl<'a, $($generics)*> Wrapped<'a, $wrapper> {
            #[inline(always)]
            pub fn __is_filled(&self) -> bool {
                self.0.0.$test()
            }

            #[inline(always)]
            pub fn __peeled(&self) -> &'a T {
                let $variant(payload) = self.0.0 else { ruled_out() };
                payload
            }

            #[inline(always)]
            pub fn unwrap(&self) -> Borrowed<'a, T> {
                Borrowed(self.__peeled())
            }

            #[inline(always)]
            pub fn expect(&self, _message: &str) -> Borrowed<'a, T> {
                self.unwrap()
            }
        }
    )*};
}

wrappers! {
    [T] Option<T> => Some, is_some;
    [T] &'a Option<T> => Some, is_some;
    [T, E] Result<T, E> => Ok, is_ok;
}

/// What `unwrap` gives here, in place of a copy.
pub struct Borrowed<'a, T>(&'a T);

/// What some `unwrap` gave.
pub struct Unwrapped<V>(Owned<V>);

pub struct Owned<V>(V);

#[inline(always)]
pub fn unwrapped<V>(value: V) -> Unwrapped<V> {
    Unwrapped(Owned(value))
}

impl<V> Deref for Unwrapped<V> {
    type Target = Owned<V>;

    #[inline(always)]
    fn deref(&self) -> &Owned<V> {
        &self.0
    }
}

impl<'a, T> Unwrapped<Borrowed<'a, T>> {
    #[inline(always)]
    pub fn place(&self) -> &'a T {
        self.0.0.0
    }
}

impl<V> Owned<V> {
    #[inline(always)]
    pub fn place(&self) -> &V {
        &self.0
    }
}
