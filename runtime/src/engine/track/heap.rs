//! The least value for each key.
//!
//! Each key has a heap in which an instance lies on the path that the bits of its number spell. So it needs no
//! balancing, and no input makes it deeper than the logarithm of the number of instances.

use core::ops::Range;

use super::pass::Pass;
use super::sinks::Sink;
use super::space::{Instance, Space};
use super::table::Table;
use crate::engine::exact::Exact;

/// The words of an instance. A link to it, as in a column, is its number plus 1.
const SLOT: usize = 0;
const VALUE: usize = 1;
const CHILDREN: usize = 2;
const WIDTH: usize = 4;

pub struct Heap<'t, T> {
    table: &'t T,
    column: usize,
    base: usize,
    /// All ones for the greatest value, which is the least of the complements.
    flip: u64,
}

#[inline(always)]
pub fn heap<'t, T>(
    space: &impl Space,
    table: &'t T,
    column: usize,
    is_greatest: bool,
    pass: &impl Pass,
) -> Heap<'t, T> {
    Heap {
        table,
        column,
        base: pass.array(space.count(), WIDTH),
        flip: if is_greatest { u64::MAX } else { 0 },
    }
}

impl<T: Table> Heap<'_, T> {
    #[inline(always)]
    fn words(&self, link: usize) -> usize {
        self.base + (link - 1) * WIDTH
    }

    #[inline(always)]
    fn value(&self, pass: &impl Pass, link: usize) -> i64 {
        pass.get(self.words(link) + VALUE) as i64
    }

    #[inline(always)]
    fn children(&self, pass: &impl Pass, link: usize) -> [usize; 2] {
        [0, 1].map(|side| pass.index(self.words(link) + CHILDREN + side))
    }

    #[inline(always)]
    fn place(&self, pass: &impl Pass, at: usize, link: usize, children: [usize; 2]) {
        pass.set(at, link as u64);
        pass.set(self.words(link) + CHILDREN, children[0] as u64);
        pass.set(self.words(link) + CHILDREN + 1, children[1] as u64);
    }

    #[inline(always)]
    fn insert(&self, pass: &impl Pass, slot: usize, mut carried: usize) {
        let mut at = self.table.columns().address(slot, self.column);
        for depth in 0.. {
            let mut here = pass.index(at);
            if here == 0 {
                return self.place(pass, at, carried, [0, 0]);
            }
            if self.value(pass, carried) < self.value(pass, here) {
                self.place(pass, at, carried, self.children(pass, here));
                (here, carried) = (carried, here);
            }
            at = self.words(here) + CHILDREN + (carried >> depth & 1);
        }
    }

    #[inline(always)]
    fn remove(&self, pass: &impl Pass, slot: usize, link: usize) {
        let (mut at, mut path) = (self.table.columns().address(slot, self.column), link);
        while pass.index(at) != link {
            (at, path) = (self.words(pass.index(at)) + CHILDREN + (path & 1), path >> 1);
        }
        let mut children = self.children(pass, link);
        while children != [0, 0] {
            let [left, right] = children;
            let side =
                usize::from(left == 0 || right != 0 && self.value(pass, right) < self.value(pass, left));
            let (raised, below) = (children[side], self.children(pass, children[side]));
            self.place(pass, at, raised, children);
            (at, children) = (self.words(raised) + CHILDREN + side, below);
        }
        pass.set(at, 0);
    }

    /// The least value in a slot, or the greatest, if it has any.
    #[inline(always)]
    pub fn best(&self, slot: usize, pass: &impl Pass) -> Option<Exact<i64>> {
        let root = pass.index(self.table.columns().address(slot, self.column));
        (root != 0).then(|| Exact::new((self.value(pass, root) ^ self.flip as i64).into()))
    }
}

impl<T: Table> Sink for &Heap<'_, T> {
    type Value = (T::Key, i128);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let Some(number) = pass.narrow(value.map_or(0, |(_, number)| number)) else { return };
        let (link, words, number) = (id + 1, self.words(id + 1), number as u64 ^ self.flip);
        let left = pass.index(words + SLOT);
        let slot = self.table.exchange(pass, left, value.map(|(key, _)| key));
        if slot == left && (slot == 0 || pass.get(words + VALUE) == number) {
            return;
        }
        if left != 0 {
            self.remove(pass, left, link);
        }
        pass.set(words + SLOT, slot as u64);
        pass.set(words + VALUE, number);
        if slot != 0 {
            self.insert(pass, slot, link);
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let root = self.table.columns().address(pass.index(self.words(id + 1) + SLOT), self.column);
        if pass.get(root) != 0 && self.value(pass, pass.index(root)) == self.value(pass, id + 1) {
            pass.blame(root, times);
        }
    }

    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        self.table.survey(pass, values.map(|(at, value)| (at, value.map(|(key, _)| key))));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}
