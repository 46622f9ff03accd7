//! Aggregates by key. Each key has a *slot*, with a word for each column. Slot 0 stands for no key, and stays zero.

use core::cell::Cell;
use core::ops::Range;

use super::pass::{Mode, Pass, halves, pair};
use super::space::{Instance, Line, line};
use crate::engine::exact::{Exact, Num, is_huge};

/// The columns of all slots, and where in the log their changes are.
#[derive(Clone)]
pub struct Columns {
    base: usize,
    slots: usize,
    width: usize,
    changes: Cell<(usize, usize)>,
}

impl Columns {
    #[inline(always)]
    fn new(base: usize, slots: usize, width: usize) -> Self {
        Self { base, slots, width, changes: Cell::new((usize::MAX, 0)) }
    }

    #[inline(always)]
    pub(super) fn address(&self, slot: usize, column: usize) -> usize {
        self.base + slot * self.width + column
    }

    #[inline(always)]
    pub(super) fn wrote(&self, changes: Range<usize>) {
        self.changes.set((self.changes.get().0.min(changes.start), changes.end));
    }

    /// The slots that this pass has written, or blamed so many times. One may come more than once.
    #[inline(always)]
    pub(super) fn changed<'a, P>(&'a self, pass: &'a P) -> Changed<'a, P> {
        let (start, end) = self.changes.get();
        Changed { columns: self, pass, changes: start..end, last: 0 }
    }
}

pub(super) struct Changed<'a, P> {
    columns: &'a Columns,
    pass: &'a P,
    changes: Range<usize>,
    last: usize,
}

impl<P: Pass> Iterator for Changed<'_, P> {
    type Item = (usize, u64);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u64)> {
        loop {
            let (address, times) = self.pass.change(self.changes.next()?);
            let slot = address.wrapping_sub(self.columns.base) / self.columns.width;
            if slot.wrapping_sub(1) < self.columns.slots - 1 && (slot != self.last || P::MODE == Mode::Blame)
            {
                self.last = slot;
                return Some((slot, times));
            }
        }
    }
}

pub trait Table {
    type Key: Copy;

    fn columns(&self) -> &Columns;

    /// The slot of a key, or 0 if it has none.
    fn find(&self, pass: &impl Pass, key: Self::Key) -> usize;

    /// The slot of `key` for one who held `before`. A slot lasts as long as it is held.
    #[inline(always)]
    fn exchange(&self, pass: &impl Pass, _before: usize, key: Option<Self::Key>) -> usize {
        if let Some(key) = key { self.find(pass, key) } else { 0 }
    }

    /// Shows the table the first keys, before any is held.
    #[inline(always)]
    fn survey(&self, _: &impl Pass, _keys: impl Iterator<Item = (Instance, Option<Self::Key>)>) {}
}

/// The keys are the positions below a number.
#[derive(Clone)]
pub struct Direct(Columns);

#[inline(always)]
pub fn direct(len: usize, width: usize, pass: &impl Pass) -> Direct {
    let slots = len.saturating_add(1);
    Direct(Columns::new(pass.array(slots, width), slots, width))
}

impl Table for Direct {
    type Key = usize;

    #[inline(always)]
    fn columns(&self) -> &Columns {
        &self.0
    }

    #[inline(always)]
    fn find(&self, _: &impl Pass, key: usize) -> usize {
        if key < self.0.slots - 1 { key + 1 } else { 0 }
    }
}

/// Any keys of `K` integers. Those in a box around the first ones have a slot by arithmetic, and the others by a hash.
#[derive(Clone)]
pub struct Keyed<const K: usize> {
    columns: Columns,
    /// The most keys that are held at once.
    holders: usize,
    header: usize,
    /// For each part of a key, 1 or 2 if it is that loop's position, and else 0.
    loops: [u8; K],
}

/// The words of a header. The least value of each part and the extent of the box there follow.
const SEED: usize = 0;
const FREE: usize = 1;
const USED: usize = 2;
const BOX: usize = 3;

/// A longer chain makes the table take another hash function.
const LONGEST_CHAIN: usize = 16;

/// It wraps only for a size that the layout refuses.
const fn dense_slots(holders: usize) -> usize {
    holders.wrapping_mul(4).wrapping_add(64)
}

