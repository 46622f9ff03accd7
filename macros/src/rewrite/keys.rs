//! Graphs and pairs of equal keys, as folds.

use crate::analysis::Facts;
use crate::analysis::shapes::{End, EqualKeys, Routes};
use crate::model::{Binder, Characteristic, Expr, Extreme, Fold, Graph, Node, Op, Reach, Relation};

/// It is asked from the top down, and again of its answer.
pub fn restate(expr: &Expr, facts: &Facts) -> Option<Expr> {
    match expr.node() {
        Node::Measure(graph, characteristic) => match EqualKeys::of_graph(graph, facts) {
            Some(shape) => count_of_keys(shape, characteristic),
            None => as_folds(graph, characteristic, facts),
        },
        Node::Compare(relation, a, b) => {
            no_repeat(*relation, a, b, facts).or_else(|| no_repeat(relation.flipped(), b, a, facts))
        }
        Node::Fold(Fold { op: Op::Any, over, .. }) => some_pair(over, facts),
        Node::Fold(Fold { op: Op::All, over, values }) => {
            let whole = over.unfiltered();
            let fails = over.such_that(values[0].not());
            some_pair(&fails, facts).map(|some| some.not()).or_else(|| {
                let needed = without_needless_test(&fails.filter, &facts.within(over))?;
                Some(Expr::all(whole, needed.not()))
            })
        }
        _ => None,
    }
}

fn count_of_keys(shape: EqualKeys, characteristic: &Characteristic) -> Option<Expr> {
    let EqualKeys::Clique(End { items, keys }, None) = shape else { return None };
    match characteristic {
        Characteristic::Ncc | Characteristic::Nscc => Some(Expr::fold(Op::CountDistinct, items, keys)),
        Characteristic::Nvertex => Some(Expr::count(items)),
        _ => None,
    }
}

/// No component has two vertices.
fn no_repeat(relation: Relation, size: &Expr, limit: &Expr, facts: &Facts) -> Option<Expr> {
    use Characteristic::{ComponentSize, StrongComponentSize};
    let Node::Measure(graph, ComponentSize(Extreme::Max) | StrongComponentSize(Extreme::Max)) = size.node()
    else {
        return None;
    };
    let EqualKeys::Clique(End { items, keys }, None | Some(Relation::Ne)) =
        EqualKeys::of_graph(graph, facts)?
    else {
        return None;
    };
    let distinct = Expr::fold(Op::Distinct, items, keys);
    match (relation, limit.as_int()?) {
        (Relation::Le, 1) | (Relation::Lt, 2) => Some(distinct),
        (Relation::Gt, 1) | (Relation::Ge, 2) => Some(distinct.not()),
        _ => None,
    }
}

/// Some two items have equal keys.
fn some_pair(over: &Binder, facts: &Facts) -> Option<Expr> {
    match EqualKeys::of_fold(&Fold { op: Op::Any, over: over.clone(), values: Vec::new() }, facts)? {
        EqualKeys::Clique(End { items, keys }, Some(Relation::Ne | Relation::Lt | Relation::Gt)) => {
            Some(Expr::fold(Op::Distinct, items, keys).not())
        }
        _ => None,
    }
}

/// `condition` without its test that some items exist, if the rest is false when they do not.
fn without_needless_test(condition: &Expr, facts: &Facts) -> Option<Expr> {
    let parts = condition.conjuncts();
    let is_needless = |test: &Expr| {
        let Node::Fold(Fold { op: Op::Any, over, .. }) = test.node() else { return false };
        let rest = parts.iter().filter(|part| *part != test);
        rest.map(|part| when_empty(part, over)).any(|part| !part.has_loop() && facts.proves(&part.not()))
    };
    let test = parts.iter().find(|part| is_needless(part)).filter(|_| facts.is_total(condition))?;
    Some(Expr::and(parts.iter().filter(|part| *part != test).cloned()))
}

/// `expr`, given that `empty` has no item.
fn when_empty(expr: &Expr, empty: &Binder) -> Expr {
    match expr.node() {
        _ if !expr.has_loop() => expr.clone(),
        Node::Fold(Fold { op: Op::Count | Op::Sum | Op::CountDistinct, over, .. })
            if Expr::covering(over, &[]).same(&Expr::covering(empty, &[])) =>
        {
            Expr::int(0)
        }
        _ => expr.rewrite(&mut |child: &Expr| when_empty(child, empty)),
    }
}

/// In a product each vertex is only a source or only a sink, so these figures need no graph algorithm.
fn as_folds(graph: &Graph, characteristic: &Characteristic, facts: &Facts) -> Option<Expr> {
    let [arcs] = graph.arcs.as_slice() else { return None };
    if arcs.from == arcs.to || !matches!(arcs.reach, Reach::Pairs(_)) || Routes::are_listed(graph, facts) {
        return None;
    }
    let around = |forward: bool| {
        let vertices = graph.sides[if forward { arcs.from } else { arcs.to }].binder();
        let neighbours = arcs.neighbours(&graph.sides, &vertices.var.expr(), forward);
        (vertices, neighbours)
    };
    let touched =
        |(vertices, neighbours): (Binder, Binder)| Expr::count(vertices.such_that(Expr::any(neighbours)));
    let busiest =
        |(vertices, neighbours)| Expr::pick(Op::Max, vertices, Expr::count(neighbours), Expr::int(0));
    let folds = match characteristic {
        Characteristic::Nsource => touched(around(true)),
        Characteristic::Nsink => touched(around(false)),
        Characteristic::Nvertex | Characteristic::Nscc => touched(around(true)).plus(&touched(around(false))),
        Characteristic::OutDegree(Extreme::Max) => busiest(around(true)),
        Characteristic::InDegree(Extreme::Max) => busiest(around(false)),
        _ => return None,
    };
    facts.is_total(&folds).then_some(folds)
}
