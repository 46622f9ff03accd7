//! The user's code may count on the conditions before it. So it runs only for the items that some reader reaches, and
//! for the readers that reach some item.

use super::parts::{Condition, Kind, Scope};
use crate::model::{Binder, Expr, Node, Var};
use crate::rewrite::is_reflexive;

/// The conditions so far in a fold over `items`, whose positions are `own`.
pub struct Guards<'a> {
    readers: &'a Scope,
    items: &'a Binder,
    own: &'a [Var],
    /// What the fold reads of the reader, and an item does not know.
    foreign: &'a [Var],
    /// Those that an item cannot test alone, and those that a reader cannot.
    shared: [Vec<Condition>; 2],
    /// How many of them that side is already known to meet with some partner.
    met: [usize; 2],
}

const ITEMS: usize = 0;
const READERS: usize = 1;

impl<'a> Guards<'a> {
    pub fn new(readers: &'a Scope, items: &'a Binder, own: &'a [Var], foreign: &'a [Var]) -> Self {
        Self { readers, items, own, foreign, shared: Default::default(), met: [0; 2] }
    }

    pub fn pass(&mut self, condition: &Condition, is_of_item: bool) {
        self.shared[ITEMS].extend((!is_of_item).then(|| condition.clone()));
        self.shared[READERS].extend(condition.test.mentions_any(self.own).then(|| condition.clone()));
    }

    /// Whether each side may compute its part of `next` where it meets its own conditions, to which this may add.
    pub fn admit(
        &mut self,
        next: &Expr,
        of_items: &mut Vec<Condition>,
        of_readers: &mut Vec<Condition>,
        may_add: bool,
    ) -> bool {
        let mut calls = [false; 2];
        next.for_each_unshared(&mut |part| {
            if matches!(part.node(), Node::Call(call, _) if call.callee.is_of_the_user()) {
                let (of_item, of_reader) = (part.mentions_any(self.own), part.mentions_any(self.foreign));
                calls[ITEMS] |= of_item && !of_reader;
                calls[READERS] |= of_reader && !of_item;
            }
        });
        for (side, known) in [(ITEMS, of_items), (READERS, of_readers)] {
            if calls[side]
                && self.met[side] < self.shared[side].len()
                && !self.is_its_own_partner(side, next, known)
            {
                let Some(test) = self.has_partner(side).filter(|_| may_add) else { return false };
                known.push(Condition { test, is_guard: true });
                self.met[side] = self.shared[side].len();
            }
        }
        true
    }

    fn is_its_own_partner(&self, side: usize, next: &Expr, known: &[Condition]) -> bool {
        let is_alike = |over: &&Binder| over.start.same(&self.items.start) && over.end.same(&self.items.end);
        self.readers.loops.iter().filter(is_alike).any(|readers| {
            let [partner, own] = if side == ITEMS { [readers, self.items] } else { [self.items, readers] };
            self.shared[side].iter().all(|shared| {
                let test = shared.test.substitute(partner.var, &own.var.expr());
                let mut known = known.iter().chain(&self.readers.conditions);
                is_reflexive(&test) || test.same(next) || known.any(|known| known.test.same(&test))
            })
        })
    }

    /// That the other side has one with which the conditions hold, if that side is one plain loop.
    fn has_partner(&self, side: usize) -> Option<Expr> {
        let partners = match (&self.readers.kind, &self.readers.loops[..]) {
            _ if side == READERS => Some(self.items).filter(|items| self.own == [items.var])?,
            (Kind::Loops, [only]) if !self.items.start.plus(&self.items.end).mentions(only.var) => only,
            _ => return None,
        };
        let other = Binder { var: Var::fresh(), ..partners.unfiltered() };
        let test = Condition::all(&self.shared[side]).substitute(partners.var, &other.var.expr());
        let test = Expr::any(other.such_that(test));
        (side == READERS || test.free_vars().iter().all(|var| self.own.contains(var))).then_some(test)
    }
}
