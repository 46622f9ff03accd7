//! `order` and `path_from_to`, which read an attribute of the vertices.

use super::conditions::Parted;
use super::pairs::Pairs;
use super::routes::Routes;
use super::{Code, Planner, order_of};
use crate::model::{
    Attribute, Binder, Characteristic, Expr, Facts, Graph, Linear, Node, Op, Relation, Var, equivalent,
    negative,
};
use crate::plan::planner::Kind;
use crate::plan::{Cost, Name, aggregates};

/// A clique with an arc from each vertex to those with a greater key, so that a rank counts distinct keys.
struct Ranking {
    /// The vertices of the final graph.
    vertices: Binder,
    key: Expr,
    /// Which extreme of `key` has rank 0.
    first: Op,
    /// The attribute, as an expression of the vertex.
    value: Expr,
}

impl Ranking {
    fn of(graph: &Graph, value: &Attribute, facts: &Facts) -> Option<Self> {
        let pairs = Pairs::of_graph(graph, facts).filter(Pairs::is_two_way)?;
        let (filter, others) = pairs.filter(&pairs.condition.conjuncts());
        let [condition] = others.as_slice() else { return None };
        let is_loop = pairs.a.var.expr().compare(Relation::Eq, &pairs.b.var.expr());
        let (loops, others): (Vec<Expr>, Vec<Expr>) =
            condition.disjuncts().into_iter().partition(|part| equivalent(part, &is_loop));
        let [precedes] = others.as_slice() else { return None };
        let parted = Parted::of(&negative(precedes)?, pairs.vars())?;
        let key = parted.key().filter(|_| parted.rest.constant == 0)?;
        let (key, first) =
            if key.terms[0].1 > 0 { (key.expr(), Op::Min) } else { (key.negated().expr(), Op::Max) };
        let mut vertices = pairs.a.such_that(filter);
        if loops.is_empty() || !pairs.has_loops() {
            // Without loops, only two different keys keep the vertices in the graph.
            let [low, high] = [Op::Min, Op::Max].map(|op| extreme(op, &vertices, &key));
            vertices = vertices.such_that(low.compare(Relation::Lt, &high));
        }
        let value = value.by_side[0].substitute(value.var, &vertices.var.expr());
        facts.within(&vertices).is_total(&value).then_some(Self { vertices, key, first, value })
    }

    /// Whether the vertices of one rank have one value.
    fn has_no_ties(&self) -> bool {
        Linear::difference(&self.key, &self.value).terms.is_empty()
    }

    fn with_key(&self, among: &Binder, key: &Expr) -> Binder {
        among.such_that(self.key.compare(Relation::Eq, key))
    }

    /// The value is tested first: a search that fails then computes few keys.
    fn has_value(&self, key: &Expr, wanted: &Expr) -> Expr {
        Expr::any(self.with_key(&self.vertices.such_that(self.value.compare(Relation::Eq, wanted)), key))
    }
}

/// A fold with a variable of its own, which can stand inside a loop over `over`.
fn extreme(op: Op, over: &Binder, key: &Expr) -> Expr {
    let fresh = Binder { var: Var::fresh(), ..over.clone() };
    let [filter, key] = [&over.filter, key].map(|part| part.substitute(over.var, &fresh.var.expr()));
    Expr::pick(op, Binder { filter, ..fresh }, key, Expr::int(0))
}

/// The first rank of a total order is a minimum or a maximum.
pub fn restate(expr: &Expr, facts: &Facts) -> Option<Expr> {
    let Node::Measure(graph, Characteristic::Order { rank, default, value, equals }) = expr.node() else {
        return None;
    };
    let is_total = [default].into_iter().chain(equals).all(|part| facts.is_total(part));
    let ranking = Ranking::of(graph, value, facts).filter(|_| is_total)?;
    let Ranking { vertices, key, first, .. } = &ranking;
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
            ranking.with_key(vertices, &extreme(*first, vertices, key)),
            ranking.value.clone(),
            default.clone(),
        ),
        Some(wanted) => {
            let by_default =
                Expr::and([Expr::any(vertices.clone()).not(), default.compare(Relation::Eq, wanted)]);
            Expr::or([by_default, ranking.has_value(&extreme(*first, vertices, key), wanted)])
        }
    })
}

