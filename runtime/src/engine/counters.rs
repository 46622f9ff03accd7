//! An automaton's array of counters, indexed by any integer.

use super::exact::{Big, Num, big, is_huge};
use super::memory::words;
use super::{Cx, Fault, Mem};

/// The entries that were written, in a digital search tree: a step down takes one bit of the index, so no
/// input makes a path longer than an index is wide.
pub struct Counters<'m> {
    /// An index and its value.
    entries: &'m mut [[i128; 2]],
    /// For each entry its two children. Entry 0 is the root, so 0 also means none.
    children: &'m mut [[u32; 2]],
    len: usize,
    initial: i128,
    sorted: bool,
    cx: &'m Cx,
}

pub const fn counters_words(writes: usize) -> usize {
    words::<[i128; 2]>(writes).saturating_add(writes)
}

impl<'m> Counters<'m> {
    pub fn new(initial: impl Num, writes: usize, mem: &mut Mem<'m>) -> Self {
        let entries = mem.take(writes).unwrap_or_default();
        let children = mem.take(entries.len()).unwrap_or_default();
        Self { entries, children, len: 0, initial: initial.get(), sorted: false, cx: mem.cx() }
    }

    pub fn get(&self, index: impl Num) -> Big {
        big(self.find(index.get()).map_or(self.initial, |entry| self.entries[entry][1]))
    }

    pub fn set(&mut self, index: Big, value: Big) {
        match self.find(index.get()) {
            Ok(entry) => self.entries[entry][1] = value.get(),
            Err((parent, side)) if self.len < self.children.len() => {
                self.entries[self.len] = [index.get(), value.get()];
                self.children[self.len] = [0; 2];
                self.children[parent][side] = self.len as u32;
                self.len += 1;
            }
            // There is room for every write, unless the scratch ran short.
            Err(_) => {}
        }
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Ends the writing, and puts the entries in order of index.
    pub fn finish(&mut self) {
        self.entries[..self.len].sort_unstable();
        self.sorted = true;
    }

    pub fn written(&self) -> usize {
        self.len
    }

    pub fn index_at(&self, entry: usize) -> Big {
        big(self.entries[entry][0])
    }

    pub fn value_at(&self, entry: usize) -> Big {
        big(self.entries[entry][1])
    }

    /// The entry of `index`, or the parent and side under which it would go.
    fn find(&self, index: i128) -> Result<usize, (usize, usize)> {
        if is_huge(index) {
            self.cx.fail(Fault::Overflow);
        }
        if self.sorted || self.len == 0 {
            return self.entries[..self.len]
                .binary_search_by_key(&index, |entry| entry[0])
                .map_err(|_| (0, 0));
        }
        let (mut entry, mut bits) = (0, index);
        while self.entries[entry][0] != index {
            let side = (bits & 1) as usize;
            match self.children[entry][side] {
                0 => return Err((entry, side)),
                child => entry = child as usize,
            }
            bits >>= 1;
        }
        Ok(entry)
    }
}
