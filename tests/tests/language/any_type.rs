//! Values of any type: what they mean, what a failure says of them, and how often a call is made.

use std::cell::Cell;
use std::collections::HashMap;
use std::time::{Duration, SystemTime};

use arcwright::{FailureKind, Monitor, Scratch, constraint};
use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};

macro_rules! reason {
    ($rule:ident($($argument:expr),*)) => {
        $rule::check($($argument,)* &mut Scratch::new()).unwrap_err().reason().to_string()
    };
}

macro_rules! kind {
    ($rule:ident($($argument:expr),*)) => {
        $rule::check($($argument,)* &mut Scratch::new()).err().map(|failure| failure.kind())
    };
}

struct Parcel {
    van: String,
    kg: f64,
    most: f32,
}

fn parcel(van: &str, kg: f64) -> Parcel {
    Parcel { van: van.into(), kg, most: 1.0 }
}

#[test]
fn floats_need_no_cast_and_are_added_in_order() {
    #[constraint(at_most = "n log n")]
    fn loads(parcels: &[Parcel]) {
        for p in parcels {
            ensure(parcels.filter(|q| q.van == p.van).sum(|q| q.kg) <= p.most);
        }
    }
    assert!(loads(&[parcel("a", 0.6), parcel("b", 0.6)]));
    assert!(
        reason!(loads(&[parcel("a", 0.75), parcel("b", 0.5), parcel("a", 0.5)]))
            .contains("is 1.25, above parcels[0].most = 1")
    );
    assert!(loads(&[parcel("a", 1e20), parcel("a", 5.0), parcel("a", -1e20)]));
    assert!(!loads(&[parcel("a", 1e20), parcel("a", -1e20), parcel("a", 5.0)]));
    assert_eq!(kind!(loads(&[parcel("a", f64::NAN)])), Some(FailureKind::Invalid));
    assert_eq!(
        kind!(loads(&[parcel("a", f64::INFINITY), parcel("a", f64::NEG_INFINITY)])),
        Some(FailureKind::Undefined)
    );

    #[constraint]
    fn absorbed(parcels: &[Parcel]) {
        ensure(parcels.all(|p| (p.kg + p.most) - p.kg < p.most));
    }
    assert!(absorbed(&[parcel("a", 1e20)]) && !absorbed(&[parcel("a", 1.0)]));

    #[constraint(at_most = "n")]
    fn spread(parcels: &[Parcel], most: f64) {
        ensure(parcels.range(|p| p.kg) <= most && parcels.all(|p| (p.kg - p.most).abs() < 2.0));
    }
    assert!(spread(&[parcel("a", 0.5), parcel("a", 1.0)], 0.5) && spread(&[], 0.0));
    assert!(!spread(&[parcel("a", 0.5), parcel("a", 1.25)], 0.5));
}

