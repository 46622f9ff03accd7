//! `conflict` is 0 just for the items that no violation involves.

use arcwright::constraint;

/// For each declaration, a test of which items of a candidate have a conflict.
macro_rules! conflicts {
    ($(fn $rule:ident($($parameters:tt)*) $body:block => ($candidate:expr $(, $given:expr)*), $marks:literal;)*) => {
        $(#[constraint] fn $rule($($parameters)*) $body)*

        mod marks {
            $(#[test]
            fn $rule() {
                let tracker = super::$rule::track(&$candidate $(, $given)*).unwrap();
                let mark = |at| if tracker.conflict(&$candidate, at) > 0 { 'x' } else { '.' };
                assert_eq!(String::from_iter((0..$marks.len()).map(mark)), $marks);
            })*
        }
    };
}

conflicts! {
    fn different(#[varies] xs: &[i64]) {
        ensure(xs.distinct());
    } => ([1, 2, 1, 1 << 50, 3, 1 << 50]), "x.xx.x";

    fn weighed(#[varies] xs: &[i32]) {
        ensure(xs.filter(|x| x != 0).distinct(), weight = 3);
    } => ([0, 2, 0, 2, 3]), ".x.x.";

    fn names(#[varies] xs: &[&str]) {
        ensure(xs.distinct());
    } => (["a", "b", "a"]), "x.x";

    fn limited(#[varies] xs: &[i32], most: i32) {
        ensure(xs.all(|x| x <= most));
    } => ([1, 9, 5, 6], 5), ".x.x";

    fn few_large(#[varies] xs: &[i32]) {
        ensure(xs.count(|x| x > 5) <= 1);
        ensure(xs.count(|x| x == 1) <= 2);
    } => ([1, 9, 5, 6]), ".x.x";

    fn greatest(#[varies] xs: &[i32]) {
        ensure(xs.max() <= 5);
    } => ([1, 9, 5, 6]), ".x.x";

    fn quotas(#[varies] xs: &[i32], most: &[i32]) {
        for (value, most) in most.iter().enumerate() {
            ensure(xs.count(|x| x == value) <= most);
        }
    } => ([0, 1, 1, 0, 2, 7], &[2, 1, 1]), ".xx...";

    fn groups(#[varies] xs: &[i32]) {
        for (_, own) in xs.group_by(|x| x / 10) {
            ensure(own.sum() <= 30);
        }
    } => ([11, 25, 12, 21, 3]), ".x.x.";

    fn neighbours(#[varies] xs: &[i32]) {
        ensure(xs.windows(2).all(|w| w[0] <= w[1]));
    } => ([1, 2, 5, 4, 6]), "..xx.";

    fn windows(#[varies] xs: &[i32], width: usize) {
        ensure(xs.windows(width).all(|w| w.sum() <= 10));
    } => ([1, 1, 4, 4, 4, 1, 1], 3), "..xxx..";

    fn runs(#[varies] xs: &[i32]) {
        ensure(xs.chunk_by(|a, b| a == b).all(|run| run.len() <= 2));
    } => ([1, 1, 4, 4, 4, 1, 2]), "..xxx..";

    fn edges(#[varies] colours: &[i32], edges: &[(usize, usize)]) {
        ensure(edges.all(|(a, b)| colours[a] != colours[b]));
    } => ([1, 2, 1, 1], &[(0, 1), (0, 2), (1, 3)]), "x.x.";

    fn beside_a_result(#[out] total: i32, #[varies] xs: &[i32]) {
        ensure(xs.sum() == total);
        ensure(xs.all(|x| x > 0));
    } => ([1, 0, 3]), ".x.";
}

#[test]
fn more_violations_give_more() {
    let xs = [1, 2, 1, 2, 1];
    let tracker = different::track(&xs).unwrap();
    assert!(tracker.conflict(&xs, 0) > tracker.conflict(&xs, 1));
}

#[constraint]
fn many_windows(#[varies] xs: &[i32], width: usize) {
    ensure(xs.windows(width).all(|w| w.sum() <= 1));
}

#[test]
fn an_item_is_followed_into_all_its_windows() {
    let xs = std::array::from_fn::<i32, 800, _>(|at| i32::from(at == 399 || at == 798));
    let tracker = many_windows::track(&xs, 400).unwrap();
    assert_eq!([398, 399, 400, 798, 799].map(|at| tracker.conflict(&xs, at)), [0, 1, 1, 1, 0]);
}

#[constraint]
fn lines(#[varies] rows: &[&[i32]]) {
    ensure(rows.all(|row| row.distinct()));
    ensure(rows.columns().all(|column| column.sum() <= 10));
    ensure(rows.all(|row| row.sum() >= 7));
}

#[test]
fn a_cell_has_the_conflicts_of_its_row_and_its_column() {
    let marks = |rows: [[i32; 3]; 2]| {
        let tracker = lines::track(&rows).unwrap();
        let mark = |at: usize| if tracker.conflict(&rows, (at / 3, at % 3)) > 0 { 'x' } else { '.' };
        String::from_iter((0..6).map(mark))
    };
    assert_eq!(marks([[3, 2, 3], [1, 2, 4]]), "x.x...");
    assert_eq!(marks([[3, 9, 1], [1, 2, 4]]), ".x..x.");
    assert_eq!(marks([[3, 9, 1], [2, 1, 3]]), "...xxx");
}
