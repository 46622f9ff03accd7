//! `draw` and `draw_automaton`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Signature, private};
use crate::model::Diagram;
use crate::plan::{Artwork, Name};

pub fn methods(artwork: &Artwork, signature: &Signature<'_>) -> TokenStream {
    let Signature { visibility, runtime, .. } = signature;
    let (import, turbofish, lent) = (signature.import(), signature.turbofish(), signature.lent());
    let (cx, mem, sketch, verdict) = (Name::Cx, Name::Mem, Name::Sketch, private("verdict"));
    let drawing = quote!(::core::result::Result<#runtime::Drawing, #runtime::DrawError>);
    let (params, body) = (signature.hidden_parameters(), &artwork.trace);
    let trace_head = signature.head(
        quote!(#params #sketch: &#runtime::__private::sketch::Sketch, mut #mem: #runtime::__private::Mem<'_>),
        quote!(::core::primitive::bool),
    );
    let draw = quote! {
        __rt::sketch::graphs(Self::DECLARATION.name(), #verdict, &|#sketch, #mem| Self::__trace #turbofish(#lent #sketch, #mem))
    };
    let draw_head = signature.head(signature.parameters(|_| true), &drawing);
    let (run, sufficient) = (signature.run(&private("run")), signature.sufficient());
    let diagrams = artwork.diagrams.iter().map(|Diagram { title, states, arrows, .. }| {
        let states = states.iter().map(|(name, accepts)| quote!((#name, #accepts)));
        let arrows = arrows.iter().map(|(from, to, label)| quote!((#from, #to, #label)));
        quote!(__rt::sketch::Diagram { title: #title, states: &[#(#states),*], arrows: &[#(#arrows),*] })
    });
    // A table of constraints has the verdict already, and so needs no second copy of the checker.
    let for_tables = signature
        .table_head(quote!(#verdict: ::core::result::Result<(), #runtime::Failure>), &drawing)
        .map(|head| quote!(#[doc(hidden)] #visibility fn __draw_as #head { #import #draw }));
    quote! {
        #runtime::__with_draw! {
            /// Draws the initial and the final graphs of an instance, with the items at fault marked.
            ///
            /// # Errors
            /// If there is no graph, or it is undefined or too large.
            #[inline]
            #visibility fn draw #draw_head {
                #import
                let #verdict = __rt::driver::apply(__rt::Job::Check, &mut #runtime::Scratch::new(), &#run, &|| #sufficient);
                #draw
            }

            /// Draws the automata of the description.
            ///
            /// # Errors
            /// If there is none, or it is too large.
            #[inline]
            #visibility fn draw_automaton() -> #drawing {
                #import
                __rt::sketch::automata(Self::DECLARATION.name(), &[#(#diagrams),*])
            }

            #[inline]
            fn __trace #trace_head {
                #import
                let #cx = #mem.cx();
                #body
            }

            #for_tables
        }
    }
}
