//! Times one call.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

#[derive(Clone, Copy)]
pub enum Timer {
    /// Repeats the call for this long.
    For(Duration),
    /// Makes one call, for the `profile` script to count.
    Once,
}

impl Timer {
    /// The seconds of one call.
    pub fn time<R>(self, mut call: impl FnMut() -> R) -> f64 {
        match self {
            Self::For(budget) => least_time(budget, call),
            Self::Once => profiled_call(&mut || drop(black_box(call()))),
        }
    }
}

/// The script finds it by its name.
#[inline(never)]
fn profiled_call(call: &mut dyn FnMut()) -> f64 {
    let start = ThreadTime::now();
    call();
    start.elapsed().as_secs_f64()
}

/// The seconds of one call in the fastest batch. Batches grow until the clock can resolve them.
///
/// The clock is the thread's own, since a long call is likelier than a short one to wait for another process.
fn least_time<R>(budget: Duration, mut call: impl FnMut() -> R) -> f64 {
    let (begun, mut calls, mut least) = (ThreadTime::now(), 1, f64::INFINITY);
    loop {
        let start = ThreadTime::now();
        (0..calls).for_each(|_| drop(black_box(call())));
        let elapsed = start.elapsed();
        if elapsed < Duration::from_micros(50) {
            calls *= 2;
            continue;
        }
        least = least.min(elapsed.as_secs_f64() / f64::from(calls));
        if begun.elapsed() >= budget {
            return least;
        }
    }
}
