//! `check --all`.

use serde_json::{Value, json};

use crate::{HOLDS, VIOLATED, check, run};

fn list(options: &[&str], input: &str) -> Vec<Value> {
    run(&[&["check", "--json"], options].concat(), input).answers()
}

fn violations(answer: &Value) -> &[Value] {
    answer["violations"].as_array().unwrap()
}

#[test]
fn each_violation_is_shown_with_its_items() {
    let run = run(&["check", "--all"], format!("{HOLDS}\nalldifferent([5, 1, 5, 1])"));
    let expected = "\
<stdin>:1: holds: alldifferent
<stdin>:2: violated: alldifferent: 2 violations, penalty 2
  - variables[0] and variables[2] are both 5 (penalty 1)
    variables = [5, 1, 5, 1]
                 ^     ^
  - variables[1] and variables[3] are both 1 (penalty 1)
    variables = [5, 1, 5, 1]
                    ^     ^
2 instances: 1 holds, 1 violated
";
    assert_eq!((run.status, &*run.out), (1, expected));
}

#[test]
fn json_gains_the_penalty_and_the_violations_and_loses_nothing() {
    let input = format!("{HOLDS}\n{VIOLATED}\nnvalue(1, [7, 1, 8, 7])\nnvalue(9, [1])\nnvalue(");
    let answers = list(&["--all"], &input);
    let penalties: Vec<_> = answers.iter().map(|answer| answer["penalty"].as_u64()).collect();
    assert_eq!(penalties, [Some(0), Some(1), Some(2), None, None]);
    assert_eq!(answers[0]["violations"], json!([]));
    for field in ["message", "items"] {
        assert_eq!(violations(&answers[1])[0][field], answers[1][field]);
    }
    assert_eq!(violations(&answers[2])[0]["penalty"], 2);
    assert_eq!(violations(&answers[3])[0]["kind"], "invalid");
    assert_eq!(answers, check(&input).answers());
}

#[test]
fn json_alone_has_the_first_violation_and_the_whole_penalty() {
    let input = "alldifferent([5, 1, 5, 1, 5])";
    let (first, all) = (&list(&[], input)[0], &list(&["--all"], input)[0]);
    assert_eq!((&first["penalty"], &first["truncated"]), (&json!(3), &json!(true)));
    assert_eq!(violations(first), &violations(all)[..1]);
}

#[test]
fn a_penalty_of_very_many_violations_waits_for_all() {
    let answer = |options, repeats: usize| {
        list(options, &format!("alldifferent({:?})", vec![7; repeats + 1])).remove(0)
    };
    assert_eq!(answer(&[], 10_000)["penalty"], 10_000);
    let unfinished = answer(&[], 10_001);
    assert_eq!(unfinished["unfinished"], "there are more than 10000 violations; --all gives their penalty");
    assert_eq!((unfinished.get("penalty"), violations(&unfinished).len()), (None, 1));
    assert_eq!(answer(&["--all"], 10_001)["penalty"], 10_001);
}

#[test]
fn the_list_stops_at_the_limit_and_the_penalty_does_not() {
    let input = format!("alldifferent({:?})", [7; 151]);
    for (options, listed) in [
        (&["--all"][..], 100),
        (&["--max-violations", "0"], 0),
        (&["--all", "--max-violations", "149"], 149),
        (&["--all", "--max-violations", "150"], 150),
    ] {
        let answer = &list(options, &input)[0];
        assert_eq!((violations(answer).len(), &answer["penalty"]), (listed, &json!(150)));
        assert_eq!(answer["truncated"] == true, listed < 150);
    }
    let out = run(&["check", "--all"], input).out;
    assert!(out.starts_with("<stdin>:1: violated: alldifferent: more than 100 violations, penalty 150\n"));
    assert!(out.contains("--max-violations raises the limit of 100\n"), "{out}");
}

#[test]
fn an_invalid_instance_lists_its_broken_restrictions() {
    let input = "cumulative({origin-0 duration-2 height- -1, origin-3 duration-2 height- -2}, 3)";
    let out = run(&["check", "--all"], input).out;
    assert!(out.starts_with("<stdin>:1: invalid: cumulative: 2 broken restrictions\n"), "{out}");
    assert!(out.contains("> tasks[0]") && out.contains("> tasks[1]") && !out.contains("penalty"), "{out}");
}

/// Changes each digit of each example in turn.
#[test]
fn the_list_agrees_with_the_verdict_over_the_catalog() {
    let mut input = String::new();
    for about in run(&["list", "--json"], "").answers() {
        let example = about["example"].as_str().unwrap();
        for (at, digit) in example.match_indices(|letter: char| letter.is_ascii_digit()).take(12) {
            let (before, after, other) =
                (&example[..at], &example[at + 1..], if digit == "1" { 2 } else { 1 });
            input += &format!("{{\"constraint\": {}, \"args\": {before}{other}{after}}}\n", about["name"]);
        }
    }
    let answers = list(&["--max-violations", "100000"], &input);
    let mut violated = 0;
    for (answer, unlisted) in answers.iter().zip(list(&["--max-violations", "0"], &input)) {
        assert_eq!(answer["penalty"], unlisted["penalty"], "{answer}");
        if answer["verdict"] == "violated" {
            let sum: u64 =
                violations(answer).iter().map(|violation| violation["penalty"].as_u64().unwrap()).sum();
            assert!(sum > 0 && answer["penalty"] == sum, "{answer}");
            violated += 1;
        }
    }
    assert!(violated > 500, "{violated}");
}
