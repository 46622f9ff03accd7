//! A run as a tree of summaries for each row.
//!
//! A sum that nothing stops is kept less its value from state 0, which goes straight to the row's total. So a change
//! that the automaton forgets leaves all but the lowest summaries as they were.

use super::{BROKE, FIGURE, Run, STATE, STUCK, SUM, Summary, packed, replace};
use crate::engine::exact::Num;
use crate::engine::track::pass::{Mode, Pass, Progress};
use crate::engine::track::space::Space;

/// Where a step is. The root of its row is node 1, and the children of node `j` are `2j` and `2j + 1`.
struct Leaf {
    slot: usize,
    /// The address of node 0.
    nodes: usize,
    node: usize,
}

impl<S: Space, Traits: Num, const STATES: usize, const FIGURES: usize> Run<'_, S, Traits, STATES, FIGURES> {
    const EXIT_WORDS: usize = STATES.div_ceil(8);
    pub(super) const WIDTH: usize = Self::EXIT_WORDS + FIGURES * STATES;

    /// The flags after which a figure takes nothing more.
    #[inline(always)]
    fn stops(figure: usize) -> usize {
        usize::from(Self::CAN_BREAK) * BROKE + usize::from(Self::CAN_MISS && figure > 0) * STUCK
    }

    #[inline(always)]
    fn is_relative(figure: usize) -> bool {
        Self::way(figure) == SUM && Self::stops(figure) == 0
    }

    #[inline(always)]
    fn leaf(&self, pass: &impl Pass, id: usize) -> Leaf {
        let (slot, ids) = self.row(pass, id);
        let nodes = self.tree + 4 * Self::WIDTH * ids.start;
        Leaf { slot, nodes, node: ids.len().next_power_of_two() + (id - ids.start) }
    }

    #[inline(always)]
    fn figure(pass: &impl Pass, summary: usize, figure: usize, state: usize) -> u64 {
        let word = pass.get(summary + Self::EXIT_WORDS + figure * STATES + state);
        if Self::is_relative(figure) && state == 0 { 0 } else { word }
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
            let word = packed(exits, nth);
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

    #[inline(always)]
    pub(super) fn put_in_tree(&self, pass: &impl Pass, id: usize, mut summary: Summary<STATES, FIGURES>) {
        let (Leaf { slot, nodes, mut node }, mut gained) = (self.leaf(pass, id), [0; FIGURES]);
        while Self::store(pass, nodes + node * Self::WIDTH, &summary, &mut gained) {
            if node == 1 {
                self.end_in(pass, slot, summary.exits[0]);
                for figure in (0..FIGURES).filter(|&figure| !Self::is_relative(figure)) {
                    replace(pass, self.column(slot, FIGURE + figure), summary.figures[figure][0]);
                }
                break;
            }
            summary = Self::joined(pass, nodes + (node & !1) * Self::WIDTH);
            node /= 2;
        }
        self.gain(pass, slot, gained);
    }

    /// Builds the tree from the trail. No undo takes that back, so the pass must not yet have changed a step.
    #[cold]
    pub(super) fn plant(&self, pass: &impl Pass) {
        let (unlogged, known) = (Unlogged(pass), &mut [0; FIGURES]);
        for id in (0..self.space.count()).rev() {
            let Leaf { nodes, node, .. } = self.leaf(pass, id);
            Self::store(&unlogged, nodes + node * Self::WIDTH, &self.step_on_trail(pass, id), known);
            for above in (1..node).rev().take_while(|_| node.is_power_of_two()) {
                let both = Self::joined(pass, nodes + 2 * above * Self::WIDTH);
                Self::store(&unlogged, nodes + above * Self::WIDTH, &both, known);
            }
        }
    }

    /// The exit by which the run comes to a step, and how many transitions it misses there.
    pub(super) fn arrival_in_tree(&self, pass: &impl Pass, id: usize) -> (usize, u64) {
        let Leaf { nodes, node, .. } = self.leaf(pass, id);
        let address = |node: usize| nodes + node * Self::WIDTH;
        let mut entry = 0;
        for above in (0..node.ilog2()).rev().map(|level| node >> level) {
            if above % 2 == 1 && entry & BROKE == 0 {
                entry = Self::exit(pass, address(above - 1), entry & STATE);
            }
        }
        if !Self::CAN_MISS || entry & BROKE != 0 {
            return (entry, 0);
        }
        let common = if Self::is_relative(0) { pass.get(address(node) + Self::EXIT_WORDS) } else { 0 };
        (entry, Self::figure(pass, address(node), 0, entry & STATE).wrapping_add(common))
    }
}

struct Unlogged<'a, P>(&'a P);

impl<P: Pass> Pass for Unlogged<'_, P> {
    const MODE: Mode = P::MODE;

    fn progress(&self) -> &Progress<'_> {
        self.0.progress()
    }

    fn get(&self, address: usize) -> u64 {
        self.0.get(address)
    }

    fn set(&self, address: usize, value: u64) {
        self.0.set_for_good(address, value);
    }
}
