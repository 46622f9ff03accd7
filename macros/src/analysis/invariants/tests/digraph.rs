//! Small graphs, with their characteristics and classes read naively from the definitions.

use crate::analysis::Class;
use crate::analysis::invariants::vocabulary::Quantity;

/// The arcs that are kept of an initial graph. Bit `b` of `successors[a]` is the arc from `a` to `b`.
#[derive(Clone, Debug)]
pub(super) struct Digraph {
    successors: Vec<u32>,
}

/// The value of each [`Quantity`], in the order of their declaration.
pub(super) type Quantities = [i128; Quantity::NvertexInitial as usize + 1];

pub(super) const GENERATORS: [Class; 10] = {
    use Class::*;
    [Chain, Circuit, CliqueGe, CliqueGt, CliqueLe, CliqueLt, CliqueNe, Cycle, Loop, Path]
};

/// Whether `generator` makes an arc from `a` to `b` among `size` vertices.
pub(super) fn generates(generator: Class, size: usize, a: usize, b: usize) -> bool {
    match generator {
        Class::Chain => a.abs_diff(b) == 1,
        Class::Circuit => (a + 1) % size == b,
        Class::CliqueGe => a >= b,
        Class::CliqueGt => a > b,
        Class::CliqueLe => a <= b,
        Class::CliqueLt => a < b,
        Class::CliqueNe => a != b,
        Class::Cycle => (a + 1) % size == b || (b + 1) % size == a,
        Class::Loop => a == b,
        Class::Path => a + 1 == b,
        _ => panic!("{generator:?} is not a generator"),
    }
}

impl Digraph {
    pub(super) fn new(size: usize, mut has_arc: impl FnMut(usize, usize) -> bool) -> Self {
        let mut successors = vec![0; size];
        for (a, row) in successors.iter_mut().enumerate() {
            for b in 0..size {
                *row |= u32::from(has_arc(a, b)) << b;
            }
        }
        Digraph { successors }
    }

    fn size(&self) -> usize {
        self.successors.len()
    }

    pub(super) fn has(&self, a: usize, b: usize) -> bool {
        self.successors[a] >> b & 1 == 1
    }

    fn every_arc(&self, condition: impl Fn(usize, usize) -> bool) -> bool {
        (0..self.size()).all(|a| (0..self.size()).all(|b| !self.has(a, b) || condition(a, b)))
    }

    fn with_successor(&self) -> u32 {
        (0..self.size()).filter(|&a| self.successors[a] != 0).map(|a| 1 << a).sum()
    }

    fn with_predecessor(&self) -> u32 {
        self.successors.iter().fold(0, |all, row| all | row)
    }

    fn vertices(&self) -> u32 {
        self.with_successor() | self.with_predecessor()
    }

    /// An arc for each path of one arc or more.
    fn closure(&self) -> Self {
        let mut successors = self.successors.clone();
        for via in 0..self.size() {
            let onward = successors[via];
            successors.iter_mut().filter(|row| **row >> via & 1 == 1).for_each(|row| *row |= onward);
        }
        Digraph { successors }
    }

    /// The number of strongly connected components, and the sizes of the smallest and the largest.
    fn strong_components(&self) -> [u32; 3] {
        let (paths, vertices) = (self.closure(), self.vertices());
        let mut sizes = Vec::new();
        for a in (0..self.size()).filter(|a| vertices >> a & 1 == 1) {
            let mut members = (0..self.size()).filter(|&b| a == b || paths.has(a, b) && paths.has(b, a));
            if members.next() == Some(a) {
                sizes.push(1 + members.count() as u32);
            }
        }
        [sizes.len() as u32, *sizes.iter().min().unwrap_or(&0), *sizes.iter().max().unwrap_or(&0)]
    }

    pub(super) fn figures(&self) -> Quantities {
        let undirected = Digraph::new(self.size(), |a, b| self.has(a, b) || self.has(b, a));
        let [ncc, min_ncc, max_ncc] = undirected.strong_components();
        let [nscc, min_nscc, max_nscc] = self.strong_components();
        let narc = self.successors.iter().map(|row| row.count_ones()).sum();
        let nvertex = self.vertices().count_ones();
        let nsink = nvertex - self.with_successor().count_ones();
        let nsource = nvertex - self.with_predecessor().count_ones();
        let initial = self.size() as u32;
        [max_ncc, max_nscc, min_ncc, min_nscc, narc, ncc, nscc, nsink, nsource, nvertex, initial]
            .map(i128::from)
    }

    /// The classes that the graph is in by itself. No proposition asks for `bipartite`.
    pub(super) fn classes(&self) -> Vec<Class> {
        let paths = self.closure();
        let is_reflexive = self.every_arc(|a, b| self.has(a, a) && self.has(b, b));
        let is_symmetric = self.every_arc(|a, b| self.has(b, a));
        let joins_loops =
            (1..self.size()).all(|b| !self.has(b - 1, b - 1) || !self.has(b, b) || self.has(b - 1, b));
        let is_runs = is_reflexive && joins_loops && self.every_arc(|a, b| a == b || a + 1 == b);
        let tests = [
            (Class::Acyclic, (0..self.size()).all(|a| !paths.has(a, a))),
            (Class::ConsecutiveLoopsAreConnected, is_runs),
            (Class::Equivalence, is_reflexive && is_symmetric && paths.successors == self.successors),
            (Class::NoLoop, (0..self.size()).all(|a| !self.has(a, a))),
            (Class::OneSucc, self.successors.iter().all(|row| row.count_ones() == 1)),
            (Class::Symmetric, is_symmetric),
        ];
        let within =
            GENERATORS.map(|class| (class, self.every_arc(|a, b| generates(class, self.size(), a, b))));
        tests.into_iter().chain(within).filter(|(_, is_in)| *is_in).map(|(class, _)| class).collect()
    }

    /// The classes that both graphs are in. For `apartition` the initial graph is the union of the two,
    /// so a generator counts only if they share out all of its arcs.
    pub(super) fn classes_with(&self, other: &Self) -> Vec<Class> {
        let size = self.size();
        let union = Digraph::new(size, |a, b| self.has(a, b) || other.has(a, b));
        let fills =
            |class| Digraph::new(size, |a, b| generates(class, size, a, b)).successors == union.successors;
        let (mut classes, theirs) = (self.classes(), other.classes());
        classes.retain(|&class| theirs.contains(&class) && (!GENERATORS.contains(&class) || fills(class)));
        if self.every_arc(|a, b| !other.has(a, b)) {
            classes.push(Class::Apartition);
        }
        if self.vertices() ^ other.vertices() == (1 << size) - 1 {
            classes.push(Class::Vpartition);
        }
        classes
    }
}
