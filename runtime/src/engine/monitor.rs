//! Monitors. A description reads a [`Window`] as the whole stream, but only its first and its last few
//! items. All else that it needs of the past is in [`Registers`].

use super::driver::{self, Job};
use super::exact::{Big, MOST_ITEMS, Num, big, is_huge};
use super::report::Report;
use super::run::{Ending, Outcome};
use super::{Cx, Fault, Mem};
use crate::{Collection, Failure, Monitor, Scratch, view_ref};

pub trait Sealed {}

pub struct Window<X, const W: usize> {
    /// The item at position `i` is at `i % W`.
    recent: [Option<X>; W],
    /// The first item, once it has left `recent`.
    first: Option<X>,
    len: usize,
}

impl<X, const W: usize> Window<X, W> {
    #[inline]
    pub fn items(&self) -> impl Collection<Item = X> + Copy {
        view_ref(self.len, move |position| {
            let slot = if self.len - position <= W { &self.recent[position % W] } else { &self.first };
            slot.as_ref().expect("the compiler sized the window for every read")
        })
    }

    #[inline]
    fn push(&mut self, item: X) {
        let oldest = self.recent[self.len % W].replace(item);
        if self.len == W {
            self.first = oldest;
        }
        self.len += 1;
    }
}

/// Numbers that start at 0. An automaton has its state, its ending, its stop, and then its counters.
pub struct Registers<const R: usize> {
    values: [Big; R],
    fault: Option<Fault>,
}

impl<const R: usize> Registers<R> {
    #[inline]
    pub fn get(&self, nth: usize) -> Big {
        self.values[nth]
    }

    #[inline]
    pub fn set(&mut self, nth: usize, value: impl Num) {
        self.values[nth] = big(value.get());
    }

    #[inline]
    pub fn keep<const COUNTERS: usize>(&mut self, first: usize, outcome: Outcome<'_, COUNTERS, 0>) {
        let ending = match outcome.ending {
            Ending::Complete => 0,
            Ending::Broke => 1,
            Ending::Stuck => 2,
        };
        let (run, counters) = self.values[first..].split_at_mut(3);
        run.copy_from_slice(&[outcome.state, ending, outcome.stop].map(|figure| big(figure as i128)));
        counters[..COUNTERS].copy_from_slice(&outcome.counters);
    }

    /// Makes the clause that is being checked undefined, if a step was.
    #[inline]
    pub fn raise(&self, cx: &Cx) {
        if let Some(fault) = self.fault {
            cx.fail(fault);
        }
    }
}

/// The states of the first automaton, whose registers come first, and the register of each counter.
pub struct Names {
    pub states: &'static [&'static str],
    pub counters: &'static [(&'static str, usize)],
}

struct Watch<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize> {
    arguments: A,
    names: &'static Names,
    step: Step,
    finish: Finish,
    output: fn([i128; OUTS]) -> Out,
    window: Window<X, W>,
    registers: Registers<R>,
    pushed: u64,
    is_viable: bool,
}

/// `step` updates the registers for the last item, or for none, and tells whether the stream is viable.
/// `finish` checks the clauses.
#[inline]
pub fn new<A, X, Out, const W: usize, const R: usize, const OUTS: usize>(
    arguments: A,
    names: &'static Names,
    step: impl Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool,
    finish: impl Fn(&A, &Window<X, W>, &Registers<R>, Option<&mut Report<'_>>, Mem<'_>) -> bool,
    output: fn([i128; OUTS]) -> Out,
) -> impl Monitor<X, Output = Out> {
    let window = Window { recent: [const { None }; W], first: None, len: 0 };
    let registers = Registers { values: [big(0); R], fault: None };
    let mut watch =
        Watch { arguments, names, step, finish, output, window, registers, pushed: 0, is_viable: true };
    watch.advance();
    watch
}

impl<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize>
    Watch<A, X, Step, Finish, Out, W, R, OUTS>
where
    Step: Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool,
{
    #[inline]
    fn advance(&mut self) {
        let cx = Cx::new();
        let is_viable =
            (self.step)(&self.arguments, &self.window, &mut self.registers, Mem::new(&mut [], &cx));
        self.registers.fault = self.registers.fault.or(cx.fault());
        self.is_viable &= !cx.rejects(is_viable);
    }
}

impl<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize> Sealed
    for Watch<A, X, Step, Finish, Out, W, R, OUTS>
{
}

impl<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize> Monitor<X>
    for Watch<A, X, Step, Finish, Out, W, R, OUTS>
where
    Step: Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool,
    Finish: Fn(&A, &Window<X, W>, &Registers<R>, Option<&mut Report<'_>>, Mem<'_>) -> bool,
{
    type Output = Out;

    #[inline]
    fn push(&mut self, item: X) -> bool {
        self.pushed += 1;
        if self.window.len < MOST_ITEMS {
            self.window.push(item);
            self.advance();
        } else {
            (self.registers.fault, self.is_viable) = (Some(Fault::TooManyItems), false);
        }
        self.is_viable
    }

    fn is_viable(&self) -> bool {
        self.is_viable
    }

    fn pushed(&self) -> u64 {
        self.pushed
    }

    fn state(&self) -> &'static str {
        self.names.states[self.registers.get(0).get() as usize]
    }

    fn counter(&self, name: &str) -> Option<i128> {
        let &(_, register) = self.names.counters.iter().find(|(known, _)| *known == name)?;
        Some(self.registers.get(register).get()).filter(|&value| !is_huge(value))
    }

    fn finish(&self, scratch: &mut Scratch<'_>) -> Result<Out, Failure> {
        let mut results = [0; OUTS];
        driver::apply(
            Job::Eval(&mut results),
            scratch,
            &|report, mem| (self.finish)(&self.arguments, &self.window, &self.registers, report, mem),
            &|| usize::MAX,
        )?;
        Ok((self.output)(results))
    }
}
