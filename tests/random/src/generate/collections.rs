//! Draws collections: arguments, and views of them.

use super::{Draw, LE, bind};
use crate::grammar::{Items, Kind, Term, Test, Var};

/// Rows from three collections can take a graph past the limit on a description's size.
fn chained([first, second]: [Items; 2]) -> Items {
    let is_chain_of_rows =
        |items: &Items| matches!(items, Items::Chain(_)) && items.kind().member().is_some();
    if is_chain_of_rows(&first) || is_chain_of_rows(&second) {
        first
    } else {
        Items::Chain([first, second].into())
    }
}

impl Draw {
    pub(super) fn items(&mut self, kind: Kind, scope: &[Var]) -> Items {
        match scope.iter().rfind(|outer| outer.kind.member() == Some(kind)) {
            Some(&row) if !self.one_in(3) => Items::Members(row),
            _ if self.extra_one_in(if kind == Kind::Record { 4 } else { 2 }) => self.view(kind, scope),
            _ => match kind {
                Kind::Record => self.pick(&[Items::Xs, Items::Xs, Items::Xs, Items::Ys]),
                Kind::Number => self.pick(&[Items::Ns, Items::Ns, Items::Ns, Items::Set]),
                Kind::RowOfNumbers => Items::Rows,
                Kind::RowOfRecords => Items::Windows(Items::Xs.into(), self.window_length().into()),
            },
        }
    }

    /// The items of a loop, and its variable.
    pub(super) fn loop_within(&mut self, scope: &[Var]) -> (Items, Var) {
        let kind = self.kind_within(scope);
        self.loop_of(kind, scope)
    }

    pub(super) fn loop_of(&mut self, kind: Kind, scope: &[Var]) -> (Items, Var) {
        let items = self.items(kind, scope);
        let item = bind(&items, scope);
        (items, item)
    }

    fn view(&mut self, kind: Kind, scope: &[Var]) -> Items {
        match kind.member() {
            _ if self.one_in(if kind == Kind::Record { 2 } else { 3 }) => self.rearranged(kind, scope),
            Some(member) => self.rows_of(member, scope),
            None if kind == Kind::Number && self.one_in(3) => self.range(scope),
            None => self.derived(kind, scope),
        }
    }

    /// Items of the same kind, fewer or more or in another order.
    fn rearranged(&mut self, kind: Kind, scope: &[Var]) -> Items {
        let (items, item) = self.loop_of(kind, scope);
        let test = match self.rng.u8(..11) {
            0 => return Items::Cut(self.pick(&["take", "skip"]), items.into(), self.term(scope, 0).into()),
            1 => return Items::Reversed(items.into()),
            2 | 3 => return chained([items, self.items(kind, scope)]),
            4 => {
                let key = Term::Attribute(item, self.attribute());
                return Items::Sorted(items.into(), item, self.as_key(key, true).into());
            }
            6 | 7 if item.is_stored_record() => Test::IsBooked(item),
            8 if self.one_in(2) => {
                let name = self.pick(&["take_while", "skip_while"]);
                return Items::While(name, items.into(), item, self.test(&[item], 0).into());
            }
            8 => {
                let end = if self.one_in(2) { Term::Len(items.clone()) } else { self.term(scope, 0) };
                return Items::Slice(items.into(), [Term::Literal(self.rng.i128(0..2)), end].into());
            }
            5 if kind == Kind::Number => {
                return Items::Among(
                    self.pick(&["intersection", "difference"]),
                    [items, self.items(kind, scope)].into(),
                );
            }
            5 => Test::Compare(LE, Term::Attribute(item, 0), Term::Attribute(item, 1)),
            _ => self.membership(&[item]),
        };
        Items::Filtered(items.into(), item, test.into())
    }

