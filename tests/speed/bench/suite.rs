//! Runs the workloads: each is a checker, a first attempt by hand and an expert's version.

use crate::agreement;
use crate::damage::Damage;
use crate::draw::{Draw, Item};
use crate::timing::{Side, medians, pass, pool};
use arcwright::{Scratch, Undecided};
use std::any::type_name;

pub const LONG: usize = 10_000;
pub const SHORT: usize = 16;

/// Long enough for the baselines' blocks, and short enough for many trials.
const MIDDLING: usize = 200;

const SAMPLES: usize = 21;
const BRIEF_SAMPLES: usize = 5;

/// What a workload needs to call its checker. The benchmark of `penalty` has its own.
pub type Asker<'s> = Scratch<'s>;

macro_rules! ask {
    ($asker:ident, $constraint:ident($($argument:expr),*)) => {
        $constraint::holds($($argument,)* $asker)
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Checks that the baselines agree with the checkers.
    Test,
    /// Checks that, and times them all.
    Bench,
    /// Prints a brief timing of each checker, for the `compare` script.
    Checkers,
}

/// Nanoseconds for an instance.
pub struct Row {
    pub name: &'static str,
    pub plan: &'static str,
    pub item: &'static str,
    pub n: usize,
    pub checker: f64,
    pub first: f64,
    /// Never above `first`: where the first attempt is faster, an expert would keep it.
    pub expert: f64,
    /// A wrapping vector sum of the same data: the least that reading it can cost.
    pub bare_sum: Option<f64>,
}

impl Row {
    /// How many times as fast as the expert's version the checker is.
    pub fn over_expert(&self) -> f64 {
        self.expert / self.checker
    }

    pub fn over_first(&self) -> f64 {
        self.first / self.checker
    }
}

pub struct Suite {
    mode: Mode,
    /// If there are any, a row runs only if its name contains one.
    filters: Vec<String>,
    item: &'static str,
    n: usize,
    /// The plan of the rows that follow.
    pub plan: &'static str,
    pub rows: Vec<Row>,
}

impl Suite {
    pub fn new(mode: Mode, filters: Vec<String>) -> Self {
        Suite { mode, filters, item: "", n: 0, plan: "", rows: Vec::new() }
    }

    /// Runs `workloads` on items of type `T`, at each size.
    pub fn run<T: Item>(&mut self, workloads: fn(&mut Self)) {
        for n in [LONG, SHORT].into_iter().chain((self.mode == Mode::Test).then_some(MIDDLING)) {
            (self.item, self.n) = (type_name::<T>(), n);
            workloads(self);
        }
    }

    /// Runs one workload. The expert's version gives a `bool`, or an `Option` if it may decline.
    pub fn row<I: Damage, V: Into<Option<bool>>>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Scratch<'_>) -> Result<bool, Undecided>,
        first: impl FnMut(&I) -> bool,
        expert: impl FnMut(&I) -> V,
    ) {
        self.row_with_sum(name, instance, checker, first, expert, None);
    }

    /// Like [`row`](Self::row). On long input of `i32` the checker is also set beside `bare_sum`.
    pub fn row_with_sum<I: Damage, V: Into<Option<bool>>>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Scratch<'_>) -> Result<bool, Undecided>,
        mut first: impl FnMut(&I) -> bool,
        mut expert: impl FnMut(&I) -> V,
        bare_sum: Option<fn(&I) -> bool>,
    ) {
        let mut scratch = Scratch::new();
        // Each side is called from one place, so that it is inlined there as in a caller's own loop.
        let sides: [Side<'_, I>; 3] = [
            &mut |pool| pass(pool, |instance| checker(instance, &mut scratch).ok()),
            &mut |pool| pass(pool, |instance| Some(first(instance))),
            &mut |pool| pass(pool, |instance| expert(instance).into()),
        ];
        self.measure(name, &instance, sides, bare_sum.filter(|_| (self.item, self.n) == ("i32", LONG)));
    }

    fn measure<I: Damage>(
        &mut self,
        name: &'static str,
        instance: &dyn Fn(&mut Draw) -> I,
        mut sides: [Side<'_, I>; 3],
        bare_sum: Option<fn(&I) -> bool>,
    ) {
        let Suite { mode, plan, item, n, .. } = *self;
        let label = format!("{name}/{item}/{n}");
        if !self.filters.is_empty() && !self.filters.iter().any(|filter| label.contains(filter)) {
            return;
        }
        if mode != Mode::Checkers {
            agreement::check(&label, n, instance, &mut sides);
        }
        if mode == Mode::Test {
            return;
        }
        let Some(pool) = pool(n, instance) else { return };
        if mode == Mode::Checkers {
            return println!("{label}\t{:.2}", medians(&pool, &mut sides[..1], BRIEF_SAMPLES)[0]);
        }
        let mut bare_sum = bare_sum.map(|sum| move |pool: &[I]| pass(pool, |instance| Some(sum(instance))));
        let mut sides = Vec::from(sides.map(|side| side as Side<'_, I>));
        sides.extend(bare_sum.as_mut().map(|side| side as Side<'_, I>));
        let times = medians(&pool, &mut sides, SAMPLES);
        let (checker, first, expert, bare_sum) = (times[0], times[1], times[2], times.get(3).copied());
        println!("{label:32}{checker:10.1} ns, expert {expert:10.1}, first attempt {first:10.1}");
        self.rows.push(Row { name, plan, item, n, checker, first, expert: expert.min(first), bare_sum });
    }
}
