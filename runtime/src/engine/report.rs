//! How a run records why it failed: a static template for the clause, and the figures that fill it.

use super::exact::Num;
use super::{Cx, Fault};
use crate::{Cmp, Failure, Int};

/// A `require`, an `ensure` or an automaton.
#[derive(Debug, PartialEq, Eq)]
pub struct Clause {
    pub constraint: &'static str,
    pub source: &'static str,
    pub message: Option<&'static str>,
    pub restriction: bool,
}

/// The words for one way in which a clause can fail.
#[derive(Debug, PartialEq, Eq)]
pub struct Wording {
    /// Whether figures 0 and 1 are the measured and the required one.
    pub compares: bool,
    /// The collection of each item.
    pub items: &'static [&'static str],
    /// Text with holes: `{i01}` lists those of items 0 and 1 that are present, and `{w01}` adds them as witnesses;
    /// `{n0}` is figure 0 as a number,
    /// `{f0}` as a float, `{d0}` as what a comparison demands, and `{s0}` as an index into `names`.
    pub template: &'static str,
    pub names: &'static [&'static str],
}

/// For a failure of which nothing is known but the clause.
static PLAIN: Wording = Wording { compares: false, items: &[], template: "", names: &[] };

/// What `check` and `eval` want from a run beside its verdict.
pub struct Report<'r> {
    pub(crate) failure: Option<Failure>,
    /// Present when the run is to compute the `#[out]` arguments.
    pub(crate) results: Option<&'r mut [i128]>,
}

/// Records that `clause` failed, and gives the run's verdict.
#[inline]
pub fn fail(report: Option<&mut Report<'_>>, clause: &'static Clause, cx: &Cx) -> bool {
    if let Some(report) = report {
        report.open(clause, cx.fault());
    }
    false
}

#[inline]
pub fn fail_and_explain(
    report: Option<&mut Report<'_>>,
    clause: &'static Clause,
    cx: &Cx,
    explanation: impl FnOnce(&mut Notes<'_>),
) -> bool {
    if let Some(notes) = report.and_then(|report| report.open(clause, cx.fault())) {
        explain(explanation, notes);
    }
    false
}

/// A result in its declared type, which the run has found it to fit.
#[inline]
pub fn output<I: Int>(value: i128) -> I {
    I::try_from(value).unwrap_or_default()
}

#[inline]
pub fn evaluates(report: &Option<&mut Report<'_>>) -> bool {
    report.as_ref().is_some_and(|report| report.results.is_some())
}

#[inline]
pub fn result<N: Num>(report: &mut Option<&mut Report<'_>>, nth: usize, value: N) -> N {
    if let Some(slot) = report.as_mut().and_then(|report| report.results.as_mut()?.get_mut(nth)) {
        *slot = value.get();
    }
    value
}

impl Report<'_> {
    #[cold]
    fn open(&mut self, clause: &'static Clause, fault: Option<Fault>) -> Option<Notes<'_>> {
        let failure = Failure { clause, wording: &PLAIN, fault, figures: [[0; 16]; 4], items: [(0, 0); 4] };
        let failure = self.failure.insert(failure);
        fault.is_none().then_some(Notes(failure))
    }
}

/// A failure that is being explained.
pub struct Notes<'a>(&'a mut Failure);

impl Notes<'_> {
    /// Keeps the explanation, unless finding it met a fault. `items` are starts and ends.
    pub fn write(&mut self, wording: &'static Wording, figures: &[i128], items: &[(usize, usize)], cx: &Cx) {
        if cx.fault().is_some() {
            return;
        }
        self.0.wording = wording;
        for (slot, figure) in self.0.figures.iter_mut().zip(figures) {
            *slot = figure.to_ne_bytes();
        }
        for (slot, &(start, end)) in self.0.items.iter_mut().zip(items) {
            *slot = (start as u32, end.saturating_sub(start) as u32);
        }
    }
}

/// Keeps an explanation out of the code that a satisfied instance runs.
#[cold]
#[inline(never)]
fn explain(explanation: impl FnOnce(&mut Notes<'_>), mut notes: Notes<'_>) {
    explanation(&mut notes);
}

/// Goes on with the position of a witness.
#[inline]
pub fn at(witness: Option<impl Num>, then: impl FnOnce(usize)) {
    if let Some(position) = witness {
        then(position.get() as usize);
    }
}

#[inline]
pub fn figure(value: impl Num) -> i128 {
    value.get()
}

/// The place of `relation` in [`Cmp::ALL`].
#[inline]
pub fn ordinal(relation: Cmp) -> u8 {
    relation as u8
}
