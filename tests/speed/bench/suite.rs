//! Times a checker and its baseline on the same pool of satisfied instances.

use crate::draw::{Draw, Item};
use arcwright::{Scratch, Undecided};
use cpu_time::ThreadTime;
use std::any::type_name;
use std::hint::black_box;
use std::time::Duration;

pub const LONG: usize = 10_000;
pub const SHORT: usize = 16;

/// The items in a pool: too many for a branch predictor to learn.
const POOL_ITEMS: usize = 160_000;

/// Runs a number of passes and tells how long the checker took.
pub type Sampler<'s> = &'s mut dyn FnMut(u64) -> Duration;

/// Decides whether the row of this name runs, and how many passes it gets.
pub type Driver<'d> = &'d mut dyn FnMut(&str, Sampler<'_>);

/// What a workload stands beside.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Against {
    /// The same check in idiomatic Rust.
    Baseline,
    /// A wrapping vector sum of the same data: the least that reading it can cost.
    BareSum,
}

/// Nanoseconds for an instance: the medians of the samples.
pub struct Row {
    pub name: &'static str,
    pub plan: &'static str,
    pub item: &'static str,
    pub n: usize,
    pub against: Against,
    pub checker: f64,
    pub other: f64,
}

impl Row {
    /// How many times as fast the checker is.
    pub fn ratio(&self) -> f64 {
        self.other / self.checker
    }
}

pub struct Suite<'d> {
    driver: Driver<'d>,
    item: &'static str,
    n: usize,
    /// The plan of the rows that follow.
    pub plan: &'static str,
    pub rows: Vec<Row>,
}

impl<'d> Suite<'d> {
    pub fn new(driver: Driver<'d>) -> Self {
        Suite { driver, item: "", n: 0, plan: "", rows: Vec::new() }
    }

    /// Runs `workloads` on items of type `T`, at both sizes.
    pub fn run<T: Item>(&mut self, workloads: fn(&mut Self)) {
        for n in [LONG, SHORT] {
            (self.item, self.n) = (type_name::<T>(), n);
            workloads(self);
        }
    }

    /// Measures one workload. Both sides must accept every instance.
    pub fn row<I>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Scratch<'_>) -> Result<bool, Undecided>,
        baseline: impl FnMut(&I) -> bool,
    ) {
        self.row_with_sum(name, instance, checker, baseline, None);
    }

    /// Like [`row`](Self::row). On long input of `i32` the checker is also set beside `bare_sum`.
    pub fn row_with_sum<I>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Scratch<'_>) -> Result<bool, Undecided>,
        mut baseline: impl FnMut(&I) -> bool,
        bare_sum: Option<fn(&I) -> bool>,
    ) {
        let Some(pool) = pool(self.n, instance) else { return };
        let mut scratch = Scratch::new();
        let mut checker = || pass(&pool, |instance| matches!(checker(instance, &mut scratch), Ok(true)));
        self.measure(name, Against::Baseline, &mut checker, &mut || pass(&pool, &mut baseline));
        if let Some(bare_sum) = bare_sum.filter(|_| (self.item, self.n) == ("i32", LONG)) {
            self.measure(name, Against::BareSum, &mut checker, &mut || pass(&pool, bare_sum));
        }
    }

    /// The two sides take turns within each sample, so that a drift in the machine's speed meets both.
    fn measure(
        &mut self,
        name: &'static str,
        against: Against,
        checker: &mut dyn FnMut(),
        other: &mut dyn FnMut(),
    ) {
        let Suite { plan, item, n, .. } = *self;
        let suffix = if against == Against::BareSum { " and a bare sum" } else { "" };
        let mut samples = (Vec::new(), Vec::new());
        (self.driver)(&format!("{name}{suffix}/{item}/{n}"), &mut |passes| {
            let instances = passes * (POOL_ITEMS / n) as u64;
            let (ours, theirs) = (time(passes, checker), time(passes, other));
            samples.0.push(ours.as_nanos() as f64 / instances as f64);
            samples.1.push(theirs.as_nanos() as f64 / instances as f64);
            ours / (POOL_ITEMS / n) as u32
        });
        if let (Some(checker), Some(other)) = (median(samples.0), median(samples.1)) {
            self.rows.push(Row { name, plan, item, n, against, checker, other });
        }
    }
}

/// The instances of a workload, unless its values do not fit the item type.
pub fn pool<I>(n: usize, instance: impl Fn(&mut Draw) -> I) -> Option<Vec<I>> {
    let mut draw = Draw::new(n);
    (0..POOL_ITEMS / n).map(|_| Some(instance(&mut draw)).filter(|_| draw.fits)).collect()
}

#[inline(never)]
pub fn pass<I>(pool: &[I], mut holds: impl FnMut(&I) -> bool) {
    for instance in pool {
        assert!(holds(black_box(instance)), "an instance that holds was rejected");
    }
}

/// The thread's own time, without a first pass, which fills the caches and grows the buffers.
pub fn time(passes: u64, pass: &mut dyn FnMut()) -> Duration {
    pass();
    let start = ThreadTime::now();
    (0..passes).for_each(|_| pass());
    start.elapsed()
}

pub fn median(mut samples: Vec<f64>) -> Option<f64> {
    samples.sort_by(f64::total_cmp);
    samples.get(samples.len() / 2).copied()
}
