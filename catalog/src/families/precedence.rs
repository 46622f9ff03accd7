//! Where in a sequence a value first occurs.

use arcwright::{Int, constraint};

/// If `t` occurs in `variables`, then `s` occurs before it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(int_value_precede(0, 1, &[4, 0, 6, 1, 0]));
/// assert!(!int_value_precede(0, 1, &[4, 1, 0, 1]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, symmetry, indistinguishable values, value precedence, \
        Berge-acyclic constraint network, automaton, automaton without counters",
    see_also = "int_value_precede_chain, set_value_precede",
    example = r#"{"s":0, "t":1, "variables":[4,0,6,1,0]}"#
)]
pub fn int_value_precede<T: Int>(s: T, t: T, #[varies] variables: &[T]) {
    require(s != t);
    #[automaton(start = Neither, accept = [Neither])]
    for v in variables {
        match (state, v == s, v == t) {
            (Neither, false, false) => Neither,
            (Neither, true, false) => break,
        }
    }
}

/// Each of `values` but the first occurs in `variables` only after the one before it has.
///
/// The report has the automaton only as a figure; this one is built from the stated purpose.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(int_value_precede_chain(&[4, 0, 1], &[4, 0, 6, 1, 0]));
/// assert!(!int_value_precede_chain(&[4, 0, 1], &[4, 6, 1, 0]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "order constraint, symmetry, indistinguishable values, value precedence, \
        Berge-acyclic constraint network, automaton, automaton without counters",
    see_also = "int_value_precede",
    example = r#"{"values":[4,0,1], "variables":[4,0,6,1,0]}"#
)]
pub fn int_value_precede_chain<T: Int>(values: &[T], #[varies] variables: &[T]) {
    require(values.distinct());
    #[form(automaton)]
    {
        let mut seen = 0;
        #[automaton(start = InOrder, accept = [InOrder])]
        for v in variables {
            let rank = values.position(|value| value == v);
            match state {
                InOrder if rank <= seen + 1 => {
                    seen = max(seen, rank);
                    InOrder
                }
            }
        }
    }
    #[form(penalty)]
    {
        let mut seen = 0;
        for v in variables {
            let rank = values.position(|value| value == v);
            ensure(rank <= seen + 1, "{culprits} is {v}, but {} must occur before it", values.at(rank - 1));
            seen = max(seen, rank);
        }
    }
}

/// `pos` is the position of the `ith` variable that is not 0. Both count from 1.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(ith_pos_different_from_0(2, 4, &[3, 0, 0, 8, 6]));
/// assert!(!ith_pos_different_from_0(2, 2, &[3, 0, 0, 8, 6]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "data constraint, table, joker value, automaton, automaton with counters, \
        alpha-acyclic constraint network(3)",
    see_also = "min_n",
    example = r#"{"ith":2, "pos":4, "variables":[3,0,0,8,6]}"#
)]
pub fn ith_pos_different_from_0<T: Int>(ith: i64, #[out] pos: i64, #[varies] variables: &[T]) {
    require(ith >= 1 && ith <= variables.len());
    require(pos >= ith && pos <= variables.len());
    let mut found = 0;
    let mut position = 0;
    #[automaton(start = Seeking, accept = [Seeking])]
    for v in variables {
        match state {
            Seeking if found == ith => break,
            _ => {
                found += (v != 0) as i64;
                position += 1;
                Seeking
            }
        }
    }
    ensure(found == ith, "only {measured} of variables differ from 0, but ith is {required}");
    ensure(
        position == pos,
        "the ith variable that is not 0 is at position {measured}, but pos is {required}",
    );
}
