//! The error for a value that `at_most` needs to be an integer. Only the compiler finds out that it is none.

use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::Kernel;

/// Items whose method is found before the runtime's own. `reasons` say what the clauses would cost.
pub fn refusal(reasons: &[String]) -> Option<TokenStream> {
    let (no_integer, lit, method) =
        (Kernel::NoInteger, Kernel::Lit, super::code::method(Kernel::TakenInteger));
    let notes = reasons.iter().map(|reason| reason.replace('{', "{{").replace('}', "}}"));
    (!reasons.is_empty()).then(|| {
        quote! {
            #[diagnostic::on_unimplemented(
                message = "`at_most` is met here only on integers, and this is of type `{Self}`",
                label = "not an integer",
                #(note = #notes,)*
            )]
            trait __Integer {}

            #[diagnostic::do_not_recommend]
            impl __Integer for __rt::usize {}

            trait __AtMost: #no_integer {
                fn #method(self) -> #lit<0> where Self::Named: __Integer { #lit }
            }

            impl<__T: #no_integer> __AtMost for __T {}
        }
    })
}
