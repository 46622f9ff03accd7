//! Which integers stand for floats.

use super::{Arith, Expr, Fold, Node, Op, Unary};

impl Expr {
    /// Whether it is the key of a float: one that is read, or that is chosen among such keys.
    pub fn is_float_key(&self) -> bool {
        is_float(self)
    }
}

fn is_float(figure: &Expr) -> bool {
    match figure.node() {
        Node::Unary(Unary::FloatKey, _) => true,
        Node::Arith(Arith::Min | Arith::Max, a, b)
        | Node::If(_, a, b)
        | Node::Guard(_, a, b)
        | Node::OrElse(a, b) => is_float(a) || is_float(b),
        Node::Fold(Fold { op: Op::Min | Op::Max | Op::First, values, .. }) => is_float(&values[0]),
        Node::Shared(..) => figure.unshared().is_some_and(|value| is_float_at_first(&value)),
        _ => false,
    }
}

/// The same by one way down, which is enough within a shared value and stays linear.
fn is_float_at_first(figure: &Expr) -> bool {
    match figure.node() {
        Node::Arith(Arith::Min | Arith::Max, a, _)
        | Node::If(_, a, _)
        | Node::Guard(_, a, _)
        | Node::OrElse(a, _) => is_float_at_first(a),
        _ => is_float(figure),
    }
}
