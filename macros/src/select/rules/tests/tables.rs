//! Lists and automata.

/// An automaton that does `update` at each positive item.
fn counting(update: &str) -> String {
    format!(
        "let mut c = 0;
        #[automaton(start = S, accept = [S])]
        for x in xs {{ match (state, x > 0) {{ (S, true) => {{ {update}; S }} (S, false) => S }} }}
        ensure(c <= n);"
    )
}

cases! {
    items_of_a_key: "items of a key" {
        answers "xs.all(|x| xs.count(|y| y / 10 == x / 10 && x * y > n) <= m)",
        leaves "xs.all(|x| xs.count(|y| x / y > n && y / 10 == x / 10) <= m)",
        to "loop"
    }
    groups: "groups" {
        answers "xs.group_by(|x| x / 10).all(|(tens, own)| own.sum() <= tens)",
        leaves "xs.count_distinct(|x| x / 10) == n",
        to "distinct keys"
    }
    list_of_positions: "list of positions" {
        answers "xs.sorted().at(n) == m",
        leaves "clique(xs).map(|(a, b)| a * b).sorted().at(n) == m",
        to "list"
    }
    list: "list" {
        answers "clique(xs).map(|(a, b)| a * b).at(n) == m",
        leaves "clique(xs).map(|(a, b)| a * b).sum() == m",
        to "loop"
    }
    transition_table: "transition table" {
        answers counting("c += 1"),
        leaves counting("c = 2 * c + 1"),
        to "automaton"
    }
    entries_in_turn: "entries in turn" {
        answers "xs.all(|x| tasks[0].rates.values().any(|rate| rate == x))",
        leaves "xs.all(|x| ys.any(|rate| rate == x + 1))",
        to "index"
    }
    automaton: "automaton" {
        answers counting("c = max(c, x)"),
        leaves "xs.count(|x| x > 0) <= n",
        to "vector scan"
    }
}
