//! Values that are used many times. Written out at each use, a chain of them would grow exponentially.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::{Expr, Gather, Mapped, Node, PushAll, Type, Var};

/// A value is shared once it has so many terms. The rules must see into loops, which therefore stay longer.
const MOST_TERMS: usize = 100;
const MOST_TERMS_WITH_LOOPS: usize = 1500;

/// It must also consist mostly of repetitions: so many terms for each different one.
const REPETITIONS: usize = 3;

/// An expression of some parameters. Equal ones are one definition, so its number identifies it.
#[derive(Debug)]
pub struct Definition {
    number: usize,
    body: Expr,
}

thread_local!(static DEFINITIONS: RefCell<Vec<Rc<Definition>>> = const { RefCell::new(Vec::new()) });

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Definition {}

impl Hash for Definition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.number.hash(state);
    }
}

impl Definition {
    pub(super) fn forget_all() {
        DEFINITIONS.take();
    }

    pub(super) fn body(&self) -> &Expr {
        &self.body
    }

    pub fn ty(&self) -> Type {
        self.body.ty()
    }

    fn of(body: Expr) -> Rc<Self> {
        DEFINITIONS.with_borrow_mut(|known| {
            known.iter().find(|definition| definition.body.same(&body)).cloned().unwrap_or_else(|| {
                known.push(Rc::new(Self { number: known.len(), body }));
                known[known.len() - 1].clone()
            })
        })
    }
}

fn parameter(nth: usize) -> Var {
    Var(u32::MAX / 2 + nth as u32)
}

impl Expr {
    /// An equal expression that may be used many times, and stays small.
    pub fn reusable(&self) -> Self {
        if self.size() <= MOST_TERMS || self.ty() == Type::Relation {
            return self.clone();
        }
        let mut different = HashMap::new();
        number_parts(self, &mut different);
        let has_loop =
            different.keys().any(|node| matches!(node, Node::Fold(_) | Node::Measure(..) | Node::Entry(..)));
        let is_bloated =
            self.size() > REPETITIONS * different.len() && (!has_loop || self.size() > MOST_TERMS_WITH_LOOPS);
        if is_bloated { self.without_tallies().shared() } else { self.clone() }
    }

    /// The same as one [`Node::Shared`].
    pub fn shared(&self) -> Self {
        let free = self.free_vars();
        let renamed: Vec<(Var, Self)> =
            free.iter().enumerate().map(|(nth, &var)| (var, parameter(nth).expr())).gather();
        Node::Shared(Definition::of(self.substitute_all(&renamed)), free.mapped(|var| var.expr())).into()
    }

    /// What a [`Node::Shared`] stands for. Whoever walks into it must remember where they have been.
    pub fn unshared(&self) -> Option<Self> {
        let Node::Shared(definition, arguments) = self.node() else { return None };
        let values: Vec<(Var, Self)> =
            arguments.iter().enumerate().map(|(nth, value)| (parameter(nth), value.clone())).gather();
        Some(definition.body.substitute_all(&values))
    }

    /// Like [`for_each`](Self::for_each), and once into each shared value.
    pub fn for_each_unshared(&self, visit: &mut dyn FnMut(&Self)) {
        let (mut pending, mut seen) = (vec![self.clone()], Vec::new());
        while let Some(next) = pending.pop() {
            next.for_each(&mut |part| {
                visit(part);
                if matches!(part.node(), Node::Shared(..)) && !seen.contains(part) {
                    seen.push(part.clone());
                    pending.push_all(part.unshared());
                }
            });
        }
    }

    /// The expression as it is written: each count of arcs is a plain count.
    pub fn without_tallies(&self) -> Self {
        match self.node() {
            _ if !self.has_loop() && self.depth() == 1 => self.clone(),
            Node::Tally(count, ..) => count.without_tallies(),
            _ => self.rewrite(&mut Self::without_tallies),
        }
    }
}

/// Gives each different part of `expr` a number.
fn number_parts(expr: &Expr, numbers: &mut HashMap<Node, usize>) -> Expr {
    let node = expr.node().rewrite(&mut |child: &Expr| number_parts(child, numbers));
    let next = numbers.len();
    Expr::int(*numbers.entry(node).or_insert(next) as i128)
}
