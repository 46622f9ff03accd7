//! The run of an automaton over each row.
//!
//! A run has *figures*: the number of missing transitions, if one can be missing, and then the counters. Most automata
//! soon forget a change, so a run starts as a *trail*, on which an update takes steps until it is back in the
//! state that it had. If such walks come to cost more than a *tree* of summaries would, it becomes one for good.

mod trail;
mod tree;

use core::array::from_fn;
use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::Range;

use super::pass::{Mode, Pass};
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

/// An update of the tree takes about as long as so many steps on the trail.
const STEPS_OF_TREE: u64 = 32;

/// The debt of a run that has become a tree.
const IS_TREE: u64 = u64::MAX;

/// `Traits` is a constant: 1 if there is a `break`, 2 if a transition can be missing, and from there on two bits for
/// the way of each figure.
pub struct Run<'t, S, Traits, const STATES: usize, const FIGURES: usize> {
    space: &'t S,
    /// Only for the sink: code that is not inlined must not see the table, or its fields leave the registers.
    table: Option<&'t Direct>,
    /// The address of its slot 0.
    slots: usize,
    /// The word with the steps that walks have taken beyond what a tree would cost. The trail follows.
    debt: usize,
    tree: usize,
    has_written: Cell<bool>,
    traits: PhantomData<Traits>,
}

#[inline(always)]
pub fn run<'t, S: Space, Traits: Num, const STATES: usize, const FIGURES: usize>(
    space: &'t S,
    table: &'t Direct,
    _: Traits,
    pass: &impl Pass,
) -> Run<'t, S, Traits, STATES, FIGURES> {
    let debt = pass.array(space.count().saturating_add(1), Run::<S, Traits, STATES, FIGURES>::STEP_WORDS);
    let tree = pass.array(space.count(), 4 * Run::<S, Traits, STATES, FIGURES>::WIDTH);
    let (slots, table) = (table.columns().address(0, 0), Some(table));
    Run { space, table, slots, debt, tree, has_written: Cell::new(false), traits: PhantomData }
}

/// From each state: the exit, which is [`STUCK`] alone if the transition is missing, and what each figure is given.
type Step<const STATES: usize, const FIGURES: usize> = ([usize; STATES], [[Option<i128>; STATES]; FIGURES]);

/// What a stretch of steps does from each state.
struct Summary<const STATES: usize, const FIGURES: usize> {
    exits: [usize; STATES],
    figures: [[u64; STATES]; FIGURES],
}

/// Each exit is stored by how it differs from its state, so that zeros change nothing.
#[inline(always)]
fn packed<const STATES: usize>(exits: &[usize; STATES], nth: usize) -> u64 {
    let mut word = 0;
    for (state, exit) in exits.iter().enumerate() {
        word |= if state / 8 == nth { ((exit ^ state) as u64) << (state % 8 * 8) } else { 0 };
    }
    word
}

/// Writes a word unless it is there, and gives what was.
#[inline(always)]
fn replace(pass: &impl Pass, address: usize, word: u64) -> u64 {
    let before = pass.get(address);
    pass.set_if_changed(address, word);
    before
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Run<'_, S, Traits, STATES, FIGURES> {
    const CAN_BREAK: bool = Traits::LOW & 1 != 0;
    const CAN_MISS: bool = Traits::LOW & 2 != 0;
    /// A greatest or a least value cannot be taken back, and so needs the tree.
    const HAS_TRAIL: bool = Traits::LOW >> 2 == SUM;

    #[inline(always)]
    fn way(figure: usize) -> i128 {
        Traits::LOW >> (2 + 2 * figure) & 3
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
        self.slots + slot * (FIGURE + FIGURES) + column
    }

    #[inline(always)]
    fn exit(pass: &impl Pass, summary: usize, state: usize) -> usize {
        let word = pass.get(summary + if STATES > 8 { state / 8 } else { 0 });
        usize::from((word >> (state % 8 * 8)) as u8) ^ state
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

    /// The slot of a step's row, and all its steps.
    #[inline(always)]
    fn row(&self, pass: &impl Pass, id: usize) -> (usize, Range<usize>) {
        let row = if S::IS_NESTED { self.space.instance(pass, id).outer } else { 0 };
        (row + 1, self.space.within(pass, row, 0..usize::MAX).0)
    }

    #[inline(always)]
    fn end_in(&self, pass: &impl Pass, slot: usize, exit: usize) {
        replace(pass, self.column(slot, LAST_STATE), (exit & STATE) as u64);
        replace(pass, self.column(slot, HAS_BROKEN), (exit & BROKE) as u64);
    }

    #[inline(always)]
    fn gain(&self, pass: &impl Pass, slot: usize, gained: [u64; FIGURES]) {
        for (figure, amount) in gained.into_iter().enumerate() {
            let address = self.column(slot, FIGURE + figure);
            pass.set_if_changed(address, pass.get(address).wrapping_add(amount));
        }
    }
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Sink
    for &Run<'_, S, Traits, STATES, FIGURES>
{
    type Value = Step<STATES, FIGURES>;

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, step: Option<Self::Value>) {
        self.replace_step(pass, id, step.unwrap_or((from_fn(|state| state), [[None; STATES]; FIGURES])));
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let slot = self.row(pass, id).0;
        pass.blame(self.column(slot, LAST_STATE), times.saturating_mul(self.involvement(pass, id)));
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        if let Some(table) = self.table {
            table.columns().wrote(changes);
        }
    }
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Run<'_, S, Traits, STATES, FIGURES> {
    #[inline(always)]
    fn replace_step<P: Pass>(&self, pass: &P, id: usize, step: Step<STATES, FIGURES>) {
        let Some(step) = self.of_step(pass, step) else { return };
        let (debt, is_sweep) = (pass.get(self.debt), const { matches!(P::MODE, Mode::Sweep) });
        let is_due = !self.has_written.replace(true) && !is_sweep && debt > self.space.count() as u64;
        if !Self::HAS_TRAIL {
            self.put_in_tree(pass, id, step);
        } else if debt == IS_TREE || is_due {
            let apart = Self { table: None, has_written: Cell::new(true), ..*self };
            pass.lend(|pass| apart.leave_trail(pass, id, step));
        } else if is_sweep {
            self.extend_trail(pass, id, &step);
        } else {
            let walked = self.put_on_trail(pass, id, &step);
            pass.set_for_good(self.debt, (debt + walked as u64).saturating_sub(STEPS_OF_TREE));
        }
    }

    #[inline(never)]
    fn leave_trail(&self, pass: &impl Pass, id: usize, step: Summary<STATES, FIGURES>) {
        if pass.get(self.debt) != IS_TREE {
            self.plant(pass);
            pass.set_for_good(self.debt, IS_TREE);
        }
        self.put_in_tree(pass, id, step);
    }

    /// How many transitions are missing at a step and at the next. In a run that misses none, every step that is taken
    /// has a part in its outcome.
    fn involvement(&self, pass: &impl Pass, id: usize) -> u64 {
        let arrival = |id: usize| match Self::HAS_TRAIL && pass.get(self.debt) != IS_TREE {
            true => self.arrival_on_trail(pass, id),
            false => self.arrival_in_tree(pass, id),
        };
        let (slot, ids) = self.row(pass, id);
        if !Self::CAN_MISS || pass.get(self.column(slot, FIGURE)) == 0 {
            return (arrival(id).0 & BROKE == 0).into();
        }
        (id..ids.end).take(2).map(|id| arrival(id).1).sum()
    }
}
