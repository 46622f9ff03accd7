//! A sum over pairs of items. Each end is a node that remembers some numbers, from which a pair's amount follows.

use super::folds::SHORT;
use super::keys::{Equality, Key, Part};
use super::network::{Column, Keys};
use super::node::Draft;
use super::overload::unnamed;
use super::remembered::{Ends, Remembered};
use super::scope::{Condition, Kind, Scope};
use crate::analysis::written_span;
use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Node, Op, Open, Relation, Type, Unary, Var};
use crate::plan::{Calling, Cost, Function, Kernel, Sort, Term};

/// The conditions on a pair, sorted by what they read.
#[derive(Default)]
struct Sorted {
    /// Those on one end alone, each in the variable of the first.
    own: [Vec<Condition>; 2],
    equalities: Vec<Equality>,
    /// Those on the distance between the positions.
    order: Vec<Condition>,
    rest: Vec<Condition>,
}

impl Draft<'_, '_> {
    /// A total over all pairs, or a sum of such totals.
    pub fn over_all_pairs(&mut self, total: &Expr, path: &[Condition]) -> Option<Expr> {
        let fold = match total.node() {
            Node::Arith(Arith::Add, a, b) => {
                return Some(self.over_all_pairs(a, path)?.plus(&self.over_all_pairs(b, path)?));
            }
            Node::Fold(fold) if self.scope.loops.is_empty() && !is_short(&fold.over) => fold,
            _ => return None,
        };
        let mut conditions = fold.over.filter.conjuncts();
        let inner =
            unnamed(&if fold.op == Op::Any { conditions.pop()? } else { fold.values.first()?.clone() });
        let outer = Binder { filter: Expr::and(conditions), ..fold.over.clone() };
        let inner = match (fold.op, inner.node()) {
            (Op::Sum, Node::Arith(Arith::Add, a, b)) => {
                let [a, b] = [a, b].map(|part| Expr::sum(outer.clone(), part.clone()));
                return self.over_all_pairs(&a.plus(&b), path);
            }
            (Op::Any, Node::Fold(inner @ Fold { op: Op::Any, .. }))
            | (Op::Sum, Node::Fold(inner @ Fold { op: Op::Count | Op::Sum, .. })) => inner,
            _ => return None,
        };
        let around = self.network.around(&self.scope, path, total, 0)?;
        let first = self.network.with_loop(&around, &outer.unfiltered(), false)?;
        self.over_partners(&first, &outer.filter, inner, path)
    }

    /// A total over the partners of this node's item.
    pub fn over_own_pairs(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let whole = Expr::from(Node::Fold(fold.clone()));
        let [own] = &self.scope.loops[..] else { return None };
        if !whole.mentions(own.var) || is_short(own) || !matches!(fold.op, Op::Count | Op::Any | Op::Sum) {
            return None;
        }
        let first = self.network.around(&self.scope, path, &whole, 1)?;
        self.over_partners(&first, &Expr::bool(true), fold, path)
    }

    fn over_partners(
        &mut self,
        first: &Scope,
        filter: &Expr,
        fold: &Fold,
        path: &[Condition],
    ) -> Option<Expr> {
        if !matches!(self.scope.kind, Kind::Loops) || is_short(&fold.over) {
            return None;
        }
        let before = self.snapshot();
        let column = self.pair_sums(first, filter, fold).or_else(|| self.restore(before))?;
        let slot = self.slot_of(
            column.table,
            &Key { row: self.scope.loops.first().cloned(), parts: Vec::new() },
            path,
        );
        let total = self.sum_in(&column, &slot);
        Some(if fold.op == Op::Any { total.compare(Relation::Gt, &Expr::int(0)) } else { total })
    }

