//! Sums that slide: along the windows or prefixes of a collection, and along the paths of a graph.

use super::sets::paths;
use crate::analysis::shapes::may_overflow;
use crate::model::{Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Query, Table, Unary, Var};
use crate::plan::{Calling, Function, Kernel, Sort, Term};
use crate::rewrite::in_own_positions;
use crate::select::answer::Answer;
use crate::select::context::Context;

/// A window of up to so many written items is added up faster afresh.
const SHORT: i128 = 8;

/// What one item adds to a count or a sum.
fn term_of(Fold { over, values, .. }: &Fold) -> Expr {
    values
        .first()
        .map_or_else(|| over.filter.unary(Unary::FromBool), |value| over.filter.select(value, &Expr::int(0)))
}

/// A test on the sum of each window or prefix: the loop itself keeps the sum up.
pub fn running_sum(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Fold { op: op @ (Op::Any | Op::Count), over, .. } = expr.as_fold()? else { return None };
    let sum = window_sum(&over.filter, over.var, context).filter(|_| over.start.as_int() == Some(0))?;
    let summed @ Fold { over: window, .. } = sum.as_fold()?;
    let at_first = |expr: &Expr| expr.substitute(over.var, &Expr::int(0));
    let (first, width) = (at_first(&window.start), at_first(&window.end).minus(&at_first(&window.start)));
    let (grows, facts) = (!window.start.mentions(over.var), context.facts.within(over));
    let is_placed = facts.at_most(&Expr::int(0), &first) && (!grows || facts.at_most(&Expr::int(1), &width));
    if !is_placed || !facts.is_total(&sum) {
        return None;
    }
    // A number that is known to fit needs no clamping, which short input would notice.
    let size = |number: &Expr| {
        let fits =
            |len: Expr| context.facts.at_most(&Expr::int(0), number) && context.facts.at_most(number, &len);
        let is_plain = !number.has_loop() && number.is_simple() && number.free_vars().is_empty();
        if is_plain && window.collection_len(context.facts).is_some_and(fits) {
            Term::position(number)
        } else {
            Term::bound(number)
        }
    };
    let windows =
        Kernel::Windows.of([&first, &over.end, &width].mapped(size).into_iter().chain([Term::flag(grows)]));
    // Each position is visited twice at most, whatever the width.
    let items =
        Binder { start: Expr::int(0), end: over.end.plus(&first).plus(&width).offset(-1), ..window.clone() };
    let (term, total) = (term_of(summed), Var::fresh());
    let test = over.filter.replace(&sum, &total.expr());
    let is_cheap = !term.has_loop() || context.streams(&items, std::slice::from_ref(&term)).is_some();
    let kernel = match op {
        Op::Count => Kernel::CountWindows,
        _ if is_cheap && !test.has_loop() && facts.is_total(&test) && !may_overflow(&over.filter) => {
            Kernel::FindWindowInBlocks
        }
        _ => Kernel::FindWindow,
    };
    let test = Function::over(std::slice::from_ref(over), Calling::Plain, Term::value(&test));
    let test = Function { parameters: vec![(over.var, Sort::Position), (total, Sort::Number)], ..test };
    let slid = kernel.over(over, [windows, Term::in_blocks(&items, Term::value(&term)), test.into()]);
    Some(if *op == Op::Any { Answer::found_by(slid) } else { slid.into() })
}

/// Windows within windows, restated so that a running sum or an index serves the inner ones.
pub fn within_windows(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let outer: Vec<Var> = context.scopes.loops_inside(0).map(|over| over.var).gather();
    let suits = |Fold { over, values, .. }: &Fold| {
        let facts = context.facts.within(over);
        !context.is_within(over, SHORT)
            && values.iter().chain([&over.filter]).all(|part| facts.is_total(part))
    };
    Some(Term::value(&in_own_positions(expr.as_fold()?, &outer, &suits)?).into())
}

/// A sum or count in `expr`, outside any guard, whose range moves with `var` and whose terms do not.
fn window_sum(expr: &Expr, var: Var, context: &Context<'_>) -> Option<Expr> {
    let follows = |bound: &Expr| !Linear::difference(bound, &var.expr()).expr().mentions(var);
    match expr.node() {
        Node::Fold(Fold { op: Op::Sum | Op::Count, over, values }) => {
            let moves = follows(&over.end) && (follows(&over.start) || !over.start.mentions(var));
            let is_own = !values.iter().chain([&over.filter]).any(|part| part.mentions(var));
            (moves && is_own && !context.is_within(over, SHORT)).then(|| expr.clone())
        }
        Node::Compare(..)
        | Node::Holds(..)
        | Node::Arith(..)
        | Node::Unary(..)
        | Node::Not(_)
        | Node::And(_)
        | Node::Or(_) => expr.children().iter().find_map(|child| window_sum(child, var, context)),
        _ => None,
    }
}

/// A count, a sum or a search over one of the paths of `path_length`.
pub fn over_path(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold @ Fold { op: op @ (Op::Any | Op::Count | Op::Sum), over, .. } = expr.as_fold()? else {
        return None;
    };
    let Node::Entry(table, Query::Members(0), row) = over.end.node() else { return None };
    let Table::Paths(graph, length) = &**table else { return None };
    let vertices = graph.sides[0].binder();
    let member = Expr::entry(table, Query::Member(0), vec![row[0].clone(), over.var.expr()]);
    let term = term_of(fold).replace(&member, &vertices.var.expr());
    let is_of_vertex = !term.mentions(over.var) && !term.mentions_any(row[0].free_vars());
    if !is_of_vertex
        || graph.sides.len() > 1
        || over.start.as_int() != Some(0)
        || !context.facts.within(&vertices).is_total(&term)
    {
        return None;
    }
    let totals =
        Kernel::PathTotals.over(&vertices, [paths(graph, length, context), Term::key(&vertices, &term)]);
    let total = Kernel::Big.of([totals.once().ask(Kernel::Get, [Term::position(&row[0])])]);
    Some(if *op == Op::Any { total.above_zero() } else { total }.into())
}
