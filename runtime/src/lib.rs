//! Describe a constraint, and get a fast checker that allocates nothing and says why an instance fails.
//!
//! A description takes the terms of the *Global Constraint Catalog* (N. Beldiceanu, M. Carlsson and
//! J.-X. Rampon, SICS report T2005:08): arcs, a condition on them and a property of the graph that remains,
//! or an automaton. Read literally, the one below builds n² arcs. [`macro@constraint`] sees an equality of
//! keys, and emits one pass over a table.
//!
//! ```
//! use arcwright::{Int, Scratch, constraint};
//!
//! /// `count` is the number of different values.
//! #[constraint(at_most = "n log n")]
//! fn variety<T: Int>(#[out] count: i64, values: &[T]) {
//!     require(count >= 0);
//!     ensure(clique(values).arcs(|a, b| a == b).nscc() == count);
//! }
//!
//! assert!(variety(2, &[7, 1, 7]));
//!
//! let mut scratch = Scratch::new();
//! assert_eq!(variety::eval(&[7_u8, 1, 3], &mut scratch), Ok(3));
//! assert_eq!(variety::check(1, &[7, 1], &mut scratch).unwrap_err().measured(), Some(2));
//! ```
//!
//! A declaration `f` yields a function and a type of the same name.
//!
//! | call | gives |
//! | --- | --- |
//! | `f(args..)` | whether it is satisfied |
//! | `f::holds(args.., &mut scratch)` | the same with your own [`Scratch`], or why it is [`Undecided`] |
//! | `f::check(args.., &mut scratch)` | a [`Failure`], with the clause, its figures and the items at fault |
//! | `f::penalty(args.., &mut scratch)` | 0 if it holds, and else how far it is from holding |
//! | `f::for_each_violation(args.., &mut scratch, visit)` | each [`Violation`] in turn |
//! | `f::violations(args..)` | all of them in a `Report`, with `std` |
//! | `f::eval(other args.., &mut scratch)` | the `#[out]` arguments |
//! | `f::scratch_len(args..)` | the words of scratch that suffice |
//! | `f::admits(outs.., lengths..)` | false for results that no solution has |
//! | `f::monitor(other args..)` | for an automaton: a [`Monitor`], which takes items as they come |
//! | `f::track(args..)` | with a `#[varies]` argument: a [`Tracker`], which prices one move of a search |
//! | `f::PLAN`, `f::DECLARATION` | the chosen algorithms, and the [`Declaration`] |
//!
//! A `&[X]` parameter takes any [`Collection`]. Arithmetic in a description is exact, and a checker never
//! panics. The crate `arcwright-catalog` has the catalog's 235 constraints, written in the same language.
//! The manual is the `docs` folder of the repository.
//!
//! # Features
//!
//! `std` and `simd` are on by default; without them the crate is `no_std` and needs no allocator. `alloc` adds
//! a scratch that grows, `serde` serialises failures and metadata, `draw` makes pictures of descriptions, and
//! `forms` lets a test run each form of a declaration.
#![no_std]

#[cfg(target_pointer_width = "16")]
compile_error!(
    "arcwright needs a target with pointers of 32 or 64 bits, since it keeps positions in a `u32`"
);

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod cmp;
mod collection;
mod culprit;
mod declaration;
#[cfg(feature = "draw")]
mod drawing;
mod engine;
mod failure;
mod int;
mod invariant;
mod marks;
mod monitor;
#[cfg(feature = "std")]
mod report;
mod scratch;
#[cfg(feature = "serde")]
mod serialize;
mod set;
mod tracker;
mod violation;

pub use arcwright_macros::constraint;
pub use cmp::{Cmp, ParseCmpError};
pub use collection::{Collection, View, view, view_ref};
pub use culprit::Culprit;
pub use declaration::{Declaration, Form, Parameter};
#[cfg(feature = "draw")]
pub use drawing::{DrawError, Drawing};
pub use failure::{Failure, FailureKind, Undecided};
pub use int::Int;
pub use invariant::{FinalGraph, Invariant};
pub use monitor::Monitor;
#[cfg(feature = "std")]
pub use report::{Report, Violations};
pub use scratch::Scratch;
pub use set::{Multiset, OutOfOrder, Set};
pub use tracker::Tracker;
pub use violation::Violation;

/// What generated code calls. It changes with the macro, whose version this crate pins.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "draw")]
    pub use crate::drawing::sketch;
    pub use crate::engine::*;
}
