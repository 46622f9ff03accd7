//! No text from the input or the arguments acts on the terminal.

use crate::{HOLDS, Run, run};

/// Controls of seven and of eight bits, a line separator, and letters that set the direction.
const LETTERS: [char; 10] = [
    '\u{1b}', '\u{7}', '\u{8}', '\u{7f}', '\u{9b}', '\u{2028}', '\u{202e}', '\u{2066}', '\u{200f}', '\u{61c}',
];

fn hostile() -> String {
    LETTERS.iter().flat_map(|&letter| ['x', letter]).collect()
}

fn harmless(arguments: &[&str], input: &str) -> Run {
    let run = run(arguments, input);
    let shown = [&*run.out, &run.err].concat();
    assert!(
        !shown.is_empty() && !shown.contains(LETTERS) && !shown.contains('\r'),
        "{arguments:?}: {shown:?}"
    );
    run
}

#[test]
fn text_from_an_instance_is_escaped() {
    let text = hostile();
    let with_id = format!(r#"{{"id": "{text}", {}"#, &HOLDS[1..]);
    let node = |index| format!("[id-'{text}',index-{index},type-2,father-{index},depth1-0,depth2-0]");
    for input in [
        &with_id,
        &format!(r#"{{"id": {{"{text}": ["\u202e\r"]}}, "constraint": "{text}"}}"#),
        &HOLDS.replace("variables", &text),
        &HOLDS.replace('9', &format!("'{text}'")),
        &format!("one_tree([{}, {}])", node(1), node(2)),
        &text,
        &LETTERS.map(|letter| format!("alldifferent([{letter}])\n")).concat(),
    ] {
        for arguments in
            [&["check"][..], &["check", "--json"], &["eval"], &["draw"], &["draw", "--format", "dot"]]
        {
            harmless(arguments, input);
        }
    }
    assert_eq!(harmless(&["check", "--json"], &with_id).column("id"), text);
}

#[test]
fn arguments_are_escaped() {
    let text = &format!("{}\r", hostile());
    for arguments in [
        &[text.as_str()][..],
        &["check", text],
        &["check", &format!("--{text}")],
        &["check", "--threads", text],
        &["check", "--color", text],
        &["list", "--keyword", text],
        &["list", "--values", text],
        &["show", text],
        &["show", "peak", text],
        &["draw", text],
        &["draw", "--automaton", text],
        &["draw", "--output", &format!("absent/{text}")],
        &["completions", text],
    ] {
        assert_eq!(harmless(arguments, HOLDS).status, 2, "{arguments:?}");
    }
}

#[cfg(unix)]
#[test]
fn the_name_of_a_file_is_escaped() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(hostile() + "\r\n.json");
    let name = path.to_str().unwrap();
    for contents in ["", "{", &HOLDS.repeat(2), HOLDS] {
        std::fs::write(name, contents).unwrap();
        for arguments in [&["check", name][..], &["check", "--json", name], &["draw", name]] {
            harmless(arguments, "");
        }
    }
    assert!(run(&["check", name], "").out.contains(r"x\u{61c}\r\n.json:1: holds"));
    assert_eq!(run(&["check", "--json", name], "").column("file"), name);
}
