//! A claim as the things that can be wrong with it: arcs at fault, and the items or components beyond a limit.

use std::rc::Rc;

use super::normalise::{asks_for_all, normalise};
use crate::analysis::Facts;
use crate::analysis::shapes::{EqualKeys, Routes};
use crate::model::{
    Arith, Binder, Call, Callee, Characteristic, Claim, Demand, Expr, Extreme, Fold, Frame, Gather, Graph,
    Mapped, Node, Op, Open, PushAll, Query, Reach, Relation, Table, Var,
};

/// A demand with its frames, where it is judged.
pub fn judged(demand: &Demand) -> Claim {
    let mut runs = runs_in(&demand.claim.clone().within(&demand.frames).holds());
    if let Claim::Graded(own) = &demand.claim {
        runs.retain(|run| !matches!(own.node(), Node::Entry(table, Query::Accepted, _) if table == run));
    }
    // What follows from an automaton is not judged once a transition was missing.
    let (mut frames, mut bound) = (Vec::new(), Vec::new());
    for frame in demand.frames.iter().map(Some).chain([None]) {
        let due = runs.extract_if(.., |run| run.key().free_vars().iter().all(|var| bound.contains(var)));
        frames.push_all(due.filter_map(|run| is_whole(&run)).map(Frame::Case));
        bound.push_all(if let Some(Frame::Loop(over)) = frame { Some(over.var) } else { None });
        frames.push_all(frame.cloned());
    }
    demand.claim.clone().within(&frames)
}

fn runs_in(condition: &Expr) -> Vec<Rc<Table>> {
    let mut runs: Vec<Rc<Table>> = Vec::new();
    condition.for_each_unshared(&mut |part| match part.node() {
        Node::Entry(table, ..) if matches!(**table, Table::Run(_)) && !runs.contains(table) => {
            runs.insert(0, table.clone())
        }
        _ => {}
    });
    runs
}

/// Whether a run has found a transition for each item that it came to, unless none can be missing.
fn is_whole(run: &Rc<Table>) -> Option<Expr> {
    let Table::Run(automaton) = &**run else { return None };
    if automaton.is_complete() {
        return None;
    }
    let ask = |query| Expr::entry(run, query, Vec::new());
    Some(Expr::or([ask(Query::Accepted), ask(Query::Stop).compare(Relation::Ge, &automaton.over.end)]))
}

/// A claim in normal form. What is still graded in it is a comparison of integers, a `Distinct`, a
/// call or an automaton, and only a comparison with a [`figures_of`] stands for several violations.
pub fn breaches(claim: &Claim, facts: &Facts) -> Claim {
    match claim {
        Claim::Plain(test) => Claim::Plain(normalise(test, facts)),
        Claim::Graded(test) => graded(test, facts),
        Claim::Priced(test, penalty) => Claim::Priced(normalise(test, facts), normalise(penalty, facts)),
        Claim::Failed(inner) => Claim::Failed(Box::new(breaches(inner, facts))),
        Claim::All(parts) => {
            match parts.iter().map(|part| breaches(part, facts)).filter(|part| !part.is_true()).gather() {
                mut only if only.len() == 1 => only.remove(0),
                parts => Claim::All(parts),
            }
        }
        Claim::Every(over, inner) => match breaches(inner, &facts.within(over)) {
            // An `if` around all that a loop holds is a filter.
            Claim::If(test, both, false) if both[1].is_true() => {
                both[0].clone().every(narrowed(&over.such_that(test), facts))
            }
            inner if inner.is_true() => inner,
            inner => inner.every(narrowed(over, facts)),
        },
        Claim::Any(parts) => {
            let alternative = |(frames, part): &(Vec<Frame>, Claim)| {
                let (frames, inside) = entered(frames, facts);
                (frames, breaches(part, &inside))
            };
            Claim::Any(parts.mapped(alternative))
        }
        Claim::If(test, branches, guards) => match normalise(test, facts) {
            known if known.is_true() || known.is_false() => {
                breaches(&branches[usize::from(known.is_false())], facts)
            }
            test => match [0, 1].mapped(|nth| breaches(&branches[nth], facts)) {
                both if both.iter().all(Claim::is_true) => Claim::TRUE,
                both => Claim::If(test, Box::new(both), *guards),
            },
        },
    }
}

/// The frames in normal form, and the facts inside them.
fn entered(frames: &[Frame], facts: &Facts) -> (Vec<Frame>, Facts) {
    let mut inside = facts.clone();
    let frames = frames.iter().map(|frame| match frame {
        Frame::Case(test) => Frame::Case(normalise(test, &inside)),
        Frame::Loop(over) => {
            let narrowed = narrowed(over, &inside);
            inside = inside.within(over);
            Frame::Loop(narrowed)
        }
    });
    (frames.gather(), inside)
}

