//! `order` and `path_from_to`, which read an attribute of the vertices.

use super::digraphs::digraph;
use crate::analysis::shapes::{Ranking, Routes};
use crate::model::{Attribute, Binder, Characteristic, Expr, Graph, Mapped, Node, Op, Relation};
use crate::plan::{Kernel, Sort, Step, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// A rank in a total order.
pub fn selected(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, Characteristic::Order { rank, default, value, equals }) = expr.node() else {
        return None;
    };
    let ranking @ Ranking { vertices, key, value, first } = &Ranking::of(graph, value, context.facts)?;
    let operands = [
        Term::bound(&vertices.end),
        Kernel::Exact.of([Term::value(rank)]),
        Term::flag(*first == Op::Max),
        Term::key(vertices, key),
    ];
    let (found, position) =
        (Step::new(Sort::Other, Kernel::Select.over(vertices, operands)), Binder::up_to(&vertices.end));
    let there = |part: &Expr| part.substitute(vertices.var, &position.var.expr());
    let read = equals.as_ref().map_or_else(|| there(value), |wanted| ranking.has_value(&there(key), wanted));
    let answer =
        found.name().ask(Kernel::Map, [Term::at(std::slice::from_ref(&position), Term::value(&read))]);
    Some(or_default(answer, default, equals.as_ref()).after([found]).branch().into())
}

/// A rank in any graph.
pub fn layered(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, Characteristic::Order { rank, default, value, equals }) = expr.node() else {
        return None;
    };
    let (vertices, value) = attribute(graph, value);
    let digraph = digraph(&Routes::of(graph, context.facts_for_shapes()), false, context);
    let layer = Step::new(
        Sort::Other,
        Kernel::Ranked.over(&vertices, [digraph, Kernel::Exact.of([Term::value(rank)])]),
    );
    let answer = match equals {
        Some(wanted) => Kernel::AnyVertex
            .of([layer.name(), Term::each(&vertices, Term::value(&value.compare(Relation::Eq, wanted)))]),
        None => Kernel::FirstVertex
            .of([layer.name()])
            .ask(Kernel::Map, [Term::at(std::slice::from_ref(&vertices), Term::value(&value))]),
    };
    Some(or_default(answer, default, equals.as_ref()).after([layer]).branch().into())
}

/// `answer` if some vertex has the rank, and else what the default gives.
fn or_default(answer: Term, default: &Expr, equals: Option<&Expr>) -> Term {
    let answer = Step::new(Sort::Other, answer);
    match equals {
        Some(wanted) => answer
            .name()
            .ask(Kernel::UnwrapOrElse, [Term::at(&[], Term::value(&default.compare(Relation::Eq, wanted)))]),
        None => answer.name().or_else(Term::value(default)),
    }
    .after([answer])
}

/// The vertices of all sides, and the attribute of one.
fn attribute(graph: &Graph, value: &Attribute) -> (Binder, Expr) {
    let vertices = Binder::up_to(&graph.order());
    let (vertex, split) = (vertices.var.expr(), &graph.sides[0].len);
    let first = value.by_side[0].substitute(value.var, &vertex);
    let value = match value.by_side.get(1) {
        Some(second) => vertex
            .compare(Relation::Lt, split)
            .guard(&first, &second.substitute(value.var, &vertex.minus(split))),
        None => first,
    };
    (vertices, value)
}

pub fn path_from_to(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, Characteristic::PathFromTo { value, from, to }) = expr.node() else {
        return None;
    };
    let (vertices, value) = attribute(graph, value);
    let side = Binder { var: vertices.var, ..graph.sides[0].binder() };
    let has_one_origin =
        graph.sides.len() == 1 && context.facts.is_distinct(&side, std::slice::from_ref(&value));
    let digraph = digraph(&Routes::of(graph, context.facts_for_shapes()), !has_one_origin, context);
    let role = Term::Tuple([from, to].mapped(|end| Term::value(&value.compare(Relation::Eq, end))).into());
    let figure =
        Kernel::PathFromTo.over(&vertices, [digraph, Term::each_with_scratch(&vertices, role).borrowed()]);
    Some(figure.ask(Kernel::Get, []).into())
}
