//! Compiles each random description as planned and as literal, and runs every check on it. A planned reading that
//! does not compile fails the build, at the line of its seed.

// Which types and functions are used depends on the seeds.
#![allow(unused_imports, dead_code)]

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::time::Duration;

use arcwright::{Cmp, Failure, Int, Scratch, Set, Undecided, constraint};
use arcwright_random::arguments::Arguments;
use arcwright_random::case::{Case, Checker, Lister, Reading, Visit};
use arcwright_random::checks;
use arcwright_random::records::{Compared, Hashed, KeyOf, Ordered, Phase, Record, SpanOf};

macro_rules! declare {
    (
        $name:ident($($option:ident)?), [[$($generics:tt)*] $T:ident],
        [$result:ident $xs:ident $ys:ident $ns:ident $set:ident $rows:ident $k:ident $m:ident $ctr:ident]
        ($($more:ident: [$($ty:tt)*]),*) $body:block
    ) => {
        #[constraint($($option)?)]
        fn $name $($generics)*(
            #[out] $result: i64,
            $xs: &[Record<$T, Key, Span>],
            $ys: &[Record<$T, Key, Span>],
            $ns: &[$T],
            $set: Set<$T>,
            $rows: &[&[$T]],
            $k: $T,
            $m: i64,
            $ctr: Cmp,
            $($more: $($ty)*,)*
        ) $body
    };
}

/// Calls a function with `Arguments`, between the result and the scratch if it takes them.
macro_rules! call {
    ($function:path, $($result:expr)?, $given:ident.$lend:ident [$($more:ident)*], $($last:expr),*) => {{
        let (given, (xs, ys, ns, rows)) = (&$given.0, $given.0.$lend());
        $function($($result,)? xs, ys, ns, given.set(), rows, given.k, given.m, given.ctr $(, given.$more())* $(, $last)*)
    }};
}

macro_rules! reading {
    ($name:ident, $item:ty, $lend:ident $more:tt) => {{
        struct Given(Arguments<$item, Key, Span>);
        impl Checker for Given {
            fn eval(&self, scratch: &mut Scratch<'_>) -> Result<i64, Failure> {
                call!($name::eval, , self.$lend $more, scratch)
            }
            fn check(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<(), Failure> {
                call!($name::check, result, self.$lend $more, scratch)
            }
            fn holds(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<bool, Undecided> {
                call!($name::holds, result, self.$lend $more, scratch)
            }
            fn plain(&self, result: i64) -> bool {
                call!($name, result, self.$lend $more,)
            }
            fn scratch_len(&self) -> usize {
                call!($name::scratch_len, 0, self.$lend $more,)
            }
        }
        Reading {
            name: concat!(stringify!($name), " reading on ", stringify!($lend), " of ", stringify!($item)),
            plan: $name::PLAN,
            checker: |instance| Box::new(Given(Arguments::new(instance))),
        }
    }};
}

macro_rules! lister {
    ($name:ident, $item:ty, $more:tt) => {{
        struct Given(Arguments<$item, Key, Span>);
        impl Lister for Given {
            fn penalty(&self, result: i64, scratch: &mut Scratch<'_>) -> Result<u64, Failure> {
                call!($name::penalty, result, self.slices $more, scratch)
            }
            fn for_each_violation(&self, result: i64, scratch: &mut Scratch<'_>, visit: Visit<'_>) -> Result<(), Failure> {
                call!($name::for_each_violation, result, self.slices $more, scratch, visit)
            }
        }
        |instance| Box::new(Given(Arguments::new(instance)))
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
    (
        $module:ident, $seed:literal, $values:expr, $item:ty, $wide:ty, $key:ty, $span:ty, $generics:tt,
        $names:tt ($($more:ident: $ty:tt),*) $body:tt
    ) => {
        mod $module {
            use super::*;

            type Key = $key;
            type Span = $span;

            fn to_key(number: u32) -> Key {
                KeyOf::of(number)
            }
            fn to_time(number: u32) -> <Span as SpanOf>::Time {
                Span::time(number)
            }
            fn to_span(number: u32) -> Span {
                SpanOf::of(number)
            }

            declare!(planned(), $generics, $names ($($more: $ty),*) $body);
            declare!(literal(literal), $generics, $names ($($more: $ty),*) $body);

            const CASE: Case = Case {
                seed: $seed,
                values: $values,
                planned: reading!(planned, $item, slices [$($more)*]),
                literal: reading!(literal, $item, slices [$($more)*]),
                viewed: reading!(planned, $wide, views [$($more)*]),
                listers: [lister!(planned, $item, [$($more)*]), lister!(literal, $item, [$($more)*])],
            };

            tests!(agrees_with_the_evaluator, lists_every_violation);
            tests!(survives_every_short_scratch, survives_a_growing_scratch, keeps_to_its_cost);
        }
    };
}

#[constraint]
fn capped<T: Int>(numbers: &[T], most: i64) {
    ensure(numbers.all(|number| number <= most) && numbers.distinct());
}

fn to_number<T>(number: T) -> T {
    number
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
