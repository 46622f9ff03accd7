//! Constructors that fold constants and push negations inward.

use std::rc::Rc;

use super::{
    Arith, Binder, Call, Callee, Expr, Fold, Linear, Node, Op, Open, Query, Relation, Table, Type, Unary,
};

impl Expr {
    pub fn int(value: i128) -> Self {
        Node::Int(value).into()
    }

    pub fn bool(value: bool) -> Self {
        Node::Bool(value).into()
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.arith(Arith::Add, other)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.arith(Arith::Sub, other)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.arith(Arith::Mul, other)
    }

    pub fn least(&self, other: &Self) -> Self {
        self.arith(Arith::Min, other)
    }

    pub fn greatest(&self, other: &Self) -> Self {
        self.arith(Arith::Max, other)
    }

    pub fn at_least_zero(&self) -> Self {
        if self.is_natural() { self.clone() } else { self.greatest(&Self::int(0)) }
    }

    /// `self + by`. A constant term always stands last and outermost.
    pub fn offset(&self, by: i128) -> Self {
        let (base, constant) = self.split_constant();
        match (base, constant.checked_add(by).filter(|sum| sum.unsigned_abs() < 1 << 126)) {
            (None, Some(sum)) => Self::int(sum),
            (Some(base), Some(0)) => base.clone(),
            (Some(base), Some(sum)) if sum < 0 => {
                Node::Arith(Arith::Sub, base.clone(), Self::int(-sum)).into()
            }
            (Some(base), Some(sum)) => Node::Arith(Arith::Add, base.clone(), Self::int(sum)).into(),
            (_, None) => Node::Arith(Arith::Add, self.clone(), Self::int(by)).into(),
        }
    }

    /// The expression without its constant term, and that term.
    pub fn split_constant(&self) -> (Option<&Self>, i128) {
        match self.node() {
            Node::Int(value) => (None, *value),
            Node::Arith(op @ (Arith::Add | Arith::Sub), base, term) => match term.as_int() {
                Some(term) => (Some(base), if *op == Arith::Add { term } else { -term }),
                None => (Some(self), 0),
            },
            _ => (Some(self), 0),
        }
    }

    /// Whether its form alone shows that it is at least 0. It may not be used on a counter.
    pub fn is_natural(&self) -> bool {
        match self.node() {
            Node::Int(value) => *value >= 0,
            Node::Len(_) | Node::Unary(Unary::Abs | Unary::FromBool | Unary::Size, _) => true,
            Node::Fold(fold) => matches!(fold.op, Op::Count | Op::CountDistinct),
            Node::Entry(_, query, _) => !matches!(
                query,
                Query::Key(_)
                    | Query::Counter(_)
                    | Query::Before(_)
                    | Query::Cell(_)
                    | Query::IndexAt(_)
                    | Query::ValueAt(_)
            ),
            Node::Arith(Arith::Max, a, b) => a.is_natural() || b.is_natural(),
            Node::If(_, a, b) => a.is_natural() && b.is_natural(),
            Node::Arith(Arith::Add | Arith::Mul | Arith::Min | Arith::Div, a, b) => {
                a.is_natural() && b.is_natural()
            }
            _ => false,
        }
    }

    pub fn arith(&self, op: Arith, other: &Self) -> Self {
        if let Some(value) = self.as_int().zip(other.as_int()).and_then(|(a, b)| op.apply(a, b)) {
            return Self::int(value);
        }
        let node = |a: &Self, b: &Self| Self::from(Node::Arith(op, a.clone(), b.clone()));
        match (op, self.split_constant(), other.split_constant()) {
            (Arith::Add, _, (None, term)) => self.offset(term),
            (Arith::Sub, _, (None, term)) => self.offset(-term),
            (Arith::Add, (None, term), _) => other.offset(term),
            (Arith::Add, (Some(a), first), (Some(b), second)) => node(a, b).offset(first).offset(second),
            (Arith::Sub, (Some(a), first), (Some(b), second)) => {
                Linear::cancelled(a, b).unwrap_or_else(|| node(a, b)).offset(first).offset(-second)
            }
            (Arith::Mul, (None, 1), _) => other.clone(),
            (Arith::Mul | Arith::Div | Arith::DivEuclid, _, (None, 1)) => self.clone(),
            (Arith::Min | Arith::Max, (Some(a), first), (Some(b), second)) if a == b => {
                if (first <= second) == (op == Arith::Min) { self.clone() } else { other.clone() }
            }
            _ => node(self, other),
        }
    }

