//! How a program builds the arguments of any constraint from data, without naming their types.

use arcwright::{Cmp, Int, Set};

/// What the data for an [`Argument`] looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// An integer.
    Integer,
    /// A [`Cmp`], given by its position in [`Cmp::ALL`].
    Comparison,
    /// A text.
    Name,
    /// A set of integers.
    Set,
    /// A collection.
    List(&'static Shape),
    /// A struct.
    Item {
        /// Its fields, in order.
        attributes: &'static [(&'static str, Shape)],
        /// The fields of which any two give the third.
        spans: &'static [Span],
    },
    /// All the arguments of a constraint.
    Arguments(&'static [Shape]),
}

/// Three attributes for which `start + size - less == end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The names of the start, the size and the end.
    pub attributes: [&'static str; 3],
    /// 1 if the end is the last position inside the span, 0 if it is the first one after it.
    pub less: i64,
}

/// Data of a known [`Shape`], read depth first. A method gives `None` when the data runs out.
pub trait Source<'a> {
    /// The next integer.
    fn integer(&mut self) -> Option<i64>;

    /// The next text.
    fn name(&mut self) -> Option<&'a str>;

    /// The next collection or set.
    fn list<X: Argument<'a>>(&mut self) -> Option<&'a mut [X]>;

    /// The next collection of `i64`, which a source may lend instead of building it.
    fn integers(&mut self) -> Option<&'a [i64]> {
        Some(self.list()?)
    }
}

/// An argument of a constraint, a part of one, or the tuple of them all.
pub trait Argument<'a>: Copy {
    /// What its data looks like.
    const SHAPE: Shape;

    /// Builds it, unless an integer does not fit its type.
    fn read(source: &mut impl Source<'a>) -> Option<Self>;

    /// Builds a collection of it.
    fn read_list(source: &mut impl Source<'a>) -> Option<&'a [Self]> {
        Some(source.list()?)
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl<'a> Argument<'a> for $type {
            const SHAPE: Shape = Shape::Integer;

            fn read(source: &mut impl Source<'a>) -> Option<Self> {
                i128::from(source.integer()?).try_into().ok()
            }
        }
    )*};
}
integers!(i8, i16, i32, isize, u8, u16, u32, u64, usize);

impl<'a> Argument<'a> for i64 {
    const SHAPE: Shape = Shape::Integer;

    fn read(source: &mut impl Source<'a>) -> Option<Self> {
        source.integer()
    }

    fn read_list(source: &mut impl Source<'a>) -> Option<&'a [Self]> {
        source.integers()
    }
}

impl<'a> Argument<'a> for Cmp {
    const SHAPE: Shape = Shape::Comparison;

    fn read(source: &mut impl Source<'a>) -> Option<Self> {
        Cmp::ALL.get(usize::read(source)?).copied()
    }
}

impl<'a> Argument<'a> for &'a str {
    const SHAPE: Shape = Shape::Name;

    fn read(source: &mut impl Source<'a>) -> Option<Self> {
        source.name()
    }
}

impl<'a, T: Int + Argument<'a>> Argument<'a> for Set<'a, T> {
    const SHAPE: Shape = Shape::Set;

    fn read(source: &mut impl Source<'a>) -> Option<Self> {
        source.list().map(Set::from_unsorted)
    }
}

impl<'a, X: Argument<'a>> Argument<'a> for &'a [X] {
    const SHAPE: Shape = Shape::List(&X::SHAPE);

    fn read(source: &mut impl Source<'a>) -> Option<Self> {
        X::read_list(source)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<'a, $first: Argument<'a>, $($rest: Argument<'a>),*> Argument<'a> for ($first, $($rest,)*) {
            const SHAPE: Shape = Shape::Arguments(&[$first::SHAPE, $($rest::SHAPE),*]);

            fn read(source: &mut impl Source<'a>) -> Option<Self> {
                Some(($first::read(source)?, $($rest::read(source)?,)*))
            }
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L);

/// A field's name without `r#`.
#[cfg(feature = "__tables")]
pub(crate) const fn unraw(name: &str) -> &str {
    match name.as_bytes() {
        [b'r', b'#', ..] => name.split_at(2).1,
        _ => name,
    }
}
