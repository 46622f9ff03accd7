//! The code behind `holds`, `check` and `eval`: the clauses in order, up to the first that fails.

use super::captions::Caption;
use super::code::{Code, Name};
use super::terms::{Lowering, Statement};
use super::trust::Trust;
use crate::model::{Description, Gather, Mapped, Node, PushAll, Site, Var};
use crate::plan::{Check, Kernel, Plan, Receiver, Scalar, Term, Test, When};

const REPORTER: Code = Code::Name(Name::Reporter);

/// Gives true if every clause holds.
pub fn verdict(plan: &Plan, description: &Description) -> Code {
    let mut lowering = Lowering::new(&description.params, plan.is_literal);
    let mut run = Sequence::default();
    for covering in &description.forms[plan.form].coverings {
        let unused = Code::UNIT.after(vec![(None, lowering.term(&Term::value(covering)))]);
        run.statements.push((None, Code::Bool(false).choose(unused, Code::UNIT)));
    }
    // An argument is refused if its positions would not fit the kernels' `u32`.
    let collections =
        (0..description.params.len()).filter(|&nth| description.params[nth].shape.is_collection());
    let lengths: Vec<Code> =
        collections.map(|nth| Kernel::Len.code([Code::Name(Name::Param(nth)).borrowed()])).gather();
    if !lengths.is_empty() {
        run.fails_if(Kernel::IsTooLong.code([
            REPORTER,
            Caption::of_constraint(description).code(),
            Code::Array(lengths),
        ]));
    }
    let groups: Vec<&[Check]> = plan.checks.chunk_by(|a, b| a.when == b.when).gather();
    let outs: Vec<Name> = description.outs().into_iter().map(Name::Param).gather();
    let mut written: Vec<(&[Check], Code)> = Vec::new();
    for &checks in &groups {
        let mut write = |run: &mut Sequence| {
            for check in checks {
                run.site = Some(Site(description.clause(plan.form, check.clause).span));
                run.check(check, &Caption::of_clause(description, plan.form, check.clause), &mut lowering);
            }
        };
        let applies = match checks[0].when {
            When::Always => {
                write(&mut run);
                continue;
            }
            When::Given => Kernel::Not.code([Kernel::Evaluates.code([REPORTER])]),
            When::Evaluated => Kernel::Evaluates.code([REPORTER]),
            When::Unless(screen) => Kernel::Not.code([screen.into()]),
        };
        let mut apart = Sequence::default();
        if let Some((_, call)) = written.iter().find(|(earlier, _)| is_repeat(checks, earlier)) {
            apart.fails_if(call.clone());
        } else {
            write(&mut apart);
            if groups.iter().any(|later| is_repeat(later, checks)) {
                written.push_all(run.name(&mut apart, &outs).map(|call| (checks, call)));
            }
        }
        run.only_if(applies, apart);
    }
    let holds = if run.failures.is_empty() {
        Code::Bool(true)
    } else {
        Kernel::Not.code([Kernel::Or.code(run.failures)])
    };
    Code::Block(run.statements, Box::new(holds))
}

/// If a clause holds unless a search has found a position, and is explained there: that search, and the words.
fn at_witness<'t>(holds: &Term, explanation: &'t Term) -> Option<(Var, &'t Term)> {
    let (Term::Scalar(Scalar { expr, holes, .. }), Term::Apply(explained)) = (holds, explanation) else {
        return None;
    };
    let (Node::Not(found), [Term::Apply(search)]) = (expr.node(), &holes[..]) else { return None };
    match (found.node(), search.kernel, explained.kernel, &search.operands[..], &explained.operands[..]) {
        (Node::Hole(..), Kernel::IsSome, Kernel::AtWitness, [Term::Name(a)], [Term::Name(b), words])
            if a == b =>
        {
            Some((*a, words))
        }
        _ => None,
    }
}

/// Whether `later` has the restrictions of `earlier` again, for when `eval` has computed what they restrict.
fn is_repeat(later: &[Check], earlier: &[Check]) -> bool {
    (earlier[0].when, later[0].when) == (When::Given, When::Evaluated)
        && later.iter().map(|check| check.clause).eq(earlier.iter().map(|check| check.clause))
}

#[derive(Default)]
struct Sequence {
    statements: Vec<Statement>,
    /// Conditions after those, in order, each of which ends the run.
    failures: Vec<Code>,
    /// That of the clause at hand.
    site: Option<Site>,
}