    pub fn unary(&self, op: Unary) -> Self {
        match (&op, self.node()) {
            (Unary::Abs, Node::Int(value)) => Self::int(value.abs()),
            (Unary::Sign, Node::Int(value)) => Self::int(value.signum()),
            (Unary::Size, Node::Int(value)) if *value < 1 << 31 => Self::int(*value.max(&0)),
            (Unary::Size, Node::Len(_)) => self.clone(),
            (Unary::FromBool, Node::Bool(value)) => Self::int(i128::from(*value)),
            (Unary::FloatKey, Node::Unary(Unary::FromFloatKey, key)) => key.clone(),
            _ => Node::Unary(op, self.clone()).into(),
        }
    }

    pub fn compare(&self, relation: Relation, other: &Self) -> Self {
        match (self.split_constant(), other.split_constant()) {
            ((None, a), (None, b)) => Self::bool(relation.holds(a, b)),
            ((Some(a), first), (Some(b), second)) if a == b && a.is_simple() => {
                Self::bool(relation.holds(first, second))
            }
            ((Some(a), first), (Some(b), second)) if first == second => {
                Node::Compare(relation, a.clone(), b.clone()).into()
            }
            _ => Node::Compare(relation, self.clone(), other.clone()).into(),
        }
    }

    /// `self relation other`, where `relation` is an expression.
    pub fn related(&self, relation: &Self, other: &Self) -> Self {
        match relation.node() {
            Node::Relation(known) => self.compare(*known, other),
            _ => Node::Holds(relation.clone(), self.clone(), other.clone()).into(),
        }
    }

