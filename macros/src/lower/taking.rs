//! Code that takes a value of the user's for an integer, a float, a condition or a collection.
//!
//! What comes out has that type whatever went in, so a value of another type gives one error, where it is written.

use super::code::Code;
use crate::model::{Callee, Open, Param, Place, Shape, Type, has_only_integers};
use crate::plan::Kernel;

pub fn taken(value: Code, ty: Type) -> Code {
    let kernel = match (ty, has_only_integers()) {
        // The catalog's attributes are known to be integers.
        (Type::Int, true) => return value,
        (Type::Float, true) => return Kernel::FloatRead.code([value]),
        (Type::Int, false) => Kernel::TakenInteger,
        (Type::Float, false) => Kernel::TakenFloat,
        (Type::Bool, false) => match &value {
            Code::Invoke(
                Callee::Function(_)
                | Callee::Associated(_)
                | Callee::Method(_)
                | Callee::Open(Open::Function(_)),
                _,
            ) => Kernel::ConditionOfCall,
            Code::Invoke(..) => return value,
            _ => Kernel::TakenCondition,
        },
        _ => return value,
    };
    Code::Taken(kernel, Box::new(value))
}

/// A message reads its values as conditions, which there says only that they keep their own types.
pub fn as_they_are(code: &mut Code) {
    code.parts_mut().into_iter().for_each(as_they_are);
    if let Code::Taken(Kernel::TakenCondition | Kernel::ConditionOfCall, value) = code {
        *code = std::mem::replace(value, Code::UNIT);
    }
}

/// A reference to the collection at `place`, whose code is `value`.
pub fn collection(value: Code, place: &Place, params: &[Param]) -> Code {
    let is_unknown = !matches!(place, Place::Through(..)) && place.shape(params) == Shape::Unknown;
    if is_unknown && !has_only_integers() {
        Code::Taken(Kernel::TakenCollection, Box::new(value))
    } else {
        value.borrowed()
    }
}

/// An attribute that a call may move, read through a plain reference so that the error names no other.
pub fn movable(value: Code) -> Code {
    fn reborrowed(base: Code) -> Code {
        match base {
            Code::Field(base, name) => Code::Field(Box::new(reborrowed(*base)), name),
            Code::At(site, base) => reborrowed(*base).at(Some(site)),
            item @ Code::Prefix(..) => Kernel::Deref.code([item.borrowed()]),
            other => other,
        }
    }
    if has_only_integers() || !matches!(value, Code::Field(..)) { value } else { reborrowed(value) }
}
