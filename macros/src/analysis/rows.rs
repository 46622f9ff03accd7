//! Rows that may be missing.

use super::facts::Facts;
use crate::model::{Binder, Expr, Node, Place};

impl Binder {
    /// Whether `collection` may be reached before the loop. A row such as `xs.at(k).row` may be missing when the
    /// loop over it is empty.
    pub fn shows_to_exist(&self, collection: &Place, facts: &Facts) -> bool {
        fn measures(end: &Expr, collection: &Place) -> bool {
            match end.node() {
                Node::Len(measured) => measured == collection,
                Node::Arith(_, a, b) => measures(a, collection) || measures(b, collection),
                _ => false,
            }
        }
        let is_in_range = |&(parent, position): &(&Place, &Expr)| {
            // A position from a table is in range only if the table has that row.
            matches!(position.node(), Node::Var(_)) && facts.at_most(&position.offset(1), &parent.len())
        };
        measures(&self.end, collection)
            || !collection.is_in_payload() && collection.steps().iter().all(is_in_range)
    }

    /// The length of the collection that it runs over part of, if that may be read before the loop.
    pub fn collection_len(&self, facts: &Facts) -> Option<Expr> {
        self.of.as_ref().filter(|of| self.shows_to_exist(of, facts)).map(Place::len)
    }
}

/// The guard in an end of a loop over a row that may be missing: the guard, its test, and the end if it passes.
pub fn guard_of_row(end: &Expr) -> Option<(&Expr, &Expr, &Expr)> {
    match end.node() {
        Node::Arith(_, a, b) => guard_of_row(a).or_else(|| guard_of_row(b)),
        Node::Guard(test, then, otherwise) if matches!(otherwise.node(), Node::Undefined(..)) => {
            Some((end, test, then))
        }
        _ => None,
    }
}
