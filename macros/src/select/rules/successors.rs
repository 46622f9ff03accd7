//! A fold over the neighbours of a vertex, in a graph that is given as a list of edges.

use std::rc::Rc;

use super::digraphs::digraph;
use crate::analysis::shapes::{Route, Routes, is_readable, universe};
use crate::analysis::{Reckoning, Sizes, growth};
use crate::model::{Arcs, Binder, Expr, Fold, Graph, Mapped, Node, Query, Reach, Side, Table};
use crate::plan::{Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// The filter asks for an edge between the item and the vertex of a loop around.
pub fn of_vertex(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| fold.over.filter.has_loop() && !context.is_short(&fold.over))?;
    let mut around = context.scopes.loops_inside(0).filter(|outer| fold.over.filter.mentions(outer.var));
    around
        .find_map(|outer| over_successors(fold, outer, context))
        .map(|fold| Term::value(&Node::Fold(fold).into()).into())
}

fn over_successors(Fold { op, over, values }: &Fold, outer: &Binder, context: &Context<'_>) -> Option<Fold> {
    let (facts, mut conditions) = (context.facts, over.filter.conjuncts());
    let inside = facts.within(over);
    let rest = conditions.split_off(conditions.iter().take_while(|part| inside.is_total(part)).count());
    let condition = [Expr::and(conditions)];
    let (start, end) = universe(over, &condition, &[outer.var], facts)?;
    if [&start, &outer.start].iter().any(|start| start.as_int() != Some(0))
        || !is_readable(&condition, outer.var, (&outer.start, &outer.end), &inside)
    {
        return None;
    }
    let is_whole = (&start, &end) == (&over.start, &over.end);
    let in_range = (!is_whole).then(|| over.contains(&over.var.expr()));
    let condition = Expr::and(in_range.into_iter().chain(condition));
    let arcs = Arcs { from: 0, to: 1, reach: Reach::Pairs(None), a: outer.var, b: over.var, condition };
    let sides = [outer.end.clone(), end].mapped(|len| Side { len, of: None }).into();
    let graph = Rc::new(Graph { sides, arcs: vec![arcs], generators: Vec::new() });
    let routes = Routes::of(&graph, Some(facts));
    most_arcs(&routes, context)?;
    let table = Rc::new(Table::Successors(graph));
    if routes.routes.iter().all(|route| route.slots.is_none()) || !context.is_repeated(&table.key()) {
        return None;
    }
    let members = Binder::up_to(&Expr::entry(&table, Query::Members(1), vec![outer.var.expr()]));
    let position = Expr::entry(&table, Query::Member(1), vec![outer.var.expr(), members.var.expr()]);
    let there = |expr: &Expr| expr.substitute(over.var, &position);
    Some(Fold { op: *op, over: members.such_that(there(&Expr::and(rest))), values: values.mapped(there) })
}

/// A bound on the number of arcs, if each route has one for each vertex or for each edge at most.
fn most_arcs(routes: &Routes, context: &Context<'_>) -> Option<Expr> {
    let sizes = Sizes::new(context.params, context.facts);
    let most = |Route { a, slots, .. }: &Route| {
        let Some(slots) = slots else { return Some(a.end.clone()) };
        let Node::Entry(table, ..) = slots.end.node() else { return None };
        let Table::Groups { over: edges, .. } = &**table else { return None };
        let [alone, both] =
            [vec![a], vec![a, slots]].mapped(|loops| growth(loops, &sizes, Reckoning::RangesAsSizes));
        (both.degree <= alone.degree.max(1) && alone.degree > 0).then(|| edges.end.clone())
    };
    routes.routes.iter().try_fold(Expr::int(0), |sum, route| Some(sum.plus(&most(route)?)))
}

/// The questions that a table of successors answers.
pub fn entry(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let Table::Successors(graph) = &**table else { return None };
    let question = match query {
        Query::Whole => {
            let (routes, sources) = (Routes::of(graph, Some(context.facts)), &graph.sides[0].len);
            let arcs = most_arcs(&routes, context).unwrap_or_else(|| sources.times(&graph.sides[1].len));
            let sizes = [sources, &arcs].mapped(|len| vec![Binder::up_to(len)]).into();
            return Some(
                Kernel::Successors
                    .sized(sizes, [Term::bound(sources), digraph(&routes, false, context)])
                    .into(),
            );
        }
        Query::Members(_) => Kernel::SetSize,
        _ => Kernel::SetMember,
    };
    let whole = Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    Some(Kernel::Size.of([whole.ask(question, arguments.iter().map(Term::position))]).into())
}
