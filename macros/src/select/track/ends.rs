//! The two items of a pair, and what depends on only one of them.

use super::overload::unnamed;
use super::parts::Condition;
use crate::model::{Arith, Expr, Gather, Linear, Node, Relation, Unary, Var};

/// The positions of the two ends.
#[derive(Clone, Copy)]
pub struct Ends(pub [Var; 2]);

/// For each end, its start and its end. Two such intervals meet if each starts before the other ends.
pub type Axis = [[Expr; 2]; 2];

impl Ends {
    pub fn as_first(self, expr: &Expr) -> Expr {
        expr.substitute(self.0[1], &self.0[0].expr())
    }

    pub fn exchanged(self, expr: &Expr) -> Expr {
        let Self([first, second]) = self;
        expr.substitute_all(&[(first, second.expr()), (second, first.expr())])
    }

    /// Intervals that meet wherever the conditions hold. The same one for both ends is best.
    pub fn axis(self, conditions: &[Condition]) -> Option<Axis> {
        let mut below = [Vec::new(), Vec::new()];
        for condition in conditions.iter().take_while(|condition| !condition.is_guard) {
            if let Some((relation @ (Relation::Lt | Relation::Le), a, b)) = condition.test.as_comparison() {
                let difference = Linear::difference(a, &b.offset((relation == Relation::Le).into()));
                for (lower, less, more) in implied(difference, 3).iter().filter_map(|it| self.apart(it)) {
                    below[lower].push([self.as_first(&less), self.as_first(&more)]);
                }
            }
        }
        let mut all = Vec::new();
        for [start, other_end] in &below[0] {
            for [other_start, end] in &below[1] {
                all.push([[start.clone(), end.clone()], [other_start.clone(), other_end.clone()]]);
            }
        }
        all.iter().find(|[a, b]| a == b).or(all.first()).cloned()
    }

    /// A difference as a value of one end less one of the other: the first of those ends, and both values.
    pub fn apart(self, difference: &Linear) -> Option<(usize, Expr, Expr)> {
        let (first, _) = difference.partition(|term| term.mentions(self.0[0]));
        let (second, _) = difference.partition(|term| term.mentions(self.0[1]));
        let weight = |side: &Linear| side.terms.iter().map(|(_, factor)| factor).sum::<i128>();
        let lower = usize::from(weight(&second) > weight(&first));
        let (less, more) = difference.partition(|term| term.mentions(self.0[lower]));
        let (less, more) = (less.expr(), more.negated().expr());
        (!less.mentions(self.0[1 - lower]) && !first.terms.is_empty() && !second.terms.is_empty())
            .then_some((lower, less, more))
    }
}

/// Sums that are negative if `sum` is, with some `max`, `min` and `abs` taken apart.
fn implied(sum: Linear, depth: usize) -> Vec<Linear> {
    for (term, factor) in sum.terms.iter().filter(|_| depth > 0) {
        let cases = match (unnamed(term).node(), *factor > 0) {
            (Node::Arith(Arith::Max, a, b), true) | (Node::Arith(Arith::Min, a, b), false) => {
                vec![a.clone(), b.clone()]
            }
            (Node::Unary(Unary::Abs, a), true) => vec![a.clone(), Expr::int(0).minus(a)],
            _ if unnamed(term) != *term => vec![unnamed(term)],
            _ => continue,
        };
        let with = |case: &Expr| {
            let mut other = sum.clone();
            other.terms.retain(|(own, _)| own != term);
            other.add(case, *factor);
            implied(other, depth - 1)
        };
        return [vec![sum.clone()], cases.iter().flat_map(with).gather()].concat();
    }
    vec![sum]
}
