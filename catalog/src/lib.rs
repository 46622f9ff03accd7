//! The catalog.
#![no_std]

#[doc(hidden)]
pub mod argument;
mod families;
mod index;
mod items;

pub use arcwright::{Cmp, Scratch, Set};
pub use families::*;
pub use items::*;
