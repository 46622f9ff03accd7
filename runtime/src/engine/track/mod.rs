//! What a tracker is made of.
//!
//! Its state is one array of words, which starts as zeros. A *node* has a value for each instance of a [space](space),
//! and a [sink](sinks) that remembers those values and keeps their aggregates. An update computes again the instances
//! that [triggers](triggers) name, node after node.

pub mod automata;
pub mod calls;
pub mod classes;
pub mod driver;
mod faults;
pub mod heap;
pub mod links;
pub mod listed;
pub mod node;
pub mod pairs;
pub mod pass;
mod passes;
pub mod profile;
pub mod runs;
pub mod sinks;
pub mod space;
pub mod stated;
pub mod table;
pub mod tournament;
mod tree;
pub mod triggers;

pub use core::marker::PhantomData;

pub use driver::{Trackable, Tracks};
pub use node::run;
pub use pass::Pass;

pub use crate::Tracker;
