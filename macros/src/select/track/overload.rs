//! A limit on a load at every time of a range, as one node whose sink keeps the profile and its excess.

use super::network::Network;
use super::node::Draft;
use super::parts::{Condition, Kind, Scope, lent};
use super::spread::range_of;
use crate::model::{Arith, Binder, Claim, Expr, Fold, Gather, Linear, Node, Op, Relation, Unary};
use crate::plan::{Cost, Kernel, Term};

impl Network<'_> {
    /// The penalty of `claim` at each of `times`. A loop around or within is one over resources.
    pub fn overload(
        &mut self,
        scope: &Scope,
        times: &Binder,
        claim: &Claim,
        weight: Option<&Expr>,
    ) -> Option<()> {
        let test = match claim {
            Claim::Graded(test) => test,
            Claim::All(parts) => {
                return parts.iter().try_for_each(|part| self.overload(scope, times, part, weight));
            }
            Claim::Every(over, inner) if !Expr::count(over.clone()).mentions(times.var) => {
                let inside = self.enter(scope, over, false)?;
                return self.overload(&inside, times, inner, weight);
            }
            _ => return None,
        };
        let (load, limit) = match Linear::separate(test, |term| term.mentions(times.var))? {
            (load, Relation::Le, limit) => (load, limit),
            (load, Relation::Lt, limit) => (load, limit.offset(-1)),
            _ => return None,
        };
        let load = filtered(&unnamed(&load));
        let Fold { op: Op::Count | Op::Sum, over, values } = load.as_fold()? else { return None };
        let (resources, weight) = (scope.loops.first(), weight.map_or(Expr::int(1), Expr::clone));
        let is_known = |part: &Expr| self.is_fixed(part) && scope.binds(part);
        if !matches!(scope.kind, Kind::Loops)
            || scope.loops.len() > 1
            || resources.is_some_and(|over| over.start.as_int() != Some(0))
            || ![&limit, &weight, &times.start, &times.filter, &Condition::all(&scope.conditions)]
                .into_iter()
                .all(is_known)
        {
            return None;
        }
        let (limits, own) =
            Condition::plain(&over.filter).parts().into_iter().gather_apart(|it| it.test.mentions(times.var));
        let [start, end] = range_of(&limits, times.var)?;
        let (start, end) =
            (start.into_iter().reduce(|a, b| a.greatest(&b))?, end.into_iter().reduce(|a, b| a.least(&b))?);
        let [start, end] = self.clipped(times, over, [start, end])?;
        let height = values.first().cloned().unwrap_or(Expr::int(1));

        let mut tasks = self.with_loop(&Scope::outermost(&self.facts), &over.unfiltered(), false)?;
        if let Some(resources) = resources {
            tasks = self.with_loop(&tasks, resources, true)?;
        }
        let scope = scope.such_that(&[Condition::plain(&times.filter)]);
        let tasks = tasks.such_that(&[&scope.conditions[..], &own].concat());
        if ![&start, &end, &height, &Condition::all(&own)].into_iter().all(|part| tasks.binds(part))
            || limits.iter().any(|limit| limit.is_guard)
        {
            return None;
        }
        let counts = [self.bound(&over.end), resources.map_or(Term::size(1), |over| self.bound(&over.end))];
        let space = self.space_of(&tasks);
        let profile = self.part(Kernel::ProfileSink.of([lent(&[&space]), counts.to_vec()].concat()));
        self.amounts(&scope, profile.ask(Kernel::LimitsSink, []), &[limit, weight.greatest(&Expr::int(1))])?;
        if self.amounts(&tasks, profile, &[start, end, height])? {
            self.cost.uses("profile", Cost::CONSTANT);
            self.cost.is_touching = true;
        }
        if !self.is_fixed(&times.end) && self.description.tracked.is_none() {
            // From scratch, a range that is too long is undefined.
            let mut draft = Draft::new(self, &scope);
            let is_wrong = draft.value(&times.end).compare(Relation::Lt, &Expr::int(0));
            let amount = Term::value(&is_wrong.unary(Unary::FromBool));
            draft.finish(Kernel::CheckSink.of([]), Kernel::Amount.of([amount]))?;
        }
        Some(())
    }

    fn amounts(&mut self, scope: &Scope, sink: Term, values: &[Expr]) -> Option<bool> {
        let mut draft = Draft::new(self, scope);
        let values =
            values.iter().map(|value| Kernel::Amount.of([Term::value(&draft.value(value))])).gather();
        draft.finish(sink, Term::Array(values))
    }

    /// The part of a task's range that is within `times`, from an origin that does not vary. An end of `times` that
    /// varies must be the extreme of the tasks' own.
    fn clipped(&self, times: &Binder, tasks: &Binder, [start, end]: [Expr; 2]) -> Option<[Expr; 2]> {
        let length =
            if let Node::Unary(Unary::Size, length) = times.end.node() { length } else { &times.end };
        let (varying, last) = Linear::of(length).partition(|term| !self.is_fixed(term));
        let sum = |a: &Expr, b: &Expr| Linear::of(&a.plus(b)).expr();
        let is_at_most = |a: &Expr, b: &Expr| {
            let difference = Linear::difference(a, b);
            difference.terms.is_empty() && difference.constant <= 0
        };
        let [first, latest] = [-1, 1].map(|sign| varying.terms.iter().find(|(_, factor)| *factor == sign));
        if varying.terms.len() > first.iter().chain(&latest).count() {
            return None;
        }
        let origin = first.map_or(Expr::int(0), |(first, _)| first.clone());
        let (start, end, last) = (sum(&start, &origin), sum(&end, &origin), last.expr());
        let start = match first {
            None => start.greatest(&times.start),
            Some((first, _)) => {
                let own = extreme_of(first, Op::Min, tasks)?.plus(&times.start);
                is_at_most(&own, &start).then_some(start)?
            }
        };
        let end = match latest {
            None => end.least(&last),
            Some((latest, _)) => {
                is_at_most(&end, &extreme_of(latest, Op::Max, tasks)?.plus(&last)).then_some(end)?
            }
        };
        Some([start, end])
    }
}

