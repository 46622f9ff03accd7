//! Warnings. Stable Rust gives a macro no way to issue one but to use something deprecated.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Attribute;

/// An item that makes the compiler say `message` at `span`.
pub fn warning(span: Span, message: &str) -> TokenStream {
    let used = Ident::new("ARCWRIGHT", span);
    quote! {
        const _: () = {
            #[deprecated = #message]
            const ARCWRIGHT: () = ();
            #used
        };
    }
}

/// Whether a declaration with these attributes wants no warnings.
pub fn is_silenced(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let mut lints =
        lists.filter_map(|list| list.meta.require_list().ok()).flat_map(|list| list.tokens.clone());
    lints.any(|lint| matches!(lint.to_string().as_str(), "deprecated" | "warnings"))
}

/// Whether it wants the warnings that take code to find. The catalog's build script sets the variable, for that
/// crate alone.
pub fn wants_probes(attributes: &[Attribute]) -> bool {
    !is_silenced(attributes) && std::env::var_os("__ARCWRIGHT_NO_PROBES").is_none()
}
