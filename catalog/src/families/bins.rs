//! Items that are assigned to bins, to intervals of time, or to the lines of a matrix.

use arcwright::{Cmp, Int, constraint};

use crate::{
    BinItem, ColouredBinItem, ColouredEvent, ColumnCount, LineCount, MatrixCell, ValuedBinItem, WeightedEvent,
};

/// The items in each bin weigh at most `capacity` together.
///
/// ```
/// # use arcwright_catalog::*;
/// let item = |bin, weight| BinItem { bin, weight };
/// assert!(bin_packing(5, &[item(1, 3), item(2, 4), item(1, 2)]));
/// assert!(!bin_packing(5, &[item(1, 3), item(2, 4), item(2, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, resource constraint",
    see_also = "cumulative",
    example = r#"{"capacity":5,"items":[{"bin":3,"weight":4},{"bin":1,"weight":3},{"bin":3,"weight":1}]}"#
)]
pub fn bin_packing<T: Int>(capacity: i64, #[varies] items: &[BinItem<T>]) {
    require(capacity >= 0);
    require(items.all(|item| 0 <= item.weight && item.weight <= capacity));
    #[form(graph)]
    {
        for (item, bin) in product(items, items).arcs(|a, b| a.bin == b.bin).succ() {
            ensure(
                bin.sum(|item| item.weight) <= capacity,
                "bin {} holds {measured}, above capacity = {required}",
                item.bin,
            );
        }
    }
    #[form(automaton)]
    {
        let mut loads = counters(0);
        #[automaton(start = Packing, accept = [Packing])]
        for item in items {
            match state {
                Packing => {
                    loads[item.bin] += item.weight;
                    Packing
                }
            }
        }
        ensure(loads.all(|load| load <= capacity));
    }
    #[form(penalty)]
    {
        for (bin, inside) in items.group_by(|item| item.bin) {
            ensure(
                inside.sum(|item| item.weight) <= capacity,
                "bin {bin} holds {measured}, above capacity = {required}",
            );
        }
    }
}

/// In each bin that is used, the number of items with one of `colours` compares with `limit` as
/// `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// let item = |bin, colour| ColouredBinItem { bin, colour };
/// assert!(assign_and_counts(&[7], &[item(1, 7), item(1, 8), item(2, 7)], Cmp::Eq, 1));
/// assert!(!assign_and_counts(&[7], &[item(1, 7), item(1, 8), item(2, 8)], Cmp::Eq, 1));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, coloured, derived collection",
    see_also = "count, counts",
    example = r#"{"colours":[4],"items":[{"bin":1,"colour":4},{"bin":3,"colour":4},{"bin":1,"colour":4},{"bin":1,"colour":5}],"relop":"<=","limit":2}"#
)]
pub fn assign_and_counts<T: Int>(
    colours: &[T],
    #[varies] items: &[ColouredBinItem<T>],
    relop: Cmp,
    limit: i64,
) {
    require(colours.distinct());
    #[form(grouped)]
    {
        for (_, bin) in items.group_by(|item| item.bin) {
            ensure(relop.holds(bin.count(|item| colours.contains(item.colour)), limit));
        }
    }
    #[form(graph)]
    {
        for (_, bin) in product(items, items).arcs(|a, b| a.bin == b.bin).succ() {
            ensure(relop.holds(bin.count(|item| colours.contains(item.colour)), limit));
        }
    }
    #[form(automaton)]
    {
        let mut counts = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for item in items {
            match state {
                Counting => {
                    counts[item.bin] += colours.contains(item.colour) as i64;
                    Counting
                }
            }
        }
        ensure(counts.all(|count| relop.holds(count, limit)));
    }
}

/// In each bin that is used, the number of distinct values compares with `limit` as `relop` says.
///
/// ```
/// # use arcwright_catalog::*;
/// let item = |bin, value| ValuedBinItem { bin, value };
/// assert!(assign_and_nvalues(&[item(1, 7), item(1, 7), item(2, 8)], Cmp::Le, 1));
/// assert!(!assign_and_nvalues(&[item(1, 7), item(1, 8), item(2, 8)], Cmp::Le, 1));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, number of distinct values",
    see_also = "nvalue, nvalues",
    example = r#"{"items":[{"bin":2,"value":3},{"bin":1,"value":5},{"bin":2,"value":3},{"bin":2,"value":3},{"bin":2,"value":4}],"relop":"<=","limit":2}"#
)]
pub fn assign_and_nvalues<T: Int>(#[varies] items: &[ValuedBinItem<T>], relop: Cmp, limit: i64) {
    #[form(grouped)]
    {
        for (_, bin) in items.group_by(|item| item.bin) {
            ensure(relop.holds(bin.count_distinct(|item| item.value), limit));
        }
    }
    #[form(graph)]
    {
        for (_, bin) in product(items, items).arcs(|a, b| a.bin == b.bin).succ() {
            ensure(relop.holds(bin.count_distinct(|item| item.value), limit));
        }
    }
}

