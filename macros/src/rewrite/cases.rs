//! Writes a fold that no index answers in terms of folds that indexes do answer.

use std::rc::Rc;

use super::repeats::as_least_items;
use crate::analysis::shapes::{Filter, separate};
use crate::analysis::{Facts, degree};
use crate::model::{Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Query, Relation, Table, Var};

/// How many folds one fold may be split into.
const MOST_CASES: usize = 24;

struct Splitter<'a> {
    varying: &'a [Var],
    facts: &'a Facts,
    cases_left: usize,
    /// Whether a case may have bounds on two expressions.
    has_rectangles: bool,
}

/// An expression equal to `fold`, which must be defined everywhere.
pub fn split(fold: &Fold, filter: &Filter, varying: &[Var], facts: &Facts) -> Option<Expr> {
    Splitter { varying, facts, cases_left: MOST_CASES, has_rectangles: false }.split(fold, filter)
}

/// The same, where a case may count the items in a [rectangle](Filter::rectangle).
pub fn split_into_rectangles(fold: &Fold, filter: &Filter, varying: &[Var], facts: &Facts) -> Option<Expr> {
    Splitter { varying, facts, cases_left: MOST_CASES, has_rectangles: true }.split(fold, filter)
}

impl Splitter<'_> {
    /// The fold itself if an index answers it, and else its cases.
    fn case(&mut self, op: Op, over: Binder, values: &[Expr]) -> Option<Expr> {
        self.cases_left = self.cases_left.checked_sub(1)?;
        let expr = Expr::fold(op, over, values.to_vec());
        let Node::Fold(fold) = expr.node() else { return Some(expr) };
        let filter = Filter::of(fold, self.varying, self.facts)?;
        let is_rectangle = self.has_rectangles && filter.rectangle(fold.op).is_some();
        if is_rectangle || filter.is_unique(self.facts) || filter.index(fold, self.varying).is_some() {
            return Some(expr);
        }
        self.split(fold, &filter)
    }

    fn split(&mut self, fold @ Fold { op, over, values }: &Fold, filter: &Filter) -> Option<Expr> {
        if *op == Op::Distinct {
            let different = self.case(Op::CountDistinct, over.clone(), values)?;
            return Some(different.compare(Relation::Eq, &self.case(Op::Count, over.clone(), &[])?));
        }
        if self.has_rectangles && *op == Op::CountDistinct && filter.others.is_empty() {
            return as_least_items(fold, filter, self.varying)
                .filter(|_| !values.iter().any(|value| value.mentions_any(self.varying)));
        }
        if let Some(sum) = self.has_rectangles.then(|| self.of_overlaps(fold, filter)).flatten() {
            return Some(sum);
        }
        let Some(condition) = filter.others.first() else { return self.by_terms(fold) };
        let rest = Expr::and(over.filter.conjuncts().into_iter().filter(|part| part != condition));
        let rest = Binder { filter: rest, ..over.clone() };
        let is_mixed = |part: &Expr| part.mentions(over.var) && part.mentions_any(self.varying);
        match (condition.node(), op) {
            (Node::Fold(Fold { op: Op::Any, over: inner, .. }), _) => self.flattened(fold, &rest, inner),
            (Node::Or(parts), Op::Any) => {
                let cases = parts.iter().map(|part| self.case(*op, rest.such_that(part.clone()), values));
                Some(Expr::or(cases.try_gather()?))
            }
            (Node::Or(parts), Op::Count | Op::Sum) => {
                let first = parts.iter().find(|part| !is_mixed(part)).unwrap_or(&parts[0]);
                let others = rest.such_that(Expr::or(parts.iter().filter(|part| *part != first).cloned()));
                let is_plain = !is_mixed(first);
                let met = self.case(*op, rest.such_that(first.clone()), values)?;
                if is_plain {
                    return Some(met.plus(&self.case(*op, others.such_that(first.not()), values)?));
                }
                let both = self.case(*op, others.such_that(first.clone()), values)?;
                Some(met.plus(&self.case(*op, others, values)?).minus(&both))
            }
            (Node::Compare(Relation::Ne, ..), Op::Count | Op::Sum) => {
                separate(condition, over.var, self.varying)?;
                let equal = self.case(*op, rest.such_that(condition.not()), values)?;
                Some(self.case(*op, rest, values)?.minus(&equal))
            }
            (Node::Compare(Relation::Ne, a, b), Op::Any) => {
                let [below, above] =
                    [Relation::Lt, Relation::Gt].mapped(|relation| rest.such_that(a.compare(relation, b)));
                let by_sides = self
                    .case(*op, below, values)
                    .and_then(|below| Some([below, self.case(*op, above, values)?]));
                let by_count =
                    || Some(self.case(Op::Count, over.clone(), &[])?.compare(Relation::Gt, &Expr::int(0)));
                by_sides.map(Expr::or).or_else(by_count)
            }
            _ => None,
        }
    }

    /// A sum over the intervals that overlap one from outside. If none ends before it starts, they are those that
    /// start early enough, less those that end too early.
    fn of_overlaps(&mut self, Fold { op, values, .. }: &Fold, filter: &Filter) -> Option<Expr> {
        let ([a, b], Op::Sum, true) = (filter.bounds.as_slice(), op, filter.others.is_empty()) else {
            return None;
        };
        let [start, end] = [(a, a.low.is_some()), (b, b.high.is_some())]
            .mapped(|(bound, is_turned)| if is_turned { bound.clone().negated() } else { bound.clone() });
        let (None, Some(high), Some(low), None) = (&start.low, &start.high, &end.low, &end.high) else {
            return None;
        };
        let gap = Linear::difference(&start.item.plus(low), &end.item.plus(high)).expr();
        if !self.facts.within(&filter.items).at_most(&gap, &Expr::int(1)) {
            return None;
        }
        let items = filter.keyed_items();
        let started = self.case(*op, items.such_that(start.item.compare(Relation::Le, high)), values)?;
        Some(started.minus(&self.case(*op, items.such_that(end.item.compare(Relation::Lt, low)), values)?))
    }

    /// A sum of terms of the item and terms from outside. The latter count once for each item.
    fn by_terms(&mut self, Fold { op, over, values }: &Fold) -> Option<Expr> {
        let value = values.first().filter(|value| *op == Op::Sum && value.mentions_any(self.varying))?;
        let (own, outside) = Linear::of(value).partition(|term| term.mentions(over.var));
        let own = Some(own.expr()).filter(|own| !own.mentions_any(self.varying))?;
        let count = self.case(Op::Count, over.clone(), &[])?;
        Some(self.case(Op::Sum, over.clone(), &[own])?.plus(&outside.expr().times(&count)))
    }

    /// An item that has a member which meets a condition: the same fold over the members of all items.
    fn flattened(&mut self, Fold { op, values, .. }: &Fold, outer: &Binder, inner: &Binder) -> Option<Expr> {
        let (op, values) = match op {
            Op::Any | Op::Min | Op::Max | Op::First | Op::CountDistinct => (*op, values.clone()),
            Op::Count => (Op::CountDistinct, vec![outer.var.expr()]),
            _ => return None,
        };
        let loops = [outer, inner].mapped(Binder::unfiltered).to_vec();
        let is_linear = degree(&loops) <= 1;
        let list = Rc::new(Table::List { loops, keys: Vec::new() });
        if !is_linear || list.key().mentions_any(self.varying) {
            return None;
        }
        let rows = Binder::new(Expr::int(0), list.key());
        let position = |nth| Expr::entry(&list, Query::Position(nth), vec![rows.var.expr()]);
        let in_row = |expr: &Expr| expr.substitute_all(&[(outer.var, position(0)), (inner.var, position(1))]);
        let kept = rows.such_that(Expr::and([&outer.filter, &inner.filter].mapped(in_row)));
        self.case(op, kept, &values.mapped(in_row))
    }
}
