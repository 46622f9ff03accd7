//! A loop over groups of equal keys as one over the slots of a table.

use std::rc::Rc;

use super::columns::Feed;
use super::folds::member;
use super::network::Network;
use super::node::Draft;
use super::parts::{Column, Condition, Grouping, Key, Kind, Part, Scope, Side};
use crate::analysis::shapes::{End, EqualKeys};
use crate::model::{Expr, Fold, Gather, Node, Op, Place, Query, Relation, Table, Var};
use crate::plan::{Kernel, Sort, Step, Term};
use crate::rewrite::figure_of_component;

impl Side {
    fn var(&self) -> Var {
        self.items.loops[self.items.loops.len() - 1].var
    }
}

impl Network<'_> {
    /// The scope in which `row` is one of the groups of `source`, whose items stand in `around`.
    pub fn groups(&mut self, scope: &Scope, around: &Scope, source: &Rc<Table>, row: Var) -> Option<Scope> {
        // A group has the position of its loop from a member.
        if scope.loops.iter().any(|over| !source.key().mentions(over.var)) {
            return None;
        }
        let is_same = |known: &&Rc<Grouping>| {
            scope.loops.is_empty()
                && around.conditions.is_empty()
                && known.sides[0].items.loops.len() == 1
                && known.source.key().same(&source.key())
        };
        let grouping = match self.groupings.iter().find(is_same) {
            Some(known) => known.clone(),
            None => Rc::new(self.grouping(around, source)?),
        };
        self.groupings.extend(around.conditions.is_empty().then(|| grouping.clone()));
        let mut inside = scope.clone();
        inside.kind = Kind::Groups(grouping, row);
        Some(inside)
    }

    fn grouping(&mut self, around: &Scope, source: &Rc<Table>) -> Option<Grouping> {
        let (ends, least) = match &**source {
            Table::Groups { over, keys } => (vec![End { items: over.clone(), keys: keys.clone() }], 1),
            Table::Components(graph) => match EqualKeys::of_graph(graph, &around.facts)? {
                EqualKeys::Product(ends) => (ends.into(), 1),
                EqualKeys::Clique(end, None | Some(Relation::Le | Relation::Ge)) => (vec![end], 1),
                EqualKeys::Clique(end, _) => (vec![end], 2),
                EqualKeys::Mixed(..) => return None,
            },
            _ => return None,
        };
        let (mut sides, mut table) = (Vec::new(), None);
        for End { items, keys } in ends {
            let items = self.with_loop(around, &items, false)?.such_that(&[Condition::plain(&items.filter)]);
            let key = Key::of_members(self, &items, around.loops.first(), &keys)?;
            let nth = *table.get_or_insert_with(|| self.table_for(&key));
            // The classes of one side mean nothing on the other.
            if !sides.is_empty() && !key.parts.iter().all(|part| matches!(part, Part::Integer(_))) {
                return None;
            }
            let count = self.column(&items, &key, Some(nth), &Feed::Count)?;
            sides.push(Side { items, key, values: keys, count });
        }
        Some(Grouping { source: source.clone(), table: table?, sides, least })
    }
}

impl Draft<'_, '_> {
    pub fn open_group(&mut self, grouping: &Grouping) {
        let slot = Term::Name(self.id);
        for (nth, side) in grouping.sides.iter().enumerate() {
            let count = self.sum_in(&side.count, &slot);
            self.only(&count.compare(Relation::Ge, &Expr::int(grouping.least)));
            self.known.push((
                self.asked(grouping, Query::Members(nth), None),
                count.least(&side.items.loops[side.items.loops.len() - 1].end),
            ));
        }
        if let Some(var) = self.scope.loops.first().map(|over| over.var)
            && let Some(members) = self.kept(grouping, 0, Feed::Members(false))
        {
            self.step(Step {
                var,
                sort: Sort::Position,
                term: members.sink.ask(Kernel::RowOfMembers, [slot]),
            });
        }
        self.follow_group(grouping);
    }

    fn follow_group(&mut self, grouping: &Grouping) {
        self.trigger_on(grouping.table, Kernel::OnInstance, &[Term::size(0)]);
    }

    fn row(&self) -> Expr {
        self.scope.vars().last().map_or(Expr::int(0), |row| row.expr())
    }

    fn asked(&self, grouping: &Grouping, query: Query, nth: Option<Expr>) -> Expr {
        Expr::entry(&grouping.source, query, [self.row()].into_iter().chain(nth).gather())
    }

    fn kept(&mut self, grouping: &Grouping, side: usize, feed: Feed) -> Option<Column> {
        self.kept_of(grouping, side, &Expr::bool(true), feed)
    }

    /// A column over the members of a side that meet `filter`.
    fn kept_of(&mut self, grouping: &Grouping, side: usize, filter: &Expr, feed: Feed) -> Option<Column> {
        let Side { items, key, .. } = &grouping.sides[side];
        let column = self.network.column(
            &items.such_that(&[Condition::plain(filter)]),
            key,
            Some(grouping.table),
            &feed,
        );
        self.follow_group(grouping);
        column
    }

