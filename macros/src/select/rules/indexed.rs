//! A fold that stands in a loop, answered from an index that is built once.

use super::stores::Located;
use super::tables::{Classes, numbered};
use crate::analysis::shapes::{Filter, plain_bounds, separate};
use crate::model::{Binder, Expr, Fold, Mapped, Node, Op, Relation, Type, Var};
use crate::plan::{Kernel, Sort, Step, Term};
use crate::rewrite::split;
use crate::select::answer::Answer;
use crate::select::context::Context;

pub fn by_index(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    Some(among(expr.as_fold()?, &context.variables(), context)?.into())
}

/// The filter bounds the distance from the item to something from outside, which is two bounds on the item.
pub fn by_distance(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let (fold, vars) = (expr.as_fold()?, context.variables());
    let plain = Some(without_distances(fold, &vars)).filter(|plain| plain != fold)?;
    Some(among(&plain, &vars, context)?.into())
}

/// The same fold, where each bound on a distance is two bounds.
pub fn without_distances(fold: &Fold, vars: &[Var]) -> Fold {
    let is_of_both = |term: &Expr| term.mentions(fold.over.var) && term.mentions_any(vars);
    let plain =
        |condition: Expr| match [&condition, &condition.not()].mapped(|it| plain_bounds(it, &is_of_both)) {
            [near, _] if near.len() > 1 => Expr::and(near),
            [_, not_far] if not_far.len() > 1 => Expr::and(not_far).not(),
            _ => condition,
        };
    let filter = Expr::and(fold.over.filter.conjuncts().into_iter().map(plain));
    Fold { over: Binder { filter, ..fold.over.clone() }, ..fold.clone() }
}

/// An index that serves every loop around is best, but one for the inner loops still saves a factor.
pub fn among(fold: &Fold, vars: &[Var], context: &Context<'_>) -> Option<Term> {
    let whole: Expr = Node::Fold(fold.clone()).into();
    let is_served = fold.op.is_of_integers() && !context.is_short(&fold.over);
    let mut depths = (0..vars.len()).filter(|&depth| is_served && whole.mentions(vars[depth]));
    depths.find_map(|depth| answer(fold, &vars[depth..], context))
}

fn answer(fold @ Fold { op, over, values }: &Fold, varying: &[Var], context: &Context<'_>) -> Option<Term> {
    let (facts, filter) = (context.facts, Filter::of(fold, varying, context.facts)?);
    // An index over a range of numbers would take scratch by its magnitude.
    if !context.is_repeated(&Expr::covering(&filter.items, &filter.keys))
        || !context.is_bounded(&filter.items.end)
    {
        return None;
    }
    if let Some(term) = filter.is_unique(facts).then(|| unique(fold, &filter, varying, context)).flatten() {
        return Some(term);
    }
    // The value of `First` is read at one item only, as in the description.
    let everywhere = Binder { filter: over.filter.clone(), ..filter.items.clone() };
    let read = Expr::covering(&everywhere, if *op == Op::First { &[] } else { values });
    if ![&read, &over.start, &over.end].into_iter().all(|part| facts.is_total(part)) {
        return None;
    }
    let Some(index) = filter.index(fold, varying) else {
        return Some(Term::value(&split(fold, &filter, varying, facts)?));
    };
    let gate = Expr::and(filter.gate.clone());
    if filter.keys.is_empty() && filter.bounds.is_empty() && (*op != Op::First || gate.is_true()) {
        let invariant: Expr = Node::Fold(Fold { over: filter.items.clone(), ..fold.clone() }).into();
        return (!gate.is_true()).then(|| gated(*op, &gate, Term::value(&invariant)));
    }
    Some(gated(*op, &gate, Located::new(&filter, &index, facts).answer(fold)))
}

/// The first condition compares a key with something that may be undefined. The description computes
/// that if there is any item, so the plan does too, and then looks up the result.
pub fn with_wanted_first(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold()?;
    let (over, conditions) = (&fold.over, fold.over.filter.conjuncts());
    let (first, others) = conditions.split_first()?;
    let (key, Relation::Eq, wanted) = separate(first, over.var, &[])? else { return None };
    if context.facts.is_total(&wanted) || !context.facts.within(over).is_total(&key) {
        return None;
    }
    let result = Step::new(Sort::Number, Term::value(&wanted));
    let filter =
        Expr::and([key.compare(Relation::Eq, &result.var.expr())].into_iter().chain(others.iter().cloned()));
    let known = Fold { over: Binder { filter, ..over.clone() }, ..fold.clone() };
    let found = among(&known, &[context.variables(), vec![result.var]].concat(), context)?;
    Some(gated(fold.op, &Expr::any(over.unfiltered()), found.after([result])).into())
}

