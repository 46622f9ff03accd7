//! The functions that users call, and the hidden ones behind them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::signature::Input;
use super::{Compiled, Signature, metadata, private};
use crate::plan::{Code, Name};

impl Signature<'_> {
    /// A closure that runs the hidden function `function` on the inputs.
    pub fn run(&self, function: &Ident) -> TokenStream {
        let (name, turbofish, lent, report, mem) =
            (&self.name, self.turbofish(), self.lent(), Name::Report, Name::Mem);
        quote!(|#report, #mem| #name::#function #turbofish(#lent #report, #mem))
    }

    /// Does `job` on the inputs. All that is not a bare verdict shares this one pair of closures, which keeps a
    /// declaration quick to compile.
    fn job(&self, job: impl ToTokens) -> TokenStream {
        let (turbofish, names, (scratch, _)) =
            (self.turbofish(), self.inputs.iter().map(|input| &input.name), self.scratch());
        quote!(Self::__job #turbofish(#(#names,)* #job, #scratch))
    }

    /// The words that suffice for the inputs.
    pub fn sufficient(&self) -> TokenStream {
        let (name, turbofish, lent) = (&self.name, self.turbofish(), self.lent());
        quote!(#name::__scratch_len #turbofish(#lent))
    }

    fn outputs_name(&self) -> Ident {
        let capitalised = |word: &str| {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
        };
        format_ident!(
            "{}Outputs",
            self.name.unraw().to_string().split('_').map(capitalised).collect::<String>()
        )
    }

    /// The type parameters that an `#[out]` argument has as its type.
    pub fn output_generics(&self) -> Vec<&Ident> {
        let names = self.generics.type_params().map(|param| &param.ident);
        names.filter(|name| self.outs().iter().any(|out| *name == &out.declared.type_text)).collect()
    }

    /// The type that `eval` gives, and its value from the array `results`.
    pub(super) fn output(&self, results: &Ident) -> Option<(TokenStream, TokenStream)> {
        let outs = self.outs();
        let values = (0..outs.len()).map(|nth| quote!(__rt::report::output(#results[#nth])));
        match outs.as_slice() {
            [] => None,
            [only] => Some((only.ty.clone(), values.collect())),
            _ => {
                let (name, generics) = (self.outputs_name(), self.output_generics());
                let names = outs.iter().map(|out| &out.name);
                Some((quote!(#name<#(#generics),*>), quote!(#name { #(#names: #values),* })))
            }
        }
    }

    fn verdict(&self, ok: impl ToTokens, error: &str) -> TokenStream {
        let (runtime, error) = (self.runtime, Ident::new(error, Span::call_site()));
        quote!(::core::result::Result<#ok, #runtime::#error>)
    }

    fn scratch(&self) -> (Ident, TokenStream) {
        let taken = self.inputs.iter().any(|input| input.name == "scratch");
        let (name, runtime) = (
            if taken { private("scratch") } else { Ident::new("scratch", Span::mixed_site()) },
            self.runtime,
        );
        (name.clone(), quote!(#name: &mut #runtime::Scratch<'_>))
    }
}

pub fn function(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let Signature { name, visibility, runtime, .. } = signature;
    let (attributes, documentation) =
        (&compiled.header.attributes, metadata::function_documentation(compiled));
    let (head, import) =
        (signature.head(signature.parameters(|_| true), quote!(::core::primitive::bool)), signature.import());
    let (run, sufficient) = (signature.run(&private("run")), signature.sufficient());
    let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let summary = (!is_documented).then(|| quote!(#[doc = " Whether the constraint is satisfied."]));
    let arity = super::allow_arity(signature.inputs.len());
    let item = |body: TokenStream| quote!(#(#attributes)* #summary #(#[doc = #documentation])* #arity #visibility fn #name #head { #import #body });
    if !compiled.plan.needs_scratch {
        return item(quote!(__rt::driver::satisfied(#run)));
    }
    let item = item(quote!(__rt::driver::satisfied_with_scratch(#run, || #sufficient)));
    quote!(#runtime::__with_std! { #item })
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

pub fn methods(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (visibility, import, (scratch, takes_scratch)) =
        (&signature.visibility, signature.import(), signature.scratch());
    let (run, sufficient, all) =
        (signature.run(&private("run")), signature.sufficient(), signature.parameters(|_| true));
    let holds = signature
        .head(quote!(#all #takes_scratch), signature.verdict(quote!(::core::primitive::bool), "Undecided"));
    let check = signature.head(quote!(#all #takes_scratch), signature.verdict(quote!(()), "Failure"));
    let scratch_len = signature.head(&all, quote!(::core::primitive::usize));
    let (checked, eval, forms) =
        (signature.job(quote!(__rt::Job::Check)), eval(signature), forms(compiled, signature));
    quote! {
        /// Whether the constraint is satisfied. An instance that breaks a restriction is not.
        ///
        /// # Errors
        /// If the description is undefined on this instance, or a fixed scratch is too small.
        #[inline]
        #visibility fn holds #holds {
            #import
            __rt::driver::holds(#scratch, #run, || #sufficient)
        }

        /// Checks the constraint, and says why it is not satisfied.
        ///
        /// # Errors
        /// The first clause that fails, with its figures and the items at fault.
        #[inline]
        #visibility fn check #check {
            #import
            #checked
        }

        /// The `u64` words of scratch that suffice for arguments of these sizes.
        #[inline]
        #visibility fn scratch_len #scratch_len {
            #import
            #sufficient
        }

        #eval
        #forms
    }
}

fn eval(signature: &Signature<'_>) -> Option<TokenStream> {
    let (outs, results) = (signature.outs(), private("results"));
    let names: Vec<&Ident> = outs.iter().map(|out| &out.name).collect();
    let (ty, value) = signature.output(&results)?;
    let (visibility, import, (_, takes_scratch)) =
        (&signature.visibility, signature.import(), signature.scratch());
    let (evaluated, count) = (signature.job(quote!(__rt::Job::Eval(&mut #results))), outs.len());
    let others = signature.parameters(|input| !input.declared.param.is_out);
    let head = signature.head(quote!(#others #takes_scratch), signature.verdict(ty, "Failure"));
    Some(quote! {
        /// Computes the arguments that the others determine.
        ///
        /// # Errors
        /// If no value of them satisfies the constraint.
        #[inline]
        #visibility fn eval #head {
            #import
            #(let #names = __rt::report::output(0);)*
            let mut #results = [0; #count];
            #evaluated?;
            __rt::Result::Ok(#value)
        }
    })
}

fn variant_function(nth: usize) -> Ident {
    private(&format!("form{nth}"))
}

fn forms(compiled: &Compiled<'_>, signature: &Signature<'_>) -> Option<TokenStream> {
    let (visibility, import, (scratch, takes_scratch)) =
        (&signature.visibility, signature.import(), signature.scratch());
    let (index, all) = (private("index"), signature.parameters(|_| true));
    let head = signature.head(
        quote!(#index: ::core::primitive::usize, #all #takes_scratch),
        signature.verdict(quote!(()), "Failure"),
    );
    let names = compiled.variants.iter().map(|variant| &variant.name);
    let arms =
        compiled.variants.iter().enumerate().filter(|(_, variant)| variant.body.is_some()).map(|(nth, _)| {
            let run = signature.run(&variant_function(nth));
            quote!(#nth => __rt::driver::apply_form(#scratch, &#run),)
        });
    let run = signature.run(&private("run"));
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
                #import
                match #index {
                    #(#arms)*
                    _ => __rt::driver::apply_form(#scratch, &#run),
                }
            }
        }
    })
}

pub fn hidden(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let Signature { visibility, runtime, .. } = signature;
    let (import, cx, mem, report, most) = (signature.import(), Name::Cx, Name::Mem, Name::Report, Name::Most);
    let params = signature.hidden_parameters();
    let takes_mem = quote!(#mem: #runtime::__private::Mem<'_>);
    let takes_report = quote!(#report: ::core::option::Option<&mut #runtime::__private::report::Report<'_>>);
    let run_head =
        signature.head(quote!(#params mut #takes_report, mut #takes_mem), quote!(::core::primitive::bool));
    let runner = |name: Ident, body: &Code| quote!(#[inline] fn #name #run_head { #import let #cx = #mem.cx(); #body });
    let run = runner(private("run"), &compiled.plan.body);
    let variants = compiled
        .variants
        .iter()
        .enumerate()
        .filter_map(|(nth, variant)| Some(runner(variant_function(nth), variant.body.as_ref()?)));
    let (names, types): (Vec<_>, Vec<_>) =
        signature.inputs.iter().map(|input| (&input.name, &input.ty)).unzip();
    let call_head = signature.head(
        quote!(((#(#names,)*), _): ((#(#types,)*), impl ::core::marker::Sized), #takes_mem),
        quote!(::core::primitive::bool),
    );
    let scratch_head = signature.head(&params, quote!(::core::primitive::usize));
    let (turbofish, lent, largest, words) =
        (signature.turbofish(), signature.lent(), &compiled.plan.most, &compiled.plan.words);
    let (job, (scratch, takes_scratch), all) =
        (private("job"), signature.scratch(), signature.parameters(|_| true));
    let job_head = signature.head(
        quote!(#all #job: #runtime::__private::Job<'_>, #takes_scratch),
        signature.verdict(quote!(()), "Failure"),
    );
    let (runs, sufficient, apply) =
        (signature.run(&private("run")), signature.sufficient(), apply(compiled, signature));
    quote! {
        #run
        #(#variants)*

        #[inline]
        fn __job #job_head {
            #import
            __rt::driver::apply(#job, #scratch, &#runs, &|| #sufficient)
        }

        #[inline]
        fn __scratch_len #scratch_head {
            #import
            let #cx = &__rt::Cx::new();
            Self::__words(#largest)
        }

        #[doc(hidden)]
        #[inline]
        #visibility fn __words(#most: ::core::primitive::usize) -> ::core::primitive::usize {
            #import
            #words
        }

        #[doc(hidden)]
        #[inline]
        #visibility fn __call #call_head {
            #import
            Self::__run #turbofish(#lent __rt::None, #mem)
        }

        #apply
    }
}

/// One entry point for tables of constraints.
fn apply(compiled: &Compiled<'_>, signature: &Signature<'_>) -> Option<TokenStream> {
    let Signature { visibility, runtime, .. } = signature;
    let names: Vec<_> = signature.inputs.iter().map(|input| &input.name).collect();
    let (import, job, (scratch, takes_scratch)) = (signature.import(), private("job"), signature.scratch());
    let (applied, result) = (signature.job(&job), signature.verdict(quote!(()), "Failure"));
    let (turbofish, index) = (signature.turbofish(), private("index"));
    let form = (!compiled.variants.is_empty()).then(|| {
        quote!(if let __rt::Job::Form(#index) = #job { return Self::check_form #turbofish(#index, #(#names,)* #scratch); })
    });
    let head = signature.table_head(quote!(#job: #runtime::__private::Job<'_>, #takes_scratch), result)?;
    Some(quote! {
        #[doc(hidden)]
        #visibility fn __apply_as #head {
            #import
            #form
            #applied
        }
    })
}
