//! Draws conditions.

use super::terms::key_of;
use super::{Draw, EQ, LE, LT, bind};
use crate::grammar::{Items, Kind, MIRRORED, Term, Test, Var};

impl Draw {
    pub(super) fn test(&mut self, scope: &[Var], depth: u8) -> Test {
        match self.rng.u8(..if depth == 0 { 8 } else { 12 }) {
            0 => Test::Holds(self.term(scope, 0), self.term(scope, 1)),
            1 if self.extra_one_in(1) => self.membership(scope),
            2 if !scope.is_empty() && self.extra_one_in(2) => self.test_of_options(scope),
            1..8 => {
                let sides = [self.term(scope, 1), self.term(scope, 0)];
                self.compared(sides)
            }
            8 => Test::Not(self.test(scope, depth - 1).into()),
            9 => Test::Either(vec![self.test(scope, depth - 1), self.test(scope, 0)]),
            _ => Test::Both(vec![self.test(scope, depth - 1), self.test(scope, 0)]),
        }
    }

    /// Whether a number is in a collection, or is not.
    pub(super) fn membership(&mut self, scope: &[Var]) -> Test {
        let member = self.term(scope, 0);
        let test = if self.types.is_some() && !self.one_in(3) {
            self.key_membership(scope)
        } else if self.one_in(3) {
            let (items, item) = self.loop_of(Kind::Record, scope);
            Test::Quantified("any", items, item, self.spelled(EQ, Term::Attribute(item, 1), member).into())
        } else {
            Test::Contains(self.items(Kind::Number, scope), member)
        };
        if self.one_in(3) { Test::Not(test.into()) } else { test }
    }

    /// A comparison, perhaps with its operands exchanged or as the negation of its opposite.
    pub(super) fn spelled(&mut self, relation: usize, a: Term, b: Term) -> Test {
        match self.rng.u8(..4) {
            0 => self.comparison(MIRRORED[relation], [b, a], |test| test),
            1 => self.comparison(relation ^ 1, [a, b], |test| Test::Not(test.into())),
            _ => self.comparison(relation, [a, b], |test| test),
        }
    }

    fn compared(&mut self, sides: [Term; 2]) -> Test {
        let relation = self.relation();
        self.comparison(relation, sides, |test| test)
    }

    pub(super) fn related(&mut self, a: Term, b: Term) -> Test {
        let relation = self.relation();
        self.spelled(relation, a, b)
    }

    /// A condition on two items.
    pub(super) fn link(&mut self, first: Var, second: Var) -> Test {
        let twin = Draw { rng: self.rng.fork(), extras: self.extras.min(1), ..*self };
        let same = |item: Var| twin.clone().term(&[item], 1);
        let (at, order) = (Term::Attribute, self.pick(&[LT, LE]));
        let mut parts = match self.rng.u8(..20) {
            _ if first.kind == Kind::RowOfNumbers && self.one_in(3) => vec![self.on_row(first, second)],
            _ if second.kind == Kind::RowOfNumbers && self.one_in(2) => vec![self.on_row(second, first)],
            0 | 1 => vec![self.spelled(EQ, same(first), same(second))],
            2 => vec![
                self.spelled(EQ, same(first), same(second)),
                self.spelled(EQ, at(first, 2), at(second, 2)),
            ],
            3 | 4 => vec![self.spelled(EQ, at(first, 1), at(second, 0))],
            5 => vec![
                self.spelled(LE, at(second, 0), at(first, 0)),
                self.spelled(order, at(first, 0), at(second, 1)),
            ],
            6 => vec![
                self.spelled(order, at(first, 0), at(second, 1)),
                self.spelled(order, at(second, 0), at(first, 1)),
            ],
            7 => {
                let ends = [(first, second), (second, first), (first, first), (second, second)];
                ends.map(|(start, end)| self.spelled(LE, at(start, 0), at(end, 1))).to_vec()
            }
            8 => vec![Test::Either(vec![
                self.spelled(EQ, key_of(first), key_of(second)),
                self.spelled(LT, at(first, 0), at(second, 0)),
            ])],
            9 => [0, 1].map(|attribute| self.related(at(first, attribute), at(second, attribute))).to_vec(),
            10 => vec![
                self.spelled(EQ, at(first, 2), at(second, 2)),
                self.related(key_of(first), key_of(second)),
            ],
            11 => vec![self.near(first, second)],
            12 => vec![self.related(same(first), same(second))],
            13 => vec![Test::Either(vec![self.link(first, second), self.link(first, second)])],
            14 if first.is_stored_record() && second.is_stored_record() => {
                vec![self.guarded_through(first, second)]
            }
            15 | 16 => {
                let [a, b] = [first, second].map(|item| twin.clone().chosen(&[item]));
                let b = if self.one_in(2) { b } else { at(second, 0) };
                vec![if self.one_in(3) { self.related(a, b) } else { self.spelled(EQ, a, b) }]
            }
            17 => vec![Test::Options(EQ, [first, second].map(|item| twin.clone().maybe(&[item])).into())],
            _ => vec![self.test(&[first, second], 1)],
        };
        if self.one_in(3) {
            let end = self.pick(&[first, second]);
            parts.push(self.test(&[end], 0));
        }
        self.rng.shuffle(&mut parts);
        Test::Both(parts)
    }

