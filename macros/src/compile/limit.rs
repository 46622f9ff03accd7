//! Holds a plan to `at_most`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Block, Error};

use super::obstacles::Diagnosis;
use crate::analysis::Reckoning;
use crate::emit::{Allowance, is_silenced, wants_probes, warning, within_allowance};
use crate::model::{Description, Gather, PushAll};
use crate::plan::{Check, Cost, Plan, Survey};
use crate::select::{self, Explained, Reading};
use crate::syntax::{Header, spellings};

/// The plan to use, with the items that give warnings and that check its callees.
pub fn within_limit(
    plan: Plan,
    (header, body): (&Header, &Block),
    description: &Description,
    errors: &mut Vec<Error>,
) -> (Plan, TokenStream) {
    let Some(most) = header.at_most else { return (plan, TokenStream::new()) };
    let keeps_to = |plan: &Plan, reckoning| too_dear(plan, description, most, reckoning).is_empty();
    let accept = |plan: Plan| {
        let checks = callee_checks(&plan, header, description, most);
        (plan, checks)
    };
    if keeps_to(&plan, Reckoning::Exact) {
        return accept(plan);
    }
    let reading = if plan.is_literal { Reading::Literal } else { Reading::FirstRelease };
    let released = description
        .complete_forms()
        .into_iter()
        .map(|form| select::plan(description, form, reading, Explained::Unless(&[])));
    let mut accepted: Vec<Plan> = released.filter(|plan| keeps_to(plan, Reckoning::FirstRelease)).gather();
    // A written window has an index now, where the plain loop has the lower order.
    if let Some(nth) = accepted.iter().position(|plan| keeps_to(plan, Reckoning::Exact)) {
        return accept(accepted.swap_remove(nth));
    }
    let spellings = spellings(header, body);
    let diagnosis = Diagnosis { plan: &plan, description, most, spellings: &spellings };
    let found =
        too_dear(&plan, description, most, Reckoning::Exact).into_iter().map(|check| diagnosis.of(check));
    // What the first release accepted must still compile, and it counted a range as `n`.
    if accepted.is_empty() && !keeps_to(&plan, Reckoning::RangesAsSizes) {
        errors.push_all(found);
        return (plan, TokenStream::new());
    }
    let warnings = found.filter(|_| !is_silenced(&header.attributes));
    let warnings = warnings.map(|found| warning(found.span(), &found.to_string())).gather();
    (plan, quote!(#(#warnings)*))
}

/// The checks that cost more than `most`, one for each clause as it is written.
pub fn too_dear<'p>(
    plan: &'p Plan,
    description: &Description,
    most: Cost,
    reckoning: Reckoning,
) -> Vec<&'p Check> {
    let place = |check: &Check| format!("{:?}", description.clause(plan.form, check.clause).span);
    let mut found: Vec<&Check> = Vec::new();
    for check in &plan.checks {
        let cost = Survey::of_check(check, &description.params, reckoning).cost();
        if cost.exceeds(most) && found.iter().all(|known| place(known) != place(check)) {
            found.push(check);
        }
    }
    found
}

/// A constraint that is called counts with its own cost, which only the compiler can look up.
fn callee_checks(plan: &Plan, header: &Header, description: &Description, most: Cost) -> TokenStream {
    let (survey, mut allowances) = (Survey::of_plan(plan, &description.params), Vec::<Allowance>::new());
    // A callee that is given no collection, as far as the signature shows, may do no more than one item's work.
    for (path, call) in survey.opaque_calls().filter(|(_, call)| !call.operator.sizes.is_empty()) {
        let is_too_dear = |rank: &u8| {
            call.cost_of_calls(Cost { degree: rank / 2, log: rank % 2 == 1, ..Cost::CONSTANT }).exceeds(most)
        };
        let Some(rank) = (0..8).find(is_too_dear) else { continue };
        let error = call.cost_of_calls(Cost::LINEAR).exceeds(most).then(|| {
            format!(
                "this constraint reads a whole collection at each call, so the clause costs more than {most}; \
                write its condition in place, or raise `at_most`"
            )
        });
        let is_known = |known: &Allowance| {
            known.most <= rank
                && format!("{:?}", known.path.tokens.span()) == format!("{:?}", path.tokens.span())
        };
        if !allowances.iter().any(is_known) && (error.is_some() || wants_probes(&header.attributes)) {
            allowances.push(Allowance { path: path.clone(), most: rank, error });
        }
    }
    let checks = allowances.iter().map(|allowance| within_allowance(allowance, &header.runtime));
    quote!(#(#checks)*)
}
