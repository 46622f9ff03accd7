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
mod names;
mod picture;
mod summary;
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
use summary::Summary;
pub use walk::*;
