//! The tracker of a declaration with a `#[varies]` argument, and the errors of `update_at_most`.

use syn::Error;

use crate::emit::Tracked;
use crate::lower::{self, Typed};
use crate::model::{Description, Gather};
use crate::plan::{Cost, Stage, Survey, UpdatePlan};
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
    let complete = description.complete_forms();
    let form = Some(description.penalty_form()).filter(|form| complete.contains(form));
    let form = form.or(complete.first().copied()).unwrap_or(0);
    let plan = |Typed { description, plan, .. }: &Typed| {
        let afresh = Survey::of_plan(plan, &description.params).cost();
        select::track(description, form, reading, afresh.and(Cost::LINEAR))
    };
    let plans = walks.iter().map(plan).gather();
    let results = walks.iter().filter(|_| !description.outs().is_empty()).map(|typed| {
        let description = only_results(&typed.description, form);
        let plan = select::plan(&description, 0, reading, Explained::Unless(&[]));
        Typed { description, plan, integers: typed.integers.clone() }
    });
    if errors.is_empty() {
        errors.extend(beyond_limit(header, &plans[0]));
    }
    Some(Tracked { code: lower::tracker(walks, &plans, &results.gather()), plan: in_words(&plans) })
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

fn in_words(plans: &[UpdatePlan]) -> String {
    let cost = plans[0].cost();
    let again =
        plans[0].stages.iter().filter(|stage| stage.cost.starts_again).map(|stage| match &stage.clause {
            Some(clause) => format!("computes `{}` again", clause.source),
            None => "computes the penalty again".to_owned(),
        });
    let mut parts = cost.operators.iter().map(|&operator| operator.to_owned()).chain(again).gather();
    parts.dedup();
    let own = format!(
        "{cost}: {}",
        if parts.is_empty() { "the changed items".to_owned() } else { parts.join(", ") }
    );
    let others = plans.iter().map(UpdatePlan::cost).filter(|other| other.order.rank() > cost.order.rank());
    others.last().map_or(own.clone(), |other| format!("{own}; {other} on values that are no integers"))
}

fn beyond_limit(header: &Header, plan: &UpdatePlan) -> Vec<Error> {
    let Some(limit) = &header.update_at_most else { return Vec::new() };
    let known =
        [Cost::CONSTANT, Cost::LOG, Cost::LINEAR].into_iter().find(|cost| cost.to_string() == limit.value());
    let Some(most) = known else { return vec![Error::new(limit.span(), r#"expected "1", "log n" or "n""#)] };
    let refusal = |Stage { clause, cost, .. }: &Stage| {
        let cause = match cost.starts_again {
            true => "part of it has no incremental operator, and is computed again".to_owned(),
            false => format!("its plan has {}", cost.operators.join(", ")),
        };
        let (span, subject) =
            clause.as_ref().map_or((limit.span(), "the description"), |it| (it.span, "this clause"));
        Error::new(
            span,
            format!("an update of {subject} costs {cost}, but `update_at_most` is O({most}): {cause}"),
        )
    };
    plan.stages.iter().filter(|stage| stage.cost.order.exceeds(most)).map(refusal).gather()
}
