//! A message speaks of the data, and not of the graph, the automaton or the source of its declaration.
//!
//! `messages.txt` has a violated instance of each constraint with its message. `UPDATE=1` rewrites it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;
use std::{env, fs};

use arcwright_cli::catalog::Job;

use crate::instance::{Instance, VIOLATED};
use crate::subject::for_each_constraint;

const WORDS: &[&str] = &[
    "arc",
    "arcs",
    "automaton",
    "component",
    "components",
    "degree",
    "matches",
    "matching",
    "sink",
    "sinks",
    "source",
    "sources",
    "transition",
    "unless",
    "vertex",
    "vertices",
];

/// Source code, a loop's variable, and a mark that was not filled.
const PHRASES: &[&str] =
    &["`", "|", "[_]", ".holds(", "no i has", "seen + 1", "the condition", "number of i ", "{"];

fn is_jargon(message: &str) -> bool {
    let is_characteristic = |word: &str| {
        word.len() > 2 && word != "MAX" && word.chars().all(|it| it.is_ascii_uppercase() || it == '_')
    };
    let mut words = message.split(|it: char| !it.is_alphanumeric() && it != '_');
    words.any(|word| WORDS.contains(&word) || is_characteristic(word))
        || PHRASES.iter().any(|phrase| message.contains(phrase))
}

fn reason(instance: &Instance) -> String {
    instance.run(Job::Check).unwrap_err().reason().to_string()
}

#[test]
fn the_snapshot_is_current() {
    let entries = Mutex::new(BTreeMap::new());
    for_each_constraint(|subject| {
        let instance = &subject.cases.iter().find(|case| case.expected == VIOLATED).unwrap().instance;
        let arguments: Vec<_> = instance.arguments.iter().map(|it| it.to_string().replace('"', "")).collect();
        let entry = format!("{}({})\n    {}\n", subject.entry.name(), arguments.join(", "), reason(instance));
        entries.lock().unwrap().insert(subject.entry.name(), entry);
    });
    let entries = entries.into_inner().unwrap();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/catalog/messages.txt");
    if env::var_os("UPDATE").is_some() && env::var_os("ARCWRIGHT_ONLY").is_none() {
        fs::write(&path, entries.values().map(String::as_str).collect::<String>()).unwrap();
    }
    let snapshot = fs::read_to_string(path).unwrap();
    let stale: String = entries.into_values().filter(|entry| !snapshot.contains(entry)).collect();
    assert!(stale.is_empty(), "run this test with UPDATE=1:\n{stale}");
}

/// Over every way to fail that the instances reach, in `check` and in a list.
#[test]
fn at_most_10_constraints_have_jargon() {
    let found = Mutex::new(Vec::new());
    for_each_constraint(|subject| {
        let violated = subject.instances().filter(|instance| instance.verdict() == VIOLATED);
        let mut reasons = violated.flat_map(|instance| {
            let report = instance.violations().unwrap();
            let listed = report.iter().take(20).map(|violation| violation.failure().reason().to_string());
            listed.chain([reason(instance)]).collect::<Vec<_>>()
        });
        let jargon = reasons.find(|reason| is_jargon(reason));
        found.lock().unwrap().extend(jargon.map(|reason| format!("{}: {reason}", subject.entry.name())));
    });
    let found = found.into_inner().unwrap();
    assert!(found.len() <= 10, "{}", found.join("\n"));
}
