//! How a run records why it failed: a caption for the clause, one for its wording, and the figures that fill it.

use core::cell::Cell;

use super::Cx;
pub use super::context::Caption;
use super::context::Fault;
use super::exact::{MOST_ITEMS, Num};
use super::shown::Shown;
use super::site::Site;
use crate::{Cmp, Failure, Int};

/// A failure has room for so many figures, and for so many items.
pub const SLOTS: usize = 8;

const BETWEEN: char = '\x01';

fn field(text: &'static str, nth: usize) -> Option<&'static str> {
    text.get(1..)?.split(BETWEEN).next()?.split('\0').nth(nth)
}

/// A `require`, which is marked `r`, or an `ensure` or an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clause(pub Caption);

impl Clause {
    pub fn is_restriction(self) -> bool {
        self.0.starts_with('r')
    }

    pub fn constraint(self) -> &'static str {
        field(self.0, 0).unwrap_or_default()
    }

    pub fn source(self) -> &'static str {
        field(self.0, 1).unwrap_or_default()
    }

    pub fn message(self) -> Option<&'static str> {
        field(self.0, 2)
    }

    /// The message with a hole for each value that it shows.
    pub fn template(self) -> Option<&'static str> {
        field(self.0, 3).or(self.message())
    }
}

/// The words for one way in which a clause can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wording(pub Caption);

impl Wording {
    fn text(self) -> &'static str {
        self.0.rsplit(BETWEEN).next().unwrap_or_default()
    }

    /// Whether figures 0 and 1 are the measured and the required one.
    pub fn compares(self) -> bool {
        self.text().starts_with('=')
    }

    /// Text with holes, which `failure/template.rs` describes.
    pub fn template(self) -> &'static str {
        field(self.text(), 0).unwrap_or_default()
    }

    /// The argument that an item is in, after its number. It is `-` for positions within a row.
    pub fn argument(self, item: usize) -> Option<&'static str> {
        field(self.text(), 1)?.split_whitespace().nth(item)
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        field(self.text(), 2).unwrap_or_default().split_whitespace()
    }
}

/// What `check` and `eval` want from a run beside its verdict.
pub struct Report<'r> {
    pub(crate) failure: Cell<Option<Failure>>,
    /// Present when the run is to compute the `#[out]` arguments.
    results: Option<&'r [Cell<i128>]>,
    /// Whether the kind of failure is enough.
    is_quiet: bool,
}

impl<'r> Report<'r> {
    pub(crate) fn new(results: Option<&'r [Cell<i128>]>) -> Self {
        Self { failure: Cell::new(None), results, is_quiet: false }
    }

    #[inline]
    pub(crate) fn quiet() -> Self {
        Self { failure: Cell::new(None), results: None, is_quiet: true }
    }
}

/// `None` for a bare verdict.
pub type Reporter<'r> = Option<&'r Report<'r>>;

#[inline]
pub fn explains(reporter: Reporter<'_>) -> bool {
    reporter.is_some()
}

#[inline]
pub fn evaluates(reporter: Reporter<'_>) -> bool {
    reporter.is_some_and(|report| report.results.is_some())
}

/// `test`, which learns the type of its argument from an example.
#[inline(always)]
pub fn test_of<A, F: Fn(A) -> bool>(_example: A, test: F) -> F {
    test
}

/// Each of these tells whether the run must stop at `clause`, and records why if so.
impl Cx {
    #[inline]
    pub fn fails(&self, reporter: Reporter<'_>, clause: Caption, holds: bool) -> bool {
        self.fails_explained(reporter, clause, holds, |_| {})
    }

