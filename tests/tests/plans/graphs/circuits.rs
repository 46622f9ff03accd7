//! Clauses that only a permutation meets, for which `holds` measures no other graph.

use arcwright::{Scratch, Undecided, constraint};
use fastrand::Rng;

struct Stop {
    next: i32,
    toll: i32,
}

#[constraint(at_most = "n log n")]
fn one_tour(stops: &[Stop], _count: i64) {
    let legs = clique(stops).arcs(|a, b| b.key() == a.next && 6 / b.toll > 0);
    ensure(stops.len() == legs.min_nscc());
    ensure(legs.narc_no_loop() == stops.len());
}

#[constraint(at_most = "n log n")]
fn tours(stops: &[Stop], count: i64) {
    require(stops.all(|stop| 1 <= stop.next && stop.next <= stops.len()));
    let legs = clique(stops).arcs(|a, b| b.key() == a.next);
    ensure(0 == legs.ntree());
    ensure(legs.ncc() >= count && legs.max_id() == 1);
}

#[constraint(at_most = "n log n")]
fn may_end_anywhere(stops: &[Stop], _count: i64) {
    ensure(clique(stops).arcs(|a, b| b.key() == a.next).ntree() == 0);
}

#[constraint(at_most = "n log n")]
fn measured_before(stops: &[Stop], count: i64) {
    let legs = clique(stops).arcs(|a, b| b.key() == a.next);
    ensure(count / legs.nscc() <= 1);
    ensure(legs.min_nscc() == stops.len());
}

fn stops(random: &mut Rng, n: usize) -> Vec<Stop> {
    let (mut next, is_one_tour) = (Vec::from_iter(1..=n as i32), random.bool());
    (1..n).for_each(|last| next.swap(last, random.usize(..last + usize::from(!is_one_tour))));
    let mut stops: Vec<Stop> = next.into_iter().map(|next| Stop { next, toll: 1 }).collect();
    for _ in 0..random.usize(..3).min(n) {
        stops[random.usize(..n)] = Stop { next: random.i32(0..=n as i32), toll: random.i32(0..4) };
    }
    stops
}

#[test]
fn holds_agrees_with_the_literal_reading() {
    let (mut random, scratch) = (Rng::with_seed(1), &mut Scratch::new());
    let mut satisfied = [0; 4];
    for n in [0, 1, 2, 3, 9, 64, 65, 100].into_iter().flat_map(|n| [n; 16]) {
        let (stops, count) = (stops(&mut random, n), random.i64(0..3));
        macro_rules! compare {
            ($($rule:ident),*) => {[$({
                let expected = match $rule::check_form(1, &stops, count, scratch) {
                    Err(failure) if failure.kind() == arcwright::FailureKind::Undefined => Err(Undecided::Undefined),
                    verdict => Ok(verdict.is_ok()),
                };
                assert_eq!($rule::holds(&stops, count, scratch), expected, "{} of {n}", stringify!($rule));
                expected == Ok(true)
            }),*]};
        }
        let verdicts = compare!(one_tour, tours, may_end_anywhere, measured_before);
        satisfied.iter_mut().zip(verdicts).for_each(|(total, holds)| *total += usize::from(holds));
    }
    assert!(satisfied.iter().all(|total| (5..120).contains(total)), "{satisfied:?}");
}

#[constraint(at_most = "n")]
fn numbered_tours(#[out] count: i64, stops: &[(i32, i32)]) {
    require(stops.all(|(number, _)| 0 <= number && number < stops.len()) && stops.distinct(|stop| stop.0));
    ensure(clique(stops).arcs(|a, b| a.1 == b.0).ncc() == count);
}

#[test]
fn items_are_found_by_number_in_any_order() {
    let (mut random, scratch) = (Rng::with_seed(2), &mut Scratch::new());
    for n in [1, 2, 9, 31, 32, 33, 100].into_iter().flat_map(|n| [n; 4]) {
        let mut numbered: Vec<_> =
            (0..).zip(stops(&mut random, n).iter().map(|stop| stop.next - 1)).collect();
        let count = numbered_tours::eval(&numbered, scratch).unwrap();
        assert_eq!(numbered_tours::check_form(1, count, &numbered, scratch), Ok(()));
        random.shuffle(&mut numbered);
        assert_eq!(numbered_tours::eval(&numbered, scratch), Ok(count));
    }
}
