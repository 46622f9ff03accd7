//! Normal forms, names, sums and shared values.

use super::{Arith, Binder, Expr, Linear, Node, Place, Relation, Type, Var};

fn int(value: i128) -> Expr {
    Expr::int(value)
}

fn numbers() -> [Expr; 3] {
    [0, 1, 2].map(|nth| Place::Param(nth).read(Type::Int))
}

/// The sum of `term` of each item of a collection, with a variable of its own.
fn sum_of(term: impl Fn(&Expr) -> Expr) -> Expr {
    let over = Binder::all_of(&Place::Param(3));
    let item = Place::Param(3).item(over.var.expr()).read(Type::Int);
    Expr::sum(over, term(&item))
}

#[test]
fn arithmetic_has_a_normal_form() {
    let [a, b, _] = numbers();
    for (built, normal) in [
        (int(6).times(&int(7)), int(42)),
        (int(2).plus(&a), a.offset(2)),
        (a.offset(2).offset(-2), a.clone()),
        (a.offset(1).plus(&b.offset(2)), a.plus(&b).offset(3)),
        (a.plus(&b).minus(&a), b.clone()),
        (int(1).times(&a), a.clone()),
        (a.offset(1).least(&a.offset(4)), a.offset(1)),
        (Place::Param(3).len().at_least_zero(), Place::Param(3).len()),
    ] {
        assert_eq!(built, normal);
    }
}

#[test]
fn conditions_have_a_normal_form() {
    let [a, b, c] = numbers();
    let [p, q] = [&b, &c].map(|other| a.compare(Relation::Lt, other));
    for (built, normal) in [
        (p.not(), a.compare(Relation::Ge, &b)),
        (a.offset(1).compare(Relation::Lt, &b.offset(1)), p.clone()),
        (a.compare(Relation::Lt, &a.offset(1)), Expr::bool(true)),
        (Expr::and([p.clone(), q.clone()]).not(), Expr::or([p.not(), q.not()])),
        (Expr::and([p.clone(), Expr::bool(true), p.clone()]), p.clone()),
        (Expr::or([p.clone(), Expr::bool(true)]), Expr::bool(true)),
        (p.select(&q, &Expr::bool(false)), Expr::and([p.clone(), q.clone()])),
        (p.select(&a, &a), a.clone()),
    ] {
        assert_eq!(built, normal);
    }
}

#[test]
fn what_may_be_undefined_is_never_dropped() {
    let [a, b, _] = numbers();
    let quotient = a.arith(Arith::Div, &b);
    let test = quotient.compare(Relation::Lt, &a);
    for built in [
        int(1).arith(Arith::Div, &int(0)),
        quotient.minus(&quotient),
        quotient.compare(Relation::Eq, &quotient),
        Expr::and([test.clone(), Expr::bool(false)]),
        test.select(&a, &a),
    ] {
        assert!(!built.is_simple(), "{built:?}");
    }
}

#[test]
fn a_fold_without_a_filter_or_an_item_needs_no_loop() {
    let all = Binder::all_of(&Place::Param(3));
    assert_eq!(Expr::count(all.clone()), all.end);
    assert_eq!(Expr::any(all.clone()), int(0).compare(Relation::Lt, &all.end));
    assert_eq!(Expr::sum(all.such_that(Expr::bool(false)), all.var.expr()), int(0));
}

#[test]
fn same_ignores_only_the_names_of_bound_variables() {
    let [i, j] = [Var::fresh(), Var::fresh()].map(Var::expr);
    let [first, again, other] = [&i, &i, &j].map(|free| sum_of(|item| item.times(free)));
    assert!(first != again && first.same(&again));
    assert!(!first.same(&other));
}

#[test]
fn substitution_is_simultaneous_and_simplifies() {
    let [i, j] = [Var::fresh(), Var::fresh()];
    let difference = i.expr().minus(&j.expr());
    assert_eq!(difference.substitute_all(&[(i, j.expr()), (j, i.expr())]), j.expr().minus(&i.expr()));
    assert_eq!(difference.substitute(i, &j.expr().offset(2)), int(2));
}

#[test]
fn substitution_captures_no_variable() {
    let free = Var::fresh();
    let sum = sum_of(|item| item.times(&free.expr()));
    let bound = sum.as_fold().unwrap().over.var;
    assert_eq!(sum.free_vars(), [free]);
    assert!(sum.substitute(free, &bound.expr()).same(&sum_of(|item| item.times(&bound.expr()))));
    assert!(sum.substitute(bound, &int(0)).same(&sum));
}

#[test]
fn a_linear_sum_collects_its_terms() {
    let [a, b, c] = numbers();
    let sum = Linear::difference(&int(3).times(&a.offset(2)).plus(&b), &a.plus(&b).plus(&b.times(&c)));
    assert_eq!([&a, &b, &b.times(&c)].map(|term| sum.factor(term)), [2, 0, -1]);
    assert_eq!(sum.expr(), int(2).times(&a).minus(&b.times(&c)).offset(6));
    let huge = int(1 << 100).times(&a);
    assert_eq!(Linear::of(&huge).terms, [(huge, 1)]);
}

#[test]
fn a_comparison_is_solved_for_a_term() {
    let [a, b, c] = numbers();
    let comparison = b.minus(&a).compare(Relation::Lt, &int(5));
    assert_eq!(Linear::separate(&comparison, |term| *term == a), Some((a, Relation::Gt, b.offset(-5))));
    assert_eq!(Linear::separate(&comparison, |term| *term == c), None);
}

#[test]
fn only_a_large_value_that_repeats_itself_is_shared() {
    let [a, ..] = numbers();
    let squared = |times| (0..times).fold(a.clone(), |value, _| value.times(&value));
    let long = (2..100).fold(a.clone(), |value, factor| value.times(&int(factor)));
    let is_shared = |value: Expr| matches!(value.reusable().node(), Node::Shared(..));
    assert_eq!([squared(2), squared(8), long].map(is_shared), [false, true, false]);
}

#[test]
fn a_shared_value_is_one_definition_for_any_variables() {
    let [i, j] = [Var::fresh(), Var::fresh()];
    let square = |var: Var| var.expr().times(&var.expr());
    assert_eq!(square(i).shared().unshared(), Some(square(i)));
    assert_eq!(square(i).shared().substitute(i, &j.expr()), square(j).shared());
    assert_eq!(square(i).shared().substitute(i, &int(3)).unshared(), Some(int(9)));
    assert!(!int(1).arith(Arith::Div, &i.expr()).shared().is_simple());
}
