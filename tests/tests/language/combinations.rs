//! Constructs in combination, and their corners.

use crate::harness::{Holds, Invalid, Undefined, Violated};
use arcwright::{Cmp, Set};

const XS: &[i32] = &[3, 1, 4, 1, 5];
const NONE: &[i32] = &[];
const RAGGED: &[&[i32]] = &[&[2, 1], &[], &[3, 3, 1]];

struct Team {
    lead: u16,
    members: Vec<u16>,
}

struct Limits {
    low: i32,
    allowed: [i32; 2],
}

const LIMITS: &Limits = &Limits { low: 1, allowed: [4, 5] };

figures! {
    a_negative_count_takes_nothing(xs: &[i32], k: i64) { 100 * xs.take(k).sum() + xs.skip(k).sum() }
        (XS, -1) => 14, (XS, i64::MIN) => 14;
    a_window_of_no_item_is_no_arc(xs: &[i32], len: i64) { path(xs, len).narc() } (XS, 0) => 0, (XS, i64::MIN) => 0;
    views_of_views(xs: &[i32]) { xs.rev().skip(1).filter(|x| x > 1).sorted().zip(xs).sum(|(a, b)| a * b) } (XS) => 13;
    windows_of_a_chain(xs: &[i32]) { path(xs.chain(xs.take(2)), 3).max(|window| window.sum()) } (XS) => 10;
    a_sorted_view_keeps_keys(xs: &[i32]) { xs.sorted().last().key() + 10 * xs.sorted().first().key() } (XS) => 25;
    a_graph_for_each_row(rows: &[&[i32]]) { rows.sum(|row| clique(row).arcs(|a, b| a == b).nscc()) } (RAGGED) => 4;
    a_sort_for_each_row(rows: &[&[i32]]) { rows.sum(|row| row.sorted().take(2).sum()) } (RAGGED) => 7;
    a_graph_on_flattened_rows(rows: &[&[i32]]) { path(rows.flatten()).arcs(|a, b| a <= b).max_ncc() } (RAGGED) => 3;
    distinct_rows(rows: &[&[i32]]) { rows.count_distinct() } (&[[1, 2], [2, 1], [1, 2]]) => 2;
    a_graph_on_a_range(n: u8) { clique(1..=n).arcs(|a, b| b == 2 * a).ncc() } (6) => 2, (0) => 0;
    a_list_of_pairs(xs: &[i32]) { clique(xs, Lt).map(|(a, b)| a + b).count_distinct() } (XS) => 7;
    a_graph_on_components(xs: &[i32]) {
        path(path(xs).arcs(|a, b| a < b).cc().map(|run| run.sum())).arcs(|a, b| a < b).narc()
    } (XS) => 1;
    a_graph_inside_an_arc(xs: &[i32]) {
        path(xs, 3).arcs(|window| clique(window).arcs(|a, b| a == b).nscc() == 3).narc()
    } (XS) => 2;
    nested_aggregates(xs: &[i32]) { xs.max(|a| xs.count(|b| xs.any(|c| a + b == c))) } (XS) => 2;
    a_choice_of_collections(xs: &[i32], ys: &[i32]) { (if xs.is_empty() { ys } else { xs }).sum() }
        (XS, &[1]) => 14, (NONE, &[1]) => 1;
    attributes_that_are_vectors(teams: &[Team]) { teams.flat_map(|t| t.members).count_distinct() + teams.count(|t| t.members.contains(t.lead)) }
        (&[Team { lead: 1, members: Vec::from_iter(0..500) }, Team { lead: 1, members: vec![500] }]) => 502;
    a_struct_as_an_argument(xs: &[i32], limits: &Limits) { xs.count(|x| x <= limits.low || limits.allowed.contains(x)) }
        (XS, LIMITS) => 4;
    an_array_as_an_argument(xs: [u8; 3]) { xs.count_distinct() } ([1, 2, 1]) => 2;
    flags_as_items(flags: &[bool]) { path(flags).arcs(|a, b| a != b).narc() + flags.count(|flag| flag) }
        (&[true, false, true]) => 4;
    comparisons_as_items(relations: &[Cmp]) { relations.count(|relation| relation.holds(1, 2)) } (&Cmp::ALL) => 3;
    sets_combine(a: Set<u64>, b: Set<i8>) { a.union(b).len() + 10 * a.intersection(b).len() }
        (Set::new(&[1, u64::MAX]).unwrap(), Set::new(&[-1, 1]).unwrap()) => 13;
    wide_keys(xs: &[u64]) { xs.count_distinct(|x| x * 4) } (&[0, 1 << 62, 1 << 63, 0]) => 3;
    a_result_must_fit(xs: &[i64]) { xs.sum() } (&[i64::MAX, 1, -1]) => i64::MAX, (&[i64::MAX, 1]) => Undefined;
}

