//! A sum over pairs of items. Each end is a node that remembers some numbers, from which a pair's amount follows.
//! Where none do, the pairs at fault are listed instead.

use super::covering::covering;
use super::network::Keys;
use super::node::Draft;
use super::overload::{filtered, unnamed};
use super::pairing::Pairing;
use super::parts::{Column, Condition, Key, Kind, Part, Scope};
use super::remembered::{Numbers, Remembered};
use crate::analysis::written_span;
use crate::model::{Arith, Binder, Claim, Expr, Fold, Gather, Node, Op, Place, Relation, Var};
use crate::plan::{Calling, Cost, Function, Kernel, Sort, Term};
use crate::rewrite::normalise;
use crate::select::walk::price;

impl Draft<'_, '_> {
    /// A total over all pairs, or a sum of such totals.
    pub fn over_all_pairs(&mut self, total: &Expr, path: &[Condition]) -> Option<Expr> {
        let fold = match total.node() {
            Node::Arith(Arith::Add, a, b) => {
                return Some(self.over_all_pairs(a, path)?.plus(&self.over_all_pairs(b, path)?));
            }
            Node::Fold(fold) if self.scope.loops.is_empty() => fold,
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
        if !whole.mentions(own.var) || !matches!(fold.op, Op::Count | Op::Any | Op::Sum) {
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
        let (before, plain) = (self.snapshot(), filtered(&Node::Fold(fold.clone()).into()));
        let column = self.remembering(first, filter, plain.as_fold()?).or_else(|| self.restore(before))?;
        let total = self.sum_of_pairs(&column, path);
        Some(if fold.op == Op::Any { total.compare(Relation::Gt, &Expr::int(0)) } else { total })
    }

    fn sum_of_pairs(&mut self, column: &Column, path: &[Condition]) -> Expr {
        let key = Key { row: self.scope.loops.first().cloned(), parts: Vec::new() };
        let slot = self.slot_of(column.table, &key, path);
        self.sum_in(column, &slot)
    }

    fn remembering(&mut self, first: &Scope, filter: &Expr, fold: &Fold) -> Option<Column> {
        let (amount, is_total) =
            (fold.values.first().cloned().unwrap_or(Expr::int(1)), self.scope.loops.is_empty());
        if !matches!(self.scope.kind, Kind::Loops) {
            return None;
        }
        let pairing = self.network.pairing((first, filter), &fold.over, &amount, &|_| is_total)?;
        let each =
            pairing.rest.iter().rev().fold(amount, |rest, Condition { test, is_guard }| match is_guard {
                true => test.guard(&rest, &Expr::int(0)),
                false => test.select(&rest, &Expr::int(0)),
            });
        let amount = match pairing.ways {
            Some([true, true]) => each.plus(&pairing.ends.exchanged(&each)),
            Some([false, _]) => pairing.ends.exchanged(&each),
            _ => each,
        };
        let (amount, numbers) = Remembered::new(self.network, &pairing).amount(&amount)?;
        self.pair_nodes(&pairing, amount, numbers, None)
    }

    /// The penalty of a claim on each pair of two loops, from a list of those that fail it.
    pub fn listing(
        &mut self,
        [outer, inner]: [&Binder; 2],
        claim: &Claim,
        weight: Option<&Expr>,
    ) -> Option<Expr> {
        let first = self.network.with_loop(&self.scope, &outer.unfiltered(), false)?;
        let (facts, one) = (first.facts.within(inner), Expr::int(1));
        let failing = inner.such_that(normalise(&claim.holds().not(), &facts));
        let pairing =
            self.network.pairing((&first, &outer.filter), &failing, &one, &|ways| ways == [true, false])?;
        // A partner may have changed since it was last seen, so every condition is tested again.
        let tests =
            [Condition::all(&first.conditions), outer.filter.clone(), inner.contains(&inner.var.expr())];
        let test = Condition::all(&tests.iter().chain([&failing.filter]).map(Condition::plain).gather());
        let (params, mut reads, mut is_local) = (&self.network.description.params, [false; 2], true);
        let all = covering(claim, weight);
        Expr::covering(&Binder::up_to(&one), &[test.clone(), all]).for_each_unshared(&mut |part| {
            let is_own =
                |over: &Binder| over.end.mentions_any(&pairing.ends.0) || written_span(over).is_some();
            is_local &= part.as_fold().is_none_or(|fold| is_own(&fold.over));
            for place in
                part.places().into_iter().filter(|it| it.param().is_some_and(|nth| params[nth].varies))
            {
                let is_at = |var: &Var| place.steps().first().is_some_and(|(_, at)| **at == var.expr());
                match pairing.ends.0.iter().position(is_at) {
                    Some(end) => reads[end] = true,
                    None => is_local &= matches!(part.node(), Node::Len(Place::Param(_))),
                }
            }
        });
        let amount = Kernel::Amount.of([price(claim, weight, &self.network.selector(&facts))]);
        let amount = Term::value(&test).guard(amount, Kernel::Amount.of([Term::int(0)]));
        let numbers = Remembered::new(self.network, &pairing).numbers;
        let column = is_local.then(|| self.pair_nodes(&pairing, amount, numbers, Some(reads)))??;
        Some(self.sum_of_pairs(&column, &[]))
    }

    /// `listed` tells of each end whether the amount reads its varying item.
    fn pair_nodes(
        &mut self,
        pairing: &Pairing,
        amount: Term,
        numbers: [Numbers; 2],
        listed: Option<[bool; 2]>,
    ) -> Option<Column> {
        let Pairing { ends, loops, sides, keys, axis, ways, .. } = pairing;
        let of_end = |nth: usize| [(ends.0[nth], Sort::Position), (numbers[nth].0, Sort::Other)];
        let amount = Function {
            parameters: [of_end(0), of_end(1)].concat(),
            at: loops.to_vec(),
            ..Function::over(&[], Calling::WithScratch, amount)
        };
        let amount = self.network.placed(&amount.into(), &sides[0].facts.within(&loops[1]));
        // It gets no scratch, which a function of the user's does not need.
        if amount.has(&|part| matches!(part, Term::Apply(operator) if operator.kernel.row().words.is_some()))
        {
            return None;
        }
        let (search, operator, cost) = match (axis, keys[0].parts.is_empty()) {
            (None, true) => (0, "remembered items", Cost::LINEAR),
            (None, false) => (1, "remembered items by key", Cost::CONSTANT),
            (Some(_), _) => (2, "ordered intervals", Cost::LOG),
        };
        let (sides, is_for_each) = (&sides[..2 - usize::from(ways.is_some())], !self.scope.loops.is_empty());
        let len = if is_for_each { self.network.bound(&loops[0].end) } else { Term::size(1) };
        let (table, sums) = (self.network.table_for(&keys[0]), self.network.table(Keys::Direct(len)));
        for table in [table, table, sums] {
            self.network.new_column(table);
        }
        let spaces = sides.iter().map(|side| self.network.space_of(side).borrowed()).gather();
        let mut sink = self.network.part(Kernel::PairsSink.of([
            Term::Array(spaces).borrowed(),
            Term::Tuple(vec![self.network.lend(table), Term::size(search)]),
            Term::Tuple(vec![self.network.lend(sums), Term::flag(is_for_each)]),
            amount,
        ]));
        self.network.cost.uses(operator, cost);
        self.network.cost.is_touching = true;
        if listed.is_some() {
            sink = self.network.part(sink.ask(Kernel::ListingOfPairs, []));
            self.network.cost.uses("pairs at fault", Cost::CONSTANT);
        }
        let (width, mut varies) = (numbers[0].1.len().max(numbers[1].1.len()), Vec::new());
        for (nth, side) in sides.iter().enumerate() {
            let mut draft = Draft::new(self.network, side);
            let (key, zero) = (draft.key(&keys[nth], &[]), Part::Integer(Expr::int(0)));
            let parts = (0..width).map(|number| numbers[nth].1.get(number).unwrap_or(&zero));
            let kept = parts.map(|part| Kernel::RememberedNumber.of([draft.key_part(part, &[])])).gather();
            if listed.is_some_and(|reads| reads[nth] || ways.is_some()) {
                draft.follow_own_item();
            }
            draft.hold(table);
            let sink = sink.ask(Kernel::SideOfPairs, [Term::flag(nth == 1)]);
            varies.push(draft.finish(sink, Term::Tuple(vec![key, Term::Array(kept)]))?);
        }
        self.network.tables[sums].varies = true;
        // A plain loop over fixed partners is quicker, unless it can leave most of them out.
        (varies[varies.len() - 1] || axis.is_some() && varies[0]).then_some(Column {
            table: sums,
            nth: 0,
            sink,
        })
    }
}
