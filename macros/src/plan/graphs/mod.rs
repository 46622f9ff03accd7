//! Plans for the characteristics of graphs, and for folds over pairs.

mod boxes;
mod conditions;
mod figures;
mod inversions;
mod order;
mod pairs;
mod routes;
mod runs;
mod tables;

use std::rc::Rc;

use boxes::Boxes;
pub use order::restate;
use pairs::Pairs;
use routes::Routes;
pub use tables::entry;

use super::{Code, Cost, Planner};
use crate::model::{Arcs, Binder, Characteristic, Expr, Facts, Fold, Graph, Node, Op, Place, Reach, Side};

/// A `Num`, or a `bool` for an `order` with `equals`. It also serves the literal reading.
pub fn measure(planner: &mut Planner<'_>, graph: &Rc<Graph>, characteristic: &Characteristic) -> Code {
    match characteristic {
        Characteristic::Order { rank, default, value, equals } => {
            order::order(planner, graph, rank, value, default, equals.as_ref())
        }
        _ => figure(planner, graph, characteristic).method("get", []),
    }
}

fn figure(planner: &mut Planner<'_>, graph: &Rc<Graph>, characteristic: &Characteristic) -> Code {
    let Characteristic::PathFromTo { value, from, to } = characteristic else {
        return figures::figure(planner, graph, characteristic);
    };
    let inputs = [Node::Measure(graph.clone(), characteristic.clone()).into()];
    planner.hoisted("path", &inputs, |planner| order::path_from_to(planner, graph, value, [from, to]))
}

pub fn fold(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    tables::over_path(planner, fold)
        .or_else(|| listed_arcs(planner, fold))
        .or_else(|| over_pairs(planner, fold))
}

/// Whether one end of each arc lists the few others that it may go with.
pub fn is_listed(graph: &Graph, facts: &Facts) -> bool {
    let is_listed = |graph: &Graph| Routes::of(graph, Some(facts)).is_listed();
    is_listed(graph) || figures::reversed(graph).is_some_and(|turned| is_listed(&turned))
}

/// Counts or looks for pairs, where one end lists the few others that it may go with.
fn listed_arcs(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let (inner, conditions) = pairs::nested(fold)?;
    let (a, b) = (&fold.over, &inner);
    let is_triangular = b.end.mentions(a.var);
    let end = match b.collection_len(&planner.facts) {
        _ if !is_triangular => b.end.clone(),
        Some(len) if !len.mentions(a.var) => len,
        _ => return None,
    };
    let sides = vec![Side { len: a.end.clone(), of: None }, Side { len: end, of: b.of.clone() }];
    let facts = planner
        .facts
        .within(&Binder { var: a.var, ..sides[0].binder() })
        .within(&Binder { var: b.var, ..sides[1].binder() });
    let ranges = [a, b].into_iter().flat_map(|over| over.contains(&over.var.expr()).conjuncts());
    let condition = Expr::and(ranges.filter(|part| !facts.proves(part)).chain(conditions));
    let arcs = Arcs { from: 0, to: 1, reach: Reach::Pairs(None), a: a.var, b: b.var, condition };
    let graph = Rc::new(Graph { sides, arcs: vec![arcs], generators: Vec::new() });
    let is_sparse = |graph: &Graph| !Routes::of(graph, Some(&planner.facts)).is_dense;
    let applies =
        (a.start.as_int() == Some(0) && b.start.is_simple() && facts.is_total(&graph.arcs[0].condition))
            && (is_sparse(&graph) || figures::reversed(&graph).is_some_and(|turned| is_sparse(&turned)));
    if !applies || is_near_linear(planner, fold) {
        return None;
    }
    let count = figures::figure(planner, &graph, &Characteristic::Narc).method("get", []);
    Some(counted(fold, count))
}

fn over_pairs(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let pairs = Pairs::of_fold(fold, &planner.facts)?;
    let boxes = Boxes::of(&pairs);
    let is_decisive = fold.op == Op::Any && boxes.as_ref().is_some_and(|boxes| boxes.is_exact);
    if !is_decisive && is_near_linear(planner, fold) {
        return None;
    }
    Some(match (boxes, fold.op) {
        (Some(boxes), Op::Any) => {
            boxes.code(planner, true).method("tail", [Code::lent_mem()]).method("is_some", [])
        }
        (Some(boxes), _) => boxes.code(planner, false).method("count", [Code::lent_mem()]),
        (None, _) => counted(fold, inversions::count(planner, &pairs)?),
    })
}

/// The value of a fold over pairs, from their number.
fn counted(fold: &Fold, count: Code) -> Code {
    if fold.op == Op::Any { Code::CX.method("gt", [count, Code::Int(0)]) } else { count }
}

/// Whether a loop would do, since an index serves the fold inside it.
fn is_near_linear(planner: &mut Planner<'_>, fold: &Fold) -> bool {
    let mut is_cheap = false;
    planner.attempt(|planner| {
        planner.cost = Cost::CONSTANT;
        planner.charge(std::slice::from_ref(&fold.over), Cost::CONSTANT, "");
        let alone = planner.cost.degree;
        planner.plain_fold(fold);
        is_cheap = planner.cost.degree <= alone;
        None::<()>
    });
    is_cheap
}

/// For an explanation: an `Option` of any position that meets the filter, if the first is dear to find.
pub fn witness(planner: &mut Planner<'_>, over: &Binder) -> Option<Code> {
    let fold = Fold { op: Op::Any, over: over.clone(), values: Vec::new() };
    let boxes = Boxes::of(&Pairs::of_fold(&fold, &planner.facts)?)?;
    (boxes.is_exact || !is_near_linear(planner, &fold))
        .then(|| boxes.code(planner, true).method("tail", [Code::lent_mem()]))
}

/// For an explanation: items that witness a figure, as an argument with a start and an end, which are `usize`.
pub fn culprits(
    planner: &mut Planner<'_>,
    graph: &Rc<Graph>,
    characteristic: &Characteristic,
) -> Vec<(Place, Code, Code)> {
    let mut culprits = Vec::new();
    if !figures::has_witnesses(characteristic) {
        return culprits;
    }
    for (side, Side { of, .. }) in graph.sides.iter().enumerate() {
        let Some(argument @ Place::Param(_)) = of else { continue };
        for nth in 0..2 {
            let [start, end] = side_range(planner, graph, side);
            let range =
                figure(planner, graph, characteristic).method("culprit", [Code::usize(nth), start, end]);
            let range = planner.bind(range);
            culprits.push((argument.clone(), range.clone().part(0), range.part(1)));
        }
    }
    culprits
}

/// The number of vertices of the initial graph.
fn order_of(graph: &Graph) -> Expr {
    graph.sides.iter().fold(Expr::int(0), |sum, side| sum.plus(&side.len))
}

/// The first vertex of a side, and the one after its last.
fn side_range(planner: &mut Planner<'_>, graph: &Graph, side: usize) -> [Code; 2] {
    let start = if side == 0 { Expr::int(0) } else { graph.sides[0].len.clone() };
    [planner.bound(&start), planner.bound(&start.plus(&graph.sides[side].len))]
}