/// The same loop in normal form.
fn narrowed(over: &Binder, facts: &Facts) -> Binder {
    let normal = normalise(&Expr::covering(over, &[over.var.expr()]), facts);
    normal
        .as_fold()
        .map(|fold| fold.over.clone())
        .filter(|normal| normal.var == over.var)
        .unwrap_or(over.clone())
}

fn graded(test: &Expr, facts: &Facts) -> Claim {
    let normal = |expr: &Expr| normalise(expr, facts);
    match test.node() {
        Node::Compare(..) if !test.has_loop() && facts.proves(test) && facts.is_total(test) => Claim::TRUE,
        Node::Compare(relation, a, b) => {
            let parts = |relation: Relation, a: &Expr, b: &Expr| {
                arcs(relation, a, b, facts).or_else(|| extremes(relation, a, b, facts))
            };
            match parts(*relation, a, b).or_else(|| parts(relation.flipped(), b, a)) {
                Some(parts) => parts,
                None if *relation == Relation::Ne || a.is_float_key() || b.is_float_key() => {
                    Claim::Plain(normal(test))
                }
                None => Claim::Graded(Node::Compare(*relation, normal(a), normal(b)).into()),
            }
        }
        Node::Holds(_, a, b) if !a.is_float_key() && !b.is_float_key() => Claim::Graded(normal(test)),
        Node::Fold(Fold { op: Op::Distinct, over, values }) => {
            let keys = values.mapped(|key| normalise(key, &facts.within(over)));
            Claim::Graded(
                Node::Fold(Fold { op: Op::Distinct, over: narrowed(over, facts), values: keys }).into(),
            )
        }
        Node::Call(Call { callee: Callee::Open(Open::Compare(Relation::Ne)), .. }, _) => {
            Claim::Plain(normal(test))
        }
        Node::Call(Call { callee: Callee::Function(_) | Callee::Open(Open::Compare(_)), .. }, _)
        | Node::Entry(_, Query::Accepted, _) => Claim::Graded(normal(test)),
        _ => Claim::Plain(normal(test)),
    }
}

/// `narc` equal to 0, or to the number of all arcs.
fn arcs(relation: Relation, tally: &Expr, wanted: &Expr, facts: &Facts) -> Option<Claim> {
    let Node::Tally(count, total, all) = tally.node() else { return None };
    if let (Relation::Eq | Relation::Le, Some(0)) | (Relation::Lt, Some(1)) = (relation, wanted.as_int()) {
        return Some(breaches(&none_of(count), facts));
    }
    if !matches!(relation, Relation::Eq | Relation::Ge) || !asks_for_all(wanted, total, facts) {
        return None;
    }
    // Where more are asked for than there are, or fewer than none, that is wrong too.
    let (each, rest) = (each_of(all, &loops_of(count)), normalise(&total.compare(relation, wanted), facts));
    let is_met = facts.proves(&rest) || super::tallies::is_same_polynomial(total, wanted);
    let each = match relation {
        Relation::Ge => Claim::choice(&wanted.compare(Relation::Ge, &Expr::int(0)), each, Claim::TRUE),
        _ => each,
    };
    Some(breaches(&if is_met { each } else { Claim::All(vec![each, Claim::Graded(rest)]) }, facts))
}

/// Each thing that `count` counts is wrong.
fn none_of(count: &Expr) -> Claim {
    match count.node() {
        Node::Arith(Arith::Add, a, b) => Claim::All(vec![none_of(a), none_of(b)]),
        Node::Fold(Fold { op: Op::Sum, over, values }) => none_of(&values[0]).every(over.clone()),
        Node::Fold(Fold { op: Op::Count, over, .. }) => {
            // A generator may relate the positions of the two ends.
            let is_generated = |part: &Expr| matches!(part.node(), Node::Compare(_, a, b) if [a, b].iter().all(|end| matches!(end.node(), Node::Var(_))));
            let mut generated = over.filter.conjuncts();
            let kept = generated.split_off(
                generated
                    .iter()
                    .take(generated.len().saturating_sub(1))
                    .take_while(|part| is_generated(part))
                    .count(),
            );
            Claim::Plain(Expr::and(kept).not()).every(Binder { filter: Expr::and(generated), ..over.clone() })
        }
        _ => Claim::Plain(Expr::bool(false)).every(Binder::up_to(count)),
    }
}

/// The variables of the loops that generate the arcs which `count` counts.
fn loops_of(count: &Expr) -> Vec<Var> {
    match count.node() {
        Node::Arith(Arith::Add, a, b) => [loops_of(a), loops_of(b)].concat(),
        Node::Fold(Fold { over, values, .. }) => values.iter().flat_map(loops_of).chain([over.var]).gather(),
        _ => Vec::new(),
    }
}