/// At most `atmost` tasks with one of `colours` start in each interval. The intervals have the length
/// `size_interval` and start at its multiples.
///
/// Negative origins are rounded down, where the report's division truncates.
///
/// ```
/// # use arcwright_catalog::*;
/// let event = |origin, colour| ColouredEvent { origin, colour };
/// assert!(interval_and_count(1, &[7], &[event(4, 7), event(5, 7), event(6, 8)], 5));
/// assert!(!interval_and_count(1, &[7], &[event(5, 7), event(9, 7)], 5));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, coloured, interval, resource constraint, temporal constraint, timetabling constraint",
    see_also = "count, among_low_up",
    example = r#"{"atmost":2,"colours":[4],"tasks":[{"origin":1,"colour":4},{"origin":0,"colour":9},{"origin":10,"colour":4},{"origin":4,"colour":4}],"size_interval":5}"#
)]
pub fn interval_and_count<T: Int>(
    atmost: i64,
    colours: &[T],
    #[varies] tasks: &[ColouredEvent<T>],
    size_interval: i64,
) {
    require(atmost >= 0 && size_interval > 0);
    require(colours.distinct());
    let interval = |task| task.origin.div_euclid(size_interval);
    #[form(grouped)]
    {
        for (_, together) in tasks.group_by(|task| interval(task)) {
            ensure(
                together.count(|task| colours.contains(task.colour)) <= atmost,
                "the interval of {culprits} has {measured} of the tasks with one of colours, above atmost = {required}",
            );
        }
    }
    #[form(graph)]
    {
        for (_, together) in product(tasks, tasks).arcs(|a, b| interval(a) == interval(b)).succ() {
            ensure(together.count(|task| colours.contains(task.colour)) <= atmost);
        }
    }
    #[form(automaton)]
    {
        let mut counts = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for task in tasks {
            match (state, colours.contains(task.colour)) {
                (Counting, false) => Counting,
                (Counting, true) => {
                    counts[interval(task)] += 1;
                    Counting
                }
            }
        }
        ensure(counts.all(|count| count <= atmost));
    }
}

/// The heights of the tasks that start in each interval add up to at most `limit`. The intervals have
/// the length `size_interval` and start at its multiples.
///
/// Negative origins are rounded down, where the report's division truncates.
///
/// ```
/// # use arcwright_catalog::*;
/// let event = |origin, height| WeightedEvent { origin, height };
/// assert!(interval_and_sum(5, &[event(4, 3), event(5, 3)], 4));
/// assert!(!interval_and_sum(5, &[event(5, 3), event(9, 3)], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "assignment, automaton, automaton with array of counters, interval, resource constraint, temporal constraint, timetabling constraint",
    example = r#"{"size_interval":5,"tasks":[{"origin":1,"height":2},{"origin":10,"height":2},{"origin":10,"height":3},{"origin":4,"height":1}],"limit":5}"#
)]
pub fn interval_and_sum<T: Int>(size_interval: i64, #[varies] tasks: &[WeightedEvent<T>], limit: i64) {
    require(size_interval > 0 && limit >= 0);
    require(tasks.all(|task| task.height >= 0));
    let interval = |task| task.origin.div_euclid(size_interval);
    #[form(grouped)]
    {
        for (_, together) in tasks.group_by(|task| interval(task)) {
            ensure(
                together.sum(|task| task.height) <= limit,
                "the heights in the interval of {culprits} add up to {measured}, above limit = {required}",
            );
        }
    }
    #[form(graph)]
    {
        for (_, together) in product(tasks, tasks).arcs(|a, b| interval(a) == interval(b)).succ() {
            ensure(together.sum(|task| task.height) <= limit);
        }
    }
    #[form(automaton)]
    {
        let mut loads = counters(0);
        #[automaton(start = Adding, accept = [Adding])]
        for task in tasks {
            match state {
                Adding => {
                    loads[interval(task)] += task.height;
                    Adding
                }
            }
        }
        ensure(loads.all(|load| load <= limit));
    }
}

