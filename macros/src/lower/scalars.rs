//! Code for expressions without loops. An integer is some exact number, and a condition is a `bool`.

use super::arguments::Operands;
use super::calls::call;
use super::code::{Code, Name};
use super::taking::{collection, taken};
use crate::model::{Arith, Call, Callee, Expr, Fault, Node, Param, Place, Relation, Shape, Type, Unary, Var};
use crate::plan::{Kernel, Role};

/// What the names in scope stand for.
#[derive(Clone)]
pub struct Names<'p> {
    pub params: &'p [Param],
    /// The variables that hold an exact number rather than a position.
    pub numbers: Vec<Var>,
    /// The items and the marks that a vector kernel has at hand.
    pub held: Vec<(Var, Code)>,
    /// The entries that are held: the position of their loop, their length, and their name.
    pub cursors: Vec<(Option<Var>, Expr, Var)>,
    /// Whether `&&` and `||` branch even where they need not.
    pub is_literal: bool,
}

pub struct Scalars<'a> {
    pub names: &'a Names<'a>,
    pub holes: &'a [Code],
}

const ARITHMETIC: [Kernel; 9] = {
    use Kernel::{Add, Div, DivEuclid, Max, Min, Mul, Rem, RemEuclid, Sub};
    [Add, Sub, Mul, Div, Rem, DivEuclid, RemEuclid, Min, Max]
};

fn comparison(relation: Relation) -> Kernel {
    [Kernel::Eq, Kernel::Ne, Kernel::Lt, Kernel::Ge, Kernel::Gt, Kernel::Le][relation as usize]
}

