//! Automata as tables.

use super::{Code, Planner};
use crate::model::Automaton;

/// Its code gives a `run::Outcome`.
pub fn run(_planner: &mut Planner<'_>, _automaton: &Automaton) -> Option<Code> {
    None
}
