//! Monitors. A description reads a [`Window`] as the whole stream, but only its first and its last few
//! items. All else that it needs of the past is in [`Registers`].

use super::driver::{self, Job};
use super::exact::{Big, Bounds, MOST_ITEMS, Num, big, is_huge};
use super::report::Reporter;
use super::run::{Ending, Outcome};
use super::{Cx, Fault, Harmless, Mem, harmless};
use crate::{Collection, Failure, Monitor, Scratch, view_ref};

pub trait Sealed {}

#[derive(Clone)]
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

/// A number, with the fault that spoilt it if any.
#[derive(Clone, Copy)]
pub struct Register(Big, Option<Fault>);

impl Bounds for Register {
    const LOW: i128 = Big::LOW;
    const HIGH: i128 = Big::HIGH;
}

impl Harmless for Register {
    fn __harmless() -> Self {
        Self(big(0), None)
    }
}

impl Num for Register {
    type Named = i128;

    #[inline(always)]
    fn get(self) -> i128 {
        self.0.get()
    }
}

impl Cx {
    /// Reads a register in a clause, which is undefined if the step that wrote it was.
    #[inline]
    pub fn raise(&self, Register(value, fault): Register) -> Big {
        fault.into_iter().for_each(|fault| self.fail(fault));
        value
    }
}

/// They start at 0. An automaton has its state, its ending, its stop, and then its counters.
#[derive(Clone)]
pub struct Registers<const R: usize>([Register; R]);

impl<const R: usize> Registers<R> {
    #[inline]
    pub fn get(&self, nth: usize) -> Register {
        self.0[nth]
    }

    /// Keeps a total, with the fault of this step. A search ends at a fault as if it had found an item.
    #[inline]
    pub fn set(&mut self, nth: usize, value: impl Num, is_search: bool, cx: &Cx) {
        let fault = self.0[nth].1.or(cx.take_fault());
        self.0[nth] = Register(big(if is_search && fault.is_some() { 1 } else { value.get() }), fault);
    }

    /// Keeps where a run has got to. A fault ends it.
    #[inline]
    pub fn keep<const COUNTERS: usize>(&mut self, first: usize, outcome: Outcome<'_, COUNTERS, 0>, cx: &Cx) {
        let fault = cx.take_fault();
        let ending = match (outcome.ending, fault) {
            (Ending::Complete, None) => 0,
            (Ending::Broke, None) => 1,
            _ => 2,
        };
        let (run, counters) = self.0[first..].split_at_mut(3);
        run.copy_from_slice(
            &[outcome.state, ending, outcome.stop].map(|figure| Register(big(figure as i128), None)),
        );
        run[1].1 = fault;
        counters[..COUNTERS].copy_from_slice(&outcome.counters.map(|counter| Register(counter, None)));
    }
}

/// The states of the first automaton, whose registers come first, and the register of each counter.
pub struct Names(pub &'static [&'static str], pub &'static [(&'static str, usize)]);

/// A declaration without a monitor has a function of that name with one of these bounds, whose error says why.
macro_rules! needs {
    ($($name:ident: $why:literal,)*) => {$(
        #[diagnostic::on_unimplemented(message = "`{Self}` has no monitor", label = $why, note = "docs/monitors.md says which declarations have one")]
        pub trait $name<'a> {}
    )*};
}

needs! {
    NeedsAutomaton: "it has no `#[automaton]` loop",
    NeedsTopLevel: "an automaton stands under an `if` or a `for`",
    NeedsOneStream: "its automata do not all read the items of one argument, or its windows of a written length",
    NeedsPlainCounters: "an automaton has an array of counters",
    NeedsShortReach: "a step reads the length of the stream, or an item other than the first and the last 4,096",
    NeedsNoResult: "a step reads an `#[out]` argument, or the form with the automaton does not determine one",
    NeedsNoScratch: "a step needs scratch",
    NeedsRunningTotals: "a clause reads the stream other than by `len`, `first`, `last`, and `all`, `any`, `count` or `sum` outside any loop",
}

/// Updates the registers for the last item, or for none, and tells whether the stream is viable.
pub trait Stepping<A, X, const W: usize, const R: usize>:
    Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool + Copy
{
}

impl<A, X, const W: usize, const R: usize, F> Stepping<A, X, W, R> for F where
    F: Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool + Copy
{
}

/// Checks the clauses.
pub trait Finishing<A, X, const W: usize, const R: usize>:
    Fn(&A, &Window<X, W>, &Registers<R>, Reporter<'_>, Mem<'_>) -> bool + Copy
{
}

impl<A, X, const W: usize, const R: usize, F> Finishing<A, X, W, R> for F where
    F: Fn(&A, &Window<X, W>, &Registers<R>, Reporter<'_>, Mem<'_>) -> bool + Copy
{
}

/// `f::monitor` names this type, since an `impl Monitor` could not be `Clone` for only some arguments.
#[derive(Clone)]
pub struct Watch<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize> {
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

#[inline]
pub fn new<A, X, Step, Finish, Out, const W: usize, const R: usize, const OUTS: usize>(
    arguments: A,
    names: &'static Names,
    step: Step,
    finish: Finish,
    output: fn([i128; OUTS]) -> Out,
) -> Watch<A, X, Step, Finish, Out, W, R, OUTS>
where
    Step: Fn(&A, &Window<X, W>, &mut Registers<R>, Mem<'_>) -> bool,
    Finish: Fn(&A, &Window<X, W>, &Registers<R>, Reporter<'_>, Mem<'_>) -> bool,
{
    let window = Window { recent: [const { None }; W], first: None, len: 0 };
    let registers = Registers([harmless(); R]);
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
    Finish: Fn(&A, &Window<X, W>, &Registers<R>, Reporter<'_>, Mem<'_>) -> bool,
{
    type Output = Out;

    #[inline]
    fn push(&mut self, item: X) -> bool {
        self.pushed += 1;
        if self.window.len < MOST_ITEMS {
            self.window.push(item);
            self.advance();
        } else {
            self.is_viable = false;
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
        self.names.0[self.registers.get(0).get() as usize]
    }

    fn counter(&self, name: &str) -> Option<i128> {
        let &(_, register) = self.names.1.iter().find(|(known, _)| *known == name)?;
        Some(self.registers.get(register).get()).filter(|&value| !is_huge(value))
    }

    fn finish(&self, scratch: &mut Scratch<'_>) -> Result<Out, Failure> {
        let mut results = [0; OUTS];
        driver::perform(
            Job::Eval(&mut results),
            scratch,
            &|reporter, mem| {
                if self.pushed > MOST_ITEMS as u64 {
                    mem.cx().fail(Fault::TooManyItems);
                }
                (self.finish)(&self.arguments, &self.window, &self.registers, reporter, mem)
            },
            &|| usize::MAX,
        )?;
        Ok((self.output)(results))
    }
}
