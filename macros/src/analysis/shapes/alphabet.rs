//! The letters of an automaton: all that a step learns from its items, as one small number.

use crate::model::{Automaton, Expr, Gather, Node, PushAll, Signal, Type, Var};

/// A letter is a byte.
const MOST_LETTERS: usize = 256;

/// One digit of a letter. Each of its tests implies the one before it, so the digit is how many hold.
struct Digit {
    tests: Vec<Expr>,
    /// For each value of the digit, a letter of the signal that it stands for.
    samples: Vec<i128>,
}

/// A digit for each signal, and then one for each other condition on items in a guard or an update.
pub struct Alphabet {
    digits: Vec<Digit>,
    signals: usize,
}

/// What one letter says.
pub struct Letter<'a> {
    pub signals: Vec<i128>,
    conditions: Vec<(&'a Expr, bool)>,
}

impl Digit {
    fn of_condition(condition: &Expr) -> Self {
        Self { tests: vec![condition.clone()], samples: vec![0, 1] }
    }

    fn of_signal(automaton: &Automaton, nth: usize) -> Self {
        let cases = automaton.transitions.iter().flat_map(|transition| &transition.cases);
        let ranges = cases.filter_map(|case| case.letters[nth].as_ref()).flatten();
        let (lowest, highest) = match automaton.signature[nth] {
            Signal::Ordering(..) => (-1, 1),
            Signal::Condition(_) => (0, 1),
            Signal::Integer(_) => (-i128::MAX, i128::MAX - 1),
        };
        // The letters at which a pattern starts or stops to match.
        let mut edges: Vec<i128> = ranges.flat_map(|&(low, high)| [low, high.saturating_add(1)]).gather();
        edges.retain(|&edge| lowest < edge && edge <= highest);
        edges.sort_unstable();
        edges.dedup();
        let tests = edges.iter().map(|&edge| automaton.signature[nth].is_in(&vec![(edge, i128::MAX)]));
        Self { tests: tests.gather(), samples: [vec![lowest], edges].concat() }
    }
}

impl Alphabet {
    pub fn of(automaton: &Automaton) -> Option<Self> {
        let signals = automaton.signature.len();
        let held: Vec<Var> =
            automaton.counters.iter().map(|counter| counter.var).chain([automaton.state]).gather();
        let mut operands = automaton.signature.iter().flat_map(Signal::operands);
        // A signal that no pattern tests is left out, and so must not be one that may be undefined.
        let mut digits: Vec<Digit> = (0..signals).map(|nth| Digit::of_signal(automaton, nth)).gather();
        let is_dropped = |(digit, signal): (&Digit, &Signal)| {
            digit.tests.is_empty() && !signal.operands().iter().all(|operand| operand.is_simple())
        };
        if operands.any(|operand| operand.mentions_any(&held))
            || digits.iter().zip(&automaton.signature).any(is_dropped)
        {
            return None;
        }
        let mut conditions = Vec::new();
        for transition in &automaton.transitions {
            let updates = transition.updates.iter().map(|(_, value)| value);
            for part in updates.chain([&transition.guard, &transition.next]) {
                collect_conditions(part, &held, &mut conditions);
            }
        }
        digits.push_all(conditions.iter().map(Digit::of_condition));
        let size = digits.iter().try_fold(1_usize, |size, digit| size.checked_mul(digit.samples.len()))?;
        (2..=MOST_LETTERS).contains(&size).then_some(Self { digits, signals })
    }

    pub fn size(&self) -> usize {
        self.digits.iter().map(|digit| digit.samples.len()).product()
    }

    /// The letter is the sum of the weights of those tests that hold.
    pub fn letter(&self) -> Vec<(Expr, usize)> {
        self.weighted()
            .flat_map(|(digit, weight)| digit.tests.iter().map(move |test| (test.clone(), weight)))
            .gather()
    }

    pub fn read(&self, letter: usize) -> Letter<'_> {
        let sample = |(digit, weight): (&Digit, usize)| digit.samples[letter / weight % digit.samples.len()];
        let mut signals: Vec<i128> = self.weighted().map(sample).gather();
        let conditions = self.digits[self.signals..].iter().zip(signals.split_off(self.signals));
        Letter {
            signals,
            conditions: conditions.map(|(digit, value)| (&digit.tests[0], value == 1)).gather(),
        }
    }

    fn weighted(&self) -> impl Iterator<Item = (&Digit, usize)> {
        self.digits
            .iter()
            .scan(1, |weight, digit| Some((digit, std::mem::replace(weight, *weight * digit.samples.len()))))
    }
}

impl Letter<'_> {
    /// `expr`, with each condition that the letter decides replaced by its value.
    pub fn decide(&self, expr: &Expr) -> Expr {
        let decided = |&(condition, holds): &(&Expr, bool)| match expr {
            _ if condition.same(expr) => Some(holds),
            _ if expr.ty() == Type::Bool && condition.same(&expr.not()) => Some(!holds),
            _ => None,
        };
        match self.conditions.iter().find_map(decided) {
            Some(holds) => Expr::bool(holds),
            None => expr.rewrite(&mut |child: &Expr| self.decide(child)),
        }
    }
}

/// Gathers the largest conditions in `expr` that read none of `held`.
fn collect_conditions(expr: &Expr, held: &[Var], found: &mut Vec<Expr>) {
    match expr.node() {
        Node::Bool(_) => {}
        _ if expr.ty() == Type::Bool && !expr.mentions_any(held) => {
            let is_new = !found.iter().any(|known| known.same(expr) || known.same(&expr.not()));
            found.push_all(is_new.then(|| expr.clone()));
        }
        Node::If(..) | Node::Unary(..) | Node::Arith(..) | Node::And(_) | Node::Or(_) | Node::Not(_) => {
            expr.children().iter().for_each(|child| collect_conditions(child, held, found));
        }
        _ => {}
    }
}
