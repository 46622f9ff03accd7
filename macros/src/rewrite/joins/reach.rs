//! For which items a description evaluates an expression.

use crate::analysis::equivalent;
use crate::model::{Binder, Expr, Gather, Node, Open, Relation, Var};

/// A condition on the way to an expression. With `guards` it keeps the places after it in range.
#[derive(Clone)]
pub struct Test {
    pub condition: Expr,
    pub guards: bool,
}

/// What stands around an expression, outermost first.
#[derive(Clone, Default)]
pub struct Around {
    /// They have no filter.
    pub loops: Vec<Binder>,
    pub tests: Vec<Test>,
}

pub fn all(tests: &[Test]) -> Expr {
    tests.iter().rev().fold(Expr::bool(true), |later, Test { condition, guards }| match guards {
        true if !later.is_true() => condition.guard(&later, &Expr::bool(false)),
        _ => Expr::and([condition.clone(), later]),
    })
}

impl Around {
    /// The tests on the item of `own` that let it through. With `is_exact`, also that the `others` have items which
    /// pass the tests that read them. How positions are related does not count.
    pub fn reach(&self, own: &Binder, others: &[Var], is_exact: bool) -> Vec<Test> {
        let (mut shared, mut tests): (Vec<Test>, Vec<Test>) =
            self.tests.iter().cloned().gather_apart(|test| test.condition.mentions_any(others));
        shared.retain(|test| is_exact && !is_of_positions(&test.condition));
        if !shared.is_empty() && !self.is_its_own_partner(own, others, &shared, &tests) {
            let needed =
                |inner: Expr, over: &Binder| match others.contains(&over.var) && inner.mentions(over.var) {
                    true => Expr::any(over.such_that(inner)),
                    false => inner,
                };
            tests.push(Test { condition: self.loops.iter().rev().fold(all(&shared), needed), guards: true });
        }
        tests
    }

    /// Whether the other loop is over the same items, and the item itself passes there.
    fn is_its_own_partner(&self, own: &Binder, others: &[Var], shared: &[Test], tests: &[Test]) -> bool {
        let mut read = self.loops.iter().filter(|over| {
            others.contains(&over.var) && shared.iter().any(|test| test.condition.mentions(over.var))
        });
        let (Some(other), None) = (read.next(), read.next()) else { return false };
        let passes = |test: &Test| {
            let on_itself = test.condition.substitute(other.var, &own.var.expr());
            is_reflexive(&on_itself) || tests.iter().any(|known| equivalent(&known.condition, &on_itself))
        };
        (other.of.is_some() && other.of == own.of || other.end.same(&own.end)) && shared.iter().all(passes)
    }
}

fn is_of_positions(test: &Expr) -> bool {
    match test.node() {
        Node::Var(_) | Node::Int(_) => true,
        Node::Compare(..) | Node::Arith(..) => test.children().iter().all(is_of_positions),
        _ => false,
    }
}

pub fn is_reflexive(test: &Expr) -> bool {
    match (test.node(), test.as_open()) {
        (Node::Compare(Relation::Eq, a, b), _) => a.same(b),
        (_, Some((Open::Compare(Relation::Eq), [a, b]))) => a == b,
        _ => test.is_true(),
    }
}
