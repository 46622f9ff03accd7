//! Values whose type only the generated code knows.
//!
//! Such an *operand* is an [`Argument`]: a place, an expression, or a guarded choice among operands. It need not be
//! `Copy`, and may borrow from a temporary, so it is never a value of its own: an [`Open`] operation consumes it.

use super::{
    Argument, Arith, Binder, Call, Callee, Expr, Fault, Fold, Gather, Mapped, Node, Op, Place, Relation,
    Type, Unary, Verbatim,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Open {
    // These give a further operand.
    Arith(Arith),
    Neg,
    Abs,
    /// The magnitude of a difference, which a type without negative values has too.
    AbsDiff,
    Field(Verbatim),
    /// A function of the user's, called as Rust calls it.
    Function(Verbatim),
    /// The operand itself, as the type of the expression asks.
    Value,

    // These give a condition or a number.
    Compare(Relation),
    /// An integer that orders as a number does. For any other type it is 0, and a table has its rank.
    Key,
    /// The integer that Rust's `as` makes of a float, a `char` or an enum.
    Cast,
    /// A figure for a failure.
    Shown,
    /// The same, but nothing is made of a value that is no integer.
    IfInteger,
    IsNan,

    // Only kernels take these.
    Hash,
    Before,
    /// A term of a sum. The flag asks that a table can store its totals.
    Term(bool),
    Copied,
    /// The value of a variable that a loop carries.
    Kept,
    /// Lends the first operand to the second, a hole, under this name.
    Lend(super::Var),

    // These ask about types, and are never evaluated.
    IsInteger,
    IsFloat,
    /// How to tell two keys apart. The flag refuses keys that are only `PartialEq`.
    Way(bool),
}

/// Values of a table of keys: `value` at each position of `over` that meets its filter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    pub over: Binder,
    /// An integer, or an [`Open::Key`].
    pub value: Expr,
}

impl Open {
    pub fn of(self, operands: &[&Argument], ty: Type) -> Expr {
        let arguments = operands.iter().copied().cloned().gather();
        Node::Call(Call { callee: Callee::Open(self), arguments }, ty).into()
    }

    pub fn operand(self, operands: &[&Argument]) -> Argument {
        Argument::Computed(self.of(operands, Type::Open), None)
    }

    /// Whether it runs code of the user's that may be undefined, or panic.
    pub fn may_fault(&self) -> bool {
        matches!(
            self,
            Self::Arith(_) | Self::Neg | Self::Abs | Self::AbsDiff | Self::Function(_) | Self::Cast
        )
    }
}

impl Expr {
    pub fn as_open(&self) -> Option<(&Open, &[Argument])> {
        match self.node() {
            Node::Call(Call { callee: Callee::Open(open), arguments }, _) => Some((open, arguments)),
            _ => None,
        }
    }

    /// For an entry in a table of keys, the value that it stands for. Otherwise itself.
    pub fn unranked(&self) -> Self {
        match self.node() {
            Node::Entry(table, super::Query::Key(nth), position) => match &**table {
                super::Table::Keys { sources, .. } => sources[*nth].at(&position[0]),
                _ => self.clone(),
            },
            _ => self.clone(),
        }
    }
}

impl Source {
    /// What `place` is of its item, of each item that `over` runs over.
    pub fn of_attribute(over: Binder, place: &Place) -> Self {
        let value = Open::Key.of(&[&Argument::Value(at_last(place, &over.var.expr()))], Type::Int);
        Self { over, value }
    }

    pub fn at(&self, position: &Expr) -> Expr {
        self.value.substitute(self.over.var, position)
    }

    /// Whether its values are attributes that every item has.
    pub fn is_plain(&self) -> bool {
        matches!(self.operand(), Some(Argument::Value(place)) if place.is_plain())
    }

    /// The operand, unless the values are integers.
    pub fn operand(&self) -> Option<&Argument> {
        self.value.as_open().filter(|(open, _)| **open == Open::Key).map(|(_, operands)| &operands[0])
    }
}

impl Argument {
    pub fn substitute(&self, var: super::Var, value: &Expr) -> Self {
        self.rewrite(&mut |part: &Expr| part.substitute(var, value))
    }

    pub fn is_undefined(&self) -> bool {
        matches!(self, Self::Computed(value, _) if matches!(value.node(), Node::Undefined(..)))
    }

    /// False where the operand stands for a value that nothing needs, such as the payload of `None`.
    pub fn is_needed(&self) -> Expr {
        match self {
            Self::Guard(test, then, otherwise) => match [then, otherwise].mapped(|branch| branch.is_needed())
            {
                both if both.iter().all(Expr::is_true) => Expr::bool(true),
                [then, otherwise] => test.guard(&then, &otherwise),
            },
            Self::Computed(value, _) => {
                Expr::bool(!matches!(value.node(), Node::Undefined(Fault::Unreached, _)))
            }
            _ => Expr::bool(true),
        }
    }

