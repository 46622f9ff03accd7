//! Loops of a walk. One over pairs counts them without a visit, and visits only those at fault, where a plan can.

use super::walker::{Walker, each};
use crate::analysis::degree;
use crate::model::{Binder, Claim, Expr, Fold, Op, Relation, Var};
use crate::plan::{Function, Kernel, Term};
use crate::rewrite::{normalise, penalty};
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
            let visit = Function::visiting(&[over], &[], body);
            return Kernel::EachWhere.of([Term::bound(&over.start), Term::bound(&over.end), has_any, visit]);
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

    /// A function that tells whether `inner` fails within a range of positions, if an index answers that.
    fn halving(&self, over: &Binder, inner: &Claim) -> Option<Term> {
        let depth = Some(self.degree(&[over])).filter(|&depth| depth > self.degree(&[]).max(1))?;
        let ends = [(); 2].map(|()| Binder { var: Var::fresh(), ..Binder::up_to(&over.end.offset(1)) });
        let position = over.var.expr();
        let failing = self.failing(over, inner)?;
        let failing = Binder { filter: normalise(&failing.filter, &self.facts().within(over)), ..failing };
        let within = [(Relation::Ge, &ends[0]), (Relation::Lt, &ends[1])];
        let failing = within
            .iter()
            .fold(failing, |it, (relation, end)| it.such_that(position.compare(*relation, &end.var.expr())));
        let has_any = Function::visiting(&[&ends[0], &ends[1]], &[], Term::value(&Expr::any(failing)));
        (self.cost(&has_any).order() < depth).then_some(has_any)
    }

    fn pairs(&self, a: &Binder, b: &Binder, inner: &Claim) -> Option<Term> {
        let inside = self.within(&[a.clone(), b.clone()]);
        let failing = b.such_that(inner.holds().not());
        let failing = Binder { filter: normalise(&failing.filter, inside.facts()), ..failing };
        let fold = Fold { op: Op::Any, over: a.such_that(Expr::any(failing)), values: Vec::new() };
        let context = crate::select::context::Context { facts: self.facts(), ..self.selector.context() };
        each_pair(&fold, &context, &|| Function::visiting(&[a, b], &[a], inside.walk(inner)))
    }
}
