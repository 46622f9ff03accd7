//! Expressions into equal ones: normal forms, restatements that have a better plan, and a description as its
//! monitor reads it. Which instances are undefined never changes.

mod cases;
mod keys;
mod members;
pub mod monitor;
mod normalise;
mod ranks;
mod tallies;
#[cfg(test)]
mod tests;
mod windows;

pub use cases::{split, split_into_rectangles};
pub use members::over_all_members;
pub use normalise::normalise;
pub use windows::in_own_positions;
