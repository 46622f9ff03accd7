//! Graphs that differ from a planned shape in one point, which the planner must notice.

planned! { |xs, p, ctr|
    overlaps_one_way: "n^3" => clique(xs).arcs(|a, b| a.x < b.x + b.size && b.x < a.x + a.size && a.kind <= b.kind),
        [nscc max_nscc ntree max_drg];
    overlaps_both_ways: "sort and sweep" => clique(xs, Ne).arcs(|a, b| a.x < b.x + b.size && b.x < a.x + a.size && a.kind != b.kind),
        [nscc max_nscc];
    path_that_names_predecessors: "n^2" => path(xs).arcs(|a, b| a.id == b.next || b.links.contains(a.id)), [nsource ncc max_id];
    undefined_before_a_successor: "n^2" => clique(xs).arcs(|a, b| a.x / b.size == 4 || a.next == b.id), [ncc nscc];
    key_of_both_ends: "n^2" => clique(xs).arcs(|a, b| b.id * a.kind == a.next), [ncc max_od];
    several_origins: "n^2" => clique(xs).arcs(|a, b| a.links.contains(b.id)).path_from_to(|v| v.kind, p, 2);
    path_terms_that_depend_on_the_path: "n^2" => clique(xs).arcs(|a, b| a.next == b.id).path_length(p)
        .sum(|path| path.count(|v| v.kind == path.first().kind));
    tails_of_paths: "n^2" => clique(xs).arcs(|a, b| a.next == b.id).path_length(p)
        .sum(|path| path.skip(1).sum(|v| v.size));
    undefined_terms_off_the_paths: "n^2" => clique(xs).arcs(|a, b| a.next == b.id).path_length(p)
        .sum(|path| path.sum(|v| 6 / v.size));
    paths_across_a_product: "n^2" => product(xs, xs.skip(1)).arcs(|a, b| a.next == b.id).path_length(2)
        .sum(|path| path.sum(|v| v.size) * path.len());
    paths_of_a_fixed_length: "look-up" => clique(xs).arcs(|a, b| a.next == b.id).path_length(3)
        .sum(|path| path.count(|v| v.kind == path.first().kind));
    rows_that_many_items_name: "n^2" => xs.sum(|a| xs.at(a.kind + 1).edges.count(|edge| edge.to * a.size > edge.from));
}
