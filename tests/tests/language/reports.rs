//! What violations say: the values of their messages, and the reasons of the constraints that a clause calls.

use std::ops::ControlFlow;

use arcwright::{Failure, FailureKind, Int, Report, Scratch, constraint};

struct Nurse {
    name: String,
    max_run: u8,
    share: f32,
    days: Vec<u8>,
}

impl Nurse {
    fn initial(&self) -> String {
        self.name[..1].to_owned()
    }
}

fn nurses() -> [Nurse; 2] {
    [("Ada", 3, vec![1, 1]), ("Bo", 2, vec![0, 1, 4])].map(|(name, max_run, days)| Nurse {
        name: name.into(),
        max_run,
        share: 0.25,
        days,
    })
}

fn lines(report: Result<Report, Failure>) -> Vec<String> {
    report.unwrap().iter().map(|violation| violation.to_string()).collect()
}

fn reason(checked: Result<(), Failure>) -> String {
    checked.unwrap_err().to_string()
}

#[constraint]
fn max_run<T: Int>(row: &[T], most: u8) {
    require(most > 0);
    for window in path(row, most + 1) {
        ensure(window.sum() <= most);
    }
}

#[constraint]
fn small<T: Int>(values: &[T]) {
    for value in values {
        ensure(value <= 3, "{value} is large");
    }
}

#[test]
fn a_violation_shows_any_value_and_a_failure_its_place() {
    #[constraint]
    fn limited(nurses: &[Nurse], limit: u8) {
        for n in nurses {
            let (name, over) = (&n.name, n.max_run - limit);
            ensure(
                n.max_run <= limit,
                "{name} ({}, {2:.1}) is {over:+} over {limit}{{{1}}}",
                n.initial(),
                over > 0,
                n.share * 2.0,
            );
        }
    }

    let figures = "nurses[0].max_run is 3, but must be at most limit = 2";
    assert_eq!(
        lines(limited::violations(&nurses(), 2)),
        [format!("limited: Ada (A, 0.5) is +1 over 2{{true}}: {figures}")]
    );
    assert_eq!(
        reason(limited::check(&nurses(), 2, &mut Scratch::new())),
        format!("limited: nurses[0].name (n.initial(), 0.5) is 1 over 2{{true}}: {figures}")
    );
}

#[test]
fn a_value_may_be_chosen_or_missing() {
    #[constraint]
    fn idle(keys: &[u8], nurses: &[Nurse]) {
        for k in keys {
            ensure(k == 0, "{who} is {}", if k > 1 { "busy" } else { "here" }, who = nurses.at(k).name);
        }
    }

    let said: Vec<String> = lines(idle::violations(&[2, 1, 3], &nurses()));
    let messages = said.iter().map(|line| line.split(": ").nth(1).unwrap());
    assert!(messages.take(2).eq(["Bo is busy", "Ada is here"]), "{said:?}");
    assert!(said[2].starts_with("idle: nurses.at(k).name is "), "{said:?}");
}

#[test]
fn braces_that_name_nothing_read_as_they_are_written() {
    #[constraint]
    fn listed(xs: &[u8], n: u8) {
        ensure(n != 1, "not in {1, 2}, {} or {{other}} {xs} {");
        ensure(n != 2, "{n} is in {0, 2} or {other}");
    }

    let message = |n| reason(listed::check(&[], n, &mut Scratch::new()));
    assert!(message(1).starts_with("listed: not in {1, 2}, {} or {{other}} {xs} {: n must not be 1"));
    assert!(message(2).starts_with("listed: 2 is in {0, 2} or {other}: n must not be 2"));
}

#[test]
fn a_call_gives_its_reasons_at_the_places_of_the_caller() {
    #[constraint]
    fn rested(roster: &[&[u8]], nurses: &[Nurse]) {
        for (row, n) in roster.zip(nurses) {
            ensure(max_run(row, n.max_run), "{} is tired", n.name);
        }
    }

    let roster: [&[u8]; 2] = [&[1, 1, 0, 1], &[0, 1, 1, 1, 1]];
    let run = |from: usize| {
        format!("max_run: the sum of roster[1][{from}..={}] is 3, above nurses[1].max_run = 2", from + 2)
    };
    assert_eq!(
        lines(rested::violations(&roster, &nurses())),
        [1, 2].map(|from| format!("rested: Bo is tired: {}", run(from)))
    );
    let failure = rested::check(&roster, &nurses(), &mut Scratch::new()).unwrap_err();
    assert_eq!(failure.to_string(), format!("rested: nurses[1].name is tired: {}", run(1)));
    assert_eq!((failure.constraint(), failure.clause()), ("rested", "max_run(row, n.max_run)"));
    assert_eq!((failure.measured(), failure.required()), (Some(3), Some(2)));
    let item = failure.items().next().unwrap();
    assert_eq!(
        (item.argument(), item.positions(), item.within().unwrap().positions()),
        ("roster", 1..2, 1..4)
    );
}

