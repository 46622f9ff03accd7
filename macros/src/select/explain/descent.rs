//! The way from a failed clause down to a condition that has a sentence.

use super::automata::of_run;
use super::calls::{consulted, site};
use super::sentences::{self, Sides};
use super::sides;
use super::trail::Trail;
use super::values::with_values;
use crate::analysis::Facts;
use crate::model::{
    Binder, Call, Demand, Expr, Fold, Frame, Gather, Hole, Mapped, Node, Op, Query, Relation, Var,
};
use crate::plan::{Kernel, Step, Term, Wording};
use crate::rewrite::normalise;
use crate::select::answer::Evidence;
use crate::select::rules::opaque;

/// How many conditions of one clause get words of their own.
const MOST_WORDINGS: usize = 6;

pub struct Explanation {
    /// It writes a note.
    pub term: Term,
    /// If the clause is a comparison, and the note has nothing but its two sides.
    pub comparison: Option<(Sides, Wording)>,
}

#[derive(Clone, Copy)]
pub struct Asked {
    /// Whether to look for witnesses, which may cost more than the clause did.
    pub searches: bool,
    /// Whether a constraint that is called is to give its own reason.
    pub asks_callees: bool,
}

/// The same as [`explain`] for a clause whose message shows values. Those may depend on the loops around it, so it
/// follows the loops as they are written.
pub fn explain_demand(
    failed: &Expr,
    demand: &Demand,
    trail: &Trail<'_>,
    asked: Asked,
    evidence: &dyn Fn(&Expr, &Facts) -> Evidence,
) -> Option<Explanation> {
    let Some(message) = &demand.message else { return explain(failed, trail, asked, evidence) };
    let own = if demand.frames.is_empty() { failed.clone() } else { demand.claim.holds() };
    let term = Descent { evidence, asked }.through(&demand.frames, &own, &message.holes, trail);
    Some(Explanation { term, comparison: None })
}

pub fn explain(
    failed: &Expr,
    trail: &Trail<'_>,
    asked: Asked,
    evidence: &dyn Fn(&Expr, &Facts) -> Evidence,
) -> Option<Explanation> {
    let descent = Descent { evidence, asked };
    if let Some((relation, a, b)) = sides_of(failed) {
        return Some(descent.comparison(&relation, &a, &b, trail));
    }
    let term = descent.down(failed, trail, MOST_WORDINGS);
    term.has(&|part| matches!(part, Term::Apply(operator) if matches!(operator.kernel, Kernel::Note | Kernel::NoteCall)))
        .then_some(Explanation { term, comparison: None })
}

fn sides_of(condition: &Expr) -> Option<(Expr, Expr, Expr)> {
    match condition.node() {
        Node::Holds(relation, a, b) => Some((relation.clone(), a.clone(), b.clone())),
        _ => sides::sides_of(condition).map(|(relation, a, b)| (Node::Relation(relation).into(), a, b)),
    }
}

struct Descent<'a> {
    evidence: &'a dyn Fn(&Expr, &Facts) -> Evidence,
    asked: Asked,
}

