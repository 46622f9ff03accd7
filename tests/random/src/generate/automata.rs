//! Draws automata, and loops that carry a counter.

use super::{Draw, bind, number};
use crate::grammar::{Automaton, Items, Step, Term, Transition, Update, Var, Walk};

/// The most conditional updates in one transition.
const MOST_UPDATES: usize = 13;

impl Draw {
    /// `Less` leads from each state to the next, so that all are reachable.
    pub(super) fn automaton(&mut self) -> Automaton {
        let first = bind(&Items::Xs, &[]);
        let pair = [first, bind(&Items::Xs, &[first])];
        let counter = number(&pair);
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
        Automaton {
            pair,
            counter,
            attribute: (!self.one_in(3)).then(|| self.attribute()),
            accepting,
            transitions,
        }
    }

    pub(super) fn walk(&mut self) -> Walk {
        let (items, item) = self.loop_within(&[]);
        let counter = number(&[item]);
        let scope = [item, counter];
        let mut steps = vec![Step::Update(self.update(&scope))];
        for _ in 0..self.rng.u8(1..4) {
            let test = self.test(&scope, 1);
            steps.push(match self.rng.u8(..6) {
                0 => Step::Continue(test),
                1 => Step::Break(test),
                2 => Step::Update(Update { condition: Some(test), ..self.update(&scope) }),
                _ => Step::Ensure(test),
            });
        }
        self.rng.shuffle(&mut steps);
        Walk { items, item, counter, steps }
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
