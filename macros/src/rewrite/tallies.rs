//! Proves that a number which a count is compared with leaves no arc to spare.

use crate::analysis::Facts;
use crate::model::{Arith, Expr, Mapped, Node, Relation, sort_few};

/// How many cases deep a proof may go.
const MOST_SPLITS: usize = 3;

/// Whether `wanted` is never from 0 up to `total - 1`.
pub fn is_never_short(wanted: &Expr, total: &Expr, facts: &Facts) -> bool {
    by_cases(wanted, total, facts, MOST_SPLITS)
}

fn by_cases(wanted: &Expr, total: &Expr, facts: &Facts, splits: usize) -> bool {
    let is_enough = |least: &Expr| facts.at_most(least, wanted) || is_same_polynomial(least, wanted);
    let is_short_of_none = || facts.at_most(wanted, &Expr::int(-1)) || facts.at_most(total, &Expr::int(0));
    if is_enough(total) || is_short_of_none() {
        return true;
    }
    if let Node::Arith(Arith::Max, least, zero) = total.node()
        && zero.as_int() == Some(0)
        && is_enough(least)
    {
        return true;
    }
    let Some((choice, test, branches)) =
        [total, wanted].into_iter().find_map(first_choice).filter(|_| splits > 0)
    else {
        return false;
    };
    [test.clone(), test.not()].iter().zip(branches).all(|(known, branch)| {
        let mut inner = facts.clone();
        inner.assume(known);
        let [wanted, total] = [wanted, total].mapped(|side| side.replace(&choice, &branch));
        facts.proves(&known.not()) || by_cases(&wanted, &total, &inner, splits - 1)
    })
}

/// An innermost part of the arithmetic that is one of two things, with its test and those two.
fn first_choice(expr: &Expr) -> Option<(Expr, Expr, [Expr; 2])> {
    let (test, a, b) = match expr.node() {
        Node::If(test, a, b) | Node::Guard(test, a, b) => (Some(test.clone()), a, b),
        Node::Arith(Arith::Min, a, b) => (Some(a.compare(Relation::Le, b)), a, b),
        Node::Arith(Arith::Max, a, b) => (Some(a.compare(Relation::Ge, b)), a, b),
        Node::Arith(_, a, b) => (None, a, b),
        _ => return None,
    };
    let own = || Some((expr.clone(), test?, [a.clone(), b.clone()]));
    first_choice(a).or_else(|| first_choice(b)).or_else(own)
}

pub fn is_same_polynomial(a: &Expr, b: &Expr) -> bool {
    match (a.node(), b.node()) {
        (Node::Arith(Arith::Div, a, by), Node::Arith(Arith::Div, b, also)) if by == also => {
            is_same_polynomial(a, b)
        }
        _ => {
            let difference = expanded(&Node::Arith(Arith::Sub, a.clone(), b.clone()).into(), &mut Vec::new());
            difference.is_some_and(|terms| terms.iter().all(|term| term.1 == 0))
        }
    }
}

/// The factor of each product of `unknowns`, which is given by their places in order.
type Polynomial = Vec<(Vec<usize>, i128)>;

/// Gives `None` if it is too large.
fn expanded(expr: &Expr, unknowns: &mut Vec<Expr>) -> Option<Polynomial> {
    let Node::Arith(op @ (Arith::Add | Arith::Sub | Arith::Mul), a, b) = expr.node() else {
        let mut unknown = || {
            unknowns.push(expr.clone());
            (Vec::from_iter(unknowns.iter().position(|known| known.same(expr))), 1)
        };
        return Some(vec![expr.as_int().map_or_else(&mut unknown, |value| (Vec::new(), value))]);
    };
    let (a, b) = (expanded(a, unknowns)?, expanded(b, unknowns)?);
    let mut result = if *op == Arith::Mul { Polynomial::new() } else { a.clone() };
    let scale =
        if *op == Arith::Mul { a } else { vec![(Vec::new(), if *op == Arith::Add { 1 } else { -1 })] };
    for ((first, by), (second, factor)) in scale.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
        let mut product = [&first[..], second].concat();
        sort_few(&mut product, |&unknown| unknown);
        let factor = by.checked_mul(*factor)?;
        match result.iter_mut().find(|term| term.0 == product) {
            Some((_, sum)) => *sum = sum.checked_add(factor)?,
            None => result.push((product, factor)),
        }
    }
    (result.len() <= 64).then_some(result)
}
