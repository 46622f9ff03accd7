//! Times passes over a pool of satisfied instances.

use crate::draw::Draw;
use cpu_time::ThreadTime;
use std::hint::black_box;
use std::time::Duration;

/// The items in a pool: too many for a branch predictor to learn.
const POOL_ITEMS: usize = 160_000;

/// The least time of a sample.
const SAMPLE: Duration = Duration::from_millis(2);

/// The instances of a workload, unless its values do not fit the item type.
pub fn pool<I>(n: usize, instance: impl Fn(&mut Draw) -> I) -> Option<Vec<I>> {
    let mut draw = Draw::new(n);
    (0..POOL_ITEMS / n).map(|_| Some(instance(&mut draw)).filter(|_| draw.fits)).collect()
}

/// A [`pass`] of a checker or a baseline.
pub type Side<'s, I> = &'s mut dyn FnMut(&[I]) -> Option<bool>;

/// The first verdict that is not "holds", if there is one.
#[inline(never)]
pub fn pass<I>(pool: &[I], mut holds: impl FnMut(&I) -> Option<bool>) -> Option<bool> {
    for instance in pool {
        if !holds(black_box(instance))? {
            return Some(false);
        }
    }
    Some(true)
}

/// The thread's own time, without a first pass, which fills the caches and grows the buffers.
fn time<I>(pool: &[I], side: Side<'_, I>, passes: u32) -> Duration {
    let mut pass = || assert_eq!(side(pool), Some(true), "an instance that holds was not accepted");
    pass();
    let start = ThreadTime::now();
    (0..passes).for_each(|_| pass());
    start.elapsed()
}

/// The median nanoseconds for an instance on each side.
///
/// The sides take turns, so that a drift in the machine's speed meets them all.
pub fn medians<I>(pool: &[I], sides: &mut [Side<'_, I>], samples: usize) -> Vec<f64> {
    let mut series = Vec::new();
    for side in sides.iter_mut() {
        let mut passes = 1;
        while time(pool, side, passes) < SAMPLE {
            passes *= 2;
        }
        series.push((passes, Vec::new()));
    }
    for _ in 0..samples {
        for (side, (passes, times)) in sides.iter_mut().zip(&mut series) {
            times.push(time(pool, side, *passes));
        }
    }
    let median = |(passes, mut times): (u32, Vec<Duration>)| {
        times.sort();
        times[samples / 2].as_nanos() as f64 / f64::from(passes) / pool.len() as f64
    };
    series.into_iter().map(median).collect()
}
