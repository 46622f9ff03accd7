//! Items whose keys are known to be among n consecutive numbers, such as the nodes 1 to n of a graph.

use crate::engine::exact::Num;
use crate::engine::simd::vectorize_if;
use crate::engine::{Mem, scan};

/// Finds an item by its number. It keeps `n` positions of scratch, unless the items are in order.
#[derive(Clone, Copy)]
pub struct Numbered<'m> {
    first: u8,
    n: usize,
    /// The position for each number, or `u32::MAX`.
    table: Option<&'m [u32]>,
}

impl<'m> Numbered<'m> {
    /// Every key is from `first` to `first + n - 1`. If `in_order`, it is `first` plus the position.
    #[inline(always)]
    pub fn new<K: Num>(
        n: usize,
        first: u8,
        in_order: bool,
        mut key: impl FnMut(usize, Mem<'_>) -> K,
        mem: &mut Mem<'m>,
    ) -> Self {
        if in_order {
            return Self { first, n, table: None };
        }
        let table = mem.filled(n, u32::MAX).unwrap_or_default();
        for position in 0..table.len() {
            if let Some(slot) = table.get_mut(offset(key(position, mem.rest()), first)) {
                *slot = position as u32;
            }
        }
        Self { first, n, table: Some(table) }
    }

    /// Whether no two items have the same number, so that every number has an item.
    #[inline(always)]
    pub fn is_distinct(&self) -> bool {
        self.table.is_none_or(is_full)
    }

    /// The number of the first item, if the items are in order.
    #[inline(always)]
    pub(crate) fn counted_from(&self) -> Option<u8> {
        self.table.is_none().then_some(self.first)
    }

    /// The position of the item with this number, or something past the last position.
    #[inline(always)]
    pub fn find(&self, key: impl Num) -> usize {
        let offset = offset(key, self.first);
        self.table.map_or(offset, |table| table.get(offset).map_or(usize::MAX, |&position| position as usize))
    }

    /// The position of the item with this number.
    #[inline(always)]
    pub fn get(&self, key: impl Num) -> Option<usize> {
        Some(self.find(key)).filter(|&position| position < self.n)
    }
}

/// Whether `n` keys that fit a `u32` count up from `first`. They come as the terms of a [`scan`] do.
#[inline]
pub fn count_up<K: Num, F: Fn(usize) -> K>(
    n: usize,
    first: u8,
    keys: impl Fn(usize, usize) -> F + Copy,
) -> bool {
    !scan::any_of_structs(
        0,
        n,
        #[inline(always)]
        move |start, len| {
            let (key, first) = (keys(start, len), (start as u32).wrapping_add(first.into()));
            #[inline(always)]
            move |offset| key(offset).get() as u32 != first.wrapping_add(offset as u32)
        },
        |_| 0,
    )
}

/// `key - first`, or something past any position if that is negative or too large.
#[inline(always)]
fn offset(key: impl Num, first: u8) -> usize {
    let offset = i64::try_from(key.get()).map_or(u64::MAX, |key| key.wrapping_sub(first.into()) as u64);
    usize::try_from(offset).unwrap_or(usize::MAX)
}

fn is_full(table: &[u32]) -> bool {
    vectorize_if(
        table.len() > 32,
        #[inline(always)]
        move || table.iter().fold(true, |full, &position| full & (position != u32::MAX)),
    )
}
