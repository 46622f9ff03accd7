//! The run of an automaton, as a tree of summaries for each row.
//!
//! A summary says what a stretch of steps does from each state: where it leads, and what it gives each *figure*. The
//! figures are the number of missing transitions, if one can be missing, and then the counters.
//!
//! A sum that nothing stops is kept less its value from state 0, which goes straight to the row's total. Most automata
//! soon forget where they started, so a change then leaves all but the lowest summaries as they were.

use core::array::from_fn;
use core::marker::PhantomData;
use core::ops::Range;

use super::pass::Pass;
use super::sinks::Sink;
use super::space::Space;
use super::table::{Direct, Table};
use crate::engine::exact::{Exact, Num};

/// An *exit* is a byte with one of up to 32 states, and these flags. The compiler has the same numbers.
const STATE: usize = 31;
const BROKE: usize = 64;
const STUCK: usize = 128;

/// The columns of a row's slot. Its figures follow.
const LAST_STATE: usize = 0;
const HAS_BROKEN: usize = 1;
const FIGURE: usize = 2;

/// The ways in which a figure combines what the steps give it.
const SUM: i128 = 0;
const GREATEST: i128 = 1;

/// `Traits` is a constant: 1 if there is a `break`, 2 if a transition can be missing, and from there on two bits for
/// the way of each figure.
pub struct Tree<'t, S, Traits, const STATES: usize, const FIGURES: usize> {
    space: &'t S,
    table: &'t Direct,
    base: usize,
    traits: PhantomData<Traits>,
}

#[inline(always)]
pub fn tree<'t, S: Space, Traits: Num, const STATES: usize, const FIGURES: usize>(
    space: &'t S,
    table: &'t Direct,
    _: Traits,
    pass: &impl Pass,
) -> Tree<'t, S, Traits, STATES, FIGURES> {
    let base = pass.array(space.count(), 4 * Tree::<S, Traits, STATES, FIGURES>::WIDTH);
    Tree { space, table, base, traits: PhantomData }
}

struct Summary<const STATES: usize, const FIGURES: usize> {
    exits: [usize; STATES],
    figures: [[u64; STATES]; FIGURES],
}

/// Where a step is. The root of its row is node 1, and the children of node `j` are `2j` and `2j + 1`.
struct Leaf {
    slot: usize,
    /// The address of node 0.
    nodes: usize,
    node: usize,
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Tree<'_, S, Traits, STATES, FIGURES> {
    const CAN_BREAK: bool = Traits::LOW & 1 != 0;
    const CAN_MISS: bool = Traits::LOW & 2 != 0;
    const EXIT_WORDS: usize = STATES.div_ceil(8);
    const WIDTH: usize = Self::EXIT_WORDS + FIGURES * STATES;

    #[inline(always)]
    fn way(figure: usize) -> i128 {
        Traits::LOW >> (2 + 2 * figure) & 3
    }

    /// The flags after which a figure takes nothing more.
    #[inline(always)]
    fn stops(figure: usize) -> usize {
        usize::from(Self::CAN_BREAK) * BROKE + usize::from(Self::CAN_MISS && figure > 0) * STUCK
    }

    #[inline(always)]
    fn is_relative(figure: usize) -> bool {
        Self::way(figure) == SUM && Self::stops(figure) == 0
    }

    /// With this, the greater word is the more extreme value. The word 0 stands for none.
    #[inline(always)]
    fn order(figure: usize) -> u64 {
        if Self::way(figure) == GREATEST { 1 << 63 } else { u64::MAX >> 1 }
    }

    /// The greatest or the least value that a figure was given.
    #[inline(always)]
    pub fn extreme(&self, slot: usize, figure: usize, pass: &impl Pass) -> Option<Exact<i64>> {
        let word = pass.get(self.column(slot, FIGURE + figure));
        (word != 0).then(|| Exact::new(((word ^ Self::order(figure)) as i64).into()))
    }

    #[inline(always)]
    fn column(&self, slot: usize, column: usize) -> usize {
        self.table.columns().address(slot, column)
    }

