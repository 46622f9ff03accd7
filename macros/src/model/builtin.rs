//! Operations of the runtime that no plan looks into.

use super::{Argument, Call, Callee, Expr, Fault, Gather, Mapped, Node, Place, Type};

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
    /// A float without its fraction.
    Truncate,
}

impl Builtin {
    pub fn of(self, operands: &[&Expr]) -> Expr {
        let arguments = operands.mapped(|&operand| Argument::Computed(operand.clone(), None));
        Node::Call(Call { callee: Callee::Builtin(self), arguments }, Type::Int).into()
    }

    /// Whether it is defined for these arguments, if they are. Results beyond 128 bits are not considered.
    pub fn is_total(self, arguments: &[Argument]) -> bool {
        match self {
            Self::ShiftLeft | Self::ShiftRight | Self::Pow => {
                matches!(&arguments[1], Argument::Computed(by, _) if by.is_natural())
            }
            Self::Isqrt | Self::Ilog | Self::Truncate => false,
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
            Self::Truncate => "trunc",
        }
    }
}

impl Expr {
    /// The operation, and those of its operands that are computed.
    pub fn as_builtin(&self) -> Option<(Builtin, Vec<&Self>)> {
        let Node::Call(Call { callee: Callee::Builtin(builtin), arguments }, _) = self.node() else {
            return None;
        };
        let operands = arguments
            .iter()
            .filter_map(|given| if let Argument::Computed(value, _) = given { Some(value) } else { None });
        Some((*builtin, operands.gather()))
    }

    /// A constant of the same type, for code that is compiled and never run.
    pub fn stand_in(&self) -> Self {
        Node::Undefined(Fault::Unreached, self.ty()).into()
    }
}

impl Call {
    /// A result of the same type, likewise, if that is a method's whose arguments are all places.
    pub fn anywhere(&self) -> Option<Expr> {
        let place = |given: &Argument| match given {
            Argument::Value(_) | Argument::Borrowed(_) => Some(given.rewrite(&mut Expr::stand_in)),
            _ => None,
        };
        let arguments = self.arguments.iter().map(place).try_gather()?;
        matches!(self.callee, Callee::Method(_))
            .then(|| Node::Call(Self { arguments, ..self.clone() }, Type::Open).into())
    }
}

impl Place {
    /// A place of the same type that depends on no variable, for code that is compiled and never run.
    pub fn anywhere(&self) -> Self {
        self.rewrite(&mut Expr::stand_in)
    }
}
