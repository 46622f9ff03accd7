//! Automata, and loops with variables.

use arcwright::{Scratch, constraint};
use fastrand::Rng;

use crate::harness::{digit, line, matrix, trackers};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shift {
    Off,
    Day,
    Night,
}

fn shift(rng: &mut Rng) -> Shift {
    [Shift::Off, Shift::Day, Shift::Night][rng.usize(..3)]
}

fn few(rng: &mut Rng) -> i32 {
    rng.i32(0..3)
}

/// Mostly 0, so that long stretches keep the state.
fn rare(rng: &mut Rng) -> i32 {
    (rng.i32(0..24) - 21).max(0)
}

fn price(x: i32) -> i64 {
    i64::from(x * x)
}

trackers! {
    fn no_peak(#[varies] xs: &[i32]) {
        #[automaton(start = Level, accept = [Level])]
        for (a, b) in path(xs) {
            match (state, a.cmp(b)) {
                (Level, Equal | Greater) => Level,
                (Level, Less) | (Rising, Less | Equal) => Rising,
            }
        }
    } => "O(log n): tree of summaries", [(line(0, few)), (line(1, few)), (line(2, few)), (line(5, few)), (line(70, rare))];

    fn few_peaks(#[varies] xs: &[i32], most: i64) {
        let (mut peaks, mut heights, mut highest, mut lowest) = (0, 3, 1, 7);
        #[automaton(start = Level, accept = [Level, Rising])]
        for (a, b) in path(xs) {
            match (state, a.cmp(b)) {
                (Rising, Greater) => {
                    peaks += 1;
                    heights -= a - b;
                    highest = max(highest, a);
                    lowest = lowest.min(b);
                    Level
                }
                (_, Less) => Rising,
                _ => state,
            }
        }
        ensure(peaks <= most && heights >= -4 && highest == 5 && lowest == 3);
        ensure(state == Level, weight = 100);
    } => "O(log n): tree of summaries", [(line(4, digit), 0), (line(37, digit), 3), (line(64, rare), 1)];

    fn precedes(#[varies] xs: &[i32], first: i32, second: i32) {
        let mut skipped = 0;
        #[automaton(start = Neither, accept = [])]
        for x in xs {
            match (state, x == first, x == second) {
                (Neither, false, false) => {
                    skipped += 1;
                    Neither
                }
                (Neither, true, false) => {
                    skipped += 10;
                    break;
                }
            }
        }
        ensure(skipped == 12);
    } => "O(log n): tree of summaries", [(line(3, few), 1, 2), (line(21, rare), 1, 2), (line(9, few), 0, 1)];

    fn rested(#[varies] roster: &[&[Shift]], most: &[i64]) {
        for (row, most) in roster.zip(most) {
            let mut nights = 0;
            #[automaton(start = Free, accept = [Free, Working])]
            for shift in row {
                match (state, shift) {
                    (_, Shift::Off) => Free,
                    (Free | Working, Shift::Day) => Working,
                    (Free | Working | Tired, Shift::Night) => {
                        nights += 1;
                        Tired
                    }
                }
            }
            ensure(nights <= most, weight = 3);
            ensure(state != Working);
        }
    } => "O(log n): tree of summaries", [(matrix(&[3, 0, 1, 9, 4], shift), &[0, 1, 0, 2, 1]), (matrix(&[5; 3], shift), &[1; 2])];

    fn columns_alternate(#[varies] grid: &[&[i32]]) {
        require(grid.same_size());
        for column in grid.columns() {
            #[automaton(start = Even, accept = [Even])]
            for x in column {
                match (state, x) {
                    (Even, 1) => Odd,
                    (Odd, 1) => Even,
                    (Even, 0 | 2) | (Odd, 0) => state,
                }
            }
        }
    } => "O(log n)", [(matrix(&[4; 5], few))];

    fn below(#[varies] xs: &[i32], bound: &[i32]) {
        #[automaton(start = Tied, accept = [Tied])]
        for (x, y) in xs.zip(bound).skip(1) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Less) => break,
            }
        }
    } => "O(log n): tree of summaries", [(line(7, few), &[1, 1, 0, 0, 2, 1]), (line(20, rare), &[0; 30])];

    fn ten_states(#[varies] xs: &[i32], step: i32) {
        #[automaton(start = S0, accept = [S3, S9])]
        for x in xs {
            match state {
                _ if x == 0 => state,
                S0 => S1,
                S1 => S2,
                S2 => S3,
                S3 => if x > step { S9 } else { S4 },
                S4 => S5,
                S5 => S6,
                S6 => S7,
                S7 => S8,
                S8 => S9,
                S9 if x != step => S0,
            }
        }
    } => "O(log n): tree of summaries", [(line(33, few), 1), (line(300, few), 2)];

    // It never forgets a change, so the long rows become trees.
    fn in_brackets(#[varies] grid: &[&[i32]]) {
        for row in grid {
            let mut inside = 0;
            #[automaton(start = Out, accept = [Out])]
            for x in row {
                match (state, x) {
                    (Out, 0..200) => In,
                    (In, 0..200) => Out,
                    (Out, 998) => break,
                    (In, 200..998) => {
                        inside += x - 600;
                        In
                    }
                    (Out, 200..998) => Out,
                }
            }
            ensure(inside <= 0);
        }
    } => "O(log n): tree of summaries", [(matrix(&[260, 0, 1, 300, 5], |rng| rng.i32(0..1000)))];

    fn even(#[varies] xs: &[i32]) {
        #[automaton(start = Even, accept = [Even])]
        for x in xs {
            match (state, x) {
                (Even, 0..500) => Odd,
                (Odd, 0..500) => Even,
                (Even, 999) => Even,
                (_, 500..999) => state,
            }
        }
    } => "O(log n): tree of summaries", [(line(500, |rng| rng.i32(0..1000)))];

    fn first_list_decides(#[varies] lists: &[Vec<i32>], s: i32, t: i32) {
        if let Some(first) = lists.find(|list| list.any(|x| x == s) != list.any(|x| x == t)) {
            ensure(first.any(|x| x == s), penalty = 1);
        }
    } => "O(log n)", [(line(6, |rng| (0..rng.usize(..3)).map(|_| few(rng)).collect::<Vec<_>>()), 0, 1)];

    fn only_adds(#[varies] xs: &[i32]) {
        let (mut total, mut large, mut best) = (5, 0, 2);
        for x in xs {
            total += price(x);
            if x > 6 {
                large += 1;
            }
        }
        for x in xs {
            if x % 2 == 0 && x > best {
                best = x;
            }
        }
        ensure(total <= 100 && large == 2 && best == 4);
    } => "O(log n): totals, tournament tree", [(line(0, digit)), (line(9, digit))];

    fn remembers_the_last(#[varies] xs: &[i32]) {
        let (mut last, mut changes) = (0, 0);
        for x in xs {
            ensure(x <= last + 1);
            if x != last {
                changes += 1;
            }
            last = x;
        }
        ensure(changes <= 2 && last == 1);
    } => "O(1): totals", [(line(0, few)), (line(9, few))];

    fn with_a_flag(#[varies] xs: &[i32]) {
        let (mut is_open, mut inside) = (false, 0);
        for x in xs {
            if x == 9 {
                break;
            }
            if x < 2 {
                is_open = !is_open;
            } else if is_open {
                inside += x;
            }
        }
        ensure(inside == 10 && !is_open);
    } => "O(log n): tree of summaries", [(line(14, digit))];

    fn steered_by_a_counter(#[varies] xs: &[i32]) {
        let mut stock = 0;
        #[automaton(start = Open, accept = [Open])]
        for x in xs {
            match state {
                Open if stock + x >= 4 => {
                    stock += x - 4;
                    Open
                }
            }
        }
    } => "O(n): computes", [(line(9, digit))];

    fn divides_in_one_state(#[varies] xs: &[i32]) {
        let mut total = xs.first();
        #[automaton(start = Before, accept = [Before, After])]
        for x in xs {
            match (state, x > 4) {
                (Before, false) => Before,
                (_, true) => {
                    total += 60 / x;
                    After
                }
                (After, false) => After,
            }
        }
        ensure(total < 30);
    } => "O(log n)", [(line(9, digit))];
}

