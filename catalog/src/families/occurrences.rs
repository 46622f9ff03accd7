//! How often each value occurs.

use arcwright::{Int, constraint};

use crate::{Occurrence, OccurrenceRange};

/// Each `val` of `values` occurs `noccurrence` times in `variables`. Values that are not listed are free.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [Occurrence { val: 4, noccurrence: 2 }, Occurrence { val: 5, noccurrence: 0 }];
/// assert!(global_cardinality(&[4, 9, 4], &values));
/// assert!(!global_cardinality(&[4, 5, 4], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "distribute, distribution, gcc, card_var_gcc, egcc",
    keywords = "assignment, automaton, automaton with array of counters, duplicated variables, flow, Hall \
        interval, magic series, value constraint, bound-consistency",
    see_also = "among, count, nvalue, max_nvalue, min_nvalue, global_cardinality_with_costs, \
        symmetric_gcc, symmetric_cardinality, colored_matrix, same_and_global_cardinality",
    example = r#"{"variables": [3, 3, 8, 6], "values": [{"val": 3, "noccurrence": 2}, {"val": 5,
        "noccurrence": 0}, {"val": 6, "noccurrence": 1}]}"#
)]
pub fn global_cardinality<T: Int>(#[varies] variables: &[T], values: &[Occurrence<T>]) {
    require(values.distinct(|listed| listed.val));
    require(values.all(|listed| 0 <= listed.noccurrence && listed.noccurrence <= variables.len()));
    #[form(graph)]
    {
        for listed in values {
            ensure(each(variables).arcs(|v| v == listed.val).nvertex() == listed.noccurrence);
        }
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
        ensure(values.all(|listed| uses[listed.val] == listed.noccurrence));
    }
}

/// Each `val` of `values` occurs between `omin` and `omax` times in `variables`. Values that are not
/// listed are free.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [OccurrenceRange { val: 4, omin: 1, omax: 2 }];
/// assert!(global_cardinality_low_up(&[4, 9, 4], &values));
/// assert!(!global_cardinality_low_up(&[4, 4, 4], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, flow, value constraint",
    see_also = "global_cardinality, sliding_distribution",
    example = r#"{"variables": [3, 3, 8, 6], "values": [{"val": 3, "omin": 2, "omax": 3}, {"val": 5,
        "omin": 0, "omax": 1}, {"val": 6, "omin": 1, "omax": 2}]}"#
)]
pub fn global_cardinality_low_up<T: Int>(#[varies] variables: &[T], values: &[OccurrenceRange<T>]) {
    require(!values.is_empty());
    require(values.distinct(|listed| listed.val));
    require(values.all(|listed| 0 <= listed.omin && listed.omin <= listed.omax));
    require(values.all(|listed| listed.omax <= variables.len()));
    for listed in values {
        let uses = each(variables).arcs(|v| v == listed.val).nvertex();
        ensure(listed.omin <= uses && uses <= listed.omax);
    }
}

/// `atleast` is the number of times that the rarest of `values` occurs in `variables`.
///
/// It is that number, not a bound on it. With no values it is the number of variables.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(cardinality_atleast(1, &[4, 9, 4, 6], &[4, 6]));
/// assert!(!cardinality_atleast(1, &[4, 9, 4, 4], &[4, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, assignment, at least, automaton, automaton with array of counters, bipartite, \
        no_loop, value constraint",
    see_also = "global_cardinality",
    example = r#"{"atleast": 1, "variables": [3, 3, 8], "values": [3, 8]}"#
)]
pub fn cardinality_atleast<T: Int>(#[out] atleast: i64, #[varies] variables: &[T], values: &[T]) {
    require(atleast >= 0 && atleast <= variables.len());
    require(values.distinct());
    #[form(restated)]
    {
        ensure(
            values.min_or(variables.len(), |listed| variables.count(|v| v == listed)) == atleast,
            "the rarest of values is taken by {measured} of variables, but atleast is {required}",
        );
    }
    #[form(graph)]
    {
        let unequal = product(variables, values).arcs(|v, listed| v != listed);
        ensure(unequal.max_id() == variables.len() - atleast);
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, values.contains(value)) {
                (Counting, true) => {
                    uses[value] += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(values.min_or(variables.len(), |listed| uses[listed]) == atleast);
    }
}

/// `atmost` is the number of times that the most frequent of `values` occurs in `variables`.
///
/// It is that number, not a bound on it. With no values it is 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(cardinality_atmost(2, &[4, 9, 9, 9, 4, 6], &[4, 6]));
/// assert!(!cardinality_atmost(3, &[4, 9, 9, 9, 4, 6], &[4, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, assignment, at most, automaton, automaton with array of counters, bipartite, \
        no_loop, value constraint",
    see_also = "global_cardinality",
    example = r#"{"atmost": 2, "variables": [2, 1, 7, 1, 2], "values": [5, 7, 2, 9]}"#
)]
pub fn cardinality_atmost<T: Int>(#[out] atmost: i64, #[varies] variables: &[T], values: &[T]) {
    require(atmost >= 0 && atmost <= variables.len());
    require(values.distinct());
    #[form(graph)]
    {
        ensure(
            product(variables, values).arcs(|v, listed| v == listed).max_id() == atmost,
            "the most frequent of values is taken by {measured} of variables, but atmost is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, values.contains(value)) {
                (Counting, true) => {
                    uses[value] += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(uses.max_or(0) == atmost);
    }
}

/// `atmost` is the largest number of `variables` that lie in one class of `partitions`.
///
/// It is that number, not a bound on it. A class may be empty; the 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(cardinality_atmost_partition(2, &[1, 2, 5, 4, 4, 4], &partitions));
/// assert!(!cardinality_atmost_partition(3, &[1, 2, 5, 4, 4, 4], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, at most, bipartite, no_loop, partition, value constraint",
    see_also = "global_cardinality",
    example = r#"{"atmost": 2, "variables": [2, 3, 7, 1, 6, 0], "partitions": [[1, 3], [4], [2, 6]]}"#
)]
pub fn cardinality_atmost_partition<T: Int>(
    #[out] atmost: i64,
    #[varies] variables: &[T],
    partitions: &[&[T]],
) {
    require(atmost >= 0 && atmost <= variables.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let member = product(variables, partitions).arcs(|v, class| partitions.class_of(v) == class.key());
    ensure(
        member.max_id() == atmost,
        "the fullest class holds {measured} of variables, but atmost is {required}",
    );
}
