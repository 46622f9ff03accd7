//! A random walk over the candidates of one declaration.

use std::fmt::Debug;

use fastrand::Rng;

pub const STEPS: usize = 1500;

/// A varying argument whose items are drawn by one function.
pub trait Candidate: Clone + Debug {
    type Item;
    type Position: Copy + Debug;

    fn positions(&self) -> Vec<Self::Position>;
    fn put(&mut self, position: Self::Position, item: Self::Item);
}

impl<X: Clone + Debug> Candidate for Vec<X> {
    type Item = X;
    type Position = usize;

    fn positions(&self) -> Vec<usize> {
        (0..self.len()).collect()
    }

    fn put(&mut self, position: usize, item: X) {
        self[position] = item;
    }
}

impl<X: Clone + Debug> Candidate for Box<[Vec<X>]> {
    type Item = X;
    type Position = (usize, usize);

    fn positions(&self) -> Vec<(usize, usize)> {
        (0..self.len()).flat_map(|row| (0..self[row].len()).map(move |column| (row, column))).collect()
    }

    fn put(&mut self, (row, column): (usize, usize), item: X) {
        self[row][column] = item;
    }
}

type Draw<X> = fn(&mut Rng) -> X;

pub fn line<X>(len: usize, draw: Draw<X>) -> (Vec<X>, Draw<X>) {
    let mut rng = Rng::with_seed(len as u64);
    ((0..len).map(|_| draw(&mut rng)).collect(), draw)
}

pub fn matrix<X>(lens: &[usize], draw: Draw<X>) -> (Box<[Vec<X>]>, Draw<X>) {
    let mut rng = Rng::with_seed(lens.len() as u64);
    (lens.iter().map(|&len| (0..len).map(|_| draw(&mut rng)).collect()).collect(), draw)
}

pub fn digit(rng: &mut Rng) -> i32 {
    rng.i32(0..10)
}

/// Mostly few values, and now and then one from anywhere.
pub fn wide(rng: &mut Rng) -> i64 {
    match rng.u8(..10) {
        0 => rng.i64(..),
        1 => [i64::MIN, i64::MAX][rng.usize(..2)],
        2 | 3 => rng.i64(-3..4) << 40,
        _ => rng.i64(-8..8),
    }
}

/// Walks from a candidate, whose argument comes first. `UPDATE_PLAN` must start with `$plan`, and unless that is the
/// cost of a whole penalty, most candidates must be priced without one.
macro_rules! wander {
    ($rule:ident($start:expr $(, $given:expr)*), $plan:expr) => {{
        use $crate::harness::Candidate as _;
        let (mut candidate, draw) = $start;
        assert!($rule::UPDATE_PLAN.starts_with($plan), "{}: {}", stringify!($rule), $rule::UPDATE_PLAN);
        let (mut rng, scratch) = (fastrand::Rng::with_seed(7), &mut arcwright::Scratch::new());
        let mut tracker = $rule::track(&candidate $(, $given)*).unwrap();
        let (all, mut from_scratch) = (candidate.positions(), 0);
        for step in 0..$crate::harness::STEPS {
            let (before, known) = (candidate.clone(), tracker.penalty());
            let count = if all.is_empty() { 0 } else if step % 97 == 0 { all.len() * 3 } else { rng.usize(..4) };
            let changed: Vec<_> = (0..count).map(|_| all[rng.usize(..all.len())]).collect();
            changed.iter().for_each(|&position| candidate.put(position, draw(&mut rng)));
            let is_reset = step % 211 == 210;
            let tracked = if is_reset { tracker.reset(&candidate) } else { tracker.update(&candidate, &changed) };
            let expected = $rule::penalty(&candidate $(, $given)*, scratch);
            assert_eq!(tracked, expected, "{}: {before:?} to {candidate:?} at {changed:?}", stringify!($rule));
            assert_eq!(tracker.penalty(), expected.unwrap_or(u64::MAX));
            from_scratch += usize::from(expected.is_ok() && format!("{tracker:?}").contains("from_scratch: true"));
            if step % 16 == 0 && expected == Ok(0) {
                assert!(all.iter().all(|&position| tracker.conflict(&candidate, position) == 0));
            } else if let Some(&position) = changed.first() {
                tracker.conflict(&candidate, position);
            }
            if !is_reset && (rng.bool() || expected.is_err() && rng.u8(..8) > 0) {
                tracker.undo();
                candidate = before;
                assert_eq!(tracker.penalty(), known);
            }
        }
        let is_incremental = !$rule::UPDATE_PLAN.contains("the penalty again");
        assert!(!is_incremental || from_scratch == 0, "{}: {from_scratch} from scratch", stringify!($rule));
    }};
}

/// For each declaration, a test of that name which walks it.
macro_rules! trackers {
    ($($(#[$attribute:meta])* fn $rule:ident($($parameters:tt)*) $body:block => $plan:literal, [$(($($arguments:expr),*)),* $(,)?];)*) => {
        $(#[arcwright::constraint] $(#[$attribute])* fn $rule($($parameters)*) $body)*

        mod walks {
            use super::*;

            $(#[test]
            fn $rule() {
                $($crate::harness::wander!($rule($($arguments),*), $plan);)*
            })*
        }
    };
}

pub(crate) use {trackers, wander};
