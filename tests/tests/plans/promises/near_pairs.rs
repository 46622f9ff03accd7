//! Pairs within a distance are counted, not visited.

promises! { |xs, rows, k|
    within_an_argument: "n log n" => clique(xs, Lt).arcs(|a, b| abs(a - b) <= k).narc();
    strictly_within: "n log n" => clique(xs, Lt).count(|(a, b)| k > (b - a).abs());
    both_ways: "n log n" => clique(xs, Ne).arcs(|a, b| abs(a - b) <= k).narc();
    with_loops: "n log n" => clique(xs).arcs(|a, b| abs(a - b) < k).narc();
    by_two_bounds: "n log n" => clique(xs, Lt).arcs(|a, b| a - b <= k && b - a <= k).narc();
    by_the_extremes: "n log n" => clique(xs, Lt).arcs(|a, b| max(a, b) - min(a, b) <= k).narc();
    beyond: "n log n" => clique(xs, Lt).arcs(|a, b| abs(a - b) > k).narc();
    in_nested_loops: "n log n" => xs.sum(|a| xs.count(|b| abs(a - b) <= k));
    in_nested_loops_by_key: "n log n" => xs.sum(|a| xs.count(|b| a.key() < b.key() && abs(a - b) <= k));
    of_two_lists: "n log n" => product(xs, rows.flatten()).arcs(|a, b| abs(a - b) <= k).narc();
    of_two_lists_and_beyond: "n log n" => product(xs, rows.flatten()).arcs(|a, b| abs(a - b) > k).narc();
    of_two_lists_with_equal_keys: "n log n" => xs.sum(|a| xs.skip(1).count(|b| a % 2 == b % 2 && abs(b - a) < k));
    around_each_item: "n log n" => xs.max_or(0, |a| xs.filter(|b| abs(a - b) <= k).sum());
    for_each_item: "n log n" => xs.count(|a| xs.skip(2).any(|b| max(a, b) - min(a, b) < k));
    with_equal_keys: "n log n" => clique(xs, Lt).arcs(|a, b| a % 2 == b % 2 && abs(a - b) <= k).narc();
    with_a_filter: "n log n" => clique(xs, Lt).arcs(|a, b| a > 0 && b > 0 && abs(a - b) <= k).narc();
    of_a_filtered_list: "n log n" => clique(xs.filter(|x| x != 2), Lt).arcs(|a, b| abs(a - b) <= k).narc();
    with_both: "n log n" => clique(xs, Ne).arcs(|a, b| a != 0 && b != 0 && a / 2 == b / 2 && abs(a - b) < k).narc();
    in_each_row: "n log n" => rows.sum(|row| clique(row, Lt).arcs(|a, b| abs(a - b) <= k).narc());
    overlapping: "n log n" => clique(xs, Lt).arcs(|a, b| a < b + k && b < a + k).narc();
}
