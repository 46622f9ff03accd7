//! Indexes that answer an aggregate inside a loop.
//!
//! An index has two parts. A [`Locator`] comes from the filter: it gives each item a place among
//! some slots, and turns the values from outside into the slots to read. A store comes from the
//! aggregate: [`Sums`] or [`Folds`]. Any store works on any locator.

mod axis;
mod cover;
mod firsts;
mod folds;
mod plane;
mod repeats;
mod sliding;
mod sums;
#[cfg(test)]
mod tests;
mod values;

use core::ops::Range;

pub use axis::{Axis, axis_words};
pub use cover::{Cover, cover_words};
pub use firsts::{Firsts, within};
pub use folds::{Folds, Greatest, Least, Product, folds_words, reaches, stays_under};
pub use plane::{Plane, plane_words};
pub use repeats::{Repeats, repeats_words};
pub use sliding::Windows;
pub use sums::{Sums, counts_words, sums_words};
pub use values::{Values, values_words};

use super::keys::{Classes, for_each_unrolled};

/// How the items that a filter keeps are found among the slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// An item is in one slot, and one slot is read.
    Points,
    /// An item is in one slot, and a range of slots is read.
    Ranges,
    /// Like `Ranges`, with each item in the slot of its position.
    Sequence,
    /// An item is in a range of slots, and one slot is read.
    Covers,
}

/// Gives items their slots.
pub trait Locator {
    /// How items are placed and found.
    const LAYOUT: Layout;

    /// The number of slots that can hold an item. The slot of that number is always empty.
    fn slots(&self) -> usize;

    /// Calls `visit` with the position and the slots of each item that has any.
    fn for_each_item(&self, visit: impl FnMut(usize, Range<usize>));
}

/// Visits the items whose slot is below `slots`.
#[inline(always)]
fn for_each_placed(places: &[u32], slots: usize, mut visit: impl FnMut(usize, Range<usize>)) {
    for_each_unrolled(places, |position, slot| {
        let slot = slot as usize;
        if slot < slots {
            visit(position, slot..slot + 1);
        }
    });
}

impl Locator for Classes<'_> {
    const LAYOUT: Layout = Layout::Points;

    #[inline(always)]
    fn slots(&self) -> usize {
        self.bound()
    }

    #[inline(always)]
    fn for_each_item(&self, visit: impl FnMut(usize, Range<usize>)) {
        for_each_placed(self.ids(), self.bound(), visit);
    }
}

/// This many items in their own order, for windows and prefixes.
#[derive(Clone, Copy)]
pub struct Sequence(pub usize);

impl Sequence {
    /// The slots of the positions from `start` up to, but without, `end`.
    #[inline(always)]
    pub fn between(&self, start: usize, end: usize) -> Range<usize> {
        let end = end.min(self.0);
        start.min(end)..end
    }
}

impl Locator for Sequence {
    const LAYOUT: Layout = Layout::Sequence;

    #[inline(always)]
    fn slots(&self) -> usize {
        self.0
    }

    #[inline(always)]
    fn for_each_item(&self, mut visit: impl FnMut(usize, Range<usize>)) {
        (0..self.0).for_each(|position| visit(position, position..position + 1));
    }
}
