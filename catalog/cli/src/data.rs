//! The arguments of an instance, checked against their shapes and laid out flat.

use arcwright::Cmp;
use arcwright_catalog::argument::{Argument, Shape, Source};
use bumpalo::Bump;

/// The arguments of an instance, depth first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Data {
    /// A collection or a set is its length and then its items, and a struct is its fields. A comparison is
    /// a position in [`Cmp::ALL`], and a text is a position in `names`.
    pub integers: Vec<i64>,
    /// The texts.
    pub names: Vec<String>,
}

/// One value within [`Data`].
#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// What it is.
    pub shape: Shape,
    integers: &'a [i64],
    names: &'a [String],
}

impl Data {
    /// The arguments, which must have these shapes.
    pub fn arguments(&self, shapes: &'static [Shape]) -> impl Iterator<Item = Value<'_>> {
        Value { shape: Shape::Arguments(shapes), integers: &self.integers, names: &self.names }.parts()
    }
}

impl<'a> Value<'a> {
    /// The items of a collection or a set, or the fields of a struct.
    pub fn parts(self) -> impl ExactSizeIterator<Item = Value<'a>> {
        let (count, mut rest) = match self.shape {
            Shape::Integer | Shape::Comparison | Shape::Name => (0, self.integers),
            Shape::Set | Shape::List(_) => (self.integers[0] as usize, &self.integers[1..]),
            Shape::Item { attributes, .. } => (attributes.len(), self.integers),
            Shape::Arguments(shapes) => (shapes.len(), self.integers),
        };
        (0..count).map(move |position| {
            let shape = match self.shape {
                Shape::List(item) => *item,
                Shape::Item { attributes, .. } => attributes[position].1,
                Shape::Arguments(shapes) => shapes[position],
                _ => Shape::Integer,
            };
            let part = Value { shape, integers: rest, names: self.names };
            rest = &rest[part.width()..];
            part
        })
    }

    fn width(self) -> usize {
        match self.shape {
            Shape::Integer | Shape::Comparison | Shape::Name => 1,
            Shape::Set | Shape::List(Shape::Integer) => 1 + self.integers[0] as usize,
            Shape::List(_) => 1 + self.parts().map(Value::width).sum::<usize>(),
            Shape::Item { .. } | Shape::Arguments(_) => self.parts().map(Value::width).sum(),
        }
    }

    /// Appends the value for people to read. Once `out` has `room` bytes, what is left becomes `...`.
    pub fn describe(self, out: &mut String, room: usize) {
        let [open, close] = match self.shape {
            Shape::Integer => return out.push_str(&self.integers[0].to_string()),
            Shape::Comparison => return out.push_str(Cmp::ALL[self.integers[0] as usize].symbol()),
            Shape::Name => {
                return out.push_str(&crate::error::excerpt(&self.names[self.integers[0] as usize]));
            }
            Shape::List(_) | Shape::Arguments(_) => ['[', ']'],
            Shape::Set | Shape::Item { .. } => ['{', '}'],
        };
        out.push(open);
        for (position, part) in self.parts().enumerate() {
            out.push_str(if position == 0 { "" } else { ", " });
            if let Shape::Item { attributes, .. } = self.shape {
                out.extend([attributes[position].0, ": "]);
            } else if out.len() >= room {
                out.push_str("...");
                break;
            }
            part.describe(out, room);
        }
        out.push(close);
    }
}

/// Builds typed arguments from [`Data`].
pub struct Cursor<'a> {
    integers: std::slice::Iter<'a, i64>,
    names: &'a [String],
    arena: &'a Bump,
}

impl<'a> Cursor<'a> {
    /// Starts at the first argument. Collections go into `arena`, but those of `i64` stay in `data`.
    pub fn new(data: &'a Data, arena: &'a Bump) -> Self {
        Self { integers: data.integers.iter(), names: &data.names, arena }
    }
}

impl<'a> Source<'a> for Cursor<'a> {
    #[inline]
    fn integer(&mut self) -> Option<i64> {
        self.integers.next().copied()
    }

    fn name(&mut self) -> Option<&'a str> {
        self.names.get(usize::read(self)?).map(String::as_str)
    }

    // One copy for each type of item, rather than for each constraint.
    #[inline(never)]
    fn list<X: Argument<'a>>(&mut self) -> Option<&'a mut [X]> {
        let len = usize::read(self).filter(|&len| len <= self.integers.len())?;
        let mut items = bumpalo::collections::Vec::with_capacity_in(len, self.arena);
        for _ in 0..len {
            items.push(X::read(self)?);
        }
        Some(items.into_bump_slice_mut())
    }

    fn integers(&mut self) -> Option<&'a [i64]> {
        let len = usize::read(self)?;
        let (items, rest) = self.integers.as_slice().split_at_checked(len)?;
        self.integers = rest.iter();
        Some(items)
    }
}
