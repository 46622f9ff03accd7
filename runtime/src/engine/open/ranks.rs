//! Small integers that stand for keys of any type, so that every kernel on integers serves those too.

use crate::engine::exact::{Exact, MOST_ITEMS, Num};
use crate::engine::keys::linear_words;
use crate::engine::{Fault, Harmless, Mem};

/// What the types of some keys allow.
#[derive(Clone, Copy)]
pub struct Way {
    /// Numbers are their own keys, and need no table.
    pub(crate) are_numbers: bool,
    pub(crate) can_hash: bool,
    can_sort: bool,
}

/// The result of a probe of two keys.
pub trait Allows {
    const WAY: Way;
}

macro_rules! ways {
    ($($name:ident = $are_numbers:literal, $can_hash:literal, $can_sort:literal;)*) => {$(
        pub struct $name;

        impl Harmless for $name {
            fn __harmless() -> Self {
                Self
            }
        }

        impl Allows for $name {
            const WAY: Way = Way { are_numbers: $are_numbers, can_hash: $can_hash, can_sort: $can_sort };
        }
    )*};
}

ways! {
    Numbers = true, false, false;
    HashedOrSorted = false, true, true;
    Hashed = false, true, false;
    Sorted = false, false, true;
    OneByOne = false, false, false;
}

impl<A: Allows, B: Allows> Allows for (A, B) {
    const WAY: Way = Way {
        are_numbers: A::WAY.are_numbers && B::WAY.are_numbers,
        can_hash: A::WAY.can_hash && B::WAY.can_hash,
        can_sort: A::WAY.can_sort && B::WAY.can_sort,
    };
}

#[inline(always)]
pub fn way<A: Allows>(_probe: impl FnOnce() -> A) -> Way {
    A::WAY
}

/// The key of a number, and else its rank. For other types `number` has the bounds of a rank.
#[inline(always)]
pub fn key_or<K: Num>(way: Way, number: impl FnOnce() -> K, ranks: &Ranks<'_>, position: usize) -> Exact<K> {
    Exact::new(if way.are_numbers { number().get() } else { ranks.at(position).into() })
}

/// The words that [`Ranks::new`] keeps or borrows.
pub const fn ranks_words(n: usize) -> usize {
    linear_words(n, 4, 4)
}

/// For each position, a number that is equal where the keys are. If asked, it also orders as they do.
#[derive(Default)]
pub struct Ranks<'m> {
    start: usize,
    ranks: &'m [u32],
}

/// The rank of a position that has no key, and an empty slot.
const NONE: u32 = u32::MAX;

