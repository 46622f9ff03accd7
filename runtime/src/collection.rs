//! What a `&[X]` parameter of a declaration accepts.

use core::fmt;
use core::ops::Deref;

/// Items in order, with access by position: what a `&[X]` parameter of a declaration accepts.
///
/// It is implemented for slices, arrays, `Vec`, `VecDeque`, slices in a `Box`, an `Rc` or an `Arc`,
/// [`Set`](crate::Set), [`Multiset`](crate::Multiset) and references to them. Wrap any other storage in
/// [`view`] or [`view_ref`]; the trait is not for implementing elsewhere.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection with positions",
    label = "no slice, array, `Vec`, `VecDeque` or view",
    note = "in a description, go through a set with `into_iter()`, and through a map with `keys()` or `values()`",
    note = "where `at_most` needs an index over the members of a set, make it a `Vec`",
    note = "to call a method of your own that is named like a collection's, write it as `value.r#sum()`"
)]
pub trait Collection {
    /// The type of the items.
    type Item;

    #[doc(hidden)]
    type Ref<'a>: Deref<Target = Self::Item>
    where
        Self: 'a;

    /// Every contiguous collection lends a slice, so that one copy of a checker serves them all.
    #[doc(hidden)]
    type Part<'a>: Collection<Item = Self::Item> + Copy
    where
        Self: 'a;

    #[doc(hidden)]
    const ASCENDING: bool = false;

    #[doc(hidden)]
    fn __len(&self) -> usize;

    #[doc(hidden)]
    fn __item(&self, position: usize) -> Self::Ref<'_>;

    #[doc(hidden)]
    fn __part(&self, start: usize, len: usize) -> Self::Part<'_>;

    /// Whether `__slice` gives the items.
    #[doc(hidden)]
    const CONTIGUOUS: bool = false;

    #[doc(hidden)]
    fn __slice(&self) -> &[Self::Item] {
        &[]
    }

    /// Without a method like this one, clippy asks callers to drop the `&` of `f(&[1, 2])`.
    #[doc(hidden)]
    fn __unused(&mut self) {}
}

/// Implements [`Collection`] for a type that can be indexed as a slice.
macro_rules! contiguous {
    ([$($generics:tt)*] $collection:ty, |$this:ident| $items:expr $(, $ascending:literal)?) => {
        impl<X, $($generics)*> $crate::Collection for $collection {
            type Item = X;
            type Ref<'a> = &'a X where Self: 'a;
            type Part<'a> = &'a [X] where Self: 'a;
            $(const ASCENDING: bool = $ascending;)?
            const CONTIGUOUS: bool = true;

            #[inline]
            fn __len(&self) -> usize {
                let $this = self;
                $items.len()
            }

            #[inline]
            fn __item(&self, position: usize) -> &X {
                let $this = self;
                &$items[position]
            }

            #[inline]
            fn __part(&self, start: usize, len: usize) -> &[X] {
                let $this = self;
                &$items[start..][..len]
            }

            #[inline]
            fn __slice(&self) -> &[X] {
                let $this = self;
                &$items[..]
            }
        }
    };
}
pub(crate) use contiguous;

contiguous!([][X], |items| items);
contiguous!([const N: usize] [X; N], |items| items);
contiguous!([] Option<X>, |items| items.as_slice());
#[cfg(feature = "alloc")]
contiguous!([] alloc::vec::Vec<X>, |items| items);
#[cfg(feature = "alloc")]
contiguous!([] alloc::boxed::Box<[X]>, |items| items);
#[cfg(feature = "alloc")]
contiguous!([] alloc::rc::Rc<[X]>, |items| items);
#[cfg(feature = "std")]
contiguous!([] std::sync::Arc<[X]>, |items| items);

#[cfg(feature = "alloc")]
impl<X> Collection for alloc::collections::VecDeque<X> {
    type Item = X;
    type Ref<'a>
        = &'a X
    where
        Self: 'a;
    type Part<'a>
        = Stretch<'a, Self>
    where
        Self: 'a;

    #[inline]
    fn __len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn __item(&self, position: usize) -> &X {
        &self[position]
    }

    #[inline]
    fn __part(&self, start: usize, len: usize) -> Stretch<'_, Self> {
        Stretch { of: self, start, len }
    }
}

/// Consecutive items of a collection that is not contiguous.
pub struct Stretch<'c, C> {
    pub(crate) of: &'c C,
    pub(crate) start: usize,
    pub(crate) len: usize,
}

impl<C> Clone for Stretch<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Stretch<'_, C> {}

impl<'c, C: Collection> Collection for Stretch<'c, C> {
    type Item = C::Item;
    type Ref<'a>
        = C::Ref<'c>
    where
        Self: 'a;
    type Part<'a>
        = Self
    where
        Self: 'a;

    #[inline]
    fn __len(&self) -> usize {
        self.len
    }

