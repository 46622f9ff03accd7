//! Recognises a condition on two items that only equates their keys.

use super::filter::{is_equal, separate};
use super::pairs::Pairs;
use crate::analysis::Facts;
use crate::model::{Binder, Expr, Fold, Graph, Mapped, Node, Reach, Relation, Var};

/// One end of an arc: the items that may stand there, from position 0, and their keys.
pub struct End {
    pub items: Binder,
    pub keys: Vec<Expr>,
}

pub enum EqualKeys {
    /// The ends are in two collections.
    Product([End; 2]),
    /// One collection with one filter. The positions of the ends are so related.
    Clique(End, Option<Relation>),
    /// One collection, with a condition for starting an arc and another for ending one.
    Mixed(End, [Expr; 2]),
}

impl EqualKeys {
    pub fn of_graph(graph: &Graph, facts: &Facts) -> Option<Self> {
        let [arcs] = graph.arcs.as_slice() else { return None };
        let Reach::Pairs(relation) = arcs.reach else { return None };
        let binder = |side: usize, var| Binder { var, ..graph.sides[side].binder() };
        let ends = ends([binder(arcs.from, arcs.a), binder(arcs.to, arcs.b)], &arcs.condition, facts)?;
        match (graph.sides.len(), arcs.from, arcs.to, relation) {
            (1, ..) => Self::within_one(ends, relation),
            (2, 0, 1, None) => Some(Self::Product(ends)),
            _ => None,
        }
    }

    /// The same of two nested loops over one collection.
    pub fn of_fold(fold: &Fold, facts: &Facts) -> Option<Self> {
        let Pairs { a, b, relation, condition } = Pairs::of_fold(fold, facts)?;
        Self::within_one(ends([a, b], &condition, facts)?, relation)
    }

    fn within_one([tail, head]: [End; 2], relation: Option<Relation>) -> Option<Self> {
        let renamed = |expr: &Expr| expr.substitute(head.items.var, &tail.items.var.expr());
        if !tail.keys.iter().zip(&head.keys).all(|(key, other)| is_equal(key, &renamed(other))) {
            return None;
        }
        let filters = [tail.items.filter.clone(), renamed(&head.items.filter)];
        // A condition on the key holds at both ends of an arc if it holds at one.
        let is_on_keys = |condition: &Expr| !depends_beyond(condition, &tail.keys, tail.items.var);
        let is_shared = |condition: &Expr| {
            is_on_keys(condition)
                || filters.iter().all(|filter| filter.conjuncts().iter().any(|part| part.same(condition)))
        };
        let mut conditions: Vec<Expr> = Vec::new();
        for condition in filters.iter().flat_map(Expr::conjuncts) {
            if !conditions.iter().any(|known| known.same(&condition)) {
                conditions.push(condition);
            }
        }
        let with = |filter| End { items: Binder { filter, ..tail.items.clone() }, keys: tail.keys.clone() };
        if conditions.iter().all(is_shared) {
            return Some(Self::Clique(with(Expr::and(conditions)), relation));
        }
        relation.is_none().then(|| Self::Mixed(with(Expr::or(filters.clone())), filters.clone()))
    }
}

/// Whether `expr` depends on `var` other than through `keys`.
fn depends_beyond(expr: &Expr, keys: &[Expr], var: Var) -> bool {
    match expr.node() {
        _ if !expr.mentions(var) || keys.iter().any(|key| key.same(expr)) => false,
        Node::Var(_) => true,
        _ => expr.children().iter().any(|child| depends_beyond(child, keys, var)),
    }
}

fn ends([a, b]: [Binder; 2], condition: &Expr, facts: &Facts) -> Option<[End; 2]> {
    let (tail, head) = (a.var, b.var);

    if !facts.is_total(&Expr::covering(&a, &[Expr::covering(&b, std::slice::from_ref(condition))])) {
        return None;
    }
    let mut ends = [a, b].mapped(|items| End { items, keys: Vec::new() });
    for part in condition.conjuncts() {
        if !part.mentions(head) || !part.mentions(tail) {
            let end = &mut ends[usize::from(part.mentions(head))];
            end.items = end.items.such_that(part);
            continue;
        }
        let keys = match part.as_comparison()? {
            (Relation::Eq, x, y) | (Relation::Eq, y, x) if !x.mentions(head) && !y.mentions(tail) => {
                [x.clone(), y.clone()]
            }
            (Relation::Eq, ..) => separate(&part, tail, &[head]).map(|(x, _, y)| [x, y])?,
            _ => return None,
        };
        ends.iter_mut().zip(keys).for_each(|(end, key)| end.keys.push(key));
    }
    ends.iter_mut().filter(|end| end.keys.is_empty()).for_each(|end| end.keys.push(Expr::int(0)));
    Some(ends)
}
