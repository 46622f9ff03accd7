//! Expressions into equal ones: normal forms, restatements that have a better plan, and a description as its
//! monitor reads it. Which instances are undefined never changes.

mod breaches;
mod cases;
mod components;
mod joins;
mod keys;
mod members;
pub mod monitor;
mod normalise;
mod open;
mod penalties;
mod ranks;
mod repeats;
mod tallies;
#[cfg(test)]
mod tests;
mod windows;

pub use breaches::{breaches, figures_of, judged};
pub use cases::{split, split_into_rectangles};
pub use components::{by_components, figure_of_component, pairs_by_groups};
pub use joins::{Casts, claim_with_tables_of_keys, is_reflexive, with_tables_of_keys};
pub use members::over_all_members;
pub use normalise::normalise;
pub use open::{Opened, open_arguments, open_beside, open_readings};
pub use penalties::{least, least_of, penalty};
pub use windows::{in_own_positions, moved};