impl Sequence {
    fn fails_if(&mut self, failure: Code) {
        self.failures.push(failure);
    }

    fn flush(&mut self) {
        if !self.failures.is_empty() {
            let failed = Kernel::Or.code(std::mem::take(&mut self.failures));
            self.statements.push((None, failed.choose(Code::Reject, Code::UNIT)));
        }
    }

    fn state(&mut self, statement: Statement) {
        self.flush();
        self.statements.push(statement);
    }

    /// Makes the conditions of `inner` a function of `outs`, if they are plain, and gives a call to it.
    fn name(&mut self, inner: &mut Self, outs: &[Name]) -> Option<Code> {
        let fails = Kernel::Or.code(inner.failures.clone());
        if !inner.statements.is_empty() || fails.mentions(Name::Service(Receiver::Scratch)) {
            return None;
        }
        let (function, given) = (Var::fresh(), Code::Tuple(outs.iter().copied().map(Code::Name).gather()));
        let test = Code::Unpacking(outs.to_vec(), Box::new(fails));
        // It captures only the arguments, so it may stand ahead of the conditions so far.
        self.statements.push((Some(Name::Var(function)), Kernel::TestOf.code([given.clone(), test])));
        let call = Kernel::Invoke.code([function.into(), given]);
        inner.failures = vec![call.clone()];
        Some(call)
    }

    fn only_if(&mut self, applies: Code, mut inner: Self) {
        if inner.statements.is_empty() {
            return self.fails_if(Kernel::And.code([applies, Kernel::Or.code(inner.failures)]));
        }
        inner.flush();
        self.state((None, applies.choose(Code::Block(inner.statements, Box::new(Code::UNIT)), Code::UNIT)));
    }

    fn check(&mut self, check: &Check, caption: &Caption, lowering: &mut Lowering<'_>) {
        lowering.clause = caption.clone();
        let clause = caption.code();
        let has_fault = Kernel::Fails.code([REPORTER, clause.clone(), Code::Bool(true)]);
        let mut trust = Trust::default();
        for step in &check.steps {
            if trust.looks_before(&step.term) {
                self.fails_if(has_fault.clone());
            }
            let (name, code) = lowering.step(step);
            self.state((name, code.at(self.site)));
            trust.note(step);
        }
        if check.terms()[check.steps.len()..].iter().any(|term| trust.looks_before(term)) {
            self.fails_if(has_fault.clone());
        }
        let failure = match &check.test {
            Test::Condition { holds, explanation: None } => {
                Kernel::Fails.code([REPORTER, clause, lowering.term(holds)])
            }
            Test::Condition { holds, explanation: Some(explanation) } => {
                let notes = Name::Service(Receiver::Notes);
                match at_witness(holds, explanation).map(|(witness, words)| (witness, lowering.term(words))) {
                    Some((witness, Code::Lambda(position, words))) => {
                        let words = Code::Lambda([&[notes], &position[..]].concat(), words);
                        Kernel::FailsAt.code([REPORTER, clause, witness.into(), words])
                    }
                    _ => {
                        let holds = lowering.term(holds);
                        let words = Code::Lambda(vec![notes], Box::new(lowering.term(explanation)));
                        Kernel::FailsExplained.code([REPORTER, clause, holds, words])
                    }
                }
            }
            Test::Comparison { relation, measured, required, wording } => {
                let figures = [relation, measured, required].mapped(|figure| lowering.term(figure));
                Kernel::FailsComparing
                    .code([REPORTER, caption.with(wording).code()].into_iter().chain(figures))
            }
            Test::Screen(passes) => {
                Kernel::Not.code([Kernel::Or.code([(*passes).into(), Kernel::Explains.code([REPORTER])])])
            }
            Test::Result { param, nth, value, is_costly } => {
                let given = Code::Name(Name::Param(*param));
                let known = Kernel::Determine.code([
                    REPORTER,
                    Code::usize(*nth),
                    given.clone(),
                    lowering.term(value).at(self.site),
                ]);
                self.state((
                    Some(Name::Param(*param)),
                    if *is_costly { Kernel::Evaluates.code([REPORTER]).choose(known, given) } else { known },
                ));
                has_fault
            }
        };
        self.fails_if(failure.at(self.site));
    }
}
