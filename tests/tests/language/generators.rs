//! The arcs that each generator makes, and the sets that a final graph yields.

const FOUR: &[i32] = &[1, 2, 3, 4];
const TWO: &[i32] = &[5, 6];
const NONE: &[i32] = &[];

// A weight of `10 * a + b` spells out the arc, so a sum tells direction as well as number.
figures! {
    each_has_one_end(xs: &[i32]) { each(xs).arcs(|x| x % 2 == 0).narc() } (FOUR) => 2, (NONE) => 0;
    loops_join_an_item_to_itself(xs: &[i32]) { loops(xs).sum_weight_arc(|a, b| 10 * a + b) } (FOUR) => 110;
    path_joins_neighbours(xs: &[i32]) { path(xs).sum_weight_arc(|a, b| 10 * a + b) }
        (FOUR) => 12 + 23 + 34, (&[1]) => 0, (NONE) => 0;
    chain_goes_both_ways(xs: &[i32]) { chain(xs).sum_weight_arc(|a, b| 10 * a + b) }
        (&[1, 2, 3]) => 12 + 21 + 23 + 32, (&[1]) => 0;
    circuit_closes_the_path(xs: &[i32]) { circuit(xs).sum_weight_arc(|a, b| 10 * a + b) }
        (FOUR) => 12 + 23 + 34 + 41, (TWO) => 56 + 65, (&[7]) => 77, (NONE) => 0;
    void_has_no_arc(xs: &[i32]) { void(xs).narc() + void(xs).nvertex() } (FOUR) => 0;
    path_of_three(xs: &[i32]) { path(xs, 3).sum_weight_arc(|a, b, c| 100 * a + 10 * b + c) }
        (FOUR) => 123 + 234, (TWO) => 0;
    path_of_windows(xs: &[i32], len: i64) { path(xs, len).sum_weight_arc(|window| window.product()) }
        (FOUR, 1) => 10, (FOUR, 3) => 6 + 24, (FOUR, 4) => 24, (FOUR, 5) => 0, (FOUR, i64::MAX) => 0;
    windows_keep_their_vertices(xs: &[i32]) { path(xs, 3).arcs(|window| window.sum() > 6).nvertex() } (FOUR) => 3;
    path_1_gives_prefixes(xs: &[i32]) { path_1(xs).sum_weight_arc(|prefix| prefix.sum()) }
        (FOUR) => 1 + 3 + 6 + 10, (NONE) => 0;
    path_n_gives_every_window(xs: &[i32]) { path_n(xs).sum_weight_arc(|window| window.sum()) }
        (&[1, 2, 3]) => 1 + 2 + 3 + 3 + 5 + 6, (NONE) => 0;
    clique_has_loops(xs: &[i32]) { clique(xs).sum_weight_arc(|a, b| 10 * a + b) } (TWO) => 55 + 56 + 65 + 66;
    clique_compares_keys(xs: &[i32]) { clique(xs, Lt).sum_weight_arc(|a, b| 10 * a + b) }
        (&[3, 2, 1]) => 32 + 31 + 21;
    clique_of_other_comparisons(xs: &[i32]) {
        1000 * clique(xs, Ne).narc() + 100 * clique(xs, Ge).narc() + 10 * clique(xs, Gt).narc() + clique(xs, Eq).narc()
    } (&[1, 1, 1]) => 6633;
    clique_of_triples(xs: &[i32]) { clique(xs, Lt, 3).sum_weight_arc(|a, b, c| 100 * a + 10 * b + c) }
        (FOUR) => 123 + 124 + 134 + 234;
    clique_of_all_triples(xs: &[i32]) { clique(xs, 3).arcs(|a, b, c| a + b == c).narc() } (FOUR) => 6;
    grid_runs_the_first_size_fastest(xs: &[i32], width: i64, height: i64) {
        grid(xs, [width, height]).arcs(|a, b| a < b).sum_weight_arc(|a, b| 10 * a + b)
    } (&[1, 2, 3, 4, 5, 6], 3, 2) => 12 + 23 + 45 + 56 + 14 + 25 + 36,
      (&[1, 2, 3, 4, 5, 6], 2, 3) => 12 + 34 + 56 + 13 + 35 + 24 + 46;
    product_joins_two_collections(xs: &[i32], ys: &[i32]) { product(xs, ys).sum_weight_arc(|a, b| 10 * a + b) }
        (&[1, 2], TWO) => 15 + 16 + 25 + 26, (NONE, TWO) => 0;
    product_compares_keys(xs: &[i32], ys: &[i32]) { product(xs, ys, Eq).sum_weight_arc(|a, b| 10 * a + b) }
        (FOUR, TWO) => 15 + 26;
    product_of_one_collection_has_two_sides(xs: &[i32]) { product(xs, xs).arcs(|a, b| a == b).nvertex() } (FOUR) => 8;
    product_of_generators(xs: &[i32], ys: &[i32]) {
        product(path(xs), loops(ys), Eq).sum_weight_arc(|a, b| 10 * a + b)
    } (&[1, 2], TWO) => 12 + 55 + 66 + 15 + 26;
    symmetric_product_goes_both_ways(xs: &[i32], ys: &[i32]) {
        symmetric_product(xs, ys).sum_weight_arc(|a, b| 10 * a + b)
    } (&[1], TWO) => 15 + 16 + 51 + 61;
    symmetric_product_compares_keys(xs: &[i32], ys: &[i32]) { symmetric_product(xs, ys, Eq).nscc() } (FOUR, TWO) => 2;
    generators_add_up(xs: &[i32]) { (path(xs) + loops(xs)).arcs(|a, b| a == b).ncc() } (&[1, 1, 2, 1]) => 3;
}

figures! {
    vertices_are_those_that_keep_an_arc(xs: &[i32]) { path(xs).arcs(|a, b| a < b).vertices().sum() }
        (&[9, 1, 2, 0]) => 3;
    vertices_of_one_side(xs: &[i32], ys: &[i32]) { product(xs, ys).arcs(|x, y| 2 * x == y).vertices(ys).sum() }
        (FOUR, TWO) => 6;
    succ_skips_sinks(xs: &[i32]) { clique(xs).arcs(|a, b| a < b).succ().sum(|(x, above)| x * above.len()) }
        (FOUR) => 3 + 4 + 3;
    pred_skips_sources(xs: &[i32]) { clique(xs).arcs(|a, b| a < b).pred().sum(|(below, x)| x * below.len()) }
        (FOUR) => 2 + 6 + 12;
    components_are_collections(xs: &[i32]) { path(xs).arcs(|a, b| a < b).cc().max(|run| run.sum()) }
        (&[1, 2, 3, 0, 9]) => 9;
    components_are_graphs(xs: &[i32], ys: &[i32]) {
        product(xs, ys).arcs(|x, y| x == y).cc().count(|class| class.nsource() > class.nsink())
    } (&[5, 5, 6], TWO) => 1;
    paths_of_a_length(xs: &[i32], len: i64) { path(xs).path_length(len).sum(|walk| walk.sum()) }
        (FOUR, 3) => 6 + 9, (FOUR, 5) => 0;
    kept_lists_the_arcs(xs: &[i32]) { path(xs).arcs(|a, b| a < b).kept().max(|(a, b)| b - a) } (&[9, 1, 4, 5]) => 3;
}
