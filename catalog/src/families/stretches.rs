//! Stretches of equal values, and sequences that repeat themselves.

use crate::Stretch;
use arcwright::{Cmp, Int, constraint};

/// Each maximal run of a value that `values` lists has between `lmin` and `lmax` variables.
///
/// A value that no variable takes is free even if its `lmax` is negative, which the report's graph
/// rejects. The 2014 edition also confines `lmin` to `0..=variables.len()`.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [Stretch { val: 6, lmin: 2, lmax: 3 }];
/// assert!(stretch_path(&[6, 6, 3, 6, 6, 6], &values));
/// assert!(!stretch_path(&[6, 6, 3, 6], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, sliding sequence constraint",
    see_also = "stretch_circuit, sliding_distribution, group, pattern",
    example = r#"{"variables":[6,6,3,1,1,1,6,6], "values":[{"val":1, "lmin":2, "lmax":4},
        {"val":2, "lmin":2, "lmax":3}, {"val":3, "lmin":1, "lmax":6}, {"val":6,
        "lmin":2, "lmax":2}]}"#
)]
pub fn stretch_path<T: Int>(#[varies] variables: &[T], values: &[Stretch<T>]) {
    require(variables.len() > 0);
    require(values.len() > 0 && values.distinct(|s| s.val));
    require(values.all(|s| s.lmin <= s.lmax));
    let neighbours = path(variables) + loops(variables);
    #[form(graph)]
    {
        for s in values {
            let runs = neighbours.arcs(|a, b| a == s.val && b == s.val);
            ensure(!(1..=s.lmin - 1).contains(runs.min_ncc()));
            ensure(runs.max_ncc() <= max(0, s.lmax));
        }
    }
    #[form(by_runs, penalty)]
    {
        for run in neighbours.arcs(|a, b| a == b).cc() {
            let bounds = values.filter(|s| s.val == run.first());
            ensure(bounds.all(|s| s.lmin <= run.len() && run.len() <= s.lmax));
        }
    }
}

/// As [`stretch_path()`], where the first variable follows the last.
///
/// Variables that are all equal make one run. The 2014 edition also wants the sum of `lmin` to be
/// at most `variables.len()`.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [Stretch { val: 6, lmin: 2, lmax: 3 }];
/// assert!(stretch_circuit(&[6, 6, 3, 6], &values));
/// assert!(!stretch_circuit(&[6, 6, 3, 6, 6], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, sliding sequence constraint, cyclic",
    see_also = "stretch_path, sliding_distribution, group, pattern",
    example = r#"{"variables":[6,6,3,1,1,1,6,6], "values":[{"val":1, "lmin":2, "lmax":4},
        {"val":2, "lmin":2, "lmax":3}, {"val":3, "lmin":1, "lmax":6}, {"val":6,
        "lmin":2, "lmax":4}]}"#
)]
pub fn stretch_circuit<T: Int>(#[varies] variables: &[T], values: &[Stretch<T>]) {
    require(variables.len() > 0);
    require(values.len() > 0 && values.distinct(|s| s.val));
    require(values.all(|s| s.lmin <= s.lmax));
    let neighbours = circuit(variables) + loops(variables);
    #[form(graph)]
    {
        for s in values {
            let runs = neighbours.arcs(|a, b| a == s.val && b == s.val);
            ensure(!(1..=s.lmin - 1).contains(runs.min_ncc()));
            ensure(runs.max_ncc() <= max(0, s.lmax));
        }
    }
    #[form(by_runs, penalty)]
    {
        for run in neighbours.arcs(|a, b| a == b).cc() {
            let bounds = values.filter(|s| s.val == run.first());
            for s in bounds {
                let fits = s.lmin <= run.len() && run.len() <= s.lmax;
                ensure(
                    fits,
                    "the run of {} at variables[{}] has the length {measured}, but must have from {} to {}",
                    s.val,
                    run.first().key() - 1,
                    s.lmin,
                    s.lmax,
                );
            }
        }
    }
}

/// Once each run of equal variables is reduced to its value, any `k` consecutive values are one of
/// `patterns`, which all have length `k`.
///
/// Fewer than `k` runs always hold; the 2014 edition wants them to begin a pattern. With no pattern,
/// a case that the report leaves open, only the empty sequence holds.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(pattern(&[1, 1, 2, 2, 1], &[[1, 2], [2, 1]]));
/// assert!(!pattern(&[1, 1, 2, 3], &[[1, 2], [2, 1]]));
/// ```
#[constraint]
#[about(
    keywords = "predefined constraint, timetabling constraint, sliding sequence constraint",
    see_also = "stretch_path, sliding_distribution, group",
    example = r#"{"variables":[1,1,2,2,2,1,3,3], "patterns":[[1,2,1], [1,2,3], [2,1,3]]}"#
)]
pub fn pattern<T: Int>(#[varies] variables: &[T], patterns: &[&[T]]) {
    require(patterns.all(|p| p.len() > 0 && path(p).all(|(a, b)| a != b)));
    require(patterns.same_size());
    let stretches = variables.filter(|v| v.key() == 1 || v != variables.at(v.key() - 1));
    let k = patterns.max_or(1, |p| p.len());
    for window in path(stretches, k) {
        ensure(
            patterns.any(|p| p.equals(window)),
            "the stretches from variables[{}] on follow none of patterns{.}",
            window.first().key() - 1,
        );
    }
}

/// `period` is the least positive shift such that `a ctr b` holds for each variable `a` and the
/// variable `b` that many places after it.
///
/// A shift by the whole length compares nothing, so there always is one.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(period(3, &[1, 1, 4, 1, 1, 4, 1], Cmp::Eq));
/// assert!(!period(6, &[1, 1, 4, 1, 1, 4, 1], Cmp::Eq));
/// ```
#[constraint(at_most = "n^2")]
#[about(
    keywords = "predefined constraint, periodic, timetabling constraint, scheduling constraint, \
        sequence, border",
    see_also = "period_except_0",
    example = r#"{"period":3, "variables":[1,1,4,1,1,4,1,1], "ctr":"="}"#
)]
pub fn period<T: Int>(#[out] period: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(period >= 1 && period <= variables.len());
    let repeats = |shift| variables.zip(variables.skip(shift)).all(|(a, b)| ctr.holds(a, b));
    ensure(
        (1..=variables.len()).position(|shift| repeats(shift)) == period,
        "the least period is {measured}, but period is {required}",
    );
}

/// As [`period()`], where 0 compares successfully with anything.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(period_except_0(3, &[1, 1, 4, 1, 0, 4, 1], Cmp::Eq));
/// assert!(!period_except_0(3, &[1, 1, 4, 1, 2, 4, 1], Cmp::Eq));
/// ```
#[constraint(at_most = "n^2")]
#[about(
    keywords = "predefined constraint, periodic, timetabling constraint, scheduling constraint, \
        sequence, joker value",
    see_also = "period",
    example = r#"{"period":3, "variables":[1,1,4,1,1,0,1,1], "ctr":"="}"#
)]
pub fn period_except_0<T: Int>(#[out] period: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(period >= 1 && period <= variables.len());
    let agree = |a, b| a == 0 || b == 0 || ctr.holds(a, b);
    let repeats = |shift| variables.zip(variables.skip(shift)).all(|(a, b)| agree(a, b));
    ensure(
        (1..=variables.len()).position(|shift| repeats(shift)) == period,
        "the least period is {measured}, but period is {required}",
    );
}
