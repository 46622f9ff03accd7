//! Compiles each random description as planned and as literal, and runs every check on it. A planned reading that
//! does not compile fails the build, at the line of its seed.

use arcwright::{Cmp, Failure, Int, Scratch, Set, Undecided, constraint};
use arcwright_random::arguments::{Arguments, Record};
use arcwright_random::case::{Case, Checker, Reading};
use arcwright_random::checks;

macro_rules! declare {
    (
        $name:ident($($option:ident)?),
        [$result:ident $xs:ident $ys:ident $ns:ident $set:ident $rows:ident $k:ident $m:ident $ctr:ident] $body:block
    ) => {
        #[constraint($($option)?)]
        fn $name<T: Int>(
            #[out] $result: i64,
            $xs: &[Record<T>],
            $ys: &[Record<T>],
            $ns: &[T],
            $set: Set<T>,
            $rows: &[&[T]],
            $k: T,
            $m: i64,
            $ctr: Cmp,
        ) $body
    };
}

/// Calls a function with `Arguments`, between the result and the scratch if it takes them.
macro_rules! call {
    ($function:path, $($result:expr)?, $given:ident.$lend:ident, $($scratch:expr)?) => {{
        let (given, (xs, ys, ns, rows)) = (&$given.0, $given.0.$lend());
        $function($($result,)? xs, ys, ns, given.set(), rows, given.k, given.m, given.ctr $(, $scratch)?)
    }};
}

macro_rules! reading {
    ($name:ident, $item:ty, $lend:ident) => {{
        struct Given(Arguments<$item>);
        impl Checker for Given {
            fn eval(&self, scratch: &mut Scratch<'_>) -> Result<i64, Failure> {
                call!($name::eval, , self.$lend, scratch)
            }
            fn check(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<(), Failure> {
                call!($name::check, result, self.$lend, scratch)
            }
            fn holds(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<bool, Undecided> {
                call!($name::holds, result, self.$lend, scratch)
            }
            fn plain(&self, result: i64) -> bool {
                call!($name, result, self.$lend,)
            }
            fn scratch_len(&self) -> usize {
                call!($name::scratch_len, 0, self.$lend,)
            }
        }
        Reading {
            name: concat!(stringify!($name), " reading on ", stringify!($lend), " of ", stringify!($item)),
            plan: $name::PLAN,
            checker: |instance| Box::new(Given(Arguments::new(instance))),
        }
    }};
}

macro_rules! tests {
    ($($check:ident),*) => {$(
        #[test]
        fn $check() {
            checks::$check(&CASE);
        }
    )*};
}

macro_rules! case {
    ($module:ident, $seed:literal, $item:ty, $wide:ty, $($description:tt)*) => {
        mod $module {
            use super::*;

            declare!(planned(), $($description)*);
            declare!(literal(literal), $($description)*);

            const CASE: Case = Case {
                seed: $seed,
                values: <$item>::MIN as i128..=<$item>::MAX as i128,
                planned: reading!(planned, $item, slices),
                literal: reading!(literal, $item, slices),
                viewed: reading!(planned, $wide, views),
            };

            tests!(agrees_with_the_evaluator, survives_every_short_scratch, survives_a_growing_scratch, keeps_to_its_cost);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
