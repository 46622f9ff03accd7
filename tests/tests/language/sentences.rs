//! Each kind of derived sentence, in `check` and in a list of violations alike.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use arcwright::{Cmp, Scratch, constraint};

/// Rows of `name(parameters) { statements } (arguments) => reason, ..;`.
macro_rules! sentences {
    ($($name:ident $parameters:tt $body:tt $(($($argument:expr),*) => $expected:literal),+;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule $parameters $body
            $(
                let failure = rule::check($($argument,)* &mut Scratch::new()).unwrap_err();
                assert_eq!(failure.reason().to_string(), $expected);
                let report = rule::violations($($argument),*).unwrap();
                let mut listed = report.iter().map(|violation| violation.failure().reason().to_string());
                assert!(listed.any(|reason| reason == $expected), "{report}");
            )+
        }
    )+};
}

struct Job {
    crew: u32,
    start: i32,
    end: i32,
}

const JOBS: [Job; 3] =
    [Job { crew: 7, start: 0, end: 5 }, Job { crew: 1, start: 0, end: 5 }, Job { crew: 7, start: 4, end: 9 }];

struct Tile {
    x: i32,
    y: i32,
    w: i32,
    h: i32,
}

const TILES: [Tile; 2] = [Tile { x: 0, y: 0, w: 3, h: 3 }, Tile { x: 1, y: 2, w: 3, h: 3 }];

// Overlaps.
sentences! {
    an_overlap_as_alternatives(jobs: &[Job]) {
        ensure(clique(jobs, Lt).all(|(a, b)| a.crew != b.crew || a.end <= b.start || b.end <= a.start));
    } (&JOBS) => "jobs[0] (0..5) and jobs[2] (4..9) overlap, and both have crew 7";
    an_overlap_as_an_arc(jobs: &[Job]) {
        ensure(clique(jobs, Lt).arcs(|a, b| a.crew == b.crew && a.start < b.end && b.start < a.end).narc() == 0);
    } (&JOBS) => "jobs[0] (0..5) and jobs[2] (4..9) overlap, and both have crew 7";
    an_overlap_by_the_later_start(jobs: &[Job]) {
        for (a, b) in clique(jobs, Lt) { if a.crew == b.crew { ensure(a.start.max(b.start) >= a.end.min(b.end)); } }
    } (&JOBS) => "jobs[0] (0..5) and jobs[2] (4..9) overlap, and both have crew 7";
    an_overlap_with_a_gap(jobs: &[Job]) {
        ensure(clique(jobs.skip(1), Lt).all(|(a, b)| a.end + 2 <= b.start || b.end + 2 <= a.start));
    } (&JOBS) => "jobs[1] (0..7) and jobs[2] (4..11) overlap in start..end + 2";
    an_overlap_on_two_axes(tiles: &[Tile]) {
        ensure(clique(tiles, Lt).all(|(a, b)| a.x + a.w <= b.x || b.x + b.w <= a.x || a.y + a.h <= b.y || b.y + b.h <= a.y));
    } (&TILES) => "tiles[0] and tiles[1] overlap in x..x + w and y..y + h";
    an_inversion_is_no_overlap(jobs: &[Job]) {
        ensure(clique(jobs, Lt).all(|(a, b)| a.start >= b.start || a.crew >= b.crew));
    } (&JOBS) => "jobs[1].crew is 1, but must be at least jobs[2].crew = 7, since jobs[1].start is below jobs[2].start";
}

#[constraint]
fn max_run(row: &[u8], most: u8) {
    ensure((path(row) + loops(row)).arcs(|a, b| a > 0 && b > 0).max_ncc() <= most);
}

struct Nurse {
    max_run: u8,
}

const ROW: [u8; 10] = [1, 0, 0, 1, 1, 1, 1, 1, 1, 0];

