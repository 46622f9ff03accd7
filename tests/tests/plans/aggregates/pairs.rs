//! Keys of pairs of items, and counts of arcs that are compared with the number of all.

figures! { |xs, ys, p|
    sums_of_two: "n^2 log n" => clique(xs, Le).count_distinct(|(x, y)| y.a + x.a);
    differences: "n^2 log n" => clique(xs, Ne).distinct(|(x, y)| 3 * x.id - (y.b + p)) as i64;
    across_collections: "n^2 log n" =>
        product(xs, ys).filter(|(x, y)| x.small != y.small && x.a > 0).count_distinct(|(x, y)| x.a - y.b + x.key());
    sums_within_a_loop: "n^3 log n" =>
        ys.take(p).sum(|z| clique(xs.take(p), Gt).count_distinct(|(x, y)| x.a + min(y.a, z.a)));
    all_pairs_by_a_formula: "n log n" => {
        let (n, differ) = (xs.len(), clique(xs, Lt).arcs(|x, y| x.a != y.a));
        (differ.narc() == (n * n - n) / 2) as i64
    };
    all_arcs_of_a_chain: "n" => (chain(xs).arcs(|x, y| x.a != y.a).narc() >= 2 * xs.len() - 2) as i64;
    short_of_all_at_one_length: "n" => {
        let n = xs.len();
        (path(xs).arcs(|x, y| x.small <= y.small).narc() == n * n - 4 * n - 3) as i64
    };
}
