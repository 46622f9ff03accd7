//! `Option`: attributes, arguments, and what a collection may not have.

use crate::harness::{Holds, Undefined, Violated};
use arcwright::constraint;

struct Job {
    end: i32,
    due: Option<i32>,
}

const fn job(end: i32, due: Option<i32>) -> Job {
    Job { end, due }
}

impl Job {
    fn slack(&self) -> Option<i32> {
        self.due.map(|due| due - self.end)
    }
}

fn half(number: i32) -> Option<i32> {
    (number % 2 == 0).then_some(number / 2)
}

struct Crew {
    size: u8,
    shifts: Vec<u8>,
}

struct Site {
    crew: Option<Crew>,
}

fn site(size: u8, shifts: &[u8]) -> Site {
    Site { crew: Some(Crew { size, shifts: shifts.to_vec() }) }
}

const IDLE: Site = Site { crew: None };

#[derive(Clone, Copy)]
struct Reading(i32);

impl Reading {
    fn is_some(self) -> bool {
        self.0 >= 0
    }

    fn unwrap(self) -> i32 {
        assert!(self.is_some());
        self.0 / 10
    }
}

fn is_early(due: Option<i64>) -> bool {
    due.is_some_and(|due| due < 5)
}

type Slot = Option<u8>;

verdicts! {
    closures_on_an_attribute(jobs: &[Job]) { ensure(jobs.all(|j| j.due.is_none_or(|d| j.end <= d))); }
        (&[job(9, None), job(9, Some(9))]) => Holds, (&[job(9, None), job(9, Some(8))]) => Violated;
    unwrap_of_none_is_undefined(jobs: &[Job]) { ensure(jobs.all(|j| j.due.expect("due") > 0)); }
        (&[job(0, Some(1))]) => Holds, (&[job(0, Some(1)), job(0, None)]) => Undefined;
    order_is_rusts(jobs: &[Job], limit: Option<i32>) { ensure(jobs.map(|j| j.end).max() <= limit.map(|l| l + 0)); }
        (&[job(1, None)], Some(1)) => Holds, (&[job(1, None)], None) => Violated, (&[] as &[Job], None) => Holds;
    equal_to_some(xs: &[i32]) { ensure(xs.first() == Some(&1) && xs.max() != Some(7) && xs.last() != None); }
        (&[1, 2]) => Holds, (&[1, 7]) => Violated, (&[] as &[i32]) => Violated;
    found_structs(jobs: &[Job]) {
        let late = jobs.find(|j| j.end > 5);
        ensure(late.is_none() || late.unwrap().due.is_some());
    }
        (&[job(1, None)]) => Holds, (&[job(6, Some(1))]) => Holds, (&[job(6, None)]) => Violated;
    payloads_that_are_not_copy(sites: &[Site]) {
        ensure(sites.all(|s| s.crew.as_ref().is_none_or(|crew| crew.shifts.distinct() && crew.shifts.len() <= crew.size)));
    }
        (&[IDLE, site(2, &[1, 2])]) => Holds, (&[IDLE, site(2, &[1, 1])]) => Violated, (&[site(1, &[1, 2])]) => Violated;
    an_option_is_passed_to_a_call(xs: &[i32]) { ensure(is_early(xs.first().map(|x| x + 1))); }
        (&[3]) => Holds, (&[4]) => Violated, (&[] as &[i32]) => Violated;
    a_users_own_unwrap_keeps_its_guard(readings: &[Reading]) {
        ensure(clique(readings, Lt).all(|(a, b)| !(a.is_some() && b.is_some() && a.unwrap() == b.unwrap())));
    }
        (&[Reading(-1), Reading(-1), Reading(5)]) => Holds, (&[Reading(11), Reading(-1), Reading(12)]) => Violated;
    a_found_option_is_asked_itself(slots: &[Option<u8>]) { ensure(slots.first().is_some()); }
        (&[Some(1)]) => Holds, (&[None::<u8>]) => Violated, (&[] as &[Slot]) => Undefined;
    so_it_is_behind_an_alias(slots: &[Slot]) { ensure(slots.first().is_some() && slots.last().unwrap_or(3) == 3); }
        (&[Some(1), None]) => Holds, (&[None::<u8>]) => Violated;
    a_found_row_maps_its_members(rows: &[Vec<u8>]) { ensure(rows.first().map(|x| x + 1).sum() == 5); }
        (&[vec![1, 2]]) => Holds, (&[vec![4, 4]]) => Violated;
}

