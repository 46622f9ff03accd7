//! The plan as data: operators over expressions of the model, in the scopes where they run.
//!
//! A rule writes a [`Term`] whose operands may still have loops. In a finished [`Plan`] every loop is an operator,
//! and every table is a [`Step`]. Cost, scratch and the printed tree are all read off that one value.

mod checks;
mod kernels;
mod notation;
mod outline;
mod survey;
mod term;
#[cfg(test)]
mod tests;
mod update;

pub use crate::model::Cost;
pub use checks::{Check, Plan, Test, When};
pub use kernels::{Hold, Kernel, Receiver, Spelling, class_figure, graph_figure, transition_table};
pub use outline::outline;
pub use survey::{Found, Need, Survey, algorithm};
pub use term::{Calling, Constant, Cut, Function, Role, Scalar, Sort, Step, Term, Vector, Wording};
pub use update::{NestedCall, Stage, UpdateCost, UpdatePlan};
