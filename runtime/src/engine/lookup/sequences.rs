//! A value that is measured, indexed or searched, and that may or may not be a collection.

use core::marker::PhantomData;
use core::ops::{Deref, Index};

use super::seeking::{BehindPointer, ByOwnIndex, InCollection, Theirs};
use crate::engine::exact::Num;
use crate::{Collection, View, view, view_ref};

/// It has `len` and `is_empty` for a collection, and leads on to the user's own for any other type.
///
/// If there is neither, the compiler has the words of [`HasLength`] only if the lifetime is invariant, and
/// [`Length`] is implemented for a bare parameter.
pub struct Measured<'a, T: ?Sized>(&'a T, PhantomData<fn(&'a ()) -> &'a ()>);

impl<'a, T: ?Sized> core::ops::Deref for Measured<'a, T> {
    type Target = &'a T;

    #[inline(always)]
    fn deref(&self) -> &&'a T {
        &self.0
    }
}

#[inline(always)]
pub fn measured<T: ?Sized>(subject: &T) -> Measured<'_, T> {
    Measured(subject, PhantomData)
}

#[diagnostic::on_unimplemented(
    message = "the description asks for the length of a value that has none",
    label = "no collection, and without a method of this name",
    note = "use the value itself, as in `item.count > 0`, or give its type this method"
)]
pub trait HasLength {
    fn __length(&self) -> usize;
}

#[diagnostic::do_not_recommend]
impl<C: Collection + ?Sized> HasLength for Measured<'_, C> {
    #[inline(always)]
    fn __length(&self) -> usize {
        self.0.__len()
    }
}

pub trait Length {
    fn len(&self) -> usize;
    fn is_empty(&self) -> bool;
}

impl<M: HasLength> Length for M {
    #[inline(always)]
    fn len(&self) -> usize {
        self.__length()
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.__length() == 0
    }
}

/// The type of a value, which [`like`] names in a closure that is never called.
#[inline(always)]
pub fn type_of<X>(_: impl FnOnce() -> PhantomData<X>) -> PhantomData<X> {
    PhantomData
}

#[inline(always)]
pub fn like<X>(_: &X) -> PhantomData<X> {
    PhantomData
}

/// A length that is no count is too long for any loop, and so undefined.
#[inline(always)]
fn count(len: impl Num) -> usize {
    usize::try_from(len.get()).unwrap_or(usize::MAX)
}

impl<'a, C: Collection + ?Sized, K> InCollection<'a, C, K> {
    /// Only its type counts.
    pub fn witness(&self) -> u8 {
        0
    }

    #[inline(always)]
    pub fn is_no_collection(&self) -> bool {
        false
    }

    #[inline(always)]
    pub fn members<X>(&self, _: PhantomData<X>) -> &'a C {
        self.subject
    }

    #[inline(always)]
    pub fn indices(&self, _: impl Num) -> &'a C {
        self.subject
    }
}

impl<'a, C: Collection<Item: Num> + ?Sized, K> InCollection<'a, C, K> {
    #[inline(always)]
    pub fn integers(&self) -> &'a C {
        self.subject
    }
}

impl<'a, T: Index<usize, Output: Sized> + ?Sized, K> ByOwnIndex<'a, T, K> {
    #[inline(always)]
    pub fn indices<N: Num>(&self, len: N) -> View<impl Fn(usize) -> &'a T::Output + use<'a, T, K, N>, true> {
        let subject = self.subject;
        view_ref(count(len), move |position| &subject[position])
    }
}

impl<'a, C: Collection + ?Sized + 'a, P: Deref<Target = C> + ?Sized, K> BehindPointer<'a, P, K> {
    #[inline(always)]
    pub fn indices(&self, _: impl Num) -> &'a C {
        self.subject
    }
}

impl<'a, T: ?Sized, K> Theirs<'a, T, K> {
    pub fn witness(&self) {}

    /// For a reading that takes the items for integers, and then never runs.
    pub fn integers(&self) -> &'a [u8] {
        &[]
    }

    #[inline(always)]
    pub fn is_no_collection(&self) -> bool {
        true
    }

    /// None, of the type of what is looked for. A search among them compiles, and is never run.
    #[inline(always)]
    pub fn members<X>(&self, _: PhantomData<X>) -> &'a [X] {
        &[]
    }

    #[inline(always)]
    pub fn indices(&self, len: impl Num) -> View<fn(usize)> {
        view(count(len), drop)
    }
}
