//! The least and the greatest of some variables.

use crate::IndexedVar;
use arcwright::{Int, constraint};

/// `min` is the smallest value of `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(minimum(2, &[3, 2, 7, 2, 6]));
/// assert!(!minimum(3, &[3, 2, 7, 2, 6]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, minimum, maxint, automaton, automaton without counters, \
        centered cyclic(1) constraint network(1)",
    see_also = "maximum",
    example = r#"{"min":2, "variables":[3,2,7,2,6]}"#
)]
pub fn minimum<T: Int>(#[out] min: T, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(direct)]
    {
        ensure(variables.min() == min);
    }
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a < b);
        ensure(ranked.order(0, T::MAX, |v| v) == min);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [Found])]
        for v in variables {
            match (state, v.cmp(min)) {
                (_, Equal) => Found,
                (_, Greater) => state,
            }
        }
    }
}

/// `max` is the greatest value of `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(maximum(7, &[3, 2, 7, 2, 6]));
/// assert!(!maximum(6, &[3, 2, 7, 2, 6]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, maximum, automaton, automaton without counters, centered \
        cyclic(1) constraint network(1)",
    see_also = "minimum",
    example = r#"{"max":7, "variables":[3,2,7,2,6]}"#
)]
pub fn maximum<T: Int>(#[out] max: T, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(direct)]
    {
        ensure(variables.max() == max);
    }
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a > b);
        ensure(ranked.order(0, T::MIN, |v| v) == max);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [Found])]
        for v in variables {
            match (state, v.cmp(max)) {
                (_, Equal) => Found,
                (_, Less) => state,
            }
        }
    }
}

/// `min` is the smallest value of `variables` other than 0, or `T::MAX` if they are all 0.
///
/// The report's example and automaton have 1,000,000 for `T::MAX`. The 2014 edition takes the
/// default as a third argument.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(minimum_except_0(2, &[3, 0, 7, 2]));
/// assert!(!minimum_except_0(0, &[3, 0, 7, 2]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, joker value, minimum, maxint, automaton, automaton without \
        counters, centered cyclic(1) constraint network(1)",
    see_also = "minimum, min_nvalue",
    example = r#"{"min":3, "variables":[3,7,6,7,4,7]}"#
)]
pub fn minimum_except_0<T: Int>(#[out] min: T, #[varies] variables: &[T]) {
    require(variables.len() > 0 && variables.all(|v| v >= 0));
    #[form(direct)]
    {
        ensure(
            variables.filter(|v| v != 0).min_or(T::MAX) == min,
            "the least value other than 0 is {measured}, but min is {required}",
        );
    }
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a != 0 && b != 0 && (a.key() == b.key() || a < b));
        ensure(ranked.order(0, T::MAX, |v| v) == min);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [Seeking, Found])]
        for v in variables {
            match (state, v == 0, v.cmp(min)) {
                (_, true, _) | (_, false, Greater) => state,
                (_, false, Equal) => Found,
            }
        }
        ensure(state == Found || min == T::MAX);
    }
}

/// `min` is the value of a variable whose residue modulo `m` is the smallest.
///
/// Residues are never negative. Where variables tie, the value of any of them holds.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(minimum_modulo(9, &[9, 1, 7, 6, 5], 3));
/// assert!(!minimum_modulo(0, &[9, 1, 7, 6, 5], 3));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, modulo, maxint, minimum",
    example = r#"{"min":6, "variables":[9,1,7,6,5], "m":3}"#
)]
pub fn minimum_modulo<T: Int>(#[out] min: T, #[varies] variables: &[T], m: i64) {
    require(variables.len() > 0 && m > 0);
    let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a.rem_euclid(m) < b.rem_euclid(m));
    ensure(
        ranked.order(0, T::MAX, |v| v) == min,
        "min is {min}, but must be a variable with the least residue, which is {}{.}",
        variables.min(|v| v.rem_euclid(m)),
    );
}

/// `max` is the value of a variable whose residue modulo `m` is the greatest.
///
/// Residues are never negative. Where variables tie, the value of any of them holds.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(maximum_modulo(5, &[9, 1, 7, 6, 5], 3));
/// assert!(!maximum_modulo(2, &[9, 1, 7, 6, 5], 3));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, modulo, maximum",
    see_also = "maximum, minimum_modulo",
    example = r#"{"max":5, "variables":[9,1,7,6,5], "m":3}"#
)]
pub fn maximum_modulo<T: Int>(#[out] max: T, #[varies] variables: &[T], m: i64) {
    require(variables.len() > 0 && m > 0);
    let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a.rem_euclid(m) > b.rem_euclid(m));
    ensure(
        ranked.order(0, T::MIN, |v| v) == max,
        "max is {max}, but must be a variable with the greatest residue, which is {}{.}",
        variables.max(|v| v.rem_euclid(m)),
    );
}

