//! Graph characteristics: general algorithms over a [`Digraph`], and faster ones for special shapes.

mod boxes;
mod components;
mod digraph;
mod figures;
mod functional;
mod measure;
mod paths;
mod ranks;
mod runs;
mod strong;
mod survey;
#[cfg(test)]
mod tests;

pub use boxes::{interval_components, interval_figures, intervals_words, overlaps, overlaps_words};
pub use components::{Components, components_words};
pub use digraph::Digraph;
pub use figures::{Figure, Figures, NONE, Spread, wanted};
pub use functional::{functional, functional_words};
pub use measure::{measure, measure_words, path_from_to, ranked, ranked_words};
pub use paths::{Paths, paths_words};
pub use ranks::{pair_orders, pair_orders_words, select, select_words};
pub use runs::{link_runs, member_runs};
