//! The characteristics of a final graph.

use crate::harness::{Holds, Violated};

/// The successors of vertices 1 to 7: a circuit with a way in and a way out, a loop, and no arc.
const MIXED: &[&[i32]] = &[&[2], &[3], &[2, 4], &[], &[4], &[6], &[]];
/// Two ways from 1 to 4, of one arc and of three, and one of two arcs from 5.
const ACYCLIC: &[&[i32]] = &[&[2, 4], &[3], &[4], &[], &[3]];
const TRIANGLE: &[&[i32]] = &[&[1, 2], &[3], &[1]];
const NO_ARC: &[&[i32]] = &[&[], &[]];

/// Rows of a characteristic and its value on `MIXED`, `ACYCLIC` and `TRIANGLE`.
macro_rules! characteristics {
    ($($name:ident: $mixed:literal, $acyclic:literal, $triangle:literal;)+) => {
        figures! {$(
            $name(rows: &[&[i32]]) { clique(rows).arcs(|a, b| a.contains(b.key())).$name() }
                (MIXED) => $mixed, (ACYCLIC) => $acyclic, (TRIANGLE) => $triangle, (NO_ARC) => 0;
        )+}
    };
}

characteristics! {
    narc: 6, 5, 4;
    narc_no_loop: 5, 5, 3;
    nvertex: 6, 5, 3;
    ncc: 2, 1, 1;
    nscc: 5, 5, 1;
    nsource: 2, 2, 0;
    nsink: 1, 1, 0;
    nsink_nsource: 1, 1, 0;
    ntree: 1, 0, 0;
    min_id: 0, 0, 1;
    max_id: 2, 2, 1;
    min_od: 0, 0, 1;
    max_od: 2, 2, 1;
    min_ncc: 1, 5, 3;
    max_ncc: 5, 5, 3;
    range_ncc: 4, 0, 0;
    min_nscc: 1, 1, 3;
    max_nscc: 2, 1, 3;
    range_nscc: 1, 0, 0;
    min_drg: 0, 1, 0;
    max_drg: 2, 2, 0;
    range_drg: 2, 1, 0;
}

figures! {
    sum_over_vertices(xs: &[i32]) { path(xs).arcs(|a, b| a < b).sum(|x| x) } (&[9, 2, 3, 5]) => 10, (&[2, 1]) => 0;
    product_over_vertices(xs: &[i32]) { path(xs).arcs(|a, b| a < b).product(|x| x) } (&[9, 2, 3, 5]) => 30, (&[2, 1]) => 1;
    range_over_vertices(xs: &[i32]) { path(xs).arcs(|a, b| a < b).range(|x| x) } (&[9, 2, 3, 5]) => 3, (&[2, 1]) => 0;
    sum_over_one_side(xs: &[i32], ys: &[i32]) { product(xs, ys).arcs(|x, y| x < y).sum(ys, |y| y) }
        (&[1, 2], &[1, 3, 4]) => 7;
    distance_counts_arcs_in_one_graph_only(xs: &[i32], ys: &[i32]) {
        path(xs).arcs(|a, b| a < b).distance(path(ys).arcs(|a, b| a < b))
    } (&[1, 2, 3, 1], &[1, 2, 1, 2]) => 2;
    path_from_to(rows: &[&[i32]], from: i64, to: i64) {
        clique(rows).arcs(|a, b| a.contains(b.key())).path_from_to(|row| row.key(), from, to)
    } (MIXED, 1, 4) => 1, (MIXED, 4, 1) => 0, (MIXED, 1, 1) => 0, (MIXED, 2, 2) => 1, (MIXED, 6, 6) => 1,
      (MIXED, 7, 4) => 0, (MIXED, 1, 9) => 0;
}

verdicts! {
    order_accepts_any_value_of_the_rank(rows: &[&[i32]], rank: i64, key: i64) {
        ensure(clique(rows).arcs(|a, b| a.contains(b.key())).order(rank, -1, |row| row.key()) == key);
    } (ACYCLIC, 0, 1) => Holds, (ACYCLIC, 0, 5) => Holds, (ACYCLIC, 0, 2) => Violated, (ACYCLIC, 3, 4) => Holds,
      (ACYCLIC, 4, -1) => Holds, (ACYCLIC, 0, -1) => Violated, (TRIANGLE, 0, -1) => Holds;
    a_characteristic_outside_a_range(xs: &[i32]) {
        ensure(!(1..=2).contains(path(xs).arcs(|a, b| a == b).min_ncc()));
    } (&[1, 2]) => Holds, (&[1, 1]) => Violated, (&[1, 1, 1]) => Holds;
}
