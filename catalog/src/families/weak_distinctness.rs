//! Relaxations of distinctness, and distinctness between two collections.

use arcwright::{Int, constraint};

/// A value that occurs in both collections occurs exactly once in each.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent_on_intersection(&[3, 3, 8], &[8, 5, 5]));
/// assert!(!alldifferent_on_intersection(&[3, 8, 8], &[8, 5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_on_intersection, alldistinct_on_intersection",
    keywords = "acyclic, all different, automaton, automaton with array of counters, bipartite, connected \
        component, constraint on the intersection, no_loop, value constraint",
    see_also = "alldifferent, common, nvalue_on_intersection, same_intersection",
    example = r#"{"variables1": [5, 9, 1, 5], "variables2": [2, 1, 6, 9, 6, 2]}"#
)]
pub fn alldifferent_on_intersection<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    #[form(graph)]
    {
        ensure(
            product(variables1, variables2).arcs(|a, b| a == b).max_ncc() <= 2,
            "the value of {culprits} occurs {measured} times in all, but may occur once in each collection",
        );
    }
    #[form(automaton)]
    {
        let mut uses1 = counters(0);
        let mut uses2 = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for (value, side) in variables1.map(|v| (v, 1)).chain(variables2.map(|v| (v, 2))) {
            match (state, side) {
                (Counting, 1) => {
                    uses1[value] += 1;
                    Counting
                }
                (Counting, 2) => {
                    uses2[value] += 1;
                    Counting
                }
            }
        }
        ensure(variables1.all(|v| uses1[v] * uses2[v] <= 1));
    }
    #[form(penalty)]
    {
        for (value, own) in variables1.group_by(|v| v) {
            let others = variables2.count(|v| v == value);
            if others > 0 {
                ensure(
                    own.len() + others <= 2,
                    "{value} occurs {measured} times in all, but may occur once in each collection",
                );
            }
        }
    }
}

/// No value occurs twice in `variables1`, and the two collections agree at exactly `nsame` positions.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent_same_value(1, &[4, 6, 9], &[6, 6, 6]));
/// assert!(!alldifferent_same_value(1, &[4, 6, 4], &[6, 6, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_same_value, alldistinct_same_value",
    keywords = "automaton, automaton with array of counters, proximity constraint",
    see_also = "alldifferent",
    example = r#"{"nsame": 2, "variables1": [7, 3, 1, 5], "variables2": [1, 3, 1, 7]}"#
)]
pub fn alldifferent_same_value<T: Int>(
    #[out] nsame: i64,
    #[varies] variables1: &[T],
    #[varies] variables2: &[T],
) {
    require(nsame >= 0 && nsame <= variables1.len());
    require(variables1.len() == variables2.len());
    #[form(restated)]
    {
        ensure(variables1.distinct());
        ensure(variables1.zip(variables2).count(|(a, b)| a == b) == nsame);
    }
    #[form(graph)]
    {
        let equal = product(clique(variables1), loops(variables2), Eq).arcs(|a, b| a == b);
        ensure(equal.max_nscc() <= 1);
        ensure(equal.narc_no_loop() == nsame);
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        let mut agreements = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (a, b) in variables1.zip(variables2) {
            match state {
                Counting => {
                    uses[a] += 1;
                    agreements += (a == b) as i64;
                    Counting
                }
            }
        }
        ensure(uses.all(|n| n <= 1));
        ensure(agreements == nsame);
    }
}

/// `variables` has at least two different values.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(not_all_equal(&[6, 6, 2, 6]));
/// assert!(!not_all_equal(&[6, 6, 6]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "automaton, automaton without counters, disequality, equivalence, sliding cyclic(1) \
        constraint network(1), value constraint",
    see_also = "nvalue",
    example = r#"{"variables": [3, 1, 3, 3, 3]}"#
)]
pub fn not_all_equal<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 1);
    #[form(direct)]
    {
        let first = variables.first();
        ensure(variables.any(|v| v != first), "all the variables are {first}{.}");
    }
    #[form(graph)]
    {
        ensure(clique(variables).arcs(|a, b| a == b).nscc() > 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Constant, accept = [])]
        for (a, b) in path(variables) {
            match (state, a == b) {
                (Constant, true) => Constant,
                (Constant, false) => break,
            }
        }
    }
    #[form(values, track)]
    {
        ensure(variables.count_distinct() > 1);
    }
}

/// No value occurs in both collections.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(disjoint(&[1, 1, 3], &[2, 4]));
/// assert!(!disjoint(&[1, 1, 3], &[2, 3]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton with array of counters, bipartite matching, disequality, empty \
        intersection, value constraint",
    see_also = "disjoint_tasks",
    example = r#"{"variables1": [1, 9, 1, 5], "variables2": [2, 7, 7, 0, 6, 8]}"#
)]
pub fn disjoint<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T]) {
    #[form(graph)]
    {
        ensure(product(variables1, variables2).arcs(|a, b| a == b).narc() == 0);
    }
    #[form(automaton)]
    {
        let mut uses1 = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for (value, side) in variables1.map(|v| (v, 1)).chain(variables2.map(|v| (v, 2))) {
            match (state, side) {
                (Counting, 1) => {
                    uses1[value] += 1;
                    Counting
                }
                (Counting, 2) if uses1[value] == 0 => Counting,
            }
        }
    }
}

/// `c` is the number of pairs of `variables` that are equal.
///
/// `c` equals the cost. In the 2014 edition it is any upper bound.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_alldifferent_ctr(3, &[2, 2, 7, 2]));
/// assert!(!soft_alldifferent_ctr(4, &[2, 2, 7, 2]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_alldiff_ctr, soft_alldistinct_ctr",
    keywords = "all different, decomposition-based violation measure, disequality, flow, relaxation, soft \
        constraint, value constraint",
    see_also = "alldifferent, soft_alldifferent_var",
    example = r#"{"c": 4, "variables": [5, 1, 9, 1, 5, 5]}"#
)]
pub fn soft_alldifferent_ctr<T: Int>(#[out] c: i64, #[varies] variables: &[T]) {
    require(c >= 0 && c <= variables.len() * (variables.len() - 1) / 2);
    ensure(
        clique(variables, Lt).arcs(|a, b| a == b).narc() == c,
        "the number of equal pairs is {measured}, but c is {required}",
    );
}

/// `c` is the least number of `variables` that must change for all of them to differ.
///
/// `c` equals the cost. In the 2014 edition it is any upper bound.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(soft_alldifferent_var(2, &[2, 2, 7, 2]));
/// assert!(!soft_alldifferent_var(3, &[2, 2, 7, 2]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "soft_alldiff_var, soft_alldistinct_var",
    keywords = "all different, disequality, equivalence, relaxation, soft constraint, strongly connected \
        component, value constraint, variable-based violation measure",
    see_also = "alldifferent, soft_alldifferent_ctr, weighted_partial_alldiff",
    example = r#"{"c": 3, "variables": [5, 1, 9, 1, 5, 5]}"#
)]
pub fn soft_alldifferent_var<T: Int>(#[out] c: i64, #[varies] variables: &[T]) {
    require(c >= 0 && c < variables.len());
    ensure(
        clique(variables).arcs(|a, b| a == b).nscc() == variables.len() - c,
        "at best {measured} of variables can stay unchanged, but c implies {required}",
    );
}
