//! All that the earlier stages have made of a declaration.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::signature::Signature;
use crate::analysis::invariants::Analysis;
use crate::lower::{Artwork, Code, MonitorCode, ScratchCode, TrackerCode};
use crate::model::{Description, Verbatim};
use crate::plan::{Cost, Kernel, NestedCall, UpdateCost};
use crate::rewrite::monitor::Obstacle;
use crate::syntax::Header;

pub struct Compiled<'a> {
    pub header: &'a Header,
    pub description: &'a Description,
    /// Whether its values may be of any type.
    pub is_open: bool,
    /// Why `at_most` is not met on other types than integers, if it is not.
    pub refusal: &'a super::Refusal,
    pub summary: PlanText,
    pub verdict: Code,
    /// Whether a verdict needs scratch. An explanation may need some even if it does not.
    pub needs_scratch: bool,
    pub scratch: Option<ScratchCode>,
    /// A slower verdict for a caller without scratch, if the first release needed none.
    pub scratchless: Option<Code>,
    /// The walk over all violations, and the scratch that it needs.
    pub walk: Code,
    pub walk_scratch: Option<ScratchCode>,
    /// With a `#[varies]` argument.
    pub tracker: Option<Tracked>,
    pub analysis: Analysis,
    pub monitor: Result<MonitorCode, Obstacle>,
    /// With the `forms` feature: every reading of every form.
    pub variants: Vec<Variant>,
    /// With the `draw` feature.
    pub artwork: Option<Artwork>,
}

pub struct Tracked {
    pub code: TrackerCode,
    /// What `UPDATE_PLAN` says apart from the calls: the cost, its parts, and the cost on other types.
    pub cost: UpdateCost,
    pub parts: Vec<String>,
    pub on_other_types: String,
    /// As a [`NestedCall`] has it, or 0 if no caller is to use this tracker.
    pub shape: u64,
    pub calls: Vec<TrackedCall>,
}

pub struct TrackedCall {
    pub call: NestedCall,
    /// Its part of `UPDATE_PLAN` with the callee's tracker, and without.
    pub parts: [String; 2],
    /// `update_at_most`, and the error beyond it.
    pub limit: Option<(Cost, syn::Error)>,
}

impl Tracked {
    /// `UPDATE_PLAN`, given its cost and all its parts.
    pub fn plan(&self, cost: &UpdateCost, parts: &[String]) -> String {
        let parts = if parts.is_empty() { "the changed items".to_owned() } else { parts.join(", ") };
        format!("{cost}: {parts}{}", self.on_other_types)
    }
}

/// The plan, for people to read.
pub struct PlanText {
    pub form: usize,
    pub cost: Cost,
    /// The cost if any of these functions is a constraint, which reads all of a table that it is given.
    pub with_constraints: Option<(Vec<Verbatim>, Cost)>,
    pub algorithms: Vec<String>,
    pub tree: String,
}

/// One reading of one form, for tests to run against the others.
pub struct Variant {
    pub name: String,
    /// `None` for the one that the checker itself uses.
    pub body: Option<Code>,
}

impl Compiled<'_> {
    /// The function that gives the words which suffice for the arguments.
    pub(super) fn words(&self, signature: &Signature<'_>) -> TokenStream {
        if self.scratch.is_some() { signature.hidden("size") } else { Kernel::NoWords.into_token_stream() }
    }

    /// The same for every service.
    pub(super) fn all_words(&self, signature: &Signature<'_>) -> TokenStream {
        if self.walk_scratch.is_some() { signature.hidden("list_size") } else { self.words(signature) }
    }
}
