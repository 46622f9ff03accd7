//! The characteristics that take no parameter. Those of one graph share a pass.

use std::rc::Rc;

use super::boxes::Boxes;
use super::pairs::Pairs;
use super::routes::Routes;
use super::runs::Line;
use super::{Code, Planner, order_of};
use crate::model::{Arcs, Characteristic, Expr, Extreme, Graph, Node, Reach, Relation};
use crate::plan::{Cost, Name};

enum Method {
    Runs(Line),
    Intervals(Boxes),
    Boxes(Boxes),
    General(Routes),
    /// The general algorithms, on the graph with every arc turned round.
    Reversed(Routes),
}

impl Method {
    fn choose(planner: &Planner<'_>, graph: &Graph, characteristic: &Characteristic) -> Self {
        if planner.literal {
            return Self::General(Routes::of(graph, None));
        }
        let (facts, flag) = (&planner.facts, flag(characteristic));
        let is_weak = matches!(flag, "NCC" | "CC_SIZES") || *characteristic == Characteristic::Nvertex;
        let is_strong = matches!(flag, "NSCC" | "SCC_SIZES");
        if let Some(line) = Line::of(graph, facts).filter(|line| is_weak || is_strong && line.is_symmetric) {
            return Self::Runs(line);
        }
        let routes = Routes::of(graph, Some(facts));
        if !routes.is_dense {
            return Self::General(routes);
        }
        let turned = reversed(graph).filter(|_| flag != "NTREE").map(|graph| Routes::of(&graph, Some(facts)));
        if let Some(routes) = turned.filter(|routes| !routes.is_dense) {
            return Self::Reversed(routes);
        }
        let Some((boxes, pairs)) =
            Pairs::of_graph(graph, facts).and_then(|pairs| Some((Boxes::of(&pairs)?, pairs)))
        else {
            return Self::General(routes);
        };
        match flag {
            _ if (is_weak || is_strong) && boxes.is_interval_graph(facts) => Self::Intervals(boxes),
            "NTREE" | "DRG" => Self::General(routes),
            _ if is_strong && !pairs.is_symmetric() && !graph.is_symmetric() => Self::General(routes),
            _ => Self::Boxes(boxes),
        }
    }

    /// The characteristic that has the same value in what the method computes.
    fn translate(&self, characteristic: &Characteristic) -> Characteristic {
        use Characteristic::{
            ComponentSize, InDegree, Ncc, Nscc, Nsink, Nsource, OutDegree, StrongComponentSize,
        };
        match (self, characteristic) {
            (Self::Reversed(_), Nsource) => Nsink,
            (Self::Reversed(_), Nsink) => Nsource,
            (Self::Reversed(_), InDegree(extreme)) => OutDegree(*extreme),
            (Self::Reversed(_), OutDegree(extreme)) => InDegree(*extreme),
            (Self::Runs(_) | Self::Boxes(_), Nscc) => Ncc,
            (Self::Runs(_) | Self::Boxes(_), StrongComponentSize(extreme)) => ComponentSize(*extreme),
            _ => characteristic.clone(),
        }
    }

    fn purpose(&self) -> &'static str {
        match self {
            Self::Runs(_) => "figures of runs",
            Self::Intervals(_) => "figures of intervals",
            Self::Boxes(_) => "figures of boxes",
            Self::General(_) => "figures",
            Self::Reversed(_) => "figures in reverse",
        }
    }

    /// A `graph::Figures`.
    fn code(&self, planner: &mut Planner<'_>, graph: &Graph, wanted: &[Characteristic]) -> Code {
        let (order, flags) = (order_of(graph), flags(wanted));
        match self {
            Self::Runs(line) => planner.attempt(|planner| line.code(planner, flags)).unwrap_or_else(|| {
                Self::General(Routes::of(graph, Some(&planner.facts))).code(planner, graph, wanted)
            }),
            Self::Intervals(boxes) => Code::call(
                "graph::interval_figures",
                boxes.intervals(planner).into_iter().chain([Code::lent_mem()]),
            ),
            Self::Boxes(boxes) => boxes.code(planner, false).method("figures", [flags, Code::lent_mem()]),
            Self::General(routes) | Self::Reversed(routes) if !planner.literal && routes.is_functional() => {
                planner.reserve_for("graph::functional_words", &order);
                let explains = Code::Name(Name::Report).method("is_some", []);
                let only = demands_circuits(planner, graph)
                    .then(|| Code::call("graph::wanted::only_circuits", [explains]));
                routes.functional(
                    planner,
                    only.into_iter().fold(flags, |flags, only| Code::Infix("|", vec![flags, only])),
                )
            }
            Self::General(routes) | Self::Reversed(routes) => {
                planner.reserve_for("graph::measure_words", &order);
                Code::call(
                    "graph::measure",
                    [routes.digraph(planner, cost_of_arc(wanted)), flags, Code::lent_mem()],
                )
            }
        }
    }
}

