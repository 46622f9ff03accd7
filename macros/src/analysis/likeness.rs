//! Whether two conditions mean the same, up to the order of operands and to keys that they equate.

use crate::model::{Arcs, Arith, Expr, Fold, Gather, Linear, Mapped, Node, Relation, Unary};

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
                    parts.map(|part| part.substitute(over.var, &first.over.var.expr())).gather()
                };
                let (xs, ys) = (parts(first), parts(second));
                xs.len() == ys.len() && xs.iter().zip(&ys).all(|(x, y)| equivalent(x, y))
            }
            (Node::Arith(Arith::Add | Arith::Sub, ..), _) | (_, Node::Arith(Arith::Add | Arith::Sub, ..)) => {
                same_sum(&Linear::of(x), &Linear::of(y))
            }
            // A negated `all` becomes an `any`, but not the other way round.
            (Node::Not(negated), Node::Fold(_)) => negated.same(&y.not()),
            (Node::Fold(_), Node::Not(_)) => equivalent(y, x),
            _ => false,
        }
}

/// Whether each is like one of the others. No pair is compared twice, which nesting would compound.
pub fn same_set(xs: &[Expr], ys: &[Expr]) -> bool {
    let mut is_matched = vec![false; ys.len()];
    let mut has_match = |x: &Expr| {
        let matches = ys.iter().zip(&mut is_matched).filter(|(y, _)| equivalent(x, y));
        matches.map(|(_, is_matched)| *is_matched = true).count() > 0
    };
    xs.iter().all(&mut has_match) && !is_matched.contains(&false)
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

/// Whether its form shows that `condition` never holds.
pub(super) fn is_contradictory(condition: &Expr) -> bool {
    match (condition.node(), condition.as_comparison()) {
        (Node::Bool(value), _) => !value,
        (Node::Or(parts), _) => parts.iter().all(is_contradictory),
        (Node::And(parts), _) => parts.iter().enumerate().any(|(nth, part)| {
            let opposite = part.not();
            is_contradictory(part) || parts[..nth].iter().any(|earlier| equivalent(earlier, &opposite))
        }),
        (_, Some((relation, a, b))) => !relation.holds(0, 0) && equivalent(a, b),
        _ => false,
    }
}

/// The condition on an arc, taken apart.
pub(super) struct Ends<'a> {
    arcs: &'a Arcs,
    /// Each `k` for which it asks `k(a) == k(b)`, as `k(a)` and `k(b)`.
    keys: Vec<(Expr, Expr)>,
    others: Vec<Expr>,
}

impl<'a> Ends<'a> {
    pub(super) fn of(arcs: &'a Arcs) -> Self {
        let mut ends = Self { arcs, keys: Vec::new(), others: Vec::new() };
        for part in arcs.condition.conjuncts() {
            match ends.compared_key(&part) {
                Some((Relation::Eq, key)) => ends.keys.push(key),
                _ => ends.others.push(part),
            }
        }
        ends
    }

    /// Reads `condition` as a comparison of `k(a)` with `k(b)`, in either order.
    fn compared_key(&self, condition: &Expr) -> Option<(Relation, (Expr, Expr))> {
        let Arcs { a, b, .. } = *self.arcs;
        let (relation, x, y) = condition.as_comparison()?;
        let (of_a, of_b) = if x.mentions(b) { (y, x) } else { (x, y) };
        let is_key = !of_a.mentions(b) && equivalent(&of_a.substitute(a, &b.expr()), of_b);
        is_key.then(|| (relation, (of_a.clone(), of_b.clone())))
    }

    pub(super) fn orders_a_key(&self) -> bool {
        self.others.iter().any(|part| matches!(self.compared_key(part), Some((Relation::Lt, _))))
    }

    /// Whether all else that it asks concerns one end alone.
    pub(super) fn only_equates_keys(&self) -> bool {
        self.others.iter().all(|part| !(part.mentions(self.arcs.a) && part.mentions(self.arcs.b)))
    }

    /// Whether `condition`, on the same two ends, holds on every arc.
    pub(super) fn implies(&self, condition: &Expr) -> bool {
        let known: Vec<Expr> = self.others.mapped(|part| self.with_keys_of_a(part));
        self.with_keys_of_a(condition)
            .conjuncts()
            .iter()
            .all(|part| is_contradictory(&part.not()) || known.iter().any(|fact| equivalent(fact, part)))
    }

    /// Whether `back` holds on the reverse of every arc.
    pub(super) fn is_mirrored_by(&self, back: &Arcs) -> bool {
        self.implies(&back.between(&self.arcs.b.expr(), &self.arcs.a.expr()))
    }

    fn with_keys_of_a(&self, expr: &Expr) -> Expr {
        match self.keys.iter().find(|(_, of_b)| of_b.same(expr)) {
            Some((of_a, _)) => of_a.clone(),
            None if self.keys.is_empty() || !expr.mentions(self.arcs.b) => expr.clone(),
            None => expr.rewrite(&mut |part: &Expr| self.with_keys_of_a(part)),
        }
    }
}