    #[inline(always)]
    pub fn fails_explained(
        &self,
        reporter: Reporter<'_>,
        clause: Caption,
        holds: bool,
        explanation: impl FnOnce(Notes<'_>),
    ) -> bool {
        let fails = self.rejects(holds);
        if let Some(report) = reporter.filter(|_| fails) {
            explain(report, clause, self, explanation);
        }
        fails
    }

    /// The clause fails if there is a witness.
    #[inline(always)]
    pub fn fails_at(
        &self,
        reporter: Reporter<'_>,
        clause: Caption,
        witness: Option<impl Num>,
        explanation: impl FnOnce(Notes<'_>, usize),
    ) -> bool {
        let explain = |notes: Notes<'_>| at(witness, |position| explanation(notes, position));
        self.fails_explained(reporter, clause, witness.is_none(), explain)
    }

    /// The caption has a wording too. That has the two sides as its figures 0 and 1, and the relation as figure 2.
    #[inline(always)]
    pub fn fails_comparing(
        &self,
        reporter: Reporter<'_>,
        clause: Caption,
        relation: Cmp,
        measured: impl Num,
        required: impl Num,
    ) -> bool {
        let fails = self.rejects(self.holds(relation, measured, required));
        if let Some(report) = reporter.filter(|_| fails) {
            report.compared(clause, [measured.get(), required.get(), relation as i128], self);
        }
        fails
    }

    #[inline]
    pub fn is_too_long<const N: usize>(
        &self,
        reporter: Reporter<'_>,
        clause: Caption,
        lengths: [usize; N],
    ) -> bool {
        if lengths.iter().any(|&length| length > MOST_ITEMS) {
            self.fail(Fault::TooManyItems);
        }
        self.fails(reporter, clause, true)
    }
}

impl Cx {
    /// The nth `#[out]` argument: as it was given, or in `eval` its value, which is then recorded.
    #[inline]
    pub fn determine<I: Int>(&self, reporter: Reporter<'_>, nth: usize, given: I, value: impl Num) -> I {
        let Some(slot) = reporter.and_then(|report| report.results?.get(nth)) else { return given };
        let value: I = self.narrow(value);
        slot.set(value.get());
        value
    }
}

/// A result in its declared type, which the run has found it to fit.
#[inline]
pub fn output<I: Int>(value: i128) -> I {
    I::try_from(value).unwrap_or_default()
}

#[inline]
pub fn only_output<I: Int>([value]: [i128; 1]) -> I {
    output(value)
}

impl Report<'_> {
    /// Records a failure. It can be explained unless it is a fault.
    #[cold]
    fn open<'a>(&'a self, clause: Caption, cx: &'a Cx) -> Option<Notes<'a>> {
        self.failure.set(Some(Failure::after(clause, cx)));
        (cx.is_sound() && !self.is_quiet).then_some(Notes::new(&self.failure, cx, None))
    }

    #[cold]
    fn compared(&self, clause: Caption, figures: [i128; 3], cx: &Cx) {
        self.open(clause, cx).into_iter().for_each(|notes| notes.keep(clause, &figures, &[]));
    }
}

/// Keeps an explanation out of the code that a satisfied instance runs.
#[cold]
#[inline(never)]
fn explain(report: &Report<'_>, clause: Caption, cx: &Cx, explanation: impl FnOnce(Notes<'_>)) {
    if let Some(notes) = report.open(clause, cx) {
        explanation(notes);
    }
}

/// A failure that is being explained.
#[derive(Clone, Copy)]
pub struct Notes<'a> {
    failure: &'a Cell<Option<Failure>>,
    cx: &'a Cx,
    /// In a walk: what lists the failure, given the values of its message.
    deliver: Option<Deliver<'a>>,
}

