//! Turns facts about graphs and arguments into a test of the arguments alone.
//!
//! An unknown that an equation determines is replaced by its value. Any other is replaced by the bounds
//! that the facts give it, on whichever side makes a fact easiest to meet. The test is thus implied by
//! the facts, and is as long as they are whatever the arguments.

use super::bounds::Bounds;
use super::term::{Operator, Term};

/// A variable of a fact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Input(Input),
    /// A number that depends on the items, and is never negative.
    Unknown(usize),
}

/// A variable of a [`Test`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    /// The `#[out]` argument at this position of the signature.
    Out(usize),
    /// The length of the collection at this position of the signature.
    Length(usize),
    /// The value of this entry of [`Test::locals`].
    Local(usize),
}

/// A necessary condition on the results and the lengths.
#[derive(Debug, Default)]
pub(crate) struct Test {
    /// Terms that the conditions share.
    pub(crate) locals: Vec<Term<Input>>,
    pub(crate) conditions: Vec<Term<Input>>,
}

#[derive(Default)]
pub(super) struct Solver {
    /// Those that the test does not account for yet.
    facts: Vec<Term<Symbol>>,
    solved: Vec<(usize, Term<Input>)>,
    bounded: Vec<(usize, Bounds<Input>)>,
    pub(super) test: Test,
    local_extremes: Vec<Bounds<Input>>,
}

impl Solver {
    pub(super) fn into_test(mut self) -> Test {
        self.solve_equations();
        self.bound_the_rest();
        for fact in std::mem::take(&mut self.facts) {
            let possible = Bounds::of(&fact, &|symbol| self.bounds(symbol)).high;
            self.require(possible.unwrap_or(Term::Number(1)));
        }
        self.test
    }

    pub(super) fn assume(&mut self, fact: Term<Symbol>) {
        match fact {
            Term::Binary(Operator::And, a, b) => [*a, *b].into_iter().for_each(|fact| self.assume(fact)),
            Term::Binary(Operator::Le, left, limit) => match *left {
                Term::Binary(Operator::Max, a, b) => {
                    [*a, *b]
                        .into_iter()
                        .for_each(|part| self.assume(part.join(Operator::Le, *limit.clone())));
                }
                left => self.facts.push(left.join(Operator::Le, *limit)),
            },
            _ => self.facts.push(fact),
        }
    }

    fn require(&mut self, condition: Term<Input>) {
        if let Term::Binary(Operator::And, a, b) = condition {
            return [*a, *b].into_iter().for_each(|condition| self.require(condition));
        }
        let is_trivial = self.extremes(&condition).low == Some(Term::Number(1));
        if !is_trivial && !self.test.conditions.contains(&condition) {
            self.test.conditions.push(condition);
        }
    }

    /// What `term` lies between whatever the arguments.
    fn extremes(&self, term: &Term<Input>) -> Bounds<Input> {
        Bounds::of(term, &|input| match input {
            Input::Out(_) => Bounds { low: None, high: None, is_natural: false },
            Input::Length(_) => natural(),
            Input::Local(local) => self.local_extremes[local].clone(),
        })
    }

    pub(super) fn value(&self, unknown: usize) -> Option<&Term<Input>> {
        self.solved.iter().find(|(solved, _)| *solved == unknown).map(|(_, value)| value)
    }

    fn bounds(&self, symbol: Symbol) -> Bounds<Input> {
        match symbol {
            Symbol::Input(input) => Bounds::exactly(Term::Variable(input), matches!(input, Input::Length(_))),
            Symbol::Unknown(unknown) => match self.value(unknown) {
                Some(value) => Bounds::exactly(value.clone(), true),
                None => self
                    .bounded
                    .iter()
                    .find(|(other, _)| *other == unknown)
                    .map_or(natural(), |(_, b)| b.clone()),
            },
        }
    }

