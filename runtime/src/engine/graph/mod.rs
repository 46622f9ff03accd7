//! Graph characteristics: general algorithms over a [`Digraph`], and faster ones for special shapes.

mod boxes;
mod circuits;
mod components;
mod digraph;
mod each;
mod figures;
mod functional;
mod measure;
mod paths;
mod ranks;
mod routes;
mod runs;
mod strong;
mod successors;
mod survey;
#[cfg(test)]
mod tests;

pub use boxes::{
    boxes, boxes_words, count_overlaps, count_overlaps_words, interval_components, interval_figures,
    intervals_words,
};
pub use components::{Components, component_figures_words, components_words};
pub use digraph::Digraph;
pub use each::{each_arc, each_arc_words, each_figure};
pub use figures::{Figure, Figures, NONE, Spread, wanted};
pub use functional::{Functional, circuits_words, functional_words};
pub use measure::{any_vertex, first_vertex, measure, measure_words, path_from_to, ranked, ranked_words};
pub use paths::{Paths, path_totals_words, paths_words};
pub use ranks::{pair_orders, pair_orders_words, pairs_where, select, select_words};
pub use routes::{Lookup, NOWHERE, arc_to, lookup_words, next_arc, position, route, routes};
pub use runs::{link_runs, member_runs, run_list, run_list_words};
pub use successors::{Successors, successors_words};
