//! Finds the entries of a map or a set that an operator goes through.

use crate::model::{Expr, Node, Place, Var};
use crate::plan::{Kernel, Role, Scalar, Term};

pub struct Cursor {
    /// That of a loop through them.
    pub position: Option<Var>,
    /// Their length, in the role of the collection.
    pub entries: Scalar,
    /// The test that they exist, if they may not.
    pub are_there: Option<Scalar>,
}

impl Cursor {
    pub fn of(kernel: Kernel, operands: &[Term]) -> Option<Self> {
        if matches!(kernel, Kernel::Ranks | Kernel::OrderedRanks) {
            return operands.iter().find_map(Self::of_keys);
        }
        let cursor = operands.iter().find_map(Self::of_end)?;
        let position = operands.iter().find_map(|operand| match operand {
            Term::Function(function) => function.parameters.first().map(|(position, _)| *position),
            _ => None,
        });
        position.map(|_| Self { position, ..cursor })
    }

    fn of_end(operand: &Term) -> Option<Self> {
        let Term::Scalar(end) = operand else { return None };
        let (mut len, mut tests) = (&end.expr, Vec::new());
        while let Node::Guard(test, then, _) = len.node() {
            tests.push(test.clone());
            len = then;
        }
        let part = |role, expr| Scalar { role, expr, holes: end.holes.clone() };
        matches!(len.node(), Node::Len(place) if place.is_entries()).then(|| Self {
            position: None,
            entries: part(Role::Collection, len.clone()),
            are_there: (!tests.is_empty()).then(|| part(Role::Value, Expr::and(tests))),
        })
    }

    /// A table of keys reads those of a map last, and in turn.
    fn of_keys(operand: &Term) -> Option<Self> {
        let found = std::cell::Cell::new(None);
        let is_at_hand =
            |place: &Place| place.is_entries() && place.steps().is_empty() && !place.is_in_payload();
        operand.has(&|part| {
            if let Term::Scalar(Scalar { expr, .. }) = part {
                expr.for_each(&mut |part| match part.node() {
                    Node::Len(place) if is_at_hand(place) => found.set(Some(part.clone())),
                    _ => {}
                });
            }
            false
        });
        let entries = Scalar { role: Role::Collection, expr: found.take()?, holes: Vec::new() };
        Some(Self { position: None, entries, are_there: None })
    }
}
