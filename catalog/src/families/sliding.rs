//! Conditions on every window, prefix or run of a sequence.

use crate::OccurrenceRange;
use arcwright::{Cmp, Int, constraint};

/// Among any `seq` consecutive variables, between `low` and `up` take one of `values`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(among_seq(1, 2, 3, &[9, 2, 4, 5, 5, 2], &[2, 4]));
/// assert!(!among_seq(1, 2, 3, &[2, 5, 5, 7], &[2, 4]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "decomposition, sliding sequence constraint, sequence, hypergraph",
    see_also = "among, among_low_up",
    example = r#"{"low":1, "up":2, "seq":4, "variables":[9,2,4,5,5,7,2], "values":[0,2,4,6,8]}"#
)]
pub fn among_seq<T: Int>(low: i64, up: i64, seq: i64, #[varies] variables: &[T], values: &[T]) {
    require(low >= 0 && low <= variables.len() && up >= low);
    require(seq > 0 && seq >= low && seq <= variables.len());
    require(values.distinct());
    let within =
        path(variables, seq).arcs(|window| (low..=up).contains(window.count(|v| values.contains(v))));
    ensure(
        within.narc() == variables.len() - seq + 1,
        "{culprits} has {measured} in values, but must have from {low} to {up}",
    );
}

/// The sum of any `seq` consecutive variables is between `low` and `up`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(sliding_sum(3, 7, 3, &[1, 4, 2, 0, 3]));
/// assert!(!sliding_sum(3, 7, 3, &[1, 4, 2, 0, 0]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, sliding sequence constraint, sequence, hypergraph, sum",
    example = r#"{"low":3, "up":7, "seq":4, "variables":[1,4,2,0,0,3,4]}"#
)]
pub fn sliding_sum<T: Int>(low: i64, up: i64, seq: i64, #[varies] variables: &[T]) {
    require(up >= low);
    require(seq > 0 && seq <= variables.len());
    let within = path(variables, seq).arcs(|window| (low..=up).contains(window.sum()));
    ensure(within.narc() == variables.len() - seq + 1);
}

/// Of the windows of `seq` consecutive variables, between `atleast` and `atmost` have a sum between
/// `low` and `up`.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(relaxed_sliding_sum(2, 3, 3, 7, 3, &[1, 4, 2, 0, 0]));
/// assert!(!relaxed_sliding_sum(3, 3, 3, 7, 3, &[1, 4, 2, 0, 0]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sliding sequence constraint, soft constraint, relaxation, sequence, hypergraph",
    see_also = "sliding_sum, sum_ctr",
    example = r#"{"atleast":3, "atmost":4, "low":3, "up":7, "seq":4, "variables":[2,4,2,0,0,3,4]}"#
)]
pub fn relaxed_sliding_sum<T: Int>(
    atleast: i64,
    atmost: i64,
    low: i64,
    up: i64,
    seq: i64,
    #[varies] variables: &[T],
) {
    require(atleast >= 0 && atmost >= atleast && atmost <= variables.len() - seq + 1);
    require(up >= low);
    require(seq > 0 && seq <= variables.len());
    let within = path(variables, seq).arcs(|window| (low..=up).contains(window.sum()));
    ensure(
        (atleast..=atmost).contains(within.narc()),
        "{measured} of the windows have a sum from {low} to {up}, but {atleast} to {atmost} must",
    );
}

