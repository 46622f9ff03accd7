//! Keys of any type, for the folds and the tables that group or sort by integers.

use std::rc::Rc;

use super::operands::Opener;
use crate::model::{
    Argument, Binder, Expr, Fold, Gather, Mapped, Node, Op, Open, Query, Rewrite, Source, Table, Type,
};

impl Opener<'_> {
    /// `expr` with a rank for each key that may be of any type, if it has keys.
    pub fn with_ranks(&mut self, expr: &Expr) -> Option<Expr> {
        let has_open = |keys: &[Expr]| keys.iter().any(|key| self.can_open(key));
        let (table, query, arguments) = match expr.node() {
            Node::Fold(Fold { op: op @ (Op::Distinct | Op::CountDistinct), over, values })
                if has_open(values) =>
            {
                let (over, keys) = self.ranked(over, values, false);
                return Some(Expr::fold(*op, over, keys));
            }
            Node::Entry(table, query, arguments) => (&**table, query, arguments),
            _ => return None,
        };
        let table = match table {
            Table::Groups { over, keys } if has_open(keys) => {
                let (over, keys) = self.ranked(over, keys, false);
                Table::Groups { over, keys }
            }
            Table::Interned { over, cells, values } if has_open(values) => {
                self.ranked_cells(over, cells, values)
            }
            Table::List { loops, keys } if has_open(keys) && loops.len() == 1 => {
                let (over, keys) = self.ranked(&loops[0], keys, true);
                Table::List { loops: vec![over], keys }
            }
            Table::List { loops, keys } if has_open(keys) => {
                return Some(self.expr(&sorted_in_two_steps(loops, keys, query, arguments)));
            }
            _ => return None,
        };
        Some(Expr::entry(&Rc::new(table), query.clone(), arguments.mapped(|part| self.expr(part))))
    }

    fn ranked(&mut self, over: &Binder, keys: &[Expr], is_ordered: bool) -> (Binder, Vec<Expr>) {
        let over = self.binder(over);
        let keys = keys.iter().map(|key| {
            if !self.can_open(key) {
                return self.expr(key);
            }
            let operand = self.operand(key);
            // One table serves every window, group or outer item. An order is cheaper to find in each.
            let is_repeated = !is_ordered && !Expr::covering(&over, &[]).free_vars().is_empty();
            if let Argument::Value(place) = &operand
                && let [(collection, position)] = place.steps()[..]
                && is_repeated
                && place.is_plain()
            {
                let sources =
                    vec![Source::of_attribute(Binder { var: over.var, ..Binder::all_of(collection) }, place)];
                let table = Table::Keys { sources, is_ordered, is_settled: true };
                return Expr::entry(&Rc::new(table), Query::Key(0), vec![position.clone()]);
            }
            rank(&over, &operand, is_ordered, over.var.expr())
        });
        let keys = keys.gather();
        (over, keys)
    }

    /// The cells of all rows share one table of keys, in which each row follows the one before.
    fn ranked_cells(&mut self, rows: &Binder, cells: &Binder, values: &[Expr]) -> Table {
        let (over, cells) = (self.binder(rows), self.binder(cells));
        let list = Rc::new(Table::List { loops: vec![over.clone(), cells.clone()], keys: Vec::new() });
        let all = Binder::up_to(&list.key());
        let position = |nth| Expr::entry(&list, Query::Position(nth), vec![all.var.expr()]);
        let before = Binder { of: over.of.clone(), ..Binder::up_to(&over.var.expr()) };
        let len = cells.end.substitute(over.var, &before.var.expr()).at_least_zero();
        let slot = Expr::sum(before, len).plus(&cells.var.expr());
        let values = values.iter().map(|value| {
            if !self.can_open(value) {
                return self.expr(value);
            }
            let operand =
                self.operand(value).substitute(over.var, &position(0)).substitute(cells.var, &position(1));
            rank(&all, &operand, false, slot.clone())
        });
        let values = values.gather();
        Table::Interned { over, cells, values }
    }
}

/// The rank at `position` among the values of `operand` over some items.
fn rank(over: &Binder, operand: &Argument, is_ordered: bool, position: Expr) -> Expr {
    let source =
        Source { over: over.such_that(operand.is_needed()), value: Open::Key.of(&[operand], Type::Int) };
    let table = Table::Keys { sources: vec![source], is_ordered, is_settled: false };
    Expr::entry(&Rc::new(table), Query::Key(0), vec![position])
}

/// A table of keys has one loop, so the items of nested loops are first listed as they come.
fn sorted_in_two_steps(loops: &[Binder], keys: &[Expr], query: &Query, arguments: &[Expr]) -> Expr {
    let listed = Rc::new(Table::List { loops: loops.to_vec(), keys: Vec::new() });
    let position = |nth: usize, row: &Expr| Expr::entry(&listed, Query::Position(nth), vec![row.clone()]);
    let rows = Binder { var: loops[0].var, ..Binder::up_to(&listed.key()) };
    let in_row =
        loops.iter().enumerate().map(|(nth, over)| (over.var, position(nth, &rows.var.expr()))).gather();
    let keys = keys.mapped(|key| key.substitute_all(&in_row));
    let sorted = Rc::new(Table::List { loops: vec![rows], keys });
    match query {
        Query::Position(nth) => position(*nth, &Expr::entry(&sorted, Query::Position(0), arguments.to_vec())),
        _ => sorted.key(),
    }
}
