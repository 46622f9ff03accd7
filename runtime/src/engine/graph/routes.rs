//! The digraph that generated code describes: for each family of arcs, where a vertex may lead.

use super::{Digraph, NONE};
use crate::engine::Mem;
use crate::engine::exact::{Num, fits};
use crate::engine::keys::{Classes, Numbered, classes_words, linear_words};
use crate::engine::scan::SHORT;
use crate::engine::simd::vectorize_if;

/// Takes a position and a slot, and gives the first slot from there on that has an arc, with its target.
type Next<'g> = &'g dyn Fn(usize, usize, Mem<'_>) -> Option<(usize, usize)>;

/// Arcs from the positions of one side to those of another, or of the same.
pub struct Route<'g> {
    from: usize,
    to: usize,
    next: Next<'g>,
}

#[inline]
pub fn route(from: usize, to: usize, next: Next<'_>) -> Route<'_> {
    Route { from, to, next }
}

/// The first of the slots `start..end`, from `resume` on, whose `target` is not [`NOWHERE`].
#[inline]
pub fn next_arc(
    resume: usize,
    start: usize,
    end: usize,
    mut target: impl FnMut(usize) -> usize,
) -> Option<(usize, usize)> {
    (start.max(resume)..end).map(|slot| (slot, target(slot))).find(|&(_, target)| target != NOWHERE)
}

/// The target of an arc that is not there.
pub const NOWHERE: usize = NONE as usize;

/// `target`, if it is below `len` and meets `condition`.
#[inline(always)]
pub fn arc_to(target: usize, len: usize, condition: impl FnOnce(usize) -> bool) -> usize {
    if target < len && condition(target) { target } else { NOWHERE }
}

/// A position, or a number that no collection reaches.
#[inline(always)]
pub fn position<N: Num>(number: N) -> usize {
    if const { fits::<N, i64>() } {
        (number.get() as u64).min(NONE.into()) as usize
    } else {
        (number.get() as u128).min(NONE.into()) as usize
    }
}

/// A digraph whose vertices are those of the first side, and then those of the second.
pub struct Routes<'g> {
    starts: [usize; 3],
    routes: &'g [Route<'g>],
}

#[inline]
pub fn routes<'g>([first, second]: [usize; 2], routes: &'g [Route<'g>]) -> Routes<'g> {
    Routes { starts: [0, first, first.saturating_add(second)], routes }
}

impl Digraph for Routes<'_> {
    fn order(&self) -> usize {
        self.starts[2]
    }

    /// The cursor holds a route and a slot.
    fn successor(&self, vertex: usize, cursor: &mut u64, mut mem: Mem<'_>) -> Option<usize> {
        let side = usize::from(vertex >= self.starts[1]);
        loop {
            let route = self.routes.get((*cursor >> 32) as usize)?;
            if route.from == side
                && let Some((slot, target)) =
                    (route.next)(vertex - self.starts[side], *cursor as u32 as usize, mem.rest())
            {
                *cursor = (*cursor >> 32 << 32) + slot as u64 + 1;
                return Some(self.starts[route.to] + target);
            }
            *cursor = ((*cursor >> 32) + 1) << 32;
        }
    }
}

/// The words that [`Lookup::new`] keeps.
pub const fn lookup_words(n: usize) -> usize {
    classes_words(n).saturating_add(linear_words(n, 2, 130))
}

/// Finds an item by a key that no other has.
#[derive(Clone, Copy)]
pub struct Lookup<'m> {
    /// The key of position 0, where there is no table.
    first: u8,
    table: Option<(Classes<'m>, &'m [u32])>,
}

impl<'m> Lookup<'m> {
    /// For keys that are positions.
    pub const POSITIONS: Self = Self { first: 0, table: None };

    /// If `in_order`, each item's key is `first` plus its position, and no table is built.
    #[inline]
    pub fn new<K: Num>(
        n: usize,
        first: u8,
        in_order: bool,
        key: impl FnMut(usize, Mem<'_>) -> K,
        mem: &mut Mem<'m>,
    ) -> Self {
        let table = (!in_order).then(|| {
            let classes = Classes::new(n, key, mem);
            (classes, &*classes.firsts(mem))
        });
        Self { first, table }
    }

    /// The position of the item, or a number past the last position.
    #[inline(always)]
    pub fn find<K: Num>(&self, key: K) -> usize {
        match &self.table {
            None => position(key).wrapping_sub(self.first.into()),
            Some((classes, firsts)) => firsts.get(classes.find(key)).map_or(NOWHERE, |&first| first as usize),
        }
    }
}

/// Finds items by their names.
pub trait Directory {
    /// The name of the first item, if the others count up from it.
    fn in_order_from(&self) -> Option<u8>;

    fn position<K: Num>(&self, key: K) -> usize;

    /// Writes the position for each key, or `positions.len()` if it has none.
    #[inline(always)]
    fn find_all<K: Num, F: Fn(usize) -> K>(&self, positions: &mut [u32], keys: impl Fn(usize, usize) -> F) {
        let n = positions.len();
        let Some(first) = self.in_order_from().filter(|_| n <= i32::MAX as usize) else {
            let key = keys(0, n);
            return (0..n).for_each(|item| positions[item] = self.position(key(item)).min(n) as u32);
        };
        vectorize_if(
            n >= SHORT,
            #[inline(always)]
            move || {
                let key = keys(0, positions.len());
                for (item, slot) in positions.iter_mut().enumerate() {
                    let narrow = if const { fits::<K, i32>() } {
                        key(item).get() as u32
                    } else {
                        position(key(item)) as u32
                    };
                    *slot = narrow.wrapping_sub(first.into()).min(n as u32);
                }
            },
        );
    }
}

impl Directory for Lookup<'_> {
    #[inline(always)]
    fn in_order_from(&self) -> Option<u8> {
        self.table.is_none().then_some(self.first)
    }

    #[inline(always)]
    fn position<K: Num>(&self, key: K) -> usize {
        self.find(key)
    }
}

impl Directory for Numbered<'_> {
    #[inline(always)]
    fn in_order_from(&self) -> Option<u8> {
        self.counted_from()
    }

    #[inline(always)]
    fn position<K: Num>(&self, key: K) -> usize {
        self.find(key)
    }
}
