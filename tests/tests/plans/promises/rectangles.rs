//! Counts by bounds on two expressions.

use arcwright::{Scratch, constraint};
use fastrand::Rng;

promises! { |xs, rows, k|
    overlaps: "n log n" => path(xs).sum(|(a, b)| a * path(xs).count(|(p, q)| p < b && a < q));
    overlaps_of_one_key: "n log n" =>
        path(xs).sum(|(a, b)| a * path(xs).count(|(p, q)| p % 2 == a % 2 && q != k && p <= b && a <= q));
    overlaps_that_differ: "n log n" =>
        path(xs).sum(|(a, b)| a * path(xs).any(|(p, q)| p % 2 != a % 2 && p < b && a < q) as i64);
    near_on_two_axes: "n log n" =>
        path(xs).sum(|(a, b)| a * path(xs).count(|(p, q)| p.key() != a.key() && abs(p - a) <= 1 && abs(q - b) <= k));
    later_and_less: "n log n" => xs.sum(|x| x * xs.skip(x.key()).count(|y| y < x));
    overlaps_that_may_be_undefined: "n^2" => path(xs).sum(|(a, b)| a * path(xs).count(|(p, q)| p < b && a < 3 / q));
}

// These come down to such counts, or to sums by one bound.
promises! { |xs, rows, k|
    distinct_in_each_window: "n log n" => xs.windows(k).sum(|w| w.first() + w.count_distinct());
    distinct_pairs_in_each_window: "n log n" =>
        xs.windows(k).sum(|w| w.first() * w.filter(|x| x != 1).count_distinct(|x| (x % 2, x / 3)));
    distinct_in_windows_that_overhang: "n log n" =>
        xs.sum(|x| x * xs.filter(|y| abs(y.key() - x) <= k - 1).count_distinct());
    distinct_in_each_prefix: "n log n" => xs.sum(|x| x * xs.take(x.key()).filter(|y| y != 1).count_distinct());
    distinct_between_bounds: "n log n" =>
        path(xs).sum(|(a, _)| a * path(xs).filter(|(p, _)| a - k < p && p <= a).count_distinct(|(_, q)| q));
    distinct_above_a_bound: "n log n" => xs.sum(|x| xs.filter(|y| y % 2 == x % 2 && y >= x).count_distinct(|y| y.key() / 3));
    no_repeat_among_the_near: "n log n" => xs.count(|x| xs.filter(|y| abs(y - x) <= 1).distinct(|y| y.key() % 3));
    weights_of_overlaps: "n log n" =>
        xs.sum(|x| x * xs.filter(|y| y < x + x.key() && x < y + y.key()).sum(|y| y));
    weights_of_what_may_run_backwards: "n^2" =>
        path(xs).sum(|(a, b)| a * path(xs).filter(|(p, q)| p < b && a < q).sum(|(p, _)| p));
}

#[test]
fn long_ranges_agree_with_a_loop() {
    struct Stay {
        room: u32,
        from: i64,
        until: i64,
    }
    #[constraint(at_most = "n log n")]
    fn crowds(stays: &[Stay], counts: &[usize]) {
        for (s, count) in stays.zip(counts) {
            ensure(stays.count(|t| t.room == s.room && t.from < s.until && s.from < t.until) == count);
        }
    }
    let mut random = Rng::with_seed(13);
    for horizon in [5, 300, 1 << 50] {
        let stay =
            |_| Stay { room: random.u32(0..2), from: random.i64(0..horizon), until: random.i64(0..horizon) };
        let stays = Vec::from_iter((0..700).map(stay));
        let crowd = |s: &Stay| {
            stays.iter().filter(|t| t.room == s.room && t.from < s.until && s.from < t.until).count()
        };
        let mut counts = Vec::from_iter(stays.iter().map(crowd));
        let mut words = vec![7; crowds::scratch_len(&stays, &counts)];
        assert_eq!(crowds::holds(&stays, &counts, &mut Scratch::fixed(&mut words)), Ok(true));
        counts[random.usize(..700)] += 1;
        assert!(!crowds(&stays, &counts));
    }
}
