//! The entries of a map or a set as a collection. Each is a pair of references, and that of a set has its member twice.
//!
//! There is no access by position, so [`Entries`] goes on from the entry that it gave last. A loop holds one throughout.

use core::cell::Cell;
use core::iter::{Empty, Map};
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::Chars;

use super::seeking::{BehindPointer, BehindPointerToMap, InCollection, InMap, Theirs};
use crate::Collection;
use crate::collection::{Computed, Stretch};

pub struct Entries<I: Iterator> {
    all: I,
    len: usize,
    /// The position of the entry that was given last, that entry, and those after it.
    last: Cell<Option<(usize, I::Item, I)>>,
}

/// An iterator that can start again, and knows its length.
pub trait Walk: ExactSizeIterator<Item: Copy> + Clone {}

impl<I: ExactSizeIterator<Item: Copy> + Clone> Walk for I {}

#[inline(always)]
fn entries<I: Walk>(all: I) -> Entries<I> {
    Entries { len: all.len(), all, last: Cell::new(None) }
}

/// Those of a string, which are no pairs.
#[inline]
pub fn characters<S: AsRef<str> + ?Sized>(text: &S) -> Entries<Chars<'_>> {
    let all = text.as_ref().chars();
    Entries { len: all.clone().count(), all, last: Cell::new(None) }
}

type Twice<I, X> = Entries<Map<I, fn(X) -> (X, X)>>;

#[inline(always)]
fn twice<X: Copy, I: Walk<Item = X>>(members: I) -> Twice<I, X> {
    entries(members.map(|member| (member, member)))
}

/// Keeps the entries, and so their place, while a loop runs.
#[inline(always)]
pub fn holding<E, R>(entries: &E, run: impl FnOnce(&E) -> R) -> R {
    run(entries)
}

impl<I: Iterator<Item: Copy> + Clone> Collection for Entries<I> {
    type Item = I::Item;
    type Ref<'a>
        = Computed<I::Item>
    where
        Self: 'a;
    type Part<'a>
        = Stretch<'a, Self>
    where
        Self: 'a;

    #[inline]
    fn __len(&self) -> usize {
        self.len
    }

    #[inline]
    fn __item(&self, position: usize) -> Computed<I::Item> {
        let (entry, rest) = match self.last.take() {
            Some((last, entry, rest)) if last == position => (Some(entry), rest),
            Some((last, _, mut rest)) if last < position => (rest.nth(position - last - 1), rest),
            _ => {
                let mut rest = self.all.clone();
                (rest.nth(position), rest)
            }
        };
        let entry = entry.expect("a position is in range");
        self.last.set(Some((position, entry, rest)));
        Computed(entry)
    }

    #[inline]
    fn __part(&self, start: usize, len: usize) -> Stretch<'_, Self> {
        Stretch { of: self, start, len }
    }
}

/// `__pairs` are those of a map, and `__singles` those of a set or a collection. `any_entries` are whichever have values
/// of the type that is sought.
macro_rules! walking {
    ($([$($generics:tt)*] $rung:ident<$outer:ty>, $item:ty => $entries:ty, $make:ident, $name:ident;)*) => {$(
        impl<'a, $($generics)* V: 'a, T: ?Sized + 'a, I: Walk<Item = $item>, N> $rung<'a, $outer, N>
        where
            &'a T: IntoIterator<IntoIter = I>,
        {
            #[inline(always)]
            pub fn $name(&self) -> $entries {
                $make(<&'a T>::into_iter(self.subject))
            }
        }

        impl<'a, $($generics)* V: 'a, T: ?Sized + 'a, I: Walk<Item = $item>> $rung<'a, $outer, PhantomData<V>>
        where
            &'a T: IntoIterator<IntoIter = I>,
        {
            #[inline(always)]
            pub fn any_entries(&self) -> $entries {
                self.$name()
            }
        }
    )*};
}

walking! {
    [K: 'a,] InMap<T>, (&'a K, &'a V) => Entries<I>, entries, __pairs;
    [] InCollection<T>, &'a V => Twice<I, &'a V>, twice, __singles;
    [K: 'a, P: Deref<Target = T> + ?Sized,] BehindPointerToMap<P>, (&'a K, &'a V) => Entries<I>, entries, __pairs;
    [P: Deref<Target = T> + ?Sized,] BehindPointer<P>, &'a V => Twice<I, &'a V>, twice, __singles;
}

#[diagnostic::on_unimplemented(
    message = "the description takes the keys or the values of a `{Self}`, which is no map",
    label = "no map",
    note = "to call a method of your own by that name, write `r#keys()` or `r#values()`"
)]
pub trait HasPairs {}

#[diagnostic::on_unimplemented(
    message = "the description goes through a `{Self}`, which is neither a collection nor a set",
    label = "no collection",
    note = "for a map that is an attribute, write `keys()` or `values()`"
)]
pub trait HasSingles {}

type NoEntries<'a, X> = Entries<Empty<(&'a X, &'a X)>>;

impl<'a, T: ?Sized, N> Theirs<'a, T, N> {
    pub fn __pairs(&self) -> NoEntries<'a, u8>
    where
        T: HasPairs,
    {
        entries(core::iter::empty())
    }

    pub fn __singles(&self) -> NoEntries<'a, u8>
    where
        T: HasSingles,
    {
        entries(core::iter::empty())
    }
}

impl<'a, T: ?Sized, X> Theirs<'a, T, PhantomData<X>> {
    pub fn any_entries(&self) -> NoEntries<'a, X> {
        entries(core::iter::empty())
    }
}