    #[inline]
    fn __item(&self, position: usize) -> C::Ref<'c> {
        self.of.__item(self.start + position)
    }

    #[inline]
    fn __part(&self, start: usize, len: usize) -> Self {
        Self { of: self.of, start: self.start + start, len }
    }
}

macro_rules! forward {
    ($($reference:ty => |$this:ident| $inner:expr $(, ?$sized:ident)?;)*) => {$(
        impl<C: Collection $(+ ?$sized)?> Collection for $reference {
            type Item = C::Item;
            type Ref<'a> = C::Ref<'a> where Self: 'a;
            type Part<'a> = C::Part<'a> where Self: 'a;
            const ASCENDING: bool = C::ASCENDING;
            const CONTIGUOUS: bool = C::CONTIGUOUS;

            #[inline]
            fn __len(&self) -> usize {
                let $this = self;
                C::__len($inner)
            }

            #[inline]
            fn __item(&self, position: usize) -> C::Ref<'_> {
                let $this = self;
                C::__item($inner, position)
            }

            #[inline]
            fn __part(&self, start: usize, len: usize) -> C::Part<'_> {
                let $this = self;
                C::__part($inner, start, len)
            }

            #[inline]
            fn __slice(&self) -> &[C::Item] {
                let $this = self;
                C::__slice($inner)
            }
        }
    )*};
}
forward! {
    &C => |this| this, ?Sized;
    &mut C => |this| this, ?Sized;
    Lent<C> => |this| &this.0;
}

/// A collection on its way to a call, whose parameter may be a [`Collection`] or a slice.
pub struct Lent<C>(pub C);

impl<C: Collection> Deref for Lent<C> {
    type Target = [C::Item];

    #[inline]
    fn deref(&self) -> &[C::Item] {
        const {
            assert!(
                C::CONTIGUOUS,
                "the description passes this to a function of slices: it cannot be a view or a `VecDeque`"
            )
        };
        self.0.__slice()
    }
}

/// A collection whose items come from a function of their position. See [`view`] and [`view_ref`].
#[derive(Clone, Copy)]
pub struct View<F, const BY_REF: bool = false> {
    start: usize,
    len: usize,
    item: F,
}

/// A collection of `len` items, of which `item(i)` computes the one at position `i`, counted from 0.
///
/// A checker may ask for an item many times, and must get the same answer each time.
///
/// ```
/// # use arcwright::{Int, constraint, view};
/// #[constraint]
/// fn ascending<T: Int>(values: &[T]) {
///     ensure(path(values).all(|(a, b)| a < b));
/// }
///
/// let grid = [1, 9, 2, 0, 3, 5];
/// assert!(ascending(view(3, |row| grid[2 * row])));
/// ```
pub fn view<X, F: Fn(usize) -> X>(len: usize, item: F) -> View<F> {
    View { start: 0, len, item }
}

/// Like [`view`], for items that are lent rather than computed.
///
/// ```
/// # use arcwright::{constraint, view_ref};
/// # use std::collections::VecDeque;
/// struct Job { name: String, hours: u8 }
///
/// #[constraint]
/// fn short(jobs: &[Job]) {
///     ensure(jobs.sum(|job| job.hours) <= 8);
/// }
///
/// let queue = VecDeque::from([Job { name: "weld".into(), hours: 3 }]);
/// assert!(short(view_ref(queue.len(), |i| &queue[i])));
/// ```
pub fn view_ref<R: Deref<Target: Sized>, F: Fn(usize) -> R>(len: usize, item: F) -> View<F, true> {
    View { start: 0, len, item }
}

impl<F, const BY_REF: bool> fmt::Debug for View<F, BY_REF> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("View").field("len", &self.len).finish_non_exhaustive()
    }
}

/// A computed item, held for as long as a borrowed one would be.
#[derive(Debug)]
pub struct Computed<X>(pub(crate) X);

impl<X> Deref for Computed<X> {
    type Target = X;

    #[inline]
    fn deref(&self) -> &X {
        &self.0
    }
}

macro_rules! viewed {
    ($by_ref:literal, [$($bound:tt)*], $item:ty, $lent:ty, $lend:expr) => {
        impl<$($bound)*, F: Fn(usize) -> X> Collection for View<F, $by_ref> {
            type Item = $item;
            type Ref<'a> = $lent where Self: 'a;
            type Part<'a> = View<&'a F, $by_ref> where Self: 'a;

            #[inline]
            fn __len(&self) -> usize {
                self.len
            }

            #[inline]
            fn __item(&self, position: usize) -> $lent {
                $lend((self.item)(self.start + position))
            }

            #[inline]
            fn __part(&self, start: usize, len: usize) -> Self::Part<'_> {
                View { start: self.start + start, len, item: &self.item }
            }
        }
    };
}
viewed!(false, [X], X, Computed<X>, Computed);
viewed!(true, [X: Deref<Target: Sized>], X::Target, X, core::convert::identity);
