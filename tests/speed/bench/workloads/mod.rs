//! The workloads, by plan: the instances, the call of the checker and a first attempt by hand, with iterators,
//! `FxHashMap` and `sort_unstable`. The expert's versions are in [`crate::expert`].
//!
//! A baseline gives the same verdict as its checker on any instance whose sums fit an `i64`, and keeps its
//! buffers from one instance to the next.

pub mod automata;
pub mod classes;
pub mod graphs;
pub mod histograms;
pub mod runs;
pub mod scans;
pub mod selection;
pub mod sweeps;
pub mod windows;

use crate::draw::Item;
use crate::suite::Suite;

pub fn all<T: Item>(suite: &mut Suite) {
    scans::rows::<T>(suite);
    selection::rows::<T>(suite);
    classes::rows::<T>(suite);
    histograms::rows::<T>(suite);
    graphs::rows::<T>(suite);
    runs::rows::<T>(suite);
    sweeps::rows::<T>(suite);
    windows::rows::<T>(suite);
    automata::rows::<T>(suite);
}
