//! Checkers for the 235 constraints of the *Global Constraint Catalog* (N. Beldiceanu, M. Carlsson and
//! J.-X. Rampon, SICS report T2005:08), each a declaration compiled by [`arcwright::constraint`].
//!
//! ```
//! use arcwright_catalog::{Scratch, alldifferent, nvalue};
//!
//! assert!(alldifferent(&[5, 1, 9]));
//!
//! let mut scratch = Scratch::new();
//! assert_eq!(nvalue::eval(&[7_u8, 1, 7], &mut scratch), Ok(2));
//! let failure = alldifferent::check(&[5, 1, 9, 1], &mut scratch).unwrap_err();
//! assert_eq!(failure.to_string(), "alldifferent: variables[1] and variables[3] are both 1");
//! ```
//!
//! Each constraint is a function, and a type of the same name with `holds`, `check`, `eval` and the rest.
//! Names, the order of arguments and attributes are the report's, and `in` is `r#in`. A collection with one
//! attribute is a plain `&[T]`. A scalar from the items' own domain is a `T`; counts, sizes, sums and limits
//! are `i64`. Constraints that a program does not call add nothing to it.
//!
//! The features are those of [`arcwright`], and `track`. That gives a [`Tracker`](arcwright::Tracker) to each
//! constraint over a collection that a solver chooses, and the constraint's page says which arguments vary.
//!
//! To compile only the constraints that it calls, an application names them in its `.cargo/config.toml`:
//!
//! ```toml
//! [env]
//! ARCWRIGHT_CONSTRAINTS = "alldifferent, nvalue"
//! ```
#![no_std]

#[doc(hidden)]
pub mod argument;
#[cfg(not(picked))]
mod families;
mod index;
mod items;

// The build script's copy of `families`, with only what was picked.
#[cfg(picked)]
include!(concat!(env!("OUT_DIR"), "/picked.rs"));

pub use arcwright::{Cmp, Scratch, Set};
pub use families::*;
pub use items::*;
