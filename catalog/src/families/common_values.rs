//! Variables of two collections that have a counterpart in the other.

use arcwright::{Int, constraint};

/// `ncommon1` of `variables1` have a value that occurs in `variables2`, and `ncommon2` of `variables2`
/// have one that occurs in `variables1`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(common(2, 1, &[3, 3, 8], &[3, 5]));
/// assert!(!common(1, 2, &[3, 3, 8], &[3, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, bipartite, constraint between two collections of variables, no_loop",
    see_also = "alldifferent_on_intersection, nvalue_on_intersection, same_intersection",
    example = r#"{"ncommon1": 3, "ncommon2": 4, "variables1": [1, 9, 1, 5], "variables2": [2, 1, 9, 9, 6,
        9]}"#
)]
pub fn common<T: Int>(
    #[out] ncommon1: i64,
    #[out] ncommon2: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
) {
    require(ncommon1 >= 0 && ncommon1 <= variables1.len());
    require(ncommon2 >= 0 && ncommon2 <= variables2.len());
    let alike = product(variables1, variables2).arcs(|a, b| a == b);
    ensure(
        alike.nsource() == ncommon1,
        "variables2 has the value of {measured} of variables1, but ncommon1 is {required}",
    );
    ensure(
        alike.nsink() == ncommon2,
        "variables1 has the value of {measured} of variables2, but ncommon2 is {required}",
    );
}

/// As [`common()`], where two values are alike if they lie in the same interval, and the integers are cut
/// at each multiple of `size_interval`.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(common_interval(2, 1, &[10, 19, 35], &[14, 20], 10));
/// assert!(!common_interval(2, 1, &[10, 19, 35], &[14, 30], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, bipartite, constraint between two collections of variables, interval, no_loop",
    see_also = "common",
    example = r#"{"ncommon1": 3, "ncommon2": 2, "variables1": [8, 6, 6, 0], "variables2": [7, 3, 3, 3, 3,
        7], "size_interval": 3}"#
)]
pub fn common_interval<T: Int>(
    #[out] ncommon1: i64,
    #[out] ncommon2: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    size_interval: i64,
) {
    require(ncommon1 >= 0 && ncommon1 <= variables1.len());
    require(ncommon2 >= 0 && ncommon2 <= variables2.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    let alike = product(variables1, variables2).arcs(|a, b| interval(a) == interval(b));
    ensure(
        alike.nsource() == ncommon1,
        "variables2 has the interval of {measured} of variables1, but ncommon1 is {required}",
    );
    ensure(
        alike.nsink() == ncommon2,
        "variables1 has the interval of {measured} of variables2, but ncommon2 is {required}",
    );
}

/// As [`common()`], where two values are alike if they are congruent modulo `m`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(common_modulo(2, 1, &[3, -1, 8], &[7, 1], 4));
/// assert!(!common_modulo(2, 1, &[3, -1, 8], &[7, 0], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, bipartite, constraint between two collections of variables, modulo, no_loop",
    see_also = "common",
    example = r#"{"ncommon1": 3, "ncommon2": 4, "variables1": [0, 4, 0, 8], "variables2": [7, 5, 4, 9, 2,
        4], "m": 5}"#
)]
pub fn common_modulo<T: Int>(
    #[out] ncommon1: i64,
    #[out] ncommon2: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    m: i64,
) {
    require(ncommon1 >= 0 && ncommon1 <= variables1.len());
    require(ncommon2 >= 0 && ncommon2 <= variables2.len());
    require(m > 0);
    let alike = product(variables1, variables2).arcs(|a, b| a.rem_euclid(m) == b.rem_euclid(m));
    ensure(
        alike.nsource() == ncommon1,
        "variables2 has the residue of {measured} of variables1, but ncommon1 is {required}",
    );
    ensure(
        alike.nsink() == ncommon2,
        "variables1 has the residue of {measured} of variables2, but ncommon2 is {required}",
    );
}

