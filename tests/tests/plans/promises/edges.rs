//! Graphs that are given as a list of edges. Here each two neighbours in the list are an edge.

use arcwright::{Scratch, constraint};

promises! { |xs, rows, k|
    every_characteristic: "n log n" => {
        let g = clique(0..xs.len()).arcs(|a, b| path(xs).any(|(p, q)| p == a && q == b));
        let counts = g.narc() + 3 * g.narc_no_loop() + 7 * g.nvertex() + 19 * g.ncc() + 43 * g.nscc();
        let ends = g.nsource() + 5 * g.nsink() + 17 * g.nsink_nsource() + 59 * g.ntree();
        let degrees = g.min_id() + 5 * g.max_id() + 23 * g.min_od() + 71 * g.max_od();
        counts + 101 * ends + 1009 * degrees + 10007 * (g.min_ncc() + 3 * g.range_ncc() + 13 * g.max_nscc())
    };
    with_loops: "n log n" => clique(0..xs.len()).arcs(|a, b| a == b || path(xs).contains((a, b))).ncc();
    either_way: "n log n" => clique(1..=xs.len()).arcs(|a, b| path(xs).contains((a, b)) || path(xs).contains((b, a))).narc();
    either_way_inside: "n log n" =>
        clique(0..xs.len(), Lt).arcs(|a, b| path(xs).any(|(p, q)| p != k && (p == a && q == b || p == b && q == a))).narc();
    least_first: "n log n" => clique(0..xs.len()).arcs(|a, b| path(xs).contains((a.min(b), a.max(b)))).narc();
    components: "n log n" =>
        clique(0..xs.len()).arcs(|a, b| path(xs).contains((a, b))).cc().sum(|c| c.sum() * c.narc());
    a_path: "n log n" => clique(0..xs.len()).arcs(|a, b| path(xs).contains((a, b))).path_from_to(|v| v, 1, k);
    weights: "n log n" => clique(0..xs.len(), Ne).arcs(|a, b| path(xs).contains((a, b))).sum_weight_arc(|a, b| a * b + a);
    vertices: "n log n" => clique(0..xs.len()).arcs(|a, b| path(xs).contains((a, b))).sum(|v| v * v);
    successors_in_order: "n log n" =>
        clique(0..xs.len()).arcs(|a, b| a + 1 == b || path(xs).contains((a, b))).succ().sum(|(a, to)| a * to.first() + to.len());
    later_successors: "n log n" =>
        clique(0..xs.len(), Lt).arcs(|a, b| path(xs).contains((b, a))).succ().sum(|(a, to)| a + to.sum());
    predecessors: "n log n" =>
        clique(0..xs.len()).arcs(|a, b| path(xs).contains((a, b))).pred().sum(|(from, b)| b * from.max());
    items_with_ids: "n log n" if rows.distinct(|row| row.len()) =>
        clique(rows).arcs(|a, b| path(xs).contains((a.len(), b.len()))).nscc();
    ids_that_may_repeat: "n^2 log n" => clique(rows).arcs(|a, b| path(xs).contains((a.len(), b.len()))).nscc();
    edges_that_may_be_undefined: "n^3" =>
        clique(0..xs.len()).arcs(|a, b| path(xs).any(|(p, q)| 3 / p == a && q == b)).nvertex();
}

#[test]
fn a_usize_counts_as_so_many_vertices() {
    #[constraint(at_most = "n log n")]
    fn connected(nodes: usize, edges: &[(usize, usize)]) {
        ensure(clique(0..nodes).arcs(|a, b| a == b || edges.contains((a, b))).ncc() == 1);
    }
    let nodes = 20_000;
    let chain = Vec::from_iter((1..nodes).map(|node| (node, node / 2)));
    for (nodes, edges, is_connected) in
        [(nodes, &chain[..], true), (nodes + 1, &chain, false), (nodes, &[], false)]
    {
        let mut words = vec![7; connected::scratch_len(nodes, edges)];
        assert_eq!(connected::holds(nodes, edges, &mut Scratch::fixed(&mut words)), Ok(is_connected));
    }
    assert_eq!(connected::DECLARATION.cost(), "n log n");
}
