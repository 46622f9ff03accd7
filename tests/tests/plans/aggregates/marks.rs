//! Scans, runs, windows and automata that ask whether an item's key is in a list.

use arcwright::__private::simd::{Level, with_level};
use arcwright::{Int, Scratch, constraint};

use crate::aggregates::harness::Item;

figures! { |xs, ys, p|
    counted: "n log n" => xs.count(|x| ys.any(|y| x.a == y.b)) + 1000 * xs.count(|x| !ys.map(|y| y.id).contains(x.b));
    summed: "n log n" => xs.filter(|x| x.small > 0 && ys.all(|y| y.small != x.a)).sum(|x| x.key());
    searched: "n log n" => xs.skip(p).position(|x| !ys.any(|y| y.a == x.a) || x.small == 0);
    in_its_own_list: "n log n" => xs.count(|x| xs.any(|y| y.id == x.a));
    at_neighbours: "n log n" =>
        path(xs).count(|(x, z)| ys.any(|y| y.a == x.a) && !ys.any(|y| y.a == z.a) && ys.any(|y| y.b == z.b));
    at_a_distance: "n log n" => xs.zip(xs.skip(p)).count(|(x, z)| x.small > 1 || ys.any(|y| y.a == z.a));
    in_runs: "n log n" => {
        let linked = (loops(xs) + path(xs)).arcs(|x, z| ys.any(|y| z.a == y.a) && ys.any(|y| x.a == y.a));
        linked.ncc() + 100 * linked.max_ncc()
    };
    in_windows: "n log n" => path(xs, p).count(|window| window.count(|x| ys.any(|y| y.a == x.b)) >= 2);
    within_a_loop: "n log n" => (1..=3).sum(|level| xs.count(|x| x.small < level && ys.any(|y| y.a == x.a)));
}

#[constraint]
fn rests<T: Int>(#[out] changes: i64, width: i64, days: &[T], off: &[Item<T>]) {
    require(width >= 1);
    let mut count = 0;
    #[automaton(start = Working, accept = [Working, Resting])]
    for day in days {
        match (state, off.any(|code| day == code.id)) {
            (Working, true) => {
                count += 1;
                Resting
            }
            (Resting, true) => Resting,
            (_, false) => Working,
        }
    }
    ensure(count == changes);
    ensure(!path(days, width).any(|window| window.count(|day| off.any(|code| code.id == day)) == 0));
}

#[test]
fn long_sequences_agree_with_the_literal_reading() {
    let (mut random, mut verdicts) = (fastrand::Rng::with_seed(1), [0; 2]);
    for (n, spread) in [0, 47, 48, 300, 1100].into_iter().flat_map(|n| [1, 4, 5, 1 << 20].map(|it| (n, it))) {
        let days: Vec<i32> = (0..n).map(|_| spread * random.i32(-2..9)).collect();
        let off = [-1, 0, 3, 6].map(|code| Item { id: spread * code, a: 0, b: 0, small: 0 });
        for width in [1, 9, 14, 40] {
            let scratch = &mut Scratch::new();
            let changes = rests::eval(n + 1, &days, &off, scratch).unwrap();
            let literal = rests::check_form(1, changes, width, &days, &off, scratch).is_ok();
            for level in Level::ALL {
                let holds = || rests::holds(changes, width, &days, &off, scratch);
                assert_eq!(with_level(level, holds), Ok(literal));
            }
            verdicts[usize::from(literal)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
    assert!(rests::PLAN.contains("marks"), "{}", rests::PLAN);
}
