//! An automaton's run, one step at a time.

use core::cell::Cell;

use super::counters::Counters;
use super::exact::{Big, Num, widen};
use super::{Cx, Fault};

/// The next state of a transition that ends in `break`. Any greater one means that a transition is missing.
pub const ACCEPT: usize = 255;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every position had a transition.
    Complete,
    Broke,
    Stuck,
}

pub struct Outcome<'m, const COUNTERS: usize, const ARRAYS: usize> {
    pub ending: Ending,
    pub state: usize,
    /// The position of the last step, if it broke or was stuck, and else the end.
    pub stop: usize,
    pub counters: [Big; COUNTERS],
    pub arrays: [Counters<'m>; ARRAYS],
}

#[inline]
pub fn run<'m, const COUNTERS: usize, const ARRAYS: usize>(
    start: usize,
    end: usize,
    mut state: usize,
    mut counters: [Big; COUNTERS],
    mut arrays: [Counters<'m>; ARRAYS],
    mut step: impl FnMut(usize, usize, &mut [Big; COUNTERS], &mut [Counters<'m>; ARRAYS]) -> usize,
) -> Outcome<'m, COUNTERS, ARRAYS> {
    let (mut ending, mut stop) = (Ending::Complete, end);
    for position in start..end {
        let next = step(position, state, &mut counters, &mut arrays);
        if next >= ACCEPT {
            (ending, stop) = (if next == ACCEPT { Ending::Broke } else { Ending::Stuck }, position);
            break;
        }
        state = next;
    }
    arrays.iter_mut().for_each(Counters::finish);
    Outcome { ending, state, stop, counters, arrays }
}

/// A run that never stops, as far as it has been asked for. `S` holds the variables that may be of any type.
pub struct Cursor<const OUTER: usize, const COUNTERS: usize, S> {
    reached: Cell<Option<Reached<OUTER, COUNTERS, S>>>,
    /// In a walk: the fault that has spoilt the variables.
    fault: Cell<Option<Fault>>,
}

struct Reached<const OUTER: usize, const COUNTERS: usize, S> {
    /// The variables from outside that the run depends on.
    outer: [i128; OUTER],
    position: usize,
    variables: ([Big; COUNTERS], S),
}

impl<const OUTER: usize, const COUNTERS: usize, S: Clone> Cursor<OUTER, COUNTERS, S> {
    /// The argument only keeps a plan from taking the cursors of two runs for one.
    #[inline(always)]
    pub fn new(_run: &str) -> Self {
        Self { reached: Cell::new(None), fault: Cell::new(None) }
    }

    /// The variables before the step at `end`. It starts again if it is past that, or was on another run.
    #[inline(always)]
    pub fn advance(
        &self,
        outer: [Big; OUTER],
        start: usize,
        end: usize,
        counters: [Big; COUNTERS],
        others: S,
        mut step: impl FnMut(usize, usize, &mut [Big; COUNTERS], &mut S) -> usize,
    ) -> ([Big; COUNTERS], S) {
        let outer = outer.map(Num::get);
        let (from, mut variables) = match self.reached.take() {
            Some(reached) if reached.position <= end && reached.outer == outer => {
                (reached.position, reached.variables)
            }
            _ => (start, (counters, others)),
        };
        for position in from..end {
            step(position, 0, &mut variables.0, &mut variables.1);
        }
        self.reached.set(Some(Reached { outer, position: end, variables: variables.clone() }));
        variables
    }

    /// The same for a walk, which recovers from faults. All that follows a step that was undefined is undefined too.
    #[inline]
    #[expect(clippy::too_many_arguments, reason = "those of `advance`, and the context")]
    pub fn advance_or_raise(
        &self,
        outer: [Big; OUTER],
        start: usize,
        end: usize,
        counters: [Big; COUNTERS],
        others: S,
        step: impl FnMut(usize, usize, &mut [Big; COUNTERS], &mut S) -> usize,
        cx: &Cx,
    ) -> ([Big; COUNTERS], S) {
        let reached = self.reached.take();
        let goes_on =
            reached.as_ref().is_some_and(|it| it.position <= end && it.outer == outer.map(Num::get));
        self.reached.set(reached);
        self.fault.get().filter(|_| goes_on).into_iter().for_each(|fault| cx.fail(fault));
        if !cx.is_sound() {
            return (counters, others);
        }
        let variables = self.advance(outer, start, end, counters, others, step);
        self.fault.set(cx.fault());
        variables
    }
}

/// A run that goes on after a missing transition: afresh at that item, or after it if it has none there either.
/// `step` is also told whether it is the first at its item. The answer is the last state, if none was missing.
#[inline]
pub fn afresh<'m, const COUNTERS: usize, const ARRAYS: usize>(
    start: usize,
    end: usize,
    first: usize,
    initial: [Big; COUNTERS],
    mut arrays: [Counters<'m>; ARRAYS],
    mut step: impl FnMut(usize, usize, &mut [Big; COUNTERS], &mut [Counters<'m>; ARRAYS], bool) -> usize,
) -> Option<usize> {
    let (mut state, mut counters, mut is_whole) = (first, initial, true);
    let (mut position, mut is_first) = (start, true);
    while position < end {
        match step(position, state, &mut counters, &mut arrays, is_first) {
            ACCEPT => return None,
            next @ ..ACCEPT => (state, is_first) = (next, true),
            _ => {
                (state, counters, is_whole, is_first) = (first, initial, false, !is_first);
                arrays.iter_mut().for_each(Counters::clear);
            }
        }
        position += usize::from(is_first);
    }
    is_whole.then_some(state)
}

#[inline(always)]
pub fn counter(counters: &[Big], nth: usize) -> Big {
    counters[nth]
}

#[inline(always)]
pub fn array<'a, 'm>(arrays: &'a [Counters<'m>], nth: usize) -> &'a Counters<'m> {
    &arrays[nth]
}

#[inline(always)]
pub fn update(counters: &mut [Big], nth: usize, value: impl Num) {
    counters[nth] = widen(value);
}

#[inline]
pub fn write(arrays: &mut [Counters<'_>], nth: usize, entry: Option<(Big, Big)>) {
    if let Some((index, value)) = entry {
        arrays[nth].set(index, value);
    }
}

impl<'m, const COUNTERS: usize, const ARRAYS: usize> Outcome<'m, COUNTERS, ARRAYS> {
    #[inline]
    pub fn accepted(&self, accepting: &[bool]) -> bool {
        self.ending == Ending::Broke || self.ending == Ending::Complete && accepting[self.state]
    }

    #[inline]
    pub fn state(&self) -> usize {
        self.state
    }

    #[inline]
    pub fn stop(&self) -> usize {
        self.stop
    }

    #[inline]
    pub fn counter(&self, nth: usize) -> Big {
        self.counters[nth]
    }

    #[inline]
    pub fn array(&self, nth: usize) -> &Counters<'m> {
        &self.arrays[nth]
    }
}
