//! A run as the state before each step, beside what that step does from every state.

use core::array::from_fn;

use super::{BROKE, FIGURE, Run, STATE, STUCK, Summary, packed};
use crate::engine::exact::Num;
use crate::engine::track::pass::Pass;
use crate::engine::track::space::Space;

/// In the exit of one step: its transition is missing.
const MISSED: usize = 32;

/// The last byte after a step's exits is the exit by which the run comes to it.
const ENTRY: u32 = 56;

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Run<'_, S, Traits, STATES, FIGURES> {
    const ENTRY_WORD: usize = STATES / 8;
    const FIRST_COUNTER: usize = Self::CAN_MISS as usize;
    pub(super) const STEP_WORDS: usize =
        if Self::HAS_TRAIL { Self::ENTRY_WORD + 1 + (FIGURES - Self::FIRST_COUNTER) * STATES } else { 0 };

    #[inline(always)]
    fn step(&self, id: usize) -> usize {
        self.debt + 1 + id * Self::STEP_WORDS
    }

    /// The address of what a step gives a counter.
    #[inline(always)]
    fn given(&self, id: usize, figure: usize, state: usize) -> usize {
        self.step(id) + Self::ENTRY_WORD + 1 + (figure - Self::FIRST_COUNTER) * STATES + state
    }

    #[inline(always)]
    fn entry(&self, pass: &impl Pass, id: usize) -> usize {
        (pass.get(self.step(id) + Self::ENTRY_WORD) >> ENTRY) as usize
    }

    #[inline(always)]
    fn enter(&self, pass: &impl Pass, id: usize, entry: usize) {
        let address = self.step(id) + Self::ENTRY_WORD;
        pass.set(address, pass.get(address) & !(u64::MAX << ENTRY) | (entry as u64) << ENTRY);
    }

    #[inline(always)]
    fn write(&self, pass: &impl Pass, id: usize, step: &Summary<STATES, FIGURES>, entry: usize) {
        let mut exits = step.exits;
        for (exit, &missing) in exits.iter_mut().zip(step.figures.first().unwrap_or(&[0; STATES])) {
            *exit |= if Self::CAN_MISS { missing as usize * MISSED } else { 0 };
        }
        for nth in 0..Self::ENTRY_WORD {
            pass.set(self.step(id) + nth, packed(&exits, nth));
        }
        pass.set(
            self.step(id) + Self::ENTRY_WORD,
            packed(&exits, Self::ENTRY_WORD) | (entry as u64) << ENTRY,
        );
        for figure in Self::FIRST_COUNTER..FIGURES {
            pass.set_words(self.given(id, figure, 0), step.figures[figure]);
        }
    }

    /// Takes a step, and adds to `gained` what it gives, times `sign`.
    #[inline(always)]
    fn take(
        &self,
        pass: &impl Pass,
        id: usize,
        entry: usize,
        sign: i64,
        gained: &mut [u64; FIGURES],
    ) -> usize {
        if Self::CAN_BREAK && entry & BROKE != 0 {
            return entry;
        }
        let exit = Self::exit(pass, self.step(id), entry & STATE);
        for (figure, sum) in gained.iter_mut().enumerate() {
            let amount = match figure < Self::FIRST_COUNTER {
                true => (exit & MISSED != 0).into(),
                false if Self::CAN_MISS && entry & STUCK != 0 => 0,
                false => pass.get(self.given(id, figure, entry & STATE)),
            };
            *sum = sum.wrapping_add(amount.wrapping_mul(sign as u64));
        }
        exit & !MISSED | entry & STUCK
    }

    /// Tells how many later steps it has taken again.
    #[inline(always)]
    pub(super) fn put_on_trail(&self, pass: &impl Pass, id: usize, step: &Summary<STATES, FIGURES>) -> usize {
        let ((slot, ids), entry, mut gained) = (self.row(pass, id), self.entry(pass, id), [0; FIGURES]);
        let mut before = self.take(pass, id, entry, -1, &mut gained);
        self.write(pass, id, step, entry);
        let (mut now, mut next) = (self.take(pass, id, entry, 1, &mut gained), id + 1);
        while now != before {
            if next >= ids.end {
                self.end_in(pass, slot, now);
                break;
            }
            self.enter(pass, next, now);
            before = self.take(pass, next, before, -1, &mut gained);
            now = self.take(pass, next, now, 1, &mut gained);
            next += 1;
        }
        self.gain(pass, slot, gained);
        next - id - 1
    }

    /// The same for a sweep, which brings all steps in order.
    #[inline(always)]
    pub(super) fn extend_trail(&self, pass: &impl Pass, id: usize, step: &Summary<STATES, FIGURES>) {
        let ((slot, ids), entry, mut gained) = (self.row(pass, id), self.entry(pass, id), [0; FIGURES]);
        if id == ids.start {
            pass.set_words(self.column(slot, FIGURE), gained);
        }
        self.write(pass, id, step, entry);
        let exit = self.take(pass, id, entry, 1, &mut gained);
        if id + 1 < ids.end {
            self.enter(pass, id + 1, exit)
        } else {
            self.end_in(pass, slot, exit)
        }
        self.gain(pass, slot, gained);
    }

    pub(super) fn step_on_trail(&self, pass: &impl Pass, id: usize) -> Summary<STATES, FIGURES> {
        let mut gains = [[0; FIGURES]; STATES];
        let exits = from_fn(|state| self.take(pass, id, state, 1, &mut gains[state]));
        Summary { exits, figures: from_fn(|figure| from_fn(|state| gains[state][figure])) }
    }

    /// The exit by which the run comes to a step, and how many transitions it misses there.
    pub(super) fn arrival_on_trail(&self, pass: &impl Pass, id: usize) -> (usize, u64) {
        let (entry, mut gained) = (self.entry(pass, id), [0; FIGURES]);
        self.take(pass, id, entry, 1, &mut gained);
        (entry, gained.first().copied().filter(|_| Self::CAN_MISS).unwrap_or(0))
    }
}
