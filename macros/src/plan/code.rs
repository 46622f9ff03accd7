//! What a plan is made of: calls into the runtime, with the user's conditions as closures.

use crate::model::{Callee, Relation, Var, Verbatim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Local(u32),
    /// A position is a `usize`; a counter is a `Big`.
    Var(Var),
    Param(usize),
    /// A `&Cx`.
    Cx,
    Mem,
    Report,
    /// What records a drawing.
    Sketch,
    /// In a count of words: the size of the largest collection.
    Most,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Code {
    /// An integer literal without a type.
    Number(u128),
    /// A `Lit<N>`.
    Int(i128),
    Bool(bool),
    Text(String),
    Float(u64),
    Relation(Relation),
    Name(Name),
    /// A path in the runtime's `engine`, such as `fold::sum` or `scan::count::<4, _>`.
    Runtime(String),
    Verbatim(Verbatim),
    Call(Box<Code>, Vec<Code>),
    Method(Box<Code>, &'static str, Vec<Code>),
    Field(Box<Code>, Verbatim),
    /// `!`, `*`, `&` or `&mut`.
    Prefix(&'static str, Box<Code>),
    /// A binary operator between two or more operands.
    Infix(&'static str, Vec<Code>),
    Tuple(Vec<Code>),
    Array(Vec<Code>),
    Record(Verbatim, Vec<(Verbatim, Code)>),
    Lambda(Vec<Name>, Box<Code>),
    /// A `Lambda` that captures by value, and is inlined into each copy of a vector kernel.
    Inlined(Box<Code>),
    /// A value that the compiler computes.
    Const(Box<Code>),
    /// Statements, each bound to a name or not, and a value.
    Block(Vec<(Option<Name>, Code)>, Box<Code>),
    If(Box<Code>, Box<Code>, Box<Code>),
    /// A number as the integer type given, or as the one that its use implies.
    Narrow(Box<Code>, Option<Verbatim>),
    /// A call to the user's code, or to another constraint with the free scratch.
    Invoke(Callee, Vec<Code>),
    /// The words that the function at this path needs for collections of up to so many items.
    Words(Verbatim, Box<Code>),
    /// Ends the run unless the condition holds.
    Clause(Box<ClauseCode>),
    /// Explains the clause that it stands in: figures, and the start and end of items.
    Note(Wording, Vec<Code>, Vec<(Code, Code)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClauseCode {
    pub holds: Code,
    pub constraint: String,
    pub source: String,
    pub message: Option<String>,
    pub restriction: bool,
    pub explanation: Option<Code>,
}

/// As the runtime's type of that name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wording {
    pub compares: bool,
    pub items: Vec<String>,
    pub template: String,
    pub names: Vec<String>,
}

impl Code {
    pub const CX: Self = Self::Name(Name::Cx);
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn usize(value: usize) -> Self {
        Self::Number(value as u128)
    }

    pub fn path(path: &str) -> Self {
        Self::Runtime(path.to_owned())
    }

    /// A call to a function of the runtime.
    pub fn call(path: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Call(Box::new(Self::path(path)), arguments.into_iter().collect())
    }

    pub fn method(self, name: &'static str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Method(Box::new(self), name, arguments.into_iter().collect())
    }

    /// The nth part of a tuple.
    pub fn part(self, nth: usize) -> Self {
        Self::Field(Box::new(self), Verbatim::numbered(nth))
    }

    pub fn prefixed(self, operator: &'static str) -> Self {
        Self::Prefix(operator, Box::new(self))
    }

    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        Self::If(Box::new(self), Box::new(then), Box::new(otherwise))
    }

    /// The free scratch, for a kernel that gives it all back.
    pub fn lent_mem() -> Self {
        Self::Name(Name::Mem).method("rest", [])
    }

    /// The free scratch, for a kernel whose result keeps some until the scope ends.
    pub fn kept_mem() -> Self {
        Self::Name(Name::Mem).prefixed("&mut")
    }

    /// A `usize` as a `Num`.
    pub fn sized(self) -> Self {
        Self::call("exact::size", [self])
    }

    /// The sum, and the product, of two counts of words or items.
    pub fn saturating_add(self, other: Self) -> Self {
        Self::call("usize::saturating_add", [self, other])
    }

    pub fn saturating_mul(self, other: Self) -> Self {
        Self::call("usize::saturating_mul", [self, other])
    }

    /// Whether it borrows the scratch of the scope around it. A closure that does is only `FnMut`.
    pub fn uses_mem(&self) -> bool {
        let any = |parts: &[Self]| parts.iter().any(Self::uses_mem);
        match self {
            Self::Name(name) => *name == Name::Mem,
            Self::Invoke(Callee::Function(_), _) => true,
            Self::Lambda(params, body) => !params.contains(&Name::Mem) && body.uses_mem(),
            Self::Call(inner, parts) | Self::Method(inner, _, parts) => inner.uses_mem() || any(parts),
            Self::Field(inner, _) | Self::Prefix(_, inner) | Self::Narrow(inner, _) => inner.uses_mem(),
            Self::Infix(_, parts) | Self::Tuple(parts) | Self::Array(parts) | Self::Invoke(_, parts) => {
                any(parts)
            }
            Self::Record(_, fields) => fields.iter().any(|(_, value)| value.uses_mem()),
            Self::Block(statements, value) => {
                statements.iter().any(|(_, code)| code.uses_mem()) || value.uses_mem()
            }
            Self::If(test, then, otherwise) => test.uses_mem() || then.uses_mem() || otherwise.uses_mem(),
            Self::Clause(clause) => {
                clause.holds.uses_mem() || clause.explanation.as_ref().is_some_and(Self::uses_mem)
            }
            Self::Note(_, figures, items) => {
                any(figures) || items.iter().any(|(a, b)| a.uses_mem() || b.uses_mem())
            }
            _ => false,
        }
    }
}
