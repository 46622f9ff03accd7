//! Groups of items with equal keys.

use super::tables::Classes;
use crate::analysis::shapes::Keyed;
use crate::model::{Binder, Expr, Fold, Gather, Node, Op, Query, Table};
use crate::plan::{Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// The questions that a table of groups answers.
pub fn entry(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let Table::Groups { over, keys } = &**table else { return None };
    let whole = Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    let ask = |question| whole.ask(question, arguments.iter().map(Term::position));
    let number = match query {
        Query::Whole => return Some(Kernel::Groups.over(over, [Classes::of(over, keys).lent()]).into()),
        Query::Row => whole.ask(Kernel::GroupOfClass, [Classes::of(over, keys).find(arguments)]).once(),
        Query::Members(_) => ask(Kernel::SetSize),
        Query::Member(_) => ask(Kernel::SetMember),
        _ => ask(Kernel::SetCount),
    };
    Some(Kernel::Size.of([number]).into())
}

/// The filter has equal keys, and no index answers the fold. Only the items with those keys are visited, in order.
pub fn of_key(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| !context.is_short(&fold.over))?;
    let vars = context.variables();
    let mut depths = (0..vars.len()).filter(|&depth| expr.mentions(vars[depth]));
    depths.find_map(|depth| {
        let keyed = Keyed::of(&fold.over, &vars[depth..], context.facts)?;
        let count = keyed.groups.key();
        if !context.is_repeated(&count) || !context.is_bounded(&count) {
            return None;
        }
        let (over, values) = keyed.members(&keyed.row, &fold.values);
        let visit = || Term::value(&Node::Fold(Fold { op: fold.op, over, values }).into());
        Some(value_of_group(fold, &keyed, context).unwrap_or_else(visit).into())
    })
}

/// If the fold depends on the group alone, it is computed once for each, and for the empty one.
fn value_of_group(Fold { op, values, .. }: &Fold, keyed: &Keyed, context: &Context<'_>) -> Option<Term> {
    let rows = Binder::up_to(&keyed.groups.key().offset(1));
    let (over, values) = keyed.members(&rows.var.expr(), values);
    let (own, gate): (Vec<Expr>, Vec<Expr>) =
        over.filter.conjuncts().into_iter().gather_apart(|part| part.mentions(over.var));
    let (over, gate) = (Binder { filter: Expr::and(own), ..over }, Expr::and(gate));
    let value: Expr = Node::Fold(Fold { op: *op, over, values }).into();
    let all = Expr::covering(&rows, std::slice::from_ref(&value));
    if *op == Op::OpenSum
        || all.free_vars() != rows.end.free_vars()
        || ![&all, &gate].iter().all(|part| context.facts.is_total(part))
    {
        return None;
    }
    let is_float = matches!(op, Op::FloatSum | Op::FloatProduct);
    let value = if is_float { Kernel::BitsOfFloat.of([Term::value(&value)]) } else { Term::value(&value) };
    let values =
        Kernel::ValuesOfRows.over(&rows, [Term::bound(&rows.end), Term::each_with_scratch(&rows, value)]);
    let found =
        values.once().ask(Kernel::At, [Term::position(&gate.select(&keyed.row, &keyed.groups.key()))]);
    Some(match op {
        Op::Min | Op::Max | Op::First => found,
        Op::Any | Op::Distinct => found.or_else(Term::int(0)).above_zero(),
        _ if is_float => Kernel::StoredFloat.of([found]),
        _ => found.or_else(Term::int(0)),
    })
}
