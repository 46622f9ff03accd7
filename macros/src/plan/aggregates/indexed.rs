//! Answers a fold that stands in a loop from an index that is built once.

use super::cases;
use super::classes::{Classes, input, numbered};
use super::filter::{Filter, separate};
use super::reader::{Reader, at_item, firsts, or_number};
use crate::model::{Binder, Expr, Fold, Node, Op, Relation, Var};
use crate::plan::planner::Kind;
use crate::plan::{Code, Cost, Name, Planner, cost};

pub fn fold(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    by_index(planner, fold).or_else(|| with_wanted_first(planner, fold))
}

fn by_index(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let whole: Expr = Node::Fold(fold.clone()).into();
    let vars = planner.variables();
    if cost::degree([&fold.over]) == 0 {
        return None;
    }
    // An index that serves every loop around is best, but one for the inner loops still saves a factor.
    let mut depths = (0..vars.len()).filter(|&depth| whole.mentions(vars[depth]));
    depths.find_map(|depth| planner.attempt(|planner| answer(planner, fold, &vars[depth..])))
}

fn answer(
    planner: &mut Planner<'_>,
    fold @ Fold { op, over, values }: &Fold,
    varying: &[Var],
) -> Option<Code> {
    let filter = Filter::of(fold, varying, &planner.facts)?;
    // An index over a range of numbers would take scratch by its magnitude.
    if !planner.is_repeated(&[input(&filter.items, &filter.keys)])
        || planner.bounded(&filter.items.end).is_none()
    {
        return None;
    }
    if filter.is_unique(&planner.facts)
        && let Some(code) = unique(planner, fold, &filter, varying)
    {
        return Some(code);
    }
    // The value of `First` is read at one item only, as in the description.
    let everywhere = Binder { filter: over.filter.clone(), ..filter.items.clone() };
    let read = input(&everywhere, if *op == Op::First { &[] } else { values });
    if ![&read, &over.start, &over.end].into_iter().all(|part| planner.facts.is_total(part)) {
        return None;
    }
    let Some(index) = filter.index(fold, varying) else {
        let cases = cases::split(fold, &filter, varying, &planner.facts)?;
        return Some(planner.value(&cases));
    };
    let gate = Expr::and(filter.gate.clone());
    if filter.keys.is_empty() && filter.bounds.is_empty() && (*op != Op::First || gate.is_true()) {
        let invariant: Expr = Node::Fold(Fold { over: filter.items.clone(), ..fold.clone() }).into();
        return (!gate.is_true()).then(|| gated(planner, *op, &gate, |planner| planner.value(&invariant)));
    }
    Some(gated(planner, *op, &gate, |planner| Reader::new(planner, &filter, &index).answer(planner, fold)))
}

/// The first condition compares a key with something that may be undefined. The description computes
/// that if there is any item, so the plan does too, and then looks up the result.
fn with_wanted_first(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let (over, conditions) = (&fold.over, fold.over.filter.conjuncts());
    let (first, others) = conditions.split_first()?;
    let (key, Relation::Eq, wanted) = separate(first, over.var, &[])? else { return None };
    if planner.facts.is_total(&wanted) || !planner.facts.within(over).is_total(&key) {
        return None;
    }
    let result = Var::fresh();
    let filter =
        Expr::and([key.compare(Relation::Eq, &result.expr())].into_iter().chain(others.iter().cloned()));
    let known = Fold { over: Binder { filter, ..over.clone() }, ..fold.clone() };
    let mut is_planned = false;
    let code = gated(planner, fold.op, &Expr::any(over.unfiltered()), |planner| {
        let wanted = planner.value(&wanted);
        planner.state(Some(Name::Var(result)), wanted);
        planner.numbers.push(result);
        planner.scope(Kind::Branch, &[], &[result], |planner| {
            by_index(planner, &known).inspect(|_| is_planned = true).unwrap_or(Code::UNIT)
        })
    });
    is_planned.then_some(code)
}

/// The answer if `gate` holds, and else that of a fold without items.
fn gated(
    planner: &mut Planner<'_>,
    op: Op,
    gate: &Expr,
    answer: impl FnOnce(&mut Planner<'_>) -> Code,
) -> Code {
    if gate.is_true() {
        return answer(planner);
    }
    let (gate, answer) = (planner.value(gate), planner.branch(answer));
    let or_else = |answer: Code, neutral| {
        let [answer, neutral] =
            [("Then", answer), ("Else", Code::Int(neutral))].map(|(side, value)| Code::call(side, [value]));
        Code::call("exact::merge", [gate.clone().choose(answer, neutral)])
    };
    match op {
        Op::Any | Op::Distinct => gate.choose(answer, Code::Bool(op == Op::Distinct)),
        Op::Min | Op::Max | Op::First => gate.choose(answer, Code::path("None")),
        _ => or_else(answer, (op == Op::Product).into()),
    }
}

/// The keys name at most one item, so the rest of the fold is evaluated there as it is written.
fn unique(
    planner: &mut Planner<'_>,
    Fold { op, over, values }: &Fold,
    filter: &Filter,
    varying: &[Var],
) -> Option<Code> {
    let items = filter.items.unfiltered();
    let is_key = |nth: &usize| planner.facts.is_distinct(&items, &filter.keys[*nth..=*nth]);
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
        || !planner.facts.is_total(&input(&items, skipped))
    {
        return None;
    }
    let rest = Expr::and(conditions.iter().filter(|condition| !is_looked_up(condition)).cloned());
    let is_whole = over.start.as_int() == Some(0) && over.end == items.end;
    let rest = if is_whole { rest } else { over.contains(&over.var.expr()).guard(&rest, &Expr::bool(false)) };
    let found = if *keys == [over.var.expr()] {
        Code::call("indexes::within", [planner.value(&wanted[0]), planner.bound(&items.end)])
    } else if let [key] = keys
        && let Some(numbered) = numbered(planner, &items, key)
    {
        numbered.method("get", [planner.value(&wanted[0])])
    } else {
        let classes = Classes::of(planner, &items, keys);
        planner.charge(&[], Cost::LOG, "");
        firsts(planner, &items, keys, &classes).method("at", [classes.find(planner, wanted)])
    };
    let each = at_item(planner, over, |planner| {
        planner
            .filtered(&rest, |planner| Code::Tuple(values.iter().map(|value| planner.value(value)).collect()))
    });
    let found = found.method("and_then", [each]);
    let value = || found.clone().method("map", [Code::path("indexes::only")]);
    Some(match op {
        Op::Min | Op::Max | Op::First => value(),
        Op::Sum | Op::Product => or_number(value(), (*op == Op::Product).into()),
        Op::Distinct => Code::Block(vec![(Some(planner.local()), found)], Box::new(Code::Bool(true))),
        _ => found.method("is_some", []),
    })
}
