//! What becomes of the values of a node.

use core::ops::Range;

use super::pass::{Pass, halves, pair};
use super::space::{Instance, Space};
use super::table::{Direct, Table};
use crate::Int;
use crate::engine::Mem;
use crate::engine::exact::Num;

pub trait Sink {
    type Value;

    /// Replaces the value of an instance.
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>);

    /// Passes the blame on to the aggregate that the instance is part of.
    #[inline(always)]
    fn blame(&self, _: &impl Pass, _id: usize, _times: u64) {}

    /// Sees the values ahead of a sweep, if it wants to.
    #[inline(always)]
    fn survey(&self, _: &impl Pass, _values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {}

    /// Follows a sweep.
    #[inline(always)]
    fn settle(&self, _: &impl Pass) {}

    /// Notes where in the log its writes are.
    #[inline(always)]
    fn wrote(&self, _changes: Range<usize>) {}
}

/// A restriction. Only a candidate that meets all is tracked, so there is nothing to remember.
pub struct Check;

impl Sink for Check {
    type Value = i128;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, _: usize, value: Option<i128>) {
        if value.is_some_and(|penalty| penalty != 0) {
            pass.give_up();
        }
    }
}

/// The nth `#[out]` argument.
pub struct Output(pub usize);

impl Sink for Output {
    type Value = i128;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, _: usize, value: Option<i128>) {
        pass.progress().results[self.0].set(value.unwrap_or(0));
    }
}

/// The value of an `#[out]` argument, which must fit the type of `_given`.
#[inline(always)]
pub fn fitting<I: Int>(_given: I, value: impl Num, pass: &impl Pass) -> i128 {
    pass.progress().cx.narrow::<I>(value).get()
}

#[inline(always)]
pub fn amount(value: impl Num) -> i128 {
    value.get()
}

/// Two penalties of the same instances as one.
#[inline(always)]
pub fn both(
    first: impl Fn(usize, usize, usize, Mem<'_>) -> Option<i128>,
    second: impl Fn(usize, usize, usize, Mem<'_>) -> Option<i128>,
) -> impl Fn(usize, usize, usize, Mem<'_>) -> Option<i128> {
    #[inline(always)]
    move |id, outer, inner, mut mem| {
        let first = first(id, outer, inner, mem.rest()).unwrap_or(0);
        Some(first.saturating_add(second(id, outer, inner, mem).unwrap_or(0)))
    }
}

/// Adds to the penalty, unless that would pass 63 bits.
#[inline(always)]
fn charge(pass: &impl Pass, amount: i64) -> bool {
    let total = &pass.progress().total;
    let sum = total.get().checked_add(amount);
    match sum {
        Some(sum) => total.set(sum),
        None => pass.give_up(),
    }
    sum.is_some()
}

#[inline(always)]
pub(super) fn accuse(pass: &impl Pass, times: u64) {
    let total = &pass.progress().total;
    total.set(total.get().saturating_add_unsigned(times));
}

pub struct Penalty(usize);

#[inline(always)]
pub fn penalty(space: &impl Space, pass: &impl Pass) -> Penalty {
    Penalty(pass.array(space.count(), 1))
}

impl Sink for Penalty {
    type Value = i128;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<i128>) {
        let before = pass.get(self.0 + id) as i64;
        if let Some(penalty) = pass.narrow(value.unwrap_or(0))
            && charge(pass, penalty.wrapping_sub(before))
        {
            pass.set_if_changed(self.0 + id, penalty as u64);
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        if pass.get(self.0 + id) != 0 {
            accuse(pass, times);
        }
    }
}

/// For each key, the sum of the amounts that have it.
pub struct Sum<'t, T> {
    table: &'t T,
    column: usize,
    /// For each instance, its slot and its amount.
    stored: usize,
    terms: usize,
}

#[inline(always)]
pub fn sum<'t, T>(space: &impl Space, table: &'t T, column: usize, pass: &impl Pass) -> Sum<'t, T> {
    Sum { table, column, stored: pass.array(space.count(), 2), terms: space.count() }
}

impl<T: Table> Sink for Sum<'_, T> {
    type Value = (T::Key, i128);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let Some(amount) = pass.narrow_term(value.map_or(0, |(_, amount)| amount), self.terms) else {
            return;
        };
        let (stored, sum) = (self.stored + 2 * id, |slot| self.table.columns().address(slot, self.column));
        let (left, before) = (pass.index(stored), pass.get(stored + 1) as i64);
        let slot = self.table.exchange(pass, left, value.map(|(key, _)| key));
        pass.set_if_changed(stored + 1, amount as u64);
        if slot == left {
            if amount != before && slot != 0 {
                pass.add(sum(slot), amount.wrapping_sub(before));
            }
            return;
        }
        pass.set(stored, slot as u64);
        if left != 0 {
            pass.add(sum(left), -before);
        }
        if slot != 0 {
            pass.add(sum(slot), amount);
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        pass.blame(self.table.columns().address(pass.index(self.stored + 2 * id), self.column), times);
    }

    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        self.table.survey(pass, values.map(|(at, value)| (at, value.map(|(key, _)| key))));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}

/// The same where every amount is 1. With `REPEATS`, each instance of a key but one adds 1 to the penalty.
pub struct Count<'t, T, const REPEATS: bool> {
    table: &'t T,
    column: usize,
    slots: usize,
}

#[inline(always)]
pub fn count<'t, T>(
    space: &impl Space,
    table: &'t T,
    column: usize,
    pass: &impl Pass,
) -> Count<'t, T, false> {
    Count { table, column, slots: pass.array(space.count(), 1) }
}

