//! Tables, and the questions that they answer.

use std::rc::Rc;

use super::{Automaton, Binder, Characteristic, Expr, Graph, Source, Var};

/// Something that is computed once and then asked many times.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Table {
    /// The items of nested loops, outermost first, in order of `keys`.
    List {
        loops: Vec<Binder>,
        keys: Vec<Expr>,
    },
    /// The positions of a loop without a filter, in an order that has no keys: `before` says whether the loop's
    /// own position goes before the position `other`. It answers what a `List` does.
    Ordered {
        over: Binder,
        other: Var,
        before: Expr,
    },
    /// The items of a loop from 0, in groups of equal `keys`. Groups are in the order of their first members. It
    /// answers what the `Components` of a graph with one side do, and `Row`.
    Groups {
        over: Binder,
        keys: Vec<Expr>,
    },
    /// Numbers the rows of a loop from 0 so that equal ones, and only those, have one number. A row is the `values` at
    /// each position of `cells`.
    Interned {
        over: Binder,
        cells: Binder,
        values: Vec<Expr>,
    },
    /// The connected components of a final graph.
    Components(Rc<Graph>),
    /// For each vertex in the first side of a graph, its successors in the second, in order. It answers `Members`
    /// and `Member`.
    Successors(Rc<Graph>),
    /// Its elementary paths of so many vertices: the report's `PATH_LENGTH`.
    Paths(Rc<Graph>, Expr),
    Run(Automaton),
    /// For each value of the sources an integer that is equal where they are, and if asked in their order.
    Keys {
        sources: Vec<Source>,
        is_ordered: bool,
        /// Whether the filters of the sources have every guard, so that the table may be built anywhere.
        is_settled: bool,
    },
}

/// A question to a [`Table`]. Each comment gives the table, then the question's arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    /// `List`, `Ordered`, `Run`: the table itself, which only a plan asks for.
    Whole,
    /// `List`, `Components`, `Paths`: the number of rows, components or paths.
    Rows,
    /// `List`; row: its position in the nth loop.
    Position(usize),
    /// `Components`, `Paths`; row: how many of its vertices are from the nth side.
    Members(usize),
    /// `Components`, `Paths`; row, k: the position in the nth side of the kth of those.
    Member(usize),
    /// `Groups`; the parts of a key: the row that has it, or else the one past the last, which has no member.
    Row,
    /// `Interned`; position: the number of the row there.
    Number,
    /// `Interned`; a [covering](Expr::covering) of some cells: the number of an equal row, or one that no row has.
    NumberOfEqual,
    /// `Components`; row: a characteristic of that component alone. Only here is `Narc` used.
    Figure(Characteristic),
    /// `Keys`; a position of the nth source: the integer there.
    Key(usize),
    /// `Run`: whether it had a transition for each letter, and ended in an accepting state or at a `break`.
    Accepted,
    /// `Run`: the last state reached.
    State,
    /// `Run`: the position that had no transition, or else the end.
    Stop,
    /// `Run`: the final value of the nth counter.
    Counter(usize),
    /// `Run` that has no arrays and never stops; position: the nth counter before the step there. `Whole` with a
    /// position stands for all of them.
    Before(usize),
    /// `Run`; index: the final value there in the nth array.
    Cell(usize),
    /// `Run`: how many entries of the nth array were written.
    Written(usize),
    /// `Run`; k: the index, and the value, of the kth of those by increasing index.
    IndexAt(usize),
    ValueAt(usize),
}
