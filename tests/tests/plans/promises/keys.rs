//! Columns and windows as keys.

promises! { |xs, rows, k|
    equal_columns: "n^2" => clique(rows.columns(), Lt).arcs(|a, b| a.equals(b)).narc();
    no_equal_columns: "n log n" => (clique(rows.columns(), Ne).arcs(|a, b| a == b).narc() == 0) as i64;
    classes_of_columns: "n^2" => clique(rows.columns()).arcs(|a, b| a == b).nscc();
    different_columns: "n log n" => rows.columns().count_distinct();
    filtered_columns: "n log n" => clique(rows.columns().filter(|c| c.sum() > 0), Lt).count(|(a, b)| a == b);
    columns_that_are_rows: "n log n" => product(rows.columns(), rows).arcs(|column, row| column == row).narc();
    columns_by_their_sums: "n log n" => clique(rows.columns(), Lt).arcs(|a, b| a.sum() == b.sum()).narc();
    equal_windows: "n^2 log n" => clique(path(xs, k), Lt).arcs(|a, b| a == b).narc();
    different_windows: "n^2" => path(xs, k).distinct() as i64;
    different_written_windows: "n log n" => path(xs, 3).count_distinct();
    windows_that_are_rows: "n^2" => path(xs, k).count(|window| rows.contains(window));
    windows_in_nested_loops: "n^2 log n" => path(xs, k).sum(|a| path(xs, k).count(|b| a.equals(b)));
}
