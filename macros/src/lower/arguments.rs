//! Code for what a call is given.

use super::code::{Code, Name};
use crate::model::{Argument, Expr, Mapped, Place, Type};
use crate::plan::Kernel;

/// Code for the parts of an argument.
pub trait Operands {
    fn value(&self, expr: &Expr) -> Code;
    fn position(&self, expr: &Expr) -> Code;
    fn bound(&self, expr: &Expr) -> Code;
    fn place(&self, place: &Place) -> Code;
    /// A reference to the collection at a place.
    fn collection(&self, place: &Place) -> Code;
    /// The branch `code` of a guard, after a note of the index or the key if that is what `otherwise` misses.
    fn naming_a_miss(&self, test: &Expr, otherwise: &Expr, code: Code) -> Code;
}

pub fn argument(given: &Argument, lower: &dyn Operands) -> Code {
    match given {
        Argument::Computed(value, ty) if value.ty() == Type::Int => lower.value(value).narrowed(ty.as_ref()),
        Argument::Computed(value, _) => lower.value(value),
        Argument::Value(place) => lower.place(place),
        Argument::Borrowed(place) => lower.place(place).borrowed(),
        Argument::Part(place, start, end) => {
            Kernel::PartOf.code([lower.collection(place), lower.bound(start), lower.bound(end)])
        }
        Argument::View(len, var, item) => {
            let (view, item) = if lends(item) {
                (Kernel::ViewRef, lent(item, lower))
            } else {
                (Kernel::View, argument(item, lower))
            };
            view.code([lower.bound(len), Code::Lambda(vec![Name::Var(*var)], Box::new(item))])
        }
        Argument::Array(parts) => Code::Array(parts.mapped(|part| argument(part, lower))),
        Argument::Tuple(parts) => Code::Tuple(parts.mapped(|part| argument(part, lower))),
        Argument::Record(path, fields) => {
            Code::Record(path.clone(), fields.mapped(|(name, value)| (name.clone(), argument(value, lower))))
        }
        Argument::Lent(inner) => argument(inner, lower).borrowed(),
        Argument::Guard(test, then, otherwise) => {
            lower.value(test).choose(argument(then, lower), argument(otherwise, lower))
        }
    }
}

/// An item as its collection lends it, which may outlive the expression that found it.
fn lent(item: &Argument, lower: &dyn Operands) -> Code {
    match item {
        Argument::Borrowed(Place::Item(parent, position)) => {
            Kernel::Item.code([lower.collection(parent), lower.position(position)])
        }
        Argument::Guard(test, then, otherwise) => {
            lower.value(test).choose(lent(then, lower), lent(otherwise, lower))
        }
        other => argument(other, lower),
    }
}

fn lends(item: &Argument) -> bool {
    match item {
        Argument::Guard(_, then, _) => lends(then),
        other => matches!(other, Argument::Borrowed(_)),
    }
}