impl Descent<'_> {
    fn through(&self, frames: &[Frame], failed: &Expr, holes: &[Hole], trail: &Trail<'_>) -> Term {
        match frames.split_first() {
            None => {
                let reason = self.down(&normalise(failed, &trail.facts), trail, MOST_WORDINGS);
                with_values(holes, &trail.facts, &|values| Kernel::Say.of([values]))
                    .after([Step::effect(reason)])
            }
            Some((Frame::Case(_), inner)) => self.through(inner, failed, holes, trail),
            Some((Frame::Loop(over), inner)) => {
                let fails = over.such_that(Frame::some(inner, failed.not()));
                let fails = Binder { filter: normalise(&fails.filter, &trail.facts.within(over)), ..fails };
                self.at_witness(&fails, trail, |trail| self.through(inner, failed, holes, trail))
            }
        }
    }

    /// The callee's own reason, if it is a constraint.
    fn of_callee(&self, failed: &Expr, call: &Call, trail: &Trail<'_>) -> Term {
        let own = sentences::other(failed, trail);
        let Some(callee) = opaque(failed, trail.params).filter(|_| self.asked.asks_callees) else {
            return own;
        };
        let asks = [site(call, trail.params, &trail.facts), consulted(Kernel::Told, callee)];
        Kernel::NoteCall.of(asks).after([Step::effect(own)])
    }

    fn down(&self, failed: &Expr, trail: &Trail<'_>, wordings: usize) -> Term {
        if let Some((relation, a, b)) = sides_of(failed) {
            return self.comparison(&relation, &a, &b, trail).term;
        }
        match failed.node() {
            Node::And(parts) if parts.len() <= wordings => {
                let share = wordings / parts.len();
                let rest = self.down(&Expr::and(parts[1..].to_vec()), trail, wordings - share);
                Term::value(&parts[0]).choose(rest, self.down(&parts[0], trail, share))
            }
            Node::Or(parts) => {
                let (others, last) = parts.split_at(parts.len() - 1);
                self.down(&last[0], &trail.given(&Expr::or(others.to_vec()).not()), wordings)
            }
            // The clause would be undefined there, which has words of its own.
            Node::Guard(test, defined, missing) if matches!(missing.node(), Node::Undefined(..)) => {
                Term::value(test).guard(self.down(defined, trail, wordings), Term::UNIT)
            }
            Node::Guard(test, then, otherwise) if wordings > 1 => {
                let otherwise = match by_length(test, otherwise) {
                    Some((relation, lengths)) => sentences::unordered(relation, lengths, trail),
                    None if otherwise.is_false() => self.down(test, trail, wordings / 2),
                    None => self.down(otherwise, trail, wordings / 2),
                };
                Term::value(test).guard(self.down(then, trail, wordings / 2), otherwise)
            }
            Node::If(test, then, otherwise) if wordings > 1 => {
                let branch = |part: &Expr, ground: &Expr| self.down(part, &trail.given(ground), wordings / 2);
                Term::value(test).guard(branch(then, test), branch(otherwise, &test.not()))
            }
            Node::Bool(true) => Term::UNIT,
            Node::Fold(Fold { op: Op::All, over, values }) if self.asked.searches => {
                self.at_witness(&over.such_that(values[0].not()), trail, |trail| {
                    self.down(&values[0], &trail.given(&over.filter), wordings)
                })
            }
            Node::Not(found) if self.asked.searches => match found.node() {
                Node::Fold(Fold { op: Op::Any, over, .. }) => {
                    self.at_witness(over, trail, |trail| self.down(&absence(over), trail, wordings))
                }
                _ => sentences::other(failed, trail),
            },
            Node::Fold(fold @ Fold { op: Op::Distinct, .. }) if self.asked.searches => {
                self.repeat(failed, fold, trail)
            }
            Node::Entry(table, Query::Accepted, _) => of_run(table, trail),
            Node::Call(call, _) => self.of_callee(failed, call, trail),
            _ => sentences::other(failed, trail),
        }
    }

    /// Binds the variable of `over` to a position that meets its filter.
    fn at_witness(&self, over: &Binder, trail: &Trail<'_>, then: impl FnOnce(&Trail<'_>) -> Term) -> Term {
        let any = Node::Fold(Fold { op: Op::Any, over: over.clone(), values: Vec::new() }).into();
        let found = match (self.evidence)(&any, &trail.facts) {
            Evidence::Position(found) => found,
            _ => Term::value(&Expr::fold(Op::First, over.clone(), vec![over.var.expr()])),
        };
        let at = std::slice::from_ref(over);
        Kernel::AtWitness.of([found, Term::at(at, then(&trail.at(at)))])
    }

    fn repeat(&self, failed: &Expr, Fold { over, values: keys, .. }: &Fold, trail: &Trail<'_>) -> Term {
        let var = Var::fresh();
        let rename = |expr: &Expr| expr.substitute(over.var, &var.expr());
        let again: Vec<Expr> = keys.iter().map(rename).gather();
        let equal = Expr::and(again.iter().zip(keys).map(|(again, key)| again.compare(Relation::Eq, key)));
        let same = Binder { var, filter: Expr::and([rename(&over.filter), equal]), ..over.clone() };
        match (self.evidence)(failed, &trail.facts) {
            Evidence::Repeat(found, start) => {
                let both = [over.clone(), same];
                Kernel::AtPair.of([
                    found,
                    Term::bound(&start),
                    Term::at(&both, sentences::repeat(keys, &again, &trail.at(&both))),
                ])
            }
            Evidence::RepeatedSum(found, sums) => {
                let others = sums.ends.clone().map(|over| Binder { var: Var::fresh(), ..over });
                let again = sums
                    .key
                    .substitute_all(&[0, 1].mapped(|nth| (sums.ends[nth].var, others[nth].var.expr())));
                let ends = [sums.ends, others].concat();
                Kernel::AtPairs
                    .of([found, Term::at(&ends, sentences::repeat(&[sums.key], &[again], &trail.at(&ends)))])
            }
            _ => {
                let other = same.such_that(var.expr().compare(Relation::Ne, &over.var.expr()));
                let repeated = over.such_that(Expr::count(same).compare(Relation::Gt, &Expr::int(1)));
                self.at_witness(&repeated, trail, |trail| {
                    self.at_witness(&other, trail, |trail| sentences::repeat(keys, &again, trail))
                })
            }
        }
    }

    fn comparison(&self, relation: &Expr, a: &Expr, b: &Expr, trail: &Trail<'_>) -> Explanation {
        let sides = Sides::of(relation, a, b);
        let (relation, a, b) = sides.arrange(relation, a, b);
        let note = |trail: &Trail<'_>, evidence| sentences::comparison(&relation, a, b, trail, evidence);
        let evidence = match a.node() {
            _ if !self.asked.searches => Evidence::None,
            Node::OrElse(extreme, default) if trail.facts.is_total(extreme) => match extreme.node() {
                Node::Fold(Fold { op: Op::Min | Op::Max, over, values }) => {
                    let attained = over.such_that(values[0].compare(Relation::Eq, a));
                    let named = self.at_witness(&attained, trail, |trail| note(trail, Evidence::None).term());
                    // With no item there is no witness, and the first note stands.
                    let has_default = !matches!(default.node(), Node::Undefined(..));
                    let first = has_default.then(|| Step::effect(note(trail, Evidence::None).term()));
                    return Explanation { term: named.after(first), comparison: None };
                }
                _ => Evidence::None,
            },
            Node::Measure(..) => (self.evidence)(a, &trail.facts),
            _ => Evidence::None,
        };
        let note = note(trail, evidence);
        Explanation {
            comparison: note
                .has_only(&[a.clone(), b.clone(), relation.clone()])
                .then(|| (sides, note.wording.clone())),
            term: note.term(),
        }
    }
}

/// What an item of `over` would have to meet not to be one, leaving out how its position is related to another.
fn absence(over: &Binder) -> Expr {
    let parts = over.filter.conjuncts();
    let is_position = |side: &Expr| matches!(side.split_constant().0.map(Expr::node), Some(Node::Var(_)));
    Expr::and(
        parts.iter().filter(|part| parts.len() == 1 || !part.children().iter().all(is_position)).cloned(),
    )
    .not()
}

/// The relation and the two lengths, if this is how two sequences compare that have no first difference.
fn by_length<'e>(test: &Expr, lengths: &'e Expr) -> Option<(Relation, [&'e Expr; 2])> {
    let (Node::Compare(Relation::Lt, found, end), Node::Compare(relation, a, b)) =
        (test.node(), lengths.node())
    else {
        return None;
    };
    let is_search = matches!(found.node(), Node::OrElse(first, none) if none.same(end) && first.as_fold()?.op == Op::First);
    let is_shorter = [a.least(b), a.clone(), b.clone()].iter().any(|shorter| shorter.same(end));
    let is_of_sequences = [a, b].iter().any(|len| matches!(len.node(), Node::Len(_)));
    (is_search && is_shorter && is_of_sequences).then_some((*relation, [a, b]))
}
