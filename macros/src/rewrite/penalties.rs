//! The penalty of a claim as an expression, which the rules can plan. The claim is one that `breaches` gives.

use super::breaches::figures_of;
use crate::model::{
    Arith, Binder, Claim, Expr, Fold, Frame, Gather, Linear, Mapped, Node, Op, Relation, Unary,
};

/// 0 where it holds. `None` if only a walk can tell, as for a call or an automaton.
pub fn penalty(claim: &Claim) -> Option<Expr> {
    let zero = Expr::int(0);
    Some(match claim {
        Claim::All(parts) => parts.iter().try_fold(zero, |sum, part| Some(sum.plus(&penalty(part)?)))?,
        Claim::If(test, branches, guards) => {
            let (then, otherwise) = (penalty(&branches[0])?, penalty(&branches[1])?);
            if *guards { test.guard(&then, &otherwise) } else { test.select(&then, &otherwise) }
        }
        Claim::Every(over, inner) => match &**inner {
            Claim::All(parts) => penalty(&Claim::All(parts.mapped(|it| it.clone().every(over.clone()))))?,
            Claim::If(test, branches, false) => {
                let cases = [test.clone(), test.not()].into_iter().zip(&**branches);
                penalty(&Claim::All(
                    cases.map(|(test, branch)| branch.clone().every(over.such_that(test))).gather(),
                ))?
            }
            Claim::Every(..) => Expr::sum(over.clone(), penalty(inner)?),
            _ => match (over.such_that(inner.holds().not()), amount(inner)?) {
                (failing, one) if one.as_int() == Some(1) => Expr::count(failing),
                (failing, each) => Expr::sum(failing, each),
            },
        },
        _ => claim.holds().select(&zero, &amount(claim)?),
    })
}

/// The same, given that it fails.
pub fn amount(claim: &Claim) -> Option<Expr> {
    match claim {
        Claim::Failed(inner) => amount(inner),
        Claim::Plain(_) => Some(Expr::int(1)),
        Claim::Priced(_, penalty) => Some(penalty.greatest(&Expr::int(1))),
        Claim::Any(parts) => least(parts, &mut least_of),
        Claim::Graded(test) if figures_of(test).is_some() => None,
        Claim::Graded(test) => match (test.node(), test.as_comparison()) {
            (_, Some((Relation::Eq, a, b))) => Some(a.minus(b).unary(Unary::Abs)),
            (_, Some((relation, a, b))) => Some(a.minus(b).offset((relation == Relation::Lt).into())),
            (Node::Fold(Fold { op: Op::Distinct, over, values }), _) => Some(
                Expr::count(over.clone()).minus(&Expr::fold(Op::CountDistinct, over.clone(), values.clone())),
            ),
            _ => None,
        },
        _ => penalty(claim),
    }
}

/// Gives the least penalty of one alternative in the cases of its frames, or else the default that it is given.
type LeastOf<'a> = &'a mut dyn FnMut(&[Frame], &Claim, &Expr) -> Option<Expr>;

/// The least among alternatives that all fail, and 1 if there is none.
pub fn least(parts: &[(Vec<Frame>, Claim)], each: LeastOf<'_>) -> Option<Expr> {
    let (one, most) = (Expr::int(1), Expr::int(u64::MAX.into()));
    let is_one = |part: &Claim| matches!(part, Claim::Plain(_));
    if parts.iter().all(|(_, part)| is_one(part))
        || parts.iter().any(|(frames, part)| frames.is_empty() && is_one(part))
    {
        return Some(one);
    }
    if let [(frames, only)] = parts
        && frames.len() <= 1
    {
        return each(frames, only, &one);
    }
    let amounts: Vec<Expr> = parts.iter().map(|(frames, part)| each(frames, part, &most)).try_gather()?;
    let exists = Expr::or(parts.iter().map(|(frames, _)| Frame::some(frames, Expr::bool(true))));
    Some(exists.select(&amounts.into_iter().reduce(|a, b| a.least(&b))?, &one))
}

pub fn least_of(frames: &[Frame], part: &Claim, default: &Expr) -> Option<Expr> {
    let Some((first, rest)) = frames.split_first() else { return amount(part) };
    let inner = least_of(rest, part, default)?;
    Some(match first {
        Frame::Case(test) => test.select(&inner, default),
        Frame::Loop(over) => nearest(over, &inner, default),
    })
}

/// The least of some positive amounts. What does not depend on the item is added afterwards, so that an index on the
/// items can serve a loop around.
fn nearest(over: &Binder, amount: &Expr, default: &Expr) -> Expr {
    let plain = || Expr::pick(Op::Min, over.clone(), amount.clone(), default.clone());
    let signed = if let Node::Unary(Unary::Abs, signed) = amount.node() { signed } else { amount };
    let (own, outside) = Linear::of(signed).partition(|term| term.mentions(over.var));
    if own.terms.is_empty() || outside.expr().free_vars().is_empty() {
        return plain();
    }
    let (own, outside, most) = (own.expr(), outside.expr(), Expr::int(1 << 100));
    let above = |over: Binder| Expr::pick(Op::Min, over, own.clone(), most.clone()).plus(&outside);
    let least = if signed == amount {
        above(over.clone())
    } else {
        let target = Expr::int(0).minus(&outside);
        let side = |relation| over.such_that(own.compare(relation, &target));
        let below = Expr::pick(Op::Max, side(Relation::Lt), own.clone(), Expr::int(0).minus(&most));
        above(side(Relation::Gt)).arith(Arith::Min, &target.minus(&below))
    };
    Expr::any(over.clone()).select(&least, default)
}
