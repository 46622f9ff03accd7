//! Extremes and products over slots.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Layout, Locator};
use crate::engine::Mem;
use crate::engine::exact::{Any, Bounds, Exact, HUGE, Num};
use crate::engine::keys::column::{Code, Wide};
use crate::engine::keys::{Key, dense_limit, linear_words};

/// The words that [`Folds::new`] keeps for a locator with `points` keys.
pub const fn folds_words(points: usize) -> usize {
    linear_words(dense_limit(points), 4, 8)
}

/// An operation that is associative and commutative.
pub trait Operation {
    /// The bounds of a result, given those of the values.
    type Result<B: Bounds>: Bounds;

    /// Combines two values, neither of which is missing.
    fn combine(left: i128, right: i128) -> i128;
}

/// The minimum.
pub struct Least;

/// The maximum.
pub struct Greatest;

/// The product, which saturates.
pub struct Product;

impl Operation for Least {
    type Result<B: Bounds> = B;

    #[inline(always)]
    fn combine(left: i128, right: i128) -> i128 {
        left.min(right)
    }
}

impl Operation for Greatest {
    type Result<B: Bounds> = B;

    #[inline(always)]
    fn combine(left: i128, right: i128) -> i128 {
        left.max(right)
    }
}

impl Operation for Product {
    type Result<B: Bounds> = Any;

    #[inline]
    fn combine(left: i128, right: i128) -> i128 {
        left.saturating_mul(right).max(-HUGE)
    }
}

/// No number is below `-HUGE`, so this can stand for "no item".
const MISSING: i128 = i128::MIN;

/// An operation applied to the values of the items in a slot, or in a range of slots.
pub struct Folds<'m, O, V> {
    /// A segment tree: node `i` has the children `2i` and `2i + 1`, and the slots are the second half.
    nodes: &'m mut [Wide],
    leaves: usize,
    operation: PhantomData<(O, V)>,
}

impl<'m, O: Operation, V: Key> Folds<'m, O, V> {
    /// Combines `value` over the items that `locator` places.
    #[inline]
    pub fn new<L: Locator>(
        _operation: O,
        locator: &L,
        mut value: impl FnMut(usize, Mem<'_>) -> V,
        mem: &mut Mem<'m>,
    ) -> Self {
        let leaves = if L::LAYOUT == Layout::Points { 0 } else { locator.slots() };
        let Some(nodes) = mem.take(leaves.saturating_add(locator.slots())) else {
            return Self { nodes: &mut [], leaves: 0, operation: PhantomData };
        };
        nodes.fill(Wide::truncate(MISSING as u128));
        let mut folds = Self { nodes, leaves, operation: PhantomData };
        locator.for_each_item(|position, slots| {
            let Some(value) = value(position, mem.rest()).key_value() else { return };
            match L::LAYOUT {
                Layout::Covers => for_each_node(leaves, slots, |node| folds.absorb(node, value)),
                _ => folds.absorb(leaves + slots.start, value),
            }
        });
        match L::LAYOUT {
            Layout::Points => {}
            Layout::Covers => (2..2 * leaves).for_each(|node| folds.absorb(node, folds.node(node / 2))),
            _ => (2..2 * leaves).rev().for_each(|node| folds.absorb(node / 2, folds.node(node))),
        }
        folds
    }

    #[inline(always)]
    fn node(&self, node: usize) -> i128 {
        self.nodes.get(node).map_or(MISSING, |value| value.widen() as i128)
    }

    #[inline(always)]
    fn merge(left: i128, right: i128) -> i128 {
        if left == MISSING || right == MISSING { left.max(right) } else { O::combine(left, right) }
    }

    #[inline(always)]
    fn absorb(&mut self, node: usize, value: i128) {
        self.nodes[node] = Wide::truncate(Self::merge(self.node(node), value) as u128);
    }

    /// The result in one slot, if it has an item.
    #[inline(always)]
    pub fn at(&self, slot: usize) -> Option<Exact<O::Result<V::Value>>> {
        Some(self.node(self.leaves + slot)).filter(|&value| value != MISSING).map(Exact::new)
    }

    /// The result over `slots`, if they have an item.
    pub fn over(&self, slots: Range<usize>) -> Option<Exact<O::Result<V::Value>>> {
        let mut result = MISSING;
        for_each_node(self.leaves, slots, |node| result = Self::merge(result, self.node(node)));
        (result != MISSING).then_some(Exact::new(result))
    }
}

/// Whether there is a greatest value, and it is at least `low`.
#[inline(always)]
pub fn reaches(greatest: Option<impl Num>, low: impl Num) -> bool {
    greatest.is_some_and(|greatest| greatest.get() >= low.get())
}

/// Whether there is a least value, and it is at most `high`.
#[inline(always)]
pub fn stays_under(least: Option<impl Num>, high: impl Num) -> bool {
    least.is_some_and(|least| least.get() <= high.get())
}

/// Visits the O(log n) nodes whose slots together are `slots`.
#[inline(always)]
fn for_each_node(leaves: usize, slots: Range<usize>, mut visit: impl FnMut(usize)) {
    let (mut start, mut end) = (leaves + slots.start, leaves + slots.end);
    while start < end {
        if start % 2 == 1 {
            visit(start);
        }
        if end % 2 == 1 {
            visit(end - 1);
        }
        (start, end) = (start.div_ceil(2), end / 2);
    }
}
