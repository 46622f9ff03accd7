//! The compiler behind `#[constraint]`. Depend on `arcwright`, which re-exports it.

mod invariants;
mod model;
mod plan;
