//! How far the positions of an inner loop reach.

use crate::analysis::written_span;
use crate::model::{Arith, Binder, Expr, Gather, Linear, Node, Place, Unary};

/// Expressions without the variables of `inner` that are at least `expr`, or at most.
pub fn limits(expr: &Expr, inner: &[Binder], is_upper: bool) -> Vec<Expr> {
    let of = |part: &Expr, is_upper: bool| limits(part, inner, is_upper);
    let both = |a: Vec<Expr>, b: Vec<Expr>, join: fn(&Expr, &Expr) -> Expr| {
        a.iter().flat_map(|a| b.iter().map(move |b| join(a, b))).take(16).gather()
    };
    let within = match expr.node() {
        Node::Var(var) => inner.iter().rposition(|over| over.var == *var).map(|nth| match is_upper {
            // The loop has an item, so its end is above 0.
            true => limits(&above_zero(&inner[nth].end), &inner[..nth], true)
                .iter()
                .map(|end| end.offset(-1))
                .gather(),
            false => limits(&inner[nth].start, &inner[..nth], false),
        }),
        Node::Arith(Arith::Add, a, b) => Some(both(of(a, is_upper), of(b, is_upper), Expr::plus)),
        Node::Arith(Arith::Sub, a, b) => Some(both(of(a, is_upper), of(b, !is_upper), Expr::minus)),
        Node::Arith(Arith::Min, a, b) if is_upper => Some([of(a, true), of(b, true)].concat()),
        Node::Arith(Arith::Max, a, b) if !is_upper => Some([of(a, false), of(b, false)].concat()),
        Node::Arith(Arith::Min, a, b) => Some(both(of(a, false), of(b, false), Expr::least)),
        Node::Arith(Arith::Max, a, b) => Some(both(of(a, true), of(b, true), Expr::greatest)),
        Node::Unary(Unary::Named(_), inner) => Some(of(inner, is_upper)),
        _ => None,
    };
    within.unwrap_or_else(|| {
        Vec::from_iter((!inner.iter().any(|over| expr.mentions(over.var))).then(|| expr.clone()))
    })
}

/// An expression that equals `end` where that is above 0.
fn above_zero(end: &Expr) -> Expr {
    match end.node() {
        Node::Arith(Arith::Max, a, zero) | Node::Arith(Arith::Max, zero, a) if zero.as_int() == Some(0) => {
            above_zero(a)
        }
        Node::Arith(Arith::Min, a, b) => above_zero(a).least(&above_zero(b)),
        Node::Arith(Arith::Sub, a, b) if b.is_natural() => above_zero(a).minus(b),
        Node::Unary(Unary::Size, a) => above_zero(a),
        Node::Guard(_, a, b) if matches!(b.node(), Node::Undefined(..)) => above_zero(a),
        _ => end.clone(),
    }
}

/// Whether a loop grows with a whole argument.
pub fn is_long(over: &Binder) -> bool {
    fn grows(expr: &Expr) -> bool {
        Linear::of(expr).terms.iter().any(|(term, factor)| {
            *factor > 0
                && match term.node() {
                    Node::Len(Place::Param(_)) | Node::Entry(..) => true,
                    Node::Arith(Arith::Min, a, b) => grows(a) && grows(b),
                    Node::Arith(_, a, b) | Node::If(_, a, b) | Node::Guard(_, a, b) => grows(a) || grows(b),
                    Node::Unary(_, a) => grows(a),
                    _ => false,
                }
        })
    }
    grows(&over.end.minus(&over.start)) && written_span(over).is_none()
}
