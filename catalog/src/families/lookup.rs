//! Look-ups in a table.

use crate::{Entry, MatrixEntry, Stage};
use arcwright::{Int, constraint};

/// `value` is the item of `table` at position `index`, which counts from 1.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(element(3, &[6, 9, 2, 9], 2));
/// assert!(!element(2, &[6, 9, 2, 9], 2));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "array constraint, data constraint, table, functional dependency, variable \
        indexing, variable subscript, automaton, automaton without counters, centered \
        cyclic(2) constraint network(1), derived collection",
    see_also = "elem, element_greatereq, element_lesseq, element_sparse, element_matrix, \
        elements, elements_alldifferent, stage_element",
    example = r#"{"index":3, "table":[6,9,2,9], "value":2}"#
)]
pub fn element<T: Int>(index: i64, #[varies] table: &[T], #[out] value: T) {
    require(index >= 1 && index <= table.len());
    #[form(direct)]
    {
        ensure(table.at(index) == value);
    }
    #[form(graph)]
    {
        let matching = product([(index, value)], table).arcs(|(i, v), t| i == t.key() && v == t);
        ensure(matching.narc() == 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for t in table {
            match (state, t.key() == index && t == value) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
}

/// The single `item` is one of the entries of `table`.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(2, 9), (1, 6)].map(|(index, value)| Entry { index, value });
/// assert!(elem(&[Entry { index: 2, value: 9 }], &table));
/// assert!(!elem(&[Entry { index: 2, value: 6 }], &table));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "array constraint, data constraint, table, functional dependency, variable \
        indexing, variable subscript, automaton, automaton without counters, centered \
        cyclic(2) constraint network(1)",
    see_also = "element_greatereq, element_lesseq, element_sparse, element_matrix, elements, \
        elements_alldifferent, stage_element",
    example = r#"{"item":[{"index":3, "value":2}], "table":[{"index":1, "value":6}, {"index":2,
        "value":9}, {"index":3, "value":2}, {"index":4, "value":9}]}"#
)]
pub fn elem<T: Int>(#[varies] item: &[Entry<T>], table: &[Entry<T>]) {
    require(item.len() == 1 && item.all(|i| i.index >= 1 && i.index <= table.len()));
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    let fits = |i, t| i.index == t.index && i.value == t.value;
    #[form(direct)]
    {
        let wanted = item.first();
        ensure(wanted.value == table.find(|t| t.index == wanted.index).value);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for t in table {
            match (state, fits(item.first(), t)) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
    #[form(graph)]
    {
        ensure(product(item, table).arcs(|i, t| fits(i, t)).narc() == 1);
    }
}

/// The `value` of the single `item` is at least that of the entry of `table` with its `index`.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(2, 9), (1, 6)].map(|(index, value)| Entry { index, value });
/// assert!(element_greatereq(&[Entry { index: 2, value: 10 }], &table));
/// assert!(!element_greatereq(&[Entry { index: 2, value: 8 }], &table));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "array constraint, data constraint, binary constraint, table, linear programming, \
        variable subscript, variable indexing, automaton, automaton without counters, \
        centered cyclic(2) constraint network(1)",
    see_also = "element, element_lesseq",
    example = r#"{"item":[{"index":1, "value":8}], "table":[{"index":1, "value":6}, {"index":2,
        "value":9}, {"index":3, "value":2}, {"index":4, "value":9}]}"#
)]
pub fn element_greatereq<T: Int>(#[varies] item: &[Entry<T>], table: &[Entry<T>]) {
    require(item.len() == 1 && item.all(|i| i.index >= 1 && i.index <= table.len()));
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    let fits = |i, t| i.index == t.index && i.value >= t.value;
    #[form(direct)]
    {
        let wanted = item.first();
        ensure(wanted.value >= table.find(|t| t.index == wanted.index).value);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for t in table {
            match (state, fits(item.first(), t)) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
    #[form(graph)]
    {
        ensure(product(item, table).arcs(|i, t| fits(i, t)).narc() == 1);
    }
}

/// The `value` of the single `item` is at most that of the entry of `table` with its `index`.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(2, 9), (1, 6)].map(|(index, value)| Entry { index, value });
/// assert!(element_lesseq(&[Entry { index: 2, value: 8 }], &table));
/// assert!(!element_lesseq(&[Entry { index: 2, value: 10 }], &table));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "array constraint, data constraint, binary constraint, table, linear programming, \
        variable subscript, variable indexing, automaton, automaton without counters, \
        centered cyclic(2) constraint network(1)",
    see_also = "element, element_greatereq",
    example = r#"{"item":[{"index":3, "value":1}], "table":[{"index":1, "value":6}, {"index":2,
        "value":9}, {"index":3, "value":2}, {"index":4, "value":9}]}"#
)]
pub fn element_lesseq<T: Int>(#[varies] item: &[Entry<T>], table: &[Entry<T>]) {
    require(item.len() == 1 && item.all(|i| i.index >= 1 && i.index <= table.len()));
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    let fits = |i, t| i.index == t.index && i.value <= t.value;
    #[form(direct)]
    {
        let wanted = item.first();
        ensure(wanted.value <= table.find(|t| t.index == wanted.index).value);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for t in table {
            match (state, fits(item.first(), t)) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
    #[form(graph)]
    {
        ensure(product(item, table).arcs(|i, t| fits(i, t)).narc() == 1);
    }
}

/// `value` is the entry in row `index_i` and column `index_j` of a matrix of `max_i` rows and
/// `max_j` columns, which `matrix` lists row by row.
///
/// ```
/// # use arcwright_catalog::*;
/// let matrix = [(1, 1, 4), (1, 2, 7)].map(|(i, j, v)| MatrixEntry { i, j, v });
/// assert!(element_matrix(1, 2, 1, 2, &matrix, 7));
/// assert!(!element_matrix(1, 2, 1, 1, &matrix, 7));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "array constraint, data constraint, ternary constraint, matrix, automaton, \
        automaton without counters, derived collection",
    see_also = "element",
    example = r#"{"max_i":4, "max_j":3, "index_i":1, "index_j":3, "matrix":[{"i":1, "j":1,
        "v":4}, {"i":1, "j":2, "v":1}, {"i":1, "j":3, "v":7}, {"i":2, "j":1, "v":1},
        {"i":2, "j":2, "v":0}, {"i":2, "j":3, "v":8}, {"i":3, "j":1, "v":3}, {"i":3,
        "j":2, "v":2}, {"i":3, "j":3, "v":1}, {"i":4, "j":1, "v":0}, {"i":4, "j":2,
        "v":0}, {"i":4, "j":3, "v":6}], "value":7}"#
)]
pub fn element_matrix<T: Int>(
    max_i: i64,
    max_j: i64,
    index_i: i64,
    index_j: i64,
    matrix: &[MatrixEntry<T>],
    #[out] value: T,
) {
    require(max_i >= 1 && index_i >= 1 && index_i <= max_i);
    require(max_j >= 1 && index_j >= 1 && index_j <= max_j);
    require(matrix.len() == max_i * max_j && matrix.increasing_seq(|m| (m.i, m.j)));
    require(matrix.all(|m| m.i >= 1 && m.i <= max_i && m.j >= 1 && m.j <= max_j));
    #[form(direct)]
    {
        ensure(matrix.at((index_i - 1) * max_j + index_j).v == value);
    }
    #[form(graph)]
    {
        let matching = product([(index_i, index_j, value)], matrix)
            .arcs(|(i, j, v), m| i == m.i && j == m.j && v == m.v);
        ensure(matching.narc() == 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for m in matrix {
            match (state, m.i == index_i && m.j == index_j && m.v == value) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
}

/// The `value` of the single `item` is that of the entry of `table` with its `index`, or `default`
/// if there is no such entry.
///
/// The report's graph also accepts `default` for an index that is listed, and its automaton rejects
/// an empty table. Both are corrected. The 2014 edition forbids an empty table.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [Entry { index: 8, value: 9 }];
/// assert!(element_sparse(&[Entry { index: 2, value: 5 }], &table, 5));
/// assert!(!element_sparse(&[Entry { index: 8, value: 5 }], &table, 5));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "array constraint, data constraint, binary constraint, table, sparse table, \
        sparse functional dependency, variable indexing, automaton, automaton without \
        counters, centered cyclic(2) constraint network(1), derived collection",
    see_also = "element",
    example = r#"{"item":[{"index":2, "value":5}], "table":[{"index":1, "value":6}, {"index":2,
        "value":5}, {"index":4, "value":2}, {"index":8, "value":9}], "default":5}"#
)]
pub fn element_sparse<T: Int>(#[varies] item: &[Entry<T>], table: &[Entry<T>], default: T) {
    require(item.len() == 1 && item.all(|i| i.index >= 1));
    require(table.all(|t| t.index >= 1) && table.distinct(|t| t.index));
    #[form(direct)]
    {
        let wanted = item.first();
        match table.find(|t| t.index == wanted.index) {
            Some(t) => ensure(wanted.value == t.value),
            None => ensure(wanted.value == default),
        }
    }
    #[form(automaton)]
    {
        let wanted = item.first();
        #[automaton(start = Unlisted, accept = [Unlisted, Listed])]
        for t in table {
            match (state, t.index == wanted.index, t.value == wanted.value) {
                (_, false, _) => state,
                (Unlisted, true, true) => Listed,
            }
        }
        ensure(state == Listed || wanted.value == default);
    }
    #[form(graph)]
    {
        let entries = table.map(|t| (t.index, t.value)).chain([(0, default)]);
        let matching = product(item, entries)
            .arcs(|i, (index, value)| i.value == value && (i.index == index || index == 0));
        ensure(matching.narc() >= 1);
        let clashing = product(item, table).arcs(|i, t| i.index == t.index && i.value != t.value);
        ensure(clashing.narc() == 0);
    }
}

