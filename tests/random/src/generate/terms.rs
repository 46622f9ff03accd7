//! Draws numbers.

use super::{Draw, EQ, bind};
use crate::grammar::{Items, Kind, Term, Test, Var};

const OPERATORS: [&str; 11] = ["+", "+", "-", "-", "*", "/", "%", "div_euclid", "rem_euclid", "min", "max"];
const AGGREGATES: [&str; 11] =
    ["count", "count", "sum", "sum", "min_or", "max_or", "count_distinct", "position", "range", "min", "max"];

/// The most `at` that stand one inside the other in a key.
const MOST_HOPS: usize = 7;

/// The item's key if it has one, and else its first attribute.
pub(super) fn key_of(item: Var) -> Term {
    if item.has_key { Term::Key(item) } else { Term::Attribute(item, 0) }
}

pub(super) fn aggregated(name: &'static str, items: Items, item: Var, filter: Test, value: Term) -> Term {
    let name = if name == "position" && !item.has_key { "count" } else { name };
    Term::Aggregate(name, items, item, (filter, value).into())
}

impl Draw {
    pub(super) fn term(&mut self, scope: &[Var], depth: u8) -> Term {
        match self.rng.u8(..if depth == 0 { 10 } else { 16 }) {
            _ if !scope.is_empty() && self.extra_one_in(14) => self.chosen(scope),
            0 => Term::Literal(self.rng.i128(-1..4)),
            1 => Term::Scalar(self.pick(&["k", "m"])),
            2..10 if scope.is_empty() => {
                self.pick(&[Term::Scalar("m"), Term::Len(Items::Ys), Term::Literal(2)])
            }
            2 => key_of(self.pick(scope)),
            3..10 => Term::Attribute(self.pick(scope), self.attribute()),
            10 => Term::Abs(self.term(scope, depth - 1).into()),
            11 if self.extra_one_in(2) => self.at_computed_key(scope),
            11 => Term::If(
                self.test(scope, 0).into(),
                [self.term(scope, depth - 1), self.term(scope, 0)].into(),
            ),
            12 if self.one_in(4) => {
                let by = Term::Literal(self.rng.i128(0..4));
                Term::Binary(self.pick(&["<<", ">>"]), [self.term(scope, depth - 1), by].into())
            }
            12 if self.one_in(2) => Term::Binary(
                self.pick(&["&", "|", "^"]),
                [self.term(scope, depth - 1), self.term(scope, 0)].into(),
            ),
            _ => Term::Binary(
                self.operator(),
                [self.term(scope, depth - 1), self.term(scope, depth - 1)].into(),
            ),
        }
    }

