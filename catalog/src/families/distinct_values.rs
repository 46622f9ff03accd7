//! How many different values, classes or runs of values are in use.

use arcwright::{Cmp, Int, constraint};

use crate::Pair;

/// `nval` is the number of distinct values in `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nvalue(2, &[7, 1, 7]));
/// assert!(!nvalue(3, &[7, 1, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "cardinality_on_attributes_values",
    keywords = "automaton, automaton with array of counters, counting constraint, domination, equivalence, \
        number of distinct equivalence classes, number of distinct values, strongly connected \
        component, value partitioning constraint",
    see_also = "alldifferent, not_all_equal, nvalues, nvalues_except_0, npair, nvalue_on_intersection, \
        among_diff_0",
    example = r#"{"nval": 4, "variables": [3, 1, 7, 1, 6]}"#
)]
pub fn nvalue<T: Int>(#[out] nval: i64, #[varies] variables: &[T]) {
    require(nval >= min(1, variables.len()) && nval <= variables.len());
    #[form(graph)]
    {
        ensure(clique(variables).arcs(|a, b| a == b).nscc() == nval);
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
        ensure(uses.len() == nval);
    }
}

/// The number of distinct values in `variables` compares with `limit` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nvalues(&[7, 1, 7], Cmp::Le, 2));
/// assert!(!nvalues(&[7, 1, 7], Cmp::Gt, 2));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, equivalence, number of distinct equivalence classes, number of \
        distinct values, strongly connected component, value partitioning constraint",
    see_also = "nvalues_except_0, nvalue",
    example = r#"{"variables": [4, 5, 5, 4, 1, 5], "relop": "=", "limit": 3}"#
)]
pub fn nvalues<T: Int>(#[varies] variables: &[T], relop: Cmp, limit: i64) {
    ensure(relop.holds(clique(variables).arcs(|a, b| a == b).nscc(), limit));
}

/// The number of distinct values other than 0 in `variables` compares with `limit` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nvalues_except_0(&[7, 0, 1, 7], Cmp::Eq, 2));
/// assert!(!nvalues_except_0(&[7, 0, 1, 7], Cmp::Ge, 3));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, joker value, number of distinct values, strongly connected component, \
        value partitioning constraint",
    see_also = "nvalues, nvalue, assign_and_nvalues",
    example = r#"{"variables": [4, 5, 5, 4, 0, 1], "relop": "=", "limit": 3}"#
)]
pub fn nvalues_except_0<T: Int>(#[varies] variables: &[T], relop: Cmp, limit: i64) {
    ensure(relop.holds(clique(variables).arcs(|a, b| a != 0 && a == b).nscc(), limit));
}

/// `nval` is the number of distinct values that occur in both collections.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nvalue_on_intersection(1, &[3, 3, 8], &[3, 5, 3]));
/// assert!(!nvalue_on_intersection(2, &[3, 3, 8], &[3, 5, 3]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, constraint on the intersection, counting constraint, number of \
        distinct values",
    see_also = "nvalue, common, alldifferent_on_intersection, same_intersection",
    example = r#"{"nval": 2, "variables1": [1, 9, 1, 5], "variables2": [2, 1, 9, 9, 6, 9]}"#
)]
pub fn nvalue_on_intersection<T: Int>(
    #[out] nval: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
) {
    require(nval >= 0 && nval <= variables1.len() && nval <= variables2.len());
    ensure(
        product(variables1, variables2).arcs(|a, b| a == b).ncc() == nval,
        "the number of values in both collections is {measured}, but nval is {required}",
    );
}

/// `nval` is the number of intervals that `variables` use, where the integers are cut at each multiple of
/// `size_interval`.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(ninterval(2, &[10, 19, 35], 10));
/// assert!(!ninterval(2, &[10, 20, 35], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, equivalence, interval, number of distinct equivalence classes, \
        strongly connected component, value partitioning constraint",
    see_also = "nvalue, nclass, nequivalence, npair",
    example = r#"{"nval": 2, "variables": [3, 1, 9, 1, 9], "size_interval": 4}"#
)]
pub fn ninterval<T: Int>(#[out] nval: i64, #[varies] variables: &[T], size_interval: i64) {
    require(nval >= min(1, variables.len()) && nval <= variables.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    ensure(
        clique(variables).arcs(|a, b| interval(a) == interval(b)).nscc() == nval,
        "the number of intervals in use is {measured}, but nval is {required}",
    );
}

/// `nequiv` is the number of distinct residues of `variables` modulo `m`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nequivalence(2, 4, &[3, -1, 8]));
/// assert!(!nequivalence(2, 4, &[3, 1, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, equivalence, number of distinct equivalence classes, strongly \
        connected component, value partitioning constraint",
    see_also = "nvalue, nclass, ninterval, npair",
    example = r#"{"nequiv": 2, "m": 3, "variables": [3, 2, 5, 6, 15, 3, 3]}"#
)]
pub fn nequivalence<T: Int>(#[out] nequiv: i64, m: i64, #[varies] variables: &[T]) {
    require(m > 0);
    require(nequiv >= min(1, variables.len()) && nequiv <= min(m, variables.len()));
    let residue = |v| v.rem_euclid(m);
    ensure(
        clique(variables).arcs(|a, b| residue(a) == residue(b)).nscc() == nequiv,
        "the number of distinct residues is {measured}, but nequiv is {required}",
    );
}

