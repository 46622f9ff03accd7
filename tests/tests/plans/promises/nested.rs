//! Counts across nested lists, and windows within windows.

promises! { |xs, rows, k|
    a_sum_of_counts: "n log n" => xs.sum(|x| x * rows.sum(|row| row.count(|y| y == x)));
    of_some_rows: "n log n" => xs.sum(|x| rows.filter(|row| row.len() != k).sum(|row| row.filter(|y| y < x).sum()));
    with_the_row_as_a_key: "n log n" => xs.sum(|x| rows.filter(|row| row.len() == x).sum(|row| row.count(|y| y > x)));
    flattened: "n log n" => (0..xs.len()).sum(|v| v * rows.flatten().count(|y| y == v));
    rows_that_contain: "n log n" => xs.sum(|x| x * rows.filter(|row| row.contains(x)).count());
    rows_that_contain_as_numbers: "n log n" => xs.sum(|x| x * rows.sum(|row| row.contains(x) as i64));
    weights_of_rows_that_contain: "n log n" => xs.sum(|x| rows.filter(|row| row.contains(x)).sum(|row| row.key()));
    members_that_may_be_undefined: "n^2" => xs.sum(|x| rows.sum(|row| row.count(|y| 3 / y == x)));
}

promises! { |xs, rows, k|
    a_count_in_each_column: "n" => (0..xs.len()).sum(|day| day * rows.count(|row| row[day] == 1));
    the_greatest_of_each: "n" => (0..xs.len() - 1).sum(|day| rows.max_or(0, |row| row[day + 1]));
    distinct_in_each: "n log n" => (0..xs.len()).count(|day| rows.distinct(|row| row[day]));
    rows_of_a_known_length: "n" if rows.all(|row| row.len() >= xs.len()) =>
        (0..xs.len()).sum(|day| rows.count(|row| row.key() > 1 && row[day] >= xs[day]));
    cells_that_need_not_be_there: "n^2" => (0..xs.len()).sum(|day| rows.count(|row| day < row.len() && row[day] == 1));
}

promises! { |xs, rows, k|
    some_pair_in_each: "n" => xs.windows(k).count(|w| w.windows(2).any(|p| p[0] < p[1]));
    all_pairs_in_each: "n" => xs.windows(k).all(|w| w.windows(2).all(|p| p[0] <= p[1])) as i64;
    counts_of_pairs: "n" => path(xs, k).sum(|w| w.first() * path(w).count(|(a, b)| a != b));
    two_given_widths: "n" => xs.windows(k).count(|w| w.windows(rows.len()).any(|p| p.all(|x| x > 0)));
    sums_of_inner_windows: "n" => xs.windows(k + 1).count(|w| w.windows(k).count(|p| p.sum() > 2) == 1);
    a_width_that_may_be_0: "n" => xs.windows(k - 1).count(|w| w.windows(2).any(|p| p[0] < p[1]));
    the_greatest_step: "n log n" => xs.windows(k).sum(|w| w.windows(2).max_or(0, |p| p[1] - p[0]));
    in_each_row: "n" => rows.sum(|row| row.windows(k).count(|w| w.windows(2).any(|p| p[0] == p[1])));
    pairs_that_may_be_undefined: "n^2" => xs.windows(k).count(|w| w.windows(2).all(|p| p[0] / p[1] > 0));
    pairs_beside_the_first: "n^2" => xs.windows(k).count(|w| w.windows(2).any(|p| p[0] * w[0] < p[1]));
}
