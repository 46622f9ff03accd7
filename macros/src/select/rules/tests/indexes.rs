//! An aggregate inside a loop.

use crate::testing::SUCCESSORS;

cases! {
    read_at_a_key: "read at a key" {
        answers format!("{SUCCESSORS} ensure(xs.all(|x| nodes.find(|v| v.index == x).succ != n));"),
        leaves "xs.all(|x| nodes.find(|v| v.index == x).succ != n)",
        to "index"
    }
    index: "index" {
        answers "xs.all(|x| tasks.filter(|t| t.machine == x).sum(|t| t.height) <= n)",
        leaves "xs.all(|x| tasks.filter(|t| t.machine == x).sum(|t| t.height * x) <= n)",
        to "loop"
    }
    index_after_its_key: "index after its key" {
        answers "xs.all(|x| ys.count(|y| y == n / x) <= m)",
        leaves "xs.all(|x| ys.count(|y| n / y == x) <= m)",
        to "loop"
    }
    index_by_distance: "index by distance" {
        answers "xs.all(|x| ys.count(|y| abs(x - y) <= m) <= n)",
        leaves "xs.all(|x| ys.count(|y| abs(x - y) * y <= m) <= n)",
        to "loop"
    }
    value_of_a_chosen_row: "value of a chosen row" {
        answers "xs.all(|x| rows.at(x).sum() <= n)",
        leaves "rows.all(|row| row.sum() <= n)",
        to "vector scan"
    }
    members_of_a_chosen_row: "members of a chosen row" {
        answers "xs.all(|x| rows.at(x).count(|y| y == x) <= n)",
        leaves "xs.all(|x| rows.at(x).count(|y| y * x == m) <= n)",
        to "loop"
    }
}
