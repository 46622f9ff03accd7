//! One collection as a rearrangement of another.

use arcwright::{Int, constraint};

use crate::Occurrence;

/// `variables2` is a permutation of `variables1`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(same(&[3, 8, 3], &[8, 3, 3]));
/// assert!(!same(&[3, 8, 3], &[8, 3, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton with array of counters, channeling constraint, constraint between two \
        collections of variables, flow, multiset, permutation, equality between multisets, \
        bound-consistency",
    see_also = "correspondence",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [9, 1, 1, 1, 2, 5]}"#
)]
pub fn same<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    require(variables1.len() == variables2.len());
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| a == b);
        ensure(alike.nsource() == variables1.len(), "{culprits} does not occur in variables2");
        ensure(alike.nsink() == variables2.len(), "{culprits} does not occur in variables1");
        ensure(
            alike.cc().all(|group| group.nsource() == group.nsink()),
            "{culprits} are equal, but variables1 has {measured} of that value and variables2 {required}",
        );
    }
    #[form(automaton)]
    {
        let mut surplus = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for (value, step) in variables1.map(|v| (v, 1)).chain(variables2.map(|v| (v, -1))) {
            match state {
                Counting => {
                    surplus[value] += step;
                    Counting
                }
            }
        }
        ensure(surplus.all(|n| n == 0));
    }
    #[form(penalty)]
    {
        for (value, wanted) in variables2.group_by(|v| v) {
            ensure(
                wanted.len() <= variables1.count(|v| v == value),
                "{culprits} is {value}, and variables1 has too few of that value: {required} for {measured}",
            );
        }
    }
}

/// Each interval holds as many of `variables1` as of `variables2`, where the integers are cut at each
/// multiple of `size_interval`.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(same_interval(&[10, 19, 35], &[30, 14, 15], 10));
/// assert!(!same_interval(&[10, 19, 35], &[30, 14, 31], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, interval, permutation",
    see_also = "same",
    example = r#"{"variables1": [1, 7, 6, 0, 1, 7], "variables2": [8, 8, 8, 0, 1, 2], "size_interval": 3}"#
)]
pub fn same_interval<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], size_interval: i64) {
    require(variables1.len() == variables2.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    #[form(counted)]
    {
        for (own, wanted) in variables2.group_by(|v| interval(v)) {
            ensure(
                wanted.len() <= variables1.count(|v| interval(v) == own),
                "{culprits} is {}, and variables1 has too few values in its interval: {required} for {measured}",
                wanted.first(),
            );
        }
    }
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| interval(a) == interval(b));
        ensure(alike.nsource() == variables1.len() && alike.nsink() == variables2.len());
        ensure(alike.cc().all(|group| group.nsource() == group.nsink()));
    }
}

/// Each residue modulo `m` occurs as often in `variables1` as in `variables2`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(same_modulo(&[3, -1, 8], &[0, 7, 11], 4));
/// assert!(!same_modulo(&[3, -1, 8], &[0, 7, 12], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, modulo, permutation",
    see_also = "same",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [6, 4, 1, 1, 5, 5], "m": 3}"#
)]
pub fn same_modulo<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], m: i64) {
    require(variables1.len() == variables2.len());
    require(m > 0);
    let residue = |v| v.rem_euclid(m);
    #[form(counted)]
    {
        for (own, wanted) in variables2.group_by(|v| residue(v)) {
            ensure(
                wanted.len() <= variables1.count(|v| residue(v) == own),
                "{culprits} is {}, and variables1 has too few values that equal it modulo {m}: {required} for {measured}",
                wanted.first(),
            );
        }
    }
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| residue(a) == residue(b));
        ensure(alike.nsource() == variables1.len() && alike.nsink() == variables2.len());
        ensure(alike.cc().all(|group| group.nsource() == group.nsink()));
    }
}

/// Each class of `partitions` holds as many of `variables1` as of `variables2`.
///
/// Values that are in no class are allowed, as in the report's purpose. Its graph rejects them.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(same_partition(&[1, 2, 7], &[8, 1, 1], &partitions));
/// assert!(!same_partition(&[1, 2, 7], &[8, 1, 7], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, partition, permutation",
    see_also = "same, in_same_partition",
    example = r#"{"variables1": [1, 2, 6, 3, 1, 2], "variables2": [6, 6, 2, 3, 1, 3], "partitions": [[1,
        3], [4], [2, 6]]}"#
)]
pub fn same_partition<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], partitions: &[&[T]]) {
    require(variables1.len() == variables2.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| class(a) == class(b));
        ensure(alike.nsource() == variables1.len(), "{culprits} shares a class with none of variables2");
        ensure(alike.nsink() == variables2.len(), "{culprits} shares a class with none of variables1");
        ensure(
            alike.cc().all(|group| group.nsource() == group.nsink()),
            "the class of {culprits} has {measured} of variables1, but {required} of variables2",
        );
    }
    #[form(penalty)]
    {
        for (own, wanted) in variables2.group_by(|v| class(v)) {
            ensure(
                wanted.len() <= variables1.count(|v| class(v) == own),
                "{culprits} is {}, and variables1 has too few values in its class: {required} for {measured}",
                wanted.first(),
            );
        }
    }
}

