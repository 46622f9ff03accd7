//! Plans that group, sort or index items by a key.

mod cases;
mod census;
mod classes;
mod filter;
mod found;
mod indexed;
mod marks;
mod pair_sums;
mod pairs;
mod reader;
mod restate;
mod sliding;
mod universe;

pub use census::{culprits, entry, measure};
pub use classes::{key_closure, list, numbered, repeat};
pub use found::read_at_key;
pub use marks::Membership;
pub use pair_sums::PairSums;
pub use restate::restate;

use super::{Code, Planner};
use crate::model::Fold;

pub fn fold(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let plans =
        [census::fold, indexed::fold, sliding::fold, pair_sums::fold, classes::distinct, classes::membership];
    plans.into_iter().find_map(|plan| planner.attempt(|planner| plan(planner, fold)))
}
