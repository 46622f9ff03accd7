//! The types other than integers in which a description may be spelled.
//!
//! A record holds each attribute again as a key, a time and a span. Each is a one-to-one image of the integer that
//! keeps its order and its sums, so the evaluator needs only integers.

#[derive(Clone, Copy, Debug)]
pub struct Types {
    pub key: KeyType,
    pub span: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub struct KeyType {
    pub name: &'static str,
    pub is_ordered: bool,
    /// `Hash` or `BTree`, if a map can have such keys.
    pub map: Option<&'static str>,
}

pub const KEY_TYPES: [KeyType; 9] = [
    KeyType { name: "u32", is_ordered: true, map: Some("BTree") },
    KeyType { name: "String", is_ordered: true, map: Some("Hash") },
    KeyType { name: "String", is_ordered: true, map: Some("Hash") },
    KeyType { name: "Ordered", is_ordered: true, map: Some("BTree") },
    KeyType { name: "Hashed", is_ordered: false, map: Some("Hash") },
    KeyType { name: "Compared", is_ordered: false, map: None },
    KeyType { name: "Option<u32>", is_ordered: true, map: Some("Hash") },
    KeyType { name: "(u32, String)", is_ordered: true, map: Some("BTree") },
    KeyType { name: "Vec<u32>", is_ordered: true, map: Some("Hash") },
];

pub const SPAN_TYPES: [&str; 5] = ["i64", "Duration", "Duration", "f64", "f32"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Key,
    Time,
    Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Field,
    /// The same, but a key is borrowed.
    Borrowed,
    Method,
    /// A method that panics unless the record `is_booked()`.
    Guarded,
    /// A function of the integer.
    Function,
}

/// How an attribute is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub sort: Sort,
    pub access: Access,
}

impl Style {
    pub const PLAIN: Self = Self { sort: Sort::Number, access: Access::Field };
}

impl Types {
    pub fn is_integer(self, sort: Sort) -> bool {
        match sort {
            Sort::Number => true,
            Sort::Key => self.key.name == "u32",
            Sort::Time | Sort::Span => self.span == "i64",
        }
    }
}
