//! Views that are written out in scratch.

use super::exact::{Big, Num, Size, is_huge};
use super::fold::count;
use super::memory::words;
use super::{Cx, Fault, Mem};

/// The items of a view that has no direct access: for each, a position in each of its nested loops.
pub struct List<'m> {
    /// Rows of keys, then positions.
    cells: &'m mut [i128],
    /// As many cells again, for a sort to merge into.
    spare: &'m mut [i128],
    keys: usize,
    width: usize,
    len: usize,
    cx: &'m Cx,
}

pub const fn list_words(rows: usize, keys: usize, positions: usize) -> usize {
    words::<i128>(rows.saturating_mul(2 * (keys + positions)))
}

pub const fn ordered_words(rows: usize) -> usize {
    list_words(rows, 0, 1)
}

impl<'m> List<'m> {
    /// The rows that `fill` pushes, of which there are at most `rows`, in order of their keys.
    pub fn of(
        rows: usize,
        keys: usize,
        positions: usize,
        fill: impl FnOnce(&mut Self, Mem<'_>) -> bool,
        mem: &mut Mem<'m>,
    ) -> Self {
        let mut list = Self::new(rows, keys, positions, mem);
        if list.cx.is_sound() {
            fill(&mut list, mem.rest());
        }
        if keys > 0 {
            list.sort();
        }
        list
    }

    /// The positions `start..end`, ordered by a test on two of them. Equal ones stay as they came.
    pub fn ordered(
        start: usize,
        end: usize,
        mut before: impl FnMut(usize, usize, Mem<'_>) -> bool,
        mem: &mut Mem<'m>,
    ) -> Self {
        let mut list = Self::of(
            end.saturating_sub(start),
            0,
            1,
            |list, _| (start..end).any(|position| list.push(&[], &[position])),
            mem,
        );
        list.merge_sort(&mut |a, b| before(a[0] as usize, b[0] as usize, mem.rest()));
        list
    }

    fn new(rows: usize, keys: usize, positions: usize, mem: &mut Mem<'m>) -> Self {
        let width = keys + positions;
        let both = mem.take(rows.saturating_mul(2 * width)).unwrap_or_default();
        let (cells, spare) = both.split_at_mut(both.len() / 2);
        Self { cells, spare, keys, width, len: 0, cx: mem.cx() }
    }

    /// Adds a row. The answer is always false, so that a search for a true one visits every item.
    #[inline]
    pub fn push(&mut self, keys: &[Big], positions: &[usize]) -> bool {
        if keys.iter().any(|key| is_huge(key.get())) {
            self.cx.fail(Fault::Overflow);
        }
        if let Some(row) = self.cells.get_mut(self.len * self.width..(self.len + 1) * self.width) {
            let values =
                keys.iter().map(|key| key.get()).chain(positions.iter().map(|&position| position as i128));
            row.iter_mut().zip(values).for_each(|(cell, value)| *cell = value);
            self.len += 1;
        }
        false
    }

    /// Orders the rows by their keys, equal ones as they came.
    fn sort(&mut self) {
        let keys = self.keys;
        self.merge_sort(&mut |a, b| a[..keys] < b[..keys]);
    }

    /// Unlike the standard sorts it needs no allocator, and ends quietly whatever `is_less` answers.
    fn merge_sort(&mut self, is_less: &mut dyn FnMut(&[i128], &[i128]) -> bool) {
        let (width, used) = (self.width, self.len * self.width);
        let mut run = width;
        while run < used {
            for (from, to) in self.cells[..used].chunks(2 * run).zip(self.spare.chunks_mut(2 * run)) {
                let (mut left, mut right) = from.split_at(run.min(from.len()));
                for row in to[..from.len()].chunks_exact_mut(width) {
                    let is_right =
                        left.is_empty() || !right.is_empty() && is_less(&right[..width], &left[..width]);
                    let source = if is_right { &mut right } else { &mut left };
                    row.copy_from_slice(&source[..width]);
                    *source = &source[width..];
                }
            }
            core::mem::swap(&mut self.cells, &mut self.spare);
            run *= 2;
        }
    }

    pub fn rows(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn position(&self, row: usize, nth: usize) -> usize {
        self.cells[row * self.width + self.keys + nth] as usize
    }

    /// The number of different keys in a sorted list.
    pub fn distinct(&self) -> Size {
        count(0, self.len, |row| row == 0 || self.row(row)[..self.keys] != self.row(row - 1)[..self.keys])
    }

    pub fn is_distinct(&self) -> bool {
        self.distinct().get() == self.len as i128
    }

    fn row(&self, row: usize) -> &[i128] {
        &self.cells[row * self.width..][..self.width]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::exact::big;

    #[test]
    fn a_list_sorts_stably() {
        let (cx, mut words) = (Cx::new(), [9; list_words(5, 1, 1)]);
        let mut list = List::new(5, 1, 1, &mut Mem::new(&mut words, &cx));
        for (position, key) in [3, 1, 3, -2, 1].into_iter().enumerate() {
            list.push(&[big(key)], &[position]);
        }
        list.sort();
        assert!((0..5).map(|row| list.position(row, 0)).eq([3, 1, 4, 0, 2]));
        assert_eq!(list.distinct().get(), 3);
    }
}
