//! What one pass over the arcs tells: degrees, sources, sinks and connected components.

use bytemuck::Zeroable;

use super::digraph::{Digraph, arrays, checked_order, each_successor};
use super::{Figures, NONE};
use crate::engine::Mem;

pub(super) const fn survey_words(n: usize) -> usize {
    arrays(5, n)
}

/// The arcs seen so far.
pub(super) struct Survey<'m> {
    pub(super) in_degrees: &'m mut [u32],
    pub(super) out_degrees: &'m mut [u32],
    pub(super) loops: &'m mut [u8],
    /// A union-find forest in which no parent exceeds its child. Empty if components are not wanted.
    parents: &'m mut [u32],
}

impl<'m> Survey<'m> {
    pub(super) fn new(n: usize, connect: bool, mem: &mut Mem<'m>) -> Option<Self> {
        let parents = mem.take::<u32>(if connect { n } else { 0 })?;
        parents.iter_mut().zip(0..).for_each(|(parent, vertex)| *parent = vertex);
        let (in_degrees, out_degrees) = (mem.filled(n, 0)?, mem.filled(n, 0)?);
        Some(Self { in_degrees, out_degrees, loops: mem.filled(n, 0)?, parents })
    }

    /// Evaluates every arc of `graph` once.
    pub(super) fn of(graph: &dyn Digraph, connect: bool, mem: &mut Mem<'m>) -> Option<Self> {
        let n = checked_order(graph, mem)?;
        let mut survey = Self::new(n, connect, mem)?;
        let mut mem = mem.rest();
        let last_predecessor = mem.filled(n, NONE)?;
        for from in 0..n {
            each_successor(graph, from, &mut mem, |to| {
                if core::mem::replace(&mut last_predecessor[to], from as u32) != from as u32 {
                    survey.add(from, to);
                }
            });
        }
        Some(survey)
    }

    /// Records an arc that has not been recorded.
    pub(super) fn add(&mut self, from: usize, to: usize) {
        if from == to {
            self.loops[from] = 1;
            return;
        }
        self.out_degrees[from] += 1;
        self.in_degrees[to] += 1;
        if !self.parents.is_empty() {
            let (left, right) = (self.root(from), self.root(to));
            self.parents[left.max(right)] = left.min(right) as u32;
        }
    }

    fn root(&mut self, mut vertex: usize) -> usize {
        while self.parents[vertex] as usize != vertex {
            self.parents[vertex] = self.parents[self.parents[vertex] as usize];
            vertex = self.parents[vertex] as usize;
        }
        vertex
    }

    pub(super) fn order(&self) -> usize {
        self.loops.len()
    }

    pub(super) fn has_loop(&self, vertex: usize) -> bool {
        self.loops[vertex] != 0
    }

    pub(super) fn is_kept(&self, vertex: usize) -> bool {
        self.has_loop(vertex) || self.in_degrees[vertex] != 0 || self.out_degrees[vertex] != 0
    }

    fn is_source(&self, vertex: usize) -> bool {
        !self.has_loop(vertex) && self.in_degrees[vertex] == 0
    }

    fn is_sink(&self, vertex: usize) -> bool {
        !self.has_loop(vertex) && self.out_degrees[vertex] == 0
    }

    /// All that the survey tells, in [`connect_words`] words.
    pub(super) fn figures(&mut self, mem: Mem<'_>) -> Option<Figures> {
        let mut figures = Figures::default();
        self.count(&mut figures);
        self.connect(&mut figures, mem)?;
        Some(figures)
    }

    fn count(&self, figures: &mut Figures) {
        for vertex in 0..self.order() {
            let name = vertex as u32;
            if !self.is_kept(vertex) {
                figures.nvertex.witnesses[0] = figures.nvertex.witnesses[0].min(name);
                continue;
            }
            figures.nvertex.value += 1;
            figures.narc_no_loop.value += u64::from(self.out_degrees[vertex]);
            figures.narc.value += u64::from(self.out_degrees[vertex]) + u64::from(self.loops[vertex]);
            figures.id.add(self.in_degrees[vertex] as usize, [name, NONE]);
            figures.od.add(self.out_degrees[vertex] as usize, [name, NONE]);
            if self.is_source(vertex) {
                figures.nsource.count(name);
            }
            if self.is_sink(vertex) {
                figures.nsink.count(name);
            }
        }
    }

    /// Numbers the connected components by their first vertex. Gives each vertex's number, and how many there are.
    pub(super) fn label(&mut self) -> (&'m mut [u32], usize) {
        let labels = core::mem::take(&mut self.parents);
        let mut count = 0;
        for vertex in 0..labels.len() {
            let parent = labels[vertex] as usize;
            labels[vertex] = if parent != vertex {
                labels[parent]
            } else if self.is_kept(vertex) {
                count += 1;
                count - 1
            } else {
                NONE
            };
        }
        (labels, count as usize)
    }

    fn connect(&mut self, figures: &mut Figures, mut mem: Mem<'_>) -> Option<()> {
        let (labels, count) = self.label();
        let tallies = mem.filled(count, <[u32; 5]>::zeroed())?;
        for (vertex, &label) in labels.iter().enumerate() {
            let Some([size, sources, sinks, first, last]) = tallies.get_mut(label as usize) else { continue };
            *(if *size == 0 { first } else { last }) = vertex as u32;
            *size += 1;
            *sources += u32::from(self.is_source(vertex));
            *sinks += u32::from(self.is_sink(vertex));
        }
        for &mut [size, sources, sinks, first, last] in tallies {
            figures.cc.add(size as usize, [first, if size > 1 { last } else { NONE }]);
            figures.nsink_nsource.value += u64::from(sources.min(sinks));
        }
        Some(())
    }
}

pub(super) const fn connect_words(n: usize) -> usize {
    arrays(5, n)
}
