//! Automata that read several letters a step, from tables composed at compile time.
//!
//! A table only runs ahead. It stops at a transition that is missing or accepts at once, and the plain
//! [run](super::run) goes on from there. Failures thus take the same code with or without a table.
//!
//! A table is made from `next` and, for each counter, `gains`, all indexed by `state * letters + letter`.
//! In `next` the number of states stands for "stop". The letters of a byte gain less than 64 in all.

use super::simd::vectorize;

/// How many letters are computed before the table reads them.
const CHUNK: usize = 1024;

/// Fewer letters than this are read one at a time.
const SHORT: usize = 64;

/// The bits that a state, and what a step adds to a counter, take in a row of a [`Packed`] table.
const FIELD: u64 = 6;
const MASK: u64 = (1 << FIELD) - 1;

/// A row also has a field for "stop".
const MOST_PACKED_STATES: usize = 64 / FIELD as usize - 1;

/// The next state and the gains, of one letter or of several.
#[derive(Clone, Copy)]
struct Step<const C: usize> {
    next: u8,
    gains: [u8; C],
}

/// The bits that a letter takes in a byte of them.
const fn letter_bits(letters: usize) -> usize {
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

/// How far a table got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress<const C: usize> {
    position: usize,
    state: u8,
    gains: [u64; C],
}

impl<const C: usize> Progress<C> {
    /// The first position that was not read.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub fn state(&self) -> usize {
        self.state.into()
    }

    #[inline]
    pub fn gain(&self, counter: usize) -> u64 {
        self.gains[counter]
    }

    #[inline(always)]
    fn advance(&mut self, letters: usize, (state, gains): (u8, [u32; C])) {
        self.position += letters;
        self.state = state;
        self.gains.iter_mut().zip(gains).for_each(|(total, gain)| *total += u64::from(gain));
    }
}

/// Transitions, with `C` counters that only add constants.
pub trait Table<const C: usize> {
    /// The size of the alphabet, from 2 to 256.
    fn letters(&self) -> usize;

    /// The state and the gains after `bytes` of letters, unless the automaton stops in them.
    fn read(&self, state: u8, bytes: &[u8]) -> Option<(u8, [u32; C])>;