/// Each of `items` is one of the entries of `table`.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(1, 6), (2, 9)].map(|(index, value)| Entry { index, value });
/// assert!(elements(&[table[1], table[1]], &table));
/// assert!(!elements(&[Entry { index: 1, value: 9 }], &table));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "data constraint, table, shared table, functional dependency",
    see_also = "element",
    example = r#"{"items":[{"index":4, "value":9}, {"index":1, "value":6}], "table":[{"index":1,
        "value":6}, {"index":2, "value":9}, {"index":3, "value":2}, {"index":4,
        "value":9}]}"#
)]
pub fn elements<T: Int>(#[varies] items: &[Entry<T>], table: &[Entry<T>]) {
    require(items.all(|i| i.index >= 1 && i.index <= table.len()));
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    #[form(look_up)]
    {
        for i in items {
            ensure(i.value == table.find(|t| t.index == i.index).value);
        }
    }
    #[form(graph)]
    {
        let matching = product(items, table).arcs(|i, t| i.index == t.index && i.value == t.value);
        ensure(matching.narc() == items.len());
    }
}

/// `items` lists each entry of `table` once, in any order.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(1, 6), (2, 9)].map(|(index, value)| Entry { index, value });
/// assert!(elements_alldifferent(&[table[1], table[0]], &table));
/// assert!(!elements_alldifferent(&[table[1], table[1]], &table));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "elements_alldiff, elements_alldistinct",
    keywords = "data constraint, table, functional dependency, permutation, disequality",
    see_also = "alldifferent, element",
    example = r#"{"items":[{"index":2, "value":9}, {"index":1, "value":6}, {"index":4,
        "value":9}, {"index":3, "value":2}], "table":[{"index":1, "value":6},
        {"index":2, "value":9}, {"index":3, "value":2}, {"index":4, "value":9}]}"#
)]
pub fn elements_alldifferent<T: Int>(#[varies] items: &[Entry<T>], table: &[Entry<T>]) {
    require(items.len() == table.len());
    require(items.all(|i| i.index >= 1 && i.index <= table.len()));
    require(table.all(|t| t.index >= 1 && t.index <= table.len()));
    require(table.distinct(|t| t.index));
    #[form(look_up)]
    {
        ensure(items.distinct(|i| i.index));
        for i in items {
            ensure(i.value == table.find(|t| t.index == i.index).value);
        }
    }
    #[form(graph)]
    {
        let matching = product(items, table).arcs(|i, t| i.index == t.index && i.value == t.value);
        ensure(matching.nvertex() == items.len() + table.len());
    }
}

