//! Holds a plan to `at_most`.

use proc_macro2::Span;
use syn::{Error, LitStr};

use crate::analysis::Reckoning;
use crate::model::{Description, Gather};
use crate::plan::{Cost, Plan, Survey};
use crate::select::{self, Explained, Reading};

/// The clauses that cost more than `most`, each once.
fn too_dear(plan: &Plan, description: &Description, most: Cost, reckoning: Reckoning) -> Vec<(Span, Cost)> {
    let mut found: Vec<(Span, Cost)> = Vec::new();
    for check in &plan.checks {
        let (span, cost) = (
            description.clause(plan.form, check.clause).span,
            Survey::of_check(check, &description.params, reckoning).cost(),
        );
        if cost.exceeds(most) && found.iter().all(|(known, _)| format!("{known:?}") != format!("{span:?}")) {
            found.push((span, cost));
        }
    }
    found
}

/// Holds a plan to `at_most`. What the first release accepted must still compile, so that gets warnings instead.
pub fn within_limit(
    plan: Plan,
    limit: &LitStr,
    description: &Description,
    errors: &mut Vec<Error>,
) -> (Plan, Vec<(Span, String)>) {
    let Some(most) = Cost::parse(&limit.value()) else {
        errors.push(Error::new(limit.span(), r#"expected "n", "n log n" or "n^2""#));
        return (plan, Vec::new());
    };
    let dear = too_dear(&plan, description, most, Reckoning::Exact);
    if dear.is_empty() {
        return (plan, Vec::new());
    }
    let reading = if plan.is_literal { Reading::Literal } else { Reading::FirstRelease };
    let released = description
        .complete_forms()
        .into_iter()
        .map(|form| select::plan(description, form, reading, Explained::Unless(&[])));
    let mut accepted: Vec<Plan> = released
        .filter(|plan| too_dear(plan, description, most, Reckoning::FirstRelease).is_empty())
        .gather();
    // A written window has an index now, where the plain loop has the lower order.
    if let Some(nth) =
        accepted.iter().position(|plan| too_dear(plan, description, most, Reckoning::Exact).is_empty())
    {
        return (accepted.swap_remove(nth), Vec::new());
    }
    let messages = dear.into_iter().map(|(span, cost)| {
        let advice = match (plan.is_literal, cost.values) {
            (_, true) => "a loop over a range takes time by its length, so bound that with `require`, or remove `at_most`",
            (false, _) => "restate it in a shape that the planner knows, or raise `at_most`",
            (true, _) => "`literal` turns the planner off, so remove it or raise `at_most`",
        };
        (span, format!("the best plan for this clause costs {cost}, above {most}; {advice}"))
    });
    let messages: Vec<(Span, String)> = messages.gather();
    if accepted.is_empty() {
        errors.extend(messages.into_iter().map(|(span, message)| Error::new(span, message)));
        return (plan, Vec::new());
    }
    (plan, messages)
}
