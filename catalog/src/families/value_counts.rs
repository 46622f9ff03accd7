//! Comparisons of the variables with one value, and how many of them must pass.

use arcwright::{Cmp, Int, constraint};

/// At least `n` of `variables` equal `value`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(atleast(2, &[7, 3, 7], 7));
/// assert!(!atleast(2, &[7, 3, 7], 3));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), at least, automaton, automaton with counters, value \
        constraint",
    see_also = "atmost, among",
    example = r#"{"n": 2, "variables": [4, 2, 4, 5], "value": 4}"#
)]
pub fn atleast<T: Int>(n: i64, #[varies] variables: &[T], value: T) {
    require(n >= 0 && n <= variables.len());
    #[form(graph)]
    {
        ensure(each(variables).arcs(|v| v == value).narc() >= n);
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for v in variables {
            match (state, v == value) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found >= n);
    }
}

/// At most `n` of `variables` equal `value`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(atmost(1, &[7, 3, 7], 3));
/// assert!(!atmost(1, &[7, 3, 7], 7));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), at most, automaton, automaton with counters, value \
        constraint",
    see_also = "atleast, among, exactly",
    example = r#"{"n": 1, "variables": [4, 2, 4, 5], "value": 2}"#
)]
pub fn atmost<T: Int>(n: i64, #[varies] variables: &[T], value: T) {
    require(n >= 0);
    #[form(graph)]
    {
        ensure(each(variables).arcs(|v| v == value).narc() <= n);
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for v in variables {
            match (state, v == value) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found <= n);
    }
}

/// Exactly `n` of `variables` equal `value`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(exactly(2, &[7, 3, 7], 7));
/// assert!(!exactly(1, &[7, 3, 7], 7));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, value constraint",
    see_also = "atleast, atmost, among",
    example = r#"{"n": 2, "variables": [4, 2, 4, 5], "value": 4}"#
)]
pub fn exactly<T: Int>(#[out] n: i64, #[varies] variables: &[T], value: T) {
    require(n >= 0 && n <= variables.len());
    #[form(graph)]
    {
        ensure(each(variables).arcs(|v| v == value).narc() == n);
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for v in variables {
            match (state, v == value) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(found == n);
    }
}

/// The number of `variables` that equal `value` compares with `nvar` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(count(7, &[7, 3, 7], Cmp::Lt, 3));
/// assert!(!count(7, &[7, 3, 7], Cmp::Ne, 2));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "alpha-acyclic constraint network(2), automaton, automaton with counters, counting \
        constraint, value constraint",
    see_also = "among, counts, nvalue, max_nvalue, min_nvalue",
    example = r#"{"value": 5, "variables": [4, 5, 5, 4, 5], "relop": ">=", "nvar": 2}"#
)]
pub fn count<T: Int>(value: T, #[varies] variables: &[T], relop: Cmp, nvar: i64) {
    #[form(graph)]
    {
        ensure(relop.holds(each(variables).arcs(|v| v == value).narc(), nvar));
    }
    #[form(automaton)]
    {
        let mut found = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for v in variables {
            match (state, v == value) {
                (Counting, true) => {
                    found += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(relop.holds(found, nvar));
    }
}

/// Each of `variables` compares with `value` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(arith(&[1, 5, 3], Cmp::Le, 5));
/// assert!(!arith(&[1, 5, 3], Cmp::Lt, 5));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "automaton, automaton without counters, decomposition, value constraint, domain definition",
    see_also = "among, count",
    example = r#"{"variables": [4, 5, 7, 4, 5], "relop": "<", "value": 9}"#
)]
pub fn arith<T: Int>(#[varies] variables: &[T], relop: Cmp, value: T) {
    #[form(graph)]
    {
        ensure(each(variables).arcs(|v| relop.holds(v, value)).narc() == variables.len());
    }
    #[form(automaton)]
    {
        #[automaton(start = Passing, accept = [Passing])]
        for v in variables {
            match (state, relop.holds(v, value)) {
                (Passing, true) => Passing,
            }
        }
    }
}

/// At each position, at least one of the two collections compares with `value` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(arith_or(&[9, 1, 9], &[1, 9, 9], Cmp::Gt, 5));
/// assert!(!arith_or(&[9, 1, 9], &[1, 5, 9], Cmp::Gt, 5));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "acyclic, automaton, automaton without counters, bipartite, decomposition, no_loop, value \
        constraint",
    see_also = "arith",
    example = r#"{"variables1": [0, 1, 0, 0, 1], "variables2": [0, 0, 0, 1, 0], "relop": "=", "value": 0}"#
)]
pub fn arith_or<T: Int>(#[varies] variables1: &[T], #[varies] variables2: &[T], relop: Cmp, value: T) {
    require(variables1.len() == variables2.len());
    let either = |a, b| relop.holds(a, value) || relop.holds(b, value);
    #[form(graph)]
    {
        ensure(
            product(variables1, variables2, Eq).arcs(|a, b| either(a, b)).narc() == variables1.len(),
            "{culprits} both fail the comparison with value = {value}",
        );
    }
    #[form(automaton)]
    {
        #[automaton(start = Passing, accept = [Passing])]
        for (a, b) in variables1.zip(variables2) {
            match (state, either(a, b)) {
                (Passing, true) => Passing,
            }
        }
    }
}
