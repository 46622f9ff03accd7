//! Aggregates inside a loop that select by equal keys.

figures! { |xs, ys, p|
    count_and_sum: "n log n" =>
        xs.sum(|x| x.key() * (ys.count(|y| x.a == y.b) + ys.filter(|y| y.b - x.a == 0 && y.small > 0).sum(|y| y.a)));
    extremes: "n log n" => xs.sum(|x| {
        let alike = ys.filter(|y| y.a == x.a && x.small != 0);
        x.key() * (alike.min_or(p, |y| y.b) + 3 * alike.max_or(0, |y| y.id) + sign(alike.product(|y| y.small - 2)))
    });
    two_keys: "n log n" => xs.sum(|x| x.key() * ys.count(|y| y.small == x.small && !(x.a + p != y.a + 1)));
    wide_sums: "n log n" => xs.sum(|x| x.key() * sign(ys.filter(|y| y.small == x.small).sum(|y| y.a * y.b)));
    terms_from_outside: "n log n" => xs.sum(|x| x.key() * ys.filter(|y| y.a <= x.a).sum(|y| 2 * y.b - x.b + 1));
    among_later_items: "n log n" => xs.sum(|x| x.key() * path(ys).skip(p).count(|(y, z)| y.a == x.a && z.small > 0));
    in_a_chain: "n log n" => xs.sum(|x| x.key() * ys.map(|y| y.a).chain(xs.map(|z| z.b)).count(|v| v == x.a));
    in_a_reversed_view: "n log n" => xs.sum(|x| x.key() * ys.rev().filter(|y| y.small == x.small).max_or(0, |y| y.key()));
    distinct_key_in_a_window: "n log n" if ys.distinct(|y| y.id) =>
        xs.sum(|x| x.key() * ys.take(x.key() + p).skip(x.key() - 1).count(|y| y.id == x.a && y.small > 0));
    own_class: "n log n" => xs.sum(|x| x.key() * xs.filter(|y| y.a == x.a).sum(|y| y.small));
    first_position: "n log n" => xs.sum(|x| x.key() * ys.position(|y| y.a == x.b && y.small != 1));
    found_or_undefined: "n log n" => xs.sum(|x| ys.find(|y| y.small == x.small).a / p);
    membership: "n log n" => xs.count(|x| ys.map(|y| y.a).contains(x.b));
    undefined_key: "n log n" => xs.count(|x| ys.any(|y| y.small == 3 / x.small));
    different_values: "n log n" => xs.sum(|x| {
        let alike = ys.filter(|y| y.small == x.small);
        x.key() * (alike.count_distinct(|y| y.a) + 5 * alike.distinct(|y| y.b) as i64)
    });
    distinct_key: "n log n" if ys.distinct(|y| y.id) => xs.sum(|x| {
        let named = ys.filter(|y| x.a == y.id && y.small * x.small < 4);
        x.key() * (named.len() + named.sum(|y| y.b - x.b) + named.max_or(p, |y| y.key()))
    });
    undefined_at_a_distinct_key: "n log n" if ys.distinct(|y| y.id) =>
        xs.count(|x| ys.any(|y| y.id == x.a && 6 / y.small > x.small));
    read_at_a_distinct_key: "n log n" if ys.distinct(|y| y.id) => xs.filter(|x| x.small > 1).sum(|x| {
        let named = ys.find(|y| y.id == x.a);
        x.key() * (named.b + named.key() + ys.find(|y| y.id == named.a).small)
    });
    numbered_items: "n" if ys.all(|y| 0 <= y.small && y.small < ys.len()) && ys.distinct(|y| y.small) =>
        xs.sum(|x| x.key() * ys.filter(|y| y.small == x.a).max_or(p, |y| y.key()));
    either_key: "n log n" => xs.sum(|x| x.key() * ys.count(|y| y.a == x.a || y.b == x.b || y.small == 0));
    any_of_two_keys: "n log n" => xs.sum(|x| x.key() * ys.any(|y| y.a == x.a || x.b == y.b && x.small > 1) as i64);
    unequal_key: "n log n" => xs.sum(|x| {
        let others = ys.filter(|y| y.a != x.a && y.small == x.small);
        x.key() * (others.sum(|y| y.b) + others.all(|y| y.b == x.b) as i64)
    });
    other_items: "n log n" => xs.sum(|x| x.key() * xs.count(|y| y.key() != x.key() && y.a == x.b));
    key_of_an_outer_loop: "n log n" =>
        (1..=3).sum(|level| xs.sum(|x| ys.count(|y| y.a == x.b && y.small * level < p)));
}
