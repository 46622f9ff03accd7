//! What a declaration promises beside its verdict: its stated cost, its `scratch_len`, and no panic with less.
//!
//! Each declaration computes a figure from a list, some rows and a number.

/// Declares each figure with the cost that it must state, and a test of every promise.
macro_rules! promises {
    (|$xs:ident, $rows:ident, $k:ident| $($name:ident: $cost:literal $(if $given:expr)? => $figure:expr;)*) => {$(
        #[test]
        fn $name() {
            use crate::promises::harness;

            #[arcwright::constraint]
            fn figure(#[out] result: i64, $xs: &[i64], $rows: &[&[i64]], $k: i64) {
                require($k >= 1);
                $(require($given);)?
                ensure($figure == result);
            }
            harness::agrees_with_any_scratch(
                |it, scratch| figure::eval(&it.xs, &it.rows, it.k, scratch),
                |it, result, scratch| figure::check_form(1, result, &it.xs, &it.rows, it.k, scratch),
                |it| figure::scratch_len(0, &it.xs, &it.rows, it.k),
            );
            harness::reads_no_more_than(figure::DECLARATION.cost(), |it, count| {
                let rows = arcwright::view(it.rows.len(), |nth| harness::counted(&it.rows[nth], count));
                figure::eval(harness::counted(&it.xs, count), rows, it.k, &mut arcwright::Scratch::new()).is_ok()
            });
            assert_eq!(figure::DECLARATION.cost(), $cost, "{}", figure::PLAN);
        }
    )*};
}

mod calls;
mod edges;
mod groups;
mod harness;
mod keys;
mod long_descriptions;
mod monitors;
mod near_pairs;
mod nested;
mod own_types;
mod ranges;
mod rectangles;
mod row_keys;
mod rows;
mod short_scratch;
mod windows;
