//! Exact arithmetic, logic and statements.

use crate::harness::{Holds, Undefined, Violated};
use arcwright::Cmp;

const MAX: i64 = i64::MAX;
const MIN: i64 = i64::MIN;
const DOZEN: u8 = 12;

figures! {
    narrow_operands_do_not_wrap(a: u8, b: i8) { a * a - b } (255, -128) => 65_153;
    wide_operands_do_not_wrap(a: u64, b: i64) { a + b - 1 } (u64::MAX, MIN) => MAX - 1;
    division_truncates(a: i64, b: i64) { a / b } (-7, 2) => -3, (7, -2) => -3, (1, 0) => Undefined;
    remainder_truncates(a: i64, b: i64) { a % b } (-7, 2) => -1, (MIN, -1) => 0, (1, 0) => Undefined;
    the_least_integer_divides_by_minus_one(a: i64, b: i64) { a / b - 1 } (MIN, -1) => MAX;
    euclidean_division(a: i64, b: i64) { 10 * a.div_euclid(b) + a.rem_euclid(b) } (-7, 2) => -39, (1, 0) => Undefined;
    abs_and_sign(a: i64) { sign(a) * (abs(a) - 1) } (MIN) => -MAX, (0) => 0, (5) => 4;
    methods(a: i32, b: i32) { a.abs_diff(b) * a.signum() + a.min(b).abs() - a.max(b) } (-2, 5) => -10;
    min_and_max_across_types(a: u64, b: i8) { min(a, b) + max(b, 0) } (u64::MAX, -1) => -1;
    determinants_are_exact(a: u64, b: u64) { a * a - b * (a + 1) } (u64::MAX, u64::MAX - 1) => 1;
    conditionals_and_blocks(a: i32) { (if a > 0 { let twice = 2 * a; twice + 1 } else { DOZEN }) } (3) => 7, (0) => 12;
    a_cast_keeps_the_value(a: i64) { (a as u8) } (255) => 255, (256) => Undefined, (-1) => Undefined;
}

verdicts! {
    signs_compare_by_value(a: u64, b: i64) { ensure(a > b); } (u64::MAX, -1) => Holds, (0, -1) => Holds, (0, 0) => Violated;
    a_huge_product_keeps_its_sign(xs: &[i64]) { ensure(xs.product() > 5); }
        (&[MAX; 4]) => Holds, (&[MIN; 3]) => Violated, (&[MAX, MAX, MAX, 0]) => Violated;
    two_huge_products_are_undefined(xs: &[i64], ys: &[i64]) { ensure(xs.product() < ys.product()); }
        (&[MAX; 4], &[MAX; 5]) => Undefined, (&[MIN; 3], &[MAX; 3]) => Holds;
    comparisons_as_arguments(a: i32, ctr: Cmp, b: u64) { ensure(ctr.holds(a, b)); }
        (-1, Cmp::Lt, 0) => Holds, (1, Cmp::Le, 1) => Holds, (1, Cmp::Ne, 1) => Violated, (1, Cmp::Ge, 2) => Violated;
    implication(a: i32, b: i32) { ensure(implies(a > 0, b > 0)); } (0, 0) => Holds, (1, 1) => Holds, (1, 0) => Violated;
    equivalence(a: i32, b: i32) { ensure(iff(a > 0, b > 0) && (a > 0) == (b > 0)); }
        (0, 0) => Holds, (0, 1) => Violated, (1, 0) => Violated;
    patterns(a: i32) { ensure(matches!(a, 1 | 5..=7)); } (1) => Holds, (7) => Holds, (4) => Violated;
    or_stops_early(a: i32, b: i32) { ensure(b == 0 || a / b > 1); } (1, 0) => Holds, (1, 1) => Violated;
    all_stops_early(xs: &[i32]) { ensure(xs.all(|x| 6 / x > 1)); } (&[6, 0]) => Violated, (&[0, 6]) => Undefined;
    any_stops_early(xs: &[i32]) { ensure(xs.any(|x| 6 / x > 1)); } (&[1, 0]) => Holds, (&[0, 1]) => Undefined;
    named_closures_and_tuples(xs: &[i32]) {
        let (low, up) = (xs.min(), xs.max());
        let inside = |x| low < x && x < up;
        ensure(xs.any(|x| inside(x)), "needs a middle");
    } (&[1, 2, 3]) => Holds, (&[1, 3, 3]) => Violated;
    clauses_under_for_and_if(xs: &[i32], limit: i32) {
        for x in xs {
            if x.key() % 2 == 0 {
                ensure(x <= limit);
            } else {
                ensure(x > limit);
            }
        }
    } (&[5, 1, 6], 3) => Holds, (&[5, 4], 3) => Violated, (&[3], 3) => Violated;
}
