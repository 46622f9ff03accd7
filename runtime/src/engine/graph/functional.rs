//! Graphs in which no vertex has two successors: forests, circuits, and circuits that trees lead to.
//!
//! Permutations and forests are recognised first. Any other graph has its trees peeled off,
//! leaves first, and then only circuits remain.

use super::circuits::{FEW, MOST_WALKED, add_circuit, circuits, count_loops, count_trees, few_circuits};
use super::digraph::{Digraph, arrays};
use super::routes::Directory;
use super::{Figure, Figures, NONE, Spread, measure, measure_words, wanted};
use crate::engine::Mem;
use crate::engine::exact::Num;
use crate::engine::scan::SHORT;
use crate::engine::simd::vectorize_if;

/// The figures that are left to the general algorithms, which take linear time on these graphs.
const GENERAL: u32 = wanted::OUT_DEGREES | wanted::CC_SIZES | wanted::NSINK_NSOURCE;

/// The figures that tell a loop from another circuit.
const COUNTS_LOOPS: u32 = wanted::COUNTS | wanted::IN_DEGREES | wanted::OUT_DEGREES;

/// The words that a [`Functional`] keeps, with room to look for its circuits.
pub const fn functional_words(n: usize) -> usize {
    arrays(1, n).saturating_add(arrays(2, n / 64 + 1))
}

/// Scratch for its questions about circuits. Only a graph too large to be walked needs any.
pub const fn circuits_words(n: usize) -> usize {
    if n > MOST_WALKED { measure_words(n) } else { 0 }
}

/// A graph with an arc from each vertex to its successor. One of `n` or more stands for none.
pub struct Functional<'m> {
    n: usize,
    /// If it is a permutation.
    circuits: Option<Spread>,
    /// Of a small permutation only the number of loops is kept.
    successors: &'m [u32],
    loops: usize,
}

impl<'m> Functional<'m> {
    #[inline(always)]
    pub fn new(n: usize, successor: impl Fn(usize, Mem<'_>) -> usize, mem: &mut Mem<'m>) -> Self {
        let fill = |successors: &mut [u32], mut mem: Mem<'_>| {
            for (vertex, slot) in successors.iter_mut().enumerate() {
                *slot = successor(vertex, mem.rest()).min(n) as u32;
            }
        };
        Self::read(n, &successor, fill, mem)
    }

    /// The same where each vertex only names its successor. The names come in blocks, as for a scan.
    #[inline(always)]
    pub fn pointing<K: Num, F: Fn(usize) -> K>(
        n: usize,
        lookup: impl Directory,
        names: impl Fn(usize, usize) -> F + Copy,
        mem: &mut Mem<'m>,
    ) -> Self {
        let name = names(0, n);
        Self::read(
            n,
            |vertex, _| lookup.position(name(vertex)),
            |successors, _| lookup.find_all(successors, names),
            mem,
        )
    }

    #[inline(always)]
    fn read(
        n: usize,
        successor: impl Fn(usize, Mem<'_>) -> usize,
        fill: impl FnOnce(&mut [u32], Mem<'_>),
        mem: &mut Mem<'m>,
    ) -> Self {
        if n <= FEW
            && let Some((circuits, loops)) = few_circuits(n, |vertex| successor(vertex, mem.rest()))
        {
            return Self { n, circuits: Some(circuits), successors: &[], loops };
        }
        let Some(successors) = mem.take::<u32>(n) else {
            return Self { n, circuits: None, successors: &[], loops: 0 };
        };
        fill(successors, mem.rest());
        Self {
            n,
            circuits: (n > FEW).then(|| circuits(successors, mem.rest())).flatten(),
            successors,
            loops: 0,
        }
    }

    /// The figures that `wanted` names. It needs [`measure_words`].
    #[inline(always)]
    pub fn figures(&self, wanted: u32, mem: Mem<'_>) -> Figures {
        match self.circuits {
            Some(circuits) if wanted & COUNTS_LOOPS == 0 || circuits.min.value > 1 => {
                of_circuits(self.n, circuits)
            }
            Some(circuits) => with_loops(self.n, circuits, self.loops + count_loops(self.successors)),
            None => measure_successors(self.successors, wanted, mem).unwrap_or_default(),
        }
    }

    /// Whether every vertex is on a circuit, given that each has a successor.
    #[inline(always)]
    pub fn is_permutation(&self, mem: Mem<'_>) -> bool {
        self.circuits.is_some() || self.n > MOST_WALKED && unwalked(self.successors, mem).ntree.value == 0
    }

    /// Whether one circuit has every vertex.
    #[inline(always)]
    pub fn is_one_circuit(&self, mem: Mem<'_>) -> bool {
        let circuits =
            self.circuits.or_else(|| (self.n > MOST_WALKED).then(|| unwalked(self.successors, mem).scc));
        circuits.is_some_and(|circuits| circuits.min.value == self.n as u64)
    }
}

#[cold]
fn unwalked(successors: &[u32], mem: Mem<'_>) -> Figures {
    measure_successors(successors, wanted::NTREE | wanted::SCC_SIZES, mem).unwrap_or_default()
}

/// The figures of a permutation, as if it had no loop.
#[inline(always)]
fn of_circuits(n: usize, circuits: Spread) -> Figures {
    let (all, degrees) = (Figure::plain(n), Spread::uniform(n, 1));
    let (cc, scc, id, od) = (circuits, circuits, degrees, degrees);
    Figures { narc: all, narc_no_loop: all, nvertex: all, id, od, cc, scc, ..Figures::default() }
}

/// The figures of a permutation whose shortest circuit, if it has one, is a loop.
fn with_loops(n: usize, circuits: Spread, loops: usize) -> Figures {
    let degree =
        |circuit: Figure| Figure::shown(usize::from(circuit.value > 1), [circuit.witnesses[0], NONE]);
    let degrees = Spread { count: Figure::plain(n), min: degree(circuits.min), max: degree(circuits.max) };
    Figures { narc_no_loop: Figure::plain(n - loops), id: degrees, od: degrees, ..of_circuits(n, circuits) }
}

struct Successors<'s>(&'s [u32]);

impl Digraph for Successors<'_> {
    fn order(&self) -> usize {
        self.0.len()
    }

