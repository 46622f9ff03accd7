//! The nodes at the end of a network: the penalty of each part of a claim, and the results.

use super::covering::covering;
use super::network::Network;
use super::node::Draft;
use super::parts::{Condition, Key, Kind, Part, Scope};
use super::unlisted::unlisted;
use crate::model::{Binder, Claim, Expr, Fold, Mapped, Node, Op, Place, Query, Relation, Type};
use crate::plan::{Cost, Kernel, NestedCall, Term};
use crate::rewrite::{breaches, normalise, pairs_by_groups, penalty};
use crate::select::walk::price;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Penalty,
    /// A restriction, of which it only matters whether it holds.
    Check,
}

/// What applies to every part of a claim.
#[derive(Clone, Copy)]
struct Terms<'a> {
    weight: Option<&'a Expr>,
    goal: Goal,
}

type Amount<'a> = &'a dyn Fn(&mut Draft<'_, '_>) -> Option<Expr>;

impl Network<'_> {
    /// In parts, unless the whole has a cheaper plan.
    pub fn demand(&mut self, claim: &Claim, weight: Option<&Expr>, goal: Goal) {
        let (scope, terms, mut whole) = (Scope::outermost(&self.facts), Terms { weight, goal }, self.clone());
        let is_done = self.attempt(|network| network.claim(&scope, &breaches(claim, &scope.facts), terms));
        if is_done.is_none() || self.cost.order.order() > 0 {
            whole.walked(&scope, claim, terms);
            if is_done.is_none() || whole.cost.order.rank() < self.cost.order.rank() {
                *self = whole;
            }
        }
    }

    /// The nth result, which is the argument `param`.
    pub fn output(&mut self, nth: usize, param: usize, value: &Expr) {
        let (scope, mut whole) = (Scope::outermost(&self.facts), self.clone());
        let finish = |draft: Draft<'_, '_>, value: &Expr| {
            let fitting = Kernel::Fitting.of([&Place::Param(param).read(Type::Int), value].map(Term::value));
            draft.finish(Kernel::OutputSink.of([Term::size(nth)]), fitting)
        };
        let mut draft = Draft::new(self, &scope);
        let cut = draft.value(value);
        finish(draft, &cut);
        if self.cost.order.order() > 0 {
            let mut draft = Draft::new(&mut whole, &scope);
            draft.follow_reads(value, &[]);
            finish(draft, value);
            if whole.cost.order.rank() < self.cost.order.rank() {
                *self = whole;
            }
        }
    }

    fn claim(&mut self, scope: &Scope, claim: &Claim, terms: Terms<'_>) -> Option<()> {
        match claim {
            _ if claim.is_true() || claim.holds().is_true() => return Some(()),
            Claim::All(parts) if parts.iter().any(|part| part.holds().has_loop()) => {
                return parts.iter().try_for_each(|part| self.claim(scope, part, terms));
            }
            Claim::If(test, branches, is_guard) if branches.iter().any(|part| part.holds().has_loop()) => {
                return [test.clone(), test.not()].into_iter().zip(&**branches).try_for_each(
                    |(test, branch)| {
                        self.claim(
                            &scope.such_that(&[Condition { test, is_guard: *is_guard }]),
                            branch,
                            terms,
                        )
                    },
                );
            }
            Claim::Every(over, inner) if !counts_pairs(claim, scope) => {
                let is_summed = terms.goal == Goal::Penalty;
                if is_summed
                    && self.attempt(|network| network.overload(scope, over, inner, terms.weight)).is_some()
                    || self.attempt(|network| network.pairs_at_fault(scope, claim, terms)).is_some()
                {
                    return Some(());
                }
                let each = self.attempt(|network| {
                    let inside = network.enter(scope, over, has_fold(inner))?;
                    network.claim(&inside, inner, terms)
                });
                if each.is_some() {
                    return each;
                }
            }
            Claim::Graded(test) if terms.goal == Goal::Penalty && matches!(scope.kind, Kind::Loops) => {
                if let Some(fold @ Fold { op: Op::Distinct, .. }) = test.as_fold() {
                    // `distinct` is tracked as a number of repeats that equals 0.
                    let counted =
                        |draft: &mut Draft<'_, '_>| draft.total(fold, &[])?.children().into_iter().next();
                    let done = self
                        .attempt(|network| terms.weight.is_none().then(|| network.repeats(scope, fold))?);
                    if done
                        .or_else(|| self.attempt(|network| network.computed(scope, &counted, terms)))
                        .is_some()
                    {
                        return Some(());
                    }
                }
            }
            _ => {}
        }
        let is_weighed_here =
            terms.weight.is_none_or(|weight| weight.free_vars().iter().all(|var| scope.vars().contains(var)));
        if let (Claim::Graded(test), Goal::Penalty, true) = (claim, terms.goal, is_weighed_here)
            && let Node::Entry(run, Query::Accepted, _) = test.node()
            && self
                .attempt(|network| network.computed(scope, &|draft| draft.by_tree(run, None, &[]), terms))
                .is_some()
        {
            return Some(());
        }
        if is_weighed_here && self.attempt(|network| network.called(scope, claim, terms)).is_some() {
            return Some(());
        }
        match amount(claim, terms.goal).filter(|_| is_weighed_here) {
            Some(amount) => {
                self.attempt(|network| network.computed(scope, &|draft| Some(draft.value(&amount)), terms))
            }
            None => self.attempt(|network| network.walked(scope, claim, terms)),
        }
    }

    fn pairs_at_fault(&mut self, scope: &Scope, claim: &Claim, terms: Terms<'_>) -> Option<()> {
        if !scope.vars().is_empty() {
            return None;
        }
        let claim = &unlisted(claim, terms.weight).unwrap_or_else(|| claim.clone());
        self.attempt(|network| network.summed_pairs(scope, claim, terms)).or_else(|| {
            let Claim::Every(outer, inner) = claim else { return None };
            let Claim::Every(inner, each) = &**inner else { return None };
            let listed = |draft: &mut Draft<'_, '_>| draft.listing([outer, inner], each, terms.weight);
            self.computed(scope, &listed, Terms { weight: None, ..terms })
        })
    }

    fn summed_pairs(&mut self, scope: &Scope, claim: &Claim, terms: Terms<'_>) -> Option<()> {
        let total = penalty(claim)?;
        let (total, terms) = match terms.weight.filter(|weight| !weight.free_vars().is_empty()) {
            Some(weight) => {
                (weighed(&total, &weight.greatest(&Expr::int(1)))?, Terms { weight: None, ..terms })
            }
            None => (total, terms),
        };
        self.computed(scope, &|draft| draft.over_all_pairs(&total, &[]), terms)
    }

    fn computed(&mut self, scope: &Scope, amount: Amount<'_>, terms: Terms<'_>) -> Option<()> {
        let mut draft = Draft::new(self, scope);
        let mut amount = amount(&mut draft)?;
        if let Some(weight) = terms.weight {
            amount = draft.number(Term::value(&amount));
            draft.only(&amount.compare(Relation::Gt, &Expr::int(0)));
            amount = amount.times(&draft.value(weight).greatest(&Expr::int(1)));
        }
        end(draft, Term::value(&amount), terms.goal)
    }

    /// From the callee's own tracker if it has one, and else by the walk.
    fn called(&mut self, scope: &Scope, claim: &Claim, terms: Terms<'_>) -> Option<()> {
        let Claim::Graded(call) = claim else { return None };
        let nested = self.nested(scope, call)?;
        // A node that may be left out can share nothing with another.
        let others = std::mem::take(&mut self.penalties);
        self.computed(scope, &|draft| Some(nested.penalty(draft)), terms)?;
        self.penalties.clear();
        self.only_if_nested(&nested, true);
        let known = std::mem::take(&mut self.cost);
        self.walked(scope, claim, terms)?;
        self.only_if_nested(&nested, false);
        self.penalties = others;
        let otherwise = std::mem::replace(&mut self.cost, known);
        self.cost.calls.push(NestedCall { otherwise, ..nested.call });
        Some(())
    }

    /// By the walk that `penalty` takes.
    fn walked(&mut self, scope: &Scope, claim: &Claim, terms: Terms<'_>) -> Option<()> {
        let mut draft = Draft::new(self, scope);
        let claim = match claim {
            Claim::Graded(test) if matches!(test.node(), Node::Holds(..)) => Claim::Graded(draft.value(test)),
            _ => claim.rewrite(&mut |part: &Expr| draft.localised(part)),
        };
        let weight = terms.weight.map(|weight| draft.localised(weight));
        draft.follow_reads(&covering(&claim, weight.as_ref()), &[]);
        let amount = match terms.goal {
            Goal::Check => Term::value(&normalise(&claim.holds().not(), &scope.facts)),
            Goal::Penalty => price(&claim, weight.as_ref(), &draft.network.selector(&scope.facts)),
        };
        end(draft, amount, terms.goal)
    }

    /// If `scope` is over the columns of a matrix and `fold` down one: the cells, and their keys with their column.
    fn in_columns(&mut self, scope: &Scope, fold: &Fold) -> Option<(Scope, Key)> {
        let ([columns], []) = (&scope.loops[..], &scope.conditions[..]) else { return None };
        let Node::OrElse(shortest, _) = columns.end.node() else { return None };
        let Fold { op: Op::Min, over: rows, values: lens } = shortest.as_fold()? else { return None };
        let Node::Len(row) = lens[0].substitute(rows.var, &fold.over.var.expr()).node().clone() else {
            return None;
        };
        let cells = Binder::all_of(&row);
        let mut facts = scope.facts.within(&fold.over);
        facts.assume(&cells.contains(&columns.var.expr()));
        let own = |expr: &Expr| normalise(expr, &facts).substitute(columns.var, &cells.var.expr());
        let is_same = rows.whole().is_some()
            && rows.whole() == fold.over.whole()
            && rows.filter.is_true()
            && columns.start.as_int() == Some(0);
        let inside = self.with_loop(&Scope::outermost(&self.facts), &fold.over, false).filter(|_| is_same)?;
        // The cells beyond the shortest row are in no column.
        let tests = [cells.var.expr().compare(Relation::Lt, &columns.end), own(&fold.over.filter)];
        let inside =
            self.with_loop(&inside, &cells, false)?.such_that(&tests.each_ref().mapped(Condition::plain));
        let mut key = Key::of_members(self, &inside, None, &fold.values.mapped(own))?;
        key.parts.insert(0, Part::Column(cells.var.expr()));
        Some((inside, key))
    }

    /// Each item that repeats a key adds 1 to the penalty, with no node between.
    fn repeats(&mut self, scope: &Scope, fold: &Fold) -> Option<()> {
        let is_plain = |condition: &Condition| !condition.test.has_loop();
        let (inside, key) = match scope.loops.iter().all(|over| fold.over.end.mentions(over.var)) {
            true => {
                let inside =
                    self.enter(scope, &fold.over, false).filter(|it| it.conditions.iter().all(is_plain))?;
                let key = Key::of_members(self, &inside, scope.loops.first(), &fold.values)?;
                (inside, key)
            }
            false => self.in_columns(scope, fold)?,
        };
        let (table, mut draft) = (self.table_for(&key), Draft::new(self, &inside));
        let (key, space) = (draft.key(&key, &[]), draft.space.clone());
        draft.hold(table);
        draft.network.cost.uses("counts by key", Cost::CONSTANT);
        let operands =
            [space.borrowed(), draft.network.lend(table), Term::size(draft.network.new_column(table))];
        let sink = draft.network.part(Kernel::RepeatsSink.of(operands));
        draft.finish(sink, key).map(drop)
    }
}

