//! A satisfied instance of each constraint, of about `n` items.
//!
//! Whatever else could multiply the cost grows with `n` too: lists of values, windows, ranks, machines,
//! and the number of tasks that run at once.

mod graphs;
mod schedules;
mod sequences;
mod values;

use crate::arguments::Arguments;
use crate::input::Input;

type Family = fn(&str, &Input) -> Option<Arguments>;

const FAMILIES: [Family; 13] = [
    graphs::successors,
    graphs::sets,
    schedules::tasks,
    schedules::boxes,
    schedules::drawings,
    sequences::neighbours,
    sequences::windows,
    sequences::vectors,
    values::counts,
    values::two_collections,
    values::extremes,
    values::tables,
    values::bins,
];

pub fn instance(name: &str, input: &Input) -> Option<Arguments> {
    FAMILIES.iter().find_map(|family| family(name, input))
}