impl Scalars<'_> {
    pub fn lower(&self, role: Role, expr: &Expr) -> Code {
        match (role, expr.node()) {
            (Role::Lane, _) => self.lane(expr),
            (Role::Position, _) => self.position(expr),
            (Role::Bound, _) => self.bound(expr),
            // In a `let`, only a plain borrow keeps the temporaries on its way.
            (Role::Collection, Node::Len(place)) => self.place(place).borrowed(),
            _ => self.value(expr),
        }
    }

    fn is_position(&self, expr: &Expr) -> bool {
        match expr.node() {
            Node::Int(value) => (0..1 << 32).contains(value),
            Node::Var(var) => !self.names.numbers.contains(var),
            node => matches!(node, Node::Len(_)),
        }
    }

    /// The `usize` that a table gives, if `expr` is a hole that only makes a number of it.
    fn sized(&self, expr: &Expr) -> Option<Code> {
        let Node::Hole(nth, _) = expr.node() else { return None };
        let Code::Call(_, operands) = &self.holes[*nth] else { return None };
        operands.first().filter(|&size| self.holes[*nth] == Kernel::Size.code([size.clone()])).cloned()
    }

    fn held(&self, var: Var) -> Code {
        self.names.held.iter().rfind(|(held, _)| *held == var).map_or(var.into(), |(_, code)| code.clone())
    }

    fn apply(&self, kernel: Kernel, operands: &[&Expr]) -> Code {
        kernel.code(operands.iter().map(|operand| self.value(operand)))
    }

    /// `a - b`, if both are products, which may both pass 128 bits.
    fn cross(&self, a: &Expr, b: &Expr) -> Option<Code> {
        let (Node::Arith(Arith::Mul, a, b), Node::Arith(Arith::Mul, c, d)) = (a.node(), b.node()) else {
            return None;
        };
        Some(self.apply(Kernel::Cross, &[a, b, c, d]))
    }

    fn read(&self, place: &Place, ty: Type) -> Code {
        match (ty, place) {
            (Type::Int, Place::Param(_)) if place.shape(self.names.params) == Shape::Int => self.place(place),
            (Type::Int, Place::Item(parent, position)) if place.shape(self.names.params) == Shape::Int => {
                Kernel::IntAt.code([self.place(parent).borrowed(), self.position(position)])
            }
            (Type::Bool, _) if place.shape(self.names.params) == Shape::Bool => self.place(place),
            _ => taken(self.place(place), ty),
        }
    }

    fn unary(&self, op: &Unary, operand: &Expr) -> Code {
        let kernel = match op {
            Unary::FromBool | Unary::Named(_) => return self.value(operand),
            Unary::Narrow(ty) => return self.value(operand).narrowed(Some(ty)),
            Unary::Abs => Kernel::Abs,
            Unary::Sign => Kernel::Sign,
            Unary::Size => Kernel::RangeSize,
            Unary::FloatKey => Kernel::FloatKey,
            Unary::ToFloat => Kernel::FloatOfInt,
            Unary::FromFloatKey => Kernel::FloatOfKey,
            Unary::Raise => Kernel::Raise,
        };
        self.apply(kernel, &[operand])
    }

    /// Cheap operands that are always defined are joined without a branch.
    fn connective(&self, parts: &[Expr], [eager, lazy]: [Kernel; 2]) -> Code {
        let is_cheap = |part: &Expr| !self.names.is_literal && !part.has_loop() && part.is_simple();
        let cheap = parts.iter().rev().take_while(|part| is_cheap(part)).count();
        let (first, last) = parts.split_at(parts.len() - cheap);
        let last = (cheap > 0).then(|| eager.code(last.iter().map(|part| self.value(part))));
        lazy.code(first.iter().map(|part| self.value(part)).chain(last))
    }

    fn conditional(&self, test: &Expr, then: &Expr, otherwise: &Expr) -> Code {
        let named = |code: Code| self.naming_a_miss(test, otherwise, code);
        if then.ty() != Type::Int {
            return self.value(test).choose(self.value(then), named(self.value(otherwise)));
        }
        Kernel::Merge.code([self
            .value(test)
            .choose(self.apply(Kernel::Then, &[then]), named(self.apply(Kernel::Else, &[otherwise])))])
    }

    fn undefined(&self, fault: Fault, ty: Type) -> Code {
        let is_unreached = fault == Fault::Unreached;
        let fault = match fault {
            Fault::KeyOutOfRange => Kernel::KeyOutOfRange,
            Fault::NoItem | Fault::Unreached => Kernel::NoItem,
            Fault::Missing => Kernel::Missing,
            Fault::NoSize => Kernel::NoSize,
            Fault::Absent => Kernel::Absent,
            Fault::NoArm => Kernel::NoArm,
        };
        let failed = if is_unreached { Code::Int(0) } else { Kernel::Undefined.code([fault.code([])]) };
        let harmless = match ty {
            Type::Int => return failed,
            Type::Bool => Code::Bool(false),
            Type::Float => self.value(&Node::Float(0).into()),
            Type::Relation => Code::Relation(Relation::Eq),
            Type::Open => Kernel::Harmless.code([]),
        };
        if is_unreached { harmless } else { harmless.after(vec![(None, failed)]) }
    }

    /// A condition in a vector. It has no branch, and compares in the width of the items.
    fn lane(&self, test: &Expr) -> Code {
        let is_fixed = |side: &Expr| matches!(side.node(), Node::Var(var) if self.names.numbers.contains(var) && self.held(*var) == Code::from(*var));
        let join = |kernel: Kernel, parts: &[Expr]| kernel.code(parts.iter().map(|part| self.lane(part)));
        if let Node::Compare(Relation::Ne, a, b) = test.node()
            && let (Node::Unary(Unary::FromBool, a), Node::Unary(Unary::FromBool, b)) = (a.node(), b.node())
        {
            return join(Kernel::Xor, &[a.clone(), b.clone()]);
        }
        let (relation, term, fixed) = match test.node() {
            // Outside a vector kernel a later part may be undefined.
            _ if self.names.held.is_empty() => return self.value(test),
            Node::And(parts) => return join(Kernel::EagerAnd, parts),
            Node::Or(parts) => return join(Kernel::EagerOr, parts),
            Node::Not(inner) => return Kernel::Not.code([self.lane(inner)]),
            Node::Compare(relation, a, b) if is_fixed(b) => (*relation, a, b),
            Node::Compare(relation, a, b) if is_fixed(a) => (relation.flipped(), b, a),
            _ => return self.value(test),
        };
        Kernel::Against.code([Code::Relation(relation), self.value(term), self.value(fixed)])
    }
}