    fn pair_sums(&mut self, first: &Scope, filter: &Expr, fold: &Fold) -> Option<Column> {
        let (outer, is_for_each) = (&first.loops[0], !self.scope.loops.is_empty());
        let ends = Ends([outer.var, fold.over.var]);
        let amount = fold.values.first().cloned().unwrap_or(Expr::int(1));
        let whole = Expr::covering(&fold.over, std::slice::from_ref(&amount));
        let (inner, within) = all_partners(outer, &fold.over).filter(|_| first.binds(&whole))?;
        if !within.is_true() && reads_beside(&whole, ends) {
            return None;
        }
        let sorted = sorted(&Expr::and([filter.clone(), within, fold.over.filter.clone()]), ends);
        // Totals by key serve those.
        let is_unequal = |rest: &Condition| matches!(rest.test.node(), Node::Compare(Relation::Ne, ..));
        if !amount.mentions(outer.var)
            && sorted.order.is_empty()
            && sorted.rest.len() < 2
            && sorted.rest.iter().all(is_unequal)
        {
            return None;
        }
        let mut around = Scope::outermost(&self.network.facts);
        around.conditions =
            first.conditions.iter().filter(|it| it.test.free_vars().is_empty()).cloned().gather();
        let second = self.network.with_loop(&around, &Binder { var: outer.var, ..inner.clone() }, false)?;
        let sides = [first.such_that(&sorted.own[0]), second.such_that(&sorted.own[1])];
        let are_alike = sides[0].identity(&[]).same(&sides[1].identity(&[]));
        let keys = self.keys_of_ends(&sides, &sorted.equalities, ends, are_alike)?;
        let axis = ends.axis(&sorted.rest);
        let is_mirrored = |a: &[Expr], b: &[Expr]| a.iter().zip(b).all(|(a, b)| a.same(b));
        let has_one_side = are_alike
            && !is_for_each
            && is_mirrored(&keys[0].identity(), &keys[1].identity())
            && axis.as_ref().is_none_or(|[a, b]| is_mirrored(a, b));
        let ways = ways_round(&sorted.order, ends).filter(|_| has_one_side);

        let provided = |tests: &[Condition]| {
            tests.iter().rev().fold(amount.clone(), |rest, Condition { test, is_guard }| match is_guard {
                true => test.guard(&rest, &Expr::int(0)),
                false => test.select(&rest, &Expr::int(0)),
            })
        };
        let amount = match (ways, provided(&sorted.rest)) {
            (None, _) => provided(&[&sorted.order[..], &sorted.rest].concat()),
            (Some([true, true]), each) => each.plus(&ends.exchanged(&each)),
            (Some([true, _]), each) => each,
            (Some(_), each) => ends.exchanged(&each),
        };
        let mut remembered = Remembered::new(self.network, ends, &sides, are_alike, ways.is_some());
        remembered.begin_with(axis.as_ref());
        let (amount, numbers) = remembered.amount(&amount)?;
        let facts = first.facts.within(&inner);
        let amount = self.network.placed(
            &Term::from(Function {
                parameters: [0, 1]
                    .into_iter()
                    .flat_map(|nth| [(ends.0[nth], Sort::Position), (numbers[nth].0, Sort::Other)])
                    .gather(),
                at: vec![outer.clone(), inner],
                ..Function::over(&[], Calling::Plain, amount.branch())
            }),
            &facts,
        );
        if amount.uses_scratch() {
            return None;
        }

        let sides = &sides[..2 - usize::from(ways.is_some())];
        let has_keys = !keys[0].parts.is_empty();
        let (search, operator, cost) = match (&axis, has_keys) {
            (None, false) => (0, "remembered items", Cost::LINEAR),
            (None, true) => (1, "remembered items by key", Cost::CONSTANT),
            (Some(_), _) => (2, "ordered intervals", Cost::LOG),
        };
        let len = if is_for_each { self.network.bound(&outer.end) } else { Term::size(1) };
        let (table, sums) = (self.network.table_for(&keys[0]), self.network.table(Keys::Direct(len)));
        for table in [table, table, sums] {
            self.network.new_column(table);
        }
        let spaces = sides.iter().map(|side| self.network.space_of(side).borrowed()).gather();
        let sink = self.network.part(Kernel::PairsSink.of([
            Term::Array(spaces).borrowed(),
            Term::Tuple(vec![self.network.lend(table), Term::size(search)]),
            Term::Tuple(vec![self.network.lend(sums), Term::flag(is_for_each)]),
            amount,
        ]));
        let (width, mut varies) = (numbers[0].1.len().max(numbers[1].1.len()), Vec::new());
        for (nth, side) in sides.iter().enumerate() {
            let mut draft = Draft::new(self.network, side);
            let key = draft.key(&keys[nth], &[]);
            let kept = (0..width).map(|number| match numbers[nth].1.get(number) {
                Some(part) => Kernel::RememberedNumber.of([draft.key_part(part, &[])]),
                None => Kernel::RememberedNumber.of([Kernel::Amount.of([Term::int(0)])]),
            });
            let value = Term::Tuple(vec![key, Term::Array(kept.gather())]);
            draft.hold(table);
            varies.push(draft.finish(sink.ask(Kernel::SideOfPairs, [Term::flag(nth == 1)]), value)?);
        }
        // A plain loop over fixed partners is quicker, unless it can leave most of them out.
        if !varies[varies.len() - 1] && (axis.is_none() || !varies[0]) {
            return None;
        }
        self.network.tables[sums].varies = true;
        self.network.cost.uses(operator, cost);
        self.network.cost.is_touching = true;
        Some(Column { table: sums, nth: 0, sink })
    }

