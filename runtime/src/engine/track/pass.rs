//! What a node may ask of the pass that runs it.

use core::cell::Cell;
use core::ops::Range;

use crate::engine::{Cx, Fault};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Gives each part its words. No value is computed.
    Layout,
    /// Computes every instance.
    Sweep,
    /// Computes those that some positions reach, and logs each write.
    Update,
    /// Follows one position to the violations, and writes nothing.
    Blame,
}

/// The words of one part.
#[derive(Clone, Copy)]
pub struct Region {
    pub(super) base: usize,
    /// How many things it holds, each of some words.
    pub(super) count: usize,
}

/// What every kind of pass has.
#[derive(Clone)]
pub struct Progress<'a> {
    pub(super) cx: &'a Cx,
    pub(super) results: &'a [Cell<i128>],
    /// The change of the penalty so far, or the blame.
    pub(super) total: Cell<i64>,
    regions: Cell<usize>,
}

impl<'a> Progress<'a> {
    #[inline(always)]
    pub(super) fn new(cx: &'a Cx, results: &'a [Cell<i128>]) -> Self {
        Self { cx, results, total: Cell::new(0), regions: Cell::new(0) }
    }
}

pub trait Pass {
    const MODE: Mode;

    fn progress(&self) -> &Progress<'_>;

    fn get(&self, address: usize) -> u64;

    #[inline(always)]
    fn set(&self, _address: usize, _value: u64) {}

    /// A write that `undo` leaves.
    #[inline(always)]
    fn set_for_good(&self, address: usize, value: u64) {
        self.set(address, value);
    }

    /// The changed items, each as a row and a column. An item of a plain collection is in column 0.
    #[inline(always)]
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        core::iter::empty()
    }

    /// How many words were written so far, or blamed. The log of them is also the queue for later nodes.
    #[inline(always)]
    fn changes(&self) -> usize {
        0
    }

    /// The address of one of those, and how many times it is blamed.
    #[inline(always)]
    fn change(&self, _nth: usize) -> (usize, u64) {
        (0, 0)
    }

    #[inline(always)]
    fn blame(&self, _address: usize, _times: u64) {}

    /// Whether a sweep has yet to compute what depends on no varying argument.
    #[inline(always)]
    fn is_first(&self) -> bool {
        false
    }

    /// In a layout: the address of so many more words.
    #[inline(always)]
    fn allot(&self, _words: usize) -> usize {
        0
    }

    /// The same where the word may have that value already, with no branch on whether it does.
    #[inline(always)]
    fn set_if_changed(&self, address: usize, value: u64) {
        self.set(address, value);
    }

    /// Lends the pass to code that is not inlined. An update lends a copy, so that its own fields stay in registers.
    #[inline(always)]
    fn lend<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        work(self)
    }

    /// Reserves a word for each region, which says where it is. They follow the word at 0, which stands for none.
    #[inline(always)]
    fn begin(&self, regions: usize) {
        self.allot(1 + regions);
        // One test of the bounds then serves them all.
        self.get(regions);
    }

    /// The next region. Only a layout asks for its count, and for the words that such a count takes.
    #[inline(always)]
    fn region(&self, count: impl FnOnce() -> usize, words: impl FnOnce(usize) -> usize) -> Region {
        let header = self.progress().regions.get() + 1;
        self.progress().regions.set(header);
        if const { matches!(Self::MODE, Mode::Layout) } {
            // No instance has so many, and its words are then refused.
            let count = count().min(u32::MAX as usize);
            let base = self.allot(words(count).max(count));
            self.set(header, pair(base, count));
            return Region { base, count };
        }
        let (base, count) = halves(self.get(header));
        Region { base, count }
    }

    /// One with so many words for each instance.
    #[inline(always)]
    fn array(&self, count: usize, width: usize) -> usize {
        self.region(|| count, |count| count.saturating_mul(width)).base
    }

    #[inline(always)]
    fn index(&self, address: usize) -> usize {
        self.get(address) as usize
    }

    #[inline(always)]
    fn is_sound(&self) -> bool {
        self.progress().cx.is_sound()
    }

    /// Leaves this candidate to be judged from scratch.
    #[inline(always)]
    fn give_up(&self) {
        self.progress().cx.fail(Fault::Untracked);
    }

    /// A value as a word holds it, unless the pass has met a fault or now does.
    #[inline(always)]
    fn narrow(&self, value: i128) -> Option<i64> {
        let narrow = i64::try_from(value).ok();
        if narrow.is_none() {
            self.give_up();
        }
        narrow
    }

    /// Adds to a sum, and gives what it was. [`Pass::narrow_term`] has made sure that it cannot overflow.
    #[inline(always)]
    fn add(&self, address: usize, amount: i64) -> i64 {
        let sum = self.get(address) as i64;
        self.set(address, sum.wrapping_add(amount) as u64);
        sum
    }

    /// Takes one amount from each of some sums and adds another to as many, and shows what each two were.
    #[inline(always)]
    fn transfer(&self, from: Range<usize>, to: usize, amounts: [i64; 2], mut show: impl FnMut([i64; 2])) {
        from.zip(to..).for_each(|(from, to)| show([self.add(from, -amounts[0]), self.add(to, amounts[1])]));
    }

    /// Some words in a row.
    #[inline(always)]
    fn words<const N: usize>(&self, first: usize) -> [u64; N] {
        core::array::from_fn(|nth| self.get(first + nth))
    }

    #[inline(always)]
    fn set_words<const N: usize>(&self, first: usize, values: [u64; N]) {
        (first..).zip(values).for_each(|(address, value)| self.set(address, value));
    }

    /// A value of which a word can hold the sum of `terms`.
    #[inline(always)]
    fn narrow_term(&self, value: i128, terms: usize) -> Option<i64> {
        // There are fewer than 2^32 terms.
        if i32::try_from(value).is_err() {
            self.narrow(value.saturating_mul(terms.max(1) as i128))?;
        }
        Some(value as i64)
    }
}

#[inline(always)]
pub(super) fn pair(low: usize, high: usize) -> u64 {
    low as u32 as u64 | (high as u64) << 32
}

#[inline(always)]
pub(super) fn halves(word: u64) -> (usize, usize) {
    (word as u32 as usize, (word >> 32) as usize)
}
