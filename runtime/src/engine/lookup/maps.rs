//! What finds a key by itself: the standard maps, sets and ranges.

use core::borrow::Borrow;
use core::ops::{Range, RangeInclusive};

use super::keys::{Built, Number, Stored};
use crate::Collection;
use crate::engine::exact::Num;
use crate::engine::keys;

pub trait Keyed {
    type Key;
    /// For a set, the member.
    type Value;
}

pub trait Finds<Q: ?Sized>: Keyed {
    fn find(&self, key: &Q) -> Option<&Self::Value>;
}

macro_rules! keyed {
    ($(#[$gate:meta] [$($generics:tt)*] $container:ty => $value:ty, [$($bound:tt)*];)*) => {$(
        #[$gate]
        impl<K, $($generics)*> Keyed for $container {
            type Key = K;
            type Value = $value;
        }

        #[$gate]
        impl<K: Borrow<Q> + $($bound)*, Q: $($bound)* + ?Sized, $($generics)*> Finds<Q> for $container {
            #[inline]
            fn find(&self, key: &Q) -> Option<&$value> {
                self.get(key)
            }
        }
    )*};
}

keyed! {
    #[cfg(feature = "alloc")] [V] alloc::collections::BTreeMap<K, V> => V, [Ord];
    #[cfg(feature = "alloc")] [] alloc::collections::BTreeSet<K> => K, [Ord];
    #[cfg(feature = "std")] [V, S: core::hash::BuildHasher] std::collections::HashMap<K, V, S> => V, [core::hash::Hash + Eq];
    #[cfg(feature = "std")] [S: core::hash::BuildHasher] std::collections::HashSet<K, S> => K, [core::hash::Hash + Eq];
}

/// A key of a map or a set.
pub trait KeyOf<M: Keyed + ?Sized> {
    fn find_in<'m>(&self, map: &'m M) -> Option<&'m M::Value>;
}

impl<N: Num, K: TryFrom<i128>, M: Finds<K, Key = K> + ?Sized> KeyOf<M> for Number<N> {
    #[inline(always)]
    fn find_in<'m>(&self, map: &'m M) -> Option<&'m M::Value> {
        map.find(&K::try_from(self.0.get()).ok()?)
    }
}

impl<Q: ?Sized, M: Finds<Q> + ?Sized> KeyOf<M> for Stored<'_, Q> {
    #[inline(always)]
    fn find_in<'m>(&self, map: &'m M) -> Option<&'m M::Value> {
        map.find(self.0)
    }
}

impl<K, F: Fn() -> K, M: Finds<K, Key = K> + ?Sized> KeyOf<M> for Built<F> {
    #[inline(always)]
    fn find_in<'m>(&self, map: &'m M) -> Option<&'m M::Value> {
        map.find(&self.0())
    }
}

/// What may be an item of a collection.
pub trait ItemOf<C: ?Sized> {
    fn is_in(&self, collection: &C) -> bool;
}

impl<N: Num, C: Collection<Item: Num> + ?Sized> ItemOf<C> for Number<N> {
    #[inline(always)]
    fn is_in(&self, collection: &C) -> bool {
        keys::contains(collection, self.0)
    }
}

impl<Q: PartialEq + ?Sized, C: Collection<Item: Borrow<Q>> + ?Sized> ItemOf<C> for Stored<'_, Q> {
    #[inline]
    fn is_in(&self, collection: &C) -> bool {
        (0..collection.__len()).any(|position| (*collection.__item(position)).borrow() == self.0)
    }
}

impl<X: PartialEq, F: Fn() -> X, C: Collection<Item = X> + ?Sized> ItemOf<C> for Built<F> {
    #[inline]
    fn is_in(&self, collection: &C) -> bool {
        let wanted = self.0();
        (0..collection.__len()).any(|position| *collection.__item(position) == wanted)
    }
}

/// What may lie in a range.
pub trait PointOf<R: ?Sized> {
    fn lies_in(&self, range: &R) -> bool;
}

macro_rules! ranges {
    ($($range:ident, |$this:ident| $start:expr, $end:expr;)*) => {$(
        impl<N: Num, I: Num> PointOf<$range<I>> for Number<N> {
            #[inline(always)]
            fn lies_in(&self, $this: &$range<I>) -> bool {
                ($start.get()..$end).contains(&self.0.get())
            }
        }

        impl<X: PartialOrd> PointOf<$range<X>> for Stored<'_, X> {
            #[inline(always)]
            fn lies_in(&self, range: &$range<X>) -> bool {
                range.contains(self.0)
            }
        }
    )*};
}

ranges! {
    Range, |range| range.start, range.end.get();
    RangeInclusive, |range| range.start(), range.end().get() + 1;
}
