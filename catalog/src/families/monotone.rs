//! Sequences that never turn back.

use arcwright::{Int, constraint};

/// No variable is smaller than the one before it.
///
/// The empty sequence is invalid; the 2014 edition accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(increasing(&[1, 1, 4, 8]));
/// assert!(!increasing(&[1, 4, 3]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, automaton, automaton without counters, sliding \
        cyclic(1) constraint network(1)",
    see_also = "strictly_increasing, decreasing, strictly_decreasing",
    example = r#"{"variables":[1,1,4,8]}"#
)]
pub fn increasing<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(graph)]
    {
        ensure(path(variables).arcs(|a, b| a <= b).narc() == variables.len() - 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Ordered, accept = [Ordered])]
        for (a, b) in path(variables) {
            match (state, a <= b) {
                (Ordered, true) => Ordered,
            }
        }
    }
}

/// No variable is greater than the one before it.
///
/// The empty sequence is invalid; the 2014 edition accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(decreasing(&[8, 4, 1, 1]));
/// assert!(!decreasing(&[4, 1, 3]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, automaton, automaton without counters, sliding \
        cyclic(1) constraint network(1)",
    see_also = "strictly_decreasing, increasing, strictly_increasing",
    example = r#"{"variables":[8,4,1,1]}"#
)]
pub fn decreasing<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(graph)]
    {
        ensure(path(variables).arcs(|a, b| a >= b).narc() == variables.len() - 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Ordered, accept = [Ordered])]
        for (a, b) in path(variables) {
            match (state, a >= b) {
                (Ordered, true) => Ordered,
            }
        }
    }
}

/// Each variable is greater than the one before it.
///
/// The empty sequence is invalid; the 2014 edition accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(strictly_increasing(&[1, 3, 6, 8]));
/// assert!(!strictly_increasing(&[1, 3, 3]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, automaton, automaton without counters, sliding \
        cyclic(1) constraint network(1)",
    see_also = "increasing, decreasing, strictly_decreasing",
    example = r#"{"variables":[1,3,4,8]}"#
)]
pub fn strictly_increasing<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(graph)]
    {
        ensure(path(variables).arcs(|a, b| a < b).narc() == variables.len() - 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Ordered, accept = [Ordered])]
        for (a, b) in path(variables) {
            match (state, a < b) {
                (Ordered, true) => Ordered,
            }
        }
    }
}

/// Each variable is smaller than the one before it.
///
/// The empty sequence is invalid; the 2014 edition accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(strictly_decreasing(&[8, 4, 3, 1]));
/// assert!(!strictly_decreasing(&[4, 3, 3]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, automaton, automaton without counters, sliding \
        cyclic(1) constraint network(1)",
    see_also = "decreasing, increasing, strictly_increasing",
    example = r#"{"variables":[8,4,3,1]}"#
)]
pub fn strictly_decreasing<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(graph)]
    {
        ensure(path(variables).arcs(|a, b| a > b).narc() == variables.len() - 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Ordered, accept = [Ordered])]
        for (a, b) in path(variables) {
            match (state, a > b) {
                (Ordered, true) => Ordered,
            }
        }
    }
}
