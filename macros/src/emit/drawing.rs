//! `draw` and `draw_automaton`.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{CONTEXT, SCRATCH, inside, private};
use super::signature::Signature;
use crate::lower::{Artwork, Name};
use crate::model::Diagram;
use crate::plan::{Kernel, Receiver};

pub fn methods(artwork: &Artwork, signature: &Signature<'_>) -> TokenStream {
    let Signature { visibility, runtime, .. } = signature;
    let (lent, sketch, verdict) = (signature.lent(), Name::Service(Receiver::Sketch), private("verdict"));
    let (sketch_type, mem_type, diagram) = (Kernel::SketchType, Kernel::Mem, Kernel::Diagram);
    let drawing = quote!(::core::result::Result<#runtime::Drawing, #runtime::DrawError>);
    let (params, body, context) =
        (signature.hidden_parameters(), inside(&artwork.trace), Kernel::ContextOfScratch.code([]));
    let trace_head =
        signature.head(quote!(#params, #sketch: &#sketch_type, mut #SCRATCH: #mem_type<'_>), Kernel::Bool);
    let (graphs, automata, trace) = (Kernel::DrawGraphs, Kernel::DrawAutomata, signature.hidden("trace"));
    let draw_head = signature.head(signature.parameters(|_| true), &drawing);
    let (check, run, words) = (Kernel::DriveCheck, signature.hidden("run"), Kernel::AnyWords);
    let (walk, list, visit) = (Kernel::DriveWalk, signature.hidden("list"), private("visit"));
    let list =
        quote!(&|#visit| #walk(#lent, #run, #list, #words, __rt::Some(#visit), &mut __rt::Scratch::new()));
    let draw = quote!(#graphs(Self::DECLARATION.name(), #verdict, #list, &|#sketch, #SCRATCH| #trace(#lent, #sketch, #SCRATCH)));
    let diagrams = artwork.diagrams.iter().map(|Diagram { title, states, arrows, .. }| {
        let states = states.iter().map(|(name, accepts)| quote!((#name, #accepts)));
        let arrows = arrows.iter().map(|(from, to, label)| quote!((#from, #to, #label)));
        quote!(#diagram { title: #title, states: &[#(#states),*], arrows: &[#(#arrows),*] })
    });
    // A table of constraints has the verdict already, and so needs no second copy of the checker.
    let for_tables = signature
        .table_head(quote!(#verdict: __rt::Result<(), __rt::Failure>), &drawing)
        .filter(|_| cfg!(feature = "tables"));
    let for_tables = for_tables.map(|head| quote!(#[doc(hidden)] #visibility fn __draw_as #head { #draw }));
    quote! {
        #runtime::__with_draw! {
            /// Draws the initial and the final graphs of an instance, with the items at fault marked.
            ///
            /// # Errors
            /// If there is no graph, or it is undefined or too large.
            #[inline]
            #visibility fn draw #draw_head {
                let #verdict = #check(#lent, #run, #words, &mut __rt::Scratch::new());
                #draw
            }

            /// Draws the automata of the description.
            ///
            /// # Errors
            /// If there is none, or it is too large.
            #[inline]
            #visibility fn draw_automaton() -> #drawing {
                #automata(Self::DECLARATION.name(), &[#(#diagrams),*])
            }

            #[inline]
            fn __trace #trace_head {
                let #CONTEXT = #context;
                #body
            }

            #for_tables
        }
    }
}
