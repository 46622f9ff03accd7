//! The conditions at which a walk finds violations.

use std::rc::Rc;

use super::walker::{Walker, times};
use crate::analysis::Facts;
use crate::model::{
    Arith, Automaton, Binder, Call, Callee, Claim, Expr, Fold, Frame, Gather, Mapped, Node, Op, Open, Query,
    Relation, Table, Type, Unary, Var,
};
use crate::plan::{Function, Kernel, Role, Scalar, Sort, Step, Term};
use crate::rewrite::{figures_of, least, least_of, normalise};
use crate::select::answer::Evidence;
use crate::select::context::Context;
use crate::select::explain::{self, Asked, Explanation, Sides, consulted, explain, site, with_values};
use crate::select::rules::{each_figure, each_repeat, opaque, run_afresh};

impl Walker<'_> {
    pub fn leaf(&self, claim: &Claim) -> Term {
        let holds = claim.holds();
        let fails = |holds: &Expr| Term::value(&holds.not().unary(Unary::FromBool));
        match (claim, holds.node()) {
            (Claim::Priced(_, penalty), _) => self.once(times(fails(&holds), Term::value(penalty)), &holds),
            (Claim::Any(parts), _) => {
                let holds = normalise(&holds, self.facts());
                self.once(self.least(parts).into_iter().fold(fails(&holds), times), &holds)
            }
            (Claim::Graded(_), Node::Compare(..)) if figures_of(&holds).is_some() => self.figures(&holds),
            (Claim::Graded(_), Node::Compare(relation, a, b)) => {
                self.comparison(&holds, &Node::Relation(*relation).into(), a, b)
            }
            (Claim::Graded(_), Node::Holds(relation, a, b)) => self.comparison(&holds, relation, a, b),
            (Claim::Graded(_), Node::Fold(fold @ Fold { op: Op::Distinct, .. })) => self.repeats(fold),
            (
                Claim::Graded(_),
                Node::Call(Call { callee: Callee::Open(Open::Compare(relation)), arguments }, _),
            ) => {
                let [a, b] = [0, 1].mapped(|nth| Open::IfInteger.of(&[&arguments[nth]], Type::Int));
                let apart =
                    Kernel::DistanceOfAny.of([&Node::Relation(*relation).into(), &a, &b].mapped(Term::value));
                self.once(times(fails(&holds), apart), &holds)
            }
            (Claim::Graded(_), Node::Call(..)) => self.call(&holds),
            (Claim::Graded(_), Node::Entry(table, Query::Accepted, _)) => self.run(table),
            _ => self.once(fails(&holds), &holds),
        }
    }

    fn context(&self) -> Context<'_> {
        Context { facts: self.facts(), ..self.selector.context() }
    }

    /// One violation where `holds` fails.
    fn once(&self, amount: Term, holds: &Expr) -> Term {
        self.breach(amount, &|| {
            self.explanation(holds, true).map_or(Term::UNIT, |explanation| explanation.term)
        })
    }

    /// The fullest one that keeps the order of cost.
    fn explanation(&self, holds: &Expr, asks_callees: bool) -> Option<Explanation> {
        // A search inside a loop is left to the rules, which may have an index for it there.
        let evidence = |expr: &Expr, facts: &Facts| match expr.as_fold() {
            Some(Fold { op: Op::Any, .. }) if !self.loops().is_empty() => Evidence::None,
            _ => self.selector.evidence(expr, facts),
        };
        let explain = |searches| explain(holds, &self.trail, Asked { searches, asks_callees }, &evidence);
        let is_cheap = |full: &Explanation| {
            let order = if holds.has_loop() { self.cost(&full.term).order() } else { 0 };
            order <= 1 || order <= self.cost(&Term::value(holds)).order()
        };
        explain(true).filter(is_cheap).or_else(|| explain(false))
    }

    fn comparison(&self, holds: &Expr, relation: &Expr, a: &Expr, b: &Expr) -> Term {
        // Two products are compared in 256 bits, which neither figure has.
        if [a, b].iter().all(|side| matches!(side.node(), Node::Arith(Arith::Mul, ..))) {
            let apart = Node::Arith(Arith::Sub, a.clone(), b.clone()).into();
            return self.once(excess(relation, &apart, &Expr::int(0)), holds);
        }
        let explanation = (!self.is_mute).then(|| self.explanation(holds, true)).flatten();
        let words = explanation.map_or(Term::UNIT, |explanation| explanation.term);
        match plain_note(&words, relation, a, b).filter(|_| self.weight.is_none() && self.holes.is_empty()) {
            Some(operands) => Kernel::BreachComparing.of(operands),
            None => self.breach(excess(relation, a, b), &|| words.clone()),
        }
    }

    /// The least penalty of alternatives that all fail, unless it is 1.
    fn least(&self, parts: &[(Vec<Frame>, Claim)]) -> Option<Term> {
        let mut holes = Vec::new();
        let least = least(parts, &mut |frames, part, default| {
            least_of(frames, part, default).filter(|it| self.facts().is_total(it)).or_else(|| {
                holes.push(self.muted().walked(frames, part, default));
                Some(Node::Hole(holes.len() - 1, Type::Int).into())
            })
        });
        let expr = normalise(&least.filter(|least| least.as_int() != Some(1))?, self.facts());
        Some(Term::Scalar(Scalar { role: Role::Value, expr, holes }))
    }

    /// The least penalty in the cases of `frames` by a walk for each, or else `default`.
    fn walked(&self, frames: &[Frame], part: &Claim, default: &Expr) -> Term {
        let Some((first, rest)) = frames.split_first() else {
            return Kernel::Widen.of([Kernel::Price.of([Term::at(&[], self.walk(part))])]);
        };
        let found = match first {
            Frame::Case(test) => self.walked(rest, part, default).provided(test),
            Frame::Loop(over) => {
                let each = self
                    .within(std::slice::from_ref(over))
                    .walked(rest, part, default)
                    .provided(&over.filter);
                Kernel::LoopMin
                    .over(over, [Term::bound(&over.start), Term::bound(&over.end), Term::each(over, each)])
            }
        };
        found.or_else(Term::value(default))
    }

    fn repeats(&self, fold: &Fold) -> Term {
        each_repeat(fold, &self.context(), &|ends, keys, again| {
            let inside = self.within(ends);
            inside.breach(Term::int(1), &|| explain::repeat(keys, again, &inside.trail))
        })
    }

    /// Each vertex or strong component whose figure is beyond a limit.
    fn figures(&self, holds: &Expr) -> Term {
        let Some((graph, characteristic, relation, limit)) = figures_of(holds) else {
            return Term::flag(false);
        };
        let [vertex, figure] = [(); 2].mapped(|()| Binder::up_to(&graph.order().offset(1)));
        let inside = Self { trail: self.trail.knowing(&[&vertex, &figure]), ..self.clone() };
        let [at, value] = [vertex.var.expr(), figure.var.expr()];
        let words = || explain::beyond(graph, characteristic, [&at, &value, limit], relation, &inside.trail);
        let breach = inside.breach(excess(&Node::Relation(relation).into(), &value, limit), &words);
        each_figure(
            graph,
            characteristic,
            &self.context(),
            Function::visiting(&[&vertex, &figure], &[&vertex], breach),
        )
    }

    fn call(&self, holds: &Expr) -> Term {
        let (Node::Call(call, _), Some(callee)) = (holds.node(), opaque(holds, self.trail.params)) else {
            return self.once(Term::value(&holds.not().unary(Unary::FromBool)), holds);
        };
        let (site, list) = (site(call, self.trail.params, self.facts()), consulted(Kernel::Listed, callee));
        let weight = if self.weight.is_some() { self.weighted(Term::int(1)) } else { Term::size(1) };
        let walk = |values: Term| {
            let is_silent = Kernel::WalkCall.of([site.clone(), values, weight.clone(), list.clone()]);
            self.breach(is_silent, &|| self.explanation(holds, false).map_or(Term::UNIT, |it| it.term))
        };
        let walk = with_values(self.holes, self.facts(), &walk);
        // A weight and the values of a message are computed only for a call that fails.
        match self.weight.is_none() && self.holes.is_empty() {
            true => walk,
            false => Term::value(holds).choose(Term::flag(false), walk),
        }
    }

    /// Each missing transition, or else a last state that does not accept.
    fn run(&self, table: &Rc<Table>) -> Term {
        let Table::Run(automaton) = &**table else { return Term::flag(false) };
        let (over, last) = (&automaton.over, Binder::up_to(&Expr::int(automaton.states.len() as i128)));
        let rejection = |walker: &Self, amount: Term, is_stuck: bool, state: Var| {
            let outcome = [&Expr::bool(is_stuck), &state.expr(), &over.var.expr()];
            walker.breach(amount, &|| {
                explain::rejected(automaton, outcome, &explain::letters(automaton), &walker.trail)
            })
        };
        let at_step = Self { trail: self.trail.knowing(&[over]), ..self.clone() };
        let run = run_afresh(automaton, rejection(&at_step, Term::int(1), true, automaton.state));
        let rejects = Term::value(&rejects(automaton, &last.var.expr()).unary(Unary::FromBool));
        let ended = match automaton.accepting.contains(&false) {
            true => rejection(self, rejects, false, last.var),
            false => Term::flag(false),
        };
        let ended = Term::at(std::slice::from_ref(&last), ended);
        let run = Step::new(Sort::Other, run);
        run.name().ask(Kernel::IsSomeAnd, [ended]).after([run])
    }
}

