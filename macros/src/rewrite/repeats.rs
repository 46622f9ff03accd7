//! The number of distinct values between two bounds, as counts of items.

use crate::analysis::shapes::{Bounded, Filter};
use crate::model::{Binder, Expr, Fold, Gather, Linear, Op, Relation, Var};

/// Counts the least item of each value: the one whose nearest equal below it, if any, is below the bounds. `fold`
/// must be defined everywhere, and its values must depend on the item alone.
pub fn as_least_items(Fold { op, over, values }: &Fold, filter: &Filter, varying: &[Var]) -> Option<Expr> {
    let ([Bounded { item: coordinate, low, high }], Op::CountDistinct) = (filter.bounds.as_slice(), op)
    else {
        return None;
    };
    let (item, other) = (over.var.expr(), Var::fresh());
    let there = |expr: &Expr| expr.substitute(over.var, &other.expr());
    let agrees = |part: &Expr| there(part).compare(Relation::Eq, part);
    let same: Vec<Expr> = filter.keys.iter().chain(values).map(agrees).gather();
    let equals = Binder { var: other, filter: there(&filter.items.filter), ..filter.items.clone() }
        .such_that(Expr::and(same));
    let first = Expr::pick(Op::First, equals.such_that(agrees(coordinate)), other.expr(), item.clone());
    let is_first = if *coordinate == item { Expr::bool(true) } else { first.compare(Relation::Eq, &item) };
    let firsts = over.such_that(is_first.clone());
    let below = equals.such_that(there(coordinate).compare(Relation::Lt, coordinate));
    // Between bounds of a fixed width, an item counts for an interval of lower bounds, which a difference array serves.
    if let (Some(low), Some(high)) = (low, high)
        && let width = Linear::difference(high, low).expr()
        && !width.mentions_any(varying)
    {
        let reached = coordinate.minus(&width);
        let from =
            Expr::pick(Op::Max, below, there(coordinate).offset(1), reached.clone()).greatest(&reached);
        let bounds = [is_first, from.compare(Relation::Le, low), low.compare(Relation::Le, coordinate)];
        return Some(Expr::count(filter.keyed_items().such_that(Expr::and(bounds))));
    }
    let has_below = Expr::any(below.clone());
    let alone = Expr::count(firsts.such_that(has_below.not()));
    let Some(low) = low else { return Some(alone) };
    let nearest = Expr::pick(Op::Max, below, there(coordinate), Expr::int(0));
    Some(alone.plus(&Expr::count(firsts.such_that(has_below).such_that(nearest.compare(Relation::Lt, low)))))
}
