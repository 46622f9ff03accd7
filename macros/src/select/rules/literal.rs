//! Folds, lists and calls as they are defined. What stands inside them still gets its own plan.

use crate::model::{
    Argument, Binder, Call, CallCost, Callee, Expr, Fold, Gather, Mapped, Node, Op, Param, Place, Query,
    Table, Unary, Var,
};
use crate::plan::{Calling, Function, Kernel, Role, Sort, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

pub fn fold(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold @ Fold { op, over, .. } = expr.as_fold()?;
    Some(match op {
        Op::Any if context.wants_witness => {
            Answer::found_by(looped(Kernel::LoopFind, over, Term::value(&over.filter)))
        }
        _ => plain_loop(fold).into(),
    })
}

/// The entries of a map can be reached only one after the other, which no other rule keeps to.
pub fn through_entries(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    expr.as_fold()?.over.entries().and_then(|_| fold(expr, context))
}

fn looped(kernel: Kernel, over: &Binder, body: Term) -> Term {
    kernel.over(over, [Term::bound(&over.start), Term::bound(&over.end), Term::each(over, body)])
}

/// One item at a time.
pub fn plain_loop(Fold { op, over, values }: &Fold) -> Term {
    let kernel = match op {
        Op::All => return Kernel::Not.of([Term::value(&Expr::any(over.such_that(values[0].not())))]),
        Op::Distinct | Op::CountDistinct => {
            let question = if *op == Op::Distinct { Kernel::IsDistinct } else { Kernel::DistinctRows };
            return written_out(std::slice::from_ref(over), values).ask(question, []).branch();
        }
        Op::Any => Kernel::LoopAny,
        Op::Count => Kernel::LoopCount,
        Op::Sum => Kernel::LoopSum,
        Op::Product => Kernel::LoopProduct,
        Op::Min => Kernel::LoopMin,
        Op::Max => Kernel::LoopMax,
        Op::First => Kernel::LoopFirst,
        Op::FloatSum => Kernel::LoopFloatSum,
        Op::OpenSum => Kernel::LoopOpenSum,
        Op::Least | Op::Greatest => unreachable!("the first rule for folds answers these"),
        Op::FloatProduct => Kernel::LoopFloatProduct,
    };
    looped(
        kernel,
        over,
        values.first().map_or(Term::value(&over.filter), |value| Term::value(value).provided(&over.filter)),
    )
}

/// A list, and the questions that any list answers.
pub fn list(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let whole = || Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    let term = match (&**table, query) {
        (Table::List { loops, keys }, Query::Whole) => written_out(loops, keys),
        (Table::Ordered { over, other, before }, Query::Whole) => {
            let others = Binder { var: *other, ..over.clone() };
            let parameters = vec![(over.var, Sort::Position), (*other, Sort::Position)];
            let test = Function {
                parameters,
                at: vec![others],
                ..Function::over(std::slice::from_ref(over), Calling::WithScratch, Term::value(before))
            };
            Kernel::OrderedList.over(over, [Term::bound(&over.start), Term::bound(&over.end), test.into()])
        }
        (Table::List { .. } | Table::Ordered { .. }, Query::Position(nth)) => Kernel::Size
            .of([whole().ask(Kernel::PositionInRow, [Term::position(&arguments[0]), Term::size(*nth)])]),
        (Table::List { .. } | Table::Ordered { .. }, _) => Kernel::Size.of([whole().ask(Kernel::Rows, [])]),
        _ => return None,
    };
    Some(term.into())
}

/// Counts the rows, writes them out, and sorts them.
fn written_out(loops: &[Binder], keys: &[Expr]) -> Term {
    let (list, widths) = (Var::fresh(), [keys.len(), loops.len()]);
    let row =
        [keys.mapped(|key| Kernel::Widen.of([Term::value(key)])), loops.mapped(|over| Term::Name(over.var))];
    let push = Term::Name(list).ask(Kernel::Push, row.mapped(|cells| Term::Array(cells).borrowed()));
    let fill = loops.iter().rev().fold(push, |inner, over| {
        let body = if over.filter.is_true() {
            inner
        } else {
            Kernel::And.of([Term::value(&over.filter), inner.branch()])
        };
        Kernel::ForEach.over(over, [Term::bound(&over.start), Term::bound(&over.end), Term::each(over, body)])
    });
    let fill =
        Function { parameters: vec![(list, Sort::Other)], ..Function::over(&[], Calling::WithScratch, fill) };
    let rows = if let [only] = loops { only.span() } else { Expr::count_nested(loops) };
    let sizes = [loops.to_vec()]
        .into_iter()
        .chain(widths.mapped(|width| vec![Binder::up_to(&Expr::int(width as i128))]));
    let operands = [Term::position(&rows.unary(Unary::Size))]
        .into_iter()
        .chain(widths.mapped(Term::size))
        .chain([fill.into()]);
    if keys.is_empty() { Kernel::List } else { Kernel::SortedList }.sized(sizes.gather(), operands)
}

/// A call that may be to a constraint. Its sizes are those of the collections that it is given.
pub fn call(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Call(Call { callee: Callee::Function(path), arguments }, _) = expr.node() else { return None };
    let sizes = given(arguments, context.params);
    let kernel = match context.call_costs.iter().find(|(declared, _)| declared == path) {
        None => Kernel::Opaque,
        Some((_, CallCost::Constant)) => Kernel::ConstantCall,
        Some((_, CallCost::Log)) => Kernel::LogCall,
        Some((_, CallCost::Linear)) => Kernel::LinearCall,
        Some((_, CallCost::NLogN)) => Kernel::NLogNCall,
        Some((_, CallCost::Quadratic)) => Kernel::QuadraticCall,
    };
    Some(kernel.sized(sizes, [Term::scalar(Role::Call, expr)]).into())
}

/// The operator for a call that may be to a constraint itself, whose reasons are wanted.
pub fn opaque(expr: &Expr, params: &[Param]) -> Option<Term> {
    let Node::Call(Call { callee: Callee::Function(path), arguments }, _) = expr.node() else { return None };
    path.as_evaluation()
        .is_none()
        .then(|| Kernel::Opaque.sized(given(arguments, params), [Term::scalar(Role::Call, expr)]))
}

fn given(arguments: &[Argument], params: &[Param]) -> Vec<Vec<Binder>> {
    let items = |argument: &Argument| match argument {
        Argument::Part(of, start, end) => {
            Some(Binder { of: Some(of.clone()), ..Binder::new(start.clone(), end.clone()) })
        }
        Argument::View(len, ..) => Some(Binder::up_to(len)),
        Argument::Value(place @ Place::Param(nth)) => {
            params[*nth].shape.is_collection().then(|| Binder::all_of(place))
        }
        _ => None,
    };
    arguments.iter().filter_map(items).map(|over| vec![over]).gather()
}
