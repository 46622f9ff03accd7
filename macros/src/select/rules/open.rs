//! Tables of keys, and the folds over values of any type.

use super::tables::Classes;
use crate::analysis::shapes::Filter;
use crate::model::{
    Argument, Binder, Expr, Fold, Gather, Mapped, Node, Op, Open, Query, Relation, Source, Table, Type,
    Unary, Var,
};
use crate::plan::{Calling, Function, Kernel, Sort, Step, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

/// A table of keys, and an entry in it.
pub fn keys(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, position) = expr.node() else { return None };
    let Table::Keys { sources, is_ordered, is_settled } = &**table else { return None };
    let way = way(sources, context);
    let Query::Key(nth) = query else { return Some(ranks(sources, *is_ordered, way?).into()) };
    let source = &sources[*nth];
    let whole = Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    let key_at = |position: &Expr| {
        let Some(way) = way.clone() else { return Term::value(&source.at(position)) };
        let number = Term::value(&source.at(position));
        let slot = if sources.len() == 1 {
            position.clone()
        } else {
            first_slot(sources, *nth).plus(position).minus(&source.over.start)
        };
        Kernel::KeyOrRank.of([way, Term::at(&[], number), whole.clone().borrowed(), Term::position(&slot)])
    };
    if source.is_plain() || !is_settled {
        return Some(key_at(&position[0]).into());
    }
    // What takes a call or a guard is worked out once, also if it is a number.
    let Source { over, .. } = source;
    let all = Binder { start: Expr::int(0), ..over.unfiltered() };
    let key =
        Term::value(&over.filter).guard(Kernel::Some.of([key_at(&over.var.expr())]), Kernel::None.of([]));
    let key = match over.start.as_int() {
        Some(0) => key,
        _ => Term::value(&over.start.compare(Relation::Le, &over.var.expr())).guard(key, Kernel::None.of([])),
    };
    let values =
        Kernel::ValuesOfItems.over(&all, [Term::bound(&all.end), Term::each_with_scratch(&all, key)]);
    let key_of_all = Expr::entry(table, query.clone(), Vec::new());
    // The filter has the guards, and the ranks come before it.
    let anchor = Expr::covering(&all, &key_of_all.free_vars().mapped(|var| var.expr()));
    let ranks = way.as_ref().map(|_| Step::new(Sort::Other, whole.clone().borrowed()));
    let kept = values.after(ranks).settled(&key_of_all, &anchor);
    Some(kept.ask(Kernel::ValueOrAny, [Term::position(&position[0])]).into())
}

/// How the keys are told apart, unless they are integers.
fn way(sources: &[Source], context: &Context<'_>) -> Option<Term> {
    let samples = sources.iter().map(|source| Some(source.operand()?.sample())).try_gather()?;
    let probe = |sample| Term::value(&Open::Way(context.is_limited).of(&[&samples[0], sample], Type::Open));
    let probes = samples.iter().map(probe).reduce(|a, b| Term::Tuple(vec![a, b]))?;
    Some(Kernel::Way.of([Term::at(&[], probes)]))
}

fn first_slot(sources: &[Source], nth: usize) -> Expr {
    sources[..nth].iter().fold(Expr::int(0), |before, source| before.plus(&source.over.span()))
}

/// The values of all sources under one loop.
fn joined(sources: &[Source]) -> Option<(Binder, Argument)> {
    let (last, earlier) = sources.split_last()?;
    if earlier.is_empty() {
        return Some((last.over.clone(), last.operand()?.clone()));
    }
    let all = Binder::up_to(&first_slot(sources, sources.len()));
    let at_slot = |nth: usize| {
        let (over, position) = (&sources[nth].over, all.var.expr().minus(&first_slot(sources, nth)));
        let position = position.plus(&over.start);
        Some((
            over.filter.substitute(over.var, &position),
            sources[nth].operand()?.substitute(over.var, &position),
        ))
    };
    let (mut filter, mut operand) = at_slot(earlier.len())?;
    for nth in (0..earlier.len()).rev() {
        let (is_here, (own_filter, own)) =
            (all.var.expr().compare(Relation::Lt, &first_slot(sources, nth + 1)), at_slot(nth)?);
        if !own_filter.is_true() || !filter.is_true() {
            filter = is_here.guard(&own_filter, &filter);
        }
        operand = Argument::Guard(is_here, Box::new(own), Box::new(operand));
    }
    Some((all.such_that(filter), operand))
}

