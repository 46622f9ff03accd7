//! What an expert would write in safe Rust for each workload: arrays for dense keys, narrow counters, reused
//! buffers, and no branch that depends on random data.
//!
//! A function that gives `None` has declined an instance too sparse or too large for its arrays, which its
//! author would hand to the first attempt. No timed instance may be declined.

pub mod automata;
pub mod classes;
pub mod graphs;
pub mod histograms;
mod lanes;
pub mod runs;
pub mod scans;
pub mod selection;
mod span;
pub mod sweeps;
pub mod windows;
