//! Plans that group, sort or index items by a key.

use super::{Code, Planner};
use crate::model::{Binder, Expr, Facts, Fold};

/// An equal expression that has a better plan. It is asked from the top down, and again of its answer.
pub fn restate(_expr: &Expr, _facts: &Facts) -> Option<Expr> {
    None
}

pub fn fold(_planner: &mut Planner<'_>, _fold: &Fold) -> Option<Code> {
    None
}

/// A `Table::List`: something with the methods `rows()` and `position(row, nth)`, which give a `usize`.
pub fn list(_planner: &mut Planner<'_>, _loops: &[Binder], _keys: &[Expr]) -> Option<Code> {
    None
}

/// For an explanation: an `Option` of any position that meets the filter, if the first is dear to find.
pub fn witness(_planner: &mut Planner<'_>, _over: &Binder) -> Option<Code> {
    None
}

/// For an explanation: an `Option` of a position whose key a `Distinct` fold meets again, best the earlier one.
pub fn repeat(_planner: &mut Planner<'_>, _fold: &Fold) -> Option<Code> {
    None
}
