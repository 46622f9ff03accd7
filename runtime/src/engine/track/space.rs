//! The instances of a node: the cases of up to two loops, numbered from 0.

use core::ops::Range;

use super::pass::{Mode, Pass, halves, pair};

/// One instance: its number, and the positions of its loops.
#[derive(Clone, Copy)]
pub struct Instance {
    pub(super) id: usize,
    pub(super) outer: usize,
    pub(super) inner: usize,
}

pub trait Space {
    const IS_NESTED: bool;

    fn count(&self) -> usize;

    fn instance(&self, pass: &impl Pass, id: usize) -> Instance;

    /// The instances in a row whose last position is within `range`, and that position of the first.
    /// A single loop is one row, whatever its number.
    fn within(&self, pass: &impl Pass, row: usize, range: Range<usize>) -> (Range<usize>, usize);

    /// The instance with these positions, or else one past all.
    #[inline(always)]
    fn id(&self, pass: &impl Pass, outer: usize, inner: usize) -> usize {
        let last = if Self::IS_NESTED { inner } else { outer };
        self.within(pass, outer, last..last.saturating_add(1)).0.next().unwrap_or(self.count())
    }

    #[inline(always)]
    fn each_within(&self, pass: &impl Pass, row: usize, range: Range<usize>) -> Within {
        let (ids, last) = self.within(pass, row, range);
        Within { ids, last, row: Self::IS_NESTED.then_some(row) }
    }
}

pub struct Within {
    ids: Range<usize>,
    last: usize,
    row: Option<usize>,
}

impl Iterator for Within {
    type Item = Instance;

    #[inline(always)]
    fn next(&mut self) -> Option<Instance> {
        let (id, last) = (self.ids.next()?, self.last);
        self.last += 1;
        Some(Instance {
            id,
            outer: self.row.unwrap_or(last),
            inner: if self.row.is_some() { last } else { 0 },
        })
    }
}

/// The positions below a number.
pub struct Line(usize);

#[inline(always)]
pub fn line(len: usize) -> Line {
    Line(len)
}

/// A length that only a layout computes.
#[inline(always)]
pub fn measured(len: impl FnOnce() -> usize, pass: &impl Pass) -> usize {
    pass.region(len, |_| 0).count
}

impl Space for Line {
    const IS_NESTED: bool = false;

    #[inline(always)]
    fn count(&self) -> usize {
        self.0
    }

    #[inline(always)]
    fn instance(&self, _: &impl Pass, id: usize) -> Instance {
        Instance { id, outer: id, inner: 0 }
    }

    #[inline(always)]
    fn within(&self, _: &impl Pass, _: usize, range: Range<usize>) -> (Range<usize>, usize) {
        (range.start..range.end.min(self.0), range.start)
    }
}

/// For each of some rows, a range of positions.
pub struct Grid {
    rows: usize,
    count: usize,
    /// For each row and one more, its first instance and that one's position. Then the row of each instance.
    base: usize,
}

#[inline(always)]
pub fn grid<P: Pass>(rows: usize, range: impl Fn(usize) -> [usize; 2], pass: &P) -> Grid {
    let len = |row: usize| {
        let [start, end] = range(row);
        end.saturating_sub(start)
    };
    let region = pass.region(
        || (0..rows).map(len).fold(0, usize::saturating_add),
        |count| count.saturating_add(rows).saturating_add(1),
    );
    let grid = Grid { rows, count: region.count, base: region.base };
    if const { matches!(P::MODE, Mode::Layout) } && pass.is_first() {
        let mut first = 0;
        for row in 0..rows {
            let end = (first + len(row)).min(grid.count);
            pass.set(grid.base + row, pair(first, range(row)[0]));
            (first..end).for_each(|id| pass.set(grid.base + rows + 1 + id, row as u64));
            first = end;
        }
        pass.set(grid.base + rows, first as u64);
    }
    grid
}

impl Space for Grid {
    const IS_NESTED: bool = true;

    #[inline(always)]
    fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    fn instance(&self, pass: &impl Pass, id: usize) -> Instance {
        let outer = pass.index(self.base + self.rows + 1 + id);
        let (first, start) = halves(pass.get(self.base + outer));
        Instance { id, outer, inner: start + (id - first) }
    }

    #[inline(always)]
    fn within(&self, pass: &impl Pass, row: usize, range: Range<usize>) -> (Range<usize>, usize) {
        if row >= self.rows {
            return (0..0, 0);
        }
        let ((first, start), (end, _)) =
            (halves(pass.get(self.base + row)), halves(pass.get(self.base + row + 1)));
        let id = |position: usize| first + position.saturating_sub(start).min(end - first);
        (id(range.start)..id(range.end), range.start.max(start))
    }
}

/// [`Space::id`] and [`Space::count`], for generated code.
#[inline(always)]
pub fn id(space: &impl Space, outer: usize, inner: usize, pass: &impl Pass) -> usize {
    space.id(pass, outer, inner)
}

#[inline(always)]
pub fn count(space: &impl Space) -> usize {
    space.count()
}
