//! Plans the walk over all that an instance breaks, which gives its penalty and lists its violations.
//!
//! Each term here is true if the walk must stop. Only restrictions are facts, since it goes on past a failure.

mod leaves;
mod loops;
mod walker;

use std::rc::Rc;

use super::context::Reading;
use super::selector::Selector;
use crate::model::{Claim, Clause, ClauseId, Demand, Description, Expr, Gather};
use crate::plan::{Check, Kernel, Plan, Term, Test, When};
use crate::rewrite::normalise;
use walker::Walker;

/// A check for each restriction, and then one for each `ensure` of the form that counts. A run takes the former or
/// the latter.
pub fn walk(description: &Description, reading: Reading) -> Plan {
    let form = description.penalty_form();
    let new = || {
        let mut selector = Selector::new(&description.params, reading);
        (selector.is_cold, selector.recovers, selector.is_limited) = (true, true, description.is_limited);
        selector.call_costs = &description.call_costs;
        selector
    };
    let mut checks = of_clauses(&description.requires, ClauseId::Require, &mut new());
    let mut selector = new();
    for clause in &description.requires {
        let condition = normalise(&clause.condition, &selector.facts);
        selector.facts.assume(&condition);
    }
    let ensures = &description.forms[form].ensures;
    selector.clauses = ensures.iter().map(|clause| normalise(&clause.condition, &selector.facts)).collect();
    checks.extend(of_clauses(ensures, ClauseId::Ensure, &mut selector));
    Plan { form, checks, rules: Vec::new(), is_literal: reading == Reading::Literal, is_amended: false }
}

/// The penalty of a claim in normal form, by a walk that lists nothing. It is yet to be placed.
pub fn price(claim: &Claim, weight: Option<&Expr>, selector: &Selector<'_>) -> Term {
    let demand = Demand::of(&Expr::bool(true));
    let walker = Walker { weight, ..Walker::new(selector, &demand, "").muted() };
    Kernel::Price.of([Term::at(&[], walker.joined(claim))])
}

fn of_clauses(clauses: &[Clause], id: fn(usize) -> ClauseId, selector: &mut Selector<'_>) -> Vec<Check> {
    let is_first = |&nth: &usize| !clauses[nth].demand.as_ref().is_some_and(|demand| demand.is_repeated);
    let check = |nth: usize| {
        let clause = &clauses[nth];
        let demand = clause.demand.clone().unwrap_or_else(|| Rc::new(Demand::of(&clause.condition)));
        let term = Walker::new(selector, &demand, &clause.source).demand(&demand);
        let test = Test::Condition { holds: selector.place(&term), explanation: None };
        let (steps, facts) = (selector.scopes.take_steps(), selector.facts.clone());
        Check { clause: id(nth), when: When::Always, steps, test, facts, assumes_earlier: false }
    };
    (0..clauses.len()).filter(is_first).map(check).gather()
}
