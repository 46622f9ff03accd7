//! The rules of the `rostering` example, on seeded instances of the sizes of three public ones.

mod hand;
#[expect(dead_code, reason = "only the example reads a roster")]
#[path = "../../../../catalog/examples/rostering/problem.rs"]
mod problem;
#[path = "../../../../catalog/examples/rostering/rules.rs"]
mod rules;

use fastrand::Rng;

use crate::race::{Dice, Race, Target};
use hand::Hand;
use problem::{Cover, Limit, Nurse, Problem, Request, Shift};

/// What a unit of a hard rule's penalty costs.
const HARD: u64 = 100;

pub fn races() -> [Race; 3] {
    [(7, [28, 20, 3]), (12, [28, 60, 10]), (20, [182, 50, 6])]
        .map(|(number, size)| race(number, instance(size)))
}

fn instance([days, staff, kinds]: [usize; 3]) -> &'static Problem {
    let random = &mut Rng::with_seed(days as u64);
    let shift = |nth: usize| Shift {
        name: format!("S{nth}"),
        minutes: 480 + 120 * (nth as u32 % 3),
        not_before: (0..nth).collect(),
    };
    let nurse = |nth: usize| Nurse {
        name: format!("N{nth}"),
        max_shifts: (0..kinds).map(|shift| Limit { shift, most: random.usize(..days) }).collect(),
        max_minutes: 310 * days as u32,
        min_minutes: 270 * days as u32,
        max_run: 5,
        min_run: 2,
        min_rest: 2,
        max_weekends: days / 14,
        days_off: (0..days / 14).map(|fortnight| 14 * fortnight + random.usize(..14)).collect(),
    };
    let nurses = (0..staff).map(nurse).collect();
    let mut requests = |count: usize| {
        let request = |_| Request {
            nurse: random.usize(..staff),
            day: random.usize(..days),
            shift: random.usize(..kinds),
            weight: random.u32(1..4),
        };
        (0..count).map(request).collect()
    };
    let (wanted, unwanted) = (requests(staff * days / 5), requests(staff * days / 9));
    let need = |cell: usize| Cover {
        day: cell / kinds,
        shift: cell % kinds,
        nurses: 3 * staff / (5 * kinds),
        under: 100,
        over: 1,
    };
    let (shifts, cover) = ((0..kinds).map(shift).collect(), (0..days * kinds).map(need).collect());
    Box::leak(Box::new(Problem { days, shifts, staff: nurses, wanted, unwanted, cover }))
}

fn race(number: usize, problem: &'static Problem) -> Race {
    let Problem { days, shifts, staff, wanted, unwanted, cover } = problem;
    let roll = |dice: Dice| (dice.roll(0, staff.len()), dice.roll(1, *days), dice.roll(2, shifts.len() + 1));
    let mut roster = vec![vec![None; *days]; staff.len()];
    let mut hard = rules::feasible::track(&roster, &staff[..], &shifts[..]).expect("a row for each nurse");
    let mut soft = rules::ideal::track(&roster, &wanted[..], &unwanted[..], &cover[..])
        .expect("days within the horizon");
    let tracked = move |dice: Dice| {
        let ((nurse, day, shift), before) = (roll(dice), HARD * hard.penalty() + soft.penalty());
        let old = std::mem::replace(&mut roster[nurse][day], shift.checked_sub(1));
        let after = HARD * hard.update(&roster, &[(nurse, day)]).unwrap_or(0)
            + soft.update(&roster, &[(nurse, day)]).unwrap_or(0);
        if !dice.keeps(before, after) {
            roster[nurse][day] = old;
            hard.undo();
            soft.undo();
        }
        after
    };
    let mut hand = Hand::new(problem);
    let by_hand = move |dice: Dice| {
        let ((nurse, day, shift), before) = (roll(dice), (hand.hard, hand.soft));
        let (old, price) =
            (hand.rows[nurse][day], |(hard, soft): (i64, i64)| HARD * hard as u64 + soft as u64);
        hand.set(nurse, day, shift as u8);
        let after = price((hand.hard, hand.soft));
        if !dice.keeps(price(before), after) {
            hand.unset(nurse, day, old);
            (hand.hard, hand.soft) = before;
        }
        after
    };
    Race::new(format!("rostering, as large as instance {number}"), Target::Twice, tracked, by_hand)
}
