//! The graphs of an instance, read back from its drawing, and their classes by the definitions.

use std::collections::BTreeSet;

use arcwright::{Declaration, Drawing};

type Arcs = BTreeSet<(usize, usize)>;

/// A final graph, on the vertices `0..order` of its initial graph.
struct Drawn {
    /// Its expression, without spaces.
    source: String,
    order: usize,
    generated: Arcs,
    arcs: Arcs,
}

/// One cluster of a DOT file: its title, the label of each vertex, and its arcs.
fn cluster(text: &str) -> (&str, Vec<&str>, Arcs) {
    let number = |vertex: &str| vertex.trim_end_matches(';').rsplit('_').next().unwrap().parse().unwrap();
    let title = text.lines().nth(1).unwrap();
    let (mut labels, mut arcs) = (Vec::new(), Arcs::new());
    for line in text.lines().skip(2) {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [from, "->", to] => _ = arcs.insert((number(from), number(to))),
            [vertex, _, ..] if vertex.contains('_') => labels.push(line.split('"').nth(1).unwrap()),
            _ => {}
        }
    }
    (title, labels, arcs)
}

fn read(drawing: &Drawing) -> Vec<Drawn> {
    let dot = drawing.to_dot();
    let clusters: Vec<_> = dot.split("subgraph cluster_").skip(1).map(cluster).collect();
    let graphs = clusters.chunks(2).map(|pair| {
        let [(_, vertices, generated), (title, kept, arcs)] = pair else { panic!("no final graph") };
        // The final graph lists the vertices that it keeps in their order. An arc of many ends adds one.
        let mut positions = 0..vertices.len();
        let kept: Vec<_> = kept.iter().map(|label| positions.find(|&nth| vertices[nth] == *label)).collect();
        let arcs = arcs.iter().filter_map(|&(a, b)| kept[a].zip(kept[b])).collect();
        let source = title.split_once("final graph").unwrap().1.trim_end_matches("\";");
        let source = source.replace("\\n", "").replace("&amp;", "&").replace(['\\', ' '], "");
        Drawn { source, order: vertices.len(), generated: generated.clone(), arcs }
    });
    graphs.collect()
}

impl Drawn {
    fn has(&self, a: usize, b: usize) -> bool {
        self.arcs.contains(&(a, b))
    }

    fn touches(&self, vertex: usize) -> bool {
        self.arcs.iter().any(|&(a, b)| a == vertex || b == vertex)
    }

    fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.arcs.range((vertex, 0)..(vertex + 1, 0)).map(|&(_, b)| b)
    }

    /// Whether nothing is left after taking away, again and again, the arcs that lead nowhere.
    fn is_acyclic(&self) -> bool {
        let mut left = self.arcs.clone();
        for _ in 0..self.order {
            let tails: BTreeSet<_> = left.iter().map(|&(a, _)| a).collect();
            left.retain(|(_, b)| tails.contains(b));
        }
        left.is_empty()
    }

    fn is_bipartite(&self) -> bool {
        let mut colours = vec![None; self.order];
        while let Some(start) = colours.iter().position(Option::is_none) {
            let mut waiting = vec![(start, false)];
            while let Some((vertex, colour)) = waiting.pop() {
                if colours[vertex].is_none() {
                    colours[vertex] = Some(colour);
                    let neighbours =
                        (0..self.order).filter(|&it| self.has(vertex, it) || self.has(it, vertex));
                    waiting.extend(neighbours.map(|neighbour| (neighbour, !colour)));
                }
            }
        }
        self.arcs.iter().all(|&(a, b)| colours[a] != colours[b])
    }

    fn is_in(&self, class: &str, all: &[Self]) -> bool {
        let every_arc = |test: &dyn Fn(usize, usize) -> bool| self.arcs.iter().all(|&(a, b)| test(a, b));
        let is_reflexive = || every_arc(&|a, b| self.has(a, a) && self.has(b, b));
        let mut siblings =
            all.iter().filter(|other| (other.order, &other.generated) == (self.order, &self.generated));
        match class {
            "acyclic" => self.is_acyclic(),
            "apartition" => siblings.any(|other| &self.arcs ^ &other.arcs == self.generated),
            "bipartite" => self.is_bipartite(),
            "consecutive_loops_are_connected" => {
                let is_joined = |b: usize| self.has(b - 1, b) == (self.touches(b - 1) && self.touches(b));
                is_reflexive() && every_arc(&|a, b| b == a || b == a + 1) && (1..self.order).all(is_joined)
            }
            "equivalence" => {
                is_reflexive()
                    && every_arc(&|a, b| self.has(b, a) && self.successors(b).all(|c| self.has(a, c)))
            }
            "no_loop" => every_arc(&|a, b| a != b),
            "one_succ" => (0..self.order).all(|vertex| self.successors(vertex).count() == 1),
            "symmetric" => every_arc(&|a, b| self.has(b, a)),
            "vpartition" => {
                siblings.any(|other| (0..self.order).all(|it| self.touches(it) != other.touches(it)))
            }
            _ => panic!("an unknown class {class}"),
        }
    }
}

/// Checks each graph in `drawing` against its inferred classes. Gives the source of those that have arcs.
pub fn assert_classes(about: Declaration, drawing: &Drawing) -> Vec<&'static str> {
    let drawn = read(drawing);
    let mut tried = Vec::new();
    for inferred in about.graphs() {
        let source = inferred.source().replace(['\\', ' '], "");
        for graph in drawn.iter().filter(|graph| graph.source == source) {
            for class in inferred.classes() {
                assert!(graph.is_in(class, &drawn), "`{source}` is not {class} in {}", drawing.to_dot());
            }
            tried.extend((!graph.arcs.is_empty()).then_some(inferred.source()));
        }
    }
    tried
}
