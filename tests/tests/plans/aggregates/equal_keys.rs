//! Distinct keys, sorted views, and graphs whose arcs join equal keys.

/// Every counting characteristic of a graph, in one number.
macro_rules! every_characteristic {
    (|$xs:ident, $ys:ident, $p:ident| $($name:ident => $graph:expr;)*) => {
        figures! { |$xs, $ys, $p| $($name: "n log n" => {
            let g = $graph;
            let counts = g.narc() + 3 * g.narc_no_loop() + 7 * g.nvertex() + 19 * g.ncc() + 43 * g.nscc();
            let ends = g.nsource() + 5 * g.nsink() + 17 * g.nsink_nsource() + 59 * g.ntree();
            let degrees = g.min_id() + 5 * g.max_id() + 23 * g.min_od() + 71 * g.max_od();
            let sizes = g.min_ncc() + 3 * g.range_ncc() + 13 * g.min_nscc() + 47 * g.max_nscc();
            counts + 101 * ends + 1009 * degrees + 10007 * sizes + 100_003 * (g.min_drg() + 2 * g.max_drg())
        };)* }
    };
}

every_characteristic! { |xs, ys, p|
    one_filter => clique(xs).arcs(|x, y| !(y.a != x.a) && y.a != 0);
    two_filters => clique(xs).arcs(|x, y| x.small < 3 && x.a - y.a == 0 && y.small > 0);
    no_loops => clique(xs, Ne).arcs(|x, y| y.small == x.small && x.a.rem_euclid(p) == y.a.rem_euclid(p));
    forward => clique(xs, Lt).arcs(|x, y| x.a == y.a);
    backward_and_loops => clique(xs, Ge).arcs(|x, y| x.a + x.small == y.small + y.a);
    two_collections => product(xs, ys).arcs(|x, y| y.b == x.a && x.small != 1);
    two_keys => product(xs, ys).arcs(|x, y| x.a == y.a && y.small + 1 == x.small && y.b != 0);
}

figures! { |xs, ys, p|
    distinct_keys: "n log n" => xs.distinct(|x| x.a) as i64 + 2 * xs.skip(p).distinct(|x| (x.small, x.b)) as i64;
    counted_keys: "n log n" =>
        xs.filter(|x| x.small != 2).count_distinct(|x| x.a * x.b) + 64 * ys.count_distinct(|y| (y.a, y.small, y.b));
    no_large_component: "n log n" => (2 > clique(xs).arcs(|x, y| y.a == x.a && y.a != 0).max_nscc()) as i64;
    all_pairs_differ: "n log n" =>
        clique(xs, Lt).all(|(x, y)| y.a != x.a || x.small != y.small) as i64
            + 2 * (clique(xs, Ne).arcs(|x, y| x.b == y.b).narc() == 0) as i64;
    balanced_components: "n log n" =>
        product(xs, ys).arcs(|x, y| x.a == y.b).cc().all(|c| c.nsink() + 1 >= c.nsource()) as i64;
    components_in_order: "n log n" =>
        product(xs, ys).arcs(|x, y| x.a == y.a).cc().zip(1..=xs.len()).sum(|(c, nth)| nth * (c.narc() + 7 * c.sum(|item| item.small)));
    members_of_components: "n log n" =>
        clique(xs).arcs(|x, y| x.a == y.a && x.small > 0).cc().sum(|c| c.first().key() * c.len() + c.last().b);
    product_of_another_shape: "n log n" => {
        let g = product(xs, ys).arcs(|x, y| x.a < y.a && x.small == y.small);
        g.nsource() + 11 * g.nsink() + 101 * g.max_id() + 1009 * g.max_od()
    };
    sorted_view: "n log n" =>
        xs.filter(|x| x.small > 0).sorted_by_key(|x| (x.a, x.small)).zip(1..=xs.len()).sum(|(x, rank)| x.key() * rank);
    filtered_view: "n" => path(xs.filter(|x| x.a > x.b)).sum(|(x, y)| x.key() * y.small);
}
