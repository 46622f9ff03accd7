//! Arcs that name their other end.

planned! { |xs, p, ctr|
    one_successor: "functional graph" => clique(xs).arcs(|a, b| b.id == a.next),
        [nvertex ncc nscc min_nscc max_nscc ntree nsource nsink min_id max_id narc_no_loop min_drg max_drg];
    rarer_figures: "functional graph" => clique(xs, Ne).arcs(|a, b| !(a.next != b.id)),
        [ncc min_ncc range_ncc min_od max_od nsink_nsource range_drg];
    by_position: "functional graph" => clique(xs, Ge).arcs(|a, b| b.key() - a.next == p && a.kind <= b.kind),
        [ncc max_nscc max_id ntree];
    two_reasons: "functional graph"
        => clique(xs).arcs(|a, b| a.next == b.id && a.kind == 0 || b.kind == 1 && b.id == a.next), [ncc nscc];
    may_divide_by_zero: "functional graph" => clique(xs).arcs(|a, b| a.next == b.id && a.x / b.size != 4), [ncc];
    predecessor: "functional graph" => clique(xs).arcs(|a, b| a.id == b.next),
        [nsource nsink max_id max_od min_od nscc range_drg];
    two_successors: "look-up" => clique(xs).arcs(|a, b| a.next == b.id || a.other == b.id),
        [ncc nscc max_nscc max_id max_od narc_no_loop ntree nsink_nsource];
    set_of_successors: "look-up" => clique(xs).arcs(|a, b| b.kind != 2 && a.links.contains(b.id)),
        [nvertex ncc nscc min_nscc min_id max_od narc_no_loop narc];
    set_and_loops: "look-up" => clique(xs).arcs(|a, b| a.links.any(|to| to == b.id) || a.id == b.id),
        [ncc nscc max_id narc];
    two_sides: "look-up" => product(xs, xs).arcs(|a, b| a.links.contains(b.id)), [nsource nsink ncc max_id];
    one_way_links: "look-up"
        => clique(xs, Lt).arcs(|a, b| a.links.contains(b.id) && a.kind != b.kind).narc();
    links_back: "look-up" => xs.sum(|a| xs.count(|b| b.links.contains(a.id) && a.kind > b.kind));
    reachable: "look-up" => clique(xs).arcs(|a, b| a.links.contains(b.id)).path_from_to(|v| v.id, p, 2);
    layers: "look-up" => clique(xs).arcs(|a, b| a.next == b.id).order(p, -1, |v| v.x);
    components: "look-up"
        => clique(xs).arcs(|a, b| a.next == b.id).cc().sum(|c| c.len() * c.first().key() + 7 * c.nsource() * c.narc());
    counts_on_paths: "sliding totals"
        => clique(xs).arcs(|a, b| a.next == b.id).path_length(p).sum(|path| path.count(|v| v.kind == 1) * path.first().key());
    sums_on_paths: "sliding totals" => clique(xs).arcs(|a, b| a.next == b.id).path_length(p)
        .count(|path| path.sum(|v| v.size) > p && path.all(|v| v.kind != 2));
}
