//! A loop that counts across nested lists.

use std::rc::Rc;

use super::groups::of_key;
use super::indexed::{among, without_distances};
use super::literal::plain_loop;
use super::{keys, rectangles};
use crate::analysis::shapes::column_of;
use crate::analysis::{Reckoning, Sizes, growth};
use crate::model::{Binder, Expr, Fold, Mapped, Node, Op, Place, Source, Table};
use crate::plan::Kernel;
use crate::rewrite::over_all_members;
use crate::select::answer::Answer;
use crate::select::context::Context;

/// A total over the members of all rows, which one index over them answers.
pub fn members_of_rows(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr
        .as_fold()
        .filter(|fold| fold.op == Op::Sum && (fold.values[0].has_loop() || fold.over.filter.has_loop()))?;
    let vars = context.variables();
    let mut depths =
        (0..vars.len()).filter(|&depth| expr.mentions(vars[depth]) && context.facts.is_total(expr));
    depths.find_map(|depth| {
        let flat = without_distances(&over_all_members(fold, &vars[depth..])?, &vars);
        let whole: Expr = Node::Fold(flat.clone()).into();
        let indexed = among(&flat, &vars, context).map(Answer::from);
        indexed.or_else(|| rectangles::counted(&whole, context)).or_else(|| of_key(&whole, context))
    })
}

/// A fold that reads one cell of every row, in a column that a loop around it chooses. The two loops together take
/// time by the number of cells, provided that they end once a cell is missing.
pub fn column(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| fold.op != Op::OpenSum)?;
    let around =
        context.scopes.loops_inside(0).filter(|over| expr.mentions(over.var) && !context.is_short(over));
    let of = around.filter_map(|columns| column_of(fold, columns.var, context.facts)).last()?;
    let values = fold.values.mapped(|value| ranked_in(&of, value));
    let owned = Fold { op: fold.op, over: Binder { of: Some(of), ..fold.over.clone() }, values };
    let sizes = Sizes::new(context.params, context.facts);
    let degree_with =
        |over| growth(context.scopes.loops_inside(0).chain([over]), &sizes, Reckoning::RangesAsSizes);
    if degree_with(&owned.over) == degree_with(&fold.over) {
        return None;
    }
    let visit = keys::distinct(&Node::Fold(owned.clone()).into(), context)
        .map_or_else(|| plain_loop(&owned), |it| it.value);
    Some(Kernel::IsSound.of([]).choose(visit, Kernel::Harmless.of([])).into())
}

/// The same key. If it is a rank among the cells of the column, that table is the column's own too.
fn ranked_in(column: &Place, key: &Expr) -> Expr {
    let Node::Entry(table, query, position) = key.node() else { return key.clone() };
    let Table::Keys { sources, is_ordered, is_settled: false } = &**table else { return key.clone() };
    let [Source { over, value }] = sources.as_slice() else { return key.clone() };
    if !matches!(column, Place::Item(rows, _) if over.of.as_ref() == Some(rows)) {
        return key.clone();
    }
    let sources =
        vec![Source { over: Binder { of: Some(column.clone()), ..over.clone() }, value: value.clone() }];
    let table = Table::Keys { sources, is_ordered: *is_ordered, is_settled: false };
    Expr::entry(&Rc::new(table), query.clone(), position.clone())
}
