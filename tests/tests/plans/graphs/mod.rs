//! Plans for graphs and for pairs.
//!
//! Each declaration computes a figure from a collection and two scalars. The plan evaluates it, and the
//! literal reading must accept the result.

/// Declares each figure with an algorithm that its plan must name, or with its cost if that is beyond n log n.
/// After a graph come its characteristics.
macro_rules! planned {
    (|$xs:ident, $p:ident, $ctr:ident| $($name:ident: $algorithm:literal => $subject:expr $(, [$($figure:ident)*])?;)*) => {$(
        mod $name {
            use arcwright::{Cmp, Int, Scratch, constraint};

            use crate::graphs::instances::{Site, Verdicts, agree};

            planned!(@declare |$xs, $p, $ctr| $subject $(, $($figure)*)?);

            fn judge<T: Int>(xs: &[Site<'_, T>], p: i64, ctr: Cmp) -> Verdicts {
                let found = rule::eval(xs, p, ctr, &mut Scratch::new());
                let (result, words) = (found.unwrap_or(0), rule::scratch_len(0, xs, p, ctr));
                let holds = |words| rule::holds(result, xs, p, ctr, &mut Scratch::fixed(&mut vec![u64::MAX / 7; words]));
                let literal = rule::check_form(1, result, xs, p, ctr, &mut Scratch::new());
                Verdicts { found, literal, in_full: holds(words), short: [0, words / 40, words / 9].map(holds) }
            }

            #[test]
            fn agrees_with_the_literal_reading() {
                agree(judge::<i32>);
                agree(judge::<i64>);
                assert!(rule::PLAN.contains($algorithm), "{}", rule::PLAN);
                assert_eq!(rule::PLAN.contains("n^"), $algorithm.contains("n^"), "{}", rule::PLAN);
            }
        }
    )*};
    (@declare |$xs:ident, $p:ident, $ctr:ident| $graph:expr, $($figure:ident)*) => {
        planned!(@declare |$xs, $p, $ctr| {
            let graph = $graph;
            let hash = 0;
            $(let hash = (hash * 1009 + graph.$figure()) % 1_000_000_007;)*
            hash
        });
    };
    (@declare |$xs:ident, $p:ident, $ctr:ident| $figure:expr) => {
        #[constraint]
        fn rule<T: Int>(#[out] result: i64, $xs: &[Site<'_, T>], $p: i64, $ctr: Cmp) {
            require($p >= 0 && $xs.distinct(|site| site.id));
            ensure(($figure) % 1_000_000_007 == result);
        }
    };
}

mod circuits;
mod explanations;
mod instances;
mod lines;
mod near_misses;
mod orders;
mod overlaps;
mod successors;
