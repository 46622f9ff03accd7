//! The values that a message shows. The macro cannot see their types, so method resolution tells them apart.

use core::fmt::{self, Display};
use core::ops::Deref;

use super::exact::{Bounds, Exact, Lit, Num};
use super::numbers::{Gathered, List};

/// Its kind as a failure keeps it. A failure keeps any other value by its place.
const OTHER: i128 = 1;
const INTEGER: i128 = 2;
const TRUTH: i128 = 3;
const LETTER: i128 = 4;
const SINGLE: i128 = 5;
const DOUBLE: i128 = 6;

#[derive(Clone, Copy)]
pub struct Shown<'a> {
    kind: i128,
    bits: i128,
    /// What a violation shows in place of what a failure keeps.
    pub(crate) text: Option<&'a dyn Display>,
    positions: &'a [usize],
}

impl<'a> Shown<'a> {
    const fn new(kind: i128, bits: i128) -> Self {
        Self { kind, bits, text: None, positions: &[] }
    }

    /// The positions on the way to its place.
    #[inline]
    pub fn at(self, positions: &'a [usize]) -> Self {
        Self { positions, ..self }
    }

    /// The value in the format that the message asks for.
    #[inline]
    pub fn styled(self, text: &'a dyn Display) -> Self {
        Self { text: Some(text), ..self }
    }
}

/// The values of a message as a failure keeps them: a kind, and then the bits or the positions.
pub(crate) fn kept(values: &[Shown<'_>]) -> Gathered {
    let mut list = Gathered::new();
    for value in values {
        list.push(value.kind);
        match value.kind {
            OTHER => value.positions.iter().for_each(|&position| list.push(position as i128)),
            _ => list.push(value.bits),
        }
    }
    list
}

pub(crate) enum Kept {
    /// The run did not get as far as the value.
    Missing,
    /// Its positions follow in the list.
    ByPlace,
    Plain(Plain),
}

pub(crate) struct Plain(i128, i128);

impl Kept {
    pub fn read(list: &mut List<'_>) -> Self {
        match list.next() {
            Some(OTHER) => Self::ByPlace,
            kind => {
                kind.zip(list.next()).map_or(Self::Missing, |(kind, bits)| Self::Plain(Plain(kind, bits)))
            }
        }
    }
}

impl Display for Plain {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(TRUTH, bits) => write!(out, "{}", bits != 0),
            Self(LETTER, bits) => write!(out, "{}", char::from_u32(bits as u32).unwrap_or_default()),
            Self(SINGLE, bits) => write!(out, "{}", f32::from_bits(bits as u32)),
            Self(DOUBLE, bits) => write!(out, "{}", f64::from_bits(bits as u64)),
            Self(_, number) => crate::failure::write_number(out, number),
        }
    }
}

/// What a failure can keep, beside the numbers of a description.
pub trait Small: Copy {
    fn shown(self) -> Shown<'static>;
}

macro_rules! small {
    ($($ty:ty: |$value:ident| $kind:ident $bits:expr,)*) => {$(
        impl Small for $ty {
            #[inline]
            fn shown(self) -> Shown<'static> {
                let $value = self;
                Shown::new($kind, $bits as i128)
            }
        }
    )*};
}

small! {
    bool: |truth| TRUTH truth,
    char: |letter| LETTER letter,
    f32: |float| SINGLE float.to_bits(),
    f64: |float| DOUBLE float.to_bits(),
    i128: |number| INTEGER number,
}

/// `probe(&value).show()` finds the first of these that has a `show` for the type.
pub struct AsSmall<'a, T: ?Sized>(AsNumber<'a, T>);
pub struct AsNumber<'a, T: ?Sized>(AsText<'a, T>);
pub struct AsText<'a, T: ?Sized>(&'a T);
pub struct AsPlace;

#[inline]
pub fn probe<T: ?Sized>(value: &T) -> AsSmall<'_, T> {
    AsSmall(AsNumber(AsText(value)))
}

macro_rules! falls_back {
    ($($from:ident $to:ty, |$this:ident| $next:expr;)*) => {$(
        impl<'a, T: ?Sized> Deref for $from<'a, T> {
            type Target = $to;

            #[inline]
            fn deref(&self) -> &$to {
                let $this = self;
                $next
            }
        }
    )*};
}

falls_back! {
    AsSmall AsNumber<'a, T>, |this| &this.0;
    AsNumber AsText<'a, T>, |this| &this.0;
    AsText AsPlace, |_this| &AsPlace;
}

impl<T: Small> AsSmall<'_, T> {
    #[inline]
    pub fn show(&self) -> Shown<'_> {
        self.0.0.0.shown()
    }
}

impl<T: Num> AsNumber<'_, T> {
    #[inline]
    pub fn show(&self) -> Shown<'_> {
        Shown::new(INTEGER, self.0.0.get())
    }
}

impl<T: Display + ?Sized> AsText<'_, T> {
    #[inline]
    pub fn show(&self) -> Shown<'_> {
        Shown::new(OTHER, 0).styled(&self.0)
    }
}

impl AsPlace {
    #[inline]
    pub fn show(&self) -> Shown<'_> {
        Shown::new(OTHER, 0)
    }
}

/// A number of a description takes the formats of an integer.
macro_rules! formats {
    ($($format:ident)*) => {$(
        impl<B: Bounds> fmt::$format for Exact<B> {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.get(), out)
            }
        }

        impl<const N: i128> fmt::$format for Lit<N> {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&N, out)
            }
        }
    )*};
}
formats!(Display Debug LowerHex UpperHex Octal Binary LowerExp UpperExp);

/// The values of a clause's message, and of those in the constraint that it calls.
#[derive(Clone, Copy)]
pub(crate) struct Said<'a> {
    pub values: &'a [Shown<'a>],
    pub inner: Option<&'a Said<'a>>,
}

impl Said<'_> {
    pub const NOTHING: Self = Self { values: &[], inner: None };
}