/// A `graph::Figure`.
pub fn figure(planner: &mut Planner<'_>, graph: &Rc<Graph>, characteristic: &Characteristic) -> Code {
    let method = Method::choose(planner, graph, characteristic);
    let mut asked = vec![characteristic.clone()];
    for clause in &planner.clauses {
        clause.for_each(&mut |part| {
            if let Node::Measure(other, characteristic) = part.node()
                && !flag(characteristic).is_empty()
                && other.key().same(&graph.key())
            {
                asked.push(characteristic.clone());
            }
        });
    }
    let wanted: Vec<Characteristic> = Characteristic::PLAIN
        .into_iter()
        .filter(|(_, plain)| {
            asked.contains(plain) && Method::choose(planner, graph, plain).purpose() == method.purpose()
        })
        .map(|(_, plain)| method.translate(&plain))
        .collect();
    let inputs: Vec<Expr> =
        wanted.iter().map(|wanted| Node::Measure(graph.clone(), wanted.clone()).into()).collect();
    // Only what is wanted is kept, so that the work for the rest can be optimised away.
    let figures = planner.hoisted(method.purpose(), &inputs, |planner| {
        let all = method.code(planner, graph, &wanted);
        let all = planner.bind(all);
        Code::Tuple(wanted.iter().map(|wanted| all.clone().method(wanted.name(), [])).collect())
    });
    figures.part(wanted.iter().position(|wanted| *wanted == method.translate(characteristic)).unwrap_or(0))
}

/// Whether the first clause to measure any graph fails unless this functional one is all circuits. It then fails
/// on the figures that the runtime gives in their place too, and no other clause sees them.
fn demands_circuits(planner: &Planner<'_>, graph: &Graph) -> bool {
    let measures = |clause: &&Expr| {
        let mut found = false;
        clause.for_each(&mut |part| found |= matches!(part.node(), Node::Measure(..)));
        found
    };
    let is_demand = |figure: &Expr, wanted: &Expr| match figure.node() {
        Node::Measure(measured, _) if !measured.key().same(&Rc::new(graph.clone()).key()) => false,
        Node::Measure(_, Characteristic::Ntree) => {
            wanted.as_int() == Some(0) && graph.has_one_successor(&planner.facts)
        }
        Node::Measure(_, Characteristic::StrongComponentSize(Extreme::Min)) => {
            wanted.same(&graph.sides[0].len)
        }
        _ => false,
    };
    let first = planner.clauses.iter().find(measures).and_then(Expr::as_comparison);
    !planner.cold
        && first
            .is_some_and(|(relation, a, b)| relation == Relation::Eq && (is_demand(a, b) || is_demand(b, a)))
}

/// Whether the vertices that a figure names help to explain it.
pub fn has_witnesses(characteristic: &Characteristic) -> bool {
    use Characteristic::{Drg, Ncc, Nscc, Ntree, Nvertex};
    matches!(characteristic, Nvertex | Ncc | Nscc | Ntree | Drg(_))
        || matches!(flag(characteristic), "IN_DEGREES" | "OUT_DEGREES" | "CC_SIZES" | "SCC_SIZES")
}

/// The runtime's name for the work that a characteristic takes. It is empty for one with parameters.
fn flag(characteristic: &Characteristic) -> &'static str {
    match characteristic {
        Characteristic::Ncc => "NCC",
        Characteristic::Nscc => "NSCC",
        Characteristic::NsinkNsource => "NSINK_NSOURCE",
        Characteristic::Ntree => "NTREE",
        Characteristic::InDegree(_) => "IN_DEGREES",
        Characteristic::OutDegree(_) => "OUT_DEGREES",
        Characteristic::ComponentSize(_) => "CC_SIZES",
        Characteristic::StrongComponentSize(_) => "SCC_SIZES",
        Characteristic::Drg(_) => "DRG",
        Characteristic::Order { .. } | Characteristic::PathFromTo { .. } => "",
        _ => "COUNTS",
    }
}

pub fn flags(wanted: &[Characteristic]) -> Code {
    let mut names: Vec<&str> = wanted.iter().map(flag).collect();
    names.sort_unstable();
    names.dedup();
    let flags = names.into_iter().map(|name| Code::path(&format!("graph::wanted::{name}")));
    flags.reduce(|all, flag| Code::Infix("|", vec![all, flag])).unwrap_or(Code::usize(0))
}

/// Distances take a search from each source.
pub fn cost_of_arc(wanted: &[Characteristic]) -> Cost {
    if wanted.iter().any(|wanted| flag(wanted) == "DRG") { Cost::LINEAR } else { Cost::CONSTANT }
}

pub fn reversed(graph: &Graph) -> Option<Graph> {
    let turn = |arcs: &Arcs| {
        let reach = match &arcs.reach {
            Reach::Pairs(relation) => Reach::Pairs(relation.map(Relation::flipped)),
            Reach::Shift { by, .. } if by.as_int() == Some(0) => arcs.reach.clone(),
            Reach::Shift { .. } => return None,
        };
        Some(Arcs {
            from: arcs.to,
            to: arcs.from,
            reach,
            a: arcs.b,
            b: arcs.a,
            condition: arcs.condition.clone(),
        })
    };
    Some(Graph { arcs: graph.arcs.iter().map(turn).collect::<Option<_>>()?, ..graph.clone() })
}
