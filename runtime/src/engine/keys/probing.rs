//! Finds the first repeat among very many codes, in a quarter of the memory that the rounds of hashing take.

use super::column::Code;
use super::hashing::MULTIPLIERS;
use crate::engine::Mem;

/// The probes allowed for each row, on average. Evenly spread codes take fewer than three.
const PROBES: usize = 16;

/// The rows whose slots are fetched together, so that the misses of the cache overlap.
const BATCH: usize = 32;

/// The codes collide too often, or the scratch is short.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct GaveUp;

/// The first row whose code an earlier row has, as `(earlier, later)`. Takes `2 * n / 3 + 1` words.
pub(super) fn first_repeat<C: Code>(codes: &[C], mut mem: Mem<'_>) -> Result<Option<(usize, usize)>, GaveUp> {
    let table = mem.filled(codes.len() + codes.len() / 3 + 1, 0u32).ok_or(GaveUp)?;
    // An entry is a row plus one. Its spare high bits hold some of the hash, which saves looking at the code.
    let row_mask = u32::MAX >> (codes.len() as u32 | 1).leading_zeros();
    let slots = table.len();
    let place = |code: C| {
        let hash = code.hash(MULTIPLIERS[0]);
        let hash = (hash ^ hash >> 32).wrapping_mul(MULTIPLIERS[1]);
        (((u128::from(hash) * slots as u128) >> 64) as usize, hash as u32 & !row_mask)
    };
    let mut probes_left = codes.len().saturating_mul(PROBES);
    for (start, batch) in (0..).step_by(BATCH).zip(codes.chunks(BATCH)) {
        core::hint::black_box(batch.iter().fold(0, |bits, &code| bits | table[place(code).0]));
        for (row, &code) in (start..).zip(batch) {
            let (mut slot, tag) = place(code);
            while table[slot] != 0 {
                let earlier = (table[slot] & row_mask) as usize - 1;
                if table[slot] & !row_mask == tag && codes[earlier] == code {
                    return Ok(Some((earlier, row)));
                }
                probes_left = probes_left.checked_sub(1).ok_or(GaveUp)?;
                slot = if slot + 1 == slots { 0 } else { slot + 1 };
            }
            table[slot] = tag | (row as u32 + 1);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{samples, with_words};

    fn search<C: Code>(codes: &[C]) -> Result<Option<(usize, usize)>, GaveUp> {
        with_words(2 * codes.len() / 3 + 1, |mem| first_repeat(codes, mem))
    }

    fn check<C: Code>(keys: &[i128]) {
        let codes: Vec<C> = keys.iter().map(|&key| C::truncate(key as u128)).collect();
        let mut rows = BTreeMap::new();
        let repeat = codes.iter().enumerate().find_map(|(row, code)| Some((rows.insert(code, row)?, row)));
        assert_eq!(search(&codes), Ok(repeat));
    }

    #[test]
    fn agrees_with_a_map() {
        for sample in samples() {
            check::<u32>(&sample);
            check::<u64>(&sample);
            check::<[u64; 2]>(&sample);
        }
    }

    #[test]
    fn gives_up_on_codes_that_collide() {
        let inverse =
            |odd: u64| (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))));
        let code = |hash: u64| {
            let mixed = hash.wrapping_mul(inverse(MULTIPLIERS[1]));
            (mixed ^ mixed >> 32).wrapping_mul(inverse(MULTIPLIERS[0]))
        };
        assert_eq!(search(&(0..1000).map(code).collect::<Vec<_>>()), Err(GaveUp));
    }
}
