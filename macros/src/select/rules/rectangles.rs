//! A count in a loop, whose filter has equal keys and bounds on two expressions, as an overlap of intervals has.

use super::indexed::{gated, without_distances};
use super::tables::Classes;
use crate::analysis::shapes::{Bounded, Filter};
use crate::model::{Binder, Expr, Fold, Mapped, Op, Var};
use crate::plan::{Kernel, Term};
use crate::rewrite::split_into_rectangles;
use crate::select::answer::Answer;
use crate::select::context::Context;

pub fn counted(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr
        .as_fold()
        .filter(|fold| matches!(fold.op, Op::Any | Op::Count | Op::Sum | Op::Distinct | Op::CountDistinct))?;
    let vars = context.variables();
    let mut depths =
        (0..vars.len()).filter(|&depth| !context.is_short(&fold.over) && expr.mentions(vars[depth]));
    depths
        .find_map(|depth| answer(&without_distances(fold, &vars), &vars[depth..], context))
        .map(Answer::from)
}

fn answer(fold @ Fold { op, over, values }: &Fold, varying: &[Var], context: &Context<'_>) -> Option<Term> {
    let (facts, filter) = (context.facts, Filter::of(fold, varying, context.facts)?);
    let items = &filter.items;
    let read = Expr::covering(&Binder { filter: over.filter.clone(), ..items.clone() }, values);
    if !context.is_repeated(&Expr::covering(items, &filter.keys))
        || !context.is_bounded(&items.end)
        || ![&read, &over.start, &over.end].into_iter().all(|part| facts.is_total(part))
    {
        return None;
    }
    let Some(sides) = filter.rectangle(*op) else {
        return Some(Term::value(&split_into_rectangles(fold, &filter, varying, facts)?));
    };
    let classes = Classes::of(items, &filter.keys);
    let axes = sides.each_ref().mapped(|side| match filter.keys.is_empty() {
        true => Kernel::Axis.over(items, [Term::bound(&items.end), Term::key(items, &side.item)]).once(),
        false => Kernel::AxisWithin
            .over(items, [classes.lent(), Term::key(&items.unfiltered(), &side.item)])
            .once(),
    });
    let slots = axes.iter().zip(sides).map(|(axis, Bounded { low, high, .. })| {
        let [low, high] = [(low, -i128::MAX), (high, i128::MAX)]
            .mapped(|(bound, open)| bound.as_ref().map_or(Term::int(open), Term::value));
        axis.ask(Kernel::BetweenKeys, [classes.find(&filter.wanted), low, high])
    });
    let count = Kernel::Plane
        .over(items, axes.clone().mapped(Term::borrowed))
        .once()
        .ask(Kernel::CountInPlane, slots);
    Some(gated(*op, &Expr::and(filter.gate.clone()), if *op == Op::Any { count.above_zero() } else { count }))
}
