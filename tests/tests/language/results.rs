//! A description that uses the results of another.

use crate::harness::{Holds, Undefined, Violated};
use arcwright::{Int, constraint};

#[constraint]
fn colours<T: Int>(#[out] count: i64, row: &[T]) {
    require(!row.is_empty());
    ensure(row.count_distinct() == count);
}

mod shapes {
    #[arcwright::constraint]
    pub fn spread(#[out] least: i32, #[out] greatest: i32, row: &[i32], shift: i32) {
        ensure(row.min() + shift == least && row.max() + shift == greatest);
    }
}

mod formula {
    pub fn eval(row: &[i32], factor: u8) -> i64 {
        row.len() as i64 * i64::from(factor)
    }
}

figures! {
    on_the_callers_scratch(rows: &[&[i32]]) { rows.sum(|row| colours::eval(row)) }
        (&[&[7, 1 << 30, 7][..], &[1]]) => 3, (&[&[1][..], &[]]) => Undefined;
    of_a_view(xs: &[i32]) { colours::eval(xs.map(|x| x / 2)) } (&[0, 1, 2]) => 2;
    several_as_fields(xs: &[i32]) { { let ends = shapes::spread::eval(xs, xs.len() + 1); ends.greatest * 100 + ends.least } }
        (&[3, 1]) => 604, (&[] as &[i32]) => Undefined;
    a_function_of_a_module(xs: &[i32]) { formula::eval(xs, 1 + 2) } (&[0, 0]) => 6;
}

verdicts! {
    only_where_it_is_reached(xs: &[u8]) { ensure(xs.is_empty() || colours::eval(xs) == 1); }
        (&[] as &[u8]) => Holds, (&[1, 1]) => Holds, (&[1, 2]) => Violated;
}
