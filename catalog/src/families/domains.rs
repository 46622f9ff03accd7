//! A value, or a tuple of them, against a list of those allowed.

use arcwright::{Int, constraint};

use crate::Indicator;

/// `var` is one of `values`. Its name in JSON and on the command line is `in`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(r#in(4, &[1, 4]));
/// assert!(!r#in(2, &[1, 4]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton without counters, centered cyclic(1) constraint network(1), derived collection, domain definition, included, unary constraint, value constraint",
    see_also = "not_in, in_same_partition",
    example = r#"{"var":3,"values":[1,3]}"#
)]
pub fn r#in<T: Int>(var: T, values: &[T]) {
    require(values.distinct());
    #[form(graph)]
    {
        ensure(
            each(values).arcs(|value| value == var).narc() == 1,
            "var is {var}, which is not in values{.}",
        );
    }
    #[form(automaton)]
    {
        #[automaton(start = Searching, accept = [Found])]
        for value in values {
            match (state, value == var) {
                (Searching, false) => Searching,
                (Searching, true) => Found,
                (Found, _) => Found,
            }
        }
    }
}

/// `var` is none of `values`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(not_in(2, &[1, 4]));
/// assert!(!not_in(4, &[1, 4]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton without counters, centered cyclic(1) constraint network(1), derived collection, disequality, domain definition, excluded, unary constraint, value constraint",
    example = r#"{"var":2,"values":[1,3]}"#
)]
pub fn not_in<T: Int>(var: T, values: &[T]) {
    require(values.distinct());
    #[form(graph)]
    {
        ensure(each(values).arcs(|value| value == var).narc() == 0);
    }
    #[form(automaton)]
    {
        #[automaton(start = Absent, accept = [Absent])]
        for value in values {
            match (state, value == var) {
                (Absent, false) => Absent,
            }
        }
    }
}

/// `variables` is one of the tuples.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(in_relation(&[3, 4], &[&[1, 2], &[3, 4]]));
/// assert!(!in_relation(&[1, 4], &[&[1, 2], &[3, 4]]));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "extension",
    keywords = "data constraint, derived collection, extension, relation, tuple",
    see_also = "element",
    example = r#"{"variables":[5,3,3],"tuples_of_vals":[[5,2,3],[5,2,6],[5,3,3]]}"#
)]
pub fn in_relation<T: Int>(#[varies] variables: &[T], tuples_of_vals: &[&[T]]) {
    require(tuples_of_vals.all(|tuple| tuple.len() == variables.len()));
    ensure(
        each(tuples_of_vals).arcs(|tuple| tuple.equals(variables)).narc() >= 1,
        "variables equals none of tuples_of_vals{.}",
    );
}

/// One class of `partitions` holds both `var1` and `var2`.
///
/// The classes must be disjoint, which the report leaves unsaid.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(in_same_partition(1, 3, &[&[1, 3], &[2, 4]]));
/// assert!(!in_same_partition(1, 2, &[&[1, 3], &[2, 4]]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton without counters, centered cyclic(2) constraint network(1), derived collection, partition, value constraint",
    example = r#"{"var1":6,"var2":2,"partitions":[[1,3],[4],[2,6]]}"#
)]
pub fn in_same_partition<T: Int>(var1: T, var2: T, partitions: &[&[T]]) {
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    #[form(direct)]
    {
        ensure(
            partitions.any(|class| class.contains(var1) && class.contains(var2)),
            "no class holds both var1 = {var1} and var2 = {var2}{.}",
        );
    }
    #[form(graph)]
    {
        let membership = product([var1, var2], partitions).arcs(|var, class| class.contains(var));
        ensure(membership.nsource() == 2);
        ensure(membership.nsink() == 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Searching, accept = [Found])]
        for class in partitions {
            match (state, class.contains(var1) && class.contains(var2)) {
                (Searching, false) => Searching,
                (Searching, true) => Found,
                (Found, _) => Found,
            }
        }
    }
}

/// Each `var01` is 1 if its `value` equals `var`, and 0 if not. `var` need not be among the values.
///
/// ```
/// # use arcwright_catalog::*;
/// let indicator = |var01, value| Indicator { var01, value };
/// assert!(domain_constraint(5, &[indicator(0, 2), indicator(1, 5)]));
/// assert!(!domain_constraint(5, &[indicator(1, 2), indicator(0, 5)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton without counters, boolean channel, centered cyclic(1) constraint network(1), channeling constraint, decomposition, derived collection, domain channel, linear programming",
    see_also = "link_set_to_booleans",
    example = r#"{"var":5,"values":[{"var01":0,"value":9},{"var01":1,"value":5},{"var01":0,"value":2},{"var01":0,"value":7}]}"#
)]
pub fn domain_constraint<T: Int>(var: T, #[varies] values: &[Indicator<T>]) {
    require(values.all(|v| 0 <= v.var01 && v.var01 <= 1));
    require(values.distinct(|v| v.value));
    #[form(direct)]
    {
        for v in values {
            ensure(
                v.var01 == (v.value == var) as i64,
                "{culprits} has the value {} and var is {var}, so its var01 must be {required}",
                v.value,
            );
        }
    }
    #[form(graph)]
    {
        ensure(each(values).arcs(|v| iff(v.value == var, v.var01 == 1)).narc() == values.len());
    }
    #[form(automaton)]
    {
        #[automaton(start = Agreeing, accept = [Agreeing])]
        for v in values {
            match (state, iff(v.value == var, v.var01 == 1)) {
                (Agreeing, true) => Agreeing,
            }
        }
    }
}
