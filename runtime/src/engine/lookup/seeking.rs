//! Whether a key is there, and what it finds. That is a slice of one item or none, so it is read as any row is.

use core::ops::{Deref, Index};

use super::keys::{Key, Number};
use super::maps::{ItemOf, KeyOf, Keyed, PointOf};
use super::{Unneeded, rung};
use crate::Collection;
use crate::engine::Cx;
use crate::engine::exact::{Num, big};
use crate::engine::report::Caption;

/// The last wrapper, which leaves all to the user's type.
pub struct Theirs<'a, T: ?Sized, K> {
    pub(super) subject: &'a T,
    key: K,
}

rung! {
    InMap<'a, T, K> => InCollection<'a, T, K>;
    InCollection<'a, T, K> => InRange<'a, T, K>;
    InRange<'a, T, K> => BehindPointerToMap<'a, T, K>;
    BehindPointerToMap<'a, T, K> => ByOwnIndex<'a, T, K>;
    ByOwnIndex<'a, T, K> => BehindPointer<'a, T, K>;
    BehindPointer<'a, T, K> => Theirs<'a, T, K>;
    /// A reference stands for what it refers to.
    Referring<'a, T> => Within<'a, T>;
}

pub struct Within<'a, T: ?Sized>(&'a T);

#[inline(always)]
pub fn within<T: ?Sized>(subject: &T) -> Referring<'_, T> {
    Referring(Within(subject))
}

impl<'a, T: ?Sized> Referring<'_, &'a T> {
    #[inline(always)]
    pub fn seek<K>(&self, key: K) -> InMap<'a, T, K> {
        Within(*self.0.0).seek(key)
    }
}

impl<'a, T: ?Sized> Within<'a, T> {
    #[inline(always)]
    pub fn seek<K>(&self, key: K) -> InMap<'a, T, K> {
        let theirs = Theirs { subject: self.0, key };
        InMap(InCollection(InRange(BehindPointerToMap(ByOwnIndex(BehindPointer(theirs))))))
    }
}

/// Gives a wrapper the methods of a look-up that needs nothing of the user's. `$len` is that of a collection.
macro_rules! finding {
    ($([$($generics:tt)*] $rung:ty => $value:ty, |$this:ident| $found:expr, $len:expr;)*) => {$(
        impl<'a, $($generics)*> $rung {
            #[inline(always)]
            pub fn get<R>(&self, _: impl FnOnce(&'a Unneeded) -> R) -> Option<&'a $value> {
                let $this = self;
                $found
            }

            #[inline(always)]
            pub fn slot(&self, _: impl FnOnce(&'a Unneeded) -> &'a Unneeded) -> &'a [$value] {
                self.get(|_| ()).map_or(&[], core::slice::from_ref)
            }

            #[inline(always)]
            pub fn has(&self, _: impl FnOnce(&'a Unneeded) -> bool) -> bool {
                self.get(|_| ()).is_some()
            }

            #[inline(always)]
            pub fn len_of_collection(&self) -> Option<usize> {
                let $this = self;
                let _ = $this;
                $len
            }

            #[inline(always)]
            pub fn miss(&self, wordings: &'static [&'static str; 3], positions: [usize; 2], cx: &Cx) {
                miss(self.key.number(), self.len_of_collection(), wordings, positions, cx);
            }
        }
    )*};
}

finding! {
    [M: Keyed + ?Sized, K: KeyOf<M> + Key] InMap<'a, M, K> => M::Value, |this| this.key.find_in(this.subject), None;
    [M: Keyed + ?Sized + 'a, P: Deref<Target = M> + ?Sized, K: KeyOf<M> + Key] BehindPointerToMap<'a, P, K> => M::Value,
        |this| this.key.find_in(&**this.subject), None;
    [X: 'a, C: Collection<Item = X, Ref<'a> = &'a X> + ?Sized, N: Num] InCollection<'a, C, Number<N>> => X,
        |this| item(this.subject, this.key.0), Some(this.subject.__len());
    [X: 'a, C: Collection<Item = X, Ref<'a> = &'a X> + ?Sized + 'a, P: Deref<Target = C> + ?Sized, N: Num]
        BehindPointer<'a, P, Number<N>> => X, |this| item(&**this.subject, this.key.0), Some(C::__len(this.subject));
}

#[inline(always)]
fn item<C: Collection + ?Sized>(collection: &C, index: impl Num) -> Option<C::Ref<'_>> {
    let position = usize::try_from(index.get()).ok().filter(|&position| position < collection.__len())?;
    Some(collection.__item(position))
}

/// The wordings are for any key, for a number, and for an index of a collection.
#[cold]
fn miss(
    number: Option<i128>,
    len: Option<usize>,
    wordings: &'static [&'static str; 3],
    [outer, inner]: [usize; 2],
    cx: &Cx,
) {
    let wording: Caption = &wordings[usize::from(number.is_some()) + usize::from(len.is_some())];
    cx.miss(wording, big(number.unwrap_or_default()), len.unwrap_or_default(), [outer, inner]);
}

/// Gives a wrapper the methods that call the user's.
macro_rules! leaving {
    ($([$($generics:tt)*] $rung:ty;)*) => {$(
        impl<'a, $($generics)*> $rung {
            #[inline(always)]
            pub fn slot<V>(&self, index: impl FnOnce(&'a T) -> &'a V) -> &'a [V] {
                core::slice::from_ref(index(self.subject))
            }

            #[inline(always)]
            pub fn has(&self, test: impl FnOnce(&'a T) -> bool) -> bool {
                test(self.subject)
            }

            /// The key did not fit its type, and that is recorded.
            #[inline(always)]
            pub fn miss(&self, _: &'static [&'static str; 3], _: [usize; 2], cx: &Cx) {
                cx.fail(crate::engine::Fault::Missing);
            }
        }
    )*};
}

