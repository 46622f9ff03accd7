//! Draws look-ups, options and patterns.

use super::{Draw, EQ, LE, LT, number};
use crate::grammar::{Kind, Maybe, Term, Test, Var};
use crate::types::{Access, Sort, Style};

impl Draw {
    /// A number that is looked up, or that a pattern chooses.
    pub(super) fn chosen(&mut self, scope: &[Var]) -> Term {
        let payload = number(scope);
        let inside = [scope, &[payload]].concat();
        let with_payload = |draw: &mut Self| match draw.one_in(2) {
            true => Term::Attribute(payload, 0),
            false => draw.term(&inside, 1),
        };
        match (self.rng.u8(..10), self.record_of(scope)) {
            (0 | 1, _) if self.types.is_some() => self.entry(scope),
            (0..4, _) => self.indexed(scope),
            (4, Some(record)) => {
                let arms = [self.term(scope, 0), with_payload(self), with_payload(self)];
                Term::Phase(record, payload, arms.into())
            }
            (5, _) => Term::Match([(); 4].map(|()| self.term(scope, 0)).into()),
            (6, _) if self.one_in(2) => Term::Unwrap(self.maybe(scope).into()),
            _ => {
                let (spelling, maybe) = (self.pick(&["map_or", "match", "if let"]), self.maybe(scope));
                Term::Choose(
                    spelling,
                    maybe.into(),
                    payload,
                    [with_payload(self), self.term(scope, 0)].into(),
                )
            }
        }
    }

    fn record_of(&mut self, scope: &[Var]) -> Option<Var> {
        let records: Vec<Var> = scope.iter().copied().filter(Var::is_stored_record).collect();
        (!records.is_empty()).then(|| self.pick(&records))
    }

    /// `items[i]`, where `i` is in range, is tested, or may be out of range.
    fn indexed(&mut self, scope: &[Var]) -> Term {
        let (items, index) = (self.loop_within(scope).0, self.term(scope, 0));
        let (len, attribute) = (Term::Len(items.clone()), self.attribute());
        let at = |index: Term| Term::Index(items.clone(), index.into(), attribute);
        match self.rng.u8(..3) {
            0 => at(index),
            1 => at(Term::Binary("rem_euclid", [index, len].into())),
            _ => {
                let bounds = vec![
                    Test::Compare(LE, Term::Literal(0), index.clone()),
                    Test::Compare(LT, index.clone(), len),
                ];
                Term::If(Test::Both(bounds).into(), [at(index), Term::Literal(1)].into())
            }
        }
    }

    fn entry(&mut self, scope: &[Var]) -> Term {
        let (map, key) = self.map_and_key(scope);
        let entry = Term::Entry(map, key.clone().into());
        if self.one_in(3) {
            entry
        } else {
            Term::If(Test::Member(map, key).into(), [entry, Term::Literal(1)].into())
        }
    }

    fn map_and_key(&mut self, scope: &[Var]) -> (&'static str, Term) {
        let term = self.term(scope, 0);
        match self.own_key(&term).filter(|_| self.types.is_some_and(|types| types.key.map.is_some())) {
            Some(key) if !self.one_in(4) => ("table", key),
            _ => ("map", term),
        }
    }

    fn own_key(&mut self, term: &Term) -> Option<Term> {
        let access = self.pick(&[Access::Field, Access::Field, Access::Function]);
        self.styled(Style { sort: Sort::Key, access }, term)
    }

    /// Whether a map, a set or a list of keys has a key. Only a description with types has those.
    pub(super) fn key_membership(&mut self, scope: &[Var]) -> Test {
        match self.map_and_key(scope) {
            ("table", key) => Test::Member(self.pick(&["table", "known", "keys", "keys"]), key),
            (map, term) => {
                self.own_key(&term).map_or(Test::Member(map, term), |key| Test::Member("keys", key))
            }
        }
    }

    pub(super) fn maybe(&mut self, scope: &[Var]) -> Maybe {
        match (self.rng.u8(..12), self.record_of(scope)) {
            (0..4, Some(record)) => Maybe::Slot(record),
            (4, _) if self.types.is_some() => {
                let (map, key) = self.map_and_key(scope);
                Maybe::Entry(map, key)
            }
            (5, _) if self.extra_one_in(1) => {
                let (items, item) = self.loop_within(scope);
                let test = self.test(&[scope, &[item]].concat(), 0);
                Maybe::Found(items, item, test, self.attribute())
            }
            (6, _) if self.extra_one_in(1) => Maybe::Greatest(self.items(Kind::Number, scope)),
            (7, _) => {
                let payload = number(scope);
                Maybe::Filtered(self.maybe(scope).into(), payload, self.test(&[payload], 0))
            }
            (8, _) => Maybe::Or([self.maybe(scope), self.maybe(scope)].into()),
            (9, _) => Maybe::Then(self.test(scope, 0), self.term(scope, 0)),
            _ => Maybe::Get(self.loop_within(scope).0, self.term(scope, 0), self.attribute()),
        }
    }

    pub(super) fn test_of_options(&mut self, scope: &[Var]) -> Test {
        if self.one_in(2) {
            let relation = if self.one_in(2) { EQ } else { self.relation() };
            return Test::Options(relation, [self.maybe(scope), self.maybe(scope)].into());
        }
        let payload = number(scope);
        let sides = (Term::Attribute(payload, 0), self.term(scope, 0));
        Test::IsSomeAnd(
            self.maybe(scope).into(),
            payload,
            Test::Compare(self.relation(), sides.0, sides.1).into(),
        )
    }
}
