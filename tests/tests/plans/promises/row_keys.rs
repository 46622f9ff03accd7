//! Rows as keys.

use arcwright::constraint;

promises! { |xs, rows, k|
    windows_in_a_table: "n log n" => xs.windows(2).count(|w| rows.contains(w));
    a_written_row: "n log n" => xs.sum(|x| x * rows.position(|row| row == [x]));
    equal_rows: "n log n" => rows.sum(|row| row.key() * rows.count(|other| other == row));
    rows_that_differ: "n log n" => rows.count(|row| rows.all(|other| other.key() == row.key() || other != row));
    later_rows: "n log n" => clique(rows, Lt).arcs(|a, b| a == b).narc();
    reversed_rows: "n log n" => rows.count(|row| rows.any(|other| other.rev().equals(row)));
    rows_of_pairs: "n log n" =>
        rows.sum(|row| rows.count(|other| other.map(|y| (y % 2, y > 1)).equals(row.map(|y| (y % 2, y > 0)))));
    beside_another_key: "n log n" =>
        rows.sum(|row| rows.count(|other| other.key() % 2 == row.key() % 2 && other == row));
    groups_of_rows: "n log n" => rows.filter(|row| row.key() != k).group_by(|row| row).sum(|(row, own)| row.len() + own.len() * own.len());
    cells_that_may_be_undefined: "n^2" => rows.count(|row| rows.any(|other| other.map(|y| 1 / y).equals(row)));
    only_a_prefix: "n^2" => rows.sum(|row| rows.count(|other| other.zip(row).all(|(y, z)| y == z)));
}

#[test]
fn arrays_and_vectors_are_looked_up() {
    #[constraint(at_most = "n log n")]
    fn arrays(rows: &[[i32; 3]], allowed: &[[i32; 3]]) {
        ensure(rows.all(|row| allowed.contains(row)));
    }
    #[constraint(at_most = "n log n")]
    fn vectors(rows: &[Vec<u8>], allowed: &[&[u64]]) {
        ensure(rows.all(|row| allowed.contains(row)));
    }
    let allowed = Vec::from_iter((0..20_000).map(|nth| [nth / 100, nth % 100, 7]));
    assert!(arrays(&allowed, &allowed) && !arrays(&[[1, 100, 7]], &allowed));
    let allowed: [&[u64]; 3] = [&[], &[1, 2], &[1, 2, 256]];
    assert!(vectors(&[vec![1, 2], vec![]], &allowed) && !vectors(&[vec![1, 2, 0]], &allowed));
}
