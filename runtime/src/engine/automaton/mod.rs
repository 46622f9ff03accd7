//! Automata that read several letters a step, from tables composed at compile time.
//!
//! A table only runs ahead. It stops at a transition that is missing or accepts at once, and the plain
//! [run](super::run) goes on from there. Failures thus take the same code with or without a table.

mod tables;

use tables::letter_bits;
pub use tables::{Packed, Rows};

use super::scan::spell;
use super::simd::vectorize;

/// How many letters are computed before the table reads them.
const CHUNK: usize = 1024;

/// Fewer letters than this are read one at a time.
const SHORT: usize = 64;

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

/// The sum of the weights of the tests that hold.
#[inline(always)]
pub fn letter<const N: usize>(tests: [bool; N], weights: [u8; N]) -> u8 {
    let mut letter = 0;
    for nth in 0..N {
        letter += u8::from(tests[nth]) * weights[nth];
    }
    letter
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
                for states in [1, 2, 5, tables::MOST_PACKED_STATES] {
                    agrees_with_single_steps(states, $letters, Packed::<$letters, 2>::new);
                }
                agrees_with_single_steps(10, $letters, Rows::<10, 2>::new);
            )*};
        }
        each!(2, 3, 4, 5, 16, 17, 256);
    }
}
