//! A sum over pairs of items, from the `F` numbers that are remembered of each.
//!
//! An item's *partners* are those on the other side that have its key, and whose intervals meet its own. If both ends
//! of a pair come from the same items, there is one side.

use core::ops::Range;

use super::faults::Faults;
use super::links::Links;
use super::pass::{Mode, Pass, Progress, halves, pair};
use super::sinks::Sink;
use super::space::{Instance, Line, Space};
use super::table::{Direct, Table};
use super::tree::Forest;
use crate::engine::Mem;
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
    /// Lists, or the word of [`Pairs::unsettled`] and trees.
    index: usize,
}

/// `amount` takes the position and the numbers of each end. With one side, the lower position comes first.
/// `sums` has the one sum, or with `is_for_each` that of each item of the first side.
#[inline(always)]
pub fn pairs<'t, P: Pass, T: Table, A, const F: usize>(
    sides: &[&Line],
    (keys, search): (&'t T, usize),
    (sums, is_for_each): (&'t Direct, bool),
    amount: A,
    pass: &P,
) -> Pairs<'t, T, A, F>
where
    A: Fn(usize, Numbers<F>, usize, Numbers<F>, Mem<'_>) -> i128,
{
    let lens = (sides[0].count(), sides.get(1).map(|side| side.count()));
    let items = lens.0.saturating_add(lens.1.unwrap_or(0));
    let words = |items| [0, Links::words(items), Intervals::words(items).saturating_add(1)][search];
    let (stored, index) = (pass.array(items, 1 + F), pass.region(|| items, words).base);
    let pairs = Pairs { keys, sums, amount, search, is_for_each, lens, stored, index };
    if P::MODE == Mode::Update {
        pairs.settle(pass, true);
    }
    pairs
}

/// A pass that finishes the work of the last update, which can no longer be undone.
struct ForGood<'p, P>(&'p P);

impl<P: Pass> Pass for ForGood<'_, P> {
    const MODE: Mode = Mode::Sweep;

    #[inline(always)]
    fn progress(&self) -> &Progress<'_> {
        self.0.progress()
    }

    #[inline(always)]
    fn get(&self, address: usize) -> u64 {
        self.0.get(address)
    }

    #[inline(always)]
    fn set(&self, address: usize, value: u64) {
        self.0.set_for_good(address, value);
    }
}

#[derive(Clone, Copy)]
struct Item<const F: usize> {
    is_second: bool,
    position: usize,
    /// 0 for one that is in no pair.
    slot: usize,
    numbers: [i64; F],
}

impl<T: Table, A: Fn(usize, Numbers<F>, usize, Numbers<F>, Mem<'_>) -> i128, const F: usize>
    Pairs<'_, T, A, F>
{
    #[inline(always)]
    pub fn side(&self, is_second: bool) -> Side<'_, Self> {
        Side(self, is_second)
    }

    /// The same for an amount that reads the items themselves, and that few pairs have.
    #[inline(always)]
    pub fn listing(&self, pass: &impl Pass) -> Listing<'_, Self> {
        Listing(Side(self, false), Faults::new(self.ids(true).end, pass))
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
        Intervals::at(self.index + 1, self.ids(true).end)
    }

    /// Most moves are undone, so the last item that changed stays where it was in its tree until another does.
    /// This gives its number and its former slot.
    #[inline(always)]
    fn unsettled(&self, pass: &impl Pass) -> Option<(usize, usize)> {
        let (link, slot) = halves(if self.search == TREE { pass.get(self.index) } else { 0 });
        Some((link.checked_sub(1)?, slot))
    }

    /// `is_for_good` if the item changed in an earlier update.
    #[inline(always)]
    fn settle(&self, pass: &impl Pass, is_for_good: bool) {
        if let Some((id, left)) = self.unsettled(pass) {
            let (is_second, intervals, word) = (id >= self.lens.0, self.intervals(), self.index);
            let now = self.item(pass, is_second, id - self.ids(is_second).start);
            let roots = [left, now.slot].map(|slot| (slot != 0).then(|| self.root(slot, is_second)));
            let interval = now.numbers.first_chunk().copied().unwrap_or_default();
            pass.lend(|pass| match is_for_good {
                true => relocate(&ForGood(pass), intervals, word, id, roots, interval),
                false => relocate(pass, intervals, word, id, roots, interval),
            });
        }
    }

    /// Visits the number of each partner, with the address of the sum that their pair goes to, and its amount.
    #[inline(always)]
    fn each_pair<P: Pass>(&self, pass: &P, own: Item<F>, mut visit: impl FnMut(usize, usize, i128)) {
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
                let mem = Mem::new(&mut [], pass.progress().cx);
                let amount =
                    (self.amount)(a.position, Numbers(a.numbers), b.position, Numbers(b.numbers), mem);
                visit(
                    id,
                    self.sums.columns().address(if self.is_for_each { a.position + 1 } else { 1 }, 0),
                    amount,
                );
            },
        );
        match (self.search, own.numbers.first_chunk()) {
            (TREE, Some(&interval)) if P::MODE == Mode::Blame => {
                let moved = self.unsettled(pass).map(|(id, _)| id).filter(|id| ids.contains(id));
                self.intervals().each_meeting(pass, root, interval, |id| {
                    Some(id).filter(|_| Some(id) != moved).into_iter().for_each(&mut meet)
                });
                let has_key = |id: &usize| self.item(pass, is_second, id - ids.start).slot == own.slot;
                moved.filter(has_key).into_iter().for_each(meet);
            }
            (TREE, Some(&interval)) => self.intervals().each_meeting(pass, root, interval, meet),
            (LIST, _) => {
                for id in Links::at(self.index).each(pass, pass.index(root)) {
                    meet(id);
                }
            }
            _ => {
                for id in ids.clone() {
                    meet(id);
                }
            }
        }
    }

    /// The sum of the amounts of an item's pairs, each of which must leave room for all others.
    #[inline(always)]
    fn share(&self, pass: &impl Pass, item: Item<F>) -> i64 {
        let (mut sum, mut bits) = (0_i64, 0);
        self.each_pair(pass, item, |_, _, amount| {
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
        if self.search == TREE {
            pass.set(self.index, pair(id + 1, before.slot));
        } else if self.search == LIST && before.slot != now.slot {
            Links::at(self.index).relink(pass, id, now.slot, self.root(now.slot, now.is_second));
        }
        let words = self.stored + id * (1 + F);
        if before.slot != now.slot {
            pass.set(words, now.slot as u64);
        }
        pass.set_words(words + 1, now.numbers.map(|number| number as u64));
    }
}

/// Takes an item from one tree to another, and clears the `word` that says it has yet to go.
#[inline(never)]
fn relocate(
    pass: &impl Pass,
    trees: Intervals,
    word: usize,
    id: usize,
    roots: [Option<usize>; 2],
    [start, end]: [i64; 2],
) {
    if let Some(left) = roots[0] {
        trees.remove(pass, left, trees.leaf(id));
    }
    if let Some(joined) = roots[1] {
        trees.insert(pass, joined, trees.leaf(id), start, end);
    }
    pass.set(word, 0);
}

/// Only an argument can have an attribute.
#[inline(always)]
fn inlined<V: FnMut(usize)>(visit: V) -> V {
    visit
}

pub struct Side<'p, P>(&'p P, bool);

