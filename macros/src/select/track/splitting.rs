//! Sorts the conditions of a fold into those on its items, those on its reader, and the keys between them.

use super::guards::Guards;
use super::keys::Equality;
use super::node::Draft;
use super::parts::{Condition, Kind, Scope};
use crate::analysis::written_span;
use crate::model::{Binder, Expr, Fault, Fold, Gather, Linear, Node, Op, Place, Type, Var};
use crate::rewrite::normalise;

/// A loop of so few items is cheaper to run again.
pub const SHORT: i128 = 7;

/// A fold whose filter is sorted by whose values it reads.
pub struct Split {
    /// The fold's items, with the conditions on them alone.
    pub members: Scope,
    pub row: Option<Binder>,
    pub equalities: Vec<Equality>,
    /// The conditions on the reader alone.
    pub outside: Vec<Condition>,
    /// Those on both.
    pub rest: Vec<Condition>,
    pub values: Vec<Expr>,
}

impl Draft<'_, '_> {
    pub fn split(&mut self, fold: &Fold, is_product: bool, path: &[Condition]) -> Option<Split> {
        if written_span(&fold.over).is_some_and(|span| span <= SHORT) {
            return None;
        }
        let ends = fold.over.start.plus(&fold.over.end);
        let row = self.scope.loops.first().filter(|over| is_product != ends.mentions(over.var)).cloned();
        let whole: Expr = Node::Fold(fold.clone()).into();
        if is_product && (self.scope.is_of_groups() || !is_tabled(fold, row.as_ref()?.var)) {
            return None;
        }
        let foreign = whole
            .free_vars()
            .iter()
            .copied()
            .filter(|var| row.as_ref().is_none_or(|over| over.var != *var))
            .gather();
        let around = self.network.around(
            &self.scope,
            path,
            &without(&whole, &foreign, whole.free_vars()),
            usize::from(row.is_some()),
        )?;
        if !around.binds(&ends) {
            return None;
        }
        let (mut members, Fold { over: Binder { mut filter, .. }, mut values, .. }) =
            match self.network.flattened(&around, fold) {
                Some(both) => both,
                None => (self.network.enter(&around, &fold.over.unfiltered(), is_product)?, fold.clone()),
            };
        let (mut equalities, mut outside, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        if let Some((cells, column)) = self.column_read(fold).filter(|_| row.is_none()) {
            let columns = Binder::all_of(&cells);
            let is_there = columns.contains(&column);
            let mut facts = self.scope.facts.within(&fold.over);
            facts.assume(&is_there);
            for expr in values.iter_mut().chain([&mut filter]) {
                *expr = in_column(&normalise(expr, &facts), &cells, &column, columns.var);
            }
            let shortest =
                Expr::pick(Op::Min, fold.over.unfiltered(), cells.len(), Expr::int(u32::MAX.into()));
            let is_in_all = Binder::up_to(&shortest).contains(&column);
            let test =
                is_in_all.guard(&Expr::bool(true), &Node::Undefined(Fault::Missing, Type::Bool).into());
            outside.push(Condition { test, is_guard: true });
            equalities.push(Equality::Integers(columns.var.expr(), column));
            members = self.network.with_loop(&members, &columns, false)?;
        }
        if members.loops.len() == 1
            && let Some((inner, rest, terms)) = nested(fold.op, &filter, &values, &foreign)
            && let Some(both) = self
                .network
                .with_loop(&members, &inner, false)
                .filter(|_| matches!(members.kind, Kind::Loops))
        {
            (members, filter, values) = (both, rest, terms);
        }
        let own = members.vars().into_iter().filter(|var| !around.vars().contains(var)).gather();
        let is_inside = |expr: &Expr| expr.free_vars().iter().all(|var| members.vars().contains(var));
        let is_outside =
            |expr: &Expr| !(expr.mentions_any(&own) || is_inside(expr) && self.network.is_fixed(expr));
        let mut kept = Vec::new();
        let mut guards = Guards::new(&self.scope, &fold.over, &own, &foreign);
        for condition in Condition::plain(&filter).parts() {
            let must_wait = !guards.admit(&condition.test, &mut kept, &mut outside, rest.is_empty());
            guards.pass(&condition, is_inside(&condition.test));
            match Equality::of(&condition.test, &own).filter(|both| both.is_between(&is_inside, &is_outside))
            {
                _ if must_wait => rest.push(condition),
                _ if is_outside(&condition.test) => outside.push(condition),
                Some(equality) if !rest.iter().any(|earlier: &Condition| earlier.is_guard) => {
                    equalities.push(equality)
                }
                _ if is_inside(&condition.test) && rest.is_empty() => kept.push(condition),
                _ => rest.push(condition),
            }
        }
        if !values.iter().all(|value| guards.admit(value, &mut kept, &mut outside, rest.is_empty())) {
            rest.push(Condition::plain(&Expr::bool(true)));
        }
        Some(Split { members: members.such_that(&kept), row, equalities, outside, rest, values })
    }

    /// If a fold over the rows of a varying matrix reads one column that the reader chooses: a row, and that column.
    pub fn column_read(&self, fold: &Fold) -> Option<(Place, Expr)> {
        let (params, mut found) = (&self.network.description.params, None);
        Expr::from(Node::Fold(fold.clone())).for_each(&mut |part| {
            for place in part.places() {
                if let [(Place::Param(nth), row), (cells, column), ..] = place.steps()[..]
                    && params[*nth].varies
                    && params[*nth].shape.is_matrix()
                    && *row == fold.over.var.expr()
                    && !column.free_vars().is_empty()
                    && self.scope.binds(column)
                {
                    found = Some((cells.clone(), column.clone()));
                }
            }
        });
        found
    }
}

/// `expr` with a constant for each part that has some of the variables `foreign`, and none but those of `outer`.
fn without(expr: &Expr, foreign: &[Var], outer: &[Var]) -> Expr {
    expr.with_children(&mut |part: &Expr| match part.ty() {
        _ if !part.mentions_any(foreign) => part.clone(),
        Type::Int if part.free_vars().iter().all(|var| outer.contains(var)) => Expr::int(0),
        Type::Bool if part.free_vars().iter().all(|var| outer.contains(var)) => Expr::bool(true),
        _ => without(part, foreign, outer),
    })
}

/// Whether an instance for each reader and item takes no more room than an argument: a table has a cell for both, or
/// there are few items. A window is cheaper to run again.
fn is_tabled(fold: &Fold, reader: Var) -> bool {
    let span = written_span(&fold.over);
    let is_cell = |place: &&Place| {
        let steps = place.steps();
        let is_window = steps
            .iter()
            .any(|(_, at)| at.mentions(fold.over.var) && Linear::of(at).factor(&reader.expr()) != 0);
        [reader, fold.over.var].iter().all(|var| steps.iter().any(|(_, at)| at.mentions(*var)))
            && (steps.len() > 1 || span.is_some_and(|span| span <= 64))
            && !is_window
    };
    let mut found = false;
    Expr::from(Node::Fold(fold.clone()))
        .for_each_unshared(&mut |part| found |= part.places().iter().any(is_cell));
    found
}

/// If a fold is the same over the items of a list in each of its own, which the reader has a say in: that list's loop,
/// and the filter and the values over both.
fn nested(op: Op, filter: &Expr, values: &[Expr], foreign: &[Var]) -> Option<(Binder, Expr, Vec<Expr>)> {
    let mut conditions = filter.conjuncts();
    let (inner, values) = match op {
        Op::Any | Op::Min | Op::Max | Op::First => {
            let last = conditions.pop()?;
            (last.as_fold().filter(|inner| inner.op == Op::Any)?.over.clone(), values.to_vec())
        }
        Op::Sum => {
            let inner = values[0].as_fold().filter(|inner| matches!(inner.op, Op::Count | Op::Sum))?;
            (inner.over.clone(), vec![inner.values.first().cloned().unwrap_or(Expr::int(1))])
        }
        _ => return None,
    };
    conditions.push(inner.filter.clone());
    inner.filter.mentions_any(foreign).then(|| (inner.unfiltered(), Expr::and(conditions), values))
}

/// `expr`, where it reads `var` in place of that column of a row.
fn in_column(expr: &Expr, cells: &Place, column: &Expr, var: Var) -> Expr {
    let is_in_row = |place: &&Place| place.steps().iter().any(|(row, at)| *row == cells && at.same(column));
    let is_only_use = || {
        expr.children().iter().filter(|child| child.same(column)).count()
            == expr.places().iter().copied().filter(is_in_row).count()
    };
    let is_read = expr.places().iter().any(is_in_row) && is_only_use();
    expr.rewrite(&mut |child: &Expr| match is_read && child.same(column) {
        true => var.expr(),
        false => in_column(child, cells, column, var),
    })
}
