//! Hygiene: in each macro, the caller's name is spelt like one of the macro's own.
#![deny(deprecated)]

use crate::harness::{Invalid, answer};
use arcwright::{Monitor, Scratch, constraint};

#[test]
fn parameters_lets_and_patterns_capture_nothing() {
    macro_rules! declare {
        ($limit:ident) => {
            #[constraint]
            fn by_closure(xs: &[i32], $limit: i32) {
                ensure(xs.all(|x| x < $limit));
            }
            #[constraint]
            fn by_let(xs: &[i32], $limit: i32) {
                let x = xs.max();
                ensure(x < $limit);
            }
            #[constraint]
            fn by_pattern(xs: &[i32], $limit: i32) {
                for (x, _) in xs.zip(xs) {
                    ensure(x < $limit);
                }
            }
            #[constraint]
            fn the_other_way(xs: &[i32], x: i32) {
                ensure(xs.all(|$limit| $limit < x));
            }
        };
    }
    declare!(x);
    for (xs, expected) in [([1, 2], true), ([1, 7], false)] {
        assert_eq!(
            [by_closure(&xs, 5), by_let(&xs, 5), by_pattern(&xs, 5), the_other_way(&xs, 5)],
            [expected; 4]
        );
    }
}

#[test]
fn counters_and_the_state_stay_apart() {
    macro_rules! declare {
        ($falls:ident, $least:ident) => {
            #[constraint]
            fn balance(#[out] n: i64, xs: &[i32], $least: i32) {
                let mut count = 0;
                let mut $falls = 0;
                #[automaton(start = Any, accept = [Any])]
                for x in xs {
                    match (state, x >= $least) {
                        (Any, true) => {
                            count += 10;
                            Any
                        }
                        (Any, false) => {
                            $falls += 1;
                            Any
                        }
                    }
                }
                ensure(state == Any && count + $falls == n);
            }
        };
    }
    declare!(count, state);
    assert_eq!(balance::eval(&[1, 5, 6], 5, &mut Scratch::new()), Ok(21));
    let mut monitor = balance::monitor(5);
    monitor.push_slice(&[1, 5, 6]);
    assert_eq!(monitor.finish(&mut Scratch::new()), Ok(21));
}

#[test]
fn the_callers_functions_and_constants_are_reached() {
    const LIMIT: i32 = 5;
    fn scale(x: i32) -> i32 {
        2 * x
    }
    macro_rules! declare {
        ($function:ident, $passed:expr, $constant:expr) => {
            #[constraint]
            fn totals(#[out] n: i64, xs: &[i32]) {
                let (scale, LIMIT) = (|x| 100 * x, 1000);
                ensure(xs.sum(|x| scale(x) + $function(x)) + xs.sum($passed) + LIMIT + $constant == n);
            }
        };
    }
    declare!(scale, scale, LIMIT);
    assert_eq!(totals::eval(&[1], &mut Scratch::new()), Ok(1109));
}

#[test]
fn two_arguments_may_have_one_spelling() {
    macro_rules! declare {
        ($ys:ident, $m:ident) => {
            #[constraint]
            fn sums(#[out] n: i64, #[out] $m: i64, xs: &[i32], $ys: &[i32]) {
                let g = product(xs, $ys).arcs(|a, b| a < b);
                ensure(g.sum(xs) == n && g.sum($ys) == $m);
            }
            #[constraint]
            fn floats(xs: &[f64], $ys: &[f64]) {
                ensure(xs.len() == $ys.len());
            }
        };
    }
    declare!(xs, n);
    let results = sums::eval(&[1, 9], &[0, 5], &mut Scratch::new()).unwrap();
    assert_eq!((results.n, results.n_2), (1, 5));
    assert_eq!(answer(0, |scratch| floats::check(&[1.0], &[f64::NAN], scratch)), Invalid);
}

#[test]
fn a_name_that_rust_would_not_find_is_taken_by_its_spelling() {
    macro_rules! declare {
        ($condition:expr) => {
            #[constraint]
            #[allow(deprecated)]
            fn positive(xs: &[i32]) {
                ensure(xs.all(|x| $condition));
            }
        };
    }
    declare!(x > 0);
    assert!(positive(&[1]) && !positive(&[0]));
}

#[test]
fn a_raw_name_or_a_path_reaches_the_users_own() {
    struct Order(i32);
    impl Order {
        fn key(&self) -> i32 {
            self.0
        }
    }
    fn sign(x: i32) -> i32 {
        x + 100
    }
    #[constraint]
    fn total(#[out] n: i64, orders: &[Order]) {
        ensure(orders.sum(|o| o.r#key() + Order::key(o) + r#sign(o.0)) == n);
    }
    assert_eq!(total::eval(&[Order(7)], &mut Scratch::new()), Ok(121));
}