impl<T: Table, A, const F: usize> Sink for Side<'_, Pairs<'_, T, A, F>>
where
    A: Fn(usize, Numbers<F>, usize, Numbers<F>, Mem<'_>) -> i128,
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
        pairs.settle(pass, false);
        let gained = pairs.share(pass, now);
        let lost = if pairs.is_for_each { 0 } else { pairs.share(pass, before) };
        if !pass.is_sound() {
            return;
        }
        if pairs.is_for_each {
            for (item, sign) in [(before, -1), (now, 1)] {
                pairs.each_pair(pass, item, |_, sum, amount| {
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
        pairs.each_pair(pass, pairs.item(pass, is_second, position), |_, sum, amount| {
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

pub struct Listing<'p, P>(Side<'p, P>, Faults);

impl<P> Listing<'_, P> {
    #[inline(always)]
    pub fn side(&self, is_second: bool) -> Self {
        Self(Side(self.0.0, is_second), self.1)
    }
}

/// An instance may be stored in part, since a sweep lists every pair anew.
impl<T: Table, A, const F: usize> Sink for Listing<'_, Pairs<'_, T, A, F>>
where
    A: Fn(usize, Numbers<F>, usize, Numbers<F>, Mem<'_>) -> i128,
{
    type Value = (T::Key, [i64; F]);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, position: usize, value: Option<Self::Value>) {
        let &Self(Side(pairs, is_second), faults) = self;
        let (before, id) = (pairs.item(pass, is_second, position), pairs.ids(is_second).start + position);
        pairs.settle(pass, false);
        pass.lend(|pass| faults.clear(pass, id, pairs.sums.columns().address(1, 0)));
        let slot = pairs.keys.exchange(pass, before.slot, value.map(|(key, _)| key));
        let now = Item { slot, numbers: value.map_or(before.numbers, |(_, numbers)| numbers), ..before };
        pairs.each_pair(pass, now, |partner, sum, amount| {
            if amount != 0 && pass.is_sound() {
                pass.lend(|pass| faults.add(pass, [id, partner], amount, sum));
            }
        });
        pairs.relist(pass, before, now);
    }

    fn blame(&self, pass: &impl Pass, position: usize, times: u64) {
        let &Self(Side(pairs, is_second), faults) = self;
        let count = faults.count(pass, pairs.ids(is_second).start + position);
        pass.blame(pairs.sums.columns().address(1, 0), times.saturating_mul(count as u64));
    }

    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        let &Self(Side(pairs, is_second), faults) = self;
        // Those of another candidate must not take up the room.
        pairs.ids(is_second).for_each(|id| faults.clear(pass, id, pairs.sums.columns().address(1, 0)));
        self.0.survey(pass, values);
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.0.wrote(changes);
    }
}