#[test]
fn a_failure_shows_what_it_can_hold_and_names_the_rest() {
    #[constraint]
    fn one_each(parcels: &[Parcel]) {
        ensure(parcels.distinct(|p| &p.van));
    }
    assert_eq!(
        reason!(one_each(&[parcel("a", 0.0), parcel("a", 0.0)])),
        r#"parcels[0].van and parcels[1].van are both "a""#
    );
    let long = || parcel("a name that is too long to keep", 0.0);
    assert_eq!(reason!(one_each(&[long(), long()])), "parcels[0].van and parcels[1].van are equal");

    #[constraint]
    fn rising(names: &[&str]) {
        ensure(path(names).all(|(a, b)| a < b));
    }
    assert_eq!(reason!(rising(&["b", "a"])), r#"names[0] is "b", but must be below names[1] = "a""#);

    #[constraint]
    fn short(breaks: &[Duration], most: Duration) {
        ensure(breaks.all(|b| b <= most));
    }
    let failure = short::check(&[Duration::from_secs(3)], Duration::from_millis(1500), &mut Scratch::new())
        .unwrap_err();
    assert_eq!(failure.reason().to_string(), "breaks[0] is 3s, above most = 1.5s");
    assert_eq!(failure.measured(), None);
}

#[test]
fn an_operator_of_time_is_undefined_where_it_would_panic() {
    #[constraint]
    fn slack(start: SystemTime, given: Duration, used: Duration) {
        ensure(given - used < given * 2 && start + given > start);
    }
    let second = Duration::from_secs(1);
    assert!(slack(SystemTime::UNIX_EPOCH, 2 * second, second));
    assert_eq!(kind!(slack(SystemTime::UNIX_EPOCH, second, 2 * second)), Some(FailureKind::Undefined));
    assert_eq!(kind!(slack(SystemTime::UNIX_EPOCH, Duration::MAX, second)), Some(FailureKind::Undefined));
    assert_eq!(
        kind!(slack(SystemTime::UNIX_EPOCH + second, Duration::MAX / 2, second)),
        Some(FailureKind::Undefined)
    );
}

struct Stay {
    room: u8,
    arrive: NaiveDate,
    leave: NaiveDate,
}

#[test]
fn what_an_operator_or_a_call_gives_has_methods_and_fields() {
    #[constraint(at_most = "n log n")]
    fn bookable(stays: &[Stay]) {
        for s in stays {
            ensure((s.leave - s.arrive).num_days() >= 2 && s.leave - s.arrive <= TimeDelta::days(7));
            ensure(s.arrive.weekday() != Weekday::Sun && s.arrive.iso_week().week() < 50);
            ensure(stays.count(|t| t.room == s.room && t.arrive.iso_week() == s.arrive.iso_week()) == 1);
        }
        ensure(stays.sum(|s| s.leave - s.arrive).num_days() < 10);
    }
    let day = |day| NaiveDate::from_ymd_opt(2024, 1, day).unwrap();
    let stay = |arrive, leave| Stay { room: 1, arrive: day(arrive), leave: day(leave) };
    assert!(bookable(&[stay(1, 3), stay(8, 15)]));
    for stays in [
        [stay(1, 2), stay(8, 10)],
        [stay(1, 3), stay(7, 9)],
        [stay(1, 3), stay(4, 6)],
        [stay(1, 4), stay(8, 15)],
    ] {
        assert_eq!(kind!(bookable(&stays)), Some(FailureKind::Violated));
    }
}

struct Counted<'a> {
    kind: u8,
    day: Option<u32>,
    calls: &'a Cell<usize>,
}

impl Counted<'_> {
    fn day(&self) -> u32 {
        self.calls.set(self.calls.get() + 1);
        self.day.expect("the description has a guard")
    }
}

