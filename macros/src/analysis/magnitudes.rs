//! Numbers that `scratch_len` works out from the arguments. It runs before any restriction, so these expressions
//! read nothing but whole collections, and call nothing.

use std::rc::Rc;

use super::facts::Facts;
use crate::model::{Arith, Binder, Expr, Fold, Node, Op, Place, Type, Unary};

/// For each collection that `clauses` measure, its number of items, over all the items that hold one.
pub fn totals<'a>(clauses: impl Iterator<Item = &'a Expr>) -> Vec<Expr> {
    let mut totals: Vec<Expr> = Vec::new();
    for clause in clauses {
        clause.for_each_unshared(&mut |part| {
            if let Node::Len(
                place @ (Place::Item(..) | Place::Field(..) | Place::Constant(_) | Place::Through(..)),
            ) = part.node()
            {
                let (loops, any) = place.everywhere();
                let total = summed(loops, any.where_present(any.len()));
                if !totals.iter().any(|known| known.same(&total)) {
                    totals.push(total);
                }
            }
        });
    }
    totals
}

fn summed(loops: Vec<Binder>, term: Expr) -> Expr {
    loops.into_iter().rev().fold(term, |inner, over| Expr::sum(over, inner))
}

/// If `size` is arithmetic on the attributes of one item: its sum over all such items, and a place in that one.
pub fn total(size: &Expr) -> Option<(Expr, Place)> {
    let mut item: Option<Place> = None;
    size.for_each(&mut |part| {
        let inside = part.places().into_iter().find(|place| !place.steps().is_empty());
        item = item.take().or(inside.cloned());
    });
    let item = item.filter(|item| !item.is_looked_up())?;
    let (loops, _) = item.everywhere();
    let term = at_every(size, &item, &loops)?;
    Some((summed(loops, term.at_least_zero()), item))
}

/// `size`, where the positions of `loops` take the place of those on the way to `item`.
fn at_every(size: &Expr, item: &Place, loops: &[Binder]) -> Option<Expr> {
    fn moved(place: &Place, loops: &[Binder]) -> Place {
        match place {
            Place::Item(parent, _) => moved(parent, loops).item(loops[parent.steps().len()].var.expr()),
            Place::Field(parent, name) => Place::Field(Rc::new(moved(parent, loops)), name.clone()),
            Place::Through(parent, way) => moved(parent, loops).through(way.clone()),
            _ => place.clone(),
        }
    }
    let there = |place: &Place| item.steps().starts_with(&place.steps()).then(|| moved(place, loops));
    Some(match size.node() {
        Node::Int(_) => size.clone(),
        Node::Read(place, Type::Int) => there(place).map(|any| any.where_present(any.read(Type::Int)))?,
        Node::Len(place) => there(place).map(|any| any.where_present(any.len()))?,
        Node::Unary(op @ (Unary::Size | Unary::Abs), a) => at_every(a, item, loops)?.unary(op.clone()),
        Node::Arith(op, a, b) => at_every(a, item, loops)?.arith(*op, &at_every(b, item, loops)?),
        _ => return None,
    })
}

/// A number that `size` exceeds at no position.
pub fn greatest(size: &Expr, facts: &Facts) -> Option<Expr> {
    extreme(size, Op::Max, facts)
}

/// A bound on `number` from above, for `Op::Max`, or from below.
fn extreme(number: &Expr, end: Op, facts: &Facts) -> Option<Expr> {
    let (is_upper, zero) = (end == Op::Max, Expr::int(0));
    let (opposite, outer) = if is_upper { (Op::Min, Arith::Max) } else { (Op::Max, Arith::Min) };
    let (bound, other_bound) =
        (|part: &Expr| extreme(part, end, facts), |part: &Expr| extreme(part, opposite, facts));
    let signed = |size: Expr| if is_upper { size } else { zero.minus(&size) };
    let size_of =
        |part: &Expr| Some(bound(part)?.unary(Unary::Abs).greatest(&other_bound(part)?.unary(Unary::Abs)));
    let over_items = |place: &Place, read: fn(&Place) -> Expr| {
        let (loops, any) = place.everywhere();
        loops
            .into_iter()
            .rev()
            .fold(any.where_present(read(&any)), |inner, over| Expr::pick(end, over, inner, zero.clone()))
    };
    Some(match number.node() {
        Node::Int(_) => number.clone(),
        Node::Undefined(..) => zero.clone(),
        Node::Read(place, Type::Int) => over_items(place, |any| any.read(Type::Int)),
        Node::Len(place) => over_items(place, Place::len),
        Node::Var(var) if is_upper => bound(&facts.range(*var)?.1)?,
        Node::Var(var) => facts.range(*var).and(Some(zero.clone()))?,
        Node::Unary(Unary::Size, a) => bound(a)?.at_least_zero(),
        Node::Unary(Unary::Narrow(_), a) => bound(a)?,
        Node::Unary(Unary::FromBool | Unary::Sign, _) => signed(Expr::int(1)),
        Node::Arith(op @ (Arith::Add | Arith::Min | Arith::Max), a, b) => bound(a)?.arith(*op, &bound(b)?),
        Node::Arith(Arith::Sub, a, b) => bound(a)?.minus(&other_bound(b)?),
        Node::Arith(Arith::Mul, a, b) => signed(size_of(a)?.times(&size_of(b)?)),
        Node::Arith(op @ (Arith::Div | Arith::DivEuclid), a, b) if b.as_int().is_some_and(|by| by > 0) => {
            bound(a)?.arith(*op, b)
        }
        Node::Unary(Unary::Abs, a)
        | Node::Arith(Arith::Div | Arith::DivEuclid, a, _)
        | Node::Arith(Arith::Rem | Arith::RemEuclid, _, a) => signed(size_of(a)?),
        Node::If(_, a, b) | Node::Guard(_, a, b) | Node::OrElse(a, b) => bound(a)?.arith(outer, &bound(b)?),
        Node::Fold(Fold { op: Op::Min | Op::Max | Op::First, over, values }) => {
            extreme(&values[0], end, &facts.within(over))?
        }
        Node::Fold(Fold { op: Op::Count | Op::CountDistinct, over, .. }) if is_upper => {
            bound(&over.end)?.at_least_zero()
        }
        Node::Fold(Fold { op: Op::Sum, over, values }) => {
            let term = extreme(&values[0], end, &facts.within(over))?.arith(outer, &zero);
            term.times(&greatest(&over.end, facts)?.at_least_zero())
        }
        _ if !is_upper && number.is_natural() => zero.clone(),
        _ => return None,
    })
}
