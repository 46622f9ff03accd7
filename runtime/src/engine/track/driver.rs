//! Runs the passes of a tracker over its memory, and judges from scratch what they give up on.
//!
//! The memory holds the state, the lengths of the varying arguments, the log, and scratch.

use core::cell::Cell;
use core::marker::PhantomData;

use super::pass::{Pass, Progress};
use super::passes::{Blame, Layout, Position, Sweep, Update};
use crate::engine::context::Caption;
use crate::engine::{Cx, Fault, Mem};
use crate::{Failure, Scratch};

/// A declaration with a varying argument. `Given` has its other arguments.
pub trait Trackable<Given> {
    type Position: Position;
    type Outputs;
    /// An array with a number for each `#[out]` argument.
    type Results: Copy + Default + PartialEq + AsMut<[i128]>;

    const CAPTION: Caption;
    /// How many arguments vary.
    const VARYING: usize;

    fn outputs(results: Self::Results) -> Self::Outputs;
}

/// The same, for one type of the varying arguments.
#[diagnostic::on_unimplemented(
    message = "`{Varying}` is not what varies in `{Self}`",
    label = "give the `#[varies]` argument, or a tuple of them if there are several"
)]
pub trait Tracks<Given, Varying>: Trackable<Given> {
    /// The length of the nth varying argument, or of a row that it has.
    fn length(varying: &Varying, nth: usize, row: Option<usize>) -> usize;

    fn pass(given: &Given, varying: &Varying, pass: &impl Pass, mem: Mem<'_>);

    fn afresh(
        given: &Given,
        varying: &Varying,
        results: &mut [i128],
        scratch: &mut Scratch<'_>,
    ) -> Result<u64, Failure>;

    fn scratch_words(given: &Given, varying: &Varying) -> usize;
}

/// Where each part of the memory ends.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    state: usize,
    lengths: usize,
    log: usize,
    pub(crate) all: usize,
    /// Whether the ends of all loops are defined. If not, every candidate is judged from scratch.
    is_defined: bool,
}

/// An update that fills the log has done as much as a sweep would.
const LEAST_LOG: usize = 256;

impl Parts {
    pub(crate) fn of<F: Tracks<G, V>, G, V>(given: &G, varying: &V) -> Self {
        let (state, is_defined) = lay_out::<F, G, V>(given, varying, &mut []);
        let lengths = state.saturating_add(lengths::<F, G, V>(varying).count());
        let entries = (state / 2).max(LEAST_LOG).checked_next_power_of_two().unwrap_or(usize::MAX);
        let log = lengths.saturating_add(entries.saturating_mul(2));
        Self { state, lengths, log, all: log.saturating_add(F::scratch_words(given, varying)), is_defined }
    }

    /// Whether an address fits in half a word.
    pub(crate) fn is_addressable(self) -> bool {
        self.state < u32::MAX as usize
    }
}

/// The words that the state takes, and whether it met no fault. With some, it also writes where each region is.
fn lay_out<F: Tracks<G, V>, G, V>(given: &G, varying: &V, words: &mut [u64]) -> (usize, bool) {
    let cx = Cx::new();
    let pass = Layout { progress: Progress::new(&cx, &[]), words: cells(words), used: Cell::new(0) };
    F::pass(given, varying, &pass, Mem::new(&mut [], &cx));
    (pass.used.get().max(1), cx.is_sound())
}

#[inline(always)]
fn cells<T>(words: &mut [T]) -> &[Cell<T>] {
    Cell::from_mut(words).as_slice_of_cells()
}

/// The length of a row, or `u64::MAX` if the argument has no such row.
#[inline(always)]
fn row_length<F: Tracks<G, V>, G, V>(varying: &V, nth: usize, row: usize) -> u64 {
    if row < F::length(varying, nth, None) { F::length(varying, nth, Some(row)) as u64 } else { u64::MAX }
}

/// That of each varying argument, and then that of each one's first row, and so on.
fn lengths<F: Tracks<G, V>, G, V>(varying: &V) -> impl Iterator<Item = u64> {
    let own = (0..F::VARYING).map(|nth| F::length(varying, nth, None));
    let rows = own.clone().max().filter(|_| F::Position::IS_IN_ROW).unwrap_or(0);
    let of_row = move |row| (0..F::VARYING).map(move |nth| row_length::<F, G, V>(varying, nth, row));
    own.map(|len| len as u64).chain((0..rows).flat_map(of_row))
}

/// What a tracker knows of one candidate.
#[derive(Clone, Copy)]
pub(crate) struct Status<R> {
    /// `u64::MAX` after an error.
    pub(crate) penalty: u64,
    pub(crate) results: R,
    /// The sum of the penalties in the state.
    total: i64,
    /// Whether the state is that of this candidate. If not, the next update sweeps.
    pub(crate) is_current: bool,
}

/// All of a tracker but its arguments and its memory.
#[derive(Clone, Copy)]
pub(crate) struct Driver<R> {
    parts: Parts,
    pub(crate) now: Status<R>,
    before: Status<R>,
    /// The entries of the log that `undo` takes back.
    logged: usize,
    has_swept: bool,
}

