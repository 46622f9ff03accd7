//! How evenly the values in use are spread.

use arcwright::{Int, constraint};

/// `max` is the number of times that the most frequent value occurs in `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(max_nvalue(3, &[5, 2, 5, 2, 5]));
/// assert!(!max_nvalue(2, &[5, 2, 5, 2, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, equivalence, maximum, maximum \
        number of occurrences, value constraint",
    see_also = "nvalue, min_nvalue",
    example = r#"{"max": 3, "variables": [9, 1, 7, 1, 1, 6, 7, 7, 4, 9]}"#
)]
pub fn max_nvalue<T: Int>(#[out] max: i64, #[varies] variables: &[T]) {
    require(max >= 1 && max <= variables.len());
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| a == b).max_nscc() == max,
            "the most frequent value is taken by {measured} of variables, but max is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[value] += 1;
                    Counting
                }
            }
        }
        ensure(uses.max_or(0) == max);
    }
}

/// `min` is the number of times that the rarest value occurs in `variables`, among those that occur.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(min_nvalue(2, &[5, 2, 5, 2, 5]));
/// assert!(!min_nvalue(3, &[5, 2, 5, 2, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, equivalence, minimum, minimum \
        number of occurrences, value constraint",
    see_also = "nvalue, max_nvalue",
    example = r#"{"min": 2, "variables": [9, 1, 7, 1, 1, 7, 7, 7, 7, 9]}"#
)]
pub fn min_nvalue<T: Int>(#[out] min: i64, #[varies] variables: &[T]) {
    require(min >= 1 && min <= variables.len());
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| a == b).min_nscc() == min,
            "the rarest value is taken by {measured} of variables, but min is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[value] += 1;
                    Counting
                }
            }
        }
        ensure(uses.min_or(0) == min);
    }
}

/// `balance` is how many more times the most frequent value occurs in `variables` than the rarest.
///
/// Only values that occur are compared, so it is 0 when there are fewer than two.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(balance(2, &[8, 8, 2, 8]));
/// assert!(!balance(3, &[8, 8, 2, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, balanced assignment, equivalence, \
        value constraint",
    see_also = "balance_interval, balance_modulo, balance_partition, tree_range",
    example = r#"{"balance": 2, "variables": [3, 1, 7, 1, 1]}"#
)]
pub fn balance<T: Int>(#[out] balance: i64, #[varies] variables: &[T]) {
    require(balance >= 0 && balance <= variables.len());
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| a == b).range_nscc() == balance,
            "the most frequent value leads the rarest by {measured}, but balance is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[value] += 1;
                    Counting
                }
            }
        }
        ensure(uses.range() == balance);
    }
}

/// `balance` is how many more of `variables` lie in the fullest interval than in the emptiest one in use,
/// where the integers are cut at each multiple of `size_interval`.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(balance_interval(2, &[10, 14, 19, 35], 10));
/// assert!(!balance_interval(2, &[10, 14, 20, 35], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, balanced assignment, equivalence, \
        interval, value constraint",
    see_also = "balance",
    example = r#"{"balance": 3, "variables": [6, 4, 3, 3, 4], "size_interval": 3}"#
)]
pub fn balance_interval<T: Int>(#[out] balance: i64, #[varies] variables: &[T], size_interval: i64) {
    require(balance >= 0 && balance <= variables.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| interval(a) == interval(b)).range_nscc() == balance,
            "the fullest interval leads the emptiest by {measured}, but balance is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[interval(value)] += 1;
                    Counting
                }
            }
        }
        ensure(uses.range() == balance);
    }
}

/// `balance` is how many more of `variables` have the most frequent residue modulo `m` than the rarest
/// one in use.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(balance_modulo(2, &[3, 7, -1, 4], 4));
/// assert!(!balance_modulo(2, &[3, 7, 1, 4], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, balanced assignment, equivalence, \
        modulo, value constraint",
    see_also = "balance",
    example = r#"{"balance": 2, "variables": [6, 1, 7, 1, 5], "m": 3}"#
)]
pub fn balance_modulo<T: Int>(#[out] balance: i64, #[varies] variables: &[T], m: i64) {
    require(balance >= 0 && balance <= variables.len());
    require(m > 0);
    let residue = |v| v.rem_euclid(m);
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| residue(a) == residue(b)).range_nscc() == balance,
            "the most frequent residue leads the rarest by {measured}, but balance is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[residue(value)] += 1;
                    Counting
                }
            }
        }
        ensure(uses.range() == balance);
    }
}

/// `balance` is how many more of `variables` lie in the fullest class of `partitions` than in the
/// emptiest one in use.
///
/// A value that is in no class is ignored. A class may be empty; the 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(balance_partition(2, &[1, 2, 1, 7], &partitions));
/// assert!(!balance_partition(2, &[1, 2, 1, 4], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, balanced assignment, equivalence, partition, value constraint",
    see_also = "balance",
    example = r#"{"balance": 1, "variables": [6, 2, 6, 4, 4], "partitions": [[1, 3], [4], [2, 6]]}"#
)]
pub fn balance_partition<T: Int>(#[out] balance: i64, #[varies] variables: &[T], partitions: &[&[T]]) {
    require(balance >= 0 && balance <= variables.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    let together = clique(variables).arcs(|a, b| class(a) != 0 && class(a) == class(b));
    ensure(
        together.range_nscc() == balance,
        "the fullest class leads the emptiest by {measured}, but balance is {required}",
    );
}
