//! What the parsers write, and a tree is made of.

/// How deep the brackets of a record may nest.
pub const DEEPEST: usize = 64;

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A whole number that fits an `i64`.
    Integer,
    /// A whole number that does not.
    Huge,
    /// A number with a fractional part.
    Fraction,
    /// A text in quotes.
    Quoted,
    /// A name or an operator without quotes.
    Word,
    /// Values in order.
    List,
    /// Keys and values in turn.
    Object,
    /// `name(..)`: the name and then the arguments.
    Call,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub kind: Kind,
    pub offset: u32,
    /// An integer's value, the length in bytes of any other scalar, or the number of tokens in a container.
    pub payload: i64,
}
