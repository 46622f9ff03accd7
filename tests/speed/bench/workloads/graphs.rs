use crate::draw::{Draw, Item};
use crate::expert::graphs::Tables;
use crate::suite::Suite;
use arcwright_catalog::{InverseNode, Node, circuit, cycle, element, inverse, tree};
use std::mem::replace;

const UNSET: u32 = u32::MAX;

fn nodes<T: Item>(draw: &mut Draw, successors: &[i64]) -> Vec<Node<T>> {
    (1..)
        .zip(successors)
        .map(|(index, &succ)| Node { index: draw.item(index), succ: draw.item(succ) })
        .collect()
}

pub fn tour<T: Item>(draw: &mut Draw) -> Vec<Node<T>> {
    let (order, mut successors) = (draw.permutation(), vec![0; draw.n]);
    for (place, &node) in order.iter().enumerate() {
        successors[node as usize - 1] = order[(place + 1) % draw.n];
    }
    nodes(draw, &successors)
}

/// Two trees, in which each node hangs from a random earlier one of a random order.
fn forest<T: Item>(draw: &mut Draw) -> (i64, Vec<Node<T>>) {
    let (order, mut fathers) = (draw.permutation(), vec![0; draw.n]);
    for (place, &node) in order.iter().enumerate() {
        fathers[node as usize - 1] = if place < 2 { node } else { order[draw.random.usize(..place)] };
    }
    (2, nodes(draw, &fathers))
}

fn inverses<T: Item>(draw: &mut Draw) -> Vec<InverseNode<T>> {
    let (successors, mut predecessors) = (draw.permutation(), vec![0; draw.n]);
    (1..).zip(&successors).for_each(|(index, &succ)| predecessors[succ as usize - 1] = index);
    let links = nodes::<T>(draw, &successors).into_iter().zip(draw.items(predecessors));
    links.map(|(Node { index, succ }, pred)| InverseNode { index, succ, pred }).collect()
}

/// The buffers of the first attempts.
#[derive(Default)]
struct Walker {
    next: Vec<u32>,
    marks: Vec<u32>,
}

impl Walker {
    /// Lists the successors by index, if the indices are distinct and everything is in range.
    fn load<T: Item>(&mut self, links: impl ExactSizeIterator<Item = (T, T)>) -> Option<()> {
        let n = links.len();
        self.next.clear();
        self.next.resize(n, UNSET);
        for (index, succ) in links {
            let slot = self.next.get_mut(index.position())?;
            (succ.position() < n && replace(slot, succ.position() as u32) == UNSET).then_some(())?;
        }
        Some(())
    }

    fn load_nodes<T: Item>(&mut self, nodes: &[Node<T>]) -> Option<()> {
        self.load(nodes.iter().map(|node| (node.index, node.succ)))
    }

    fn is_circuit<T: Item>(&mut self, nodes: &[Node<T>]) -> bool {
        if self.load_nodes(nodes).is_none() || nodes.is_empty() {
            return false;
        }
        let (mut at, mut steps) = (self.next[0], 1);
        while at != 0 && steps < nodes.len() {
            (at, steps) = (self.next[at as usize], steps + 1);
        }
        at == 0 && steps == nodes.len()
    }

    fn cycles<T: Item>(&mut self, nodes: &[Node<T>]) -> Option<i64> {
        self.load_nodes(nodes)?;
        let mut cycles = 0;
        for start in 0..nodes.len() {
            if self.next[start] != UNSET {
                let mut at = start;
                while self.next[at] != UNSET {
                    at = replace(&mut self.next[at], UNSET) as usize;
                }
                (at == start).then_some(())?;
                cycles += 1;
            }
        }
        Some(cycles)
    }

    fn trees<T: Item>(&mut self, nodes: &[Node<T>]) -> Option<i64> {
        self.load_nodes(nodes)?;
        self.marks.clear();
        self.marks.resize(nodes.len(), UNSET);
        let mut roots = 0;
        for start in 0..nodes.len() as u32 {
            let mut at = start as usize;
            while self.marks[at] == UNSET {
                self.marks[at] = start;
                at = self.next[at] as usize;
            }
            // A walk that meets itself must have found a root.
            if self.marks[at] == start {
                (self.next[at] as usize == at).then_some(())?;
                roots += 1;
            }
        }
        Some(roots)
    }

    fn are_inverse<T: Item>(&mut self, nodes: &[InverseNode<T>]) -> bool {
        self.load(nodes.iter().map(|node| (node.index, node.pred))).is_some()
            && nodes
                .iter()
                .all(|node| self.next.get(node.succ.position()) == Some(&(node.index.position() as u32)))
    }
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "look-up";
    let (mut walker, mut tables) = (Walker::default(), Tables::default());
    suite.row(
        "circuit",
        tour::<T>,
        |nodes, asker| ask!(asker, circuit(nodes)),
        |nodes| walker.is_circuit(nodes),
        |nodes| Some(tables.for_nodes(nodes.len())?.cycles(nodes) == Some(1)),
    );
    suite.row(
        "cycle",
        |draw| {
            let successors = draw.permutation();
            let nodes = nodes::<T>(draw, &successors);
            (Walker::default().cycles(&nodes).unwrap_or(0), nodes)
        },
        |(n, nodes), asker| ask!(asker, cycle(*n, nodes)),
        |(n, nodes)| walker.cycles(nodes) == Some(*n),
        |(n, nodes)| Some(tables.for_nodes(nodes.len())?.cycles(nodes) == Some(*n)),
    );
    suite.row(
        "tree",
        forest::<T>,
        |(n, nodes), asker| ask!(asker, tree(*n, nodes)),
        |(n, nodes)| walker.trees(nodes) == Some(*n),
        |(n, nodes)| Some(tables.for_nodes(nodes.len())?.trees(nodes) == Some(*n)),
    );
    suite.row(
        "inverse",
        inverses::<T>,
        |nodes, asker| ask!(asker, inverse(nodes)),
        |nodes| walker.are_inverse(nodes),
        |nodes| Some(tables.for_nodes(nodes.len())?.are_inverse(nodes)),
    );
    // There is nothing here for an expert to improve.
    let look_up = |(index, value, table): &(i64, T, Vec<T>)| table.get(index.position()) == Some(value);
    suite.row(
        "element",
        |draw| {
            let (table, position) = (draw.dense::<T>(), draw.random.usize(..draw.n));
            (position as i64 + 1, table[position], table)
        },
        |(index, value, table), asker| ask!(asker, element(*index, table, *value)),
        look_up,
        look_up,
    );
}
