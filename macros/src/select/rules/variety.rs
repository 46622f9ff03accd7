//! The number of different values in each of many windows of one width.

use super::tables::Classes;
use crate::analysis::shapes::{Bounded, Filter};
use crate::model::{Binder, Expr, Fold, Linear, Op};
use crate::plan::{Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

pub fn of_window(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold @ Fold { op: Op::CountDistinct, over, values } = expr.as_fold()? else { return None };
    let varying = context.variables();
    let depth = varying.iter().position(|&var| expr.mentions(var)).filter(|_| !context.is_short(over))?;
    let varying = &varying[depth..];
    let Filter { items, gate, keys, bounds, others, .. } = Filter::of(fold, varying, context.facts)?;
    let [Bounded { item, low: Some(first), high: Some(last) }] = bounds.as_slice() else { return None };
    let width = Linear::difference(last, first).expr().offset(1);
    let read = Expr::covering(&Binder { filter: over.filter.clone(), ..items.clone() }, values);
    let is_window = *item == over.var.expr() && gate.is_empty() && keys.is_empty() && others.is_empty();
    let is_fixed = width.is_simple() && !width.has_loop() && !width.mentions_any(varying);
    if !is_window
        || !is_fixed
        || values.is_empty()
        || values.iter().any(|value| value.mentions_any(varying))
        || !context.is_repeated(&Expr::covering(&items, values))
        || !context.is_bounded(&items.end)
        || ![&read, &over.start, &over.end].into_iter().all(|part| context.facts.is_total(part))
    {
        return None;
    }
    let counts = Kernel::Variety.over(&items, [Classes::of(&items, values).lent(), Term::bound(&width)]);
    let count = counts.once().ask(Kernel::Between, [Term::value(first), Term::value(last)]);
    Some(Kernel::Size.of([count]).into())
}
