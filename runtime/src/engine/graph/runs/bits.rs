//! Conditions along a sequence, as words of bits.

use crate::engine::scan::spell;
use crate::engine::simd::vectorize;

/// The words that are worked out at a time.
pub(super) const CHUNK: usize = 32;

/// Writes a condition as 0 or 1 for the positions from the one given.
pub(super) type Spell<'s> = &'s dyn Fn(usize, &mut [u8]);

#[inline(always)]
pub(super) fn speller<F: Fn(usize) -> bool>(
    block: impl Fn(usize, usize) -> F + Copy,
) -> impl Fn(usize, &mut [u8]) {
    move |start, flags| {
        vectorize(
            #[inline(always)]
            move || {
                let test = block(start, flags.len());
                spell(|offset| test(offset).into(), flags);
            },
        );
    }
}

/// The condition from `start` on. It is false from `end` on.
pub(super) fn chunk(spell: Spell<'_>, start: usize, end: usize) -> [u64; CHUNK] {
    let mut flags = [0; 64 * CHUNK];
    let len = (end - start).min(64 * CHUNK);
    spell(start, &mut flags[..len]);
    let mut bytes = [[0; 8]; CHUNK];
    vectorize(
        #[inline(always)]
        || {
            // A multiplication moves every flag of a word to its place in the top byte.
            for (byte, eight) in
                bytes.as_flattened_mut().iter_mut().zip(flags[..len.next_multiple_of(8)].as_chunks().0)
            {
                *byte = (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
            }
        },
    );
    bytes.map(u64::from_le_bytes)
}

/// The condition at the first `len` positions, which are at most 64.
#[inline(always)]
pub(super) fn word<F: Fn(usize) -> bool>(len: usize, block: impl Fn(usize, usize) -> F) -> u64 {
    let test = block(0, len);
    (0..len).rev().fold(0, |bits, offset| 2 * bits + u64::from(test(offset)))
}

/// Visits the start of each word of `n` positions, its links and its loops. The last position has no link.
#[inline(always)]
pub(super) fn each_word(
    n: usize,
    links: Spell<'_>,
    loops: Spell<'_>,
    mut visit: impl FnMut(usize, u64, u64),
) {
    for first in (0..n).step_by(64 * CHUNK) {
        let (linked, looped) = (chunk(links, first, n - 1), chunk(loops, first, n));
        for (nth, start) in (first..n).step_by(64).take(CHUNK).enumerate() {
            visit(start, linked[nth], looped[nth]);
        }
    }
}
