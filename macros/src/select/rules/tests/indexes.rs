//! An aggregate inside a loop.

use crate::testing::SUCCESSORS;

cases! {
    members_of_all_rows: "members of all rows" {
        answers "xs.all(|x| rows.sum(|row| row.count(|y| y == x)) <= n)",
        leaves "xs.all(|x| rows.sum(|row| row.count(|y| y * x == m)) <= n)",
        to "loop"
    }
    rows_as_keys: "rows as keys" {
        answers "path(xs, 3).all(|w| rows.contains(w))",
        leaves "path(xs, 3).all(|w| rows.any(|row| row < w))",
        to "loop"
    }
    numbered_rows: "numbered rows" {
        answers "rows.group_by(|row| row).len() == n",
        leaves "rows.group_by(|row| row.len()).len() == n",
        to "groups"
    }
    count_in_a_rectangle: "count in a rectangle" {
        answers "tasks.all(|s| tasks.count(|t| t.start < s.end && s.start < t.end) <= n)",
        leaves "tasks.all(|s| tasks.count(|t| t.start <= s.start && s.start < t.end) <= n)",
        to "index"
    }
    column: "column" {
        answers "(0..n).all(|day| rows.count(|row| row[day] == 1) <= m)",
        leaves "(0..n).all(|day| rows.count(|row| day < row.len() && row[day] == 1) <= m)",
        to "loop"
    }
    variety_of_a_window: "variety of a window" {
        answers "xs.windows(n).all(|w| w.count_distinct() <= m)",
        leaves "(0..xs.len()).all(|end| xs.take(end).count_distinct() <= m)",
        to "count in a rectangle"
    }
    windows_within_windows: "windows within windows" {
        answers "xs.windows(n).all(|w| w.windows(2).any(|p| p[0] == p[1]))",
        leaves "xs.windows(n).all(|w| w.windows(2).any(|p| p[0] + w[0] == p[1]))",
        to "loop"
    }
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
