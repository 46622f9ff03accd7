//! Values that must differ from each other.

use arcwright::{Int, Set, constraint};

/// No value occurs twice in `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent(&[4, 8, 2]));
/// assert!(!alldifferent(&[4, 8, 4]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff, alldistinct",
    keywords = "all different, automaton, automaton with array of counters, bipartite matching, \
        disequality, Hall interval, n-queen, one_succ, permutation, value constraint, \
        bound-consistency",
    see_also = "alldifferent_except_0, soft_alldifferent_var, soft_alldifferent_ctr, cycle, \
        symmetric_alldifferent, lex_alldifferent, alldifferent_on_intersection, \
        weighted_partial_alldiff",
    example = r#"{"variables": [5, 1, 9, 3]}"#
)]
pub fn alldifferent<T: Int>(#[varies] variables: &[T]) {
    #[form(graph)]
    {
        ensure(clique(variables).arcs(|a, b| a == b).max_nscc() <= 1);
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[value] += 1;
                    Counting
                }
            }
        }
        ensure(uses.all(|n| n <= 1));
    }
    #[form(penalty)]
    {
        ensure(variables.distinct());
    }
}

/// No value other than 0 occurs twice in `variables`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent_except_0(&[0, 3, 0, 7]));
/// assert!(!alldifferent_except_0(&[0, 3, 3, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_except_0, alldistinct_except_0",
    keywords = "all different, automaton, automaton with array of counters, joker value, one_succ, \
        relaxation, value constraint",
    see_also = "alldifferent, weighted_partial_alldiff",
    example = r#"{"variables": [5, 0, 1, 9, 0, 3]}"#
)]
pub fn alldifferent_except_0<T: Int>(#[varies] variables: &[T]) {
    #[form(graph)]
    {
        ensure(clique(variables).arcs(|a, b| a != 0 && a == b).max_nscc() <= 1);
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match (state, value != 0) {
                (Counting, true) => {
                    uses[value] += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(uses.all(|n| n <= 1));
    }
    #[form(penalty)]
    {
        ensure(variables.filter(|v| v != 0).distinct());
    }
}

/// No two of `variables` lie in the same interval, where the integers are cut at each multiple of
/// `size_interval`.
///
/// Intervals round down; the report's division truncates, which joins the two next to 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent_interval(&[9, 10, 25], 10));
/// assert!(!alldifferent_interval(&[9, 10, 19], 10));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_interval, alldistinct_interval",
    keywords = "all different, automaton, automaton with array of counters, interval, one_succ, value \
        constraint",
    see_also = "alldifferent",
    example = r#"{"variables": [2, 3, 10], "size_interval": 3}"#
)]
pub fn alldifferent_interval<T: Int>(#[varies] variables: &[T], size_interval: i64) {
    require(size_interval > 0);
    let interval = |v| v.div_euclid(size_interval);
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| interval(a) == interval(b)).max_nscc() <= 1,
            "{culprits} lie in the same interval of size {size_interval}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[interval(value)] += 1;
                    Counting
                }
            }
        }
        ensure(uses.all(|n| n <= 1));
    }
    #[form(penalty)]
    {
        ensure(
            variables.distinct(|v| interval(v)),
            "{culprits} lie in the same interval of size {size_interval}",
        );
    }
}

/// No two of `variables` are congruent modulo `m`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(alldifferent_modulo(&[7, 15, 23], 7));
/// assert!(!alldifferent_modulo(&[-1, 6], 7));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_modulo, alldistinct_modulo",
    keywords = "all different, automaton, automaton with array of counters, modulo, one_succ, value \
        constraint",
    see_also = "alldifferent",
    example = r#"{"variables": [25, 1, 14, 3], "m": 5}"#
)]
pub fn alldifferent_modulo<T: Int>(#[varies] variables: &[T], m: i64) {
    require(m > 0 && m >= variables.len());
    let residue = |v| v.rem_euclid(m);
    #[form(graph)]
    {
        ensure(
            clique(variables).arcs(|a, b| residue(a) == residue(b)).max_nscc() <= 1,
            "{culprits} are equal modulo {m}",
        );
    }
    #[form(automaton)]
    {
        let mut uses = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for value in variables {
            match state {
                Counting => {
                    uses[residue(value)] += 1;
                    Counting
                }
            }
        }
        ensure(uses.all(|n| n <= 1));
    }
    #[form(penalty)]
    {
        ensure(variables.distinct(|v| residue(v)), "{culprits} are equal modulo {m}");
    }
}

