//! The trackers of a callee, one for each row, within the words and the log of the caller.
//!
//! The items that a call is given are the instances of a node. Its sink lists those that an update reaches, so that the
//! callee hears of all changes to its row at once.

use core::ops::Range;

use super::pass::{Mode, Pass, Progress};
use super::sinks::Sink;
use super::space::Space;
use super::table::{Direct, Table};
use crate::FailureKind;
use crate::engine::Mem;
use crate::engine::report::{Report, Reporter};

/// The words of a row: where its tracker is, the first of its changed items, and the next row that has some.
const BASE: usize = 0;
const FIRST_ITEM: usize = 1;
const NEXT_ROW: usize = 2;
const ROW_WORDS: usize = 3;

/// A link is 0 for none, and else a number plus 1. The word of an item is 0 unless it is listed, and then a link plus 1.
/// The lists are empty between updates, and so stay out of the log.
pub struct Calls<'t, S> {
    items: &'t S,
    /// Whether the items are the cells of one matrix, and else each row has a call.
    is_matrix: bool,
    penalties: &'t Direct,
    rows: usize,
    /// The link to the first row with a changed item. The words of the rows follow.
    head: usize,
    links: usize,
    /// The first entry of the log that this node can have made.
    since: usize,
}

#[inline(always)]
pub fn calls<'t, S: Space>(
    items: &'t S,
    is_matrix: bool,
    penalties: &'t Direct,
    rows: usize,
    pass: &impl Pass,
) -> Calls<'t, S> {
    let (head, links) = (pass.array(rows.saturating_add(1), ROW_WORDS), pass.array(items.count(), 1));
    Calls { items, is_matrix, penalties, rows, head, links, since: pass.changes() }
}

impl<S: Space> Sink for &Calls<'_, S> {
    type Value = ();

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<()>) {
        if value.is_none() || !is_update(pass) || pass.get(self.links + id) != 0 {
            return;
        }
        let row = self.place(pass, id).0;
        let first = pass.get(self.word(row, FIRST_ITEM));
        pass.set_for_good(self.links + id, first + 1);
        pass.set_for_good(self.word(row, FIRST_ITEM), id as u64 + 1);
        if first == 0 {
            pass.set_for_good(self.word(row, NEXT_ROW), pass.get(self.head));
            pass.set_for_good(self.head, row as u64 + 1);
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        pass.blame(self.links + id, times);
    }
}

#[inline(always)]
fn is_update<P: Pass>(_: &P) -> bool {
    const { matches!(P::MODE, Mode::Update) }
}

impl<S: Space> Calls<'_, S> {
    #[inline(always)]
    fn word(&self, row: usize, nth: usize) -> usize {
        self.head + 1 + row * ROW_WORDS + nth
    }

    /// The row of an item's call, and its position as the callee knows it.
    #[inline(always)]
    fn place(&self, pass: &impl Pass, id: usize) -> (usize, (usize, usize)) {
        let at = self.items.instance(pass, id);
        if S::IS_NESTED && !self.is_matrix { (at.outer, (at.inner, 0)) } else { (0, (at.outer, at.inner)) }
    }

    /// Runs `call` for each row that the pass reaches, and keeps the penalties.
    #[inline(always)]
    pub fn run<P: Pass>(&self, call: impl Fn(usize, &Nested<'_, S, P>, Mem<'_>), pass: &P, mut mem: Mem<'_>) {
        let before = pass.changes();
        if const { matches!(P::MODE, Mode::Layout) } {
            for row in 0..self.rows {
                let base = pass.allot(0);
                pass.set(self.word(row, BASE), base as u64);
                call(row, &Nested { base, ..self.nested(pass, row, 0) }, mem.rest());
            }
        } else if const { matches!(P::MODE, Mode::Sweep) } {
            for row in (0..self.rows).take_while(|_| pass.is_sound()) {
                if pass.is_first() {
                    self.try_out(&call, pass, row, mem.rest());
                }
                self.through(&call, self.nested(pass, row, 0), mem.rest());
            }
        } else if const { matches!(P::MODE, Mode::Update) } {
            // The lists are emptied even after a fault.
            while let Some(row) = pass.index(self.head).checked_sub(1) {
                let mut link = pass.index(self.word(row, FIRST_ITEM));
                self.through(&call, self.nested(pass, row, link), mem.rest());
                while let Some(id) = link.checked_sub(1) {
                    link = pass.index(self.links + id).saturating_sub(1);
                    pass.set_for_good(self.links + id, 0);
                }
                pass.set_for_good(self.word(row, FIRST_ITEM), 0);
                pass.set_for_good(self.head, pass.get(self.word(row, NEXT_ROW)));
            }
        } else {
            for (address, times) in (self.since..before).map(|nth| pass.change(nth)) {
                let Some(id) = address.checked_sub(self.links).filter(|&id| id < self.items.count()) else {
                    continue;
                };
                let nested = self.nested(pass, self.place(pass, id).0, id + 1);
                call(nested.row, &nested, mem.rest());
                pass.blame(
                    self.penalty(nested.row),
                    times.saturating_mul(nested.progress.total.get() as u64),
                );
            }
        }
        self.penalties.columns().wrote(before..pass.changes());
    }

    #[inline(always)]
    fn penalty(&self, row: usize) -> usize {
        self.penalties.columns().address(row + 1, 0)
    }

    #[inline(always)]
    fn nested<'a, P: Pass>(&'a self, caller: &'a P, row: usize, first: usize) -> Nested<'a, S, P> {
        let (base, progress) = (caller.index(self.word(row, BASE)), Progress::new(caller.progress().cx, &[]));
        Nested { caller, calls: self, progress, base, row, first, trial: None }
    }

    #[inline(always)]
    fn through<P: Pass>(
        &self,
        call: &impl Fn(usize, &Nested<'_, S, P>, Mem<'_>),
        nested: Nested<'_, S, P>,
        mem: Mem<'_>,
    ) {
        let (pass, address) = (nested.caller, self.penalty(nested.row));
        nested.progress.total.set(pass.get(address) as i64);
        if pass.is_sound() {
            call(nested.row, &nested, mem);
        }
        pass.set_if_changed(address, nested.progress.total.get() as u64);
    }

    /// A pass takes for granted the restrictions on what does not vary, which a caller may break.
    fn try_out<P: Pass>(
        &self,
        call: &impl Fn(usize, &Nested<'_, S, P>, Mem<'_>),
        pass: &P,
        row: usize,
        mem: Mem<'_>,
    ) {
        let report = Report::quiet();
        call(row, &Nested { trial: Some(&report), ..self.nested(pass, row, 0) }, mem);
        if report.failure.get().is_some_and(|failure| failure.kind() != FailureKind::Violated) {
            pass.give_up();
        }
    }
}

