//! Aggregates inside a loop that select by bounds, intervals and windows.

figures! { |xs, ys, p|
    between_bounds: "n log n" => xs.sum(|x| {
        let inside = ys.filter(|y| x.a < y.a && !(y.a > x.b));
        x.key() * (inside.len() + inside.sum(|y| y.b) + inside.min_or(p, |y| y.b) + inside.position(|y| y.small > 1))
    });
    bounds_within_a_class: "n log n" => xs.sum(|x| {
        let inside = ys.filter(|y| y.small == x.small && y.a - y.b <= x.a && x.a - p <= y.a - y.b);
        x.key() * (inside.len() + inside.max_or(0, |y| y.id))
    });
    one_bound: "n log n" =>
        xs.sum(|x| x.key() * (ys.any(|y| y.b >= x.b) as i64 + 2 * ys.all(|y| y.small != x.small || y.a > x.a) as i64));
    bounds_on_two: "n log n" => xs.sum(|x| x.key() * ys.any(|y| x.a < y.a && y.a < x.b && x.id < y.b) as i64);
    overlap: "n log n" => xs.sum(|x| x.key() * ys.any(|y| y.a < x.b && x.a < y.b && y.small > 0) as i64);
    point_in_interval: "n log n" => xs.sum(|x| {
        let running = ys.filter(|y| y.b > x.a && x.a >= y.a && y.small != 1);
        let extremes = running.min_or(0, |y| y.id) + 3 * running.max_or(p, |y| y.small);
        x.key() * (running.sum(|y| y.id) + extremes + running.count_distinct(|y| y.small) + sign(running.product(|y| y.small - 2)))
    });
    shifted_interval_within_a_class: "n log n" => xs.sum(|x| {
        let running = ys.filter(|y| y.small == x.small && y.a - p < x.a && x.a <= y.b);
        x.key() * (running.len() + 9 * running.count_distinct(|y| y.b))
    });
    successors: "n log n" => {
        let covers = product(xs, ys).arcs(|x, y| x.small > 0 && y.a <= x.a && x.a < y.b);
        covers.succ().all(|(_, running)| running.sum(|y| y.small) <= p) as i64
            + 2 * covers.pred().all(|(before, _)| before.len() >= 2) as i64
    };
    window_totals: "n" => path(xs, p).sum(|w| w.first().key() * (w.sum(|x| x.a) + w.count(|x| x.small > 1)));
    every_window: "n" => path(xs, p).all(|w| w.sum(|x| x.small) <= 2 * p) as i64;
    counted_windows: "n" => path(xs, p).count(|w| w.filter(|x| x.small > 0).sum(|x| x.a) > w.last().b);
    windows_of_pairs: "n log n" => path(path(xs), p).sum(|w| w.max(|(x, y)| x.a - y.b) + w.count(|(_, y)| y.small == 0));
    windows_of_a_chain: "n" => path(xs.chain(ys), p).sum(|w| w.first().small * w.sum(|x| x.a));
    windows_of_a_sorted_view: "n log n" => path(xs.sorted_by_key(|x| x.a), p).sum(|w| w.last().small * w.min(|x| x.b));
    windows_of_a_filter: "n" => path(xs.filter(|x| x.small > 0), p).count(|w| w.sum(|x| x.small) > 2 * p);
    suffixes: "n" => xs.sum(|x| x.small * xs.skip(x.key()).sum(|y| y.b));
    growing_sums: "n" => path_1(xs.skip(1)).count(|w| w.sum(|x| x.a * x.small) < w.last().b);
    looked_up_terms: "n log n" => path(xs, p).count(|w| 2 * w.count(|x| ys.any(|y| y.a == x.a)) >= p);
    window_extremes: "n log n" =>
        path(xs, p).sum(|w| w.last().key() * (w.max(|x| x.a) + w.distinct(|x| x.b) as i64 + 2 * w.any(|x| x.small == 0) as i64));
    windows_of_a_view: "n" => path(xs.skip(1).zip(ys), p).sum(|w| w.count(|(x, y)| x.small < y.small));
    prefixes: "n log n" => path_1(xs).sum(|w| w.sum(|x| x.b) + w.distinct(|x| x.a) as i64);
    keys_in_a_window: "n log n" =>
        xs.sum(|x| x.key() * ys.count(|y| y.a == x.a && x.key() < y.key() && y.key() <= x.key() + p));
    later_items: "n log n" => clique(xs, Lt).count(|(x, y)| x.a == y.b) + 128 * clique(xs, Gt).any(|(x, y)| x.a < y.b) as i64;
}
