//! Rows as keys.

use crate::analysis::shapes::by_row_numbers;
use crate::model::{Binder, Expr, Fold, Mapped, Node, Query, Table};
use crate::plan::{Calling, Function, Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// A fold in a loop compares a row of each item with one from outside. Once the rows are numbered, that is a key.
pub fn as_keys(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| fold.over.filter.has_loop() && !context.is_short(&fold.over))?;
    let vars = context.variables();
    let mut depths = (0..vars.len()).filter(|&depth| expr.mentions(vars[depth]));
    depths.find_map(|depth| {
        let (over, table) = by_row_numbers(&fold.over, &vars[depth..], context.facts)?;
        let Table::Interned { over: rows, .. } = &*table else { return None };
        (context.is_repeated(&table.key()) && context.is_bounded(&rows.end))
            .then(|| Term::value(&Node::Fold(Fold { over, ..fold.clone() }).into()).into())
    })
}

/// The questions that a table of numbered rows answers.
pub fn entry(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let Table::Interned { over, cells, values } = &**table else { return None };
    let cell = |values: &[Expr]| Term::Array(values.mapped(|value| Kernel::Widen.of([Term::value(value)])));
    let whole = Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    let number = match query {
        Query::Whole => {
            let both = [over.clone(), cells.clone()];
            let operands = [
                Term::bound(&over.end),
                Term::each_with_scratch(over, Term::bound(&cells.end)),
                Function::over(&both, Calling::WithScratch, cell(values)).into(),
            ];
            let parts = Binder::up_to(&Expr::int(values.len() as i128));
            return Some(
                Kernel::Interned.sized(vec![vec![over.clone()], both.into(), vec![parts]], operands).into(),
            );
        }
        Query::NumberOfEqual => {
            let Fold { over: cells, values, .. } = arguments[0].as_fold()?;
            let operands = [whole, Term::bound(&cells.end), Term::each(cells, cell(values))];
            return Some(Kernel::FoundRow.of([Kernel::NumberOfEqual.over(cells, operands).once()]).into());
        }
        _ => whole.ask(Kernel::NumberOfRow, [Term::position(&arguments[0])]),
    };
    Some(Kernel::Size.of([number]).into())
}
