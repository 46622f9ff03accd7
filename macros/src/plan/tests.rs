//! What is read off a plan: its cost, its scratch and its outline.

use super::{Need, Survey, outline};
use crate::analysis::Size;
use crate::select::Reading;
use crate::testing::{described, planned};

fn surveyed<T>(body: &str, reading: Reading, ask: impl Fn(&Survey<'_>) -> T) -> T {
    let description = described(body);
    ask(&Survey::of_plan(&planned(&description, reading), &description.params))
}

#[test]
fn an_operator_costs_its_own_work_times_the_loops_around_it() {
    for (body, costs) in [
        ("n < m", ["1", "1"]),
        ("set.contains(n)", ["log n", "n"]),
        ("rows.all(|row| row.sum() <= n)", ["n", "n"]),
        ("rows.all(|row| row.distinct())", ["n log n", "n log n"]),
        ("xs.all(|x| x <= ys.sum())", ["n", "n"]),
        ("xs.all(|x| ys.count(|y| y < x) <= n)", ["n log n", "n^2"]),
        ("xs.all(|x| ys.all(|y| x * y != n))", ["n^2", "n^2"]),
        ("xs.all(|x| rows.at(x).sum() <= n)", ["n", "n^2"]),
        ("(0..=n).sum(|t| t * t) == m", ["values", "values"]),
        ("clique(xs, Lt).arcs(|a, b| abs(a - b) <= m && a * b > 0).narc() == n", ["n log n + pairs", "n^2"]),
    ] {
        let cost = |reading| surveyed(body, reading, |survey| survey.cost().to_string());
        assert_eq!([Reading::Planned, Reading::Literal].map(cost), costs, "{body}");
    }
}

#[test]
fn each_table_and_each_call_needs_scratch() {
    let described = |need: &Need| match need {
        Need::Words(function, sizes) => (function.to_string(), sizes.clone()),
        Need::Callee(path, sizes) => (path.text.to_string(), sizes.clone()),
    };
    for (body, expected) in [
        ("xs.sum() == n", None),
        ("xs.distinct()", Some("keys::distinct_words")),
        ("rows.all(|row| row.distinct())", Some("keys::distinct_words")),
        ("xs.count_distinct() >= n && xs.count_distinct() <= m", Some("keys::distinct_words")),
        ("other(xs)", Some("other")),
    ] {
        let needs =
            surveyed(body, Reading::Planned, |survey| Vec::from_iter(survey.needs().iter().map(described)));
        assert_eq!(
            needs,
            Vec::from_iter(expected.map(|name| (name.to_owned(), vec![Size::Largest]))),
            "{body}"
        );
        assert_eq!(surveyed(body, Reading::Planned, |survey| survey.needs_scratch()), expected.is_some());
    }
}

#[test]
fn an_algorithm_is_named_once() {
    let body = "xs.sum() == ys.sum() && xs.distinct() && other(ys)";
    let names = surveyed(body, Reading::Planned, |survey| survey.algorithms());
    assert_eq!(names, ["vector scan", "table by key", "call to other"]);
}

fn outlined(body: &str) -> String {
    let description = described(body);
    outline(&planned(&description, Reading::Planned), &description)
}

#[test]
fn a_clause_without_an_operator_is_one_line() {
    assert_eq!(outlined("require(n > 0); ensure(n < m);"), "require n > 0: O(1)\nensure n < m: O(1)\n");
}

#[test]
fn an_operator_stands_under_the_loop_that_repeats_it() {
    let text = outlined("rows.all(|row| row.sum() <= xs.sum())");
    let heads: Vec<&str> = text.lines().filter_map(|line| Some(line.split_once(", O(")?.0)).collect();
    assert_eq!(heads, ["  #1 scan (vector scan)", "  #2 scan (loop)", "    #3 scan (vector scan)"], "{text}");
    assert!(text.ends_with("\nrules: loop, vector scan\n"), "{text}");
}

#[test]
fn the_cost_of_a_loop_includes_its_look_ups() {
    let text = outlined("xs.count(|x| ys.count(|y| y < x) > 1) == n");
    assert!(text.contains("scan (loop), O(n log n): count(0..xs.len(), |i| "), "{text}");
}

#[test]
fn an_expression_has_the_brackets_that_it_needs() {
    for written in ["(n + m) * n", "n - (m + 1) * 2", "n * m - (n * n - m)", "n / (m * m)", "min(n, m) % 3"] {
        let text = outlined(&format!("xs.sum() == {written}"));
        assert!(text.contains(&format!("holds if #1 == {written}\n")), "{text}");
    }
}
