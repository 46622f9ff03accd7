//! The graph classes and the graph invariants of a declaration.

use crate::Declaration;

/// A final graph that a [`Declaration`] builds outside any loop.
///
/// ```
/// # use arcwright::{Int, constraint};
/// #[constraint]
/// fn rises<T: Int>(#[out] count: i64, values: &[T]) {
///     let rising = path(values).arcs(|a, b| a < b);
///     ensure(rising.ncc() == count);
/// }
///
/// let graph = rises::DECLARATION.graphs().next().unwrap();
/// assert_eq!(graph.name(), "rising");
/// assert_eq!(graph.source(), "path(values).arcs(|a, b| a < b)");
/// assert!(graph.classes().eq(["acyclic", "bipartite", "no_loop"]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FinalGraph(Row);

/// A graph invariant of the *Global Constraint Catalog* that applies to a [`Declaration`].
///
/// ```
/// # use arcwright::{Int, constraint};
/// #[constraint]
/// fn rises<T: Int>(#[out] count: i64, values: &[T]) {
///     ensure(path(values).arcs(|a, b| a < b).ncc() == count);
/// }
///
/// let invariant = rises::DECLARATION.invariants().find(|it| it.proposition() == 8).unwrap();
/// assert_eq!(invariant.statement(), "no_loop: 2·NCC ≤ NVERTEX_INITIAL");
/// assert_eq!(invariant.restated(), "2·count ≤ values.len()");
/// assert!(rises::admits(3, 6) && !rises::admits(3, 5));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Invariant(Row);

/// Fields with tabs between them. One string for a whole table costs a user's build far less than records.
#[derive(Clone, Copy, Debug)]
struct Row(&'static str);

impl Row {
    fn field(self, nth: usize) -> &'static str {
        self.0.split('\t').nth(nth).unwrap_or_default()
    }
}

impl Declaration {
    /// The final graphs of all its forms, with their classes.
    pub fn graphs(&self) -> impl Iterator<Item = FinalGraph> + Clone + use<> {
        self.0.graphs().lines().map(Row).map(FinalGraph)
    }

    /// The most specific invariants that apply to those graphs. `f::admits` is derived from them.
    pub fn invariants(&self) -> impl Iterator<Item = Invariant> + Clone + use<> {
        self.0.invariants().lines().map(Row).map(Invariant)
    }
}

impl FinalGraph {
    /// Its `let` name, or else `graph1`, `graph2` and so on.
    pub fn name(&self) -> &'static str {
        self.0.field(0)
    }

    /// The name of the first form that it stands in.
    pub fn form(&self) -> &'static str {
        self.0.field(1)
    }

    /// The expression that builds it, on one line.
    pub fn source(&self) -> &'static str {
        self.0.field(3)
    }

    /// The classes that it is proved to be in on every valid instance, such as `"no_loop"`.
    pub fn classes(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.0.field(2).split_whitespace()
    }
}

impl Invariant {
    /// The number of its proposition, from 1 to 145.
    pub fn proposition(&self) -> u32 {
        self.0.field(0).parse().unwrap_or_default()
    }

    /// The number of its formula, such as `"3.75"`.
    pub fn formula(&self) -> &'static str {
        self.0.field(1)
    }

    /// Whether it departs from the printed formula, which is false.
    pub fn is_corrected(&self) -> bool {
        !self.0.field(2).is_empty()
    }

    /// The [name](FinalGraph::name) of its graph, or of the two that the subscripts `_1` and `_2` stand for.
    pub fn graphs(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.0.field(3).split_whitespace()
    }

    /// The formula and its preconditions, in the report's names.
    pub fn statement(&self) -> &'static str {
        self.0.field(4)
    }

    /// The formula in the declaration's own names.
    pub fn restated(&self) -> &'static str {
        self.0.field(5)
    }
}
