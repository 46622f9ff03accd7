//! Writes code out as Rust. It decides nothing.
//!
//! Every name that it introduces starts with `__` and is hygienic, and every path starts at the runtime, so
//! nothing in the user's scope can change what it means.

mod admits;
mod appending;
mod callees;
mod clashes;
mod code;
mod compiled;
mod drawing;
mod hidden;
mod items;
mod metadata;
mod monitor;
mod refusal;
mod results;
mod signature;
mod sites;
mod surface;
mod tracker;
mod update_plan;
mod violations;
mod warning;

pub use callees::{Allowance, within_allowance};
pub use clashes::clashes;
pub use compiled::{Compiled, PlanText, Tracked, TrackedCall, Variant};
pub use items::emit;
pub use refusal::Refusal;
pub use warning::{is_silenced, wants_probes, warning};
