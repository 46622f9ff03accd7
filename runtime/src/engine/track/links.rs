//! Lists of instances: those that read an item or a slot, and the members of a group.

use core::ops::Range;

use super::pass::Pass;
use super::sinks::Sink;
use super::space::{Instance, Space};
use super::table::Table;
use crate::engine::Mem;
use crate::engine::exact::{Num, Size, size};

/// The words of an instance: its list's number plus 1, a link to the next, and the address of the link to itself.
/// A link is an instance's number plus 1.
const LIST: usize = 0;
const NEXT: usize = 1;
const BACK: usize = 2;
const WIDTH: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Links(usize);

impl Links {
    #[inline(always)]
    pub(super) fn new(space: &impl Space, pass: &impl Pass) -> Self {
        Self(pass.array(space.count(), WIDTH))
    }

    pub(super) const fn words(instances: usize) -> usize {
        instances.saturating_mul(WIDTH)
    }

    #[inline(always)]
    pub(super) fn at(base: usize) -> Self {
        Self(base)
    }

    /// The list that an instance is in, from 1, or else 0.
    #[inline(always)]
    pub(super) fn list(self, pass: &impl Pass, id: usize) -> usize {
        pass.index(self.0 + id * WIDTH + LIST)
    }

    /// Moves an instance to the front of a list, which starts at the address `head`.
    #[inline(always)]
    pub(super) fn relink(self, pass: &impl Pass, id: usize, list: usize, head: usize) {
        pass.lend(|pass| self.relink_apart(pass, id, list, head));
    }

    #[inline(never)]
    fn relink_apart(self, pass: &impl Pass, id: usize, list: usize, head: usize) {
        let own = self.0 + id * WIDTH;
        let point_back = |link: u64, address: usize| {
            if link != 0 {
                pass.set(self.0 + (link as usize - 1) * WIDTH + BACK, address as u64);
            }
        };
        if pass.get(own + LIST) != 0 {
            let (next, back) = (pass.get(own + NEXT), pass.index(own + BACK));
            pass.set(back, next);
            point_back(next, back);
        }
        pass.set(own + LIST, list as u64);
        if list != 0 {
            let next = pass.get(head);
            pass.set(own + NEXT, next);
            pass.set(own + BACK, head as u64);
            pass.set(head, id as u64 + 1);
            point_back(next, own + NEXT);
        }
    }

    /// The instance at hand may leave the list meanwhile.
    #[inline(always)]
    pub(super) fn each<P: Pass>(self, pass: &P, link: usize) -> Each<'_, P> {
        Each { links: self, pass, link }
    }
}

pub(super) struct Each<'p, P> {
    links: Links,
    pass: &'p P,
    link: usize,
}

impl<P: Pass> Iterator for Each<'_, P> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let id = self.link.checked_sub(1)?;
        self.link = self.pass.index(self.links.0 + id * WIDTH + NEXT);
        Some(id)
    }
}

/// Knows the instances that read each of some things.
pub trait Followers {
    fn of(&self, pass: &impl Pass, thing: usize) -> impl Iterator<Item = usize>;
}

/// For each of some things, the instances that last read it.
pub struct Watch {
    links: Links,
    heads: usize,
    things: usize,
}

#[inline(always)]
pub fn watch(space: &impl Space, things: &impl Space, pass: &impl Pass) -> Watch {
    Watch { links: Links::new(space, pass), heads: pass.array(things.count(), 1), things: things.count() }
}

impl Watch {
    #[inline(always)]
    pub fn follow(&self, id: usize, thing: usize, pass: &impl Pass) {
        let list = if thing < self.things { thing + 1 } else { 0 };
        if self.links.list(pass, id) != list {
            self.links.relink(pass, id, list, self.heads.wrapping_add(thing));
        }
    }

    /// The slot of a key, which the instance then holds and follows.
    #[inline(always)]
    pub fn follow_key<T: Table>(&self, id: usize, table: &T, key: T::Key, pass: &impl Pass) -> usize {
        let slot = table.exchange(pass, self.slot(id, pass), Some(key));
        self.follow(id, slot, pass);
        slot
    }

    #[inline(always)]
    fn slot(&self, id: usize, pass: &impl Pass) -> usize {
        self.links.list(pass, id).saturating_sub(1)
    }
}

impl Followers for Watch {
    #[inline(always)]
    fn of(&self, pass: &impl Pass, thing: usize) -> impl Iterator<Item = usize> {
        self.links.each(pass, if thing < self.things { pass.index(self.heads + thing) } else { 0 })
    }
}

/// For each key, the instances that have it. A list counts as changed whenever a member is computed again.
pub struct Members<'t, S, T> {
    space: &'t S,
    table: &'t T,
    column: usize,
    links: Links,
}

#[inline(always)]
pub fn members<'t, S: Space, T>(
    space: &'t S,
    table: &'t T,
    column: usize,
    pass: &impl Pass,
) -> Members<'t, S, T> {
    Members { space, table, column, links: Links::new(space, pass) }
}

/// The words that [`Members::gather`] keeps.
pub const fn gathered_words(n: usize) -> usize {
    crate::engine::memory::words::<u32>(n)
}

impl<S: Space, T: Table> Members<'_, S, T> {
    #[inline(always)]
    fn head(&self, slot: usize) -> usize {
        self.table.columns().address(slot, self.column)
    }

    #[inline(always)]
    fn position(&self, pass: &impl Pass, id: usize) -> usize {
        let at = self.space.instance(pass, id);
        if S::IS_NESTED { at.inner } else { at.outer }
    }

    /// The last position of some member of a slot that has one.
    #[inline(always)]
    pub fn any(&self, slot: usize, pass: &impl Pass) -> Size {
        size(pass.index(self.head(slot)).checked_sub(1).map_or(0, |id| self.position(pass, id)))
    }

    /// Its first position.
    #[inline(always)]
    pub fn row(&self, slot: usize, pass: &impl Pass) -> usize {
        pass.index(self.head(slot)).checked_sub(1).map_or(0, |id| self.space.instance(pass, id).outer)
    }

    /// The last positions of all members, in order.
    #[inline]
    pub fn gather<'m>(&self, slot: usize, pass: &impl Pass, mem: &mut Mem<'m>) -> Gathered<'m> {
        let members = || self.links.each(pass, pass.index(self.head(slot)));
        let positions = mem.take::<u32>(members().count()).unwrap_or_default();
        for (position, id) in positions.iter_mut().zip(members()) {
            *position = self.position(pass, id) as u32;
        }
        positions.sort_unstable();
        Gathered(positions)
    }
}

pub struct Gathered<'m>(&'m [u32]);

impl Gathered<'_> {
    #[inline(always)]
    pub fn count(&self) -> Size {
        size(self.0.len())
    }

    #[inline(always)]
    pub fn get(&self, nth: impl Num) -> Size {
        size(self.0.get(nth.get() as usize).map_or(0, |&position| position as usize))
    }
}

impl<S: Space, T: Table> Sink for &Members<'_, S, T> {
    type Value = T::Key;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, key: Option<T::Key>) {
        let left = self.links.list(pass, id);
        let slot = self.table.exchange(pass, left, key);
        if slot != left {
            self.links.relink(pass, id, slot, self.head(slot));
        }
        if left != 0 && left != slot {
            pass.add(self.head(left), 0);
        }
        if slot != 0 {
            pass.add(self.head(slot), 0);
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        pass.blame(self.head(self.links.list(pass, id)), times);
    }

    fn survey(&self, pass: &impl Pass, keys: impl Iterator<Item = (Instance, Option<T::Key>)>) {
        self.table.survey(pass, keys);
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}
