//! A sum over the items whose range has the reader's position: the total of a window, or the load at a time.

use super::network::Keys;
use super::node::Draft;
use super::parts::{Column, Condition, Kind, Scope};
use super::splitting::SHORT;
use crate::analysis::written_span;
use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Node, Op, Relation, Var};
use crate::plan::{Cost, Kernel, Term};
use crate::rewrite::moved;

impl Draft<'_, '_> {
    pub fn spread(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let is_short = written_span(&fold.over).is_some_and(|span| span <= SHORT);
        if is_short
            || !matches!(fold.op, Op::Count | Op::Any | Op::Sum)
            || !matches!(self.scope.kind, Kind::Loops)
        {
            return None;
        }
        let before = self.snapshot();
        let total = self.spread_total(fold, path).or_else(|| self.restore(before))?;
        Some(if fold.op == Op::Any { total.compare(Relation::Gt, &Expr::int(0)) } else { total })
    }

    fn spread_total(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let readers = self.scope.loops.last()?.clone();
        let Fold { over, values, .. } = moved(fold, readers.var).unwrap_or(fold.clone());
        let (item, rows) = (over.var.expr(), self.scope.loops.len() - 1);
        let within =
            parts_of(&over.start, Arith::Max).into_iter().map(|start| start.compare(Relation::Le, &item));
        let within = within
            .chain(parts_of(&over.end, Arith::Min).into_iter().map(|end| item.compare(Relation::Lt, &end)));
        let tests =
            within.map(|test| Condition::plain(&test)).chain(Condition::plain(&over.filter).parts()).gather();
        let (limits, own) = tests.into_iter().gather_apart(|part| part.test.mentions(readers.var));
        let [mut starts, mut ends] = range_of(&limits, readers.var)?;
        starts.insert(0, readers.start.at_least_zero());
        ends.insert(0, readers.end.clone());
        let is_bounded = starts.len() > 1 && ends.len() > 1;
        let amount = values.first().cloned().unwrap_or(Expr::int(1));
        let last = over.end.substitute(readers.var, &readers.end.offset(-1));
        let items = Binder { var: over.var, of: over.of.clone(), ..Binder::up_to(&last) };
        let around = self.network.around(&self.scope, path, &Node::Fold(fold.clone()).into(), rows)?;
        let members = self.network.with_loop(&around, &items, rows == 1).filter(|_| !limits.is_empty())?;
        let (start, end) =
            (starts.into_iter().reduce(|a, b| a.greatest(&b))?, ends.into_iter().reduce(|a, b| a.least(&b))?);
        // An item of a window exists if some window has it. The range of a load is read from the item.
        let is_reached = Condition::plain(&start.compare(Relation::Lt, &end));
        let is_window = over.start.plus(&over.end).mentions(readers.var);
        let members = members.such_that(&if is_window {
            [&[is_reached][..], &own].concat()
        } else {
            [&own[..], &[is_reached]].concat()
        });
        let is_read_from_item = |limit: &Condition| limit.is_guard || !self.network.is_fixed(&limit.test);
        if ![&start, &end, &amount, &Condition::all(&own)].iter().all(|part| members.binds(part))
            || is_window && limits.iter().any(is_read_from_item)
        {
            return None;
        }
        let column =
            self.spread_over(&members, [&start, &end, &amount], around.loops.first().map(|over| over.var))?;
        if self.network.tables[column.table].varies {
            self.network
                .cost
                .uses("sums over ranges", if is_bounded { Cost::CONSTANT } else { Cost::LINEAR });
            self.network.cost.is_touching = true;
        }
        self.trigger_on(column.table, Kernel::OnInstance, &[Term::size(1)]);
        let slot = Kernel::FindSlot.of([self.network.lend(column.table), Term::Name(self.id)]);
        Some(self.sum_in(&column, &slot))
    }

    fn spread_over(&mut self, members: &Scope, parts: [&Expr; 3], row: Option<Var>) -> Option<Column> {
        let readers = self.space.clone().borrowed();
        let table = self.network.table(Keys::Direct(Kernel::InstanceCount.of([readers.clone()])));
        let nth = self.network.new_column(table);
        let mut draft = Draft::new(self.network, members);
        let [start, end, amount] = parts.map(|part| draft.value(part));
        let sink =
            Kernel::SpreadSink.of([draft.space.clone().borrowed(), draft.network.lend(table), readers]);
        let (sink, range) =
            (draft.network.part(sink), Term::Array(vec![Term::bound(&start), Term::bound(&end)]));
        let value =
            vec![row.map_or(Term::size(0), Term::Name), range, Kernel::Amount.of([Term::value(&amount)])];
        self.network.tables[table].varies = draft.finish(sink.clone(), Term::Tuple(value))?;
        Some(Column { table, nth, sink })
    }
}

/// If each condition limits `var`: the numbers that it must reach, and those that it must stay below.
pub fn range_of(limits: &[Condition], var: Var) -> Option<[Vec<Expr>; 2]> {
    let (mut starts, mut ends) = (Vec::new(), Vec::new());
    for Condition { test, .. } in limits {
        match Linear::separate(test, |term| term.mentions(var)).filter(|(own, ..)| *own == var.expr())? {
            (_, Relation::Ge, limit) => starts.push(limit),
            (_, Relation::Gt, limit) => starts.push(limit.offset(1)),
            (_, Relation::Le, limit) => ends.push(limit.offset(1)),
            (_, Relation::Lt, limit) => ends.push(limit),
            _ => return None,
        }
    }
    Some([starts, ends])
}

/// The operands of nested `min` or `max`.
fn parts_of(expr: &Expr, op: Arith) -> Vec<Expr> {
    match expr.node() {
        Node::Arith(own, a, b) if *own == op => [parts_of(a, op), parts_of(b, op)].concat(),
        _ => vec![expr.clone()],
    }
}
