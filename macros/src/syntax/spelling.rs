//! What the spelling of a pattern says by itself.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr as Syntax, Member, Pat};

use super::source;
use crate::model::{Gather, Letters, Payload, Type};

pub fn unguarded(pattern: &Pat) -> (&Pat, Option<&Syntax>) {
    if let Pat::Guard(guarded) = pattern { (&guarded.pat, Some(&guarded.guard)) } else { (pattern, None) }
}

pub fn alternatives(pattern: &Pat) -> Vec<&Pat> {
    match pattern {
        Pat::Or(or) => or.cases.iter().flat_map(alternatives).gather(),
        Pat::Paren(inner) => alternatives(&inner.pat),
        _ => vec![pattern],
    }
}

/// The alternatives of a pattern, without what only names or brackets them.
pub fn heads(pattern: Option<&Pat>) -> Vec<Option<&Pat>> {
    match pattern {
        Some(Pat::Or(or)) => or.cases.iter().flat_map(|case| heads(Some(case))).gather(),
        Some(Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, .. })) => {
            heads(Some(pat))
        }
        Some(named @ Pat::Ident(binding)) if variant_name(named).is_none() => {
            heads(binding.subpat.as_ref().map(|(_, inner)| &**inner))
        }
        Some(Pat::Wild(_)) => vec![None],
        other => vec![other],
    }
}

/// The nth part of each alternative of an arm.
pub fn column<'p>(pattern: &'p Pat, nth: usize) -> Vec<&'p Pat> {
    let part = |case: &'p Pat| {
        if let Pat::Tuple(tuple) = case { tuple.elems.iter().nth(nth) } else { (nth == 0).then_some(case) }
    };
    alternatives(unguarded(pattern).0).into_iter().filter_map(part).gather()
}

/// The letters of a signal of type `ty` that a pattern names, where the inner `None` is any.
pub fn letters(pattern: &Pat, ty: Type) -> Option<Option<Letters>> {
    let number = |written: String| {
        written.replace('_', "").parse::<i128>().ok().filter(|value| value.unsigned_abs() < 1 << 126)
    };
    let mut ranges = Letters::new();
    for alternative in alternatives(pattern) {
        let written = source::text(alternative);
        let among = |names: &[&str], first: i128| {
            names
                .iter()
                .zip(first..)
                .find(|(name, _)| written.rsplit("::").next() == Some(name))
                .map(|(_, letter)| (letter, letter))
        };
        ranges.push(match (alternative, ty) {
            (Pat::Wild(_), _) => return Some(None),
            (_, Type::Relation) => among(&["Less", "Equal", "Greater"], -1)?,
            (_, Type::Bool) => among(&["false", "true"], 0)?,
            (Pat::Range(range), _) => {
                let low = range.start.as_ref().map_or(Some(-i128::MAX), |low| number(source::text(low)))?;
                let open = i128::from(matches!(range.limits, syn::RangeLimits::HalfOpen(_)));
                (
                    low,
                    range
                        .end
                        .as_ref()
                        .map_or(Some(i128::MAX), |high| Some(number(source::text(high))? - open))?,
                )
            }
            _ => number(written).map(|value| (value, value))?,
        });
    }
    Some(Some(ranges))
}

/// The macro cannot resolve a name in a pattern, and goes by Rust's convention.
pub fn is_constant(name: &syn::Ident) -> bool {
    name.to_string().starts_with(char::is_uppercase)
}

pub fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(named) => named.subpat.as_ref().is_some_and(|(_, inner)| is_rest(inner)),
        _ => matches!(pattern, Pat::Rest(_)),
    }
}

/// Whether a function is written `Some`.
pub fn is_some(function: &dyn ToTokens) -> bool {
    matches!(function.to_token_stream().to_string().as_str(), "Some" | "Option :: Some")
}

/// The last word of the path that a pattern names: a variant, a struct or a constant.
pub fn variant_name(pattern: &Pat) -> Option<String> {
    match pattern {
        Pat::Ident(named) if named.subpat.is_none() && is_constant(&named.ident) => {
            Some(named.ident.to_string())
        }
        Pat::Path(syn::PatPath { path, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { path, .. })
        | Pat::Struct(syn::PatStruct { path, .. }) => Some(path.segments.last()?.ident.to_string()),
        _ => None,
    }
}

/// A pattern for every value of the same variant, which binds the one part if that is given.
pub fn outline(pattern: &Pat, bound: Option<&Member>) -> TokenStream {
    let binding = Payload::binding();
    match pattern {
        Pat::TupleStruct(variant) => {
            let parts = variant.elems.iter().enumerate().map(|(nth, part)| match part {
                Pat::Rest(_) => quote!(..),
                _ if bound == Some(&Member::from(nth)) => quote!(#binding),
                _ => quote!(_),
            });
            let mut tokens = variant.path.to_token_stream();
            variant.paren_token.surround(&mut tokens, |inside| inside.extend(quote!(#(#parts),*)));
            tokens
        }
        Pat::Struct(syn::PatStruct { path, .. }) => {
            let bound = bound.map(|member| quote!(#member: #binding,));
            quote!(#path { #bound .. })
        }
        _ => pattern.to_token_stream(),
    }
}
