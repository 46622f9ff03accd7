//! Plain loops in place of the standard library's. Every user compiles this crate without optimisation, and each use
//! of `collect`, `extend`, `sort` or an array's `map` instantiates from ten to a hundred functions.

// A `for` loop would instantiate one more for each iterator.
#![expect(clippy::while_let_on_iterator)]

pub trait Gather: Iterator + Sized {
    /// `collect` into a `Vec`.
    fn gather(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// `collect` into an `Option` or a `Result` of a `Vec`.
    fn try_gather(mut self) -> <Self::Item as Fallible>::All
    where
        Self::Item: Fallible,
    {
        Fallible::all(&mut self)
    }

    /// `partition`: the items that pass, and the others.
    fn gather_apart(mut self, test: impl Fn(&Self::Item) -> bool) -> (Vec<Self::Item>, Vec<Self::Item>) {
        let mut lists = (Vec::new(), Vec::new());
        while let Some(item) = self.next() {
            if test(&item) { &mut lists.0 } else { &mut lists.1 }.push(item);
        }
        lists
    }

    /// `unzip`.
    fn gather_both<A, B>(mut self) -> (Vec<A>, Vec<B>)
    where
        Self: Iterator<Item = (A, B)>,
    {
        let mut lists = (Vec::new(), Vec::new());
        while let Some((a, b)) = self.next() {
            lists.0.push(a);
            lists.1.push(b);
        }
        lists
    }
}

impl<I: Iterator> Gather for I {}

pub trait Fallible: Sized {
    type All;

    /// The values, or the first failure.
    fn all(items: &mut impl Iterator<Item = Self>) -> Self::All;
}

impl<T> Fallible for Option<T> {
    type All = Option<Vec<T>>;

    fn all(items: &mut impl Iterator<Item = Self>) -> Self::All {
        let mut values = Vec::new();
        while let Some(item) = items.next() {
            values.push(item?);
        }
        Some(values)
    }
}

impl<T, E> Fallible for Result<T, E> {
    type All = Result<Vec<T>, E>;

    fn all(items: &mut impl Iterator<Item = Self>) -> Self::All {
        let mut values = Vec::new();
        while let Some(item) = items.next() {
            values.push(item?);
        }
        Ok(values)
    }
}

pub trait PushAll<T> {
    /// `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        let mut items = items.into_iter();
        while let Some(item) = items.next() {
            self.push(item);
        }
    }
}

pub trait Mapped<T> {
    type Of<U>;

    /// What `map` gives for each item: an array for an array, and a `Vec` for a slice.
    fn mapped<U>(self, map: impl FnMut(T) -> U) -> Self::Of<U>;
}

impl<'a, T> Mapped<&'a T> for &'a [T] {
    type Of<U> = Vec<U>;

    fn mapped<U>(mut self, mut map: impl FnMut(&'a T) -> U) -> Vec<U> {
        let mut mapped = Vec::with_capacity(self.len());
        while let [item, rest @ ..] = self {
            mapped.push(map(item));
            self = rest;
        }
        mapped
    }
}

macro_rules! map_array {
    ($len:literal: $($item:ident)*) => {
        impl<T> Mapped<T> for [T; $len] {
            type Of<U> = [U; $len];

            fn mapped<U>(self, mut map: impl FnMut(T) -> U) -> [U; $len] {
                let [$($item),*] = self;
                [$(map($item)),*]
            }
        }
    };
}

map_array!(2: a b);
map_array!(3: a b c);
map_array!(4: a b c d);

/// `sort_by_key`, in quadratic time.
pub fn sort_few<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    for mut at in 1..items.len() {
        while at > 0 && key(&items[at]) < key(&items[at - 1]) {
            items.swap(at - 1, at);
            at -= 1;
        }
    }
}
