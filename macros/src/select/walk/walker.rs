//! What is known at one point of a walk, and the terms that every part of it is made of.

use crate::analysis::{Facts, Reckoning};
use crate::model::{Binder, Claim, Demand, Expr, Hole, Mapped};
use crate::plan::{Calling, Cost, Function, Kernel, Step, Survey, Term};
use crate::rewrite::{Casts, breaches, claim_with_tables_of_keys, judged, normalise};
use crate::select::explain::{Trail, with_values};
use crate::select::selector::Selector;

#[derive(Clone)]
pub struct Walker<'a> {
    pub selector: &'a Selector<'a>,
    /// Its witnesses are the loops around.
    pub trail: Trail<'a>,
    pub weight: Option<&'a Expr>,
    pub holes: &'a [Hole],
    /// Whether only the penalty is wanted, as of an alternative.
    pub is_mute: bool,
}

impl<'a> Walker<'a> {
    pub fn new(selector: &'a Selector<'a>, demand: &'a Demand, source: &'a str) -> Self {
        Self {
            selector,
            trail: Trail::new(selector.context().params, &selector.facts, source),
            weight: demand.weight.as_ref(),
            holes: demand.message.as_ref().map_or(&[], |message| &message.holes),
            is_mute: false,
        }
    }

    pub fn facts(&self) -> &Facts {
        &self.trail.facts
    }

    pub fn loops(&self) -> &[Binder] {
        &self.trail.witnesses
    }

    pub fn within(&self, loops: &[Binder]) -> Self {
        Self { trail: self.trail.at(loops), ..self.clone() }
    }

    pub fn given(&self, ground: &Expr) -> Self {
        Self { trail: self.trail.given(ground), ..self.clone() }
    }

    pub fn muted(&self) -> Self {
        Self { weight: None, holes: &[], is_mute: true, ..self.clone() }
    }

    /// The whole of a demand.
    pub fn demand(&self, demand: &Demand) -> Term {
        self.joined(&judged(demand))
    }

    /// A claim as it is written, with tables of keys if they make it cheaper.
    pub fn joined(&self, claim: &Claim) -> Term {
        let plain = breaches(claim, self.facts());
        let cost = |claim: &Claim| self.cost(&Term::value(&normalise(&claim.holds(), self.facts()))).rank();
        let casts = if self.selector.is_limited { Casts::InTables } else { Casts::InPlace };
        let joined =
            self.selector.context().facts_for_shapes().and_then(|_| claim_with_tables_of_keys(claim, casts));
        match joined
            .map(|joined| breaches(&joined, self.facts()))
            .filter(|joined| cost(joined) < cost(&plain))
        {
            Some(joined) => self.attempt(&[&claim.holds()], self.walk(&joined)),
            None => self.walk(&plain),
        }
    }

    pub fn walk(&self, claim: &Claim) -> Term {
        match claim {
            Claim::Failed(inner) => {
                // The last test on the way here was that it fails, which is no ground.
                let mut inside = self.clone();
                let grounds = self.trail.grounds.len().saturating_sub(inner.holds().not().conjuncts().len());
                inside.trail.grounds.truncate(grounds);
                inside.walk(inner)
            }
            Claim::All(parts) if parts.is_empty() => Term::flag(false),
            Claim::All(parts) => Kernel::Or.of(parts.mapped(|part| self.walk(part).branch())),
            Claim::If(test, branches, guards) => {
                let branch = |nth: usize, ground: &Expr| match guards {
                    true => self.walk(&branches[nth]),
                    false => self.given(ground).walk(&branches[nth]),
                };
                let (then, otherwise) = (branch(0, test), branch(1, &test.not()));
                let choice = if *guards { Term::guard } else { Term::choose };
                self.attempt(&[test], choice(Term::value(test), then, otherwise))
            }
            Claim::Every(over, inner) => self.attempt(&[&over.start, &over.end], self.every(over, inner)),
            _ => self.attempt(&[&claim.holds()], self.leaf(claim)),
        }
    }

    /// `part`, which counts for nothing where one of `reads` is undefined.
    pub fn attempt(&self, reads: &[&Expr], part: Term) -> Term {
        match reads.iter().all(|read| self.facts().is_total(read)) {
            true => part,
            false => Kernel::Attempt.of([Term::at(&[], part)]),
        }
    }

    /// A violation, unless `amount` is 0. The words are made only if they may be wanted.
    pub fn breach(&self, amount: Term, words: &dyn Fn() -> Term) -> Term {
        let amount = self.weighted(amount);
        if self.is_mute {
            return Kernel::AddPenalty.of([amount]);
        }
        let words = match self.holes {
            [] => words(),
            holes => with_values(holes, self.facts(), &|values| Kernel::Say.of([values]))
                .after([Step::effect(words())]),
        };
        Kernel::Breach.of([amount, Function::over(&[], Calling::WithNotes, words).into()])
    }

    pub fn weighted(&self, amount: Term) -> Term {
        self.weight
            .iter()
            .fold(amount, |amount, weight| times(amount, Term::value(&normalise(weight, self.facts()))))
    }

    /// What a term would cost, if it stood here.
    pub fn cost(&self, term: &Term) -> Cost {
        let looped = self.loops().iter().rev().fold(term.clone(), |inner, over| each(over, inner));
        let placed = self.selector.afresh().place(&looped.branch());
        Survey::of([&placed], self.trail.params, &self.selector.facts, Reckoning::Exact).cost()
    }
}

/// `amount` times a factor of at least 1, which only a violation computes.
pub fn times(amount: Term, factor: Term) -> Term {
    Kernel::Weigh.of([amount, Term::at(&[], factor)])
}

/// `body` for each position of `over`, whatever its filter.
pub fn each(over: &Binder, body: Term) -> Term {
    Kernel::LoopAny.over(over, [Term::bound(&over.start), Term::bound(&over.end), Term::each(over, body)])
}
