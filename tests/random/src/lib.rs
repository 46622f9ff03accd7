//! Random descriptions, an evaluator for them that shares no code with the compiler, and the checks that hold
//! the compiled ones to it.

pub mod arguments;
pub mod case;
pub mod checks;
mod evaluate;
mod generate;
mod grammar;
mod instance;
pub mod records;
mod spelling;
pub mod tracking;
mod types;
mod varying;
