//! Vector scans: folds whose terms are total, and read their collections in step with the position.

use super::streams;
use super::{Code, Cost, Name, Planner, planner::Kind};
use crate::model::{Binder, Expr, Fold, Node, Op, Place, Relation, Unary};

pub fn fold(planner: &mut Planner<'_>, Fold { op, over, values }: &Fold) -> Option<Code> {
    let (kernel, values_in_block) = match op {
        Op::Any if reads_field(&over.filter) => ("scan::any_of_structs", &[][..]),
        Op::Any => ("scan::any", &[][..]),
        Op::First => ("scan::find", &[][..]),
        Op::Count => ("scan::count", &[][..]),
        Op::Sum => ("scan::sum", &values[..]),
        Op::Min => ("scan::min", &values[..]),
        Op::Max => ("scan::max", &values[..]),
        _ => return None,
    };
    if planner.cold || over.span().as_int().is_some() {
        return None;
    }
    let loops = std::slice::from_ref(over);
    let terms = [std::slice::from_ref(&over.filter), values_in_block].concat();
    if matches!(op, Op::Any | Op::First) && streams::may_overflow(&over.filter) {
        return None;
    }
    if let Some(cases) = by_operator(*op, over).filter(|_| streams::suits(planner, over, &terms)) {
        return Some(planner.value(&cases));
    }
    let (start, end) = (planner.bound(&over.start), planner.bound(&over.end));
    let block = streams::block(planner, over, &terms, |planner, terms| {
        let kept = streams::condition(planner, &terms[0], over.var);
        let Some(value) = terms.get(1) else { return kept };
        let value = planner.value(value);
        match terms[0].is_true() {
            true => Code::call("Some", [value]),
            false => Code::call("bool::then_some", [kept, value]),
        }
    })?;
    planner.charge(loops, Cost::CONSTANT, "vector scan");
    let last = match op {
        Op::Any | Op::First => Some(streams::skew(planner, over, &terms)?),
        Op::Sum => Some(Code::CX),
        _ => None,
    };
    let scan = Code::call(kernel, [start, end, block].into_iter().chain(last));
    if *op != Op::First {
        return Some(scan);
    }
    let value = planner.scope(Kind::Guarded, loops, &[], |planner| planner.value(&values[0]));
    Some(scan.method("map", [Code::Lambda(vec![Name::Var(over.var)], Box::new(value))]))
}

/// A search or a count by an operator that is given at run time, as a choice among three with one
/// comparison each. The other three operators are their negations.
fn by_operator(op: Op, over: &Binder) -> Option<Expr> {
    let (test, is_negated) =
        if let Node::Not(test) = over.filter.node() { (test, true) } else { (&over.filter, false) };
    let (Op::Any | Op::Count, Node::Holds(relation, a, b)) = (op, test.node()) else { return None };
    let [less, equal, greater] = streams::answers(relation).map(|it| if is_negated { it.not() } else { it });
    let is_ordering = streams::differ(&less, &greater);
    // What the filter says where the comparison that is made fails. Vectors have `<`, `>` and `==` alone.
    let otherwise = is_ordering.select(&equal, &less);
    let scan = |base: Relation| {
        let (base, filtered) = (a.compare(base, b), |filter| Binder { filter, ..over.clone() });
        if op == Op::Any {
            return Expr::any(filtered(streams::differ(&base, &otherwise)));
        }
        Expr::count(filtered(base))
    };
    let ordering = streams::differ(&less, &equal).select(&scan(Relation::Lt), &scan(Relation::Gt));
    let found = is_ordering.select(&ordering, &scan(Relation::Eq));
    // The count of a negation is what the other count leaves.
    let left_from = otherwise.select(&Expr::count(over.unfiltered()), &Expr::int(0));
    (!relation.mentions(over.var))
        .then(|| if op == Op::Any { found } else { left_from.minus(&found).unary(Unary::Abs) })
}

fn reads_field(term: &Expr) -> bool {
    matches!(term.node(), Node::Read(Place::Field(..), _)) || term.children().iter().any(reads_field)
}
