//! Graphs and automata as they are drawn.

use super::{Binder, Expr};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub title: String,
    /// The `for` and `if` statements around it. It is drawn once for each of their cases.
    pub cases: Vec<Binder>,
    pub sides: Vec<Vertices>,
    pub arcs: Vec<DrawnArcs>,
    /// Whether the generated arcs close so many circuits that layers would not show them.
    pub is_dense: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vertices {
    pub over: Binder,
    pub name: String,
    /// Whether each is an item of an argument, and so is called after its origin instead.
    pub is_argument: bool,
    /// The items of arguments that it is made from: an argument, and a position in it.
    pub origins: Vec<(usize, Expr)>,
    pub labels: Vec<Label>,
}

/// A line of a vertex's label: one integer, or one for each position of `each`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub name: String,
    pub each: Option<Binder>,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DrawnArcs {
    pub loops: Vec<Binder>,
    /// Each a side, and the start and the end of a range of its positions.
    pub ends: Vec<(usize, Expr, Expr)>,
    pub kept: Expr,
}

#[derive(Clone, Debug)]
pub struct Diagram {
    pub title: String,
    /// The index of the `ensure` that runs it.
    pub clause: usize,
    /// The start comes first. Each has whether it accepts.
    pub states: Vec<(String, bool)>,
    /// At most one from a state to another.
    pub arrows: Vec<(usize, usize, String)>,
}
