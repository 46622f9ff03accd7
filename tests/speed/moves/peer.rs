//! The queens as solverforge scores them.

use solverforge_core::domain::PlanningSolution;
use solverforge_core::score::SoftScore;
use solverforge_scoring::director::score_director::ScoreDirector;
use solverforge_scoring::stream::collector::count;
use solverforge_scoring::stream::{ChangeSource, ConstraintFactory, source};

use crate::race::{Dice, Race, Target};
use crate::values::{board, queens_by_hand};

#[derive(Clone)]
struct Queen {
    column: i32,
    row: i32,
}

#[derive(Clone)]
struct Board {
    queens: Vec<Queen>,
    score: Option<SoftScore>,
}

impl PlanningSolution for Board {
    type Score = SoftScore;

    fn score(&self) -> Option<SoftScore> {
        self.score
    }

    fn set_score(&mut self, score: Option<SoftScore>) {
        self.score = score;
    }
}

fn queens_of(board: &Board) -> &[Queen] {
    &board.queens
}

pub fn queens() -> Race {
    let repeats = |slope: i32| {
        ConstraintFactory::<Board, SoftScore>::new()
            .for_each(source(queens_of as fn(&Board) -> &[Queen], ChangeSource::Descriptor(0)))
            .group_by(move |queen: &Queen| queen.row + slope * queen.column, count())
            .penalize(|_: &i32, count: &usize| SoftScore::of(count.saturating_sub(1) as i64))
            .named(if slope > 0 { "rising" } else { "falling" })
    };
    let queens: Vec<Queen> =
        board().into_iter().zip(0..).map(|(row, column)| Queen { column, row }).collect();
    let size = queens.len();
    let mut director = ScoreDirector::new(Board { queens, score: None }, (repeats(1), repeats(-1)));
    let mut penalty = director.calculate_score().score().unsigned_abs();
    let peer = move |dice: Dice| {
        let (a, b) = (dice.roll(0, size), dice.roll(1, size));
        let mut swap = || {
            let [first, second] = [a, b].map(|column| director.working_solution().queens[column].row);
            director.do_change(0, a, |board| board.queens[a].row = second);
            director.do_change(0, b, |board| board.queens[b].row = first).score().unsigned_abs()
        };
        let after = swap();
        penalty = if dice.keeps(penalty, after) { after } else { swap() };
        after
    };
    Race::new("1,000 queens, swaps, by solverforge", Target::None, peer, queens_by_hand())
}
