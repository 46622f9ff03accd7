//! Takes a condition on an arc apart, by the end that each term is of.

use crate::analysis::same_sum;
use crate::model::{Linear, Var};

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
