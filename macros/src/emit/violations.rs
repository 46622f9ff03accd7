//! `penalty`, `for_each_violation` and `violations`, and the walk behind them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{CONTEXT, SCRATCH, WALK, inside, private};
use super::compiled::Compiled;
use super::signature::{Signature, copied};
use crate::lower::{Code, Name};
use crate::plan::Kernel;

const PENALTY: &str = "How far the instance is from holding: 0 exactly when it does.\n\n# Errors\n\
                       If it is invalid or undefined, or a fixed scratch is too small.";
const FOR_EACH: &str = "Visits each violation, or else each broken restriction, until told to stop.\n\n# Errors\n\
                        If the instance is undefined, or a fixed scratch is too small.";
const VIOLATIONS: &str =
    "All violations, or else all broken restrictions.\n\n# Errors\nIf the instance is undefined.";

pub fn methods(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let Signature { visibility, runtime, .. } = signature;
    let (inline, (scratch, takes_scratch), all) =
        (signature.inline(), signature.scratch(), signature.parameters(|_| true));
    let (lent, run, list) = (signature.lent(), signature.hidden("run"), signature.hidden("list"));
    let (words, visit) = (compiled.all_words(signature), private("visit"));
    let given = quote!(#lent, #run, #list, #words);
    let head = |more: TokenStream, ok: TokenStream| {
        signature.head(quote!(#all #more), quote!(__rt::Result<#ok, __rt::Failure>))
    };
    let penalty = head(takes_scratch.clone(), Kernel::U64.into_token_stream());
    let flow = Kernel::Flow;
    let for_each = head(
        quote!(#takes_scratch, #visit: impl ::core::ops::FnMut(&__rt::Violation<'_>) -> #flow),
        quote!(()),
    );
    let violations = head(TokenStream::new(), quote!(__rt::Report));
    let [price, each, collect] = [Kernel::DrivePenalty, Kernel::DriveForEach, Kernel::DriveCollect];
    let violations =
        quote!(#[doc = #VIOLATIONS] #inline #visibility fn violations #violations { #collect(#given) });
    let violations = super::sites::named_at(&signature.name, violations);
    let (walk, visit_type, drive) = (walk(compiled, signature), Kernel::VisitType, Kernel::DriveWalk);
    // Apart from `__apply_as`, so that a table which only checks compiles no walk.
    let takes_visit = quote!(#visit: ::core::option::Option<#visit_type<'_>>, #takes_scratch);
    let u64 = Kernel::U64;
    let for_tables = signature
        .table_head(takes_visit, quote!(__rt::Result<#u64, __rt::Failure>))
        .filter(|_| cfg!(feature = "tables"))
        .map(
            |head| quote!(#[doc(hidden)] #visibility fn __walk_as #head { #drive(#given, #visit, #scratch) }),
        );
    quote! {
        #[doc = #PENALTY]
        #[inline]
        #visibility fn penalty #penalty { #price(#given, #scratch) }

        #[doc = #FOR_EACH]
        #visibility fn for_each_violation #for_each { #each(#given, #scratch, #visit) }

        #runtime::__with_std! { #violations }

        #walk

        #for_tables
    }
}

/// Another description calls this one.
fn walk(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (visibility, params, run) =
        (&signature.visibility, signature.hidden_parameters(), signature.hidden("run"));
    let (walk_type, mem_type, holds) = (Kernel::WalkType, Kernel::Mem, private("holds"));
    let head =
        signature.head(quote!(#params, #WALK: &#walk_type<'_>, mut #SCRATCH: #mem_type<'_>), Kernel::Bool);
    let (context, rest, body) =
        (Kernel::ContextOfScratch.code([]), Kernel::FreeScratch.code([]), inside(&compiled.walk));
    let arguments =
        signature.inputs.iter().enumerate().map(|(nth, input)| match Code::Name(Name::Param(nth)) {
            collection if input.item.is_some() => {
                Kernel::Whole.code([collection.borrowed()]).into_token_stream()
            }
            other => copied(input.declared, &other),
        });
    quote! {
        #[doc(hidden)]
        #[inline]
        #visibility fn __list #head {
            if let __rt::Some(#holds) = #WALK.settle((#(#arguments,)*), #run, #rest) { return #holds; }
            let #CONTEXT = #context;
            #body
        }
    }
}
