//! How many variables take a value of some kind.

use arcwright::{Cmp, Int, constraint};

use crate::Choice;

/// `nvar` is the number of `variables` whose value is in `values`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among(3, &[2, 9, 2, 6], &[2, 6]));
/// assert!(!among(2, &[2, 9, 2, 6], &[2, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, value constraint",
    see_also = "among_diff_0, exactly, global_cardinality, count, counts",
    example = r#"{"nvar": 3, "variables": [4, 5, 5, 4, 1], "values": [1, 5, 8]}"#
)]
pub fn among<T: Int>(#[out] nvar: i64, #[varies] variables: &[T], values: &[T]) {
    require(nvar >= 0 && nvar <= variables.len());
    require(values.distinct());
    #[form(graph)]
    {
        ensure(
            each(variables).arcs(|v| values.contains(v)).narc() == nvar,
            "the number of variables in values is {measured}, but nvar is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, values.contains(value)) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found == nvar);
    }
}

/// `nvar` is the number of `variables` that are not 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among_diff_0(2, &[0, -4, 4]));
/// assert!(!among_diff_0(1, &[0, -4, 4]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, joker value, value constraint",
    see_also = "among, nvalue",
    example = r#"{"nvar": 3, "variables": [0, 5, 5, 0, 1]}"#
)]
pub fn among_diff_0<T: Int>(#[out] nvar: i64, #[varies] variables: &[T]) {
    require(nvar >= 0 && nvar <= variables.len());
    #[form(graph)]
    {
        ensure(each(variables).arcs(|v| v != 0).narc() == nvar);
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, value != 0) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found == nvar);
    }
}

/// `nvar` is the number of `variables` that lie in `low..=up`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among_interval(2, &[1, 2, 6, 7], 2, 6));
/// assert!(!among_interval(2, &[1, 2, 6, 7], 2, 7));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, interval, value constraint",
    see_also = "among",
    example = r#"{"nvar": 3, "variables": [4, 5, 8, 4, 1], "low": 3, "up": 5}"#
)]
pub fn among_interval<T: Int>(#[out] nvar: i64, #[varies] variables: &[T], low: T, up: T) {
    require(nvar >= 0 && nvar <= variables.len());
    require(low <= up);
    let inside = |v| low <= v && v <= up;
    #[form(graph)]
    {
        ensure(
            each(variables).arcs(|v| inside(v)).narc() == nvar,
            "the number of variables from {low} to {up} is {measured}, but nvar is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, inside(value)) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found == nvar);
    }
}

/// At least `low` and at most `up` of `variables` have a value that is in `values`.
///
/// `up` may exceed the number of variables. The 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among_low_up(1, 2, &[2, 9, 6], &[2, 6]));
/// assert!(!among_low_up(1, 2, &[2, 2, 6], &[2, 6]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, alpha-acyclic constraint network(2), automaton, automaton with counters, \
        bipartite, counting constraint, no_loop, value constraint",
    see_also = "among",
    example = r#"{"low": 1, "up": 2, "variables": [9, 2, 4, 5], "values": [0, 2, 4, 6, 8]}"#
)]
pub fn among_low_up<T: Int>(low: i64, up: i64, #[varies] variables: &[T], values: &[T]) {
    require(low >= 0 && low <= variables.len() && low <= up);
    require(values.distinct());
    #[form(graph)]
    {
        let found = product(variables, values).arcs(|v, listed| v == listed).narc();
        ensure(
            low <= found && found <= up,
            "the number of variables in values is {measured}, but must be from {low} to {up}",
        );
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, values.contains(value)) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(low <= found && found <= up);
    }
}

/// `nvar` is the number of `variables` that are congruent to `remainder` modulo `quotient`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among_modulo(2, &[5, -1, 3], 2, 3));
/// assert!(!among_modulo(2, &[5, 1, 3], 2, 3));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, modulo, value constraint",
    see_also = "among",
    example = r#"{"nvar": 3, "variables": [4, 5, 8, 4, 1], "remainder": 0, "quotient": 2}"#
)]
pub fn among_modulo<T: Int>(#[out] nvar: i64, #[varies] variables: &[T], remainder: i64, quotient: i64) {
    require(nvar >= 0 && nvar <= variables.len());
    require(quotient > 0 && remainder >= 0 && remainder < quotient);
    let congruent = |v| v.rem_euclid(quotient) == remainder;
    #[form(graph)]
    {
        ensure(
            each(variables).arcs(|v| congruent(v)).narc() == nvar,
            "the number of variables that are {remainder} modulo {quotient} is {measured}, but nvar is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, congruent(value)) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found == nvar);
    }
}

/// The number of `variables` whose value is in `values` compares with `limit` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(counts(&[2, 6], &[2, 9, 2, 6], Cmp::Ge, 3));
/// assert!(!counts(&[2, 6], &[2, 9, 2, 6], Cmp::Gt, 3));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "acyclic, alpha-acyclic constraint network(2), automaton, automaton with counters, \
        bipartite, counting constraint, no_loop, value constraint",
    see_also = "count, among",
    example = r#"{"values": [1, 3, 4, 9], "variables": [4, 5, 5, 4, 1, 5], "relop": "=", "limit": 3}"#
)]
pub fn counts<T: Int>(values: &[T], #[varies] variables: &[T], relop: Cmp, limit: i64) {
    require(values.distinct());
    #[form(graph)]
    {
        let found = product(variables, values).arcs(|v, listed| v == listed).narc();
        ensure(
            relop.holds(found, limit),
            "the number of variables in values is {measured}, and its bound is limit = {required}",
        );
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, values.contains(value)) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(relop.holds(found, limit));
    }
}

/// `k` is the number of `variables` whose value is in their own set of `bad` values.
///
/// ```
/// # use arcwright_catalog::*;
/// let variables = [
///     Choice { var: 3, bad: Set::new(&[3, 4]).unwrap() },
///     Choice { var: 4, bad: Set::new(&[3]).unwrap() },
/// ];
/// assert!(discrepancy(&variables, 1));
/// assert!(!discrepancy(&variables, 2));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "counting constraint, heuristics, limited discrepancy search, value constraint",
    see_also = "among",
    example = r#"{"variables": [{"var": 4, "bad": [1, 4, 6]}, {"var": 5, "bad": [0, 1]}, {"var": 5,
        "bad": [1, 6, 9]}, {"var": 4, "bad": [1, 4]}, {"var": 1, "bad": []}], "k": 2}"#
)]
pub fn discrepancy<T: Int>(#[varies] variables: &[Choice<'_, T>], #[out] k: i64) {
    require(k >= 0 && k <= variables.len());
    ensure(each(variables).arcs(|v| v.bad.contains(v.var)).narc() == k);
}
