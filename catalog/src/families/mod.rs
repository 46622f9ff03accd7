//! The declarations, a file for each family.

mod assignment_costs;
mod common_values;
mod distinct_values;
mod distinctness;
mod membership;
mod occurrences;
mod rearrangements;
mod spread;
mod value_counts;
mod weak_distinctness;

pub use assignment_costs::*;
pub use common_values::*;
pub use distinct_values::*;
pub use distinctness::*;
pub use membership::*;
pub use occurrences::*;
pub use rearrangements::*;
pub use spread::*;
pub use value_counts::*;
pub use weak_distinctness::*;
