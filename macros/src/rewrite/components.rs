//! Characteristics of a graph as folds over its components, where those are classes of equal keys or runs.

use std::rc::Rc;

use crate::analysis::Facts;
use crate::analysis::shapes::{End, EqualKeys, Line};
use crate::model::{Arith, Binder, Characteristic, Expr, Extreme, Fold, Graph, Op, Query, Relation, Table};

pub fn by_components(graph: &Rc<Graph>, characteristic: &Characteristic, facts: &Facts) -> Option<Expr> {
    let table = Rc::new(Table::Components(graph.clone()));
    let rows = Binder::up_to(&table.key());
    let extreme = |op, extreme| {
        let figure =
            figure_of_component(&table, &rows.var.expr(), &characteristic.with_extreme(extreme), facts)?;
        Some(Expr::pick(op, rows.clone(), figure, Expr::int(0)))
    };
    match characteristic.extreme() {
        Some(Extreme::Min) => extreme(Op::Min, Extreme::Min),
        Some(Extreme::Max) => extreme(Op::Max, Extreme::Max),
        Some(Extreme::Range) => Some(extreme(Op::Max, Extreme::Max)?.minus(&extreme(Op::Min, Extreme::Min)?)),
        None => {
            let figure = figure_of_component(&table, &rows.var.expr(), characteristic, facts)?;
            Some(Expr::sum(rows, figure))
        }
    }
}

/// A characteristic of one component, from the numbers of its vertices.
pub fn figure_of_component(
    table: &Rc<Table>,
    row: &Expr,
    characteristic: &Characteristic,
    facts: &Facts,
) -> Option<Expr> {
    use Characteristic::*;
    use Extreme::{Max, Min};
    let Table::Components(graph) = &**table else { return None };
    let [first, second] = [0, 1].map(|side| Expr::entry(table, Query::Members(side), vec![row.clone()]));
    let is_two_way = match EqualKeys::of_graph(graph, facts) {
        Some(EqualKeys::Product(_)) => {
            return Some(match characteristic {
                Nsource | InDegree(Max) => first,
                Nsink | OutDegree(Max) => second,
                NsinkNsource => first.least(&second),
                Nvertex | Nscc | ComponentSize(Min | Max) => first.plus(&second),
                Narc | NarcNoLoop => first.times(&second),
                Ncc | StrongComponentSize(Min | Max) => Expr::int(1),
                InDegree(Min) | OutDegree(Min) => Expr::int(0),
                _ => return None,
            });
        }
        Some(EqualKeys::Clique(_, relation)) => matches!(relation, None | Some(Relation::Ne)),
        Some(EqualKeys::Mixed(..)) => return None,
        None => Line::of_any(graph).filter(|line| line.closed.is_none())?.is_symmetric,
    };
    match characteristic {
        Nvertex | ComponentSize(Min | Max) => Some(first),
        StrongComponentSize(Min | Max) if is_two_way => Some(first),
        Ncc => Some(Expr::int(1)),
        Nscc if is_two_way => Some(Expr::int(1)),
        _ => None,
    }
}

/// The number of pairs with equal keys, as a sum over the groups.
pub fn pairs_by_groups(fold: &Fold, facts: &Facts) -> Option<Expr> {
    let counts = fold.op == Op::Sum && fold.values[0].as_fold()?.op == Op::Count;
    let EqualKeys::Clique(End { items, keys }, relation) =
        EqualKeys::of_fold(fold, facts).filter(|_| counts)?
    else {
        return None;
    };
    let table = Rc::new(Table::Groups { over: items, keys });
    let rows = Binder::up_to(&table.key());
    let size = Expr::entry(&table, Query::Members(0), vec![rows.var.expr()]);
    let half = |others: i128| size.times(&size.offset(others)).arith(Arith::Div, &Expr::int(2));
    let pairs = match relation {
        None => size.times(&size),
        Some(Relation::Ne) => size.times(&size.offset(-1)),
        Some(Relation::Lt | Relation::Gt) => half(-1),
        Some(Relation::Le | Relation::Ge) => half(1),
        Some(Relation::Eq) => return None,
    };
    Some(Expr::sum(rows, pairs))
}