/// A test of the operand at two positions, which a kernel makes about once for each.
fn of_two(over: &Binder, operand: &Argument, test: Open, calling: Calling) -> Term {
    let other = Binder { var: Var::fresh(), ..over.unfiltered() };
    let test = test.of(&[operand, &operand.substitute(over.var, &other.var.expr())], Type::Bool);
    let parameters = vec![(over.var, Sort::Position), (other.var, Sort::Position)];
    Function {
        parameters,
        at: vec![other],
        ..Function::over(std::slice::from_ref(over), calling, Term::value(&test))
    }
    .into()
}

fn ranks(sources: &[Source], is_ordered: bool, way: Term) -> Term {
    let Some((over, operand)) = joined(sources) else { return Term::UNIT };
    let hash = Kernel::Some.of([Term::value(&Open::Hash.of(&[&operand], Type::Open))]);
    let hash =
        if over.filter.is_true() { hash } else { Term::value(&over.filter).guard(hash, Kernel::None.of([])) };
    // Only a key that the description orders needs an order.
    let before = if is_ordered { Open::Compare(Relation::Lt) } else { Open::Before };
    let tests = [Open::Compare(Relation::Eq), before]
        .mapped(|test| of_two(&over, &operand, test, Calling::WithScratch));
    let range = Term::Array(vec![Term::bound(&over.start), Term::bound(&over.end)]);
    let operands = [way, Term::flag(is_ordered), range, Term::each_with_scratch(&over, hash)];
    let sizes = if let [only] = sources { only.over.clone() } else { over };
    if is_ordered { Kernel::OrderedRanks } else { Kernel::Ranks }
        .over(&sizes, operands.into_iter().chain(tests))
}

/// The position of the least or the greatest value.
pub fn best(expr: &Expr, _: &Context<'_>) -> Option<Answer> {
    let Fold { op: op @ (Op::Least | Op::Greatest), over, values } = expr.as_fold()? else { return None };
    let beats = Open::Compare(if *op == Op::Least { Relation::Lt } else { Relation::Gt });
    let tests = [
        Term::each(over, Term::value(&over.filter)),
        of_two(over, &values[0].as_open()?.1[0], beats, Calling::Plain),
    ];
    Some(
        Kernel::LoopBest
            .over(over, [Term::bound(&over.start), Term::bound(&over.end)].into_iter().chain(tests))
            .into(),
    )
}

/// A sum over the items that have some keys. Each total is added up in the order of the items.
pub fn sum_by_key(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let (fold @ Fold { op: Op::OpenSum, over, values }, vars) = (expr.as_fold()?, context.variables()) else {
        return None;
    };
    let varying = &vars[vars.iter().position(|&var| expr.mentions(var))?..];
    let Filter { items, gate, mut keys, mut wanted, bounds, others } =
        Filter::of(fold, varying, context.facts)?;
    let is_by_key = !keys.is_empty() && bounds.is_empty() && others.is_empty();
    // A condition on the outer item alone is one more key, which no item has if it fails.
    if !gate.is_empty() {
        keys.push(Expr::int(1));
        wanted.push(Expr::and(gate).unary(Unary::FromBool));
    }
    let mut has_fold = false;
    values[0].for_each(&mut |part| has_fold |= part.as_fold().is_some());
    let is_total = context.facts.is_total(&Expr::covering(over, &[])) && !has_fold;
    if !is_by_key
        || !is_total
        || values[0].mentions_any(varying)
        || !context.is_repeated(&Expr::covering(&items, &keys))
        || !context.is_bounded(&items.end)
    {
        return None;
    }
    let term =
        Term::value(&Open::Term(context.is_limited).of(&values[0].as_open()?.1.iter().gather(), Type::Open));
    let classes = Classes::of(&items, &keys);
    let totals = Kernel::OpenTotals.over(&items, [classes.lent()]);
    let totals = totals
        .settled(&Expr::covering(&items, &[&keys[..], values].concat()), &Expr::covering(&items, &keys));
    // A class is added up when it is first asked for, so the term is evaluated once an item.
    Some(
        totals
            .ask(Kernel::TotalOfClass, [classes.find(&wanted), Term::at(&[items.unfiltered()], term)])
            .into(),
    )
}
