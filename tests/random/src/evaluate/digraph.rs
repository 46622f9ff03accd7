//! The characteristics of a graph, straight from their definitions.

use std::collections::BTreeSet;

type Vertices = BTreeSet<usize>;

pub struct Digraph {
    pub arcs: BTreeSet<(usize, usize)>,
    pub vertices: Vertices,
}

impl Digraph {
    pub fn new(arcs: &[(usize, usize)]) -> Self {
        Self {
            arcs: arcs.iter().copied().collect(),
            vertices: arcs.iter().flat_map(|&(a, b)| [a, b]).collect(),
        }
    }

    pub fn reversed(&self) -> Self {
        Self { arcs: self.arcs.iter().map(|&(a, b)| (b, a)).collect(), vertices: self.vertices.clone() }
    }

    pub fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.arcs.range((vertex, 0)..(vertex + 1, 0)).map(|arc| arc.1)
    }

    /// The ends of the paths of one arc or more.
    pub fn reached(&self, from: usize) -> Vertices {
        let (mut reached, mut pending) = (Vertices::new(), vec![from]);
        while let Some(vertex) = pending.pop() {
            pending.extend(self.successors(vertex).filter(|&next| reached.insert(next)));
        }
        reached
    }

    fn strong_components(&self) -> Vec<Vertices> {
        let (reversed, mut found) = (self.reversed(), Vec::<Vertices>::new());
        for &vertex in &self.vertices {
            if !found.iter().any(|component| component.contains(&vertex)) {
                found.push(
                    self.reached(vertex)
                        .intersection(&reversed.reached(vertex))
                        .copied()
                        .chain([vertex])
                        .collect(),
                );
            }
        }
        found
    }

    pub fn components(&self) -> Vec<Vertices> {
        Self { arcs: &self.arcs | &self.reversed().arcs, vertices: self.vertices.clone() }.strong_components()
    }

    fn sinks(&self) -> Vertices {
        self.vertices.iter().copied().filter(|&vertex| self.successors(vertex).next().is_none()).collect()
    }

    fn out_degrees(&self) -> Vec<usize> {
        self.vertices
            .iter()
            .map(|&vertex| self.successors(vertex).filter(|&next| next != vertex).count())
            .collect()
    }

    /// In the reduced graph, from each source to each sink that it reaches.
    fn distances(&self) -> Vec<usize> {
        let components = self.strong_components();
        let of = |vertex| components.iter().position(|component| component.contains(&vertex)).unwrap_or(0);
        let reduced = Self::new(
            &self.arcs.iter().map(|&(a, b)| (of(a), of(b))).filter(|(a, b)| a != b).collect::<Vec<_>>(),
        );
        let mut distances = Vec::new();
        for source in (0..components.len()).filter(|source| reduced.arcs.iter().all(|arc| arc.1 != *source)) {
            let (mut seen, mut level) = (Vertices::new(), vec![source]);
            for distance in 0..components.len() {
                distances.extend(
                    level
                        .iter()
                        .filter(|&&vertex| reduced.successors(vertex).next().is_none())
                        .map(|_| distance),
                );
                level = level
                    .iter()
                    .flat_map(|&vertex| reduced.successors(vertex))
                    .filter(|&next| seen.insert(next))
                    .collect();
            }
        }
        distances
    }

    /// The vertices whose longest path from a source has `rank` arcs, loops aside.
    pub fn of_rank(&self, rank: i128) -> Vertices {
        let (reversed, mut left) = (self.reversed(), self.vertices.clone());
        for level in 0..=rank.min(left.len() as i128) {
            let is_free = |vertex: &usize| {
                reversed.successors(*vertex).all(|before| before == *vertex || !left.contains(&before))
            };
            let free: Vertices = left.iter().copied().filter(is_free).collect();
            if level == rank {
                return free;
            }
            left = &left - &free;
        }
        Vertices::new()
    }

    /// The figure of this name for each vertex, component, or pair of a source and a sink.
    pub fn each(&self, of: &str) -> Vec<usize> {
        let sizes = |components: Vec<Vertices>| components.iter().map(Vertices::len).collect();
        match of {
            "od" => self.out_degrees(),
            "id" => self.reversed().out_degrees(),
            "ncc" => sizes(self.components()),
            "nscc" => sizes(self.strong_components()),
            _ => self.distances(),
        }
    }

    pub fn figure(&self, name: &str) -> usize {
        let (sinks, sources) = (self.sinks(), self.reversed().sinks());
        match name {
            "nvertex" => self.vertices.len(),
            "ncc" => self.components().len(),
            "nscc" => self.strong_components().len(),
            "nsink" => sinks.len(),
            "nsource" => sources.len(),
            "nsink_nsource" => self
                .components()
                .iter()
                .map(|component| (component & &sinks).len().min((component & &sources).len()))
                .sum(),
            "ntree" => {
                let cyclic: Vertices = self
                    .vertices
                    .iter()
                    .copied()
                    .filter(|&vertex| self.reached(vertex).contains(&vertex))
                    .collect();
                (&self.vertices - &cyclic)
                    .into_iter()
                    .filter(|&vertex| self.successors(vertex).any(|next| cyclic.contains(&next)))
                    .count()
            }
            _ => {
                let (extreme, of) = name.split_once('_').unwrap_or_default();
                let values = self.each(of);
                let (least, greatest) =
                    (values.iter().min().unwrap_or(&0), values.iter().max().unwrap_or(&0));
                match extreme {
                    "min" => *least,
                    "max" => *greatest,
                    _ => greatest - least,
                }
            }
        }
    }
}
