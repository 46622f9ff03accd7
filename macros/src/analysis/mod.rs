//! What follows from a description: facts, sizes, orders of growth, classes of graphs, and the shapes that
//! rules look for. Everything here is a pure function of expressions.

mod classes;
mod facts;
mod growth;
pub mod invariants;
mod likeness;
mod magnitudes;
mod obstacles;
mod owners;
mod rows;
pub mod shapes;
mod sizes;
#[cfg(test)]
mod tests;
mod varying;

pub use classes::Class;
pub use facts::Facts;
pub use growth::{Reckoning, degree, growth, written_span};
pub use likeness::{equivalent, is_among, negative, same_set, same_sum};
pub use magnitudes::totals;
pub use obstacles::Obstacle;
pub use rows::guard_of_row;
pub use sizes::{Size, Sizes};
pub use varying::{calls_the_user, is_fixed, needs_no_guard};
