//! Each rewrite, with a near miss that it must leave alone.

use super::monitor::{Obstacle, Streamed};
use super::{normalise, split};
use crate::analysis::shapes::Filter;
use crate::model::{Expr, Node, Op};
use crate::testing::{described, facts_and_condition};

fn normal(body: &str) -> Expr {
    let (facts, condition) = facts_and_condition(&described(body));
    normalise(&condition, &facts)
}

/// `written` has the normal form of `plain`, and `near` has another.
#[track_caller]
fn assert_rewrites(written: &str, plain: &str, near: &str) {
    let [written, plain, near] = [written, plain, near].map(normal);
    assert!(written.same(&plain), "{written:?}\nis not\n{plain:?}");
    assert!(!near.same(&plain), "{near:?}");
}

/// `written` loses every part that meets `test`, and `near` keeps one.
#[track_caller]
fn assert_removes(test: impl Fn(&Node) -> bool, written: &str, near: &str) {
    let has_one = |body| {
        let mut found = false;
        normal(body).for_each(&mut |part| found |= test(part));
        found
    };
    assert_eq!([written, near].map(has_one), [false, true]);
}

fn is_measure(node: &Node) -> bool {
    matches!(node, Node::Measure(..))
}

fn is_fold(op: Op) -> impl Fn(&Node) -> bool {
    move |node| matches!(node, Node::Fold(fold) if fold.op == op)
}

#[test]
fn a_positive_count_is_a_search() {
    assert_rewrites("xs.count(|x| x > n) >= 1", "xs.any(|x| x > n)", "xs.count(|x| x > n) >= 2");
    // A search would stop short of an item that is undefined.
    assert_removes(is_fold(Op::Count), "xs.count(|x| x / 2 > n) == 0", "xs.count(|x| 2 / x > n) == 0");
}

#[test]
fn a_count_of_all_arcs_is_for_all() {
    let rises = |wanted| format!("path(xs).arcs(|a, b| a < b).narc() == {wanted}");
    assert_removes(is_fold(Op::Count), &rises("xs.len() - 1"), &rises("xs.len() - 2"));
    let pairs = |wanted| format!("clique(xs, Lt).arcs(|a, b| a * b > 0).narc() == {wanted}");
    assert_removes(is_fold(Op::Count), &pairs("(xs.len() * xs.len() - xs.len()) / 2"), &pairs("xs.len()"));
}

#[test]
fn one_arc_for_each_source_is_a_search() {
    let listed = "ensure(product(xs, ys).arcs(|x, y| x == y).narc() == xs.len());";
    assert_removes(is_fold(Op::Count), &format!("require(ys.distinct()); {listed}"), listed);
}

#[test]
fn a_bound_on_the_position_narrows_the_range() {
    let is_filtered = |node: &Node| matches!(node, Node::Fold(fold) if !fold.over.filter.is_true());
    assert_removes(
        is_filtered,
        "xs.filter(|x| x.key() < n).sum() == m",
        "xs.filter(|x| x.key() != n).sum() == m",
    );
}

#[test]
fn a_named_position_needs_no_loop() {
    assert_removes(
        is_fold(Op::Any),
        "xs.any(|x| x.key() == n && x > 0)",
        "xs.any(|x| 2 / x > 0 && x.key() == n)",
    );
}

#[test]
fn a_proved_guard_goes() {
    let is_guard = |node: &Node| matches!(node, Node::Guard(..));
    let read = |least| format!("require({least} <= n && n <= xs.len()); ensure(xs.at(n) > 0);");
    assert_removes(is_guard, &read(1), &read(0));
}

#[test]
fn the_lesser_of_two_sizes_is_chosen() {
    let least = "ensure(min(xs.len(), ys.len()) == n);";
    assert_rewrites(&format!("require(xs.len() <= ys.len()); {least}"), "xs.len() == n", least);
}

#[test]
fn components_of_equal_keys_are_distinct_values() {
    let near = "clique(xs, Ne).arcs(|a, b| a == b).ncc() == n";
    assert_rewrites("clique(xs).arcs(|a, b| a == b).ncc() == n", "xs.count_distinct() == n", near);
}

#[test]
fn components_of_one_vertex_are_no_repeat() {
    let at_most = |size| format!("clique(xs).arcs(|a, b| a == b).max_nscc() <= {size}");
    assert_rewrites(&at_most(1), "xs.distinct()", &at_most(2));
}

