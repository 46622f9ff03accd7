//! Counts of the neighbours in a sequence that compare in a given way.

use crate::Pair;
use arcwright::{Cmp, Int, constraint};

/// `nchange` is the number of consecutive variables `a`, `b` for which `a ctr b` holds.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(change(3, &[4, 4, 3, 4, 1], Cmp::Ne));
/// assert!(!change(3, &[4, 4, 3, 4, 1], Cmp::Gt));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "nbchanges, similarity",
    keywords = "timetabling constraint, number of changes, automaton, automaton with counters, \
        sliding cyclic(1) constraint network(2), sliding cyclic(1) constraint \
        network(3), acyclic, no_loop",
    see_also = "smooth, change_partition, change_pair, circular_change, longest_change",
    example = r#"{"nchange":3, "variables":[4,4,3,4,1], "ctr":"!="}"#
)]
pub fn change<T: Int>(#[out] nchange: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(nchange >= 0 && nchange < variables.len());
    #[form(graph)]
    {
        ensure(
            path(variables).arcs(|a, b| ctr.holds(a, b)).narc() == nchange,
            "the number of changes is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in path(variables) {
            match (state, ctr.holds(a, b)) {
                (Counting, true) => {
                    changes += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(changes == nchange);
    }
}

/// `nchange` is the number of consecutive pairs whose `x` compare by `ctrx` or whose `y` compare
/// by `ctry`.
///
/// ```
/// # use arcwright_catalog::*;
/// let pairs = [(3, 5), (3, 7), (3, 7), (8, 0)].map(|(x, y)| Pair { x, y });
/// assert!(change_pair(1, &pairs, Cmp::Ne, Cmp::Gt));
/// assert!(!change_pair(1, &pairs, Cmp::Ne, Cmp::Lt));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, number of changes, pair, automaton, automaton with \
        counters, sliding cyclic(2) constraint network(2), acyclic, no_loop",
    see_also = "change",
    example = r#"{"nchange":3, "pairs":[{"x":3, "y":5}, {"x":3, "y":7}, {"x":3, "y":7}, {"x":3,
        "y":8}, {"x":3, "y":4}, {"x":3, "y":7}, {"x":1, "y":3}, {"x":1, "y":6}, {"x":1,
        "y":6}, {"x":3, "y":7}], "ctrx":"!=", "ctry":">"}"#
)]
pub fn change_pair<T: Int>(#[out] nchange: i64, #[varies] pairs: &[Pair<T>], ctrx: Cmp, ctry: Cmp) {
    require(nchange >= 0 && nchange < pairs.len());
    let differ = |a, b| ctrx.holds(a.x, b.x) || ctry.holds(a.y, b.y);
    #[form(graph)]
    {
        ensure(
            path(pairs).arcs(|a, b| differ(a, b)).narc() == nchange,
            "the number of changes is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in path(pairs) {
            match (state, differ(a, b)) {
                (Counting, true) => {
                    changes += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(changes == nchange);
    }
}

/// `nchange` is the number of consecutive variables that do not share a class of `partitions`.
///
/// A value outside every class shares one with nothing, not even with itself. The report's graph
/// lacks the negation and counts the neighbours that do share a class.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(change_partition(1, &[1, 3, 4], &[[1, 3], [4, 5]]));
/// assert!(!change_partition(0, &[2, 2], &[[1, 3], [4, 5]]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, number of changes, partition, acyclic, no_loop",
    see_also = "change, in_same_partition",
    example = r#"{"nchange":2, "variables":[6,6,2,1,3,3,1,6,2,2,2], "partitions":[[1,3], [4],
        [2,6]]}"#
)]
pub fn change_partition<T: Int>(#[out] nchange: i64, #[varies] variables: &[T], partitions: &[&[T]]) {
    require(nchange >= 0 && nchange < variables.len());
    require(partitions.len() >= 2 && partitions.flatten().distinct());
    let classes = variables.map(|v| partitions.class_of(v));
    ensure(
        path(classes).arcs(|a, b| a == 0 || a != b).narc() == nchange,
        "the number of changes is {measured}, but nchange is {required}",
    );
}

