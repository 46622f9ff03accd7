//! Reads instances for the `arcwright` command and for the catalog's tests. It is not a public interface.
#![doc(hidden)]

pub mod catalog;
pub mod data;
pub mod decode;
pub mod error;
pub mod escape;
pub mod large;
pub mod syntax;

pub use bumpalo::Bump;
pub use catalog::{Catalog, Entry, entries};
pub use data::Data;