fn rejects(automaton: &Automaton, state: &Expr) -> Expr {
    let others = (0..automaton.states.len()).filter(|&nth| !automaton.accepting[nth]);
    Expr::or(others.map(|nth| state.compare(Relation::Eq, &Expr::int(nth as i128))).gather())
}

fn excess(relation: &Expr, a: &Expr, b: &Expr) -> Term {
    Kernel::Distance.of([relation, a, b].mapped(Term::value))
}

/// If the words for a comparison have no figure but its sides, and items that take no search: the wording, the relation,
/// the two sides and the items. They then need no closure, which is what takes the longest to compile.
fn plain_note(words: &Term, relation: &Expr, a: &Expr, b: &Expr) -> Option<[Term; 5]> {
    let Term::Apply(note) = words else { return None };
    let (Kernel::Note, [wording, Term::Tuple(figures), items]) = (note.kernel, note.operands.as_slice())
    else {
        return None;
    };
    let (relation, a, b) = Sides::of(relation, a, b).arrange(relation, a, b);
    let is_own =
        |(figure, own): (&Term, &Expr)| matches!(figure, Term::Scalar(figure) if figure.expr == *own);
    let is_dear = |part: &Term| match part {
        Term::Scalar(Scalar { expr, .. }) => expr.has_loop() || !expr.is_simple(),
        _ => !matches!(part, Term::Tuple(_)),
    };
    (figures.len() <= 3 && figures.iter().zip([a, b, &relation]).all(is_own) && !items.has(&is_dear))
        .then(|| [wording.clone(), Term::value(&relation), Term::value(a), Term::value(b), items.clone()])
}
