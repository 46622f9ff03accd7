//! Ranks in a total order.

use crate::analysis::Facts;
use crate::analysis::shapes::Ranking;
use crate::model::{Characteristic, Expr, Node, Op, Relation};

/// The first rank of a total order is a minimum or a maximum.
pub fn restate(expr: &Expr, facts: &Facts) -> Option<Expr> {
    let Node::Measure(graph, Characteristic::Order { rank, default, value, equals }) = expr.node() else {
        return None;
    };
    let is_total = [default].into_iter().chain(equals).all(|part| facts.is_total(part));
    let ranking = Ranking::of(graph, value, facts).filter(|_| is_total)?;
    let Ranking { vertices, first, .. } = &ranking;
    Some(match equals {
        Some(wanted) if ranking.has_no_ties() => {
            let order = Characteristic::Order {
                rank: rank.clone(),
                default: default.clone(),
                value: value.clone(),
                equals: None,
            };
            Expr::from(Node::Measure(graph.clone(), order)).compare(Relation::Eq, wanted)
        }
        _ if rank.as_int() != Some(0) => return None,
        None if ranking.has_no_ties() => {
            Expr::pick(*first, vertices.clone(), ranking.value.clone(), default.clone())
        }
        None => Expr::pick(
            Op::First,
            ranking.with_key(vertices, &ranking.first_key()),
            ranking.value.clone(),
            default.clone(),
        ),
        Some(wanted) => {
            let by_default =
                Expr::and([Expr::any(vertices.clone()).not(), default.compare(Relation::Eq, wanted)]);
            Expr::or([by_default, ranking.has_value(&ranking.first_key(), wanted)])
        }
    })
}
