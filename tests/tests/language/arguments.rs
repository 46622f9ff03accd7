//! The types that an argument may have, and the storage that a collection may come from.

use crate::harness::{Holds, Invalid, Undefined, Violated};
use arcwright::{FailureKind, Int, Multiset, Scratch, Set, constraint, view, view_ref};
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq)]
enum Shift {
    Day,
    Night,
}

struct Nurse<'a> {
    name: &'a str,
    shift: Shift,
    senior: bool,
    days: Set<'a, u8>,
}

struct Parcel {
    weight: f32,
}

fn set<T: Int>(members: &[T]) -> Set<'_, T> {
    Set::new(members).unwrap()
}

fn multiset(members: &[i32]) -> Multiset<'_, i32> {
    Multiset::new(members).unwrap()
}

fn nurse<'a>(name: &'a str, shift: Shift, days: &'a [u8]) -> Nurse<'a> {
    Nurse { name, shift, senior: name == "senior", days: set(days) }
}

verdicts! {
    sets(small: Set<i32>, large: Set<u8>) { ensure(small.is_subset(large) && small.len() < large.len()); }
        (set(&[1]), set(&[1, 2])) => Holds, (set(&[-1]), set(&[1, 255])) => Violated;
    collections_of_sets(sets: &[Set<i32>]) { ensure(clique(sets, Lt).all(|(a, b)| a.is_disjoint(b))); }
        (&[set(&[1]), set(&[]), set(&[2])]) => Holds, (&[set(&[1, 2]), set(&[2])]) => Violated;
    multisets_keep_repeats(bag: Multiset<i32>) { ensure(bag.count(|x| x == 4) == 2 && bag.count_distinct() < bag.len()); }
        (multiset(&[1, 4, 4])) => Holds, (multiset(&[1, 1, 4])) => Violated;
    multisets_compare(a: Multiset<i32>, b: Multiset<i32>) { ensure(a == b); }
        (multiset(&[1, 1]), multiset(&[1, 1])) => Holds, (multiset(&[1, 1]), multiset(&[1])) => Violated;
    floats(readings: &[f64], step: f64) { ensure(path(readings).all(|(a, b)| abs(b - a) <= step)); }
        (&[0.5, 0.75], 0.25) => Holds, (&[0.5, 1.0], 0.25) => Violated,
        (&[0.5, 9.0, f64::NAN], 0.25) => Invalid, (&[0.5], f64::NAN) => Invalid;
    float_attributes(parcels: &[Parcel], limit: f32) { ensure(parcels.sum(|p| p.weight as f64) <= limit); }
        (&[Parcel { weight: 0.5 }, Parcel { weight: 1.0 }], 1.5) => Holds,
        (&[Parcel { weight: f32::INFINITY }], 1.5) => Violated, (&[Parcel { weight: f32::NAN }], 1.5) => Invalid;
    a_computed_nan_is_undefined(a: f64, b: f64) { ensure(a - b <= 1.0); }
        (f64::INFINITY, f64::INFINITY) => Undefined, (f64::INFINITY, 0.0) => Violated;
    the_two_zeros_are_one_value(readings: &[f64]) { ensure(readings.distinct()); }
        (&[0.0, 0.5]) => Holds, (&[0.0, -0.0]) => Violated;
    tuples(edges: &[(u8, i64)]) { ensure(edges.all(|(from, to)| from < to) && edges.distinct(|edge| edge.0)); }
        (&[(1, 2), (2, 3)]) => Holds, (&[(1, -2)]) => Violated, (&[(1, 2), (1, 3)]) => Violated;
    lists_of_lists_of_lists(cube: &[&[&[i32]]]) { ensure(cube.sum(|plane| plane.sum(|row| row.sum())) == 6); }
        (&[[[1, 2]], [[3, 0]]]) => Holds, (&[[[1]]]) => Violated;
    atoms_and_flags(shift: Shift, staffed: bool) { ensure(shift == Shift::Day || staffed); }
        (Shift::Day, false) => Holds, (Shift::Night, true) => Holds, (Shift::Night, false) => Violated;
    attributes_of_every_kind(nurses: &[Nurse<'_>]) {
        require(nurses.all(|n| n.name != "nobody"));
        for n in nurses.filter(|n| n.shift == Shift::Night) {
            ensure(nurses.any(|other| other.senior && other.days.equals(n.days)));
        }
    } (&[nurse("junior", Shift::Night, &[1, 2]), nurse("senior", Shift::Day, &[1, 2])]) => Holds,
      (&[nurse("junior", Shift::Night, &[1, 2]), nurse("senior", Shift::Day, &[1])]) => Violated,
      (&[nurse("nobody", Shift::Day, &[])]) => Invalid;
}

#[constraint]
fn ends_at_the_limits<T: Int>(xs: &[T]) {
    ensure(xs.distinct() && xs.min() == T::MIN && xs.max() == T::MAX);
}

#[test]
fn every_integer_type_is_an_int() {
    macro_rules! assert_for {
        ($($int:ty),*) => {$(
            assert!(ends_at_the_limits(&[<$int>::MAX, 1, <$int>::MIN]));
            assert!(!ends_at_the_limits(&[<$int>::MAX, 1]));
        )*};
    }
    assert_for!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
}

#[test]
fn a_collection_comes_from_any_storage() {
    let array = [0u8, 7, 255];
    let vector = array.to_vec();
    let queue = VecDeque::from(array);
    assert!(ends_at_the_limits(array));
    assert!(ends_at_the_limits(&array[..]));
    assert!(ends_at_the_limits(&vector));
    assert!(ends_at_the_limits(set(&array)));
    assert!(ends_at_the_limits(view(3, |i| queue[i])));
    assert!(ends_at_the_limits(view_ref(3, |i| &queue[i])));
    assert!(!ends_at_the_limits(view(2, |i| queue[i])));
}

#[constraint]
fn spread<T: Int>(#[out] least: T, #[out] others: u8, xs: &[T]) {
    require(!xs.is_empty() && others != 3);
    ensure(least == xs.min());
    ensure(xs.count(|x| x == least) == xs.len() - others);
}

#[test]
fn several_results_come_as_a_struct() {
    let results = spread::eval([4, 2, 9, 2], &mut Scratch::new()).unwrap();
    assert_eq!((results.least, results.others), (2, 2));
}

#[test]
fn a_result_must_meet_the_restrictions_and_fit_its_type() {
    let kind = |xs: &[i32]| spread::eval(xs, &mut Scratch::new()).err().map(|failure| failure.kind());
    assert_eq!(kind(&[]), Some(FailureKind::Invalid));
    assert_eq!(kind(&[1, 2, 3, 4]), Some(FailureKind::Invalid));
    assert!(kind(&Vec::from_iter(0..257)).is_some());
    assert_eq!(kind(&Vec::from_iter(0..256)), None);
}
