//! Distinct keys over pairs of items, where the key adds a term of one to a term of the other.

use super::classes::input;
use super::universe::universe;
use crate::model::{Binder, Expr, Facts, Fold, Linear, Node, Op, Query, Table};
use crate::plan::{Code, Cost, Planner, cost, streams};

pub struct PairSums {
    /// The two items, each from position 0 and without a filter.
    pub ends: [Binder; 2],
    pub key: Expr,
    terms: [Expr; 2],
    is_kept: Expr,
}

pub fn fold(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let sums = PairSums::of(fold, &planner.facts)?;
    Some(match fold.op {
        Op::Distinct => sums.ask(planner, "repeat").method("is_none", []),
        _ => sums.ask(planner, "count_distinct"),
    })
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
        let read = input(&ends[0], &[input(&ends[1], &[is_kept.clone(), key.clone()])]);
        let applies = [over, &ends[0], &ends[1]].iter().all(|over| over.start.as_int() == Some(0))
            && cost::degree(&ends) == 2
            && !terms[1].mentions(a.var)
            && !streams::may_overflow(&key)
            && facts.is_total(&list.key())
            && facts.is_total(&read);
        applies.then_some(Self { ends, key, terms, is_kept })
    }

    /// Calls a method of the runtime's `PairSums`.
    pub fn ask(&self, planner: &mut Planner<'_>, method: &'static str) -> Code {
        let [a, b] = &self.ends;
        planner.reserve_for("keys::pair_sums_words", &a.end.greatest(&b.end));
        planner.charge(&self.ends, Cost::LOG, "merge of sorted sums");
        planner.branch(|planner| {
            let sizes = Code::Array(vec![planner.bound(&a.end), planner.bound(&b.end)]);
            let [left, right] = [0, 1].map(|nth| {
                planner.lambda_with_mem(&self.ends[nth..=nth], |planner| planner.value(&self.terms[nth]))
            });
            let is_kept = planner.lambda_with_mem(&self.ends, |planner| planner.value(&self.is_kept));
            let is_kept = planner.bind(Code::call("keys::on_pairs", [is_kept])).prefixed("&");
            let sums = planner
                .bind(Code::call("keys::PairSums::new", [sizes, left, right, is_kept, Code::kept_mem()]));
            sums.method(method, [Code::lent_mem()])
        })
    }
}
