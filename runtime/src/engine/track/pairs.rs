//! A sum over pairs of items, from the `F` numbers that are remembered of each.
//!
//! An item's *partners* are those on the other side that have its key, and whose intervals meet its own. If both ends
//! of a pair come from the same items, there is one side.

use core::ops::Range;

use super::links::Links;
use super::pass::Pass;
use super::sinks::Sink;
use super::space::{Instance, Line, Space};
use super::table::{Direct, Table};
use super::tree::Forest;
use crate::engine::exact::Exact;

type Intervals = Forest<true>;

/// How the partners are found: among all items, among those of a key, or by the first two numbers as an interval.
const SCAN: usize = 0;
const LIST: usize = 1;
const TREE: usize = 2;

/// The numbers of one item.
#[derive(Clone, Copy)]
pub struct Numbers<const F: usize>([i64; F]);

impl<const F: usize> Numbers<F> {
    #[inline(always)]
    pub fn get(self, nth: usize) -> Exact<i64> {
        Exact::new(self.0[nth].into())
    }
}

/// A number to remember.
#[inline(always)]
pub fn number(value: i128, pass: &impl Pass) -> i64 {
    pass.narrow(value).unwrap_or(0)
}

pub struct Pairs<'t, T, A, const F: usize> {
    /// Column 0 has the items of the first side, and column 1 those of the second.
    keys: &'t T,
    sums: &'t Direct,
    amount: A,
    search: usize,
    is_for_each: bool,
    /// The number of items on each side, of which the second may be missing.
    lens: (usize, Option<usize>),
    /// For each item of both sides, its slot and its numbers.
    stored: usize,
    index: usize,
}

/// `amount` takes the position and the numbers of each end. With one side, the lower position comes first.
/// `sums` has the one sum, or with `is_for_each` that of each item of the first side.
#[inline(always)]
pub fn pairs<'t, T, A, const F: usize>(
    sides: &[&Line],
    (keys, search): (&'t T, usize),
    (sums, is_for_each): (&'t Direct, bool),
    amount: A,
    pass: &impl Pass,
) -> Pairs<'t, T, A, F>
where
    A: Fn(usize, Numbers<F>, usize, Numbers<F>) -> i128,
{
    let lens = (sides[0].count(), sides.get(1).map(|side| side.count()));
    let items = lens.0.saturating_add(lens.1.unwrap_or(0));
    let words = |items| [0, Links::words(items), Intervals::words(items)][search];
    let (stored, index) = (pass.array(items, 1 + F), pass.region(|| items, words).base);
    Pairs { keys, sums, amount, search, is_for_each, lens, stored, index }
}

#[derive(Clone, Copy)]
struct Item<const F: usize> {
    is_second: bool,
    position: usize,
    /// 0 for one that is in no pair.
    slot: usize,
    numbers: [i64; F],
}

impl<T: Table, A: Fn(usize, Numbers<F>, usize, Numbers<F>) -> i128, const F: usize> Pairs<'_, T, A, F> {
    #[inline(always)]
    pub fn side(&self, is_second: bool) -> Side<'_, Self> {
        Side(self, is_second)
    }

    /// The items of both sides are numbered in turn.
    #[inline(always)]
    fn ids(&self, is_second: bool) -> Range<usize> {
        if is_second { self.lens.0..self.lens.0 + self.lens.1.unwrap_or(0) } else { 0..self.lens.0 }
    }

    #[inline(always)]
    fn item(&self, pass: &impl Pass, is_second: bool, position: usize) -> Item<F> {
        let words = self.stored + (self.ids(is_second).start + position) * (1 + F);
        let numbers = pass.words(words + 1).map(|word| word as i64);
        Item { is_second, position, slot: pass.index(words), numbers }
    }

    #[inline(always)]
    fn root(&self, slot: usize, is_second: bool) -> usize {
        self.keys.columns().address(slot, is_second.into())
    }

    #[inline(always)]
    fn intervals(&self) -> Intervals {
        Intervals::at(self.index, self.ids(true).end)
    }

    /// Visits each pair that an item is in and that has an amount, with the address of the sum that it goes to.
    #[inline(always)]
    fn each_pair(&self, pass: &impl Pass, own: Item<F>, mut visit: impl FnMut(usize, i128)) {
        if own.slot == 0 {
            return;
        }
        let is_one_side = self.lens.1.is_none();
        let is_second = !is_one_side && !own.is_second;
        let (ids, root) = (self.ids(is_second), self.root(own.slot, is_second));
        let mut meet = inlined(
            #[inline(always)]
            |id| {
                let other = self.item(pass, is_second, id - ids.start);
                if self.search == SCAN && other.slot == 0 || is_one_side && other.position == own.position {
                    return;
                }
                let is_first = if is_one_side { own.position < other.position } else { is_second };
                let (a, b) = if is_first { (own, other) } else { (other, own) };
                let amount = (self.amount)(a.position, Numbers(a.numbers), b.position, Numbers(b.numbers));
                visit(
                    self.sums.columns().address(if self.is_for_each { a.position + 1 } else { 1 }, 0),
                    amount,
                );
            },
        );
        match (self.search, own.numbers.first_chunk()) {
            (TREE, Some(&interval)) => self.intervals().each_meeting(pass, root, interval, meet),
            (LIST, _) => Links::at(self.index).each(pass, pass.index(root)).for_each(meet),
            _ => ids.clone().for_each(&mut meet),
        }
    }

    /// The sum of the amounts of an item's pairs, each of which must leave room for all others.
    #[inline(always)]
    fn share(&self, pass: &impl Pass, item: Item<F>) -> i64 {
        let (mut sum, mut bits) = (0_i64, 0);
        self.each_pair(pass, item, |_, amount| {
            (sum, bits) = (sum.wrapping_add(amount as i64), bits | amount.unsigned_abs());
        });
        let pairs = self.lens.0 as u64 * self.lens.1.unwrap_or(self.lens.0) as u64;
        if u64::try_from(bits).ok().and_then(|most| most.checked_mul(pairs)).is_none_or(|most| most >> 63 > 0)
        {
            pass.give_up();
        }
        sum
    }

    #[inline(always)]
    fn relist(&self, pass: &impl Pass, before: Item<F>, now: Item<F>) {
        let id = self.ids(now.is_second).start + now.position;
        let (left, joined) = (self.root(before.slot, now.is_second), self.root(now.slot, now.is_second));
        match (self.search, now.numbers.first_chunk()) {
            (TREE, Some(&[start, end])) => {
                let intervals = self.intervals();
                if before.slot != 0 {
                    intervals.remove(pass, left, intervals.leaf(id));
                }
                if now.slot != 0 {
                    intervals.insert(pass, joined, intervals.leaf(id), start, end);
                }
            }
            (LIST, _) if before.slot != now.slot => Links::at(self.index).relink(pass, id, now.slot, joined),
            _ => {}
        }
        let words = self.stored + id * (1 + F);
        if before.slot != now.slot {
            pass.set(words, now.slot as u64);
        }
        pass.set_words(words + 1, now.numbers.map(|number| number as u64));
    }
}

