//! The least value or index beyond a threshold.

use crate::Entry;
use arcwright::{Int, constraint};

/// `var1` is the smallest value of `variables` that is greater than `var2`.
///
/// If there is none, the constraint is violated. The 2014 edition makes `var1 > var2` a restriction.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(minimum_greater_than(5, 3, &[8, 5, 3, 8]));
/// assert!(!minimum_greater_than(8, 3, &[8, 5, 3, 8]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, minimum, automaton, automaton without counters, centered \
        cyclic(2) constraint network(1), derived collection",
    see_also = "next_greater_element",
    example = r#"{"var1":5, "var2":3, "variables":[8,5,3,8]}"#
)]
pub fn minimum_greater_than<T: Int>(#[out] var1: T, var2: T, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[form(direct)]
    {
        ensure(variables.any(|v| v > var2), "no variable is above var2 = {var2}{.}");
        ensure(
            variables.filter(|v| v > var2).min() == var1,
            "the least variable above {var2} is {measured}, but var1 is {required}",
        );
    }
    #[form(graph)]
    {
        let above = product([var2], variables).arcs(|threshold, v| threshold < v);
        ensure(above.narc() > 0);
        for (_, greater) in above.succ() {
            ensure(greater.min() == var1);
        }
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [Found])]
        for v in variables {
            match (state, v > var2, v.cmp(var1)) {
                (_, false, _) | (_, true, Greater) => state,
                (_, true, Equal) => Found,
            }
        }
    }
}

/// `variables` is strictly increasing, and `var2` is the first of them that is greater than `var1`.
///
/// The 2014 edition makes `var1 < var2` a restriction.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(next_greater_element(7, 8, &[3, 5, 8, 9]));
/// assert!(!next_greater_element(7, 9, &[3, 5, 8, 9]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, minimum, data constraint, table, derived collection",
    see_also = "minimum_greater_than, next_element",
    example = r#"{"var1":7, "var2":8, "variables":[3,5,8,9]}"#
)]
pub fn next_greater_element<T: Int>(var1: T, #[out] var2: T, #[varies] variables: &[T]) {
    require(variables.len() > 0);
    ensure(path(variables).arcs(|a, b| a < b).narc() == variables.len() - 1);
    #[form(direct)]
    {
        ensure(variables.last() > var1);
        ensure(
            variables.find(|v| v > var1) == var2,
            "the first variable above {var1} is {measured}, but var2 is {required}",
        );
    }
    #[form(graph)]
    {
        let above = product([var1], variables).arcs(|threshold, v| threshold < v);
        ensure(above.narc() > 0);
        for (_, greater) in above.succ() {
            ensure(greater.min() == var2);
        }
    }
}

/// `index` is the smallest index above `threshold` at which `table` has the value `val`.
///
/// The 2014 edition makes `threshold < index` a restriction.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(1, 9), (2, 8), (3, 9), (4, 9)].map(|(index, value)| Entry { index, value });
/// assert!(next_element(1, 3, &table, 9));
/// assert!(!next_element(1, 4, &table, 9));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "data constraint, minimum, table, automaton, automaton without counters, centered \
        cyclic(3) constraint network(1), derived collection",
    see_also = "minimum_greater_than, next_greater_element",
    example = r#"{"threshold":2, "index":3, "table":[{"index":1, "value":1}, {"index":2,
        "value":8}, {"index":3, "value":9}, {"index":4, "value":5}, {"index":5,
        "value":9}], "val":9}"#
)]
pub fn next_element<T: Int>(threshold: i64, #[out] index: i64, #[varies] table: &[Entry<T>], val: T) {
    require(index >= 1 && index <= table.len());
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    #[form(direct)]
    {
        let later = table.filter(|t| t.index > threshold && t.value == val);
        ensure(!later.is_empty(), "no index above {threshold} has the value {val}{.}");
        ensure(
            later.min(|t| t.index) == index,
            "the first index above {threshold} with the value {val} is {measured}, but index is {required}",
        );
    }
    #[form(graph)]
    {
        let matching =
            product([(threshold, val)], table).arcs(|(after, value), t| after < t.index && value == t.value);
        ensure(matching.narc() > 0);
        for (_, later) in matching.succ() {
            ensure(later.min(|t| t.index) == index);
        }
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [Found])]
        for t in table {
            match (state, t.index > threshold && t.value == val, t.index.cmp(index)) {
                (_, false, _) | (_, true, Greater) => state,
                (_, true, Equal) => Found,
            }
        }
    }
}
