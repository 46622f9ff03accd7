//! The shapes of expressions and graphs that have a fast plan. Each `of` takes one apart, or declines.

mod alphabet;
mod boxes;
mod columns;
mod distances;
mod edges;
mod equal_keys;
mod equal_rows;
mod filter;
mod keyed;
mod line;
mod orders;
mod pair_sums;
mod pairs;
mod parted;
mod ranking;
mod routes;
mod streams;
mod transitions;
mod universe;

pub use alphabet::Alphabet;
pub use boxes::{Boxes, Span};
pub use columns::column_of;
pub use distances::plain_bounds;
pub use equal_keys::{End, EqualKeys};
pub use equal_rows::by_row_numbers;
pub use filter::{Bounded, Filter, Index, Locator, separate};
pub use keyed::Keyed;
pub use line::Line;
pub use orders::Orders;
pub use pair_sums::PairSums;
pub use pairs::{Pairs, nested};
pub use ranking::Ranking;
pub use routes::{Route, Routes, Target};
pub use streams::{Membership, Streams, answers, may_overflow};
pub use transitions::Transitions;
pub use universe::{is_readable, universe};
