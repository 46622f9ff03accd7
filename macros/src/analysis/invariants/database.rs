//! The propositions, and the choice among them that section 3.2.3 of the report prescribes.

use std::sync::LazyLock;

use super::formula::Formula;
use super::notation;
use super::vocabulary::{GraphQuantity, Quantity};
use crate::analysis::Class;
use crate::model::{Gather, PushAll};

/// Parsed once for all the declarations of a crate.
pub(super) static FORMULAS: LazyLock<Vec<Formula>> = LazyLock::new(|| {
    notation::parse(include_str!("propositions.txt")).expect("the database is tested to be well formed")
});

/// The most specific formulas of each proposition that relates only the given quantities: those of one
/// graph, or those of two that are both in `classes`.
pub(super) fn select(quantities: &[&[Quantity]], classes: &[Class]) -> Vec<&'static Formula> {
    let is_at_hand = |figure: &GraphQuantity| {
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
        let fitting: Vec<_> = group.iter().filter(fits).gather();
        let best = fitting.iter().map(|formula| formula.specificity()).max();
        selected.push_all(fitting.into_iter().filter(|formula| Some(formula.specificity()) == best));
    }
    selected
}
