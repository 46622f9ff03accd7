//! Runs a compiled description: provides its scratch, and turns its outcome into the caller's result.

use super::report::Report;
use super::{Cx, Fault, Mem};
use crate::{Failure, Scratch, Undecided};

/// A description applied to its arguments.
pub type Run<'a> = &'a dyn Fn(Option<&mut Report<'_>>, Mem<'_>) -> bool;

/// The words that suffice for those arguments.
pub type Sufficient<'a> = &'a dyn Fn() -> usize;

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
pub fn holds(
    scratch: &mut Scratch<'_>,
    run: impl Fn(Option<&mut Report<'_>>, Mem<'_>) -> bool,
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

pub fn apply(
    job: Job<'_>,
    scratch: &mut Scratch<'_>,
    run: Run<'_>,
    sufficient: Sufficient<'_>,
) -> Result<(), Failure> {
    let mut report = Report { failure: None, results: None };
    match job {
        Job::Check | Job::Form(_) => {}
        Job::Eval(results) => report.results = Some(results),
        Job::Holds(verdict) => {
            *verdict = holds(scratch, run, sufficient);
            return Ok(());
        }
        Job::ScratchLen(words) => {
            *words = sufficient();
            return Ok(());
        }
    }
    loop {
        let cx = Cx::new();
        run(Some(&mut report), Mem::new(scratch.words(), &cx));
        let failure = report.failure.take();
        if cx.fault() != Some(Fault::Shortage) || !scratch.grow(cx.missing(), sufficient()) {
            return failure.map_or(Ok(()), Err);
        }
    }
}

pub fn apply_form(scratch: &mut Scratch<'_>, run: Run<'_>) -> Result<(), Failure> {
    apply(Job::Check, scratch, run, &|| usize::MAX)
}

/// The verdict of a description that needs no scratch.
#[inline]
pub fn satisfied(run: impl Fn(Option<&mut Report<'_>>, Mem<'_>) -> bool) -> bool {
    run(None, Mem::new(&mut [], &Cx::new()))
}

/// The verdict, with scratch from the stack or else from the thread's buffer.
#[cfg(feature = "std")]
#[inline]
pub fn satisfied_with_scratch(
    run: impl Fn(Option<&mut Report<'_>>, Mem<'_>) -> bool,
    sufficient: impl Fn() -> usize,
) -> bool {
    const STACK_WORDS: usize = 256;

    let words = sufficient();
    if words <= STACK_WORDS && !super::buffer::is_large() {
        match holds(&mut Scratch::fixed(&mut [0; STACK_WORDS]), &run, || 0) {
            Err(Undecided::ScratchTooSmall) => {}
            verdict => return verdict == Ok(true),
        }
    }
    super::buffer::lend(words, &|scratch| holds(scratch, &run, || words) == Ok(true))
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