/// Each of `variables` lies in a class of `partitions`, and no two lie in the same class.
///
/// The report's graph overlooks a value that is in no class. Here such a value is a violation. A class
/// may be empty; the 2014 edition forbids that.
///
/// ```
/// # use arcwright_catalog::*;
/// let partitions: [&[i32]; 3] = [&[1, 2], &[5], &[7, 8]];
/// assert!(alldifferent_partition(&[2, 7], &partitions));
/// assert!(!alldifferent_partition(&[2, 1], &partitions));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "alldiff_partition, alldistinct_partition",
    keywords = "all different, one_succ, partition, value constraint",
    see_also = "alldifferent, in_same_partition",
    example = r#"{"variables": [6, 3, 4], "partitions": [[1, 3], [4], [2, 6]]}"#
)]
pub fn alldifferent_partition<T: Int>(#[varies] variables: &[T], partitions: &[&[T]]) {
    require(partitions.len() >= 2);
    require(partitions.flatten().distinct());
    require(variables.len() <= partitions.len());
    let class = |v| partitions.class_of(v);
    #[form(direct)]
    {
        ensure(variables.all(|v| class(v) != 0), "{culprits} is in no class");
        ensure(
            variables.filter(|v| class(v) != 0).distinct(|v| class(v)),
            "{culprits} are in the same class",
        );
    }
    #[form(graph)]
    {
        let together = clique(variables).arcs(|a, b| class(a) != 0 && class(a) == class(b));
        ensure(together.nvertex() == variables.len());
        ensure(together.max_nscc() <= 1);
    }
}

/// No two sets of `variables` are equal. They may overlap.
///
/// ```
/// # use arcwright_catalog::*;
/// let (pair, single) = (Set::new(&[1, 2]).unwrap(), Set::new(&[1]).unwrap());
/// assert!(alldifferent_between_sets(&[pair, single]));
/// assert!(!alldifferent_between_sets(&[pair, single, pair]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "all_null_intersect, alldiff_between_sets, alldistinct_between_sets",
    keywords = "all different, bipartite matching, constraint involving set variables, disequality, \
        one_succ",
    see_also = "alldifferent, link_set_to_booleans",
    example = r#"{"variables": [[3, 5], [], [3], [3, 5, 7]]}"#
)]
pub fn alldifferent_between_sets<T: Int>(#[varies] variables: &[Set<'_, T>]) {
    #[form(graph)]
    {
        ensure(clique(variables).arcs(|a, b| a == b).max_nscc() <= 1);
    }
    #[form(restated, penalty)]
    {
        ensure(path(variables.sorted()).all(|(a, b)| a != b), "{culprits} are equal");
    }
}

/// Any two of `variables` are at least `mindist` apart.
///
/// Negative values are invalid. The 2014 edition allows them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(all_min_dist(3, &[10, 0, 7]));
/// assert!(!all_min_dist(3, &[10, 0, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "minimum_distance",
    keywords = "decomposition, frequency allocation problem, value constraint",
    see_also = "alldifferent, diffn",
    example = r#"{"mindist": 2, "variables": [5, 1, 9, 3]}"#
)]
pub fn all_min_dist<T: Int>(mindist: i64, #[varies] variables: &[T]) {
    require(mindist > 0);
    require(variables.all(|v| v >= 0));
    let apart = clique(variables, Lt).arcs(|a, b| abs(a - b) >= mindist);
    ensure(apart.narc() == variables.len() * (variables.len() - 1) / 2);
}
