//! The positions that an index must cover when the range of a fold moves with an outer loop.

use crate::analysis::Facts;
use crate::model::{Arith, Binder, Expr, Linear, Node, Query, Rewrite, Table, Var};

/// A range that holds that of `over` for all values of `varying`, and throughout which `parts` can be read.
pub fn universe(over: &Binder, parts: &[Expr], varying: &[Var], facts: &Facts) -> Option<(Expr, Expr)> {
    if !over.start.mentions_any(varying) && !over.end.mentions_any(varying) {
        return Some((over.start.clone(), over.end.clone()));
    }
    let starts = [Some(Expr::int(0)), extreme(&over.start, false, varying, facts)];
    let whole = over.collection_len(facts).filter(|len| !len.mentions_any(varying));
    let ends = [extreme(&over.end, true, varying, facts), whole];
    let mut ranges =
        starts.iter().flatten().flat_map(|start| ends.iter().flatten().map(move |end| (start, end)));
    let found = ranges.find(|&(start, end)| is_readable(parts, over.var, (start, end), facts));
    found.map(|(start, end)| (start.clone(), end.clone()))
}

/// Whether `parts` can be read at every position `var` of a range.
pub fn is_readable(parts: &[Expr], var: Var, range: (&Expr, &Expr), facts: &Facts) -> bool {
    let mut check = Readable { facts: facts.clone(), var, readable: true };
    check.facts.enter(var, Some(range));
    parts.iter().for_each(|part| drop(check.expr(part)));
    check.readable
}

/// A bound on `expr` that does not depend on `varying`: from above if `upper`, and else from below.
fn extreme(expr: &Expr, upper: bool, varying: &[Var], facts: &Facts) -> Option<Expr> {
    let bound = |part: &Expr| extreme(part, upper, varying, facts);
    match expr.node() {
        _ if !expr.mentions_any(varying) => Some(expr.clone()),
        Node::Var(var) => {
            let (start, end) = facts.range(*var)?;
            bound(&if upper { end.offset(-1) } else { start.at_least_zero() })
        }
        Node::Arith(op @ (Arith::Min | Arith::Max), a, b) if (*op == Arith::Min) == upper => {
            let fixed = [a, b].into_iter().find(|part| !part.mentions_any(varying));
            fixed.cloned().or_else(|| bound(a)).or_else(|| bound(b))
        }
        Node::Arith(op @ (Arith::Min | Arith::Max), a, b) => Some(bound(a)?.arith(*op, &bound(b)?)),
        Node::Arith(Arith::Add, a, b) => Some(Linear::of(&bound(a)?.plus(&bound(b)?)).expr()),
        Node::Arith(Arith::Sub, a, b) => Some(bound(a)?.minus(&extreme(b, !upper, varying, facts)?)),
        _ => None,
    }
}

/// Proves that every position which is computed from `var` alone is in range.
struct Readable {
    facts: Facts,
    var: Var,
    readable: bool,
}

impl Readable {
    fn check(&mut self, position: &Expr, len: &Expr) {
        // What is read from an item or a table was put in range by its guard, or by the table.
        let is_computed = |(term, _): &(Expr, i128)| {
            term.mentions(self.var)
                && !matches!(term.node(), Node::Read(..) | Node::Entry(..) | Node::OrElse(..))
        };
        if Linear::of(position).terms.iter().any(is_computed) {
            self.readable &=
                self.facts.at_most(&Expr::int(0), position) && self.facts.at_most(&position.offset(1), len);
        }
    }
}

impl Rewrite for Readable {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if !self.readable || !expr.mentions(self.var) {
            return expr.clone();
        }
        for (collection, position) in expr.places().into_iter().flat_map(|place| place.steps()) {
            self.check(position, &collection.len());
        }
        match expr.node() {
            Node::Entry(table, Query::Position(_), row) => self.check(&row[0], &table.key()),
            Node::Entry(_, Query::Row | Query::NumberOfEqual, _) => {}
            Node::Entry(table, Query::Number, at) => match &**table {
                Table::Interned { over, .. } => self.check(&at[0], &over.end),
                _ => self.readable = false,
            },
            Node::Entry(table, Query::Member(side), at) => {
                self.check(&at[1], &Expr::entry(table, Query::Members(*side), vec![at[0].clone()]));
            }
            Node::Entry(table, Query::IndexAt(array) | Query::ValueAt(array), nth) => {
                self.check(&nth[0], &Expr::entry(table, Query::Written(*array), Vec::new()));
            }
            Node::Entry(table, Query::Key(nth), position) => {
                if let Table::Keys { sources, .. } = &**table {
                    self.check(
                        &position[0].minus(&sources[*nth].over.start),
                        &sources[*nth].over.end.minus(&sources[*nth].over.start),
                    );
                }
            }
            Node::Entry(_, _, arguments) => arguments.iter().for_each(|row| self.check(row, &Expr::int(0))),
            Node::Shared(..) => self.readable = false,
            Node::Guard(test, then, otherwise) => {
                for (branch, known) in [(then, test.clone()), (otherwise, test.not())] {
                    let outside = self.facts.clone();
                    self.facts.assume(&known);
                    self.expr(branch);
                    self.facts = outside;
                }
                return self.expr(test);
            }
            _ => {}
        }
        expr.rewrite(self)
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.facts.enter(var, range);
        var
    }

    fn leave(&mut self, _: Var) {
        self.facts.leave();
    }
}
