//! The report's examples, and the instances of `tests/cases`.

use std::sync::Mutex;

use arcwright_cli::catalog::Job;

use crate::instance::{HOLDS, Instance, VIOLATED};
use crate::sample::LONG_LENGTHS;
use crate::subject::{CATALOG, case_lines, for_each_constraint};

#[test]
fn the_examples_hold() {
    for_each_constraint(|subject| assert_eq!(subject.example.run(Job::Check), Ok(()), "{}", subject.example));
}

#[test]
fn the_cases_have_their_verdicts() {
    for_each_constraint(|subject| {
        for case in &subject.cases {
            assert_eq!(case.instance.verdict(), case.expected, "{}: {}", case.note, case.instance);
        }
        let has_violation = subject.cases.iter().any(|case| case.expected == VIOLATED);
        assert!(has_violation, "{} has no violated case", subject.entry.name());
    });
}

#[test]
fn no_case_is_skipped_for_a_misspelt_name() {
    for line in case_lines() {
        assert!(CATALOG.entries().iter().any(|entry| line["constraint"] == entry.name()), "{line}");
    }
}

#[test]
fn the_random_instances_fall_on_both_sides() {
    for_each_constraint(|subject| {
        for verdict in [HOLDS, VIOLATED] {
            let count = subject.random().iter().filter(|instance| instance.verdict() == verdict).count();
            assert!(
                count >= 3,
                "{} has {count} random instances that give {verdict:?}",
                subject.entry.name()
            );
        }
    });
}

#[test]
fn most_constraints_get_long_solutions() {
    let short = Mutex::new(Vec::new());
    for_each_constraint(|subject| {
        let solutions = subject.random().iter().filter(|instance| instance.verdict() == HOLDS);
        let longest = solutions.map(Instance::longest).max().unwrap_or(0);
        if longest < LONG_LENGTHS[1] {
            short.lock().unwrap().push((subject.entry.name(), longest));
        }
    });
    let short = short.into_inner().unwrap();
    // Blind edits seldom lengthen a matrix, a ruler or a tour.
    assert!(short.len() <= 45, "{short:?}");
}
