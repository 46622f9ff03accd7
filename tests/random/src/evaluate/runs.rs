//! Automata, and loops that carry a counter.

use super::options::with;
use super::{Evaluator, Outcome, Scope, arithmetic};
use crate::grammar::{Automaton, Items, Step, Test, Update, Var, Walk};

pub struct Run {
    pub counter: i128,
    /// How many transitions were missing. After each it starts afresh.
    pub gaps: usize,
    pub accepts: bool,
}

impl Evaluator<'_> {
    /// With `restarts` it goes on after a missing transition.
    pub(super) fn run(&self, automaton: &Automaton, restarts: bool) -> Outcome<Run> {
        let (mut state, mut counter, mut gaps) = (0, 0, 0);
        for pair in self.items(&Items::Xs, Scope::Empty)?.windows(2) {
            let letter = match automaton.attribute {
                Some(nth) => (pair[0].attributes[nth].cmp(&pair[1].attributes[nth]) as i8 + 1) as usize,
                None => pair[0].attributes[2].rem_euclid(3) as usize,
            };
            if automaton.transitions[state][letter].is_none() {
                (state, counter, gaps) = (0, 0, gaps + 1);
                if !restarts {
                    break;
                }
            }
            let Some(transition) = &automaton.transitions[state][letter] else { continue };
            let first = Scope::With(automaton.pair[0], &pair[0], &Scope::Empty);
            let both = Scope::With(automaton.pair[1], &pair[1], &first);
            for update in &transition.updates {
                counter = self.updated(update, automaton.counter, counter, both)?;
            }
            let Some(next) = transition.next else { return Ok(Run { counter, gaps, accepts: true }) };
            state = next;
        }
        Ok(Run { counter, gaps, accepts: automaton.accepting[state] })
    }

    /// The counter after the last step. `ensure` is given each clause that the loop comes to.
    pub(super) fn walk(
        &self,
        walk: &Walk,
        ensure: &mut dyn FnMut(&Test, Scope<'_>) -> Outcome<()>,
    ) -> Outcome<i128> {
        let mut counter = 0;
        'items: for item in self.items(&walk.items, Scope::Empty)? {
            let scope = Scope::With(walk.item, &item, &Scope::Empty);
            for step in &walk.steps {
                let holds = |test| with(walk.counter, counter, scope, |scope| self.test(test, scope));
                match step {
                    Step::Update(update) => counter = self.updated(update, walk.counter, counter, scope)?,
                    Step::Ensure(test) => with(walk.counter, counter, scope, |scope| ensure(test, scope))?,
                    Step::Continue(test) if holds(test)? => continue 'items,
                    Step::Break(test) if holds(test)? => break 'items,
                    Step::Continue(_) | Step::Break(_) => {}
                }
            }
        }
        Ok(counter)
    }

    fn updated(&self, update: &Update, var: Var, counter: i128, outer: Scope<'_>) -> Outcome<i128> {
        with(var, counter, outer, |scope| match &update.condition {
            Some(test) if !self.test(test, scope)? => Ok(counter),
            _ => arithmetic(update.operator, counter, self.term(&update.value, scope)?),
        })
    }
}
