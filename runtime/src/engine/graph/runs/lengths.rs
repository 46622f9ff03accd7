//! How many runs of set bits there are, and the shortest and the longest.

use core::hint::select_unpredictable;

use super::count_bits;
use crate::engine::graph::{Figure, Figures, NONE, Spread, wanted};

/// The runs of ones in a stream of bits. A run of `k` is a component of `k + extra` vertices.
pub(super) struct Runs {
    extra: usize,
    circular: bool,
    sized: bool,
    /// Bits so far.
    len: usize,
    ones: usize,
    count: Figure,
    /// The length of the run that the stream ends in.
    open: usize,
    /// The length of a run that starts a circular stream, which the last run may extend.
    head: usize,
    /// Lengths and starts.
    shortest: (usize, usize),
    longest: (usize, usize),
}

impl Runs {
    #[inline(always)]
    pub(super) fn new(extra: usize, circular: bool, wanted: u32) -> Self {
        let (sized, count) = (wanted & wanted::CC_SIZES != 0, Figure::default());
        let (shortest, longest) = ((usize::MAX, 0), (0, 0));
        Self { extra, circular, sized, len: 0, ones: 0, count, open: 0, head: 0, shortest, longest }
    }

    #[inline(always)]
    fn tally(&mut self, bits: u64) {
        let starts = bits & !(bits << 1 | u64::from(self.open > 0));
        count_bits(&mut self.count, self.len, starts);
        self.ones += bits.count_ones() as usize;
    }

    /// Appends the low `len` bits of `bits`, whose others are 0.
    #[inline(always)]
    pub(super) fn push(&mut self, bits: u64, len: usize) {
        self.tally(bits);
        let leading = bits.trailing_ones() as usize;
        if leading == len {
            self.open += len;
        } else {
            let trailing = (bits << (64 - len)).leading_ones() as usize;
            let (length, start) = (self.open + leading, self.len - self.open);
            if self.circular && start == 0 {
                self.head = length;
            } else if self.sized {
                self.note(length, start);
            }
            let inner = bits & (bits + 1) & u64::MAX >> (64 - len + trailing);
            // Most words set no record, which is cheaper to see than their lengths are.
            if self.sized
                && self.shortest.0 > 1
                && inner & !(inner << 1) & !stretches(inner, self.shortest.0) != 0
            {
                self.shortest = shortest(inner, self.len);
            }
            if self.sized && stretches(inner, self.longest.0 + 1) != 0 {
                self.longest = longest(inner, self.len);
            }
            self.open = trailing;
        }
        self.len += len;
    }

    #[inline(always)]
    fn note(&mut self, length: usize, start: usize) {
        if length.wrapping_sub(1) < self.shortest.0 - 1 {
            self.shortest = (length, start);
        }
        if length > self.longest.0 {
            self.longest = (length, start);
        }
    }

    /// Appends the last bits, as [`push`](Self::push) does.
    #[inline(always)]
    pub(super) fn finish(mut self, bits: u64, len: usize) -> Figures {
        if self.len == 0 && !self.circular {
            self.tally(bits);
            (self.shortest, self.longest, self.len) = (shortest(bits, 0), longest(bits, 0), len);
        } else {
            self.push(bits, len);
            if self.circular && self.open == self.len {
                self.extra = 0;
            }
            if self.open > 0 && self.head > 0 {
                self.count.value -= 1;
            }
            self.note(self.open + self.head, if self.open > 0 { self.len - self.open } else { 0 });
        }
        let figure = |(length, start): (usize, usize)| match length + self.extra {
            1 => Figure::shown(1, [start as u32, NONE]),
            size => {
                // It may go round the end, and `start + size` need not fit in 32 bits.
                let last = (size - 1).checked_sub(self.len - start).unwrap_or_else(|| start + (size - 1));
                Figure::shown(size, [start as u32, last as u32])
            }
        };
        let mut cc = Spread { count: self.count, ..Spread::default() };
        if self.sized && self.longest.0 > 0 {
            (cc.min, cc.max) = (figure(self.shortest), figure(self.longest));
        }
        let nvertex = Figure::plain(self.ones + self.extra * self.count.value as usize);
        Figures { nvertex, cc, ..Figures::default() }
    }
}

/// The places where `length` ones in a row start.
#[inline(always)]
fn stretches(mut bits: u64, length: usize) -> u64 {
    if length > 64 {
        return 0;
    }
    let mut covered = 1;
    while 2 * covered < length {
        bits &= bits >> covered;
        covered *= 2;
    }
    bits & bits >> (length - covered)
}

/// The length and the start of the first of the shortest runs in a word that starts at `offset`.
#[inline(always)]
fn shortest(bits: u64, offset: usize) -> (usize, usize) {
    let starts = bits & !(bits << 1);
    let ending = |length: usize| starts & !(bits >> 1 >> (length - 1));
    let length = if bits == 0 { 1 } else { (1..64).find(|&length| ending(length) != 0).unwrap_or(64) };
    (length, offset + ending(length).trailing_zeros() as usize)
}

/// The same for the longest, by a binary search without a branch.
#[inline(always)]
fn longest(bits: u64, offset: usize) -> (usize, usize) {
    let mut doubled = [bits; 6];
    for power in 1..6 {
        doubled[power] = doubled[power - 1] & doubled[power - 1] >> (1 << (power - 1));
    }
    let (mut starts, mut length) = (u64::MAX, 0);
    for power in (0..6).rev() {
        let longer = starts & doubled[power] >> length;
        (starts, length) =
            select_unpredictable(longer != 0, (longer, length + (1 << power)), (starts, length));
    }
    (length + usize::from(bits == u64::MAX), offset + starts.trailing_zeros() as usize)
}
