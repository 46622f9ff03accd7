//! Which positions *own* a loop: different values of them give it different members to visit.

use super::facts::Facts;
use crate::model::{
    Arith, Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Place, Query, Table, Unary, Var,
};

#[derive(Default)]
pub struct Owners {
    /// Each row of a list that a loop is at, with the positions that it stands for.
    lists: Vec<(Var, Vec<Var>)>,
    /// They tell which keys are distinct.
    pub facts: Facts,
}

impl Owners {
    pub fn note_list(&mut self, row: Var, loops: &[Binder]) {
        self.lists.push((row, loops.mapped(|over| over.var)));
    }

    pub fn of_loop(&self, over: &Binder) -> Vec<Var> {
        let of_collection = over.of.iter().flat_map(|of| self.of_place(of));
        of_collection.chain(self.of_end(&over.end).unwrap_or_default()).gather()
    }

    pub fn of_place(&self, place: &Place) -> Vec<Var> {
        place.steps().into_iter().flat_map(|(_, position)| self.told_apart_by(position)).gather()
    }

    /// `None` for a number, which does not grow with anything.
    fn of_end(&self, end: &Expr) -> Option<Vec<Var>> {
        Some(match end.node() {
            Node::Int(_) | Node::Undefined(..) => return None,
            Node::Len(place) => self.of_place(place),
            Node::Unary(Unary::Size, a) | Node::Arith(Arith::Sub | Arith::Div | Arith::DivEuclid, a, _) => {
                self.of_end(a)?
            }
            Node::Arith(Arith::Min, a, b) => [self.of_end(a)?, self.of_end(b)?].concat(),
            Node::Arith(Arith::Mul, a, b) if a.as_int().or(b.as_int()).is_none() => Vec::new(),
            Node::Arith(Arith::Add | Arith::Max | Arith::Mul, a, b)
            | Node::If(_, a, b)
            | Node::Guard(_, a, b) => match (self.of_end(a), self.of_end(b)) {
                (Some(first), Some(second)) => first.into_iter().filter(|var| second.contains(var)).gather(),
                (first, second) => first.or(second)?,
            },
            Node::Fold(Fold { op: Op::Count | Op::CountDistinct, over, .. }) => self.of_loop(over),
            Node::Entry(table, query, arguments) => match (&**table, query) {
                (Table::List { loops, .. }, Query::Rows) => self.of_loop(&loops[0]),
                (Table::Ordered { over, .. }, Query::Rows) => self.of_loop(over),
                (Table::Run(automaton), Query::Written(_)) => self.of_loop(&automaton.over),
                (Table::Components(graph) | Table::Paths(graph, _), Query::Rows) => {
                    self.of_end(&graph.order())?
                }
                (Table::Groups { over, .. }, Query::Rows) => self.of_loop(over),
                (Table::Groups { over, .. }, Query::Members(_)) => {
                    [self.told_apart_by(&arguments[0]), self.of_loop(over)].concat()
                }
                // There are such tables only of graphs that have few arcs.
                (Table::Successors(_), Query::Members(_)) => self.told_apart_by(&arguments[0]),
                // Paths overlap, and components do not.
                (Table::Components(graph), Query::Members(_)) => {
                    [self.told_apart_by(&arguments[0]), self.of_end(&graph.order()).unwrap_or_default()]
                        .concat()
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        })
    }

    /// The variables of which different values give different values of `position`.
    fn told_apart_by(&self, position: &Expr) -> Vec<Var> {
        let terms = Linear::of(position).terms;
        let is_alone =
            |term: &Expr| terms.iter().filter(|(other, _)| other.mentions_any(term.free_vars())).count() == 1;
        let of_term = |term: &Expr| match term.node() {
            Node::Var(var) => vec![*var],
            Node::Entry(table, Query::Position(nth), row) => {
                let is_single = !matches!(&**table, Table::List { loops, .. } if loops.len() > 1);
                let position_of = |row: Var| match self.lists.iter().rfind(|(known, _)| *known == row) {
                    Some((_, positions)) => positions.get(*nth).copied(),
                    None => is_single.then_some(row),
                };
                self.told_apart_by(&row[0]).into_iter().filter_map(position_of).gather()
            }
            Node::Entry(table, Query::Member(_), at)
                if matches!(**table, Table::Components(_) | Table::Groups { .. }) =>
            {
                at.iter().flat_map(|part| self.told_apart_by(part)).gather()
            }
            Node::Entry(table, Query::Row, keys) if matches!(**table, Table::Groups { .. }) => {
                let is_distinct = |var: &Var| {
                    self.facts.range(*var).is_some_and(|(start, end)| {
                        self.facts.is_distinct(
                            &Binder { var: *var, ..Binder::new(start.clone(), end.clone()) },
                            keys,
                        )
                    })
                };
                let distinct = term.free_vars().iter().copied().filter(is_distinct);
                distinct.chain(keys.iter().flat_map(|key| self.told_apart_by(key))).gather()
            }
            _ => Vec::new(),
        };
        terms.iter().filter(|(term, _)| is_alone(term)).flat_map(|(term, _)| of_term(term)).gather()
    }
}

/// The positions that the first release took to own what bounds `end`.
pub fn apparent_owners(end: &Expr) -> Vec<Var> {
    match end.node() {
        // Paths overlap, and many items may name one row.
        Node::Entry(table, Query::Members(_), _) if matches!(**table, Table::Paths(..)) => Vec::new(),
        Node::Len(place) if place.steps().iter().any(|(_, position)| is_named_by_an_item(position)) => {
            Vec::new()
        }
        Node::Len(_) | Node::Entry(_, Query::Members(_) | Query::Rows, _) => end.free_vars().to_vec(),
        Node::Arith(..) | Node::Guard(..) | Node::If(..) => {
            end.children().iter().flat_map(apparent_owners).gather()
        }
        _ => Vec::new(),
    }
}

fn is_named_by_an_item(position: &Expr) -> bool {
    let is_read = |term: &Expr| matches!(term.node(), Node::Read(..) | Node::OrElse(..) | Node::Fold(_));
    Linear::of(position).terms.iter().any(|(term, _)| is_read(term) && !term.free_vars().is_empty())
}

/// Whether `columns` runs over the width of the matrix whose rows `rows` runs over.
pub fn crosses(columns: &Binder, rows: &Binder) -> bool {
    let mut found = false;
    columns.end.for_each(&mut |part| {
        if let Node::Fold(Fold { op: Op::Min, over, values }) = part.node() {
            found |= over.end == rows.end && matches!(values[0].node(), Node::Len(_));
        }
    });
    found
}
