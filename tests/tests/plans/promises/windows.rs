//! A long window slides whether its length is written or given.

use std::cell::Cell;

use arcwright::{Scratch, constraint};
use fastrand::Rng;

use super::harness::counted;

const LONG: i64 = 300;

macro_rules! slides {
    (|$xs:ident, $windows:ident| $($name:ident => $figure:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn written(#[out] result: i64, $xs: &[i64]) {
                let $windows = path($xs, 300);
                ensure($figure == result);
            }
            #[constraint]
            fn named(#[out] result: i64, $xs: &[i64]) {
                let $windows = path($xs, LONG);
                ensure($figure == result);
            }
            let mut random = Rng::with_seed(3);
            let xs: Vec<i64> = (0..2000).map(|_| random.i64(-400..400)).collect();
            let (counts, scratch) = ([Cell::new(0), Cell::new(0)], &mut Scratch::new());
            let result = written::eval(counted(&xs, &counts[0]), scratch).unwrap();
            assert_eq!(named::eval(counted(&xs, &counts[1]), scratch), Ok(result));
            assert_eq!(written::check_form(1, result, &xs, scratch), Ok(()));
            assert!(counts.iter().all(|count| count.get() < 20 * xs.len()), "{counts:?}: {}", written::PLAN);
        }
    )*};
}

slides! { |xs, windows|
    sums => windows.count(|window| window.sum() > 0);
    counts => windows.all(|window| window.count(|x| x > 0) >= 50) as i64;
    the_greatest_sum => windows.max_or(0, |window| window.sum(|x| x * x));
    extremes => windows.sum(|window| window.max() - window.min());
    searches => windows.count(|window| window.any(|x| x == 7));
    repeats => windows.count(|window| window.distinct());
    prefixes_and_suffixes => xs.count(|x| xs.skip(x.key()).take(300).sum() > x) + windows.len();
}
