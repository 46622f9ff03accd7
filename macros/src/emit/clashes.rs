//! Warnings where a name has two meanings. The runtime's `clash` module says how a probe works.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::warning::{wants_probes, warning};
use crate::model::{Gather, Place, Verbatim};
use crate::plan::Kernel;
use crate::syntax::{Clash, Header, Receiver, Rival};

pub fn clashes(header: &Header, clashes: &[Clash]) -> TokenStream {
    if !wants_probes(&header.attributes) {
        return TokenStream::new();
    }
    let (mut items, mut probes, mut reads_arguments) = (TokenStream::new(), Vec::new(), false);
    let (runtime, module) = (&header.runtime, Kernel::Clash);
    for (nth, clash) in clashes.iter().enumerate() {
        // One probe serves every expression that asks the same.
        if clashes[..nth].iter().any(|earlier| earlier.rival == clash.rival) {
            continue;
        }
        let spans = clashes[nth..].iter().filter(|later| later.rival == clash.rival).map(|later| later.span);
        let warns: Vec<Ident> = spans.clone().map(|span| Ident::new("__warn", span)).gather();
        match &clash.rival {
            Rival::Known(message) => items.extend(spans.map(|span| warning(span, message))),
            Rival::Function(name) => {
                // An import may not name a local variable, and this span sees none.
                let name = Ident::new(name, Span::mixed_site());
                probes.push(quote!({
                    use #module::functions::#name::{self, *};
                    {
                        use #name as __found;
                        let __found = &Absent;
                        #(Probe(__found).#warns();)*
                    }
                }));
            }
            Rival::Method(name, arity, receiver) => {
                let (name, arguments) = (Ident::new(name, Span::call_site()), vec![quote!(any()); *arity]);
                let calls = candidates(receiver).into_iter().map(|value| {
                    let call = quote!(#value.#name(#(#arguments),*));
                    quote!(#(Probe(#call).#warns();)*)
                });
                probes.push(quote!({ use #module::methods::#name::*; #(#calls)* }));
                reads_arguments = true;
            }
        }
    }
    if !probes.is_empty() {
        let head = if reads_arguments { head(header) } else { quote!(()) };
        items.extend(
            quote!(const _: () = { use #runtime::__private as __rt; fn __probe #head { #(#probes)* } };),
        );
    }
    items
}

fn head(header: &Header) -> TokenStream {
    let (generics, _, clause) = header.generics.split_for_impl();
    let names = (0..header.arguments.len()).map(parameter);
    let types = header.arguments.iter().map(|argument| &argument.ty);
    quote!(#generics((#(#names,)*): (#(#types,)*)) #clause)
}

fn parameter(nth: usize) -> Ident {
    format_ident!("__p{nth}", span = Span::mixed_site())
}

/// Values of the types in which Rust would look for a method of `receiver`.
fn candidates(Receiver { place, getter, may_be_pointer }: &Receiver) -> Vec<TokenStream> {
    let place = value_at(place);
    let value = match getter {
        Some(Verbatim { tokens, .. }) => quote!(#place.#tokens()),
        None => quote!(owned(&raw const #place)),
    };
    let target = may_be_pointer.then(|| quote!(Probe(#value).__target()));
    [value].into_iter().chain(target).gather()
}

fn value_at(place: &Place) -> TokenStream {
    match place {
        Place::Param(nth) => {
            let name = parameter(*nth);
            quote!(#name)
        }
        Place::Held(_) | Place::Through(..) => TokenStream::new(),
        Place::Constant(Verbatim { tokens, .. }) => quote!((*&#tokens)),
        Place::Item(parent, _) => {
            let parent = value_at(parent);
            quote!((*item(&#parent)))
        }
        Place::Field(parent, name) => {
            let (parent, name) = (value_at(parent), &name.tokens);
            quote!(#parent.#name)
        }
    }
}