/// The answer if `gate` holds, and else that of a fold without items.
pub fn gated(op: Op, gate: &Expr, answer: Term) -> Term {
    if gate.is_true() {
        answer
    } else {
        or_neutral(op, answer, |answer, neutral| Term::value(gate).choose(answer, neutral))
    }
}

/// Lets `choose` pick between the answer to a fold and that of one without items.
pub fn or_neutral(op: Op, answer: Term, choose: impl FnOnce(Term, Term) -> Term) -> Term {
    match op {
        Op::Any | Op::Distinct => choose(answer, Term::flag(op == Op::Distinct)),
        Op::Min | Op::Max | Op::First => choose(answer, Kernel::None.of([])),
        _ => Kernel::Merge.of([choose(
            Kernel::Then.of([answer.branch()]),
            Kernel::Else.of([Term::int((op == Op::Product).into())]),
        )]),
    }
}

/// The keys name at most one item, so the rest of the fold is evaluated there as it is written.
fn unique(
    Fold { op, over, values }: &Fold,
    filter: &Filter,
    varying: &[Var],
    context: &Context<'_>,
) -> Option<Term> {
    let items = filter.items.unfiltered();
    let is_key = |nth: &usize| context.facts.is_distinct(&items, &filter.keys[*nth..=*nth]);
    let range = (0..filter.keys.len()).find(is_key).map_or(0..filter.keys.len(), |nth| nth..nth + 1);
    let (keys, wanted) = (&filter.keys[range.clone()], &filter.wanted[range]);
    let conditions = over.filter.conjuncts();
    let is_looked_up = |condition: &Expr| {
        let parts = separate(condition, over.var, varying);
        keys.iter()
            .zip(wanted)
            .any(|(key, wanted)| parts == Some((key.clone(), Relation::Eq, wanted.clone())))
    };
    // What stands before a key is evaluated for the other items too.
    let skipped = &conditions[..=conditions.iter().rposition(is_looked_up)?];
    if over.start.as_int() != Some(0) && !filter.items.filter.is_true()
        || !context.facts.is_total(&Expr::covering(&items, skipped))
    {
        return None;
    }
    let rest = Expr::and(conditions.iter().filter(|condition| !is_looked_up(condition)).cloned());
    let is_whole = over.start.as_int() == Some(0) && over.end == items.end;
    let rest = if is_whole { rest } else { over.contains(&over.var.expr()).guard(&rest, &Expr::bool(false)) };
    let found = if *keys == [over.var.expr()] {
        Kernel::Within.of([Term::value(&wanted[0]), Term::bound(&items.end)])
    } else if let [key] = keys
        && let Some(numbered) = numbered(&items, key, context)
    {
        numbered.ask(Kernel::Get, [Term::value(&wanted[0])])
    } else {
        let classes = Classes::of(&items, keys);
        classes.first_of(classes.find(wanted))
    };
    let read = |value: Term| {
        found.ask(Kernel::AndThen, [Term::at(std::slice::from_ref(over), value.provided(&rest))])
    };
    let keys_there = || read(Term::Tuple(values.mapped(Term::value)));
    Some(match op {
        Op::Min | Op::Max | Op::First => read(Term::value(&values[0])),
        Op::Sum | Op::Product => {
            read(Term::value(&values[0])).or_else(Term::int((*op == Op::Product).into()))
        }
        Op::Distinct => Term::flag(true).after([Step::new(Sort::Other, keys_there())]),
        _ if values.is_empty() && rest.is_true() => found.ask(Kernel::IsSome, []),
        _ => keys_there().ask(Kernel::IsSome, []),
    })
}

/// The description finds a position by a distinct key, tests it, and reads there. The look-up can read as it finds.
pub fn read_at_key(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Guard(test, then, otherwise) = expr.node() else { return None };
    let (Relation::Lt, position, end) = test.as_comparison()? else { return None };
    let Node::OrElse(search, default) = position.node() else { return None };
    let fold @ Fold { op: Op::First, over, values } = search.as_fold()? else { return None };
    let is_find =
        then.ty() == Type::Int && values[0] == over.var.expr() && default == end && *end == over.end;
    if !is_find || !Filter::of(fold, search.free_vars(), context.facts)?.is_unique(context.facts) {
        return None;
    }
    Some(
        Term::value(&Expr::pick(
            Op::First,
            over.clone(),
            then.replace(position, &values[0]),
            otherwise.clone(),
        ))
        .into(),
    )
}