impl<R: Copy + Default + PartialEq + AsMut<[i128]>> Driver<R> {
    pub(crate) fn start<F: Tracks<G, V, Results = R>, G, V>(
        given: &G,
        varying: &V,
        parts: Parts,
        memory: &mut [u64],
    ) -> Result<Self, Failure> {
        if !parts.is_addressable() || memory.len() < parts.all {
            let fault = if parts.is_addressable() { Fault::ShortMemory } else { Fault::TooLargeToTrack };
            return Err(Failure::of(F::CAPTION, Some(fault)));
        }
        let now = Status { penalty: u64::MAX, results: R::default(), total: 0, is_current: false };
        let mut driver = Self { parts, now, before: now, logged: 0, has_swept: false };
        // The passes take for granted that the restrictions on the other arguments hold.
        driver.afresh::<F, G, V>(given, varying, memory)?;
        driver.empty::<F, G, V>(given, varying, memory);
        for (word, length) in memory[parts.state..].iter_mut().zip(lengths::<F, G, V>(varying)) {
            *word = length;
        }
        driver.reset::<F, G, V>(given, varying, memory)?;
        Ok(driver)
    }

    pub(crate) fn reset<F: Tracks<G, V, Results = R>, G, V>(
        &mut self,
        given: &G,
        varying: &V,
        memory: &mut [u64],
    ) -> Result<u64, Failure> {
        let outcome = self.sweep::<F, G, V>(given, varying, memory);
        self.before = self.now;
        outcome
    }

    #[inline(always)]
    pub(crate) fn update<F: Tracks<G, V, Results = R>, G, V>(
        &mut self,
        given: &G,
        varying: &V,
        positions: &[F::Position],
        memory: &mut [u64],
    ) -> Result<u64, Failure> {
        (self.before, self.logged) = (self.now, 0);
        if let Some(fault) = self.misplaced::<F, G, V>(varying, positions, memory) {
            return self.refuse(F::CAPTION, fault);
        }
        if !self.now.is_current {
            return self.sweep::<F, G, V>(given, varying, memory);
        }
        let Parts { state, lengths, log, .. } = self.parts;
        let (words, rest) = memory.split_at_mut(state);
        let (log, scratch) = rest[lengths - state..].split_at_mut(log - lengths);
        let log = log.as_chunks_mut().0;
        let (logged, is_sound) =
            propagate::<F, G, V>(given, varying, positions, words, log, scratch, &mut self.now);
        self.logged = logged;
        if logged >= log.len() {
            return self.sweep::<F, G, V>(given, varying, memory);
        }
        if !is_sound {
            return self.afresh::<F, G, V>(given, varying, memory);
        }
        self.now.penalty = self.now.total as u64;
        Ok(self.now.penalty)
    }

    #[inline(always)]
    pub(crate) fn undo(&mut self, memory: &mut [u64]) {
        let (words, log) = memory.split_at_mut(self.parts.lengths);
        for &[address, before] in log.as_chunks().0[..self.logged].iter().rev() {
            words[address as usize] = before;
        }
        (self.now, self.logged) = (self.before, 0);
    }

    #[inline(always)]
    pub(crate) fn conflict<F: Tracks<G, V, Results = R>, G, V>(
        &self,
        given: &G,
        varying: &V,
        position: F::Position,
        memory: &[u64],
    ) -> u64 {
        if self.now.penalty == 0 || self.misplaced::<F, G, V>(varying, &[position], memory).is_some() {
            return 0;
        }
        if !self.now.is_current {
            return 1;
        }
        let cx = Cx::strict();
        let pass = Blame::new(Progress::new(&cx, &[]), &memory[..self.parts.state], position.split());
        F::pass(given, varying, &pass, Mem::new(&mut [], &cx));
        pass.progress().total.get() as u64
    }

    pub(crate) fn agrees<F: Tracks<G, V, Results = R>, G, V>(
        mut self,
        given: &G,
        varying: &V,
        memory: &mut [u64],
    ) -> bool {
        if !self.has_its_lengths::<F, G, V>(varying, memory) {
            return false;
        }
        let tracked = self.now;
        let outcome = self.afresh::<F, G, V>(given, varying, memory);
        tracked.penalty == self.now.penalty && (outcome.is_err() || tracked.results == self.now.results)
    }

    /// Whether every varying argument, and every row of one, is as long as it was at the start.
    fn has_its_lengths<F: Tracks<G, V>, G, V>(&self, varying: &V, memory: &[u64]) -> bool {
        lengths::<F, G, V>(varying).eq(memory[self.parts.state..self.parts.lengths].iter().copied())
    }

