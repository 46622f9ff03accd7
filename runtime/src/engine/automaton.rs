//! Automata that read several letters a step, from tables composed at compile time.
//!
//! A table only runs ahead. It stops before the step in which a transition is missing or accepts at
//! once, and before a last step that is not full. The plain loop goes on from there, so short input,
//! failures and their explanations take the same code with or without a table.

use super::simd::vectorize;

/// How many letters are computed before the table reads them.
const CHUNK: usize = 1024;

/// Fewer letters than this are left to the plain loop.
const SHORT: usize = 32;

/// The bits that a state, and what a step adds to a counter, take in a row of a [`Packed`] table.
const FIELD: u64 = 6;

/// An automaton, one letter a step, with `C` counters that only add constants.
#[derive(Clone, Copy, Debug)]
pub struct Transitions<'t, const C: usize> {
    /// The size of the alphabet, from 1 to 256.
    pub letters: usize,
    /// At `state * letters + letter`, the next state. The number of states stands for "stop here".
    pub next: &'t [u8],
    /// Laid out as `next`, what each counter gains. Any step's gains must add up to less than 64.
    pub gains: [&'t [u8]; C],
}

/// The next state and the gains of one step.
#[derive(Clone, Copy, Debug)]
struct Step<const C: usize> {
    next: u8,
    gains: [u8; C],
}

/// The bits that a letter takes in a step's byte.
const fn letter_bits(letters: usize) -> usize {
    match letters {
        0..=2 => 1,
        3..=4 => 2,
        5..=16 => 4,
        _ => 8,
    }
}

impl<const C: usize> Transitions<'_, C> {
    const fn stop(&self) -> usize {
        self.next.len() / self.letters
    }

    /// Reads the letters of `byte`, lowest bits first.
    const fn step(&self, mut state: usize, byte: usize) -> Step<C> {
        let (bits, stop) = (letter_bits(self.letters), self.stop());
        let mut gains = [0; C];
        let mut shift = 0;
        while shift < 8 && state < stop {
            let letter = (byte >> shift) & ((1 << bits) - 1);
            if letter >= self.letters {
                return Step { next: stop as u8, gains };
            }
            let transition = state * self.letters + letter;
            let mut counter = 0;
            while counter < C {
                gains[counter] += self.gains[counter][transition];
                counter += 1;
            }
            state = self.next[transition] as usize;
            shift += bits;
        }
        Step { next: state as u8, gains }
    }
}

/// How far a table got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress<const C: usize> {
    /// The number of letters read.
    pub position: usize,
    /// The state after them.
    pub state: u8,
    /// What each counter gained.
    pub gains: [u64; C],
}

/// Transitions on a byte of letters.
pub trait Table<const C: usize> {
    /// The size of the alphabet.
    fn letters(&self) -> usize;

    /// The state and the gains after `steps`, unless the automaton stops in them.
    fn read(&self, state: u8, steps: &[u8]) -> Option<(u8, [u32; C])>;
}

/// A table for up to 9 states. A row holds the successors of all of them, so a step waits for a shift
/// and not for a load.
#[derive(Debug)]
pub struct Packed<const C: usize> {
    letters: usize,
    stop: u64,
    next: [u64; 256],
    gains: [[u64; 256]; C],
}

impl<const C: usize> Packed<C> {
    /// Composes the steps.
    pub const fn new(transitions: Transitions<'_, C>) -> Self {
        let stop = transitions.stop() as u64;
        let mut table = Packed { letters: transitions.letters, stop, next: [0; 256], gains: [[0; 256]; C] };
        let mut byte = 0;
        while byte < 256 {
            let mut state = 0;
            while state <= stop {
                let step = transitions.step(state as usize, byte);
                table.next[byte] |= (step.next as u64 * FIELD) << (state * FIELD);
                let mut counter = 0;
                while counter < C {
                    table.gains[counter][byte] |= (step.gains[counter] as u64) << (state * FIELD);
                    counter += 1;
                }
                state += 1;
            }
            byte += 1;
        }
        table
    }
}

impl<const C: usize> Table<C> for Packed<C> {
    #[inline(always)]
    fn letters(&self) -> usize {
        self.letters
    }

    #[inline(always)]
    fn read(&self, state: u8, steps: &[u8]) -> Option<(u8, [u32; C])> {
        const MASK: u64 = (1 << FIELD) - 1;
        let mut shift = u64::from(state) * FIELD;
        let mut gains = [0; C];
        for &step in steps {
            for (gain, rows) in gains.iter_mut().zip(&self.gains) {
                *gain += ((rows[usize::from(step)] >> (shift & MASK)) & MASK) as u32;
            }
            shift = self.next[usize::from(step)] >> (shift & MASK);
        }
        let state = (shift & MASK) / FIELD;
        (state != self.stop).then_some((state as u8, gains))
    }
}

