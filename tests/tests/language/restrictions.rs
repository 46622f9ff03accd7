//! The report's restrictions: breaking one makes an instance invalid, whatever else is wrong.

use crate::harness::{Holds, Invalid, Undefined, Violated};
use arcwright::Cmp;

struct Slot {
    day: u8,
    hour: i32,
}

struct Span {
    start: Option<i32>,
    end: Option<i32>,
}

const fn slot(day: u8, hour: i32) -> Slot {
    Slot { day, hour }
}

verdicts! {
    what_is_known_of_a_prefix_says_nothing_of_the_rest(xs: &[i32], ys: &[i32]) {
        require(xs.len() <= ys.len() && xs.zip(ys).all(|(_, y)| 1 <= y && y <= xs.len()));
        ensure(ys.all(|y| xs.at(y) > 0));
    } (&[1], &[1, 1]) => Holds, (&[1], &[1, 9]) => Undefined;
    a_distinct_prefix_says_nothing_of_the_rest(xs: &[i32], ys: &[i32]) {
        require(xs.len() <= ys.len() && xs.zip(ys).distinct(|(_, y)| y));
        ensure(xs.all(|x| ys.count(|y| y == x) == 2));
    } (&[1], &[1, 1]) => Holds, (&[1], &[1, 9]) => Violated;
    the_first_item_of_a_prefix_is_not_read_without_one(xs: &[i32], ys: &[i32]) {
        ensure(path_1(xs).all(|prefix| ys.count(|y| y > prefix.first()) < prefix.len()));
    } (&[0; 0], &[1]) => Holds, (&[0], &[1]) => Violated;
    invalid_comes_before_violated(xs: &[i32]) { require(xs.all(|x| x >= 0)); ensure(xs.sum() > 3); }
        (&[4]) => Holds, (&[1]) => Violated, (&[1, -1]) => Invalid;
    in_list_of_comparisons(ctr: Cmp) { require([Le, Ge].contains(ctr)); ensure(ctr.holds(1, 2)); }
        (Cmp::Le) => Holds, (Cmp::Ge) => Violated, (Cmp::Lt) => Invalid;
    in_list_of_values(slots: &[Slot]) { require(slots.all(|s| [2, 3].contains(s.day))); ensure(!slots.is_empty()); }
        (&[slot(3, 0)]) => Holds, (&[slot(4, 0)]) => Invalid;
    in_attr(slots: &[Slot], open: &[Slot]) {
        require(slots.all(|s| open.any(|o| o.day == s.day)));
        ensure(slots.all(|s| open.find(|o| o.day == s.day).hour <= s.hour));
    } (&[slot(1, 9)], &[slot(2, 10), slot(1, 8)]) => Holds, (&[slot(2, 9)], &[slot(2, 10)]) => Violated,
      (&[slot(3, 9)], &[slot(2, 10)]) => Invalid;
    distinct(slots: &[Slot]) { require(slots.distinct(|s| (s.day, s.hour))); ensure(slots.distinct(|s| s.day)); }
        (&[slot(1, 9), slot(2, 9)]) => Holds, (&[slot(1, 9), slot(1, 8)]) => Violated, (&[slot(1, 9), slot(1, 9)]) => Invalid;
    increasing_seq(slots: &[Slot]) { require(slots.increasing_seq(|s| (s.day, s.hour))); ensure(slots.len() == 2); }
        (&[slot(1, 9), slot(2, 0)]) => Holds, (&[slot(1, 9), slot(1, 9)]) => Invalid, (&[slot(2, 0), slot(1, 9)]) => Invalid;
    required_and_require_at_least(spans: &[Span]) {
        require(spans.all(|s| [s.start.is_some(), s.end.is_some()].count(|given| given) >= 1));
        ensure(spans.all(|s| s.end.is_some()));
    } (&[Span { start: None, end: Some(1) }]) => Holds, (&[Span { start: Some(1), end: None }]) => Violated,
      (&[Span { start: None, end: None }]) => Invalid;
    sizes(rows: &[Vec<i32>]) {
        require(rows.same_size() && rows.min(|row| row.len()) > 0);
        ensure(rows.max(|row| row.len()) < 2);
    } (&[vec![1], vec![2]]) => Holds, (&[vec![1, 2]]) => Violated, (&[vec![1], vec![2, 3]]) => Invalid, (&[vec![]]) => Invalid;
}
