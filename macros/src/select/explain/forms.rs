//! What the form of a place, a position or a condition shows.

use crate::model::{Argument, Call, Callee, Expr, Node, Place, Question, Way};

/// The collection, whichever way the runtime takes to its items.
pub fn plain(place: &Place) -> &Place {
    match place {
        Place::Through(parent, Way::Members(_) | Way::Indices | Way::Given | Way::Behind | Way::Measured) => {
            plain(parent)
        }
        _ => place,
    }
}

/// Whether it reads no data, and cannot fail.
pub fn is_of_positions(expr: &Expr) -> bool {
    match expr.node() {
        Node::Var(_) | Node::Int(_) => true,
        Node::Len(place) => matches!(place, Place::Param(_)),
        Node::Arith(..) => expr.is_simple() && expr.children().iter().all(is_of_positions),
        _ => false,
    }
}

/// Whether it is made of positions, which have no names. Its value then stands for it.
pub fn is_position(expr: &Expr) -> bool {
    !expr.free_vars().is_empty() && is_of_positions(expr)
}

/// Whether it asks only if there is a value.
pub fn is_lookup(test: &Expr) -> bool {
    let is_search = |side: &Expr| matches!(side.node(), Node::OrElse(..) | Node::Len(_));
    match test.node() {
        Node::Call(
            Call { callee: Callee::Seek(Question::Has | Question::Gets | Question::ContainsKey), .. },
            _,
        ) => true,
        Node::Compare(_, a, b) => is_search(a) || is_search(b),
        Node::And(parts) => parts.last().is_some_and(is_lookup),
        _ => matches!(test.as_presence(), Some((_, true))),
    }
}

pub fn lent(argument: &Argument) -> &Argument {
    if let Argument::Lent(inner) = argument { lent(inner) } else { argument }
}

/// `contains` on a value of unknown type is a search if that is a collection, and else a call. This gives the call,
/// or its negation.
pub fn as_contains(condition: &Expr) -> Option<Expr> {
    let is_call = |part: &&Expr| {
        matches!(part.node(), Node::Call(Call { callee: Callee::Seek(Question::ContainsUnplanned), .. }, _))
    };
    match condition.node() {
        Node::Or(parts) if parts.len() == 2 => parts[1].conjuncts().last().filter(is_call).cloned(),
        Node::And(parts) if parts.len() == 2 => {
            as_contains(&Expr::or([parts[0].not(), parts[1].not()])).map(|call| call.not())
        }
        _ => None,
    }
}
