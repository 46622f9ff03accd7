//! The characteristics that take no parameter. Those of one graph share a pass.

use std::mem::discriminant;
use std::rc::Rc;

use super::digraphs::{digraph, on_boxes, on_intervals, successors, vertices};
use crate::analysis::Facts;
use crate::analysis::shapes::{Boxes, Line, Pairs, Routes};
use crate::model::{Characteristic, Expr, Extreme, Gather, Generator, Graph, Node, PushAll, Relation};
use crate::plan::{Constant, Kernel, Sort, Step, Term};
use crate::select::answer::{Answer, Evidence};
use crate::select::context::Context;
use Characteristic::{
    ComponentSize, Drg, InDegree, Ncc, Nscc, Nsink, NsinkNsource, Nsource, Ntree, Nvertex, OutDegree,
    StrongComponentSize,
};

/// How a graph is measured, or its components are found.
pub enum Method {
    Runs(Line),
    Intervals(Boxes),
    Boxes(Boxes),
    General(Routes),
    /// The general algorithms, on the graph with every arc turned round.
    Reversed(Routes),
}

fn is_weak(characteristic: &Characteristic) -> bool {
    matches!(characteristic, Nvertex | Ncc | ComponentSize(_))
}

fn is_strong(characteristic: &Characteristic) -> bool {
    matches!(characteristic, Nscc | StrongComponentSize(_))
}

impl Method {
    fn of_runs(graph: &Graph, characteristic: &Characteristic, facts: Option<&Facts>) -> Option<Self> {
        let suits = |line: &Line| is_weak(characteristic) || is_strong(characteristic) && line.is_symmetric;
        Line::of(graph, facts?).filter(suits).map(Self::Runs)
    }

    /// Any but runs. Without `facts`, every generated arc is tried.
    pub fn of(graph: &Graph, characteristic: &Characteristic, facts: Option<&Facts>) -> Self {
        let special = |facts: &Facts| {
            match Routes::sparse(graph, facts) {
                Some((routes, false)) => return Some(Self::General(routes)),
                Some((routes, true)) if *characteristic != Ntree => return Some(Self::Reversed(routes)),
                _ => {}
            }
            let boxes = Boxes::of(&Pairs::of_graph(graph, facts)?)?;
            match characteristic {
                _ if (is_weak(characteristic) || is_strong(characteristic))
                    && boxes.is_interval_graph(facts) =>
                {
                    Some(Self::Intervals(boxes))
                }
                Ntree | Drg(_) => None,
                _ if is_strong(characteristic) && !boxes.pairs.is_symmetric() && !graph.is_symmetric() => {
                    None
                }
                _ => Some(Self::Boxes(boxes)),
            }
        };
        facts.and_then(special).unwrap_or_else(|| Self::General(Routes::of(graph, facts)))
    }

    /// The characteristic that has the same value in what the method computes.
    pub fn translate(&self, characteristic: &Characteristic) -> Characteristic {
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

    /// The figures, of which only `wanted` need be right.
    fn figures(&self, wanted: &[Characteristic], context: &Context<'_>) -> Term {
        let work = work(wanted);
        match self {
            Self::Runs(line) => {
                let (items, len) = (&line.items, Term::bound(&line.items.end));
                let loops = Term::in_blocks(items, Term::lane(&line.has_loop));
                if line.joins_members() {
                    return Kernel::MemberRuns
                        .over(items, [len, Term::flag(line.closed.is_some()), work, loops]);
                }
                let links = Term::in_blocks(&line.all_but_last(), Term::lane(&line.link));
                Kernel::LinkRuns.over(
                    items,
                    [len, line.closed.as_ref().map_or(Term::flag(false), Term::value), work, links, loops],
                )
            }
            Self::Intervals(boxes) => on_intervals(Kernel::IntervalFigures, boxes),
            Self::Boxes(boxes) if boxes.has_one_axis() => on_boxes(Kernel::SweptFigures, boxes, [work]),
            Self::Boxes(boxes) => on_boxes(Kernel::BoxFigures, boxes, [work]),
            Self::General(routes) | Self::Reversed(routes) => match context.facts_for_shapes().is_some()
                && routes.is_functional()
            {
                true => Kernel::FunctionalFigures
                    .over(&vertices(routes), [successors(&routes.routes[0], context), work]),
                false => Kernel::Measure
                    .over(&vertices(routes), [digraph(routes, searches_from_each(wanted), context), work]),
            },
        }
    }
}

/// The flags that tell a kernel which work `wanted` takes.
pub fn work(wanted: &[Characteristic]) -> Term {
    let mut flags: Vec<Kernel> = Vec::new();
    for characteristic in wanted {
        let flag = match characteristic {
            Ncc => Kernel::WantsNcc,
            Nscc => Kernel::WantsNscc,
            NsinkNsource => Kernel::WantsMatches,
            Ntree => Kernel::WantsNtree,
            InDegree(_) => Kernel::WantsInDegrees,
            OutDegree(_) => Kernel::WantsOutDegrees,
            ComponentSize(_) => Kernel::WantsComponentSizes,
            StrongComponentSize(_) => Kernel::WantsStrongSizes,
            Drg(_) => Kernel::WantsDistances,
            _ => Kernel::WantsCounts,
        };
        flags.push_all((!flags.contains(&flag)).then_some(flag));
    }
    Kernel::EagerOr.of(flags.into_iter().map(|flag| flag.of([])))
}

/// Distances take a search from each source.
pub fn searches_from_each(wanted: &[Characteristic]) -> bool {
    wanted.iter().any(|wanted| matches!(wanted, Drg(_)))
}

pub fn of_runs(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, characteristic) = expr.node() else { return None };
    let method =
        |characteristic: &Characteristic| Method::of_runs(graph, characteristic, context.facts_for_shapes());
    let figure = figure(graph, characteristic, &method, context)?;
    let is_open = !graph.generators.contains(&Generator::Circuit);
    Some(match characteristic.extreme() {
        Some(Extreme::Min | Extreme::Max) if is_open => {
            Answer::from(figure.ask(Kernel::Get, [])).with(Evidence::Run(figure.ask(Kernel::RunOfFigure, [])))
        }
        _ => answer(graph, characteristic, figure),
    })
}

