//! Bounds on a distance.

use crate::analysis::negative;
use crate::model::{Arith, Expr, Gather, Node, Relation, Unary};

/// Writes an inequality that has an `abs`, `min` or `max` of both sides as several that have none, and that must all hold.
pub fn plain_bounds(condition: &Expr, is_of_both: &dyn Fn(&Expr) -> bool) -> Vec<Expr> {
    let cases = |(term, factor): &(Expr, i128)| match (term.node(), *factor) {
        _ if !is_of_both(term) => None,
        (Node::Unary(Unary::Abs, inner), 1) => Some([(inner.clone(), 1), (inner.clone(), -1)]),
        (Node::Arith(Arith::Max, a, b), 1) | (Node::Arith(Arith::Min, a, b), -1) => {
            Some([(a.clone(), *factor), (b.clone(), *factor)])
        }
        _ => None,
    };
    let sum = negative(condition).filter(|sum| sum.terms.len() <= 4).unwrap_or_default();
    let Some((nth, cases)) = sum.terms.iter().enumerate().find_map(|(nth, term)| Some((nth, cases(term)?)))
    else {
        return vec![condition.clone()];
    };
    let replaced = |(term, factor): (Expr, i128)| {
        let mut case = sum.clone();
        case.terms.remove(nth);
        case.add(&term, factor);
        plain_bounds(&case.expr().compare(Relation::Lt, &Expr::int(0)), is_of_both)
    };
    cases.into_iter().flat_map(replaced).gather()
}