figures! {
    extreme_or_default(xs: &[i32]) { xs.max().unwrap_or(-1) + xs.min().unwrap_or_default() }
        (&[2, 5]) => 7, (&[] as &[i32]) => -1;
    adapters_of_an_attribute(jobs: &[Job]) { jobs.sum(|j| j.due.filter(|d| *d > 0).map(|d| d - j.end).unwrap_or(100)) }
        (&[job(1, Some(4)), job(1, Some(0)), job(1, None)]) => 203;
    adapters_of_a_found_struct(jobs: &[Job]) { jobs.last().map(|j| j.end).unwrap_or(7) + jobs.first().and_then(|j| j.due).map_or(0, |d| 10 * d) }
        (&[job(1, Some(4)), job(2, None)]) => 42, (&[job(1, None)]) => 1, (&[] as &[Job]) => 7;
    results_of_methods(jobs: &[Job]) { jobs.sum(|j| j.slack().map(|s| s * 2).unwrap_or(100) + j.end.checked_mul(j.end).map_or(1000, |_| 0)) }
        (&[job(1, Some(4)), job(1 << 20, None)]) => 1106;
    results_of_functions(xs: &[i32]) { xs.sum(|x| if let Some(h) = half(x) { h } else { half(x + 1).unwrap() * half(x - 3).unwrap_or(7) }) }
        (&[8, 7]) => 12;
    unwrap_of_a_result(jobs: &[Job]) { jobs.sum(|j| j.slack().unwrap()) } (&[job(1, Some(4))]) => 3, (&[job(1, None)]) => Undefined;
    two_options(a: Option<u8>, b: Option<u8>) { a.zip(b).map(|(a, b)| a * b).or(a).or_else(|| b).unwrap_or(0) }
        (Some(200), Some(2)) => 400, (Some(3), None) => 3, (None, Some(4)) => 4, (None, None) => 0;
    conditions_as_options(xs: &[i32]) { xs.sum(|x| (x != 0).then(|| 12 / x).unwrap_or(0)) }
        (&[0, 4, 6]) => 5;
    options_as_keys(xs: &[i32]) { xs.count_distinct(|x| (x >= 0).then_some(x)) }
        (&[-1, -2, 0, 3, 3]) => 3;
}

#[test]
fn an_unwrap_under_its_test_keeps_the_plan() {
    #[constraint(at_most = "n log n")]
    fn by_pairs(jobs: &[Job]) {
        for (a, b) in clique(jobs, Lt) {
            ensure(!(a.due.is_some() && b.due.is_some() && a.due.unwrap() == b.due.unwrap()));
        }
    }
    #[constraint(at_most = "n log n")]
    fn by_filter(jobs: &[Job]) {
        for a in jobs.filter(|j| j.due.is_some()) {
            ensure(jobs.count(|b| b.due.is_some() && b.due.unwrap() == a.due.unwrap()) == 1);
        }
    }
    for (last, is_free) in [(None, true), (Some(1), true), (Some(0), false)] {
        let jobs = [job(0, None), job(0, Some(0)), job(0, last)];
        assert_eq!([by_pairs(&jobs), by_filter(&jobs)], [is_free; 2]);
        // The first release needed no scratch for it.
        assert_eq!(by_filter::holds(&jobs, &mut arcwright::Scratch::fixed(&mut [])), Ok(is_free));
    }
}