    fn keys_of_ends(
        &mut self,
        sides: &[Scope; 2],
        equalities: &[Equality],
        ends: Ends,
        are_alike: bool,
    ) -> Option<[Key; 2]> {
        let mut keys = [(); 2].map(|()| Key { row: None, parts: Vec::new() });
        for equality in equalities {
            let [second, first] = match equality {
                Equality::Integers(second, first) => {
                    [ends.as_first(second), first.clone()].map(Part::Integer)
                }
                Equality::Any(second, first) => {
                    let second = second.substitute(ends.0[1], &ends.0[0].expr());
                    if are_alike && second == *first {
                        let value = [Open::Key.of(&[first], Type::Int)];
                        let part = Key::of_members(self.network, &sides[0], None, &value)?.parts.pop()?;
                        [part.clone(), part]
                    } else {
                        Draft::new(self.network, &sides[0]).joined_classes(&sides[1], &second, first, &[])?
                    }
                }
            };
            keys[0].parts.push(first);
            keys[1].parts.push(second);
        }
        Some(keys)
    }
}

fn is_short(over: &Binder) -> bool {
    written_span(over).is_some_and(|span| span <= SHORT)
}

/// A loop over the partners of any item of `outer`, and the condition under which `inner` has one of them.
fn all_partners(outer: &Binder, inner: &Binder) -> Option<(Binder, Expr)> {
    let (own, partner) = (outer.var.expr(), inner.var.expr());
    let bare =
        |end: &Expr| if let Node::Unary(Unary::Size, end) = end.node() { end.clone() } else { end.clone() };
    let distance = |end: &Expr| Some(Linear::difference(end, &own)).filter(|it| it.terms.is_empty());
    let all = |end: &Expr| Binder { start: Expr::int(0), end: end.clone(), ..inner.unfiltered() };
    match [&inner.start, &inner.end].map(|end| end.mentions(outer.var)) {
        [false, false] => Some((inner.unfiltered(), Expr::bool(true))),
        [true, false] => Some((all(&inner.end), inner.start.compare(Relation::Le, &partner))),
        [false, true] if inner.start.as_int() == Some(0) && distance(&bare(&inner.end))?.constant <= 1 => {
            Some((all(&outer.end), partner.compare(Relation::Lt, &bare(&inner.end))))
        }
        _ => None,
    }
}

/// Whether it reads an item at some distance from an end, which may exist only because the other end does.
fn reads_beside(expr: &Expr, Ends(vars): Ends) -> bool {
    let is_beside =
        |at: &Expr| vars.iter().any(|var: &Var| *at != var.expr() && Linear::of(at).factor(&var.expr()) != 0);
    let mut found = false;
    expr.for_each_unshared(&mut |part| {
        found |= part.places().iter().any(|place| place.steps().iter().any(|(_, at)| is_beside(at)))
    });
    found
}

fn sorted(condition: &Expr, ends: Ends) -> Sorted {
    let mut sorted = Sorted::default();
    let is_only = |nth: usize| move |expr: &Expr| !expr.mentions(ends.0[1 - nth]);
    for part in Condition::plain(condition).parts() {
        let test = unnamed(&part.test);
        let equality = Equality::of(&test, &ends.0[1..]).filter(|it| it.is_between(&is_only(1), &is_only(0)));
        let side = (0..2).find(|&nth| is_only(nth)(&test));
        match (side, equality) {
            _ if sorted.rest.iter().any(|earlier| earlier.is_guard) => sorted.rest.push(part),
            (Some(nth), _) => {
                let own = Condition { test: ends.as_first(&test), ..part };
                sorted.own[1 - nth].extend(test.free_vars().is_empty().then(|| own.clone()));
                sorted.own[nth].push(own);
            }
            (_, Some(equality)) => sorted.equalities.push(equality),
            _ if holds_at(&test, ends, 0).is_some() => sorted.order.push(part),
            _ => sorted.rest.push(Condition { test, ..part }),
        }
    }
    sorted
}

/// Whether a test holds where the second position is so far after the first, if nothing else matters to it.
fn holds_at(test: &Expr, Ends([first, second]): Ends, distance: i128) -> Option<bool> {
    let Node::Compare(relation, a, b) = test.node() else { return None };
    let difference = Linear::difference(a, b);
    let factor = difference.factor(&second.expr());
    (difference.terms.len() == 2 && factor != 0 && difference.factor(&first.expr()) == -factor)
        .then(|| relation.holds(difference.constant + factor * distance, 0))
}

/// If no item is its own partner: whether every later one is, and whether every earlier one is.
fn ways_round(order: &[Condition], ends: Ends) -> Option<[bool; 2]> {
    let [only] = order else { return None };
    let [near, far] = [1, 1 << 33].map(|by| [by, -by].map(|by| holds_at(&only.test, ends, by) == Some(true)));
    (near == far && near != [false; 2] && !holds_at(&only.test, ends, 0)?).then_some(near)
}
