//! Plans for the characteristics of graphs, and for folds over pairs.

use std::rc::Rc;

use super::{Code, Planner};
use crate::model::{Binder, Characteristic, Expr, Facts, Fold, Graph, Place, Query, Table};

/// An equal expression that has a better plan. It is asked from the top down, and again of its answer.
pub fn restate(_expr: &Expr, _facts: &Facts) -> Option<Expr> {
    None
}

/// A `Num`, or a `bool` for an `order` with `equals`. It also serves the literal reading.
pub fn measure(_planner: &mut Planner<'_>, _graph: &Rc<Graph>, _characteristic: &Characteristic) -> Code {
    Code::Int(0)
}

/// A `Num` from `Table::Components` or `Table::Paths`. It also serves the literal reading.
pub fn entry(_planner: &mut Planner<'_>, _table: &Rc<Table>, _query: &Query, _arguments: &[Expr]) -> Code {
    Code::Int(0)
}

pub fn fold(_planner: &mut Planner<'_>, _fold: &Fold) -> Option<Code> {
    None
}

/// For an explanation: an `Option` of any position that meets the filter, if the first is dear to find.
pub fn witness(_planner: &mut Planner<'_>, _over: &Binder) -> Option<Code> {
    None
}

/// For an explanation: items that witness a figure, as an argument with a start and an end, which are `usize`.
pub fn culprits(
    _planner: &mut Planner<'_>,
    _graph: &Rc<Graph>,
    _characteristic: &Characteristic,
) -> Vec<(Place, Code, Code)> {
    Vec::new()
}
