//! What is known on the way down a failed clause.

use std::rc::Rc;

use crate::analysis::Facts;
use crate::model::{Binder, Expr, Node, Param, Place, Query, Table};

#[derive(Clone)]
pub struct Trail<'a> {
    pub params: &'a [Param],
    pub facts: Facts,
    /// The clause as it is written.
    pub source: &'a str,
    /// The loops that led here, whose positions are bound to the witnesses.
    pub witnesses: Vec<Binder>,
    /// What holds on the way here. If one did not, the clause would ask nothing more.
    pub grounds: Vec<Expr>,
}

impl<'a> Trail<'a> {
    pub fn new(params: &'a [Param], facts: &Facts, source: &'a str) -> Self {
        Self { params, facts: facts.clone(), source, witnesses: Vec::new(), grounds: Vec::new() }
    }

    /// The same, with positions in range that stand for no item.
    pub fn knowing(&self, positions: &[&Binder]) -> Self {
        Self {
            facts: positions.iter().fold(self.facts.clone(), |facts, over| facts.within(over)),
            ..self.clone()
        }
    }

    /// The same, where a condition holds.
    pub fn given(&self, ground: &Expr) -> Self {
        Self { grounds: [self.grounds.clone(), ground.conjuncts()].concat(), ..self.clone() }
    }

    /// The innermost witness that is a group or a component.
    pub fn group(&self) -> Option<&Binder> {
        self.witnesses.iter().rfind(|over| groups_of(over).is_some())
    }

    pub fn is_in_group(&self, table: &Rc<Table>, row: &Expr) -> bool {
        self.group().is_some_and(|over| over.var.expr() == *row && over.end.same(&table.key()))
    }

    /// Whether the first item is that of a loop further in than the second.
    pub fn is_later(&self, first: &Place, second: &Place) -> bool {
        let depth = |item: &Place| self.witnesses.iter().rposition(|over| item.len().mentions(over.var));
        depth(first) > depth(second)
    }

    /// The same, at a witness in each of `loops`.
    pub fn at(&self, loops: &[Binder]) -> Self {
        let facts = loops.iter().fold(self.facts.clone(), |facts, over| facts.within(over));
        Self { facts, witnesses: [&self.witnesses[..], loops].concat(), ..self.clone() }
    }
}

/// The table, if a loop runs over its groups or its components.
pub fn groups_of(over: &Binder) -> Option<&Rc<Table>> {
    let Node::Entry(table, Query::Rows, _) = over.end.node() else { return None };
    matches!(**table, Table::Groups { .. } | Table::Components(_)).then_some(table)
}
