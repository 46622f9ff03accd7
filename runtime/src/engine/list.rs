//! Views that are written out in scratch.

use super::exact::{Big, Num, Size, is_huge};
use super::fold::count;
use super::memory::words;
use super::{Cx, Fault, Mem};

/// The items of a view that has no direct access: for each, a position in each of its nested loops.
pub struct List<'m> {
    /// Rows of keys, then the row's rank before sorting, then positions.
    cells: &'m mut [i128],
    keys: usize,
    width: usize,
    len: usize,
    cx: &'m Cx,
}

pub const fn list_words(rows: usize, keys: usize, positions: usize) -> usize {
    words::<i128>(rows.saturating_mul(keys + 1 + positions))
}

impl<'m> List<'m> {
    pub fn new(rows: usize, keys: usize, positions: usize, mem: &mut Mem<'m>) -> Self {
        let width = keys + 1 + positions;
        let cells = mem.take(rows.saturating_mul(width)).unwrap_or_default();
        Self { cells, keys, width, len: 0, cx: mem.cx() }
    }

    /// Adds a row. The answer is always false, so that a search for a true one visits every item.
    #[inline]
    pub fn push(&mut self, keys: &[Big], positions: &[usize]) -> bool {
        if keys.iter().any(|key| is_huge(key.get())) {
            self.cx.fail(Fault::Overflow);
        }
        if let Some(row) = self.cells.get_mut(self.len * self.width..(self.len + 1) * self.width) {
            let rest = [self.len].into_iter().chain(positions.iter().copied()).map(|value| value as i128);
            row.iter_mut()
                .zip(keys.iter().map(|key| key.get()).chain(rest))
                .for_each(|(cell, new)| *cell = new);
            self.len += 1;
        }
        false
    }

    /// Orders the rows by their keys, equal ones as they came.
    pub fn sort(&mut self) {
        self.heap_sort(&mut |list, a, b| list.row(a) < list.row(b));
    }

    /// Orders the rows of one loop by a test on their positions, equal ones as they came.
    pub fn sort_by(&mut self, mut before: impl FnMut(usize, usize) -> bool) {
        self.heap_sort(&mut |list, a, b| {
            let (a, b) = (list.position(a, 0), list.position(b, 0));
            if a < b { !before(b, a) } else { before(a, b) }
        });
    }

    /// It needs no more memory, and ends whatever `is_less` answers.
    fn heap_sort(&mut self, is_less: &mut dyn FnMut(&Self, usize, usize) -> bool) {
        for root in (0..self.len / 2).rev() {
            self.sift(root, self.len, is_less);
        }
        for end in (1..self.len).rev() {
            self.swap(0, end);
            self.sift(0, end, is_less);
        }
    }

    pub fn rows(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn position(&self, row: usize, nth: usize) -> usize {
        self.cells[row * self.width + self.keys + 1 + nth] as usize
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

    fn swap(&mut self, earlier: usize, later: usize) {
        let (front, back) = self.cells.split_at_mut(later * self.width);
        front[earlier * self.width..][..self.width].swap_with_slice(&mut back[..self.width]);
    }

    fn sift(&mut self, mut root: usize, end: usize, is_less: &mut dyn FnMut(&Self, usize, usize) -> bool) {
        while root < end / 2 {
            let left = 2 * root + 1;
            let child = left + usize::from(left + 1 < end && is_less(self, left, left + 1));
            if !is_less(self, root, child) {
                return;
            }
            self.swap(root, child);
            root = child;
        }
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