#[inline(always)]
pub fn repeats<'t, T>(
    space: &impl Space,
    table: &'t T,
    column: usize,
    pass: &impl Pass,
) -> Count<'t, T, true> {
    Count { table, column, slots: pass.array(space.count(), 1) }
}

impl<T: Table, const REPEATS: bool> Count<'_, T, REPEATS> {
    /// Whether the instance left others with its key, and whether it joined others.
    #[inline(always)]
    fn change(&self, pass: &impl Pass, id: usize, key: Option<T::Key>) -> Option<(bool, bool)> {
        let left = pass.index(self.slots + id);
        let slot = self.table.exchange(pass, left, key);
        if slot == left {
            return None;
        }
        pass.set(self.slots + id, slot as u64);
        let columns = self.table.columns();
        Some((
            left != 0 && pass.add(columns.address(left, self.column), -1) > 1,
            slot != 0 && pass.add(columns.address(slot, self.column), 1) > 0,
        ))
    }

    /// The address of the count that the instance is part of.
    #[inline(always)]
    fn address(&self, pass: &impl Pass, id: usize) -> usize {
        self.table.columns().address(pass.index(self.slots + id), self.column)
    }
}

impl<T: Table, const REPEATS: bool> Sink for Count<'_, T, REPEATS> {
    type Value = T::Key;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, key: Option<T::Key>) {
        let total = &pass.progress().total;
        if REPEATS && total.get() == i64::MAX {
            return pass.give_up();
        }
        if let Some((left, joined)) = self.change(pass, id, key).filter(|_| REPEATS) {
            total.set(total.get() + i64::from(joined) - i64::from(left));
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        match REPEATS {
            true => accuse(pass, times.saturating_mul(pass.get(self.address(pass, id)).saturating_sub(1))),
            false => pass.blame(self.address(pass, id), times),
        }
    }

    fn survey(&self, pass: &impl Pass, keys: impl Iterator<Item = (Instance, Option<T::Key>)>) {
        self.table.survey(pass, keys);
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}

/// For each outer key, how many instances repeat the inner key of another. An inner key includes the outer one.
pub struct Repeated<'t, T, U> {
    outer: Sum<'t, T>,
    inner: Count<'t, U, false>,
}

#[inline(always)]
pub fn repeated<'t, T, U>(
    space: &impl Space,
    table: &'t T,
    column: usize,
    inner: &'t U,
    pass: &impl Pass,
) -> Repeated<'t, T, U> {
    Repeated { outer: sum(space, table, column, pass), inner: count(space, inner, 0, pass) }
}

impl<T: Table, U: Table> Sink for Repeated<'_, T, U> {
    type Value = (T::Key, U::Key);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let Sum { table, column, stored, .. } = self.outer;
        let left = pass.index(stored + 2 * id);
        let slot = table.exchange(pass, left, value.map(|(key, _)| key));
        let changed = self.inner.change(pass, id, value.map(|(_, key)| key));
        if slot != left {
            pass.set(stored + 2 * id, slot as u64);
        }
        if let Some((left_others, joined_others)) = changed {
            if left_others {
                pass.add(table.columns().address(left, column), -1);
            }
            if joined_others {
                pass.add(table.columns().address(slot, column), 1);
            }
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let others = pass.get(self.inner.address(pass, id)).saturating_sub(1);
        self.outer.blame(pass, id, times.saturating_mul(others));
    }

    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        self.outer.table.survey(pass, core::iter::empty());
        self.inner.survey(pass, values.map(|(at, value)| (at, value.map(|(_, key)| key))));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.outer.wrote(changes);
    }
}

/// For each instance of another node, the sum of the amounts whose range has it: a window's total, or a load.
pub struct Spread<'t, S> {
    table: &'t Direct,
    readers: &'t S,
    /// For each instance, its range of readers and its amount.
    stored: usize,
    terms: usize,
}

#[inline(always)]
pub fn spread<'t, S>(
    space: &impl Space,
    table: &'t Direct,
    readers: &'t S,
    pass: &impl Pass,
) -> Spread<'t, S> {
    Spread { table, readers, stored: pass.array(space.count(), 2), terms: space.count() }
}

impl<S: Space> Sink for Spread<'_, S> {
    /// The readers' row, the range of their last position, and the amount.
    type Value = (usize, [usize; 2], i128);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let (row, [start, end], amount) = value.unwrap_or_default();
        let Some(amount) = pass.narrow_term(amount, self.terms) else { return };
        let now = Some(self.readers.within(pass, row, start..end).0).filter(|ids| !ids.is_empty());
        let (now, stored) = (now.unwrap_or(0..0), self.stored + 2 * id);
        let ((first, last), before) = (halves(pass.get(stored)), pass.get(stored + 1) as i64);
        let add = |ids: Range<usize>, amount: i64| {
            for id in ids.take_while(|_| amount != 0) {
                pass.add(self.table.columns().address(id + 1, 0), amount);
            }
        };
        if (first..last, before) == (now.clone(), amount) {
            return;
        }
        pass.set(stored, pair(now.start, now.end));
        pass.set(stored + 1, amount as u64);
        add(first..last.min(now.start), -before);
        add(first.max(now.end)..last, -before);
        add(first.max(now.start)..last.min(now.end), amount.wrapping_sub(before));
        add(now.start..now.end.min(first), amount);
        add(now.start.max(last)..now.end, amount);
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let (first, last) = halves(pass.get(self.stored + 2 * id));
        (first..last).for_each(|id| pass.blame(self.table.columns().address(id + 1, 0), times));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}
