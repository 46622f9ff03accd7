//! A record of 16 MiB is read a part at a time, with the answer that it would have had whole.

use crate::{HOLDS, run};

/// Enough for several runs.
const ITEMS: usize = 40_000;

fn joined(item: impl Fn(usize) -> String) -> String {
    (0..ITEMS).map(item).collect::<Vec<_>>().join(",")
}

/// Compares the answers without and with a long comment before the record's last bracket.
fn agrees(record: &str, expected: &str) {
    let (body, bracket) = record.split_at(record.len() - 1);
    let [small, large] = [0, 16 << 20]
        .map(|len| run(&["check"], format!("{HOLDS}\n{body}\n%{}\n{bracket}\n{HOLDS}", "x".repeat(len))).out);
    assert_eq!(large, small);
    assert!(large.contains(expected), "{large}");
}

#[test]
fn integers_keep_their_positions() {
    let values = joined(|nth| format!("\n{{\"var\": {}}}", -7 * (nth % 39_000) as i64));
    let record = format!(r#"{{"args": {{"variables": [{values}]}}, "id": 4, "constraint": "alldiff"}}"#);
    agrees(&record, "(id 4): alldifferent: variables[0] and variables[39000] are both 0");
}

#[test]
fn long_lists_may_nest() {
    let row = |last| format!("⟨{},{last}⟩", joined(|nth| nth.to_string()));
    agrees(&format!("lex_chain_less({{{}}})", [1, 2, 3, 4, 5, 6, 8, 7].map(row).join(",")), "vectors[7]");
}

#[test]
fn a_mistake_in_a_run_has_its_place() {
    let tasks = |odd: &str| {
        joined(|nth| format!("\r\n[origin-{nth},{}height-1]", if nth == 30_000 { odd } else { "end-99999," }))
    };
    agrees(&format!("cumulative([{}], 1)", tasks("")), ":30003:1: invalid: cumulative: args.tasks[30000]");
    agrees(&format!("cumulative([{}], 1)", tasks("end-01,")), ":30003:19: error: a number may not start");
}

#[test]
fn a_mistake_after_the_runs_has_its_place() {
    agrees(&format!("alldifferent([{}, 2.5])", joined(|nth| nth.to_string())), "args.variables[40000]");
}

#[test]
fn a_long_id_is_whole() {
    let id = format!("[{}]", joined(|nth| nth.to_string()));
    let record = format!(r#"{{"id": {id}, "note": "{}", {}"#, "x".repeat(16 << 20), &HOLDS[1..]);
    assert_eq!(run(&["check", "--json"], record).column("id"), id);
}

#[test]
fn a_large_record_may_follow_one_that_is_cut_short() {
    let large = format!(r#"{{"note": "{}", {}"#, "x".repeat(17 << 20), &HOLDS[1..]);
    let run = run(&["check", "--json"], format!("{{\"args\": [\n{large},\n{HOLDS}\n {{}}"));
    assert_eq!((&*run.column("verdict"), &*run.column("line")), ("error holds holds error", "1 2 3 4"));
}