/// `nchange` is the number of consecutive variables `a`, `b` for which `a ctr b` holds, where the
/// first variable follows the last.
///
/// A single variable is compared with itself.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(circular_change(4, &[4, 4, 3, 4, 1], Cmp::Ne));
/// assert!(!circular_change(3, &[4, 4, 3, 4, 1], Cmp::Ne));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, number of changes, cyclic, automaton, automaton with \
        counters, circular sliding cyclic(1) constraint network(2)",
    see_also = "change",
    example = r#"{"nchange":4, "variables":[4,4,3,4,1], "ctr":"!="}"#
)]
pub fn circular_change<T: Int>(#[out] nchange: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(nchange >= 0 && nchange <= variables.len());
    #[form(graph)]
    {
        ensure(
            circuit(variables).arcs(|a, b| ctr.holds(a, b)).narc() == nchange,
            "the number of changes is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in circuit(variables) {
            match (state, ctr.holds(a, b)) {
                (Counting, true) => {
                    changes += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(changes == nchange);
    }
}

/// `nchange` is the number of consecutive variables `a`, `b` for which
/// `(a + 1) mod cycle_length ctr b` holds.
///
/// The residue is never negative, and `b` is not reduced. The 2014 edition confines the variables
/// to `0..cycle_length`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(cyclic_change(1, 4, &[2, 3, 0, 2], Cmp::Ne));
/// assert!(!cyclic_change(0, 4, &[2, 3, 4], Cmp::Ne));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, number of changes, cyclic, automaton, automaton with \
        counters, sliding cyclic(1) constraint network(2), acyclic, no_loop",
    see_also = "change",
    example = r#"{"nchange":2, "cycle_length":4, "variables":[3,0,2,3,1], "ctr":"!="}"#
)]
pub fn cyclic_change<T: Int>(#[out] nchange: i64, cycle_length: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(nchange >= 0 && nchange < variables.len());
    require(cycle_length > 0);
    let counts = |a, b| ctr.holds((a + 1).rem_euclid(cycle_length), b);
    #[form(graph)]
    {
        ensure(
            path(variables).arcs(|a, b| counts(a, b)).narc() == nchange,
            "the number of changes is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in path(variables) {
            match (state, counts(a, b)) {
                (Counting, true) => {
                    changes += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(changes == nchange);
    }
}

/// As [`cyclic_change()`], but a value of `cycle_length` or more is a joker, and neighbours that
/// include a joker are not counted.
///
/// A negative value is no joker; the 2014 edition forbids it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(cyclic_change_joker(0, 4, &[2, 3, 4, 1], Cmp::Ne));
/// assert!(!cyclic_change_joker(0, 4, &[2, 3, 1], Cmp::Ne));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, number of changes, cyclic, joker value, automaton, \
        automaton with counters, sliding cyclic(1) constraint network(2), acyclic, \
        no_loop",
    see_also = "change",
    example = r#"{"nchange":2, "cycle_length":4, "variables":[3,0,2,4,4,4,3,1,4], "ctr":"!="}"#
)]
pub fn cyclic_change_joker<T: Int>(
    #[out] nchange: i64,
    cycle_length: i64,
    #[varies] variables: &[T],
    ctr: Cmp,
) {
    require(nchange >= 0 && nchange < variables.len());
    require(cycle_length > 0);
    let no_joker = |a, b| a < cycle_length && b < cycle_length;
    let counts = |a, b| no_joker(a, b) && ctr.holds((a + 1).rem_euclid(cycle_length), b);
    #[form(graph)]
    {
        ensure(
            path(variables).arcs(|a, b| counts(a, b)).narc() == nchange,
            "the number of changes is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in path(variables) {
            match (state, counts(a, b)) {
                (Counting, true) => {
                    changes += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(changes == nchange);
    }
}

/// `nchange` is the number of consecutive variables that are more than `tolerance` apart.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(smooth(1, 2, &[1, 3, 4, 5, 2]));
/// assert!(!smooth(1, 1, &[1, 3, 4, 5, 2]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, number of changes, automaton, automaton with counters, \
        sliding cyclic(1) constraint network(2)",
    see_also = "change",
    example = r#"{"nchange":1, "tolerance":2, "variables":[1,3,4,5,2]}"#
)]
pub fn smooth<T: Int>(#[out] nchange: i64, tolerance: i64, #[varies] variables: &[T]) {
    require(nchange >= 0 && nchange < variables.len());
    require(tolerance >= 0);
    #[form(graph)]
    {
        ensure(
            path(variables).arcs(|a, b| abs(a - b) > tolerance).narc() == nchange,
            "the number of steps above {tolerance} is {measured}, but nchange is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut jumps = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in path(variables) {
            match (state, abs(a - b) > tolerance) {
                (Counting, true) => {
                    jumps += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(jumps == nchange);
    }
}

/// `dist` is the number of consecutive positions at which `ctr` holds in exactly one of the two
/// sequences.
///
/// The report's signature constraint tests equality whatever `ctr` is; here it tests `ctr`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(distance_change(1, &[3, 3, 1], &[4, 4, 4], Cmp::Ne));
/// assert!(!distance_change(1, &[3, 3, 1], &[4, 4, 4], Cmp::Lt));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "proximity constraint, automaton, automaton with counters, sliding cyclic(2) \
        constraint network(2)",
    see_also = "change, distance_between",
    example = r#"{"dist":1, "variables1":[3,3,1,2,2], "variables2":[4,4,3,3,3], "ctr":"!="}"#
)]
pub fn distance_change<T: Int>(
    #[out] dist: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    ctr: Cmp,
) {
    require(dist >= 0 && dist < variables1.len());
    require(variables1.len() == variables2.len());
    #[form(graph)]
    {
        let first = path(variables1).arcs(|a, b| ctr.holds(a, b));
        let second = path(variables2).arcs(|a, b| ctr.holds(a, b));
        ensure(
            first.distance(second) == dist,
            "the sequences disagree on {measured} of the pairs, but dist is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut differences = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for ((a1, a2), (b1, b2)) in path(variables1.zip(variables2)) {
            match (state, ctr.holds(a1, b1) != ctr.holds(a2, b2)) {
                (Counting, true) => {
                    differences += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(differences == dist);
    }
}

/// `dist` is the number of ordered pairs of different positions at which `ctr` holds in exactly one
/// of the two sequences.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(distance_between(2, &[1, 2, 3], &[2, 1, 3], Cmp::Lt));
/// assert!(!distance_between(1, &[1, 2, 3], &[2, 1, 3], Cmp::Lt));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "proximity constraint",
    see_also = "distance_change",
    example = r#"{"dist":2, "variables1":[3,4,6,2,4], "variables2":[2,6,9,3,6], "ctr":"<"}"#
)]
pub fn distance_between<T: Int>(
    #[out] dist: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
    ctr: Cmp,
) {
    require(dist >= 0 && dist <= variables1.len() * variables2.len());
    require(variables1.len() == variables2.len());
    let first = clique(variables1, Ne).arcs(|a, b| ctr.holds(a, b));
    let second = clique(variables2, Ne).arcs(|a, b| ctr.holds(a, b));
    ensure(
        first.distance(second) == dist,
        "the sequences disagree on {measured} of the pairs, but dist is {required}",
    );
}
