//! The node that keeps one aggregate for each key of a table.

use super::network::Network;
use super::node::Draft;
use super::parts::{Column, Key, Scope};
use crate::model::Expr;
use crate::plan::{Cost, Kernel, Term};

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
