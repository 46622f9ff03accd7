//! `f::monitor`.

use proc_macro2::TokenStream;
use quote::quote;

use super::signature::Input;
use super::{Signature, private};
use crate::plan::{MonitorPlan, Name, REGISTERS};

pub fn monitor(plan: &MonitorPlan, signature: &Signature<'_>) -> Option<TokenStream> {
    let MonitorPlan { window: size, registers, states, step, finish, .. } = plan;
    let Signature { visibility, runtime, inputs, .. } = signature;
    let (stream, window, results) = (&inputs[plan.stream], private("window"), private("results"));
    let item = stream.item.as_ref()?;
    let is_given = |input: &Input<'_>| !input.declared.param.is_out && input.name != stream.name;
    let given: Vec<_> = inputs.iter().filter(|input| is_given(input)).map(|input| &input.name).collect();
    let bindings = inputs.iter().enumerate().map(|(nth, input @ Input { name, ty, .. })| {
        let param = Name::Param(nth);
        match input.item {
            _ if nth == plan.stream => quote!(let #param = #window.items();),
            _ if !is_given(input) => quote!(let #param: #ty = __rt::report::output(0);),
            Some(_) => quote!(let #param = __rt::access::whole(#name);),
            None => quote!(let #param = *#name;),
        }
    });
    let (import, cx, mem, report) = (signature.import(), Name::Cx, Name::Mem, Name::Report);
    let prelude = quote!(let #cx = #mem.cx(); #(#bindings)*);
    let (output, value) = signature.output(&results).unwrap_or((quote!(()), quote!(())));
    let head = signature
        .head(signature.parameters(is_given), quote!(impl #runtime::Monitor<#item, Output = #output>));
    let counters = plan.counters.iter().map(|(name, register)| quote!((#name, #register)));
    let (outs, documentation) = (
        signature.outs().len(),
        format!("A monitor that takes `{}` item by item.", stream.declared.param.name),
    );
    Some(quote! {
        #[doc = #documentation]
        #[inline]
        #[must_use]
        #visibility fn monitor #head {
            #import
            __rt::monitor::new::<_, #item, _, #size, #registers, #outs>(
                (#(#given,)*),
                &__rt::monitor::Names { states: &[#(#states),*], counters: &[#(#counters),*] },
                |(#(#given,)*), #window, #REGISTERS, mut #mem| { #prelude #step },
                |(#(#given,)*), #window, #REGISTERS, mut #report, mut #mem| { #prelude #finish },
                |#results| #value,
            )
        }
    })
}
