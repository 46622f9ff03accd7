//! Random descriptions, and an evaluator for them that shares no code with the compiler.

pub mod evaluate;
pub mod generate;
pub mod grammar;
mod graph;
pub mod instance;