/// `nclass` is the number of classes of `partitions` that hold one of `variables` or more.
///
/// A class may be empty; the 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(nclass(2, &[1, 2, 7], &partitions));
/// assert!(!nclass(2, &[1, 2, 4], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, equivalence, number of distinct equivalence classes, partition, \
        strongly connected component, value partitioning constraint",
    see_also = "nvalue, nequivalence, ninterval, npair, in_same_partition",
    example = r#"{"nclass": 2, "variables": [3, 2, 7, 2, 6], "partitions": [[1, 3], [4], [2, 6]]}"#
)]
pub fn nclass<T: Int>(#[out] nclass: i64, #[varies] variables: &[T], partitions: &[&[T]]) {
    require(nclass >= 0 && nclass <= min(variables.len(), partitions.len()));
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    ensure(
        clique(variables).arcs(|a, b| class(a) != 0 && class(a) == class(b)).nscc() == nclass,
        "the number of classes in use is {measured}, but nclass is {required}",
    );
}

/// `nval` is the number of distinct items in `pairs`.
///
/// ```
/// # use arcwright_catalog::*;
/// let pairs = [Pair { x: 1, y: 2 }, Pair { x: 2, y: 1 }, Pair { x: 1, y: 2 }];
/// assert!(npair(2, &pairs));
/// assert!(!npair(3, &pairs));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "counting constraint, equivalence, number of distinct equivalence classes, pair, strongly \
        connected component, value partitioning constraint",
    see_also = "nvalue, nclass, nequivalence, ninterval",
    example = r#"{"nval": 2, "pairs": [{"x": 3, "y": 1}, {"x": 1, "y": 5}, {"x": 3, "y": 1}, {"x": 3,
        "y": 1}, {"x": 1, "y": 5}]}"#
)]
pub fn npair<T: Int>(#[out] nval: i64, #[varies] pairs: &[Pair<T>]) {
    require(nval >= min(1, pairs.len()) && nval <= pairs.len());
    ensure(
        clique(pairs).arcs(|a, b| a.x == b.x && a.y == b.y).nscc() == nval,
        "the number of distinct pairs is {measured}, but nval is {required}",
    );
}

/// The values of `variables` form `n` maximal runs of consecutive integers.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(nset_of_consecutive_values(2, &[4, 9, 3, 4, 5]));
/// assert!(!nset_of_consecutive_values(2, &[4, 9, 3, 4, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "consecutive values, strongly connected component, value constraint",
    see_also = "min_size_set_of_consecutive_var",
    example = r#"{"n": 2, "variables": [3, 1, 7, 1, 1, 2, 8]}"#
)]
pub fn nset_of_consecutive_values<T: Int>(#[out] n: i64, #[varies] variables: &[T]) {
    require(n >= 1 && n <= variables.len());
    #[form(main)]
    {
        ensure(
            clique(variables).arcs(|a, b| abs(a - b) <= 1).nscc() == n,
            "the number of runs of consecutive values is {measured}, but n is {required}",
        );
    }
    #[form(least_values, track)]
    {
        ensure(variables.group_by(|v| v).count(|(value, _)| !variables.contains(value - 1)) == n);
    }
}

/// `max` is the largest number of `variables` whose values form one maximal run of consecutive integers.
///
/// Variables are counted, so a repeated value counts each time.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(max_size_set_of_consecutive_var(4, &[4, 9, 3, 4, 5]));
/// assert!(!max_size_set_of_consecutive_var(3, &[4, 9, 3, 4, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "consecutive values, maximum, value constraint",
    see_also = "nset_of_consecutive_values",
    example = r#"{"max": 6, "variables": [3, 1, 3, 7, 4, 1, 2, 8, 7, 6]}"#
)]
pub fn max_size_set_of_consecutive_var<T: Int>(#[out] max: i64, #[varies] variables: &[T]) {
    require(max >= 1 && max <= variables.len());
    ensure(
        clique(variables).arcs(|a, b| abs(a - b) <= 1).max_nscc() == max,
        "the largest run of consecutive values has {measured} of variables, but max is {required}",
    );
}

/// `min` is the smallest number of `variables` whose values form one maximal run of consecutive integers.
///
/// Variables are counted, so a repeated value counts each time.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(min_size_set_of_consecutive_var(2, &[4, 9, 3, 9, 5]));
/// assert!(!min_size_set_of_consecutive_var(1, &[4, 9, 3, 9, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "consecutive values, minimum, value constraint, assignment",
    see_also = "nset_of_consecutive_values",
    example = r#"{"min": 4, "variables": [3, 1, 3, 7, 4, 1, 2, 8, 7, 6]}"#
)]
pub fn min_size_set_of_consecutive_var<T: Int>(#[out] min: i64, #[varies] variables: &[T]) {
    require(min >= 1 && min <= variables.len());
    ensure(
        clique(variables).arcs(|a, b| abs(a - b) <= 1).min_nscc() == min,
        "the smallest run of consecutive values has {measured} of variables, but min is {required}",
    );
}
