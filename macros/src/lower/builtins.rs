//! Code for payloads, and for the operations that no plan looks into.

use super::code::Code;
use crate::model::{Builtin, Payload, Verbatim};
use crate::plan::Kernel;

/// The attribute or the payload of `parent` that is so named.
pub fn field(parent: Code, name: &Verbatim) -> Code {
    let Some(payload) = name.payload else { return Code::Field(Box::new(parent), name.clone()) };
    let parent = parent.borrowed();
    Kernel::Deref.code([match payload {
        Payload::Matched => Code::Matched(Box::new(parent), name.clone()),
        Payload::IsFilled => return Kernel::IsFilled.code([Kernel::Wrapped.code([parent])]),
        Payload::Peeled => Kernel::Peeled.code([Kernel::Wrapped.code([parent])]),
        Payload::Unwrapped => {
            let result = Code::Field(Box::new(Kernel::Wrapped.code([parent])), name.clone());
            Kernel::PlaceOfUnwrapped.code([Kernel::Unwrapped.code([result])])
        }
    }])
}

pub fn builtin(builtin: Builtin, mut operands: Vec<Code>) -> Code {
    let kernel = match builtin {
        Builtin::IsFilled => return Kernel::IsFilled.code([Kernel::Wrapped.code(operands)]),
        Builtin::Truncate => Kernel::Truncate,
        Builtin::TypeMin | Builtin::TypeMax => {
            operands = vec![Code::Lambda(Vec::new(), Box::new(operands.remove(0)))];
            if builtin == Builtin::TypeMin { Kernel::TypeMin } else { Kernel::TypeMax }
        }
        Builtin::BitAnd => Kernel::BitAnd,
        Builtin::BitOr => Kernel::BitOr,
        Builtin::BitXor => Kernel::BitXor,
        Builtin::ShiftLeft => Kernel::ShiftLeft,
        Builtin::ShiftRight => Kernel::ShiftRight,
        Builtin::Pow => Kernel::Pow,
        Builtin::Isqrt => Kernel::Isqrt,
        Builtin::Ilog => Kernel::Ilog,
        Builtin::CountOnes => Kernel::CountOnes,
    };
    kernel.code(operands)
}
