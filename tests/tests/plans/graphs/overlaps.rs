//! Intervals and boxes.

planned! { |xs, p, ctr|
    none_overlap: "sort and sweep"
        => (clique(xs, Lt).arcs(|a, b| b.x < a.x + a.size && a.x - b.x < b.size).narc() == 0) as i64;
    all_apart: "sort and sweep" => clique(xs, Ne)
        .all(|(a, b)| b.size <= 0 || a.x >= b.x + b.size || a.size <= 0 || a.x + a.size <= b.x) as i64;
    far_enough: "sort and sweep" => clique(xs, Gt).all(|(a, b)| p <= abs(b.x - a.x)) as i64;
    share_a_point: "sort and sweep"
        => clique(xs, Lt).any(|(a, b)| max(a.x, b.x) < min(a.x + a.size, b.x + b.size)) as i64;
    on_one_machine: "box sweep"
        => clique(xs, Lt).any(|(a, b)| a.y == b.y && a.x < b.x + b.size && b.x < a.x + a.size) as i64;
    rectangles: "box sweep" => clique(xs, Le)
        .arcs(|a, b| a.x < b.x + b.size && b.x < a.x + a.size && abs(a.y - b.y) <= p && a.kind != b.size).narc();
    boxes: "box sweep" => clique(xs, Ne)
        .arcs(|a, b| a.edges.zip(b.edges).all(|(s, t)| s.from < s.to && t.from < t.to && t.to > s.from && t.from < s.to))
        .narc();
    boxes_apart: "box sweep" => clique(xs, Lt)
        .all(|(a, b)| a.edges.zip(b.edges).any(|(s, t)| s.to <= t.from || t.to <= s.from)) as i64;
    touching: "box sweep" => clique(xs).arcs(|a, b| a.edges.zip(b.edges).all(|(s, t)| s.from <= t.to && t.from <= s.to)),
        [ncc nscc max_nscc min_id];
    resting: "box sweep" => clique(xs).arcs(|a, b| abs(a.x - b.x) <= 4 && abs(a.y - b.y) <= 4 && a.kind > b.kind),
        [nvertex nsink nsource nsink_nsource max_od min_ncc];
    consecutive: "sort and sweep" => clique(xs).arcs(|a, b| abs(a.next - b.next) <= p), [nscc min_nscc max_ncc];
    clusters: "sort and sweep" => clique(xs, Ne)
        .arcs(|a, b| a.size > 0 && b.size > 0 && a.x < b.x + b.size && b.x < a.x + a.size), [ncc nvertex range_nscc];
    each_cluster: "sort and sweep"
        => clique(xs).arcs(|a, b| abs(a.x - b.x) < 3).cc().sum(|cluster| cluster.last().key() * cluster.len());
    each_block: "box sweep" => clique(xs, Lt).arcs(|a, b| abs(a.x - b.x) <= 2 && abs(a.y - b.y) <= 2)
        .cc().sum(|block| block.last().key() * block.len());
}
