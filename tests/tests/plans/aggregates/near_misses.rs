//! Descriptions that differ from a planned shape in one point, which the planner must notice.

figures! { |xs, ys, p|
    greatest_with_an_outside_term: "n^2" =>
        xs.sum(|x| x.key() * ys.filter(|y| y.a <= x.a).max_or(0, |y| y.b - x.b));
    members_of_a_component: "n log n" =>
        clique(xs).arcs(|x, y| x.a == y.a).cc().any(|class| class.sum(|x| x.small) > p) as i64;
    numbers_one_past_the_end: "n log n" if ys.all(|y| 0 <= y.small && y.small <= ys.len()) =>
        ys.distinct(|y| y.small) as i64;
    numbers_of_some_items: "n log n" if ys.all(|y| 0 <= y.small && y.small < ys.len()) =>
        ys.filter(|y| y.a > y.b).distinct(|y| y.small) as i64 + 2 * ys.skip(1).distinct(|y| y.small) as i64;
    distinct_key_in_a_prefix: "n log n" if ys.distinct(|y| y.id) =>
        xs.sum(|x| x.key() * ys.take(x.key()).count(|y| y.id == x.a));
    distinct_among_one_at_most: "n log n" if ys.distinct(|y| y.id) =>
        xs.count(|x| ys.filter(|y| y.id == x.a).distinct(|y| y.b)) + ys.len();
    position_at_a_distinct_key: "n log n" if ys.distinct(|y| y.id) => xs.sum(|x| {
        let position = ys.position(|y| y.id == x.a);
        if position < p { position + 7 } else { x.key() }
    });
    only_a_condition_from_outside: "n log n" =>
        xs.sum(|x| x.key() * (ys.count(|y| y.a > y.b && x.small > 1) + ys.position(|y| y.small == 0 && x.small > 0)));
    product_of_a_pair: "n^2 log n" => clique(xs, Lt).count_distinct(|(x, y)| x.small * y.small + y.a);
    undefined_sum_of_a_pair: "n log n" => clique(xs.take(4), Lt).distinct(|(x, y)| x.a + 6 / y.small) as i64;
    pairs_from_further_on: "n log n" => xs.sum(|x| xs.skip(x.key() + 1).count(|y| x.a == y.a));
    pairs_with_earlier_items: "n log n" => xs.sum(|x| xs.take(x.key() - 1).count(|y| x.a == y.a));
    overlaps_with_later_items_of_another: "n^2" =>
        xs.sum(|x| ys.skip(x.key()).count(|y| x.a < y.b && y.a < x.b));
    some_repeat: "n log n" => (clique(xs).arcs(|x, y| x.a == y.a).max_nscc() >= 2) as i64;
    vertices_of_a_product: "n log n" => {
        let below = product(xs, ys).arcs(|x, y| x.a < y.b);
        below.nvertex() + 300 * below.nscc()
    };
    undefined_terms_of_a_window: "n^2" => path(xs, p).any(|w| w.sum(|x| 6 / x.small) > 2 * p) as i64;
    windows_that_widen_twice_as_fast: "n" =>
        xs.count(|x| xs.take(2 * x.key()).skip(x.key()).sum(|y| y.small) > p);
    terms_that_move_with_the_window: "n^2" => path(xs, p).count(|w| w.count(|x| x.a > w.first().a) > 0);
    window_beside_a_search: "n log n" =>
        path(xs, p).any(|w| w.sum(|x| x.small) > ys.count(|y| y.a == w.first().a) + p) as i64;
    window_that_moves_backwards: "n" =>
        xs.sum(|x| x.key() * ys.skip(max(p - x.key(), 0)).take(p).sum(|y| y.a));
    a_share_of_all_arcs: "n log n" => {
        let n = xs.len();
        (clique(xs, Lt).arcs(|x, y| x.a != y.a).narc() == (n * n - n) / 3) as i64
    };
    all_arcs_up_to_a_limit: "n" => (path(xs).arcs(|x, y| x.a != y.a).narc() == min(xs.len() - 1, p)) as i64;
    a_bound_on_a_distinct_key: "n log n" if ys.distinct(|y| y.id) =>
        (product(xs, ys).arcs(|x, y| y.id <= x.a).narc() == xs.len()) as i64;
    product_at_a_position: "n" => xs.sum(|x| ys.filter(|y| y.key() == x.small).product(|y| y.b));
    least_at_a_position: "n" => xs.sum(|x| ys.filter(|y| y.key() == x.small).min_or(p, |y| y.b));
    range_up_to_a_count: "n log n" => (1..=xs.count(|x| x.small > 0) * 2).count_distinct(|k| k * p % 7);
    range_up_to_a_choice: "n log n" => (1..=if p > 2 { xs.len() } else { 3 * ys.len() }).count_distinct(|k| k * k % 11);
    range_up_to_a_difference: "log n * values" => (0..xs.len() - (1 - p)).count_distinct(|k| k * k % 11);
}
