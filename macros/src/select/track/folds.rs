//! A fold as an aggregate by key: its items are the instances of a node, and whoever has the fold reads one slot.

use super::guards::Guards;
use super::keys::{Equality, Key};
use super::network::{Column, Network};
use super::node::Draft;
use super::scope::{Condition, Kind, Scope};
use crate::analysis::{calls_the_user, written_span};
use crate::model::{
    Argument, Binder, Call, Callee, Expr, Fault, Fold, Gather, Linear, Node, Op, Param, Place, Relation,
    Type, Var,
};
use crate::plan::{Cost, Kernel, Sort, Step, Term};
use crate::rewrite::normalise;

/// A loop of so few items is cheaper to run again.
pub const SHORT: i128 = 7;

/// What a column keeps of its members.
#[derive(Clone)]
pub enum Feed {
    Count,
    Sum(Expr),
    /// The one value of each key, which is not taken apart.
    Whole(Expr),
    Least(Expr),
    Greatest(Expr),
    /// How many repeat these values of another.
    Repeated(Vec<Expr>),
    /// The members themselves. With the flag, their reader goes on to their items.
    Members(bool),
}

/// A fold whose filter is sorted by whose values it reads.
struct Split {
    /// The fold's items, with the conditions on them alone.
    members: Scope,
    row: Option<Binder>,
    equalities: Vec<Equality>,
    /// The conditions on the reader alone.
    outside: Vec<Condition>,
    /// Those on both.
    rest: Vec<Condition>,
    values: Vec<Expr>,
}

impl Feed {
    fn values(&self) -> Vec<Expr> {
        let (mark, values) = match self {
            Self::Count => (0, Vec::new()),
            Self::Sum(value) => (1, vec![value.clone()]),
            Self::Whole(value) => (2, vec![value.clone()]),
            Self::Least(value) => (3, vec![value.clone()]),
            Self::Greatest(value) => (4, vec![value.clone()]),
            Self::Repeated(values) => (5, values.clone()),
            Self::Members(is_read) => (6, vec![Expr::bool(*is_read)]),
        };
        [vec![Expr::int(mark)], values].concat()
    }
}

