//! `match`, `if let`, `let else`, jumps, and patterns as an automaton's letters.

use crate::harness::{Holds, Undefined, Violated};
use Activity::{Drive, Load, Note, Rest};
use arcwright::{Monitor, Scratch, constraint};

struct Job {
    end: i32,
    due: Option<i32>,
}

const fn job(end: i32, due: Option<i32>) -> Job {
    Job { end, due }
}

enum Activity {
    Drive(u32),
    Load { pallets: Vec<u8>, minutes: u32 },
    Note(String),
    Rest,
}

fn load(pallets: &[u8], minutes: u32) -> Activity {
    Load { pallets: pallets.to_vec(), minutes }
}

fn is_short(text: &str) -> bool {
    text.len() < 4
}

#[derive(Clone, Copy)]
enum Duty {
    Day,
    Night,
    Off,
}

impl Job {
    fn activity(&self) -> Activity {
        self.due.map_or(Note("open".into()), |_| Drive(self.end.unsigned_abs()))
    }
}

struct Tag {
    name: &'static str,
    grade: char,
}

const LIMIT: i32 = 7;
const ALSO_LIMIT: i32 = 7;

verdicts! {
    if_let_and_else(jobs: &[Job]) {
        for job in jobs {
            if let Some(due) = job.due && due > 0 { ensure(job.end <= due); } else { ensure(job.end < 100); }
        }
    }
        (&[job(9, Some(9)), job(99, None), job(5, Some(0))]) => Holds, (&[job(9, Some(8))]) => Violated,
        (&[job(100, Some(0))]) => Violated;
    let_else_and_continue(jobs: &[Job]) {
        for job in jobs {
            let Some(due) = job.due else { continue };
            if due == 0 { continue; }
            let share = match job.end { 0 => continue, end => end / due };
            ensure(share == 1);
        }
    }
        (&[job(9, None), job(9, Some(0)), job(0, Some(3)), job(4, Some(3))]) => Holds, (&[job(7, Some(3))]) => Violated;
    early_return(xs: &[i32], limit: Option<i32>) {
        let Some(limit) = limit else { return };
        if xs.is_empty() { return; }
        ensure(xs.max() <= limit);
    }
        (&[9], None) => Holds, (&[] as &[i32], Some(1)) => Holds, (&[2], Some(1)) => Violated;
    payloads_of_any_type(log: &[Activity]) {
        for entry in log {
            match entry {
                Drive(m @ 1..=270) => ensure(*m % 5 == 0),
                Drive(_) => ensure(false),
                Load { pallets, minutes } if *minutes > 0 => {
                    ensure(pallets.distinct());
                    ensure(pallets.sum() <= *minutes);
                }
                Note(text) => ensure(is_short(&text)),
                Load { .. } | Rest => {}
            }
        }
    }
        (&[Drive(5), Rest, load(&[1, 2], 3), load(&[1, 1], 0), Note("ok".into())]) => Holds, (&[Drive(6)]) => Violated,
        (&[Drive(275)]) => Violated, (&[Rest, load(&[1, 1], 9)]) => Violated, (&[Note("long".into())]) => Violated;
    a_gap_among_numbers_is_undefined(xs: &[u8]) {
        for x in xs {
            match x { 0 => {} 1..10 => ensure(x != 5), }
        }
    }
        (&[0, 9]) => Holds, (&[5]) => Violated, (&[10]) => Undefined;
    guards_in_matches(log: &[Activity]) { ensure(log.all(|a| !matches!(a, Drive(m) if *m > 9))); }
        (&[Drive(9), Rest]) => Holds, (&[Drive(10)]) => Violated;
    variants_as_letters(duties: &[Duty]) {
        #[automaton(start = Free, accept = [Free, Tired])]
        for duty in duties {
            match (state, duty) {
                (_, Duty::Night) => Tired,
                (Tired, Duty::Off) => Free,
                (Free, Duty::Day | Duty::Off) => Free,
            }
        }
    }
        (&[Duty::Night, Duty::Off, Duty::Day]) => Holds, (&[Duty::Night, Duty::Day]) => Violated;
    payloads_as_letters(log: &[Activity]) {
        let mut driven = 0;
        #[automaton(start = Fresh, accept = [Fresh, Loaded])]
        for entry in log {
            match (state, entry) {
                (Loaded, Drive(m)) if driven + m <= 10 => { driven += m; state }
                (Fresh, Load { minutes: 1.., .. }) | (Loaded, Note(_)) => Loaded,
                (_, Rest) => { driven = 0; state }
            }
        }
    }
        (&[load(&[], 1), Drive(10), Rest, Drive(3)]) => Holds, (&[load(&[], 0)]) => Violated,
        (&[load(&[], 1), Drive(10), Drive(1)]) => Violated, (&[Drive(1)]) => Violated;
    equal_constants_as_letters(xs: &[i32]) {
        #[automaton(start = First, accept = [Done])]
        for x in xs {
            match (state, x) { (First, LIMIT) => Second, (Second, ALSO_LIMIT) => Done, (Done, 0) => Done }
        }
    }
        (&[7, 7, 0]) => Holds, (&[7, 0]) => Violated, (&[7, 7, 1]) => Violated;
}

