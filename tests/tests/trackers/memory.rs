//! A tracker allocates once, or lives in the caller's memory, whatever values arrive.

use std::cell::Cell;

use allocation_counter::measure;
use arcwright::{FailureKind, Scratch, constraint, view};
use fastrand::Rng;

use crate::harness::wide;

#[constraint]
fn everything(#[varies] xs: &[i64], limit: i64) {
    require(xs.all(|x| x != 7));
    ensure(xs.distinct());
    ensure(xs.max() - xs.min() <= limit);
    for (_, own) in xs.group_by(|x| x / 4) {
        ensure(own.sorted().windows(2).all(|w| w[1] - w[0] != 1));
    }
    ensure(xs.chunk_by(|a, b| a <= b).all(|run| run.len() <= 3));
}

#[constraint]
fn different(#[varies] xs: &[i64]) {
    ensure(xs.distinct());
}

#[constraint]
fn different_names(#[varies] names: &[&str]) {
    ensure(names.distinct());
}

fn rising(len: i64) -> Vec<i64> {
    (10..10 + len).collect()
}

#[test]
fn track_allocates_once_and_nothing_does_after_it() {
    let (mut xs, mut tracker, mut rng) = (rising(60), None, Rng::with_seed(1));
    assert_eq!(measure(|| tracker = everything::track(&xs, 9).ok()).count_total, 1);
    let (mut tracker, mut errors) = (tracker.unwrap(), 0);
    let walk = measure(|| {
        for step in 0..3000 {
            let (at, value) = (rng.usize(..xs.len()), wide(&mut rng));
            let before = std::mem::replace(&mut xs[at], value);
            if tracker.update(&xs, &[at]).is_err() {
                (xs[at], errors) = (before, errors + 1);
                tracker.undo();
            }
            tracker.conflict(&xs, at);
            if step % 500 == 0 {
                assert!(tracker.is_current(&xs) && tracker.reset(&xs).is_ok());
            }
        }
    });
    assert_eq!(walk.count_total, 0);
    assert!(errors > 0 && tracker.is_current(&xs));
}

#[test]
fn keys_of_other_types_are_not_copied() {
    let pool: Vec<String> = (0..500).map(|nth| format!("name {nth}")).collect();
    let (mut names, mut rng) = (vec!["first"; 50], Rng::with_seed(2));
    let mut tracker = different_names::track(&names).unwrap();
    let walk = measure(|| {
        for at in (0..50).cycle().take(3000) {
            names[at] = &pool[rng.usize(..500)];
            tracker.update(&names, &[at]).unwrap();
        }
    });
    assert!(walk.count_total == 0 && tracker.is_current(&names));
}

/// Multiples of a power of two, of a table's size or of a hash's own factor collide under a plain hash.
#[test]
fn keys_far_outside_the_first_range_take_no_sweep() {
    for stride in [1, 1 << 20, 1 << 32, 1 << 52, 2000, 1_000_003, 0x9e37_79b9_7f4a_7c15_u64 as i64] {
        let (mut xs, reads) = (rising(2000), Cell::new(0));
        let mut tracker = different::track(&xs).unwrap();
        let walk = measure(|| {
            for step in 0..10_000 {
                xs[step % 2000] = (step as i64 % 1999).wrapping_mul(stride).wrapping_add(1 << 50);
                let counted = view(xs.len(), |at| (reads.set(reads.get() + 1), xs[at]).1);
                tracker.update(counted, &[step % 2000]).unwrap();
            }
        });
        assert_eq!((walk.count_total, tracker.penalty()), (0, 1), "{stride}");
        assert!(reads.get() <= 20_000, "{} reads with {stride}", reads.get());
    }
}

#[test]
fn track_in_needs_track_len_words_of_any_contents() {
    let xs = rising(20);
    let words = everything::track_len(&xs, 9);
    let mut memory = vec![u64::MAX; words + 1];
    for len in [0, 1, words / 2, words - 1] {
        let failure = everything::track_in(&xs, 9, &mut memory[..len]).unwrap_err();
        assert_eq!(failure.kind(), FailureKind::ScratchTooSmall);
        assert_eq!(
            failure.to_string(),
            "everything: scratch too small: the memory has fewer than `track_len` words"
        );
    }
    let expected = everything::penalty(&xs, 9, &mut Scratch::new());
    let start = measure(|| {
        for len in [words, words + 1] {
            assert_eq!(everything::track_in(&xs, 9, &mut memory[..len]).map(|it| it.penalty()), expected);
        }
    });
    assert_eq!(start.count_total, 0);
}

#[test]
fn track_len_depends_on_lengths_alone() {
    let mut rng = Rng::with_seed(3);
    let words = everything::track_len(&rising(50), 9);
    for _ in 0..50 {
        let xs: Vec<i64> = (0..50).map(|_| wide(&mut rng)).collect();
        assert_eq!(everything::track_len(&xs, wide(&mut rng)), words);
    }
    let of_len = |len: usize| different::track_len(view(len, |_| 0));
    assert!(of_len(200_000) <= 2 * of_len(100_000));
}

#[test]
fn too_many_items_are_an_error() {
    let failure = different::track(view(u32::MAX as usize - 1, |_| 0)).unwrap_err();
    assert_eq!(
        failure.to_string(),
        "different: undefined: a tracker's state would take more than 2^32 words"
    );
}

#[constraint]
fn routes_differ(#[varies] routes: &[Vec<u32>]) {
    ensure(routes.all(|route| route.distinct()));
}

#[test]
fn a_list_within_an_item_may_grow_to_the_longest_at_the_start() {
    let (short, long) = ([vec![1, 1], vec![]], [vec![], (0..3000).map(|nth| nth % 2999 * 1009).collect()]);
    let mut tracker = routes_differ::track(&short).unwrap();
    assert_eq!(tracker.update(&long, &[0, 1]).unwrap_err().kind(), FailureKind::ScratchTooSmall);
    let mut tracker = routes_differ::track(&long).unwrap();
    assert_eq!((tracker.reset(&short), tracker.update(&long, &[0, 1])), (Ok(1), Ok(1)));
}
