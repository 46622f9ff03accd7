//! Whether a window repeats a key.

use core::ops::Range;

use crate::engine::Mem;
use crate::engine::keys::{Classes, linear_words};

/// The words that [`Repeats::new`] needs for `n` items.
pub const fn repeats_words(n: usize) -> usize {
    linear_words(n, 3, 136)
}

/// Tells in constant time whether the keys in a range of positions are distinct.
#[derive(Clone, Copy, Default)]
pub struct Repeats<'m> {
    /// For each end, the least start from which no key is repeated.
    least_starts: &'m [u32],
}

impl<'m> Repeats<'m> {
    /// Items that `classes` leaves out repeat nothing.
    pub fn new(classes: &Classes<'_>, mem: &mut Mem<'m>) -> Self {
        let Some(least_starts) = mem.take::<u32>(classes.ids().len() + 1) else { return Self::default() };
        let mut mem = mem.rest();
        let Some(after_last) = mem.take::<u32>(classes.bound()) else { return Self::default() };
        after_last.fill(0);
        least_starts[0] = 0;
        let mut least = 0;
        for ((&class, least_start), end) in classes.ids().iter().zip(&mut least_starts[1..]).zip(1..=u32::MAX)
        {
            if let Some(after_last) = after_last.get_mut(class as usize) {
                least = least.max(core::mem::replace(after_last, end));
            }
            *least_start = least;
        }
        Self { least_starts }
    }

    /// Whether no two items at `positions` have the same key.
    #[inline(always)]
    pub fn distinct(&self, positions: Range<usize>) -> bool {
        self.least_starts.get(positions.end).is_none_or(|&least| least as usize <= positions.start)
    }
}
