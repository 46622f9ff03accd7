//! When no continuation of a stream can be accepted.

use super::registers::Registers;
use crate::analysis::Facts;
use crate::model::{
    Arith, Automaton, Description, Expr, Linear, Node, Op, PushAll, Relation, Transition, Unary,
};

/// The ways in which a number may move as items come.
#[derive(Clone, Copy, Default)]
struct Drift {
    up: bool,
    down: bool,
}

const UP: Drift = Drift { up: true, down: false };
const EITHER: Drift = Drift { up: true, down: true };

impl Drift {
    fn or(self, other: Self) -> Self {
        Self { up: self.up || other.up, down: self.down || other.down }
    }

    fn times(self, factor: i128) -> Self {
        Self {
            up: if factor < 0 { self.down } else { self.up },
            down: if factor < 0 { self.up } else { self.down },
        }
    }

    /// How a number moves when `term` is added to it.
    fn of_adding(term: &Linear) -> Self {
        let constant = Self { up: term.constant > 0, down: term.constant < 0 };
        let parts = term
            .terms
            .iter()
            .map(|(part, factor)| if part.is_natural() { UP.times(*factor) } else { EITHER });
        parts.fold(constant, Self::or)
    }

    /// How `counter` moves when it becomes `value`.
    fn of_update(counter: &Expr, value: &Expr) -> Self {
        match value.node() {
            Node::If(_, a, b) => Self::of_update(counter, a).or(Self::of_update(counter, b)),
            Node::Arith(op @ (Arith::Min | Arith::Max), a, b) if a == counter || b == counter => {
                UP.times(if *op == Arith::Max { 1 } else { -1 })
            }
            _ => Self::of_adding(&Linear::difference(value, counter)),
        }
    }
}

/// Conditions on the registers under which some clause fails now and after any further items.
pub fn doomed(description: &Description, registers: &Registers<'_>) -> Vec<Expr> {
    let mut moving = vec![(registers.len(), UP)];
    for past in &registers.folds {
        let drift =
            if past.fold.op == Op::Sum { Drift::of_adding(&Linear::of(&past.fold.values[0])) } else { UP };
        moving.push((registers.register(past.register), drift));
    }
    for run in &registers.runs {
        for (nth, counter) in run.automaton.counters.iter().enumerate() {
            let updates = run.automaton.transitions.iter().flat_map(|transition| &transition.updates);
            let drifts = updates
                .filter(|(updated, _)| *updated == nth)
                .map(|(_, value)| Drift::of_update(&counter.var.expr(), value));
            let initial =
                if counter.initial.mentions_param(registers.stream) { EITHER } else { Drift::default() };
            moving.push((registers.register(run.counter(nth)), drifts.fold(initial, Drift::or)));
        }
    }
    let (outs, judge) = (description.outs(), Judge { registers, moving });
    let is_known = |clause: &Expr| outs.iter().all(|&out| !clause.mentions_param(out));
    let (mut facts, mut doomed) = (Facts::default(), Vec::new());
    doomed.push_all(
        registers
            .runs
            .iter()
            .map(|run| unraised(&registers.is_among(run, &live_states(&run.automaton))).not()),
    );
    for (nth, clause) in description.clauses(0).enumerate() {
        // A register that holds a fault fails the clause for good, if the clause gets as far as reading it.
        let clause = unraised(&clause.condition);
        if !is_known(&clause) || !facts.is_total(&clause) {
            continue;
        }
        // Once is enough for a clause on the other arguments.
        let is_fixed = judge.is_fixed(&clause);
        doomed.push(if is_fixed {
            Expr::and([registers.is_empty(), clause.not()])
        } else {
            judge.stays_false(&clause)
        });
        if is_fixed && nth < description.requires.len() {
            facts.assume(&clause);
        }
    }
    doomed
}

fn unraised(expr: &Expr) -> Expr {
    match expr.node() {
        Node::Unary(Unary::Raise, register) => register.clone(),
        _ => expr.rewrite(&mut unraised),
    }
}

struct Judge<'t> {
    registers: &'t Registers<'t>,
    moving: Vec<(Expr, Drift)>,
}

impl Judge<'_> {
    fn is_fixed(&self, expr: &Expr) -> bool {
        let held = (0..self.registers.params.len()).map(|nth| self.registers.param(nth));
        !held.chain([self.registers.stream]).any(|param| expr.mentions_param(param))
    }

    /// A condition that implies that `test` is false for good.
    fn stays_false(&self, test: &Expr) -> Expr {
        match test.node() {
            _ if self.is_fixed(test) => test.not(),
            Node::And(parts) => Expr::or(parts.iter().map(|part| self.stays_false(part))),
            Node::Or(parts) => Expr::and(parts.iter().map(|part| self.stays_false(part))),
            Node::Compare(relation, a, b) => self.stays_unrelated(&Node::Relation(*relation).into(), a, b),
            Node::Holds(relation, a, b) if self.is_fixed(relation) => self.stays_unrelated(relation, a, b),
            _ => Expr::bool(false),
        }
    }

    /// `a - b` has no sign that `relation` accepts, and cannot drift to one.
    fn stays_unrelated(&self, relation: &Expr, a: &Expr, b: &Expr) -> Expr {
        let drift_of = |term: &Expr| match self.moving.iter().find(|(known, _)| known == term) {
            Some((_, drift)) => *drift,
            None if self.is_fixed(term) => Drift::default(),
            None => EITHER,
        };
        let terms = Linear::difference(a, b).terms;
        let drift = terms
            .iter()
            .map(|(term, factor)| drift_of(term).times(*factor))
            .fold(Drift::default(), Drift::or);
        let rejects = |sign: i128| Expr::int(sign).related(relation, &Expr::int(0)).not();
        let is_far = |may_move: bool, sign: i128| if may_move { rejects(sign) } else { Expr::bool(true) };
        // A difference that moves one way passes only signs between its own and that end.
        let rejects_zero_ahead = Expr::or([
            rejects(0),
            match (drift.up, drift.down) {
                (true, false) => a.compare(Relation::Gt, b),
                (false, true) => a.compare(Relation::Lt, b),
                (moves, _) => Expr::bool(!moves),
            },
        ]);
        Expr::and([
            is_far(drift.up, 1),
            is_far(drift.down, -1),
            rejects_zero_ahead,
            a.related(relation, b).not(),
        ])
    }
}

/// For each state, whether some path leads from it to an accepting state or a `break`.
fn live_states(automaton: &Automaton) -> Vec<bool> {
    fn may_live(next: &Expr, live: &[bool]) -> bool {
        match next.node() {
            Node::If(_, a, b) => may_live(a, live) || may_live(b, live),
            Node::Int(Automaton::ACCEPT) => true,
            Node::Int(state) => live.get(*state as usize) == Some(&true),
            _ => false,
        }
    }
    let leaves = |transition: &Transition, state: usize| {
        transition.cases.iter().any(|case| case.states.as_ref().is_none_or(|states| states.contains(&state)))
    };
    let mut live = automaton.accepting.clone();
    loop {
        let revives = |state: usize| {
            automaton.transitions.iter().any(|it| leaves(it, state) && may_live(&it.next, &live))
        };
        let Some(state) = (0..live.len()).find(|&state| !live[state] && revives(state)) else { return live };
        live[state] = true;
    }
}