/// Only an argument can have an attribute.
#[inline(always)]
fn inlined<V: FnMut(usize)>(visit: V) -> V {
    visit
}

pub struct Side<'p, P>(&'p P, bool);

impl<T: Table, A, const F: usize> Sink for Side<'_, Pairs<'_, T, A, F>>
where
    A: Fn(usize, Numbers<F>, usize, Numbers<F>) -> i128,
{
    type Value = (T::Key, [i64; F]);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, position: usize, value: Option<Self::Value>) {
        let Self(pairs, is_second) = *self;
        let (before, key) = (pairs.item(pass, is_second, position), value.map(|(key, _)| key));
        // A key that nobody holds yet has no partners either.
        let slot = key.map_or(0, |key| pairs.keys.find(pass, key));
        let mut now = Item { slot, numbers: value.map_or(before.numbers, |(_, numbers)| numbers), ..before };
        if (now.slot, now.numbers) == (before.slot, before.numbers) && (slot != 0 || key.is_none()) {
            return;
        }
        let gained = pairs.share(pass, now);
        let lost = if pairs.is_for_each { 0 } else { pairs.share(pass, before) };
        if !pass.is_sound() {
            return;
        }
        if pairs.is_for_each {
            for (item, sign) in [(before, -1), (now, 1)] {
                pairs.each_pair(pass, item, |sum, amount| {
                    if amount != 0 {
                        pass.add(sum, sign * amount as i64);
                    }
                });
            }
        } else if gained != lost {
            pass.add(pairs.sums.columns().address(1, 0), gained.wrapping_sub(lost));
        }
        now.slot = pairs.keys.exchange(pass, before.slot, key);
        pairs.relist(pass, before, now);
    }

    /// Once for each pair with an amount that the item is in.
    fn blame(&self, pass: &impl Pass, position: usize, times: u64) {
        let (&Self(pairs, is_second), mut blamed) = (self, (0, 0_u64));
        pairs.each_pair(pass, pairs.item(pass, is_second, position), |sum, amount| {
            if amount != 0 {
                if sum != blamed.0 {
                    pass.blame(blamed.0, blamed.1);
                    blamed = (sum, 0);
                }
                blamed.1 = blamed.1.saturating_add(times);
            }
        });
        pass.blame(blamed.0, blamed.1);
    }

    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        self.0.keys.survey(pass, values.map(|(at, value)| (at, value.map(|(key, _)| key))));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.0.sums.columns().wrote(changes);
    }
}