/// As [`common()`], where two values are alike if they lie in the same class of `partitions`.
///
/// A value that is in no class is like no other, nor like itself. A class may be empty; the 2014 edition
/// forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(common_partition(2, 1, &[1, 2, 7], &[2, 5], &partitions));
/// assert!(!common_partition(1, 1, &[4], &[4], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, bipartite, constraint between two collections of variables, no_loop, partition",
    see_also = "common, in_same_partition",
    example = r#"{"ncommon1": 3, "ncommon2": 4, "variables1": [2, 3, 6, 0], "variables2": [0, 6, 3, 3, 7,
        1], "partitions": [[1, 3], [4], [2, 6]]}"#
)]
pub fn common_partition<T: Int>(
    #[out] ncommon1: i64,
    #[out] ncommon2: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    partitions: &[&[T]],
) {
    require(ncommon1 >= 0 && ncommon1 <= variables1.len());
    require(ncommon2 >= 0 && ncommon2 <= variables2.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    let alike = product(variables1, variables2).arcs(|a, b| class(a) != 0 && class(a) == class(b));
    ensure(
        alike.nsource() == ncommon1,
        "variables2 has the class of {measured} of variables1, but ncommon1 is {required}",
    );
    ensure(
        alike.nsink() == ncommon2,
        "variables1 has the class of {measured} of variables2, but ncommon2 is {required}",
    );
}

/// Each value occurs in `variables1` at least as often as in `variables2`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(used_by(&[3, 8, 3, 5], &[3, 3, 5]));
/// assert!(!used_by(&[3, 8, 8, 5], &[3, 3, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton with array of counters, constraint between two collections of \
        variables, flow, inclusion, bound-consistency",
    see_also = "same",
    example = r#"{"variables1": [1, 9, 1, 5, 2, 1], "variables2": [1, 1, 2, 5]}"#
)]
pub fn used_by<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    require(variables1.len() >= variables2.len());
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| a == b);
        ensure(alike.nsink() == variables2.len(), "{culprits} does not occur in variables1");
        ensure(
            alike.cc().all(|group| group.nsource() >= group.nsink()),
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
        ensure(surplus.all(|n| n >= 0));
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

/// Each interval holds at least as many of `variables1` as of `variables2`, where the integers are cut at
/// each multiple of `size_interval`.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only. Intervals
/// round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(used_by_interval(&[10, 19, 35], &[14, 15], 10));
/// assert!(!used_by_interval(&[10, 20, 35], &[14, 15], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, inclusion, interval",
    see_also = "used_by",
    example = r#"{"variables1": [1, 9, 1, 8, 6, 2], "variables2": [1, 0, 7, 7], "size_interval": 3}"#
)]
pub fn used_by_interval<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], size_interval: i64) {
    require(variables1.len() >= variables2.len());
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
        ensure(alike.nsink() == variables2.len());
        ensure(alike.cc().all(|group| group.nsource() >= group.nsink()));
    }
}

/// Each residue modulo `m` occurs in `variables1` at least as often as in `variables2`.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(used_by_modulo(&[3, -1, 8], &[7, 11], 4));
/// assert!(!used_by_modulo(&[3, 1, 8], &[7, 11], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, inclusion, modulo",
    see_also = "used_by",
    example = r#"{"variables1": [1, 9, 4, 5, 2, 1], "variables2": [7, 1, 2, 5], "m": 3}"#
)]
pub fn used_by_modulo<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], m: i64) {
    require(variables1.len() >= variables2.len());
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
        ensure(alike.nsink() == variables2.len());
        ensure(alike.cc().all(|group| group.nsource() >= group.nsink()));
    }
}

