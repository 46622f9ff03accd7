//! Operators that visit things one by one, for a walk. They are no rules, since they give no expression's value.

use super::automata::run_operands;
use super::digraphs::{digraph, on_boxes, vertices};
use super::figures::{Method, work};
use super::keys::from_zero;
use super::pairs::{listed_graph, sums_table};
use super::tables::Classes;
use crate::analysis::shapes::{Boxes, PairSums, Pairs, Routes};
use crate::model::{Automaton, Binder, Characteristic, Expr, Fold, Gather, Graph, Mapped, Var};
use crate::plan::{Function, Kernel, Sort, Step, Term};
use crate::select::context::Context;

/// Visits the pairs that an `Any` of an `Any` looks for, if they overlap or one end lists the other.
pub fn each_pair(fold: &Fold, context: &Context<'_>, visit: &dyn Fn() -> Term) -> Option<Term> {
    let facts = context.facts_for_shapes()?;
    if let Some(boxes) = Pairs::of_fold(fold, facts).and_then(|pairs| Boxes::of(&pairs)) {
        return Some(on_boxes(Kernel::EachOverlap, &boxes, [visit()]));
    }
    let graph = listed_graph(fold, context)?;
    let (routes, is_reversed) = Routes::sparse(&graph, facts).filter(|_| facts.is_total(&graph.order()))?;
    let operands = [
        digraph(&routes, false, context),
        Term::bound(&graph.sides[0].len),
        Term::flag(is_reversed),
        visit(),
    ];
    Some(Kernel::EachArc.over(&vertices(&routes), operands))
}

/// Takes the loops that are at two items with equal keys, and the keys of each.
type AtRepeat<'a> = &'a dyn Fn(&[Binder], &[Expr], &[Expr]) -> Term;

/// Visits each item of a `Distinct` whose key an earlier one has.
pub fn each_repeat(fold: &Fold, context: &Context<'_>, visit: AtRepeat<'_>) -> Term {
    let visiting = |first: &[Binder], keys: &[Expr]| {
        let later = first.mapped(|over| Binder { var: Var::fresh(), ..over.unfiltered() });
        let renamed = first.iter().zip(&later).map(|(first, later)| (first.var, later.var.expr())).gather();
        let (ends, again) = ([first, &later].concat(), keys.mapped(|key| key.substitute_all(&renamed)));
        Function::visiting(&ends.iter().gather(), &[&later[0]], visit(&ends, keys, &again))
    };
    if let Some(sums) = PairSums::of(fold, context.facts) {
        let visit = visiting(&sums.ends, std::slice::from_ref(&sums.key));
        return Kernel::EachRepeatedSum.sized(vec![sums.ends.to_vec()], [sums_table(&sums), visit]).branch();
    }
    let (over, keys) = (&fold.over, &fold.values);
    let (items, shifted) = from_zero(over, keys);
    let classes = Classes::of(&items, &if keys.is_empty() { vec![Expr::int(0)] } else { shifted });
    let visit = visiting(std::slice::from_ref(over), keys);
    Kernel::EachRepeat.over(over, [classes.finest(), Term::bound(&over.start), visit]).branch()
}

/// Visits each vertex with its degree, or the first vertex of each strong component with its size.
pub fn each_figure(
    graph: &Graph,
    characteristic: &Characteristic,
    context: &Context<'_>,
    visit: Term,
) -> Term {
    let method = Method::of(graph, characteristic, context.facts_for_shapes());
    let wanted = |method: &Method| work(&[method.translate(characteristic)]);
    let general = |routes: &Routes, wanted: Term| {
        Kernel::EachFigure.over(&vertices(routes), [digraph(routes, false, context), wanted, visit.clone()])
    };
    match &method {
        Method::General(routes) | Method::Reversed(routes) => general(routes, wanted(&method)),
        Method::Boxes(boxes) if !matches!(characteristic, Characteristic::StrongComponentSize(_)) => {
            on_boxes(Kernel::EachDegree, boxes, [wanted(&method), visit.clone()])
        }
        _ => general(
            &Routes::of(graph, context.facts_for_shapes()),
            work(std::slice::from_ref(characteristic)),
        ),
    }
}

/// A run that starts afresh after each missing transition, at which it takes `missing`. It gives the last state if
/// there was none.
pub fn run_afresh(automaton: &Automaton, missing: Term) -> Term {
    let (is_first, next) = (Var::fresh(), Var::fresh());
    let (sizes, mut operands, step) = run_operands(automaton, Term::size(automaton.start));
    let is_missing = Kernel::Same.of([Term::Name(next), Term::size(Automaton::REJECT as usize)]);
    let stops = Kernel::And.of([is_missing, Term::Name(is_first), missing.branch()]);
    let body = stops.choose(Term::size(Automaton::ACCEPT as usize), Term::Name(next));
    let body = body.after([Step { var: next, sort: Sort::Other, term: step.body.clone().branch() }]);
    let parameters = [&step.parameters[..], &[(is_first, Sort::Other)]].concat();
    operands.push(Function { parameters, body, ..step }.into());
    Kernel::RunAfresh.sized(sizes, operands)
}
