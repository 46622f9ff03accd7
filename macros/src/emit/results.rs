//! `other::eval(..)` in a description.
//!
//! `other` may as well be a module with a function `eval`. Importing all its names tells which: a constraint that has
//! results brings a hidden variant, which hides the runtime's stand-in, and a module brings its function.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::lower::{Code, Name};
use crate::model::{Evaluation, Gather};
use crate::plan::{Kernel, Receiver};

pub fn variant() -> Ident {
    Ident::new("__Evaluated", Span::call_site())
}

/// The call, with the free scratch.
pub fn evaluation(evaluated: &Evaluation, arguments: &[Code]) -> TokenStream {
    let names = (0..arguments.len()).map(|nth| Ident::new(&format!("__a{nth}"), Span::mixed_site())).gather();
    let (given, function) =
        (Ident::new("__given", Span::mixed_site()), Ident::new("__function", Span::mixed_site()));
    let (bundle, mem, variant) = (Kernel::Bundle, Kernel::FreeScratch.code([]), variant());
    let Evaluation { function: eval, field, .. } = evaluated;
    let field = field.iter();
    let absent = quote!(fn #eval(#(#names: impl ::core::marker::Sized),*) {});
    let call = quote! {
        match #bundle((#(#arguments,)*), |(#(#names,)*)| #eval(#(#names),*)) {
            (#given, #function) => #variant.__eval(#given, #function, #mem)#(.#field)*,
        }
    };
    with_owner(evaluated, absent, call)
}

/// The words that the call needs for collections of up to so many items.
pub fn words(evaluated: &Evaluation, most: &Code) -> TokenStream {
    let variant = variant();
    with_owner(evaluated, TokenStream::new(), quote!(#variant.__eval_words(#most)))
}

fn with_owner(
    Evaluation { owner, .. }: &Evaluation,
    fallback: TokenStream,
    body: TokenStream,
) -> TokenStream {
    let (module, variant) = (Kernel::Module, variant());
    quote!({
        use #module as #variant;
        #fallback
        {
            use #owner::*;
            #body
        }
    })
}

/// The methods of that variant. `head` is that of `__eval`, whose last parameter is the scratch.
pub fn methods(
    visibility: &TokenStream,
    head: TokenStream,
    [lent, run, finish]: [TokenStream; 3],
    (outs, needs_scratch): (usize, bool),
) -> TokenStream {
    let (drive, outs, mem) =
        (Kernel::DriveWithin, Literal::usize_unsuffixed(outs), Name::Service(Receiver::Scratch));
    let (most, usize) = (Name::Largest, Kernel::Usize);
    let words = if needs_scratch { quote!(Self::__words(#most)) } else { 0_usize.into_token_stream() };
    quote! {
        #[doc(hidden)]
        #[inline]
        #visibility fn __eval #head { #drive::<_, _, #outs>(#lent, #run, #finish, #mem) }

        #[doc(hidden)]
        #[inline]
        #visibility fn __eval_words(self, #most: #usize) -> #usize { #words }
    }
}
