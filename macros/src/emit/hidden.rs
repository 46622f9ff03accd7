//! The functions behind those that users call.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{CONTEXT, SCRATCH, inside, private};
use super::compiled::Compiled;
use super::signature::Signature;
use crate::lower::{Code, Name, ScratchCode};
use crate::plan::Kernel;

pub fn hidden(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let visibility = &signature.visibility;
    let (reporter, reporter_type, mem_type) = (Name::Reporter, Kernel::Reporter, Kernel::Mem);
    let (params, context) = (signature.hidden_parameters(), Kernel::ContextOfScratch.code([]));
    let head = signature
        .head(quote!(#params, #reporter: #reporter_type<'_>, mut #SCRATCH: #mem_type<'_>), Kernel::Bool);
    let runner = |name: &str, body: &Code| {
        let (name, body) = (private(name), inside(body));
        quote!(fn #name #head { let #CONTEXT = #context; #body })
    };
    // Another description calls this one.
    let run = runner("run", &compiled.verdict);
    let run = quote!(#[doc(hidden)] #[inline] #visibility #run);
    let alone =
        compiled.scratchless.as_ref().map(|body| runner("run_alone", body)).map(|it| quote!(#[inline] #it));
    let variants = compiled
        .variants
        .iter()
        .enumerate()
        .filter_map(|(nth, variant)| Some(runner(&format!("form{nth}"), variant.body.as_ref()?)));
    let (sizes, apply) = (
        compiled.scratch.as_ref().map(|scratch| sizes(scratch, signature)),
        cfg!(feature = "tables").then(|| apply(compiled, signature)).flatten(),
    );
    quote! {
        #run
        #alone
        #(#[inline] #variants)*
        #sizes

        #apply
    }
}

fn sizes(ScratchCode { size, words }: &ScratchCode, signature: &Signature<'_>) -> TokenStream {
    let (visibility, most, usize) = (&signature.visibility, Name::Largest, Kernel::Usize);
    let (head, inline) = (signature.head(signature.hidden_parameters(), usize), signature.inline());
    let context = size
        .mentions(CONTEXT)
        .then(|| Kernel::NewContext.code([]).borrowed())
        .map(|new| quote!(let #CONTEXT = #new;));
    quote! {
        #inline
        fn __size #head {
            #context
            #size
        }

        #[doc(hidden)]
        #[inline]
        #visibility fn __words(#most: #usize) -> #usize { #words }
    }
}

/// One entry point for tables of constraints.
fn apply(compiled: &Compiled<'_>, signature: &Signature<'_>) -> Option<TokenStream> {
    let (visibility, turbofish, (scratch, takes_scratch)) =
        (&signature.visibility, signature.turbofish(), signature.scratch());
    let (job, index, job_type, drive) = (private("job"), private("index"), Kernel::Job, Kernel::DriveJob);
    let names = signature.inputs.iter().map(|input| &input.name);
    let form = (!compiled.variants.is_empty())
        .then(|| quote!(if let #job_type::Form(#index) = #job { return Self::check_form #turbofish(#index, #(#names,)* #scratch); }));
    let head = signature
        .table_head(quote!(#job: #job_type<'_>, #takes_scratch), quote!(__rt::Result<(), __rt::Failure>))?;
    let (lent, run, words) = (signature.lent(), signature.hidden("run"), compiled.words(signature));
    Some(quote! {
        #[doc(hidden)]
        #visibility fn __apply_as #head {
            #form
            #drive(#lent, #run, #words, #job, #scratch)
        }
    })
}
