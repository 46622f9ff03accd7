//! Takes a declaration through the stages: syntax, model, plan, emit.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, ItemFn, LitStr};

use crate::emit::{Compiled, clashes, emit};
use crate::invariants::analyse;
use crate::model::{Description, Form};
use crate::plan::{self, Cost, Plan, Reading};
use crate::syntax::{self, Header};

#[cfg(test)]
mod damaged;
#[cfg(test)]
mod expansions;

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
    let read = has_body.then(|| describe(&header, &function, &mut errors)).flatten();
    let (description, warnings) = read.filter(|_| errors.is_empty()).unzip();
    let description = description.unwrap_or_else(|| Description {
        name: header.name_text(),
        params: header.arguments.iter().map(|argument| argument.param.clone()).collect(),
        requires: Vec::new(),
        forms: vec![Form::default()],
    });
    let reading = if header.literal { Reading::Literal } else { Reading::Planned };
    let chosen = plan::cheapest(&description, reading);
    let plan = plan::plan(&description, &description.forms[chosen], reading, true);
    errors.extend(header.at_most.iter().flat_map(|limit| too_dear(limit, &plan, reading)));
    let variants =
        if cfg!(feature = "forms") { plan::variants(&description, (chosen, reading)) } else { Vec::new() };
    let artwork = cfg!(feature = "draw").then(|| plan::artwork(&description));
    let monitor = plan::monitor(&description);
    let analysis = analyse(&description);
    let items = emit(&Compiled {
        header: &header,
        description: &description,
        chosen,
        plan,
        monitor,
        analysis,
        variants,
        artwork,
    });
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!(#(#errors)* #warnings #items)
}

fn parse(item: &TokenStream) -> syn::Result<syn::Item> {
    syntax::check_nesting(item)?;
    syn::parse2(item.clone())
        .or_else(|error| syn::parse2(syntax::from_first_edition(item.clone())).or(Err(error)))
}

/// An editor asks for the expansion while the body is half typed.
fn without_body(item: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(item);
    tokens.pop();
    quote!(#(#tokens)* {})
}

/// The description and its warnings.
fn describe(
    header: &Header,
    function: &ItemFn,
    errors: &mut Vec<Error>,
) -> Option<(Description, TokenStream)> {
    let (description, noted) =
        syntax::read(header, &function.block).map_err(|found| errors.extend(found)).ok()?;
    Some((description, clashes(header, &noted)))
}

fn too_dear(limit: &LitStr, plan: &Plan, reading: Reading) -> Vec<Error> {
    let Some(most) = Cost::parse(&limit.value()) else {
        return vec![Error::new(limit.span(), r#"expected "n", "n log n" or "n^2""#)];
    };
    let mut errors: Vec<Error> = Vec::new();
    for (cost, span) in plan.costs.iter().filter(|(cost, _)| cost.exceeds(most)) {
        if errors.iter().all(|known| format!("{:?}", known.span()) != format!("{span:?}")) {
            let advice = match reading {
                Reading::Planned => "restate it in a shape that the planner knows, or raise `at_most`",
                Reading::Literal => "`literal` turns the planner off, so remove it or raise `at_most`",
            };
            errors.push(Error::new(
                *span,
                format!("the best plan for this clause costs {cost}, above {most}; {advice}"),
            ));
        }
    }
    errors
}
