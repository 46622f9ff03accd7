//! The little of Rust that generated code needs.

use crate::model::{Callee, Gather, PushAll, Relation, Site, Var, Verbatim};
use crate::plan::{Hold, Kernel, Receiver, Spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Var(Var),
    Param(usize),
    Service(Receiver),
    Reporter,
    /// In a count of words: the size of the largest collection.
    Largest,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Code {
    /// An integer literal without a type.
    Number(u128),
    /// An integer whose value is its type.
    Int(i128),
    Bool(bool),
    Text(String),
    Bytes(Vec<u8>),
    Relation(Relation),
    Name(Name),
    /// A path from the table of kernels.
    Runtime(String),
    Verbatim(Verbatim),
    Call(Box<Code>, Vec<Code>),
    /// With the type to call it for, if that is not inferred.
    Method(Box<Code>, &'static str, Option<Verbatim>, Vec<Code>),
    Field(Box<Code>, Verbatim),
    /// What this pattern binds of a value that is known to match it.
    Matched(Box<Code>, Verbatim),
    /// Rust's own `base[key]`.
    Index(Box<Code>, Box<Code>),
    Prefix(&'static str, Box<Code>),
    /// A binary operator between two or more operands.
    Infix(&'static str, Vec<Code>),
    Tuple(Vec<Code>),
    Array(Vec<Code>),
    Record(Verbatim, Vec<(Verbatim, Code)>),
    Lambda(Vec<Name>, Box<Code>),
    /// The same of one tuple, which is inlined.
    Unpacking(Vec<Name>, Box<Code>),
    /// A `Lambda` that is inlined wherever it is called. With the flag it captures by value.
    Inlined(Box<Code>, bool),
    /// A value that the compiler computes.
    Const(Box<Code>),
    /// Statements, each bound to a name or not, and a value.
    Block(Vec<(Option<Name>, Code)>, Box<Code>),
    /// The second, with a name for the first, whose temporaries last as long.
    Bound(Name, Box<[Code; 2]>),
    /// A value of the user's as the type that this kernel gives.
    Taken(Kernel, Box<Code>),
    /// The same code, for whose errors the user is to look here.
    At(Site, Box<Code>),
    If(Box<Code>, Box<Code>, Box<Code>),
    /// Ends the run with the verdict false.
    Reject,
    /// A call to the user's code, or to another constraint with the free scratch.
    Invoke(Callee, Vec<Code>),
    /// A call to a function or a constraint, by the hidden function of the first name. That of the second name
    /// makes its second argument, from the last code.
    Enter([&'static str; 2], Verbatim, Vec<Code>, Box<Code>),
    Format(Vec<Code>),
    /// The words that the function at this path needs for collections of up to so many items, by this hidden function.
    Words(Verbatim, &'static str, Box<Code>),
    /// The same of the declaration itself.
    OwnWords(&'static str, Box<Code>),
    /// Whether the function at this path has a tracker of this shape.
    Nests(Verbatim, u64),
}

impl From<Var> for Code {
    fn from(var: Var) -> Self {
        Self::Name(Name::Var(var))
    }
}

impl Kernel {
    /// The call as its row spells it, with the scratch and the context that it takes.
    pub fn code(self, operands: impl IntoIterator<Item = Code>) -> Code {
        self.spell(operands.into_iter().gather())
    }

    fn spell(self, mut operands: Vec<Code>) -> Code {
        let row = self.row();
        operands.push_all(row.takes_pass.then_some(Code::Name(Name::Service(Receiver::Pass))));
        operands.push_all(row.scratch.map(|hold| match hold {
            Hold::Borrows => Self::FreeScratch.code([]),
            Hold::Keeps => Code::Prefix("&mut", Box::new(Code::SCRATCH)),
        }));
        operands.push_all(row.takes_context.then_some(Code::CONTEXT));
        operands.push_all(row.takes_reporter.then_some(Code::Name(Name::Reporter)));
        let first = |operands: &mut Vec<Code>| Box::new(operands.remove(0));
        match row.spelling {
            Spelling::Function(path) => Code::Call(Box::new(Code::Runtime(path.into())), operands),
            Spelling::Item(path) => Code::Runtime(path.into()),
            Spelling::Method(name) => Code::Method(first(&mut operands), name, None, operands),
            Spelling::On(receiver, name) => {
                Code::Method(Box::new(Code::Name(Name::Service(receiver))), name, None, operands)
            }
            Spelling::Prefix(symbol) => Code::Prefix(symbol, first(&mut operands)),
            Spelling::Infix(symbol) if operands.len() > 1 => Code::Infix(symbol, operands),
            Spelling::Infix(_) | Spelling::Same => operands.remove(0),
            Spelling::Entry(name, helper) => match (operands.remove(0), first(&mut operands)) {
                (Code::Invoke(Callee::Function(path), given), own) => {
                    Code::Enter([name, helper], path, given, own)
                }
                (Code::Taken(kernel, call), own) => {
                    Code::Taken(kernel, Box::new(self.spell(vec![*call, *own])))
                }
                (other, _) => other,
            },
            Spelling::Inlined => Code::Inlined(first(&mut operands), false),
            Spelling::Format => Code::Format(operands),
            Spelling::Invoke => Code::Call(first(&mut operands), operands),
            Spelling::Part => match operands[1] {
                Code::Number(nth) => Code::Field(first(&mut operands), Verbatim::numbered(nth as usize)),
                _ => Code::UNIT,
            },
        }
    }
}

impl Code {
    pub const CONTEXT: Self = Self::Name(Name::Service(Receiver::Context));
    pub const SCRATCH: Self = Self::Name(Name::Service(Receiver::Scratch));
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn usize(value: usize) -> Self {
        Self::Number(value as u128)
    }

    pub fn borrowed(self) -> Self {
        Kernel::Borrow.code([self])
    }

    pub fn at(self, site: Option<Site>) -> Self {
        match site {
            Some(site) => Self::At(site, Box::new(self)),
            None => self,
        }
    }

    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        Self::If(Box::new(self), Box::new(then), Box::new(otherwise))
    }

    pub fn after(self, mut statements: Vec<(Option<Name>, Self)>) -> Self {
        match self {
            _ if statements.is_empty() => self,
            Self::Block(later, value) => {
                statements.push_all(later);
                Self::Block(statements, value)
            }
            _ => Self::Block(statements, Box::new(self)),
        }
    }

    pub fn mentions(&self, name: Name) -> bool {
        let any = |parts: &[Self]| parts.iter().any(|part| part.mentions(name));
        match self {
            Self::Name(own) => *own == name,
            Self::Call(first, others) | Self::Method(first, _, _, others) => {
                first.mentions(name) || any(others)
            }
            Self::Field(inner, _)
            | Self::Matched(inner, _)
            | Self::Taken(_, inner)
            | Self::At(_, inner)
            | Self::OwnWords(_, inner)
            | Self::Prefix(_, inner)
            | Self::Lambda(_, inner)
            | Self::Unpacking(_, inner)
            | Self::Inlined(inner, _)
            | Self::Words(_, _, inner) => inner.mentions(name),
            Self::Invoke(Callee::Function(_), _) if name == Name::Service(Receiver::Scratch) => true,
            Self::Enter(_, _, parts, own) => {
                name == Name::Service(Receiver::Scratch) || any(parts) || own.mentions(name)
            }
            Self::Index(base, key) => base.mentions(name) || key.mentions(name),
            Self::Bound(_, parts) => any(&**parts),
            Self::Format(parts)
            | Self::Infix(_, parts)
            | Self::Tuple(parts)
            | Self::Array(parts)
            | Self::Invoke(_, parts) => any(parts),
            Self::Record(_, fields) => fields.iter().any(|(_, value)| value.mentions(name)),
            Self::Block(statements, value) => {
                statements.iter().any(|(_, code)| code.mentions(name)) || value.mentions(name)
            }
            Self::If(test, then, otherwise) => [test, then, otherwise].iter().any(|part| part.mentions(name)),
            _ => false,
        }
    }

    /// The code directly inside it.
    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Call(first, others) | Self::Method(first, _, _, others) => {
                [&mut **first].into_iter().chain(others).gather()
            }
            Self::Field(inner, _)
            | Self::Matched(inner, _)
            | Self::Taken(_, inner)
            | Self::At(_, inner)
            | Self::OwnWords(_, inner)
            | Self::Prefix(_, inner)
            | Self::Lambda(_, inner)
            | Self::Unpacking(_, inner)
            | Self::Inlined(inner, _)
            | Self::Const(inner)
            | Self::Words(_, _, inner) => vec![inner],
            Self::Format(parts) => parts.iter_mut().gather(),
            Self::Enter(_, _, parts, own) => parts.iter_mut().chain([&mut **own]).gather(),
            Self::Infix(_, parts) | Self::Tuple(parts) | Self::Array(parts) | Self::Invoke(_, parts) => {
                parts.iter_mut().gather()
            }
            Self::Bound(_, parts) => parts.iter_mut().gather(),
            Self::Index(base, key) => vec![base, key],
            Self::Record(_, fields) => fields.iter_mut().map(|(_, value)| value).gather(),
            Self::Block(statements, value) => {
                statements.iter_mut().map(|(_, code)| code).chain([&mut **value]).gather()
            }
            Self::If(test, then, otherwise) => vec![test, then, otherwise],
            Self::Number(_)
            | Self::Int(_)
            | Self::Bool(_)
            | Self::Text(_)
            | Self::Bytes(_)
            | Self::Relation(_)
            | Self::Name(_)
            | Self::Runtime(_)
            | Self::Verbatim(_)
            | Self::Nests(..)
            | Self::Reject => Vec::new(),
        }
    }

    /// A number as the integer type given, or as the one that its use implies.
    pub fn narrowed(self, ty: Option<&Verbatim>) -> Self {
        match Kernel::Narrow.code([self]) {
            Self::Method(context, name, _, value) => Self::Method(context, name, ty.cloned(), value),
            other => other,
        }
    }

    /// `self` unless the run has met a fault, and else some value of the same type.
    pub fn if_sound(self) -> Self {
        Kernel::IsSound.code([]).choose(self, Kernel::Harmless.code([]))
    }
}