#[test]
fn no_equal_pair_is_no_repeat() {
    let near = "clique(xs).arcs(|a, b| a == b).narc() == 0";
    assert_rewrites("clique(xs, Lt).arcs(|a, b| a == b).narc() == 0", "xs.distinct()", near);
}

#[test]
fn a_test_that_items_exist_goes_if_the_rest_implies_it() {
    let limited = |most| format!("xs.all(|x| !ys.any(|y| y == x) || ys.count(|y| y == x) <= {most})");
    assert_removes(is_fold(Op::Any), &limited("3"), &limited("n"));
}

#[test]
fn the_sources_of_a_product_are_a_count() {
    let figure = |name| format!("product(xs, ys).arcs(|x, y| x < y).{name}() == n");
    assert_rewrites(&figure("nsource"), "xs.count(|x| ys.any(|y| x < y)) == n", &figure("nsink"));
    assert_removes(is_measure, &figure("max_od"), &figure("ncc"));
}

#[test]
fn the_first_rank_is_an_extreme() {
    let rank =
        |rank| format!("clique(xs).arcs(|a, b| a.key() == b.key() || a < b).order({rank}, 0, |x| x) == n");
    assert_removes(is_measure, &rank(0), &rank(1));
}

/// How many folds `aggregate` is split into, inside a loop over `x`.
fn cases(aggregate: &str) -> Option<usize> {
    let (facts, condition) = facts_and_condition(&described(&format!("xs.sum(|x| {aggregate}) == n")));
    let outer = condition.as_comparison().unwrap().1.as_fold().unwrap();
    let (fold, varying, facts) =
        (outer.values[0].as_fold().unwrap(), [outer.over.var], facts.within(&outer.over));
    let mut count = 0;
    let cases = split(fold, &Filter::of(fold, &varying, &facts)?, &varying, &facts)?;
    cases.for_each(&mut |part| count += usize::from(part.as_fold().is_some()));
    Some(count)
}

#[test]
fn a_fold_is_split_into_those_that_an_index_answers() {
    for (aggregate, count, near) in [
        ("tasks.count(|t| t.start == x || t.end == x)", 3, "tasks.count(|t| t.start == x || t.end * x == 1)"),
        ("tasks.count(|t| t.start == x && t.end != x)", 2, "tasks.count(|t| t.start == x && t.end * x != 1)"),
        (
            "tasks.filter(|t| t.start == x).sum(|t| t.end - x)",
            2,
            "tasks.filter(|t| t.start == x).sum(|t| t.end * x)",
        ),
        ("rows.count(|row| row.contains(x))", 1, "rows.filter(|row| row.contains(x)).sum(|row| row.len())"),
    ] {
        assert_eq!([aggregate, near].map(cases), [Some(count), None], "{aggregate}");
    }
}

/// A count of the items of `xs` that meet `test`, and then `clause`.
fn counting(test: &str, clause: &str) -> String {
    format!(
        "let mut c = 0;
        #[automaton(start = S, accept = [S])]
        for x in xs {{ match (state, {test}) {{ (S, true) => {{ c += 1; S }} (S, false) => S }} }}
        ensure({clause});"
    )
}

#[test]
fn a_stream_is_replaced_by_registers() {
    for (test, clause, obstacle) in [
        ("x > n", "c <= xs.sum()", None),
        ("x > n", "c <= xs.count_distinct()", Some(Obstacle::WholeStream)),
        ("x > xs.len()", "c <= m", Some(Obstacle::FarRead)),
    ] {
        let description = described(&counting(test, clause));
        let streamed = Streamed::of(&description, 0);
        assert_eq!(streamed.as_ref().err().copied(), obstacle, "{test}, {clause}");
        assert!(streamed.iter().flat_map(|it| it.description.clauses(0)).all(|it| !it.condition.has_loop()));
    }
}

#[test]
fn a_counter_that_only_grows_can_doom_an_upper_limit() {
    let can_doom = |clause| {
        let description = described(&counting("x > n", clause));
        !Streamed::of(&description, 0).unwrap().doomed.last().unwrap().is_false()
    };
    assert_eq!(["c <= m", "c >= m"].map(can_doom), [true, false]);
}
