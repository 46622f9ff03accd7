//! The cost of a callee, which is known only once its path is resolved.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::code::with_callee;
use crate::model::Verbatim;
use crate::plan::Kernel;

const WARNING: &str = "with the cost that this constraint states in its `PLAN`, the clause exceeds `at_most`; \
    write its condition in place, or raise `at_most`";

/// What a function may cost, if it is a constraint, for its caller to keep to `at_most`.
#[derive(Debug)]
pub struct Allowance {
    pub path: Verbatim,
    /// As the runtime's `cost_rank` gives it.
    pub most: u8,
    /// The error if it costs more. Without one that gets a warning, since the first release accepted it.
    pub error: Option<String>,
}

/// A constant that is 0 for an ordinary function, and ranks the cost of a constraint.
pub fn cost_rank(path: &Verbatim) -> TokenStream {
    let rank = Kernel::CostRank;
    with_callee(path, TokenStream::new(), quote!(#rank(__callee::DECLARATION.cost())))
}

/// An item that holds a callee to its allowance.
pub fn within_allowance(Allowance { path, most, error }: &Allowance, runtime: &syn::Path) -> TokenStream {
    let (span, rank) = (path.tokens.span(), cost_rank(path));
    let (probe, is_dearer) = (Ident::new("_AT_MOST", span), quote!(__IS_DEARER));
    let check = match error {
        Some(message) => quote_spanned!(span=> ::core::assert!(!#is_dearer, #message)),
        None => quote! {
            struct _Callee<const IS_DEARER: __rt::bool>;
            impl _Callee<false> {
                const _AT_MOST: () = ();
            }
            impl _Callee<true> {
                #[deprecated = #WARNING]
                const _AT_MOST: () = ();
            }
            _Callee::<#is_dearer>::#probe
        },
    };
    quote! {
        const _: () = {
            use #runtime::__private as __rt;
            const #is_dearer: __rt::bool = (#rank) > #most;
            #check
        };
    }
}
