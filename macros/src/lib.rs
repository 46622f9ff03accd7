//! The compiler behind `#[constraint]`. Depend on `arcwright`, which re-exports it.

mod model;
mod plan;
