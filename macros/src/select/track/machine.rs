//! A run as a machine with few states, whose counters take what each step gives them and steer nothing.

use crate::analysis::{Facts, calls_the_user};
use crate::model::{
    Arith, Automaton, Expr, Gather, Mapped, Node, Op, Relation, Transition, Type, Unary, Var,
};

/// As in the runtime: the most states, and the flags beside the one that a step leads to.
const MOST_STATES: usize = 32;
pub const BROKE: i128 = 64;
pub const STUCK: i128 = 128;

const MOST_COUNTERS: usize = 16;

/// The states are the combinations of the values of the digits, and the first is the start.
pub struct Machine {
    pub digits: Vec<Digit>,
    /// The other counters, each with the way in which it changes.
    pub counters: Vec<(usize, Arith)>,
    pub states: usize,
}

/// The automaton's own state, or a counter that has only a few written values, such as a flag.
pub struct Digit {
    pub var: Var,
    values: Vec<i128>,
    stride: usize,
}

/// Whether a step changes a counter, and the amount that it is combined with, or else 0.
pub type Gain = (Expr, Expr);

impl Digit {
    pub fn value(&self, state: &Expr) -> Expr {
        let rank = state.arith(Arith::Div, &size(self.stride)).arith(Arith::Rem, &size(self.values.len()));
        let value = |rest: Expr, (nth, &value)| {
            rank.compare(Relation::Eq, &size(nth)).select(&Expr::int(value), &rest)
        };
        self.values.iter().enumerate().skip(1).fold(Expr::int(self.values[0]), value)
    }

    /// What it adds to the number of the state. A `break` leaves the automaton in the state `before`.
    fn share(&self, value: &Expr, before: Option<&Expr>) -> Expr {
        match (value.node(), before) {
            (Node::Int(Automaton::ACCEPT), Some(before)) => before.offset(BROKE),
            (Node::If(test, a, b), _) => test.select(&self.share(a, before), &self.share(b, before)),
            (Node::Guard(test, a, b), _) => test.guard(&self.share(a, before), &self.share(b, before)),
            (Node::Unary(Unary::Named(_), inner), _) => self.share(inner, before),
            (Node::Unary(Unary::FromBool, test), _) => {
                test.select(&self.share(&size(1), None), &self.share(&size(0), None))
            }
            (Node::Int(value), _) => {
                size(self.values.iter().position(|own| own == value).unwrap_or(0) * self.stride)
            }
            _ => value.clone(),
        }
    }
}

pub fn size(number: usize) -> Expr {
    Expr::int(number as i128)
}

impl Machine {
    pub fn of(automaton: &Automaton) -> Option<Self> {
        let is_plain =
            automaton.arrays.is_empty() && automaton.open_counters().is_empty() && automaton.start == 0;
        let states = is_plain.then_some(automaton.states.len())?;
        let own = Digit { var: automaton.state, values: (0..states as i128).gather(), stride: 1 };
        let mut machine = Self { digits: vec![own], counters: Vec::new(), states };
        for (nth, counter) in automaton.counters.iter().enumerate() {
            let updates = automaton.transitions.mapped(|transition| updated(automaton, transition, nth));
            let mut values = Vec::from_iter(counter.initial.as_int());
            if !values.is_empty() && updates.iter().all(|value| is_written(value, counter.var, &mut values)) {
                let stride = machine.states;
                machine.states = stride.saturating_mul(values.len());
                machine.digits.push(Digit { var: counter.var, values, stride });
            } else {
                let fits = |way: &Arith| updates.iter().all(|value| gain(value, counter.var, *way).is_some());
                machine.counters.push((nth, [Arith::Add, Arith::Max, Arith::Min].into_iter().find(fits)?));
            }
        }
        (machine.states <= MOST_STATES && machine.counters.len() <= MOST_COUNTERS).then_some(machine)
    }

    /// Where a step leads from a state, and what it gives each counter. `None` if a counter has a say in that.
    pub fn step(&self, automaton: &Automaton, state: usize) -> Option<(Expr, Vec<Gain>)> {
        let there = |expr: &Expr| {
            self.digits
                .iter()
                .fold(expr.clone(), |expr, digit| expr.substitute(digit.var, &digit.value(&size(state))))
        };
        let (mut exit, mut gains) = (Expr::int(STUCK), vec![nothing(); self.counters.len()]);
        for transition in automaton.transitions.iter().rev() {
            let applies = there(&automaton.applies(transition));
            let share = |digit: &Digit| match automaton.counters.iter().position(|it| it.var == digit.var) {
                Some(nth) => digit.share(&there(&updated(automaton, transition, nth)), None),
                None => digit.share(&there(&transition.next), Some(&digit.value(&size(state)))),
            };
            exit = applies.select(&self.digits.iter().map(share).reduce(|a, b| a.plus(&b))?, &exit);
            for (&(nth, way), later) in self.counters.iter().zip(&mut gains) {
                let value = there(&updated(automaton, transition, nth));
                *later =
                    either(&applies, Expr::select, gain(&value, automaton.counters[nth].var, way)?, later);
            }
        }
        let counters = automaton.counters.mapped(|counter| counter.var);
        // A step is taken from every state, also from those that would have kept it from the user's code.
        let is_free =
            |part: &Expr| !part.mentions_any(&counters) && (self.states == 1 || !calls_the_user(part));
        (is_free(&exit) && gains.iter().all(|(test, amount)| is_free(test) && is_free(amount)))
            .then_some((exit, gains))
    }
}

