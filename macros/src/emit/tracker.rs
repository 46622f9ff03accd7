//! `f::track` and its kin, and the traits by which a `Tracker` reaches the declaration.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, parse_quote};

use super::code::{CONTEXT, SCRATCH, inside, private};
use super::compiled::{Compiled, Tracked};
use super::signature::{Input, Signature, copied};
use crate::lower::{Code, Name, TrackerCode, constraint_caption};
use crate::model::Gather;
use crate::plan::{Kernel, Receiver};

const TRACK: &str = "A tracker, which prices changes to the varying argument. It allocates once.\n\n# Errors\n\
                     If the instance is invalid or undefined.";
const TRACK_IN: &str = "A tracker in your own memory, which has `track_len` words of any contents.\n\n# Errors\n\
                        If the instance is invalid or undefined, or the memory is too small.";

/// How the arguments reach a tracker.
struct Arguments<'s, 'a> {
    signature: &'s Signature<'a>,
    generics: Generics,
    /// Each input with its type. One that is a slice has a type parameter for that.
    typed: Vec<(&'s Input<'a>, TokenStream)>,
}

/// The functions of the declaration's type, and its implementations of traits.
pub fn tracker(
    tracked: &Tracked,
    compiled: &Compiled<'_>,
    signature: &Signature<'_>,
) -> (TokenStream, TokenStream) {
    let (generics, types) = signature.spelt_out();
    let arguments = Arguments { signature, generics, typed: signature.inputs.iter().zip(types).gather() };
    let (constants, limits) = super::update_plan::update_plan(tracked, signature);
    let (public, hidden) = (arguments.constructors(), hidden(&tracked.code, signature));
    let (trackable, tracks) = (arguments.trackable(compiled), arguments.tracks(&tracked.code, compiled));
    let for_tables = cfg!(feature = "tables").then(|| arguments.for_tables());
    let functions = quote! {
        #constants
        #public
        #hidden
        #for_tables
    };
    (functions, quote!(#trackable #tracks #limits))
}

fn hidden(code: &TrackerCode, signature: &Signature<'_>) -> TokenStream {
    let (params, context) = (signature.hidden_parameters(), Kernel::ContextOfScratch.code([]));
    let (pass, pass_type, mem_type) = (Name::Service(Receiver::Pass), Kernel::PassType, Kernel::Mem);
    let head =
        signature.head(quote!(#params, #pass: &impl #pass_type, mut #SCRATCH: #mem_type<'_>), quote!(()));
    let body = inside(&code.pass);
    let results = code.results.as_ref().map(|body| {
        let (reporter, reporter_type, body) = (Name::Reporter, Kernel::Reporter, inside(body));
        let head = signature
            .head(quote!(#params, #reporter: #reporter_type<'_>, mut #SCRATCH: #mem_type<'_>), Kernel::Bool);
        quote!(#[inline] fn __results #head { let #CONTEXT = #context; #body })
    });
    let words =
        code.words.iter().cloned().reduce(|a, b| Kernel::Larger.code([a, b])).unwrap_or(Code::usize(0));
    let (size, new) = (signature.head(&params, Kernel::Usize), Kernel::NewContext.code([]));
    let (visibility, most, usize) = (&signature.visibility, Name::Largest, Kernel::Usize);
    let by_size = code.pass_words.iter().cloned().reduce(|a, b| Kernel::Larger.code([a, b]));
    let by_size = by_size
        .map(|words| quote!(#[doc(hidden)] #[inline] #visibility fn __pass_words(#most: #usize) -> #usize { #words }));
    // The tracker of another description calls the first two.
    quote! {
        #[doc(hidden)]
        #[inline(always)]
        #visibility fn __pass #head { let #CONTEXT = #context; #body }

        #by_size

        #results

        #[inline]
        fn __pass_size #size { let #CONTEXT = &#new; #words }
    }
}

fn is_given(input: &Input<'_>) -> bool {
    !input.declared.param.is_out && !input.declared.param.varies
}

/// The one part, or a tuple of several.
fn one_or_all(parts: &[TokenStream]) -> TokenStream {
    if let [only] = parts { only.clone() } else { quote!((#(#parts,)*)) }
}

impl Arguments<'_, '_> {
    fn varying(&self) -> impl Iterator<Item = &(&Input<'_>, TokenStream)> {
        self.typed.iter().filter(|(input, _)| input.declared.param.varies)
    }

    /// With a type parameter for each slice that is given, and if asked for each that varies.
    fn generics(&self, has_varying: bool) -> Generics {
        let mut generics = self.generics.clone();
        for (input, ty) in self.typed.iter().filter(|(input, _)| has_varying || is_given(input)) {
            generics
                .params
                .extend(input.bound.iter().map(|bound| -> GenericParam { parse_quote!(#ty: #bound) }));
        }
        generics
    }

    /// What ties a tracker to the declaration's own parameters.
    fn markers(&self) -> Vec<TokenStream> {
        let (phantom, declared) = (Kernel::Phantom, self.signature.declared_generics);
        let types = declared.type_params().map(|param| param.ident.to_token_stream());
        let numbers = declared.const_params().map(|param| &param.ident).map(|name| quote!([(); #name]));
        types.chain(numbers).map(|ty| quote!(#phantom::<#ty>)).gather()
    }

    /// The type of the tuple that a tracker keeps, and that tuple.
    fn given(&self) -> [TokenStream; 2] {
        let (markers, given) = (self.markers(), self.typed.iter().filter(|(input, _)| is_given(input)));
        let (names, types) = given.map(|(input, ty)| (&input.name, ty)).gather_both();
        [quote!((#(#markers,)* #(#types,)*)), quote!((#(#markers,)* #(#names,)*))]
    }

    fn constructors(&self) -> TokenStream {
        let Signature { visibility, runtime, .. } = self.signature;
        let parameters =
            self.typed.iter().filter(|(input, _)| !input.declared.param.is_out).map(|(input, ty)| {
                let (name, ty) = (&input.name, if is_given(input) { ty } else { &input.ty });
                quote!(#name: #ty,)
            });
        let parameters: TokenStream = parameters.collect();
        let ([given_type, given], tracker, memory) = (self.given(), Kernel::TrackerType, private("memory"));
        let varying = one_or_all(&self.varying().map(|(input, _)| input.name.to_token_stream()).gather());
        let (owning, mut borrowing) = (self.generics(false), self.generics(false));
        borrowing.params.insert(0, parse_quote!('__memory));
        let (clause, u64, usize) = (&owning.where_clause, Kernel::U64, Kernel::Usize);
        let (owning, borrowing) = (owning.split_for_impl().0, borrowing.split_for_impl().0);
        let (allocate, words, phantom) = (Kernel::Allocate, Kernel::TrackerWords, Kernel::Phantom);
        let allow = (self.signature.name == "track")
            .then(|| quote!(#[cfg_attr(clippy, allow(clippy::self_named_constructors))]));
        let track = quote! {
            #[doc = #TRACK]
            #allow
            #[inline]
            #visibility fn track #owning(#parameters) -> __rt::Result<#tracker<Self, #given_type>, __rt::Failure> #clause {
                #tracker::__start(#given, #varying, #allocate)
            }
        };
        let track = super::sites::named_at(&self.signature.name, track);
        quote! {
            #runtime::__with_alloc! { #track }

            #[doc = #TRACK_IN]
            #[inline]
            #visibility fn track_in #borrowing(#parameters #memory: &'__memory mut [#u64])
                -> __rt::Result<#tracker<Self, #given_type, &'__memory mut [#u64]>, __rt::Failure> #clause
            {
                #tracker::__start(#given, #varying, move |_| #memory)
            }

            #[doc = "The `u64` words that `track_in` takes, which depend on no varying value."]
            #[inline]
            #visibility fn track_len #owning(#parameters) -> #usize #clause {
                #words(#given, #varying, #phantom::<Self>)
            }
        }
    }

    /// Which arguments vary, and a function that parts them all into what a tracker keeps and what it is shown.
    fn for_tables(&self) -> TokenStream {
        let (visibility, [given_type, given], bool) =
            (&self.signature.visibility, self.given(), Kernel::Bool);
        let (names, types) = self.typed.iter().map(|(input, ty)| (&input.name, ty)).gather_both();
        let (varying, varying_type) =
            self.varying().map(|(input, ty)| (input.name.to_token_stream(), ty.clone())).gather_both();
        let (varying, varying_type) = (one_or_all(&varying), one_or_all(&varying_type));
        let varies = self.typed.iter().map(|(input, _)| input.declared.param.varies);
        let generics = self.generics(true);
        let (generics, _, clause) = generics.split_for_impl();
        quote! {
            #[doc(hidden)]
            #visibility const __VARIES: &'static [#bool] = &[#(#varies),*];

            #[doc(hidden)]
            #visibility fn __part #generics((#(#names,)*): (#(#types,)*)) -> (#given_type, #varying_type) #clause {
                #(let _ = &#names;)*
                (#given, #varying)
            }
        }
    }

    fn trackable(&self, compiled: &Compiled<'_>) -> TokenStream {
        let (generics, [given, _], name) = (self.generics(false), self.given(), &self.signature.name);
        let (generics, _, clause) = generics.split_for_impl();
        let (trackable, usize, results) = (Kernel::Trackable, Kernel::Usize, private("results"));
        let is_matrix = self.varying().any(|(input, _)| input.declared.param.shape.is_matrix());
        let position = if is_matrix { quote!((#usize, #usize)) } else { quote!(#usize) };
        let (outputs, value) = self.signature.output(&results).unwrap_or((quote!(()), TokenStream::new()));
        let [outs, varying] =
            [self.signature.outs().len(), self.varying().count()].map(Literal::usize_unsuffixed);
        let caption = constraint_caption(compiled.description);
        quote! {
            impl #generics #trackable<#given> for #name #clause {
                type Position = #position;
                type Outputs = #outputs;
                type Results = [__rt::i128; #outs];

                const CAPTION: &'static &'static __rt::str = #caption;
                const VARYING: #usize = #varying;

                #[inline]
                fn outputs(#results: Self::Results) -> Self::Outputs { #value }
            }
        }
    }

    /// The arguments as the hidden functions take them. `out` gives the nth `#[out]` one.
    fn lent(&self, out: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let (given, varying, whole) = (private("given"), private("varying"), Kernel::Whole);
        let is_tuple = self.varying().count() > 1;
        // How many were taken so far of those that are given, that vary, and that are results.
        let mut taken = [self.markers().len(), 0, 0];
        let lent = self.signature.inputs.iter().map(|Input { declared, item, .. }| {
            let kind = usize::from(declared.param.varies) + 2 * usize::from(declared.param.is_out);
            let (nth, part) = (taken[kind], syn::Index::from(taken[kind]));
            taken[kind] += 1;
            match kind {
                0 if item.is_some() => quote!(#whole(&#given.#part)),
                0 => copied(declared, &quote!(#given.#part)),
                1 => {
                    let own = if is_tuple { quote!(#varying.#part) } else { quote!(*#varying) };
                    if item.is_some() { quote!(#whole(&#own)) } else { own }
                }
                _ => {
                    let (output, ty, value) = (Kernel::Output, &declared.ty, out(nth));
                    quote!(#output::<#ty>(#value))
                }
            }
        });
        let lent = lent.gather();
        quote!((#(#lent,)*))
    }

    fn tracks(&self, code: &TrackerCode, compiled: &Compiled<'_>) -> TokenStream {
        let (signature, generics, [given_type, _]) = (self.signature, self.generics(true), self.given());
        let ((generics, _, clause), name) = (generics.split_for_impl(), &signature.name);
        let varying_type = one_or_all(&self.varying().map(|(_, ty)| ty.clone()).gather());
        let [given, varying, nth, row, results, scratch, pass] =
            ["given", "varying", "nth", "row", "results", "scratch", "pass"].map(private);
        let (tracks, usize, u64) = (Kernel::Tracks, Kernel::Usize, Kernel::U64);
        let (len, item, pass_type, mem_type) = (Kernel::Len, Kernel::Item, Kernel::PassType, Kernel::Mem);
        let lengths = self.varying().enumerate().map(|(index, (input, _))| {
            let part = syn::Index::from(index);
            let own = if self.varying().count() > 1 { quote!(&#varying.#part) } else { quote!(#varying) };
            let of_row = quote!(if let __rt::Some(#row) = #row { return #len(&*#item(#own, #row)); });
            let of_row = input.declared.param.shape.is_matrix().then_some(of_row);
            quote!(if #nth == #part { #of_row return #len(#own); })
        });
        let (unknown, known) = (self.lent(&|_| quote!(0)), self.lent(&|nth| quote!(#results[#nth])));
        let (run, list, words) =
            (signature.hidden("run"), signature.hidden("list"), compiled.all_words(signature));
        let (apply, job, any_words, price) =
            (Kernel::DriveJob, Kernel::Job, Kernel::AnyWords, Kernel::DrivePenalty);
        let evaluate = code
            .results
            .as_ref()
            .map(|_| signature.hidden("results"))
            .map(|run| quote!(#apply(#unknown, #run, #any_words, #job::Eval(#results), #scratch)?;));
        let (own_pass, own_words, larger) =
            (signature.hidden("pass"), signature.hidden("pass_size"), Kernel::Larger);
        let both = quote!(#given: &#given_type, #varying: &#varying_type);
        quote! {
            impl #generics #tracks<#given_type, #varying_type> for #name #clause {
                #[inline(always)]
                fn length(#varying: &#varying_type, #nth: #usize, #row: __rt::Option<#usize>) -> #usize {
                    #(#lengths)*
                    0
                }

                #[inline(always)]
                fn pass(#both, #pass: &impl #pass_type, #SCRATCH: #mem_type<'_>) {
                    #own_pass(#unknown, #pass, #SCRATCH);
                }

                #[inline]
                fn afresh(#both, #results: &mut [__rt::i128], #scratch: &mut __rt::Scratch<'_>)
                    -> __rt::Result<#u64, __rt::Failure>
                {
                    #evaluate
                    #price(#known, #run, #list, #words, #scratch)
                }

                #[inline]
                fn scratch_words(#both) -> #usize {
                    #larger(#words(#unknown), #own_words(#unknown))
                }
            }
        }
    }
}