/// `min` is the value of rank `rank` among the distinct values of `variables`, the smallest having
/// rank 0.
///
/// If there are too few distinct values, `min` is `T::MAX`. The 2014 checker then accepts nothing.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(min_n(3, 1, &[3, 1, 7, 1, 6, 7]));
/// assert!(!min_n(1, 1, &[3, 1, 7, 1, 6, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, rank, minimum, maxint, automaton, automaton with array of \
        counters",
    see_also = "minimum, max_n, ith_pos_different_from_0",
    example = r#"{"min":3, "rank":1, "variables":[3,1,7,1,6]}"#
)]
pub fn min_n<T: Int>(#[out] min: T, rank: i64, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    require(rank >= 0 && rank < variables.len());
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a < b);
        ensure(
            ranked.order(rank, T::MAX, |v| v) == min,
            "the value of rank {rank} is {measured}, but min is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut seen = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for v in variables {
            match state {
                Counting => {
                    seen[v] += 1;
                    Counting
                }
            }
        }
        ensure(seen.skip(rank).min_or(T::MAX, |count| count.key()) == min);
    }
}

/// `max` is the value of rank `rank` among the distinct values of `variables`, the greatest having
/// rank 0.
///
/// If there are too few distinct values, `max` is `T::MIN`. The 2014 checker then accepts nothing.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(max_n(6, 1, &[3, 1, 7, 1, 6, 7]));
/// assert!(!max_n(7, 1, &[3, 1, 7, 1, 6, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, rank, maximum",
    see_also = "maximum, min_n",
    example = r#"{"max":6, "rank":1, "variables":[3,1,7,1,6]}"#
)]
pub fn max_n<T: Int>(#[out] max: T, rank: i64, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    require(rank >= 0 && rank < variables.len());
    let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a > b);
    ensure(
        ranked.order(rank, T::MIN, |v| v) == max,
        "the value of rank {rank} is {measured}, but max is {required}",
    );
}

/// `min_index` is the `index` of an item whose `var` is the smallest.
///
/// Where items tie, the `index` of any of them holds. The report's automaton gives a position
/// instead, and is replaced.
///
/// ```
/// # use arcwright_catalog::*;
/// let variables = [(2, 3), (3, 2), (1, 7)].map(|(index, var)| IndexedVar { index, var });
/// assert!(min_index(3, &variables));
/// assert!(!min_index(1, &variables));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, minimum, automaton, automaton with counters, alpha-acyclic \
        constraint network(4)",
    see_also = "max_index",
    example = r#"{"min_index":2, "variables":[{"index":1, "var":3}, {"index":2, "var":2},
        {"index":3, "var":7}, {"index":4, "var":2}, {"index":5, "var":6}]}"#
)]
pub fn min_index<T: Int>(#[out] min_index: i64, #[varies] variables: &[IndexedVar<T>]) {
    require(variables.len() > 0);
    require(min_index >= 0 && min_index <= variables.len());
    require(variables.all(|v| v.index >= 1 && v.index <= variables.len()));
    require(variables.distinct(|v| v.index));
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a.var < b.var);
        ensure(
            ranked.order(0, 0, |v| v.index) == min_index,
            "min_index is {min_index}, but must be the index of an item with the least var, which is {}{.}",
            variables.min(|v| v.var),
        );
    }
    #[form(automaton)]
    {
        let mut smallest = T::MAX;
        let mut chosen = 0;
        #[automaton(start = Seeking, accept = [Found])]
        for v in variables {
            match (state, v.index == min_index) {
                (Seeking, true) => {
                    chosen = v.var;
                    Found
                }
                (_, false) => {
                    smallest = min(smallest, v.var);
                    state
                }
            }
        }
        ensure(chosen <= smallest);
    }
}

/// `max_index` is the `index` of an item whose `var` is the greatest.
///
/// Where items tie, the `index` of any of them holds. The report's automaton is incomplete, and
/// is rebuilt.
///
/// ```
/// # use arcwright_catalog::*;
/// let variables = [(2, 3), (3, 2), (1, 7)].map(|(index, var)| IndexedVar { index, var });
/// assert!(max_index(1, &variables));
/// assert!(!max_index(3, &variables));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, maximum, automaton, automaton with counters, alpha-acyclic \
        constraint network(4)",
    see_also = "min_index",
    example = r#"{"max_index":3, "variables":[{"index":1, "var":3}, {"index":2, "var":2},
        {"index":3, "var":7}, {"index":4, "var":2}, {"index":5, "var":6}]}"#
)]
pub fn max_index<T: Int>(#[out] max_index: i64, #[varies] variables: &[IndexedVar<T>]) {
    require(variables.len() > 0);
    require(max_index >= 0 && max_index <= variables.len());
    require(variables.all(|v| v.index >= 1 && v.index <= variables.len()));
    require(variables.distinct(|v| v.index));
    #[form(graph)]
    {
        let ranked = clique(variables).arcs(|a, b| a.key() == b.key() || a.var > b.var);
        ensure(
            ranked.order(0, 0, |v| v.index) == max_index,
            "max_index is {max_index}, but must be the index of an item with the greatest var, which is {}{.}",
            variables.max(|v| v.var),
        );
    }
    #[form(automaton)]
    {
        let mut greatest = T::MIN;
        let mut chosen = 0;
        #[automaton(start = Seeking, accept = [Found])]
        for v in variables {
            match (state, v.index == max_index) {
                (Seeking, true) => {
                    chosen = v.var;
                    Found
                }
                (_, false) => {
                    greatest = max(greatest, v.var);
                    state
                }
            }
        }
        ensure(chosen >= greatest);
    }
}
