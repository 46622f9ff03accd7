//! The code behind `penalty`, `for_each_violation` and `violations`: the walk of an instance that has failed.

use super::captions::Caption;
use super::code::{Code, Name};
use super::terms::{Lowering, Statement};
use super::trust::Trust;
use crate::model::{ClauseId, Description, Gather, PushAll, Site, Var};
use crate::plan::{Check, Kernel, Plan, Test};

/// Walks the restrictions if the verdict has found one broken, and else the other clauses. It gives false.
pub fn violations(walk: &Plan, description: &Description) -> Code {
    let mut lowering = Lowering::new(&description.params, walk.is_literal);
    let mut block = |is_restriction: bool| {
        let checks =
            walk.checks.iter().filter(|check| matches!(check.clause, ClauseId::Require(_)) == is_restriction);
        let statements = checks.flat_map(|check| {
            lowering.clause = Caption::of_clause(description, walk.form, check.clause);
            let site = Some(Site(description.clause(walk.form, check.clause).span));
            statements(check, &mut lowering).into_iter().map(move |(name, code)| (name, code.at(site)))
        });
        Code::Bool(false).after(statements.gather())
    };
    match description.requires.is_empty() {
        true => block(false),
        false => Kernel::IsInvalid.code([]).choose(block(true), block(false)),
    }
}

fn statements(check: &Check, lowering: &mut Lowering<'_>) -> Vec<Statement> {
    let end_if = |test: Code| (None, test.choose(Code::Reject, Code::UNIT));
    let look = || end_if(Kernel::Not.code([Kernel::IsSound.code([])]));
    let (mut statements, mut trust) =
        (vec![end_if(Kernel::Skips.code([lowering.clause.code()]))], Trust::default());
    for step in &check.steps {
        statements.push_all(trust.looks_before(&step.term).then(look));
        statements.push(lowering.step(step));
        trust.note(step);
    }
    if let Test::Condition { holds: stops, .. } = &check.test {
        statements.push_all(trust.looks_before(stops).then(look));
        statements.push((Some(Name::Var(Var::fresh())), lowering.term(stops)));
    }
    statements
}
