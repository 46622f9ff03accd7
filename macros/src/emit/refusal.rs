//! The error for a value that a limit on the cost needs to be an integer. Only the compiler finds out that it is none.

use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::Kernel;

#[derive(Default)]
pub struct Refusal {
    /// The option that other types would not meet.
    pub limit: &'static str,
    /// What the clauses would cost. Without any, no type is refused.
    pub reasons: Vec<String>,
}

/// Items whose method is found before the runtime's own.
pub fn refusal(Refusal { limit, reasons }: &Refusal) -> Option<TokenStream> {
    let message = format!("`{limit}` is met here only on integers, and this is of type `{{Self}}`");
    let (no_integer, lit, method) =
        (Kernel::NoInteger, Kernel::Lit, super::code::method(Kernel::TakenInteger));
    let notes = reasons.iter().map(|reason| reason.replace('{', "{{").replace('}', "}}"));
    (!reasons.is_empty()).then(|| {
        quote! {
            #[diagnostic::on_unimplemented(
                message = #message,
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
