//! The tracker of a declaration with a `#[varies]` argument, and the errors of `update_at_most`.

use syn::Error;

use crate::emit::{Tracked, TrackedCall};
use crate::lower::{self, Typed};
use crate::model::{Description, Gather};
use crate::plan::{Cost, Plan, Stage, Survey, UpdatePlan};
use crate::select::{self, Explained, Reading};
use crate::syntax::Header;

/// `walks` are the readings, each with the plan of its penalty.
pub fn tracker(
    header: &Header,
    walks: &[Typed],
    reading: Reading,
    errors: &mut Vec<Error>,
) -> Option<Tracked> {
    let description = &walks[0].description;
    if !description.params.iter().any(|param| param.varies) {
        let refusal =
            "`update_at_most` is about a tracker, so mark the argument that changes with `#[varies]`";
        errors.extend(header.update_at_most.as_ref().map(|limit| Error::new(limit.span(), refusal)));
        return None;
    }
    let form = form_of_results(description);
    let plans = walks.iter().map(|walk| update_plan(&walk.description, &walk.plan, reading)).gather();
    let results = walks.iter().filter(|_| !description.outs().is_empty()).map(|typed| {
        let description = only_results(&typed.description, form);
        let plan = select::plan(&description, 0, reading, Explained::Unless(&[]));
        Typed { description, plan, integers: typed.integers.clone() }
    });
    if errors.is_empty() {
        errors.extend(beyond_limit(header, &plans[0]));
    }
    let (parts, on_other_types) = in_words(&plans);
    let (code, calls) = (lower::tracker(walks, &plans, &results.gather()), calls(header, &plans[0]));
    Some(Tracked {
        code,
        cost: plans[0].cost(),
        parts,
        on_other_types,
        shape: shape(description, &plans),
        calls,
    })
}

/// A caller gives each `#[out]` argument, which a tracker would determine. And where a tracker starts from scratch, all
/// of its caller would.
fn shape(description: &Description, plans: &[UpdatePlan]) -> u64 {
    let gives_up =
        |plan: &UpdatePlan| plan.stages.iter().any(|stage| stage.clause.is_none() && stage.cost.starts_again);
    let varying = description.params.iter().enumerate().filter(|(nth, param)| param.varies && *nth < 63);
    let shape = varying.fold(0, |shape, (nth, param)| shape | 2 << nth | u64::from(param.shape.is_matrix()));
    if description.outs().is_empty() && !plans.iter().any(gives_up) { shape } else { 0 }
}

fn calls(header: &Header, plan: &UpdatePlan) -> Vec<TrackedCall> {
    let limit = limit(header);
    let mut calls = Vec::new();
    for Stage { clause, cost, .. } in &plan.stages {
        for (clause, call) in
            clause.iter().flat_map(|clause| cost.calls.iter().map(move |call| (clause, call)))
        {
            let name = call.path.text.replace(' ', "");
            let again = if call.otherwise.starts_again {
                format!("computes `{}` again", clause.source)
            } else {
                String::new()
            };
            let refusal = |most: Cost| {
                let cause = format!(
                    "it costs what the `UPDATE_PLAN` of `{name}` says, or computes the call again unless `{name}` has \
                     `#[varies]` on each argument that changes here, and no `#[out]`"
                );
                (
                    most,
                    Error::new(
                        clause.span,
                        format!("an update of this clause exceeds `update_at_most`, O({most}): {cause}"),
                    ),
                )
            };
            let parts = [format!("the tracker of `{name}`"), again];
            calls.push(TrackedCall { call: call.clone(), parts, limit: limit.map(refusal) });
        }
    }
    calls
}

fn form_of_results(description: &Description) -> usize {
    let complete = description.complete_forms();
    let form = Some(description.penalty_form()).filter(|form| complete.contains(form));
    form.or(complete.first().copied()).unwrap_or(0)
}

fn update_plan(description: &Description, walk: &Plan, reading: Reading) -> UpdatePlan {
    let afresh = Survey::of_plan(walk, &description.params).cost();
    select::track(description, form_of_results(description), reading, afresh.and(Cost::LINEAR))
}

