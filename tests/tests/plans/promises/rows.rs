//! A loop over a row is cheap only while each row is visited once.

// Many items may choose one row.
promises! { |xs, rows, k|
    by_a_residue: "n" if rows.len() > 0 => xs.sum(|x| rows.at(x.rem_euclid(rows.len()) + 1).max_or(0));
    by_a_clamped_key: "n log n" if rows.len() > 0 => xs.sum(|x| rows.at(min(max(x, 1), rows.len())).count(|y| y > x));
    by_a_key_that_may_name_no_row: "n log n" => xs.sum(|x| rows.at(x).count(|y| y > x));
    by_a_quotient_of_the_key: "n^2" => xs.sum(|x| rows.at(x.key() / (xs.len() + 1) + 1).sum(|y| y * x));
    by_a_branch: "n^2" => xs.sum(|x| (if x > 0 { rows.first() } else { rows.last() }).sum(|y| y * x));
    by_a_search: "n^2" => xs.sum(|x| rows.find(|row| row.len() >= x).sum(|y| y * x));
    by_its_own_length: "n^2" => rows.sum(|row| rows.at(min(row.len(), 1)).sum(|y| y * row.key()));
    by_its_own_key: "n" => rows.sum(|row| rows.at(row.key()).sum(|y| y * row.key()));
    by_what_it_contains: "n log n" => xs.sum(|x| rows.filter(|row| row.contains(x)).min_or(0, |row| row.sum()));
}

// A row that is joined to something else is no longer its own.
promises! { |xs, rows, k|
    followed_by_a_list: "n^2" => rows.sum(|row| row.chain(xs).sum(|y| y * row.key()));
    after_a_list_and_reversed: "n^2" => rows.sum(|row| xs.chain(row).rev().sum(|y| y * row.key()));
    chained_and_grouped: "n^2 log n" => rows.sum(|row| row.chain(xs).count_distinct());
    chained_and_paired: "n^2" => rows.sum(|row| path(row.chain(xs)).arcs(|a, b| a < b).ncc());
    chained_with_the_first: "n^2 log n" => rows.sum(|row| row.chain(rows.first()).sorted().sum(|y| y * y.key()));
    chained_with_itself: "n" => rows.sum(|row| row.chain(row).rev().sum(|y| y * y.key()));
    zipped_with_a_list: "n" => rows.sum(|row| row.zip(xs).sum(|(y, x)| y * x));
    at_least_as_long: "n^2" => rows.sum(|row| xs.take(max(k, row.len())).sum(|x| x * row.key()));
    a_multiple_as_long: "n^2" => rows.sum(|row| xs.take(k * row.len()).sum(|x| x * row.key()));
    just_as_long: "n" => rows.sum(|row| xs.take(row.len()).sum(|x| x * row.key()));
}

// Lists that are longer than the input.
promises! { |xs, rows, k|
    each_column_and_each_cell: "n^2" => rows.columns().sum(|c| rows.sum(|row| row.sum(|y| y * c.key())));
    each_cell_and_its_column: "n^2" => rows.columns().sum(|c| c.sum(|y| c.sum(|z| y * z * y.key())));
    each_row_and_each_column: "n^2" => rows.sum(|row| rows.columns().sum(|c| c.sum(|y| y * row.key())));
    each_column_and_each_row: "n^2" => rows.columns().sum(|c| rows.sum(|row| c.sum(|y| y * row.key())));
    each_pair_of_columns: "n^2" => rows.columns().sum(|c| rows.columns().sum(|d| c.zip(d).sum(|(y, z)| y * z)));
    each_pair_of_rows: "n^2" => rows.sum(|r| rows.sum(|s| r.zip(s).sum(|(y, z)| y * z)));
    a_column_for_each_item: "n^2" => xs.sum(|x| rows.columns().at(1).sum(|y| y * x));
    each_suffix_of_rows: "n^2" => rows.sum(|r| rows.skip(r.key()).flatten().sum(|y| y * r.key()));
    each_window_of_rows: "n^2" => path(rows, k).sum(|w| w.sum(|r| r.sum(|y| y * w.first().len())));
    each_row_and_the_next: "n^2" => path(rows).sum(|(r, s)| r.sum(|y| s.sum(|z| y * z)));
    each_row_beside_the_next: "n" => path(rows).sum(|(r, s)| r.chain(s).rev().sum(|y| y * r.key()));
    each_item_of_a_row_and_its_row: "n^2" => rows.flat_map(|r| r.map(|y| r.sum(|z| y * z))).sum();
    each_run_and_a_list: "n^2" => path(xs).arcs(|a, b| a != b).cc().sum(|run| run.chain(xs).sum(|y| y * run.len()));
    each_class_and_each_row: "n^2" => clique(xs).arcs(|a, b| a == b).cc().sum(|class| rows.first().sum(|y| y * class.len()));
    each_column_once: "n" => rows.columns().sum(|c| c.sum(|y| y * c.key()));
    listed_pairs: "n^3" => product(xs, xs).map(|(a, b)| a - b).rev().sum(|d| xs.count(|x| x * d > 1));
    a_graph_on_all_windows: "n^4" => clique(path(xs, k).flatten()).arcs(|a, b| a * b > a).narc();
}

#[arcwright::constraint]
fn dearest(#[out] most: i64, orders: &[i64], menus: &[&[i64]]) {
    ensure(orders.max(|menu| menus.at(menu).sum()) == most);
}

#[test]
fn without_scratch_a_chosen_row_is_read_again() {
    let (orders, menus, none) = ([2, 1, 2], [[1, 2], [3, 4]], &mut arcwright::Scratch::fixed(&mut []));
    assert!(dearest::scratch_len(7, &orders, &menus) > 0);
    assert_eq!(dearest::holds(7, &orders, &menus, none), Ok(true));
    assert_eq!(dearest::eval(&orders, &menus, none), Ok(7));
    assert_eq!(dearest::check(3, &orders, &menus, none).unwrap_err().measured(), Some(7));
}
