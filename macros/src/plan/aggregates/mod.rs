//! Plans that group, sort or index items by a key.

mod cases;
mod census;
mod classes;
mod filter;
mod found;
mod indexed;
mod pairs;
mod restate;
mod sliding;
mod universe;

pub use census::{culprits, entry, measure};
pub use classes::{list, numbered, repeat};
pub use found::read_at_key;
pub use restate::restate;

use super::{Code, Planner};
use crate::model::{Binder, Fold};

pub fn fold(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let plans = [census::fold, indexed::fold, sliding::fold, classes::distinct, classes::membership];
    plans.into_iter().find_map(|plan| planner.attempt(|planner| plan(planner, fold)))
}

/// For an explanation: the first position that meets a filter is never dear to find with an index.
pub fn witness(_planner: &mut Planner<'_>, _over: &Binder) -> Option<Code> {
    None
}
