//! The number and the sizes of the maximal runs in a sequence.

use arcwright::{Cmp, Int, constraint};

/// The variables are 0 or 1, and no 0 stands between two 1s.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(global_contiguity(&[0, 1, 1, 0]));
/// assert!(!global_contiguity(&[1, 0, 1]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "connected component, convex, Berge-acyclic constraint network, automaton, \
        automaton without counters",
    see_also = "group, inflexion",
    example = r#"{"variables":[0,1,1,0]}"#
)]
pub fn global_contiguity<T: Int>(#[varies] variables: &[T]) {
    require(variables.all(|v| v >= 0 && v <= 1));
    #[form(automaton)]
    {
        #[automaton(start = Before, accept = [Before, Inside, After])]
        for v in variables {
            match (state, v == 1) {
                (Before, false) => Before,
                (Before | Inside, true) => Inside,
                (Inside | After, false) => After,
            }
        }
    }
    #[form(graph)]
    {
        let ones = (path(variables) + loops(variables)).arcs(|a, b| a == b && a == 1);
        ensure(ones.ncc() <= 1);
    }
}

/// Measures the groups of a sequence: its maximal runs of variables that take one of `values`.
///
/// There are `ngroup` groups, of `min_size` to `max_size` variables and of `nval` in all. The runs
/// of other variables, those at the two ends included, have `min_dist` to `max_dist` variables.
/// Where there is no run of a kind, its two sizes are 0.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(group(2, 1, 2, 1, 3, 3, &[2, 8, 1, 4, 5, 1, 1], &[2, 4, 8]));
/// assert!(!group(1, 3, 3, 1, 3, 3, &[2, 8, 1, 4, 5, 1, 1], &[2, 4, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, connected component, automaton, automaton with counters, \
        alpha-acyclic constraint network(2), alpha-acyclic constraint network(3), \
        vpartition, consecutive loops are connected",
    see_also = "group_skip_isolated_item, change_continuity, stretch_path",
    example = r#"{"ngroup":2, "min_size":1, "max_size":2, "min_dist":2, "max_dist":4, "nval":3,
        "variables":[2,8,1,7,4,5,1,1,1], "values":[0,2,4,6,8]}"#
)]
pub fn group<T: Int>(
    #[out] ngroup: i64,
    #[out] min_size: i64,
    #[out] max_size: i64,
    #[out] min_dist: i64,
    #[out] max_dist: i64,
    #[out] nval: i64,
    #[varies] variables: &[T],
    values: &[T],
) {
    require(ngroup >= 0 && nval >= 0);
    require(min_size >= 0 && max_size >= min_size);
    require(min_dist >= 0 && max_dist >= min_dist);
    require(values.distinct());
    #[form(graph)]
    {
        let neighbours = path(variables) + loops(variables);
        let groups = neighbours.arcs(|a, b| values.contains(a) && values.contains(b));
        ensure(groups.ncc() == ngroup, "the number of groups is {measured}, but ngroup is {required}");
        ensure(
            groups.min_ncc() == min_size,
            "the least size of a group is {measured}, but min_size is {required}",
        );
        ensure(
            groups.max_ncc() == max_size,
            "the greatest size of a group is {measured}, but max_size is {required}",
        );
        ensure(
            groups.nvertex() == nval,
            "the total size of the groups is {measured}, but nval is {required}",
        );
        let gaps = neighbours.arcs(|a, b| !values.contains(a) && !values.contains(b));
        ensure(
            gaps.min_ncc() == min_dist,
            "the least size of a gap is {measured}, but min_dist is {required}",
        );
        ensure(
            gaps.max_ncc() == max_dist,
            "the greatest size of a gap is {measured}, but max_dist is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut groups = 0;
        let mut members = 0;
        // `size` and `dist` measure the latest group and gap; the extremes cover the earlier ones.
        let mut size = 0;
        let mut smallest = variables.len();
        let mut largest = 0;
        let mut dist = 0;
        let mut nearest = variables.len();
        let mut farthest = 0;
        #[automaton(start = Start, accept = [Start, Group, Gap])]
        for v in variables {
            match (state, values.contains(v)) {
                (Group, true) => {
                    size += 1;
                    members += 1;
                    Group
                }
                (Gap, false) => {
                    dist += 1;
                    Gap
                }
                (Start | Gap, true) => {
                    if size > 0 {
                        smallest = min(smallest, size);
                    }
                    largest = max(largest, size);
                    size = 1;
                    members += 1;
                    groups += 1;
                    Group
                }
                (Start | Group, false) => {
                    if dist > 0 {
                        nearest = min(nearest, dist);
                    }
                    farthest = max(farthest, dist);
                    dist = 1;
                    Gap
                }
            }
        }
        ensure(groups == ngroup);
        ensure(min(smallest, size) == min_size);
        ensure(max(largest, size) == max_size);
        ensure(members == nval);
        ensure(min(nearest, dist) == min_dist);
        ensure(max(farthest, dist) == max_dist);
    }
}

/// Measures the maximal runs of two or more variables that take one of `values`.
///
/// There are `ngroup` such runs, of `min_size` to `max_size` variables (0 if there is none). `nval`
/// counts every variable that takes one of `values`, isolated or not, where the report's graph
/// leaves out the isolated ones.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(group_skip_isolated_item(1, 2, 2, 3, &[2, 8, 1, 4, 5], &[2, 4, 8]));
/// assert!(!group_skip_isolated_item(2, 1, 2, 3, &[2, 8, 1, 4, 5], &[2, 4, 8]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, strongly connected component, automaton, automaton with \
        counters, alpha-acyclic constraint network(2), alpha-acyclic constraint \
        network(3)",
    see_also = "group, change_continuity, stretch_path",
    example = r#"{"ngroup":1, "min_size":2, "max_size":2, "nval":3,
        "variables":[2,8,1,7,4,5,1,1,1], "values":[0,2,4,6,8]}"#
)]
pub fn group_skip_isolated_item<T: Int>(
    #[out] ngroup: i64,
    #[out] min_size: i64,
    #[out] max_size: i64,
    #[out] nval: i64,
    #[varies] variables: &[T],
    values: &[T],
) {
    require(ngroup >= 0 && nval >= 0);
    require(min_size >= 0 && max_size >= min_size);
    require(values.distinct());
    #[form(graph)]
    {
        let groups = chain(variables).arcs(|a, b| values.contains(a) && values.contains(b));
        ensure(groups.nscc() == ngroup, "the number of groups is {measured}, but ngroup is {required}");
        ensure(
            groups.min_nscc() == min_size,
            "the least size of a group is {measured}, but min_size is {required}",
        );
        ensure(
            groups.max_nscc() == max_size,
            "the greatest size of a group is {measured}, but max_size is {required}",
        );
        ensure(
            each(variables).arcs(|v| values.contains(v)).narc() == nval,
            "the number of variables in values is {measured}, but nval is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut groups = 0;
        let mut members = 0;
        // `size` measures the latest group; the extremes cover the earlier ones.
        let mut size = 0;
        let mut smallest = variables.len();
        let mut largest = 0;
        #[automaton(start = Gap, accept = [Gap, Isolated, Group])]
        for v in variables {
            match (state, values.contains(v)) {
                (_, false) => Gap,
                (Gap, true) => {
                    members += 1;
                    Isolated
                }
                (Isolated, true) => {
                    if size > 0 {
                        smallest = min(smallest, size);
                    }
                    largest = max(largest, size);
                    size = 2;
                    groups += 1;
                    members += 1;
                    Group
                }
                (Group, true) => {
                    size += 1;
                    members += 1;
                    Group
                }
            }
        }
        ensure(groups == ngroup);
        ensure(min(smallest, size) == min_size);
        ensure(max(largest, size) == max_size);
        ensure(members == nval);
    }
}

/// Measures the periods of change, maximal runs in which `ctr` holds between all neighbours, and
/// the periods of continuity, in which it holds between none.
///
/// For each kind the results are the number of periods, the least and the greatest number of
/// variables in one (0 if there is none), and the number of pairs of neighbours.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(change_continuity(1, 1, 3, 3, 2, 2, 2, 1, &[1, 3, 8, 8], Cmp::Ne));
/// assert!(!change_continuity(1, 1, 3, 3, 2, 2, 2, 1, &[1, 3, 8, 8], Cmp::Eq));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, run of a permutation, permutation, connected component, \
        automaton, automaton with counters, sliding cyclic(1) constraint network(2), \
        sliding cyclic(1) constraint network(3), acyclic, no_loop, apartition",
    see_also = "group_skip_isolated_item, stretch_path",
    example = r#"{"nb_period_change":3, "nb_period_continuity":2, "min_size_change":2,
        "max_size_change":4, "min_size_continuity":2, "max_size_continuity":4,
        "nb_change":6, "nb_continuity":4, "variables":[1,3,1,8,8,4,7,7,7,7,2],
        "ctr":"!="}"#
)]
pub fn change_continuity<T: Int>(
    #[out] nb_period_change: i64,
    #[out] nb_period_continuity: i64,
    #[out] min_size_change: i64,
    #[out] max_size_change: i64,
    #[out] min_size_continuity: i64,
    #[out] max_size_continuity: i64,
    #[out] nb_change: i64,
    #[out] nb_continuity: i64,
    #[varies] variables: &[T],
    ctr: Cmp,
) {
    require(nb_period_change >= 0 && nb_period_continuity >= 0);
    require(min_size_change >= 0 && max_size_change >= min_size_change);
    require(min_size_continuity >= 0 && max_size_continuity >= min_size_continuity);
    require(nb_change >= 0 && nb_continuity >= 0);
    #[form(graph)]
    {
        let changing = path(variables).arcs(|a, b| ctr.holds(a, b));
        ensure(
            changing.ncc() == nb_period_change,
            "the number of periods of change is {measured}, but nb_period_change is {required}",
        );
        ensure(
            changing.min_ncc() == min_size_change,
            "the shortest period of change has size {measured}, but min_size_change is {required}",
        );
        ensure(
            changing.max_ncc() == max_size_change,
            "the longest period of change has size {measured}, but max_size_change is {required}",
        );
        ensure(
            changing.narc() == nb_change,
            "the number of changes is {measured}, but nb_change is {required}",
        );
        let steady = path(variables).arcs(|a, b| !ctr.holds(a, b));
        ensure(
            steady.ncc() == nb_period_continuity,
            "the number of periods of continuity is {measured}, but nb_period_continuity is {required}",
        );
        ensure(
            steady.min_ncc() == min_size_continuity,
            "the shortest period of continuity has size {measured}, but min_size_continuity is {required}",
        );
        ensure(
            steady.max_ncc() == max_size_continuity,
            "the longest period of continuity has size {measured}, but max_size_continuity is {required}",
        );
        ensure(
            steady.narc() == nb_continuity,
            "the number of continuities is {measured}, but nb_continuity is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut changes = 0;
        // `changing` and `steady` measure the latest periods; the extremes cover the earlier ones.
        let mut changing = 0;
        let mut changing_periods = 0;
        let mut changing_min = variables.len();
        let mut changing_max = 0;
        let mut steady = 0;
        let mut steady_periods = 0;
        let mut steady_min = variables.len();
        let mut steady_max = 0;
        #[automaton(start = Start, accept = [Start, Changing, Steady])]
        for (a, b) in path(variables) {
            match (state, ctr.holds(a, b)) {
                (Changing, true) => {
                    changing += 1;
                    changes += 1;
                    Changing
                }
                (Steady, false) => {
                    steady += 1;
                    Steady
                }
                (Start | Steady, true) => {
                    if changing > 0 {
                        changing_min = min(changing_min, changing);
                    }
                    changing_max = max(changing_max, changing);
                    changing = 2;
                    changing_periods += 1;
                    changes += 1;
                    Changing
                }
                (Start | Changing, false) => {
                    if steady > 0 {
                        steady_min = min(steady_min, steady);
                    }
                    steady_max = max(steady_max, steady);
                    steady = 2;
                    steady_periods += 1;
                    Steady
                }
            }
        }
        ensure(changing_periods == nb_period_change);
        ensure(min(changing_min, changing) == min_size_change);
        ensure(max(changing_max, changing) == max_size_change);
        ensure(changes == nb_change);
        ensure(steady_periods == nb_period_continuity);
        ensure(min(steady_min, steady) == min_size_continuity);
        ensure(max(steady_max, steady) == max_size_continuity);
        ensure(max(variables.len() - 1, 0) - changes == nb_continuity);
    }
}

/// `size` is the number of variables in the longest run in which `ctr` holds between all
/// neighbours, or 0 if it holds between none.
///
/// The report bounds `size` below the number of variables, which rejects a run that spans them
/// all, and its automaton gives 1 for 0. Both are corrected.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(longest_change(3, &[8, 8, 3, 4, 4], Cmp::Ne));
/// assert!(!longest_change(1, &[1, 1], Cmp::Ne));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "timetabling constraint, automaton, automaton with counters, sliding cyclic(1) \
        constraint network(3)",
    see_also = "change",
    example = r#"{"size":4, "variables":[8,8,3,4,1,1,5,5,2], "ctr":"!="}"#
)]
pub fn longest_change<T: Int>(#[out] size: i64, #[varies] variables: &[T], ctr: Cmp) {
    require(size >= 0 && size <= variables.len());
    #[form(graph)]
    {
        ensure(
            path(variables).arcs(|a, b| ctr.holds(a, b)).max_ncc() == size,
            "the longest run of changes has the length {measured}, but size is {required}",
        );
    }
    #[form(automaton)]
    {
        let mut run = 1;
        let mut longest = 0;
        #[automaton(start = Reading, accept = [Reading])]
        for (a, b) in path(variables) {
            match (state, ctr.holds(a, b)) {
                (Reading, true) => {
                    run += 1;
                    longest = max(longest, run);
                    Reading
                }
                (Reading, false) => {
                    run = 1;
                    Reading
                }
            }
        }
        ensure(longest == size);
    }
}
