//! Windows within windows. The inner ones count their positions from the start of the outer one, and so seem to be
//! new each time. Counted from the start of the collection, they are the same for all outer windows.

use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Relation, Var};

/// An expression equal to `fold`, in which `fold` itself or one of its inner loops runs over positions of the
/// collection. `outer` are the positions in scope. `suits` says which folds are long, and defined at every item.
pub fn in_own_positions(fold: &Fold, outer: &[Var], suits: &dyn Fn(&Fold) -> bool) -> Option<Expr> {
    if let Some(moved) = outer.iter().find_map(|&start| moved(fold, start)).filter(|_| suits(fold)) {
        return Some(Node::Fold(moved).into());
    }
    let inner = fold.values.iter().chain([&fold.over.filter]).flat_map(unconditional_folds);
    let (inner, moved) = inner.into_iter().find_map(|inner| {
        let plain = unguarded(&inner).map_or(inner.clone(), |(_, plain, _)| plain);
        moved(&plain, fold.over.var).filter(|_| suits(&plain)).map(|moved| (inner, moved))
    })?;
    let [whole, old] = [fold, &inner].mapped(|fold| Expr::from(Node::Fold(fold.clone())));
    // The proofs of a plan do not see through the guards of the widths, so those are tested first.
    let cases = match (unguarded(fold), unguarded(&inner)) {
        (Some((test, plain, undefined)), _) => Some((test, Node::Fold(plain).into(), undefined)),
        (_, Some((test, plain, undefined))) => {
            Some((test, whole.replace(&old, &Node::Fold(plain).into()), whole.replace(&old, &undefined)))
        }
        _ => None,
    };
    match cases {
        Some((test, then, otherwise)) => (!is_partial(fold)).then(|| test.guard(&then, &otherwise)),
        None => Some(whole.replace(&old, &counted(moved))),
    }
}

/// A count slides along with the outer window, where a search would start afresh.
fn counted(fold: Fold) -> Expr {
    match fold.op {
        Op::Any => Expr::count(fold.over).compare(Relation::Gt, &Expr::int(0)),
        Op::All => {
            Expr::count(fold.over.such_that(fold.values[0].not())).compare(Relation::Eq, &Expr::int(0))
        }
        _ => Node::Fold(fold).into(),
    }
}

/// Whether it can stand only in an `OrElse`.
fn is_partial(fold: &Fold) -> bool {
    matches!(fold.op, Op::Min | Op::Max | Op::First)
}

/// The outermost folds in `expr` that stand in no guard.
fn unconditional_folds(expr: &Expr) -> Vec<Fold> {
    match expr.node() {
        Node::Fold(fold) => vec![fold.clone()],
        Node::OrElse(fold, _) => unconditional_folds(fold),
        Node::Compare(..) | Node::Arith(..) | Node::Unary(..) | Node::Not(_) | Node::And(_) | Node::Or(_) => {
            expr.children().iter().flat_map(unconditional_folds).gather()
        }
        _ => Vec::new(),
    }
}

/// For windows whose given width may be 0: the test of that width, the fold if it passes, and the fold if it fails.
fn unguarded(fold: &Fold) -> Option<(Expr, Fold, Expr)> {
    let Node::Guard(test, end, otherwise) = fold.over.end.node() else { return None };
    let Node::Undefined(fault, _) = otherwise.node() else { return None };
    let up_to = |end: &Expr| Fold { over: Binder { end: end.clone(), ..fold.over.clone() }, ..fold.clone() };
    let failed = Expr::from(Node::Fold(up_to(otherwise)));
    let failed = if is_partial(fold) { failed } else { Node::Undefined(*fault, failed.ty()).into() };
    (test.free_vars().is_empty() && test.is_simple()).then(|| (test.clone(), up_to(end), failed))
}

/// The fold over `start + position`, if it reads the two only as that sum.
pub fn moved(Fold { op, over, values }: &Fold, start: Var) -> Option<Fold> {
    let parts: Vec<Expr> = [&over.filter].into_iter().chain(values).cloned().gather();
    if over.start.as_int() != Some(0)
        || over.end.mentions(start)
        || !parts.iter().any(|part| part.mentions(start))
    {
        return None;
    }
    let parts: Vec<Expr> = parts.iter().map(|part| without_start(part, over.var, start)).try_gather()?;
    let (filter, values) = parts.split_first()?;
    let over = Binder {
        start: start.expr(),
        end: start.expr().plus(&over.end),
        filter: filter.clone(),
        ..over.clone()
    };
    Some(Fold { op: *op, over, values: values.to_vec() })
}

/// `expr` with `position` for `start + position`, if it has neither otherwise.
fn without_start(expr: &Expr, position: Var, start: Var) -> Option<Expr> {
    if !expr.mentions_any(&[position, start]) {
        return Some(expr.clone());
    }
    let mut is_moved = true;
    let mut part = |part: &Expr| {
        let moved = without_start(part, position, start);
        is_moved &= moved.is_some();
        moved.unwrap_or_else(|| part.clone())
    };
    let moved = match expr.node() {
        Node::Var(_) | Node::Shared(..) => return None,
        Node::Arith(Arith::Add | Arith::Sub, ..) if Linear::of(expr).factor(&start.expr()) != 0 => {
            let sum = Linear::of(expr);
            let factor = sum.factor(&start.expr());
            let (_, others) = sum.partition(|term| [position, start].iter().any(|var| *term == var.expr()));
            let others = part(&others.expr());
            (sum.factor(&position.expr()) == factor && expr.is_simple())
                .then(|| Expr::int(factor).times(&position.expr()).plus(&others))?
        }
        _ => expr.rewrite(&mut part),
    };
    is_moved.then_some(moved)
}
