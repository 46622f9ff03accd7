//! Vector scans against the literal reading.

use crate::sequences::{agrees, sequences};
use arcwright::{Cmp, FailureKind, Int, Scratch, constraint, view};

#[constraint]
fn never_drops<T: Int>(levels: &[T]) {
    ensure(path(levels).arcs(|before, after| !(after >= before)).narc() == 0);
}

#[constraint]
fn related_neighbours<T: Int>(levels: &[T], relation: Cmp, wanted: i64) {
    ensure(wanted == path(levels).arcs(|a, b| relation.holds(b, a)).narc());
}

#[constraint]
fn inside<T: Int>(levels: &[T], low: i64, high: u64) {
    require(levels.all(|level| low <= level));
    ensure(levels.count(|level| level > high || level.key() == level + 7) == 0);
}

/// Three restrictions that share a scan, and one between them that does not.
#[constraint]
fn restricted<T: Int>(levels: &[T]) {
    require(levels.all(|level| level >= 0));
    require(levels.len() != 9);
    require(levels.all(|level| level <= 100) && levels.all(|level| level != 2));
    ensure(levels.len() != 10);
}

#[constraint]
fn related_to_limit<T: Int>(levels: &[T], relation: Cmp, limit: i64, wanted: i64) {
    ensure(levels.count(|level| relation.holds(level, limit)) == wanted);
}

#[constraint]
fn chained<T: Int>(levels: &[T], relation: Cmp) {
    ensure(path(levels).all(|(a, b)| relation.holds(a, b)));
}

#[constraint]
fn related_total<T: Int>(levels: &[T], relation: Cmp, wanted: i64) {
    ensure(levels.filter(|level| relation.holds(level, 1)).sum(|level| level.key()) == wanted);
}

#[constraint]
fn total<T: Int>(levels: &[T], wanted: i64) {
    ensure(levels.sum() % 1_000_003 == wanted);
}

#[constraint]
fn climb<T: Int>(levels: &[T], wanted: i64) {
    ensure(path(levels).arcs(|a, b| a < b).sum_weight_arc(|a, b| b - a) % 1_000_003 == wanted);
}

#[constraint]
fn energy<T: Int>(levels: &[T], wanted: i64) {
    ensure(levels.sum(|level| level * level) == wanted);
}

#[constraint]
fn span<T: Int>(levels: &[T], wanted: i64) {
    ensure(levels.filter(|level| level != 1).range() + levels.max_or(5, |level| abs(level - 2)) == wanted);
}

#[constraint]
fn first_large<T: Int>(levels: &[T], wanted: i64) {
    require(levels.len() > 0);
    ensure(levels.position(|level| level > levels.first()) == wanted);
}

#[constraint]
fn echoes<T: Int>(levels: &[T], delay: u8, wanted: i64) {
    ensure(levels.zip(levels.skip(delay)).count(|(a, b)| a == b) == wanted);
}

#[constraint]
fn ring<T: Int>(levels: &[T], wanted: i64) {
    ensure(circuit(levels).arcs(|a, b| a > b).narc() == wanted);
}

/// Not `Copy`, and wider than its attributes.
struct Shift<T> {
    _name: String,
    hours: T,
    is_night: bool,
}

#[constraint]
fn short_nights<T: Int>(shifts: &[Shift<T>]) {
    ensure(shifts.all(|shift| implies(shift.is_night, shift.hours <= 2)));
}

#[constraint]
fn divides_until_large(levels: &[i32]) {
    ensure(levels.any(|level| 100 / level < 10));
}

#[test]
fn searches() {
    agrees!("vector scan", |levels, _| never_drops(levels));
    agrees!("vector scan", |levels, wanted| first_large(levels, wanted), i32);
    agrees!("vector scan", |levels, _| restricted(levels), i32);
    for levels in sequences::<i32>() {
        let verdict = restricted::check(&levels, &mut Scratch::new());
        assert_eq!(restricted(&levels), verdict.is_ok());
    }
    for (low, high) in [(0, 2), (i64::MIN, 100), (-1, u64::MAX)] {
        agrees!("vector scan", |levels, _| inside(levels, low, high));
    }
}

#[test]
fn counts() {
    for relation in Cmp::ALL {
        agrees!("vector scan", |levels, wanted| related_neighbours(levels, relation, wanted), u8, i32);
        agrees!("vector scan", |levels, _| chained(levels, relation), i32);
        agrees!("vector scan", |levels, wanted| related_total(levels, relation, wanted), i32);
        for limit in [1, 255, 256] {
            agrees!(
                "vector scan",
                |levels, wanted| related_to_limit(levels, relation, limit, wanted),
                i64,
                u32
            );
        }
    }
    agrees!("vector scan", |levels, wanted| echoes(levels, 3, wanted), i16);
    agrees!("vector scan", |levels, wanted| ring(levels, wanted), i32);
}

#[test]
fn sums_and_extremes() {
    agrees!("vector scan", |levels, wanted| total(levels, wanted), u8, i16, i32, u32, i64, u64);
    agrees!("vector scan", |levels, wanted| climb(levels, wanted));
    agrees!("vector scan", |levels, wanted| energy(levels, wanted));
    agrees!("vector scan", |levels, wanted| span(levels, wanted), i8, i32, u64);
}

#[test]
fn structs_and_views() {
    let shifts = |hours: &[i32]| {
        let shift = |(day, &hours)| Shift { _name: String::new(), hours, is_night: day % 3 != 1 };
        hours.iter().enumerate().map(shift).collect::<Vec<_>>()
    };
    agrees!("vector scan", |hours, _| short_nights(shifts(hours)), i32);
    agrees!("vector scan", |levels, _| never_drops(view(levels.len(), |position| levels[position])), i32);
}

#[test]
fn a_search_that_may_be_undefined_does_not_look_ahead() {
    let mut levels = [0; 200];
    let kind =
        |levels: &[i32]| divides_until_large::check(levels, &mut Scratch::new()).map_err(|it| it.kind());
    assert_eq!(kind(&levels), Err(FailureKind::Undefined));
    levels[0] = 50;
    assert_eq!(kind(&levels), Ok(()));
}

#[test]
fn two_equal_huge_terms_do_not_pass_for_small_ones() {
    #[constraint]
    fn never_negative(values: &[i64]) {
        ensure(path(values, 3).all(|window| window.sum() >= 0));
    }
    let mut values = [1; 1000];
    values[500..502].fill(i64::MAX);
    assert!(never_negative(&values));
}
