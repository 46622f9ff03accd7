//! The ways in which an instance can be written and saved.

use crate::{HOLDS, VIOLATED, check, run};

/// The files of format version 1, with their verdicts and lines. They must never need a change.
const SAMPLES: [(&str, &str, &str); 4] = [
    ("lines.jsonl", "holds violated holds invalid violated holds holds", "1 2 3 4 5 6 7"),
    ("object.json", "holds", "1"),
    ("array.json", "holds violated", "2 3"),
    ("notation.pl", "holds holds violated holds holds holds violated", "2 3 4 8 9 11 12"),
];

fn sample(name: &str) -> String {
    let path = format!("{}/tests/format-1/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

#[test]
fn format_version_1_is_read() {
    for (name, verdicts, lines) in SAMPLES {
        let run = run(&["check", "--json", &format!("format-1/{name}")], "");
        assert_eq!((&*run.column("verdict"), &*run.column("line")), (verdicts, lines), "{name}");
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (name, ..) in SAMPLES {
        let text = sample(name);
        let clean = check(&text).out;
        let mut files: Vec<Vec<u8>> = vec![text.replace('\n', "\r").into(), text.trim_end().into()];
        for text in [format!("\u{feff}{text}"), text.replace('\n', " \r\n")] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect());
            files.push(text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect());
            files.push(text.into());
        }
        for (variant, file) in files.iter().enumerate() {
            assert_eq!(check(file).out, clean, "{name}, variant {variant}");
        }
    }
}

#[test]
fn a_legacy_code_page_is_read_and_the_guess_is_owned_up_to() {
    let text = sample("lines.jsonl");
    let mut answers =
        check(text.chars().map(|letter| u8::try_from(letter).unwrap()).collect::<Vec<_>>()).answers();
    let warning = answers[1].as_object_mut().unwrap().remove("warning").unwrap();
    assert!(warning.as_str().unwrap().contains("Windows-1252"));
    assert_eq!(answers, check(text).answers());
}

#[test]
fn surroundings_change_nothing() {
    for (name, verdicts, _) in SAMPLES {
        let text = sample(name);
        for file in [
            text.replace('\n', "\n\n \t\n"),
            text.replace(", ", ",\u{a0}"),
            text.replace("  ", "\t"),
            text.replace("  ", ""),
            text.replace('\n', " // it's [a note\n"),
            format!("```json\n{text}```\n"),
            format!("# saved on Monday\n/* by a {{\n script */\n{text}\u{1a}"),
        ] {
            assert_eq!(check(&file).column("verdict"), verdicts, "{file}");
        }
    }
}

#[test]
fn instances_may_be_joined_in_any_way() {
    let bare = |text: &str| text.replace('[', "[\n").replace('{', "\n{\n");
    for file in [
        format!("{HOLDS}{VIOLATED}"),
        format!("{HOLDS},\n{VIOLATED},\n"),
        format!("[{HOLDS},{VIOLATED},]"),
        format!("[{HOLDS}]\n[]\n[{VIOLATED}]"),
        format!("\u{feff}{HOLDS}\n\u{feff}{VIOLATED}"),
        format!("\u{1e}{HOLDS}\n\u{1e}{VIOLATED}\n"),
        format!("{}\n{}", bare(HOLDS), bare(VIOLATED)),
        format!("alldifferent([1]). {VIOLATED}"),
    ] {
        assert_eq!(check(&file).column("verdict"), "holds violated", "{file}");
    }
}

#[test]
fn spellings_of_one_instance_agree() {
    let clean = check(r#"{"constraint":"change","args":{"nchange":0,"variables":[-9,20],"ctr":"<="}}"#);
    assert_eq!(clean.column("verdict"), "violated");
    for spelling in [
        r#"{"Args":{"CTR":"=<","Variables":[-9.0,2e1],"nchange":0},"CONSTRAINT":" Change "}"#,
        r#"{"constraint":"change","args":{"nchange":{"var":0},"variables":[{"var":-9},20,],"ctr":"\u003c="}}"#,
        "{'constraint': 'change', 'args': {'nchange': 0, 'variables': [-9, 20], 'ctr': '≤'}, 'ok': True}",
        r#"{constraint: "change", args: {nchange: 0, variables: [−9, +20], ctr: "<="}}"#,
        "change(0,[[var- -9],[var-20]],=<).",
        "CHANGE(0, [var--9, var-20], #=<)",
        "change (0, {var − −9, var − 20}, ≤)",
        "change(0, ⟨-9, 20⟩, '<=')",
    ] {
        assert_eq!(check(spelling).out, clean.out, "{spelling}");
    }
}

#[test]
fn large_integers_are_not_rounded() {
    let run = check(
        "alldifferent([9007199254740992.0, 9007199254740993.0])
         alldifferent([9223372036854775807, -9223372036854775808, 9.223372036854775807e18])",
    );
    assert_eq!(run.column("verdict"), "holds violated");
}

#[test]
fn nested_collections_and_sets_are_read_from_the_notation() {
    let run = check(
        "diffn([[orth-[[ori-0,siz-2],[ori-0,end-2]]], [orth-[[siz-2,end-3],[ori-1,siz-1,end-2]]]]).
         alldifferent_between_sets([[var-{3,5}],[var-{}],[var-{5,3,3}]]).
         alldifferent_between_sets({var-{3}, var-∅})
         one_tree([[id-root,index-1,type-2,father-1,depth1-0,depth2-0]]).",
    );
    assert_eq!(run.column("verdict"), "violated violated holds holds");
}

#[test]
fn one_attribute_of_three_is_invalid() {
    let run = check("cumulative([[origin-0,end-2,height-1], [origin-1,height-1]], 4)");
    assert_eq!((run.status, &*run.column("verdict"), &*run.column("path")), (1, "invalid", "args.tasks[1]"));
}

#[test]
fn an_id_of_any_type_is_echoed() {
    for id in ["null", "1.50", "123456789012345678901234567890", r#""\"😀\n""#, r#"{"run":[1,true]}"#] {
        for rest in [&HOLDS[1..], r#""constraint": 4}"#] {
            let out = check(format!(r#"{{"id": {id}, {rest}"#)).out;
            assert!(out.contains(&format!(r#""id":{id},"#)), "{out}");
        }
    }
}

#[test]
fn a_surrogate_pair_may_straddle_two_reads() {
    let id = "😀".repeat(20_000);
    for padding in ["", " "] {
        let text = format!("{padding}{{\"id\": \"{id}\", {}", &HOLDS[1..]);
        assert_eq!(
            check(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).column("id"),
            id
        );
    }
}
