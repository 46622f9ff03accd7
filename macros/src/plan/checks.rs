//! The plan of a whole form.

use super::term::{Step, Term, Wording};
use crate::analysis::Facts;
use crate::model::{ClauseId, Gather, Var};

pub struct Plan {
    pub form: usize,
    /// In the order in which they run. A step of one that always runs serves the later ones too.
    pub checks: Vec<Check>,
    /// The names of the rules that chose its operators.
    pub rules: Vec<&'static str>,
    /// Whether no special plan was allowed.
    pub is_literal: bool,
    /// Whether the first release might have planned it otherwise, without scratch or at a lower stated cost.
    pub is_amended: bool,
}

#[derive(Clone)]
pub struct Check {
    pub clause: ClauseId,
    pub when: When,
    pub steps: Vec<Step>,
    pub test: Test,
    /// What it takes for granted.
    pub facts: Facts,
    /// Whether that includes earlier `ensure` clauses. A service that goes on past a failure cannot use it then.
    pub assumes_earlier: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    Always,
    /// A restriction on an `#[out]` argument: before the clauses if it is given, and else once it is known.
    Given,
    Evaluated,
    /// Only if the [`Test::Screen`] of this name has failed.
    Unless(Var),
}

#[derive(Clone)]
pub enum Test {
    Condition {
        holds: Term,
        explanation: Option<Term>,
    },
    /// A condition that its two figures explain.
    Comparison {
        relation: Term,
        measured: Term,
        required: Term,
        wording: Wording,
    },
    /// One scan for this restriction and some later ones. If it fails, only an explanation must find which it was.
    Screen(Var),
    /// In `eval`, gives `param`, the nth `#[out]` argument, its value. With `is_costly` that is not computed otherwise.
    Result {
        param: usize,
        nth: usize,
        value: Term,
        is_costly: bool,
    },
}

impl Check {
    /// What a verdict computes.
    pub fn terms(&self) -> Vec<&Term> {
        let own = match &self.test {
            Test::Condition { holds: only, .. } | Test::Result { value: only, .. } => vec![only],
            Test::Comparison { relation, measured, required, .. } => vec![relation, measured, required],
            Test::Screen(_) => Vec::new(),
        };
        self.steps.iter().map(|step| &step.term).chain(own).gather()
    }

    pub fn explanation(&self) -> Option<&Term> {
        if let Test::Condition { explanation, .. } = &self.test { explanation.as_ref() } else { None }
    }
}
