//! Where runs start, as a tree of bits: one of 64 words is in use if its bit on the level above is set.

use core::ops::Range;

use super::pass::Pass;
use super::sinks::Sink;
use super::space::Space;
use super::table::{Direct, Table, direct};
use crate::engine::exact::{Size, size};

/// Six levels hold 2^36 bits.
const LEVELS: usize = 6;

#[derive(Clone)]
pub struct Starts {
    count: usize,
    bits: usize,
    /// The same with a word for each instance, so that the log tells which have changed.
    pub(super) flags: Direct,
}

#[inline(always)]
pub fn starts(space: &impl Space, pass: &impl Pass) -> Starts {
    let count = space.count();
    let bits = pass.region(|| count, |count| count / 32 + 2 * LEVELS).base;
    Starts { count, bits, flags: direct(count, 1, pass) }
}

impl Starts {
    /// The address of the first word of a level.
    #[inline(always)]
    fn level(&self, level: usize) -> usize {
        (1..=level).fold(self.bits, |base, below| base + (self.count as u64 >> (6 * below)) as usize + 1)
    }

    #[inline(always)]
    pub fn has(&self, id: usize, pass: &impl Pass) -> bool {
        pass.get(self.bits + id / 64) >> (id % 64) & 1 == 1
    }

    /// The length of the run that starts there.
    #[inline(always)]
    pub fn length(&self, id: usize, pass: &impl Pass) -> Size {
        let next = match pass.get(self.bits + id / 64) >> (id % 64) >> 1 {
            0 => self.far(pass, id / 64, true).unwrap_or(self.count),
            later => id + 1 + later.trailing_zeros() as usize,
        };
        size(next - id)
    }

    /// The start of the run that has an instance.
    #[inline(always)]
    pub(super) fn around(&self, pass: &impl Pass, id: usize) -> usize {
        match pass.get(self.bits + id / 64) << (63 - id % 64) {
            0 => self.far(pass, id / 64, false).unwrap_or(0),
            earlier => id - earlier.leading_zeros() as usize,
        }
    }

    #[inline(always)]
    fn far(&self, pass: &impl Pass, word: usize, is_after: bool) -> Option<usize> {
        let starts = self.clone();
        pass.lend(move |pass| starts.beyond(pass, word, is_after))
    }

    /// The nearest bit in the words after one of the lowest level, or before it.
    fn beyond(&self, pass: &impl Pass, mut word: usize, is_after: bool) -> Option<usize> {
        let nearest = |bits: u64| if is_after { bits.trailing_zeros() } else { bits.ilog2() } as usize;
        for level in 1..LEVELS {
            let side = if is_after { !1 << (word % 64) } else { !(!0 << (word % 64)) };
            word /= 64;
            let bits = pass.get(self.level(level) + word) & side;
            if bits != 0 {
                let down = |word: usize, level| word * 64 + nearest(pass.get(self.level(level) + word));
                return Some((0..level).rev().fold(word * 64 + nearest(bits), down));
            }
        }
        None
    }
}

impl Sink for &Starts {
    /// An instance with a value starts a run.
    type Value = ();

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<()>) {
        if self.has(id, pass) == value.is_some() {
            return;
        }
        pass.set(self.flags.columns().address(id + 1, 0), value.is_some().into());
        let (mut bit, mut base, mut count) = (id, self.bits, self.count);
        for _ in 0..LEVELS {
            let address = base + bit / 64;
            let (before, mask) = (pass.get(address), 1 << (bit % 64));
            pass.set(address, before ^ mask);
            if before & !mask != 0 {
                break;
            }
            (bit, base, count) = (bit / 64, base + count / 64 + 1, count / 64);
        }
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.flags.columns().wrote(changes);
    }
}
