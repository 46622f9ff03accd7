//! Reads conditions whatever the order of their operands.

use crate::model::{Arith, Expr, Fold, Linear, Node, Relation, Unary, Var};

/// Whether two total expressions are equal by the commutative laws.
pub fn equivalent(x: &Expr, y: &Expr) -> bool {
    x.same(y)
        || match (x.node(), y.node()) {
            (Node::And(xs), Node::And(ys)) | (Node::Or(xs), Node::Or(ys)) => same_set(xs, ys),
            (Node::Not(x), Node::Not(y)) => equivalent(x, y),
            (Node::Compare(first @ (Relation::Eq | Relation::Ne), a, b), Node::Compare(second, c, d)) => {
                first == second && same_magnitude(&Linear::difference(a, b), &Linear::difference(c, d))
            }
            (Node::Compare(..), Node::Compare(..)) => {
                negative(x).zip(negative(y)).is_some_and(|(x, y)| same_sum(&x, &y))
            }
            (Node::Unary(Unary::Abs, x), Node::Unary(Unary::Abs, y)) => {
                same_magnitude(&Linear::of(x), &Linear::of(y))
            }
            (
                Node::Arith(first @ (Arith::Min | Arith::Max | Arith::Mul), a, b),
                Node::Arith(second, c, d),
            ) => first == second && same_set(&[a.clone(), b.clone()], &[c.clone(), d.clone()]),
            (Node::Fold(first), Node::Fold(second)) if first.op == second.op => {
                let parts = |Fold { over, values, .. }: &Fold| {
                    let parts = [&over.start, &over.end, &over.filter].into_iter().chain(values);
                    parts.map(|part| part.substitute(over.var, &first.over.var.expr())).collect::<Vec<_>>()
                };
                let (xs, ys) = (parts(first), parts(second));
                xs.len() == ys.len() && xs.iter().zip(&ys).all(|(x, y)| equivalent(x, y))
            }
            _ => false,
        }
}

pub fn same_set(xs: &[Expr], ys: &[Expr]) -> bool {
    xs.iter().all(|x| is_among(x, ys)) && ys.iter().all(|y| is_among(y, xs))
}

pub fn is_among(x: &Expr, ys: &[Expr]) -> bool {
    ys.iter().any(|y| equivalent(x, y))
}

pub fn same_sum(x: &Linear, y: &Linear) -> bool {
    let within = |x: &Linear, y: &Linear| {
        x.terms
            .iter()
            .all(|(term, factor)| y.terms.iter().any(|(other, by)| by == factor && equivalent(term, other)))
    };
    x.constant == y.constant && x.terms.len() == y.terms.len() && within(x, y) && within(y, x)
}

pub fn same_magnitude(x: &Linear, y: &Linear) -> bool {
    same_sum(x, y) || same_sum(x, &y.negated())
}

/// The sum that an inequality says is below 0.
pub fn negative(condition: &Expr) -> Option<Linear> {
    match condition.as_comparison()? {
        (Relation::Lt, a, b) => Some(Linear::difference(a, b)),
        (Relation::Le, a, b) => Some(Linear::difference(a, &b.offset(1))),
        _ => None,
    }
}

/// A sum as what it takes from either end of an arc, and from neither.
pub struct Parted {
    /// Both are written as expressions of the first end.
    pub ends: [Linear; 2],
    pub rest: Linear,
}

impl Parted {
    pub fn of(sum: &Linear, [a, b]: [Var; 2]) -> Option<Self> {
        let (of_a, others) = sum.partition(|term| term.mentions(a));
        let (of_b, rest) = others.partition(|term| term.mentions(b));
        let is_parted = !of_a.terms.is_empty() && !of_b.terms.is_empty() && !of_a.expr().mentions(b);
        is_parted.then(|| Self { ends: [of_a, Linear::of(&of_b.expr().substitute(b, &a.expr()))], rest })
    }

    /// `k`, if the sum is `k(a) - k(b)`.
    pub fn key(&self) -> Option<&Linear> {
        let is_difference = same_sum(&self.ends[0], &self.ends[1].negated()) && self.rest.terms.is_empty();
        is_difference.then_some(&self.ends[0])
    }
}
