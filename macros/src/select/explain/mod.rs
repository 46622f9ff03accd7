//! Says why a clause is false: follows it down to the items at fault, and words what fails there.
//!
//! It asks the verdict's own tables for those items wherever they can tell.

mod characteristics;
mod descent;
mod draft;
mod loops;
mod phrases;
mod sentences;
mod trail;

pub use descent::{Explanation, explain};
pub use sentences::{Sides, rejection};
