//! The violations of an instance agree with its verdict and its penalty, and each is one thing that is wrong.

use std::collections::HashSet;

use arcwright::{FailureKind, Report};

use crate::instance::{HOLDS, INVALID, Instance, VIOLATED, verdict};
use crate::subject::{Subject, for_each_constraint, read_listed};

#[test]
fn the_penalty_is_0_exactly_when_it_holds_and_the_violations_add_up_to_it() {
    for_each_constraint(|subject| {
        for instance in subject.instances() {
            let (penalty, report) = (instance.penalty(), instance.violations().unwrap());
            let expected = instance.verdict();
            assert!(
                report.iter().all(|it| verdict(Err(it.failure())) == expected),
                "{report} for {instance}"
            );
            assert_eq!(report.is_empty(), expected == HOLDS, "{instance}");
            if expected == INVALID {
                assert_eq!(
                    penalty.map_err(|failure| failure.kind()),
                    Err(FailureKind::Invalid),
                    "{instance}"
                );
            } else {
                assert!(report.iter().all(|violation| violation.penalty() > 0), "{report} for {instance}");
                let sum = report.iter().map(|violation| violation.penalty()).fold(0, u64::saturating_add);
                assert_eq!(penalty, Ok(sum), "{instance}");
            }
        }
    });
}

pub fn violated(subject: &Subject) -> impl Iterator<Item = (&Instance, Report)> {
    let violated = subject.instances().filter(|instance| instance.verdict() == VIOLATED);
    violated.map(|instance| (instance, instance.violations().unwrap()))
}

/// A pair that is listed in both directions has the same words in another order.
#[test]
fn nothing_is_listed_twice() {
    for_each_constraint(|subject| {
        for (instance, report) in violated(subject) {
            let (mut texts, mut pairs) = (HashSet::new(), HashSet::new());
            for violation in report.iter() {
                let (text, failure) = (violation.to_string(), violation.failure());
                let mut items: Vec<_> = failure.items().map(|item| item.to_string()).collect();
                let rest = items.iter().fold(text.clone(), |text, item| text.replace(item, ""));
                items.sort();
                assert!(
                    texts.insert(text) && (items.len() != 2 || pairs.insert((items, rest))),
                    "{violation} twice for {instance}"
                );
            }
        }
    });
}

#[test]
fn a_bin_or_an_instant_is_one_violation_however_many_items_it_has() {
    let tasks = |attributes: &str| format!("[{}]", [attributes; 3].map(|it| format!("{{{it}}}")).join(", "));
    let running = |more: &str| tasks(&format!(r#""origin": 0, "duration": 2, "end": 2, {more}"#));
    let machines = r#"[{"id": 1, "capacity": 0}]"#;
    for instance in [
        format!("bin_packing(2, {})", tasks(r#""bin": 1, "weight": 1"#)),
        format!("assign_and_counts([1], {}, \"<\", 2)", tasks(r#""bin": 1, "colour": 1"#)),
        format!("assign_and_nvalues({}, \">\", 1)", tasks(r#""bin": 1, "value": 1"#)),
        format!("interval_and_count(2, [1], {}, 5)", tasks(r#""origin": 1, "colour": 1"#)),
        format!("interval_and_sum(5, {}, 2)", tasks(r#""origin": 1, "height": 1"#)),
        format!("cumulative({}, 2)", running(r#""height": 1"#)),
        format!("cumulative_product({}, 7)", running(r#""height": 2"#)),
        format!("coloured_cumulative({}, 0)", running(r#""colour": 1"#)),
        format!("coloured_cumulatives({}, {machines})", running(r#""colour": 1, "machine": 1"#)),
        format!("cumulatives({}, {machines}, \"<=\")", running(r#""height": 1, "machine": 1"#)),
        format!(
            "cumulative_with_level_of_priority({}, {machines})",
            running(r#""height": 1, "priority": 1"#)
        ),
        format!("track(2, {})", tasks(r#""trail": 1, "origin": 0, "end": 2"#)),
        "same([1, 2, 3], [1, 2, 4])".into(),
        "used_by([1, 2, 3], [4])".into(),
        "all_differ_from_at_least_k_pos(1, [[1, 2], [1, 2]])".into(),
    ] {
        let (name, arguments) = instance.trim_end_matches(')').split_once('(').unwrap();
        let report = read_listed(name, arguments).violations().unwrap();
        assert_eq!(report.len(), 1, "{report}");
    }
}
