//! Monitors against their checkers, on every prefix.

use crate::automata::{guarded, one_bump, turns, visits};
use crate::sequences::sequences;
use arcwright::{Cmp, Failure, FailureKind, Int, Monitor, Scratch, constraint};
use std::fmt::Debug;

/// Restrictions on all items and on the length, a counter that starts at the first item, and the last item.
#[constraint]
fn records<T: Int>(#[out] broken: u8, #[out] best: T, scores: &[T]) {
    require(scores.len() > 0 && scores.all(|score| score != 3));
    let mut top = scores.first();
    let mut times = 0;
    #[automaton(start = Playing, accept = [Playing])]
    for score in scores {
        match state {
            Playing if score > top => {
                top = score;
                times += 1;
                Playing
            }
            Playing => Playing,
        }
    }
    ensure(times == broken && top == best);
    ensure(scores.last() <= 50 && scores.sum() != 7);
}

/// Not `Clone`.
struct Sample {
    flow: i32,
}

#[constraint]
fn surges(samples: &[Sample], relation: Cmp, limit: i64) {
    let mut seen = 0;
    #[automaton(start = On, accept = [On])]
    for window in path(samples, 12) {
        match (state, window.sum(|sample| sample.flow) > 20) {
            (On, true) => {
                seen += 1;
                On
            }
            (On, false) => On,
        }
    }
    ensure(relation.holds(seen, limit));
}

/// A trap, and a step that may be undefined.
#[constraint]
fn ratios(levels: &[i32]) {
    #[automaton(start = Fine, accept = [Fine])]
    for (a, b) in path(levels) {
        match (state, a / b > 1) {
            (Fine, false) => Fine,
            (Fine, true) => Warned,
            (Warned, false) => Fine,
            (Warned, true) | (Lost, _) => Lost,
        }
    }
}

/// Counters that move one way, and clauses that join what can fail for good with what cannot.
#[constraint]
fn band(levels: &[i32], width: i64) {
    let mut high = 0;
    let mut low = 9;
    let mut last = 0;
    #[automaton(start = In, accept = [In, Out])]
    for level in levels {
        match state {
            In | Out => {
                high = max(high, level);
                low = min(level, low);
                last = max(level, 1);
                if level == 3 { Out } else { In }
            }
        }
    }
    ensure(high - low <= width || width < 0);
    ensure(low >= 0 && last <= 2 || high <= 1);
}

/// Two automata, and the first item long after it has left the window.
#[constraint]
fn round_trip(levels: &[i32]) {
    #[automaton(start = Even, accept = [Even, Odd])]
    for level in levels {
        match (state, level == 2) {
            (Even, true) => Odd,
            (Odd, true) => Even,
            (_, false) => state,
        }
    }
    #[automaton(start = Home, accept = [Home])]
    for level in levels {
        match (state, level == levels.first()) {
            (_, true) => Home,
            (_, false) => Away,
        }
    }
    ensure(levels.is_empty() || levels.first() != 2);
}

