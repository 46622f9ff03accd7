//! Whether two conditions mean the same, up to the order of operands and to keys that they equate.

use super::{Arcs, Arith, Expr, Node, Relation, Unary};

/// Whether the two have the same value wherever both are defined.
pub(super) fn alike(x: &Expr, y: &Expr) -> bool {
    let pairwise = |[a, b]: [&Expr; 2], [c, d]: [&Expr; 2], commutes: bool| {
        alike(a, c) && alike(b, d) || commutes && alike(a, d) && alike(b, c)
    };
    if let (Some((first, a, b)), Some((second, c, d))) = (x.as_comparison(), y.as_comparison()) {
        return first == second && pairwise([a, b], [c, d], first == first.flipped());
    }
    match (x.node(), y.node()) {
        (Node::And(xs), Node::And(ys)) | (Node::Or(xs), Node::Or(ys)) => same_set(xs, ys),
        (Node::Not(a), Node::Not(b)) => alike(a, b),
        (Node::Arith(first, a, b), Node::Arith(second, c, d)) => {
            let commutes = matches!(first, Arith::Add | Arith::Mul | Arith::Min | Arith::Max);
            first == second && pairwise([a, b], [c, d], commutes)
        }
        (Node::Unary(first, a), Node::Unary(second, b)) if first == second => {
            match (first, a.node(), b.node()) {
                (Unary::Abs, Node::Arith(Arith::Sub, a, b), Node::Arith(Arith::Sub, c, d)) => {
                    pairwise([a, b], [c, d], true)
                }
                _ => alike(a, b),
            }
        }
        // A negated `all` becomes an `any`, but not the other way round.
        (Node::Not(a), Node::Fold(_)) => a.same(&y.not()),
        (Node::Fold(_), Node::Not(_)) => alike(y, x),
        _ => x.same(y),
    }
}

/// Whether each is like one of the others. No pair is compared twice, which nesting would compound.
fn same_set(xs: &[Expr], ys: &[Expr]) -> bool {
    let mut is_matched = vec![false; ys.len()];
    let mut has_match = |x: &Expr| {
        let matches = ys.iter().zip(&mut is_matched).filter(|(y, _)| alike(x, y));
        matches.map(|(_, is_matched)| *is_matched = true).count() > 0
    };
    xs.iter().all(&mut has_match) && !is_matched.contains(&false)
}

/// Whether its form shows that `condition` never holds.
pub(super) fn is_contradictory(condition: &Expr) -> bool {
    match (condition.node(), condition.as_comparison()) {
        (Node::Bool(value), _) => !value,
        (Node::Or(parts), _) => parts.iter().all(is_contradictory),
        (Node::And(parts), _) => parts.iter().enumerate().any(|(nth, part)| {
            let opposite = part.not();
            is_contradictory(part) || parts[..nth].iter().any(|earlier| alike(earlier, &opposite))
        }),
        (_, Some((relation, a, b))) => !relation.holds(0, 0) && alike(a, b),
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
        let is_key = !of_a.mentions(b) && alike(&of_a.substitute(a, &b.expr()), of_b);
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
        let known: Vec<Expr> = self.others.iter().map(|part| self.with_keys_of_a(part)).collect();
        self.with_keys_of_a(condition)
            .conjuncts()
            .iter()
            .all(|part| is_contradictory(&part.not()) || known.iter().any(|fact| alike(fact, part)))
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
