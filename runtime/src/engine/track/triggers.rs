//! Which instances of a node an update reaches.
//!
//! These are plain loops that call `*visit` itself, since a closure or an adaptor in between may not be inlined.

use super::links::Followers;
use super::pass::{Mode, Pass};
use super::runs::Starts;
use super::space::{Instance, Space};
use super::table::Table;
use crate::engine::exact::Num;

pub trait Trigger {
    /// False for a node that depends on no varying argument.
    const VARIES: bool = true;

    /// Visits at least those instances, each with how many times it is blamed.
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64));
}

impl Trigger for () {
    const VARIES: bool = false;

    #[inline(always)]
    fn each<P: Pass>(&self, _: &P, _: &impl Space, _: &mut impl FnMut(Instance, u64)) {}
}

impl<A: Trigger, B: Trigger> Trigger for (A, B) {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        self.0.each(pass, space, visit);
        self.1.each(pass, space, visit);
    }
}

#[inline(always)]
fn all(pass: &impl Pass, space: &impl Space, times: u64, visit: &mut impl FnMut(Instance, u64)) {
    for id in 0..space.count() {
        (*visit)(space.instance(pass, id), times);
    }
}

/// The instances whose first position is `row`.
#[inline(always)]
fn row<S: Space>(pass: &impl Pass, space: &S, row: usize, times: u64, visit: &mut impl FnMut(Instance, u64)) {
    let range = if S::IS_NESTED { 0..usize::MAX } else { row..row.saturating_add(1) };
    for at in space.each_within(pass, row, range) {
        (*visit)(at, times);
    }
}

/// Every instance may read every item.
pub struct Anywhere;

impl Trigger for Anywhere {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        if pass.positions().next().is_some() {
            all(pass, space, 1, visit);
        }
    }
}

/// Which part of a position tells the items apart: the first, or the column.
#[inline(always)]
fn part((row, column): (usize, usize), is_column: bool) -> usize {
    if is_column { column } else { row }
}

/// An instance reads the item, the row or the column that its first position names.
pub struct Across(pub bool);

impl Trigger for Across {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        for position in pass.positions() {
            row(pass, space, part(position, self.0), 1, visit);
        }
    }
}

/// An instance whose last position is `p` reads from `stride * p + low` to `stride * p + high`, in its own row.
pub struct Near {
    is_column: bool,
    stride: i64,
    low: i64,
    high: i64,
}

#[inline(always)]
pub fn near(is_column: bool, stride: usize, low: impl Num, high: impl Num) -> Near {
    let [low, high] = [low.get(), high.get()].map(|offset| offset.clamp(-1 << 40, 1 << 40) as i64);
    Near { is_column, stride: stride as i64, low, high }
}

impl Trigger for Near {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        for position in pass.positions() {
            let read = part(position, self.is_column) as u32 as i64;
            let reader = |offset: i64| {
                usize::try_from((read - offset + self.stride).max(0) / self.stride).unwrap_or(usize::MAX)
            };
            for at in space.each_within(pass, position.0, reader(self.high + 1)..reader(self.low)) {
                (*visit)(at, 1);
            }
        }
    }
}

/// The instances that follow a changed item, row or column, which the space of all those numbers.
pub struct Watched<'w, W, S>(pub &'w W, pub &'w S, pub bool);

impl<W: Followers, S: Space> Trigger for Watched<'_, W, S> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let Self(watch, things, is_column) = *self;
        for position in pass.positions() {
            for id in watch.of(pass, things.id(pass, part(position, is_column), position.1)) {
                (*visit)(space.instance(pass, id), 1);
            }
        }
    }
}

/// Every instance reads the one slot of a table.
pub struct Total<'t, T>(pub &'t T);

impl<T: Table> Trigger for Total<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let mut changed = 0;
        for (_, times) in self.0.columns().changed(pass) {
            changed += times;
        }
        if changed > 0 {
            all(pass, space, changed, visit);
        }
    }
}

/// An instance reads the slot of its first position.
pub struct OfRow<'t, T>(pub &'t T);

impl<T: Table> Trigger for OfRow<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        for (slot, times) in self.0.columns().changed(pass) {
            row(pass, space, slot - 1, times, visit);
        }
    }
}

/// An instance reads the slot whose number is its own and so many more.
pub struct OfInstance<'t, T>(pub &'t T, pub usize);

impl<T: Table> Trigger for OfInstance<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        for (slot, times) in self.0.columns().changed(pass) {
            (*visit)(space.instance(pass, slot - self.1), times);
        }
    }
}

/// The instances that follow a changed slot.
pub struct OfKey<'t, T, W>(pub &'t T, pub &'t W);

impl<T: Table, W: Followers> Trigger for OfKey<'_, T, W> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        for (slot, times) in self.0.columns().changed(pass) {
            for id in self.1.of(pass, slot) {
                (*visit)(space.instance(pass, id), times);
            }
        }
    }
}

/// The runs whose ends have moved. With the first flag, also the run around each changed item, whose position is the
/// column if the second says so.
pub struct OfRuns<'s>(pub &'s Starts, pub bool, pub bool);

impl Trigger for OfRuns<'_> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let (&Self(starts, reads_items, is_column), mut last) = (self, usize::MAX);
        for (slot, _) in starts.flags.columns().changed(pass) {
            // The run before a start that has come or gone, and then that start.
            let mut id = if slot > 1 { starts.around(pass, slot - 2) } else { 0 };
            loop {
                if id != last {
                    (*visit)(space.instance(pass, id), 1);
                }
                last = id;
                if id == slot - 1 {
                    break;
                }
                id = slot - 1;
            }
        }
        if reads_items || const { matches!(P::MODE, Mode::Blame) } {
            for position in pass.positions() {
                let item = part(position, is_column);
                for at in space.each_within(pass, position.0, item..item + 1) {
                    (*visit)(space.instance(pass, starts.around(pass, at.id)), 1);
                }
            }
        }
    }
}
