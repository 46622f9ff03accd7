//! The functions behind those that users call.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{CONTEXT, SCRATCH, inside, private};
use super::compiled::Compiled;
use super::signature::Signature;
use crate::lower::{Code, Name};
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
    let (sizes, apply) =
        (sizes(compiled, signature), cfg!(feature = "tables").then(|| apply(compiled, signature)).flatten());
    quote! {
        #run
        #alone
        #(#[inline] #variants)*
        #sizes

        #apply
    }
}

/// The words for a verdict and its explanation, and those for every service. Another description asks by one size.
fn sizes(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (visibility, most, usize) = (&signature.visibility, Name::Largest, Kernel::Usize);
    let (head, inline) = (signature.head(signature.hidden_parameters(), usize), signature.inline());
    let by_arguments = |name: &str, size: &Code| {
        let context = size.mentions(CONTEXT).then(|| Kernel::NewContext.code([]).borrowed());
        let (name, context) = (private(name), context.map(|new| quote!(let #CONTEXT = #new;)));
        quote!(#inline fn #name #head { #context #size })
    };
    let by_size = |name: &str, words: Code| {
        let name = private(name);
        quote!(#[doc(hidden)] #[inline] #visibility fn #name(#most: #usize) -> #usize { #words })
    };
    let own = compiled
        .scratch
        .as_ref()
        .map(|own| [by_arguments("size", &own.size), by_size("words", own.words.clone())]);
    let own_words = Code::OwnWords("words", Box::new(Code::Name(most)));
    let all = match (&compiled.walk_scratch, &compiled.scratch) {
        (None, None) => Vec::new(),
        (None, Some(_)) => vec![by_size("list_words", own_words)],
        (Some(walk), None) => {
            vec![by_arguments("list_size", &walk.size), by_size("list_words", walk.words.clone())]
        }
        (Some(walk), Some(own)) => vec![
            by_arguments("list_size", &walk.size_beside(own)),
            by_size("list_words", Kernel::Larger.code([own_words, walk.words.clone()])),
        ],
    };
    own.into_iter().flatten().chain(all).collect()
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
    let (lent, run, words) = (signature.lent(), signature.hidden("run"), compiled.all_words(signature));
    Some(quote! {
        #[doc(hidden)]
        #visibility fn __apply_as #head {
            #form
            #drive(#lent, #run, #words, #job, #scratch)
        }
    })
}
