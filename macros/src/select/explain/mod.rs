//! Says why a clause is false: follows it down to the items at fault, and words what fails there.
//!
//! It asks the verdict's own tables for those items wherever they can tell.

mod aggregates;
mod automata;
mod calls;
mod characteristics;
mod conditions;
mod descent;
mod draft;
mod forms;
mod graphs;
mod loops;
mod overlaps;
mod phrases;
mod places;
mod selections;
mod sentences;
mod setting;
mod sides;
mod template;
mod trail;
mod values;

pub use automata::{letters, rejected, rejection};
pub use calls::{consulted, site};
pub use descent::{Asked, Explanation, explain, explain_demand};
pub use graphs::beyond;
pub use sentences::{Sides, repeat};
pub use trail::Trail;
pub use values::with_values;