/// Each of `variables2` lies in a class of `partitions`, and each class holds at least as many of
/// `variables1` as of `variables2`.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only. A class may
/// be empty; the 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(used_by_partition(&[1, 4, 2], &[2, 2], &partitions));
/// assert!(!used_by_partition(&[1, 4, 5], &[2, 2], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint between two collections of variables, inclusion, partition",
    see_also = "used_by, in_same_partition",
    example = r#"{"variables1": [1, 9, 1, 6, 2, 3], "variables2": [1, 3, 6, 6], "partitions": [[1, 3],
        [4], [2, 6]]}"#
)]
pub fn used_by_partition<T: Int>(
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    partitions: &[&[T]],
) {
    require(variables1.len() >= variables2.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    #[form(graph)]
    {
        let alike = product(variables1, variables2).arcs(|a, b| class(a) != 0 && class(a) == class(b));
        ensure(alike.nsink() == variables2.len(), "{culprits} shares a class with none of variables1");
        ensure(
            alike.cc().all(|group| group.nsource() >= group.nsink()),
            "the class of {culprits} has {measured} of variables1, but {required} of variables2",
        );
    }
    #[form(penalty)]
    {
        ensure(variables2.all(|v| class(v) != 0), "{culprits} is in no class");
        for (own, wanted) in variables2.filter(|v| class(v) != 0).group_by(|v| class(v)) {
            ensure(
                wanted.len() <= variables1.count(|v| class(v) == own),
                "{culprits} is {}, and variables1 has too few values in its class: {required} for {measured}",
                wanted.first(),
            );
        }
    }
}

/// `c` is the least number of values that must change for [`used_by()`] to hold.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_used_by_var(2, &[3, 8, 8, 5], &[3, 3, 3]));
/// assert!(!soft_used_by_var(0, &[3, 8, 8, 5], &[3, 3, 3]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_used_by",
    keywords = "constraint between two collections of variables, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "used_by",
    example = r#"{"c": 2, "variables1": [9, 1, 1, 8, 8], "variables2": [9, 9, 9, 1]}"#
)]
pub fn soft_used_by_var<T: Int>(#[out] c: i64, #[varies] variables1: &[T], #[varies] variables2: &[T]) {
    require(c >= 0 && c <= variables2.len());
    require(variables1.len() >= variables2.len());
    let alike = product(variables1, variables2).arcs(|a, b| a == b);
    ensure(
        alike.nsink_nsource() == variables2.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for [`used_by_interval()`] to hold.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only. Intervals
/// round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_used_by_interval_var(1, &[10, 20, 35], &[14, 15], 10));
/// assert!(!soft_used_by_interval_var(1, &[10, 19, 35], &[14, 15], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_used_by_interval",
    keywords = "constraint between two collections of variables, interval, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "used_by_interval",
    example = r#"{"c": 2, "variables1": [9, 1, 1, 8, 8], "variables2": [9, 9, 9, 1], "size_interval": 3}"#
)]
pub fn soft_used_by_interval_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    size_interval: i64,
) {
    require(c >= 0 && c <= variables2.len());
    require(variables1.len() >= variables2.len());
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    let alike = product(variables1, variables2).arcs(|a, b| interval(a) == interval(b));
    ensure(
        alike.nsink_nsource() == variables2.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for [`used_by_modulo()`] to hold.
///
/// Multiplicities count, as in the report's graph; its purpose asks for one occurrence only.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_used_by_modulo_var(1, &[3, 1, 8], &[7, 11], 4));
/// assert!(!soft_used_by_modulo_var(1, &[3, -1, 8], &[7, 11], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_used_by_modulo",
    keywords = "constraint between two collections of variables, modulo, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "used_by_modulo",
    example = r#"{"c": 2, "variables1": [9, 1, 1, 8, 8], "variables2": [9, 9, 9, 1], "m": 3}"#
)]
pub fn soft_used_by_modulo_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    m: i64,
) {
    require(c >= 0 && c <= variables2.len());
    require(variables1.len() >= variables2.len());
    require(m > 0);
    let alike = product(variables1, variables2).arcs(|a, b| a.rem_euclid(m) == b.rem_euclid(m));
    ensure(
        alike.nsink_nsource() == variables2.len() - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}

/// `c` is the least number of values that must change for each class of `partitions` to hold at least as
/// many of `variables1` as of `variables2`.
///
/// A value that is in no class costs nothing, as in the report's purpose; its graph charges 1 for each in
/// `variables2`. The purpose asks for equal counts, which its example contradicts.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(soft_used_by_partition_var(1, &[1, 5, 7], &[2, 2], &partitions));
/// assert!(!soft_used_by_partition_var(1, &[1, 1, 7], &[2, 2], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_used_by_partition",
    keywords = "constraint between two collections of variables, partition, relaxation, soft constraint, \
        variable-based violation measure",
    see_also = "used_by_partition",
    example = r#"{"c": 2, "variables1": [9, 1, 1, 8, 8], "variables2": [9, 9, 9, 1], "partitions": [[1,
        2], [9], [7, 8]]}"#
)]
pub fn soft_used_by_partition_var<T: Int>(
    #[out] c: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    partitions: &[&[T]],
) {
    require(c >= 0 && c <= variables2.len());
    require(variables1.len() >= variables2.len());
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    let class = |v| partitions.class_of(v);
    let alike = product(variables1, variables2).arcs(|a, b| class(a) != 0 && class(a) == class(b));
    ensure(
        alike.nsink_nsource() == variables2.count(|v| class(v) != 0) - c,
        "at best {measured} of variables2 can stay unchanged, but c implies {required}",
    );
}
