//! The user's code may count on the conditions before it, so it runs only for the items that some reader reaches.

use super::scope::{Condition, Kind, Scope};
use crate::model::{Binder, Expr, Node, Var};
use crate::rewrite::is_reflexive;

/// The conditions so far in a fold over `items`, whose positions are `own`.
pub struct Guards<'a> {
    readers: &'a Scope,
    items: &'a Binder,
    own: &'a [Var],
    /// Those that depend on the reader.
    pub shared: Vec<Condition>,
    /// How many of them the items are already known to meet for some reader.
    met: usize,
}

impl<'a> Guards<'a> {
    pub fn new(readers: &'a Scope, items: &'a Binder, own: &'a [Var]) -> Self {
        Self { readers, items, own, shared: Vec::new(), met: 0 }
    }

    /// Whether `next` may be computed for each item that meets the conditions `kept`, to which it may add if allowed.
    pub fn admit(&mut self, next: &Expr, kept: &mut Vec<Condition>, may_add: bool) -> bool {
        let mut calls = false;
        next.for_each_unshared(&mut |part| {
            calls |= matches!(part.node(), Node::Call(call, _) if call.callee.is_of_the_user())
                && part.mentions_any(self.own)
        });
        if !calls || self.met == self.shared.len() || self.is_its_own_reader(next, kept) {
            return true;
        }
        let Some(test) = self.has_reader().filter(|_| may_add) else { return false };
        kept.push(Condition { test, is_guard: true });
        self.met = self.shared.len();
        true
    }

    fn is_its_own_reader(&self, next: &Expr, kept: &[Condition]) -> bool {
        let is_alike = |over: &&Binder| over.start.same(&self.items.start) && over.end.same(&self.items.end);
        self.readers.loops.iter().filter(is_alike).any(|readers| {
            self.shared.iter().all(|shared| {
                let test = shared.test.substitute(readers.var, &self.items.var.expr());
                is_reflexive(&test) || test.same(next) || kept.iter().any(|known| known.test.same(&test))
            })
        })
    }

    /// That some reader lets the item through, if their one loop is a plain one.
    fn has_reader(&self) -> Option<Expr> {
        let (Kind::Loops, [readers]) = (&self.readers.kind, &self.readers.loops[..]) else { return None };
        let other = Binder { var: Var::fresh(), ..readers.clone() };
        let test = Expr::any(
            other.such_that(Condition::all(&self.shared).substitute(readers.var, &other.var.expr())),
        );
        let is_own = !self.items.start.plus(&self.items.end).mentions(readers.var);
        (is_own && test.free_vars().iter().all(|var| self.own.contains(var))).then_some(test)
    }
}
