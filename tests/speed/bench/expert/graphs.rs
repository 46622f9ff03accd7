use super::span::filled;
use crate::draw::Item;
use arcwright_catalog::{InverseNode, Node};

const UNSET: u16 = u16::MAX;

/// Tables of 16-bit positions, which stay in the first cache. The methods give `None` for an invalid instance.
#[derive(Default)]
pub struct Tables {
    ahead: Vec<u16>,
    behind: Vec<u16>,
}

impl Tables {
    /// The tables, if they can number `n` nodes.
    pub fn for_nodes(&mut self, n: usize) -> Option<&mut Self> {
        (n < UNSET.into()).then_some(self)
    }

    /// Lists the links by index. A repeated index leaves a slot unset.
    #[inline(always)]
    fn load<T: Item>(&mut self, links: impl ExactSizeIterator<Item = (T, T)>) -> Option<&mut [u16]> {
        let n = links.len();
        let table = filled(&mut self.ahead, n, UNSET);
        for (index, link) in links {
            *table.get_mut(index.position())? = (link.position() < n).then_some(link.position() as u16)?;
        }
        table.iter().fold(true, |all, &link| all & (link != UNSET)).then_some(table)
    }

    /// Joins paths end to end, an arc at a time, so that no step waits for the one before as in a walk.
    pub fn cycles<T: Item>(&mut self, nodes: &[Node<T>]) -> Option<i64> {
        for table in [&mut self.ahead, &mut self.behind] {
            table.clear();
            table.extend(0..nodes.len() as u16);
        }
        // Each end of a path knows the other. Any other entry is unset, and so out of range.
        let (last_of, first_of) = (&mut self.ahead[..nodes.len()], &mut self.behind[..nodes.len()]);
        let mut cycles = 0;
        for node in nodes {
            let (from, to) = (node.index.position(), node.succ.position());
            let (first, last) = (*first_of.get(from)?, *last_of.get(to)?);
            *last_of.get_mut(usize::from(first))? = last;
            *first_of.get_mut(usize::from(last))? = first;
            (first_of[from], last_of[to]) = (UNSET, UNSET);
            cycles += i64::from(usize::from(first) == to);
        }
        Some(cycles)
    }

    /// Moves each link to its grandfather until none moves. A circuit then leaves a root too many.
    pub fn trees<T: Item>(&mut self, nodes: &[Node<T>]) -> Option<i64> {
        let fathers = self.load(nodes.iter().map(|node| (node.index, node.succ)))?;
        let roots = |fathers: &[u16]| -> u16 {
            (0..fathers.len() as u16).zip(fathers).map(|(node, &father)| u16::from(node == father)).sum()
        };
        let trees = roots(fathers);
        for _ in 0..=u16::BITS {
            let mut moved = 0;
            for node in 0..fathers.len() {
                let father = fathers[node];
                let grandfather = fathers[usize::from(father)];
                fathers[node] = grandfather;
                moved |= father ^ grandfather;
            }
            if moved == 0 {
                return (roots(fathers) == trees).then_some(trees.into());
            }
        }
        None
    }

    pub fn are_inverse<T: Item>(&mut self, nodes: &[InverseNode<T>]) -> bool {
        self.load(nodes.iter().map(|node| (node.index, node.pred))).is_some_and(|preds| {
            nodes.iter().all(|node| preds.get(node.succ.position()) == Some(&(node.index.position() as u16)))
        })
    }
}
