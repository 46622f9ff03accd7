//! Loops of a walk. One over pairs counts them without a visit, and visits only those at fault, where a plan can.

use std::rc::Rc;

use super::walker::{Walker, each};
use crate::analysis::degree;
use crate::analysis::shapes::separate;
use crate::model::{Binder, Claim, Expr, Fold, Mapped, Op, Query, Relation, Table, Var};
use crate::plan::{Function, Kernel, Term};
use crate::rewrite::{normalise, penalty};
use crate::select::context::Context;
use crate::select::rules::each_pair;

impl Walker<'_> {
    pub fn every(&self, over: &Binder, inner: &Claim) -> Term {
        let visits = self.visits(over, inner);
        let Some(total) = self.total(over, inner) else { return visits };
        let total = Kernel::AddPenalty.of([self.weighted(Term::value(&total))]);
        if self.is_mute { total } else { Kernel::Lists.of([]).choose(visits, total) }
    }

    /// The power of n in how often the body of these further loops runs.
    fn degree(&self, more: &[&Binder]) -> u8 {
        degree(self.loops().iter().chain(more.iter().copied()))
    }

    /// The loop just inside `over`, if the two are over pairs.
    fn second<'c>(&self, over: &Binder, inner: &'c Claim) -> Option<(&'c Binder, &'c Claim)> {
        let Claim::Every(second, rest) = inner else { return None };
        (self.degree(&[over, second]) > self.degree(&[over]).max(1)).then_some((second, rest))
    }

    /// The penalty of loops over pairs, if it has a plan that visits none.
    fn total(&self, over: &Binder, inner: &Claim) -> Option<Expr> {
        let (second, _) = self.second(over, inner)?;
        let is_fixed = self
            .weight
            .is_none_or(|weight| weight.free_vars().iter().all(|var| self.facts().range(*var).is_some()));
        let total = penalty(&inner.clone().every(over.clone()))
            .filter(|total| is_fixed && self.facts().is_total(total))?;
        let total = normalise(&total, self.facts());
        let cost = self.cost(&Term::value(&total));
        (cost.order() < self.degree(&[over, second]) && !cost.pairs).then_some(total)
    }

    fn visits(&self, over: &Binder, inner: &Claim) -> Term {
        let inside = self.within(std::slice::from_ref(over));
        if let Some((second, rest)) = self.second(over, inner)
            && inside.halving(second, rest).is_none()
            && let Some(pairs) = self.pairs(over, second, rest)
        {
            return pairs;
        }
        let body = inside.kept(over, inner);
        if let Some(has_any) = self.halving(over, inner) {
            return each_where([&over.start, &over.end], has_any, over, body);
        }
        if let Some(visits) = self.by_rank(over, inner, &body) {
            return visits;
        }
        let is_nested = self.degree(&[over]) > self.degree(&[]).max(1) || self.second(over, inner).is_some();
        let depth =
            self.second(over, inner).map_or(self.degree(&[over]), |(second, _)| self.degree(&[over, second]));
        // Where the verdict on the loop is cheaper than the loop, only one that fails is walked.
        match is_nested.then(|| self.failing(over, inner)).flatten().map(|failing| self.any(failing)) {
            Some(fails) if self.loops().len() == 1 && self.cost(&fails).order() < depth => {
                fails.choose(each(over, body), Term::flag(false))
            }
            _ => each(over, body),
        }
    }

    /// `inner`, if the position meets the filter of `over`, which is the innermost loop around.
    fn kept(&self, over: &Binder, inner: &Claim) -> Term {
        self.walk(&Claim::choice(&over.filter, inner.clone(), Claim::TRUE))
    }

    /// The positions at which `inner` fails, if that is defined for all.
    fn failing(&self, over: &Binder, inner: &Claim) -> Option<Binder> {
        Some(over.such_that(inner.holds().not()))
            .filter(|failing| self.facts().is_total(&Expr::any(failing.clone())))
    }

    fn any(&self, over: Binder) -> Term {
        Term::value(&normalise(&Expr::any(over), self.facts()))
    }

    /// The positions at which `inner` fails, if this loop is one that an index should spare.
    fn sought(&self, over: &Binder, inner: &Claim) -> Option<Binder> {
        let failing = self.failing(over, inner).filter(|_| self.degree(&[over]) > self.degree(&[]).max(1))?;
        Some(Binder { filter: normalise(&failing.filter, &self.facts().within(over)), ..failing })
    }

    fn halving(&self, over: &Binder, inner: &Claim) -> Option<Term> {
        self.has_any(&self.sought(over, inner)?)
    }

    /// A function that tells whether a range of the positions of `sought` has an item, if an index answers that.
    fn has_any(&self, sought: &Binder) -> Option<Term> {
        let [from, to] = [(); 2].mapped(|()| Binder::up_to(&sought.end.offset(1)));
        let position = sought.var.expr();
        let within = [
            position.compare(Relation::Ge, &from.var.expr()),
            position.compare(Relation::Lt, &to.var.expr()),
        ];
        let has_any = Function::visiting(
            &[&from, &to],
            &[],
            Term::value(&Expr::any(sought.such_that(Expr::and(within)))),
        );
        (self.cost(&has_any).order() < self.degree(&[sought])).then_some(has_any)
    }

    /// An index takes bounds on two things, and halving needs one of them. So the items are sorted by one that has
    /// bounds, which then become those of a range.
    fn by_rank(&self, over: &Binder, inner: &Claim, body: &Term) -> Option<Term> {
        let (sought, all) = (self.sought(over, inner)?, over.unfiltered());
        let varying: Vec<Var> = self.loops().mapped(|outer| outer.var);
        let bound = |condition: &Expr| {
            separate(condition, over.var, &varying).filter(|(_, relation, outside)| {
                !matches!(relation, Relation::Eq | Relation::Ne) && outside.mentions_any(&varying)
            })
        };
        let (key, ..) = sought.filter.conjuncts().iter().find_map(bound)?;
        let list = Rc::new(Table::List { loops: vec![all.clone()], keys: vec![key.clone()] });
        let rows = Binder::up_to(
            &Some(list.key()).filter(|rows| !rows.mentions_any(&varying) && self.facts().is_total(rows))?,
        );
        let position = Expr::entry(&list, Query::Position(0), vec![rows.var.expr()]);
        let (mut start, mut end, mut rest) = (rows.start.clone(), rows.end.clone(), rows.clone());
        for condition in sought.filter.conjuncts() {
            let count = |relation, outside: &Expr| Expr::count(all.such_that(key.compare(relation, outside)));
            match bound(&condition).filter(|(own, ..)| own.same(&key)) {
                Some((_, below @ (Relation::Lt | Relation::Le), outside)) => {
                    end = end.least(&count(below, &outside))
                }
                Some((_, above, outside)) => start = start.greatest(&count(above.negated(), &outside)),
                None => rest = rest.such_that(condition.substitute(over.var, &position)),
            }
        }
        let visit = Kernel::Some
            .of([Term::position(&position)])
            .ask(Kernel::IsSomeAnd, [Term::at(&[all], body.clone())]);
        Some(each_where([&start, &end], self.has_any(&rest)?, &rows, visit))
    }

    fn pairs(&self, a: &Binder, b: &Binder, inner: &Claim) -> Option<Term> {
        let inside = self.within(&[a.clone(), b.clone()]);
        let failing = b.such_that(inner.holds().not());
        let failing = Binder { filter: normalise(&failing.filter, inside.facts()), ..failing };
        let fold = Fold { op: Op::Any, over: a.such_that(Expr::any(failing)), values: Vec::new() };
        let context = Context { facts: self.facts(), ..self.selector.context() };
        each_pair(&fold, &context, &|| {
            Function::visiting(&[a, b], &[a], inside.given(&a.filter).given(&b.filter).walk(inner))
        })
    }
}

/// `body` for the positions of `over` within a range that `has_any` does not rule out.
fn each_where([start, end]: [&Expr; 2], has_any: Term, over: &Binder, body: Term) -> Term {
    Kernel::EachWhere.of([
        Term::bound(start),
        Term::bound(end),
        has_any,
        Function::visiting(&[over], &[], body),
    ])
}
