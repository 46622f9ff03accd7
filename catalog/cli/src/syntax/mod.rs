//! Parses one record, in JSON or in the catalog's notation, into a tree that knows where each value stands.
//!
//! A general JSON crate would round `9007199254740993.0`, drop repeated keys and forget positions.

mod json;
pub mod lexical;
mod notation;
mod parser;
mod record;
mod token;
mod tree;

pub use token::{DEEPEST, Kind};
pub use tree::{Node, Tree};
