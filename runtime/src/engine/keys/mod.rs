//! Keys: which items have the same one, and in what order they stand.
//!
//! The generic part of each kernel only copies the keys into a `Column`. The algorithms
//! work on that, and are compiled once.

mod census;
mod classes;
pub(crate) mod column;
mod distinct;
mod groups;
mod hashing;
mod interned;
mod lists;
mod marks;
mod numbered;
mod pair_sums;
mod probing;
mod sorting;
#[cfg(test)]
pub(crate) mod testing;
mod variety;

pub use census::{
    Census, Class, Clique, CliqueWithoutLoops, Components, Order, OrderWithLoops, census_words,
};
pub(crate) use classes::dense_limit;
pub use classes::{Classes, Refined, classes_words, refined_words};
pub use column::Key;
pub use distinct::{count_distinct, distinct_words, first_duplicate};
pub use groups::{Groups, groups_words};
pub use hashing::MULTIPLIERS;
pub use interned::{Interned, interned_words};
pub use lists::{Positions, contains};
pub use marks::{Marks, marks_words};
pub use numbered::{Numbered, count_up};
pub use pair_sums::{PairSums, pair_sums_words};
pub(crate) use sorting::counts_to_starts;
pub use sorting::{sort_positions, sorted_positions, sorting_words};
pub use variety::{Variety, variety_words};

/// `each` words for each of `n` items, and `more`.
pub(crate) const fn linear_words(n: usize, each: usize, more: usize) -> usize {
    n.saturating_mul(each).saturating_add(more)
}

/// Visits each value with its index. A loop that only scatters is short enough for its own branch to count.
#[inline(always)]
pub(crate) fn for_each_unrolled<T: Copy>(values: &[T], mut visit: impl FnMut(usize, T)) {
    let (fours, rest) = values.as_chunks::<4>();
    for (nth, four) in fours.iter().enumerate() {
        four.iter().enumerate().for_each(|(offset, &value)| visit(4 * nth + offset, value));
    }
    rest.iter().enumerate().for_each(|(offset, &value)| visit(4 * fours.len() + offset, value));
}