/// The `value` of each of `items` is that of the entry of `table` with its `index`, or `default` if
/// there is no such entry.
///
/// The report's graph reads an entry's index for its value, and accepts `default` for an index that
/// is listed. Both are corrected.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [Entry { index: 8, value: 9 }];
/// assert!(elements_sparse(&[table[0], Entry { index: 3, value: 5 }], &table, 5));
/// assert!(!elements_sparse(&[Entry { index: 8, value: 5 }], &table, 5));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "data constraint, table, shared table, sparse table, sparse functional \
        dependency, derived collection",
    see_also = "element, element_sparse",
    example = r#"{"items":[{"index":8, "value":9}, {"index":3, "value":5}, {"index":2,
        "value":5}], "table":[{"index":1, "value":6}, {"index":2, "value":5},
        {"index":4, "value":2}, {"index":8, "value":9}], "default":5}"#
)]
pub fn elements_sparse<T: Int>(#[varies] items: &[Entry<T>], table: &[Entry<T>], default: T) {
    require(items.all(|i| i.index >= 1));
    require(table.all(|t| t.index >= 1) && table.distinct(|t| t.index));
    #[form(direct)]
    {
        for i in items {
            let listed = table.filter(|t| t.index == i.index);
            ensure(
                listed.max_or(default, |t| t.value) == i.value,
                "items[{}].value is {required}, but the table gives {measured} for its index",
                i.key() - 1,
            );
        }
    }
    #[form(graph)]
    {
        let entries = table.map(|t| (t.index, t.value)).chain([(0, default)]);
        let matching = product(items, entries)
            .arcs(|i, (index, value)| i.value == value && (i.index == index || index == 0));
        ensure(matching.nsource() == items.len());
        let clashing = product(items, table).arcs(|i, t| i.index == t.index && i.value != t.value);
        ensure(clashing.narc() == 0);
    }
}

