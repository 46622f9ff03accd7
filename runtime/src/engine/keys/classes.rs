//! Numbers the items so that equal keys, and only those, get the same small number.

use core::ops::Deref;

use super::column::{Code, Codes, Column, Key, extent, with_codes, write_offsets};
use super::hashing::Tables;
use super::linear_words;
use crate::engine::Mem;
use crate::engine::exact::Num;

/// The words that [`Classes::new`] keeps for `n` items, with room for its methods.
pub const fn classes_words(n: usize) -> usize {
    linear_words(n, 10, 160)
}

/// The further words that [`Classes::refine`] keeps.
pub const fn refined_words(n: usize) -> usize {
    classes_words(n).saturating_mul(2)
}

/// The most slots that a table indexed by the keys of `n` items may have.
pub(crate) const fn dense_limit(n: usize) -> usize {
    let limit = linear_words(n, 4, 256);
    if limit < u32::MAX as usize { limit } else { u32::MAX as usize }
}

/// Turns a key into its class.
#[derive(Clone, Copy, Default)]
struct Dictionary<'m> {
    /// The key of class 0 if dense, and the key of code 0 if hashed.
    origin: i128,
    /// Classes are below this. It also stands for "no class".
    bound: u32,
    /// Whether it is dense, and every key in it is an `i64`.
    is_near: bool,
    hashed: Option<(Codes<'m>, Tables<'m>)>,
}

impl Dictionary<'_> {
    #[inline(always)]
    fn find(&self, key: i128) -> usize {
        match i64::try_from(key) {
            // A key below the origin wraps to more than any class.
            Ok(key) if self.is_near => {
                (key.wrapping_sub(self.origin as i64) as u64).min(self.bound.into()) as usize
            }
            _ => self.search(key),
        }
    }

    #[cfg_attr(not(optimised), inline)]
    fn search(&self, key: i128) -> usize {
        let code = key.wrapping_sub(self.origin) as u128;
        let Some((codes, tables)) = &self.hashed else { return code.min(self.bound.into()) as usize };
        with_codes!(*codes, |codes| tables.find(codes, code)).unwrap_or(self.bound) as usize
    }
}

/// The class of each item. Classes are below [`bound`](Self::bound), and some may have no item.
///
/// The bound itself is the class of an item that was left out and of a key that no class has, so a
/// table with one more entry than the bound is read without a branch.
#[derive(Clone, Copy, Default)]
pub struct Classes<'m> {
    ids: &'m [u32],
    dictionary: Dictionary<'m>,
}

impl<'m> Classes<'m> {
    /// Classifies `n` items by `key`. On a shortage there is no item and no class.
    #[inline]
    pub fn new<K: Key>(n: usize, key: impl FnMut(usize, Mem<'_>) -> K, mem: &mut Mem<'m>) -> Self {
        Column::read(n, key, mem).and_then(|column| Self::number(n, &column, mem)).unwrap_or_default()
    }

    /// Classifies `n` items and then `m` others, whose positions go on from `n`.
    #[inline]
    pub fn of_two<A: Key, B: Key>(
        n: usize,
        first: impl FnMut(usize, Mem<'_>) -> A,
        m: usize,
        second: impl FnMut(usize, Mem<'_>) -> B,
        mem: &mut Mem<'m>,
    ) -> Self {
        let column = Column::read_two(n, first, m, second, mem);
        column.and_then(|column| Self::number(n + m, &column, mem)).unwrap_or_default()
    }

    #[cfg_attr(not(optimised), inline)]
    fn number(n: usize, column: &Column<'m>, mem: &mut Mem<'m>) -> Option<Self> {
        let ids = mem.take(n)?;
        let dictionary = with_codes!(column.codes, |codes| number_codes(codes, column, ids, mem))?;
        column.spread(ids, dictionary.bound);
        Some(Self { ids, dictionary })
    }

    /// Splits the classes by a further key, which is not asked of the items that were left out.
    #[inline]
    pub fn refine<K: Key>(&self, mut key: impl FnMut(usize, Mem<'_>) -> K, mem: &mut Mem<'m>) -> Refined<'m> {
        let kept = |position, mem: Mem<'_>| self.get(position).and_then(|_| key(position, mem).key_number());
        let last = Self::new(self.ids.len(), kept, mem);
        self.pair_with(&last, mem)
    }

    /// Splits the classes by those of the same items under a further key.
    #[cfg_attr(not(optimised), inline)]
    pub fn pair_with(&self, last: &Self, mem: &mut Mem<'m>) -> Refined<'m> {
        let pair = |item, _: Mem<'_>| Some(pair_key(self.get(item)?, last.get(item)?, last.bound()));
        Refined { classes: Self::new(last.ids.len(), pair, mem), last: last.dictionary }
    }

    /// One more than the greatest class: at most `4 * n + 256`.
    #[inline(always)]
    pub fn bound(&self) -> usize {
        self.dictionary.bound as usize
    }

    /// The class of each item.
    #[inline(always)]
    pub fn ids(&self) -> &'m [u32] {
        self.ids
    }

    /// The class of the item at `position`, or the bound.
    #[inline(always)]
    pub fn class(&self, position: usize) -> usize {
        self.ids.get(position).map_or(self.bound(), |&id| id as usize)
    }

    /// The class of the item at `position`, unless it was left out.
    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<usize> {
        Some(self.class(position)).filter(|&class| class < self.bound())
    }

    /// The class of `key`. If no item has that key, it is a class without items or the bound.
    #[inline(always)]
    pub fn find(&self, key: impl Num) -> usize {
        self.dictionary.find(key.get())
    }

    /// The code of class 0 in a column with this origin, if the classes are that code and those after it.
    pub(super) fn first_code<C: Code>(&self, origin: i128) -> Option<C> {
        let low = u128::try_from(self.dictionary.origin.checked_sub(origin)?).ok()?;
        let high = low + self.bound().saturating_sub(1) as u128;
        (self.dictionary.hashed.is_none() && C::truncate(high).widen() == high).then(|| C::truncate(low))
    }

    /// Visits the first of a class and each later item of it, counted from `start`, until `visit` answers true.
    pub fn each_repeat(
        &self,
        start: usize,
        visit: &dyn Fn(usize, usize, Mem<'_>) -> bool,
        mut mem: Mem<'_>,
    ) -> bool {
        let firsts = self.firsts(&mut mem);
        !mem.cx().is_sound()
            || (0..self.ids.len()).any(|later| {
                let first = self.get(later).map_or(later, |class| firsts[class] as usize);
                first < later && visit(start + first, start + later, mem.rest())
            })
    }

    /// The position of the first item of each class and of the bound, or `u32::MAX` if it has none.
    pub fn firsts<'a>(&self, mem: &mut Mem<'a>) -> &'a mut [u32] {
        let Some(firsts) = mem.take::<u32>(self.bound() + 1) else { return &mut [] };
        firsts.fill(u32::MAX);
        for (position, &id) in self.ids.iter().enumerate().rev() {
            firsts[id as usize] = position as u32;
        }
        firsts[self.bound()] = u32::MAX;
        firsts
    }

    /// The number of classes that have an item.
    pub fn count_distinct(&self, mut mem: Mem<'_>) -> usize {
        self.firsts(&mut mem).iter().filter(|&&first| first != u32::MAX).count()
    }

    /// The first item whose class has an earlier item, as the positions `(earlier, later)`.
    pub fn first_duplicate(&self, mut mem: Mem<'_>) -> Option<(usize, usize)> {
        let firsts = self.firsts(&mut mem);
        let first = |&id: &u32| firsts.get(id as usize).map_or(usize::MAX, |&first| first as usize);
        self.ids.iter().map(first).zip(0..).find(|(first, position)| first < position)
    }
}

fn number_codes<'m, C: Code>(
    codes: &[C],
    column: &Column<'m>,
    ids: &mut [u32],
    mem: &mut Mem<'m>,
) -> Option<Dictionary<'m>> {
    let (low, span) = extent(codes);
    if span < dense_limit(ids.len()) as u128 {
        write_offsets(codes, low, ids);
        let origin = column.origin.wrapping_add(low.widen() as i128);
        let is_near = i64::try_from(origin).is_ok_and(|origin| origin.checked_add(span as i64).is_some());
        return Some(Dictionary { origin, bound: span as u32 + 1, is_near, hashed: None });
    }
    let tables = Tables::build(codes, ids, mem)?;
    Some(Dictionary {
        origin: column.origin,
        bound: codes.len() as u32,
        is_near: false,
        hashed: Some((column.codes, tables)),
    })
}

