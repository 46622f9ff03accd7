//! A fold over a row that a key chooses. Many items may choose the same long row.

use std::rc::Rc;

use super::indexed::{among, or_neutral};
use crate::analysis::{degree, guard_of_row};
use crate::model::{Binder, Expr, Fold, Mapped, Node, Op, Place, Query, Relation, Shape, Table};
use crate::plan::{Kernel, Sort, Step, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

struct ChosenRow {
    /// The guard of a row that may be missing.
    guard: Option<Expr>,
    position: Expr,
    /// All the rows, and the fold over each.
    rows: Binder,
    fold: Fold,
    /// The collection that it runs over there.
    members: Place,
}

impl ChosenRow {
    fn of(expr: &Expr, context: &Context<'_>) -> Option<Self> {
        let over = &expr.as_fold().filter(|fold| fold.op.is_of_integers())?.over;
        let of = over.of.as_ref()?;
        let &(rows @ Place::Param(_), position) = of.steps().first()? else { return None };
        let all = Binder::all_of(rows);
        // The innermost loop's own row is chosen by nothing, and a table of all rows would have that loop again.
        let is_own = context.scopes.loops_inside(0).last().is_some_and(|inner| inner.var.expr() == *position);
        if is_own
            || position.free_vars().is_empty()
            || degree(context.scopes.loops_inside(0).chain([over])) == degree(context.scopes.loops_inside(0))
        {
            return None;
        }
        let guard = guard_of_row(&over.end);
        let present = guard.map_or(expr.clone(), |(guard, test, then)| {
            expr.replace(guard, then).replace(test, &Expr::bool(true))
        });
        let at_row = |expr: &Expr| expr.replace(position, &all.var.expr());
        let (fold, members) = (at_row(&present).as_fold()?.clone(), of.rewrite(&mut { at_row }));
        Some(Self {
            guard: guard.map(|(guard, ..)| guard.clone()),
            position: position.clone(),
            rows: all,
            fold,
            members,
        })
    }

    /// `answer` where the row is there, and undefined where it is not.
    fn guarded(&self, answer: Term) -> Answer {
        let Some(Node::Guard(test, _, undefined)) = self.guard.as_ref().map(Expr::node) else {
            return answer.into();
        };
        let fault = Step::new(Sort::Other, Term::value(undefined));
        or_neutral(self.fold.op, answer, |answer, neutral| {
            Term::value(test).guard(answer, neutral.after([fault]))
        })
        .into()
    }
}

/// The fold depends on the row alone, so it is computed once for each.
pub fn value_of_row(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let chosen @ ChosenRow { position, rows, fold, .. } = &ChosenRow::of(expr, context)?;
    let value: Expr = Node::Fold(fold.clone()).into();
    let all = Expr::covering(rows, std::slice::from_ref(&value));
    if !context.is_repeated(&all) || !context.facts.is_total(&all) {
        return None;
    }
    let values = Kernel::ValuesOfRows
        .over(rows, [Term::bound(&rows.end), Term::each_with_scratch(rows, Term::value(&value))]);
    let found = values.once().ask(Kernel::At, [Term::position(position)]);
    Some(chosen.guarded(match fold.op {
        Op::Min | Op::Max | Op::First => found,
        Op::Any | Op::Distinct => found.or_else(Term::int(0)).above_zero(),
        _ => found.or_else(Term::int(0)),
    }))
}

/// The filter compares the members with something from outside. The row is then one more key in an index over the
/// members of all rows.
pub fn members_of_row(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let chosen @ ChosenRow { position, rows, fold, members, .. } = &ChosenRow::of(expr, context)?;
    let (over, shape) = (&fold.over, members.shape(context.params));
    let is_search = fold.op == Op::Any && matches!(over.filter.as_comparison(), Some((Relation::Eq, ..)));
    // What may be a set keeps its binary search.
    if over.whole().is_none()
        || is_search && !matches!(shape, Shape::Slice(_))
        || !context.facts.is_total(position)
    {
        return None;
    }
    let list = Rc::new(Table::List { loops: vec![rows.clone(), over.unfiltered()], keys: Vec::new() });
    let all = Binder::up_to(&list.key());
    let at = |nth| Expr::entry(&list, Query::Position(nth), vec![all.var.expr()]);
    let flat = |expr: &Expr| expr.substitute_all(&[(rows.var, at(0)), (over.var, at(1))]);
    let kept = all.such_that(Expr::and([at(0).compare(Relation::Eq, position), flat(&over.filter)]));
    let fold = Fold { op: fold.op, over: kept, values: fold.values.mapped(flat) };
    Some(chosen.guarded(among(&fold, &context.variables(), context)?))
}
