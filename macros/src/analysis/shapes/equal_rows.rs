//! A filter that equates a row of the item with a row from outside.

use std::rc::Rc;

use super::filter::separate;
use super::universe::{is_readable, universe};
use crate::analysis::Facts;
use crate::model::{Binder, Expr, Fold, Gather, Mapped, Node, Op, Query, Relation, Table, Var};

/// The same loop, where two numbers are compared in place of the rows, and the table that gives those. One table
/// serves for all values of `varying`.
pub fn by_row_numbers(over: &Binder, varying: &[Var], facts: &Facts) -> Option<(Binder, Rc<Table>)> {
    let conditions = over.filter.conjuncts();
    conditions.iter().enumerate().find_map(|(nth, condition)| {
        let (cells, equal) = for_all_cells(condition)?;
        let (own, wanted) = sides(&equal, over.var, varying)?;
        let (rest, lens) = lengths(&conditions[..nth], &cells, over.var, varying, facts)?;
        let [own_cells, wanted_cells] =
            [0, 1].mapped(|side| Binder { of: None, end: lens[side].clone(), ..cells.clone() });
        let inside = facts.within(over);
        let is_whole = |values: &[Expr], cells: &Binder| {
            is_readable(&values.mapped(without_ranks), cells.var, (&cells.start, &cells.end), &inside)
        };
        let row = Expr::covering(&own_cells, &own.mapped(without_ranks));
        let (start, end) = universe(over, std::slice::from_ref(&row), varying, facts)?;
        let rows = Binder { start, end, ..over.unfiltered() };
        let (is_from_zero, asked) = (rows.start.as_int() == Some(0), Expr::covering(&wanted_cells, &wanted));
        if !is_from_zero || !is_whole(&own, &own_cells) || !is_whole(&wanted, &wanted_cells) {
            return None;
        }
        let table = Rc::new(Table::Interned { over: rows, cells: own_cells, values: own });
        let equal = Expr::entry(&table, Query::Number, vec![over.var.expr()])
            .compare(Relation::Eq, &Expr::entry(&table, Query::NumberOfEqual, vec![asked]));
        let filter = Expr::and(rest.into_iter().chain([equal.clone()]).chain(conditions[nth + 1..].to_vec()));
        inside.is_total(&equal).then(|| (Binder { filter, ..over.clone() }, table))
    })
}

/// A table of keys has a rank for every cell of every row, at a position that is too involved to prove.
fn without_ranks(value: &Expr) -> Expr {
    match value.node() {
        Node::Entry(_, Query::Key(_), position) if position[0].has_loop() => Expr::int(0),
        _ => value.clone(),
    }
}

/// A loop from 0 without a filter, and what `condition` says of each of its positions.
fn for_all_cells(condition: &Expr) -> Option<(Binder, Expr)> {
    let (cells, test) = match condition.node() {
        Node::Fold(Fold { op: Op::All, over, values }) if over.filter.is_true() => (over, values[0].clone()),
        Node::Not(some) => {
            some.as_fold().filter(|some| some.op == Op::Any).map(|it| (&it.over, it.over.filter.not()))?
        }
        _ => return None,
    };
    (cells.start.as_int() == Some(0)).then(|| (cells.unfiltered(), test))
}

/// The parts of the item's cell, and those from outside that they must equal.
fn sides(equal: &Expr, item: Var, varying: &[Var]) -> Option<(Vec<Expr>, Vec<Expr>)> {
    let pairs = equal.conjuncts().into_iter().map(|part| equated(&part, item, varying));
    let (parts, wanted) = pairs.try_gather()?.into_iter().gather_both();
    wanted.iter().any(|it| it.mentions_any(varying)).then_some((parts, wanted))
}

fn equated(condition: &Expr, item: Var, varying: &[Var]) -> Option<(Expr, Expr)> {
    let (own, relation, wanted) = separate(condition, item, varying)?;
    (relation == Relation::Eq).then_some((own, wanted))
}

/// The lengths of the two rows, and `earlier` without the condition that they are equal.
fn lengths(
    earlier: &[Expr],
    cells: &Binder,
    item: Var,
    varying: &[Var],
    facts: &Facts,
) -> Option<(Vec<Expr>, [Expr; 2])> {
    if !cells.end.mentions(item) && !cells.end.mentions_any(varying) {
        return Some((earlier.to_vec(), [cells.end.clone(), cells.end.clone()]));
    }
    let (last, rest) = earlier.split_last()?;
    let Node::Compare(Relation::Eq, a, b) = last.node() else { return None };
    let (own, wanted) = if a.mentions(item) { (a, b) } else { (b, a) };
    let is_compared = [own.least(wanted), wanted.least(own), own.clone(), wanted.clone()]
        .iter()
        .any(|len| len.same(&cells.end));
    let is_natural = |len: &Expr| facts.at_most(&Expr::int(0), len);
    (is_compared
        && !own.mentions_any(varying)
        && !wanted.mentions(item)
        && is_natural(own)
        && is_natural(wanted))
    .then(|| (rest.iter().cloned().gather(), [own.clone(), wanted.clone()]))
}
