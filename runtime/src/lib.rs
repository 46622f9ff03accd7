//! Describe a constraint, and get a fast checker that allocates nothing and says why an instance fails.
#![no_std]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod cmp;
mod collection;
mod declaration;
#[cfg(feature = "draw")]
mod drawing;
mod engine;
mod failure;
mod int;
mod invariant;
mod monitor;
mod scratch;
#[cfg(feature = "serde")]
mod serialize;
mod set;

pub use arcwright_macros::constraint;
pub use cmp::{Cmp, ParseCmpError};
pub use collection::{Collection, View, view, view_ref};
pub use declaration::{Declaration, Form, Parameter};
#[cfg(feature = "draw")]
pub use drawing::{DrawError, Drawing};
pub use failure::{Culprit, Failure, FailureKind, Undecided};
pub use int::Int;
pub use invariant::{FinalGraph, Invariant};
pub use monitor::Monitor;
pub use scratch::Scratch;
pub use set::{Multiset, OutOfOrder, Set};

/// What generated code calls. It changes with the macro, whose version this crate pins.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "draw")]
    pub use crate::drawing::sketch;
    pub use crate::engine::*;
}
