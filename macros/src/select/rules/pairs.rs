//! Folds over the pairs of one collection or two.

use std::rc::Rc;

use super::digraphs::{on_boxes, spans};
use super::figures;
use super::indexed::gated;
use super::tables::Classes;
use crate::analysis::shapes::{Boxes, Orders, PairSums, Pairs, Routes, Span, nested};
use crate::model::{
    Arcs, Binder, Characteristic, Expr, Fold, Gather, Graph, Linear, Mapped, Node, Op, Reach, Side,
};
use crate::plan::{Calling, Function, Kernel, Sort, Step, Term};
use crate::select::answer::{Answer, Evidence};
use crate::select::context::Context;

/// The value of a fold over pairs, from their number.
fn counted(fold: &Fold, count: Term) -> Answer {
    Answer::from(if fold.op == Op::Any { count.above_zero() } else { count }).for_last_resort()
}

/// The pairs of a fold as the arcs of a product, if one end lists the few others that it may go with.
pub fn listed_graph(fold: &Fold, context: &Context<'_>) -> Option<Rc<Graph>> {
    let (inner, conditions) = nested(fold)?;
    let (a, b) = (&fold.over, &inner);
    let end = match b.collection_len(context.facts) {
        _ if !b.end.mentions(a.var) => b.end.clone(),
        Some(len) if !len.mentions(a.var) => len,
        _ => return None,
    };
    let sides = vec![Side { len: a.end.clone(), of: None }, Side { len: end.clone(), of: b.of.clone() }];
    let facts = context
        .facts
        .within(&Binder { var: a.var, ..sides[0].binder() })
        .within(&Binder { var: b.var, ..sides[1].binder() });
    let ranges = [a, b].into_iter().flat_map(|over| over.contains(&over.var.expr()).conjuncts());
    let condition = Expr::and(ranges.filter(|part| !facts.proves(part)).chain(conditions));
    let is_total = a.start.as_int() == Some(0) && b.start.is_simple() && facts.is_total(&condition);
    let arcs = Arcs { from: 0, to: 1, reach: Reach::Pairs(None), a: a.var, b: b.var, condition };
    let graph = Rc::new(Graph { sides, arcs: vec![arcs], generators: Vec::new() });
    is_total.then(|| Routes::sparse(&graph, context.facts))?.map(|_| graph)
}

pub fn listed_arcs(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold()?;
    let graph = listed_graph(fold, context)?;
    let (a, end) = (&fold.over, graph.sides[1].len.clone());
    // The description asks for the inner collection only once it has an outer item.
    let is_safe = context.facts.is_total(&end) && !context.facts.may_be_too_long(&end);
    if !is_safe && a.filter.conjuncts().len() > usize::from(fold.op == Op::Any) {
        return None;
    }
    let count = figures::of_graph(&Node::Measure(graph, Characteristic::Narc).into(), context)?.value;
    let gate = if is_safe { Expr::bool(true) } else { Expr::any(a.unfiltered()) };
    Some(counted(fold, gated(Op::Count, &gate, count)))
}

/// The number of pairs that overlap on one axis, and perhaps have equal keys. None of them is visited.
pub fn count_of_overlaps(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| fold.op == Op::Sum)?;
    let boxes = Boxes::of(&Pairs::of_fold(fold, context.facts)?).filter(|boxes| boxes.is_exact)?;
    let (points, intervals): (Vec<&Span>, Vec<&Span>) = boxes.spans.iter().gather_apart(|span| span.is_point);
    let [axis] = intervals[..] else { return None };
    let (pairs, items) = (&boxes.pairs, &boxes.pairs.a);
    let keys: Vec<Expr> = points.mapped(|point| point.start.clone());
    let classes = match keys.is_empty() {
        true => Kernel::None.of([]),
        false => Kernel::Some.of([Classes::of(&items.such_that(boxes.filter.clone()), &keys).lent()]),
    };
    let kept = [pairs.is_two_way(), pairs.has_loops()].mapped(Term::flag);
    let operands = [Term::bound(&items.end), classes].into_iter().chain(kept).chain([spans(&boxes, axis)]);
    Some(counted(fold, Kernel::CountOverlaps.over(items, operands)))
}

pub fn overlaps(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold()?;
    let boxes = Boxes::of(&Pairs::of_fold(fold, context.facts)?)?;
    let kernel = match (fold.op, boxes.is_exact, boxes.spans.len() + usize::from(boxes.axes.is_some())) {
        (Op::Any, true, 1) => Kernel::OverlapOfIntervals,
        (Op::Any, true, 2) => Kernel::OverlapOfBoxes,
        (Op::Any, _, 1) => Kernel::ArcOfIntervals,
        (Op::Any, ..) => Kernel::ArcOfBoxes,
        _ => return Some(counted(fold, on_boxes(Kernel::ArcsOfBoxes, &boxes, []))),
    };
    Some(Answer { is_last_resort: !boxes.is_exact, ..Answer::found_by(on_boxes(kernel, &boxes, [])) })
}

/// Pairs that meet a condition on how two keys compare.
pub fn inversions(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold()?;
    let pairs = Pairs::of_fold(fold, context.facts)?;
    let (Orders { filter, keys, kept, is_doubled }, items) = (Orders::of(&pairs)?, &pairs.a);
    let key = |nth: usize| {
        let key = keys.get(nth).map_or(Expr::int(0), Linear::expr);
        Term::each_with_scratch(items, Term::value(&key).provided(&filter))
    };
    let counts =
        Step::new(Sort::Other, Kernel::PairOrders.over(items, [Term::bound(&items.end), key(0), key(1)]));
    let arcs = Kernel::PairsWhere.of([counts.name(), Term::Array(kept.mapped(Term::value))]);
    let arcs = if is_doubled { Kernel::Halved.of([arcs, Term::size(2)]) } else { arcs };
    let loops =
        Expr::count(items.such_that(Expr::and([Expr::bool(pairs.has_loops()), filter, kept[4].clone()])));
    Some(counted(fold, Kernel::Add.of([arcs, Term::value(&loops)]).after([counts])))
}

/// Distinct keys over pairs, where the key adds a term of one item to a term of the other.
pub fn distinct_sums(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold()?;
    let sums = PairSums::of(fold, context.facts)?;
    let (ends, table) = (&sums.ends, sums_table(&sums));
    let ask = |question: Kernel| question.sized(vec![ends.to_vec()], [table]).branch();
    if fold.op != Op::Distinct {
        return Some(ask(Kernel::DistinctSums).into());
    }
    let repeat = ask(Kernel::RepeatedSum).once();
    Some(Answer::from(repeat.ask(Kernel::IsNone, [])).with(Evidence::RepeatedSum(repeat, Box::new(sums))))
}

pub fn sums_table(sums: &PairSums) -> Term {
    let ends @ [a, b] = &sums.ends;
    let [left, right] = [0, 1].mapped(|nth| Term::key(&ends[nth], &sums.terms[nth]));
    let is_kept =
        Term::from(Function::over(ends, Calling::WithScratch, Term::value(&sums.is_kept))).borrowed();
    let lens = Term::Array(vec![Term::bound(&a.end), Term::bound(&b.end)]);
    Kernel::PairSums.over(&Binder::up_to(&a.end.greatest(&b.end)), [lens, left, right, is_kept])
}