#[constraint(update_at_most = "log n")]
fn climb(#[out] steps: i64, #[out] phase: i64, #[varies] xs: &[i32]) {
    let mut count = 0;
    #[automaton(start = Low, accept = [Low, High])]
    for x in xs {
        match (state, x) {
            (Low, 0) => Low,
            (Low | High, 1) | (High, 0) => {
                count += 1;
                High
            }
            (High, 2) => Low,
        }
    }
    ensure(steps == count);
    ensure(phase == if state == High { 1 } else { 0 });
}

#[test]
fn outputs_are_those_at_the_first_missing_transition() {
    let (mut rng, mut xs) = (Rng::with_seed(1), [0; 11]);
    let mut tracker = climb::track(&xs).unwrap();
    for _ in 0..2000 {
        let at = rng.usize(..xs.len());
        xs[at] = few(&mut rng);
        tracker.update(&xs, &[at]).unwrap();
        assert!(tracker.is_current(&xs), "{xs:?}");
        if let Ok(outputs) = climb::eval(&xs, &mut Scratch::new()) {
            assert_eq!(tracker.outputs(), outputs);
        }
    }
}

#[test]
fn conflict_is_near_a_missing_transition() {
    let xs = [5, 4, 4, 1, 7, 3, 2, 2, 1];
    let tracker = no_peak::track(&xs).unwrap();
    let involved: Vec<usize> = (0..xs.len()).filter(|&at| tracker.conflict(&xs, at) > 0).collect();
    assert_eq!(involved, [3, 4, 5]);

    let xs = [0, 0, 0, 0, 1, 2, 2];
    let tracker = precedes::track(&xs, 1, 2).unwrap();
    let involved: Vec<usize> = (0..xs.len()).filter(|&at| tracker.conflict(&xs, at) > 0).collect();
    assert_eq!(involved, [0, 1, 2, 3, 4]);
}

#[test]
fn conflict_stays_there_once_the_run_is_a_tree() {
    let mut xs = [700; 400];
    xs[300] = 999;
    let mut tracker = even::track(&xs).unwrap();
    for first in [0, 700, 0, 700, 0] {
        xs[0] = first;
        assert_eq!(tracker.update(&xs, &[0]), Ok((first == 0).into()));
        let involved: Vec<usize> = (0..xs.len()).filter(|&at| tracker.conflict(&xs, at) > 0).collect();
        assert_eq!(involved, if first == 0 { vec![299, 300] } else { vec![] });
    }
}
