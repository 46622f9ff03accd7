//! What every compiled description must do.

mod agreement;
mod answers;
mod cost;
mod failures;
mod penalties;
mod scratch;
mod trackers;

pub use agreement::agrees_with_the_evaluator;
pub use cost::keeps_to_its_cost;
pub use penalties::lists_every_violation;
pub use scratch::{survives_a_growing_scratch, survives_every_short_scratch};
pub use trackers::{follows_every_move, survives_unreported_changes};
