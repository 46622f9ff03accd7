//! Notes the expressions whose writer may mean something else by a reserved name.

use proc_macro2::Span;
use syn::{Expr as Syntax, ExprMethodCall};

use super::reader::BodyReader;
use super::rivals::{Clash, Receiver, Rival};
use super::value::Value;
use crate::model::{Argument, Callee, Expr, Shape, Type};

/// The reserved methods that a probe can call, each with the number of its arguments. The rest take closures
/// or collections, whose types it cannot guess, or are Rust's own on every type that they apply to.
const PROBED_METHODS: [(&str, usize); 15] = [
    ("key", 0),
    ("sign", 0),
    ("at", 1),
    ("count", 0),
    ("sum", 0),
    ("product", 0),
    ("range", 0),
    ("count_distinct", 0),
    ("distinct", 0),
    ("increasing_seq", 0),
    ("same_size", 0),
    ("rev", 0),
    ("sorted", 0),
    ("flatten", 0),
    ("columns", 0),
];

const POSITION: &str = "used as a number, `iter().position(p)` counts from 1 and gives 0 if there is none; \
    write `position(p)` without `iter()` for that, and use it as an `Option` for Rust's index";

const SIGNUM: &str = "in a description `x.signum()` is 0 for a float that is zero, unlike Rust's; write `sign(x)` \
    for that, or else `if x < 0.0 { -1 } else { 1 }`";

impl BodyReader {
    pub fn note_clash(&mut self, span: Span, rival: Rival) {
        // A closure is read each time that it is applied.
        if !self.clashes.iter().any(|known| known.rival == rival && known.is_at(span)) {
            self.clashes.push(Clash { span, rival });
        }
    }

    /// Notes a call of one of the language's functions.
    pub fn note_function(&mut self, name: &str, span: Span) {
        if name != self.name {
            self.note_clash(span, Rival::Function(name.to_owned()));
        }
    }

    /// Takes that back for a generator that is followed by what only a graph has.
    pub fn acquit(&mut self, graph: &Syntax) {
        if let Syntax::Call(call) = graph {
            self.clashes.retain(|clash| !clash.is_at(syn::spanned::Spanned::span(&call.func)));
        }
    }

    /// Notes a call of one of the language's methods.
    pub fn note_method(&mut self, receiver: &Value, call: &ExprMethodCall) {
        let (name, arity) = (call.method.to_string(), call.args.len());
        let rival = match name.as_str() {
            "position" if self.is_iterator(&call.receiver) => Some(Rival::Known(POSITION.into())),
            "signum" if receiver.ty() == Some(Type::Float) => Some(Rival::Known(SIGNUM.into())),
            _ if PROBED_METHODS.contains(&(name.as_str(), arity)) => {
                in_rust(receiver).map(|receiver| Rival::Method(name, arity, receiver))
            }
            _ => None,
        };
        if let Some(rival) = rival {
            self.note_clash(call.method.span(), rival);
        }
    }

    /// Whether Rust would take the expression for an iterator.
    pub fn is_iterator(&self, expr: &Syntax) -> bool {
        const ADAPTERS: [&str; 13] = [
            "copied",
            "cloned",
            "enumerate",
            "filter_map",
            "map",
            "filter",
            "zip",
            "chain",
            "take",
            "skip",
            "rev",
            "flatten",
            "flat_map",
        ];
        match expr {
            Syntax::MethodCall(call) if call.method == "iter" || call.method == "into_iter" => true,
            Syntax::MethodCall(call) => {
                ADAPTERS.iter().any(|name| call.method == name) && self.is_iterator(&call.receiver)
            }
            Syntax::Paren(syn::ExprParen { expr, .. }) | Syntax::Group(syn::ExprGroup { expr, .. }) => {
                self.is_iterator(expr)
            }
            Syntax::Path(path) => {
                let bound = path.path.get_ident().and_then(|name| self.resolve(name, false));
                bound.is_some_and(|nth| self.scope[nth].is_iterator)
            }
            _ => false,
        }
    }
}

/// How to reach a value of the same type in Rust, if it has one of the user's.
fn in_rust(value: &Value) -> Option<Receiver> {
    let (place, getter, may_be_pointer) = match value.sample() {
        Value::Place(place, shape) => (place, None, *shape == Shape::Unknown),
        Value::Call(call) => match (&call.callee, call.arguments.as_slice()) {
            (Callee::Method(name), [Argument::Value(place)]) => (place, Some(name.clone()), true),
            _ => return None,
        },
        _ => return None,
    };
    if place.is_in_payload() {
        return None;
    }
    place.ways().is_empty().then(|| Receiver {
        place: place.rewrite(&mut |_: &Expr| Expr::int(0)),
        getter,
        may_be_pointer,
    })
}
