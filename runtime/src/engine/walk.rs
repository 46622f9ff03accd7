//! The walk over all that an instance breaks. It adds up the penalties, and lists the violations if asked.

use core::cell::{Cell, OnceCell};

use super::driver::Run;
use super::exact::{Num, big};
use super::report::{Caption, Notes, Report, Slots};
use super::shown::{Said, Shown};
use super::site::Site;
use super::{Cx, Fault, Mem, open};
use crate::{Cmp, Failure, FailureKind};

/// Takes a violation and its penalty, and tells whether to go on.
pub(crate) type Sink<'a> = &'a dyn Fn(&Failure, Said<'_>, u64) -> bool;

/// The walk through one constraint. A constraint that it calls has one of its own.
pub struct Walk<'w> {
    /// `None` if only the total is wanted.
    sink: Cell<Option<Sink<'w>>>,
    /// Whether broken restrictions are only to be noticed.
    pub(crate) skips_restrictions: bool,
    pub(crate) is_invalid: Cell<bool>,
    pub(crate) clause: Cell<Caption>,
    pub(crate) total: Cell<u64>,
}

impl<'w> Walk<'w> {
    /// One that only adds up.
    #[inline]
    pub fn mute() -> Self {
        Self::new(None)
    }

    pub(crate) fn new(sink: Option<Sink<'w>>) -> Self {
        Self {
            sink: Cell::new(sink),
            skips_restrictions: false,
            is_invalid: Cell::new(false),
            clause: Cell::new(&""),
            total: Cell::new(0),
        }
    }

    /// Takes the verdict. If that leaves nothing to walk, the answer is whether the constraint holds.
    #[inline]
    pub fn settle<A: Copy>(&self, arguments: A, run: impl Run<A>, mem: Mem<'_>) -> Option<bool> {
        let report = Report::quiet();
        let holds = run(arguments, Some(&report), mem);
        self.settled(holds, &report)
    }

    fn settled(&self, holds: bool, report: &Report<'_>) -> Option<bool> {
        let kind = report.failure.get().map(|failure| failure.kind());
        self.is_invalid.set(kind == Some(FailureKind::Invalid));
        let goes_on = kind == Some(FailureKind::Violated) || self.is_invalid() && !self.skips_restrictions;
        (!goes_on).then_some(holds)
    }

    #[inline]
    pub fn is_invalid(&self) -> bool {
        self.is_invalid.get()
    }

    #[inline]
    pub fn lists(&self) -> bool {
        self.sink.get().is_some()
    }

    /// Goes on to a clause, unless the walk has ended.
    #[inline]
    pub fn skips(&self, clause: Caption, cx: &Cx) -> bool {
        if cx.is_sound() {
            self.clause.set(clause);
        }
        !cx.is_sound()
    }

    /// Adds to the total without a violation. Like all that follow, it tells whether the walk must stop.
    #[inline]
    pub fn add(&self, penalty: impl Num, cx: &Cx) -> bool {
        if cx.is_sound() {
            self.total.set(self.total.get().saturating_add(amount(penalty)));
        }
        !cx.is_sound()
    }

