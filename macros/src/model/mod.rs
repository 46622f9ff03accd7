//! A checked description. It knows no algorithm.
//!
//! Closures, tuples, records and views are gone by this stage. What remains are expressions over
//! *positions* in the arguments: folds, measures of graphs, and entries of tables.

mod automaton;
mod build;
mod builtin;
mod call;
mod cost;
mod demand;
mod description;
mod expr;
mod extremes;
mod float_keys;
mod fold;
mod gather;
mod graph;
mod guards;
mod integers;
mod linear;
mod lookup;
mod names;
mod open;
mod payload;
mod picture;
mod place;
mod shared;
mod site;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod walk;

pub use automaton::*;
pub use builtin::Builtin;
pub use call::*;
pub use cost::Cost;
pub use demand::*;
pub use description::*;
pub use expr::*;
pub use fold::*;
pub use gather::{Gather, Mapped, PushAll, sort_few};
pub use graph::*;
pub use integers::has_only_integers;
pub use linear::*;
pub use lookup::{Entries, Question, Way};
pub use open::{Open, Source};
pub use payload::Payload;
pub use picture::*;
pub use place::*;
pub use shared::Definition;
pub use site::Site;
use summary::Summary;
pub use table::*;
pub use walk::*;