    #[inline(always)]
    fn leaf(&self, pass: &impl Pass, id: usize) -> Leaf {
        let row = if S::IS_NESTED { self.space.instance(pass, id).outer } else { 0 };
        let ids = self.space.within(pass, row, 0..usize::MAX).0;
        let nodes = self.base + 4 * Self::WIDTH * ids.start;
        Leaf { slot: row + 1, nodes, node: ids.len().next_power_of_two() + (id - ids.start) }
    }

    /// Each exit is stored by how it differs from its state, so that zeros change nothing.
    #[inline(always)]
    fn exit(pass: &impl Pass, summary: usize, state: usize) -> usize {
        let word = pass.get(summary + if STATES > 8 { state / 8 } else { 0 });
        usize::from((word >> (state % 8 * 8)) as u8) ^ state
    }

    #[inline(always)]
    fn figure(pass: &impl Pass, summary: usize, figure: usize, state: usize) -> u64 {
        let word = pass.get(summary + Self::EXIT_WORDS + figure * STATES + state);
        if Self::is_relative(figure) && state == 0 { 0 } else { word }
    }

    /// After a missing transition the step is taken from state 0, or else passed over.
    #[inline(always)]
    fn of_step(&self, pass: &impl Pass, step: Step<STATES, FIGURES>) -> Option<Summary<STATES, FIGURES>> {
        let (mut exits, mut figures) = (step.0, [[0; STATES]; FIGURES]);
        for (figure, (words, gains)) in figures.iter_mut().zip(step.1).enumerate() {
            for (word, gain) in words.iter_mut().zip(gains) {
                *word = match gain {
                    None => 0,
                    Some(gain) if Self::way(figure) == SUM => {
                        pass.narrow_term(gain, self.space.count())? as u64
                    }
                    Some(gain) => {
                        let word = i64::try_from(gain).map_or(0, |gain| gain as u64 ^ Self::order(figure));
                        if word == 0 {
                            pass.give_up();
                            return None;
                        }
                        word
                    }
                };
            }
        }
        if Self::CAN_MISS {
            let afresh = exits[0] & !STUCK | if FIGURES > 1 { STUCK } else { 0 };
            for (exit, missing) in exits.iter_mut().zip(&mut figures[0]) {
                (*missing, *exit) = if *exit == STUCK { (1, afresh) } else { (0, *exit) };
            }
        }
        Some(Summary { exits, figures })
    }

    /// That of the stretch at `left`, and then the one after it.
    #[inline(always)]
    fn joined(pass: &impl Pass, left: usize) -> Summary<STATES, FIGURES> {
        let (right, mut both) =
            (left + Self::WIDTH, Summary { exits: [0; STATES], figures: [[0; STATES]; FIGURES] });
        for state in 0..STATES {
            let between = Self::exit(pass, left, state);
            let later = Self::exit(pass, right, between & STATE) | between & STUCK;
            both.exits[state] = if Self::CAN_BREAK && between & BROKE != 0 { between } else { later };
            for figure in 0..FIGURES {
                let first = Self::figure(pass, left, figure, state);
                let second = Self::figure(pass, right, figure, between & STATE);
                let second = if between & Self::stops(figure) == 0 { second } else { 0 };
                both.figures[figure][state] =
                    if Self::way(figure) == SUM { first.wrapping_add(second) } else { first.max(second) };
            }
        }
        both
    }

    /// Tells whether the summaries above may change, and adds to `gained` what they will not see.
    #[inline(always)]
    fn store(
        pass: &impl Pass,
        address: usize,
        Summary { exits, figures }: &Summary<STATES, FIGURES>,
        gained: &mut [u64; FIGURES],
    ) -> bool {
        let mut differences = 0;
        for nth in 0..Self::EXIT_WORDS {
            let mut word = 0;
            for state in (8 * nth..STATES).take(8) {
                word |= ((exits[state] ^ state) as u64) << (state % 8 * 8);
            }
            differences |= replace(pass, address + nth, word) ^ word;
        }
        for (figure, words) in figures.iter().enumerate() {
            let (address, is_relative) =
                (address + Self::EXIT_WORDS + figure * STATES, Self::is_relative(figure));
            let common = if is_relative { words[0] } else { 0 };
            if is_relative {
                gained[figure] =
                    gained[figure].wrapping_add(common.wrapping_sub(replace(pass, address, common)));
            }
            for (state, word) in words.iter().enumerate().skip(is_relative.into()) {
                let word = word.wrapping_sub(common);
                differences |= replace(pass, address + state, word) ^ word;
            }
        }
        differences != 0
    }
}