/// The arcs that a [`Node::Tally`] finds all kept, one by one.
fn each_of(all: &Expr, loops: &[Var]) -> Claim {
    let generated =
        |part: &Expr| part.as_fold().is_some_and(|fold| fold.op == Op::All && loops.contains(&fold.over.var));
    match all.node() {
        Node::Fold(Fold { over, values, .. })
            if generated(all) || values.first().is_some_and(Expr::is_false) =>
        {
            each_of(&values[0], loops).every(over.clone())
        }
        Node::And(families) if families.iter().any(generated) => {
            Claim::All(families.mapped(|family| each_of(family, loops)))
        }
        Node::Bool(true) => Claim::TRUE,
        _ => Claim::Plain(all.clone()),
    }
}

/// A greatest figure of a graph that must stay below a limit, or a least one above.
fn extremes(relation: Relation, figure: &Expr, limit: &Expr, facts: &Facts) -> Option<Claim> {
    let figure = figure.unshared().unwrap_or(figure.clone());
    let Node::Measure(graph, characteristic) = figure.node() else { return None };
    let ((Some(Extreme::Max), Relation::Le | Relation::Lt)
    | (Some(Extreme::Min), Relation::Ge | Relation::Gt)) = (characteristic.extreme(), relation)
    else {
        return None;
    };
    let graph = normal_graph(graph, facts);
    let Some(each) = one_by_one(&graph, characteristic, facts) else {
        let figure = Node::Measure(graph, characteristic.clone()).into();
        let test: Expr = Node::Compare(relation, figure, normalise(limit, facts)).into();
        return figures_of(&test).is_some().then(|| Claim::Graded(test.clone()));
    };
    let each = each.into_iter().map(|(over, value)| (vec![over], value)).gather();
    Some(breaches(&Claim::limiting(each, &Expr::int(0), relation, limit), facts))
}

fn normal_graph(graph: &Rc<Graph>, facts: &Facts) -> Rc<Graph> {
    match normalise(&Rc::new(Table::Components(graph.clone())).key(), facts).node() {
        Node::Entry(table, ..) => {
            if let Table::Components(normal) = &**table { normal } else { graph }.clone()
        }
        _ => graph.clone(),
    }
}

/// Loops over the components or the vertices of a graph, each with its figure, where those have a plan.
fn one_by_one(
    graph: &Rc<Graph>,
    characteristic: &Characteristic,
    facts: &Facts,
) -> Option<Vec<(Binder, Expr)>> {
    let shape = EqualKeys::of_graph(graph, facts);
    let is_two_way =
        graph.is_symmetric() || matches!(shape, Some(EqualKeys::Clique(_, None | Some(Relation::Ne))));
    match (characteristic, graph.arcs.as_slice()) {
        (Characteristic::StrongComponentSize(_), _) if !is_two_way => None,
        (Characteristic::ComponentSize(_) | Characteristic::StrongComponentSize(_), _) => {
            let table = Rc::new(Table::Components(graph.clone()));
            let over = Binder::up_to(&table.key());
            let members = |side| Expr::entry(&table, Query::Members(side), vec![over.var.expr()]);
            let size = (0..graph.sides.len()).fold(Expr::int(0), |size, side| size.plus(&members(side)));
            Some(vec![(over, size)])
        }
        (Characteristic::InDegree(_) | Characteristic::OutDegree(_), [arcs])
            if matches!(arcs.reach, Reach::Pairs(_))
                && (shape.is_some() || arcs.from != arcs.to && !Routes::are_listed(graph, facts)) =>
        {
            let is_out = matches!(characteristic, Characteristic::OutDegree(_));
            let of_side = |side: usize| {
                let vertices = graph.sides[side].binder();
                let vertex = vertices.var.expr();
                let around = |forward: bool| {
                    let is_end = side == if forward { arcs.from } else { arcs.to };
                    is_end.then(|| arcs.neighbours(&graph.sides, &vertex, forward))
                };
                let is_kept = Expr::or([true, false].into_iter().filter_map(around).map(Expr::any));
                let degree = around(is_out).map_or(Expr::int(0), |others| {
                    let is_other = others.var.expr().compare(Relation::Ne, &vertex);
                    Expr::count(if arcs.from == arcs.to { others.such_that(is_other) } else { others })
                });
                (vertices.such_that(is_kept), degree)
            };
            Some((0..graph.sides.len()).map(of_side).gather())
        }
        _ => None,
    }
}

/// If a comparison limits the degree of each vertex or the size of each strong component: the graph, which of those
/// it is, the relation and the limit.
pub fn figures_of(test: &Expr) -> Option<(&Rc<Graph>, &Characteristic, Relation, &Expr)> {
    use Characteristic::{InDegree, OutDegree, StrongComponentSize};
    let Node::Compare(relation, figure, limit) = test.node() else { return None };
    let Node::Measure(graph, figure @ (InDegree(end) | OutDegree(end) | StrongComponentSize(end))) =
        figure.node()
    else {
        return None;
    };
    matches!(
        (end, relation),
        (Extreme::Max, Relation::Le | Relation::Lt) | (Extreme::Min, Relation::Ge | Relation::Gt)
    )
    .then_some((graph, figure, *relation, limit))
}
