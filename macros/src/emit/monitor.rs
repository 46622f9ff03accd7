//! `f::monitor`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse_quote;

use super::code::{CONTEXT, SCRATCH, inside, private};
use super::signature::{Input, Signature};
use super::sites::quote_here;
use crate::lower::{Code, MonitorCode, Name};
use crate::model::Gather;
use crate::plan::{Kernel, Receiver};
use crate::rewrite::monitor::Obstacle;

pub fn monitor(monitor: &Result<MonitorCode, Obstacle>, signature: &Signature<'_>) -> TokenStream {
    match monitor {
        Ok(monitor) => present(monitor, signature).unwrap_or_else(|| absent(Obstacle::NoStream, signature)),
        Err(obstacle) => absent(*obstacle, signature),
    }
}

/// A function that cannot be called, with a bound whose error says why.
fn absent(obstacle: Obstacle, signature: &Signature<'_>) -> TokenStream {
    let need = match obstacle {
        Obstacle::NoAutomaton => Kernel::NeedsAutomaton,
        Obstacle::Nested => Kernel::NeedsTopLevel,
        Obstacle::NoStream => Kernel::NeedsOneStream,
        Obstacle::Arrays => Kernel::NeedsPlainCounters,
        Obstacle::FarRead => Kernel::NeedsShortReach,
        Obstacle::ReadsResult => Kernel::NeedsNoResult,
        Obstacle::Scratch => Kernel::NeedsNoScratch,
        Obstacle::WholeStream => Kernel::NeedsRunningTotals,
    };
    let visibility = &signature.visibility;
    // It takes what a monitor would, all but one stream, so that a call gets no second error.
    let given = signature.inputs.iter().filter(|input| !input.declared.param.is_out).skip(1);
    let parameters = given.map(|_| quote!(_: impl ::core::marker::Sized));
    quote_here!(#[doc(hidden)] #visibility fn monitor(#(#parameters),*) where for<'a> Self: #need<'a> {})
}

fn present(monitor: &MonitorCode, signature: &Signature<'_>) -> Option<TokenStream> {
    let MonitorCode { window: size, registers: count, states, step, finish, .. } = monitor;
    let Signature { visibility, inputs, .. } = signature;
    let (stream, window, results) = (&inputs[monitor.stream], private("window"), private("results"));
    let item = stream.item.as_ref()?;
    let is_given = |input: &Input<'_>| !input.declared.param.is_out && !std::ptr::eq(input, stream);
    let given: Vec<_> = inputs.iter().filter(|input| is_given(input)).map(|input| &input.name).gather();
    let (whole, output, context) = (Kernel::Whole, Kernel::Output, Kernel::ContextOfScratch.code([]));
    let prelude = |body: &Code| {
        let read = inputs.iter().enumerate().filter(|(nth, _)| body.mentions(Name::Param(*nth)));
        let bindings = read.map(|(nth, input @ Input { name, ty, .. })| {
            let param = Name::Param(nth);
            match input.item {
                _ if nth == monitor.stream => quote!(let #param = #window.items();),
                _ if !is_given(input) => quote!(let #param: #ty = #output(0);),
                Some(_) => quote!(let #param = #whole(#name);),
                None => quote!(let #param = #name;),
            }
        });
        quote!(let #CONTEXT = #context; #(#bindings)*)
    };
    let (before_step, before_finish) = (prelude(step), prelude(finish));
    let (step, finish) = (inside(step), inside(finish));
    let (ty, value) = signature.output(&results).unwrap_or((quote!(()), quote!(())));
    let counters = monitor.counters.iter().map(|(name, register)| quote!((#name, #register)));
    let (outs, documentation) = (
        signature.outs().len(),
        format!("A monitor that takes `{}` item by item.", stream.declared.param.name),
    );
    let (new, names, registers, reporter) =
        (Kernel::Monitor, Kernel::MonitorNames, Name::Service(Receiver::Registers), Name::Reporter);
    let inline = signature.inline();
    // The type names the slices. The other arguments are `Copy`, and its closures hold them.
    let (mut generics, mut parameters) = (signature.generics.clone(), TokenStream::new());
    let (mut slices, mut types) = (Vec::new(), Vec::new());
    for Input { name, ty, bound, .. } in inputs.iter().filter(|input| is_given(input)) {
        let own = format_ident!("Given{}", slices.len()).into_token_stream();
        parameters.extend(if bound.is_some() { quote!(#name: #own,) } else { quote!(#name: #ty,) });
        if let Some(bound) = bound {
            generics.params.push(parse_quote!(#own: #bound));
            slices.push(name);
            types.push(own);
        }
    }
    let (generics, _, clause) = generics.split_for_impl();
    let (watch, stepping, finishing) = (Kernel::MonitorType, Kernel::MonitorStep, Kernel::MonitorFinish);
    let (held, sizes) = (quote!((#(#types,)*), #item), quote!(#size, #count));
    let own_type = quote!(#watch<#held, impl #stepping<#held, #sizes>, impl #finishing<#held, #sizes>, #ty, #sizes, #outs>);
    // A type parameter for a slice would break `f::monitor::<T>(..)`, and without one its type has no name.
    let is_apart = !signature.generic_names().is_empty() && !slices.is_empty();
    let name = if is_apart { quote!(clonable_monitor) } else { quote!(monitor) };
    let plain = is_apart.then(|| {
        let head =
            signature.head(signature.parameters(is_given), quote!(impl __rt::Monitor<#item, Output = #ty>));
        let declared = signature.generic_names();
        let inferred = slices.iter().map(|_| quote!(_));
        quote! {
            #[doc = #documentation]
            #inline
            #[must_use]
            #visibility fn monitor #head { Self::#name::<#(#declared,)* #(#inferred),*>(#(#given),*) }
        }
    });
    Some(quote! {
        #plain

        #[doc = #documentation]
        #[doc = "It is `Clone` if the items and the arguments are."]
        #inline
        #[must_use]
        #visibility fn #name #generics(#parameters) -> #own_type #clause {
            #new::<_, #item, _, _, _, #size, #count, #outs>(
                (#(#slices,)*),
                &#names(&[#(#states),*], &[#(#counters),*]),
                move |(#(#slices,)*), #window, #registers, mut #SCRATCH| { #before_step #step },
                move |(#(#slices,)*), #window, #registers, #reporter, mut #SCRATCH| { #before_finish #finish },
                |#results| #value,
            )
        }
    })
}
