//! The sets of vertices that `cc` and `path_length` generate.

use super::digraphs::{digraph, on_boxes, on_intervals, vertices};
use super::figures::{Method, searches_from_each, side_range, work};
use crate::analysis::shapes::{Line, Routes};
use crate::model::{Characteristic, Expr, Graph, Node, Query, Table};
use crate::plan::{Constant, Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// The components of a path or a chain, unless one may wrap round.
pub fn of_runs(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query @ (Query::Rows | Query::Members(_) | Query::Member(_)), arguments) =
        expr.node()
    else {
        return None;
    };
    let Table::Components(graph) = &**table else { return None };
    let line = Line::of(graph, context.facts).filter(|line| line.closed.is_none())?;
    let links = Term::in_blocks(&line.all_but_last(), Term::lane(&line.link));
    let loops = Term::in_blocks(&line.items, Term::lane(&line.has_loop));
    let runs = Kernel::RunList.over(&line.items, [Term::bound(&line.items.end), links, loops]).once();
    Some(ask(&runs, graph, query, arguments).into())
}

pub fn of_graph(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let (graph, sets) = match &**table {
        Table::Components(graph) => (graph, components(graph, context)),
        Table::Paths(graph, length) => (graph, paths(graph, length, context)),
        _ => return None,
    };
    let Query::Figure(characteristic) = query else {
        return Some(ask(&sets, graph, query, arguments).into());
    };
    let (wanted, routes) =
        (std::slice::from_ref(characteristic), Routes::of(graph, context.facts_for_shapes()));
    let operands = [
        sets,
        digraph(&routes, searches_from_each(wanted), context),
        work(wanted),
        Constant::OfGraph(characteristic.clone()).into(),
    ];
    let figures = Kernel::ComponentFigures.over(&vertices(&routes), operands).once();
    Some(figures.ask(Kernel::Get, arguments.iter().map(Term::position)).into())
}

fn ask(sets: &Term, graph: &Graph, query: &Query, arguments: &[Expr]) -> Term {
    let (question, side) = match (query, graph.sides.len()) {
        (Query::Members(_), 1) => (Kernel::SetSize, None),
        (Query::Member(_), 1) => (Kernel::SetMember, None),
        (Query::Members(side), _) => (Kernel::SetSizeInSide, Some(*side)),
        (Query::Member(side), _) => (Kernel::SetMemberInSide, Some(*side)),
        _ => (Kernel::SetCount, None),
    };
    let range = side.into_iter().flat_map(|side| side_range(graph, side));
    Kernel::Size.of([sets.ask(question, arguments.iter().map(Term::position).chain(range))])
}

fn components(graph: &Graph, context: &Context<'_>) -> Term {
    let general =
        |routes: &Routes| Kernel::ComponentsOf.over(&vertices(routes), [digraph(routes, false, context)]);
    match Method::of(graph, &Characteristic::Ncc, context.facts_for_shapes()) {
        Method::Intervals(boxes) => on_intervals(Kernel::IntervalComponents, &boxes),
        Method::Boxes(boxes) if boxes.has_one_axis() => on_boxes(Kernel::SweptComponents, &boxes, []),
        Method::Boxes(boxes) => on_boxes(Kernel::BoxComponents, &boxes, []),
        Method::General(routes) | Method::Reversed(routes) => general(&routes),
        Method::Runs(_) => general(&Routes::of(graph, Some(context.facts))),
    }
    .once()
}

pub fn paths(graph: &Graph, length: &Expr, context: &Context<'_>) -> Term {
    let routes = Routes::of(graph, context.facts_for_shapes());
    Kernel::Paths
        .over(&vertices(&routes), [digraph(&routes, false, context), Kernel::Exact.of([Term::value(length)])])
        .once()
}
