//! What is known on the way down a failed clause.

use crate::analysis::Facts;
use crate::model::{Binder, Expr, Param};

#[derive(Clone)]
pub struct Trail<'a> {
    pub params: &'a [Param],
    pub facts: Facts,
    /// The clause as it is written.
    pub source: &'a str,
    /// The loops that led here, whose positions are bound to the witnesses.
    pub witnesses: Vec<Binder>,
    /// Conditions that would also have satisfied the clause.
    pub alternatives: Vec<Expr>,
}

impl<'a> Trail<'a> {
    pub fn new(params: &'a [Param], facts: &Facts, source: &'a str) -> Self {
        Self { params, facts: facts.clone(), source, witnesses: Vec::new(), alternatives: Vec::new() }
    }

    /// The same, with positions in range that stand for no item.
    pub fn knowing(&self, positions: &[&Binder]) -> Self {
        Self {
            facts: positions.iter().fold(self.facts.clone(), |facts, over| facts.within(over)),
            ..self.clone()
        }
    }

    /// The same, at a witness in each of `loops`.
    pub fn at(&self, loops: &[Binder]) -> Self {
        let facts = loops.iter().fold(self.facts.clone(), |facts, over| facts.within(over));
        Self { facts, witnesses: [&self.witnesses[..], loops].concat(), ..self.clone() }
    }
}
