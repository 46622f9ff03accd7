//! A catalog entry's form for the tracker has the penalties of the entry, and tracks ordinary schedules.

use arcwright::{Cmp, Scratch};
use arcwright_catalog::*;
use fastrand::Rng;

/// `$items` starts with `$len` of `$item`, which is drawn for each position `$at` that then changes.
macro_rules! compare {
    ($len:expr, |$rng:ident, $at:pat_param| $item:expr, |$items:ident| $rule:ident($($given:expr),*)) => {{
        let (rng, scratch) = (&mut Rng::with_seed(5), &mut Scratch::new());
        let draw = |$rng: &mut Rng, $at: i64| $item;
        let mut $items: Vec<_> = (0..$len).map(|at| draw(rng, at)).collect();
        let mut tracker = $rule::track($($given),*).unwrap();
        for _ in 0..600 {
            let (before, changed) = ($items.clone(), [(); 2].map(|()| rng.usize(..$len)));
            changed.iter().for_each(|&at| $items[at] = draw(rng, at as i64));
            assert_eq!(tracker.update(&$items, &changed), $rule::penalty($($given,)* scratch), "{:?}", $items);
            assert!(format!("{tracker:?}").contains("from_scratch: false"));
            if rng.bool() {
                $items = before;
                tracker.undo();
            }
        }
    }};
}

/// An origin, a duration and an end, which is wrong now and then.
fn span(rng: &mut Rng, epoch: i64, unit: i64) -> (i64, i64, i64) {
    let (origin, duration) = (epoch + unit * rng.i64(0..20), unit * rng.i64(0..6));
    (origin, duration, origin + duration + if rng.u8(..8) == 0 { rng.i64(-4..4) } else { 0 })
}

#[test]
fn cumulative_tracks_the_area_of_the_overload() {
    for (epoch, unit) in
        [(0, 1), (-7, 1), (0, 45), (1_800_000_000, 3600), (1 << 60, 1), (i64::MIN / 2, 1 << 50)]
    {
        let task = |rng: &mut Rng| {
            let (origin, duration, end) = span(rng, epoch, unit);
            Task { origin, duration, end, height: rng.i64(0..4) }
        };
        compare!(12, |rng, _| task(rng), |tasks| cumulative(&tasks, 3));
    }
}

#[test]
fn cumulatives_tracks_each_instant_once() {
    let machines = [Resource { id: 0, capacity: 2 }, Resource { id: 1, capacity: -1 }];
    let task = |rng: &mut Rng| {
        let (origin, duration, end) = span(rng, 0, 1);
        MachineTask { machine: rng.i64(0..2), origin, duration, end, height: rng.i64(-3..4) }
    };
    for ctr in [Cmp::Le, Cmp::Ge] {
        compare!(14, |rng, _| task(rng), |tasks| cumulatives(&tasks, &machines, ctr));
    }
}

#[test]
fn sliding_windows_are_tracked_once_each() {
    let job = |rng: &mut Rng, id| NumberedJob { id, origin: rng.i64(0..15), duration: rng.i64(0..6) };
    compare!(9, |rng, id| job(rng, id), |tasks| sliding_time_window(4, 6, &tasks));
    let activity = |rng: &mut Rng, id| {
        let (origin, _, end) = span(rng, 0, 1);
        ScoredActivity { id, origin, end, npoint: rng.i64(0..5) }
    };
    compare!(9, |rng, id| activity(rng, id), |tasks| sliding_time_window_sum(4, 6, &tasks));
}

#[test]
fn values_are_tracked_by_their_groups() {
    compare!(3, |rng, _| rng.i32(0..2), |values| not_all_equal(&values));
    let (mut rng, mut values) = (Rng::with_seed(5), [0; 9]);
    let mut tracker = nset_of_consecutive_values::track(&values).unwrap();
    for at in (0..values.len()).cycle().take(600) {
        values[at] = rng.i32(-6..9);
        assert_eq!(tracker.update(&values, &[at]), Ok(0));
        assert!(nset_of_consecutive_values(tracker.outputs(), &values));
    }
}

#[test]
fn diffn_is_tracked_by_its_first_axis() {
    let (rng, scratch) = (&mut Rng::with_seed(5), &mut Scratch::new());
    let extent = |rng: &mut Rng| {
        let (ori, siz, end) = span(rng, 0, 2);
        Extent { ori, siz, end }
    };
    let mut boxes: Vec<Vec<_>> = (0..20).map(|_| vec![extent(rng), extent(rng)]).collect();
    let mut tracker = diffn::track(&boxes).unwrap();
    for _ in 0..600 {
        let changed = [(); 2].map(|()| (rng.usize(..20), rng.usize(..2)));
        changed.iter().for_each(|&(row, axis)| boxes[row][axis] = extent(rng));
        assert_eq!(tracker.update(&boxes, &changed), diffn::penalty(&boxes, scratch));
        assert!(format!("{tracker:?}").contains("from_scratch: false"));
    }
}
