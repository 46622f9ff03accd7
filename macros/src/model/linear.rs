//! Integer expressions as sums of multiples.

use super::{Arith, Expr, Gather, Mapped, Node, Place, Relation};

/// `constant + Σ factor × term`. No factor is 0, and no two terms are the same.
#[derive(Clone, Debug, Default)]
pub struct Linear {
    pub terms: Vec<(Expr, i128)>,
    pub constant: i128,
}

/// Larger numbers stay terms of their own, so that no sum of products here overflows.
const LARGEST_FACTOR: u128 = 1 << 40;

impl Linear {
    pub fn of(expr: &Expr) -> Self {
        let mut linear = Self::default();
        linear.add(expr, 1);
        linear
    }

    /// `a - b`.
    pub fn difference(a: &Expr, b: &Expr) -> Self {
        let mut linear = Self::of(a);
        linear.add(b, -1);
        linear
    }

    /// `a - b`, if terms cancel in it.
    pub(super) fn cancelled(a: &Expr, b: &Expr) -> Option<Expr> {
        let (first, second, difference) = (Self::of(a), Self::of(b), Self::difference(a, b));
        let lost = |(term, _): &(Expr, i128)| difference.factor(term) == 0;
        // An attribute may be a float, in which nothing cancels.
        let is_integer =
            |term: &Expr| term.is_simple() && !matches!(term.node(), Node::Read(Place::Field(..), _));
        let cancels =
            first.terms.iter().any(lost) && first.terms.iter().filter(|t| lost(t)).all(|t| is_integer(&t.0));
        (cancels && difference.terms.len() < first.terms.len() + second.terms.len())
            .then(|| difference.expr())
    }

    /// Adds `factor × expr`.
    pub fn add(&mut self, expr: &Expr, factor: i128) {
        let scaled =
            |by: &Expr| by.as_int()?.checked_mul(factor).filter(|f| f.unsigned_abs() <= LARGEST_FACTOR);
        match expr.node() {
            Node::Int(value) if value.unsigned_abs() <= 1 << 70 => return self.constant += value * factor,
            Node::Arith(op @ (Arith::Add | Arith::Sub), a, b) => {
                self.add(a, factor);
                return self.add(b, if *op == Arith::Add { factor } else { -factor });
            }
            Node::Arith(Arith::Mul, a, b) => {
                if let Some((term, factor)) = scaled(a).map(|f| (b, f)).or(scaled(b).map(|f| (a, f)))
                    && factor != 0
                {
                    return self.add(term, factor);
                }
            }
            _ => {}
        }
        match self.terms.iter_mut().find(|(term, _)| term.same(expr)) {
            Some((_, total)) => *total += factor,
            None => self.terms.push((expr.clone(), factor)),
        }
        self.terms.retain(|&(_, factor)| factor != 0);
    }

    pub fn factor(&self, term: &Expr) -> i128 {
        self.terms.iter().find(|(known, _)| known.same(term)).map_or(0, |&(_, factor)| factor)
    }

    /// The terms that meet `test`, and the others with the constant.
    pub fn partition(&self, test: impl Fn(&Expr) -> bool) -> (Self, Self) {
        let (met, others) = self.terms.iter().cloned().gather_apart(|(term, _)| test(term));
        (Self { terms: met, constant: 0 }, Self { terms: others, constant: self.constant })
    }

    pub fn negated(&self) -> Self {
        let terms = self.terms.mapped(|(term, factor)| (term.clone(), -factor));
        Self { terms, constant: -self.constant }
    }

    pub fn expr(&self) -> Expr {
        let (added, subtracted): (Vec<_>, Vec<_>) = self.terms.iter().gather_apart(|(_, factor)| *factor > 0);
        let sum = |terms: Vec<&(Expr, i128)>| {
            terms
                .into_iter()
                .fold(Expr::int(0), |sum, (term, factor)| sum.plus(&Expr::int(factor.abs()).times(term)))
        };
        match (sum(added), subtracted.is_empty()) {
            (added, true) => added.offset(self.constant),
            (added, false) => {
                Expr::from(Node::Arith(Arith::Sub, added, sum(subtracted))).offset(self.constant)
            }
        }
    }

    /// Reads a comparison as `inner relation outer`, where `inner` has the terms that meet `is_inner`, the first
    /// of them with a positive factor, and `outer` has the rest.
    pub fn separate(comparison: &Expr, is_inner: impl Fn(&Expr) -> bool) -> Option<(Expr, Relation, Expr)> {
        let Node::Compare(relation, a, b) = comparison.node() else { return None };
        let (inner, outer) = Self::difference(a, b).partition(is_inner);
        Some(match inner.terms.first()?.1 > 0 {
            true => (inner.expr(), *relation, outer.negated().expr()),
            false => (inner.negated().expr(), relation.flipped(), outer.expr()),
        })
    }
}
