//! The four kinds of pass, each with its way to reach the words.

use core::cell::Cell;
use core::ops::Range;

use super::pass::{Mode, Pass, Progress};

/// Without words, it only counts them.
pub struct Layout<'a> {
    pub(super) progress: Progress<'a>,
    pub(super) words: &'a [Cell<u64>],
    pub(super) used: Cell<usize>,
}

impl Pass for Layout<'_> {
    const MODE: Mode = Mode::Layout;

    fn progress(&self) -> &Progress<'_> {
        &self.progress
    }

    fn get(&self, address: usize) -> u64 {
        self.words.get(address).map_or(0, Cell::get)
    }

    fn set(&self, address: usize, value: u64) {
        self.words.get(address).into_iter().for_each(|word| word.set(value));
    }

    fn is_first(&self) -> bool {
        !self.words.is_empty()
    }

    fn allot(&self, words: usize) -> usize {
        self.used.replace(self.used.get().saturating_add(words))
    }
}

pub struct Sweep<'a> {
    pub(super) progress: Progress<'a>,
    pub(super) words: &'a [Cell<u64>],
    pub(super) is_first: bool,
}

impl Pass for Sweep<'_> {
    const MODE: Mode = Mode::Sweep;

    #[inline(always)]
    fn progress(&self) -> &Progress<'_> {
        &self.progress
    }

    #[inline(always)]
    fn get(&self, address: usize) -> u64 {
        self.words[address].get()
    }

    #[inline(always)]
    fn set(&self, address: usize, value: u64) {
        self.words[address].set(value);
    }

    #[inline(always)]
    fn is_first(&self) -> bool {
        self.is_first
    }
}

/// Where an item of a varying argument is: `usize`, or `(row, column)`.
pub trait Position: Copy {
    const IS_IN_ROW: bool;

    fn split(self) -> (usize, usize);
}

impl Position for usize {
    const IS_IN_ROW: bool = false;

    #[inline(always)]
    fn split(self) -> (usize, usize) {
        (self, 0)
    }
}

impl Position for (usize, usize) {
    const IS_IN_ROW: bool = true;

    #[inline(always)]
    fn split(self) -> (usize, usize) {
        self
    }
}

pub struct Update<'a, X> {
    pub(super) progress: Progress<'a>,
    pub(super) words: &'a [Cell<u64>],
    pub(super) positions: &'a [X],
    /// For each write, its address and what was there. Its length is a power of two.
    pub(super) log: &'a [Cell<[u64; 2]>],
    /// It goes on counting when the log is full, which then wraps around and is of no more use.
    pub(super) logged: Cell<usize>,
}

impl<X: Position> Update<'_, X> {
    #[inline(always)]
    fn entry(&self, nth: usize) -> &Cell<[u64; 2]> {
        &self.log[nth & (self.log.len() - 1)]
    }

    /// Writes the word at an address, which is at hand, and gives what it was.
    #[inline(always)]
    fn replace(&self, word: &Cell<u64>, address: usize, value: u64) -> u64 {
        let (before, logged) = (word.replace(value), self.logged.get());
        self.entry(logged).set([address as u64, before]);
        self.logged.set(logged + 1);
        before
    }
}

