//! Values that may be absent.

use std::rc::Rc;

use super::{Optional, Value};
use crate::model::{Expr, Fault, Node, Place, Type, Unary};

impl From<Optional> for Value {
    fn from(optional: Optional) -> Self {
        Self::Optional(Rc::new(optional))
    }
}

impl Optional {
    pub fn some(payload: Value) -> Self {
        Self { present: Expr::bool(true), payload }
    }

    pub fn none() -> Self {
        Self { present: Expr::bool(false), payload: Value::Undefined(Fault::Unreached) }
    }

    /// The payload, or undefined for this reason.
    pub fn or_undefined(&self, fault: Fault) -> Value {
        let payload = match &self.payload {
            Value::Choice(choice) if choice.test == self.present => &choice.then,
            payload => payload,
        };
        payload.clone().provided(self.present.clone(), fault)
    }

    /// A pair that compares and sorts as the option does.
    pub fn as_pair(&self) -> Value {
        Value::Tuple(vec![self.present.clone().into(), self.or_undefined(Fault::Unreached)])
    }
}

impl Value {
    /// The same value, which is undefined unless `present`, and which may also be used as an `Option`.
    pub fn found(self, present: Expr) -> Self {
        Self::Found(Rc::new(Optional { present, payload: self }))
    }

    /// What [`found`](Self::found) was given, with a payload that is defined everywhere if it can be.
    pub fn as_found(&self) -> Option<Optional> {
        let found = match self {
            Self::Item(inner, _) | Self::Borrowed(inner) => return inner.as_found(),
            Self::Found(found) => found,
            _ => return None,
        };
        let payload = match &found.payload {
            Self::Position(position) => position.index.clone(),
            Self::Scalar(extreme) => {
                let ty = if extreme.ty() == Type::Float { Type::Int } else { extreme.ty() };
                with_default(extreme, &Node::Undefined(Fault::Unreached, ty).into())
                    .map_or(found.payload.clone(), Self::from)
            }
            _ => found.or_undefined(Fault::Unreached),
        };
        Some(Optional { present: found.present.clone(), payload })
    }

    /// Where `position` is written, if that gave it.
    pub fn span_of_position(&self) -> Option<proc_macro2::Span> {
        match self {
            Self::Item(inner, _) | Self::Borrowed(inner) => inner.span_of_position(),
            Self::Found(found) => found.payload.span_of_position(),
            Self::Position(position) => Some(position.span),
            _ => None,
        }
    }

    /// Whether it can be nothing but an `Option`.
    pub fn is_optional(&self) -> bool {
        match self.plain() {
            Self::Choice(choice) => choice.then.is_optional() || choice.otherwise.is_optional(),
            plain => matches!(plain, Self::Optional(_)),
        }
    }

    /// Whether the reader knows when it is `None`, which is not so of the user's data.
    pub fn serves_as_option(&self) -> bool {
        match self.plain() {
            _ if self.as_found().is_some() => true,
            Self::Choice(choice) => choice.then.serves_as_option() || choice.otherwise.serves_as_option(),
            Self::Seq(seq) => seq.adapted.is_some(),
            plain => matches!(plain, Self::Optional(_)),
        }
    }

    /// Whether it is written `None`. That may also be a variant of the user's.
    pub fn is_written_none(&self) -> bool {
        matches!(self.plain(), Self::Place(Place::Constant(path), _) if matches!(&*path.text, "None" | "Option :: None"))
    }
}

/// The least or greatest of some values, with another key in place of *undefined* for when there is none.
pub fn with_default(extreme: &Expr, default: &Expr) -> Option<Expr> {
    match extreme.node() {
        Node::Unary(Unary::FromFloatKey, key) => Some(with_default(key, default)?.unary(Unary::FromFloatKey)),
        Node::OrElse(fold, missing) if matches!(missing.node(), Node::Undefined(..)) => {
            (missing.ty() == default.ty()).then(|| Node::OrElse(fold.clone(), default.clone()).into())
        }
        _ => None,
    }
}
