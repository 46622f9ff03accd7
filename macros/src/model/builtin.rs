//! Operations of the runtime that no plan looks into.

use super::{Argument, Call, Callee, Expr, Gather, Node, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// See [`Place::is_filled`](super::Place::is_filled).
    IsFilled,
    /// The least and the greatest value of the type of the one argument, which is not evaluated.
    TypeMin,
    TypeMax,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Pow,
    Isqrt,
    /// Of a number and a base.
    Ilog,
    /// Of a number that is at least 0.
    CountOnes,
    /// The method of `f64` that is so named, with one operand or two.
    Float(&'static str),
}

impl Builtin {
    pub fn of(self, operands: &[&Expr]) -> Expr {
        let arguments = operands.iter().map(|&operand| Argument::Computed(operand.clone(), None)).gather();
        let ty = if let Self::Float(_) = self { Type::Float } else { Type::Int };
        Node::Call(Call { callee: Callee::Builtin(self), arguments }, ty).into()
    }

    /// Whether it is defined for these arguments, if they are. Results beyond 128 bits are not considered.
    pub fn is_total(self, arguments: &[Argument]) -> bool {
        match self {
            Self::ShiftLeft | Self::ShiftRight | Self::Pow => {
                matches!(&arguments[1], Argument::Computed(by, _) if by.is_natural())
            }
            Self::Isqrt | Self::Ilog => false,
            _ => true,
        }
    }

    /// As Rust spells it: an operator or a method.
    pub fn name(self) -> &'static str {
        match self {
            Self::IsFilled => "is_some",
            Self::TypeMin => "MIN",
            Self::TypeMax => "MAX",
            Self::BitAnd => "&",
            Self::BitOr => "|",
            Self::BitXor => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Pow => "pow",
            Self::Isqrt => "isqrt",
            Self::Ilog => "ilog",
            Self::CountOnes => "count_ones",
            Self::Float(name) => name,
        }
    }
}
