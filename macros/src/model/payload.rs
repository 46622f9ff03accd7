//! What a variant or an `Option` holds, as a place. It exists only where the value is of that variant.

use proc_macro2::{Ident, Span, TokenStream};

use super::{Argument, Builtin, Call, Callee, Expr, Node, Place, Type, Verbatim};

/// How a [`Place::Field`] that is no attribute is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payload {
    /// By the pattern in the field's tokens, which binds [`Payload::binding`].
    Matched,
    /// What an `Option` or a `Result` holds. For any other type, the result of the call in the field's tokens.
    Unwrapped,
    /// What an `Option` or a `Result` holds. Any other value stands for itself.
    Peeled,
    /// No payload, but whether there is one to unwrap: see [`Place::is_filled`].
    IsFilled,
}

impl Payload {
    pub fn binding() -> Ident {
        Ident::new("__payload", Span::mixed_site())
    }

    /// As the name of a field. `name` shows in messages, and tells it from the other payloads of its place.
    pub fn named(self, name: &str, tokens: TokenStream) -> Verbatim {
        Verbatim { text: name.into(), tokens, payload: Some(self) }
    }
}

impl Place {
    /// Whether the way to it leads through a payload.
    pub fn is_in_payload(&self) -> bool {
        match self {
            Self::Field(parent, name) => name.payload.is_some() || parent.is_in_payload(),
            Self::Item(parent, _) | Self::Through(parent, _) => parent.is_in_payload(),
            _ => false,
        }
    }

    /// False of `None` and of an `Err`, and true of any other value.
    pub fn is_filled(&self) -> Expr {
        let arguments = vec![Argument::Borrowed(self.clone())];
        Node::Call(Call { callee: Callee::Builtin(Builtin::IsFilled), arguments }, Type::Bool).into()
    }

    /// `read` if the payloads exist that follow its last position, and else 0.
    pub fn where_present(&self, read: Expr) -> Expr {
        let (parent, name) = match self {
            Self::Field(parent, name) => (parent, name),
            Self::Through(parent, _) => return parent.where_present(read),
            _ => return read,
        };
        let test = match name.payload {
            None => Expr::bool(true),
            Some(Payload::Matched) => {
                let callee = Callee::Matches(Verbatim::new(&name.tokens));
                let arguments = vec![Argument::Borrowed((**parent).clone())];
                Node::Call(Call { callee, arguments }, Type::Bool).into()
            }
            Some(_) => parent.is_filled(),
        };
        parent.where_present(test.guard(&read, &Expr::int(0)))
    }
}

impl Expr {
    /// The place, and whether it is to hold something, if this asks that of an `Option`.
    pub fn as_presence(&self) -> Option<(&Place, bool)> {
        let (call, is_plain) = match self.node() {
            Node::Not(inner) => return inner.as_presence().map(|(place, holds)| (place, !holds)),
            Node::Call(call, Type::Bool) => (call, call.callee == Callee::Builtin(Builtin::IsFilled)),
            _ => return None,
        };
        let [Argument::Value(place) | Argument::Borrowed(place)] = call.arguments.as_slice() else {
            return None;
        };
        match &call.callee {
            Callee::Method(test) | Callee::Matches(test) => match &*test.text.replace(' ', "") {
                "is_some" | "Some(_)" => Some((place, true)),
                "is_none" | "None" => Some((place, false)),
                _ => None,
            },
            _ => is_plain.then_some((place, true)),
        }
    }
}
