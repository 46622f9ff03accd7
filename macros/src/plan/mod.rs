//! Picks algorithms for a description. It makes no tokens.
//!
//! A clause is first normalised, and then turned into [`Code`] from the top down. At each fold, measure or
//! table the special plans are tried in order, each free to decline, and the literal reading comes last.

mod aggregates;
mod automata;
mod calls;
mod clauses;
mod code;
mod cost;
mod drawing;
mod explain;
mod folds;
mod graphs;
mod joint;
mod monitor;
mod normalise;
mod planner;
mod scans;
mod sizes;
mod streams;
mod tallies;
mod values;

pub use clauses::{Plan, Reading, Variant, cheapest, plan, variants};
pub use code::{ClauseCode, Code, Name, Wording};
pub use cost::Cost;
pub use drawing::{Artwork, artwork};
pub use monitor::{MonitorPlan, REGISTERS, monitor};
use planner::Planner;