/// If `expr` is the least or the greatest of some value over all of `tasks`: that value.
fn extreme_of(expr: &Expr, op: Op, tasks: &Binder) -> Option<Expr> {
    let expr = unnamed(expr);
    let Node::OrElse(found, _) = expr.node() else { return None };
    let Fold { over, values, .. } = found.as_fold().filter(|fold| fold.op == op)?;
    let own = |expr: &Expr| expr.substitute(over.var, &tasks.var.expr());
    let is_met = |test: &Expr| tasks.filter.conjuncts().contains(test);
    (over.start == tasks.start && over.end == tasks.end && own(&over.filter).conjuncts().iter().all(is_met))
        .then(|| own(&values[0]))
}

/// A sum whose terms are 0 where some test fails, with that test in its filter.
pub fn filtered(sum: &Expr) -> Expr {
    let Some(Fold { op: Op::Sum, over, values }) = sum.as_fold() else { return sum.clone() };
    let (value, zero) = (unnamed(&values[0]), Expr::int(0));
    let (test, value) = match value.node() {
        Node::If(test, then, otherwise) if *otherwise == zero => (test.clone(), then.clone()),
        Node::Unary(Unary::FromBool, test) => (test.clone(), Expr::int(1)),
        Node::Arith(Arith::Max, a, b) if *a == zero || *b == zero => {
            let other = if *a == zero { b } else { a };
            (other.compare(Relation::Gt, &zero), other.clone())
        }
        _ => return sum.clone(),
    };
    Node::Fold(Fold { op: Op::Sum, over: over.such_that(test), values: vec![value] }).into()
}

pub fn unnamed(expr: &Expr) -> Expr {
    match expr.node() {
        Node::Unary(Unary::Named(_), inner) | Node::Tally(inner, ..) => unnamed(inner),
        _ => expr.unshared().map_or(expr.clone(), |value| unnamed(&value)),
    }
}
