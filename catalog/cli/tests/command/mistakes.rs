//! Input that cannot be read.

use crate::{HOLDS, VIOLATED, check, run};

fn alldifferent(arguments: &str) -> String {
    format!(r#"{{"constraint": "alldifferent", "args": {arguments}}}"#)
}

#[test]
fn a_mistake_is_named_and_spares_its_neighbours() {
    let value = |text| alldifferent(&format!(r#"{{"variables": [1, {text}]}}"#));
    for (line, message) in [
        (
            HOLDS.replace("ff", "f"),
            "constraint: unknown constraint `alldiferent`; did you mean `alldifferent`?",
        ),
        (HOLDS.replace("variables", "vars"), "args.vars: unknown argument `vars`; did you mean `variables`?"),
        (HOLDS.replace("args", "arg"), "the key `args` is missing; is `arg` meant for it?"),
        (alldifferent("{}"), "args: the argument `variables` is missing"),
        (alldifferent("[]"), "args: expected an object, found a list"),
        (alldifferent(r#"{"variables": 4}"#), "args.variables: expected a list, found 4"),
        (
            alldifferent(r#"{"variables": [], "variables": []}"#),
            "args.variables: the key `variables` is repeated",
        ),
        (alldifferent(r#"{}, "Args": {}"#), "Args: the key `Args` is repeated"),
        (value("9.5"), "args.variables[1]: expected an integer, found 9.5"),
        (value("null"), "args.variables[1]: expected an integer, found `null`"),
        (value("NaN"), "args.variables[1]: expected an integer, found `NaN`"),
        (value(r#""7""#), "args.variables[1]: expected an integer without quotes"),
        (value(r#"{"var": 2, "var": 3}"#), "args.variables[1].var: the key `var` is repeated"),
        (value(r#"{"var": 2, "val": 3}"#), "args.variables[1]: expected an integer, found an object"),
        (value("9223372036854775808"), "args.variables[1]: 9223372036854775808 does not fit"),
        (value("2,000"), "a number may not start with 0"),
        (value("“2”"), "expected a value, found `“`; use straight quotes"),
        (value("2]"), "expected `,` or `}`, found `]`"),
        (format!("{HOLDS}}}"), "expected the end of the instance, found `}`"),
        ("[1, 2]".into(), "expected an instance"),
        ("Monday's {plans}".into(), "expected an instance"),
        ("nvalue([1])".into(), "args: expected 2 arguments (nval, variables), found 1"),
        ("nvalue(1, [[var-1]).".into(), "expected `,` or `]`, found `)`"),
        ("change(0, [1], =>)".into(), "args.ctr: expected one of = != < >= > <=, found `=>`"),
        (
            "circuit([[index-1,suc-1]])".into(),
            "args.nodes[0].suc: unknown attribute `suc`; did you mean `succ`?",
        ),
        ("circuit([[index-1]])".into(), "args.nodes[0]: the attribute `succ` is missing"),
        ("circuit([1])".into(), "args.nodes[0]: expected an item with index, succ, found 1"),
        (
            "cumulative([[origin-9e18,duration-9e18,height-1]],1)".into(),
            "args.tasks[0].end: the other attributes",
        ),
    ] {
        let run = check(format!("{HOLDS}\n{line}\n{VIOLATED}\n"));
        assert_eq!((run.status, &*run.column("verdict")), (2, "holds error violated"), "{line}");
        assert_eq!(
            (&*run.column("line"), &*run.column("file")),
            ("1 2 3", "<stdin> <stdin> <stdin>"),
            "{line}"
        );
        assert!(run.answers()[1]["message"].as_str().unwrap().starts_with(message), "{line}\n{}", run.out);
    }
}

#[test]
fn a_line_that_is_cut_anywhere_costs_one_answer() {
    let json = r#"{"id": "a\"b", "constraint": "circuit", "args": {"nodes": [{"index": 1, "succ": 1}, {}]}}"#;
    for whole in [json, "circuit([[index-1,succ-2], {index-2 succ-1}])"] {
        for next in [
            HOLDS,
            "alldifferent([1]).",
            "{\n  \"constraint\": \"alldiff\",\n  \"args\": {\"variables\": []}\n}",
        ] {
            let file: String = (1..whole.len()).map(|len| format!("{}\n{next}\n", &whole[..len])).collect();
            assert_eq!(
                check(file).column("verdict"),
                vec!["error holds"; whole.len() - 1].join(" "),
                "{next}"
            );
        }
    }
}

#[test]
fn only_plain_digits_make_a_code_or_a_number() {
    let with_id = |id: &str| check(format!("{{\"id\": {id}, {}\n{HOLDS}", &HOLDS[1..]));
    for code in ["+041", "-041", " 041", "0x41", "00_41", "041", "4", "", "ab", "00g1", "００４１", "{41}"]
    {
        let run = with_id(&format!(r#""\u{code}""#));
        assert_eq!((&*run.column("verdict"), &*run.column("column")), ("error holds", "9 null"), "{code}");
    }
    for (id, meaning) in
        [(r#""\u004a\u004A""#, "JJ"), (r#""\\u+041""#, r"\u+041"), (r#""C:\users""#, r"C:\users")]
    {
        assert_eq!(with_id(id).answers()[0]["id"], meaning);
    }
    for number in
        ["0x41", "0b1", "1_000", "+-1", "-+1", "--1", "++1", "- 1", "1.", ".5", "1e", "1e+", "1e+-1", "１"]
    {
        let run = check(format!("{}\nalldifferent([{number}])", HOLDS.replace('9', number)));
        assert_eq!(run.column("verdict"), "error error", "{number}");
    }
}

#[test]
fn a_mistake_in_a_long_record_has_its_own_line() {
    let run =
        check("\r\n{\r\n \"constraint\": \"alldiff\",\r\n \"args\": {\"variables\": [\r\n  1,\r\n  true]}}");
    assert_eq!(
        [run.column("line"), run.column("column"), run.column("path")],
        ["6", "3", "args.variables[1]"]
    );
}

#[test]
fn a_bad_element_spares_the_rest_of_its_array() {
    let run = check(format!(r#"[{HOLDS}, 7, {{"args": [}}, "text", {VIOLATED}, null]"#));
    assert_eq!(run.column("verdict"), "holds error error error violated error");
}

#[test]
fn a_file_that_is_cut_short_does_not_pass() {
    for ending in [format!("[{HOLDS},\n"), format!("{HOLDS} /* {VIOLATED}"), format!("{HOLDS}\n{{")] {
        assert_eq!(check(&ending).column("verdict"), "holds error", "{ending}");
    }
}

#[test]
fn a_bad_file_spares_the_others() {
    let run =
        run(&["check", "--json", "absent.json", "format-1", "-", "format-1/object.json"], [0x1f, 0x8b, 8, 0]);
    assert_eq!((run.status, &*run.column("verdict")), (2, "holds"));
    for complaint in
        ["cannot read absent.json", "cannot read format-1", "cannot read <stdin>: it is compressed"]
    {
        assert!(run.err.contains(complaint), "{}", run.err);
    }
}

#[test]
fn an_empty_file_is_remarked_on() {
    let run = check("\n");
    assert_eq!((run.status, &*run.out, &*run.err), (0, "", "arcwright: <stdin> has no instance\n"));
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| format!("{{\"note\": {}{}, {}\n", "[".repeat(depth), "]".repeat(depth), &HOLDS[1..]);
    let unclosed = format!("{{\"note\": {}\n", "[".repeat(100_000));
    let run = check([nested(63), nested(64), nested(100_000), unclosed, HOLDS.into()].concat());
    assert_eq!(run.column("verdict"), "holds error error error holds");
    assert_eq!(run.answers()[1]["message"], "brackets nest more than 64 deep");
}

#[test]
fn size_has_a_limit() {
    let run = check(format!("{{\"note\": \"{}\", {}\n{HOLDS}", "x".repeat(128 << 20), &HOLDS[1..]));
    assert_eq!(run.column("verdict"), "error holds");
    assert_eq!(run.answers()[0]["message"], "the instance is larger than 128 MiB");
}

#[test]
fn damaged_files_get_answers_and_never_a_crash() {
    let clean = [include_str!("../format-1/lines.jsonl"), include_str!("../format-1/notation.pl")].concat();
    let mut seed = 1u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut file = clean.repeat(300).into_bytes();
    for _ in 0..file.len() / 60 {
        let (position, debris) = (4 + below(file.len() - 4), b"{}[]()\"'\\,:-.#%e09 \n\r\0\x1b\xe2\xff");
        file[position] = debris[below(debris.len())];
    }
    assert!(check(&file).answers().len() > 2000);
    for subcommand in ["check", "eval"] {
        let run = run(&[subcommand], &file);
        assert_eq!((run.status, &*run.err), (2, ""));
        assert!(!run.out.contains('\u{1b}'));
    }
}