fn updated(automaton: &Automaton, transition: &Transition, nth: usize) -> Expr {
    let update = transition.updates.iter().find(|(own, _)| *own == nth);
    update.map_or(automaton.counters[nth].var.expr(), |(_, value)| value.clone())
}

/// Whether `value` is `var` itself or one of some written numbers, which join `values`.
fn is_written(value: &Expr, var: Var, values: &mut Vec<i128>) -> bool {
    let found = match value.node() {
        Node::If(_, a, b) | Node::Guard(_, a, b) => {
            return is_written(a, var, values) && is_written(b, var, values);
        }
        Node::Unary(Unary::Named(_), inner) => return is_written(inner, var, values),
        Node::Unary(Unary::FromBool, _) => vec![0, 1],
        Node::Int(number) => vec![*number],
        node => return *node == Node::Var(var) || matches!(node, Node::Undefined(..)),
    };
    for number in found {
        if !values.contains(&number) {
            values.push(number);
        }
    }
    true
}

fn nothing() -> Gain {
    (Expr::bool(false), Expr::int(0))
}

fn either(test: &Expr, choose: fn(&Expr, &Expr, &Expr) -> Expr, then: Gain, otherwise: &Gain) -> Gain {
    (choose(test, &then.0, &otherwise.0), choose(test, &then.1, &otherwise.1))
}

/// What the new `value` of the counter `var` combines the old one with, if it does nothing else.
fn gain(value: &Expr, var: Var, way: Arith) -> Option<Gain> {
    let (own, of) = (var.expr(), |part: &Expr| gain(part, var, way));
    match value.node() {
        _ if *value == own => Some(nothing()),
        Node::Undefined(..) => Some((Expr::bool(true), value.clone())),
        Node::Unary(Unary::Named(_), inner) => of(inner),
        Node::If(test, a, b) if !test.mentions(var) => Some(either(test, Expr::select, of(a)?, &of(b)?)),
        Node::Guard(test, a, b) if !test.mentions(var) => Some(either(test, Expr::guard, of(a)?, &of(b)?)),
        Node::If(test, a, b) => {
            // As in `if fits && x > best { best = x }`.
            let (test, other) = if *b == own { (test.clone(), a) } else { (test.not(), b) };
            let mut tests = test.conjuncts();
            let last = tests.pop().filter(|_| *a == own || *b == own)?;
            let Some((Relation::Lt | Relation::Le, low, high)) = last.as_comparison() else { return None };
            let is_extreme =
                [(Arith::Max, &own, other), (Arith::Min, other, &own)].contains(&(way, low, high));
            is_extreme.then(|| {
                either(&Expr::and(tests), Expr::select, (Expr::bool(true), other.clone()), &nothing())
            })
        }
        Node::Arith(op, a, b) if *op == way || (*op, way) == (Arith::Sub, Arith::Add) => {
            let (inner, other) = if a.mentions(var) || *op == Arith::Sub { (a, b) } else { (b, a) };
            let (is_taken, amount) = of(inner).filter(|_| !other.mentions(var))?;
            let both = amount.arith(*op, other);
            Some((Expr::bool(true), if way == Arith::Add { both } else { is_taken.select(&both, other) }))
        }
        _ => None,
    }
}

/// The counters that may be undefined at some step, which makes the whole run so.
pub fn partial_counters(automaton: &Automaton, facts: &Facts) -> Vec<usize> {
    let facts = facts.within(&automaton.over);
    let is_total = |nth: usize| {
        facts.is_total(&automaton.counters[nth].initial)
            && automaton
                .transitions
                .iter()
                .all(|transition| facts.is_total(&updated(automaton, transition, nth)))
    };
    (0..automaton.counters.len()).filter(|&nth| !is_total(nth)).gather()
}

/// The last value of a variable of a plain loop, as a fold.
pub fn as_fold(automaton: &Automaton, nth: usize) -> Option<Expr> {
    let (over, counter) = (&automaton.over, &automaton.counters[nth]);
    if counter.initial.ty() != Type::Int {
        return None;
    }
    let mut value = updated(automaton, &automaton.transitions[0], nth);
    for (other, memory) in automaton.counters.iter().enumerate() {
        if let Some(earlier) = before(automaton, other, &over.var.expr()) {
            value = value.substitute(memory.var, &earlier);
        }
    }
    let (way, (is_taken, amount)) = [Arith::Add, Arith::Max, Arith::Min]
        .into_iter()
        .find_map(|way| Some((way, gain(&value, counter.var, way)?)))?;
    let others = automaton.counters.mapped(|counter| counter.var);
    let op = if way == Arith::Max { Op::Max } else { Op::Min };
    (!is_taken.mentions_any(&others) && !amount.mentions_any(&others)).then(|| match way {
        Arith::Add => counter.initial.plus(&Expr::sum(over.clone(), amount)),
        _ => counter
            .initial
            .arith(way, &Expr::pick(op, over.such_that(is_taken), amount, counter.initial.clone())),
    })
}

/// A variable of a plain loop before the step at `position`, if each step sets it from its item alone.
pub fn before(automaton: &Automaton, nth: usize, position: &Expr) -> Option<Expr> {
    let (over, value) = (&automaton.over, updated(automaton, &automaton.transitions[0], nth));
    let is_memory = !value.mentions_any(&automaton.counters.mapped(|counter| counter.var));
    (is_memory && automaton.counters[nth].initial.ty() == Type::Int).then(|| {
        let has_stepped = over.start.at_least_zero().compare(Relation::Lt, position);
        has_stepped.guard(&value.substitute(over.var, &position.offset(-1)), &automaton.counters[nth].initial)
    })
}
