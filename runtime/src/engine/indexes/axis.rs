//! Slots in the order of a key, class by class.

use core::ops::Range;

use super::{Layout, Locator, for_each_placed};
use crate::engine::Mem;
use crate::engine::exact::{HUGE, Num};
use crate::engine::keys::column::{Code, Codes, Column, extent, with_codes, write_offsets};
use crate::engine::keys::{Classes, Key, counts_to_starts, dense_limit, linear_words};

/// The words that an [`Axis`] keeps for `n` items.
pub const fn axis_words(n: usize) -> usize {
    linear_words(n, 7, 144)
}

/// Places items so that those of one class with a key between two bounds fill a range of slots.
///
/// Keys are laid on a grid with a line of cells for each class. If there is room for a cell per
/// key, the cells are the slots. If not, a cell holds many keys and leads to the sorted items.
#[derive(Clone, Copy, Default)]
pub struct Axis<'m> {
    places: &'m [u32],
    slots: usize,
    /// The least key.
    low: i128,
    /// The same, if the cells are the slots and it has 64 bits.
    near_low: Option<i64>,
    /// The cells of one class.
    width: usize,
    sorted: Option<Sorted<'m>>,
}

#[derive(Clone, Copy)]
struct Sorted<'m> {
    /// A cell holds `1 << shift` keys.
    shift: u32,
    /// The first slot of each cell, and then the number of slots.
    starts: &'m [u32],
    /// The row in each slot.
    rows: &'m [u32],
    codes: Codes<'m>,
    low_code: u128,
}

impl<'m> Axis<'m> {
    /// Orders `n` items by `key`. All are in class 0.
    #[inline]
    pub fn new<K: Key>(n: usize, key: impl FnMut(usize, Mem<'_>) -> K, mem: &mut Mem<'m>) -> Self {
        Column::read(n, key, mem).and_then(|column| Self::lay_out(n, &column, None, mem)).unwrap_or_default()
    }

    /// Orders the items of each class by `key`.
    #[inline]
    pub fn within<K: Key>(
        classes: &Classes<'_>,
        mut key: impl FnMut(usize, Mem<'_>) -> K,
        mem: &mut Mem<'m>,
    ) -> Self {
        let n = classes.ids().len();
        let kept =
            |position, mem: Mem<'_>| classes.get(position).and_then(|_| key(position, mem).key_number());
        let column = Column::read(n, kept, mem);
        column.and_then(|column| Self::lay_out(n, &column, Some(classes), mem)).unwrap_or_default()
    }

    /// Lays out `points` keys. With classes there may be two for each item, one run after the other.
    #[cfg_attr(not(optimised), inline)]
    pub(super) fn lay_out(
        points: usize,
        column: &Column<'m>,
        classes: Option<&Classes<'_>>,
        mem: &mut Mem<'m>,
    ) -> Option<Self> {
        let places = mem.take::<u32>(points)?;
        let axis = with_codes!(column.codes, |codes| place(codes, column, classes, places, mem))?;
        column.spread(places, u32::MAX);
        Some(Self { places, ..axis })
    }

    pub(super) fn places(&self) -> &'m [u32] {
        self.places
    }

    /// The first slot of `class` whose key is at least `key`, or the end of the class.
    #[inline(always)]
    pub(super) fn first_from(&self, class: usize, key: i128) -> usize {
        match (self.near_low, i64::try_from(key)) {
            (Some(low), Ok(key)) => self.cell(class, (key.max(low).wrapping_sub(low) as u64).into()),
            _ => self.search(class, key),
        }
    }

    #[inline(always)]
    fn cell(&self, class: usize, above: u128) -> usize {
        (class * self.width + above.min(self.width as u128) as usize).min(self.slots)
    }

    fn search(&self, class: usize, key: i128) -> usize {
        let above = key.max(self.low).abs_diff(self.low);
        let Some(Sorted { shift, starts, rows, codes, low_code }) = self.sorted else {
            return self.cell(class, above);
        };
        let column = above.checked_shr(shift).unwrap_or(0).min(self.width as u128) as usize;
        let start = |cell: usize| starts.get(cell).map_or(self.slots, |&start| start as usize);
        let cell = class * self.width + column;
        if column == self.width {
            return start(cell);
        }
        let rows = &rows[start(cell)..start(cell + 1)];
        start(cell)
            + with_codes!(codes, |codes| rows
                .partition_point(|&row| codes[row as usize].widen() - low_code < above))
    }

    /// The slots of the items of `class` whose key is from `low` to `high`, both included.
    #[inline(always)]
    pub fn between(&self, class: usize, low: impl Num, high: impl Num) -> Range<usize> {
        let start = self.first_from(class, low.get());
        // No key is `HUGE`, so nothing is lost where the sum is cut short.
        start..self.first_from(class, high.get().min(HUGE - 1) + 1).max(start)
    }
}

/// Writes the slot of each row to `places`, and returns the rest of the axis.
fn place<'m, C: Code>(
    codes: &[C],
    column: &Column<'m>,
    classes: Option<&Classes<'_>>,
    places: &mut [u32],
    mem: &mut Mem<'m>,
) -> Option<Axis<'m>> {
    let (low_code, span) = extent(codes);
    let low = column.origin.wrapping_add(low_code.widen() as i128);
    let lines = classes.map_or(1, Classes::bound).max(1);
    let dense = span < (dense_limit(places.len()) / lines) as u128;
    let most_cells = (dense_limit(codes.len()).min(2 * codes.len()) / lines).max(1);
    let shift =
        if dense { 0 } else { (u128::BITS - span.leading_zeros()).saturating_sub(most_cells.ilog2()) };
    let column_of = |above: u128| above.checked_shr(shift).unwrap_or(0) as usize;
    let width = column_of(span) + 1;
    let places = &mut places[..codes.len()];
    if dense {
        write_offsets(codes, low_code, places);
    } else {
        places.iter_mut().zip(codes).for_each(|(cell, code)| *cell = column_of(code.above(low_code)) as u32);
    }
    if let Some(classes) = classes {
        let items = classes.ids().len();
        for (row, cell) in places.iter_mut().enumerate() {
            let point = column.position(row);
            *cell += (classes.class(point.checked_sub(items).unwrap_or(point)) * width) as u32;
        }
    }
    let near_low = i64::try_from(low).ok().filter(|_| dense);
    let axis = Axis { places: &[], slots: lines * width, low, near_low, width, sorted: None };
    if dense {
        return Some(axis);
    }
    let (starts, rows) = sort_cells(codes, places, lines * width, mem)?;
    let sorted = Sorted { shift, starts, rows, codes: column.codes, low_code: low_code.widen() };
    Some(Axis { slots: codes.len(), sorted: Some(sorted), ..axis })
}