/// `sum relop value` holds for the sum of each non-empty prefix of `variables`.
///
/// The report's graph compares the variables themselves, against its purpose and its automaton.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(arith_sliding(&[0, 1, 2, -3, 3], Cmp::Lt, 4));
/// assert!(!arith_sliding(&[0, 1, 3, -3], Cmp::Lt, 4));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, sliding sequence constraint, sequence, hypergraph, automaton, \
        automaton with counters",
    see_also = "arith, cumulative",
    example = r#"{"variables":[0,0,1,2,0,0,-3], "relop":"<", "value":4}"#
)]
pub fn arith_sliding<T: Int>(#[varies] variables: &[T], relop: Cmp, value: i64) {
    #[form(automaton)]
    {
        let mut sum = 0;
        #[automaton(start = Summing, accept = [Summing])]
        for v in variables {
            match state {
                Summing if relop.holds(sum + v, value) => {
                    sum += v;
                    Summing
                }
            }
        }
    }
    #[form(graph, penalty)]
    {
        let prefixes = path_1(variables).arcs(|prefix| relop.holds(prefix.sum(), value));
        ensure(prefixes.narc() == variables.len());
    }
}

/// In each maximal run of variables other than 0, between `atleast` and `atmost` take one of
/// `values`.
///
/// The 2014 edition also bounds `atleast` and `atmost` by the number of variables.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(sliding_card_skip0(1, 2, &[7, 2, 9, 0, 0, 9], &[7, 9]));
/// assert!(!sliding_card_skip0(1, 2, &[7, 2, 9, 0, 4], &[7, 9]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "timetabling constraint, sliding sequence constraint, sequence, automaton, \
        automaton with counters, alpha-acyclic constraint network(2)",
    see_also = "among_low_up, global_cardinality",
    example = r#"{"atleast":2, "atmost":3, "variables":[0,7,2,9,0,0,9,4,9], "values":[7,9]}"#
)]
pub fn sliding_card_skip0<T: Int>(atleast: i64, atmost: i64, #[varies] variables: &[T], values: &[T]) {
    require(atleast >= 0 && atmost >= atleast);
    require(values.distinct() && values.all(|v| v != 0));
    let allowed = |count| (atleast..=atmost).contains(count);
    #[form(graph)]
    {
        let runs = (path(variables) + loops(variables)).arcs(|a, b| a != 0 && b != 0);
        for run in runs.cc() {
            ensure(
                allowed(run.count(|v| values.contains(v))),
                "the run from variables[{}] has {measured} in values, but must have from {atleast} to {atmost}",
                run.first().key() - 1,
            );
        }
    }
    #[form(automaton)]
    {
        let mut count = 0;
        #[automaton(start = Zero, accept = [Zero, Run])]
        for v in variables {
            match (state, v == 0) {
                (Zero, true) => Zero,
                (Run, true) if allowed(count) => {
                    count = 0;
                    Zero
                }
                (Zero | Run, false) => {
                    count += values.contains(v) as i64;
                    Run
                }
            }
        }
        ensure(state == Zero || allowed(count));
    }
}

/// Among any `seq` consecutive variables, each `val` of `values` occurs between `omin` and `omax`
/// times.
///
/// ```
/// # use arcwright_catalog::*;
/// let values = [OccurrenceRange { val: 5, omin: 1, omax: 2 }];
/// assert!(sliding_distribution(3, &[0, 5, 6, 5, 5], &values));
/// assert!(!sliding_distribution(3, &[5, 0, 6, 6, 5], &values));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "decomposition, sliding sequence constraint, sequence, hypergraph",
    see_also = "among_seq, global_cardinality_low_up, pattern",
    example = r#"{"seq":4, "variables":[0,5,6,6,5,0,0], "values":[{"val":0, "omin":0, "omax":2},
        {"val":1, "omin":0, "omax":4}, {"val":4, "omin":0, "omax":4}, {"val":5,
        "omin":1, "omax":2}, {"val":6, "omin":0, "omax":2}]}"#
)]
pub fn sliding_distribution<T: Int>(seq: i64, #[varies] variables: &[T], values: &[OccurrenceRange<T>]) {
    require(seq > 0 && seq <= variables.len());
    require(values.len() > 0 && values.distinct(|x| x.val));
    require(values.all(|x| x.omin >= 0 && x.omin <= x.omax && x.omax <= seq));
    let fits = |window, x| (x.omin..=x.omax).contains(window.count(|v| v == x.val));
    #[form(graph)]
    {
        let within = path(variables, seq).arcs(|window| values.all(|x| fits(window, x)));
        ensure(within.narc() == variables.len() - seq + 1);
    }
    #[form(by_steps, penalty)]
    {
        for x in values {
            ensure(
                fits(variables.take(seq), x),
                "the first window has {measured} of the value {}, but must have from {} to {}",
                x.val,
                x.omin,
                x.omax,
            );
        }
        // A step of the window changes two counts: of the value that enters, and of the one that leaves.
        for v in variables {
            let after = |key| variables.count(|w| w == v && key < w.key() && w.key() <= key + seq);
            let bounds = values.filter(|x| x.val == v);
            if v.key() > seq {
                ensure(
                    after(v.key() - seq) <= bounds.min_or(seq, |x| x.omax),
                    "the window from variables[{}] has {measured} of the value {v}, above omax = {required}",
                    v.key() - seq,
                );
            }
            if v.key() + seq <= variables.len() {
                ensure(
                    after(v.key()) >= bounds.max_or(0, |x| x.omin),
                    "the window from variables[{}] has {measured} of the value {v}, below omin = {required}",
                    v.key(),
                );
            }
        }
    }
}

