//! What a failure says.

use arcwright::{Cmp, FailureKind, Scratch, constraint};

/// Rows of `name(parameters) { statements } (arguments) => reason, ..;`.
macro_rules! reasons {
    ($($name:ident $parameters:tt $body:tt $(($($argument:expr),*) => $expected:literal),+;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule $parameters $body
            $(
                let failure = rule::check($($argument,)* &mut Scratch::new()).unwrap_err();
                assert_eq!(failure.reason().to_string(), $expected);
            )+
        }
    )+};
}

reasons! {
    a_division(a: i32, b: i32) { ensure(a / b > 0); } (1, 0) => "a division by zero in `a / b > 0`";
    a_key(xs: &[i32], key: i32) { ensure(xs.at(key) > 0); }
        (&[1], 2) => "a key is out of range in `xs.at(key) > 0`";
    a_relation_from_an_argument(a: i32, ctr: Cmp) { ensure(ctr.holds(a, 3)); }
        (1, Cmp::Gt) => "a is 1, but must be above 3";
    a_negation(xs: &[i32], limit: i32) { ensure(xs.all(|x| -x < limit)); }
        (&[1, -5], 2) => "-xs[1] is 5, but must be below limit = 2";
    arcs(xs: &[i32]) { ensure(clique(xs, Lt).arcs(|a, b| a * b == 6).narc() == 2); }
        (&[2, 3, 4]) => "the number of pairs i < j where xs[i] * xs[j] == 6 is 1, but must equal 2";
    components(xs: &[i32]) { ensure(path(xs).arcs(|a, b| a < b).cc().len() == 1); }
        (&[1, 2, 0, 3]) => "the number of runs in xs is 2, but must equal 1";
    an_item_of_the_second_side(xs: &[i32], ys: &[i32]) { ensure(product(xs, ys).arcs(|x, y| y % x == 0).max_id() <= 1); }
        (&[2, 3], &[4, 9, 6]) => "the greatest number of items in xs that match one in ys is 2, but must be at most 1; see ys[2]";
    two_lone_vertices(xs: &[i32]) { ensure((path(xs) + loops(xs)).arcs(|a, b| a + b > 4).ncc() <= 1); }
        (&[0, 3, 0, 3]) => "the number of runs in xs is 2, but must be at most 1; see xs[1] and xs[3]";
    a_branch(xs: &[i32], strict: i32) { ensure(if strict > 0 { xs.all(|x| x > 0) } else { xs.sum() > 0 }); }
        (&[4, -5], 1) => "xs[1] is -5, but must be above 0, since strict is above 0";
    an_extreme_of_a_window(xs: &[i32]) { ensure(path(xs, 2).all(|w| w.max_or(0, |x| x) <= 4)); }
        (&[1, 2, 5]) => "max(xs[1], xs[2]) is 5, but must be at most 4";
}

struct Parcel {
    bin: i32,
    weight: i32,
}

const PARCELS: [Parcel; 3] =
    [Parcel { bin: 1, weight: 4 }, Parcel { bin: 2, weight: 1 }, Parcel { bin: 1, weight: 5 }];

