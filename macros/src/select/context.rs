//! All that a rule may ask beside its expression.

use super::scopes::Scopes;
use crate::analysis::shapes::Streams;
use crate::analysis::{Facts, Sizes, written_span};
use crate::model::{Binder, CallCost, Expr, Param, Var, Verbatim};

/// A loop of up to so many written iterations is faster than an index or a vector scan.
const SHORT: i128 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Planned,
    /// With only the rules of the first release, for a program that would not compile with the later ones.
    FirstRelease,
    Literal,
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub params: &'a [Param],
    pub call_costs: &'a [(Verbatim, CallCost)],
    pub facts: &'a Facts,
    pub reading: Reading,
    pub scopes: &'a Scopes,
    /// The form's clauses, for an operator that serves several in one pass.
    pub clauses: &'a [Expr],
    /// Whether an explanation will want the position that the expression, an `Any`, finds.
    pub wants_witness: bool,
    /// Whether the plan runs only after a failure.
    pub is_cold: bool,
    /// As [`Description::is_limited`](crate::model::Description::is_limited).
    pub is_limited: bool,
}

impl Context<'_> {
    /// The facts, unless the reading is literal.
    pub fn facts_for_shapes(&self) -> Option<&Facts> {
        (self.reading != Reading::Literal).then_some(self.facts)
    }

    /// The variables in scope, outermost first.
    pub fn variables(&self) -> Vec<Var> {
        self.scopes.variables()
    }

    /// Whether a loop has a written length of up to `most`. Any written length was short to the first release.
    pub fn is_within(&self, over: &Binder, most: i128) -> bool {
        written_span(over).is_some_and(|span| span <= most || self.reading == Reading::FirstRelease)
    }

    pub fn is_short(&self, over: &Binder) -> bool {
        self.is_within(over, SHORT)
    }

    /// Whether a loop around would repeat work that depends only on `input`. If none would, an index is not worth
    /// building.
    pub fn is_repeated(&self, input: &Expr) -> bool {
        self.scopes.loops_inside(self.scopes.home(input, self.facts)).any(|over| !self.is_short(over))
    }

    /// Whether the sizes of the arguments bound `size`.
    pub fn is_bounded(&self, size: &Expr) -> bool {
        Sizes::new(self.params, self.facts).bound(size).is_some()
    }

    pub fn streams(&self, over: &Binder, terms: &[Expr]) -> Option<Streams> {
        let streams = Streams::of(over, terms, self.facts, self.params)?;
        (!terms.iter().any(|term| self.facts.may_be_too_long(term))).then_some(streams)
    }
}