/// Writes a word unless it is there, and gives what was.
#[inline(always)]
fn replace(pass: &impl Pass, address: usize, word: u64) -> u64 {
    let before = pass.get(address);
    if before != word {
        pass.set(address, word);
    }
    before
}

/// From each state: the exit, which is [`STUCK`] alone if the transition is missing, and what each figure is given.
type Step<const STATES: usize, const FIGURES: usize> = ([usize; STATES], [[Option<i128>; STATES]; FIGURES]);

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Sink
    for &Tree<'_, S, Traits, STATES, FIGURES>
{
    type Value = Step<STATES, FIGURES>;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, step: Option<Self::Value>) {
        self.replace_step(pass, id, step.unwrap_or((from_fn(|state| state), [[None; STATES]; FIGURES])));
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let leaf = self.leaf(pass, id);
        pass.blame(self.column(leaf.slot, LAST_STATE), times.saturating_mul(self.involvement(pass, &leaf)));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Tree<'_, S, Traits, STATES, FIGURES> {
    #[inline(always)]
    fn replace_step(&self, pass: &impl Pass, id: usize, step: Step<STATES, FIGURES>) {
        let Some(mut summary) = self.of_step(pass, step) else { return };
        let (Leaf { slot, nodes, mut node }, mut gained) = (self.leaf(pass, id), [0; FIGURES]);
        while Self::store(pass, nodes + node * Self::WIDTH, &summary, &mut gained) {
            if node == 1 {
                replace(pass, self.column(slot, LAST_STATE), (summary.exits[0] & STATE) as u64);
                replace(pass, self.column(slot, HAS_BROKEN), (summary.exits[0] & BROKE) as u64);
                for figure in (0..FIGURES).filter(|&figure| !Self::is_relative(figure)) {
                    replace(pass, self.column(slot, FIGURE + figure), summary.figures[figure][0]);
                }
                break;
            }
            summary = Self::joined(pass, nodes + (node & !1) * Self::WIDTH);
            node /= 2;
        }
        for (figure, amount) in gained.into_iter().enumerate() {
            if amount != 0 {
                pass.add(self.column(slot, FIGURE + figure), amount as i64);
            }
        }
    }

    /// How many transitions are missing at a step and at the next. In a run that misses none, every step that is taken
    /// has a part in its outcome.
    fn involvement(&self, pass: &impl Pass, &Leaf { slot, nodes, node }: &Leaf) -> u64 {
        let address = |node: usize| nodes + node * Self::WIDTH;
        let after = |exit: usize, node| {
            if exit & BROKE == 0 { Self::exit(pass, address(node), exit & STATE) } else { exit }
        };
        let ancestors = (0..node.ilog2()).rev().map(|level| node >> level);
        let entry = ancestors.filter(|above| above % 2 == 1).fold(0, |exit, above| after(exit, above - 1));
        if !Self::CAN_MISS || pass.get(self.column(slot, FIGURE)) == 0 {
            return (entry & BROKE == 0).into();
        }
        let missing = |exit: usize, node: usize| {
            let common = if Self::is_relative(0) { pass.get(address(node) + Self::EXIT_WORDS) } else { 0 };
            let missing = Self::figure(pass, address(node), 0, exit & STATE).wrapping_add(common);
            if exit & BROKE == 0 { missing } else { 0 }
        };
        let is_last = (node + 1).is_power_of_two();
        missing(entry, node) + if is_last { 0 } else { missing(after(entry, node), node + 1) }
    }
}