    pub fn not(&self) -> Self {
        match self.node() {
            Node::Bool(value) => Self::bool(!value),
            Node::Not(inner) => inner.clone(),
            Node::Compare(relation, a, b) => a.compare(relation.negated(), b),
            Node::And(parts) => Self::or(parts.iter().map(Self::not)),
            Node::Or(parts) => Self::and(parts.iter().map(Self::not)),
            Node::Fold(Fold { op: Op::All, over, values }) => Self::any(over.such_that(values[0].not())),
            Node::Call(Call { callee: Callee::Open(Open::Compare(relation)), arguments }, _) => {
                Open::Compare(relation.negated()).of(&[&arguments[0], &arguments[1]], Type::Bool)
            }
            _ => Node::Not(self.clone()).into(),
        }
    }

    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::connect(&mut parts.into_iter(), true)
    }

    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::connect(&mut parts.into_iter(), false)
    }

    /// A conjunction if `neutral`, and else a disjunction.
    fn connect(parts: &mut dyn Iterator<Item = Self>, neutral: bool) -> Self {
        let mut kept: Vec<Self> = Vec::new();
        for part in parts.flat_map(|part| if neutral { part.conjuncts() } else { part.disjuncts() }) {
            if *part.node() == Node::Bool(!neutral) {
                if kept.iter().all(Self::is_simple) {
                    return part;
                }
                kept.push(part);
                break;
            }
            if !kept.contains(&part) {
                kept.push(part);
            }
        }
        match kept.as_slice() {
            [] => Self::bool(neutral),
            [only] => only.clone(),
            _ => if neutral { Node::And(kept) } else { Node::Or(kept) }.into(),
        }
    }

    /// `if self { then } else { otherwise }`.
    pub fn select(&self, then: &Self, otherwise: &Self) -> Self {
        match (self.node(), then.node(), otherwise.node()) {
            (Node::Bool(taken), ..) => if *taken { then } else { otherwise }.clone(),
            (_, _, Node::Bool(false)) => Self::and([self.clone(), then.clone()]),
            (_, _, Node::Bool(true)) => Self::or([self.not(), then.clone()]),
            (_, Node::Bool(false), _) => Self::and([self.not(), otherwise.clone()]),
            (_, Node::Bool(true), _) => Self::or([self.clone(), otherwise.clone()]),
            _ if then == otherwise && self.is_simple() => then.clone(),
            _ => Node::If(self.clone(), then.clone(), otherwise.clone()).into(),
        }
    }

    /// Like [`select`](Self::select), where the condition keeps the positions in the branches in range.
    pub fn guard(&self, then: &Self, otherwise: &Self) -> Self {
        match self.node() {
            Node::Bool(_) => self.select(then, otherwise),
            _ => Node::Guard(self.clone(), then.clone(), otherwise.clone()).into(),
        }
    }

    pub fn fold(op: Op, over: Binder, values: Vec<Self>) -> Self {
        let always = values.first().is_some_and(Self::is_true) && over.filter.is_simple();
        match op {
            Op::All | Op::Distinct if over.filter.is_false() || op == Op::All && always => Self::bool(true),
            Op::Any if over.filter.is_false() => Self::bool(false),
            Op::Any if over.filter.is_true() => over.start.at_least_zero().compare(Relation::Lt, &over.end),
            Op::Count | Op::Sum if over.filter.is_false() => Self::int(0),
            Op::Count if over.filter.is_true() => over.end.minus(&over.start.at_least_zero()).at_least_zero(),
            _ => Node::Fold(Fold { op, over, values }).into(),
        }
    }

    pub fn any(over: Binder) -> Self {
        Self::fold(Op::Any, over, Vec::new())
    }

    pub fn all(over: Binder, condition: Self) -> Self {
        Self::fold(Op::All, over, vec![condition])
    }

    pub fn count(over: Binder) -> Self {
        Self::fold(Op::Count, over, Vec::new())
    }

    /// The number of items of nested loops, outermost first.
    pub fn count_nested(loops: &[Binder]) -> Self {
        let Some((last, outer)) = loops.split_last() else { return Self::int(1) };
        outer.iter().rev().fold(Self::count(last.clone()), |inner, over| Self::sum(over.clone(), inner))
    }

    pub fn sum(over: Binder, term: Self) -> Self {
        Self::fold(Op::Sum, over, vec![term])
    }

    /// A `Min`, `Max` or `First` of `value`, or else `default`.
    pub fn pick(op: Op, over: Binder, value: Self, default: Self) -> Self {
        Node::OrElse(Self::fold(op, over, vec![value]), default).into()
    }

    /// An expression that stands for `values` over `items`: to compare them, or to ask what they depend on.
    pub fn covering(items: &Binder, values: &[Self]) -> Self {
        Node::Fold(Fold { op: Op::CountDistinct, over: items.clone(), values: values.to_vec() }).into()
    }

    /// Whether exactly one of two conditions holds.
    pub fn differs_from(&self, other: &Self) -> Self {
        self.unary(Unary::FromBool).compare(Relation::Ne, &other.unary(Unary::FromBool))
    }

    pub fn entry(table: &Rc<Table>, query: Query, arguments: Vec<Self>) -> Self {
        Node::Entry(table.clone(), query, arguments).into()
    }

    /// Passes a node whose children were replaced through its constructor.
    pub(super) fn rebuilt(node: Node) -> Self {
        match node {
            Node::Unary(op, operand) => operand.unary(op),
            Node::Arith(op, a, b) => a.arith(op, &b),
            Node::Compare(relation, a, b) => a.compare(relation, &b),
            Node::Holds(relation, a, b) => a.related(&relation, &b),
            Node::Not(operand) => operand.not(),
            Node::And(parts) => Self::and(parts),
            Node::Or(parts) => Self::or(parts),
            Node::If(condition, then, otherwise) => condition.select(&then, &otherwise),
            Node::Guard(condition, then, otherwise) => condition.guard(&then, &otherwise),
            Node::Fold(fold) => Self::fold(fold.op, fold.over, fold.values),
            node => node.into(),
        }
    }
}

impl Arith {
    /// The result, if it is defined and far from the limit of 128 bits.
    pub fn apply(self, a: i128, b: i128) -> Option<i128> {
        let result = match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div => a.checked_div(b),
            Self::Rem => a.checked_rem(b),
            Self::DivEuclid => a.checked_div_euclid(b),
            Self::RemEuclid => a.checked_rem_euclid(b),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
        };
        result.filter(|result| result.unsigned_abs() < 1 << 126)
    }

    pub fn divides(self) -> bool {
        matches!(self, Self::Div | Self::Rem | Self::DivEuclid | Self::RemEuclid)
    }
}