    /// Prefixes, columns, windows, chunks, runs or groups.
    pub(super) fn rows_of(&mut self, member: Kind, scope: &[Var]) -> Items {
        match self.rng.u8(..11) {
            6 | 7 => {
                let name = self.pick(&["windows", "chunks", "chunks", "chunks_exact"]);
                Items::Pieces(name, self.items(member, scope).into(), self.window_length().into())
            }
            8 => {
                let (items, first) = self.loop_of(member, scope);
                let second = bind(&items, &[first]);
                Items::Runs(items.into(), [first, second], self.link(first, second).into())
            }
            9 | 10 => self.groups(member, scope),
            0 => Items::Prefixes(self.items(member, scope).into()),
            1..4 if member == Kind::Number => Items::Columns(Items::Rows.into()),
            _ => {
                let windows = Items::Windows(self.items(member, scope).into(), self.window_length().into());
                if self.one_in(8) { Items::Columns(windows.into()) } else { windows }
            }
        }
    }

    pub(super) fn groups(&mut self, member: Kind, scope: &[Var]) -> Items {
        let (items, item) = self.loop_of(member, scope);
        let keys = (0..self.pick(&[1, 1, 1, 2])).map(|_| self.drawn_key(item));
        Items::Groups(items.into(), item, keys.collect())
    }

    /// Written or given. A written 2 would make pairs, which are no windows.
    pub(super) fn window_length(&mut self) -> Term {
        match self.rng.u8(..6) {
            0 | 1 => Term::Literal(self.pick(&[1, 3, 3, 4, 9, 20])),
            2 => Term::Len(Items::Ys),
            _ => Term::Scalar("m"),
        }
    }

    /// Numbers or records that come from items of any kind.
    fn derived(&mut self, kind: Kind, scope: &[Var]) -> Items {
        let is_number = kind == Kind::Number;
        match self.rng.u8(..if is_number { 8 } else { 6 }) {
            0 | 6 | 7 => {
                let rows = self.items(kind.row(), scope);
                let key = self.key_into(&rows, scope);
                Items::Row(rows.into(), key.into())
            }
            1 => Items::Flattened(self.items(kind.row(), scope).into()),
            2 => {
                let (items, item) = self.loop_within(scope);
                let inner =
                    if is_number && self.one_in(2) { self.range(&[item]) } else { self.view(kind, &[item]) };
                Items::FlatMapped(items.into(), item, inner.into())
            }
            3 if is_number => {
                let (items, item) = self.loop_within(scope);
                Items::Present(items.into(), item, self.maybe(&[item]).into())
            }
            4 if !is_number => Items::Enumerated(self.loop_within(scope).0.into()),
            3 => Items::Zip([self.loop_within(scope).0, self.loop_within(scope).0].into()),
            _ => {
                let (items, item) = self.loop_within(scope);
                let terms = (0..if is_number { 1 } else { 3 }).map(|_| match self.term(&[item], 1) {
                    // An item of another collection would bring its own key along.
                    taken @ (Term::At(..)
                    | Term::Find(..)
                    | Term::If(..)
                    | Term::Index(..)
                    | Term::Choose(..)
                    | Term::Unwrap(_)
                    | Term::Phase(..)
                    | Term::Match(_))
                        if is_number =>
                    {
                        Term::Binary("+", [taken, Term::Literal(0)].into())
                    }
                    term => term,
                });
                Items::Mapped(items.into(), item, terms.collect())
            }
        }
    }

    /// Whatever the values it is short, or else too long to be a collection, so no check waits for one.
    fn range(&mut self, scope: &[Var]) -> Items {
        let binary = |operator, a, b| Term::Binary(operator, [a, b].into());
        let (origin, value) = (Term::Literal(self.rng.i128(0..2)), self.term(scope, 0));
        Items::Range(Box::new(match self.rng.u8(..6) {
            0 | 1 => [origin, Term::Scalar("m")],
            2 => [origin, Term::Len(self.loop_within(scope).0)],
            3 => [origin, binary("rem_euclid", value, Term::Literal(4))],
            4 => [value.clone(), binary("+", value, Term::Literal(2))],
            _ => [value.clone(), binary("min", self.term(scope, 0), binary("+", value, Term::Literal(3)))],
        }))
    }
}