figures! {
    alternatives_bind(log: &[Activity]) { log.sum(|a| match a { Drive(m) | Load { minutes: m, .. } => *m, Note(_) | Rest => 1 }) }
        (&[Drive(10), load(&[], 100), Rest]) => 111;
    results_of_calls(jobs: &[Job]) { jobs.sum(|j| match j.activity() { Drive(m) => m, Note(text) if text == "open" => 100, Note(_) | Load { .. } | Rest => 0 }) }
        (&[job(-3, Some(0)), job(9, None)]) => 103;
    tuples_of_options(jobs: &[Job]) {
        path(jobs).sum(|(a, b)| match (a.due, b.due) { (Some(x), Some(y)) => y - x, (None, Some(_)) => 100, (_, None) => 1000 })
    }
        (&[job(0, None), job(0, Some(1)), job(0, Some(4)), job(0, None)]) => 1103;
    orderings(xs: &[i32]) { path(xs).sum(|(a, b)| match a.cmp(&b) { Less => 1, Equal => 10, Greater => 100 }) }
        (&[1, 2, 2, 2, 0]) => 121;
    texts_and_constants(tags: &[Tag], x: i32) {
        tags.sum(|t| match (t.name, t.grade) { ("a" | "b", 'A'..='C') => 1, (_, 'F') => 10, _ => 0 }) + match x + 1 { LIMIT => 100, ..0 => -100, _ => 0 }
    }
        (&[Tag { name: "b", grade: 'B' }, Tag { name: "c", grade: 'F' }, Tag { name: "c", grade: 'A' }], 6) => 111;
    slices(xs: &[i32]) { match xs { [] => -1, [only] => only, [first, middle @ .., last] => first * last + middle.sum() } }
        (&[] as &[i32]) => -1, (&[4]) => 4, (&[2, 3]) => 6, (&[2, 10, 20, 3]) => 36;
    what_may_be_missing(xs: &[i32]) { match (xs.find(|x| x < 0), xs.max()) { (Some(x), _) => x, (None, Some(most)) => most, (None, None) => 0 } }
        (&[3, -2]) => -2, (&[3, 5]) => 5, (&[] as &[i32]) => 0;
}

#[test]
fn patterns_keep_the_plans() {
    #[constraint(at_most = "n log n")]
    fn by_pairs(jobs: &[Job]) {
        for (a, b) in clique(jobs, Lt) {
            if let (Some(x), Some(y)) = (a.due, b.due) {
                ensure(x != y);
            }
        }
    }
    #[constraint(at_most = "n log n")]
    fn by_count(jobs: &[Job]) {
        for job in jobs {
            let Some(due) = job.due else { continue };
            ensure(jobs.count(|other| other.due == Some(due)) == 1);
        }
    }
    for (last, is_free) in [(None, true), (Some(1), true), (Some(0), false)] {
        let jobs = [job(0, None), job(0, Some(0)), job(0, last)];
        assert_eq!([by_pairs(&jobs), by_count(&jobs)], [is_free; 2]);
    }
}

#[test]
fn a_payload_of_any_type_is_a_key() {
    #[constraint(at_most = "n log n")]
    fn no_note_twice(log: &[Activity]) {
        for (a, b) in clique(log, Lt) {
            if let (Note(first), Note(second)) = (a, b) {
                ensure(first != second);
            }
        }
    }
    let log = |last: &str| [Rest, Note("a".into()), Rest, Note(last.into())];
    assert!(no_note_twice(&log("b")) && !no_note_twice(&log("a")));
}

#[test]
fn variants_keep_the_table_and_the_monitor() {
    #[constraint]
    fn rested(duties: &[Duty]) {
        #[automaton(start = Free, accept = [Free, Tired])]
        for duty in duties {
            match (state, duty) {
                (_, Duty::Night) => Tired,
                (_, Duty::Off) | (Free, Duty::Day) => Free,
            }
        }
    }
    assert!(format!("{:?}", rested::PLAN).contains("transition table"));
    let mut duties = [Duty::Night, Duty::Off, Duty::Day].repeat(100);
    assert!(rested(&duties));
    duties[199] = Duty::Day;
    let failure = rested::check(&duties, &mut Scratch::new()).unwrap_err();
    assert!(
        failure
            .to_string()
            .contains("duties[199] is out of place: after duties[198] (Tired) it must be Night or Off"),
        "{failure}"
    );
    let mut monitor = rested::monitor();
    assert_eq!(duties.iter().position(|&duty| !monitor.push(duty)), Some(199));
}

#[test]
fn a_failure_names_the_payload() {
    #[constraint]
    fn on_time(jobs: &[Job]) {
        for job in jobs {
            if let Some(due) = job.due {
                ensure(job.end <= due);
            }
        }
    }
    let failure = on_time::check(&[job(9, None), job(9, Some(8))], &mut Scratch::new()).unwrap_err();
    assert!(
        failure.to_string().ends_with("jobs[1].end is 9, but must be at most jobs[1].due = 8"),
        "{failure}"
    );
}