/// The intervals `low..=up` of `table` follow each other without a gap, and the one that contains
/// the `index` of the single `item` has its `value`.
///
/// The report's automaton does not test the intervals; here both forms do. A malformed or empty
/// table is a violation, where the 2014 edition has restrictions.
///
/// ```
/// # use arcwright_catalog::*;
/// let table = [(3, 7, 6), (8, 9, 2)].map(|(low, up, value)| Stage { low, up, value });
/// assert!(stage_element(&[Entry { index: 5, value: 6 }], &table));
/// assert!(!stage_element(&[Entry { index: 8, value: 6 }], &table));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "data constraint, binary constraint, table, functional dependency, automaton, \
        automaton without counters, centered cyclic(2) constraint network(1)",
    see_also = "element, elem",
    example = r#"{"item":[{"index":5, "value":6}], "table":[{"low":3, "up":7, "value":6},
        {"low":8, "up":8, "value":9}, {"low":9, "up":14, "value":2}, {"low":15, "up":19,
        "value":9}]}"#
)]
pub fn stage_element<T: Int>(#[varies] item: &[Entry<T>], table: &[Stage<T>]) {
    require(item.len() == 1);
    ensure(table.all(|t| t.low <= t.up));
    ensure(path(table).all(|(a, b)| a.up + 1 == b.low));
    let fits = |i, t| t.low <= i.index && i.index <= t.up && i.value == t.value;
    #[form(direct)]
    {
        let wanted = item.first();
        let stages = table.filter(|t| t.low <= wanted.index && wanted.index <= t.up);
        ensure(!stages.is_empty(), "no interval of table contains the index {}{.}", wanted.index);
        for t in stages {
            ensure(
                wanted.value == t.value,
                "item[0].value is {}, but table[{}] gives {} for its index{.}",
                wanted.value,
                t.key() - 1,
                t.value,
            );
        }
    }
    #[form(automaton)]
    {
        #[automaton(start = Seeking, accept = [])]
        for t in table {
            match (state, fits(item.first(), t)) {
                (Seeking, false) => Seeking,
                (Seeking, true) => break,
            }
        }
    }
    #[form(graph)]
    {
        ensure(product(item, table).arcs(|i, t| fits(i, t)).narc() == 1);
    }
}
