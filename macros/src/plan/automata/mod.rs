//! Automata as tables. A table reads as far as it can, and the plain run goes on from there.

mod alphabet;
mod steps;
mod table;

use super::planner::Kind;
use super::{Code, Cost, Name, Planner, streams};
use crate::model::{Automaton, Binder, Counter, Expr, Unary, Var};
use alphabet::Alphabet;
use table::Table;

/// The most states of the runtime's `Packed` table.
const MOST_PACKED_STATES: usize = 9;

/// Its code gives a `run::Outcome`.
fn by_table(planner: &mut Planner<'_>, automaton: &Automaton) -> Option<Code> {
    if planner.cold || !automaton.arrays.is_empty() {
        return None;
    }
    let over = &automaton.over;
    let alphabet = Alphabet::of(automaton)?;
    let table = Table::of(automaton, &alphabet)?;
    let letters = letters(planner, over, &alphabet.letter())?;
    planner.charge(std::slice::from_ref(over), Cost::CONSTANT, "transition table");
    let (start, end) = (planner.bound(&over.start), planner.bound(&over.end));
    let arguments = [composed(&table), Code::usize(automaton.start), start, end, letters];
    let progress = planner.bind(Code::call("automaton::run_ahead", arguments));

    let position = Var::fresh();
    let gained: Vec<Var> = automaton.counters.iter().map(|_| Var::fresh()).collect();
    planner.numbers.extend(&gained);
    let steps = position.expr().minus(&over.start.at_least_zero());
    let counters =
        automaton.counters.iter().zip(&gained).zip(&table.gains).map(|((counter, gained), gains)| {
            let gained = if gains.least == 0 {
                gained.expr()
            } else {
                gained.expr().plus(&steps.times(&Expr::int(gains.least)))
            };
            Counter { initial: counter.initial.plus(&gained), ..counter.clone() }
        });
    let rest = Automaton {
        over: Binder { start: position.expr(), ..over.clone() },
        counters: counters.collect(),
        ..automaton.clone()
    };
    Some(planner.scope(Kind::Branch, &[], &[&gained[..], &[position]].concat(), |planner| {
        planner.state(Some(Name::Var(position)), progress.clone().method("position", []));
        for (nth, gained) in gained.iter().enumerate() {
            planner.state(Some(Name::Var(*gained)), progress.clone().method("gain", [Code::usize(nth)]));
        }
        planner.plain_run(&rest, progress.method("state", []))
    }))
}

/// The `block` that gives each position's letter: in vectors if it can, and else one by one.
fn letters(planner: &mut Planner<'_>, over: &Binder, tests: &[(Expr, usize)]) -> Option<Code> {
    let (terms, weights): (Vec<Expr>, Vec<usize>) = tests.iter().cloned().unzip();
    let facts = planner.facts.within(over);
    if terms.iter().any(|term| !facts.is_total(term) || streams::may_overflow(term)) {
        return None;
    }
    let spell = |tests: Vec<Code>| {
        let weights = weights.iter().copied().map(Code::usize).collect();
        Code::call("automaton::letter", [Code::Array(tests), Code::Array(weights)])
    };
    let in_vectors = streams::block(planner, over, &terms, |planner, terms| {
        spell(terms.iter().map(|term| streams::condition(planner, term, over.var)).collect())
    });
    if in_vectors.is_some() {
        return in_vectors;
    }
    let letter = planner.lambda(std::slice::from_ref(over), |planner| {
        spell(terms.iter().map(|term| planner.value(&term.unary(Unary::FromBool))).collect())
    });
    streams::unsliced(planner, letter)
}

/// A reference to the runtime's table, which the compiler composes.
fn composed(table: &Table) -> Code {
    let bytes = |bytes: &[u8]| Code::Array(bytes.iter().map(|&byte| Code::usize(byte.into())).collect());
    let gains = table.gains.iter().map(|gains| bytes(&gains.above_least).prefixed("&")).collect();
    let constructor = match table.states {
        ..=MOST_PACKED_STATES => {
            format!("automaton::Packed::<{}, {}>::new", table.letters, table.gains.len())
        }
        states => format!("automaton::Rows::<{states}, {}>::new", table.gains.len()),
    };
    let table = Code::call(&constructor, [bytes(&table.next).prefixed("&"), Code::Array(gains)]);
    Code::Const(Box::new(table.prefixed("&")))
}