/// A value that occurs in both collections occurs equally often in each.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(same_intersection(&[3, 8, 3], &[3, 5, 5, 3]));
/// assert!(!same_intersection(&[3, 8, 3], &[3, 5, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, constraint on the intersection",
    see_also = "same, common, alldifferent_on_intersection, nvalue_on_intersection",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [9, 1, 1, 1, 3, 5, 8]}"#
)]
pub fn same_intersection<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    for class in product(variables1, variables2).arcs(|a, b| a == b).cc() {
        ensure(
            class.nsource() == class.nsink(),
            "{culprits} are equal, but variables1 has {measured} of that value and variables2 {required}",
        );
    }
}

/// `variables2` is a permutation of `variables1`, in which each `val` of `values` occurs `noccurrence`
/// times.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [Occurrence { val: 3, noccurrence: 2 }];
/// assert!(same_and_global_cardinality(&[3, 8, 3], &[8, 3, 3], &values));
/// assert!(!same_and_global_cardinality(&[3, 8, 8], &[8, 8, 3], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "same_gcc, same_and_gcc, swc, same_with_cardinalities",
    keywords = "assignment, constraint between two collections of variables, demand profile, equality \
        between multisets, multiset, permutation, value constraint",
    see_also = "same, global_cardinality",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [9, 1, 1, 1, 2, 5],
        "values": [{"val": 1, "noccurrence": 3}, {"val": 2, "noccurrence": 1}, {"val": 5,
        "noccurrence": 1}, {"val": 7, "noccurrence": 0}, {"val": 9, "noccurrence": 1}]}"#
)]
pub fn same_and_global_cardinality<T: Int>(
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    values: &[Occurrence<T>],
) {
    require(variables1.len() == variables2.len());
    require(values.distinct(|listed| listed.val));
    require(values.all(|listed| 0 <= listed.noccurrence && listed.noccurrence <= variables1.len()));
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| a == b);
        ensure(alike.nsource() == variables1.len(), "{culprits} does not occur in variables2");
        ensure(alike.nsink() == variables2.len(), "{culprits} does not occur in variables1");
        ensure(
            alike.cc().all(|group| group.nsource() == group.nsink()),
            "{culprits} are equal, but variables1 has {measured} of that value and variables2 {required}",
        );
        for listed in values {
            ensure(each(variables1).arcs(|v| v == listed.val).nvertex() == listed.noccurrence);
        }
    }
    #[form(penalty)]
    {
        for (value, wanted) in variables2.group_by(|v| v) {
            ensure(
                wanted.len() <= variables1.count(|v| v == value),
                "{culprits} is {value}, and variables1 has too few of that value: {required} for {measured}",
            );
        }
        for listed in values {
            ensure(variables1.count(|v| v == listed.val) == listed.noccurrence);
        }
    }
}