    /// Rewrites `fact` as its only unknown left, whether that stands below, and the value on the other side.
    fn isolate(&self, fact: &Term<Symbol>) -> Option<(usize, bool, Term<Input>)> {
        let Term::Binary(operator @ (Operator::Eq | Operator::Le | Operator::Lt), left, right) = fact else {
            return None;
        };
        let unsolved = |term: &Term<Symbol>| {
            term.mentions(
                &|symbol| matches!(symbol, Symbol::Unknown(unknown) if self.value(unknown).is_none()),
            )
        };
        let (mut side, other, mut is_below) = match (unsolved(left), unsolved(right)) {
            (true, false) => (&**left, right, true),
            (false, true) => (&**right, left, false),
            _ => return None,
        };
        let mut value = (**other).clone();
        if *operator == Operator::Lt {
            value = value.join(if is_below { Operator::Sub } else { Operator::Add }, Term::Number(1));
        }
        while let Term::Binary(operator, a, b) = side {
            (side, value) = match (operator, unsolved(a), unsolved(b)) {
                (Operator::Add, true, false) => (a, value.join(Operator::Sub, (**b).clone())),
                (Operator::Add, false, true) => (b, value.join(Operator::Sub, (**a).clone())),
                (Operator::Sub, true, false) => (a, value.join(Operator::Add, (**b).clone())),
                (Operator::Sub, false, true) => {
                    is_below = !is_below;
                    (b, (**a).clone().join(Operator::Sub, value))
                }
                _ => return None,
            };
        }
        let Term::Variable(Symbol::Unknown(unknown)) = side else { return None };
        Some((*unknown, is_below, Bounds::of(&value, &|symbol| self.bounds(symbol)).low?))
    }

    /// Solves every equation that has one unknown left, until none has.
    pub(super) fn solve_equations(&mut self) {
        let solved = self.solved.len();
        for fact in std::mem::take(&mut self.facts) {
            let is_equation = matches!(fact, Term::Binary(Operator::Eq, ..));
            if let Some((unknown, _, value)) = is_equation.then(|| self.isolate(&fact)).flatten() {
                let value = self.local(value);
                self.require(Term::Number(0).join(Operator::Le, value.clone()));
                self.solved.push((unknown, value));
            } else {
                self.facts.push(fact);
            }
        }
        if self.solved.len() > solved {
            self.solve_equations();
        }
    }

    fn bound_the_rest(&mut self) {
        let mut found: Vec<(usize, Term<Input>, Option<Term<Input>>)> = Vec::new();
        for fact in std::mem::take(&mut self.facts) {
            let Some((unknown, is_below, value)) = self.isolate(&fact) else {
                self.facts.push(fact);
                continue;
            };
            let known = found.iter().position(|(other, ..)| *other == unknown);
            let (_, low, high) = known.map_or((unknown, Term::Number(0), None), |index| found.remove(index));
            found.push(match (is_below, high) {
                (false, high) => (unknown, low.join(Operator::Max, value), high),
                (true, Some(high)) => (unknown, low, Some(high.join(Operator::Min, value))),
                (true, None) => (unknown, low, Some(value)),
            });
        }
        for (unknown, low, high) in found {
            let (low, high) = (self.local(low), high.map(|high| self.local(high)));
            self.require(high.clone().map_or(Term::Number(1), |high| low.clone().join(Operator::Le, high)));
            self.bounded.push((unknown, Bounds { low: Some(low), high, is_natural: true }));
        }
    }

    /// A term with the same value that is cheap to repeat.
    fn local(&mut self, value: Term<Input>) -> Term<Input> {
        if !matches!(value, Term::Binary(..)) {
            return value;
        }
        let index = self.test.locals.iter().position(|other| *other == value).unwrap_or_else(|| {
            self.local_extremes.push(self.extremes(&value));
            self.test.locals.push(value);
            self.test.locals.len() - 1
        });
        Term::Variable(Input::Local(index))
    }
}

fn natural() -> Bounds<Input> {
    Bounds { low: Some(Term::Number(0)), high: None, is_natural: true }
}