    /// With types, mostly one that a time has.
    fn operator(&mut self) -> &'static str {
        if self.types.is_some() && !self.one_in(3) {
            self.pick(&["+", "+", "-", "min", "max"])
        } else {
            self.pick(&OPERATORS)
        }
    }

    /// The sum of `value` over some items.
    pub(super) fn summed(&mut self, value: fn(&mut Self, &[Var]) -> Term) -> Term {
        let (items, item) = self.loop_within(&[]);
        let filter = if self.one_in(2) { Test::ALWAYS } else { self.test(&[item], 0) };
        aggregated("sum", items, item, filter, value(self, &[item]))
    }

    /// Its items are linked to the innermost of `scope`, or are chosen by it.
    pub(super) fn aggregate(&mut self, scope: &[Var]) -> Term {
        let items = self.loop_within(scope);
        self.aggregate_of(items, scope)
    }

    pub(super) fn over_chosen_row(&mut self, scope: &[Var]) -> Term {
        let members = self.chosen_row(scope);
        self.aggregate_of(members, scope)
    }

    fn aggregate_of(&mut self, (items, item): (Items, Var), scope: &[Var]) -> Term {
        let filter = match scope.last() {
            _ if !matches!(items, Items::Xs | Items::Ys) && self.one_in(3) => Test::ALWAYS,
            Some(&outer) => self.link(outer, item),
            None => self.test(&[item], 1),
        };
        let (name, value) = (self.pick(&AGGREGATES), self.term(&[item], 1));
        let value = if name == "count_distinct" { self.as_key(value, false) } else { value };
        aggregated(name, items, item, filter, value)
    }

    /// A row that a key or a closure gives, perhaps with an argument after it.
    pub(super) fn chosen_row(&mut self, scope: &[Var]) -> (Items, Var) {
        let row = match scope.last() {
            Some(&row) if row.kind == Kind::RowOfNumbers => Items::Members(row),
            _ => Items::Row(Items::Rows.into(), self.key_into(&Items::Rows, scope).into()),
        };
        let items = if self.one_in(3) { Items::Chain([row, Items::Ns].into()) } else { row };
        let item = bind(&items, scope);
        (items, item)
    }

    /// An aggregate of something that each row, column or window gives.
    pub(super) fn over_rows(&mut self) -> Term {
        let kind = self.row_kind();
        let (rows, row) = match self.one_in(2) {
            true => self.loop_of(kind, &[]),
            false => {
                let windows = Items::Windows(self.flat_items().into(), self.window_length().into());
                let window = bind(&windows, &[]);
                (windows, window)
            }
        };
        let members = Items::Members(row);
        let member = bind(&members, &[row]);
        let of_row = match self.rng.u8(..6) {
            0 => self.figure(&[row]),
            1 => self.aggregate(&[row]),
            _ => {
                let filter = if self.one_in(2) { Test::ALWAYS } else { self.test(&[member], 0) };
                aggregated(self.pick(&AGGREGATES), members, member, filter, Term::Attribute(member, 0))
            }
        };
        if self.one_in(3) {
            return aggregated(self.pick(&["sum", "max_or"]), rows, row, Test::ALWAYS, of_row);
        }
        let test = Test::Compare(self.relation(), of_row, Term::Scalar("k"));
        aggregated("count", rows, row, test, Term::Literal(1))
    }

    fn flat_items(&mut self) -> Items {
        let kind = self.flat_kind();
        self.items(kind, &[])
    }

    pub(super) fn at_computed_key(&mut self, scope: &[Var]) -> Term {
        let (items, item) = self.loop_within(scope);
        if let Some(&outer) = scope.last().filter(|_| self.one_in(8)) {
            return Term::Find(items, item, self.link(outer, item).into(), self.attribute());
        }
        let key = self.key_into(&items, scope);
        Term::At(items, key.into(), self.attribute())
    }

    /// A key that is often in range. Where a kernel computes it, the planner may prove so from the true result.
    pub(super) fn key_into(&mut self, items: &Items, scope: &[Var]) -> Term {
        let plus_one = |term| Term::Binary("+", [term, Term::Literal(1)].into());
        match self.rng.u8(..12) {
            0 | 1 => self.term(scope, 0),
            2..5 => {
                plus_one(Term::Binary("rem_euclid", [self.term(scope, 0), Term::Len(items.clone())].into()))
            }
            5 => {
                let hops = self.rng.usize(1..=MOST_HOPS);
                (0..hops).fold(self.term(scope, 0), |key, _| Term::At(Items::Xs, key.into(), 1))
            }
            6 => Term::Len(self.loop_within(scope).0),
            7 if self.extra_one_in(1) => self.figure(&[]),
            _ => {
                let counted = if self.one_in(2) { items.clone() } else { self.loop_within(scope).0 };
                let item = bind(&counted, scope);
                let value = Term::Attribute(item, 0);
                let filter = match scope.last() {
                    Some(&outer) if self.one_in(3) => self.link(outer, item),
                    Some(&outer) => self.spelled(EQ, value.clone(), Term::Attribute(outer, 0)),
                    None => self.test(&[item], 0),
                };
                let name = self.pick(&["count", "count", "position", "count_distinct"]);
                let key = aggregated(name, counted, item, filter, value);
                if self.one_in(4) { plus_one(key) } else { key }
            }
        }
    }
}