pub fn of_graph(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, characteristic) = expr.node() else { return None };
    let runs =
        |characteristic: &Characteristic| Method::of_runs(graph, characteristic, context.facts_for_shapes());
    // Where runs would have served this one but need scratch, they serve no other either.
    let leaves_to_runs = runs(characteristic).is_none();
    let method = |other: &Characteristic| {
        (!leaves_to_runs || runs(other).is_none())
            .then(|| Method::of(graph, other, context.facts_for_shapes()))
    };
    Some(answer(graph, characteristic, figure(graph, characteristic, &method, context)?))
}

/// One figure, from a pass that also serves the others that the clauses ask and the same method computes.
fn figure(
    graph: &Rc<Graph>,
    characteristic: &Characteristic,
    method_for: &dyn Fn(&Characteristic) -> Option<Method>,
    context: &Context<'_>,
) -> Option<Term> {
    let method = method_for(characteristic)?;
    let mut asked = vec![characteristic.clone()];
    for clause in context.clauses {
        clause.for_each(&mut |part| match part.node() {
            Node::Measure(other, characteristic) if other.key().same(&graph.key()) => {
                asked.push(characteristic.clone())
            }
            _ => {}
        });
    }
    let is_served = |other: &Characteristic| {
        other == characteristic
            || method_for(other).is_some_and(|its| discriminant(&its) == discriminant(&method))
    };
    let plain = Characteristic::PLAIN.into_iter().map(|(_, plain)| plain);
    let wanted: Vec<Characteristic> = plain
        .filter(|plain| asked.contains(plain) && is_served(plain))
        .map(|plain| method.translate(&plain))
        .gather();
    let nth = wanted.iter().position(|wanted| *wanted == method.translate(characteristic))?;
    // Only what is wanted is kept, so that the work for the rest can be optimised away.
    let all = Step::new(Sort::Other, method.figures(&wanted, context));
    let kept = wanted
        .into_iter()
        .map(|wanted| Kernel::Invoke.of([Constant::OfGraph(wanted).into(), all.name().borrowed()]));
    Some(Term::Tuple(kept.gather()).after([all]).once().ask(Kernel::Part, [Term::size(nth)]))
}

/// The value of a figure, with its witnesses where they help to explain it.
fn answer(graph: &Graph, characteristic: &Characteristic, figure: Term) -> Answer {
    let has_witnesses =
        matches!(characteristic, Nvertex | Ncc | Nscc | Ntree) || characteristic.extreme().is_some();
    let mut culprits = Vec::new();
    for (nth, side) in graph.sides.iter().enumerate().filter(|_| has_witnesses) {
        for (argument, witness) in
            side.argument().into_iter().flat_map(|argument| [(argument, 0), (argument, 1)])
        {
            let operands = [Term::size(witness)].into_iter().chain(side_range(graph, nth));
            culprits.push((argument.clone(), figure.ask(Kernel::Culprit, operands)));
        }
    }
    Answer::from(figure.ask(Kernel::Get, [])).with(Evidence::Vertices(culprits))
}

/// The first vertex of a side, and the one after its last.
pub fn side_range(graph: &Graph, side: usize) -> [Term; 2] {
    let start = if side == 0 { Expr::int(0) } else { graph.sides[0].len.clone() };
    [Term::bound(&start), Term::bound(&start.plus(&graph.sides[side].len))]
}

/// A demand that a functional graph be all circuits, or one. Any other such graph is refused without its figures.
pub fn all_circuits(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let (Relation::Eq, a, b) = expr.as_comparison()? else { return None };
    let demand = |figure: &Expr, wanted: &Expr| {
        let Node::Measure(graph, characteristic) = figure.node() else { return None };
        let question = match characteristic {
            Ntree if wanted.as_int() == Some(0) && graph.has_one_successor(context.facts) => {
                Kernel::IsPermutation
            }
            StrongComponentSize(Extreme::Min) if wanted.same(&graph.sides[0].len) => Kernel::IsOneCircuit,
            _ => return None,
        };
        match Method::of(graph, characteristic, Some(context.facts)) {
            Method::General(routes) | Method::Reversed(routes) if routes.is_functional() => {
                Some(question.over(&vertices(&routes), [successors(&routes.routes[0], context)]))
            }
            _ => None,
        }
    };
    Some(demand(a, b).or_else(|| demand(b, a))?.into())
}
