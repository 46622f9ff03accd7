//! A plan to code, with one module for each service. It chooses no algorithm, and makes no tokens.

mod arguments;
mod builtins;
mod calls;
mod captions;
mod code;
mod cursors;
mod drawing;
mod lookups;
mod misses;
mod monitor;
mod open;
mod readings;
mod scalars;
mod scratch;
mod taking;
mod terms;
mod tracker;
mod trust;
mod verdict;
mod violations;

pub use code::{Code, Name};
pub use drawing::{Artwork, artwork};
pub use monitor::{MonitorCode, monitor};
pub use readings::{Typed, by_types};
pub use scratch::{ScratchCode, scratch, walk_scratch};
pub use tracker::{TrackerCode, constraint_caption, tracker};
pub use verdict::verdict;
pub use violations::violations;
