//! The readings of a description that a declaration gets, each with its plan.

use super::limit::too_dear;
use super::{refusals, tracker};
use crate::analysis::Reckoning;
use crate::emit::Refusal;
use crate::lower::Typed;
use crate::model::{Call, Callee, Description, Gather, Mapped, Node, PushAll, has_only_integers};
use crate::plan::{Plan, Survey};
use crate::rewrite::{Opened, open_beside, open_readings};
use crate::select::{self, Explained, Reading};
use crate::syntax::Header;

pub fn best_plan(description: &Description, reading: Reading) -> Plan {
    select::plan(description, select::cheapest(description, reading), reading, Explained::Unless(&[]))
}

/// `first` takes every value of unknown type for an integer. A later reading is left out if it costs more than
/// a limit, and the types that it was for are then refused, for the reasons that the widest such reading gives.
pub fn readings(first: Typed, reading: Reading, header: &Header) -> (Vec<Typed>, Refusal) {
    if has_only_integers() {
        return (vec![first], Refusal::default());
    }
    let cost = |plan: &Plan| Survey::of_plan(plan, &first.description.params).cost();
    let most = header.at_most.filter(|&most| !cost(&first.plan).exceeds(most));
    let dear_updates = |description: &Description| tracker::too_dear(header, description, reading);
    let limits_updates = dear_updates(&first.description).is_empty();
    let is_allowed = |(opened, plan): &(Opened, Plan)| {
        most.is_none_or(|most| !cost(plan).exceeds(most))
            && (!limits_updates || dear_updates(&opened.description).is_empty())
    };
    let planned = |opened: Option<Opened>| {
        let plan = best_plan(&opened.as_ref()?.description, reading);
        Some((opened?, plan))
    };
    let ([keys, mut all], mut refusal) =
        (open_readings(&first.description).mapped(planned), Refusal::default());
    if let Some((Opened { description, .. }, plan)) = all.take_if(|all| !is_allowed(all)) {
        let stages = if limits_updates { dear_updates(&description) } else { Vec::new() };
        let mut dear = stages.iter().filter_map(|stage| Some(stage.clause.as_ref()?.span)).gather();
        refusal = Refusal { limit: "update_at_most", reasons: stages.mapped(tracker::reason) };
        if let Some(most) = most.filter(|&most| cost(&plan).exceeds(most)) {
            let checks = too_dear(&plan, &description, most, Reckoning::Exact);
            dear.push_all(checks.mapped(|check| description.clause(plan.form, check.clause).span));
            let reasons = refusals::reasons(&Typed { description, plan, integers: Vec::new() }, most);
            refusal = Refusal { limit: "at_most", reasons: [reasons, refusal.reasons].concat() };
        }
        all = planned(open_beside(&first.description, &dear)).filter(is_allowed);
    }
    let mut keys = keys.filter(is_allowed);
    // A tracker can remember an integer, so that reading may serve it better whatever a verdict costs.
    if let Some((_, general)) = all.as_ref().filter(|_| !first.description.params.iter().any(|it| it.varies))
    {
        keys = keys.filter(|(_, plan)| cost(plan).rank() < cost(general).rank());
    }
    let (mut readings, later) = (vec![first], [keys, all].into_iter().flatten().gather());
    let widest = later.last().map(|(opened, _)| opened.open.clone()).unwrap_or_default();
    readings[0].integers = widest.clone();
    for (Opened { description, open }, plan) in later {
        let integers = widest.iter().filter(|sample| !open.contains(sample)).cloned().gather();
        readings.push(Typed { description, plan, integers });
    }
    (readings, refusal)
}

/// Plans that need no scratch, if some reading needs it where the first release did not.
pub fn without_scratch(readings: &[Typed]) -> Option<Vec<Plan>> {
    let needs = |plan: &Plan| Survey::of_plan(plan, &readings[0].description.params).needs_scratch();
    let alone = |nth: usize| {
        let Typed { description, plan, .. } = &readings[nth];
        let candidates = match (needs(plan), plan.is_literal, nth) {
            (false, true, _) => &[Reading::Literal][..],
            (false, ..) => &[Reading::Planned, Reading::FirstRelease],
            (true, false, 0) if has_former_call(description) => &[Reading::FirstRelease, Reading::Literal],
            (true, false, 0) if plan.is_amended => &[Reading::FirstRelease],
            (true, false, 1..) => &[Reading::FirstRelease, Reading::Literal],
            _ => &[],
        };
        candidates.iter().map(|&reading| best_plan(description, reading)).find(|plan| !needs(plan))
    };
    readings.iter().any(|typed| needs(&typed.plan)).then(|| (0..readings.len()).map(alone).try_gather())?
}

/// The same readings, each with its walk over all violations for a plan.
pub fn walks(readings: &[Typed], reading: Reading) -> Vec<Typed> {
    let walk = |Typed { description, integers, .. }: &Typed| Typed {
        description: description.clone(),
        plan: select::walk(description, reading),
        integers: integers.clone(),
    };
    readings.mapped(walk)
}

/// Whether it has what the first release left to Rust, and so kept from any plan: `is_some`, `unwrap`, `pow` and such.
fn has_former_call(description: &Description) -> bool {
    let mut found = false;
    for clause in (0..description.forms.len()).flat_map(|form| description.clauses(form)) {
        clause.condition.for_each_unshared(&mut |part| {
            found |= match part.node() {
                Node::Call(Call { callee: Callee::Method(_), .. }, _) => part.as_presence().is_some(),
                _ => part
                    .as_builtin()
                    .is_some_and(|(builtin, _)| builtin.name().starts_with(char::is_alphabetic)),
            }
        });
    }
    found
}
