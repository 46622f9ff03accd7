//! Calls out of a description.

use super::arguments::{Operands, argument};
use super::code::{Code, Name};
use super::open::{is_open, open_call};
use super::taking::{movable, taken};
use crate::model::{Argument, Call, Callee, Expr, Gather, Mapped, Node, Type, Var};
use crate::plan::Kernel;

pub fn call(call: &Call, ty: Type, lower: &dyn Operands) -> Code {
    if let (Callee::Cell(array), [Argument::Computed(index, _)]) = (&call.callee, call.arguments.as_slice()) {
        return Kernel::Cell.code([(*array).into(), lower.value(index)]);
    }
    if let Callee::Builtin(builtin) = call.callee {
        let operand = |given: &Argument| match given {
            Argument::Computed(value, _) => lower.value(value),
            _ => argument(given, lower),
        };
        return super::builtins::builtin(builtin, call.arguments.mapped(operand));
    }
    if is_open(call, ty) {
        return open_call(call, ty, lower);
    }
    // The user's code must not see the value that stands in for an undefined one. A function's call looks by itself.
    let is_guarded = matches!(call.callee, Callee::Associated(_) | Callee::Method(_));
    let mut computed = Vec::new();
    let arguments = call.arguments.iter().map(|given| match (given, argument(given, lower)) {
        (Argument::Part(..), part) => Kernel::Lent.code([part]).borrowed(),
        (Argument::Value(_), code) => movable(code),
        (_, code) if is_guarded && may_fault(given) => {
            let name = Var::fresh();
            computed.push((Some(Name::Var(name)), code));
            name.into()
        }
        (_, code) => code,
    });
    let result = taken(Code::Invoke(call.callee.clone(), arguments.gather()), ty);
    if computed.is_empty() { result } else { result.if_sound().after(computed) }
}

fn may_fault(argument: &Argument) -> bool {
    let alone = Node::Call(Call { callee: Callee::Equals, arguments: vec![argument.clone()] }, Type::Bool);
    matches!(argument, Argument::Computed(value, _) if value.ty() == Type::Int && value.as_int().is_none())
        || !Expr::from(alone).is_simple()
}
