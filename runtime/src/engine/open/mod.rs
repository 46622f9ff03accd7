//! Values whose type the macro cannot see. Method resolution picks their operators where the types are known.
//!
//! An operand is first lent, as `value.__lend().__plain()`: a number by value, and anything else as an [`Own`].
//! Operators are then methods of a *ladder*, which dereferences from rung to rung. The compiler takes the first
//! rung whose bounds the types meet. The last rung takes any, and says what is missing.

mod comparisons;
mod hash;
mod ladder;
mod lending;
mod operators;
mod passing;
mod ranks;
mod readings;
mod shown;
mod state;
mod taking;
mod text;
mod totals;

pub use ladder::{one, two};
pub use lending::{Own, Passed, copied, or_harmless};
pub use passing::Passable;
pub use ranks::{Ranks, Way, key_or, ranks_words, way};
pub use readings::{either, holds_for};
pub(crate) use shown::Shown;
pub use state::keep;
pub use taking::NoInteger;
pub use totals::{Totals, best, sum, totals_words};

/// What generated code imports.
pub mod methods {
    pub use super::lending::{AsItIs as _, ByReference as _, ByValue as _, Unconverted as _};
    pub use super::taking::{Mistaken as _, MistakenResult as _, OfBool as _, OfInteger as _, OfReal as _};
    pub use crate::engine::lookup::Length as _;
}