#[inline(always)]
pub fn keyed<const K: usize>(holders: &[usize], loops: [u8; K], width: usize, pass: &impl Pass) -> Keyed<K> {
    let region = pass.region(
        || crate::engine::memory::total(holders),
        |holders| {
            holders.saturating_add(65).saturating_mul(5 * width + 2 * K + 2).saturating_add(BOX + 2 * K)
        },
    );
    let own = region.count.wrapping_mul(2 * K + 2).wrapping_add(BOX + 2 * K);
    let slots = dense_slots(region.count).wrapping_add(region.count).wrapping_add(1);
    let columns = Columns::new(region.base.wrapping_add(own), slots, width);
    Keyed { columns, holders: region.count, header: region.base, loops }
}

impl<const K: usize> Keyed<K> {
    #[inline(always)]
    fn dense(&self, pass: &impl Pass, key: [i128; K]) -> Option<usize> {
        let mut slot = 0;
        for (nth, &part) in key.iter().enumerate() {
            let least = pass.get(self.header + BOX + 2 * nth);
            let extent = pass.get(self.header + BOX + 2 * nth + 1);
            let offset = (i64::try_from(part).ok()? as u64).wrapping_sub(least);
            if offset >= extent {
                return None;
            }
            slot = slot * extent + offset;
        }
        Some(slot as usize + 1)
    }

    /// The first slot beyond the box.
    #[inline(always)]
    fn first_hashed(&self) -> usize {
        dense_slots(self.holders) + 1
    }

    /// The words of a hashed slot: the head of one bucket, the next slot in its chain with the number of its holders,
    /// and its key.
    #[inline(always)]
    fn entry(&self, slot: usize) -> usize {
        self.header + BOX + 2 * K + (slot - self.first_hashed()) * (2 * K + 2)
    }

    fn bucket(&self, pass: &impl Pass, key: [i128; K]) -> usize {
        let seed = pass.get(self.header + SEED);
        let words = key.into_iter().flat_map(|part| [part as u64, (part >> 64) as u64]);
        let hash = words.fold(seed, |hash, word| mix(hash ^ word).wrapping_add(seed));
        self.entry(self.first_hashed() + ((u128::from(mix(hash)) * self.holders as u128) >> 64) as usize)
    }

    fn key(&self, pass: &impl Pass, slot: usize) -> [i128; K] {
        let word = |nth: usize| i128::from(pass.get(self.entry(slot) + 2 + nth));
        core::array::from_fn(|nth| word(2 * nth) | word(2 * nth + 1) << 64)
    }

    /// The slots in a bucket.
    fn chain(&self, pass: &impl Pass, bucket: usize) -> impl Iterator<Item = usize> {
        let next = move |&slot: &usize| Some(halves(pass.get(self.entry(slot) + 1)).0).filter(|&it| it != 0);
        core::iter::successors(Some(pass.index(bucket)).filter(|&slot| slot != 0), next)
    }

    #[cold]
    fn hashed(&self, pass: &impl Pass, key: [i128; K]) -> usize {
        if self.holders == 0 {
            return 0;
        }
        self.chain(pass, self.bucket(pass, key)).find(|&slot| self.key(pass, slot) == key).unwrap_or(0)
    }

    fn link(&self, pass: &impl Pass, slot: usize, holders: usize) -> usize {
        let bucket = self.bucket(pass, self.key(pass, slot));
        pass.set(self.entry(slot) + 1, pair(pass.index(bucket), holders));
        pass.set(bucket, slot as u64);
        bucket
    }

    fn hold(&self, pass: &impl Pass, key: [i128; K]) -> usize {
        let known = self.hashed(pass, key);
        if known != 0 {
            pass.add(self.entry(known) + 1, 1 << 32);
            return known;
        }
        let slot = match pass.index(self.header + FREE) {
            0 => self.first_hashed() + pass.add(self.header + USED, 1) as usize,
            free => {
                pass.set(self.header + FREE, pass.get(self.entry(free) + 1));
                free
            }
        };
        for (nth, part) in key.into_iter().enumerate() {
            pass.set(self.entry(slot) + 2 + 2 * nth, part as u64);
            pass.set(self.entry(slot) + 3 + 2 * nth, (part >> 64) as u64);
        }
        if self.chain(pass, self.link(pass, slot, 1)).nth(LONGEST_CHAIN).is_some() {
            self.rehash(pass, key[K - 1] as u64);
        }
        slot
    }

    fn release(&self, pass: &impl Pass, slot: usize) {
        let (next, holders) = halves(pass.add(self.entry(slot) + 1, -1 << 32) as u64);
        if holders > 1 {
            return;
        }
        let bucket = self.bucket(pass, self.key(pass, slot));
        match self.chain(pass, bucket).take_while(|&other| other != slot).last() {
            None => pass.set(bucket, next as u64),
            Some(before) => {
                pass.set(self.entry(before) + 1, pair(next, halves(pass.get(self.entry(before) + 1)).1))
            }
        }
        pass.set(self.entry(slot) + 1, pass.get(self.header + FREE));
        pass.set(self.header + FREE, slot as u64);
    }

