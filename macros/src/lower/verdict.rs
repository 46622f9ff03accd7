//! The code behind `holds`, `check` and `eval`: the clauses in order, up to the first that fails.

use super::code::{Code, Name};
use super::terms::{Lowering, Statement, packed, wording_code};
use super::trust::Trust;
use crate::model::{ClauseId, Description};
use crate::plan::{Check, Kernel, Plan, Receiver, Test, When};

const REPORTER: Code = Code::Name(Name::Reporter);

/// Gives true if every clause holds.
pub fn verdict(plan: &Plan, description: &Description) -> Code {
    let mut lowering = Lowering::new(&description.params, plan.is_literal);
    let mut run = Run::default();
    // An argument is refused if its positions would not fit the kernels' `u32`.
    let collections =
        (0..description.params.len()).filter(|&nth| description.params[nth].shape.is_collection());
    let lengths: Vec<Code> =
        collections.map(|nth| Kernel::Len.code([Code::Name(Name::Param(nth)).borrowed()])).collect();
    if !lengths.is_empty() {
        run.fails_if(Kernel::IsTooLong.code([
            REPORTER,
            packed('e', &[&description.name, &description.name]),
            Code::Array(lengths),
        ]));
    }
    for checks in plan.checks.chunk_by(|a, b| a.when == b.when) {
        let applies = match checks[0].when {
            When::Always => None,
            When::Given => Some(Kernel::Not.code([Kernel::Evaluates.code([REPORTER])])),
            When::Evaluated => Some(Kernel::Evaluates.code([REPORTER])),
            When::Unless(screen) => Some(Kernel::Not.code([screen.into()])),
        };
        let mut apart = Run::default();
        let within = if applies.is_some() { &mut apart } else { &mut run };
        checks.iter().for_each(|check| {
            within.check(check, clause_code(description, plan.form, check.clause), &mut lowering)
        });
        applies.into_iter().for_each(|applies| run.only_if(applies, std::mem::take(&mut apart)));
    }
    let holds = if run.failures.is_empty() {
        Code::Bool(true)
    } else {
        Kernel::Not.code([Kernel::Or.code(run.failures)])
    };
    Code::Block(run.statements, Box::new(holds))
}

fn clause_code(description: &Description, form: usize, id: ClauseId) -> Code {
    let clause = description.clause(form, id);
    let fields: Vec<&str> =
        [&description.name, &clause.source].into_iter().chain(&clause.message).map(String::as_str).collect();
    packed(if matches!(id, ClauseId::Require(_)) { 'r' } else { 'e' }, &fields)
}

#[derive(Default)]
struct Run {
    statements: Vec<Statement>,
    /// Conditions after those, in order, each of which ends the run.
    failures: Vec<Code>,
}

impl Run {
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

    fn only_if(&mut self, applies: Code, mut inner: Self) {
        if inner.statements.is_empty() {
            return self.fails_if(Kernel::And.code([applies, Kernel::Or.code(inner.failures)]));
        }
        inner.flush();
        self.state((None, applies.choose(Code::Block(inner.statements, Box::new(Code::UNIT)), Code::UNIT)));
    }

    fn check(&mut self, check: &Check, clause: Code, lowering: &mut Lowering<'_>) {
        let has_fault = Kernel::Fails.code([REPORTER, clause.clone(), Code::Bool(true)]);
        let mut trust = Trust::default();
        for step in &check.steps {
            if trust.looks_before(&step.term) {
                self.fails_if(has_fault.clone());
            }
            self.state(lowering.step(step));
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
                let holds = lowering.term(holds);
                let explanation =
                    Code::Lambda(vec![Name::Service(Receiver::Notes)], Box::new(lowering.term(explanation)));
                Kernel::FailsExplained.code([REPORTER, clause, holds, explanation])
            }
            Test::Comparison { relation, measured, required, wording } => {
                let figures = [relation, measured, required].map(|figure| lowering.term(figure));
                Kernel::FailsComparing
                    .code([REPORTER, clause, wording_code(wording)].into_iter().chain(figures))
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
                    lowering.term(value),
                ]);
                self.state((
                    Some(Name::Param(*param)),
                    if *is_costly { Kernel::Evaluates.code([REPORTER]).choose(known, given) } else { known },
                ));
                has_fault
            }
        };
        self.fails_if(failure);
    }
}
