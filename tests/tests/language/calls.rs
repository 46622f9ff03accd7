//! Calls to other constraints, in this crate and in others, and to plain Rust.

use crate::harness::{Holds, Invalid, Undefined, Violated};
use arcwright::{Int, constraint};

#[derive(Clone, Copy)]
enum Kind {
    Single,
    Double,
}

fn is_palindrome(values: &[i32]) -> bool {
    values.iter().eq(values.iter().rev())
}

struct Booking {
    room: String,
    day: u8,
    nights: i32,
}

impl Booking {
    fn new(room: &str, day: u8, nights: i32) -> Self {
        Self { room: room.into(), day, nights }
    }

    fn departure(&self) -> i32 {
        i32::from(self.day) + self.nights
    }
}

fn is_weekend(day: u8) -> bool {
    day % 7 >= 5
}

fn is_suite(room: &str) -> bool {
    room.starts_with('S')
}

fn is_long(booking: &Booking) -> bool {
    booking.nights > 3
}

#[constraint]
fn unique<T: Int>(xs: &[T]) {
    require(!xs.is_empty());
    ensure(xs.distinct());
}

#[constraint]
fn quotient_is(a: i64, b: i64, quotient: i64) {
    ensure(a / b == quotient);
}

verdicts! {
    a_constraint_on_each_window(xs: &[i32]) { ensure(path(xs, 3).all(|window| unique(window))); }
        (&[1, 2, 3, 1]) => Holds, (&[1, 2, 3, 2]) => Violated;
    a_constraint_on_derived_collections(xs: &[i32]) { ensure(unique(xs.filter(|x| x > 0).map(|x| x / 2))); }
        (&[0, 0, 1, 2]) => Holds, (&[2, 3]) => Violated;
    a_constraint_on_components(xs: &[i32]) {
        for run in path(xs).arcs(|a, b| a <= b).cc() {
            ensure(unique(run));
        }
    } (&[1, 2, 1, 2]) => Holds, (&[1, 2, 2]) => Violated;
    an_invalid_call_is_false(xs: &[i32]) { ensure(!unique(xs)); } (&[0; 0]) => Holds, (&[1]) => Violated;
    a_constraint_as_a_restriction(xs: &[i32]) { require(unique(xs)); ensure(xs.sum() > 2); }
        (&[1, 2]) => Holds, (&[2, 2]) => Invalid;
    an_undefined_call_is_undefined(a: i32, b: i64) { ensure(!quotient_is(a + 1, b, 2)); }
        (3, 1) => Holds, (3, 2) => Violated, (3, 0) => Undefined;
    a_constraint_of_the_catalog(rows: &[&[i32]]) { ensure(rows.all(|row| arcwright_catalog::change(1, row, Ne))); }
        (&[[1, 1, 2], [3, 4, 4]]) => Holds, (&[[1, 2, 1]]) => Violated;
    a_constraint_of_a_crate_without_std(rows: &[&[u8]]) { ensure(rows.all(|row| arcwright_bare::channels_differ(row))); }
        (&[[1, 2], [2, 1]]) => Holds, (&[[1, 2], [2, 2]]) => Violated;
    functions_and_methods(bookings: &[Booking]) {
        for b in bookings {
            ensure(implies(is_long(b), is_suite(&b.room)));
            ensure(!is_weekend(b.day) && b.departure() <= 10);
        }
    } (&[Booking::new("S1", 1, 9)]) => Holds, (&[Booking::new("R1", 1, 9)]) => Violated,
      (&[Booking::new("R1", 5, 1)]) => Violated, (&[Booking::new("S1", 2, 9)]) => Violated;
    an_integer_attribute_as_a_float(bookings: &[Booking]) { ensure(bookings.sum(|b| b.nights as f64) == 7.0); }
        (&[Booking::new("S1", 1, 9), Booking::new("S2", 1, -2)]) => Holds, (&[Booking::new("S1", 1, 9)]) => Violated;
    a_function_of_slices(xs: &[i32], rows: &[&[i32]]) {
        ensure(is_palindrome(xs) && !path(xs, 2 + 2).any(|w| is_palindrome(w)) && rows.all(is_palindrome));
    } (&[1, 2, 1], &[[3, 3]]) => Holds, (&[1, 2, 2, 1], &[[3, 3]]) => Violated, (&[1], &[[3, 4]]) => Violated;
    an_enum_as_a_key(answers: &[(Kind, u8)]) { ensure(answers.distinct(|(kind, _)| kind as i128)); }
        (&[(Kind::Single, 1), (Kind::Double, 1)]) => Holds, (&[(Kind::Double, 1), (Kind::Double, 2)]) => Violated;
    a_computed_argument_must_fit_the_parameter(day: u8) { ensure(is_weekend(day + 1)); }
        (4) => Holds, (1) => Violated, (255) => Undefined;
}
