//! Names as Rust compares them: by their spelling, and by the macro expansion that wrote them.

use crate::model::Gather;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

#[derive(Clone)]
pub struct Name {
    /// Without any `r#`.
    pub spelling: String,
    pub context: Context,
    pub span: Span,
}

/// What tells one macro expansion from another.
#[derive(Clone, PartialEq)]
pub struct Context(String);

impl Context {
    /// Stable Rust shows a span's context only in its `Debug`, so the location is made the same for all.
    pub fn of(span: Span) -> Self {
        Self(format!("{:?}", Span::call_site().resolved_at(span)))
    }
}

impl Name {
    pub fn of(ident: &Ident) -> Self {
        Self { spelling: ident.unraw().to_string(), context: Context::of(ident.span()), span: ident.span() }
    }

    /// Whether a procedural macro made it up. Its context then need not keep it apart from other names.
    pub fn is_made_up(&self) -> bool {
        self.span.source_text().is_some_and(|text| text.trim_start_matches("r#") != self.spelling)
    }
}

/// Every identifier in `tokens`, in order.
pub fn identifiers(tokens: &impl ToTokens) -> Vec<Ident> {
    let of_tree = |tree| match tree {
        TokenTree::Ident(ident) => vec![ident],
        TokenTree::Group(group) => identifiers(&group.stream()),
        _ => Vec::new(),
    };
    tokens.to_token_stream().into_iter().flat_map(of_tree).gather()
}

/// The same name in a form that every edition takes, since generated code has this crate's edition.
pub fn for_any_edition(ident: &Ident) -> Ident {
    if ident == "gen" { Ident::new_raw("gen", ident.span()) } else { ident.clone() }
}

/// The tokens of edition 2015 in a form that `syn` takes, for which these names are always keywords.
pub fn from_first_edition(tokens: TokenStream) -> TokenStream {
    let escape = |tree| match tree {
        TokenTree::Ident(word) if ["async", "await", "dyn", "try"].iter().any(|later| word == later) => {
            Ident::new_raw(&word.to_string(), word.span()).into()
        }
        TokenTree::Group(group) => {
            let mut escaped = proc_macro2::Group::new(group.delimiter(), from_first_edition(group.stream()));
            escaped.set_span(group.span());
            TokenTree::Group(escaped)
        }
        other => other,
    };
    tokens.into_iter().map(escape).collect()
}

/// `; did you mean ..?` for the nearest of `known`, if one is near.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let distance = |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
    let nearest = known.into_iter().filter(|&other| other != name).min_by_key(|other| distance(other));
    nearest
        .filter(|other| distance(other) <= name.len().div_ceil(3))
        .map_or(String::new(), |other| format!("; did you mean `{other}`?"))
}