/// The description with one form, which has only the clauses that determine its `#[out]` arguments.
fn only_results(description: &Description, form: usize) -> Description {
    let (outs, mut form) = (description.outs(), description.forms[form].clone());
    let mut clauses = form.results.iter().map(|result| result.clause).gather();
    clauses.dedup();
    for result in &mut form.results {
        result.clause = clauses.iter().position(|&clause| clause == result.clause).unwrap_or(0);
    }
    form.ensures = clauses.iter().map(|&nth| form.ensures[nth].clone()).gather();
    let mut requires = description.requires.clone();
    requires.retain(|clause| !outs.iter().any(|&out| clause.condition.mentions_param(out)));
    Description { requires, forms: vec![form], ..description.clone() }
}

/// The parts of the first plan, and what the others cost if that is more.
fn in_words(plans: &[UpdatePlan]) -> (Vec<String>, String) {
    let cost = plans[0].cost();
    let again =
        plans[0].stages.iter().filter(|stage| stage.cost.starts_again).map(|stage| match &stage.clause {
            Some(clause) => format!("computes `{}` again", clause.source),
            None => "computes the penalty again".to_owned(),
        });
    let mut parts = cost.operators.iter().map(|&operator| operator.to_owned()).chain(again).gather();
    parts.dedup();
    let others = plans.iter().map(UpdatePlan::cost).filter(|other| other.order.rank() > cost.order.rank());
    (
        parts,
        others
            .max_by_key(|other| other.order.rank())
            .map_or(String::new(), |other| format!("; {other} on values that are no integers")),
    )
}

const LIMITS: [Cost; 3] = [Cost::CONSTANT, Cost::LOG, Cost::LINEAR];

fn limit(header: &Header) -> Option<Cost> {
    let written = header.update_at_most.as_ref()?.value();
    LIMITS.into_iter().find(|cost| cost.to_string() == written)
}

/// The parts of a reading whose update costs more than `update_at_most`.
pub fn too_dear(header: &Header, description: &Description, reading: Reading) -> Vec<Stage> {
    let Some(most) = limit(header) else { return Vec::new() };
    let mut stages = update_plan(description, &select::walk(description, reading), reading).stages;
    stages.retain(|stage| stage.cost.order.exceeds(most));
    stages
}

/// Why the types are refused for which a reading has such a part.
pub fn reason(stage: &Stage) -> String {
    let subject = stage.clause.as_ref().map_or("the description".to_owned(), |it| format!("`{}`", it.source));
    let integer = "compute with an integer, as in `item.length.as_secs()`";
    format!("on other types an update of {subject} costs {}: {integer}, or {}", stage.cost, remedy(stage))
}

fn remedy(stage: &Stage) -> String {
    match LIMITS.into_iter().find(|&most| !stage.cost.order.exceeds(most)) {
        Some(most) => format!("write `update_at_most = \"{most}\"`"),
        None => "remove `update_at_most`".to_owned(),
    }
}

fn beyond_limit(header: &Header, plan: &UpdatePlan) -> Vec<Error> {
    let Some(written) = &header.update_at_most else { return Vec::new() };
    let Some(most) = limit(header) else {
        return vec![Error::new(written.span(), r#"expected "1", "log n" or "n""#)];
    };
    let refusal = |stage @ Stage { clause, cost, .. }: &Stage| {
        let cause = match cost.starts_again {
            true => "part of it has no incremental operator, and is computed again".to_owned(),
            false => format!("its plan has {}", cost.operators.join(", ")),
        };
        let (span, subject) =
            clause.as_ref().map_or((written.span(), "the description"), |it| (it.span, "this clause"));
        let advice = format!("use a cheaper shape from docs/local-search.md, or {}", remedy(stage));
        Error::new(
            span,
            format!(
                "an update of {subject} costs {cost}, but `update_at_most` is O({most}): {cause}; {advice}"
            ),
        )
    };
    plan.stages.iter().filter(|stage| stage.cost.order.exceeds(most)).map(refusal).gather()
}
