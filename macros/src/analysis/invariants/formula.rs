//! A formula of the report, with its preconditions.

use super::term::Term;
use super::vocabulary::GraphQuantity;
use crate::analysis::Class;

/// One numbered formula. A proposition is a group of them, each for its own graph classes.
#[derive(Debug)]
pub(crate) struct Formula {
    pub(crate) proposition: u16,
    /// What follows `3.` in the report's number for it.
    pub(crate) number: u16,
    pub(crate) is_corrected: bool,
    /// The formula as written, with its preconditions.
    pub(crate) text: String,
    /// The same, with only the preconditions on figures.
    pub(super) unclassed: String,
    /// The graph must be in one class of each list.
    pub(crate) classes: Vec<Vec<Class>>,
    /// Preconditions on figures are its premise.
    pub(crate) claim: Term<GraphQuantity>,
    /// The figures in the claim.
    pub(crate) figures: Vec<GraphQuantity>,
}

impl Formula {
    pub(super) fn graph_count(&self) -> usize {
        1 + self.figures.iter().map(|figure| figure.graph).max().unwrap_or(0)
    }

    pub(super) fn applies_to(&self, classes: &[Class]) -> bool {
        self.classes.iter().all(|choices| choices.iter().any(|class| classes.contains(class)))
    }

    /// The number of preconditions. An equivalence is symmetric, so it counts for two.
    pub(super) fn specificity(&self) -> usize {
        self.classes.len() + usize::from(self.classes.iter().any(|choices| choices == &[Class::Equivalence]))
    }
}
