//! Assignments of values to variables, with their cost.

use arcwright::{Int, constraint};

use crate::{CostEntry, Occurrence, WeightedValue};

/// [`global_cardinality()`] holds, and `cost` is the total price of the assignment. Giving the `j`th of
/// `values` to the `i`th of `variables` has the price `c` in `matrix`, which lists every such pair, row
/// by row.
///
/// A variable whose value is not listed costs nothing. The 2014 edition's checker rejects it.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [Occurrence { val: 6, noccurrence: 2 }];
/// let matrix = [CostEntry { i: 1, j: 1, c: 10 }, CostEntry { i: 2, j: 1, c: 30 }];
/// assert!(global_cardinality_with_costs(&[6, 6], &values, &matrix, 40));
/// assert!(!global_cardinality_with_costs(&[6, 6], &values, &matrix, 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "gccc, cost_gcc",
    keywords = "assignment, cost filtering constraint, cost matrix, magic hexagon, magic square, scalar \
        product, weighted assignment",
    see_also = "global_cardinality, weighted_partial_alldiff",
    example = r#"{"variables": [3, 3, 3, 6], "values": [{"val": 3, "noccurrence": 3}, {"val": 5,
        "noccurrence": 0}, {"val": 6, "noccurrence": 1}], "matrix": [{"i": 1, "j": 1, "c": 4},
        {"i": 1, "j": 2, "c": 1}, {"i": 1, "j": 3, "c": 7}, {"i": 2, "j": 1, "c": 1}, {"i": 2,
        "j": 2, "c": 0}, {"i": 2, "j": 3, "c": 8}, {"i": 3, "j": 1, "c": 3}, {"i": 3, "j": 2,
        "c": 2}, {"i": 3, "j": 3, "c": 1}, {"i": 4, "j": 1, "c": 0}, {"i": 4, "j": 2, "c": 0},
        {"i": 4, "j": 3, "c": 6}], "cost": 14}"#
)]
pub fn global_cardinality_with_costs<T: Int>(
    #[varies] variables: &[T],
    values: &[Occurrence<T>],
    matrix: &[CostEntry<T>],
    #[out] cost: i64,
) {
    require(values.distinct(|listed| listed.val));
    require(values.all(|listed| 0 <= listed.noccurrence && listed.noccurrence <= variables.len()));
    require(matrix.len() == variables.len() * values.len());
    require(matrix.all(|cell| 1 <= cell.i && cell.i <= variables.len()));
    require(matrix.all(|cell| 1 <= cell.j && cell.j <= values.len()));
    require(matrix.increasing_seq(|cell| (cell.i, cell.j)));
    for listed in values {
        ensure(each(variables).arcs(|v| v == listed.val).nvertex() == listed.noccurrence);
    }
    let price = |i, j| matrix.at((i - 1) * values.len() + j).c;
    let assigned = product(variables, values).arcs(|v, listed| v == listed.val);
    ensure(
        assigned.sum_weight_arc(|v, listed| price(v.key(), listed.key())) == cost,
        "the total price is {measured}, but cost is {required}",
    );
}

/// `variables` is a permutation of 1 to its length, and `cost` is its total price. Giving the value `j`
/// to the `i`th variable has the price `c` in `matrix`, which lists every such pair, row by row.
///
/// `cost` is the price of this assignment, not the least possible. The report's purpose swaps `i` and
/// `j`.
///
/// ```
/// # use arcwright_catalog::*;
/// let matrix = [
///     CostEntry { i: 1, j: 1, c: 1 },
///     CostEntry { i: 1, j: 2, c: 20 },
///     CostEntry { i: 2, j: 1, c: 30 },
///     CostEntry { i: 2, j: 2, c: 4 },
/// ];
/// assert!(minimum_weight_alldifferent(&[2, 1], &matrix, 50));
/// assert!(!minimum_weight_alldifferent(&[1, 1], &matrix, 31));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "minimum_weight_alldiff, minimum_weight_alldistinct, min_weight_alldiff, \
        min_weight_alldifferent, min_weight_alldistinct",
    keywords = "assignment, cost filtering constraint, cost matrix, one_succ, weighted assignment",
    see_also = "alldifferent, global_cardinality_with_costs, weighted_partial_alldiff",
    example = r#"{"variables": [2, 3, 1, 4], "matrix": [{"i": 1, "j": 1, "c": 4}, {"i": 1, "j": 2,
        "c": 1}, {"i": 1, "j": 3, "c": 7}, {"i": 1, "j": 4, "c": 0}, {"i": 2, "j": 1, "c": 1},
        {"i": 2, "j": 2, "c": 0}, {"i": 2, "j": 3, "c": 8}, {"i": 2, "j": 4, "c": 2}, {"i": 3,
        "j": 1, "c": 3}, {"i": 3, "j": 2, "c": 2}, {"i": 3, "j": 3, "c": 1}, {"i": 3, "j": 4,
        "c": 6}, {"i": 4, "j": 1, "c": 0}, {"i": 4, "j": 2, "c": 0}, {"i": 4, "j": 3, "c": 6},
        {"i": 4, "j": 4, "c": 5}], "cost": 17}"#
)]
pub fn minimum_weight_alldifferent<T: Int>(
    #[varies] variables: &[T],
    matrix: &[CostEntry<T>],
    #[out] cost: i64,
) {
    let n = variables.len();
    require(n > 0);
    require(variables.all(|v| 1 <= v && v <= n));
    require(matrix.len() == n * n);
    require(matrix.all(|cell| 1 <= cell.i && cell.i <= n && 1 <= cell.j && cell.j <= n));
    require(matrix.increasing_seq(|cell| (cell.i, cell.j)));
    let price = |v| matrix.at((v.key() - 1) * n + v).c;
    #[form(graph)]
    {
        let assigned = clique(variables).arcs(|a, b| a == b.key());
        ensure(assigned.ntree() == 0, "{culprits} has the same value as another variable");
        ensure(
            assigned.sum_weight_arc(|a, _| price(a)) == cost,
            "the total price is {measured}, but cost is {required}",
        );
    }
    #[form(penalty)]
    {
        ensure(variables.distinct());
        ensure(variables.sum(|v| price(v)) == cost, "the total price is {measured}, but cost is {required}");
    }
}

