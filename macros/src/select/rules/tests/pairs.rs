//! Aggregates over pairs of items.

use crate::testing::SUCCESSORS;

cases! {
    listed_arcs: "listed arcs" {
        answers format!("{SUCCESSORS} ensure(clique(nodes).arcs(|a, b| a.next.contains(b.index) && a.size < b.size).narc() == n);"),
        leaves "clique(nodes).arcs(|a, b| a.next.contains(b.index) && a.size < b.size).narc() == n",
        to "loop"
    }
    count_of_overlaps: "count of overlaps" {
        answers "clique(xs, Lt).arcs(|a, b| abs(a - b) <= m).narc() == n",
        leaves "clique(xs, Lt).arcs(|a, b| abs(a - b) <= m && a * b > 0).narc() == n",
        to "overlaps"
    }
    overlaps: "overlaps" {
        answers "clique(tasks, Lt).arcs(|a, b| a.start < b.end && b.start < a.end).narc() == 0",
        leaves "clique(tasks, Lt).arcs(|a, b| a.start < b.end && b.start * a.size < a.end).narc() == 0",
        to "loop"
    }
    inversions: "inversions" {
        answers "clique(tasks, Ne).arcs(|a, b| a.start < b.start && a.end > b.end).narc() == n",
        leaves "clique(tasks, Ne).arcs(|a, b| a.start < b.start && a.end > b.end && a.size < b.size).narc() == n",
        to "loop"
    }
    pairs_of_equal_keys: "pairs of equal keys" {
        answers "clique(tasks, Lt).arcs(|a, b| a.x == b.x && a.y == b.y && a.z == b.z).narc() == n",
        leaves "clique(tasks, Lt).arcs(|a, b| a.x == b.y && a.y == b.x && a.z == b.z).narc() == n",
        to "index"
    }
    sums_of_pairs: "sums of pairs" {
        answers "clique(xs, Lt).distinct(|(a, b)| b - a)",
        leaves "clique(xs, Lt).distinct(|(a, b)| b * a)",
        to "distinct keys"
    }
}
