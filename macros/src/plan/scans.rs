//! Vector scans.

use super::{Code, Planner};
use crate::model::Fold;

pub fn fold(_planner: &mut Planner<'_>, _fold: &Fold) -> Option<Code> {
    None
}
