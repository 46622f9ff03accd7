//! Strongly connected components, and the characteristics that rest on them.

use super::digraph::{Digraph, Groups, arrays, each_successor};
use super::survey::Survey;
use super::{Figure, NONE, Spread};
use crate::engine::Mem;

/// Covers [`Strong::of`] and then either of the other passes.
pub(super) const fn strong_words(n: usize) -> usize {
    arrays(8, n)
}

pub(super) struct Strong<'m> {
    /// The component of each vertex, or [`NONE`].
    pub(super) labels: &'m [u32],
    pub(super) sizes: Spread,
}

impl<'m> Strong<'m> {
    /// Tarjan's algorithm, with its call stack in scratch.
    pub(super) fn of(graph: &dyn Digraph, survey: &Survey<'_>, mem: &mut Mem<'m>) -> Option<Self> {
        let n = survey.order();
        let labels = mem.filled(n, NONE)?;
        let mut mem = mem.rest();
        // A vertex is numbered by its height on `open`, and `lows` has the least height that it reaches.
        let lows = mem.filled(n, NONE)?;
        let (open, calls, cursors) = (mem.take::<u32>(n)?, mem.take::<u32>(n)?, mem.take::<u64>(n)?);
        let mut sizes = Spread::default();
        for root in (0..n).filter(|&root| survey.is_kept(root)) {
            let (mut height, mut depth) = (0, 0);
            let mut entering = (lows[root] == NONE).then_some(root);
            while entering.is_some() || depth > 0 {
                if let Some(vertex) = entering.take() {
                    (open[height], lows[vertex]) = (vertex as u32, height as u32);
                    (calls[depth], cursors[depth]) = (height as u32, 0);
                    (height, depth) = (height + 1, depth + 1);
                }
                let base = calls[depth - 1] as usize;
                let vertex = open[base] as usize;
                match graph.successor(vertex, &mut cursors[depth - 1], mem.rest()) {
                    Some(next) if lows[next] == NONE => entering = Some(next),
                    Some(next) if labels[next] == NONE => lows[vertex] = lows[vertex].min(lows[next]),
                    Some(_) => {}
                    None if lows[vertex] as usize == base => {
                        let members = &open[base..height];
                        members.iter().for_each(|&member| labels[member as usize] = sizes.count.value as u32);
                        sizes.add(members.len(), [members[0], members.get(1).copied().unwrap_or(NONE)]);
                        (height, depth) = (base, depth - 1);
                    }
                    None => {
                        depth -= 1;
                        let caller = open[calls[depth - 1] as usize] as usize;
                        lows[caller] = lows[caller].min(lows[vertex]);
                    }
                }
            }
        }
        Some(Self { labels, sizes })
    }

    fn groups<'g>(&self, mem: &mut Mem<'g>) -> Option<Groups<'g>> {
        Groups::new(self.labels, self.sizes.count.value as usize, mem)
    }

    pub(super) fn ntree(&self, graph: &dyn Digraph, survey: &Survey<'_>, mut mem: Mem<'_>) -> Option<Figure> {
        let groups = self.groups(&mut mem)?;
        let on_circuit = |vertex: usize| {
            let label = self.labels[vertex];
            survey.has_loop(vertex) || (label != NONE && groups.get(label as usize).len() > 1)
        };
        let mut roots = Figure::default();
        for vertex in (0..survey.order()).filter(|&vertex| !on_circuit(vertex)) {
            let mut is_root = false;
            each_successor(graph, vertex, &mut mem, |next| is_root |= on_circuit(next));
            if is_root {
                roots.count(vertex as u32);
            }
        }
        Some(roots)
    }

    /// A breadth-first search of the reduced graph from each of its sources.
    pub(super) fn distances(&self, graph: &dyn Digraph, mut mem: Mem<'_>) -> Option<Spread> {
        let groups = self.groups(&mut mem)?;
        let count = groups.len();
        let entered = mem.filled(count, 0_u8)?;
        let reached_from = mem.filled(count, NONE)?;
        let queue = mem.take::<[u32; 2]>(count)?;
        let mut each_exit = |component: usize, visit: &mut dyn FnMut(usize)| {
            for &member in groups.get(component) {
                each_successor(graph, member as usize, &mut mem, |next| match self.labels[next] as usize {
                    label if label == component || label >= count => {}
                    label => visit(label),
                });
            }
        };
        (0..count).for_each(|component| each_exit(component, &mut |next| entered[next] = 1));
        let mut distances = Spread::default();
        for source in (0..count).filter(|&source| entered[source] == 0) {
            (queue[0], reached_from[source]) = ([source as u32, 0], source as u32);
            let (mut head, mut tail) = (0, 1);
            while head < tail {
                let [component, distance] = queue[head];
                let mut is_sink = true;
                each_exit(component as usize, &mut |next| {
                    is_sink = false;
                    if reached_from[next] != source as u32 {
                        (queue[tail], reached_from[next]) = ([next as u32, distance + 1], source as u32);
                        tail += 1;
                    }
                });
                if is_sink {
                    let ends = [groups.get(source)[0], groups.get(component as usize)[0]];
                    distances.add(distance as usize, ends);
                }
                head += 1;
            }
        }
        Some(distances)
    }
}
