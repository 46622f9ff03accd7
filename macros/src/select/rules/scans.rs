//! Vector scans: folds whose terms are total, and read their collections in step with the position.

use crate::analysis::shapes::{Streams, answers, may_overflow};
use crate::model::{Binder, Expr, Fold, Gather, Mapped, Node, Op, Place, Relation, Unary};
use crate::plan::{Kernel, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// The streams of a fold that a scan can compute.
fn streams(Fold { op, over, values }: &Fold, context: &Context<'_>) -> Option<Streams> {
    let is_search = matches!(op, Op::Any | Op::First);
    let is_short = over.span().as_int().is_some() && context.is_short(over);
    if is_short || is_search && may_overflow(&over.filter) {
        return None;
    }
    let terms: Vec<Expr> =
        [&over.filter].into_iter().chain(values.iter().filter(|_| !is_search)).cloned().gather();
    context.streams(over, &terms)
}

pub fn scan(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold @ Fold { op, over, values } = expr.as_fold()?;
    let kernel = match (op, context.wants_witness, reads_field(&over.filter)) {
        (Op::Any, false, false) => Kernel::ScanAny,
        (Op::Any, false, true) => Kernel::ScanAnyStruct,
        (Op::Any, true, false) => Kernel::ScanWitness,
        (Op::Any, true, true) => Kernel::ScanWitnessStruct,
        (Op::First, ..) => Kernel::ScanFind,
        (Op::Count, ..) => Kernel::ScanCount,
        (Op::Sum, ..) => Kernel::ScanSum,
        (Op::Min, ..) => Kernel::ScanMin,
        (Op::Max, ..) => Kernel::ScanMax,
        _ => return None,
    };
    let first = streams(fold, context)?.streams.swap_remove(0);
    let (body, skew) = match op {
        Op::Any | Op::First => {
            // Where in a cache line the farthest item of the first stream lies.
            let shift = Term::position(&first.shift.offset(first.reach()[1]));
            (Term::lane(&over.filter), Some(Kernel::Skew.of([Term::collection(&first.collection), shift])))
        }
        Op::Count => (Term::lane(&over.filter), None),
        _ if over.filter.is_true() => (Kernel::Some.of([Term::value(&values[0])]), None),
        _ => (Kernel::ThenSome.of([Term::lane(&over.filter), Term::value(&values[0])]), None),
    };
    let operands = [Term::bound(&over.start), Term::bound(&over.end), Term::in_blocks(over, body)];
    let scan = kernel.over(over, operands.into_iter().chain(skew));
    Some(match op {
        Op::Any if context.wants_witness => Answer::found_by(scan),
        Op::First => {
            scan.ask(Kernel::Map, [Term::at(std::slice::from_ref(over), Term::value(&values[0]))]).into()
        }
        _ => scan.into(),
    })
}

/// A search or a count by an operator that is given at run time, as a choice among three with one
/// comparison each. The other three operators are their negations.
pub fn by_operator(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold @ Fold { op, over, .. } = expr.as_fold()?;
    let (test, is_negated) =
        if let Node::Not(test) = over.filter.node() { (test, true) } else { (&over.filter, false) };
    let (Op::Any | Op::Count, Node::Holds(relation, a, b)) = (op, test.node()) else { return None };
    streams(fold, context).filter(|_| !relation.mentions(over.var))?;
    let [less, equal, greater] = answers(relation).mapped(|it| if is_negated { it.not() } else { it });
    let is_ordering = less.differs_from(&greater);
    // What the filter says where the comparison that is made fails. Vectors have `<`, `>` and `==` alone.
    let otherwise = is_ordering.select(&equal, &less);
    let scan = |base: Relation| {
        let (base, filtered) = (a.compare(base, b), |filter| Binder { filter, ..over.clone() });
        if *op == Op::Any {
            Expr::any(filtered(base.differs_from(&otherwise)))
        } else {
            Expr::count(filtered(base))
        }
    };
    let ordering = less.differs_from(&equal).select(&scan(Relation::Lt), &scan(Relation::Gt));
    let found = is_ordering.select(&ordering, &scan(Relation::Eq));
    // The count of a negation is what the other count leaves.
    let left_from = otherwise.select(&Expr::count(over.unfiltered()), &Expr::int(0));
    Some(Term::value(&if *op == Op::Any { found } else { left_from.minus(&found).unary(Unary::Abs) }).into())
}

fn reads_field(term: &Expr) -> bool {
    matches!(term.node(), Node::Read(Place::Field(..), _)) || term.children().iter().any(reads_field)
}
