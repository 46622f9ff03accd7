//! The intervals that contain a point.

use core::ops::Range;

use super::{Axis, Layout, Locator, axis_words};
use crate::engine::Mem;
use crate::engine::exact::{HUGE, Num};
use crate::engine::keys::column::Column;
use crate::engine::keys::{Classes, Key, sorted_positions};

/// The words that a [`Cover`] keeps for `n` items. They also suffice for [`Cover::once_per`].
pub const fn cover_words(n: usize) -> usize {
    axis_words(n.saturating_mul(2))
}

/// Places each item in the slots of the points from its start up to, but without, its end.
#[derive(Clone, Copy, Default)]
pub struct Cover<'m> {
    axis: Axis<'m>,
    /// An item is in the slots after that of its start, through that of its end.
    starts: &'m [u32],
    ends: &'m [u32],
}

impl<'m> Cover<'m> {
    /// The intervals of `n` items, all in class 0. An item that lacks either end is left out.
    #[inline]
    pub fn new<S: Key, E: Key>(
        n: usize,
        start: impl FnMut(usize, Mem<'_>) -> S,
        end: impl FnMut(usize, Mem<'_>) -> E,
        mem: &mut Mem<'m>,
    ) -> Self {
        Self::lay_out(n, Column::read_two(n, start, n, end, mem), None, mem)
    }

    /// The intervals of the items of each class.
    #[inline]
    pub fn within<S: Key, E: Key>(
        classes: &Classes<'_>,
        mut start: impl FnMut(usize, Mem<'_>) -> S,
        mut end: impl FnMut(usize, Mem<'_>) -> E,
        mem: &mut Mem<'m>,
    ) -> Self {
        let n = classes.ids().len();
        let start = |item, mem: Mem<'_>| classes.get(item).and_then(|_| start(item, mem).key_number());
        let end = |item, mem: Mem<'_>| classes.get(item).and_then(|_| end(item, mem).key_number());
        Self::lay_out(n, Column::read_two(n, start, n, end, mem), Some(classes), mem)
    }

    #[cfg_attr(not(optimised), inline)]
    fn lay_out(n: usize, ends: Option<Column<'m>>, classes: Option<&Classes<'_>>, mem: &mut Mem<'m>) -> Self {
        let Some(axis) = ends.and_then(|ends| Axis::lay_out(2 * n, &ends, classes, mem)) else {
            return Self::default();
        };
        let (starts, ends) = axis.places().split_at(n);
        Self { axis, starts, ends }
    }

    /// The slot of `point` in `class`.
    #[inline(always)]
    pub fn at(&self, class: usize, point: impl Num) -> usize {
        self.axis.first_from(class, point.get().min(HUGE - 1) + 1)
    }

    /// Shortens the intervals until no two of one class of `values` share a slot. Counting the items
    /// in a slot then counts the different values.
    #[cfg_attr(not(optimised), inline)]
    pub fn once_per(&self, values: &Classes<'_>, mem: &mut Mem<'m>) -> Self {
        let Some(starts) = mem.take::<u32>(self.starts.len()) else { return Self::default() };
        starts.fill(u32::MAX);
        let mut mem = mem.rest();
        let start =
            |item: usize, _: Mem<'_>| self.place(item).and(values.get(item)).map(|_| self.starts[item]);
        let order = sorted_positions(starts.len(), start, &mut mem);
        let Some(reaches) = mem.take::<u32>(values.bound()) else { return Self::default() };
        reaches.fill(0);
        for item in order.iter().map(|&item| item as usize) {
            let reach = &mut reaches[values.class(item)];
            starts[item] = self.starts[item].max(*reach);
            *reach = self.ends[item].max(*reach);
        }
        Self { starts, ..*self }
    }

    #[inline(always)]
    fn place(&self, item: usize) -> Option<Range<usize>> {
        let (start, end) = (self.starts[item] as usize, self.ends[item] as usize);
        (start < end && end < self.axis.slots()).then(|| start + 1..end + 1)
    }
}

impl Locator for Cover<'_> {
    const LAYOUT: Layout = Layout::Covers;

    #[inline(always)]
    fn slots(&self) -> usize {
        self.axis.slots()
    }

    #[inline(always)]
    fn for_each_item(&self, mut visit: impl FnMut(usize, Range<usize>)) {
        for item in 0..self.starts.len().min(self.ends.len()) {
            if let Some(slots) = self.place(item) {
                visit(item, slots);
            }
        }
    }
}