/// Differs for every two classes, the bounds included.
#[inline(always)]
fn pair_key(first: usize, last: usize, last_bound: usize) -> u64 {
    first as u64 * (last_bound as u64 + 1) + last as u64
}

/// [`Classes`] by several keys.
#[derive(Clone, Copy, Default)]
pub struct Refined<'m> {
    classes: Classes<'m>,
    last: Dictionary<'m>,
}

impl Refined<'_> {
    /// The class of the items that were in `class` before the split, and whose last key is `key`.
    #[inline]
    pub fn find_within(&self, class: usize, key: impl Num) -> usize {
        self.classes.find(pair_key(class, self.last.find(key.get()), self.last.bound as usize))
    }
}

impl<'m> Deref for Refined<'m> {
    type Target = Classes<'m>;

    #[inline(always)]
    fn deref(&self) -> &Classes<'m> {
        &self.classes
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::engine::exact::big;
    use crate::engine::keys::testing::{for_each_key_type, samples, with_words};

    fn check<K: Key>(keys: &[K]) {
        let n = keys.len();
        with_words(classes_words(n) + refined_words(n), |mut mem| {
            let classes = Classes::new(n, |i, _| keys[i], &mut mem);
            let refined = classes.refine(|i, _| (i % 3) as u8, &mut mem);
            let (mut by_key, mut by_pair) = (BTreeMap::new(), BTreeMap::new());
            for (position, key) in keys.iter().enumerate() {
                assert_eq!(classes.get(position), key.key_value().map(|key| classes.find(big(key))));
                assert_eq!(refined.get(position).is_some(), key.key_value().is_some());
                let Some(key) = key.key_value() else { continue };
                let class = refined.find_within(classes.class(position), (position % 3) as u8);
                assert_eq!(refined.class(position), class);
                by_key.entry(key).or_insert(position);
                by_pair.entry((key, position % 3)).or_insert(position);
            }
            assert_eq!(classes.count_distinct(mem.rest()), by_key.len());
            assert_eq!(refined.count_distinct(mem.rest()), by_pair.len());
            assert_eq!(
                classes.first_duplicate(mem.rest()).is_none(),
                by_key.len() == keys.iter().filter_map(|k| k.key_value()).count()
            );
            let firsts = classes.firsts(&mut mem);
            for probe in by_key.keys().flat_map(|key| [key - 1, *key, key + 1, key ^ 1 << 32, key ^ 1 << 64])
            {
                let expected = by_key.get(&probe).map_or(u32::MAX, |&first| first as u32);
                assert_eq!(firsts[classes.find(big(probe))], expected);
            }
        });
    }

    #[test]
    fn agrees_with_a_map() {
        for sample in samples() {
            for_each_key_type!(sample, check);
        }
    }
}