    pub(super) fn near(&mut self, first: Var, second: Var) -> Test {
        let difference = Term::Binary("-", [first, second].map(|item| Term::Attribute(item, 0)).into());
        let distance = self.pick(&[Term::Literal(1), Term::Literal(3), Term::Scalar("k"), Term::Scalar("m")]);
        let relation = self.pick(&[LE, LE, LT]);
        self.spelled(relation, Term::Abs(difference.into()), distance)
    }

    /// Compares two rows of numbers.
    pub(super) fn lexical(&mut self, first: Var, second: Var) -> Test {
        let relation = if self.one_in(3) { self.relation() } else { EQ };
        Test::Lexical(relation, Items::Members(first), Items::Members(second))
    }

    fn on_row(&mut self, row: Var, other: Var) -> Test {
        if other.kind == row.kind && !self.one_in(4) {
            return self.lexical(row, other);
        }
        Test::Contains(Items::Members(row), Term::Attribute(other, self.attribute()))
    }

    /// Perhaps gives the `ensure` of a clause a `weight` or a `penalty`.
    pub(super) fn price(&mut self, clause: &mut Test, scope: &[Var], has_for_loops: bool) {
        match clause {
            Test::Quantified("all", _, item, inner) if has_for_loops => {
                self.price(inner, &[scope, &[*item]].concat(), true)
            }
            _ if self.one_in(3) => {
                let prices = [2, 3].map(|chances| self.one_in(chances).then(|| self.term(scope, 0)));
                // A weight that is written is at least 1.
                let prices = prices.map(|price| price.filter(|price| !matches!(price, Term::Literal(..1))));
                *clause = Test::Priced(clause.clone().into(), prices);
            }
            _ => {}
        }
    }

    pub(super) fn clause(&mut self) -> Test {
        let (quantifier, (items, item)) = (self.pick(&["all", "any"]), self.loop_within(&[]));
        let test = match self.rng.u8(..20) {
            0 | 1 => {
                let keys = (0..self.rng.u8(1..3)).map(|_| self.drawn_key(item));
                return Test::Distinct(items, item, keys.collect());
            }
            2 | 3 => {
                let sides = [self.aggregate(&[item]), self.term(&[item], 0)];
                self.compared(sides)
            }
            4 => {
                let sides = [self.at_computed_key(&[item]), self.term(&[item], 0)];
                self.compared(sides)
            }
            5 => self.membership(&[item]),
            6 => Test::Contains(self.chosen_row(&[]).0, Term::Attribute(item, 0)),
            7 | 8 => {
                let (others, other) = self.loop_within(&[item]);
                Test::Quantified(self.pick(&["all", "any"]), others, other, self.link(item, other).into())
            }
            9 if self.one_in(3) => return Test::DistinctRows(self.items(Kind::RowOfNumbers, &[])),
            9 => return self.compared_rows(),
            10 | 11 => return self.of_each_group(),
            12 => return self.limited(items, item, None),
            13 | 14 => {
                let (others, other) = self.loop_within(&[item]);
                self.limited(others, other, Some(item))
            }
            15 => self.test(&[item], 2),
            16 => {
                let numbers = self
                    .pick(&[Items::Rows, Items::Pieces("chunks", Items::Ns.into(), Term::Literal(3).into())]);
                let row = bind(&numbers, &[]);
                let parts = vec![Test::Capped(Items::Members(row)), self.test(&[row], 0)];
                let test = if self.one_in(2) { Test::Both(parts) } else { Test::Either(parts) };
                return Test::Quantified(quantifier, numbers, row, test.into());
            }
            _ => return self.bounded_figure(),
        };
        Test::Quantified(quantifier, items, item, test.into())
    }
}
