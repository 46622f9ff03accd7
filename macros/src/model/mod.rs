//! A checked description. It knows no algorithm.
//!
//! Closures, tuples, records and views are gone by this stage. What remains are expressions over
//! *positions* in the arguments: folds, measures of graphs, and entries of tables.

mod automaton;
mod build;
mod classes;
mod description;
mod expr;
mod facts;
mod graph;
mod likeness;
mod linear;
mod picture;
mod text;
mod walk;

pub use automaton::*;
pub use classes::Class;
pub use description::*;
pub use expr::*;
pub use facts::*;
pub use graph::*;
pub use likeness::*;
pub use linear::*;
pub use picture::*;
pub use walk::*;