impl Network<'_> {
    /// The column that a node over `members` keeps, in `table` or in one of its own.
    pub fn column(
        &mut self,
        members: &Scope,
        key: &Key,
        table: Option<usize>,
        feed: &Feed,
    ) -> Option<Column> {
        let marks = [Expr::int(table.map_or(-1, |nth| nth as i128)), Expr::bool(key.row.is_some())];
        let identity = members.identity(&[&marks[..], &key.identity(), &feed.values()].concat());
        if let Some((_, known)) = self.columns.iter().find(|(known, _)| known.same(&identity)) {
            return Some(known.clone());
        }
        let table = table.unwrap_or_else(|| self.table_for(key));
        let inner = match feed {
            Feed::Repeated(values) => {
                let own = Key::of_members(self, members, key.row.as_ref(), values)?;
                let inner = Key { parts: [&key.parts[..], &own.parts].concat(), ..own };
                Some((self.table_for(&inner), inner))
            }
            _ => None,
        };
        let mut draft = Draft::new(self, members);
        let (outer, space, nth) = (draft.key(key, &[]), draft.space.clone(), draft.network.new_column(table));
        let mut operands = vec![space.clone().borrowed(), draft.network.lend(table), Term::size(nth)];
        let with = |value: Expr| Term::Tuple(vec![outer.clone(), Kernel::Amount.of([Term::value(&value)])]);
        let (kernel, value) = match feed {
            Feed::Count => (Kernel::CountSink, outer.clone()),
            Feed::Sum(value) => (Kernel::SumSink, with(draft.value(value))),
            Feed::Whole(value) => {
                draft.follow_reads(value, &[]);
                (Kernel::SumSink, with(value.clone()))
            }
            Feed::Least(value) | Feed::Greatest(value) => {
                let is_alone = key.row.is_none() && key.parts.is_empty();
                operands.truncate(if is_alone { 2 } else { 3 });
                operands.push(Term::flag(matches!(feed, Feed::Greatest(_))));
                (if is_alone { Kernel::TournamentSink } else { Kernel::HeapSink }, with(draft.value(value)))
            }
            Feed::Repeated(_) => {
                let (inner, key) = inner?;
                draft.hold(inner);
                draft.network.new_column(inner);
                operands.push(draft.network.lend(inner));
                (Kernel::RepeatedSink, Term::Tuple(vec![outer.clone(), draft.key(&key, &[])]))
            }
            Feed::Members(is_read) => {
                if *is_read {
                    draft.follow_own_item();
                }
                (Kernel::MembersSink, outer.clone())
            }
        };
        draft.hold(table);
        let sink = draft.network.part(kernel.of(operands));
        let is_lent = matches!(kernel, Kernel::TournamentSink | Kernel::HeapSink | Kernel::MembersSink);
        let varies = draft.finish(if is_lent { sink.clone().borrowed() } else { sink.clone() }, value)?;
        self.tables[table].varies |= varies;
        match kernel {
            _ if !varies => {}
            Kernel::TournamentSink => self.cost.uses("tournament tree", Cost::LOG),
            Kernel::HeapSink => self.cost.uses("heap", Cost::LOG),
            Kernel::MembersSink => self.cost.uses("members by key", Cost::CONSTANT),
            Kernel::RepeatedSink => self.cost.uses("counts by key", Cost::CONSTANT),
            _ => {
                self.cost.uses(if key.parts.is_empty() { "totals" } else { "totals by key" }, Cost::CONSTANT)
            }
        }
        self.columns.push((identity, Column { table, nth, sink }));
        self.columns.last().map(|(_, column)| column.clone())
    }
}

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

    fn split(&mut self, fold: &Fold, is_product: bool, path: &[Condition]) -> Option<Split> {
        if written_span(&fold.over).is_some_and(|span| span <= SHORT) {
            return None;
        }
        let ends = fold.over.start.plus(&fold.over.end);
        let row = self.scope.loops.first().filter(|over| is_product != ends.mentions(over.var)).cloned();
        let whole: Expr = Node::Fold(fold.clone()).into();
        if is_product && (self.scope.is_of_groups() || !is_tabled(fold, row.as_ref()?.var)) {
            return None;
        }
        let foreign = whole
            .free_vars()
            .iter()
            .copied()
            .filter(|var| row.as_ref().is_none_or(|over| over.var != *var))
            .gather();
        let around = self.network.around(
            &self.scope,
            path,
            &without(&whole, &foreign, whole.free_vars()),
            usize::from(row.is_some()),
        )?;
        if !around.binds(&ends) {
            return None;
        }
        let (mut members, Fold { over: Binder { mut filter, .. }, mut values, .. }) =
            match self.network.flattened(&around, fold) {
                Some(both) => both,
                None => (self.network.enter(&around, &fold.over.unfiltered(), is_product)?, fold.clone()),
            };
        let (mut equalities, mut outside, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        if let Some((cells, column)) = self.column_read(fold).filter(|_| row.is_none()) {
            let columns = Binder::all_of(&cells);
            let is_there = columns.contains(&column);
            let mut facts = self.scope.facts.within(&fold.over);
            facts.assume(&is_there);
            for expr in values.iter_mut().chain([&mut filter]) {
                *expr = in_column(&normalise(expr, &facts), &cells, &column, columns.var);
            }
            let shortest =
                Expr::pick(Op::Min, fold.over.unfiltered(), cells.len(), Expr::int(u32::MAX.into()));
            let is_in_all = Binder::up_to(&shortest).contains(&column);
            let test =
                is_in_all.guard(&Expr::bool(true), &Node::Undefined(Fault::Missing, Type::Bool).into());
            outside.push(Condition { test, is_guard: true });
            equalities.push(Equality::Integers(columns.var.expr(), column));
            members = self.network.with_loop(&members, &columns, false)?;
        }
        if members.loops.len() == 1
            && let Some((inner, rest, terms)) = nested(fold.op, &filter, &values, &foreign)
            && let Some(both) = self
                .network
                .with_loop(&members, &inner, false)
                .filter(|_| matches!(members.kind, Kind::Loops))
        {
            (members, filter, values) = (both, rest, terms);
        }
        let own = members.vars().into_iter().filter(|var| !around.vars().contains(var)).gather();
        let is_inside = |expr: &Expr| expr.free_vars().iter().all(|var| members.vars().contains(var));
        let is_outside =
            |expr: &Expr| !(expr.mentions_any(&own) || is_inside(expr) && self.network.is_fixed(expr));
        let mut kept = Vec::new();
        let mut guards = Guards::new(&self.scope, &fold.over, &own, &foreign);
        for condition in Condition::plain(&filter).parts() {
            let must_wait = !guards.admit(&condition.test, &mut kept, &mut outside, rest.is_empty());
            guards.pass(&condition, is_inside(&condition.test));
            match Equality::of(&condition.test, &own).filter(|both| both.is_between(&is_inside, &is_outside))
            {
                _ if must_wait => rest.push(condition),
                _ if is_outside(&condition.test) => outside.push(condition),
                Some(equality) if !rest.iter().any(|earlier: &Condition| earlier.is_guard) => {
                    equalities.push(equality)
                }
                _ if is_inside(&condition.test) && rest.is_empty() => kept.push(condition),
                _ => rest.push(condition),
            }
        }
        if !values.iter().all(|value| guards.admit(value, &mut kept, &mut outside, rest.is_empty())) {
            rest.push(Condition::plain(&Expr::bool(true)));
        }
        Some(Split { members: members.such_that(&kept), row, equalities, outside, rest, values })
    }

    /// If a fold over the rows of a varying matrix reads one column that the reader chooses: a row, and that column.
    fn column_read(&self, fold: &Fold) -> Option<(Place, Expr)> {
        let (params, mut found) = (&self.network.description.params, None);
        Expr::from(Node::Fold(fold.clone())).for_each(&mut |part| {
            for place in part.places() {
                if let [(Place::Param(nth), row), (cells, column), ..] = place.steps()[..]
                    && params[*nth].varies
                    && params[*nth].shape.is_matrix()
                    && *row == fold.over.var.expr()
                    && !column.free_vars().is_empty()
                    && self.scope.binds(column)
                {
                    found = Some((cells.clone(), column.clone()));
                }
            }
        });
        found
    }
}

