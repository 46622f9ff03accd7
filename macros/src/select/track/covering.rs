//! What the penalty of a claim reads.

use crate::model::{Claim, Expr, Gather, Node, Relation};

/// An expression that reads all that the penalty of a claim does, under the same guards. It is never computed.
pub fn covering(claim: &Claim, weight: Option<&Expr>) -> Expr {
    let positive = |value: &Expr| value.compare(Relation::Gt, &Expr::int(0));
    let either = |test: Expr, more: Vec<Expr>| Node::Or([vec![test], more].concat()).into();
    match claim {
        Claim::Priced(test, penalty) => {
            either(test.clone(), [penalty].into_iter().chain(weight).map(positive).gather())
        }
        Claim::Failed(inner) => covering(inner, weight),
        Claim::Every(over, inner) => Expr::all(over.clone(), covering(inner, weight)),
        Claim::All(parts) => side_by_side(parts.iter().map(|part| covering(part, weight)).gather()),
        Claim::Any(parts) => side_by_side(
            parts.iter().map(|(frames, part)| covering(&part.clone().within(frames), weight)).gather(),
        ),
        Claim::If(test, both, _) => test.guard(&covering(&both[0], weight), &covering(&both[1], weight)),
        Claim::Plain(test) | Claim::Graded(test) => {
            either(test.clone(), weight.into_iter().map(positive).gather())
        }
    }
}

/// A condition in which no part guards another.
fn side_by_side(parts: Vec<Expr>) -> Expr {
    let joined = |a: Expr, b: Expr| Node::Compare(Relation::Eq, a, b).into();
    parts.into_iter().reduce(joined).unwrap_or(Expr::bool(true))
}
