//! Sums over pairs of items.

use std::time::Duration;

use fastrand::Rng;

use crate::harness::{digit, line, matrix, trackers};

#[derive(Clone, Debug)]
struct Lesson {
    start: i64,
    length: i64,
    room: String,
    teacher: Option<u8>,
    class: u64,
}

impl Lesson {
    fn end(&self) -> i64 {
        self.start + self.length
    }
}

fn lesson(rng: &mut Rng) -> Lesson {
    Lesson {
        start: rng.i64(-9..30) + [0, 0, 0, 1 << 50, -1 << 62][rng.usize(..5)],
        length: [rng.i64(-1..8), rng.i64(0..8), 1 << 51][rng.usize(..7) / 3],
        room: format!("room {}", rng.u8(..4)),
        teacher: rng.bool().then(|| rng.u8(..3)),
        class: [0, 1, 1 << 40, u64::MAX, rng.u64(..)][rng.usize(..5)],
    }
}

fn clash(a: &Lesson, b: &Lesson) -> bool {
    a.start < b.end() && b.start < a.end()
}

#[derive(Clone, Debug)]
struct Duty {
    nurse: String,
    start: Duration,
    end: Duration,
}

fn duty(rng: &mut Rng) -> Duty {
    let start = Duration::from_secs(rng.u64(..60));
    Duty { nurse: format!("nurse {}", rng.u8(..3)), start, end: start + Duration::from_secs(rng.u64(..9)) }
}

const DISTANCES: [[i32; 3]; 3] = [[0, 4, 9], [4, 0, 2], [7, 2, 0]];