    /// Reads up to `len` single letters, if that is faster than the plain run.
    #[inline(always)]
    fn read_singly(&self, _progress: &mut Progress<C>, _len: usize, _letter: impl Fn(usize) -> u8) {}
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

/// The sum of the weights of the tests that hold.
#[inline(always)]
pub fn letter<const N: usize>(tests: [bool; N], weights: [u8; N]) -> u8 {
    let mut letter = 0;
    for nth in 0..N {
        letter += u8::from(tests[nth]) * weights[nth];
    }
    letter
}

/// The letters from `start` on, when they cannot be computed in vectors.
#[inline(always)]
pub fn one_by_one(letter: &impl Fn(usize) -> u8, start: usize) -> impl Fn(usize) -> u8 {
    move |offset| letter(start + offset)
}

/// Reads as many of the letters at `start..end` as the table can.
///
/// `block` gives the letters as that of a [scan](super::scan) gives its terms.
#[inline(always)]
pub fn run_ahead<const C: usize, F: Fn(usize) -> u8>(
    table: &impl Table<C>,
    state: u8,
    start: usize,
    end: usize,
    block: impl Fn(usize, usize) -> F + Copy,
) -> Progress<C> {
    let mut progress = Progress { position: start, state, gains: [0; C] };
    if end.saturating_sub(start) >= SHORT {
        progress = read_chunks(table, progress, end, &move |first, letters| {
            vectorize(
                #[inline(always)]
                move || spell(block(first, letters.len()), letters),
            );
        });
    }
    if progress.position < end {
        let (first, len) = (progress.position, end - progress.position);
        table.read_singly(&mut progress, len, block(first, len));
    }
    progress
}

/// A function of its own, so that LLVM knows that writing `letters` changes no item.
#[inline(always)]
pub(super) fn spell(letter: impl Fn(usize) -> u8, letters: &mut [u8]) {
    let mut offset = 0;
    while offset < letters.len() {
        letters[offset] = letter(offset);
        offset += 1;
    }
}

#[inline(never)]
fn read_chunks<const C: usize>(
    table: &impl Table<C>,
    mut progress: Progress<C>,
    end: usize,
    spell: &dyn Fn(usize, &mut [u8]),
) -> Progress<C> {
    let per_step = 8 / letter_bits(table.letters());
    let end = end - ((end - progress.position) & (per_step - 1));
    let (mut letters, mut steps) = ([0; CHUNK], [0; CHUNK]);
    while progress.position < end {
        let letters = &mut letters[..CHUNK.min(end - progress.position)];
        spell(progress.position, letters);
        let steps = pack(letters, per_step, &mut steps);
        let mut advance = |steps: &[u8]| {
            let state = progress.state;
            let read = vectorize(
                #[inline(always)]
                move || table.read(state, steps),
            )?;
            progress.advance(steps.len() * per_step, read);
            Some(())
        };
        if advance(steps).is_none() {
            // Leave little to be read again one letter at a time.
            steps.chunks(8).try_for_each(advance);
            break;
        }
    }
    progress
}

/// Puts `per_step` letters in each byte, the first in the lowest bits.
fn pack<'s>(letters: &'s [u8], per_step: usize, steps: &'s mut [u8; CHUNK]) -> &'s [u8] {
    #[inline(always)]
    fn each<const K: usize>(letters: &[u8], steps: &mut [u8], gather: impl Fn([u8; K]) -> u8) {
        for (step, &word) in steps.iter_mut().zip(letters.as_chunks().0) {
            *step = gather(word);
        }
    }

    if per_step == 1 {
        return letters;
    }
    let packed = &mut *steps;
    // A multiplication moves every letter of a word to its place in the top byte.
    vectorize(
        #[inline(always)]
        move || match per_step {
            2 => each(letters, packed, |word| (u16::from_le_bytes(word).wrapping_mul(0x0110) >> 8) as u8),
            4 => {
                each(letters, packed, |word| (u32::from_le_bytes(word).wrapping_mul(0x0104_1040) >> 24) as u8)
            }
            _ => each(letters, packed, |word| {
                (u64::from_le_bytes(word).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
            }),
        },
    );
    &steps[..letters.len() / per_step]
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::vec::Vec;

    /// Runs random automata, in which about one letter in `rarity` is the only one that can stop them.
    fn agrees_with_single_steps<T: Table<2>>(
        states: usize,
        letters: usize,
        compose: fn(&[u8], [&[u8]; 2]) -> T,
    ) {
        let mut seed = 7_u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let size = states * letters;
        let mut next: Vec<u8> = (0..size).map(|_| below(states) as u8).collect();
        next[below(states) * letters] = states as u8;
        let gains = [7, 2].map(|bound| (0..size).map(|_| below(bound + 1) as u8).collect::<Vec<_>>());
        let table = compose(&next, [&gains[0], &gains[1]]);
        for (n, rarity) in [(63, 9), (64, 99), (77, 9), (CHUNK, 9999), (2 * CHUNK + 13, 9999), (3000, 200)] {
            let mut draw = |_| if below(rarity) == 0 { 0 } else { 1 + below(letters - 1) as u8 };
            let word: &[u8] = &(0..n).map(&mut draw).collect::<Vec<_>>();
            let mut trace = std::vec![Progress { position: 0, state: 0, gains: [0; 2] }];
            for (position, &letter) in word.iter().enumerate() {
                let last = trace[position];
                let at = usize::from(last.state) * letters + usize::from(letter);
                if usize::from(next[at]) == states {
                    break;
                }
                let gains = [0, 1].map(|counter| last.gains[counter] + u64::from(gains[counter][at]));
                trace.push(Progress { position: position + 1, state: next[at], gains });
            }
            let progress = run_ahead(&table, 0, 0, n, |at, _| move |offset| word[at + offset]);
            assert_eq!(Some(&progress), trace.get(progress.position));
            assert!(trace.len() - progress.position <= 64, "the table gave up early");
        }
    }

    #[test]
    fn tables_agree_with_single_steps() {
        macro_rules! each {
            ($($letters:literal),*) => {$(
                for states in [1, 2, 5, MOST_PACKED_STATES] {
                    agrees_with_single_steps(states, $letters, Packed::<$letters, 2>::new);
                }
                agrees_with_single_steps(10, $letters, Rows::<10, 2>::new);
            )*};
        }
        each!(2, 3, 4, 5, 16, 17, 256);
    }
}
