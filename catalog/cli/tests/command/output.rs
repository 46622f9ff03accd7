//! What `check` and `eval` print.

use serde_json::json;

use crate::{HOLDS, VIOLATED, check, run};

#[test]
fn the_exit_status_is_that_of_the_worst_instance() {
    for (other, status) in [(HOLDS, 0), (VIOLATED, 1), ("nvalue(5, [1])", 1), ("{}", 2)] {
        assert_eq!(check(format!("{other}\n{HOLDS}")).status, status, "{other}");
    }
}

#[test]
fn json_has_the_explanation_as_fields() {
    let answers = check(format!("{VIOLATED}\nnvalue(1, [7, 1, 7])")).answers();
    let item = |position| json!({"argument": "variables", "first": position, "last": position});
    assert_eq!(answers[0]["items"], json!([item(1), item(3)]));
    assert_eq!(answers[0]["message"], "alldifferent: variables[1] and variables[3] are both 1");
    assert_eq!((&answers[1]["measured"], &answers[1]["required"]), (&json!(2), &json!(1)));
    assert!(answers[1]["clause"].as_str().unwrap().contains("nval"));
}

#[test]
fn readable_output_marks_the_items_and_sums_up() {
    let run = run(&["check"], format!("{HOLDS}\n{VIOLATED}\nalldifferent([1, 2.5])"));
    let expected = "\
<stdin>:1: holds: alldifferent
<stdin>:2: violated: alldifferent: variables[1] and variables[3] are both 1
    variables = [5, 1, 9, 1]
                    ^     ^
<stdin>:3:18: error: alldifferent: args.variables[1]: expected an integer, found 2.5
    alldifferent([1, 2.5])
                     ^
3 instances: 1 holds, 1 violated, 1 unreadable
";
    assert_eq!(run.out, expected);
}

#[test]
fn only_the_surroundings_of_a_fault_are_shown() {
    let values: Vec<_> = (0..1000).map(|value| if value == 700 { 20 } else { value }).collect();
    let out = run(&["check"], format!("alldifferent({values:?})")).out;
    assert!(
        out.contains("variables = [..., 18, 19, 20, 21, 22, ..., 698, 699, 20, 701, 702, ...]\n"),
        "{out}"
    );
}

#[test]
fn a_struct_at_fault_gets_a_line() {
    let out = run(&["check"], "cumulative({origin-0 end-4 height-2, origin-3 end-5 height-2}, 3)").out;
    assert!(out.contains("\n  > tasks[1] = {origin: 3, duration: 2, end: 5, height: 2}\n"), "{out}");
}

#[test]
fn quiet_leaves_out_what_holds() {
    let out = run(&["check", "--quiet"], format!("{HOLDS}\n{HOLDS}")).out;
    assert_eq!(out, "2 instances: 2 hold\n");
}

#[test]
fn eval_computes_results_whether_or_not_they_are_given() {
    let instances = r#"{"constraint": "nvalue", "args": {"variables": [7, 1, 7]}}
        {"constraint": "nvalue", "args": {"nval": 99, "variables": [7, 1, 7]}}
        nvalue(N, [7, 1, 7])
        nvalue([7, 1, 7])"#;
    let results = run(&["eval", "--json"], instances);
    assert_eq!((results.status, results.column("results")), (0, [r#"{"nval":2}"#; 4].join(" ")));
    assert!(run(&["eval"], instances).out.starts_with("<stdin>:1: holds: nvalue: nval = 2\n"));
}

#[test]
fn eval_says_why_there_is_no_result() {
    let run = run(&["eval", "--json"], format!("minimum([])\n{VIOLATED}\n{HOLDS}"));
    assert_eq!((run.status, &*run.column("verdict")), (1, "invalid violated holds"));
    assert_eq!(run.column("results"), "null null {}");
}
