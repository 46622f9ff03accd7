//! One aggregate over one collection.

use super::{on_successors, rules_for};
use crate::select::Reading;

#[test]
fn a_long_written_window_slides_too() {
    assert!(rules_for("path(xs, 9).all(|w| w.sum() <= n)", Reading::Planned).contains(&"running sum"));
}

cases! {
    totals_of_paths: "totals of paths" {
        answers on_successors("graph.path_length(n).all(|path| path.sum(|v| v.weight) <= m)"),
        leaves on_successors("graph.path_length(n).all(|path| path.sum(|v| v.weight * path.len()) <= m)"),
        to "loop"
    }
    running_sum: "running sum" {
        answers "path(xs, m).all(|w| w.sum() <= n)",
        leaves "path(xs, 8).all(|w| w.sum() <= n)",
        to "loop"
    }
    distinct_numbers: "distinct numbers" {
        answers "require(xs.all(|x| 1 <= x && x <= xs.len())); ensure(xs.distinct());",
        leaves "require(xs.all(|x| 0 <= x && x <= xs.len())); ensure(xs.distinct());",
        to "distinct keys"
    }
    distinct_keys: "distinct keys" {
        answers "xs.count_distinct(|x| x % 7) == n",
        leaves "xs.count(|x| x == 7) == n",
        to "vector scan"
    }
    search_in_a_set: "search in a set" {
        answers "set.contains(n)",
        leaves "xs.contains(n)",
        to "vector scan"
    }
    operator_at_run_time: "operator at run time" {
        answers "xs.count(|x| op.holds(x, n)) == m",
        leaves "xs.count(|x| op.holds(x, n) && x > 0) == m",
        to "vector scan"
    }
    vector_scan: "vector scan" {
        answers "xs.all(|x| x + 2 < n)",
        leaves "xs.all(|x| 2 / x < n)",
        to "loop"
    }
    plain_loop: "loop" {
        answers "xs.product() == n",
        leaves "xs.sum() == n",
        to "vector scan"
    }
    call: "call" {
        answers "is_prime(xs.sum())",
        leaves "abs(xs.sum()) == n",
        to "vector scan"
    }
}
