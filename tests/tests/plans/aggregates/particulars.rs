//! What a figure of two collections cannot show: sets, nested collections, ranges, and failures.

use arcwright::{Scratch, Set, constraint};

#[constraint(at_most = "n log n")]
fn classed(#[out] total: i64, values: &[u8], groups: &[&[u8]]) {
    ensure(values.sum(|v| v.key() * (groups.class_of(v) + 7 * groups.count(|g| g.contains(v)))) == total);
}

#[test]
fn a_value_finds_the_collections_that_hold_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut draw = |len| std::iter::repeat_with(|| random.u8(..20)).take(len).collect::<Vec<_>>();
    for len in 0..40 {
        let (values, groups) = (draw(len), (0..len % 7).map(|nth| draw(nth * 3 % 8)).collect::<Vec<_>>());
        let groups: Vec<&[u8]> = groups.iter().map(Vec::as_slice).collect();
        let total = classed::eval(&values, &groups, &mut Scratch::new()).unwrap();
        assert_eq!(classed::check_form(1, total, &values, &groups, &mut Scratch::new()), Ok(()));
    }
}

#[constraint]
fn member(value: i64, set: Set<u8>) {
    ensure(set.contains(value));
}

#[test]
fn a_set_is_searched_by_halves() {
    assert!(member::PLAN.contains("binary search"), "{}", member::PLAN);
    for len in 0..40 {
        let members: Vec<u8> = (0..len).map(|nth| 3 * nth).collect();
        for value in -1..125 {
            let expected = members.iter().any(|&member| i64::from(member) == value);
            assert_eq!(member(value, Set::new(&members).unwrap()), expected, "{value} among {len}");
        }
    }
}

#[constraint]
fn all_squares(values: &[u32], most: u32) {
    ensure(values.all(|v| (0..=most).any(|root| root * root == v)));
}

#[test]
fn a_long_range_takes_no_scratch() {
    assert_eq!(all_squares::holds(&[49, 0, 16], 4_000_000_000, &mut Scratch::fixed(&mut [])), Ok(true));
}

#[constraint]
fn no_clash(slots: &[i32]) {
    ensure(clique(slots).arcs(|a, b| a == b && a != 0).max_nscc() <= 1);
}

#[constraint]
fn served(orders: &[i32], stock: &[i32]) {
    let matching = product(orders, stock).arcs(|order, item| order == item);
    ensure(matching.nsource() == orders.len());
    ensure(matching.max_id() <= 2);
}

#[test]
fn a_failure_names_the_items_at_fault() {
    let scratch = &mut Scratch::new();
    let mut slots: Vec<i32> = (0..50).map(|nth| nth * 1_000_003).collect();
    (slots[5], slots[41]) = (0, slots[17]);
    let failures = [
        (no_clash::check(&slots, scratch), ["slots[17]", "slots[41]"].as_slice()),
        (served::check(&[4, 9, 5], &[5, 4], scratch), &["orders[1]"]),
        (served::check(&[4, 4, 5, 4], &[5, 4], scratch), &["stock[1]"]),
    ];
    for (failure, items) in failures {
        let text = failure.unwrap_err().to_string();
        assert!(items.iter().all(|item| text.contains(item)), "{text}");
    }
}