pub fn order(
    planner: &mut Planner<'_>,
    graph: &Graph,
    rank: &Expr,
    value: &Attribute,
    default: &Expr,
    equals: Option<&Expr>,
) -> Code {
    planner.branch(|planner| {
        let rank = Code::call("exact::Num::get", [planner.value(rank)]);
        let (rank, mut otherwise) = (planner.bind(rank), default.clone());
        let ranking = Ranking::of(graph, value, &planner.facts).filter(|_| !planner.literal);
        let found = match ranking {
            Some(ranking) => selected(planner, &ranking, rank, equals),
            None => layered(planner, graph, rank, value, equals),
        };
        let found = planner.bind(found);
        if let Some(wanted) = equals {
            otherwise = default.compare(Relation::Eq, wanted);
        }
        let otherwise = planner.lambda(&[], |planner| planner.value(&otherwise));
        Code::call(
            if equals.is_some() { "Option::unwrap_or_else" } else { "fold::or_else" },
            [found, otherwise],
        )
    })
}

/// Applies `then` to the position that the `Option` in `found` may hold.
fn at(planner: &mut Planner<'_>, found: Code, position: &Binder, then: &Expr) -> Code {
    let found = planner.bind(found);
    let then =
        planner.scope(Kind::Branch, std::slice::from_ref(position), &[], |planner| planner.value(then));
    found.method("map", [Code::Lambda(vec![Name::Var(position.var)], Box::new(then))])
}

/// The answer, if some vertex has the rank.
fn selected(planner: &mut Planner<'_>, ranking: &Ranking, rank: Code, equals: Option<&Expr>) -> Code {
    let Ranking { vertices, key, value, .. } = ranking;
    let loops = std::slice::from_ref(vertices);
    planner.charge(loops, Cost::LOG, "selection");
    planner.reserve_for("graph::select_words", &vertices.end);
    let keys = aggregates::key_closure(planner, vertices, key);
    let descending = Code::Bool(ranking.first == Op::Max);
    let found =
        Code::call("graph::select", [planner.bound(&vertices.end), rank, descending, keys, Code::lent_mem()]);
    let position = Binder::new(Expr::int(0), vertices.end.clone());
    let there = |part: &Expr| part.substitute(vertices.var, &position.var.expr());
    at(
        planner,
        found,
        &position,
        &equals.map_or_else(|| there(value), |wanted| ranking.has_value(&there(key), wanted)),
    )
}

/// The same for any graph.
fn layered(
    planner: &mut Planner<'_>,
    graph: &Graph,
    rank: Code,
    value: &Attribute,
    equals: Option<&Expr>,
) -> Code {
    let routes = Routes::of(graph, (!planner.literal).then_some(&planner.facts));
    planner.reserve_for("graph::ranked_words", &order_of(graph));
    planner.reserve_for("graph::measure_words", &order_of(graph));
    let layer =
        Code::call("graph::ranked", [routes.digraph(planner, Cost::CONSTANT), rank, Code::kept_mem()]);
    let layer = planner.bind(layer);
    let (vertices, value) = attribute(graph, value);
    let Some(wanted) = equals else {
        return at(planner, Code::call("graph::first_vertex", [layer]), &vertices, &value);
    };
    let test = planner.lambda(std::slice::from_ref(&vertices), |planner| {
        planner.value(&value.compare(Relation::Eq, wanted))
    });
    Code::call("graph::any_vertex", [layer, test])
}

/// The vertices of all sides, and the attribute of one.
fn attribute(graph: &Graph, value: &Attribute) -> (Binder, Expr) {
    let vertices = Binder::new(Expr::int(0), order_of(graph));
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

/// A `graph::Figure`.
pub fn path_from_to(planner: &mut Planner<'_>, graph: &Graph, value: &Attribute, ends: [&Expr; 2]) -> Code {
    let (vertices, value) = attribute(graph, value);
    let side = Binder { var: vertices.var, ..graph.sides[0].binder() };
    let has_one_origin =
        graph.sides.len() == 1 && planner.facts.is_distinct(&side, std::slice::from_ref(&value));
    let routes = Routes::of(graph, (!planner.literal).then_some(&planner.facts));
    planner.reserve_for("graph::measure_words", &vertices.end);
    let digraph = routes.digraph(planner, if has_one_origin { Cost::CONSTANT } else { Cost::LINEAR });
    let role = planner.lambda_with_mem(std::slice::from_ref(&vertices), |planner| {
        Code::Tuple(ends.map(|end| planner.value(&value.compare(Relation::Eq, end))).into())
    });
    Code::call("graph::path_from_to", [digraph, role.prefixed("&"), Code::lent_mem()])
}
