//! Sums, products, ranges and differences.

use arcwright::{Cmp, Int, Set, constraint};

use crate::{Coefficient, IndexedSum, IndexedWeight, KeyedSet};

/// The sum of `variables` compares with `var` as `ctr` says. The sum is exact.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(sum_ctr(&[2, 3, 4], Cmp::Eq, 9));
/// assert!(!sum_ctr(&[2, 3, 4], Cmp::Lt, 9));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "constant_sum",
    keywords = "arithmetic constraint, sum",
    see_also = "sum, sum_set, product_ctr, range_ctr",
    example = r#"{"variables":[1,1,4],"ctr":"=","var":6}"#
)]
pub fn sum_ctr<T: Int>(#[varies] variables: &[T], ctr: Cmp, var: i64) {
    ensure(ctr.holds(each(variables).sum(|v| v), var));
}

/// The product of `variables` compares with `var` as `ctr` says. The answer is right however large
/// the product is, and the product of nothing is 1.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(product_ctr(&[2, 3, 4], Cmp::Eq, 24));
/// assert!(!product_ctr(&[2, 3, 4], Cmp::Lt, 24));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "arithmetic constraint, product",
    see_also = "sum_ctr, range_ctr",
    example = r#"{"variables":[2,1,4],"ctr":"=","var":8}"#
)]
pub fn product_ctr<T: Int>(#[varies] variables: &[T], ctr: Cmp, var: i64) {
    ensure(ctr.holds(each(variables).product(|v| v), var));
}

/// The largest of `variables` less the smallest compares with `var` as `ctr` says. The range of
/// nothing is 0.
///
/// The 2014 edition adds 1 to the range, and so has other solutions.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(range_ctr(&[5, 2, 9], Cmp::Eq, 7));
/// assert!(!range_ctr(&[5, 2, 9], Cmp::Gt, 7));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "arithmetic constraint, range",
    see_also = "sum_ctr, product_ctr",
    example = r#"{"variables":[1,9,4],"ctr":"=","var":8}"#
)]
pub fn range_ctr<T: Int>(#[varies] variables: &[T], ctr: Cmp, var: i64) {
    ensure(ctr.holds(each(variables).range(|v| v), var));
}

/// The sum of the coefficients whose `val` is in `sv` compares with `var` as `ctr` says.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let coefficient = |val, coef| Coefficient { val, coef };
/// assert!(sum_set(
///     set(&[1, 3]),
///     &[coefficient(1, 10), coefficient(2, 20), coefficient(3, 30)],
///     Cmp::Eq,
///     40
/// ));
/// assert!(!sum_set(
///     set(&[1]),
///     &[coefficient(1, 10), coefficient(2, 20), coefficient(3, 30)],
///     Cmp::Eq,
///     40
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "arithmetic constraint, binary constraint, constraint involving set variables, sum",
    see_also = "sum, sum_ctr",
    example = r#"{"sv":[2,3,6],"values":[{"val":2,"coef":7},{"val":9,"coef":1},{"val":5,"coef":7},{"val":6,"coef":2}],"ctr":"=","var":9}"#
)]
pub fn sum_set<T: Int>(sv: Set<T>, values: &[Coefficient<T>], ctr: Cmp, var: i64) {
    require(values.distinct(|v| v.val));
    require(values.all(|v| v.coef >= 0));
    ensure(ctr.holds(each(values).arcs(|v| sv.contains(v.val)).sum(|v| v.coef), var));
}

