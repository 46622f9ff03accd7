//! Draws automata.

use super::{Draw, bind};
use crate::grammar::{Automaton, Items, Kind, Term, Transition, Update, Var};

/// The most conditional updates in one transition.
const MOST_UPDATES: usize = 13;

impl Draw {
    /// `Less` leads from each state to the next, so that all are reachable.
    pub(super) fn automaton(&mut self) -> Automaton {
        let first = bind(&Items::Xs, &[]);
        let pair = [first, bind(&Items::Xs, &[first])];
        let counter = Var { id: 2, kind: Kind::Number, has_key: false };
        let scope = [pair[0], pair[1], counter];
        let (states, only_adds) = (self.rng.usize(1..5), self.one_in(3));
        let transitions = (0..states).map(|state| {
            [0, 1, 2].map(|letter| {
                let next = if letter == 0 {
                    Some((state + 1) % states)
                } else {
                    Some(self.rng.usize(..states)).filter(|_| !self.one_in(12))
                };
                let updates = match only_adds {
                    _ if self.one_in(2) => Vec::new(),
                    true => vec![self.addition()],
                    false if state == 0 => self.conditional_updates(&scope),
                    false => vec![self.update(&scope)],
                };
                (letter == 0 || !self.one_in(12)).then_some(Transition { next, updates })
            })
        });
        let transitions = transitions.collect();
        let accepting = (0..states).map(|_| !self.one_in(4)).collect();
        Automaton { pair, counter, attribute: self.attribute(), accepting, transitions }
    }

    /// The counter, or what stands at it as a key.
    pub(super) fn of_counter(&mut self, counter: Var) -> Term {
        let count = Term::Attribute(counter, 0);
        if self.one_in(4) { Term::At(Items::Xs, count.into(), self.attribute()) } else { count }
    }

    fn addition(&mut self) -> Update {
        Update { condition: None, operator: "+=", value: Term::Literal(self.rng.i128(-2..4)) }
    }

    fn update(&mut self, scope: &[Var]) -> Update {
        Update { condition: None, operator: self.pick(&["+=", "-=", "="]), value: self.term(scope, 1) }
    }

    fn conditional_updates(&mut self, scope: &[Var]) -> Vec<Update> {
        let most = self.pick(&[2, MOST_UPDATES]);
        let updates = (0..self.rng.usize(1..=most)).map(|_| {
            let update = if self.one_in(2) { self.addition() } else { self.update(scope) };
            Update { condition: Some(self.test(scope, 0)), ..update }
        });
        updates.collect()
    }
}
