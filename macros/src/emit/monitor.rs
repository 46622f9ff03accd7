//! `f::monitor`.

use proc_macro2::TokenStream;
use quote::quote;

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
                None => quote!(let #param = *#name;),
            }
        });
        quote!(let #CONTEXT = #context; #(#bindings)*)
    };
    let (before_step, before_finish) = (prelude(step), prelude(finish));
    let (step, finish) = (inside(step), inside(finish));
    let (ty, value) = signature.output(&results).unwrap_or((quote!(()), quote!(())));
    let head =
        signature.head(signature.parameters(is_given), quote!(impl __rt::Monitor<#item, Output = #ty>));
    let counters = monitor.counters.iter().map(|(name, register)| quote!((#name, #register)));
    let (outs, documentation) = (
        signature.outs().len(),
        format!("A monitor that takes `{}` item by item.", stream.declared.param.name),
    );
    let (new, names, registers, reporter) =
        (Kernel::Monitor, Kernel::MonitorNames, Name::Service(Receiver::Registers), Name::Reporter);
    let inline = signature.inline();
    Some(quote! {
        #[doc = #documentation]
        #inline
        #[must_use]
        #visibility fn monitor #head {
            #new::<_, #item, _, #size, #count, #outs>(
                (#(#given,)*),
                &#names(&[#(#states),*], &[#(#counters),*]),
                |(#(#given,)*), #window, #registers, mut #SCRATCH| { #before_step #step },
                |(#(#given,)*), #window, #registers, #reporter, mut #SCRATCH| { #before_finish #finish },
                |#results| #value,
            )
        }
    })
}