    fn successor(&self, vertex: usize, cursor: &mut u64, _: Mem<'_>) -> Option<usize> {
        let is_first = core::mem::replace(cursor, 1) == 0;
        Some(self.0[vertex] as usize).filter(|&next| is_first && next < self.0.len())
    }
}

fn measure_successors(successors: &[u32], wanted: u32, mut mem: Mem<'_>) -> Option<Figures> {
    let n = successors.len();
    let mut figures = Figures::default();
    if wanted & GENERAL != 0 {
        figures = measure(&Successors(successors), wanted & GENERAL, mem.rest());
    }
    // Who asks only about components, the strong ones among them, mostly wants to see a forest.
    let expects_forest =
        wanted & (wanted::NTREE | wanted::DRG) == 0 && wanted & (wanted::NSCC | wanted::SCC_SIZES) != 0;
    let trees = if expects_forest { count_trees(successors, mem.rest()) } else { None };
    if let Some(trees) = trees {
        (figures.cc.count.value, figures.scc) = (trees as u64, Spread::uniform(n, 1));
        if wanted & COUNTS_LOOPS == 0 {
            return Some(figures);
        }
    }
    // The cell after the last vertex takes the arcs that are not there.
    let degrees = mem.filled(n + 1, 0_u32)?;
    successors.iter().for_each(|&next| degrees[next as usize] += 1);
    let census = Census::of(successors, degrees);
    census.count(successors, degrees, &mut figures);
    if wanted & wanted::IN_DEGREES != 0 {
        figures.id = census.in_degrees(successors, degrees);
    }
    if trees.is_some() || wanted & !COUNTS_LOOPS == 0 {
        return Some(figures);
    }

    let peeled = if census.leaves == 0 { &[] } else { peel(successors, degrees, &mut mem)? };
    let mut circuits = if n - peeled.len() == census.loops {
        Spread::uniform(census.loops, 1)
    } else {
        walk_circuits(successors, &mut degrees[..n])
    };
    let on_circuit = &degrees[..n];
    if wanted & wanted::CC_SIZES == 0 {
        figures.cc.count = circuits.count;
        figures.cc.count.value += (census.ends - census.missing) as u64;
    }
    let singles = peeled.len() - census.missing;
    if singles > 0 {
        let single = peeled.iter().find(|&&vertex| successors[vertex as usize] as usize != n);
        circuits.add(1, [single.copied().unwrap_or(NONE), NONE]);
        circuits.count.value += singles as u64 - 1;
    }
    figures.scc = circuits;
    if wanted & wanted::NTREE != 0 {
        let is_root = |&&vertex: &&u32| {
            on_circuit.get(successors[vertex as usize] as usize).is_some_and(|&mark| mark != 0)
        };
        let first = peeled.iter().find(is_root).copied().unwrap_or(NONE);
        figures.ntree = Figure::shown(peeled.iter().filter(is_root).count(), [first, NONE]);
    }
    if wanted & wanted::DRG != 0 {
        figures.drg = depths(successors, peeled, census.leaves, degrees, mem)?;
    }
    Some(figures)
}

/// Numbers of vertices, counted before any is peeled.
#[derive(Default)]
struct Census {
    /// With no predecessor.
    leaves: usize,
    /// With no successor.
    ends: usize,
    /// With neither, and so not in the final graph.
    missing: usize,
    loops: usize,
}

