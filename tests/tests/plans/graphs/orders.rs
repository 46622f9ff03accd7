//! Ranks and inversions.

planned! { |xs, p, ctr|
    least: "vector scan" => clique(xs).arcs(|a, b| b.x > a.x || b.key() == a.key()).order(0, 7, |v| v.x);
    first_greatest: "vector scan"
        => clique(xs).arcs(|a, b| a.key() == b.key() || !(a.kind <= b.kind)).order(0, 7, |v| v.id);
    any_greatest: "vector scan"
        => (clique(xs).arcs(|a, b| a.key() == b.key() || a.kind > b.kind).order(0, 1, |v| v.size) == p) as i64;
    nth_least: "selection" => clique(xs).arcs(|a, b| a.key() == b.key() || a.x < b.x).order(p, -3, |v| v.x);
    nth_greatest_kept: "selection" => clique(xs)
        .arcs(|a, b| a.kind != 0 && b.kind != 0 && (a.x + a.size > b.x + b.size || a.key() == b.key()))
        .order(p, -3, |v| v.id);
    any_of_a_rank: "selection"
        => (clique(xs).arcs(|a, b| a.key() == b.key() || a.kind < b.kind).order(p, 1, |v| v.size) == 1) as i64;
    without_loops: "selection" => clique(xs).arcs(|a, b| a.kind < b.kind).order(p, -1, |v| v.key());
    crossings: "inversion count"
        => clique(xs, Lt).arcs(|a, b| a.x < b.x && a.kind > b.kind || b.kind > a.kind && a.x > b.x).narc();
    disagreements: "inversion count" => clique(xs, Ne).arcs(|a, b| ctr.holds(a.kind, b.kind))
        .distance(clique(xs, Ne).arcs(|a, b| ctr.holds(a.size, b.size)));
    out_of_order: "" => clique(xs, Gt).arcs(|a, b| a.kind != 0 && b.kind != 0 && ctr.holds(a.y, b.y)).narc();
    dominations: "inversion count" => xs.sum(|a| xs.count(|b| a.x <= b.x && b.next >= a.next));
}
