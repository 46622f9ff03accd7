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
    automaton: "automaton" {
        answers counting("c = max(c, x)"),
        leaves "xs.count(|x| x > 0) <= n",
        to "vector scan"
    }
}
