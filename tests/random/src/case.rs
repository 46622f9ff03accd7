//! One compiled description, as the checks see it.

use std::fmt::Display;
use std::ops::{ControlFlow, RangeInclusive};

use arcwright::{Failure, Scratch, Undecided, Violation};

use crate::generate::description;
use crate::instance::Instance;

pub type Visit<'a> = &'a mut dyn FnMut(&Violation<'_>) -> ControlFlow<()>;

/// A declaration's functions, with every argument given but the result.
pub trait Checker {
    fn eval(&self, scratch: &mut Scratch<'_>) -> Result<i64, Failure>;
    fn check(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<(), Failure>;
    fn holds(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<bool, Undecided>;
    fn plain(&self, result: i64) -> bool;
    fn scratch_len(&self) -> usize;
}

/// The functions that go on past a failure.
pub trait Lister {
    fn penalty(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<u64, Failure>;
    fn for_each_violation(
        &self,
        result: i64,
        scratch: &mut Scratch<'_>,
        visit: Visit<'_>,
    ) -> Result<(), Failure>;
}

/// A declaration with one type for its arguments.
#[derive(Clone, Copy)]
pub struct Reading {
    pub name: &'static str,
    pub plan: &'static str,
    pub checker: fn(&Instance) -> Box<dyn Checker>,
}

pub type NewLister = fn(&Instance) -> Box<dyn Lister>;

pub struct Case {
    pub seed: u64,
    /// Those of the items' type.
    pub values: RangeInclusive<i128>,
    pub planned: Reading,
    pub literal: Reading,
    /// The planned one on views.
    pub viewed: Reading,
    /// For the planned reading and the literal one.
    pub listers: [NewLister; 2],
}

impl Case {
    /// For each pair, so many instances of up to that length. The smallest come first.
    pub(crate) fn instances(&self, counts: &[(usize, usize)]) -> Vec<Instance> {
        let mut rng = fastrand::Rng::with_seed(self.seed);
        let lengths = counts.iter().flat_map(|&(count, longest)| std::iter::repeat_n(longest, count));
        let mut instances: Vec<_> =
            lengths.map(|longest| Instance::draw(&mut rng, longest, &self.values)).collect();
        instances.sort_by_key(Instance::size);
        instances
    }

    /// Runs `check`. If that panics, in an assertion or in a checker, the output shows the description too.
    pub(crate) fn described(&self, check: impl FnOnce()) {
        noting(&description(self.seed), check);
    }
}

/// Prints `note` if `run` panics.
pub(crate) fn noting<T>(note: &dyn Display, run: impl FnOnce() -> T) -> T {
    struct OnPanic<'a>(&'a dyn Display);
    impl Drop for OnPanic<'_> {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("with {}", self.0);
            }
        }
    }
    let _guard = OnPanic(note);
    run()
}