impl Operands for Scalars<'_> {
    fn value(&self, expr: &Expr) -> Code {
        match expr.node() {
            Node::Int(value) => Code::Int(*value),
            Node::Bool(value) => Code::Bool(*value),
            Node::Float(bits) => Kernel::FloatOfBits.code([Code::Number((*bits).into())]),
            Node::Relation(relation) => Code::Relation(*relation),
            Node::Hole(nth, _) => self.holes[*nth].clone(),
            Node::Len(place @ Place::Param(_)) => Kernel::Length.code([self.collection(place)]),
            Node::Var(_) | Node::Len(_) if self.is_position(expr) => Kernel::Size.code([self.position(expr)]),
            Node::Var(var) => self.held(*var),
            Node::Read(place, ty) => self.read(place, *ty),
            Node::Unary(op, operand) => self.unary(op, operand),
            Node::Arith(op, a, b) => {
                let crossed = (*op == Arith::Sub).then(|| self.cross(a, b)).flatten();
                crossed.unwrap_or_else(|| self.apply(ARITHMETIC[*op as usize], &[a, b]))
            }
            Node::FloatArith(op, a, b) => {
                let kernel = match op {
                    Arith::Add => Kernel::FloatAdd,
                    Arith::Sub => Kernel::FloatSub,
                    Arith::Mul => Kernel::FloatMul,
                    Arith::Div => Kernel::FloatDiv,
                    _ => Kernel::FloatRem,
                };
                self.apply(kernel, &[a, b])
            }
            Node::Compare(relation, a, b) => match self.cross(a, b) {
                Some(difference) => comparison(*relation).code([difference, Code::Int(0)]),
                None => self.apply(comparison(*relation), &[a, b]),
            },
            Node::Holds(relation, a, b) => self.apply(Kernel::Holds, &[relation, a, b]),
            Node::Not(operand) => self.apply(Kernel::Not, &[operand]),
            Node::And(parts) => self.connective(parts, [Kernel::EagerAnd, Kernel::And]),
            Node::Or(parts) => self.connective(parts, [Kernel::EagerOr, Kernel::Or]),
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                self.conditional(test, then, otherwise)
            }
            Node::Undefined(fault, ty) => self.undefined(*fault, *ty),
            Node::OrElse(found, default) => Kernel::OrElse
                .code([self.value(found), Code::Lambda(Vec::new(), Box::new(self.value(default)))]),
            Node::Tally(count, ..) => self.value(count),
            Node::Call(Call { callee: Callee::Seek(question), arguments }, _) => {
                super::lookups::question(*question, arguments, self)
            }
            Node::Call(called, ty) => call(called, *ty, self),
            Node::Len(_) | Node::Fold(_) | Node::Measure(..) | Node::Entry(..) | Node::Shared(..) => {
                unreachable!("a plan has operators for its loops")
            }
        }
    }

    /// Its parts may wrap, since it does not.
    fn position(&self, expr: &Expr) -> Code {
        let wrapping = |kernel: Kernel, a: &Expr, b: &Expr| kernel.code([self.position(a), self.position(b)]);
        match expr.node() {
            Node::Int(value) if self.is_position(expr) => Code::Number(value.unsigned_abs()),
            Node::Var(var) if self.is_position(expr) => (*var).into(),
            Node::Len(place @ Place::Param(_)) => Kernel::Len.code([self.collection(place)]),
            Node::Len(place) => Kernel::CheckedLen.code([self.collection(place)]),
            Node::Arith(Arith::Add, a, b) => wrapping(Kernel::WrappingAdd, a, b),
            Node::Arith(Arith::Sub, a, b) => wrapping(Kernel::WrappingSub, a, b),
            Node::Arith(Arith::Mul, a, b) => wrapping(Kernel::WrappingMul, a, b),
            _ => self.sized(expr).unwrap_or_else(|| self.apply(Kernel::Position, &[expr])),
        }
    }

    fn bound(&self, expr: &Expr) -> Code {
        match expr.node() {
            _ if self.is_position(expr) => self.position(expr),
            Node::Arith(op @ (Arith::Add | Arith::Sub), a, b)
                if self.is_position(a) && self.is_position(b) =>
            {
                let kernel = if *op == Arith::Add { Kernel::SaturatingAdd } else { Kernel::SaturatingSub };
                kernel.code([self.position(a), self.position(b)])
            }
            Node::Arith(Arith::Max, a, zero) if zero.as_int() == Some(0) => self.bound(a),
            Node::Arith(Arith::Min, a, b) => Kernel::Lesser.code([self.bound(a), self.bound(b)]),
            _ => self.sized(expr).unwrap_or_else(|| self.apply(Kernel::Bound, &[expr])),
        }
    }

    fn naming_a_miss(&self, test: &Expr, otherwise: &Expr, code: Code) -> Code {
        let miss = matches!(otherwise.node(), Node::Undefined(Fault::Missing, _))
            .then(|| super::misses::miss(test, self.names.params, self));
        code.after(Vec::from_iter(miss.flatten().map(|miss| (None, miss))))
    }

    fn collection(&self, place: &Place) -> Code {
        collection(self.place(place), place, self.names.params)
    }

    fn place(&self, place: &Place) -> Code {
        let code = match place {
            Place::Param(nth) => Code::Name(Name::Param(*nth)),
            Place::Constant(path) => Code::Verbatim(path.clone()),
            Place::Through(parent, way) => super::lookups::through(parent, way, self),
            Place::Held(var) => self.held(*var),
            Place::Item(parent, position) if parent.is_entries() => {
                let is_own =
                    |(var, ..): &&(Option<Var>, Expr, Var)| var.is_some_and(|var| var.expr() == *position);
                let cursors = || self.names.cursors.iter().rev();
                let held = cursors()
                    .find(is_own)
                    .or_else(|| cursors().find(|(_, len, _)| *len == parent.len() && !len.has_loop()));
                let entries = held.map_or_else(|| self.place(parent).borrowed(), |(.., held)| (*held).into());
                Kernel::Deref.code([Kernel::Item.code([entries, self.position(position)])])
            }
            Place::Item(parent, position) => {
                Kernel::Deref.code([Kernel::Item.code([self.collection(parent), self.position(position)])])
            }
            Place::Field(parent, name) => super::builtins::field(self.place(parent), name),
        };
        code.at(place.only_use(self.names.params))
    }
}
