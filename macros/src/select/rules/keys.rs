//! The keys of one collection: telling them apart, searching and sorting.

use super::tables::{Classes, numbered};
use crate::model::{Binder, Expr, Fold, Mapped, Node, Op, Query, Relation, Shape, Table, Type};
use crate::plan::{Kernel, Term};
use crate::select::answer::{Answer, Evidence};
use crate::select::context::Context;

/// The same items and values, with positions that count from the start.
pub fn from_zero(over: &Binder, values: &[Expr]) -> (Binder, Vec<Expr>) {
    if over.start.as_int() == Some(0) {
        return (over.clone(), values.to_vec());
    }
    let start = over.start.at_least_zero();
    let items = Binder::up_to(&over.end.minus(&start));
    let shifted = |expr: &Expr| expr.substitute(over.var, &start.plus(&items.var.expr()));
    (items.such_that(shifted(&over.filter)), values.mapped(shifted))
}

pub fn distinct_numbers(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Fold { op: Op::Distinct, over, values } = expr.as_fold()? else { return None };
    let [key] = values.as_slice() else { return None };
    Some(numbered(over, key, context)?.ask(Kernel::IsDistinct, []).into())
}

pub fn distinct(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Fold { op, over, values } = expr.as_fold()?;
    let [by_key, by_classes] = match op {
        Op::Distinct => [Kernel::FirstDuplicate, Kernel::DuplicateInClasses],
        Op::CountDistinct => [Kernel::CountDistinct, Kernel::CountClasses],
        _ => return None,
    };
    let (items, keys) = from_zero(over, values);
    let found = match keys.as_slice() {
        [] => return None,
        [key] => by_key.over(over, [Term::bound(&items.end), Term::key(&items, key)]),
        _ => by_classes.over(over, [Classes::of(&items, &keys).finest()]).branch(),
    };
    Some(match (op, found) {
        (Op::Distinct, repeat) => {
            let repeat = repeat.once();
            Answer::from(repeat.ask(Kernel::IsNone, [])).with(Evidence::Repeat(repeat, over.start.clone()))
        }
        (_, count) => Kernel::Size.of([count]).into(),
    })
}

/// `contains` on what is or may be a set. An attribute's type is known only once the checker is instantiated.
pub fn membership(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Fold { op: Op::Any, over, .. } = expr.as_fold()? else { return None };
    let collection = over.whole()?;
    let item = collection.item(over.var.expr()).read(Type::Int);
    let wanted = match over.filter.as_comparison()? {
        (Relation::Eq, a, wanted) | (Relation::Eq, wanted, a) if *a == item => wanted,
        _ => return None,
    };
    if wanted.mentions(over.var) || !context.facts.is_total(wanted) {
        return None;
    }
    let operands = [Term::collection(collection), Term::value(wanted)];
    let is_chosen = collection.steps().iter().any(|(_, row)| !matches!(row.node(), Node::Var(_)));
    let search = match collection.shape(context.params) {
        Shape::Sorted => Kernel::SearchSet.of(operands),
        // The same attribute may be asked many times, which only a set answers in the time claimed.
        Shape::Unknown if is_chosen => Kernel::SearchAttribute.of(operands),
        Shape::Unknown => Kernel::SearchOwn.over(over, operands),
        _ => return None,
    };
    Some(search.into())
}

/// The list of one loop.
pub fn positions(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, Query::Whole, _) = expr.node() else { return None };
    let Table::List { loops, keys } = &**table else { return None };
    let [items] = loops.as_slice() else { return None };
    let len = Term::bound(&items.end);
    let list = match keys.split_last() {
        _ if items.start.as_int() != Some(0) => return None,
        None => Kernel::KeptPositions
            .over(items, [len, Term::each_with_scratch(items, Term::value(&items.filter))]),
        Some((last, others)) => {
            let by_last = Kernel::SortedPositions.over(items, [len, Term::key(items, last)]);
            others.iter().rev().fold(by_last, |sorted, key| {
                Kernel::SortedAgain.over(items, [sorted, Term::key(&items.unfiltered(), key)])
            })
        }
    };
    Some(list.into())
}
