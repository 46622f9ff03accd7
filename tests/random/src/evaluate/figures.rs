//! The final graph of a generator, and what a description asks of it.

use std::collections::BTreeSet;

use super::collections::Item;
use super::digraph::Digraph;
use super::{Evaluator, Outcome, Scope, Stop, aggregate, arithmetic, holds};
use crate::grammar::Graph;

type Arc = (usize, usize);

fn total(mut terms: impl Iterator<Item = Outcome<i128>>) -> Outcome<i128> {
    terms.try_fold(0, |sum, term| arithmetic("+", sum, term?))
}

impl Evaluator<'_> {
    /// The vertices of the initial graph, and the arcs that are kept.
    pub(super) fn final_graph(&self, graph: &Graph, scope: Scope<'_>) -> Outcome<(Vec<Item>, Vec<Arc>)> {
        let sides = graph.sides.iter().map(|side| self.items(side, scope)).collect::<Outcome<Vec<_>>>()?;
        let (vertices, first) = (sides.concat(), sides[0].len());
        let is_kept = |a: &Item, b: &Item| {
            self.test(&graph.condition, Scope::With(graph.ends[1], b, &Scope::With(graph.ends[0], a, &scope)))
        };
        let is_huge = |vertex: &Item| is_kept(vertex, vertex) == Err(Stop::TooLarge);
        self.spend(vertices.len().pow(2))?;
        if self.is_eager && vertices.iter().any(is_huge) {
            return Err(Stop::TooLarge);
        }
        if self.search.is_some() {
            vertices.iter().for_each(|a| vertices.iter().for_each(|b| _ = is_kept(a, b)));
        }
        let mut arcs = Vec::new();
        for (generator, a, b) in graph.generator.split('+').flat_map(|name| {
            (0..vertices.len().pow(2))
                .map(|pair| (name, pair / vertices.len(), pair % vertices.len()))
                .collect::<Vec<_>>()
        }) {
            let within = |vertex: usize| (vertex - if vertex < first { 0 } else { first }) as i128;
            let is_generated = match generator {
                "clique" => true,
                "product" => a < first && b >= first,
                "symmetric_product" => (a < first) != (b < first),
                "path" => a + 1 == b,
                "chain" => a.abs_diff(b) == 1,
                "circuit" => (a + 1) % first == b,
                _ => a == b,
            };
            let is_related = graph.relation.is_none_or(|relation| holds(relation, within(a), within(b)));
            if is_generated && is_related && is_kept(&vertices[a], &vertices[b])? {
                arcs.push((a, b));
            }
        }
        Ok((vertices, arcs))
    }

    pub(super) fn figure(&self, name: &str, graph: &Graph, scope: Scope<'_>) -> Outcome<i128> {
        let (vertices, arcs) = self.final_graph(graph, scope)?;
        let kept = Digraph::new(&arcs);
        let of = |set: &mut dyn Iterator<Item = usize>, attribute: usize| {
            set.map(|vertex| vertices[vertex].attributes[attribute]).collect::<Vec<_>>()
        };
        let weight = |members: Vec<i128>| arithmetic("*", members.len() as i128, aggregate("sum", &members)?);
        let ends = |forward: bool| {
            let ends = |&(a, b): &(usize, usize)| if forward { (a, b) } else { (b, a) };
            let others = |vertex: &usize| {
                of(&mut arcs.iter().map(ends).filter(|arc| arc.0 == *vertex).map(|arc| arc.1), 0)
            };
            total(kept.vertices.iter().map(others).map(weight))
        };
        Ok(match name {
            "narc" => arcs.len() as i128,
            "narc_no_loop" => arcs.iter().filter(|(a, b)| a != b).count() as i128,
            "sum" | "range" => aggregate(name, &of(&mut kept.vertices.iter().copied(), 1))?,
            "sum_weight_arc" => total(
                arcs.iter()
                    .map(|&(a, b)| arithmetic("-", vertices[a].attributes[0], vertices[b].attributes[1])),
            )?,
            "path_from_to" => {
                let [from, to] = [1, 3].map(|key| {
                    kept.vertices
                        .iter()
                        .copied()
                        .filter(|&vertex| vertices[vertex].key == key)
                        .collect::<BTreeSet<_>>()
                });
                (!from.is_empty()
                    && !to.is_empty()
                    && from.iter().all(|&origin| kept.reached(origin).is_superset(&to)))
                .into()
            }
            "order" => {
                let values = of(&mut kept.of_rank(self.instance.m).into_iter(), 0);
                (values.contains(&self.instance.k) || values.is_empty() && self.instance.k == -1).into()
            }
            "succ" | "pred" => ends(name == "succ")?,
            "cc" => total(
                kept.components().into_iter().map(|component| weight(of(&mut component.into_iter(), 0))),
            )?,
            _ => kept.figure(name) as i128,
        })
    }
}
