//! The catalog.
#![no_std]

mod families;
mod index;

pub use families::*;
