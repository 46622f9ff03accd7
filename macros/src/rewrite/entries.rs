//! A loop holds the entries of a map before it starts, so it must be known by then that the map is there.

use crate::model::{Binder, Expr, Fold, Node, Op};

/// A fold through entries that may be missing, with the guard of its end around it instead.
pub fn guard_outside(expr: &Expr) -> Option<Expr> {
    let (fold, default) = match expr.node() {
        Node::OrElse(fold, default) => (fold.as_fold()?, Some(default)),
        Node::Fold(fold) if !matches!(fold.op, Op::Min | Op::Max | Op::First) => (fold, None),
        _ => return None,
    };
    let Node::Guard(test, then, otherwise) = fold.over.entries().and(Some(fold.over.end.node()))? else {
        return None;
    };
    let [then, otherwise] = [then, otherwise].map(|end| {
        if let Node::Undefined(fault, _) = end.node() {
            return Node::Undefined(*fault, expr.ty()).into();
        }
        let fold =
            Node::Fold(Fold { over: Binder { end: end.clone(), ..fold.over.clone() }, ..fold.clone() });
        let whole: Expr =
            default.map_or(fold.clone(), |default| Node::OrElse(fold.into(), default.clone())).into();
        guard_outside(&whole).unwrap_or(whole)
    });
    Some(test.guard(&then, &otherwise))
}
