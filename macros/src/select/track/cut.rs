//! Takes the loops out of a node's value, and leaves variables that hold their aggregates.

use super::columns::Feed;
use super::node::Draft;
use super::parts::{Condition, Key};
use crate::analysis::needs_no_guard;
use crate::model::{Call, Callee, Expr, Fold, Node, Op, Query, Relation, Rewrite, Table, Type, Var};
use crate::rewrite::{by_components, pairs_by_groups};

impl Draft<'_, '_> {
    /// `path` has the conditions under which `expr` is computed, already cut.
    pub fn cut(&mut self, expr: &Expr, path: &[Condition]) -> Expr {
        if !expr.has_loop() {
            return expr.clone();
        }
        if let Some((_, known)) = self.known.iter().find(|(known, _)| known.same(expr)) {
            return known.clone();
        }
        let cut = self.cut_afresh(expr, path);
        if path.is_empty() {
            self.known.push((expr.clone(), cut.clone()));
        }
        cut
    }

    fn cut_afresh(&mut self, expr: &Expr, path: &[Condition]) -> Expr {
        let further = |test: Expr, is_guard: bool| [path, &[Condition { test, is_guard }]].concat();
        let restated = match expr.node() {
            Node::And(parts) | Node::Or(parts) => {
                let is_and = matches!(expr.node(), Node::And(_));
                let first = self.cut(&parts[0], path);
                let join = if is_and { Expr::and } else { Expr::or };
                let reached = further(if is_and { first.clone() } else { first.not() }, false);
                return join(vec![first, self.cut_under(&join(parts[1..].to_vec()), path, &reached)]);
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                let (test, is_guard) = (self.cut(test, path), matches!(expr.node(), Node::Guard(..)));
                let then = self.cut_under(then, path, &further(test.clone(), is_guard));
                let otherwise = self.cut_under(otherwise, path, &further(test.not(), is_guard));
                return if is_guard { test.guard(&then, &otherwise) } else { test.select(&then, &otherwise) };
            }
            Node::OrElse(found, default) => {
                if let Some((is_found, value)) = found.as_fold().and_then(|fold| self.extreme(fold, path)) {
                    let value = self.cut(&value, &further(is_found.clone(), true));
                    return is_found
                        .guard(&value, &self.cut_under(default, path, &further(is_found.not(), false)));
                }
                None
            }
            Node::Tally(count, ..) => Some(count.clone()),
            Node::Fold(fold) => pairs_by_groups(fold, &self.scope.facts).or_else(|| self.total(fold, path)),
            Node::Measure(graph, characteristic) => by_components(graph, characteristic, &self.scope.facts),
            Node::Entry(table, Query::Rows, _)
                if matches!(**table, Table::Groups { .. } | Table::Components(_)) =>
            {
                let rows = crate::model::Binder::up_to(expr);
                self.total(&Fold { op: Op::Sum, over: rows, values: vec![Expr::int(1)] }, path)
            }
            Node::Entry(table, ..) if matches!(**table, Table::Run(_)) => self.of_run(expr, path),
            Node::Entry(..) | Node::Shared(..) | Node::Call(Call { callee: Callee::Function(_), .. }, _) => {
                None
            }
            _ => return expr.rewrite(&mut Parts { draft: self, path, bound: Vec::new() }),
        };
        match restated {
            Some(restated) => self.cut(&restated, path),
            None if is_within_found(expr) => self.in_place(expr, path),
            None => self.remembered(expr, path).unwrap_or_else(|| self.in_place(expr, path)),
        }
    }

    /// What is always defined needs no condition, and may then serve again.
    fn cut_under(&mut self, expr: &Expr, path: &[Condition], reached: &[Condition]) -> Expr {
        let is_free =
            expr.has_loop() && self.scope.facts.is_total(expr) && needs_no_guard(expr, &self.scope.facts);
        self.cut(expr, if is_free { &path[..0] } else { reached })
    }

    /// A loop that stays where it is. What in it does not depend on it is still cut out.
    fn in_place(&mut self, expr: &Expr, path: &[Condition]) -> Expr {
        match expr.node() {
            Node::Fold(_) | Node::Call(..) => {
                expr.rewrite(&mut Parts { draft: self, path, bound: Vec::new() })
            }
            _ => expr.clone(),
        }
    }

    /// A value with no operator that many instances share, or that no update changes, from a node of its own.
    fn remembered(&mut self, expr: &Expr, path: &[Condition]) -> Option<Expr> {
        let first = self.scope.loops.first().filter(|over| expr.mentions(over.var)).cloned();
        let loops = usize::from(first.is_some());
        let is_shared = loops == 0 || loops < self.scope.vars().len() || self.network.is_fixed(expr);
        if !is_shared || expr.free_vars().len() > loops || !matches!(expr.ty(), Type::Int | Type::Bool) {
            return None;
        }
        let around = self.network.around(&self.scope, path, expr, loops)?;
        let key = Key { row: first, parts: Vec::new() };
        let column = self
            .network
            .attempt(|network| network.column(&around, &key, None, &Feed::Whole(expr.clone())))?;
        let slot = self.slot_of(column.table, &key, path);
        let value = self.sum_in(&column, &slot);
        Some(if expr.ty() == Type::Bool { value.compare(Relation::Ne, &Expr::int(0)) } else { value })
    }
}

/// Whether it is a loop over a list in the item that a search finds. That search has an aggregate of its own.
fn is_within_found(expr: &Expr) -> bool {
    let mut has_search = false;
    if let Some(fold) = expr.as_fold() {
        fold.over.end.for_each(&mut |part| has_search |= part.as_fold().is_some_and(|it| it.op == Op::First));
    }
    has_search
}

/// Cuts the children of a node. Inside a loop, only what needs neither the loop nor a guard there.
struct Parts<'a, 'n, 'd> {
    draft: &'a mut Draft<'n, 'd>,
    path: &'a [Condition],
    bound: Vec<Var>,
}

impl Rewrite for Parts<'_, '_, '_> {
    fn expr(&mut self, expr: &Expr) -> Expr {
        let facts = &self.draft.scope.facts;
        let can_leave =
            || !expr.mentions_any(&self.bound) && facts.is_total(expr) && needs_no_guard(expr, facts);
        match expr.node() {
            _ if !expr.has_loop() => expr.clone(),
            Node::Fold(Fold { op: Op::Min | Op::Max | Op::First | Op::Least | Op::Greatest, .. }) => {
                expr.clone()
            }
            _ if self.bound.is_empty() || can_leave() => self.draft.cut(expr, self.path),
            // Whatever asks a table must name the same one.
            Node::Entry(..) | Node::Measure(..) => expr.clone(),
            _ => expr.rewrite(self),
        }
    }

    fn enter(&mut self, var: Var, _: Option<(&Expr, &Expr)>) -> Var {
        self.bound.push(var);
        var
    }

    fn leave(&mut self, _: Var) {
        self.bound.pop();
    }
}
