//! A test on the sum of each window or prefix: the loop itself keeps the sum up.

use crate::model::{Binder, Expr, Fold, Linear, Node, Op, Unary, Var};
use crate::plan::planner::Kind;
use crate::plan::{Code, Cost, Name, Planner, cost, streams};

pub fn fold(planner: &mut Planner<'_>, Fold { op, over, .. }: &Fold) -> Option<Code> {
    let kernel = match (op, over.start.as_int()) {
        (Op::Any, Some(0)) => "any",
        (Op::Count, Some(0)) => "count",
        _ => return None,
    };
    let sum = window_sum(&over.filter, over.var)?;
    let Node::Fold(Fold { over: window, values, .. }) = sum.node() else { return None };
    let at_first = |expr: &Expr| expr.substitute(over.var, &Expr::int(0));
    let (first, width) = (at_first(&window.start), at_first(&window.end).minus(&at_first(&window.start)));
    let grows = !window.start.mentions(over.var);
    let facts = planner.facts.within(over);
    let is_placed = facts.at_most(&Expr::int(0), &first) && (!grows || facts.at_most(&Expr::int(1), &width));
    if !is_placed || !facts.is_total(&sum) {
        return None;
    }
    let bounds = [&first, &over.end, &width].map(|bound| planner.bound(bound));
    let windows = Code::call("indexes::Windows::new", bounds.into_iter().chain([Code::Bool(grows)]));
    let loops = std::slice::from_ref(over);
    planner.charge(loops, Cost::CONSTANT, "running sum");
    // Each position is visited twice at most, whatever the width.
    let items =
        Binder { start: Expr::int(0), end: over.end.plus(&first).plus(&width).offset(-1), ..window.clone() };
    let term = match values.first() {
        Some(value) => window.filter.select(value, &Expr::int(0)),
        None => window.filter.unary(Unary::FromBool),
    };
    let sliced = streams::numbers(planner, &items, &term);
    let is_cheap = sliced.is_some() || !term.has_loop();
    let terms = sliced.or_else(|| {
        let anywhere = planner.lambda(std::slice::from_ref(&items), |planner| planner.value(&term));
        streams::unsliced(planner, anywhere)
    })?;
    let total = planner.local();
    let test = planner.scope(Kind::Loop, loops, &[], |planner| {
        planner.hoisted("value", std::slice::from_ref(&sum), |_| Code::Name(total));
        planner.value(&over.filter)
    });
    let is_plain = *op == Op::Any
        && !planner.cold
        && is_cheap
        && facts.is_total(&over.filter)
        && is_loop_free_but_for(&over.filter, &sum)
        && !streams::may_overflow(&over.filter);
    let kernel = if is_plain && !test.uses_mem() && !terms.uses_mem() { "any_in_blocks" } else { kernel };
    let test = Code::Lambda(vec![Name::Var(over.var), total], Box::new(test));
    Some(windows.method(kernel, [terms, test, Code::CX]))
}

fn is_loop_free_but_for(expr: &Expr, sum: &Expr) -> bool {
    let is_operation =
        !matches!(expr.node(), Node::Fold(_) | Node::Measure(..) | Node::Entry(..) | Node::Call(..));
    !expr.has_loop()
        || expr.same(sum)
        || is_operation && expr.children().iter().all(|child| is_loop_free_but_for(child, sum))
}

/// A sum or count in `expr`, outside any guard, whose range moves with `var` and whose terms do not.
fn window_sum(expr: &Expr, var: Var) -> Option<Expr> {
    let follows = |bound: &Expr| !Linear::difference(bound, &var.expr()).expr().mentions(var);
    match expr.node() {
        Node::Fold(Fold { op: Op::Sum | Op::Count, over, values }) => {
            let moves = follows(&over.end) && (follows(&over.start) || !over.start.mentions(var));
            let is_own = !values.iter().chain([&over.filter]).any(|part| part.mentions(var));
            (moves && is_own && cost::degree([over]) > 0).then(|| expr.clone())
        }
        Node::Compare(..)
        | Node::Holds(..)
        | Node::Arith(..)
        | Node::Unary(..)
        | Node::Not(_)
        | Node::And(_)
        | Node::Or(_) => expr.children().iter().find_map(|child| window_sum(child, var)),
        _ => None,
    }
}
