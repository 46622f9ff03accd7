//! What a declaration says about itself: its constants and its documentation.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::optional;
use super::{Compiled, Signature, admits};
use crate::model::Form;
use crate::syntax::Argument;

impl Compiled<'_> {
    fn plan_text(&self) -> String {
        let algorithms = if self.plan.algorithms.is_empty() {
            "direct".to_owned()
        } else {
            self.plan.algorithms.join(", ")
        };
        let forms = &self.description.forms;
        let form = if forms.len() > 1 {
            format!(", from the form `{}`", forms[self.chosen].name)
        } else {
            String::new()
        };
        format!("O({}): {algorithms}{form}", self.plan.cost)
    }

    fn restrictions(&self) -> Vec<&str> {
        let mut sources: Vec<&str> =
            self.description.requires.iter().map(|clause| clause.source.as_str()).collect();
        sources.dedup();
        sources
    }
}

/// What follows the user's own documentation of the function.
pub fn function_documentation(compiled: &Compiled<'_>) -> Vec<String> {
    let mut lines = Vec::new();
    let mut section = |title: &str, body: Vec<String>| {
        if !body.is_empty() {
            lines.extend([String::new(), format!(" # {title}"), String::new()].into_iter().chain(body));
        }
    };
    section("Restrictions", compiled.restrictions().iter().map(|source| format!(" - `{source}`")).collect());
    let name = &compiled.description.name;
    section(
        "Plan",
        vec![format!(" {}. The type `{name}` has `holds`, `check` and the rest.", compiled.plan_text())],
    );
    lines
}

pub fn type_documentation(compiled: &Compiled<'_>) -> String {
    format!(
        "The checker of the constraint `{}`.\n\nPlan: {}.",
        compiled.description.name,
        compiled.plan_text()
    )
}

pub fn constants(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (runtime, visibility, import) = (signature.runtime, &signature.visibility, signature.import());
    let (name, plan, cost) =
        (&compiled.description.name, compiled.plan_text(), compiled.plan.cost.to_string());
    let about = &compiled.header.about;
    let (meaning, synonyms, keywords, see_also) =
        (&about.meaning, &about.synonyms, &about.keywords, &about.see_also);
    let (example, restrictions) = (optional(about.example.as_ref()), compiled.restrictions());
    let parameters = compiled.header.arguments.iter().map(|Argument { param, type_text, .. }| {
        let (name, is_out) = (&param.name, param.is_out);
        quote!(__rt::metadata::RawParameter { name: #name, rust_type: #type_text, is_out: #is_out })
    });
    let forms = compiled.description.forms.iter().map(
        |Form { name, source, generators, characteristics, has_automaton, .. }| {
            quote!(__rt::metadata::RawForm {
                name: #name,
                source: #source,
                generators: &[#(#generators),*],
                characteristics: &[#(#characteristics),*],
                has_automaton: #has_automaton,
            })
        },
    );
    let (graphs, invariants) =
        (admits::graph_table(&compiled.analysis), admits::invariant_table(&compiled.analysis));
    quote! {
        /// The chosen algorithms and their cost, for people to read.
        #visibility const PLAN: &'static ::core::primitive::str = #plan;

        /// What the declaration says about itself.
        #visibility const DECLARATION: #runtime::Declaration = {
            #import
            __rt::metadata::declaration(&__rt::metadata::RawDeclaration {
                name: #name,
                meaning: #meaning,
                synonyms: &[#(#synonyms),*],
                keywords: &[#(#keywords),*],
                see_also: &[#(#see_also),*],
                example: #example,
                restrictions: &[#(#restrictions),*],
                plan: Self::PLAN,
                cost: #cost,
                parameters: &[#(#parameters),*],
                forms: &[#(#forms),*],
                graphs: #graphs,
                invariants: #invariants,
            })
        };
    }
}
