//! Facts, orders of growth and sizes.

use super::{Facts, Reckoning, Size, Sizes, growth, written_span};
use crate::model::{Binder, Expr};
use crate::testing::{described, facts_and_condition};

fn given(restriction: &str, condition: &str) -> (Facts, Expr) {
    facts_and_condition(&described(&format!("require({restriction}); ensure({condition});")))
}

/// The loops of sums that are nested in each other, outermost first.
fn loops(sums: &Expr) -> Vec<Binder> {
    let mut found = Vec::new();
    sums.for_each(&mut |part| found.extend(part.as_fold().map(|fold| fold.over.clone())));
    found
}

#[test]
fn what_follows_from_a_restriction_is_proved_and_no_more() {
    for (restriction, follows, does_not) in [
        ("n < m", "n + 1 <= m", "n + 2 <= m"),
        ("n < m && m < xs.len()", "n + 2 <= xs.len()", "0 <= n"),
        ("n == 3", "n != 4", "m != 4"),
        ("xs.len() != 0", "xs.len() >= 1", "xs.len() >= 2"),
        ("m > 0", "n.rem_euclid(m) >= 0", "n % m >= 0"),
        ("n >= 0", "min(n, xs.len()) >= 0", "min(n, m) >= 0"),
        ("n >= xs.len()", "xs.count(|x| x > 0) <= n", "xs.sum() <= n"),
    ] {
        let is_proved = |condition| {
            let (facts, condition) = given(restriction, condition);
            facts.proves(&condition)
        };
        assert_eq!([follows, does_not].map(is_proved), [true, false], "{restriction}");
    }
}

#[test]
fn a_division_is_total_where_every_divisor_is_known() {
    for (restriction, is_total) in [
        ("xs.all(|x| x > 0)", true),
        ("xs.all(|x| x != 0)", true),
        ("xs.all(|x| x >= 0)", false),
        ("xs.any(|x| x > 0)", false),
        ("ys.all(|y| y > 0)", false),
        ("xs.filter(|x| x < 9).all(|x| x > 0)", false),
    ] {
        let (facts, condition) = given(restriction, "xs.sum(|x| n / x) == m");
        assert_eq!(facts.is_total(&condition), is_total, "{restriction}");
    }
}

#[test]
fn keys_are_distinct_if_they_include_a_distinct_one() {
    for (keys, is_distinct) in [
        ("t.id", true),
        ("t.id + 1", true),
        ("(t.end, t.id)", true),
        ("t.key()", true),
        ("t.end", false),
        ("t.id / 2", false),
    ] {
        let (facts, condition) = given("tasks.distinct(|t| t.id)", &format!("tasks.distinct(|t| {keys})"));
        let fold = condition.as_fold().unwrap();
        assert_eq!(facts.is_distinct(&fold.over, &fold.values), is_distinct, "{keys}");
    }
}

#[test]
fn nested_loops_have_an_order_of_growth_and_a_size() {
    // The degree, whether a range of values multiplies it, and the degree of the bound on the iterations.
    for (sums, expected) in [
        ("xs.sum()", (1, false, 1)),
        ("xs.sum(|x| ys.sum(|y| x * y))", (2, false, 2)),
        ("rows.sum(|row| row.sum())", (1, false, 1)),
        ("rows.sum(|row| row.sum(|x| row.sum(|y| x * y)))", (2, false, 2)),
        ("xs.sum(|x| rows.at(x).sum())", (2, false, 2)),
        ("(1..=m).sum(|t| t * t)", (1, false, 1)),
        ("(1..=n).sum(|t| t * t)", (0, true, 1)),
        ("xs.sum(|x| (1..=n).sum(|t| t * x))", (1, true, 2)),
    ] {
        let description = described(&format!("require(m <= xs.len()); ensure({sums} == 0);"));
        let (facts, condition) = facts_and_condition(&description);
        let (loops, sizes) = (loops(&condition), Sizes::new(&description.params, &facts));
        let growth = growth(&loops, &sizes, Reckoning::Exact);
        assert_eq!((growth.degree, growth.values, sizes.most(&loops).degree()), expected, "{sums}");
    }
}

#[test]
fn a_written_length_is_known() {
    for (sums, span) in
        [("(1..=40).sum(|t| t * n)", Some(40)), ("(1..=m).sum(|t| t * n)", None), ("xs.sum()", None)]
    {
        let (_, condition) = given("m <= 40", &format!("{sums} == 0"));
        assert_eq!(written_span(&loops(&condition)[0]), span, "{sums}");
    }
}

#[test]
fn a_number_is_bounded_by_its_form_or_by_a_restriction() {
    let largest_twice = || Box::new([Size::Largest, Size::Largest]);
    for (number, bound) in [
        ("7", Some(Size::Written(7))),
        ("xs.count(|x| x > 0)", Some(Size::Largest)),
        ("xs.len() + ys.len()", Some(Size::Sum(largest_twice()))),
        ("xs.len() * ys.len()", Some(Size::Product(largest_twice()))),
        ("min(n, xs.len())", Some(Size::Largest)),
        ("m", Some(Size::Written(64))),
        ("xs.len() - n", None),
        ("xs.sum()", None),
    ] {
        let description = described(&format!("require(m <= 50); ensure({number} == n);"));
        let (facts, condition) = facts_and_condition(&description);
        let found = Sizes::new(&description.params, &facts).bound(condition.as_comparison().unwrap().1);
        assert_eq!(found, bound, "{number}");
    }
}