/// `cproj` and `lproj` give the number of times that each value occurs in each column and each line
/// of `matrix`.
///
/// Columns, lines and values count from 0, and `c`, `l` and `k` are the last of each.
///
/// ```
/// # use arcwright_catalog::*;
/// let cell = |column, line, var| MatrixCell { column, line, var };
/// let column = |column, val, noccurrence| ColumnCount { column, val, noccurrence };
/// let line = |line, val, noccurrence| LineCount { line, val, noccurrence };
/// assert!(colored_matrix(
///     0,
///     0,
///     1,
///     &[cell(0, 0, 1)],
///     &[column(0, 0, 0), column(0, 1, 1)],
///     &[line(0, 0, 0), line(0, 1, 1)]
/// ));
/// assert!(!colored_matrix(
///     0,
///     0,
///     1,
///     &[cell(0, 0, 1)],
///     &[column(0, 0, 0), column(0, 1, 1)],
///     &[line(0, 0, 1), line(0, 1, 0)]
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "cardinality_matrix, card_matrix",
    keywords = "matrix, matrix model, predefined constraint, timetabling constraint",
    see_also = "global_cardinality, same",
    example = r#"{"c":1,"l":2,"k":4,"matrix":[{"column":0,"line":0,"var":3},{"column":0,"line":1,"var":1},{"column":0,"line":2,"var":3},{"column":1,"line":0,"var":4},{"column":1,"line":1,"var":4},{"column":1,"line":2,"var":3}],"cproj":[{"column":0,"val":0,"noccurrence":0},{"column":0,"val":1,"noccurrence":1},{"column":0,"val":2,"noccurrence":0},{"column":0,"val":3,"noccurrence":2},{"column":0,"val":4,"noccurrence":0},{"column":1,"val":0,"noccurrence":0},{"column":1,"val":1,"noccurrence":0},{"column":1,"val":2,"noccurrence":0},{"column":1,"val":3,"noccurrence":1},{"column":1,"val":4,"noccurrence":2}],"lproj":[{"line":0,"val":0,"noccurrence":0},{"line":0,"val":1,"noccurrence":0},{"line":0,"val":2,"noccurrence":0},{"line":0,"val":3,"noccurrence":1},{"line":0,"val":4,"noccurrence":1},{"line":1,"val":0,"noccurrence":0},{"line":1,"val":1,"noccurrence":1},{"line":1,"val":2,"noccurrence":0},{"line":1,"val":3,"noccurrence":0},{"line":1,"val":4,"noccurrence":1},{"line":2,"val":0,"noccurrence":0},{"line":2,"val":1,"noccurrence":0},{"line":2,"val":2,"noccurrence":0},{"line":2,"val":3,"noccurrence":2},{"line":2,"val":4,"noccurrence":0}]}"#
)]
pub fn colored_matrix<T: Int>(
    c: i64,
    l: i64,
    k: i64,
    #[varies] matrix: &[MatrixCell<T>],
    cproj: &[ColumnCount<T>],
    lproj: &[LineCount<T>],
) {
    require(c >= 0 && l >= 0 && k >= 0);
    require(matrix.len() == (c + 1) * (l + 1) && matrix.increasing_seq(|cell| (cell.column, cell.line)));
    require(matrix.all(|cell| 0 <= cell.column && cell.column <= c && 0 <= cell.line && cell.line <= l));
    require(matrix.all(|cell| 0 <= cell.var && cell.var <= k));
    require(cproj.len() == (c + 1) * (k + 1) && cproj.increasing_seq(|p| (p.column, p.val)));
    require(cproj.all(|p| 0 <= p.column && p.column <= c && 0 <= p.val && p.val <= k));
    require(lproj.len() == (l + 1) * (k + 1) && lproj.increasing_seq(|p| (p.line, p.val)));
    require(lproj.all(|p| 0 <= p.line && p.line <= l && 0 <= p.val && p.val <= k));
    for p in cproj {
        ensure(matrix.count(|cell| cell.column == p.column && cell.var == p.val) == p.noccurrence);
    }
    for p in lproj {
        ensure(matrix.count(|cell| cell.line == p.line && cell.var == p.val) == p.noccurrence);
    }
}
