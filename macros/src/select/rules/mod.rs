//! The rules, in the order in which they are asked. The first that answers wins.
//!
//! To add a plan, write a kernel, give it a row in `plan/kernels.rs`, and list a rule here that calls it.
//! Its test in `tests/` has a description that it answers, and a near miss.

mod automata;
mod census;
mod digraphs;
mod equal_rows;
mod figures;
mod groups;
mod indexed;
mod keys;
mod literal;
mod nested;
mod open;
mod pairs;
mod ranks;
mod rectangles;
mod rows;
mod scans;
mod sets;
mod stores;
mod successors;
mod tables;
#[cfg(test)]
mod tests;
mod variety;
mod visits;
mod windows;

pub use automata::plain_run;
pub use literal::{opaque, plain_loop};
pub use tables::marks;
pub use visits::{each_figure, each_pair, each_repeat, run_afresh};

use super::answer::Answer;
use super::context::Context;
use crate::model::Expr;
use Applies::{Always, ForSpeed, Planned, SinceFirstRelease};

pub struct Rule {
    pub name: &'static str,
    pub applies: Applies,
    pub answer: fn(&Expr, &Context<'_>) -> Option<Answer>,
    /// Whether it builds so many tables that an answer of last resort is faster than a loop around it.
    pub is_heavy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Applies {
    /// Also to the literal reading. Between them these rules answer everything.
    Always,
    Planned,
    /// It keeps the order of cost, so an explanation does without it.
    ForSpeed,
    /// It may need scratch, or state a cost, where the first release did not.
    SinceFirstRelease,
}

const fn rule(
    name: &'static str,
    applies: Applies,
    answer: fn(&Expr, &Context<'_>) -> Option<Answer>,
) -> Rule {
    Rule { name, applies, answer, is_heavy: false }
}

pub static RULES: &[Rule] = &[
    // Conditions and guards around a loop.
    rule("all circuits", ForSpeed, figures::all_circuits),
    rule("read at a key", Planned, indexed::read_at_key),
    // Folds.
    rule("best of any type", Always, open::best),
    rule("sum of any type by key", SinceFirstRelease, open::sum_by_key),
    rule("entries in turn", Planned, literal::through_entries),
    rule("totals of paths", Planned, windows::over_path),
    rule("listed arcs", Planned, pairs::listed_arcs),
    rule("count of overlaps", Planned, pairs::count_of_overlaps),
    rule("overlaps", Planned, pairs::overlaps),
    rule("inversions", Planned, pairs::inversions),
    rule("pairs of equal keys", Planned, census::pairs),
    rule("any class", Planned, census::any_component),
    rule("index", Planned, indexed::by_index),
    rule("index after its key", Planned, indexed::with_wanted_first),
    rule("index by distance", SinceFirstRelease, indexed::by_distance),
    rule("value of a chosen row", SinceFirstRelease, rows::value_of_row),
    rule("members of a chosen row", SinceFirstRelease, rows::members_of_row),
    rule("members of all rows", SinceFirstRelease, nested::members_of_rows),
    rule("rows as keys", SinceFirstRelease, equal_rows::as_keys),
    rule("variety of a window", SinceFirstRelease, variety::of_window),
    Rule { is_heavy: true, ..rule("count in a rectangle", SinceFirstRelease, rectangles::counted) },
    rule("items of a key", SinceFirstRelease, groups::of_key),
    rule("successors of a vertex", SinceFirstRelease, successors::of_vertex),
    rule("column", SinceFirstRelease, nested::column),
    rule("running sum", Planned, windows::running_sum),
    rule("windows within windows", SinceFirstRelease, windows::within_windows),
    rule("sums of pairs", Planned, pairs::distinct_sums),
    rule("distinct numbers", Planned, keys::distinct_numbers),
    rule("distinct keys", Planned, keys::distinct),
    rule("search in a set", Planned, keys::membership),
    rule("operator at run time", ForSpeed, scans::by_operator),
    rule("vector scan", ForSpeed, scans::scan),
    rule("loop", Always, literal::fold),
    // Measures of a graph.
    rule("figure of equal keys", Planned, census::figure),
    rule("selection", Planned, ranks::selected),
    rule("layers", Always, ranks::layered),
    rule("path search", Always, ranks::path_from_to),
    rule("figure of runs", Planned, figures::of_runs),
    rule("figure", Always, figures::of_graph),
    // Sets of vertices.
    rule("components of equal keys", Planned, census::component),
    rule("list of runs", Planned, sets::of_runs),
    rule("sets of vertices", Always, sets::of_graph),
    // Lists.
    rule("numbered rows", Always, equal_rows::entry),
    rule("lists of successors", SinceFirstRelease, successors::entry),
    rule("groups", Always, groups::entry),
    rule("list of positions", Planned, keys::positions),
    rule("list", Always, literal::list),
    rule("table of keys", Always, open::keys),
    // Automata.
    rule("transition table", ForSpeed, automata::by_table),
    rule("automaton", Always, automata::run),
    rule("call", Always, literal::call),
];
