//! The sets of vertices that `cc` and `path_length` generate.

use std::rc::Rc;

use super::boxes::Boxes;
use super::figures::{cost_of_arc, flags, reversed};
use super::pairs::Pairs;
use super::routes::Routes;
use super::runs::Line;
use super::{Code, Planner, order_of, side_range};
use crate::model::{Binder, Characteristic, Expr, Fold, Graph, Node, Op, Query, Table, Unary};
use crate::plan::Cost;

pub fn entry(planner: &mut Planner<'_>, table: &Rc<Table>, query: &Query, arguments: &[Expr]) -> Code {
    let (Table::Components(graph) | Table::Paths(graph, _)) = &**table else { return Code::Int(0) };

    let mut arguments: Vec<Code> = arguments.iter().map(|argument| planner.position(argument)).collect();
    let method = match (query, graph.sides.len()) {
        (Query::Figure(characteristic), _) => {
            return figures(planner, table, graph, characteristic).method("get", arguments);
        }
        (Query::Members(_), 1) => "size",
        (Query::Member(_), 1) => "member",
        (Query::Members(side) | Query::Member(side), _) => {
            arguments.extend(side_range(planner, graph, *side));
            if matches!(query, Query::Members(_)) { "count_in" } else { "member_in" }
        }
        _ => "count",
    };
    let runs = Line::of(graph, &planner.facts)
        .filter(|_| !planner.literal && matches!(**table, Table::Components(_)));
    let sets = match runs {
        Some(line) => planner.hoisted("runs", &[table.key()], |planner| {
            planner.attempt(|planner| line.list(planner)).unwrap_or_else(|| sets(planner, table, graph))
        }),
        None => sets(planner, table, graph),
    };
    sets.method(method, arguments).sized()
}

fn routes(planner: &Planner<'_>, graph: &Graph) -> Routes {
    Routes::of(graph, (!planner.literal).then_some(&planner.facts))
}

/// A `graph::Components` or a `graph::Paths`.
fn sets(planner: &mut Planner<'_>, table: &Rc<Table>, graph: &Graph) -> Code {
    planner.hoisted("sets of vertices", &[table.key()], |planner| match &**table {
        Table::Paths(_, length) => {
            planner.reserve_for("graph::paths_words", &order_of(graph));
            let length = Code::call("exact::Num::get", [planner.value(length)]);
            let length = planner.bind(length);
            Code::call(
                "graph::Paths::of",
                [routes(planner, graph).digraph(planner, Cost::CONSTANT), length, Code::kept_mem()],
            )
        }
        _ => components(planner, graph),
    })
}

fn components(planner: &mut Planner<'_>, graph: &Graph) -> Code {
    let mut routes = routes(planner, graph);
    if routes.is_dense && !planner.literal {
        let turned = reversed(graph).map(|graph| Routes::of(&graph, Some(&planner.facts)));
        let boxes = Pairs::of_graph(graph, &planner.facts).and_then(|pairs| Boxes::of(&pairs));
        match (turned.filter(|routes| !routes.is_dense), boxes) {
            (Some(turned), _) => routes = turned,
            (None, Some(boxes)) if boxes.is_interval_graph(&planner.facts) => {
                return Code::call(
                    "graph::interval_components",
                    boxes.intervals(planner).into_iter().chain([Code::kept_mem()]),
                );
            }
            (None, Some(boxes)) => {
                return boxes.code(planner, false).method("components", [Code::kept_mem()]);
            }
            (None, None) => {}
        }
    }
    planner.reserve_for("graph::components_words", &order_of(graph));
    Code::call("graph::Components::of", [routes.digraph(planner, Cost::CONSTANT), Code::kept_mem()])
}

/// A characteristic of every component.
fn figures(
    planner: &mut Planner<'_>,
    table: &Rc<Table>,
    graph: &Rc<Graph>,
    characteristic: &Characteristic,
) -> Code {
    let inputs = [Node::Measure(graph.clone(), characteristic.clone()).into()];
    planner.hoisted("figures of components", &inputs, |planner| {
        let wanted = std::slice::from_ref(characteristic);
        planner.reserve_for("graph::component_figures_words", &order_of(graph));
        let digraph = routes(planner, graph).digraph(planner, cost_of_arc(wanted));
        let pick = Code::path(&format!("graph::Figures::{}", characteristic.name()));
        sets(planner, table, graph).method("figures", [digraph, flags(wanted), pick, Code::kept_mem()])
    })
}

/// A count, a sum or a search over one of the paths of `path_length`, from totals that slide along them.
pub fn over_path(planner: &mut Planner<'_>, Fold { op, over, values }: &Fold) -> Option<Code> {
    let Node::Entry(table, Query::Members(0), row) = over.end.node() else { return None };
    let Table::Paths(graph, _) = &**table else { return None };
    let vertices = graph.sides[0].binder();
    let member = Expr::entry(table, Query::Member(0), vec![row[0].clone(), over.var.expr()]);
    let term = match op {
        Op::Any | Op::Count => over.filter.unary(Unary::FromBool),
        Op::Sum => over.filter.select(&values[0], &Expr::int(0)),
        _ => return None,
    };
    let term = term.replace(&member, &vertices.var.expr());
    let is_of_vertex = !term.mentions(over.var) && !row[0].free_vars().iter().any(|&var| term.mentions(var));
    if !is_of_vertex
        || graph.sides.len() > 1
        || over.start.as_int() != Some(0)
        || !planner.facts.within(&vertices).is_total(&term)
    {
        return None;
    }
    let inputs = [table.key(), Expr::sum(vertices.clone(), term.clone())];
    let totals = planner.hoisted("totals of paths", &inputs, |planner| {
        let loops: &[Binder] = std::slice::from_ref(&vertices);
        planner.charge(loops, Cost::CONSTANT, "sliding totals");
        planner.reserve_for("graph::path_totals_words", &vertices.end);
        let term = planner.lambda_with_mem(loops, |planner| planner.value(&term));
        sets(planner, table, graph).method("totals", [term, Code::kept_mem()])
    });
    let total = Code::call("exact::big", [totals.method("get", [planner.position(&row[0])])]);
    Some(if *op == Op::Any { Code::CX.method("gt", [total, Code::Int(0)]) } else { total })
}
