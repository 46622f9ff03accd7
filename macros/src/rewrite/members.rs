//! A sum over rows of an aggregate of their members, as one fold over the members of all rows.

use std::rc::Rc;

use crate::analysis::shapes::separate;
use crate::analysis::{degree, written_span};
use crate::model::{Binder, Expr, Fold, Gather, Mapped, Node, Op, Query, Relation, Table, Unary, Var};

/// `fold` must be defined everywhere. The list of the members does not depend on `varying`.
pub fn over_all_members(fold: &Fold, varying: &[Var]) -> Option<Fold> {
    let fold = &at_first_member(fold, varying).unwrap_or_else(|| fold.clone());
    let (mut loops, mut last) = (vec![fold.over.clone()], fold);
    while let (Op::Sum, [term]) = (last.op, last.values.as_slice()) {
        match term.node() {
            Node::Fold(inner @ Fold { op: Op::Sum | Op::Count, .. }) => last = inner,
            Node::Unary(Unary::FromBool, test) if loops.len() == 1 && test.has_loop() => {
                return Some(Fold {
                    op: Op::Count,
                    over: fold.over.such_that(test.clone()),
                    values: Vec::new(),
                });
            }
            _ => break,
        }
        loops.push(last.over.clone());
    }
    // A filter that does not vary may be what keeps a row in range, so it stays where it is.
    let (listed, asked): (Vec<Binder>, Vec<Expr>) =
        loops.iter().map(|over| parted(over, varying)).gather_both();
    let is_linear = degree(&listed) <= 1 && listed.iter().any(|over| written_span(over).is_none());
    let list = Rc::new(Table::List { loops: listed, keys: Vec::new() });
    if loops.len() < 2 || !is_linear || list.key().mentions_any(varying) {
        return None;
    }
    let all = Binder::up_to(&list.key());
    let position = |nth| Expr::entry(&list, Query::Position(nth), vec![all.var.expr()]);
    let positions: Vec<(Var, Expr)> =
        loops.iter().enumerate().map(|(nth, over)| (over.var, position(nth))).gather();
    let flat = |expr: &Expr| expr.substitute_all(&positions);
    Some(Fold {
        op: last.op,
        over: all.such_that(Expr::and(asked.iter().map(flat))),
        values: last.values.mapped(flat),
    })
}

/// A loop with the conditions that do not depend on `varying`, and the others.
fn parted(over: &Binder, varying: &[Var]) -> (Binder, Expr) {
    let (asked, own): (Vec<Expr>, Vec<Expr>) =
        over.filter.conjuncts().into_iter().gather_apart(|part| part.mentions_any(varying));
    (over.unfiltered().such_that(Expr::and(own)), Expr::and(asked))
}

/// A sum over the rows that contain a value, as one over the members that are the first in their row to have it.
fn at_first_member(Fold { op, over, values }: &Fold, varying: &[Var]) -> Option<Fold> {
    let conditions = over.filter.conjuncts();
    let (test, others) = conditions.split_last()?;
    let members = &test.as_fold().filter(|search| search.op == Op::Any)?.over;
    let (key, Relation::Eq, _) = separate(&members.filter, members.var, varying)? else { return None };
    let earlier = Binder { var: Var::fresh(), end: members.var.expr(), ..members.unfiltered() };
    let is_repeat = key.substitute(members.var, &earlier.var.expr()).compare(Relation::Eq, &key);
    let firsts = members.such_that(Expr::any(earlier.such_that(is_repeat)).not());
    let rows = Binder { filter: Expr::and(others.to_vec()), ..over.clone() };
    Some(Fold { op: *op, over: rows, values: vec![Expr::sum(firsts, values[0].clone())] })
}