    /// `expr` with what it asks of the group taken from the group's slot.
    pub fn in_group(&mut self, grouping: &Grouping, expr: &Expr) -> Expr {
        let row = self.row();
        if !expr.mentions_any(row.free_vars()) {
            return expr.clone();
        }
        if let Some((_, known)) = self.known.iter().find(|(known, _)| known.same(expr)) {
            return known.clone();
        }
        let found = match expr.node() {
            Node::Entry(table, query, arguments)
                if arguments.first() == Some(&row) && table.key().same(&grouping.source.key()) =>
            {
                match query {
                    Query::Figure(figure) => figure_of_component(table, &row, figure, &self.scope.facts)
                        .map(|it| self.in_group(grouping, &it)),
                    Query::Member(side) => {
                        let nth = self.in_group(grouping, &arguments[1]);
                        self.listed(grouping, *side).map(|list| member(list, &nth))
                    }
                    _ => None,
                }
            }
            Node::Fold(fold) => self.over_members(grouping, fold, None),
            Node::OrElse(found, default) => {
                found.as_fold().and_then(|fold| self.over_members(grouping, fold, Some(default)))
            }
            _ => self.by_any_member(grouping, expr),
        };
        found.unwrap_or_else(|| expr.rewrite(&mut |part: &Expr| self.in_group(grouping, part)))
    }

    /// The variable with the positions of a side's members.
    fn listed(&mut self, grouping: &Grouping, side: usize) -> Option<Var> {
        let key = self.asked(grouping, Query::Member(side), Some(Expr::int(-1)));
        if let Some((_, list)) = self.known.iter().find(|(known, _)| *known == key) {
            return list.free_vars().first().copied();
        }
        let column = self.kept(grouping, side, Feed::Members(true))?;
        let (list, _) = self.gather(&column, Term::Name(self.id), &grouping.sides[side].items);
        self.known.push((key, list.expr()));
        Some(list)
    }

    /// `expr` with `member` for the group's first item, if it reads nothing of that but its key.
    fn with_key_of(&self, grouping: &Grouping, expr: &Expr, member: &Expr) -> Option<Expr> {
        let (side, first) = (&grouping.sides[0], self.asked(grouping, Query::Member(0), Some(Expr::int(0))));
        let keys = side.values.iter().map(|key| key.unranked().substitute(side.var(), &first)).gather();
        is_only_key(expr, &first, &keys).then(|| expr.replace(&first, member))
    }

    /// A read of the group's key, for which any member will do.
    fn by_any_member(&mut self, grouping: &Grouping, expr: &Expr) -> Option<Expr> {
        let any = Var::fresh();
        let read = self
            .with_key_of(grouping, expr, &any.expr())
            .filter(|read| !read.mentions_any(self.row().free_vars()))?;
        let column = self.kept(grouping, 0, Feed::Members(false))?;
        let term = column.sink.ask(Kernel::SomeMember, [Term::Name(self.id)]);
        self.step(Step { var: any, sort: Sort::Number, term });
        self.only(&grouping.sides[0].items.still_holds_at(&any.expr()));
        self.reach.members.push((any, self.scope.loops.first().map(|over| over.var)));
        Some(read)
    }

    /// A fold over the members of the group as a column of its slot.
    fn over_members(&mut self, grouping: &Grouping, fold: &Fold, default: Option<&Expr>) -> Option<Expr> {
        let is_side = |&side: &usize| fold.over.end.same(&self.asked(grouping, Query::Members(side), None));
        let side = (0..grouping.sides.len()).find(is_side).filter(|_| fold.over.start.as_int() == Some(0))?;
        let (items, item) = (&grouping.sides[side].items, grouping.sides[side].var());
        let nth = self.asked(grouping, Query::Member(side), Some(fold.over.var.expr()));
        let own = |expr: &Expr| {
            let own = expr.replace(&nth, &item.expr());
            if side == 0 { self.with_key_of(grouping, &own, &item.expr()) } else { Some(own) }
                .filter(|own| items.binds(own))
        };
        let (mut filter, mut values) = (own(&fold.over.filter)?, fold.values.iter().map(own).try_gather()?);
        if fold.op == Op::All {
            filter = Expr::and([filter, values.remove(0).not()]);
        }
        let is_guarded = crate::analysis::calls_the_user(&Node::Fold(fold.clone()).into())
            && !self.scope.conditions.is_empty();
        let (slot, before) = (Term::Name(self.id), self.snapshot());
        let keep =
            &mut |draft: &mut Self, feed| Some((draft.kept_of(grouping, side, &filter, feed)?, slot.clone()));
        let found = match (fold.op, default) {
            _ if is_guarded => None,
            (Op::Min | Op::Max, Some(default)) => self
                .extreme_by(fold.op, &values[0], item, keep)
                .map(|(is_found, best)| is_found.guard(&best, &self.in_group(grouping, default))),
            (Op::All, _) => self.total_by(Op::Any, &values, keep).map(|any| any.not()),
            _ => self.total_by(fold.op, &values, keep),
        };
        found.or_else(|| self.restore(before))
    }
}

/// Whether `expr` uses `first` only within one of `keys`, or to reach a place that is a key.
pub fn is_only_key(expr: &Expr, first: &Expr, keys: &[Expr]) -> bool {
    if !expr.mentions_any(first.free_vars()) || keys.iter().any(|key| key.same(expr)) {
        return true;
    }
    let is_place_of = |key: &Expr, place: &Place| {
        let is_plain = matches!(key.node(), Node::Read(..))
            || key.as_open().is_some_and(|(_, operands)| {
                matches!(operands, [crate::model::Argument::Value(_) | crate::model::Argument::Borrowed(_)])
            });
        is_plain && key.places().first() == Some(&place)
    };
    let is_in_key = |place: &&Place| {
        std::iter::successors(Some(*place), |place| place.parent())
            .any(|outer| keys.iter().any(|key| is_place_of(key, outer)))
    };
    let (firsts, others) = expr.children().into_iter().gather_apart(|child| child.same(first));
    !expr.same(first)
        && firsts.len() <= expr.places().into_iter().filter(is_in_key).count()
        && others.iter().all(|child| is_only_key(child, first, keys))
}