// An aggregate of some of the items never passes for one of them all.
reasons! {
    a_filter(xs: &[i32]) { ensure(xs.filter(|x| x > 0).sum() <= 3); }
        (&[4, -8]) => "the sum of the values above 0 in xs is 4, but must be at most 3";
    a_filter_by_the_witness(parcels: &[Parcel]) {
        ensure(parcels.all(|p| parcels.filter(|q| q.bin == p.bin).sum(|q| q.weight) < 5));
    } (&PARCELS) => "at parcels[0], the sum of weight over the items in parcels with bin 1 is 9, but must be below 5";
    a_prefix(xs: &[i32]) { ensure(xs.take(2).count(|x| x > 0) == 3); }
        (&[1, 2, 3]) => "the number of values above 0 in xs[0..=1] is 2, but must equal 3";
    a_search_of_a_prefix(xs: &[i32], k: i32) { ensure(xs.take(2).contains(k)); }
        (&[1, 2, 3], 3) => "there is no value equal to k (3) in xs[0..=1]";
    a_search_of_all(xs: &[i32], k: i32) { ensure(xs.contains(k)); } (&[1, 2], 3) => "k is 3, but must be in xs";
    a_window(xs: &[i32], k: i32) { ensure(path(xs, k).all(|w| w.sum() < 9)); }
        (&[1, 4, 6], 2) => "the sum of xs[1..=2] is 10, but must be below 9";
    neighbours(xs: &[i32]) { ensure(path(xs).count(|(a, b)| a < b) == 2); }
        (&[1, 4, 3]) => "the number of positions i where xs[i] < xs[i + 1] is 1, but must equal 2";
    a_default(xs: &[i32]) { ensure(xs.max_or(9) < 5); }
        (&[0; 0]) => "the greatest of xs (or 9 if none) is 9, but must be below 5",
        (&[6]) => "at xs[0], the greatest of xs is 6, but must be below 5";
    a_chosen_row(rows: &[&[i32]], k: i32) { ensure(rows.at(k).sum() == 0); }
        (&[[1], [2]], 2) => "the sum of rows[k - 1] is 2, but must equal 0";
    a_column(rows: &[&[i32]]) { ensure(rows.columns().all(|column| column.sum() == 3)); }
        (&[[1, 4], [2, 4]]) => "the sum of column 1 of rows is 8, but must equal 3";
    all_rows(rows: &[&[i32]]) { ensure(rows.flatten().max() == 3); }
        (&[[1, 4], [2, 5]]) => "at rows[1], the greatest of rows is 5, but must equal 3";
    a_class(classes: &[&[i32]], k: i32) { ensure(classes.class_of(k) == 1); }
        (&[[1], [7]], 7) => "the class of k in classes is 2, but must equal 1";
    a_missing_item_in_an_empty_loop(xs: &[i32]) { ensure(xs.count(|x| x > xs.first()) == 1); }
        (&[0; 0]) => "the number of values above xs.at(1) in xs is 0, but must equal 1";
    a_missing_item_after_a_test(xs: &[i32], k: i32) { ensure((k < 3 && xs.at(k) > 0) as i32 == 1); }
        (&[1], 3) => "(k < 3 and xs[k - 1] > 0) is 0, but must equal 1";
    an_empty_range(n: i32) { ensure((1..=n).len() > 0); } (-3) => "max(n, 0) is 0, but must be above 0";
}

// Arithmetic reads as it is computed.
reasons! {
    a_divisor(a: i32, b: i32, c: i32) { ensure(a / (b * c) == 0); } (8, 2, 2) => "a / (b * c) is 2, but must equal 0";
    a_factor(a: i32, b: i32) { ensure(a * (b % 4) == 0); } (2, -7) => "a * (b % 4) is -6, but must equal 0";
    a_residue(a: i32) { ensure((-a).rem_euclid(4) == 0); } (1) => "(-a) mod 4 is 3, but must equal 0";
    a_quotient(a: i32) { ensure(a.div_euclid(4) == 0); } (-1) => "a.div_euclid(4) is -1, but must equal 0";
    a_term(xs: &[i32]) { ensure(xs.sum() + 1 == 0); } (&[1, 2]) => "(the sum of xs) + 1 is 4, but must equal 0";
    a_key_that_is_found(xs: &[i32]) { ensure(xs.find(|x| x > 2).key() == 1); }
        (&[2, 3]) => "(the position of the first value above 2 in xs) + 1 is 2, but must equal 1";
    a_greatest_float(xs: &[f64], most: f64) { ensure(xs.max() <= most); }
        (&[2.5], 0.5) => "at xs[0], the greatest of xs is 2.5, above most = 0.5";
    a_float_on_the_right(x: f64, y: f64) { ensure(x <= max(y, 0.25)); }
        (2.5, -1.0) => "x is 2.5, but must be at most max(y, 0.25) = 0.25";
    equal_floats(xs: &[f64]) { ensure(xs.distinct(|x| x.abs())); }
        (&[2.5, -2.5]) => "abs(xs[0]) and abs(xs[1]) are both 2.5";
}

#[test]
fn a_missing_row_is_not_named_as_an_item() {
    #[constraint]
    fn offered(menus: &[&[i32]], orders: &[i32]) {
        ensure(orders.any(|order| menus.at(3).contains(order)));
    }
    let failure = offered::check(&[[1]], &[0; 0], &mut Scratch::new()).unwrap_err();
    assert_eq!((failure.kind(), failure.items().count()), (FailureKind::Violated, 0), "{failure}");
}

#[test]
fn a_shortage_is_no_verdict() {
    #[constraint]
    fn unique(xs: &[i64]) {
        ensure(xs.distinct());
    }
    let spread: Vec<i64> = (0..100).map(|nth| nth << 40).collect();
    let failure = unique::check(&spread, &mut Scratch::fixed(&mut [])).unwrap_err();
    assert_eq!(failure.kind(), FailureKind::ScratchTooSmall);
}
