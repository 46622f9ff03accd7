//! Searches whose cost is about neighbours in a sequence.

use arcwright::constraint;

use crate::race::{Dice, Race, Target, changing, drawn};
use crate::values::by_delta;

pub fn races() -> Vec<Race> {
    vec![route(), windows(), runs(), peaks()]
}

#[constraint(update_at_most = "1")]
fn travelled(#[out] length: i64, #[varies] stops: &[usize], distances: &[&[i32]]) {
    ensure(stops.windows(2).sum(|leg| distances[leg[0]][leg[1]]) == length);
}

fn route() -> Race {
    const STOPS: usize = 200;
    let distances = drawn(STOPS, |random| (0..STOPS).map(|_| random.i32(1..1000)).collect::<Vec<i32>>());
    let (mut stops, mut route): (Vec<usize>, Vec<usize>) = (0..STOPS).map(|stop| (stop, stop)).unzip();
    let mut tracker = travelled::track(&stops, distances).expect("each stop has its distances");
    let mut length = tracker.outputs();
    let tracked = move |dice: Dice| {
        let (a, b, before) = (dice.roll(0, STOPS), dice.roll(1, STOPS), tracker.outputs() as u64);
        stops.swap(a, b);
        let after = tracker.update(&stops, &[a, b]).map_or(u64::MAX, |_| tracker.outputs() as u64);
        if !dice.keeps(before, after) {
            stops.swap(a, b);
            tracker.undo();
        }
        after
    };
    let by_hand = move |dice: Dice| {
        let (a, b) =
            (dice.roll(0, STOPS).min(dice.roll(1, STOPS)), dice.roll(0, STOPS).max(dice.roll(1, STOPS)));
        let around = |route: &[usize]| {
            let leg = |to: usize| {
                if 0 < to && to < STOPS { i64::from(distances[route[to - 1]][route[to]]) } else { 0 }
            };
            leg(a) + leg(a + 1) + if b > a + 1 { leg(b) } else { 0 } + leg(b + 1)
        };
        let without = length - around(&route);
        route.swap(a, b);
        let after = without + around(&route);
        match dice.keeps(length as u64, after as u64) {
            true => length = after,
            false => route.swap(a, b),
        }
        after as u64
    };
    Race::new("route length, swaps (a path)", Target::Mean, tracked, by_hand)
}

#[constraint(update_at_most = "1")]
fn sequenced(#[varies] cars: &[i32], has_option: &[bool], width: usize, most: i32) {
    for window in cars.windows(width) {
        ensure(window.count(|car| has_option[car]) <= most);
    }
}

fn windows() -> Race {
    const MODELS: usize = 20;
    const MOST: i32 = 3;
    let (start, has_option) =
        (drawn(1000, |random| random.i32(0..MODELS as i32)), drawn(MODELS, fastrand::Rng::bool));
    let width = std::hint::black_box(8);
    let of_car = move |car: i32| i32::from(has_option[car as usize]);
    let mut counts: Vec<i32> =
        start.windows(width).map(|window| window.iter().copied().map(of_car).sum()).collect();
    let penalty = counts.iter().map(|count| (count - MOST).max(0) as u64).sum();
    let by_hand = by_delta(start, MODELS, penalty, move |cars, at, new, is_kept| {
        let (step, end) = (of_car(new) - of_car(cars[at]), counts.len().min(at + 1));
        let touched = &mut counts[(at + 1).saturating_sub(width)..end];
        if is_kept {
            touched.iter_mut().for_each(|count| *count += step);
        }
        let change = |count: &i32| (count + step - MOST).max(0) - (count - MOST).max(0);
        if step == 0 || is_kept { 0 } else { touched.iter().map(change).sum::<i32>().into() }
    });
    Race::new(
        "car sequencing (windows)",
        Target::Mean,
        changing!(sequenced(start, has_option, width, MOST), MODELS),
        by_hand,
    )
}

#[constraint(update_at_most = "log n")]
fn batched(#[varies] jobs: &[i32], least: usize, most: usize) {
    for batch in jobs.chunk_by(|a, b| a == b) {
        ensure(least <= batch.len() && batch.len() <= most);
    }
}

fn runs() -> Race {
    let start = drawn(1000, |random| random.i32(0..2));
    let cost =
        |len: usize| if len == 0 { 0 } else { (3_usize.saturating_sub(len) + len.saturating_sub(6)) as i64 };
    let penalty = start.chunk_by(|a, b| a == b).map(|batch| cost(batch.len()) as u64).sum();
    let by_hand = by_delta(start, 2, penalty, move |jobs, at, new, is_kept| {
        if is_kept {
            return 0;
        }
        let (before, after) = (&jobs[..at], &jobs[at + 1..]);
        let left = before.iter().rev().take_while(|&job| Some(job) == before.last()).count();
        let right = after.iter().take_while(|&job| Some(job) == after.first()).count();
        let with = |job: i32| match (before.last() == Some(&job), after.first() == Some(&job)) {
            (true, true) => cost(left + 1 + right),
            (true, false) => cost(left + 1) + cost(right),
            (false, true) => cost(left) + cost(1 + right),
            (false, false) => cost(left) + cost(1) + cost(right),
        };
        with(new) - with(jobs[at])
    });
    Race::new("batches (runs)", Target::Mean, changing!(batched(start, 3, 6), 2), by_hand)
}

#[constraint(update_at_most = "log n")]
fn smooth(#[varies] levels: &[i32]) {
    let mut peaks = 0;
    #[automaton(start = Level, accept = [Level, Rising])]
    for (a, b) in path(levels) {
        match (state, a.cmp(b)) {
            (_, Less) => Rising,
            (Rising, Greater) => {
                peaks += 1;
                Level
            }
            _ => state,
        }
    }
    ensure(peaks == 0);
}

fn count_peaks(steps: std::ops::Range<usize>, level: impl Fn(usize) -> i32) -> i64 {
    let (mut peaks, mut rises) = (0, false);
    for step in steps.map(|at| level(at + 1) - level(at)) {
        peaks += i64::from(rises & (step < 0));
        rises = (step > 0) | rises & (step == 0);
    }
    peaks
}

fn peaks() -> Race {
    let start = drawn(1000, |random| random.i32(0..10));
    let by_hand = by_delta(
        start,
        10,
        count_peaks(0..start.len() - 1, |at| start[at]) as u64,
        move |levels, at, new, is_kept| {
            if is_kept {
                return 0;
            }
            // Only the steps up to the far sides of the plateaus next to it can make a peak or end one.
            let (before, after) = (&levels[..at], &levels[at + 1..]);
            let left = before.iter().rev().take_while(|&level| Some(level) == before.last()).count();
            let right = after.iter().take_while(|&level| Some(level) == after.first()).count();
            let near = (at - left).saturating_sub(1)..(at + right + 1).min(levels.len() - 1);
            count_peaks(near.clone(), |nth| if nth == at { new } else { levels[nth] })
                - count_peaks(near, |nth| levels[nth])
        },
    );
    Race::new("peaks (an automaton)", Target::Mean, changing!(smooth(start), 10), by_hand)
}
