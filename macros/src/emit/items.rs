//! The items that a declaration yields: a function, and a type of the same name.

use proc_macro2::TokenStream;
use quote::quote;

use super::compiled::Compiled;
use super::signature::{Signature, allow_arity};
use super::{admits, drawing, hidden, metadata, monitor, refusal, sites, surface, tracker, violations};
use crate::plan::Kernel;

pub fn emit(compiled: &Compiled<'_>) -> TokenStream {
    // An error in what belongs to no clause points at the declaration's name.
    sites::within(compiled.is_open.then(|| compiled.header.name.span()), || items(compiled))
}

fn items(compiled: &Compiled<'_>) -> TokenStream {
    let signature = Signature::new(compiled.header);
    let Signature { name, visibility, .. } = &signature;
    let (function, outputs) = (surface::function(compiled, &signature), surface::outputs(&signature));
    let (documentation, constants) =
        (metadata::type_documentation(compiled), metadata::constants(compiled, &signature));
    let (methods, hidden) = (surface::methods(compiled, &signature), hidden::hidden(compiled, &signature));
    let violations = violations::methods(compiled, &signature);
    let drawing = compiled.artwork.as_ref().map(|artwork| drawing::methods(artwork, &signature));
    let (admits, monitor) = (
        admits::methods(&compiled.analysis.test, &signature),
        monitor::monitor(&compiled.monitor, &signature),
    );
    let (track, tracked) =
        compiled.tracker.as_ref().map(|it| tracker::tracker(it, compiled, &signature)).unzip();
    let methods =
        sites::named_at(name, quote!(#methods #track #violations #admits #monitor #hidden #drawing));
    // `check_form` takes two arguments more than were declared.
    let (arity, import) = (allow_arity(signature.inputs.len() + 2), signature.import());
    let refusal = refusal::refusal(compiled.refusal);
    let open = compiled.is_open.then_some(Kernel::OpenMethods).map(|methods| quote!(use #methods::*;));
    let variant =
        (!signature.outs().is_empty()).then(super::results::variant).map(|name| quote!(#[doc(hidden)] #name));
    let debug = if variant.is_some() { quote!(__rt::Written::Ok(())) } else { quote!(match *self {}) };
    quote! {
        #function

        #[doc = #documentation]
        #visibility enum #name { #variant }

        #outputs

        const _: () = {
            #import
            #open
            #refusal

            impl __rt::Debug for #name {
                #[inline]
                fn fmt(&self, _: __rt::Sink) -> __rt::Written { #debug }
            }

            #arity
            impl #name {
                #constants
                #methods
            }

            #tracked
        };
    }
}