/// `size` is the length of the longest run of consecutive variables that are all different.
///
/// The report's graph counts all such runs instead.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(size_maximal_sequence_alldifferent(4, &[2, 2, 4, 5, 2, 7, 4]));
/// assert!(!size_maximal_sequence_alldifferent(3, &[2, 2, 4, 5, 2, 7, 4]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "size_maximal_sequence_alldiff, size_maximal_sequence_alldistinct",
    keywords = "sliding sequence constraint, conditional constraint, sequence, hypergraph",
    see_also = "alldifferent, size_maximal_starting_sequence_alldifferent",
    example = r#"{"size":4, "variables":[2,2,4,5,2,7,4]}"#
)]
pub fn size_maximal_sequence_alldifferent<T: Int>(#[out] size: i64, #[varies] variables: &[T]) {
    require(size >= 0 && size <= variables.len());
    #[form(graph)]
    {
        let runs = path_n(variables).arcs(|run| run.distinct());
        ensure(runs.kept().max_or(0, |run| run.len()) == size);
    }
    #[form(last_seen, penalty)]
    {
        let mut last_seen = counters(0);
        let mut run = 0;
        let mut longest = 0;
        #[automaton(start = Reading, accept = [Reading])]
        for v in variables {
            match state {
                Reading => {
                    run = min(run + 1, v.key() - last_seen[v]);
                    longest = max(longest, run);
                    last_seen[v] = v.key();
                    Reading
                }
            }
        }
        ensure(
            longest == size,
            "the longest run of different values has the length {measured}, but size is {required}",
        );
    }
}

/// `size` is the length of the longest prefix of `variables` whose values are all different.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(size_maximal_starting_sequence_alldifferent(4, &[9, 2, 4, 5, 2, 7]));
/// assert!(!size_maximal_starting_sequence_alldifferent(3, &[9, 2, 4, 5, 2, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "size_maximal_starting_sequence_alldiff, \
        size_maximal_starting_sequence_alldistinct",
    keywords = "sliding sequence constraint, conditional constraint, sequence, hypergraph",
    see_also = "alldifferent, size_maximal_sequence_alldifferent",
    example = r#"{"size":4, "variables":[9,2,4,5,2,7,4]}"#
)]
pub fn size_maximal_starting_sequence_alldifferent<T: Int>(#[out] size: i64, #[varies] variables: &[T]) {
    require(size >= 0 && size <= variables.len());
    ensure(
        path_1(variables).arcs(|prefix| prefix.distinct()).narc() == size,
        "the longest prefix of different values has the length {measured}, but size is {required}",
    );
}
