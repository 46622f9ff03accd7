//! A fold as an aggregate by key: its items are the instances of a node, and whoever has the fold reads one slot.

use super::columns::Feed;
use super::node::Draft;
use super::parts::{Column, Condition, Key, Scope};
use super::splitting::Split;
use crate::analysis::calls_the_user;
use crate::model::{
    Argument, Binder, Call, Callee, Expr, Fold, Gather, Node, Op, Param, Place, Relation, Type, Var,
};
use crate::plan::{Kernel, Sort, Step, Term};

/// Gives what a fold's items keep in a column, and the slot in which the reader finds it.
pub type Keep<'k, 'n, 'd> = &'k mut dyn FnMut(&mut Draft<'n, 'd>, Feed) -> Option<(Column, Term)>;

/// Makes something of a fold's values, from the columns that it asks for.
type Reader<'r, 'n, 'd, T> = &'r mut dyn FnMut(&mut Draft<'n, 'd>, &[Expr], Keep<'_, 'n, 'd>) -> Option<T>;

impl<'n, 'd> Draft<'n, 'd> {
    /// A sum, a count or a condition, from its aggregates.
    pub fn total_by(&mut self, op: Op, values: &[Expr], keep: Keep<'_, 'n, 'd>) -> Option<Expr> {
        let mut sum = |feed: Feed| keep(self, feed).map(|(column, slot)| self.sum_in(&column, &slot));
        let zero = Expr::int(0);
        Some(match op {
            Op::Count => sum(Feed::Count)?,
            Op::Any => sum(Feed::Count)?.compare(Relation::Gt, &zero),
            Op::Sum => sum(Feed::Sum(values[0].clone()))?,
            Op::Distinct => sum(Feed::Repeated(values.to_vec()))?.compare(Relation::Eq, &zero),
            Op::CountDistinct => {
                let repeated = sum(Feed::Repeated(values.to_vec()))?;
                sum(Feed::Count)?.minus(&repeated)
            }
            _ => return None,
        })
    }

    /// Whether a fold that may have no value has one, and that value.
    pub fn extreme_by(
        &mut self,
        op: Op,
        value: &Expr,
        var: Var,
        keep: Keep<'_, 'n, 'd>,
    ) -> Option<(Expr, Expr)> {
        let feed = match op {
            Op::Min => Feed::Least(value.clone()),
            Op::Max => Feed::Greatest(value.clone()),
            Op::First => Feed::Least(var.expr()),
            _ => return None,
        };
        let (column, slot) = keep(self, feed)?;
        let best = Term::Name(self.step(Step::new(Sort::Other, column.sink.ask(Kernel::BestInSlot, [slot]))));
        let is_found = self.number(best.ask(Kernel::IsSome, [])).compare(Relation::Ne, &Expr::int(0));
        let best = self.number(best.or_else(Term::int(0)));
        Some((is_found, if op == Op::First { value.substitute(var, &best) } else { best }))
    }

    pub fn total(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let before = self.snapshot();
        let of_pairs = self.over_all_pairs(&Node::Fold(fold.clone()).into(), path);
        if let Some(total) = of_pairs.or_else(|| self.restore(before)) {
            return Some(total);
        }
        let read = &mut |draft: &mut Self, values: &[Expr], keep: Keep<'_, 'n, 'd>| {
            draft.total_by(fold.op, values, keep)
        };
        match fold.op {
            Op::All => {
                let failing = fold.over.such_that(fold.values[0].not());
                self.total(&Fold { op: Op::Any, over: failing, values: Vec::new() }, path)
                    .map(|any| any.not())
            }
            Op::Count | Op::Any | Op::Sum | Op::Distinct | Op::CountDistinct => self
                .by_key(fold, false, path, read)
                .or_else(|| self.spread(fold, path))
                .or_else(|| self.by_complement(fold, path))
                .or_else(|| self.by_key(fold, true, path, read))
                .or_else(|| self.over_own_pairs(fold, path))
                .or_else(|| self.gathered(fold, path)),
            _ => None,
        }
    }

    /// The items that differ from a value are all but those that equal it.
    fn by_complement(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let mut conditions = fold.over.filter.conjuncts();
        let last = conditions.pop().filter(|_| matches!(fold.op, Op::Count | Op::Any | Op::Sum))?;
        let is_equality = matches!(last.node(), Node::Compare(Relation::Ne, ..))
            && self.scope.facts.within(&fold.over).is_total(&last);
        let all = Binder { filter: Expr::and(conditions), ..fold.over.clone() };
        let op = if fold.op == Op::Any { Op::Count } else { fold.op };
        let equal = Fold { op, over: all.such_that(last.not()), values: fold.values.clone() };
        let equal = is_equality.then(|| {
            self.by_key(&equal, false, path, &mut |draft, values, keep| draft.total_by(op, values, keep))
        })??;
        let others = Expr::fold(op, all, fold.values.clone()).minus(&equal);
        Some(if fold.op == Op::Any { others.compare(Relation::Gt, &Expr::int(0)) } else { others })
    }

    pub fn extreme(&mut self, fold: &Fold, path: &[Condition]) -> Option<(Expr, Expr)> {
        // Only the position of the first is kept, so its value may read anything. It must be that of a plain loop.
        let is_first = fold.op == Op::First;
        let kept =
            if is_first { Fold { values: vec![fold.over.var.expr()], ..fold.clone() } } else { fold.clone() };
        if is_first && (fold.over.end.has_loop() || self.column_read(fold).is_some()) {
            return None;
        }
        let read = &mut |draft: &mut Self, values: &[Expr], keep: Keep<'_, 'n, 'd>| {
            draft.extreme_by(
                fold.op,
                if is_first { &fold.values[0] } else { &values[0] },
                fold.over.var,
                keep,
            )
        };
        self.by_key(&kept, false, path, read)
    }

    /// With `is_product`, each reader has items of its own.
    fn by_key<T>(
        &mut self,
        fold: &Fold,
        is_product: bool,
        path: &[Condition],
        read: Reader<'_, 'n, 'd, T>,
    ) -> Option<T> {
        let before = self.snapshot();
        let found = (|| {
            let split = self.split(fold, is_product, path)?;
            let is_own =
                |value: &Expr| value.free_vars().iter().all(|var| split.members.vars().contains(var));
            if !split.rest.is_empty() || !split.values.iter().all(is_own) {
                return None;
            }
            let (kept, sought, path) = self.keys_of(&split, path)?;
            read(self, &split.values, &mut |draft, feed| {
                let column = draft.network.column(&split.members, &kept, None, &feed)?;
                let slot = draft.slot_of(column.table, &sought, &path);
                Some((column, slot))
            })
        })();
        found.or_else(|| self.restore(before))
    }

    /// The key of the members, that of the reader, and the conditions under which it has one.
    fn keys_of(&mut self, split: &Split, path: &[Condition]) -> Option<(Key, Key, Vec<Condition>)> {
        let mut path = path.to_vec();
        for Condition { test, is_guard } in &split.outside {
            let test = self.cut(test, &path);
            self.follow_reads(&test, &path);
            path.push(Condition { test, is_guard: *is_guard });
        }
        let (kept, sought) = self.joined(&split.members, split.row.as_ref(), &split.equalities, &path)?;
        Some((kept, sought, path))
    }

    /// The fold over the members of one key, which are listed for it.
    fn gathered(&mut self, fold: &Fold, path: &[Condition]) -> Option<Expr> {
        let before = self.snapshot();
        let found = (|| {
            let split = self.split(fold, false, path).filter(|split| !split.equalities.is_empty())?;
            let items = split.members.loops.last().filter(|items| items.var == fold.over.var)?;
            let (kept, sought, path) = self.keys_of(&split, path).filter(|_| !fold.over.end.has_loop())?;
            let reads = Expr::covering(
                &fold.over.unfiltered(),
                &[&split.values[..], &[Condition::all(&split.rest)]].concat(),
            );
            let is_read = reads_item(&reads, items.var, &self.network.description.params);
            let column = self.network.column(&split.members, &kept, None, &Feed::Members(is_read))?;
            let slot = self.slot_of(column.table, &sought, &path);
            let (list, count) = self.gather(&column, slot, &split.members);
            let members = Binder::up_to(&count);
            let there = |expr: &Expr| expr.substitute(items.var, &member(list, &members.var.expr()));
            // A key that guards a call may have changed without a report.
            let is_retested = calls_the_user(&reads) && !fold.over.filter.has_loop();
            let filter = if is_retested { fold.over.filter.clone() } else { Condition::all(&split.rest) };
            let over = members.such_that(there(&filter));
            let listed = Expr::fold(fold.op, over, split.values.iter().map(there).gather());
            self.known.push((listed.clone(), listed.clone()));
            Some(listed)
        })();
        found.or_else(|| self.restore(before))
    }

    /// A variable with the positions of a slot's members, and their number.
    pub fn gather(&mut self, column: &Column, slot: Term, members: &Scope) -> (Var, Expr) {
        let (items, row) = (&members.loops[members.loops.len() - 1], members.loops.iter().rev().nth(1));
        let list =
            self.step(Step::new(Sort::Other, Kernel::GatherMembers.over(items, [column.sink.clone(), slot])));
        self.reach.members.push((list, row.and(self.scope.loops.first()).map(|over| over.var)));
        self.reach.has_loop = true;
        let count = self.number(Term::Name(list).ask(Kernel::GatheredCount, [])).least(&items.end);
        let each = Binder::up_to(&count);
        let is_member = members.still_holds_at(&member(list, &each.var.expr()));
        if !is_member.is_true() {
            self.only(&Expr::all(each, is_member));
        }
        (list, count)
    }
}

/// Whether `expr` reads a varying argument at the position `var`.
fn reads_item(expr: &Expr, var: Var, params: &[Param]) -> bool {
    let is_item = |place: &&Place| {
        place.param().is_some_and(|nth| params[nth].varies)
            && place.steps().iter().any(|(_, at)| at.mentions(var))
    };
    let mut reads = false;
    expr.for_each_unshared(&mut |part| reads |= part.places().iter().any(is_item));
    reads
}

/// The nth position in a list that was gathered.
pub fn member(list: Var, nth: &Expr) -> Expr {
    let arguments = vec![Argument::Computed(nth.clone(), None)];
    Node::Call(Call { callee: Callee::Cell(list), arguments }, Type::Int).into()
}
