//! Reaching items, and calling out of a description.

use super::exact::{MOST_ITEMS, Num, Size, size};
use super::report::Reporter;
use super::track::stated::Stated;
use super::walk::Walk;
use super::{Cx, Fault, Harmless, Mem, harmless};
use crate::Collection;
pub use crate::collection::Lent;

#[inline(always)]
pub fn item<C: Collection + ?Sized>(collection: &C, position: usize) -> C::Ref<'_> {
    collection.__item(position)
}

/// An item that is an integer.
#[inline(always)]
pub fn at<C: Collection<Item: Num> + ?Sized>(collection: &C, position: usize) -> C::Item {
    *collection.__item(position)
}

#[inline(always)]
pub fn part<C: Collection + ?Sized>(collection: &C, start: usize, end: usize) -> C::Part<'_> {
    if start < end { collection.__part(start, end - start) } else { collection.__part(0, 0) }
}

#[inline(always)]
pub fn whole<C: Collection + ?Sized>(collection: &C) -> C::Part<'_> {
    collection.__part(0, collection.__len())
}

/// The length of a collection that [`Cx::is_too_long`] has accepted.
#[inline(always)]
pub fn len<C: Collection + ?Sized>(collection: &C) -> usize {
    collection.__len()
}

/// The same as a number.
#[inline(always)]
pub fn length<C: Collection + ?Sized>(collection: &C) -> Size {
    size(collection.__len())
}

/// A number that is known to be a position, modulo the width of `usize`.
#[inline(always)]
pub fn position(value: impl Num) -> usize {
    value.get() as usize
}

/// An end of a range of positions.
#[inline(always)]
pub fn bound(value: impl Num) -> usize {
    value.get().clamp(0, MOST_ITEMS as i128) as usize
}

impl Cx {
    #[inline]
    pub fn len<C: Collection + ?Sized>(&self, collection: &C) -> usize {
        if collection.__len() > MOST_ITEMS {
            self.fail(Fault::TooManyItems);
            return 0;
        }
        collection.__len()
    }
}

/// Gives a closure the types of the arguments that it would be called with.
#[inline(always)]
pub fn call<A, R, F: FnOnce(A) -> R>(arguments: A, function: F) -> (A, F) {
    (arguments, function)
}

/// Stands in for the type that a constraint would have, when the callee is an ordinary function.
pub enum Plain {}

impl Plain {
    #[inline(always)]
    pub fn __role<F>(function: F) -> F {
        function
    }

    /// After a fault an argument may stand in for one that is undefined, which the function must not see.
    #[inline(always)]
    pub fn __run<A, R: Harmless>(arguments: A, function: impl FnOnce(A) -> R, mem: Mem<'_>) -> R {
        if mem.cx().is_sound() { function(arguments) } else { harmless() }
    }

    /// A function has no reasons of its own, so an explanation does not call it again.
    #[inline(always)]
    pub fn __told<A, F: FnOnce(A) -> bool>(_function: F, _: Reporter<'_>) -> fn(A) -> bool {
        |_| false
    }

    #[inline(always)]
    pub fn __walked<F>(function: F, _: &Walk<'_>) -> F {
        function
    }

    #[inline(always)]
    pub fn __list<A>(arguments: A, function: impl FnOnce(A) -> bool, mem: Mem<'_>) -> bool {
        Self::__run(arguments, function, mem)
    }
}

/// Stands in for the hidden variant of a constraint, when the `other` of `other::eval` is a module.
pub struct Module;

impl Module {
    #[inline(always)]
    pub fn __eval<A, R: Harmless>(self, arguments: A, function: impl FnOnce(A) -> R, mem: Mem<'_>) -> R {
        Plain::__run(arguments, function, mem)
    }

    #[inline]
    pub fn __eval_words(self, _most: usize) -> usize {
        0
    }
}

/// What the type of a callee does, unless it has a function of that name itself.
pub trait Callee {
    /// An ordinary function declares nothing.
    const DECLARATION: Undeclared = Undeclared;

    /// What its tracker takes and costs.
    const __UPDATE: Stated = Stated::UNTRACKED;

    /// Never reached: without a tracker a callee is computed again.
    #[inline(always)]
    fn __pass<A, P>(_arguments: A, _pass: &P, _: Mem<'_>) {}

    #[inline]
    fn __pass_words(_most: usize) -> usize {
        0
    }

    /// The second argument of `__run`. A constraint is asked for a bare verdict, and not through its function.
    #[inline(always)]
    fn __role<'r, F>(_function: F) -> Reporter<'r> {
        None
    }

    /// The same where it is to say why it fails.
    #[inline(always)]
    fn __told<F>(_function: F, reporter: Reporter<'_>) -> Reporter<'_> {
        reporter
    }

    /// The second argument of `__list`.
    #[inline(always)]
    fn __walked<'a, 'w, F>(_function: F, walk: &'a Walk<'w>) -> &'a Walk<'w> {
        walk
    }

    #[inline]
    fn __list_words(_most: usize) -> usize {
        0
    }

    #[inline]
    fn __words(_most: usize) -> usize {
        0
    }
}

impl<T> Callee for T {}

/// Stands in for the [`Declaration`](crate::Declaration) of an ordinary function.
pub struct Undeclared;

impl Undeclared {
    pub const fn cost(&self) -> &'static str {
        ""
    }
}

/// Orders the stated costs of callees: 0 for none, and else `1 + 2 * d + l` for `n` to the power `d`, with `l`
/// logarithms. The length of a range counts as `n`.
pub const fn cost_rank(cost: &str) -> u8 {
    let (degree, mut rest) = match cost.as_bytes() {
        [] => return 0,
        [b'n', b'^', power, rest @ ..] => (*power - b'0', rest),
        [b'n', rest @ ..] => (1, rest),
        rest => (0, rest),
    };
    let mut rank = 1 + 2 * degree;
    while let [_, later @ ..] = rest {
        rank +=
            matches!(rest, [b'l', b'o', b'g', ..]) as u8 + 2 * matches!(rest, [b'v', b'a', b'l', ..]) as u8;
        rest = later;
    }
    rank
}

/// Parts of a position, which may wrap since the whole does not.
#[inline(always)]
pub fn plus(a: usize, b: usize) -> usize {
    a.wrapping_add(b)
}

#[inline(always)]
pub fn minus(a: usize, b: usize) -> usize {
    a.wrapping_sub(b)
}

/// The end of a range that stops `gap` before `end`.
#[inline(always)]
pub fn behind(end: usize, gap: usize) -> usize {
    end.saturating_sub(gap)
}

#[inline(always)]
pub fn beyond(end: usize, gap: usize) -> usize {
    end.saturating_add(gap)
}