verdicts! {
    a_restriction_under_for_and_if(rows: &[&[i32]]) {
        for row in rows {
            if row.len() > 1 {
                require(row.first() != 0);
            }
        }
        ensure(rows.all(|row| row.is_empty() || row.last() / row.first() < 2));
    } (RAGGED) => Holds, (&[[0, 1]]) => Invalid, (&[[0]]) => Undefined, (&[[1, 2]]) => Violated;
    an_empty_loop_hides_a_division(xs: &[i32], d: i32) { ensure(xs.all(|x| x < 6 / d)); }
        (NONE, 0) => Holds, (XS, 0) => Undefined, (XS, 1) => Holds;
    an_automaton_for_each_row(rows: &[&[i32]]) {
        for row in rows {
            let mut falls = 0;
            #[automaton(start = Reading, accept = [Reading])]
            for (a, b) in path(row) {
                match (state, a.cmp(b)) {
                    (_, Greater) => { falls += 1; state }
                    (_, Equal) => state,
                }
            }
            ensure(falls <= 1);
        }
    } (RAGGED) => Holds, (&[[3, 2, 1]]) => Violated, (&[[1, 2]]) => Violated;
    an_automaton_on_a_view(xs: &[i32]) {
        #[automaton(start = Odd, accept = [Odd, Even])]
        for x in xs.filter(|x| x > 1).sorted() {
            match (state, x % 2) {
                (Odd, 1) => Even,
                (Even, 0) => Odd,
            }
        }
    } (XS) => Holds, (&[5, 3]) => Violated;
    floats_in_an_automaton(readings: &[f32]) {
        #[automaton(start = Rising, accept = [Rising])]
        for (a, b) in path(readings) {
            match (state, a.cmp(b)) {
                (Rising, Less | Equal) => Rising,
            }
        }
    } (&[f32::NEG_INFINITY, 0.0, -0.0, 0.5]) => Holds, (&[0.5, 0.25]) => Violated, (&[f32::NAN]) => Invalid;
    floats_mix_with_integers(readings: &[f64], n: i32) { ensure(readings.max() * 2.0 > n as f64 && readings.count(|r| r < 0.0) == 0); }
        (&[0.75], 1) => Holds, (&[0.5], 1) => Violated, (&[0.0; 0], 1) => Undefined;
    float_products_and_conversions(rates: &[f64], pairs: &[(i32, u8)]) {
        ensure(rates.product() == pairs.sum(|pair| pair.0 as f64) + rates.len() as f64);
    } (&[2.0, 3.0], &[(7, 0), (-3, 0)]) => Holds, (&[2.0, 4.0], &[(4, 0)]) => Violated, (&[0.0; 0], &[(1, 0)]) => Holds;
    a_loop_over_nothing_reads_no_row(rows: &[&[i32]]) { ensure(rows.all(|row| row.sum() >= rows.first().sum())); }
        (&[[0; 2]; 0]) => Holds, (&[[1, 2], [0, 2]]) => Violated;
    forms_share_what_precedes_them(xs: &[i32]) {
        require(!xs.is_empty());
        let span = xs.range() + 1;
        #[form(graph)]
        { ensure(clique(xs).arcs(|a, b| a == b).nscc() == span); }
        #[form(counted)]
        { ensure(xs.count_distinct() == span); }
    } (&[2, 1, 2]) => Holds, (XS) => Violated, (NONE) => Invalid;
}