impl Census {
    fn of(successors: &[u32], degrees: &[u32]) -> Self {
        let n = successors.len();
        let [leaves, missing, loops] = vectorize_if(
            n >= SHORT,
            #[inline(always)]
            || {
                let mut counts = [0_u32; 3];
                for (vertex, (&next, &degree)) in successors.iter().zip(degrees).enumerate() {
                    counts[0] += u32::from(degree == 0);
                    counts[1] += u32::from((degree == 0) & (next == n as u32));
                    counts[2] += u32::from(next == vertex as u32);
                }
                counts
            },
        );
        Self {
            leaves: leaves as usize,
            ends: degrees[n] as usize,
            missing: missing as usize,
            loops: loops as usize,
        }
    }

    fn count(&self, successors: &[u32], degrees: &[u32], figures: &mut Figures) {
        let n = successors.len();
        figures.narc = Figure::plain(n - self.ends);
        figures.narc_no_loop = Figure::plain(n - self.ends - self.loops);
        figures.nvertex = Figure::plain(n - self.missing);
        figures.nsource = Figure::plain(self.leaves - self.missing);
        figures.nsink = Figure::plain(self.ends - self.missing);
        if self.missing > 0 {
            let missing = (0..n).find(|&vertex| degrees[vertex] == 0 && successors[vertex] as usize == n);
            figures.nvertex.witnesses[0] = missing.map_or(NONE, |vertex| vertex as u32);
        }
    }

    fn in_degrees(&self, successors: &[u32], degrees: &[u32]) -> Spread {
        let n = successors.len();
        if self.missing == n || (self.leaves == 0 && self.loops == 0) {
            return Spread::uniform(n - self.missing, 1);
        }
        // Pairs of a degree and a vertex, so that the extremes come with their witnesses.
        let (least, greatest) = vectorize_if(
            n >= SHORT,
            #[inline(always)]
            || {
                let (mut least, mut greatest) = (u64::MAX, 0);
                for (vertex, (&next, &degree)) in successors.iter().zip(degrees).enumerate() {
                    let pair = u64::from(degree - u32::from(next == vertex as u32)) << 32 | vertex as u64;
                    let is_kept = (degree != 0) | (next != n as u32);
                    least = least.min(if is_kept { pair } else { u64::MAX });
                    greatest = greatest.max(if is_kept { pair } else { 0 });
                }
                (least, greatest)
            },
        );
        let figure = |pair: u64| Figure { value: pair >> 32, witnesses: [pair as u32, NONE] };
        Spread { count: Figure::plain(n - self.missing), min: figure(least), max: figure(greatest) }
    }
}

/// Removes vertices without a predecessor while there is one, and lists them, the original leaves first.
/// Leaves a degree of 1 on the circuits and 0 elsewhere.
fn peel<'m>(successors: &[u32], degrees: &mut [u32], mem: &mut Mem<'m>) -> Option<&'m [u32]> {
    let n = successors.len();
    let queue = mem.take::<u32>(n + 1)?;
    let mut tail = 0;
    for (vertex, &degree) in degrees[..n].iter().enumerate() {
        queue[tail] = vertex as u32;
        tail += usize::from(degree == 0);
    }
    degrees[n] = u32::MAX;
    let mut head = 0;
    while head < tail {
        let next = successors[queue[head] as usize];
        let degree = &mut degrees[next as usize];
        *degree -= 1;
        queue[tail] = next;
        tail += usize::from(*degree == 0);
        head += 1;
    }
    Some(&queue[..tail])
}

/// Walks the circuits of the vertices that are marked 1, and marks them 2.
fn walk_circuits(successors: &[u32], marks: &mut [u32]) -> Spread {
    let mut circuits = Spread::default();
    for first in 0..marks.len() {
        let (mut vertex, mut length) = (first, 0);
        while marks[vertex] == 1 {
            marks[vertex] = 2;
            (vertex, length) = (successors[vertex] as usize, length + 1);
        }
        if length > 0 {
            add_circuit(&mut circuits, length, first, successors[first] as usize);
        }
    }
    circuits
}

/// The distances from each leaf to its circuit or its end, and 0 for a circuit that no tree leads to.
fn depths(
    successors: &[u32],
    peeled: &[u32],
    leaves: usize,
    on_circuit: &mut [u32],
    mut mem: Mem<'_>,
) -> Option<Spread> {
    let n = successors.len();
    let depths = mem.filled(n + 1, 0_u32)?;
    depths[n] = u32::MAX;
    for &vertex in peeled.iter().rev() {
        depths[vertex as usize] = depths[successors[vertex as usize] as usize].wrapping_add(1);
    }
    let mut distances = Spread::default();
    for &leaf in peeled[..leaves].iter().filter(|&&leaf| successors[leaf as usize] as usize != n) {
        distances.add(depths[leaf as usize] as usize, [leaf, NONE]);
    }
    on_circuit[n] = 0;
    for &vertex in peeled {
        let mut next = successors[vertex as usize] as usize;
        while core::mem::take(&mut on_circuit[next]) != 0 {
            next = successors[next] as usize;
        }
    }
    if let Some(bare) = on_circuit.iter().position(|&degree| degree != 0) {
        distances.add(0, [bare as u32, NONE]);
    }
    Some(distances)
}
