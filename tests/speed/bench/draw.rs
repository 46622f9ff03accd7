//! Seeded random input.

use arcwright::Int;
use std::ops::{Add, BitOr, Range};

/// An item type that the benchmarks run on.
pub trait Item:
    Int + From<bool> + Into<i64> + TryFrom<i64> + BitOr<Output = Self> + Add<Output = Self>
{
    const VALUES: Range<i64>;

    fn wide(self) -> i64 {
        self.into()
    }

    /// The position of the item with this key, which is out of range for any key below 1.
    fn position(self) -> usize {
        (self.wide() as usize).wrapping_sub(1)
    }
}

impl Item for u8 {
    const VALUES: Range<i64> = 0..256;
}

impl Item for i32 {
    const VALUES: Range<i64> = -(1 << 31)..1 << 31;
}

impl Item for i64 {
    const VALUES: Range<i64> = i64::MIN..i64::MAX;
}

/// Draws instances of one size.
pub struct Draw {
    pub n: usize,
    pub random: fastrand::Rng,
    /// False once a value did not fit the item type, which then has no such workload.
    pub fits: bool,
}

impl Draw {
    pub fn new(n: usize) -> Self {
        Draw { n, random: fastrand::Rng::with_seed(2005), fits: true }
    }

    pub fn size(&self) -> i64 {
        self.n as i64
    }

    pub fn item<T: Item>(&mut self, value: i64) -> T {
        T::try_from(value).inspect_err(|_| self.fits = false).unwrap_or_default()
    }

    pub fn items<T: Item>(&mut self, values: impl IntoIterator<Item = i64>) -> Vec<T> {
        values.into_iter().map(|value| self.item(value)).collect()
    }

    /// `n` items, each uniform in `range`.
    pub fn uniform<T: Item>(&mut self, range: Range<i64>) -> Vec<T> {
        let values: Vec<_> = (0..self.n).map(|_| self.random.i64(range.clone())).collect();
        self.items(values)
    }

    /// `n` items from the first `n` natural numbers, or from as many as the type has.
    pub fn dense<T: Item>(&mut self) -> Vec<T> {
        self.uniform(0..self.size().min(T::VALUES.end))
    }

    pub fn shuffled<X>(&mut self, items: impl IntoIterator<Item = X>) -> Vec<X> {
        let mut items: Vec<X> = items.into_iter().collect();
        self.random.shuffle(&mut items);
        items
    }

    /// The numbers from 1 to `n` in random order.
    pub fn permutation(&mut self) -> Vec<i64> {
        self.shuffled(1..=self.size())
    }
}