/// Sorts the rows by cell and then by code, and replaces the cell of each row by its slot.
fn sort_cells<'m, C: Code>(
    codes: &[C],
    places: &mut [u32],
    cells: usize,
    mem: &mut Mem<'m>,
) -> Option<(&'m [u32], &'m [u32])> {
    let starts = mem.take::<u32>(cells + 1)?;
    let rows = mem.take::<u32>(codes.len())?;
    // Entry `cell + 1` runs from the start of the cell to its end, which is the next one's start.
    starts.fill(0);
    let next = &mut starts[1..];
    places.iter().for_each(|&cell| next[cell as usize] += 1);
    counts_to_starts(next);
    for (row, &cell) in places.iter().enumerate() {
        rows[next[cell as usize] as usize] = row as u32;
        next[cell as usize] += 1;
    }
    let code = |row: &u32| codes[*row as usize];
    let mut slot = 1;
    while slot < rows.len() {
        let cell = places[rows[slot] as usize] as usize;
        if (cell == places[rows[slot - 1] as usize] as usize) & (code(&rows[slot]) < code(&rows[slot - 1])) {
            slot = starts[cell + 1] as usize;
            rows[starts[cell] as usize..slot].sort_unstable_by_key(code);
        }
        slot += 1;
    }
    rows.iter().enumerate().for_each(|(slot, &row)| places[row as usize] = slot as u32);
    Some((starts, rows))
}

impl Locator for Axis<'_> {
    const LAYOUT: Layout = Layout::Ranges;

    #[inline(always)]
    fn slots(&self) -> usize {
        self.slots
    }

    #[inline(always)]
    fn for_each_item(&self, visit: impl FnMut(usize, Range<usize>)) {
        for_each_placed(self.places, self.slots, visit);
    }
}
