//! Runs a compiled description: provides its scratch, and turns its outcome into the caller's result.

use core::cell::Cell;

use super::report::{Report, Reporter};
use super::{Cx, Fault, Mem};
use crate::{Failure, Scratch, Undecided};

/// A description of the arguments `A`, which gives true if every clause holds.
pub trait Run<A>: Fn(A, Reporter<'_>, Mem<'_>) -> bool {}

impl<A, F: Fn(A, Reporter<'_>, Mem<'_>) -> bool> Run<A> for F {}

/// The words that suffice for a description that needs no scratch, and for one whose need is not known.
#[inline]
pub fn no_words<A>(_: A) -> usize {
    0
}

#[inline]
pub fn any_words<A>(_: A) -> usize {
    usize::MAX
}

/// What a table of constraints asks of one, through the single entry point `__apply_as`.
pub enum Job<'a> {
    Check,
    Holds(&'a mut Result<bool, Undecided>),
    /// Computes the `#[out]` arguments, in order.
    Eval(&'a mut [i128]),
    ScratchLen(&'a mut usize),
    /// Checks with one of `FORMS`.
    Form(usize),
}

#[inline]
pub fn holds<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    words: impl Fn(A) -> usize,
    scratch: &mut Scratch<'_>,
) -> Result<bool, Undecided> {
    verdict(scratch, |reporter, mem| run(arguments, reporter, mem), || words(arguments))
}

#[inline]
fn verdict(
    scratch: &mut Scratch<'_>,
    run: impl Fn(Reporter<'_>, Mem<'_>) -> bool,
    sufficient: impl Fn() -> usize,
) -> Result<bool, Undecided> {
    loop {
        let cx = Cx::new();
        let verdict = run(None, Mem::new(scratch.words(), &cx));
        match cx.fault() {
            None => return Ok(verdict),
            Some(Fault::Shortage) if scratch.grow(cx.missing(), sufficient()) => {}
            Some(Fault::Shortage) => return Err(Undecided::ScratchTooSmall),
            Some(_) => return Err(Undecided::Undefined),
        }
    }
}

#[inline]
pub fn check<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    words: impl Fn(A) -> usize,
    scratch: &mut Scratch<'_>,
) -> Result<(), Failure> {
    apply(arguments, run, words, Job::Check, scratch)
}

#[inline]
pub fn eval<A: Copy, Out, const OUTS: usize>(
    arguments: A,
    run: impl Run<A>,
    words: impl Fn(A) -> usize,
    output: fn([i128; OUTS]) -> Out,
    scratch: &mut Scratch<'_>,
) -> Result<Out, Failure> {
    let mut results = [0; OUTS];
    apply(arguments, run, words, Job::Eval(&mut results), scratch).map(|()| output(results))
}

/// The results of a description that another one uses, on that one's scratch.
#[inline]
pub fn eval_within<A, Out, const OUTS: usize>(
    arguments: A,
    run: impl Run<A>,
    output: fn([i128; OUTS]) -> Out,
    mem: Mem<'_>,
) -> Out {
    let (results, cx) = ([const { Cell::new(0) }; OUTS], mem.cx());
    if cx.is_sound() && !run(arguments, Some(&Report::new(Some(&results))), mem) {
        cx.fail(Fault::CalleeFailed);
    }
    output(results.map(Cell::into_inner))
}

/// All that is not a bare verdict shares one copy of the description, and one of the driver.
#[inline]
pub fn apply<A: Copy>(
    arguments: A,
    run: impl Run<A>,
    words: impl Fn(A) -> usize,
    job: Job<'_>,
    scratch: &mut Scratch<'_>,
) -> Result<(), Failure> {
    perform(job, scratch, &|reporter, mem| run(arguments, reporter, mem), &|| words(arguments))
}

pub(crate) fn perform(
    job: Job<'_>,
    scratch: &mut Scratch<'_>,
    run: &dyn Fn(Reporter<'_>, Mem<'_>) -> bool,
    sufficient: &dyn Fn() -> usize,
) -> Result<(), Failure> {
    let results = match job {
        Job::Check | Job::Form(_) => None,
        Job::Eval(results) => Some(Cell::from_mut(results).as_slice_of_cells()),
        Job::Holds(holds) => {
            *holds = verdict(scratch, run, sufficient);
            return Ok(());
        }
        Job::ScratchLen(words) => {
            *words = sufficient();
            return Ok(());
        }
    };
    loop {
        let (cx, report) = (Cx::new(), Report::new(results));
        run(Some(&report), Mem::new(scratch.words(), &cx));
        if cx.fault() != Some(Fault::Shortage) || !scratch.grow(cx.missing(), sufficient()) {
            return report.failure.get().map_or(Ok(()), Err);
        }
    }
}

pub trait MayBeShort {
    fn is_short(&self) -> bool;
}

impl MayBeShort for Undecided {
    fn is_short(&self) -> bool {
        *self == Self::ScratchTooSmall
    }
}

impl MayBeShort for Failure {
    fn is_short(&self) -> bool {
        self.fault == Some(Fault::Shortage)
    }
}

/// `outcome`, unless the scratch was too small for it.
#[inline]
pub fn unless_short<T, E: MayBeShort>(
    outcome: Result<T, E>,
    otherwise: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    if outcome.as_ref().is_err_and(E::is_short) { otherwise() } else { outcome }
}

/// The verdict of a description that needs no scratch.
#[inline]
pub fn satisfied<A: Copy>(arguments: A, run: impl Run<A>) -> bool {
    run(arguments, None, Mem::new(&mut [], &Cx::new()))
}

/// The verdict, with scratch from the stack or else from the thread's buffer.
#[cfg(feature = "std")]
#[inline]
pub fn satisfied_with_scratch<A: Copy>(arguments: A, run: impl Run<A>, words: impl Fn(A) -> usize) -> bool {
    const STACK_WORDS: usize = 256;

    let (run, words) =
        (|reporter: Reporter<'_>, mem: Mem<'_>| run(arguments, reporter, mem), words(arguments));
    if words <= STACK_WORDS && !super::buffer::is_large() {
        match verdict(&mut Scratch::fixed(&mut [0; STACK_WORDS]), run, || 0) {
            Err(Undecided::ScratchTooSmall) => {}
            verdict => return verdict == Ok(true),
        }
    }
    super::buffer::lend(words, &|scratch| verdict(scratch, run, || words) == Ok(true))
}

/// Keeps its input only if the runtime has `std`, which the user's crate cannot ask with `cfg`.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($item:tt)*) => {};
}

/// The opposite.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_std {
    ($($item:tt)*) => {};
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_std {
    ($($item:tt)*) => { $($item)* };
}

/// Likewise for `draw`. A build script that draws turns the macro's feature on for the whole build.
#[cfg(feature = "draw")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_draw {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "draw"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_draw {
    ($($item:tt)*) => {};
}