/// `expr` with a constant for each part that has some of the variables `foreign`, and none but those of `outer`.
fn without(expr: &Expr, foreign: &[Var], outer: &[Var]) -> Expr {
    expr.with_children(&mut |part: &Expr| match part.ty() {
        _ if !part.mentions_any(foreign) => part.clone(),
        Type::Int if part.free_vars().iter().all(|var| outer.contains(var)) => Expr::int(0),
        Type::Bool if part.free_vars().iter().all(|var| outer.contains(var)) => Expr::bool(true),
        _ => without(part, foreign, outer),
    })
}

/// Whether an instance for each reader and item takes no more room than an argument: a table has a cell for both, or
/// there are few items. A window is cheaper to run again.
fn is_tabled(fold: &Fold, reader: Var) -> bool {
    let span = written_span(&fold.over);
    let is_cell = |place: &&Place| {
        let steps = place.steps();
        let is_window = steps
            .iter()
            .any(|(_, at)| at.mentions(fold.over.var) && Linear::of(at).factor(&reader.expr()) != 0);
        [reader, fold.over.var].iter().all(|var| steps.iter().any(|(_, at)| at.mentions(*var)))
            && (steps.len() > 1 || span.is_some_and(|span| span <= 64))
            && !is_window
    };
    let mut found = false;
    Expr::from(Node::Fold(fold.clone()))
        .for_each_unshared(&mut |part| found |= part.places().iter().any(is_cell));
    found
}

/// If a fold is the same over the items of a list in each of its own, which the reader has a say in: that list's loop,
/// and the filter and the values over both.
fn nested(op: Op, filter: &Expr, values: &[Expr], foreign: &[Var]) -> Option<(Binder, Expr, Vec<Expr>)> {
    let mut conditions = filter.conjuncts();
    let (inner, values) = match op {
        Op::Any | Op::Min | Op::Max | Op::First => {
            let last = conditions.pop()?;
            (last.as_fold().filter(|inner| inner.op == Op::Any)?.over.clone(), values.to_vec())
        }
        Op::Sum => {
            let inner = values[0].as_fold().filter(|inner| matches!(inner.op, Op::Count | Op::Sum))?;
            (inner.over.clone(), vec![inner.values.first().cloned().unwrap_or(Expr::int(1))])
        }
        _ => return None,
    };
    conditions.push(inner.filter.clone());
    inner.filter.mentions_any(foreign).then(|| (inner.unfiltered(), Expr::and(conditions), values))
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

/// `expr`, where it reads `var` in place of that column of a row.
fn in_column(expr: &Expr, cells: &Place, column: &Expr, var: Var) -> Expr {
    let is_in_row = |place: &&Place| place.steps().iter().any(|(row, at)| *row == cells && at.same(column));
    let is_only_use = || {
        expr.children().iter().filter(|child| child.same(column)).count()
            == expr.places().iter().copied().filter(is_in_row).count()
    };
    let is_read = expr.places().iter().any(is_in_row) && is_only_use();
    expr.rewrite(&mut |child: &Expr| match is_read && child.same(column) {
        true => var.expr(),
        false => in_column(child, cells, column, var),
    })
}