/// `s` is the sum of the constants at the positions, counted from 1, in the set whose `ind` is `index`.
///
/// A member that is no position adds nothing. If no set has that `ind` the constraint is violated,
/// while the report's graph accepts a sum of 0.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let keyed = |ind, set| KeyedSet { ind, set };
/// assert!(sum(8, &[keyed(8, set(&[1, 3])), keyed(9, set(&[2]))], &[10, 20, 30], 40));
/// assert!(!sum(9, &[keyed(8, set(&[1, 3])), keyed(9, set(&[2]))], &[10, 20, 30], 40));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "convex hull relaxation, data constraint, linear programming, sum",
    see_also = "element, sum_ctr, sum_set",
    example = r#"{"index":8,"sets":[{"ind":8,"set":[2,3]},{"ind":1,"set":[3]},{"ind":3,"set":[1,4,5]},{"ind":6,"set":[2,4]}],"constants":[4,9,1,3,1],"s":10}"#
)]
pub fn sum<T: Int>(index: T, sets: &[KeyedSet<'_, T>], constants: &[T], #[out] s: i64) {
    require(sets.len() >= 1 && constants.len() >= 1);
    require(sets.distinct(|keyed| keyed.ind));
    ensure(sets.any(|keyed| keyed.ind == index), "no set has the ind {index}{.}");
    #[form(look_up)]
    {
        let positions = sets.find(|keyed| keyed.ind == index).set;
        ensure(
            positions.filter(|p| 1 <= p && p <= constants.len()).sum(|p| constants.at(p)) == s,
            "the sum of the chosen constants is {measured}, but s is {required}",
        );
    }
    #[form(graph)]
    {
        let chosen =
            product(sets, constants).arcs(|keyed, c| keyed.ind == index && keyed.set.contains(c.key()));
        ensure(chosen.sum(constants, |c| c) == s);
    }
}

/// Each entry of `table` holds the total weight of the items with its index. Indices count from 0.
///
/// An entry without items must hold 0, which the report's graph does not check. In the 2014 edition
/// indices count from 1.
///
/// ```
/// # use arcwright_catalog::*;
/// let weight = |index, weight| IndexedWeight { index, weight };
/// let entry = |index, sum| IndexedSum { index, sum };
/// assert!(indexed_sum(&[weight(1, 4), weight(1, -1)], &[entry(0, 0), entry(1, 3)]));
/// assert!(!indexed_sum(&[weight(1, 4), weight(1, -1)], &[entry(0, 2), entry(1, 3)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, variable indexing, variable subscript",
    see_also = "bin_packing",
    example = r#"{"items":[{"index":2,"weight":-4},{"index":0,"weight":6},{"index":2,"weight":1}],"table":[{"index":0,"sum":6},{"index":1,"sum":0},{"index":2,"sum":-3}]}"#
)]
pub fn indexed_sum<T: Int>(#[varies] items: &[IndexedWeight<T>], table: &[IndexedSum<T>]) {
    require(items.len() > 0 && table.len() > 0);
    require(items.all(|item| 0 <= item.index && item.index < table.len()));
    require(table.all(|entry| 0 <= entry.index && entry.index < table.len()));
    require(table.increasing_seq(|entry| entry.index));
    for entry in table {
        ensure(
            each(items).arcs(|item| item.index == entry.index).sum(|item| item.weight) == entry.sum,
            "the items with index {} weigh {measured}, but their sum in table is {required}",
            entry.index,
        );
    }
}

/// The differences between each variable and each earlier one are all distinct.
///
/// The differences are signed, and the variables may come in any order. The 2014 edition wants them
/// increasing.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(golomb(&[0, 1, 4, 6]));
/// assert!(!golomb(&[0, 1, 2]));
/// ```
#[constraint]
#[about(
    keywords = "derived collection, difference, disequality, Golomb ruler",
    see_also = "alldifferent",
    example = r#"{"variables":[0,1,4,6]}"#
)]
pub fn golomb<T: Int>(#[varies] variables: &[T]) {
    require(variables.all(|mark| mark >= 0));
    let differences = clique(variables, Gt).map(|(later, earlier)| later - earlier);
    #[form(main)]
    {
        ensure(clique(differences).arcs(|a, b| a == b).max_nscc() <= 1);
    }
    #[form(penalty)]
    {
        ensure(differences.distinct());
    }
}