type Deliver<'a> = &'a dyn Fn(&[Shown<'_>]);

impl<'a> Notes<'a> {
    pub(crate) fn new(failure: &'a Cell<Option<Failure>>, cx: &'a Cx, deliver: Option<Deliver<'a>>) -> Self {
        Self { failure, cx, deliver }
    }

    /// Ends the explanation with the values of the clause's message.
    pub fn say(self, values: &[Shown<'_>]) {
        self.change(&|failure| failure.keep_values(values));
        self.deliver.into_iter().for_each(|deliver| deliver(values));
    }

    /// Takes over the reason of a callee, which `check` runs again.
    #[inline]
    pub fn call(self, site: Site<'_>, check: impl FnOnce(Reporter<'_>) -> bool) {
        let report = Report::new(None);
        check(Some(&report));
        self.adopt(site, &report);
    }

    fn adopt(self, site: Site<'_>, report: &Report<'_>) {
        let inner = report.failure.get().filter(|_| self.cx.is_sound());
        if let Some(adopted) = inner.and_then(|inner| site.adopt(&inner)) {
            self.change(&|failure| *failure = adopted);
        }
    }

    #[inline]
    pub fn write(self, wording: Caption, figures: impl Slots<i128>, items: impl Slots<(usize, usize)>) {
        self.keep(wording, figures.fill().as_ref(), items.fill().as_ref());
    }

    pub(crate) fn keep(self, wording: Caption, figures: &[i128], items: &[(usize, usize)]) {
        self.change(&|failure| failure.keep(wording, figures, items));
    }

    /// Keeps a part of the explanation, unless finding it met a fault.
    fn change(self, change: &dyn Fn(&mut Failure)) {
        if let Some(mut failure) = self.failure.get().filter(|_| self.cx.is_sound()) {
            change(&mut failure);
            self.failure.set(Some(failure));
        }
    }
}

/// What a slot of a failure takes: a number or a relation for a figure, and a position or a range for items.
pub trait Slot<T> {
    fn value(self) -> T;
}

impl<N: Num> Slot<i128> for N {
    #[inline]
    fn value(self) -> i128 {
        self.get()
    }
}

impl Slot<i128> for Cmp {
    #[inline]
    fn value(self) -> i128 {
        self as i128
    }
}

impl Slot<(usize, usize)> for usize {
    #[inline]
    fn value(self) -> (usize, usize) {
        (self, self.saturating_add(1))
    }
}

impl Slot<(usize, usize)> for (usize, usize) {
    #[inline]
    fn value(self) -> Self {
        self
    }
}

/// A tuple of up to [`SLOTS`] of those.
pub trait Slots<T> {
    type Filled: AsRef<[T]>;

    fn fill(self) -> Self::Filled;
}

macro_rules! slots {
    ($($len:literal: $($part:ident $nth:tt),*;)*) => {$(
        impl<T, $($part: Slot<T>),*> Slots<T> for ($($part,)*) {
            type Filled = [T; $len];

            #[inline]
            fn fill(self) -> [T; $len] {
                [$(self.$nth.value()),*]
            }
        }
    )*};
}

slots! {
    0: ;
    1: A 0;
    2: A 0, B 1;
    3: A 0, B 1, C 2;
    4: A 0, B 1, C 2, D 3;
    5: A 0, B 1, C 2, D 3, E 4;
    6: A 0, B 1, C 2, D 3, E 4, F 5;
    7: A 0, B 1, C 2, D 3, E 4, F 5, G 6;
    8: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7;
}

/// Goes on with the position of a witness.
#[inline]
pub fn at(witness: Option<impl Num>, then: impl FnOnce(usize)) {
    if let Some(position) = witness {
        then(position.get() as usize);
    }
}

/// The same for two positions that count from `start`.
#[inline]
pub fn at_pair(witnesses: Option<(usize, usize)>, start: usize, then: impl FnOnce(usize, usize)) {
    if let Some((earlier, later)) = witnesses {
        then(start + earlier, start + later);
    }
}

#[inline]
pub fn at_pairs(witnesses: Option<[[u32; 2]; 2]>, then: impl FnOnce(usize, usize, usize, usize)) {
    if let Some([[a, b], [c, d]]) = witnesses {
        then(a as usize, b as usize, c as usize, d as usize);
    }
}
