//! The definitions, on a digraph whose sets of vertices are bit masks.

use std::vec::Vec;

use crate::engine::Mem;
use crate::engine::graph::{Digraph, Figures, Spread};

/// The successors of each of up to 16 vertices.
#[derive(Debug)]
pub struct Small(pub Vec<u16>);

impl Digraph for Small {
    fn order(&self) -> usize {
        self.0.len()
    }

    /// Gives the first successor twice.
    fn successor(&self, vertex: usize, cursor: &mut u64, _: Mem<'_>) -> Option<usize> {
        let rest = self.0[vertex] >> cursor.saturating_sub(1);
        let next = (rest != 0).then(|| cursor.saturating_sub(1) + u64::from(rest.trailing_zeros()))?;
        *cursor = if *cursor == 0 { 1 } else { next + 2 };
        Some(next as usize)
    }
}

pub fn members(mut set: u16) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let first = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// The figures in a fixed order, without their witnesses.
pub fn values(figures: &Figures) -> Vec<u64> {
    let Figures { narc, narc_no_loop, nvertex, nsource, nsink, nsink_nsource, ntree, id, od, cc, scc, drg } =
        figures;
    let mut values: Vec<u64> =
        [narc, narc_no_loop, nvertex, nsource, nsink, nsink_nsource, ntree, &cc.count, &scc.count]
            .map(|figure| figure.value)
            .into();
    values.extend([id, od, cc, scc, drg].iter().flat_map(|Spread { min, max, .. }| [min.value, max.value]));
    values
}

impl Small {
    pub fn select(&self, test: impl Fn(usize) -> bool) -> u16 {
        (0..self.0.len()).fold(0, |set, vertex| set | u16::from(test(vertex)) << vertex)
    }

    pub fn predecessors(&self, vertex: usize) -> u16 {
        self.select(|from| self.0[from] >> vertex & 1 != 0)
    }

    pub fn kept(&self) -> u16 {
        self.0.iter().fold(self.select(|vertex| self.0[vertex] != 0), |kept, row| kept | row)
    }

    pub fn step(&self, set: u16) -> u16 {
        members(set).fold(0, |next, vertex| next | self.0[vertex])
    }

    pub fn mapped(&self, row: impl Fn(usize) -> u16) -> Self {
        Self((0..self.0.len()).map(row).collect())
    }

    pub fn without_loops(&self) -> Self {
        self.mapped(|vertex| self.0[vertex] & !(1 << vertex))
    }

    /// The graph of the paths of one arc or more.
    pub fn closure(&self) -> Self {
        self.mapped(|vertex| {
            let (mut set, mut before) = (self.0[vertex], 0);
            while set != before {
                (set, before) = (set | self.step(set), set);
            }
            set
        })
    }

    /// The classes of the vertices that reach each other in `closure`.
    fn classes(&self, closure: &Self) -> Vec<u16> {
        let class = |vertex: usize| (vertex, closure.0[vertex] & closure.predecessors(vertex) | 1 << vertex);
        let classes = members(self.kept()).map(class);
        classes
            .filter(|&(vertex, class)| class.trailing_zeros() as usize == vertex)
            .map(|(_, class)| class)
            .collect()
    }

    pub fn components(&self) -> Vec<u16> {
        self.classes(&self.mapped(|vertex| self.0[vertex] | self.predecessors(vertex)).closure())
    }

    fn reduced_distances(&self, strong: &[u16]) -> Vec<u32> {
        let whole =
            |set: u16| strong.iter().filter(|&&class| class & set != 0).fold(0, |all, class| all | class);
        let mut distances = Vec::new();
        for &source in strong.iter().filter(|&&class| self.step(!class & self.kept()) & class == 0) {
            for &sink in strong.iter().filter(|&&class| self.step(class) & !class == 0) {
                let reached = core::iter::successors(Some(source), |&set| Some(set | whole(self.step(set))));
                distances.extend(
                    reached.take(strong.len()).position(|set| set & sink != 0).map(|steps| steps as u32),
                );
            }
        }
        distances
    }

    /// In the order of [`values`].
    pub fn values(&self) -> Vec<u64> {
        let (kept, closure, plain) = (self.kept(), self.closure(), self.without_loops());
        let (weak, strong) = (self.components(), self.classes(&closure));
        let (sources, sinks) = (kept & !self.step(kept), kept & self.select(|vertex| self.0[vertex] == 0));
        let on_circuit = self.select(|vertex| closure.0[vertex] >> vertex & 1 != 0);
        let arcs = |graph: &Self| graph.0.iter().map(|row| row.count_ones()).sum();
        let mut values = std::vec![
            arcs(self),
            arcs(&plain),
            kept.count_ones(),
            sources.count_ones(),
            sinks.count_ones(),
            weak.iter().map(|class| (class & sources).count_ones().min((class & sinks).count_ones())).sum(),
            (!on_circuit & self.select(|vertex| self.0[vertex] & on_circuit != 0)).count_ones(),
            weak.len() as u32,
            strong.len() as u32,
        ];
        let mut extremes = |sizes: &mut dyn Iterator<Item = u32>| {
            let spread =
                sizes.map(|size| [size, size]).reduce(|[min, max], [size, _]| [min.min(size), max.max(size)]);
            values.extend(spread.unwrap_or_default());
        };
        extremes(&mut members(kept).map(|vertex| plain.predecessors(vertex).count_ones()));
        extremes(&mut members(kept).map(|vertex| plain.0[vertex].count_ones()));
        extremes(&mut weak.iter().map(|class| class.count_ones()));
        extremes(&mut strong.iter().map(|class| class.count_ones()));
        extremes(&mut self.reduced_distances(&strong).into_iter());
        values.into_iter().map(u64::from).collect()
    }
}
