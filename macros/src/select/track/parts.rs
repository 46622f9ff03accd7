//! The parts of a network that contain each other: a scope may be over groups, whose members have a scope.

use std::rc::Rc;

use super::machine::Machine;
use crate::analysis::Facts;
use crate::model::{Argument, Binder, Expr, Gather, Table, Var};
use crate::plan::Term;

#[derive(Clone)]
pub struct Scope {
    /// At most two, without their filters.
    pub loops: Vec<Binder>,
    /// In the order in which they are tested.
    pub conditions: Vec<Condition>,
    pub kind: Kind,
    pub facts: Facts,
    /// Whether the ends of the second loop may be computed.
    pub reached: Expr,
}

#[derive(Clone)]
pub enum Kind {
    Loops,
    /// The instances are the slots of a table, and the variable stands for a group. A loop is that of its rows.
    Groups(Rc<Grouping>, Var),
    /// The last loop is over the items that start a run, and the variable stands for that run.
    Runs(Rc<Pieces>, Var),
}

#[derive(Clone)]
pub struct Condition {
    pub test: Expr,
    /// Whether it keeps positions in range.
    pub is_guard: bool,
}

/// One aggregate for each key of a table.
#[derive(Clone)]
pub struct Column {
    pub table: usize,
    pub nth: usize,
    /// The name of the sink that keeps it.
    pub sink: Term,
}

#[derive(Clone)]
pub struct Key {
    /// The loop around both the members and their reader, if any.
    pub row: Option<Binder>,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub enum Part {
    Integer(Expr),
    /// The position of the members' second loop.
    Column(Expr),
    /// The class of a value that is one of the classes' own, and of one that is to be found among them.
    Own(Rc<Classes>),
    Found(Rc<Classes>, Argument),
}

/// The classes of equal values among those of an operand, over a scope.
pub struct Classes {
    pub name: Term,
    pub way: Term,
    pub scope: Scope,
    pub operand: Argument,
}

pub struct Grouping {
    pub source: Rc<Table>,
    pub table: usize,
    pub sides: Vec<Side>,
    /// The fewest members on each side that make a group.
    pub least: i128,
}

pub struct Side {
    pub items: Scope,
    pub key: Key,
    /// The keys as they are written.
    pub values: Vec<Expr>,
    pub count: Column,
}

/// The items of a line, in pieces that no arc joins. A piece of one item is a run only if that item has a loop.
pub struct Pieces {
    pub source: Rc<Table>,
    pub starts: Term,
    pub varies: bool,
    /// The position at which the piece at hand starts, and its length.
    pub start: Var,
    pub len: Var,
    /// What identifies them, for another loop over the same runs.
    pub identity: Expr,
    pub items: Scope,
    pub has_loop: Expr,
}

/// The figures are the missing transitions if there can be any, the counters, and what leads to the first such.
pub struct Tree {
    pub identity: Expr,
    pub machine: Machine,
    pub table: usize,
    pub sink: Term,
    pub can_miss: bool,
    pub keeps_stop: bool,
}

/// References to some named parts of a network.
pub fn lent(names: &[&Term]) -> Vec<Term> {
    names.iter().map(|&name| name.clone().borrowed()).gather()
}