impl<X: Position> Pass for Update<'_, X> {
    const MODE: Mode = Mode::Update;

    #[inline(always)]
    fn progress(&self) -> &Progress<'_> {
        &self.progress
    }

    #[inline(always)]
    fn get(&self, address: usize) -> u64 {
        self.words[address].get()
    }

    #[inline(always)]
    fn set(&self, address: usize, value: u64) {
        self.replace(&self.words[address], address, value);
    }

    #[inline(always)]
    fn transfer(&self, from: Range<usize>, to: usize, amounts: [i64; 2], mut show: impl FnMut([i64; 2])) {
        let (first, left) = (from.start, &self.words[from]);
        let add = |word: &Cell<u64>, address, amount| {
            self.replace(word, address, word.get().wrapping_add_signed(amount)) as i64
        };
        for (nth, (left, entered)) in left.iter().zip(&self.words[to..to + left.len()]).enumerate() {
            show([add(left, first + nth, -amounts[0]), add(entered, to + nth, amounts[1])]);
        }
    }

    #[inline(always)]
    fn set_for_good(&self, address: usize, value: u64) {
        self.words[address].set(value);
    }

    #[inline(always)]
    fn words<const N: usize>(&self, first: usize) -> [u64; N] {
        let words = &self.words[first..first + N];
        core::array::from_fn(|nth| words[nth].get())
    }

    #[inline(always)]
    fn set_words<const N: usize>(&self, first: usize, values: [u64; N]) {
        let words = &self.words[first..first + N];
        for (nth, value) in values.into_iter().enumerate() {
            self.replace(&words[nth], first + nth, value);
        }
    }

    #[inline(always)]
    fn set_if_changed(&self, address: usize, value: u64) {
        let (before, logged) = (self.words[address].replace(value), self.logged.get());
        self.entry(logged).set([address as u64, before]);
        self.logged.set(logged + usize::from(before != value));
    }

    #[inline(always)]
    fn lend<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        let copy = Self { progress: self.progress.clone(), logged: self.logged.clone(), ..*self };
        let result = work(&copy);
        self.logged.set(copy.logged.get());
        self.progress.total.set(copy.progress.total.get());
        result
    }

    #[inline(always)]
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        self.positions.iter().map(|position| position.split())
    }

    #[inline(always)]
    fn changes(&self) -> usize {
        self.logged.get()
    }

    #[inline(always)]
    fn change(&self, nth: usize) -> (usize, u64) {
        (self.entry(nth).get()[0] as usize, 1)
    }
}

/// The most stretches of aggregates that one item is followed into. Any further one counts as a violation.
const MOST_BLAMED: usize = 160;

/// Words in a row that are blamed alike.
#[derive(Clone, Copy)]
struct Stretch {
    address: u32,
    /// How many words were blamed before it.
    first: u32,
    times: u32,
}

pub struct Blame<'a> {
    progress: Progress<'a>,
    words: &'a [u64],
    position: (usize, usize),
    queue: [Cell<Stretch>; MOST_BLAMED],
    stretches: Cell<usize>,
    queued: Cell<usize>,
}

impl<'a> Blame<'a> {
    #[inline(always)]
    pub(super) fn new(progress: Progress<'a>, words: &'a [u64], position: (usize, usize)) -> Self {
        let queue = [const { Cell::new(Stretch { address: 0, first: 0, times: 0 }) }; MOST_BLAMED];
        Self { progress, words, position, queue, stretches: Cell::new(0), queued: Cell::new(0) }
    }
}

impl Pass for Blame<'_> {
    const MODE: Mode = Mode::Blame;

    #[inline(always)]
    fn progress(&self) -> &Progress<'_> {
        &self.progress
    }

    #[inline(always)]
    fn get(&self, address: usize) -> u64 {
        self.words[address]
    }

    #[inline(always)]
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        core::iter::once(self.position)
    }

    #[inline(always)]
    fn changes(&self) -> usize {
        self.queued.get()
    }

    #[inline(always)]
    fn change(&self, nth: usize) -> (usize, u64) {
        let used = &self.queue[..self.stretches.get()];
        let own = used[used.partition_point(|stretch| stretch.get().first as usize <= nth) - 1].get();
        (own.address as usize + (nth - own.first as usize), own.times.into())
    }

    #[inline]
    fn blame(&self, address: usize, times: u64) {
        let (address, times) = (address as u32, u32::try_from(times).unwrap_or(u32::MAX));
        let (count, first) = (self.stretches.get(), self.queued.get() as u32);
        let last = count.checked_sub(1).map(|nth| (&self.queue[nth], self.queue[nth].get()));
        match (last, self.queue.get(count)) {
            _ if times == 0 => return,
            (Some((_, last)), _) if last.address + (first - last.first) == address && last.times == times => {
            }
            (Some((entry, last)), _) if last.address == address && last.first + 1 == first => {
                return entry.set(Stretch { times: last.times.saturating_add(times), ..last });
            }
            (_, Some(entry)) => {
                entry.set(Stretch { address, first, times });
                self.stretches.set(count + 1);
            }
            (_, None) => return self.progress.total.set(self.progress.total.get().saturating_add(1)),
        }
        self.queued.set(self.queued.get() + 1);
    }
}
