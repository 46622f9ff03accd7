//! Distinct keys over pairs of items, where the key adds a term of one to a term of the other.

use super::streams::may_overflow;
use super::universe::universe;
use crate::analysis::{Facts, degree};
use crate::model::{Binder, Expr, Fold, Linear, Node, Op, Query, Table};

#[derive(Clone)]
pub struct PairSums {
    /// The two items, each from position 0 and without a filter.
    pub ends: [Binder; 2],
    pub key: Expr,
    pub terms: [Expr; 2],
    pub is_kept: Expr,
}

impl PairSums {
    pub fn of(Fold { op, over, values }: &Fold, facts: &Facts) -> Option<Self> {
        let (Op::Distinct | Op::CountDistinct, Node::Entry(list, Query::Rows, _), [key]) =
            (op, over.end.node(), values.as_slice())
        else {
            return None;
        };
        let Table::List { loops, .. } = &**list else { return None };
        let [a, b] = loops.as_slice() else { return None };
        let of_pair = |expr: &Expr| {
            let position = |nth| Expr::entry(list, Query::Position(nth), vec![over.var.expr()]);
            let replaced = expr.replace(&position(0), &a.var.expr()).replace(&position(1), &b.var.expr());
            (!replaced.mentions(over.var)).then_some(replaced)
        };
        let (key, filter) = (of_pair(key)?, Expr::and([b.filter.clone(), of_pair(&over.filter)?]));
        let (right, left) = Linear::of(&key).partition(|term| term.mentions(b.var));
        let terms = [left.expr(), right.expr()];
        let (start, end) = universe(b, &terms[1..], &[a.var], facts)?;
        let ends = [a.unfiltered(), Binder { start, end, ..b.unfiltered() }];
        let no = Expr::bool(false);
        let is_kept = a.filter.guard(&b.contains(&b.var.expr()).guard(&filter, &no), &no);
        let read = Expr::covering(&ends[0], &[Expr::covering(&ends[1], &[is_kept.clone(), key.clone()])]);
        let applies = [over, &ends[0], &ends[1]].iter().all(|over| over.start.as_int() == Some(0))
            && degree(&ends) == 2
            && !terms[1].mentions(a.var)
            && !may_overflow(&key)
            && facts.is_total(&list.key())
            && facts.is_total(&read);
        applies.then_some(Self { ends, key, terms, is_kept })
    }
}
