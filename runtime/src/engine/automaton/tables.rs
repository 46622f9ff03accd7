//! The tables, and how the compiler composes them.
//!
//! A table is made from `next` and, for each counter, `gains`, all indexed by `state * letters + letter`.
//! In `next` the number of states stands for "stop". The letters of a byte gain less than 64 in all.

use super::{Progress, Table};

/// The bits that a state, and what a step adds to a counter, take in a row of a [`Packed`] table.
const FIELD: u64 = 6;
const MASK: u64 = (1 << FIELD) - 1;

/// A row also has a field for "stop".
pub(super) const MOST_PACKED_STATES: usize = 64 / FIELD as usize - 1;

/// The next state and the gains, of one letter or of several.
#[derive(Clone, Copy)]
struct Step<const C: usize> {
    next: u8,
    gains: [u8; C],
}

/// The bits that a letter takes in a byte of them.
pub(super) const fn letter_bits(letters: usize) -> usize {
    (letters.next_power_of_two().ilog2() as usize).next_power_of_two()
}

/// For each state, the steps on single letters.
const fn single_steps<const S: usize, const C: usize>(
    letters: usize,
    next: &[u8],
    gains: [&[u8]; C],
) -> [[Step<C>; 256]; S] {
    let mut steps = [[Step { next: (next.len() / letters) as u8, gains: [0; C] }; 256]; S];
    let mut entry = 0;
    while entry < next.len() {
        let step = &mut steps[entry / letters][entry % letters];
        step.next = next[entry];
        let mut counter = 0;
        while counter < C {
            step.gains[counter] = gains[counter][entry];
            counter += 1;
        }
        entry += 1;
    }
    steps
}

/// Doubles the letters of a step until they fill a byte, the first in the lowest bits.
const fn compose<const S: usize, const C: usize>(
    mut steps: [[Step<C>; 256]; S],
    states: usize,
    letters: usize,
) -> [[Step<C>; 256]; S] {
    let mut bits = letter_bits(letters);
    while bits < 8 {
        let halves = steps;
        let mut entry = 0;
        while entry < states << (2 * bits) {
            let (state, word) = (entry >> (2 * bits), entry % (1 << (2 * bits)));
            let mut step = halves[state][word % (1 << bits)];
            if (step.next as usize) < states {
                let second = halves[step.next as usize][word >> bits];
                step.next = second.next;
                let mut counter = 0;
                while counter < C {
                    step.gains[counter] += second.gains[counter];
                    counter += 1;
                }
            }
            steps[state][word] = step;
            entry += 1;
        }
        bits *= 2;
    }
    steps
}

/// For each of `N` symbols, a row of next states and a row of gains for each counter.
struct Shifts<const N: usize, const C: usize> {
    next: [u64; N],
    gains: [[u64; N]; C],
}

impl<const N: usize, const C: usize> Shifts<N, C> {
    const fn new(steps: &[[Step<C>; 256]; MOST_PACKED_STATES], states: usize) -> Self {
        let stop = states as u64 * FIELD;
        let mut shifts = Shifts { next: [stop << stop; N], gains: [[0; N]; C] };
        let mut entry = 0;
        while entry < states * N {
            let (step, symbol, shift) = (steps[entry / N][entry % N], entry % N, (entry / N) as u64 * FIELD);
            shifts.next[symbol] |= (step.next as u64 * FIELD) << shift;
            let mut counter = 0;
            while counter < C {
                shifts.gains[counter][symbol] |= (step.gains[counter] as u64) << shift;
                counter += 1;
            }
            entry += 1;
        }
        shifts
    }

    /// A state is the low bits of `shift`: the place of its field in a row.
    #[inline(always)]
    fn step(&self, shift: u64, symbol: u8, mut gains: [u32; C]) -> (u64, [u32; C]) {
        for (gain, rows) in gains.iter_mut().zip(&self.gains) {
            *gain += ((rows[usize::from(symbol)] >> (shift & MASK)) & MASK) as u32;
        }
        (self.next[usize::from(symbol)] >> (shift & MASK), gains)
    }
}

/// A table for `L` letters and up to 9 states. A row holds the successors of every state, so a step
/// waits for a shift and not for a load.
pub struct Packed<const L: usize, const C: usize> {
    stop: u64,
    may_stop: bool,
    letters: Shifts<L, C>,
    bytes: Shifts<256, C>,
}

impl<const L: usize, const C: usize> Packed<L, C> {
    pub const fn new(next: &[u8], gains: [&[u8]; C]) -> Self {
        let (states, steps) = (next.len() / L, single_steps(L, next, gains));
        let bytes = Shifts::new(&compose(steps, states, L), states);
        let mut entry = 0;
        while entry < next.len() && next[entry] as usize != states {
            entry += 1;
        }
        Packed {
            stop: states as u64 * FIELD,
            may_stop: entry < next.len(),
            letters: Shifts::new(&steps, states),
            bytes,
        }
    }
}

impl<const L: usize, const C: usize> Table<C> for Packed<L, C> {
    #[inline(always)]
    fn letters(&self) -> usize {
        L
    }

    #[inline(always)]
    fn read(&self, state: u8, bytes: &[u8]) -> Option<(u8, [u32; C])> {
        let (mut shift, mut gains) = (u64::from(state) * FIELD, [0; C]);
        for &byte in bytes {
            (shift, gains) = self.bytes.step(shift, byte, gains);
        }
        (shift & MASK != self.stop).then_some((((shift & MASK) / FIELD) as u8, gains))
    }

    #[inline(always)]
    fn read_singly(&self, progress: &mut Progress<C>, len: usize, letter: impl Fn(usize) -> u8) {
        let (mut shift, mut gains, mut read) = (u64::from(progress.state) * FIELD, [0; C], 0);
        while read < len {
            let next = self.letters.step(shift, letter(read), gains);
            if self.may_stop && next.0 & MASK == self.stop {
                break;
            }
            ((shift, gains), read) = (next, read + 1);
        }
        progress.advance(read, (((shift & MASK) / FIELD) as u8, gains));
    }
}

/// A table for `S` states, with a row for each.
pub struct Rows<const S: usize, const C: usize> {
    letters: usize,
    steps: [[Step<C>; 256]; S],
}

impl<const S: usize, const C: usize> Rows<S, C> {
    pub const fn new(next: &[u8], gains: [&[u8]; C]) -> Self {
        let letters = next.len() / S;
        Rows { letters, steps: compose(single_steps(letters, next, gains), S, letters) }
    }
}

impl<const S: usize, const C: usize> Table<C> for Rows<S, C> {
    #[inline(always)]
    fn letters(&self) -> usize {
        self.letters
    }

    #[inline(always)]
    fn read(&self, mut state: u8, bytes: &[u8]) -> Option<(u8, [u32; C])> {
        let mut gains = [0; C];
        for &byte in bytes {
            let step = &self.steps.get(usize::from(state))?[usize::from(byte)];
            for (gain, &more) in gains.iter_mut().zip(&step.gains) {
                *gain += u32::from(more);
            }
            state = step.next;
        }
        (usize::from(state) < S).then_some((state, gains))
    }
}
