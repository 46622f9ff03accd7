//! An automaton's transitions for each state and letter, if its counters only add constants.

use super::alphabet::{Alphabet, Letter};
use crate::model::{Automaton, Expr, Gather, Linear};

/// Beyond these a table leaves the first-level cache, and is slow to compose.
const MOST_STATES: usize = 32;
const MOST_COUNTERS: usize = 4;

/// The most that the letters of one byte may add to a counter, beyond the least.
const MOST_GAIN: i128 = 63;

/// Entries are at `state * letters + letter`.
#[derive(Debug, Hash)]
pub struct Transitions {
    pub states: usize,
    pub letters: usize,
    /// `states` where the transition is missing or a `break`.
    pub next: Vec<u8>,
    pub gains: Vec<Gains>,
}

/// What the transitions add to one counter.
#[derive(Debug, Hash)]
pub struct Gains {
    /// At most 0.
    pub least: i128,
    pub above_least: Vec<u8>,
}

impl Transitions {
    pub fn of(automaton: &Automaton, alphabet: &Alphabet) -> Option<Self> {
        let (states, letters) = (automaton.states.len(), alphabet.size());
        if states > MOST_STATES || automaton.counters.len() > MOST_COUNTERS {
            return None;
        }
        let readings: Vec<Letter<'_>> = (0..letters).map(|letter| alphabet.read(letter)).gather();
        let entries =
            (0..states).flat_map(|state| readings.iter().map(move |it| entry(automaton, state, it)));
        let (next, added): (Vec<u8>, Vec<Vec<i128>>) = entries.try_gather()?.into_iter().gather_both();
        let letters_in_a_byte = 8 / (letters.next_power_of_two().ilog2().next_power_of_two());
        let gains = (0..automaton.counters.len()).map(|nth| {
            let least = added.iter().map(|added| added[nth]).fold(0, i128::min);
            let fitting =
                |gain: i128| (gain <= MOST_GAIN / i128::from(letters_in_a_byte)).then_some(gain as u8);
            Some(Gains {
                least,
                above_least: added.iter().map(|added| fitting(added[nth] - least)).try_gather()?,
            })
        });
        Some(Self { states, letters, next, gains: gains.try_gather()? })
    }
}

/// The next state, and what each counter gains, unless they depend on more than the state and the letter.
fn entry(automaton: &Automaton, state: usize, reading: &Letter<'_>) -> Option<(u8, Vec<i128>)> {
    let decide = |expr: &Expr| reading.decide(expr).substitute(automaton.state, &Expr::int(state as i128));
    let (stop, mut added) = (automaton.states.len() as i128, vec![0; automaton.counters.len()]);
    for transition in &automaton.transitions {
        if !transition.cases.iter().any(|case| case.covers(state, &reading.signals)) {
            continue;
        }
        let guard = decide(&transition.guard);
        if guard.is_false() {
            continue;
        }
        let next = decide(&transition.next).as_int().filter(|_| guard.is_true())?;
        if next >= stop {
            break;
        }
        for (nth, value) in &transition.updates {
            let value = decide(value);
            let gain = Linear::difference(&value, &automaton.counters[*nth].var.expr());
            added[*nth] = (gain.terms.is_empty() && value.is_simple()).then_some(gain.constant)?;
        }
        return Some((next as u8, added));
    }
    Some((stop as u8, added))
}
