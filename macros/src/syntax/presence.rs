//! Finds each `unwrap()` that a test before it keeps from failing, so that a plan may treat it as defined.

use crate::model::{Binder, Expr, Fault, Fold, Mapped, Node, PushAll, Query, Table};

/// An equal condition, in which those no longer raise a fault.
pub fn with_safe_unwraps(condition: &Expr) -> Expr {
    let mut has_unwrap = false;
    condition.for_each(&mut |part| has_unwrap |= matches!(part.node(), Node::Undefined(Fault::Absent, _)));
    if has_unwrap { given(&[], condition) } else { condition.clone() }
}

fn given(known: &[Expr], expr: &Expr) -> Expr {
    let under = |test: &Expr, inner: &Expr| given(&[known, &test.conjuncts()].concat(), inner);
    match expr.node() {
        _ if expr.is_simple() => expr.clone(),
        Node::Guard(test, then, otherwise) => {
            let (test, then) = (given(known, test), under(test, then));
            match (otherwise.node(), proof(known, &test)) {
                (Node::Undefined(Fault::Absent, ty), Some(proof)) => {
                    proof.guard(&then, &Node::Undefined(Fault::Unreached, *ty).into())
                }
                _ => test.guard(&then, &under(&test.not(), otherwise)),
            }
        }
        Node::If(test, then, otherwise) => {
            given(known, test).select(&under(test, then), &under(&test.not(), otherwise))
        }
        Node::And(parts) => {
            Expr::and((0..parts.len()).map(|nth| under(&Expr::and(parts[..nth].to_vec()), &parts[nth])))
        }
        Node::Or(parts) => {
            Expr::or((0..parts.len()).map(|nth| under(&Expr::or(parts[..nth].to_vec()).not(), &parts[nth])))
        }
        Node::Fold(Fold { op, over, values }) => {
            let [start, end, filter] =
                [&over.start, &over.end, &over.filter].mapped(|part| given(known, part));
            let values = values.mapped(|value| under(&over.filter, value));
            Expr::fold(*op, Binder { start, end, filter, ..over.clone() }, values)
        }
        _ => expr.rewrite(&mut |child: &Expr| given(known, child)),
    }
}

/// A known condition that says what `test` says. The items of a list meet its filter.
fn proof(known: &[Expr], test: &Expr) -> Option<Expr> {
    let mut known = known.to_vec();
    test.for_each(&mut |part| {
        if let Node::Entry(table, Query::Position(0), _) = part.node()
            && let Table::List { loops, .. } = &**table
            && let [over] = loops.as_slice()
        {
            known.push_all(over.filter.substitute(over.var, part).conjuncts());
        }
    });
    if test.conjuncts().iter().all(|part| known.iter().any(|fact| fact.same(part))) {
        return Some(test.clone());
    }
    let (place, _) = test.as_presence().filter(|(_, holds)| *holds)?;
    known.into_iter().find(|fact| {
        fact.as_presence().is_some_and(|(tested, holds)| holds && tested.len().same(&place.len()))
    })
}
