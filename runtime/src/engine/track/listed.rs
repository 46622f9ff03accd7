//! For each of some things, the instances that read it, where no update changes which they read.

use core::ops::Range;

use super::links::Followers;
use super::pass::Pass;
use super::sinks::Sink;
use super::space::Space;
use super::table::Table;

pub struct Listed {
    count: usize,
    things: usize,
    /// For each instance its thing plus 1, and then the instances in the order of their things.
    base: usize,
    /// For each thing and one more, where its instances start.
    starts: usize,
}

#[inline(always)]
pub fn listed(space: &impl Space, things: &impl Space, pass: &impl Pass) -> Listed {
    let (count, things) = (space.count(), things.count());
    Listed { count, things, base: pass.array(count, 2), starts: pass.array(things.saturating_add(1), 1) }
}

impl Listed {
    /// The thing of an instance, or else 0.
    #[inline(always)]
    pub fn thing(&self, id: usize, pass: &impl Pass) -> usize {
        pass.index(self.base + id).saturating_sub(1)
    }

    /// The slot of a key, which the instance then holds.
    #[inline(always)]
    pub fn hold<T: Table>(&self, id: usize, table: &T, key: T::Key, pass: &impl Pass) -> usize {
        let slot = table.exchange(pass, self.thing(id, pass), Some(key));
        self.put(pass, id, Some(slot));
        slot
    }
}

impl Sink for &Listed {
    type Value = usize;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, thing: Option<usize>) {
        pass.set(
            self.base + id,
            thing.filter(|&thing| thing < self.things).map_or(0, |thing| thing as u64 + 1),
        );
    }

    /// A counting sort.
    fn settle(&self, pass: &impl Pass) {
        let things =
            || (0..self.count).filter_map(|id| Some((id, pass.index(self.base + id).checked_sub(1)?)));
        (0..=self.things).for_each(|thing| pass.set(self.starts + thing, 0));
        for (_, thing) in things() {
            pass.add(self.starts + thing, 1);
        }
        for thing in 1..=self.things {
            pass.add(self.starts + thing, pass.get(self.starts + thing - 1) as i64);
        }
        for (id, thing) in things().rev() {
            let place = pass.add(self.starts + thing, -1) as usize - 1;
            pass.set(self.base + self.count + place, id as u64);
        }
    }
}

struct Each<'p, P>(&'p P, Range<usize>);

impl<P: Pass> Iterator for Each<'_, P> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        Some(self.0.index(self.1.next()?))
    }
}

impl Followers for Listed {
    #[inline(always)]
    fn of(&self, pass: &impl Pass, thing: usize) -> impl Iterator<Item = usize> {
        let (ids, starts) = (self.base + self.count, self.starts.wrapping_add(thing));
        Each(
            pass,
            if thing < self.things { ids + pass.index(starts)..ids + pass.index(starts + 1) } else { 0..0 },
        )
    }
}
