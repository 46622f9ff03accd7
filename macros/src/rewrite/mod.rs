//! Expressions into equal ones: normal forms, restatements that have a better plan, and a description as its
//! monitor reads it. Which instances are undefined never changes.

mod cases;
mod joins;
mod keys;
mod members;
pub mod monitor;
mod normalise;
mod open;
mod ranks;
mod repeats;
mod tallies;
#[cfg(test)]
mod tests;
mod windows;

pub use cases::{split, split_into_rectangles};
pub use joins::with_tables_of_keys;
pub use members::over_all_members;
pub use normalise::normalise;
pub use open::{Opened, open_arguments, open_readings};
pub use windows::in_own_positions;
