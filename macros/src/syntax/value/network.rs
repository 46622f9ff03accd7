//! The arcs of a graph, as collections.

use super::substitution::fresh_names;
use super::{Ends, Family, Layout, Network, Part, Seq, Value};
use crate::model::{Arcs, Expr, Mapped};

impl Network {
    /// Over variables that nothing else uses.
    pub fn families(&self) -> Vec<Family> {
        match &self.arcs {
            Layout::Hyper(family) => vec![family.substitute(&fresh_names(&family.loops))],
            Layout::Binary(graph) => {
                let family = |arcs: &Arcs| {
                    let (loops, a, b) = arcs.loops(&graph.sides);
                    Family {
                        loops,
                        condition: arcs.between(&a, &b),
                        ends: Ends::Items(vec![(arcs.from, a), (arcs.to, b)]),
                    }
                };
                graph.arcs.mapped(family)
            }
        }
    }

    pub fn vertex(&self, side: usize, position: &Expr) -> Value {
        self.sides[side].0.nth(position)
    }

    /// An item, a tuple of items, or a window.
    pub fn arc(&self, ends: &Ends) -> Value {
        match ends {
            Ends::Items(ends) if ends.len() == 1 => self.vertex(0, &ends[0].1),
            Ends::Items(ends) => Value::Tuple(ends.mapped(|(side, position)| self.vertex(*side, position))),
            Ends::Window(start, end) => self.sides[0].0.slice(start, end).into(),
        }
    }

    pub fn kept(&self) -> Seq {
        Seq::new(
            self.families()
                .into_iter()
                .map(|family| Part::new(family.loops, self.arc(&family.ends)).such_that(family.condition)),
        )
    }
}