trackers! {
    fn one_at_a_time(#[varies] lessons: &[Lesson]) {
        ensure(clique(lessons, Lt).arcs(|a, b| a.start < b.end() && b.start < a.end()).narc() == 0);
    } => "O(log n) + touched: ordered intervals", [(line(30, lesson)), (line(1, lesson)), (line(0, lesson))];

    fn one_in_a_room(#[varies] lessons: &[Lesson]) {
        for (a, b) in clique(lessons, Lt) {
            if a.room == b.room {
                ensure(a.start + a.length <= b.start || b.start + b.length <= a.start);
            }
        }
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn rested(#[varies] lessons: &[Lesson], rest: i64) {
        for a in lessons {
            for b in lessons {
                if a.key() != b.key() && a.teacher.is_some() && a.teacher == b.teacher && a.end() <= b.start {
                    ensure(b.start - a.end() >= rest, weight = 1 + a.key());
                }
            }
        }
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson), 5)];

    fn by_positions(#[varies] lessons: &[Lesson]) {
        for i in 0..lessons.len() {
            for j in i + 1..lessons.len() {
                let (a, b) = (&lessons[i], &lessons[j]);
                ensure(a.class != b.class || max(a.start, b.start) >= min(a.end(), b.end()), penalty = 2);
            }
            for j in 0..i {
                ensure(lessons[i].room != lessons[j].room || abs(lessons[i].start - lessons[j].start) > 2);
            }
        }
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn nothing_shared(#[varies] lessons: &[Lesson]) {
        let clashes = clique(lessons, Ne)
            .arcs(|a, b| (a.room == b.room || a.teacher == b.teacher) && a.start < b.end() && b.start < a.end());
        ensure(clashes.narc() <= 4);
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn not_when_closed(#[varies] lessons: &[Lesson], closed: &[(i64, i64)]) {
        ensure(product(lessons, closed).arcs(|a, c| a.start < c.1 && c.0 < a.end()).narc() == 0);
    } => "O(log n) + touched: ordered intervals", [(line(9, lesson), &[(0, 3), (2, 4), (20, 21)])];

    fn few_at_each_start(#[varies] lessons: &[Lesson]) {
        for a in lessons {
            ensure(lessons.filter(|b| b.start <= a.start && a.start < b.end()).sum(|b| b.key()) <= 20);
        }
        ensure(lessons.all(|a| !lessons.any(|b| b.room == a.room && b.length > a.length + 5)));
    } => "O(log n) + touched: ordered intervals", [(line(16, lesson))];

    fn longer_later(#[varies] lessons: &[Lesson]) {
        ensure(clique(lessons, Lt).arcs(|a, b| a.class == b.class && a.length > b.length).narc() == 0);
    } => "O(1) + touched: remembered items by key", [(line(20, lesson))];

    fn among_some(#[varies] lessons: &[Lesson]) {
        ensure(clique(lessons.filter(|l| l.length > 2), Lt).all(|(a, b)| a.start.abs_diff(b.start) >= 5));
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn in_each_group(#[varies] lessons: &[Lesson]) {
        for (_, own) in lessons.group_by(|l| (&l.room, l.start % 2)) {
            ensure(clique(own, Lt).all(|(a, b)| a.end() + 2 <= b.start || b.end() + 2 <= a.start));
        }
        for (gap, own) in lessons.group_by(|l| l.length % 3) {
            ensure(clique(own, Ne).all(|(a, b)| abs(a.start - b.start) > gap));
        }
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn little_in_common(#[varies] lessons: &[Lesson]) {
        ensure(clique(lessons, Lt).sum(|(a, b)| max(0, min(a.end(), b.end()) - max(a.start, b.start))) <= 9);
    } => "O(log n) + touched: ordered intervals", [(line(20, lesson))];

    fn by_function(#[varies] lessons: &[Lesson]) {
        ensure(clique(lessons, Lt).arcs(|a, b| a.class == b.class && clash(a, b)).narc() == 0, weight = 3);
        for (a, b) in clique(lessons, Ne) {
            ensure(a.room != b.room || !clash(a, b), weight = 1 + a.key());
        }
    } => "O(1) + touched: remembered items by key, pairs at fault", [(line(20, lesson))];

    fn on_duty(#[varies] duties: &[Duty], rest: Duration) {
        for (a, b) in clique(duties, Lt) {
            if a.nurse == b.nurse {
                ensure(a.end + rest <= b.start || b.end + rest <= a.start);
            }
        }
    } => "O(", [(line(20, duty), Duration::from_secs(2))];

    fn boxes_apart(#[varies] corners: &[&[i32]]) {
        let near = |a, b| abs(a[0] - b[0]) < 3 && a.zip(b).all(|(p, q)| abs(p - q) < 4);
        ensure(clique(corners, Lt).arcs(|a, b| near(a, b)).narc() == 0);
    } => "O(log n) + touched: ordered intervals, pairs at fault", [(matrix(&[3; 12], digit))];

    fn spaced(#[varies] xs: &[i32]) {
        require(clique(xs, Lt).all(|(a, b)| abs(a - b) < 10));
        ensure(clique(xs, Lt).all(|(a, b)| abs(a - b) >= 2));
    } => "O(n)", [(line(9, digit))];

    fn inversions(#[varies] xs: &[i32]) {
        ensure(clique(xs, Lt).count(|(a, b)| a > b) == 20);
        ensure(product(xs, xs).sum(|(a, b)| abs(a - 2 * b) * a.key()) <= 2000);
    } => "O(n): remembered items", [(line(12, digit))];

    fn placed(#[varies] sites: &[i32], distances: &[[i32; 3]]) {
        ensure(clique(sites, Lt).sum(|(a, b)| distances[a % 3][b % 3] * (b.key() - a.key())) <= 200);
    } => "O(n): remembered items", [(line(9, digit), &DISTANCES)];
}

#[test]
fn a_conflict_is_the_number_of_pairs_at_fault() {
    let mut rng = Rng::with_seed(1);
    let lessons: Vec<Lesson> = (0..40).map(|_| lesson(&mut rng)).collect();
    let (rooms, rests) = (one_in_a_room::track(&lessons).unwrap(), rested::track(&lessons, 9).unwrap());
    let is_hasty = |a: &Lesson, b: &Lesson| {
        a.teacher.is_some() && a.teacher == b.teacher && (a.end()..a.end() + 9).contains(&b.start)
    };
    for (nth, a) in lessons.iter().enumerate() {
        let others = lessons.iter().enumerate().filter(|&(other, _)| other != nth).map(|(_, b)| b);
        let overlaps = others.clone().filter(|b| a.room == b.room && a.start < b.end() && b.start < a.end());
        assert_eq!(rooms.conflict(&lessons, nth), overlaps.count() as u64);
        let hasty = others.map(|b| u64::from(is_hasty(a, b)) + u64::from(is_hasty(b, a)));
        assert_eq!(rests.conflict(&lessons, nth), hasty.sum::<u64>());
    }
}

#[test]
fn times_of_any_type_are_tracked_by_their_pairs_at_fault() {
    let duty = |start| Duty { nurse: "Ann".into(), start, end: start + Duration::from_secs(2) };
    let mut duties: Vec<Duty> = (0..100).map(|nth| duty(Duration::from_secs(2 * nth))).collect();
    let mut tracker = on_duty::track(&duties, Duration::ZERO).unwrap();
    // All come to one time, which is more pairs than there is room for, and go back.
    for (nth, seconds) in (0..100).map(|nth| (nth, 0)).chain((0..100).map(|nth| (nth, 2 * nth as u64))) {
        duties[nth] = duty(Duration::from_secs(seconds));
        let expected = on_duty::penalty(&duties, Duration::ZERO, &mut arcwright::Scratch::new());
        assert_eq!(tracker.update(&duties, &[nth]), expected);
    }
    duties[7] = duty(Duration::from_secs(1));
    assert_eq!(
        tracker.update(&duties, &[7]),
        on_duty::penalty(&duties, Duration::ZERO, &mut arcwright::Scratch::new())
    );
    assert_eq!([0, 1, 2, 7].map(|nth| tracker.conflict(&duties, nth)), [1, 1, 0, 2]);
}
