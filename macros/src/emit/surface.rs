//! The functions that users call. Each hands its arguments and two hidden functions to a driver of the runtime.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::code::private;
use super::compiled::Compiled;
use super::metadata::function_documentation;
use super::signature::{Input, Signature, allow_arity};
use crate::model::{Gather, Mapped};
use crate::plan::Kernel;

pub fn function(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let Signature { name, visibility, runtime, .. } = signature;
    let (attributes, documentation) = (&compiled.header.attributes, function_documentation(compiled));
    let (head, import) =
        (signature.head(signature.public_parameters(), quote!(::core::primitive::bool)), signature.import());
    let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let summary = (!is_documented).then(|| quote!(#[doc = " Whether the constraint is satisfied."]));
    let arity = allow_arity(signature.inputs.len());
    let item = |driver: Kernel, functions: &[TokenStream]| {
        let lent = signature.lent();
        quote!(#(#attributes)* #summary #[doc = #documentation] #arity #visibility fn #name #head { #import #driver(#lent, #(#functions),*) })
    };
    let run = signature.hidden("run");
    if !compiled.needs_scratch {
        return item(Kernel::Satisfied, &[run]);
    }
    let with_std = item(Kernel::SatisfiedWithScratch, &[run, compiled.words(signature)]);
    let without =
        compiled.scratchless.as_ref().map(|_| item(Kernel::Satisfied, &[signature.hidden("run_alone")]));
    let without = without.map(|item| quote!(#runtime::__without_std! { #item }));
    quote!(#runtime::__with_std! { #with_std } #without)
}

/// The struct that `eval` returns when there are several results.
pub fn outputs(signature: &Signature<'_>) -> Option<TokenStream> {
    let outs = signature.outs();
    let (name, generics, visibility) =
        (signature.outputs_name(), signature.output_generics(), &signature.visibility);
    let documentation = format!("The results of `{}::eval`.", signature.name.unraw());
    let fields = outs.iter().map(|Input { name, ty, .. }| {
        let documentation = format!("The argument `{}`.", name.unraw());
        quote!(#[doc = #documentation] pub #name: #ty)
    });
    (outs.len() > 1).then(|| {
        quote! {
            #[doc = #documentation]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #[non_exhaustive]
            #visibility struct #name<#(#generics),*> { #(#fields),* }
        }
    })
}

fn result(ok: impl ToTokens, error: &str) -> TokenStream {
    let error = Ident::new(error, Span::call_site());
    quote!(__rt::Result<#ok, __rt::#error>)
}

const HOLDS: &str = "Whether the constraint is satisfied. An instance that breaks a restriction is not.\n\n# Errors\n\
                     If the description is undefined on this instance, or a fixed scratch is too small.";
const CHECK: &str = "Checks the constraint, and says why it is not satisfied.\n\n# Errors\n\
                     The first clause that fails, with its figures and the items at fault.";
const EVAL: &str = "Computes the arguments that the others determine.\n\n# Errors\n\
                    If no value of them satisfies the constraint.";

/// A call of a driver. A fixed scratch that sufficed for the first release's plan must still give a verdict.
fn driven(
    compiled: &Compiled<'_>,
    signature: &Signature<'_>,
    drive: impl Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let (planned, unless_short) = (drive(signature.hidden("run")), Kernel::UnlessShort);
    match compiled.scratchless.as_ref().map(|_| drive(signature.hidden("run_alone"))) {
        Some(slowly) => quote!(#unless_short(#planned, || #slowly)),
        None => planned,
    }
}

pub fn methods(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (visibility, inline, (scratch, takes_scratch)) =
        (&signature.visibility, signature.inline(), signature.scratch());
    let (lent, words, all) = (signature.lent(), compiled.words(signature), signature.parameters(|_| true));
    let holds = signature.head(quote!(#all #takes_scratch), result(Kernel::Bool, "Undecided"));
    let check = signature.head(quote!(#all #takes_scratch), result(quote!(()), "Failure"));
    let scratch_len = signature.head(&all, Kernel::Usize);
    let [drive_holds, drive_check] = [Kernel::DriveHolds, Kernel::DriveCheck]
        .mapped(|drive| driven(compiled, signature, |run| quote!(#drive(#lent, #run, #words, #scratch))));
    let all_words = compiled.all_words(signature);
    let (eval, forms) = (eval(compiled, signature), forms(compiled, signature));
    quote! {
        #[doc = #HOLDS]
        #[inline]
        #visibility fn holds #holds { #drive_holds }

        #[doc = #CHECK]
        #inline
        #visibility fn check #check { #drive_check }

        #[doc = "The `u64` words of scratch that suffice."]
        #inline
        #visibility fn scratch_len #scratch_len { #all_words(#lent) }

        #eval
        #forms
    }
}

fn eval(compiled: &Compiled<'_>, signature: &Signature<'_>) -> Option<TokenStream> {
    let (outs, results) = (signature.outs(), private("results"));
    let (ty, value) = signature.output(&results)?;
    let (visibility, inline, (scratch, takes_scratch)) =
        (&signature.visibility, signature.inline(), signature.scratch());
    let others = signature.parameters(|input| !input.declared.param.is_out);
    let head = signature.head(quote!(#others #takes_scratch), result(&ty, "Failure"));
    let given = signature.inputs.iter().filter(|input| !input.declared.param.is_out);
    let (names, types): (Vec<_>, Vec<_>) = given.map(|input| (&input.name, &input.ty)).gather_both();
    let (mem, mem_type) = (super::code::SCRATCH, Kernel::Mem);
    let nested =
        quote!(self, (#(#names,)*): (#(#types,)*), _: impl ::core::marker::Sized, #mem: #mem_type<'_>);
    let (lent, words) = (signature.lent_without_outs(), compiled.words(signature));
    let (drive, count) = (Kernel::DriveEval, Literal::usize_unsuffixed(outs.len()));
    let finish =
        if outs.len() == 1 { Kernel::OnlyOutput.into_token_stream() } else { quote!(|#results| #value) };
    let body = driven(
        compiled,
        signature,
        |run| quote!(#drive::<_, _, #count>(#lent, #run, #words, #finish, #scratch)),
    );
    let nested = super::results::methods(
        visibility,
        signature.head(nested, ty),
        [lent.clone(), signature.hidden("run"), finish.clone()],
        (outs.len(), compiled.scratch.is_some()),
    );
    Some(quote! {
        #nested

        #[doc = #EVAL]
        #inline
        #visibility fn eval #head { #body }
    })
}

fn forms(compiled: &Compiled<'_>, signature: &Signature<'_>) -> Option<TokenStream> {
    let (visibility, (scratch, takes_scratch)) = (&signature.visibility, signature.scratch());
    let (index, all, lent) = (private("index"), signature.parameters(|_| true), signature.lent());
    let head = signature
        .head(quote!(#index: ::core::primitive::usize, #all #takes_scratch), result(quote!(()), "Failure"));
    let names = compiled.variants.iter().map(|variant| &variant.name);
    let checked = |function: &str| {
        let (drive, run, words) = (Kernel::DriveCheck, signature.hidden(function), Kernel::AnyWords);
        quote!(#drive(#lent, #run, #words, #scratch))
    };
    let others = compiled.variants.iter().enumerate().filter(|(_, variant)| variant.body.is_some());
    let (indices, arms): (Vec<usize>, Vec<TokenStream>) =
        others.map(|(nth, _)| (nth, checked(&format!("form{nth}")))).gather_both();
    let own = checked("run");
    (!compiled.variants.is_empty()).then(|| {
        quote! {
            /// Each form under its name, and again with ` literal` after it for its reading without the planner.
            #visibility const FORMS: &'static [&'static ::core::primitive::str] = &[#(#names),*];

            /// Like `check`, with the form at an index of `FORMS`. Past the last, it is the one that `check` uses.
            ///
            /// # Errors
            /// The first clause that fails. `scratch_len` does not cover the other forms.
            #[inline]
            #visibility fn check_form #head {
                match #index {
                    #(#indices => #arms,)*
                    _ => #own,
                }
            }
        }
    })
}
