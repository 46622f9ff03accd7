//! Sets, and relations that are listed from both sides.

use arcwright::{Int, Set, constraint};

use crate::{BoundedVal, BoundedVar, CountedVal, CountedVar, IndexedSet, Membership};

/// The two sets have the same members.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// assert!(eq_set(set(&[1, 4]), set(&[1, 4])));
/// assert!(!eq_set(set(&[1, 4]), set(&[1])));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "binary constraint, constraint involving set variables, equality, predefined constraint",
    example = r#"{"set1":[3,5],"set2":[3,5]}"#
)]
pub fn eq_set<T: Int>(set1: Set<T>, set2: Set<T>) {
    #[form(direct)]
    {
        ensure(set1.equals(set2), "the sets differ");
    }
    #[form(penalty)]
    {
        ensure(set1.all(|x| set2.contains(x)));
        ensure(set2.all(|x| set1.contains(x)));
    }
}

/// `val` is a member of `set`.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// assert!(in_set(4, set(&[1, 4])));
/// assert!(!in_set(2, set(&[1, 4])));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "constraint involving set variables, included, predefined constraint, value constraint",
    example = r#"{"val":3,"set":[1,3]}"#
)]
pub fn in_set<T: Int>(val: T, set: Set<T>) {
    ensure(set.contains(val), "val is {val}, which is not in set{.}");
}

/// Each `bool` is 1 if its `val` is in `svar`, and 0 if not. The set may have other members too.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let membership = |bool, val| Membership { bool, val };
/// assert!(link_set_to_booleans(set(&[1, 7]), &[membership(1, 1), membership(0, 2)]));
/// assert!(!link_set_to_booleans(set(&[1, 2]), &[membership(1, 1), membership(0, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "channeling constraint, constraint involving set variables, decomposition, derived collection, linear programming, set channel, value constraint",
    see_also = "domain_constraint, clique, symmetric_gcc, tour, strongly_connected",
    example = r#"{"svar":[1,3,4],"booleans":[{"bool":0,"val":0},{"bool":1,"val":1},{"bool":0,"val":2},{"bool":1,"val":3},{"bool":1,"val":4},{"bool":0,"val":5}]}"#
)]
pub fn link_set_to_booleans<T: Int>(svar: Set<T>, #[varies] booleans: &[Membership<T>]) {
    require(booleans.all(|b| 0 <= b.bool && b.bool <= 1));
    require(booleans.distinct(|b| b.val));
    #[form(direct)]
    {
        for b in booleans {
            ensure(
                b.bool == svar.contains(b.val) as i64,
                "{culprits} has the val {}, so by svar its bool must be {required}",
                b.val,
            );
        }
    }
    #[form(graph)]
    {
        ensure(each(booleans).arcs(|b| iff(b.bool == 1, svar.contains(b.val))).narc() == booleans.len());
    }
}

/// The first set that holds just one of `s` and `t`, if there is any, holds `s`.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// assert!(set_value_precede(1, 2, &[set(&[1, 2]), set(&[1]), set(&[2])]));
/// assert!(!set_value_precede(1, 2, &[set(&[1, 2]), set(&[2]), set(&[1])]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint involving set variables, indistinguishable values, order constraint, predefined constraint, symmetry, value precedence",
    see_also = "int_value_precede",
    example = r#"{"s":2,"t":1,"variables":[[0,2],[0,1],[],[1]]}"#
)]
pub fn set_value_precede<T: Int>(s: T, t: T, #[varies] variables: &[Set<T>]) {
    require(s != t);
    #[form(direct)]
    {
        if let Some(first) = variables.find(|set| set.contains(s) != set.contains(t)) {
            ensure(
                first.contains(s),
                "variables[{}] is the first set with just one of s and t, and has t = {t}{.}",
                first.key() - 1,
            );
        }
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [Tied])]
        for set in variables {
            match (state, set.contains(s), set.contains(t)) {
                (Tied, true, true) => Tied,
                (Tied, false, false) => Tied,
                (Tied, true, false) => break,
            }
        }
    }
}

