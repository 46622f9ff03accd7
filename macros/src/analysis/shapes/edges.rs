//! A graph that is given as a list of edges.

use super::keyed::Keyed;
use crate::analysis::Facts;
use crate::model::{Arith, Binder, Expr, Gather, Node, PushAll, Relation, Var};

/// How many times a filter may be split at an `||`.
const MOST_SPLITS: usize = 3;

/// Loops that between them visit the items of `edges`, each over the edges that one key of the vertex `a` finds.
/// The filter must be total.
pub fn edges_at(edges: &Binder, [a, b]: [Var; 2], facts: &Facts) -> Option<Vec<Binder>> {
    let filter = Expr::and(edges.filter.conjuncts().into_iter().chain(either_way(&edges.filter)));
    cases(&Binder { filter, ..edges.clone() }, [a, b], facts, MOST_SPLITS)
}

fn cases(edges: &Binder, [a, b]: [Var; 2], facts: &Facts, splits: usize) -> Option<Vec<Binder>> {
    let conditions = edges.filter.conjuncts();
    let with = |conditions: Vec<Expr>| Binder { filter: Expr::and(conditions), ..edges.clone() };
    let (of_b, others): (Vec<Expr>, Vec<Expr>) =
        conditions.iter().cloned().gather_apart(|part| part.mentions(b));
    if let Some(keyed) = Keyed::of(&with(others), &[a, b], facts) {
        let (members, of_b) = keyed.members(&keyed.row, &of_b);
        return Some(vec![members.such_that(Expr::and(of_b))]);
    }
    let nth = conditions.iter().position(|part| matches!(part.node(), Node::Or(_)) && part.mentions(a))?;
    let mut found = Vec::new();
    for case in conditions[nth].disjuncts() {
        let conditions = [&conditions[..nth], &[case], &conditions[nth + 1..]].concat();
        found.push_all(cases(&with(conditions), [a, b], facts, splits.checked_sub(1)?)?);
    }
    Some(found)
}

/// What follows from `min(p, q) == x && max(p, q) == y`, the usual way to ask for an edge without a direction.
fn either_way(filter: &Expr) -> Option<Expr> {
    let equalities = filter.conjuncts().into_iter().filter_map(|part| match part.node() {
        Node::Compare(Relation::Eq, a, b) => Some([(a.clone(), b.clone()), (b.clone(), a.clone())]),
        _ => None,
    });
    let equalities: Vec<(Expr, Expr)> = equalities.flatten().gather();
    let extreme = |wanted: Arith| {
        equalities.iter().find_map(|(side, value)| match side.node() {
            Node::Arith(op, p, q) if *op == wanted => Some(([p, q], value)),
            _ => None,
        })
    };
    let (([p, q], x), (again, y)) = (extreme(Arith::Min)?, extreme(Arith::Max)?);
    let both = |p: &Expr, q: &Expr| Expr::and([p.compare(Relation::Eq, x), q.compare(Relation::Eq, y)]);
    (again == [p, q] || again == [q, p]).then(|| Expr::or([both(p, q), both(q, p)]))
}
