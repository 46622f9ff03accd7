//! What else a name may mean.

use proc_macro2::Span;

use crate::model::{Place, Verbatim};

/// An expression that gets a warning if its rival exists.
pub struct Clash {
    pub span: Span,
    pub rival: Rival,
}

#[derive(PartialEq)]
pub enum Rival {
    /// One that the macro can see, with the message.
    Known(String),
    /// A function of this name in the user's scope.
    Function(String),
    /// A method of this name, with so many arguments.
    Method(String, usize, Receiver),
}

#[derive(PartialEq)]
pub struct Receiver {
    /// With every position at 0, since only its type matters.
    pub place: Place,
    /// A method of the place, whose result is meant.
    pub getter: Option<Verbatim>,
    pub may_be_pointer: bool,
}

impl Clash {
    pub fn is_at(&self, span: Span) -> bool {
        format!("{:?}", self.span) == format!("{span:?}")
    }
}