#[test]
fn places_pass_through_attributes_windows_and_views() {
    #[constraint]
    fn tail(xs: &[u8]) {
        ensure(small(xs.skip(2)));
    }

    #[constraint]
    fn all_small(nurses: &[Nurse], grid: &[&[u8]]) {
        ensure(nurses.all(|n| small(&n.days)) && grid.all(|row| tail(row.skip(1))));
        ensure(grid.columns().all(|column| small(column)) && small(nurses.rev().map(|n| n.max_run * 2)));
        ensure(small(grid.first().filter(|x| x > 1).sorted()));
    }

    let report = all_small::violations(&nurses(), &[&[0, 5, 0, 0][..], &[0, 0, 0, 9]]).unwrap();
    let places: Vec<String> = report
        .iter()
        .map(|it| it.to_string().split(": ").last().unwrap().replace(", but must be at most 3", ""))
        .collect();
    assert_eq!(
        places[..4],
        ["nurses[1].days[2] is 4", "grid[1][3] is 9", "grid[0][1] is 5", "grid[1][3] is 9"]
    );
    assert_eq!(places[4..6], ["values[0] is 4", "values[1] is 6"]);
    assert_eq!(report.len(), 7);
    assert!(report.to_string().lines().nth(1).unwrap().starts_with("all_small: tail: small: 9 is large: "));
}

#[test]
fn a_restriction_of_a_callee_is_a_violation_of_the_caller() {
    #[constraint]
    fn outer(xs: &[u8], k: u8) {
        ensure(max_run(xs, k));
    }

    let failure = outer::check(&[1], 0, &mut Scratch::new()).unwrap_err();
    assert_eq!(failure.to_string(), "outer: max_run: invalid: k is 0, but must be above 0");
    assert_eq!(
        (failure.kind(), outer::penalty(&[1], 0, &mut Scratch::new())),
        (FailureKind::Violated, Ok(1))
    );
}

#[test]
fn a_report_merges_displays_and_serialises() {
    let mut report = small::violations(&[1, 5]).unwrap();
    report.merge(max_run::violations(&[1_u8, 1], 1).unwrap());
    assert_eq!((report.len(), report.penalty()), (2, 3));
    assert_eq!(
        report.to_string().lines().next(),
        Some("small: 5 is large: values[1] is 5, but must be at most 3")
    );
    let json = serde_json::to_value(&report).unwrap();
    assert_eq!((&json["penalty"], &json["violations"][0]["penalty"]), (&3.into(), &2.into()));
    assert_eq!(
        json["violations"][1]["items"],
        serde_json::json!([{"argument": "row", "first": 0, "last": 1}])
    );
    assert_eq!([report.clone(), report].into_iter().collect::<Report>().penalty(), 6);
}

#[test]
fn a_list_and_a_penalty_allocate_nothing() {
    #[constraint]
    fn named(nurses: &[Nurse]) {
        for n in nurses {
            ensure(small(&n.days) && n.days.distinct(), "{}", n.name);
        }
    }

    let (nurses, mut listed) = (nurses(), 0);
    let mut words = vec![0; named::scratch_len(&nurses)];
    let counted = allocation_counter::measure(|| {
        let scratch = &mut Scratch::fixed(&mut words);
        assert_eq!(named::penalty(&nurses, scratch), Ok(2));
        named::for_each_violation(&nurses, scratch, |_| {
            listed += 1;
            ControlFlow::Continue(())
        })
        .unwrap();
    });
    assert_eq!((counted.count_total, listed), (0, 2));
    assert!(size_of::<Failure>() < 128);
}

#[test]
fn names_and_times_read_as_their_owner_knows_them() {
    use std::collections::HashMap;
    use std::time::Duration;

    struct Shift {
        nurse: String,
        start: Duration,
        end: Duration,
    }

    impl Shift {
        fn hours(&self) -> u64 {
            (self.end - self.start).as_secs() / 3600
        }
    }

    #[constraint(at_most = "n log n")]
    fn workable(shifts: &[Shift], staff: &HashMap<String, Nurse>, rest: Duration) {
        for (nurse, own) in shifts.group_by(|s| &s.nurse) {
            let hours = own.sum(|s| s.hours());
            ensure(hours <= staff[nurse].max_run, "{nurse} works {hours} hours");
            for w in own.sorted_by_key(|s| s.start).windows(2) {
                ensure(
                    w[0].end + rest <= w[1].start,
                    "{} has too little rest",
                    staff[nurse].name,
                    weight = 10,
                );
            }
        }
    }

    let hour = |nth: u64| Duration::from_secs(3600 * nth);
    let shift = |(nurse, start, end): (&str, u64, u64)| Shift {
        nurse: nurse.into(),
        start: hour(start),
        end: hour(end),
    };
    let shifts = [("Bo", 5, 9), ("Ada", 0, 3), ("Bo", 1, 4)].map(shift);
    let staff = HashMap::from(nurses().map(|nurse| (nurse.name.clone(), nurse)));
    let report = workable::violations(&shifts, &staff, hour(2)).unwrap();
    let said: Vec<_> = report
        .iter()
        .map(|it| (it.to_string().split(": ").nth(1).unwrap().to_owned(), it.penalty()))
        .collect();
    assert_eq!(said, [("Bo works 7 hours".to_owned(), 5), ("Bo has too little rest".to_owned(), 10)]);
    let first = reason(workable::check(&shifts, &staff, hour(2), &mut Scratch::new()));
    assert!(first.starts_with("workable: shifts[0].nurse works 7 hours: "), "{first}");
}