fn assert_agreement<X, M: Monitor<X, Output: PartialEq + Debug>>(
    monitor: impl Fn() -> M,
    item: impl Fn(i32) -> X,
    checker: impl Fn(&[X], &mut Scratch<'_>) -> Result<M::Output, Failure>,
) {
    let mut scratch = Scratch::new();
    let gist =
        |failure: Failure| (failure.kind(), failure.measured().filter(|_| failure.items().count() == 0));
    for levels in sequences::<i32>().into_iter().filter(|levels| levels.len() <= 17 || levels.len() == 47) {
        let (mut monitor, items) = (monitor(), levels.iter().map(|&level| item(level)).collect::<Vec<_>>());
        let mut was_viable = true;
        for len in 0..=levels.len() {
            let verdict = monitor.finish(&mut scratch);
            assert!(verdict.is_err() || monitor.is_viable(), "gave up on {:?}", &levels[..len]);
            assert!(was_viable || !monitor.is_viable());
            assert_eq!(
                verdict.map_err(gist),
                checker(&items[..len], &mut scratch).map_err(gist),
                "{:?}",
                &levels[..len]
            );
            assert_eq!(monitor.pushed(), len as u64);
            was_viable = monitor.is_viable();
            levels.get(len).map(|&level| monitor.push(item(level)));
        }
    }
}

#[test]
fn a_monitor_agrees_with_its_checker_on_every_prefix() {
    let same = |level| level;
    assert_agreement(turns::monitor, same, |levels, scratch| turns::eval(levels, scratch));
    assert_agreement(one_bump::monitor, same, |levels, scratch| one_bump::check(levels, scratch));
    assert_agreement(records::monitor, same, |levels, scratch| records::eval(levels, scratch));
    assert_agreement(ratios::monitor, same, |levels, scratch| ratios::check(levels, scratch));
    assert_agreement(|| guarded::monitor(1), same, |levels, scratch| guarded::check(levels, 1, scratch));
    assert_agreement(round_trip::monitor, same, |levels, scratch| round_trip::check(levels, scratch));
    for width in [-1, 2] {
        assert_agreement(
            || band::monitor(width),
            same,
            |levels, scratch| band::check(levels, width, scratch),
        );
    }
    for marked in [&[0, 2][..], &[1, 1]] {
        assert_agreement(
            || visits::monitor(marked),
            same,
            |levels, scratch| visits::check(levels, marked, scratch),
        );
    }
    for relation in Cmp::ALL {
        assert_agreement(
            || surges::monitor(relation, 2),
            |flow| Sample { flow },
            |samples, scratch| surges::check(samples, relation, 2, scratch),
        );
    }
}

#[test]
fn monitors_of_the_catalog_agree_with_their_checkers() {
    use arcwright_catalog::{change, global_contiguity, increasing, longest_change, no_valley, peak};

    let same = |level| level;
    assert_agreement(peak::monitor, same, |levels, scratch| peak::eval(levels, scratch));
    assert_agreement(no_valley::monitor, same, |levels, scratch| no_valley::check(levels, scratch));
    assert_agreement(increasing::monitor, same, |levels, scratch| increasing::check(levels, scratch));
    assert_agreement(global_contiguity::monitor, same, |levels, scratch| {
        global_contiguity::check(levels, scratch)
    });
    assert_agreement(
        || change::monitor(Cmp::Lt),
        same,
        |levels, scratch| change::eval(levels, Cmp::Lt, scratch),
    );
    assert_agreement(
        || longest_change::monitor(Cmp::Ne),
        same,
        |levels, scratch| longest_change::eval(levels, Cmp::Ne, scratch),
    );
}

/// How many items leave the stream viable.
fn viable_for<X>(mut monitor: impl Monitor<X>, items: impl IntoIterator<Item = X>) -> usize {
    items.into_iter().map(|item| monitor.push(item)).take_while(|&is_viable| is_viable).count()
}

#[test]
fn a_monitor_gives_up_at_the_item_that_decides() {
    assert_eq!(viable_for(one_bump::monitor(), [1, 2, 1, 0, 1]), 3);
    assert_eq!(viable_for(ratios::monitor(), [27, 27, 9, 3, 3]), 3);
    assert_eq!(viable_for(records::monitor(), [1, 2, 3, 4]), 2);
    assert_eq!(viable_for(visits::monitor([5]), [5, 0, 0, 5, 0]), 3);
    assert_eq!(viable_for(band::monitor(2), [2, 1, 3, 0, 1]), 3);
    assert_eq!(viable_for(band::monitor(-1), [7, 1, -1, 1]), 2);
    let flood = || (0..20).map(|_| Sample { flow: 9 });
    let viable = Cmp::ALL.map(|relation| viable_for(surges::monitor(relation, 2), flood()));
    assert_eq!(viable, [13, 20, 12, 20, 20, 13]);
}

#[test]
fn a_monitor_shows_its_state_and_counters() {
    let mut monitor = turns::monitor();
    assert!(monitor.push_slice(&[1_u8, 4, 4, 2]));
    assert_eq!(monitor.state(), "Down");
    assert_eq!(["tops", "balance", "other"].map(|name| monitor.counter(name)), [Some(1), Some(6), None]);
    assert_eq!(monitor.finish(&mut Scratch::fixed(&mut [])), Ok(6001));
}

#[test]
fn a_missing_transition_is_reported_where_it_was_met() {
    let mut monitor: Box<dyn Monitor<i32, Output = ()>> = Box::new(one_bump::monitor());
    assert!(!monitor.push_slice(&[1, 2, 7, 1, 1, 1]));
    let failure = monitor.finish(&mut Scratch::new()).unwrap_err();
    assert_eq!(
        failure.to_string(),
        "one_bump: levels[2] is out of place: after levels[1] (Inside) it must be 1..=2"
    );
    assert_eq!(failure.kind(), FailureKind::Violated);
}