// Runs, windows and chunks.
sentences! {
    a_long_run(row: &[u8], most: u8) {
        ensure((path(row) + loops(row)).arcs(|a, b| a > 0 && b > 0).max_ncc() <= most);
    } (&ROW, 5) => "row[3..=8] is a run of 6, above most = 5";
    a_short_run(row: &[u8]) { ensure(row.chunk_by(|a, b| a == b).all(|run| run.len() >= 2)); }
        (&ROW) => "row[0] is a run of 1, below 2";
    the_total_of_a_run(row: &[u8]) { ensure(row.chunk_by(|a, b| a == b).all(|run| run.sum() <= 4)); }
        (&ROW) => "the sum of row[3..=8] is 6, but must be at most 4";
    a_run_in_a_callee(roster: &[&[u8]], nurses: &[Nurse]) {
        for (row, nurse) in roster.zip(nurses) { ensure(max_run(row, nurse.max_run)); }
    } (&[[0, 0, 0, 0], [0, 1, 1, 1]], &[Nurse { max_run: 2 }, Nurse { max_run: 2 }])
        => "max_run: roster[1][1..=3] is a run of 3, above nurses[1].max_run = 2";
    a_window_of_a_row(rows: &[&[i32]]) { for row in rows { ensure(row.windows(7).all(|w| w.sum() <= 8)); } }
        (&[[1; 8], [2; 8]]) => "the sum of rows[1][0..=6] is 14, but must be at most 8";
    a_window_from_the_end(xs: &[i32], k: i32) { ensure(path(xs.rev(), k).all(|w| w.sum() <= 10)); }
        (&[1, 9, 0, 3, 4, 5, 1, 2], 3) => "the sum of xs[3..=5] is 12, but must be at most 10";
    a_window_without_a_value(xs: &[i32]) { ensure(xs.windows(7).all(|w| w.contains(&0))); }
        (&[1; 7]) => "there is no value equal to 0 in xs[0..=6]";
    an_empty_window(xs: &[i32], k: usize) { ensure(xs.take(k).sum() > 0); }
        (&[1], 0) => "the sum of xs[..0] is 0, but must be above 0";
    chunks(row: &[u8], most: usize) { ensure(row.chunks(7).filter(|week| week[5] > 0 || week[6] > 0).count() <= most); }
        (&[1; 14], 1) => "the number of chunks x of 7 in row where x[5] > 0 or x[6] > 0 is 2, above most = 1";
    a_column(roster: &[&[u8]]) { ensure(roster.columns().all(|day| day.count(|shift| shift == 1) >= 2)); }
        (&[[1, 1], [1, 0]]) => "the number of values equal to 1 in column 1 of roster is 1, but must be at least 2";
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ward {
    Acute,
    Surgery,
}

struct Shift {
    nurse: &'static str,
    ward: Ward,
    hours: u32,
    begins: SystemTime,
}

fn shifts(nurse: &'static str) -> [Shift; 3] {
    let begins = UNIX_EPOCH + Duration::from_secs(1_709_195_400);
    [("Bo", Ward::Acute, 4), (nurse, Ward::Acute, 8), (nurse, Ward::Surgery, 6)]
        .map(|(nurse, ward, hours)| Shift { nurse, ward, hours, begins })
}

// Groups, selections, and values that are no numbers.
sentences! {
    a_group(shifts: &[Shift], most: u32) {
        for (_, own) in shifts.group_by(|s| s.nurse) { ensure(own.sum(|s| s.hours) <= most); }
    } (&shifts("Ada"), 12) => "in the group of shifts[1] (nurse \"Ada\"), the sum of hours is 14, above most = 12",
        (&shifts("Adalberta von Ulmenstein"), 12)
        => "in the group of shifts[1] (by nurse), the sum of hours is 14, above most = 12";
    a_group_beside_all(shifts: &[Shift]) {
        for (_, own) in shifts.group_by(|s| s.nurse) { ensure(2 * own.sum(|s| s.hours) <= shifts.sum(|s| s.hours)); }
    } (&shifts("Ada")) => "in the group of shifts[1] (nurse \"Ada\"), 2 * (the sum of hours) is 28, but must be at most the sum of hours in all shifts = 18";
    a_selection(shifts: &[Shift]) { ensure(shifts.count(|s| s.ward == Ward::Acute && s.hours > 3) == 1); }
        (&shifts("Ada")) => "the number of items in shifts with ward Acute and hours above 3 is 2, but must equal 1";
    a_load(jobs: &[Job]) { for job in jobs { ensure(jobs.count(|it| it.start <= job.start && job.start < it.end) <= 2); } }
        (&JOBS) => "the number of items in jobs with jobs[2].start (4) in start..end is 3, but must be at most 2";
    a_repeat_of_two_keys(shifts: &[Shift]) { ensure(shifts.distinct(|s| (s.nurse, s.begins))); }
        (&shifts("Ada")) => "shifts[1] and shifts[2] both have nurse \"Ada\" and begins 2024-02-29T08:30:00Z";
    a_ground(shifts: &[Shift]) {
        for (a, b) in path(shifts) { if a.nurse == b.nurse { ensure(a.ward == b.ward); } }
    } (&shifts("Ada"))
        => "shifts[1].ward is Acute, but must equal shifts[2].ward = Surgery, since shifts[1] and shifts[2] both have nurse \"Ada\"";
    a_variant(shifts: &[Shift]) { ensure(shifts.all(|s| s.hours < 8 || s.ward != Ward::Acute)); }
        (&shifts("Ada")) => "shifts[1].ward must not be Acute, since shifts[1].hours is at least 8";
    a_set(shifts: &[Shift], staff: &BTreeSet<&str>) { ensure(shifts.all(|s| staff.contains(&s.nurse))); }
        (&shifts("Ada"), &BTreeSet::from(["Ada"])) => "shifts[0].nurse is \"Bo\", but must be in staff";
    a_method(shifts: &[Shift]) { ensure(shifts.all(|s| !s.nurse.starts_with("{"))); }
        (&[Shift { nurse: "{x}", ..shifts("Ada").into_iter().next().unwrap() }])
        => "shifts[0].nurse is \"{x}\", but shifts[0].nurse.starts_with(\"{\") must be false";
    an_entry_of_a_map(stock: &BTreeMap<&str, i32>) { for (_, level) in stock { ensure(*level >= 0); } }
        (&BTreeMap::from([("bolt", 3), ("nut", -2)])) => "stock[\"nut\"] is -2, but must be at least 0";
    a_payload(rows: &[Vec<Option<u8>>], banned: &[u8]) {
        for row in rows { for cell in row { if let Some(shift) = cell { ensure(!banned.contains(shift)); } } }
    } (&[vec![None, Some(4)]], &[4]) => "banned[0] and rows[0][1] are both 4";
}

// Alternatives and sequences.
sentences! {
    listed_values(xs: &[i32]) { ensure(xs.all(|x| [1, 2, 4].contains(&x))); }
        (&[1, 3]) => "xs[1] is 3, but must be 1, 2 or 4";
    a_hole_in_a_range(x: i32, low: i32) { ensure(x < low || x > 9); }
        (5, 2) => "x is 5, but must be below low (2) or above 9";
    an_implication(xs: &[i32]) { ensure(path(xs).all(|(a, b)| implies(a == 3, b != 1))); }
        (&[3, 1]) => "xs[1] must not be 1, since xs[0] is 3";
    an_equivalence(a: i32, b: i32) { ensure((a > 0) == (b > 5)); }
        (1, 1) => "a is above 0, but b is at most 5", (0, 6) => "a is at most 0, but b is above 5";
    a_comparison_from_an_argument(xs: &[i32], op: Cmp) { ensure(xs.count(|x| op.holds(x, 3)) == 2); }
        (&[1, 4], Cmp::Ge) => "the number of values at least 3 in xs is 1, but must equal 2";
    an_order_of_sequences(a: &[i32], b: &[i32]) { ensure(a < b); }
        (&[1, 2], &[1, 2]) => "a equals b, but must come before it",
        (&[1, 2], &[1]) => "a goes on from b, but must come before it";
    an_order_of_tuples(xs: &[(u8, u8)]) { ensure(path(xs).all(|(a, b)| a < b)); }
        (&[(1, 2), (1, 1)]) => "xs[0].1 is 2, but must be below xs[1].1 = 1, since xs[0].0 is equal to xs[1].0";
    indexed_cells(m: &[Vec<i32>]) { for i in 0..m.len() { for j in 0..i { ensure(m[i][j] == m[j][i]); } } }
        (&[vec![0, 1], vec![2, 0]]) => "m[1][0] is 2, but must equal m[0][1] = 1";
    a_position(tour: &[usize], cities: usize) { for city in 0..cities { ensure(tour.contains(&city)); } }
        (&[0, 1, 3], 4) => "2 must be in tour";
    a_selection_by_membership(xs: &[i32], ys: &[i32]) { ensure(xs.count(|x| ys.contains(x)) == 2); }
        (&[1, 4], &[4]) => "the number of values in xs that are in ys is 1, but must equal 2";
    distinct_values_of_some(xs: &[i32]) { ensure(xs.filter(|x| x != 0).count_distinct() <= 1); }
        (&[1, 0, 4]) => "the number of distinct values other than 0 in xs is 2, but must be at most 1";
    nothing(xs: &[i32]) { ensure(!xs.is_empty()); } (&[0; 0]) => "xs must not be empty";
}

const OFF: u8 = 0;
const NIGHT: u8 = 3;

enum Event {
    Open,
    Write(u32),
    Close,
}

// Automata.
sentences! {
    an_automaton_on_constants(shifts: &[u8]) {
        #[automaton(start = Free, accept = [Free])]
        for shift in shifts {
            match (state, shift) { (Free, NIGHT) => Resting, (Free, 0..=2) => Free, (Resting, OFF) => Free }
        }
    } (&[1, 1, 1, 3, 2]) => "shifts[4] is 2, but after shifts[3] (Resting) it must be OFF",
        (&[7]) => "shifts[0] is 7, but at the start (Free) it must be NIGHT or 0..=2",
        (&[1, 3]) => "shifts ends too soon (Resting): it still needs an item that is OFF";
    an_automaton_on_variants(log: &[Event]) {
        #[automaton(start = Closed, accept = [Closed])]
        for event in log {
            match (state, event) {
                (Closed, Event::Open) => Opened,
                (Opened, Event::Write(bytes)) if bytes <= 9 => Opened,
                (Opened, Event::Close) => Closed,
            }
        }
    } (&[Event::Close]) => "log[0] is out of place: at the start (Closed) it must be Open",
        (&[Event::Open, Event::Write(10)])
        => "log[1] is out of place: after log[0] (Opened) it must be Close, or Write(bytes) if bytes <= 9";
    an_automaton_on_neighbours(xs: &[i32]) {
        #[automaton(start = Up, accept = [Down])]
        for (a, b) in path(xs) {
            match (state, a.cmp(b)) { (Up, Less) => Up, (Up, Greater) => Down, (Down, Greater) => Down, (Down, Equal) => Down }
        }
    } (&[1, 3, 2, 4]) => "xs[2] is 2 and xs[3] is 4, but at that point (Down) the rule needs xs[2] >= xs[3]",
        (&[1, 3]) => "xs ends too soon (Up): it still needs a position i where xs[i] > xs[i + 1]";
    an_automaton_on_a_condition(xs: &[i32], k: i32) {
        #[automaton(start = Seeking, accept = [Found])]
        for x in xs {
            match (state, x == k) { (Seeking, false) => Seeking, (Seeking, true) => Found, (Found, true) => Spoilt, (Spoilt, _) => Spoilt }
        }
    } (&[1, 2], 3) => "xs ends too soon (Seeking): it still needs a further value equal to k (3)",
        (&[3, 3], 3) => "xs ends wrongly (Spoilt), and no further item could mend that";
}

#[test]
fn figures_that_do_not_fit_are_left_out_and_the_items_stay() {
    struct Stay {
        room: &'static str,
        from: &'static str,
        to: &'static str,
    }
    #[constraint]
    fn apart(stays: &[Stay]) {
        ensure(clique(stays, Lt).all(|(a, b)| a.room != b.room || a.to <= b.from || b.to <= a.from));
    }
    let stay = || Stay { room: "the east garden", from: "fifteen letters", to: "fifteen vowels." };
    let failure = apart::check(&[stay(), stay()], &mut Scratch::new()).unwrap_err();
    assert_eq!(failure.reason().to_string(), "stays[0] and stays[1] overlap, and both have the same room");
}
