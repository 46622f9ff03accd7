//! Which instances of a node an update reaches.

use super::links::Watch;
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
    (0..space.count()).for_each(|id| visit(space.instance(pass, id), times));
}

/// The instances whose first position is `row`.
#[inline(always)]
fn row<S: Space>(pass: &impl Pass, space: &S, row: usize, mut visit: impl FnMut(Instance)) {
    let range = if S::IS_NESTED { 0..usize::MAX } else { row..row.saturating_add(1) };
    space.each_within(pass, row, range, &mut visit);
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
            row(pass, space, part(position, self.0), |at| visit(at, 1));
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
            space.each_within(pass, position.0, reader(self.high + 1)..reader(self.low), |at| visit(at, 1));
        }
    }
}

/// The instances that follow a changed item, row or column, which the space of all those numbers.
pub struct Watched<'w, S>(pub &'w Watch, pub &'w S, pub bool);

impl<S: Space> Trigger for Watched<'_, S> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let Self(watch, things, is_column) = *self;
        for position in pass.positions() {
            let thing = things.id(pass, part(position, is_column), position.1);
            watch.each(pass, thing, |id| visit(space.instance(pass, id), 1));
        }
    }
}

/// Every instance reads the one slot of a table.
pub struct Total<'t, T>(pub &'t T);

impl<T: Table> Trigger for Total<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let mut changed = 0;
        self.0.columns().each_changed(pass, |_, times| changed += times);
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
        self.0.columns().each_changed(pass, |slot, times| row(pass, space, slot - 1, |at| visit(at, times)));
    }
}

/// An instance reads the slot whose number is its own and so many more.
pub struct OfInstance<'t, T>(pub &'t T, pub usize);

impl<T: Table> Trigger for OfInstance<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        self.0.columns().each_changed(pass, |slot, times| visit(space.instance(pass, slot - self.1), times));
    }
}

/// The instances that follow a changed slot.
pub struct OfKey<'t, T>(pub &'t T, pub &'t Watch);

impl<T: Table> Trigger for OfKey<'_, T> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        self.0.columns().each_changed(pass, |slot, times| {
            self.1.each(pass, slot, |id| visit(space.instance(pass, id), times))
        });
    }
}

/// The runs whose ends have moved. With a part of the position, also the run around each changed item.
pub struct OfRuns<'s>(pub &'s Starts, pub bool, pub bool);

impl Trigger for OfRuns<'_> {
    #[inline(always)]
    fn each<P: Pass>(&self, pass: &P, space: &impl Space, visit: &mut impl FnMut(Instance, u64)) {
        let Self(starts, reads_items, is_column) = *self;
        starts.flags.columns().each_changed(pass, |slot, _| {
            let before = slot.checked_sub(2).map(|id| starts.around(pass, id));
            before.into_iter().chain([slot - 1]).for_each(|id| visit(space.instance(pass, id), 1));
        });
        for position in pass.positions().filter(|_| reads_items || P::MODE == Mode::Blame) {
            let item = part(position, is_column);
            space.each_within(pass, position.0, item..item + 1, |at| {
                visit(space.instance(pass, starts.around(pass, at.id)), 1)
            });
        }
    }
}
