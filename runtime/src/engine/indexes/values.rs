//! A value for each row, worked out once however often the row is asked for.

use core::marker::PhantomData;

use crate::engine::Mem;
use crate::engine::exact::Exact;
use crate::engine::keys::Key;
use crate::engine::memory::words;

/// No number is below `-HUGE`, so this can stand for "no value".
const MISSING: i128 = i128::MIN;

/// The words that [`Values::new`] keeps.
pub const fn values_words(n: usize) -> usize {
    words::<i128>(n)
}

pub struct Values<'m, V>(&'m [i128], PhantomData<V>);

impl<'m, V: Key> Values<'m, V> {
    pub fn new(n: usize, mut value: impl FnMut(usize, Mem<'_>) -> V, mem: &mut Mem<'m>) -> Self {
        let values = mem.take(n).unwrap_or_default();
        for (row, slot) in values.iter_mut().enumerate() {
            *slot = value(row, mem.rest()).key_value().unwrap_or(MISSING);
        }
        Self(values, PhantomData)
    }

    /// For a row that has a value, or whose value does not matter.
    #[inline]
    pub fn at_or_any(&self, row: usize) -> Exact<V::Value> {
        self.at(row).unwrap_or_else(crate::engine::harmless)
    }

    #[inline]
    pub fn at(&self, row: usize) -> Option<Exact<V::Value>> {
        self.0.get(row).filter(|&&value| value != MISSING).map(|&value| Exact::new(value))
    }
}