    /// What is wrong with the positions, or with the lengths on the way to them.
    #[inline(always)]
    fn misplaced<F: Tracks<G, V, Results = R>, G, V>(
        &self,
        varying: &V,
        positions: &[F::Position],
        memory: &[u64],
    ) -> Option<Fault> {
        let (known, all) = (&memory[self.parts.state..self.parts.lengths], 0..F::VARYING);
        if all.clone().any(|nth| known[nth] != F::length(varying, nth, None) as u64) {
            return Some(Fault::LengthChanged);
        }
        for (row, column) in positions.iter().map(|position| position.split()) {
            let mut is_there = false;
            for nth in all.clone().filter(|&nth| row < F::length(varying, nth, None)) {
                let len = if F::Position::IS_IN_ROW { F::length(varying, nth, Some(row)) } else { 1 };
                if F::Position::IS_IN_ROW && known[(row + 1) * F::VARYING + nth] != len as u64 {
                    return Some(Fault::LengthChanged);
                }
                is_there |= column < len;
            }
            if !is_there {
                return Some(Fault::NoSuchPosition);
            }
        }
        None
    }

    #[cold]
    fn refuse(&mut self, caption: Caption, fault: Fault) -> Result<u64, Failure> {
        (self.now.penalty, self.now.is_current) = (u64::MAX, false);
        Err(Failure::of(caption, Some(fault)))
    }

    #[cold]
    fn empty<F: Tracks<G, V, Results = R>, G, V>(&mut self, given: &G, varying: &V, memory: &mut [u64]) {
        let words = &mut memory[..self.parts.state];
        words.fill(0);
        lay_out::<F, G, V>(given, varying, words);
        (self.now.total, self.has_swept) = (0, false);
    }

    #[cold]
    fn sweep<F: Tracks<G, V, Results = R>, G, V>(
        &mut self,
        given: &G,
        varying: &V,
        memory: &mut [u64],
    ) -> Result<u64, Failure> {
        (self.logged, self.before.is_current) = (0, false);
        if !self.has_its_lengths::<F, G, V>(varying, memory) {
            return self.refuse(F::CAPTION, Fault::LengthChanged);
        }
        if !self.parts.is_defined {
            return self.afresh::<F, G, V>(given, varying, memory);
        }
        // Beside the old penalties that a sweep has yet to replace, even a small new one could pass 63 bits.
        if self.now.total > i64::MAX / 2 {
            self.empty::<F, G, V>(given, varying, memory);
        }
        let (cx, (words, scratch)) = (Cx::strict(), memory.split_at_mut(self.parts.log));
        let progress = Progress::new(&cx, cells(self.now.results.as_mut()));
        let pass =
            Sweep { progress, words: cells(&mut words[..self.parts.state]), is_first: !self.has_swept };
        let total = through::<F, G, V>(given, varying, &pass, self.now.total, Mem::new(scratch, &cx));
        (self.now.total, self.before.total) = (total, total);
        if !cx.is_sound() {
            return self.afresh::<F, G, V>(given, varying, memory);
        }
        (self.now.penalty, self.now.is_current, self.has_swept) = (total as u64, true, true);
        Ok(self.now.penalty)
    }

    #[cold]
    fn afresh<F: Tracks<G, V, Results = R>, G, V>(
        &mut self,
        given: &G,
        varying: &V,
        memory: &mut [u64],
    ) -> Result<u64, Failure> {
        let mut scratch = Scratch::fixed(&mut memory[self.parts.log..]);
        let outcome = F::afresh(given, varying, self.now.results.as_mut(), &mut scratch);
        (self.now.penalty, self.now.is_current) = (outcome.unwrap_or(u64::MAX), false);
        outcome
    }
}

/// Runs an update, and gives its number of writes and whether it met no fault. As parameters, the parts of the memory
/// are known to overlap neither each other nor the user's data.
#[inline]
fn propagate<F: Tracks<G, V>, G, V>(
    given: &G,
    varying: &V,
    positions: &[F::Position],
    words: &mut [u64],
    log: &mut [[u64; 2]],
    scratch: &mut [u64],
    status: &mut Status<F::Results>,
) -> (usize, bool) {
    assert!(!log.is_empty());
    let cx = Cx::strict();
    let progress = Progress::new(&cx, cells(status.results.as_mut()));
    let pass = Update { progress, words: cells(words), positions, log: cells(log), logged: Cell::new(0) };
    status.total = through::<F, G, V>(given, varying, &pass, status.total, Mem::new(scratch, &cx));
    (pass.logged.get(), cx.is_sound())
}

/// Runs a pass that writes, and gives what becomes of the sum of the penalties in the state.
#[inline(always)]
fn through<F: Tracks<G, V>, G, V>(given: &G, varying: &V, pass: &impl Pass, total: i64, mem: Mem<'_>) -> i64 {
    pass.progress().total.set(total);
    F::pass(given, varying, pass, mem);
    pass.progress().total.get()
}

/// The words of a tracker.
pub fn words<F: Tracks<G, V>, G, V>(given: G, varying: V, _: PhantomData<F>) -> usize {
    Parts::of::<F, G, V>(&given, &varying).all
}

#[cfg(feature = "alloc")]
pub fn allocate(words: usize) -> alloc::boxed::Box<[u64]> {
    alloc::vec![0; words].into_boxed_slice()
}

/// Keeps its input only if the runtime has `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($item:tt)*) => {};
}
