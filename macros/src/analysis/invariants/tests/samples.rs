//! The graphs on which the propositions are tried.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::digraph::{Digraph, GENERATORS, Quantities, generates};
use crate::analysis::Class;
use crate::analysis::invariants::Formula;
use crate::analysis::invariants::term::Term;
use crate::analysis::invariants::vocabulary::GraphQuantity;

/// All that a formula can tell of one graph or of two. Many graphs give the same sample.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sample {
    figures: Vec<Quantities>,
    pub(super) classes: Vec<Class>,
}

impl Sample {
    pub(super) fn of(graphs: &[Digraph]) -> Self {
        let classes = match graphs {
            [first, second] => first.classes_with(second),
            _ => graphs[0].classes(),
        };
        Sample { figures: graphs.iter().map(Digraph::figures).collect(), classes }
    }

    pub(super) fn value(&self, term: &Term<GraphQuantity>) -> Option<i128> {
        term.evaluate(&|figure| Some(self.figures[figure.graph][figure.quantity as usize]))
    }

    pub(super) fn is_subject_to(&self, formula: &Formula) -> bool {
        formula.graph_count() <= self.figures.len() && formula.applies_to(&self.classes)
    }
}

pub(super) static SAMPLES: LazyLock<BTreeSet<Sample>> = LazyLock::new(|| {
    let singles = all_small().chain(sparse_generators()).chain(equivalences()).chain(random_members());
    let pairs = sequences().chain(small_partitions());
    singles.map(|graph| Sample::of(&[graph])).chain(pairs.map(|pair| Sample::of(&pair))).collect()
});

/// Every subgraph of the initial graph that `has_arc` describes.
fn subgraphs(size: usize, has_arc: impl Fn(usize, usize) -> bool) -> impl Iterator<Item = Digraph> {
    let count = (0..size * size).filter(|arc| has_arc(arc / size, arc % size)).count();
    (0..1u32 << count).map(move |mut kept| {
        Digraph::new(size, |a, b| {
            let is_kept = has_arc(a, b) && kept & 1 == 1;
            kept >>= u32::from(has_arc(a, b));
            is_kept
        })
    })
}

/// A vertex without an arc counts towards `NVERTEX_INITIAL` alone.
fn all_small() -> impl Iterator<Item = Digraph> {
    (0..=4).flat_map(|size| subgraphs(size, |_, _| true))
}

fn sparse_generators() -> impl Iterator<Item = Digraph> {
    use Class::*;
    let limits = [(Chain, 7), (Circuit, 10), (CliqueGt, 5), (CliqueLt, 5), (Cycle, 6), (Loop, 8)];
    limits.into_iter().flat_map(|(generator, limit)| {
        (5..=limit).flat_map(move |size| subgraphs(size, move |a, b| generates(generator, size, a, b)))
    })
}

/// Every way to cut up to 10 vertices into cliques, alone and with all the arcs from earlier cliques to
/// later ones. These are the graphs that reach the upper bounds on `NARC`.
fn equivalences() -> impl Iterator<Item = Digraph> {
    (5..=10).flat_map(|size| (0..1u32 << (size - 1)).map(move |cuts| (size, cuts))).flat_map(
        |(size, cuts)| {
            let block = |vertex: usize| (cuts & ((1 << vertex) - 1)).count_ones();
            [Digraph::new(size, |a, b| block(a) == block(b)), Digraph::new(size, |a, b| block(a) <= block(b))]
        },
    )
}

/// A seeded source of numbers below a limit.
pub(super) fn random_below() -> impl FnMut(usize) -> usize {
    let mut state = 1u64;
    move |limit| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    }
}

/// Graphs of 5 to 12 vertices, sparse to complete within up to three blocks, drawn from each class.
fn random_members() -> impl Iterator<Item = Digraph> {
    let mut below = random_below();
    (0..300).flat_map(move |_| {
        let (size, blocks, density) = (5 + below(8), 1 + below(3), [1, 2, 4, 8, 14, 16][below(6)]);
        let block: Vec<_> = (0..size).map(|_| below(blocks)).collect();
        let successor: Vec<_> = (0..size).map(|_| below(size)).collect();
        let any = Digraph::new(size, |a, b| block[a] == block[b] && below(16) < density);
        let mut members = vec![
            Digraph::new(size, |a, b| successor[a] == b),
            Digraph::new(size, |a, b| any.has(a.min(b), a.max(b))),
            Digraph::new(size, |a, b| a != b && any.has(a.min(b), a.max(b))),
        ];
        members.extend(
            GENERATORS.map(|class| Digraph::new(size, |a, b| any.has(a, b) && generates(class, size, a, b))),
        );
        members.push(any);
        members
    })
}

/// Every sequence of up to 12 items, with its items in two kinds and with its steps in two kinds.
fn sequences() -> impl Iterator<Item = [Digraph; 2]> {
    (0..=12).flat_map(|size| (0..1u32 << size).map(move |kinds| (size, kinds))).flat_map(|(size, kinds)| {
        let is = |kind: u32, item: usize| kinds >> item & 1 == kind;
        let items = |kind| Digraph::new(size, |a, b| (a == b || a + 1 == b) && is(kind, a) && is(kind, b));
        let steps = |kind| Digraph::new(size, |a, b| a + 1 == b && is(kind, b));
        // No step ends at the first item, so its kind makes no difference to them.
        std::iter::once([0, 1].map(items)).chain(is(0, 0).then(|| [0, 1].map(steps)))
    })
}

/// Every graph on up to 3 vertices, with its arcs set against all the others, and split at each vertex.
fn small_partitions() -> impl Iterator<Item = [Digraph; 2]> {
    (0..=3).flat_map(|size| subgraphs(size, |_, _| true).map(move |graph| (size, graph))).flat_map(
        |(size, graph)| {
            let side = |cut: usize, low: bool| {
                Digraph::new(size, |a, b| graph.has(a, b) && [a < cut, b < cut] == [low; 2])
            };
            let mut pairs: Vec<_> = (0..=size).map(|cut| [side(cut, true), side(cut, false)]).collect();
            pairs.push([Digraph::new(size, |a, b| !graph.has(a, b)), graph]);
            pairs
        },
    )
}
