//! Calls, and values of any type, as keys between one loop and another.
//!
//! A rule takes a comparison apart only if both sides are integers that are defined everywhere. So each side is
//! worked out once an item, where the description's guards reach it, and the comparison reads a table instead.

mod reach;
mod sides;
mod uses;

use std::mem::discriminant;
use std::rc::Rc;

use crate::model::{
    Binder, Claim, Expr, Frame, Gather, Mapped, Node, Op, Open, Query, Relation, Source, Table, Type, Unary,
};
pub use reach::is_reflexive;
use sides::Side;
pub use uses::Casts;
use uses::{Use, replaced, uses};

/// Each table's guards may read the tables before it, so the size grows quickly.
const MOST_TABLES: usize = 10;
const MOST_TERMS: usize = 20_000;

/// An equal condition, except that a look-up or an operator which is undefined for some item then always counts.
pub fn with_tables_of_keys(clause: &Expr, casts: Casts) -> Expr {
    let mut clause = clause.clone();
    for _ in 0..MOST_TABLES {
        let found = uses(&clause, casts);
        if found.is_empty() || clause.size() > MOST_TERMS {
            break;
        }
        clause = replaced(&clause, &first_table(&found), casts);
    }
    clause
}

/// The same for a claim, if it has any such keys.
pub fn claim_with_tables_of_keys(claim: &Claim, casts: Casts) -> Option<Claim> {
    (!uses(&claim.holds(), casts).is_empty()).then(|| part_with_tables(&[], claim, casts))
}

/// A walk goes on past a part that fails, so each part has tables for all the items that reach it alone.
fn part_with_tables(frames: &[Frame], claim: &Claim, casts: Casts) -> Claim {
    let within = |frame: Frame, inner: &Claim| part_with_tables(&[frames, &[frame]].concat(), inner, casts);
    match claim {
        Claim::All(parts) => {
            return Claim::All(parts.mapped(|part| part_with_tables(frames, part, casts)));
        }
        Claim::Every(over, inner) => return within(Frame::Loop(over.clone()), inner),
        Claim::If(test, both, false) => {
            return Claim::All(vec![
                within(Frame::Case(test.clone()), &both[0]),
                within(Frame::Case(test.not()), &both[1]),
            ]);
        }
        _ => {}
    }
    joined_part(frames, claim, casts).unwrap_or_else(|| claim.clone().within(frames))
}

/// Puts the tables into the loops and the condition as one expression, and takes that apart again.
fn joined_part(frames: &[Frame], claim: &Claim, casts: Casts) -> Option<Claim> {
    let (mut cases, mut loops) = (Vec::new(), Vec::<Binder>::new());
    for frame in frames {
        match (frame, loops.last_mut()) {
            (Frame::Loop(over), _) => loops.push(over.clone()),
            (Frame::Case(test), Some(over)) => *over = over.such_that(test.clone()),
            (Frame::Case(_), None) => cases.push(frame.clone()),
        }
    }
    let own = claim.holds();
    let mut holds = with_tables_of_keys(
        &loops.iter().rev().fold(own.clone(), |inner, over| Expr::all(over.clone(), inner)),
        casts,
    );
    for written in &loops {
        let all = holds.as_fold().filter(|all| all.op == Op::All && all.over.var == written.var)?.clone();
        cases.push(Frame::Loop(all.over));
        holds = all.values[0].clone();
    }
    let claim = match claim {
        _ if holds == own => claim.clone(),
        Claim::Plain(_) => Claim::Plain(holds),
        Claim::Priced(_, penalty) => Claim::Priced(holds, penalty.clone()),
        Claim::Graded(_) if discriminant(holds.node()) == discriminant(own.node()) => Claim::Graded(holds),
        // A rank is no figure, so the tables only find where it fails.
        _ => {
            cases.push(Frame::Case(holds.not()));
            Claim::Failed(Box::new(claim.clone()))
        }
    };
    Some(claim.within(&cases))
}

/// What each use becomes that reads the same table as the first.
fn first_table(uses: &[Use]) -> Vec<(&Use, Expr)> {
    let mut shapes: Vec<&Side> = uses[0].sides.iter().gather();
    let source_of = |shapes: &[&Side], side: &Side| shapes.iter().position(|known| known.is_like(side));
    let is_joined =
        |shapes: &[&Side], used: &Use| used.sides.iter().any(|side| source_of(shapes, side).is_some());
    while let Some(side) = uses
        .iter()
        .filter(|used| is_joined(&shapes, used))
        .find_map(|used| used.sides.iter().find(|side| source_of(&shapes, side).is_none()))
    {
        shapes.push(side);
    }
    if shapes.len() > 1 && shapes[0].is_like(shapes[1]) {
        shapes.remove(1);
    }
    let joined: Vec<&Use> = uses.iter().filter(|used| is_joined(&shapes, used)).gather();
    // A key is compared with an earlier one, and a map can give its keys only in turn.
    let (of_maps, others): (Vec<&Side>, _) =
        shapes.into_iter().gather_apart(|shape| shape.source(&[shape]).over.entries().is_some());
    let shapes = [others, of_maps].concat();
    let sources: Vec<Source> = shapes.mapped(|shape| {
        shape.source(&joined.iter().flat_map(|used| &used.sides).filter(|side| shape.is_like(side)).gather())
    });
    let is_ordered = joined
        .iter()
        .any(|used| !matches!(used.expr.as_open(), Some((Open::Compare(Relation::Eq | Relation::Ne), _))));
    let table = Rc::new(Table::Keys { sources, is_ordered, is_settled: true });
    let entry = |side: &Side| {
        Expr::entry(&table, Query::Key(source_of(&shapes, side).unwrap_or(0)), vec![side.position.clone()])
    };
    let restated = |Use { expr, sides }: &Use| match (expr.as_open(), expr.node(), sides.as_slice()) {
        (Some((Open::Compare(relation), _)), _, [a, b]) => entry(a).compare(*relation, &entry(b)),
        (_, Node::OrElse(found, none), [key]) => position_of_best(found, none, &entry(key)),
        _ if expr.ty() == Type::Bool => entry(&sides[0]).compare(Relation::Gt, &Expr::int(0)),
        _ => entry(&sides[0]),
    };
    joined.into_iter().map(|used| (used, restated(used))).gather()
}

/// The position goes in the low bits of the rank, so that an index of extremes finds it.
fn position_of_best(found: &Expr, none: &Expr, rank: &Expr) -> Expr {
    let Some(fold) = found.as_fold() else { return none.clone() };
    let (positions, op) = (Expr::int(1 << 32), if fold.op == Op::Least { Op::Min } else { Op::Max });
    let both = rank.times(&positions).plus(&fold.over.var.expr());
    let best = Expr::pick(op, fold.over.clone(), both, none.unary(Unary::Size));
    best.arith(crate::model::Arith::RemEuclid, &positions)
}
