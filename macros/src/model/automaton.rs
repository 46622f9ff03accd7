//! Automata with counters.

use std::rc::Rc;

use super::{Binder, Expr, Gather, Place, Relation, Type, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automaton {
    /// One step for each position. It has no filter.
    pub over: Binder,
    /// The items that a step reads: a collection, a start and an end.
    pub reads: Vec<(Place, Expr, Expr)>,
    pub states: Vec<String>,
    pub start: usize,
    pub accepting: Vec<bool>,
    /// Holds the current state's index.
    pub state: Var,
    pub counters: Vec<Counter>,
    /// Read during the run through `Callee::Cell`.
    pub arrays: Vec<Counter>,
    pub signature: Vec<Signal>,
    /// The first that applies is taken.
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    pub name: String,
    pub var: Var,
    pub initial: Expr,
}

/// One part of the signature.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Signal {
    /// `a.cmp(b)`: the letters -1, 0 and 1.
    Ordering(Expr, Expr),
    /// The letters 0 and 1.
    Condition(Expr),
    Integer(Expr),
}

/// Inclusive ranges of a signal's letters.
pub type Letters = Vec<(i128, i128)>;

/// Every expression in it reads the counters as they were before the step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// The arm applies to a state and letters that meet any of these.
    pub cases: Vec<Case>,
    pub guard: Expr,
    /// The new value of each counter that changes.
    pub updates: Vec<(usize, Expr)>,
    pub writes: Vec<Write>,
    /// The index of a state, `state` itself, [`Automaton::ACCEPT`], or an `If` of those.
    pub next: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// `None` stands for any, here and for each signal.
    pub states: Option<Vec<usize>>,
    pub letters: Vec<Option<Letters>>,
    pub spelling: Rc<Spelling>,
}

/// A case as the user has written it, for messages.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    /// For each signal, unless any letter will do: the signal, and the alternatives of its pattern. The name of
    /// the item is left out, as in `.kind`.
    pub patterns: Vec<Option<(String, Vec<String>)>>,
    pub guard: Option<String>,
}

/// A write to an array of counters. Those of one transition take effect in order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Write {
    pub array: usize,
    pub when: Expr,
    pub index: Expr,
    pub value: Expr,
}

impl Automaton {
    /// The next state of a `break`. Named as in the runtime.
    pub const ACCEPT: i128 = 255;
    pub const REJECT: i128 = 256;

    /// The name of the one state of a plain loop, which no user can write.
    pub const RUNNING: &'static str = "(running)";

    /// Whether it stands for a `for` with variables. It then has one transition, which always applies.
    pub fn is_plain_loop(&self) -> bool {
        self.states[0] == Self::RUNNING
    }

    /// The indices of the counters that may be of any type. Only a plain loop has such.
    pub fn open_counters(&self) -> Vec<usize> {
        (0..self.counters.len()).filter(|&nth| self.counters[nth].initial.ty() == Type::Open).gather()
    }

    /// The most writes that one step makes to the nth array.
    pub fn writes_per_step(&self, nth: usize) -> usize {
        let writes =
            |transition: &Transition| transition.writes.iter().filter(|write| write.array == nth).count();
        self.transitions.iter().map(writes).max().unwrap_or(0)
    }

    /// Whether no transition can be missing, as far as the patterns show.
    pub fn is_complete(&self) -> bool {
        let applies = Expr::or(self.transitions.iter().map(|transition| self.applies(transition)));
        (0..self.states.len()).all(|nth| applies.substitute(self.state, &Expr::int(nth as i128)).is_true())
    }

    /// Whether the transition's pattern and guard hold.
    pub fn applies(&self, transition: &Transition) -> Expr {
        let state = self.state.expr();
        let cases = transition.cases.iter().map(|case| {
            let states = case.states.iter().map(|states| {
                Expr::or(states.iter().map(|&nth| state.compare(Relation::Eq, &Expr::int(nth as i128))))
            });
            let letters = self.signature.iter().zip(&case.letters);
            Expr::and(
                states.chain(letters.filter_map(|(signal, letters)| Some(signal.is_in(letters.as_ref()?)))),
            )
        });
        Expr::and([Expr::or(cases), transition.guard.clone()])
    }
}

impl Case {
    pub fn covers(&self, state: usize, letters: &[i128]) -> bool {
        let has =
            |ranges: &Letters, letter: &i128| ranges.iter().any(|(low, high)| (low..=high).contains(&letter));
        self.states.as_ref().is_none_or(|states| states.contains(&state))
            && self
                .letters
                .iter()
                .zip(letters)
                .all(|(ranges, letter)| ranges.as_ref().is_none_or(|r| has(r, letter)))
    }
}

impl Signal {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Ordering(a, b) => vec![a, b],
            Self::Condition(operand) | Self::Integer(operand) => vec![operand],
        }
    }

    pub fn is_in(&self, letters: &Letters) -> Expr {
        let has = |letter: i128| letters.iter().any(|&(low, high)| (low..=high).contains(&letter));
        match self {
            Self::Ordering(a, b) => match (has(-1), has(0), has(1)) {
                (true, false, false) => a.compare(Relation::Lt, b),
                (true, true, false) => a.compare(Relation::Le, b),
                (false, true, false) => a.compare(Relation::Eq, b),
                (true, false, true) => a.compare(Relation::Ne, b),
                (false, true, true) => a.compare(Relation::Ge, b),
                (false, false, true) => a.compare(Relation::Gt, b),
                (all, ..) => Expr::bool(all),
            },
            Self::Condition(condition) => match (has(0), has(1)) {
                (false, true) => condition.clone(),
                (true, false) => condition.not(),
                (both, _) => Expr::bool(both),
            },
            Self::Integer(value) => Expr::or(letters.iter().map(|&(low, high)| {
                let bound = |relation, end: i128| {
                    if end.abs() == i128::MAX {
                        Expr::bool(true)
                    } else {
                        value.compare(relation, &Expr::int(end))
                    }
                };
                if low == high {
                    bound(Relation::Eq, low)
                } else {
                    Expr::and([bound(Relation::Ge, low), bound(Relation::Le, high)])
                }
            })),
        }
    }
}
