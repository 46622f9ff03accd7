//! Says why a clause is false: follows it down to the items at fault, and words what fails there.
//!
//! It asks the verdict's own tables for those items wherever they can tell.

mod calls;
mod characteristics;
mod descent;
mod draft;
mod loops;
mod phrases;
mod sentences;
mod trail;
mod values;

pub use calls::{consulted, site};
pub use descent::{Asked, Explanation, explain, explain_demand};
pub use sentences::{Sides, beyond, letters, rejected, rejection, repeat};
pub use trail::Trail;
pub use values::with_values;