fn end(draft: Draft<'_, '_>, amount: Term, goal: Goal) -> Option<()> {
    match goal {
        Goal::Check => draft.finish(Kernel::CheckSink.of([]), Kernel::Amount.of([amount])).map(drop),
        Goal::Penalty => draft.finish_penalties(Kernel::Amount.of([amount])),
    }
}

fn amount(claim: &Claim, goal: Goal) -> Option<Expr> {
    match goal {
        Goal::Check => Some(claim.holds().select(&Expr::int(0), &Expr::int(1))),
        Goal::Penalty => penalty(claim),
    }
}

/// A total over pairs, with each amount multiplied by a weight that depends on its pair.
fn weighed(total: &Expr, weight: &Expr) -> Option<Expr> {
    let Fold { op: Op::Sum, over, values } = total.as_fold()? else { return None };
    let inner = values[0].as_fold().filter(|inner| matches!(inner.op, Op::Count | Op::Sum))?;
    let each = inner.values.first().map_or(weight.clone(), |amount| amount.times(weight));
    Some(Expr::sum(over.clone(), Expr::sum(inner.over.clone(), each)))
}

/// Whether it counts pairs of equal keys, which their groups do without a visit.
fn counts_pairs(claim: &Claim, scope: &Scope) -> bool {
    let total = matches!(claim, Claim::Every(_, inner) if matches!(**inner, Claim::Every(..)))
        .then(|| penalty(claim));
    total.flatten().is_some_and(|total| {
        total.as_fold().is_some_and(|fold| pairs_by_groups(fold, &scope.facts).is_some())
    })
}

fn has_fold(claim: &Claim) -> bool {
    let mut found = false;
    claim.holds().for_each(&mut |part| found |= matches!(part.node(), Node::Fold(_) | Node::Measure(..)));
    found
}
