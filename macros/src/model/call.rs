//! The user's own Rust, and calls to it.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::{Builtin, Expr, Gather, Node, Open, Payload, Place, Type, Var};

/// The user's own Rust, which the compiler passes on unread.
#[derive(Clone, Debug)]
pub struct Verbatim {
    pub text: Rc<str>,
    pub tokens: TokenStream,
    /// For the name of a field that is no attribute.
    pub payload: Option<Payload>,
}

impl Verbatim {
    pub fn new(tokens: impl ToTokens) -> Self {
        let tokens = tokens.into_token_stream();
        Self { text: tokens.to_string().into(), tokens, payload: None }
    }

    /// The type of a computed integer that nothing else gives one.
    pub fn default_integer() -> Self {
        Self::new(quote::quote!(::core::primitive::i64))
    }

    pub fn is_default_integer(&self) -> bool {
        *self == Self::default_integer()
    }

    /// The name of a tuple's part.
    pub fn numbered(nth: usize) -> Self {
        Self::new(syn::Index::from(nth))
    }
}

/// A function that is written `owner::eval`, and the one of its results that is taken.
pub struct Evaluation {
    pub owner: TokenStream,
    pub function: TokenTree,
    pub field: Option<TokenTree>,
}

impl Verbatim {
    /// The parts of the path of a [`Callee::Function`], if it may be the `eval` of a constraint.
    pub fn as_evaluation(&self) -> Option<Evaluation> {
        let text = self.text.replace(' ', "");
        let path = text.split('.').next()?.strip_suffix("::eval")?;
        if ["", "self", "super", "crate"].contains(&path.rsplit(':').next()?) {
            return None;
        }
        let mut tokens = self.tokens.clone().into_iter().gather();
        let field = self.text.contains('.').then(|| tokens.split_off(tokens.len() - 2).remove(1));
        let function = tokens.split_off(tokens.len() - 3).remove(2);
        // As the macro's own, the import raises no lint.
        for token in &mut tokens {
            if *token.to_string() != *"$crate" {
                token.set_span(Span::call_site().located_at(token.span()));
            }
        }
        Some(Evaluation { owner: tokens.into_iter().collect(), function, field })
    }
}

impl Call {
    /// The call as a value of type `ty`. A constraint gives only a condition, so `Cents(5)` as a number is none.
    pub fn giving(&self, ty: Type) -> Expr {
        let is_capital = |path: &Verbatim| {
            path.text.rsplit(':').next().is_some_and(|name| name.trim().starts_with(char::is_uppercase))
        };
        let callee = match &self.callee {
            Callee::Function(path) if ty != Type::Bool && is_capital(path) => {
                Callee::Associated(path.clone())
            }
            callee => callee.clone(),
        };
        Node::Call(Self { callee, arguments: self.arguments.clone() }, ty).into()
    }

    /// The result so named, if this is the `eval` of a constraint.
    pub fn result(&self, name: &Verbatim) -> Option<Self> {
        let Callee::Function(path) = &self.callee else { return None };
        path.as_evaluation().filter(|whole| whole.field.is_none() && name.payload.is_none())?;
        let (text, path, field) =
            (format!("{} .{}", path.text, name.text).into(), &path.tokens, &name.tokens);
        Some(Self {
            callee: Callee::Function(Verbatim { text, ..Verbatim::new(quote::quote!(#path.#field)) }),
            ..self.clone()
        })
    }
}

impl PartialEq for Verbatim {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Verbatim {}

impl Hash for Verbatim {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// What one call to a function is declared to cost, in the size of the collections that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallCost {
    Constant,
    Log,
    Linear,
    NLogN,
    Quadratic,
}

impl CallCost {
    pub const ALL: [(&str, Self); 5] = [
        ("1", Self::Constant),
        ("log n", Self::Log),
        ("n", Self::Linear),
        ("n log n", Self::NLogN),
        ("n^2", Self::Quadratic),
    ];
}

/// Rust that the description runs, or another constraint.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A path that may name a constraint.
    Function(Verbatim),
    /// A path that cannot, such as `i64::pow`.
    Associated(Verbatim),
    /// A method of the first argument.
    Method(Verbatim),
    /// `matches!` of the one argument against this pattern.
    Matches(Verbatim),
    /// True. Rust checks that these patterns cover the type of the one argument.
    Covers(Verbatim),
    Builtin(Builtin),
    /// Of a place and a key.
    Seek(super::Question),
    Open(Open),
    /// Rust's `as i128` of the one argument, which may be an enum without fields.
    Discriminant,
    /// Rust's `==` of the two arguments.
    Equals,
    /// The entry at the one argument of an array of counters, during its automaton's run.
    Cell(Var),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// A computed number takes the parameter's type, or the one given.
    Computed(Expr, Option<Verbatim>),
    Value(Place),
    Borrowed(Place),
    /// Consecutive items of a collection.
    Part(Place, Expr, Expr),
    /// A view of so many items, each given by the argument at the position `Var`.
    View(Expr, Var, Box<Argument>),
    Tuple(Vec<Argument>),
    /// Only as a key, and so without loops of its own.
    Array(Vec<Argument>),
    Record(Verbatim, Vec<(Verbatim, Argument)>),
    /// A reference to a tuple or a record.
    Lent(Box<Argument>),
    Guard(Expr, Box<Argument>, Box<Argument>),
}

impl Callee {
    /// Whether it takes its arguments as the types that they have in Rust.
    pub fn is_of_the_user(&self) -> bool {
        match self {
            Self::Open(open) => matches!(open, Open::Function(_) | Open::Field(_)),
            Self::Builtin(_) | Self::Cell(_) | Self::Seek(_) => false,
            _ => true,
        }
    }
}
