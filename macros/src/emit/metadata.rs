//! What a declaration says about itself: its constants and its documentation.

use proc_macro2::TokenStream;
use quote::quote;

use super::admits;
use super::callees::cost_rank;
use super::code::optional;
use super::compiled::{Compiled, Tracked};
use super::signature::Signature;
use crate::model::{Form, Gather, Mapped, PushAll};
use crate::plan::{Cost, Kernel};
use crate::syntax::Argument;

impl Compiled<'_> {
    fn plan_text(&self) -> String {
        self.plan_text_at(self.summary.cost)
    }

    /// A constant text that tells of the cost, which may depend on whether a callee is a constraint.
    fn by_cost(&self, text: impl Fn(Cost) -> String) -> TokenStream {
        let plain = text(self.summary.cost);
        let Some((paths, cost)) = &self.summary.with_constraints else { return quote!(#plain) };
        let (ranks, dearer) = (paths.iter().map(cost_rank), text(*cost));
        quote!(const { if #((#ranks) > 0)||* { #dearer } else { #plain } })
    }

    fn plan_text_at(&self, cost: Cost) -> String {
        let algorithms = if self.summary.algorithms.is_empty() {
            "direct".to_owned()
        } else {
            self.summary.algorithms.join(", ")
        };
        let forms = &self.description.forms;
        let form = if forms.len() > 1 {
            format!(", from the form `{}`", forms[self.summary.form].name)
        } else {
            String::new()
        };
        format!("O({cost}): {algorithms}{form}")
    }

    fn restrictions(&self) -> Vec<&str> {
        let mut sources: Vec<&str> = self.description.requires.mapped(|clause| clause.source.as_str());
        sources.dedup();
        sources
    }
}

/// What follows the user's own documentation of the function.
pub fn function_documentation(compiled: &Compiled<'_>) -> String {
    let mut lines = Vec::new();
    let mut section = |title: &str, body: Vec<String>| {
        if !body.is_empty() {
            lines.push_all([String::new(), format!(" # {title}"), String::new()].into_iter().chain(body));
        }
    };
    section("Restrictions", compiled.restrictions().mapped(|source| format!(" - `{source}`")));
    let name = &compiled.description.name;
    section(
        "Plan",
        vec![format!(
            " {}. The type `{name}` shows it as a tree, and has `holds`, `check` and the rest.",
            compiled.plan_text()
        )],
    );
    let varying = compiled.description.params.iter().filter(|param| param.varies);
    let varying = varying.map(|param| format!("`{}`", param.name)).gather();
    let tracker = compiled.tracker.iter().map(|Tracked { cost, .. }| {
        format!(
            " `{name}::track` prices changes to {}. Apart from any calls, an update is {cost}.",
            varying.join(" and ")
        )
    });
    section("Tracker", tracker.gather());
    format!("{}\n", lines.join("\n"))
}

pub fn type_documentation(compiled: &Compiled<'_>) -> String {
    format!(
        "The checker of the constraint `{}`.\n\n# Plan\n\n{}.\n\n```text\n{}```",
        compiled.description.name,
        compiled.plan_text(),
        compiled.summary.tree
    )
}

pub fn constants(compiled: &Compiled<'_>, signature: &Signature<'_>) -> TokenStream {
    let (visibility, tree) = (&signature.visibility, &compiled.summary.tree);
    let (declaration, raw) = (Kernel::Declaration, Kernel::RawDeclaration);
    let (name, plan, cost) = (
        &compiled.description.name,
        compiled.by_cost(|cost| compiled.plan_text_at(cost)),
        compiled.by_cost(|cost| cost.to_string()),
    );
    let about = &compiled.header.about;
    let (meaning, synonyms, keywords, see_also) =
        (&about.meaning, &about.synonyms, &about.keywords, &about.see_also);
    let (example, restrictions) = (optional(about.example.as_ref()), compiled.restrictions());
    let parameters = compiled.header.arguments.iter().map(|Argument { param, type_text, .. }| {
        let (name, is_out) = (&param.name, param.is_out);
        quote!((#name, #type_text, #is_out))
    });
    let forms = compiled.description.forms.iter().map(
        |Form { name, source, generators, characteristics, has_automaton, .. }| {
            quote!((#name, #source, &[#(#generators),*], &[#(#characteristics),*], #has_automaton))
        },
    );
    let (graphs, invariants) =
        (admits::graph_table(&compiled.analysis), admits::invariant_table(&compiled.analysis));
    quote! {
        #[doc = "The algorithms and their cost, in words."]
        #visibility const PLAN: &'static __rt::str = #plan;

        #[doc = "What the declaration says about itself."]
        #visibility const DECLARATION: __rt::Declaration = #declaration(&#raw {
            texts: [#name, #meaning, Self::PLAN, #cost, #tree, #graphs, #invariants],
            lists: [&[#(#synonyms),*], &[#(#keywords),*], &[#(#see_also),*], &[#(#restrictions),*]],
            example: #example,
            parameters: &[#(#parameters),*],
            forms: &[#(#forms),*],
        });
    }
}