/// `c` is the least number of values that must change for [`same()`] to hold.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_same_var(1, &[3, 8, 3], &[8, 3, 8]));
/// assert!(!soft_same_var(2, &[3, 8, 3], &[8, 3, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_same",
    keywords = "constraint between two collections of variables, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "same",
    example = r#"{"c": 4, "variables1": [9, 9, 9, 9, 9, 1], "variables2": [9, 1, 1, 1, 1, 8]}"#
)]
pub fn soft_same_var<T: Int>(#[out] c: i64, #[varies] variables1: &[T], #[varies] variables2: &[T]) {
    require(c >= 0 && c <= variables1.len());
    require(variables1.len() == variables2.len());
    let alike = product(variables1, variables2).arcs(|a, b| a == b);
    ensure(
        alike.nsink_nsource() == variables1.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for [`same_interval()`] to hold.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_same_interval_var(1, &[10, 19, 35], &[30, 14, 31], 10));
/// assert!(!soft_same_interval_var(1, &[10, 19, 35], &[30, 14, 15], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_same_interval",
    keywords = "constraint between two collections of variables, interval, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "same_interval",
    example = r#"{"c": 4, "variables1": [9, 9, 9, 9, 9, 1], "variables2": [9, 1, 1, 1, 1, 8],
        "size_interval": 3}"#
)]
pub fn soft_same_interval_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    size_interval: i64,
) {
    require(c >= 0 && c <= variables1.len());
    require(variables1.len() == variables2.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    let alike = product(variables1, variables2).arcs(|a, b| interval(a) == interval(b));
    ensure(
        alike.nsink_nsource() == variables1.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for [`same_modulo()`] to hold.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_same_modulo_var(1, &[3, 7, 8], &[0, 7, 12], 4));
/// assert!(!soft_same_modulo_var(1, &[3, -1, 8], &[0, 7, 11], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_same_modulo",
    keywords = "constraint between two collections of variables, modulo, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "same_modulo",
    example = r#"{"c": 4, "variables1": [9, 9, 9, 9, 9, 1], "variables2": [9, 1, 1, 1, 1, 8], "m": 3}"#
)]
pub fn soft_same_modulo_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    m: i64,
) {
    require(c >= 0 && c <= variables1.len());
    require(variables1.len() == variables2.len());
    require(m > 0);
    let alike = product(variables1, variables2).arcs(|a, b| a.rem_euclid(m) == b.rem_euclid(m));
    ensure(
        alike.nsink_nsource() == variables1.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for [`same_partition()`] to hold.
///
/// Values that are in no class match each other, as the report's purpose implies. Its graph charges 1 for
/// each in `variables2`.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(soft_same_partition_var(1, &[1, 2, 7], &[8, 1, 7], &partitions));
/// assert!(!soft_same_partition_var(1, &[1, 2, 7], &[8, 1, 1], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_same_partition",
    keywords = "constraint between two collections of variables, partition, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "same_partition",
    example = r#"{"c": 4, "variables1": [9, 9, 9, 9, 9, 1], "variables2": [9, 1, 1, 1, 1, 8],
        "partitions": [[1, 2], [9], [7, 8]]}"#
)]
pub fn soft_same_partition_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    partitions: &[&[T]],
) {
    require(c >= 0 && c <= variables1.len());
    require(variables1.len() == variables2.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    let alike = product(variables1, variables2).arcs(|a, b| class(a) == class(b));
    ensure(
        alike.nsink_nsource() == variables1.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `variables2` is `variables1` in increasing order.
///
/// Two empty collections satisfy it, although the report's graph rejects them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(sort(&[8, 3, 5, 3], &[3, 3, 5, 8]));
/// assert!(!sort(&[8, 3, 5, 3], &[3, 5, 5, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, permutation, sort",
    see_also = "same, sort_permutation",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [1, 1, 1, 2, 5, 9]}"#
)]
pub fn sort<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    require(variables1.len() == variables2.len());
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| a == b);
        ensure(alike.nsource() == variables1.len(), "{culprits} does not occur in variables2");
        ensure(alike.nsink() == variables2.len(), "{culprits} does not occur in variables1");
        ensure(
            alike.cc().all(|group| group.nsource() == group.nsink()),
            "{culprits} are equal, but variables1 has {measured} of that value and variables2 {required}",
        );
        ensure(path(variables2).all(|(a, b)| a <= b));
    }
    #[form(penalty)]
    {
        for (value, wanted) in variables2.group_by(|v| v) {
            ensure(
                wanted.len() <= variables1.count(|v| v == value),
                "{culprits} is {value}, and variables1 has too few of that value: {required} for {measured}",
            );
        }
        ensure(path(variables2).all(|(a, b)| a <= b));
    }
}

/// `permutation` gives the position in `to`, counting from 1, of each item of `from`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(correspondence(&[70, 80, 90], &[2, 3, 1], &[90, 70, 80]));
/// assert!(!correspondence(&[70, 80, 90], &[2, 3, 1], &[80, 90, 70]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, bipartite, constraint between three collections of variables, derived collection, \
        no_loop, permutation",
    see_also = "same, sort_permutation",
    example = r#"{"from": [1, 9, 1, 5, 2, 1], "permutation": [6, 1, 3, 5, 4, 2], "to": [9, 1, 1, 2, 5,
        1]}"#
)]
pub fn correspondence<T: Int>(#[varies] from: &[T], #[varies] permutation: &[T], #[varies] to: &[T]) {
    require(permutation.len() == from.len() && permutation.len() == to.len());
    require(permutation.all(|place| 1 <= place && place <= to.len()));
    require(permutation.distinct());
    #[form(lookup)]
    {
        ensure(from.zip(permutation).all(|(value, place)| to.at(place) == value));
    }
    #[form(graph)]
    {
        let placed = product(from.zip(permutation), to)
            .arcs(|(value, place), target| place == target.key() && value == target);
        ensure(placed.narc() == permutation.len());
    }
}

/// `to` is `from` in increasing order, and `permutation` gives the position in `to`, counting from 1, of
/// each item of `from`.
///
/// Equal values may take their places in any order. Empty collections satisfy it, although the report's
/// graph rejects them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(sort_permutation(&[80, 90, 70], &[2, 3, 1], &[70, 80, 90]));
/// assert!(!sort_permutation(&[80, 90, 70], &[3, 1, 2], &[70, 80, 90]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between three collections of variables, derived collection, permutation, sort",
    see_also = "correspondence, sort",
    example = r#"{"from": [1, 9, 1, 5, 2, 1], "permutation": [1, 6, 3, 5, 4, 2], "to": [1, 1, 1, 2, 5,
        9]}"#
)]
pub fn sort_permutation<T: Int>(#[varies] from: &[T], #[varies] permutation: &[T], #[varies] to: &[T]) {
    require(permutation.len() == from.len() && permutation.len() == to.len());
    require(permutation.all(|place| 1 <= place && place <= to.len()));
    require(permutation.distinct());
    ensure(path(to).all(|(a, b)| a <= b));
    #[form(lookup)]
    {
        ensure(from.zip(permutation).all(|(value, place)| to.at(place) == value));
    }
    #[form(graph)]
    {
        let placed = product(from.zip(permutation), to)
            .arcs(|(value, place), target| place == target.key() && value == target);
        ensure(placed.narc() == permutation.len());
    }
}