#[test]
fn a_call_as_a_key_is_made_once_an_item_and_only_past_its_guards() {
    #[constraint(at_most = "n log n")]
    fn own_guard(items: &[Counted<'_>]) {
        for s in items.filter(|s| s.day.is_some()) {
            ensure(items.count(|t| t.day.is_some() && t.day() == s.day()) <= 2);
        }
    }

    /// Only the guard on `s`, through the equality, keeps `t` from a panic.
    #[constraint(at_most = "n log n")]
    fn shared_guard(items: &[Counted<'_>]) {
        for s in items {
            if s.kind == 1 {
                ensure(items.count(|t| t.kind == s.kind && t.day() == s.day()) <= 2);
            }
        }
    }

    #[constraint(at_most = "n log n")]
    fn earlier_clause(items: &[Counted<'_>]) {
        ensure(items.all(|s| s.day.is_some()));
        ensure(clique(items, Lt).arcs(|a, b| a.day() == b.day()).narc() == 0);
    }

    let calls = &Cell::new(0);
    let items: Vec<_> = (0..300)
        .map(|n| Counted { kind: (n % 3 == 0).into(), day: (n % 3 == 0).then_some(n / 6), calls })
        .collect();
    assert!(
        own_guard::holds(&items, &mut Scratch::fixed(&mut vec![0; own_guard::scratch_len(&items)])).unwrap()
    );
    assert_eq!(calls.take(), 100);
    assert!(
        shared_guard::holds(&items, &mut Scratch::fixed(&mut vec![0; shared_guard::scratch_len(&items)]))
            .unwrap()
    );
    assert_eq!(calls.take(), 100);
    assert!(!earlier_clause(&items));
    assert_eq!(calls.take(), 0);
}

#[test]
fn a_look_up_is_a_key() {
    struct Game {
        player: String,
        round: u8,
    }

    #[constraint(at_most = "n log n")]
    fn one_a_club(games: &[Game], club: &HashMap<String, String>) {
        for g in games {
            ensure(games.count(|h| club[&h.player] == club[&g.player] && h.round == g.round) == 1);
        }
    }
    let clubs = HashMap::from(
        [("a", "x"), ("b", "x"), ("c", "y")].map(|(player, club)| (player.into(), club.into())),
    );
    let games = |players: &[&str]| {
        players.iter().map(|&player| Game { player: player.into(), round: 1 }).collect::<Vec<_>>()
    };
    assert!(one_a_club(&games(&["a", "c"]), &clubs) && !one_a_club(&games(&["a", "c", "b"]), &clubs));
    assert_eq!(kind!(one_a_club(&games(&["a", "d"]), &clubs)), Some(FailureKind::Undefined));
}

#[test]
fn a_string_meets_a_slice_of_one_in_a_join() {
    #[constraint(at_most = "n log n")]
    fn known(parcels: &[Parcel], vans: &[&str]) {
        ensure(parcels.all(|p| vans.contains(&p.van)));
    }
    assert!(known(&[parcel("a", 0.0)], &["b", "a"]) && !known(&[parcel("c", 0.0)], &["b", "a"]));
}

#[test]
fn rows_of_any_type_are_keys() {
    #[constraint(at_most = "n log n")]
    fn allowed(rows: &[Vec<String>], table: &[Vec<String>]) {
        ensure(rows.distinct() && rows.all(|row| table.contains(row)));
    }
    let rows = |texts: &[&str]| {
        texts.iter().map(|row| row.split(' ').map(String::from).collect()).collect::<Vec<Vec<_>>>()
    };
    assert!(allowed(&rows(&["a b", "a"]), &rows(&["a", "b a", "a b"])));
    assert!(!allowed(&rows(&["a", "a"]), &rows(&["a"])) && !allowed(&rows(&["b"]), &rows(&["a", "b a"])));
}

#[test]
fn values_without_an_order_are_undefined() {
    #[derive(PartialEq, PartialOrd)]
    struct Reading(f64);

    #[constraint]
    fn rising(readings: &[Reading]) {
        ensure(path(readings).all(|(a, b)| a < b));
    }
    assert!(rising(&[Reading(0.5), Reading(1.0)]));
    assert_eq!(kind!(rising(&[Reading(0.5), Reading(f64::NAN)])), Some(FailureKind::Undefined));
}

#[test]
fn a_packed_integer_is_still_read_in_place() {
    #[repr(C, packed)]
    struct Frame {
        tag: u8,
        id: u32,
    }

    #[constraint]
    fn unique(frames: &[Frame]) {
        ensure(frames.distinct(|f| f.id) && frames.all(|f| f.tag < f.id));
    }
    assert!(unique(&[Frame { tag: 0, id: 1 }]) && !unique(&[Frame { tag: 2, id: 1 }]));
}

#[test]
fn a_monitor_compares_any_type() {
    #[constraint]
    fn no_dip(words: &[&'static str]) {
        #[automaton(start = Rising, accept = [Rising, Falling])]
        for (a, b) in path(words) {
            match (state, a.cmp(b)) {
                (Rising, Less | Equal) => Rising,
                (Rising | Falling, Greater) => Falling,
            }
        }
    }
    let mut monitor = no_dip::monitor();
    assert!(monitor.push_slice(&["a", "c", "b"]) && !monitor.push("d"));
    assert!(no_dip(&["a", "c", "b"]) && !no_dip(&["c", "b", "d"]));
}