// A type with an index of its own may count otherwise than the collection that it dereferences to.
leaving! {
    [T: Index<usize> + ?Sized, N] ByOwnIndex<'a, T, Number<N>>;
    [T: ?Sized, K] Theirs<'a, T, K>;
}

impl<'a, T: ?Sized, K> Theirs<'a, T, K> {
    #[inline(always)]
    pub fn get<R>(&self, get: impl FnOnce(&'a T) -> R) -> R {
        get(self.subject)
    }

    #[inline(always)]
    pub fn contains(&self, test: impl FnOnce(&'a T) -> bool) -> bool {
        test(self.subject)
    }

    /// The same as `contains`, which a plan answers for a collection.
    #[inline(always)]
    pub fn contains_unplanned(&self, test: impl FnOnce(&'a T) -> bool) -> bool {
        test(self.subject)
    }
}

macro_rules! containing {
    ($([$($generics:tt)*] $rung:ty, |$this:ident| $test:expr => $($name:ident)*;)*) => {$(
        impl<'a, $($generics)*> $rung {
            containing!(@methods $this $test => $($name)*);
        }
    )*};
    (@methods $this:ident $test:expr => $($name:ident)*) => {$(
        #[inline(always)]
        pub fn $name(&self, _: impl FnOnce(&'a Unneeded) -> bool) -> bool {
            let $this = self;
            $test
        }
    )*};
}

containing! {
    [M: Keyed + ?Sized, K: KeyOf<M>] InMap<'a, M, K>,
        |this| this.key.find_in(this.subject).is_some() => contains contains_unplanned;
    [C: ?Sized, K: ItemOf<C>] InCollection<'a, C, K>, |this| this.key.is_in(this.subject) => contains;
    [C: Collection + ?Sized, K] InCollection<'a, C, K>, |_this| false => contains_unplanned;
    [R: ?Sized, K: PointOf<R>] InRange<'a, R, K>, |this| this.key.lies_in(this.subject) => contains contains_unplanned;
    [M: Keyed + ?Sized, P: Deref<Target = M> + ?Sized, K: KeyOf<M>] BehindPointerToMap<'a, P, K>,
        |this| this.key.find_in(&**this.subject).is_some() => contains contains_unplanned;
}

/// Whether a key has the type that `index` takes. That is not called.
#[inline(always)]
pub fn fits<K, R>(_key: K, _index: impl FnOnce(K) -> R, cx: &Cx) -> bool {
    cx.is_sound()
}

/// The user's code must not see the value that stands in for an undefined one.
#[inline(always)]
pub fn if_sound<K, R: Default>(key: K, call: impl FnOnce(K) -> R, cx: &Cx) -> R {
    if cx.is_sound() { call(key) } else { R::default() }
}

/// What a `get` gave, by reference or by value.
pub struct Got<V>(GotByValue<V>);

pub struct GotByValue<V>(Option<V>);

#[inline(always)]
pub fn got<V>(found: Option<V>) -> Got<V> {
    Got(GotByValue(found))
}

impl<V> Deref for Got<V> {
    type Target = GotByValue<V>;

    #[inline(always)]
    fn deref(&self) -> &GotByValue<V> {
        &self.0
    }
}

impl<'a, V> Got<&'a V> {
    #[inline(always)]
    pub fn as_slice(&self) -> &'a [V] {
        self.0.0.map_or(&[], core::slice::from_ref)
    }
}

impl<V> GotByValue<V> {
    #[inline(always)]
    pub fn as_slice(&self) -> &[V] {
        self.0.as_slice()
    }
}