/// Each of `variables` takes a `val` of `values`, and `cost` is the total `weight` of the values in use,
/// each counted once.
///
/// A value that is not listed is a violation. The 2014 edition makes it a restriction.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [WeightedValue { val: 4, weight: 10 }, WeightedValue { val: 6, weight: 30 }];
/// assert!(sum_of_weights_of_distinct_values(&[4, 4], &values, 10));
/// assert!(!sum_of_weights_of_distinct_values(&[4, 5], &values, 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "swdv",
    keywords = "assignment, cost filtering constraint, domination, facilities location problem, \
        relaxation, weighted assignment",
    see_also = "global_cardinality_with_costs, nvalue",
    example = r#"{"variables": [1, 6, 1], "values": [{"val": 1, "weight": 5}, {"val": 2, "weight": 3},
        {"val": 6, "weight": 7}], "cost": 12}"#
)]
pub fn sum_of_weights_of_distinct_values<T: Int>(
    #[varies] variables: &[T],
    values: &[WeightedValue<T>],
    #[out] cost: i64,
) {
    require(cost >= 0);
    require(values.all(|listed| listed.weight >= 0));
    require(values.distinct(|listed| listed.val));
    let assigned = product(variables, values).arcs(|v, listed| v == listed.val);
    ensure(variables.all(|v| values.any(|listed| listed.val == v)), "{culprits} is not listed in values");
    ensure(
        assigned.sum(values, |listed| listed.weight) == cost,
        "the weight of the values in use is {measured}, but cost is {required}",
    );
}

/// No value other than `undefined` occurs twice in `variables`, and `cost` is the total `weight` of the
/// values in use.
///
/// `values` must list `undefined` with weight 0. The report's purpose says so, but its graph does not
/// check it.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [WeightedValue { val: 0, weight: 0 }, WeightedValue { val: 4, weight: 10 }];
/// assert!(weighted_partial_alldiff(&[0, 4, 0], 0, &values, 10));
/// assert!(!weighted_partial_alldiff(&[4, 4, 0], 0, &values, 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "weighted_partial_alldifferent, weighted_partial_alldistinct, wpa",
    keywords = "all different, assignment, cost filtering constraint, joker value, relaxation, soft \
        constraint, weighted assignment",
    see_also = "alldifferent, alldifferent_except_0, minimum_weight_alldifferent, \
        global_cardinality_with_costs, soft_alldifferent_var, sum_of_weights_of_distinct_values",
    example = r#"{"variables": [4, 0, 1, 2, 0, 0], "undefined": 0, "values": [{"val": 0, "weight": 0},
        {"val": 1, "weight": 2}, {"val": 2, "weight": -1}, {"val": 4, "weight": 7}, {"val": 5,
        "weight": -8}, {"val": 6, "weight": 2}], "cost": 8}"#
)]
pub fn weighted_partial_alldiff<T: Int>(
    #[varies] variables: &[T],
    undefined: T,
    values: &[WeightedValue<T>],
    #[out] cost: i64,
) {
    require(values.distinct(|listed| listed.val));
    require(variables.all(|v| values.any(|listed| listed.val == v)));
    ensure(
        each(values).arcs(|listed| listed.val == undefined && listed.weight == 0).narc() == 1,
        "values must list undefined = {undefined} with weight 0{.}",
    );
    let assigned = product(variables, values).arcs(|v, listed| v != undefined && v == listed.val);
    #[form(graph)]
    {
        ensure(assigned.max_id() <= 1, "{culprits} is taken {measured} times, but may be taken once");
        ensure(
            assigned.sum(values, |listed| listed.weight) == cost,
            "the weight of the values in use is {measured}, but cost is {required}",
        );
    }
    #[form(penalty)]
    {
        ensure(variables.filter(|v| v != undefined).distinct());
        ensure(
            assigned.sum(values, |listed| listed.weight) == cost,
            "the weight of the values in use is {measured}, but cost is {required}",
        );
    }
}
