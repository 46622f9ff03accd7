//! Compiles random descriptions with some arguments marked `#[varies]`, and walks their trackers. One that does not
//! compile fails the build, at the line of its seed.

// Which types and functions are used depends on the seeds.
#![allow(unused_imports, dead_code)]

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::time::Duration;

use arcwright::{Cmp, Failure, Int, Scratch, Set, constraint};
use arcwright_random::arguments::Arguments;
use arcwright_random::checks;
use arcwright_random::records::{Compared, Hashed, KeyOf, Ordered, Phase, Record, SpanOf};
use arcwright_random::tracking::{Call, Candidate, Follower, Instance, Place, Reply, Tracked, TrackedCase};

macro_rules! declare {
    (
        [$($x:ident)?] [$($y:ident)?] [$($n:ident)?] [$($r:ident)?] [$($key:ident)?], [[$($generics:tt)*] $T:ident],
        [$result:ident $xs:ident $ys:ident $ns:ident $set:ident $rows:ident $k:ident $m:ident $ctr:ident]
        ($($gap:ident: [$span:ty], $keys:ident: [$($list:tt)*] $(, $more:ident: [$($ty:tt)*])*)?) $body:block
    ) => {
        declare!(@ [$($generics)*] [
            #[out] $result: i64,
            $(#[$x])? $xs: &[Record<$T, Key, Span>],
            $(#[$y])? $ys: &[Record<$T, Key, Span>],
            $(#[$n])? $ns: &[$T],
            $set: Set<$T>,
            $(#[$r])? $rows: &[&[$T]],
            $k: $T,
            $m: i64,
            $ctr: Cmp,
            $($gap: $span,)?
        ] [$(#[$key])?] [$($keys: $($list)*, $($more: $($ty)*,)*)?] $body);
    };
    (@ [$($generics:tt)*] [$($first:tt)*] [$($attribute:tt)*] [$($last:tt)*] $body:block) => {
        #[constraint]
        fn tracked $($generics)*($($first)* $($attribute)* $($last)*) $body
    };
}

/// The candidate's collection if it varies, and otherwise the one that is given.
macro_rules! either {
    ([varies] $own:expr, $given:expr) => {
        $own.as_slice()
    };
    ([] $own:expr, $given:expr) => {
        $given
    };
}

/// Calls a function with `Arguments` and a `Candidate`, between the result and the last argument if it takes them.
macro_rules! call {
    (
        $function:path, $($result:expr)?, $given:expr, $now:ident
        [$x:tt $y:tt $n:tt $r:tt $key:tt $($gap:ident $keys:ident $($more:ident)*)?] $(, $last:expr)?
    ) => {{
        let (given, fixed) = (&$given, $given.slices());
        $function(
            $($result,)? either!($x $now.xs, fixed.0), either!($y $now.ys, fixed.1), either!($n $now.ns, fixed.2),
            given.set(), either!($r $now.rows, fixed.3), given.k, given.m, given.ctr
            $(, given.$gap(), either!($key $now.keys, given.$keys()) $(, given.$more())*)? $(, $last)?
        )
    }};
}

macro_rules! given {
    ($item:ty, ($($varying:ident)*), $marks:tt) => {
        struct Given(Arguments<$item, Key, Span>);

        fn candidate(instance: &Instance) -> Candidate<$item, Key, Span> {
            Candidate::new(instance, &[$(stringify!($varying)),*])
        }

        impl Tracked for Given {
            fn track_len(&self, instance: &Instance) -> usize {
                let now = candidate(instance);
                call!(tracked::track_len, , self.0, now $marks)
            }

            fn track_in<'a>(&'a self, instance: &Instance, memory: &'a mut [u64]) -> Result<Follower<'a>, Failure> {
                let now = candidate(instance);
                let mut tracker = call!(tracked::track_in, , self.0, now $marks, memory)?;
                Ok(Box::new(move |instance, call| {
                    let now = candidate(instance);
                    let varying = ($(now.$varying.as_slice()),*);
                    let outcome = match call {
                        Call::Update(positions) => {
                            tracker.update(varying, &Vec::from_iter(positions.iter().copied().map(Place::of)))
                        }
                        Call::Undo => {
                            tracker.undo();
                            Ok(0)
                        }
                        Call::Reset => tracker.reset(varying),
                        Call::Conflict(position) => Ok(tracker.conflict(varying, Place::of(position))),
                        Call::IsCurrent => Ok(tracker.is_current(varying).into()),
                    };
                    Reply { outcome, penalty: tracker.penalty(), result: tracker.outputs() }
                }))
            }

            fn penalty(&self, result: i64, instance: &Instance, scratch: &mut Scratch<'_>) -> Result<u64, Failure> {
                let now = candidate(instance);
                call!(tracked::penalty, result, self.0, now $marks, scratch)
            }

            fn eval(&self, instance: &Instance, scratch: &mut Scratch<'_>) -> Result<i64, Failure> {
                let now = candidate(instance);
                call!(tracked::eval, , self.0, now $marks, scratch)
            }
        }
    };
}

macro_rules! case {
    (
        $x:tt $y:tt $n:tt $r:tt $keys:tt $varying:tt,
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

            declare!($x $y $n $r $keys, $generics, $names ($($more: $ty),*) $body);
            given!($item, $varying, [$x $y $n $r $keys $($more)*]);

            const CASE: TrackedCase = TrackedCase {
                seed: $seed,
                values: $values,
                plan: tracked::UPDATE_PLAN,
                given: |instance| Box::new(Given(Arguments::new(instance))),
            };

            #[test]
            fn follows_every_move() {
                checks::follows_every_move(&CASE);
            }

            #[test]
            fn survives_unreported_changes() {
                checks::survives_unreported_changes(&CASE);
            }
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

include!(concat!(env!("OUT_DIR"), "/tracked.rs"));
