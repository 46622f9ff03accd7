//! Graph invariants: what a description implies about its results, whatever the values.

mod bounds;
mod database;
mod elimination;
mod notation;
mod term;
#[cfg(test)]
mod tests;
mod vocabulary;
