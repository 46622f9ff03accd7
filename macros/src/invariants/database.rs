//! The propositions, and the choice among them that section 3.2.3 of the report prescribes.

use std::sync::LazyLock;

use super::notation;
use super::term::Term;
use super::vocabulary::{Figure, Quantity};
use crate::model::Class;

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
    pub(crate) claim: Term<Figure>,
    /// The figures in the claim.
    pub(crate) figures: Vec<Figure>,
}

/// Parsed once for all the declarations of a crate.
pub(super) static FORMULAS: LazyLock<Vec<Formula>> = LazyLock::new(|| {
    notation::parse(include_str!("propositions.txt")).expect("the database is tested to be well formed")
});

impl Formula {
    pub(super) fn graph_count(&self) -> usize {
        1 + self.figures.iter().map(|figure| figure.graph).max().unwrap_or(0)
    }

    pub(super) fn applies_to(&self, classes: &[Class]) -> bool {
        self.classes.iter().all(|choices| choices.iter().any(|class| classes.contains(class)))
    }

    /// The number of preconditions. An equivalence is symmetric, so it counts for two.
    fn specificity(&self) -> usize {
        self.classes.len() + usize::from(self.classes.iter().any(|choices| choices == &[Class::Equivalence]))
    }
}

/// The most specific formulas of each proposition that relates only the given quantities: those of one
/// graph, or those of two that are both in `classes`.
pub(super) fn select(quantities: &[&[Quantity]], classes: &[Class]) -> Vec<&'static Formula> {
    let is_at_hand = |figure: &Figure| {
        figure.quantity == Quantity::NvertexInitial
            || quantities.get(figure.graph).is_some_and(|known| known.contains(&figure.quantity))
    };
    let fits = |formula: &&Formula| {
        formula.figures.iter().all(is_at_hand)
            && formula.graph_count() == quantities.len()
            && formula.applies_to(classes)
    };
    let mut selected = Vec::new();
    for group in FORMULAS.chunk_by(|a, b| a.proposition == b.proposition) {
        let fitting: Vec<_> = group.iter().filter(fits).collect();
        let best = fitting.iter().map(|formula| formula.specificity()).max();
        selected.extend(fitting.into_iter().filter(|formula| Some(formula.specificity()) == best));
    }
    selected
}
