//! The general algorithms against the definitions.

use std::vec::Vec;

use super::naive::{Small, members, values};
use super::{Random, with_words};
use crate::engine::graph::{
    Components, NONE, Paths, components_words, measure, measure_words, path_from_to, paths_words, ranked,
    ranked_words,
};
use crate::engine::{Cx, Fault, Mem};

/// Every digraph of up to four vertices, and a sample of larger ones.
fn digraphs() -> impl Iterator<Item = Small> {
    let all = (0..=4).flat_map(|n| {
        (0..1_u32 << (n * n))
            .map(move |arcs| Small((0..n).map(|row| (arcs >> (row * n)) as u16 % (1 << n)).collect()))
    });
    let mut random = Random::new(1);
    all.chain((0..1500).map(move |round| {
        let (n, sparsity) = (5 + round % 8, 3 + random.below(14));
        Small(
            (0..n)
                .map(|_| (0..n).fold(0, |row, to| row | u16::from(random.below(sparsity) == 0) << to))
                .collect(),
        )
    }))
}

fn set(vertices: &[u32]) -> u16 {
    assert!(vertices.is_sorted_by(|a, b| a < b));
    vertices.iter().fold(0, |set, vertex| set | 1 << vertex)
}

#[test]
fn figures_follow_their_definitions() {
    for graph in digraphs() {
        let figures = with_words(measure_words(graph.0.len()), |mem| measure(&graph, u32::MAX, mem));
        assert_eq!(values(&figures), graph.values(), "{graph:?}");
        let [first, second] = figures.scc.max.witnesses;
        if second != NONE {
            let closure = graph.closure();
            assert!(closure.0[first as usize] >> second & closure.0[second as usize] >> first & 1 != 0);
        }
    }
}

#[test]
fn ranks_are_longest_paths() {
    for (round, graph) in digraphs().enumerate() {
        let (n, plain, rank) = (graph.0.len(), graph.without_loops(), round / 2 % 5);
        // A vertex on or behind a circuit ends walks of every length.
        let ends = |arcs: usize| (0..arcs).fold(graph.kept(), |set, _| plain.step(set));
        for rank in [rank % 2, 2 + rank % 3] {
            let found = with_words(ranked_words(n) + measure_words(n), |mut mem| {
                set(ranked(&graph, rank as i128, &mut mem))
            });
            assert_eq!(found, ends(rank) & !ends(rank + 1), "{graph:?}");
        }
    }
    for rank in [-1, i128::MAX, u64::MAX.into()] {
        assert!(with_words(100, |mut mem| ranked(&Small([2, 0].into()), rank, &mut mem).is_empty()));
    }
}

#[test]
fn paths_lead_from_every_origin_to_every_destination() {
    let mut random = Random::new(2);
    for graph in digraphs() {
        let n = graph.0.len();
        let [from, to] =
            [(); 2].map(|()| graph.kept() & (random.below(1 << n) as u16 | 1 << random.below(4)));
        let role = |vertex: usize, _: Mem<'_>| (from >> vertex & 1 != 0, to >> vertex & 1 != 0);
        let closure = graph.closure();
        let expected = from != 0 && to != 0 && members(from).all(|origin| closure.0[origin] & to == to);
        let found = with_words(measure_words(n), |mem| path_from_to(&graph, &role, mem));
        assert_eq!(found.value, u64::from(expected), "{graph:?}");
    }
}

#[test]
fn components_are_graphs_of_their_own() {
    for graph in digraphs() {
        let n = graph.0.len();
        with_words(components_words(n) + measure_words(n), |mut mem| {
            let components = Components::of(&graph, &mut mem);
            let found: Vec<u16> = (0..components.count()).map(|nth| set(components.members(nth))).collect();
            assert_eq!(found, graph.components(), "{graph:?}");
            for (nth, class) in found.iter().enumerate().filter(|_| found.len() > 1) {
                let part = graph.mapped(|vertex| graph.0[vertex] & class);
                assert_eq!(values(&components.measure(nth, &graph, u32::MAX, mem.rest())), part.values());
            }
        });
    }
}

#[test]
fn path_length_gives_the_paths_that_do_not_branch() {
    for graph in digraphs() {
        let plain = graph.without_loops();
        let allowed = graph.kept()
            & graph.select(|v| plain.0[v].count_ones() <= 1 && plain.predecessors(v).count_ones() <= 1);
        let mut expected: Vec<Vec<u32>> = members(allowed).map(|vertex| [vertex as u32].into()).collect();
        for length in 1..=allowed.count_ones() + 1 {
            let mut found: Vec<Vec<u32>> = with_words(paths_words(graph.0.len()), |mut mem| {
                let paths = Paths::of(&graph, length.into(), &mut mem);
                (0..paths.count()).map(|nth| paths.members(nth).into()).collect()
            });
            found.sort();
            assert_eq!(found, expected, "{graph:?}");
            expected.retain_mut(|path| {
                let next =
                    members(plain.0[path[path.len() - 1] as usize] & allowed).next().map(|next| next as u32);
                next.filter(|next| !path.contains(next)).map(|next| path.push(next)).is_some()
            });
        }
    }
}

#[test]
fn a_shortage_is_recorded_or_harmless() {
    let graph = Small([0b0110, 0b0001, 0b1000, 0b1000, 0].into());
    for words in 0..=measure_words(5) {
        let cx = Cx::new();
        let figures = measure(&graph, u32::MAX, Mem::new(&mut std::vec![!0; words], &cx));
        assert!(cx.fault() == Some(Fault::Shortage) || values(&figures) == graph.values());
    }
}
