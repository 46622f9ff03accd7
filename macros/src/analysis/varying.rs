//! What a tracker must know of an expression before it keeps its value, or computes it out of turn.

use super::facts::Facts;
use crate::model::{Call, Callee, Expr, Node, Param, Place, Query, Relation, Rewrite, Var};

/// Whether it reads no item of a varying argument. The lengths of one, and of the rows of a matrix, do not vary.
pub fn is_fixed(expr: &Expr, params: &[Param]) -> bool {
    let varies = |place: &&Place| place.param().is_some_and(|nth| params[nth].varies);
    let mut is_fixed = true;
    if (0..params.len()).any(|nth| params[nth].varies && expr.mentions_param(nth)) {
        expr.for_each_unshared(&mut |part| {
            is_fixed &= match part.node() {
                Node::Len(Place::Param(_)) => true,
                Node::Len(Place::Item(rows, _)) if matches!(**rows, Place::Param(_)) => {
                    rows.shape(params).is_matrix() || !varies(&&**rows)
                }
                node => !node.places().iter().any(varies),
            }
        });
    }
    is_fixed
}

/// Whether it runs code of the user's, which may panic where the description does not reach it.
pub fn calls_the_user(expr: &Expr) -> bool {
    let mut calls = false;
    expr.for_each_unshared(&mut |part| {
        calls |= match part.node() {
            Node::Call(Call { callee: Callee::Function(_) | Callee::Associated(_), .. }, _) => true,
            Node::Call(Call { callee: Callee::Method(_), .. }, _) => part.as_presence().is_none(),
            Node::Call(Call { callee: Callee::Open(open), .. }, _) => open.may_fault(),
            _ => false,
        }
    });
    calls
}

/// Whether the facts alone show that every place in it exists, and every row of a table.
pub fn needs_no_guard(expr: &Expr, facts: &Facts) -> bool {
    let mut check = Existence { facts: facts.clone(), is_shown: true };
    check.expr(expr);
    check.is_shown
}

struct Existence {
    facts: Facts,
    is_shown: bool,
}

impl Rewrite for Existence {
    fn expr(&mut self, expr: &Expr) -> Expr {
        let is_below = |position: &Expr, end: &Expr| {
            self.facts.at_most(&Expr::int(0), position)
                && self.facts.proves(&position.compare(Relation::Lt, end))
        };
        let is_within = |(collection, position): &(&Place, &Expr)| is_below(position, &collection.len());
        if let Node::Entry(table, query, at) = expr.node() {
            let is_row = || is_below(&at[0], &Expr::entry(table, Query::Rows, Vec::new()));
            self.is_shown &= match query {
                Query::Position(_) | Query::Members(_) | Query::Figure(_) => is_row(),
                Query::Member(side) => {
                    is_below(&at[1], &Expr::entry(table, Query::Members(*side), at[..1].to_vec()))
                }
                _ => true,
            };
        }
        let exists = |place: &&Place| place.is_plain() && place.steps().iter().all(is_within);
        self.is_shown &= !matches!(expr.node(), Node::Shared(..)) && expr.places().iter().all(exists);
        if self.is_shown {
            expr.with_children(self);
        }
        expr.clone()
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.facts.enter(var, range);
        var
    }

    fn leave(&mut self, _: Var) {
        self.facts.leave();
    }
}
