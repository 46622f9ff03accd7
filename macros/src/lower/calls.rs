//! Calls out of a description.

use super::code::{Code, Name};
use crate::model::{Argument, Call, Callee, Expr, Gather, Node, Place, Type, Var};
use crate::plan::Kernel;

/// Code for the parts of an argument.
pub trait Operands {
    fn value(&self, expr: &Expr) -> Code;
    fn position(&self, expr: &Expr) -> Code;
    fn bound(&self, expr: &Expr) -> Code;
    fn place(&self, place: &Place) -> Code;
}

pub fn call(call: &Call, ty: Type, lower: &dyn Operands) -> Code {
    if let (Callee::Cell(array), [Argument::Computed(index, _)]) = (&call.callee, call.arguments.as_slice()) {
        return Kernel::Cell.code([(*array).into(), lower.value(index)]);
    }
    if let Callee::Builtin(builtin) = call.callee {
        let operand = |given: &Argument| match given {
            Argument::Computed(value, _) => lower.value(value),
            _ => argument(given, lower),
        };
        return super::builtins::builtin(builtin, call.arguments.iter().map(operand).gather());
    }
    // The user's code must not see the value that stands in for an undefined one. A function's call looks by itself.
    let is_guarded = matches!(call.callee, Callee::Associated(_) | Callee::Method(_));
    let mut computed = Vec::new();
    let arguments = call.arguments.iter().map(|given| match (given, argument(given, lower)) {
        (Argument::Part(..), part) => Kernel::Lent.code([part]).borrowed(),
        (_, code) if is_guarded && may_fault(given) && !matches!(given, Argument::Value(_)) => {
            let name = Var::fresh();
            computed.push((Some(Name::Var(name)), code));
            name.into()
        }
        (_, code) => code,
    });
    let result = Code::Invoke(call.callee.clone(), arguments.gather());
    let result = if computed.is_empty() { result } else { result.if_sound().after(computed) };
    match ty {
        Type::Int => Kernel::Int.code([result]),
        Type::Float => Kernel::FloatRead.code([result]),
        Type::Bool | Type::Relation => result,
    }
}

fn may_fault(argument: &Argument) -> bool {
    let alone = Node::Call(Call { callee: Callee::Equals, arguments: vec![argument.clone()] }, Type::Bool);
    matches!(argument, Argument::Computed(value, _) if value.ty() == Type::Int && value.as_int().is_none())
        || !Expr::from(alone).is_simple()
}

pub fn argument(given: &Argument, lower: &dyn Operands) -> Code {
    match given {
        Argument::Computed(value, ty) if value.ty() == Type::Int => lower.value(value).narrowed(ty.as_ref()),
        Argument::Computed(value, _) => lower.value(value),
        Argument::Value(place) => lower.place(place),
        Argument::Borrowed(place) => lower.place(place).borrowed(),
        Argument::Part(place, start, end) => {
            Kernel::PartOf.code([lower.place(place).borrowed(), lower.bound(start), lower.bound(end)])
        }
        Argument::View(len, var, item) => {
            let (view, item) = if lends(item) {
                (Kernel::ViewRef, lent(item, lower))
            } else {
                (Kernel::View, argument(item, lower))
            };
            view.code([lower.bound(len), Code::Lambda(vec![Name::Var(*var)], Box::new(item))])
        }
        Argument::Array(parts) => Code::Array(parts.iter().map(|part| argument(part, lower)).gather()),
        Argument::Tuple(parts) => Code::Tuple(parts.iter().map(|part| argument(part, lower)).gather()),
        Argument::Record(path, fields) => Code::Record(
            path.clone(),
            fields.iter().map(|(name, value)| (name.clone(), argument(value, lower))).gather(),
        ),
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
            Kernel::Item.code([lower.place(parent).borrowed(), lower.position(position)])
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