/// `x` and `y` list one relation from its two sides: `j` is in the set of `x`'s item `i` exactly when
/// `i` is in the set of `y`'s item `j`.
///
/// Each index is bounded by the size of its own collection. The report prints the other's.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let item = |index, set| IndexedSet { index, set };
/// assert!(inverse_set(&[item(1, set(&[1, 2]))], &[item(1, set(&[1])), item(2, set(&[1]))]));
/// assert!(!inverse_set(&[item(1, set(&[1]))], &[item(1, set(&[1])), item(2, set(&[1]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "channeling constraint, constraint involving set variables, dual model, set channel",
    see_also = "inverse",
    example = r#"{"x":[{"index":1,"set":[2,4]},{"index":2,"set":[4]},{"index":3,"set":[1]},{"index":4,"set":[4]}],"y":[{"index":1,"set":[3]},{"index":2,"set":[1]},{"index":3,"set":[]},{"index":4,"set":[1,2,4]},{"index":5,"set":[]}]}"#
)]
pub fn inverse_set<T: Int>(#[varies] x: &[IndexedSet<'_, T>], #[varies] y: &[IndexedSet<'_, T>]) {
    require(x.all(|a| a.index == a.key()), "the indices of x must be 1, 2, 3 and so on");
    require(y.all(|b| b.index == b.key()), "the indices of y must be 1, 2, 3 and so on");
    require(x.all(|a| a.set.all(|j| 1 <= j && j <= y.len())));
    require(y.all(|b| b.set.all(|i| 1 <= i && i <= x.len())));
    #[form(graph)]
    {
        let agree = product(x, y).arcs(|a, b| iff(a.set.contains(b.index), b.set.contains(a.index)));
        ensure(agree.narc() == x.len() * y.len());
    }
    #[form(listed_pairs, penalty)]
    {
        ensure(x.all(|a| a.set.all(|j| y.at(j).set.contains(a.index))), "y omits a pair of x");
        ensure(y.all(|b| b.set.all(|i| x.at(i).set.contains(b.index))), "x omits a pair of y");
    }
}

/// `vars` and `vals` list one relation from its two sides, and each set has from `l` to `u` members.
///
/// A member that names no item of the other side violates the constraint. The report's graph
/// accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let var = |idvar, var, l, u| BoundedVar { idvar, var, l, u };
/// let val = |idval, val, l, u| BoundedVal { idval, val, l, u };
/// assert!(symmetric_cardinality(
///     &[var(1, set(&[1, 2]), 1, 2)],
///     &[val(1, set(&[1]), 1, 1), val(2, set(&[1]), 0, 1)]
/// ));
/// assert!(!symmetric_cardinality(
///     &[var(1, set(&[1, 2]), 0, 1)],
///     &[val(1, set(&[1]), 1, 1), val(2, set(&[1]), 0, 1)]
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, constraint involving set variables, decomposition, flow, relation, timetabling constraint",
    see_also = "symmetric_gcc, global_cardinality, link_set_to_booleans",
    example = r#"{"vars":[{"idvar":1,"var":[3],"l":0,"u":1},{"idvar":2,"var":[1],"l":1,"u":2},{"idvar":3,"var":[1,2],"l":1,"u":2},{"idvar":4,"var":[1,3],"l":2,"u":3}],"vals":[{"idval":1,"val":[2,3,4],"l":3,"u":4},{"idval":2,"val":[3],"l":1,"u":1},{"idval":3,"val":[1,4],"l":1,"u":2},{"idval":4,"val":[],"l":0,"u":1}]}"#
)]
pub fn symmetric_cardinality<T: Int>(
    #[varies] vars: &[BoundedVar<'_, T>],
    #[varies] vals: &[BoundedVal<'_, T>],
) {
    require(vars.len() >= 1 && vals.len() >= 1);
    require(vars.all(|a| 1 <= a.idvar && a.idvar <= vars.len()) && vars.distinct(|a| a.idvar));
    require(vars.all(|a| 0 <= a.l && a.l <= a.u && a.u <= vals.len()));
    require(vals.all(|b| 1 <= b.idval && b.idval <= vals.len()) && vals.distinct(|b| b.idval));
    require(vals.all(|b| 0 <= b.l && b.l <= b.u && b.u <= vars.len()));
    ensure(vars.all(|a| a.l <= a.var.len() && a.var.len() <= a.u));
    ensure(vals.all(|b| b.l <= b.val.len() && b.val.len() <= b.u));
    #[form(graph)]
    {
        ensure(vars.all(|a| a.var.all(|id| 1 <= id && id <= vals.len())));
        ensure(vals.all(|b| b.val.all(|id| 1 <= id && id <= vars.len())));
        let agree = product(vars, vals).arcs(|a, b| iff(b.val.contains(a.idvar), a.var.contains(b.idval)));
        ensure(agree.narc() == vars.len() * vals.len());
    }
    #[form(listed_pairs, penalty)]
    {
        let by_var = vars.flat_map(|a| a.var.map(|id| (a.idvar, id)));
        let by_val = vals.flat_map(|b| b.val.map(|id| (id, b.idval)));
        for (var, val) in by_var {
            ensure(by_val.contains((var, val)), "var {var} lists val {val}, which does not list it{.}");
        }
        for (var, val) in by_val {
            ensure(by_var.contains((var, val)), "val {val} lists var {var}, which does not list it{.}");
        }
    }
}

