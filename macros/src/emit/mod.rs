//! Writes a plan out as Rust. It decides nothing.
//!
//! Every name that it introduces starts with `__` and is hygienic, and every path starts at the runtime, so
//! nothing in the user's scope can change what it means.

mod admits;
mod clashes;
mod code;
mod drawing;
mod metadata;
mod monitor;
mod signature;
mod surface;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::invariants::Analysis;
use crate::model::Description;
use crate::plan::{MonitorPlan, Plan, Variant};
use crate::syntax::Header;
pub use clashes::clashes;
use signature::Signature;

pub struct Compiled<'a> {
    pub header: &'a Header,
    pub description: &'a Description,
    /// The index of the form that `plan` is for.
    pub chosen: usize,
    pub plan: Plan,
    pub analysis: Analysis,
    pub monitor: Option<MonitorPlan>,
    /// With the `forms` feature: every reading of every form.
    pub variants: Vec<Variant>,
    /// With the `draw` feature.
    pub artwork: Option<crate::plan::Artwork>,
}

pub fn emit(compiled: &Compiled<'_>) -> TokenStream {
    let signature = Signature::new(compiled.header);
    let Signature { name, visibility, .. } = &signature;
    let (function, outputs) = (surface::function(compiled, &signature), surface::outputs(&signature));
    let (documentation, constants) =
        (metadata::type_documentation(compiled), metadata::constants(compiled, &signature));
    let (methods, hidden) = (surface::methods(compiled, &signature), surface::hidden(compiled, &signature));
    let drawing = compiled.artwork.as_ref().map(|artwork| drawing::methods(artwork, &signature));
    let admits = admits::methods(&compiled.analysis.test, &signature);
    let monitor = compiled.monitor.as_ref().and_then(|plan| monitor::monitor(plan, &signature));
    // `check_form` and the hidden functions take two arguments more than were declared.
    let arity = allow_arity(signature.inputs.len() + 2);
    quote! {
        #function

        #[doc = #documentation]
        #[derive(::core::fmt::Debug)]
        #visibility enum #name {}

        #outputs

        #arity
        impl #name {
            #constants
            #methods
            #admits
            #monitor
            #hidden
            #drawing
        }
    }
}

/// Only where clippy would object, since an `allow` collides with a user's `forbid`.
fn allow_arity(arguments: usize) -> Option<TokenStream> {
    (arguments > 7).then(|| quote!(#[cfg_attr(clippy, allow(clippy::too_many_arguments))]))
}

/// A name that the user's code cannot see.
fn private(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}
