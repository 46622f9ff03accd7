//! Graph invariants: what a description implies about its results, whatever the values.
//!
//! `database` holds the report's propositions and selects those that fit a graph. `reading` turns the
//! clauses of a description into facts of the same kind, and `elimination` turns both into a test.

mod bounds;
mod database;
mod elimination;
mod formula;
mod notation;
mod reading;
mod term;
#[cfg(test)]
mod tests;
mod vocabulary;
mod wording;

pub(crate) use elimination::{Input, Test};
pub(crate) use formula::Formula;
pub(crate) use term::{Operator, Term};

use crate::analysis::{Class, Facts};
use crate::model::{Description, Gather, Mapped, PushAll, sort_few};
use reading::Reading;
use vocabulary::{GraphQuantity, Quantity};

/// What the graphs of a description imply.
pub(crate) struct Analysis {
    pub(crate) graphs: Vec<ClassifiedGraph>,
    pub(crate) invariants: Vec<Invariant>,
    pub(crate) test: Test,
}

pub(crate) struct ClassifiedGraph {
    pub(crate) name: String,
    pub(crate) form: String,
    pub(crate) source: String,
    pub(crate) classes: Vec<Class>,
}

/// A formula, applied to one graph or to two.
pub(crate) struct Invariant {
    pub(crate) formula: &'static Formula,
    /// Indices into [`Analysis::graphs`].
    pub(crate) graphs: Vec<usize>,
    /// The claim in the description's own names.
    pub(crate) restated: String,
}

pub(crate) fn analyse(description: &Description) -> Analysis {
    let mut reading = Reading::of(description);
    let mut facts = Facts::default();
    if !reading.subjects.is_empty() {
        description.requires.iter().for_each(|clause| facts.assume(&clause.condition));
    }
    let own: Vec<_> = reading.subjects.mapped(|subject| subject.graph.classes(&facts));
    let pairs = partitions(&reading, &own);
    let mut classes = own;
    let mut quantities: Vec<_> = reading.subjects.mapped(|subject| subject.quantities.clone());
    for (pair, shared) in &pairs {
        // The two graphs of a partition bound each other, so what is measured on one is of use on both.
        for (graph, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
            classes[graph].extend(shared);
            quantities[graph].extend(&reading.subjects[other].quantities);
        }
    }

    let mut selected = Vec::new();
    for (graph, quantities) in quantities.iter_mut().enumerate() {
        reading.describe_initial_graph(graph);
        quantities.push(Quantity::Nvertex);
        selected.push((vec![graph], database::select(&[quantities], &classes[graph])));
    }
    for (pair, shared) in &pairs {
        selected
            .push((pair.to_vec(), database::select(&pair.mapped(|graph| &quantities[graph][..]), shared)));
    }

    // The names come from the description's own equations, before the invariants add theirs.
    reading.solver.solve_equations();
    let mut invariants = Vec::new();
    for (graphs, formulas) in selected {
        for formula in formulas {
            let actual = |figure: GraphQuantity| GraphQuantity { graph: graphs[figure.graph], ..figure };
            let restated =
                wording::restate(formula, |figure| wording::own_name(description, &reading, actual(figure)));
            let fact = formula.claim.substitute(&mut |figure| reading.figure(actual(figure)));
            reading.solver.assume(fact);
            invariants.push(Invariant { formula, graphs: graphs.clone(), restated });
        }
    }
    let graphs = reading.subjects.into_iter().zip(classes).map(|(subject, mut classes)| {
        sort_few(&mut classes, |&class| class);
        classes.dedup();
        ClassifiedGraph {
            name: subject.name,
            source: subject.source.into(),
            form: subject.form.name.clone(),
            classes,
        }
    });
    Analysis { graphs: graphs.gather(), invariants, test: reading.solver.into_test() }
}

/// The pairs of graphs that share out an initial graph, each with the classes that both are in.
fn partitions(reading: &Reading<'_>, classes: &[Vec<Class>]) -> Vec<([usize; 2], Vec<Class>)> {
    let mut pairs = Vec::new();
    for (second, later) in reading.subjects.iter().enumerate() {
        for (first, earlier) in reading.subjects[..second].iter().enumerate() {
            let mut shared = earlier.graph.partitions_with(&later.graph);
            if !shared.is_empty() {
                shared
                    .push_all(classes[first].iter().filter(|class| classes[second].contains(class)).copied());
                pairs.push(([first, second], shared));
            }
        }
    }
    pairs
}
