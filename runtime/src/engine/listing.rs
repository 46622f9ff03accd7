//! Runs the walk of a description for `penalty`, `for_each_violation` and `violations`.

use core::cell::{Cell, RefCell};
use core::ops::ControlFlow;

use super::driver::{Job, Run, perform};
use super::report::Reporter;
use super::shown::Said;
use super::walk::{Sink, Walk};
use super::{Cx, Fault, Mem};
use crate::{Failure, Scratch, Violation};

pub type Flow = ControlFlow<()>;

/// The walk of a description of the arguments `A`, which gives true if every clause holds.
pub trait List<A>: Fn(A, &Walk<'_>, Mem<'_>) -> bool {}

impl<A, F: Fn(A, &Walk<'_>, Mem<'_>) -> bool> List<A> for F {}

#[inline]
pub fn penalty<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    list: impl List<A>,
    words: impl Fn(A) -> usize,
    scratch: &mut Scratch<'_>,
) -> Result<u64, Failure> {
    // A satisfied instance costs a bare verdict.
    let cx = Cx::new();
    if run(arguments, None, Mem::new(scratch.words(), &cx)) && cx.is_sound() {
        return Ok(0);
    }
    bound(arguments, run, list, words, None, scratch)
}

#[inline]
pub fn for_each<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    list: impl List<A>,
    words: impl Fn(A) -> usize,
    scratch: &mut Scratch<'_>,
    mut visit: impl FnMut(&Violation<'_>) -> Flow,
) -> Result<(), Failure> {
    bound(arguments, run, list, words, Some(&mut visit), scratch).map(drop)
}

#[cfg(feature = "std")]
#[inline]
pub fn collect<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    list: impl List<A>,
    words: impl Fn(A) -> usize,
) -> Result<crate::Report, Failure> {
    let mut report = crate::Report::new();
    let keep = |violation: &Violation<'_>| {
        report.push(violation);
        Flow::Continue(())
    };
    for_each(arguments, run, list, words, &mut Scratch::new(), keep).map(|()| report)
}

pub type Visit<'v> = &'v mut dyn FnMut(&Violation<'_>) -> Flow;

/// Lists the violations if there is a `visit`, and otherwise gives the penalty.
#[inline(never)]
pub fn bound<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    list: impl List<A>,
    words: impl Fn(A) -> usize,
    visit: Option<Visit<'_>>,
    scratch: &mut Scratch<'_>,
) -> Result<u64, Failure> {
    let instance = Instance {
        run: &|reporter, mem| run(arguments, reporter, mem),
        list: &|walk, mem| list(arguments, walk, mem),
        sufficient: &|| words(arguments),
    };
    instance.walk(visit, scratch)
}

struct Instance<'a> {
    run: &'a dyn Fn(Reporter<'_>, Mem<'_>) -> bool,
    list: &'a dyn Fn(&Walk<'_>, Mem<'_>) -> bool,
    sufficient: &'a dyn Fn() -> usize,
}

impl Instance<'_> {
    fn walk(&self, visit: Option<Visit<'_>>, scratch: &mut Scratch<'_>) -> Result<u64, Failure> {
        let (visit, listed) = (visit.map(RefCell::new), Cell::new(0_u64));
        loop {
            // A walk that starts again with more scratch meets the same violations in the same order.
            let met = Cell::new(0);
            let pass_on = |failure: &Failure, said: Said<'_>, penalty: u64| {
                met.set(met.get() + 1);
                let is_new = listed.replace(listed.get().max(met.get())) < met.get();
                let violation = Violation::new(*failure, said, penalty);
                visit.as_ref().is_none_or(|visit| !is_new || visit.borrow_mut()(&violation).is_continue())
            };
            let (mut walk, cx) = (Walk::new(visit.as_ref().map(|_| &pass_on as Sink<'_>)), Cx::new());
            walk.skips_restrictions = visit.is_none();
            let holds = (self.list)(&walk, Mem::new(scratch.words(), &cx));
            let has_begun = !walk.clause.get().is_empty();
            return match cx.fault() {
                Some(Fault::Shortage) if scratch.grow(cx.missing(), (self.sufficient)()) => continue,
                Some(Fault::Stopped) => Ok(walk.total.get()),
                Some(_) if has_begun => Err(Failure::after(walk.clause.get(), &cx)),
                None if holds || walk.total.get() > 0 => Ok(walk.total.get()),
                // The verdict has ended the walk, or the form that counts has found nothing.
                _ => match perform(Job::Check, scratch, self.run, self.sufficient) {
                    Err(failure) if has_begun || failure.kind() == crate::FailureKind::Violated => {
                        pass_on(&failure, Said::NOTHING, 1);
                        Ok(1)
                    }
                    checked => checked.map(|()| 0),
                },
            };
        }
    }
}
