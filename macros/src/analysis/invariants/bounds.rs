//! Interval arithmetic on terms: the least and the greatest value of one, as terms themselves.

use super::term::{Operator, Term};

/// Where a value lies. A missing end is infinite.
#[derive(Clone, Debug)]
pub(super) struct Bounds<V> {
    pub(super) low: Option<Term<V>>,
    pub(super) high: Option<Term<V>>,
    /// Whether `low` is known not to be negative.
    pub(super) is_natural: bool,
}

impl<V: Copy + PartialEq> Bounds<V> {
    pub(super) fn exactly(value: Term<V>, is_natural: bool) -> Self {
        Bounds { low: Some(value.clone()), high: Some(value), is_natural }
    }

    /// The bounds of `term`, given those of its variables.
    pub(super) fn of<U: Copy>(term: &Term<U>, variable: &impl Fn(U) -> Self) -> Self {
        match term {
            Term::Number(number) => Self::exactly(Term::Number(*number), *number >= 0),
            Term::Variable(name) => variable(*name),
            Term::Binary(operator, a, b) => Self::of(a, variable).join(*operator, Self::of(b, variable)),
        }
    }

    fn is_exact(&self) -> bool {
        self.low.is_some() && self.low == self.high
    }

    fn join(self, operator: Operator, right: Self) -> Self {
        use Operator::*;
        let is_natural = match operator {
            Add | Mul | Div | Min => self.is_natural && right.is_natural,
            Max => self.is_natural || right.is_natural,
            Sub => false,
            Mod | Lt | Le | Eq | Ne | And | Or | Implies => true,
        };
        let both =
            |a: &Option<Term<V>>, operator, b: &Option<Term<V>>| Some(a.clone()?.join(operator, b.clone()?));
        if self.is_exact() && right.is_exact() {
            let value = both(&self.low, operator, &right.low);
            return Bounds { low: value.clone(), high: value, is_natural };
        }
        let (a, b) = (&self, &right);
        let either =
            |a: &Option<Term<V>>, b: &Option<Term<V>>| both(a, operator, b).or(a.clone()).or(b.clone());
        let surely = |a: &Self, order, b: &Self| both(&a.high, order, &b.low).unwrap_or(Term::Number(0));
        let maybe = |a: &Self, order, b: &Self| both(&a.low, order, &b.high).unwrap_or(Term::Number(1));
        let rising = || (both(&a.low, operator, &b.low), both(&a.high, operator, &b.high));
        let is_scaled = |factor: &Self| factor.is_natural && factor.is_exact();
        let (low, high) = match operator {
            Add | And | Or => rising(),
            Mul if is_natural || is_scaled(a) || is_scaled(b) => rising(),
            Div if is_scaled(b) => rising(),
            Mul | Div | Mod => (is_natural.then_some(Term::Number(0)), None),
            Sub => (both(&a.low, Sub, &b.high), both(&a.high, Sub, &b.low)),
            Implies => (both(&a.high, Implies, &b.low), both(&a.low, Implies, &b.high)),
            Min => (both(&a.low, Min, &b.low), either(&a.high, &b.high)),
            Max => (either(&a.low, &b.low), both(&a.high, Max, &b.high)),
            Lt | Le => (Some(surely(a, operator, b)), Some(maybe(a, operator, b))),
            Eq => (
                Some(surely(a, Le, b).join(And, surely(b, Le, a))),
                Some(maybe(a, Le, b).join(And, maybe(b, Le, a))),
            ),
            Ne => (
                Some(surely(a, Lt, b).join(Or, surely(b, Lt, a))),
                Some(maybe(a, Lt, b).join(Or, maybe(b, Lt, a))),
            ),
        };
        Bounds { low, high, is_natural }
    }
}