    /// Whether two of its branches give a value, which may be integers of different types.
    pub fn is_choice(&self) -> bool {
        match self {
            Self::Guard(_, then, otherwise) => {
                !then.is_undefined() && !otherwise.is_undefined() || then.is_choice() || otherwise.is_choice()
            }
            Self::Computed(value, _) => {
                value.as_open().is_some_and(|(_, inner)| inner.iter().any(Self::is_choice))
            }
            _ => false,
        }
    }

    /// An operand of the same type with no variable, no loop to run and no choice. It must never be evaluated.
    pub fn sample(&self) -> Self {
        match self {
            Self::Guard(_, then, otherwise) => if then.is_undefined() { otherwise } else { then }.sample(),
            Self::View(_, var, item) => Self::View(Expr::int(0), *var, Box::new(item.sample())),
            _ => self.rewrite(&mut sample),
        }
    }

    /// The operand as if it were an integer, to put it in words.
    pub fn as_written(&self) -> Expr {
        let value = match self {
            Self::Value(place) | Self::Borrowed(place) => return place.read(Type::Int),
            Self::Guard(test, then, otherwise) => {
                return extreme(test, otherwise)
                    .unwrap_or_else(|| test.guard(&then.as_written(), &otherwise.as_written()));
            }
            Self::Computed(value, _) => value,
            _ => return Node::Undefined(Fault::NoItem, Type::Int).into(),
        };
        match (value.as_open(), value.node()) {
            (Some((Open::Arith(op), [a, b])), _) => Node::Arith(*op, a.as_written(), b.as_written()).into(),
            (Some((Open::AbsDiff, [a, b])), _) => {
                Expr::from(Node::Arith(Arith::Sub, a.as_written(), b.as_written())).unary(Unary::Abs)
            }
            (Some((Open::Neg, [a])), _) => Expr::int(0).minus(&a.as_written()),
            (Some((Open::Abs, [a])), _) => a.as_written().unary(Unary::Abs),
            (
                Some((Open::Value | Open::Term(_) | Open::Copied | Open::Kept | Open::Cast | Open::Key, [a])),
                _,
            ) => a.as_written(),
            (_, Node::Call(call, _)) => Node::Call(call.clone(), Type::Int).into(),
            (_, Node::Undefined(fault, _)) => Node::Undefined(*fault, Type::Int).into(),
            (_, Node::Fold(Fold { op: Op::OpenSum, over, values })) => {
                Expr::sum(over.clone(), Self::Computed(values[0].clone(), None).as_written())
            }
            _ => value.unshared().map_or(value.clone(), |inner| Self::Computed(inner, None).as_written()),
        }
    }
}

/// A `min` or a `max`, if `test` asks whether its position exists.
fn extreme(test: &Expr, default: &Argument) -> Option<Expr> {
    let Node::OrElse(found, _) = test.as_comparison()?.1.node() else { return None };
    let Fold { op: op @ (Op::Least | Op::Greatest), over, values } = found.as_fold()? else { return None };
    let value = Argument::Computed(values[0].clone(), None).as_written();
    Some(Expr::pick(
        if *op == Op::Least { Op::Min } else { Op::Max },
        over.clone(),
        value,
        default.as_written(),
    ))
}

fn sample(expr: &Expr) -> Expr {
    match (expr.ty(), expr.node()) {
        (Type::Open, Node::Call(Call { callee, arguments }, ty)) => {
            let arguments = arguments.mapped(Argument::sample);
            Node::Call(Call { callee: callee.clone(), arguments }, *ty).into()
        }
        (Type::Open, Node::Fold(Fold { op, values, .. })) => {
            let over = Binder { var: super::Var(u32::MAX / 8), ..Binder::up_to(&Expr::int(0)) };
            Node::Fold(Fold { op: *op, over, values: vec![sample(&values[0])] }).into()
        }
        (Type::Open, Node::Entry(..)) => {
            expr.counter().map_or(expr.clone(), |counter| sample(&counter.initial))
        }
        (Type::Open, _) => expr.unshared().map_or(expr.clone(), |value| sample(&value)),
        (Type::Int, _) => Expr::int(0),
        (Type::Bool, _) => Expr::bool(false),
        (Type::Float, _) => Node::Float(0).into(),
        (Type::Relation, _) => Node::Relation(Relation::Eq).into(),
    }
}

/// The same attribute of the item at `position` in the last collection on the way.
fn at_last(place: &Place, position: &Expr) -> Place {
    match place {
        Place::Field(parent, name) => Place::Field(std::rc::Rc::new(at_last(parent, position)), name.clone()),
        Place::Item(parent, _) => parent.item(position.clone()),
        _ => place.clone(),
    }
}