type Test<'a> = &'a mut dyn FnMut(usize, usize, Mem<'_>) -> bool;

impl<'m> Ranks<'m> {
    /// `hash` gives `None` for a position without a key, which the two tests then never get.
    #[inline(always)]
    pub fn new(
        way: Way,
        is_ordered: bool,
        [start, end]: [usize; 2],
        mut hash: impl FnMut(usize, Mem<'_>) -> Option<u64>,
        mut equal: impl FnMut(usize, usize, Mem<'_>) -> bool,
        mut before: impl FnMut(usize, usize, Mem<'_>) -> bool,
        mem: &mut Mem<'m>,
    ) -> Self {
        let len = end.saturating_sub(start);
        if way.are_numbers || len == 0 {
            return Self::default();
        }
        if len > MOST_ITEMS {
            mem.cx().fail(Fault::TooManyItems);
        }
        let Some(ranks) = mem.take::<u32>(len).filter(|_| mem.cx().is_sound()) else {
            return Self::default();
        };
        let mut mem = mem.rest();
        let Some(hashes) = mem.take::<u64>(len) else { return Self::default() };
        let hashes_count = way.can_hash && !is_ordered;
        for (row, (rank, slot)) in ranks.iter_mut().zip(&mut *hashes).enumerate() {
            let hash = hash(start + row, mem.rest());
            (*rank, *slot) = (hash.map_or(NONE, |_| 0), hash.filter(|_| hashes_count).unwrap_or(0));
        }
        let must_sort = is_ordered || way.can_sort && !way.can_hash;
        let equal = |a, b, mem: Mem<'_>| equal(start + a, start + b, mem);
        if must_sort || !number(ranks, hashes, way.can_sort, equal, mem.rest()) {
            rank(ranks, &mut |a, b, mem| before(start + a, start + b, mem), mem);
        }
        Self { start, ranks }
    }

    /// Any number will do for a position without a key.
    #[inline(always)]
    fn at(&self, position: usize) -> u32 {
        self.ranks
            .get(position.wrapping_sub(self.start))
            .map_or(0, |&rank| if rank == NONE { 0 } else { rank })
    }
}

/// Numbers the keys in the order in which they first come. With `may_give_up` it does so once hashes collide often.
#[inline]
fn number(
    ranks: &mut [u32],
    hashes: &[u64],
    may_give_up: bool,
    mut equal: impl FnMut(usize, usize, Mem<'_>) -> bool,
    mut mem: Mem<'_>,
) -> bool {
    let slots = ranks.len().saturating_mul(2).checked_next_power_of_two().unwrap_or(usize::MAX);
    let Some(table) = mem.filled(slots, NONE) else { return true };
    let (mut next, mut patience) = (0, ranks.len().saturating_mul(8));
    for (row, &hash) in hashes.iter().enumerate() {
        let mut slot = (hash >> (64 - slots.ilog2())) as usize;
        while ranks[row] != NONE {
            let first = table[slot] as usize;
            if table[slot] == NONE {
                (table[slot], ranks[row]) = (row as u32, next);
                next += 1;
                break;
            }
            if hashes[first] == hash && equal(first, row, mem.rest()) {
                ranks[row] = ranks[first];
                break;
            }
            patience = patience.saturating_sub(1);
            if patience == 0 && may_give_up {
                return false;
            }
            slot = (slot + 1) & (slots - 1);
        }
    }
    true
}

/// Gives each key the number of different ones before it.
fn rank(ranks: &mut [u32], before: Test<'_>, mut mem: Mem<'_>) {
    let (Some(rows), Some(spare)) = (mem.take::<u32>(ranks.len()), mem.take::<u32>(ranks.len())) else {
        return;
    };
    let present = (0..ranks.len() as u32).filter(|&row| ranks[row as usize] != NONE);
    let len = rows.iter_mut().zip(present).map(|(slot, row)| *slot = row).count();
    let mut is_before = |a: u32, b: u32| before(a as usize, b as usize, mem.rest());
    let sorted = merge_sort(&mut rows[..len], &mut spare[..len], &mut is_before);
    let mut rank = 0;
    for (nth, &row) in sorted.iter().enumerate() {
        rank += u32::from(nth > 0 && is_before(sorted[nth - 1], row));
        ranks[row as usize] = rank;
    }
}

/// Unlike the standard sorts it ends quietly whatever `is_before` answers.
fn merge_sort<'a>(
    mut rows: &'a mut [u32],
    mut spare: &'a mut [u32],
    is_before: &mut impl FnMut(u32, u32) -> bool,
) -> &'a [u32] {
    let mut run = 1;
    while run < rows.len() {
        for (from, to) in rows.chunks(2 * run).zip(spare.chunks_mut(2 * run)) {
            let (mut left, mut right) = from.split_at(run.min(from.len()));
            if right.is_empty() || !is_before(right[0], left[left.len() - 1]) {
                to.copy_from_slice(from);
                continue;
            }
            for slot in to {
                let is_right = left.is_empty() || !right.is_empty() && is_before(right[0], left[0]);
                let source = if is_right { &mut right } else { &mut left };
                (*slot, *source) = (source[0], &source[1..]);
            }
        }
        core::mem::swap(&mut rows, &mut spare);
        run *= 2;
    }
    rows
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::Cx;

    /// The ranks of `keys`, and how many tests they took.
    fn ranked(way: Way, is_ordered: bool, keys: &[Option<u32>], hash: fn(u32) -> u64) -> (Vec<u32>, usize) {
        let (cx, mut words, tests) =
            (Cx::new(), std::vec![7; ranks_words(keys.len())], core::cell::Cell::new(0));
        let pair = |a: usize, b: usize| {
            tests.set(tests.get() + 1);
            (keys[a].unwrap(), keys[b].unwrap())
        };
        let ranks = Ranks::new(
            way,
            is_ordered,
            [0, keys.len()],
            |row, _| keys[row].map(hash),
            |a, b, _| matches!(pair(a, b), (a, b) if a == b),
            |a, b, _| matches!(pair(a, b), (a, b) if a < b),
            &mut Mem::new(&mut words, &cx),
        );
        assert_eq!(cx.fault(), None);
        ((0..keys.len()).map(|row| ranks.at(row)).collect(), tests.get())
    }

    #[test]
    fn ranks_compare_as_their_keys_do_in_every_way() {
        let hashes: [fn(u32) -> u64; 3] =
            [|key| super::super::hash::hash_of(&key), |key| u64::from(key % 3), |_| 0];
        for len in (0..40).chain([300]) {
            let keys: Vec<_> =
                (0..len).map(|nth: u32| (nth % 7 != 3).then_some(nth * nth * 31 % 97)).collect();
            for (way, hash) in [HashedOrSorted::WAY, Hashed::WAY, Sorted::WAY, OneByOne::WAY]
                .into_iter()
                .flat_map(|way| hashes.map(|hash| (way, hash)))
            {
                for is_ordered in [false, true] {
                    let (ranks, _) = ranked(way, is_ordered, &keys, hash);
                    let present = || keys.iter().zip(&ranks).filter(|(key, _)| key.is_some());
                    for ((a, first), (b, second)) in present().flat_map(|a| present().map(move |b| (a, b))) {
                        assert_eq!(a == b, first == second);
                        assert!(!is_ordered || a.cmp(b) == first.cmp(second));
                    }
                }
            }
        }
    }

    #[test]
    fn hashes_that_collide_give_way_to_a_sort() {
        let keys: Vec<_> = (0..4096_u32).map(|nth| Some(nth.wrapping_mul(2_654_435_761))).collect();
        assert!(ranked(HashedOrSorted::WAY, false, &keys, |_| 0).1 < 4096 * 24);
    }
}
