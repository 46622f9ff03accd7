//! `UPDATE_PLAN` and `update_at_most`, with what is known only once the path of a callee is resolved.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::code::with_callee;
use super::compiled::{Tracked, TrackedCall};
use super::signature::Signature;
use crate::model::Gather;
use crate::plan::{Kernel, NestedCall, UpdateCost};

/// Room in the text for a cost, whatever the callees make it.
const LONGEST_COST: usize = 64;

/// The constants of the declaration's type, and the items that hold its calls to the limit.
pub fn update_plan(tracked: &Tracked, signature: &Signature<'_>) -> (TokenStream, TokenStream) {
    let Signature { visibility, name, .. } = signature;
    let (own, stated_type, text) = (stated(&tracked.cost, tracked.shape), Kernel::Stated, Kernel::StatedText);
    let (costs, plan) =
        (tracked.calls.iter().map(|it| cost_of(&it.call)), tracked.plan(&tracked.cost, &tracked.parts));
    let plan = if tracked.calls.is_empty() {
        quote!(#plan)
    } else {
        let of_calls = tracked.calls.iter().map(|TrackedCall { call, parts: [nested, again], .. }| {
            let (callee, shape) = (of_callee(call), call.shape);
            quote!(if (#callee).takes(#shape) { #nested } else { #again })
        });
        let room = tracked.calls.iter().map(|call| call.parts.join(", ").len()).sum::<usize>()
            + plan.len()
            + LONGEST_COST;
        let (parts, others) = (&tracked.parts, &tracked.on_other_types);
        quote!({
            const __TEXT: &#text<#room> = &#text::new(#name::__UPDATE, &[#(#parts,)* #(#of_calls),*], #others);
            __TEXT.as_str()
        })
    };
    let constants = quote! {
        #[doc = "What an update of a tracker costs, and its operators, in words."]
        #visibility const UPDATE_PLAN: &'static __rt::str = #plan;

        #[doc(hidden)]
        #visibility const __UPDATE: #stated_type = #own #(.and(#costs))*;
    };
    let limits = tracked.calls.iter().filter_map(|TrackedCall { call, limit, .. }| {
        let (most, error) = limit.as_ref()?;
        let (cost, most, message) = (cost_of(call), most.to_string(), error.to_string());
        let check = quote_spanned!(error.span()=> ::core::assert!(__IS_WITHIN, #message));
        Some(quote!(const _: () = { const __IS_WITHIN: __rt::bool = #cost.is_within(#most); #check };))
    });
    let limits = limits.gather();
    (constants, quote!(#(#limits)*))
}

fn stated(cost: &UpdateCost, shape: u64) -> TokenStream {
    let (stated, order, is_touching) = (Kernel::Stated, cost.order.to_string(), cost.is_touching);
    quote!(#stated::new(#shape, #order, #is_touching))
}

fn of_callee(call: &NestedCall) -> TokenStream {
    with_callee(&call.path, TokenStream::new(), quote!(__callee::__UPDATE))
}

fn cost_of(call: &NestedCall) -> TokenStream {
    let (otherwise, callee, is_touching) =
        (stated(&call.otherwise, call.shape), of_callee(call), call.is_touching);
    quote!(#otherwise.unless_tracked(#callee, #is_touching))
}