    /// A violation, unless the penalty is 0.
    #[inline]
    pub fn breach(&self, penalty: impl Num, mut words: impl FnMut(Notes<'_>), cx: &Cx) -> bool {
        if penalty.get() > 0 && self.lists() {
            self.list(amount(penalty), &mut words, cx);
        }
        self.add(penalty, cx)
    }

    /// The same for a comparison whose wording has no figure but its two sides, and the relation.
    #[inline]
    pub fn compare(
        &self,
        wording: Caption,
        relation: Cmp,
        a: impl Num,
        b: impl Num,
        items: impl Slots<(usize, usize)>,
        cx: &Cx,
    ) -> bool {
        let penalty = excess(relation, a, b, cx);
        if penalty > 0 && self.lists() {
            self.list_compared(
                penalty,
                wording,
                [a.get(), b.get(), relation as i128],
                items.fill().as_ref(),
                cx,
            );
        }
        self.add(penalty, cx)
    }

    #[cold]
    fn list_compared(
        &self,
        penalty: u64,
        wording: Caption,
        figures: [i128; 3],
        items: &[(usize, usize)],
        cx: &Cx,
    ) {
        self.list(penalty, &mut |notes| notes.keep(wording, &figures, items), cx);
    }

    #[cold]
    fn list(&self, penalty: u64, words: &mut dyn FnMut(Notes<'_>), cx: &Cx) {
        let Some(sink) = self.sink.get().filter(|_| cx.is_sound()) else { return };
        let (failure, is_listed) = (Cell::new(Some(Failure::of(self.clause.get(), None))), Cell::new(false));
        // The values of a message live only while it is said.
        let deliver = |values: &[Shown<'_>]| {
            if let Some(failure) = failure.get().filter(|_| cx.is_sound() && !is_listed.replace(true))
                && !sink(&failure, Said { values, inner: None }, penalty)
            {
                cx.fail(Fault::Stopped);
            }
        };
        words(Notes::new(&failure, cx, Some(&deliver)));
        cx.recover();
        deliver(&[]);
    }

    /// The penalty of a part, whose violations are neither listed nor counted.
    #[inline]
    pub fn price(&self, part: impl FnOnce() -> bool) -> u64 {
        let (sink, total) = (self.sink.take(), self.total.take());
        part();
        self.sink.set(sink);
        self.total.replace(total)
    }

    /// Takes over the violations of a callee, which `list` walks. It tells whether the callee failed without any,
    /// as a plain function does.
    #[inline]
    pub fn call(
        &self,
        site: Site<'_>,
        values: &[Shown<'_>],
        weight: u64,
        mut list: impl FnMut(&Walk<'_>) -> bool,
        cx: &Cx,
    ) -> bool {
        self.consult(site, values, weight, &mut list, cx)
    }

    fn consult(
        &self,
        site: Site<'_>,
        values: &[Shown<'_>],
        weight: u64,
        list: &mut dyn FnMut(&Walk<'_>) -> bool,
        cx: &Cx,
    ) -> bool {
        // A value of the message that is undefined does not hide the violations.
        let values = if cx.is_sound() { values } else { &[] };
        cx.recover();
        let forward = |inner: &Failure, said: Said<'_>, penalty: u64| {
            let adopted = site.adopt(inner);
            let mut failure = adopted.unwrap_or(Failure::of(self.clause.get(), None));
            failure.keep_values(values);
            let said = Said { values, inner: adopted.and(Some(&said)) };
            self.sink.get().is_some_and(|sink| sink(&failure, said, penalty.saturating_mul(weight)))
        };
        let inner = Walk::new(self.lists().then_some(&forward));
        let holds = !cx.is_sound() || list(&inner);
        self.total.set(self.total.get().saturating_add(inner.total.get().saturating_mul(weight)));
        !holds && inner.total.get() == 0 && cx.is_sound()
    }
}

#[inline]
fn amount(penalty: impl Num) -> u64 {
    penalty.get().clamp(0, u64::MAX.into()) as u64
}

/// How far `a` is from standing in the relation to `b`.
#[inline]
pub fn excess(relation: Cmp, a: impl Num, b: impl Num, cx: &Cx) -> u64 {
    if cx.holds(relation, a, b) {
        return 0;
    }
    let apart = u64::try_from(a.get().abs_diff(b.get())).unwrap_or(u64::MAX);
    apart.saturating_add(matches!(relation, Cmp::Lt | Cmp::Gt | Cmp::Ne).into())
}

/// The same for the figures of two values of any type, which do not stand in the relation.
pub fn excess_of_any(relation: Cmp, a: impl Num, b: impl Num, cx: &Cx) -> u64 {
    match [a.get(), b.get()].map(open::Shown::of) {
        [open::Shown::Integer(a), open::Shown::Integer(b)] => excess(relation, big(a), big(b), cx),
        _ => 1,
    }
}

/// `penalty` times a factor, which counts as 1 if it is less. The factor is computed only for a violation, and if
/// it is undefined then so is the instance.
#[inline]
pub fn weigh<N: Num>(penalty: impl Num, factor: impl FnOnce() -> N, cx: &Cx) -> u64 {
    if penalty.get() <= 0 || !cx.is_sound() {
        return 0;
    }
    let factor = amount(factor()).max(1);
    cx.insist();
    amount(penalty).saturating_mul(factor)
}

/// Walks a part that may be undefined. The instance has failed already, so such a part counts for nothing.
#[inline]
pub fn attempt(part: impl FnOnce() -> bool, cx: &Cx) -> bool {
    if cx.is_sound() {
        part();
        cx.recover();
    }
    !cx.is_sound()
}

/// Visits the positions in `start..end` that `has_any` does not rule out, by halving the range.
pub fn each_where(
    start: usize,
    end: usize,
    has_any: &dyn Fn(usize, usize, Mem<'_>) -> bool,
    visit: &dyn Fn(usize, Mem<'_>) -> bool,
    mut mem: Mem<'_>,
) -> bool {
    const FEW: usize = 8;
    // The next range doubles after one without any, and halves after one with some.
    let (mut from, mut len) = (start, end.saturating_sub(start));
    while from < end {
        let to = end.min(from.saturating_add(len));
        let has_some = has_any(from, to, mem.rest());
        if has_some && to - from > FEW {
            len = (to - from).div_ceil(2);
            continue;
        }
        if has_some && (from..to).any(|position| visit(position, mem.rest())) || !mem.cx().is_sound() {
            return true;
        }
        (from, len) = (to, len.saturating_mul(2));
    }
    false
}

/// A value that is computed on its first use. A walk recovers from faults, so each use raises that value's again.
pub struct Remembered<V, F>(OnceCell<(V, Option<Fault>)>, F);

impl<V: Copy + super::Harmless, F: Fn(Mem<'_>) -> V> Remembered<V, F> {
    pub const fn new(compute: F) -> Self {
        Self(OnceCell::new(), compute)
    }

    #[inline]
    pub fn get(&self, mem: Mem<'_>) -> V {
        let cx = mem.cx();
        recall(&self.0, || self.1(mem), cx)
    }
}

/// The same for one that needs no scratch.
pub const fn remembered<V, F: Fn() -> V>(compute: F) -> Remembered<V, F> {
    Remembered(OnceCell::new(), compute)
}

#[inline]
pub fn force<V: Copy + super::Harmless, F: Fn() -> V>(cell: &Remembered<V, F>, cx: &Cx) -> V {
    recall(&cell.0, &cell.1, cx)
}

#[inline]
fn recall<V: Copy + super::Harmless>(
    cell: &OnceCell<(V, Option<Fault>)>,
    compute: impl FnOnce() -> V,
    cx: &Cx,
) -> V {
    if !cx.is_sound() {
        return super::harmless();
    }
    let (value, fault) = *cell.get_or_init(|| (compute(), cx.fault()));
    fault.into_iter().for_each(|fault| cx.fail(fault));
    value
}
