//! Chooses the operators for a description. It makes no code.
//!
//! `rules` is one ordered list. Each rule is a pure function from an expression and its context to a term, or to
//! nothing. `selector` asks them from the top down, and puts each table in the scope where it is built.

mod answer;
mod clauses;
mod context;
mod explain;
mod footprint;
mod rules;
mod scopes;
mod selector;
mod track;
mod walk;

pub use clauses::{Explained, cheapest, plan};
pub use context::Reading;
pub use explain::rejection;
pub use rules::plain_run;
pub use selector::place_literally;
pub use track::track;
pub use walk::walk;
