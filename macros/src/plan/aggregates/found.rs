//! A number that is read from the item which `find` looks up by a distinct key.

use super::filter::Filter;
use crate::model::{Expr, Fold, Node, Op, Relation, Type};
use crate::plan::{Code, Planner};

/// The description finds a position, tests it, and reads there. The look-up can read as it finds.
pub fn read_at_key(planner: &mut Planner<'_>, test: &Expr, [then, otherwise]: [&Expr; 2]) -> Option<Code> {
    let (Relation::Lt, position, end) = test.as_comparison()? else { return None };
    let Node::OrElse(search, default) = position.node() else { return None };
    let Node::Fold(fold @ Fold { op: Op::First, over, values }) = search.node() else { return None };
    let is_find =
        then.ty() == Type::Int && values[0] == over.var.expr() && default == end && *end == over.end;
    if !is_find || !Filter::of(fold, search.free_vars(), &planner.facts)?.is_unique(&planner.facts) {
        return None;
    }
    let read = then.replace(position, &values[0]);
    Some(planner.value(&Expr::pick(Op::First, over.clone(), read, otherwise.clone())))
}
