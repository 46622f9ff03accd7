//! Takes a declaration through the stages.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Error;

use crate::analysis::invariants::analyse;
use crate::emit::{Compiled, PlanText, Refusal, Variant, clashes, emit};
use crate::lower::{self, Typed, by_types};
use crate::model::{Description, Form, Gather, Mapped, PushAll, has_only_integers};
use crate::plan::{Plan, Survey, outline};
use crate::rewrite::open_arguments;
use crate::select::{self, Explained, Reading};
use crate::syntax::{self, Header};
use readings::{best_plan, readings, walks, without_scratch};
use searches::Otherwise;

#[cfg(test)]
mod damaged;
#[cfg(test)]
mod expansions;
#[cfg(test)]
mod growth;
mod limit;
mod obstacles;
#[cfg(test)]
mod plans;
mod readings;
mod refusals;
mod searches;
mod tracker;
#[cfg(test)]
mod updates;
#[cfg(test)]
mod walkthrough;

pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let function = match parse(&item) {
        Ok(syn::Item::Fn(function)) => function,
        Ok(other) => {
            let error = Error::new_spanned(&other, "`#[constraint]` goes on a function with a body")
                .into_compile_error();
            return quote!(#error #item);
        }
        Err(error) => {
            let Ok(syn::Item::Fn(function)) = parse(&without_body(item)) else {
                return error.into_compile_error();
            };
            errors.push(error);
            function
        }
    };
    let has_body = errors.is_empty();
    let header = Header::read(options, &function, &mut errors);
    // After an error the items still exist, so that one mistake gives one message.
    let read = has_body
        .then(|| searches::read(&header, &function.block).map_err(|found| errors.push_all(found)).ok())
        .flatten();
    let (body, otherwise) = read.filter(|_| errors.is_empty()).unzip();
    let (description, clashes) = body.map(|body| (body.description, clashes(&header, &body.clashes))).unzip();
    let description = description.unwrap_or_else(|| Description {
        name: header.name_text(),
        params: header.arguments.mapped(|argument| argument.param.clone()),
        requires: Vec::new(),
        forms: vec![Form::default()],
        tracked: None,
        is_limited: false,
        call_costs: Vec::new(),
    });
    let description = if has_only_integers() { description } else { open_arguments(&description) };
    let reading = if header.literal { Reading::Literal } else { Reading::Planned };
    let best = best_plan(&description, reading);
    let (plan, warnings) = limit::within_limit(best, (&header, &function.block), &description, &mut errors);
    let (mut typed, mut refusal) =
        readings(Typed { description, plan, integers: Vec::new() }, reading, &header);
    if let Some(Otherwise { witnesses, description }) = otherwise.flatten() {
        typed.iter_mut().for_each(|typed| typed.integers.extend_from_slice(&witnesses));
        let description = open_arguments(&description);
        let plan = best_plan(&description, reading);
        let (later, too_dear) = readings(Typed { description, plan, integers: Vec::new() }, reading, &header);
        typed.push_all(later);
        refusal = too_dear;
    }
    let readings = typed;
    let items = emit(&compiled(&header, &readings, reading, &refusal, &mut errors));
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!(#(#errors)* #clashes #warnings #items)
}

fn parse(item: &TokenStream) -> syn::Result<syn::Item> {
    syntax::check_nesting(item)?;
    syn::parse2(item.clone())
        .or_else(|error| syn::parse2(syntax::from_first_edition(item.clone())).or(Err(error)))
}

/// An editor asks for the expansion while the body is half typed.
fn without_body(item: TokenStream) -> TokenStream {
    let mut tokens = item.into_iter().gather();
    tokens.pop();
    quote!(#(#tokens)* {})
}

fn compiled<'a>(
    header: &'a Header,
    readings: &'a [Typed],
    reading: Reading,
    refusal: &'a Refusal,
    errors: &mut Vec<Error>,
) -> Compiled<'a> {
    let Typed { description, plan, .. } = &readings[0];
    let surveys = readings.mapped(|typed| Survey::of_plan(&typed.plan, &description.params));
    let verdict = |plan: &Plan, typed: &Typed| lower::verdict(plan, &typed.description);
    let walks = walks(readings, reading);
    Compiled {
        header,
        description,
        refusal,
        is_open: !has_only_integers(),
        summary: PlanText {
            form: plan.form,
            cost: surveys[0].cost(),
            with_constraints: surveys[0].cost_if_tables_are_read(),
            algorithms: surveys[0].algorithms(),
            tree: outline(plan, description) + &on_other_types(&surveys),
        },
        verdict: by_types(readings, &mut |_, typed| verdict(&typed.plan, typed)),
        needs_scratch: surveys.iter().any(Survey::needs_scratch),
        scratch: lower::scratch(readings),
        scratchless: without_scratch(readings)
            .map(|plans| by_types(readings, &mut |nth, typed| verdict(&plans[nth], typed))),
        walk: by_types(&walks, &mut |_, typed| lower::violations(&typed.plan, &typed.description)),
        walk_scratch: lower::walk_scratch(&walks),
        tracker: tracker::tracker(header, &walks, reading, errors),
        analysis: analyse(description),
        monitor: lower::monitor(readings),
        variants: if cfg!(feature = "forms") { variants(readings, (plan.form, reading)) } else { Vec::new() },
        artwork: if cfg!(feature = "draw") { Some(lower::artwork(readings)) } else { None },
    }
}

/// A line for each later reading.
fn on_other_types(surveys: &[Survey<'_>]) -> String {
    let line = |(nth, survey): (usize, &Survey<'_>)| {
        let types = if nth + 1 < surveys.len() { "keys" } else { "values" };
        let algorithms = survey.algorithms().into_iter().map(|name| format!(", {name}")).gather().concat();
        format!("on {types} that are no integers: O({}){algorithms}\n", survey.cost())
    };
    surveys.iter().enumerate().skip(1).map(line).gather().concat()
}

fn variants(readings: &[Typed], chosen: (usize, Reading)) -> Vec<Variant> {
    let of_form = |(nth, form): (usize, &Form)| {
        [(Reading::Planned, ""), (Reading::Literal, " literal")].mapped(|(reading, suffix)| Variant {
            name: format!("{}{suffix}", form.name),
            body: ((nth, reading) != chosen).then(|| {
                by_types(readings, &mut |_, Typed { description, .. }| {
                    lower::verdict(&select::plan(description, nth, reading, Explained::Never), description)
                })
            }),
        })
    };
    readings[0].description.forms.iter().enumerate().flat_map(of_form).gather()
}
