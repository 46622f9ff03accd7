//! Aggregates and derived collections.

use crate::harness::{Holds, Undefined, Violated};

const XS: &[i32] = &[3, 1, 4, 1, 5];
const NONE: &[i32] = &[];
const ROWS: &[&[i32]] = &[&[1, 2, 3], &[4, 5, 6]];

figures! {
    len_and_is_empty(xs: &[i32]) { 10 * xs.len() + xs.is_empty() as i64 } (XS) => 50, (NONE) => 1;
    count(xs: &[i32]) { xs.count(|x| x < 4) } (XS) => 3, (NONE) => 0;
    sum(xs: &[i32]) { xs.sum() } (XS) => 14, (NONE) => 0, (&[i32::MAX, i32::MAX]) => 4_294_967_294;
    product(xs: &[i32]) { xs.product(|x| x + 1) } (XS) => 480, (NONE) => 1;
    range(xs: &[i32]) { xs.range() } (XS) => 4, (NONE) => 0, (&[i32::MIN, i32::MAX]) => 4_294_967_295;
    min_and_max(xs: &[i32]) { 10 * xs.min() + xs.max() } (XS) => 15, (NONE) => Undefined;
    min_and_max_with_defaults(xs: &[i32]) { 10 * xs.min_or(0) + xs.max_or(9, |x| x + 1) } (XS) => 16, (NONE) => 9;
    count_distinct(xs: &[i32]) { xs.count_distinct() } (XS) => 4, (NONE) => 0;
    count_distinct_tuples(xs: &[i32]) { xs.count_distinct(|x| (x % 2, x / 4)) } (XS) => 3;
    at_counts_from_one(xs: &[i32], key: i64) { xs.at(key) }
        (XS, 1) => 3, (XS, 5) => 5, (XS, 0) => Undefined, (XS, 6) => Undefined, (XS, i64::MIN) => Undefined;
    first_and_last(xs: &[i32]) { 10 * xs.first() + xs.last() } (XS) => 35, (NONE) => Undefined;
    find(xs: &[i32]) { xs.find(|x| x > 3) } (XS) => 4, (&[1]) => Undefined;
    position(xs: &[i32], wanted: i32) { xs.position(|x| x == wanted) } (XS, 1) => 2, (XS, 9) => 0;
    class_of(rows: &[&[i32]], x: i32) { rows.class_of(x) } (ROWS, 5) => 2, (ROWS, 7) => 0;
}

// Weighting by `key()` shows which positions a view keeps; `at` shows its order.
figures! {
    literal_items(x: i32, y: i32) { [(x, 1), (y, 10)].sum(|(value, weight)| value * weight) } (2, 3) => 32;
    literal_structs(x: i32) { [Point { x: x + 1, y: 2 }, Point { x: 0, y: 5 }].sum(|p| p.x * p.y) } (3) => 8;
    map(xs: &[i32]) { xs.map(|x| (x, x * x)).sum(|(x, square)| square - x) } (XS) => 38;
    zip_stops_at_the_shorter(xs: &[i32], ys: &[u8]) { xs.zip(ys).sum(|(x, y)| x * y) } (XS, &[10, 1]) => 31;
    chain(xs: &[i32], ys: &[u8]) { xs.chain(ys).at(6) } (XS, &[200]) => 200;
    generators_are_collections(xs: &[i32]) { clique(xs, Gt).map(|(x, y)| x - y).sum() } (&[1, 2, 4]) => 1 + 3 + 2;
    filter_keeps_keys(xs: &[i32]) { xs.filter(|x| x == 1).sum(|x| x.key()) } (XS) => 2 + 4;
    filter_feeds_a_generator(xs: &[i32]) { path(xs.filter(|x| x != 1)).arcs(|a, b| a + 1 == b).narc() } (XS) => 2;
    filter_is_indexed(xs: &[i32]) { xs.filter(|x| x != 1).at(3) } (XS) => 5, (&[1, 2, 3]) => Undefined;
    take(xs: &[i32], k: i64) { xs.take(k).sum() } (XS, 2) => 4, (XS, 0) => 0, (XS, i64::MAX) => 14;
    skip_keeps_keys(xs: &[i32], k: i64) { xs.skip(k).sum(|x| x.key()) } (XS, 3) => 4 + 5, (XS, i64::MAX) => 0;
    rev(xs: &[i32]) { xs.rev().at(3) + 10 * xs.rev().first() } (XS) => 54;
    sorted(xs: &[i32], key: i64) { xs.sorted().at(key) } (XS, 2) => 1, (XS, 3) => 3, (XS, 5) => 5;
    sorted_by_key(xs: &[i32]) { xs.sorted_by_key(|x| -x).at(2) } (XS) => 4;
    flatten(rows: &[&[i32]]) { rows.flatten().sum() } (ROWS) => 21;
    flat_map(rows: &[&[i32]]) { rows.flat_map(|row| row.skip(2)).sum() } (ROWS) => 9;
    columns(rows: &[&[i32]]) { rows.columns().sum(|column| column.product()) } (ROWS) => 4 + 10 + 18;
    ranges(low: i64, up: i64) { (low..=up).count(|i| i % 2 == 0) }
        (1, 6) => 3, (2, 1) => 0, (i64::MAX - 1, i64::MAX) => 1;
    union(xs: &[i32], ys: &[i32]) { xs.union(ys).sum() } (&[1, 2], &[2, 4]) => 7;
    intersection(xs: &[i32], ys: &[i32]) { xs.intersection(ys).sum() } (&[1, 2], &[2, 4]) => 2;
    difference(xs: &[i32], ys: &[i32]) { xs.difference(ys).sum() } (&[1, 2], &[2, 4]) => 1;
}

verdicts! {
    all_and_any(xs: &[i32]) { ensure(xs.all(|x| x > 0) && !xs.any(|x| x > 5)); }
        (XS) => Holds, (NONE) => Holds, (&[0]) => Violated, (&[6]) => Violated;
    contains_compares_across_types(xs: &[u8], x: i64) { ensure(xs.contains(x)); }
        (&[255], 255) => Holds, (&[255], -1) => Violated, (&[0], 256) => Violated;
    equals(xs: &[i32], ys: &[i32]) { ensure(xs.equals(ys)); }
        (XS, XS) => Holds, (&[1, 2], &[2, 1]) => Violated, (&[1], &[1, 1]) => Violated;
    is_subset_ignores_repeats(xs: &[i32], ys: &[i32]) { ensure(xs.is_subset(ys)); }
        (&[4, 4, 3], XS) => Holds, (NONE, NONE) => Holds, (&[2], XS) => Violated;
    is_disjoint(xs: &[i32], ys: &[i32]) { ensure(xs.is_disjoint(ys)); } (&[2, 2], XS) => Holds, (&[2, 5], XS) => Violated;
    collections_compare_lexicographically(xs: &[i32], ys: &[u8]) { ensure(xs < ys); }
        (&[1, 9], &[2, 0]) => Holds, (&[1], &[1, 0]) => Holds, (&[-1], &[0]) => Holds, (&[1], &[1]) => Violated;
    tuples_compare_lexicographically(a: i32, b: i32) { ensure((a, b) < (2, 5)); }
        (1, 9) => Holds, (2, 4) => Holds, (2, 5) => Violated;
}
