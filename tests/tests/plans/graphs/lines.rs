//! Paths, chains, circuits and grids.

planned! { |xs, p, ctr|
    members: "run lengths" => (loops(xs) + path(xs)).arcs(|a, b| 1 == b.kind && a.kind == 1),
        [ncc min_ncc max_ncc nvertex];
    members_in_a_ring: "run lengths" => (circuit(xs) + loops(xs)).arcs(|a, b| a.kind % 2 == 0 && b.kind % 2 == 0),
        [ncc min_ncc max_ncc nvertex];
    links: "run lengths" => path(xs).arcs(|a, b| ctr.holds(a.kind, b.kind)), [ncc min_ncc range_ncc nvertex];
    links_in_a_ring: "run lengths" => circuit(xs).arcs(|a, b| a.kind <= b.kind), [ncc min_ncc max_ncc nvertex];
    links_and_loops: "run lengths" => (path(xs) + loops(xs)).arcs(|a, b| a.kind + b.size > 2),
        [ncc min_ncc max_ncc nvertex];
    both_ways: "run lengths" => chain(xs).arcs(|a, b| a.kind == b.kind), [nscc min_nscc max_nscc ncc];
    either_way: "run lengths" => chain(xs).arcs(|a, b| a.kind < b.size), [ncc max_ncc nscc max_nscc nsource max_id];
    directed: "functional graph" => path(xs).arcs(|a, b| a.kind <= b.kind), [nsource nsink nscc max_id max_drg];
    in_a_grid: "linear graph algorithms" => grid(xs, [p, 3, 40]).arcs(|a, b| a.kind == b.kind),
        [nscc max_nscc nvertex max_od];
    each_rise: "run lengths"
        => chain(xs).arcs(|a, b| a.kind < b.size).cc().sum(|run| run.first().key() * run.len() * run.narc());
    each_run_in_a_ring: "linear graph algorithms"
        => circuit(xs).arcs(|a, b| a.kind == b.kind).cc().sum(|run| run.first().key() * run.len());
    each_run: "run lengths"
        => (path(xs) + loops(xs)).arcs(|a, b| a.kind == b.kind).cc().sum(|run| run.last().key() * run.sum(|v| v.size));
}