/// The caller's pass, as one tracker of the callee sees it.
pub struct Nested<'a, S, P> {
    caller: &'a P,
    calls: &'a Calls<'a, S>,
    progress: Progress<'a>,
    base: usize,
    row: usize,
    /// The link to the first of its changed items.
    first: usize,
    trial: Reporter<'a>,
}

impl<'a, S: Space, P: Pass> Nested<'a, S, P> {
    /// If the callee is to give its verdict instead: where to.
    #[inline(always)]
    pub fn trial(&self) -> Reporter<'a> {
        if const { matches!(P::MODE, Mode::Sweep) } { self.trial } else { None }
    }

    /// Whether the call is given as many items as at first. A row may have changed its length without a report.
    #[inline(always)]
    pub fn has_items(&self, len: usize) -> bool {
        let is_kept = const { matches!(P::MODE, Mode::Layout) }
            || self.calls.items.within(self.caller, self.row, 0..usize::MAX).0.len() == len;
        if !is_kept {
            self.give_up();
        }
        is_kept
    }
}

impl<S: Space, P: Pass> Pass for Nested<'_, S, P> {
    const MODE: Mode = P::MODE;

    #[inline(always)]
    fn progress(&self) -> &Progress<'_> {
        &self.progress
    }

    #[inline(always)]
    fn get(&self, address: usize) -> u64 {
        self.caller.get(self.base.wrapping_add(address))
    }

    #[inline(always)]
    fn set(&self, address: usize, value: u64) {
        self.caller.set(self.base.wrapping_add(address), value);
    }

    #[inline(always)]
    fn transfer(&self, from: Range<usize>, to: usize, amounts: [i64; 2], show: impl FnMut([i64; 2])) {
        self.caller.transfer(self.base + from.start..self.base + from.end, self.base + to, amounts, show);
    }

    #[inline(always)]
    fn words<const N: usize>(&self, first: usize) -> [u64; N] {
        self.caller.words(self.base.wrapping_add(first))
    }

    #[inline(always)]
    fn set_words<const N: usize>(&self, first: usize, values: [u64; N]) {
        self.caller.set_words(self.base.wrapping_add(first), values);
    }

    #[inline(always)]
    fn set_if_changed(&self, address: usize, value: u64) {
        self.caller.set_if_changed(self.base.wrapping_add(address), value);
    }

    #[inline(always)]
    fn set_for_good(&self, address: usize, value: u64) {
        self.caller.set_for_good(self.base.wrapping_add(address), value);
    }

    #[inline(always)]
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut link = self.first;
        core::iter::from_fn(move || {
            let id = link.checked_sub(1)?;
            link = self.caller.index(self.calls.links + id).saturating_sub(1);
            Some(self.calls.place(self.caller, id).1)
        })
    }

    #[inline(always)]
    fn changes(&self) -> usize {
        self.caller.changes()
    }

    #[inline(always)]
    fn change(&self, nth: usize) -> (usize, u64) {
        let (address, times) = self.caller.change(nth);
        (address.wrapping_sub(self.base), times)
    }

    #[inline(always)]
    fn blame(&self, address: usize, times: u64) {
        self.caller.blame(self.base + address, times);
    }

    #[inline(always)]
    fn is_first(&self) -> bool {
        self.caller.is_first()
    }

    #[inline(always)]
    fn allot(&self, words: usize) -> usize {
        self.caller.allot(words).wrapping_sub(self.base)
    }
}
