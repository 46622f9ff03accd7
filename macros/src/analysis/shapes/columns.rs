//! Folds that run down a column of some rows.

use crate::analysis::Facts;
use crate::model::{Argument, Expr, Fault, Fold, Gather, Linear, Node, Place, Query, Var};

/// A place that stands for the cells of the column, if every item of `fold` has a cell of its own for each value of
/// `column`, or else makes the instance undefined.
pub fn column_of(Fold { over, values, .. }: &Fold, column: Var, facts: &Facts) -> Option<Place> {
    let inside = facts.within(over);
    let is_cell = |place: &Place| {
        let steps = place.steps();
        let row =
            steps.iter().position(|(_, position)| position.split_constant().0 == Some(&over.var.expr()))?;
        let is_column = |position: &Expr| {
            let (own, others) = Linear::of(position).partition(|term| term.mentions(column));
            own.expr() == column.expr() && others.expr().free_vars().is_empty()
        };
        let &(cells, position) = steps.get(row + 1).filter(|(_, position)| is_column(position))?;
        Some((cells.clone(), position.clone())).filter(|_| steps[row].0.len().free_vars().is_empty())
    };
    let mut known = None;
    for part in values.iter().chain([&over.filter]) {
        part.for_each(&mut |part| {
            let is_there = |(cells, position): &(Place, Expr)| {
                inside.at_most(&Expr::int(0), position) && inside.at_most(&position.offset(1), &cells.len())
            };
            known = known.take().or_else(|| part.places().into_iter().filter_map(is_cell).find(is_there));
        });
    }
    let first = if over.filter.is_true() { values.first()? } else { &over.filter };
    let (_, position) = known.or_else(|| always_read(first).iter().find_map(is_cell))?;
    Some(over.of.as_ref()?.item(position))
}

/// The places that `expr` reads whenever it is defined.
fn always_read(expr: &Expr) -> Vec<Place> {
    let parts = match expr.node() {
        Node::Guard(test, then, otherwise) if matches!(otherwise.node(), Node::Undefined(fault, _) if *fault != Fault::Unreached) =>
        {
            vec![test.clone(), then.clone()]
        }
        Node::And(parts) | Node::Or(parts) => vec![parts[0].clone()],
        Node::If(test, ..) | Node::Guard(test, ..) => vec![test.clone()],
        Node::Fold(fold) => vec![fold.over.end.clone()],
        Node::Call(call, _) => return call.arguments.iter().flat_map(always_given).gather(),
        Node::Entry(_, Query::Key(_), _) => vec![expr.unranked()],
        Node::Unary(..) | Node::Arith(..) | Node::FloatArith(..) | Node::Compare(..) | Node::Not(_) => {
            expr.children()
        }
        _ => Vec::new(),
    };
    expr.places().into_iter().cloned().chain(parts.iter().flat_map(always_read)).gather()
}

fn always_given(argument: &Argument) -> Vec<Place> {
    match argument {
        Argument::Value(place) | Argument::Borrowed(place) => vec![place.clone()],
        Argument::Computed(value, _) => always_read(value),
        Argument::Guard(_, then, otherwise) if otherwise.is_undefined() && argument.is_needed().is_true() => {
            always_given(then)
        }
        _ => Vec::new(),
    }
}