/// A table for `S` states, with a row for each.
#[derive(Debug)]
pub struct Rows<const S: usize, const C: usize> {
    letters: usize,
    steps: [[Step<C>; 256]; S],
}

impl<const S: usize, const C: usize> Rows<S, C> {
    /// Composes the steps.
    pub const fn new(transitions: Transitions<'_, C>) -> Self {
        let mut steps = [[Step { next: 0, gains: [0; C] }; 256]; S];
        let mut entry = 0;
        while entry < S * 256 {
            steps[entry / 256][entry % 256] = transitions.step(entry / 256, entry % 256);
            entry += 1;
        }
        Rows { letters: transitions.letters, steps }
    }
}

impl<const S: usize, const C: usize> Table<C> for Rows<S, C> {
    #[inline(always)]
    fn letters(&self) -> usize {
        self.letters
    }

    #[inline(always)]
    fn read(&self, mut state: u8, steps: &[u8]) -> Option<(u8, [u32; C])> {
        let mut gains = [0; C];
        for &step in steps {
            let step = &self.steps.get(usize::from(state))?[usize::from(step)];
            for (gain, &more) in gains.iter_mut().zip(&step.gains) {
                *gain += u32::from(more);
            }
            state = step.next;
        }
        (usize::from(state) < S).then_some((state, gains))
    }
}

/// Reads as many of the `n` letters as the table can, from the state `start`.
///
/// `block` gives the letters as that of a [scan](super::scan) gives its terms.
#[inline(always)]
pub fn run_ahead<const C: usize, F: Fn(usize) -> u8>(
    table: &impl Table<C>,
    start: u8,
    n: usize,
    block: impl Fn(usize, usize) -> F + Copy,
) -> Progress<C> {
    let progress = Progress { position: 0, state: start, gains: [0; C] };
    if n < SHORT {
        return progress;
    }
    read_all(table, progress, n, &move |first, letters| {
        vectorize(
            #[inline(always)]
            move || spell(block(first, letters.len()), letters),
        );
    })
}

/// A function of its own, so that LLVM knows that writing `letters` changes no item.
#[inline(always)]
fn spell(letter: impl Fn(usize) -> u8, letters: &mut [u8]) {
    let mut offset = 0;
    while offset < letters.len() {
        letters[offset] = letter(offset);
        offset += 1;
    }
}

#[inline(never)]
fn read_all<const C: usize>(
    table: &impl Table<C>,
    mut progress: Progress<C>,
    n: usize,
    spell: &dyn Fn(usize, &mut [u8]),
) -> Progress<C> {
    let per_step = 8 / letter_bits(table.letters());
    let end = n & !(per_step - 1);
    let (mut letters, mut steps) = ([0; CHUNK], [0; CHUNK]);
    while progress.position < end {
        let letters = &mut letters[..CHUNK.min(end - progress.position)];
        spell(progress.position, letters);
        let steps = pack(letters, per_step, &mut steps);
        let mut advance = |steps: &[u8]| {
            let state = progress.state;
            let (state, gains) = vectorize(
                #[inline(always)]
                move || table.read(state, steps),
            )?;
            progress.position += steps.len() * per_step;
            progress.state = state;
            progress.gains.iter_mut().zip(gains).for_each(|(total, gain)| *total += u64::from(gain));
            Some(())
        };
        if advance(steps).is_none() {
            // Leave the plain loop little to repeat.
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
    fn agrees_with_single_steps<T: Table<2>>(states: usize, compose: impl Fn(Transitions<'_, 2>) -> T) {
        let mut seed = 7_u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for letters in [2, 3, 4, 5, 16, 17, 256] {
            let size = states * letters;
            let mut next: Vec<u8> = (0..size).map(|_| below(states) as u8).collect();
            next[below(states) * letters] = states as u8;
            let gains = [7, 2].map(|bound| (0..size).map(|_| below(bound + 1) as u8).collect::<Vec<_>>());
            let table = compose(Transitions { letters, next: &next, gains: [&gains[0], &gains[1]] });
            for (n, rarity) in
                [(31, 9), (32, 99), (37, 9), (CHUNK, 9999), (2 * CHUNK + 13, 9999), (3000, 200)]
            {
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
                let progress = run_ahead(&table, 0, n, |at, _| move |offset| word[at + offset]);
                assert_eq!(Some(&progress), trace.get(progress.position));
                assert!(trace.len() - progress.position <= 64, "the table gave up early");
            }
        }
    }

    #[test]
    fn packed_tables_agree_with_single_steps() {
        for states in [1, 2, 5, 9] {
            agrees_with_single_steps(states, Packed::new);
        }
    }

    #[test]
    fn tables_of_rows_agree_with_single_steps() {
        agrees_with_single_steps(10, Rows::<10, 2>::new);
    }
}