    #[cold]
    fn rehash(&self, pass: &impl Pass, salt: u64) {
        let place = core::ptr::from_ref(pass).addr() as u64;
        pass.set(self.header + SEED, mix(pass.get(self.header + SEED) ^ mix(salt ^ place)) | 1);
        let slots = self.first_hashed()..self.columns.slots;
        slots.clone().for_each(|slot| pass.set(self.entry(slot), 0));
        for slot in slots {
            if let (_, holders @ 1..) = halves(pass.get(self.entry(slot) + 1)) {
                self.link(pass, slot, holders);
            }
        }
    }

    #[cold]
    fn exchange_hashed(&self, pass: &impl Pass, before: usize, key: Option<[i128; K]>) -> usize {
        if before >= self.first_hashed() {
            if key == Some(self.key(pass, before)) {
                return before;
            }
            self.release(pass, before);
        }
        key.map_or(0, |key| self.dense(pass, key).unwrap_or_else(|| self.hold(pass, key)))
    }
}

/// The finaliser of SplitMix64.
#[inline]
pub(super) fn mix(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

impl<const K: usize> Table for Keyed<K> {
    type Key = [i128; K];

    #[inline(always)]
    fn columns(&self) -> &Columns {
        &self.columns
    }

    #[inline(always)]
    fn find(&self, pass: &impl Pass, key: Self::Key) -> usize {
        match self.dense(pass, key) {
            Some(slot) => slot,
            None => {
                let table = self.clone();
                pass.lend(move |pass| table.hashed(pass, key))
            }
        }
    }

    #[inline(always)]
    fn exchange(&self, pass: &impl Pass, before: usize, key: Option<Self::Key>) -> usize {
        let dense = match key {
            Some(key) => self.dense(pass, key),
            None => Some(0),
        };
        match dense {
            Some(slot) if before < self.first_hashed() => slot,
            _ => {
                let table = self.clone();
                pass.lend(move |pass| table.exchange_hashed(pass, before, key))
            }
        }
    }

    fn survey(&self, pass: &impl Pass, keys: impl Iterator<Item = (Instance, Option<Self::Key>)>) {
        if pass.get(self.header + SEED) != 0 {
            return;
        }
        let mut ranges: [Option<(i64, i64)>; K] = [None; K];
        for (at, key) in keys {
            for (nth, range) in ranges.iter_mut().enumerate() {
                let known = [key.map(|key| key[nth]), Some(at.outer as i128), Some(at.inner as i128)];
                if let Some(Ok(part)) = known[usize::from(self.loops[nth])].map(i64::try_from) {
                    *range = Some(range.map_or((part, part), |(low, high)| (low.min(part), high.max(part))));
                }
            }
        }
        let ranges = ranges.map(Option::unwrap_or_default);
        let seed = ranges.iter().fold(self.holders as u64, |seed, &(_, high)| mix(seed ^ high as u64));
        pass.set(self.header + SEED, seed | 1);
        let mut room = dense_slots(self.holders) as u64;
        for (nth, (low, high)) in ranges.into_iter().enumerate() {
            let seen = high.abs_diff(low).saturating_add(1);
            // The last part takes what room is left, most of it above the keys so far.
            let extent = if nth + 1 == K { room } else { seen.min(room) };
            let below = (extent.saturating_sub(seen) / 4).min(if low < 0 { u64::MAX } else { low as u64 });
            let least = low.saturating_sub_unsigned(below).min(i64::MAX - extent as i64);
            pass.set(self.header + BOX + 2 * nth, least as u64);
            pass.set(self.header + BOX + 2 * nth + 1, extent);
            room /= extent;
        }
    }
}

/// The slots, as the instances of a node.
#[inline(always)]
pub fn slots(table: &impl Table) -> Line {
    line(table.columns().slots)
}

#[inline(always)]
pub fn find<T: Table>(table: &T, key: T::Key, pass: &impl Pass) -> usize {
    table.find(pass, key)
}

/// A part of a key, which must be known exactly.
#[inline(always)]
pub fn part(value: impl Num, pass: &impl Pass) -> i128 {
    if is_huge(value.get()) {
        pass.give_up();
    }
    value.get()
}

/// The sum in a column.
#[inline(always)]
pub fn sum(table: &impl Table, slot: usize, column: usize, pass: &impl Pass) -> Exact<i64> {
    Exact::new((pass.get(table.columns().address(slot, column)) as i64).into())
}
