//! Plans that group, sort or index items by a key.
//!
//! Each declaration computes a figure from two collections and a number. The plan evaluates it, and the
//! literal reading must accept the result.

/// Declares each figure with the cost that it must have, and a test of it for two integer types.
macro_rules! figures {
    (|$xs:ident, $ys:ident, $p:ident| $($name:ident: $cost:literal $(if $given:expr)? => $figure:expr;)*) => {$(
        mod $name {
            use arcwright::{Int, Scratch, constraint};

            use crate::aggregates::harness::{Item, Outcome, compare};

            #[constraint]
            fn figure<T: Int>(#[out] result: i64, $xs: &[Item<T>], $ys: &[Item<T>], $p: i64) {
                require($p >= 1);
                $(require($given);)?
                ensure(($figure).rem_euclid(1_000_000_007) == result);
            }

            fn run<T: Int>(xs: &[Item<T>], ys: &[Item<T>], p: i64) -> Outcome {
                let mut dirty = vec![0x0000_0003_0000_0001; figure::scratch_len(0, xs, ys, p)];
                let planned = figure::eval(xs, ys, p, &mut Scratch::new());
                let result = planned.unwrap_or(0);
                Outcome {
                    planned,
                    literal: figure::check_form(1, result, xs, ys, p, &mut Scratch::new()),
                    holds: figure::holds(result, xs, ys, p, &mut Scratch::fixed(&mut dirty)),
                    off_by_one: figure::check(result + 1, xs, ys, p, &mut Scratch::fixed(&mut dirty)),
                    without_scratch: figure::holds(result, xs, ys, p, &mut Scratch::fixed(&mut [])),
                }
            }

            #[test]
            fn agrees_with_the_literal_reading() {
                compare(run::<i32>, run::<i64>);
                assert_eq!(figure::DECLARATION.cost(), $cost, "{}", figure::PLAN);
            }
        }
    )*};
}

mod equal_keys;
mod harness;
mod lookups;
mod marks;
mod near_misses;
mod pairs;
mod particulars;
mod ranges;