/// `vars` and `vals` list one relation from its two sides, and each set has `nocc` members.
///
/// A member that names no item of the other side violates the constraint. The report's graph
/// accepts it.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let var = |idvar, var, nocc| CountedVar { idvar, var, nocc };
/// let val = |idval, val, nocc| CountedVal { idval, val, nocc };
/// assert!(symmetric_gcc(&[var(1, set(&[2]), 1)], &[val(1, set(&[]), 0), val(2, set(&[1]), 1)]));
/// assert!(!symmetric_gcc(&[var(1, set(&[1]), 1)], &[val(1, set(&[]), 0), val(2, set(&[1]), 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "sgcc",
    keywords = "assignment, constraint involving set variables, decomposition, flow, relation, timetabling constraint",
    see_also = "symmetric_cardinality, global_cardinality, link_set_to_booleans",
    example = r#"{"vars":[{"idvar":1,"var":[3],"nocc":1},{"idvar":2,"var":[1],"nocc":1},{"idvar":3,"var":[1,2],"nocc":2},{"idvar":4,"var":[1,3],"nocc":2}],"vals":[{"idval":1,"val":[2,3,4],"nocc":3},{"idval":2,"val":[3],"nocc":1},{"idval":3,"val":[1,4],"nocc":2},{"idval":4,"val":[],"nocc":0}]}"#
)]
pub fn symmetric_gcc<T: Int>(#[varies] vars: &[CountedVar<'_, T>], #[varies] vals: &[CountedVal<'_, T>]) {
    require(vars.len() >= 1 && vals.len() >= 1);
    require(vars.all(|a| 1 <= a.idvar && a.idvar <= vars.len()) && vars.distinct(|a| a.idvar));
    require(vars.all(|a| 0 <= a.nocc && a.nocc <= vals.len()));
    require(vals.all(|b| 1 <= b.idval && b.idval <= vals.len()) && vals.distinct(|b| b.idval));
    require(vals.all(|b| 0 <= b.nocc && b.nocc <= vars.len()));
    ensure(vars.all(|a| a.var.len() == a.nocc));
    ensure(vals.all(|b| b.val.len() == b.nocc));
    #[form(graph)]
    {
        ensure(vars.all(|a| a.var.all(|id| 1 <= id && id <= vals.len())));
        ensure(vals.all(|b| b.val.all(|id| 1 <= id && id <= vars.len())));
        let agree = product(vars, vals).arcs(|a, b| iff(b.val.contains(a.idvar), a.var.contains(b.idval)));
        ensure(agree.narc() == vars.len() * vals.len());
    }
    #[form(listed_pairs, penalty)]
    {
        let by_var = vars.flat_map(|a| a.var.map(|id| (a.idvar, id)));
        let by_val = vals.flat_map(|b| b.val.map(|id| (id, b.idval)));
        for (var, val) in by_var {
            ensure(by_val.contains((var, val)), "var {var} lists val {val}, which does not list it{.}");
        }
        for (var, val) in by_val {
            ensure(by_var.contains((var, val)), "val {val} lists var {var}, which does not list it{.}");
        }
    }
}
