//! Simulated annealing. It knows nothing of the rules: two trackers price its moves.

use arcwright::Failure;
use fastrand::Rng;

use crate::problem::{Problem, Roster};
use crate::rules::{feasible, ideal};

/// The temperature, and what a unit of a hard rule's penalty costs, at the start and at the end.
const HEAT: [f64; 2] = [40.0, 0.3];
const STRICTNESS: [f64; 2] = [100.0, 400.0];

const LONGEST_BLOCK: usize = 7;
const MOVES_A_ROUND: usize = 2000;

/// The penalty of the hard rules, and the cost.
pub type Score = (u64, u64);

/// A cell, and what it held before a move.
type Change = ((usize, usize), Option<usize>);

/// The best roster that it finds. After each round `progress` is told the best score, and gives the share of the
/// time that has passed.
pub fn anneal(problem: &Problem, mut progress: impl FnMut(Score) -> f64) -> Result<Roster, Failure> {
    let Problem { days, shifts, staff, wanted, unwanted, cover } = problem;
    let mut roster = vec![vec![None; *days]; staff.len()];
    let mut hard = feasible::track(&roster, staff, shifts)?;
    let mut soft = ideal::track(&roster, wanted, unwanted, cover)?;
    let mut best = ((hard.penalty(), soft.penalty()), roster.clone());
    let (mut random, mut changes, mut cells) = (Rng::with_seed(1), Vec::new(), Vec::new());

    while let passed @ ..1.0 = progress(best.0)
        && *days > 0
        && !staff.is_empty()
    {
        let [heat, strictness] = [HEAT, STRICTNESS].map(|[first, last]| first * (last / first).powf(passed));
        let energy = |hard: u64, soft: u64| strictness * hard as f64 + soft as f64;
        for _ in 0..MOVES_A_ROUND {
            let allowed = energy(hard.penalty(), soft.penalty()) - heat * random.f64().ln();
            make_move(&mut roster, shifts.len(), &mut random, &mut changes);
            cells.clear();
            cells.extend(changes.iter().map(|&(cell, _)| cell));
            let score = (hard.update(&roster, &cells)?, soft.update(&roster, &cells)?);
            if energy(score.0, score.1) > allowed {
                changes.iter().rev().for_each(|&((nurse, day), before)| roster[nurse][day] = before);
                hard.undo();
                soft.undo();
            } else if score < best.0 {
                best.0 = score;
                best.1.clone_from(&roster);
            }
        }
    }
    Ok(best.1)
}

/// Gives a block of a nurse's days one shift or none, or exchanges it with another nurse's or with other days.
fn make_move(roster: &mut Roster, shifts: usize, random: &mut Rng, changes: &mut Vec<Change>) {
    let (staff, days) = (roster.len(), roster[0].len());
    let longest = random.usize(1..=LONGEST_BLOCK.min(days));
    let (nurse, len) = (random.usize(..staff), random.usize(1..=longest));
    let (first, kind) = (random.usize(..=days - len), random.u8(..4));
    let shift = Some(random.usize(..shifts + shifts.div_ceil(2).max(1))).filter(|&shift| shift < shifts);
    let other = if kind == 1 { (nurse, random.usize(..=days - len)) } else { (random.usize(..staff), first) };
    changes.clear();
    for offset in 0..len {
        let (own, theirs) = ((nurse, first + offset), (other.0, other.1 + offset));
        let (before, after) =
            (roster[own.0][own.1], if kind == 0 { shift } else { roster[theirs.0][theirs.1] });
        if before != after {
            roster[own.0][own.1] = after;
            changes.push((own, before));
            if kind != 0 {
                roster[theirs.0][theirs.1] = before;
                changes.push((theirs, after));
            }
        }
    }
}
