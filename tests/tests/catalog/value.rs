//! The arguments of any constraint as a tree that tests can edit.

use std::fmt;

use arcwright::Cmp;
use arcwright_cli::Data;
use arcwright_cli::catalog::Shape;

/// An argument, or a part of one.
#[derive(Clone)]
pub struct Value {
    pub shape: Shape,
    /// An integer, the position of a comparison in `Cmp::ALL`, or a number that stands for a name.
    pub number: i64,
    /// The items of a collection, or the attributes of an item.
    pub parts: Vec<Value>,
}

/// The shape of the items, if `shape` is that of a collection.
pub fn item_shape(shape: Shape) -> Option<Shape> {
    match shape {
        Shape::List(item) => Some(*item),
        Shape::Set => Some(Shape::Integer),
        _ => None,
    }
}

impl Value {
    pub fn scalar(shape: Shape, number: i64) -> Self {
        Self { shape, number, parts: Vec::new() }
    }

    pub fn compound(shape: Shape, parts: Vec<Self>) -> Self {
        Self { shape, number: 0, parts }
    }

    pub fn read(shape: Shape, integers: &mut impl Iterator<Item = i64>, names: &[String]) -> Self {
        let mut next = || integers.next().expect("data of this shape");
        let shapes = match (shape, item_shape(shape)) {
            (_, Some(item)) => vec![item; next() as usize],
            (Shape::Item { attributes, .. }, _) => attributes.iter().map(|&(_, shape)| shape).collect(),
            (Shape::Name, _) => {
                let name = &names[next() as usize];
                return Self::scalar(shape, names.iter().take_while(|&other| other != name).count() as i64);
            }
            _ => return Self::scalar(shape, next()),
        };
        Self::compound(shape, shapes.into_iter().map(|shape| Self::read(shape, integers, names)).collect())
    }

    pub fn write(&self, data: &mut Data) {
        match self.shape {
            Shape::Integer | Shape::Comparison => data.integers.push(self.number),
            Shape::Name => {
                data.integers.push(data.names.len() as i64);
                data.names.push(self.number.to_string());
            }
            Shape::Set | Shape::List(_) => data.integers.push(self.parts.len() as i64),
            Shape::Item { .. } | Shape::Arguments(_) => {}
        }
        self.parts.iter().for_each(|part| part.write(data));
    }

    pub fn is_collection(&self) -> bool {
        item_shape(self.shape).is_some()
    }

    /// The length of the longest collection within.
    pub fn longest(&self) -> usize {
        let own = if self.is_collection() { self.parts.len() } else { 0 };
        self.parts.iter().map(Self::longest).fold(own, usize::max)
    }

    /// Visits each integer and name, with the attribute that it belongs to.
    pub fn visit<'a>(
        &'a mut self,
        attribute: &'static str,
        each: &mut impl FnMut(&'static str, &'a mut i64),
    ) {
        match self.shape {
            Shape::Integer | Shape::Name => each(attribute, &mut self.number),
            Shape::Item { attributes, .. } => {
                self.parts.iter_mut().zip(attributes).for_each(|(part, (name, _))| part.visit(name, each));
            }
            _ => self.parts.iter_mut().for_each(|part| part.visit(attribute, each)),
        }
    }

    /// Makes the end of each task agree with its origin and duration, where it fits.
    pub fn derive_ends(&mut self) {
        if let Shape::Item { attributes, spans } = self.shape {
            for span in spans {
                let position = |name| attributes.iter().take_while(|&&(other, _)| other != name).count();
                let [start, size, end] = span.attributes.map(position);
                let sum = self.parts[start].number.saturating_add(self.parts[size].number);
                self.parts[end].number = sum.saturating_sub(span.less);
            }
        }
        self.parts.iter_mut().for_each(Self::derive_ends);
    }
}

/// Writes a JSON object.
pub fn write_object<'a>(
    out: &mut fmt::Formatter<'_>,
    members: impl Iterator<Item = (&'a str, &'a Value)>,
) -> fmt::Result {
    let members: Vec<_> = members.map(|(name, value)| format!("{name:?}:{value}")).collect();
    write!(out, "{{{}}}", members.join(","))
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape {
            Shape::Integer => write!(out, "{}", self.number),
            Shape::Name => write!(out, "\"{}\"", self.number),
            Shape::Comparison => write!(out, "{:?}", Cmp::ALL[self.number as usize].symbol()),
            Shape::Item { attributes, .. } => {
                write_object(out, attributes.iter().map(|&(name, _)| name).zip(&self.parts))
            }
            _ => write!(out, "[{}]", self.parts.iter().map(Self::to_string).collect::<Vec<_>>().join(",")),
        }
    }
}
