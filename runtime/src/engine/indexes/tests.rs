//! Every store on every locator, against a filter over the items.

use std::collections::BTreeSet;
use std::vec::Vec;

use super::*;
use crate::engine::exact::{HUGE, Num, big};
use crate::engine::keys::classes_words;
use crate::engine::keys::testing::{Random, samples, with_words};
use crate::engine::{Cx, Mem};

struct Item {
    class: Option<i64>,
    start: i128,
    end: i128,
    value: i128,
}

/// Calls `check` on items of every sample, with few and with many classes, and with points to ask about.
fn for_each_instance(check: impl Fn(&[Item], &Classes<'_>, &[i128], Mem<'_>)) {
    let mut random = Random::new(7);
    for (index, keys) in samples().iter().filter(|keys| keys.len() <= 300).enumerate() {
        let n = keys.len();
        let class_count = [1, 3, 200][index % 3];
        let mut item = |&start: &i128| Item {
            class: (random.below(8) > 0).then(|| random.below(class_count) as i64 * [1, 1 << 40][index % 2]),
            start,
            end: keys[random.below(n)],
            value: keys[random.below(n)] >> 12 | random.below(3) as i128,
        };
        let items: Vec<Item> = keys.iter().map(&mut item).collect();
        let near = keys.iter().take(6).flat_map(|key| [key - 1, *key, key + 1]);
        let points: Vec<i128> = near.chain([-HUGE, HUGE]).collect();
        let words = 2 * (classes_words(n) + cover_words(n) + sums_words(2 * n) + folds_words(2 * n));
        with_words(words, |mut mem| {
            let classes = Classes::new(n, |i, _| items[i].class, &mut mem);
            check(&items, &classes, &points, mem);
        });
    }
}

fn class_keys(items: &[Item]) -> impl Iterator<Item = i64> {
    items.iter().filter_map(|item| item.class).take(3).chain([-1, 1])
}

#[test]
fn classes_hold_their_items() {
    for_each_instance(|items, classes, _, mut mem| {
        let narrow = Sums::new(classes, |i, _| items[i].value as i32, &mut mem);
        let least = Folds::new(Least, classes, |i, _| big(items[i].value), &mut mem);
        for key in class_keys(items) {
            let values = || items.iter().filter(|item| item.class == Some(key)).map(|item| item.value);
            assert_eq!(
                narrow.at(classes.find(key)).get(),
                values().map(|value| i128::from(value as i32)).sum()
            );
            assert_eq!(least.at(classes.find(key)).map(Num::get), values().min());
        }
    });
}

#[test]
fn an_axis_holds_the_items_between_two_bounds() {
    for_each_instance(|items, classes, points, mut mem| {
        let axis = Axis::within(classes, |i, _| big(items[i].start), &mut mem);
        let sums = Sums::new(&axis, |i, _| big(items[i].value), &mut mem);
        let greatest = Folds::new(Greatest, &axis, |i, _| big(items[i].value), &mut mem);
        for key in class_keys(items) {
            for (&low, &high) in points.iter().zip(points.iter().cycle().skip(4)).chain([(&-HUGE, &HUGE)]) {
                let kept = |item: &&Item| item.class == Some(key) && (low..=high).contains(&item.start);
                let values = || items.iter().filter(kept).map(|item| item.value);
                let slots = axis.between(classes.find(key), big(low), big(high));
                assert_eq!(sums.over(slots.clone()).get(), values().sum());
                assert_eq!(greatest.over(slots).map(Num::get), values().max());
            }
        }
    });
}

#[test]
fn a_cover_holds_the_intervals_around_a_point() {
    for_each_instance(|items, classes, points, mut mem| {
        let cover = Cover::within(classes, |i, _| big(items[i].start), |i, _| big(items[i].end), &mut mem);
        let sums = Sums::new(&cover, |i, _| items[i].value as i64, &mut mem);
        let signs = Folds::new(Product, &cover, |i, _| (items[i].value % 2 * 2 - 1) as i8, &mut mem);
        let colours = Classes::new(items.len(), |i, _| (items[i].value % 5) as i8, &mut mem);
        let distinct = Sums::new(&cover.once_per(&colours, &mut mem), |_, _| true, &mut mem);
        for (key, &point) in class_keys(items).flat_map(|key| points.iter().map(move |point| (key, point))) {
            let kept = |item: &&Item| item.class == Some(key) && (item.start..item.end).contains(&point);
            let values = || items.iter().filter(kept).map(|item| item.value);
            let slot = cover.at(classes.find(key), big(point));
            assert_eq!(sums.at(slot).get(), values().map(|value| i128::from(value as i64)).sum());
            let product =
                values().map(|value| value % 2 * 2 - 1).reduce(|a, b| a.saturating_mul(b).max(-HUGE));
            assert_eq!(signs.at(slot).map(Num::get), product);
            assert_eq!(
                distinct.at(slot).get(),
                values().map(|value| value % 5).collect::<BTreeSet<_>>().len() as i128
            );
        }
    });
}

#[test]
fn a_sequence_holds_its_windows() {
    for_each_instance(|items, classes, _, mut mem| {
        let sequence = Sequence(items.len());
        let sums = Sums::new(&sequence, |i, _| items[i].class, &mut mem);
        let least = Folds::new(Least, &sequence, |i, _| items[i].class, &mut mem);
        let repeats = Repeats::new(classes, &mut mem);
        for (start, len) in (0..=items.len()).zip([0, 1, 2, 3, 7, 40].into_iter().cycle()) {
            let window = start..items.len().min(start + len);
            let values = || items[window.clone()].iter().filter_map(|item| item.class).map(i128::from);
            assert_eq!(sums.over(window.clone()).get(), values().sum());
            assert_eq!(least.over(window.clone()).map(Num::get), values().min());
            assert_eq!(
                repeats.distinct(window.clone()),
                values().collect::<BTreeSet<_>>().len() == values().count()
            );
        }
    });
}

#[test]
fn a_sum_beyond_128_bits_saturates_and_later_windows_stay_exact() {
    let values = [HUGE - 1, HUGE - 1, 5, 1 - HUGE, 1 - HUGE];
    with_words(sums_words(5), |mut mem| {
        let sums = Sums::new(&Sequence(5), |i, _| big(values[i]), &mut mem);
        assert_eq!([0..2, 2..3, 1..4, 3..5].map(|window| sums.over(window).get()), [HUGE, 5, 5, -HUGE]);
    });
}

#[test]
fn an_unbounded_term_is_a_fault_only_in_windows_that_pull_it_back() {
    for sign in [1, -1] {
        let values = [5, HUGE, -5, -7].map(|value| sign * value);
        let outcomes = [0..2, 1..3, 2..4].map(|window| {
            let (cx, mut words) = (Cx::new(), [0; sums_words(4)]);
            let sums = Sums::new(&Sequence(4), |i, _| big(values[i]), &mut Mem::new(&mut words, &cx));
            Some(sign * sums.over(window).get()).filter(|_| cx.fault().is_none())
        });
        assert_eq!(outcomes, [Some(HUGE), None, Some(-12)]);
    }
}
