//! The algorithms behind generated checkers. Users reach none of this but through the macro.
//!
//! A large kernel is `inline` where it is not `optimised`, and so are its callers here. A debug build then makes code
//! only for those that the program calls.
#![allow(missing_docs)]

pub mod access;
pub mod admission;
pub mod arithmetic;
pub mod automaton;
pub mod bits;
#[cfg(feature = "std")]
mod buffer;
pub mod clash;
pub mod context;
pub mod counters;
pub mod driver;
pub mod exact;
pub mod float;
pub mod fold;
pub mod graph;
mod harmless;
pub mod indexes;
pub mod keys;
pub mod list;
pub mod listing;
pub mod lookup;
pub mod memory;
pub mod metadata;
pub mod monitor;
pub(crate) mod numbers;
pub mod open;
pub mod payload;
pub mod report;
pub mod run;
pub mod scan;
pub mod shown;
pub mod simd;
pub mod site;
pub mod track;
pub mod walk;

#[cfg(feature = "std")]
pub use crate::Report;
pub use crate::Violation;
pub use crate::{Cmp, Collection, Declaration, Failure, Int, Monitor, Scratch, Undecided, view, view_ref};
pub use access::{at, behind, beyond, bound, item, len, length, minus, plus, position, whole};
pub use context::{Cx, Fault};
pub use core::fmt::{Debug, Result as Written};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, f64, i128, str, u64, usize};
pub use core::result::Result;
#[cfg(feature = "std")]
pub use driver::satisfied_with_scratch as buffered;
pub use driver::{Job, check, eval, holds, no_words, satisfied};
pub use exact::Branch::{Else, Then};
pub use exact::{Lit, merge, size};
pub use fold::or_else;
pub use harmless::{Harmless, harmless};
pub use memory::Mem;
pub use metadata::{RawDeclaration, declaration};
pub use report::{Reporter, at as at_witness, evaluates, only_output, output};

pub type Sink<'a, 'b> = &'a mut core::fmt::Formatter<'b>;
