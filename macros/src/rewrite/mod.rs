//! Expressions into equal ones: normal forms, restatements that have a better plan, and a description as its
//! monitor reads it. Which instances are undefined never changes.

mod cases;
mod keys;
pub mod monitor;
mod normalise;
mod ranks;
mod tallies;
#[cfg(test)]
mod tests;

pub use cases::split;
pub use normalise::normalise;
