//! Well-formed input is never cut up, wherever its lines break, and a broken record spares the others.

use fastrand::Rng;

use crate::{HOLDS, check};

/// Texts that could be taken for the start or the end of something.
const TEXTS: [&str; 10] = [
    r#""constraint""#,
    r#""args""#,
    r#""a hard constraint""#,
    r#""alldifferent([1])""#,
    r#""{\"constraint\": [""#,
    r#""it's } ] )""#,
    r#""\\""#,
    r#""/* # % //""#,
    r#""⟨é""#,
    r#""""#,
];

/// What may stand between two symbols. A layout draws each of its gaps from one row.
const LAYOUTS: [&[&str]; 8] = [
    &[""],
    &[" "],
    &["\n"],
    &["\r\n"],
    &["\r", ""],
    &["", "\n"],
    &["", " ", "\n", "\n\n", "\t", "\n  ", "\r\n\t"],
    &["\n", "\u{a0}\n", " % {f(\n", " /* [\n{ */", "\n// \"\n"],
];

type Symbols = Vec<String>;

fn symbols(text: &str) -> Symbols {
    text.split(' ').map(String::from).collect()
}

fn enclosed(open: &str, parts: Vec<Symbols>, close: &str) -> Symbols {
    [symbols(open), parts.join(&",".to_string()), symbols(close)].concat()
}

fn member(key: &str, value: Symbols) -> Symbols {
    [vec![key.into(), ":".into()], value].concat()
}

fn value(random: &mut Rng, depth: usize) -> Symbols {
    let (count, text) = (random.usize(..4), random.choice(TEXTS).unwrap());
    match random.usize(..if depth == 0 { 2 } else { 7 }) {
        0 => vec![text.into()],
        1 => symbols(random.choice(["0", "-1.5e3", "true", "null"]).unwrap()),
        2 | 3 => enclosed("[", (0..count).map(|_| value(random, depth - 1)).collect(), "]"),
        4 => json(random, depth - 1, 0),
        _ => {
            let members = (0..count).map(|_| member(random.choice(TEXTS).unwrap(), value(random, depth - 1)));
            enclosed("{", members.collect(), "}")
        }
    }
}

/// An instance that holds, with its keys in any order and random notes.
fn json(random: &mut Rng, depth: usize, id: usize) -> Symbols {
    let mut members = vec![
        member(r#""id""#, vec![id.to_string()]),
        symbols(r#""constraint" : "circuit""#),
        symbols(r#""args" : { "nodes" : [ { "index" : 1 , "succ" : 2 } , { "index" : 2 , "succ" : 1 } ] }"#),
        member(r#""notes""#, value(random, depth)),
    ];
    random.shuffle(&mut members);
    enclosed("{", members, "}")
}

/// An instance that holds.
fn notation(random: &mut Rng) -> Symbols {
    let instances = [
        "alldifferent_between_sets ( { { 1 , 2 } , { 3 } , { } } ) .",
        "alldifferent_between_sets ( ⟨ { 1 } , { 2 } ⟩ )",
        "alldifferent_between_sets ( [ [ var - { 1 } ] , [ var − { 2 } ] ] ) .",
        "circuit ( { index - 1\t succ - ( 2 ) , index - 2\t succ - 1 } ) .",
        "in_set ( 4 , { 4 , 9 } ) .",
        r"change ( 1 , [ 1 , 2 ] , =\= ) .",
        "ctr_example ( nvalue , [ nvalue ( 1 , { 7 , 7 } ) ] ) .",
    ];
    symbols(random.choice(instances).unwrap())
}

fn laid_out(random: &mut Rng, symbols: &[String], layout: &[&str]) -> String {
    symbols.iter().flat_map(|symbol| [symbol, *random.choice(layout).unwrap()]).collect()
}

#[test]
fn a_nested_object_may_mention_a_constraint() {
    let text = "{\n\"constraint\": \"alldifferent\",\n\"args\": {\"variables\": [1]},\n\"notes\": [\n{\n\"text\": \"a hard constraint\"\n}\n]\n}";
    assert_eq!(check(text).column("verdict"), "holds");
}

#[test]
fn random_json_is_read_whole_in_every_layout() {
    let random = &mut Rng::with_seed(1);
    let instances: Vec<_> = (0..200).map(|id| json(random, 4, id)).collect();
    let ids = (0..200).map(|id| id.to_string()).collect::<Vec<_>>().join(" ");
    let array = enclosed("[", instances.clone(), "]");
    for file in [instances.concat(), enclosed("[", vec![array.clone()], "]"), array] {
        for layout in LAYOUTS {
            let run = check(laid_out(random, &file, layout));
            assert_eq!((run.status, &run.column("id")), (0, &ids), "{layout:?}");
        }
    }
}

#[test]
fn json_that_is_no_instance_has_the_same_answers_in_every_layout() {
    let random = &mut Rng::with_seed(2);
    let values = (0..300).map(|_| enclosed("[", vec![value(random, 3), value(random, 3)], "]"));
    let file = [vec![HOLDS.into()], values.collect::<Vec<_>>().concat()].concat();
    let verdicts = LAYOUTS.map(|layout| check(laid_out(random, &file, layout)).column("verdict"));
    assert!(verdicts[0].contains("error holds"));
    for (layout, others) in LAYOUTS.iter().zip(&verdicts) {
        assert_eq!(others, &verdicts[0], "{layout:?}");
    }
}

#[test]
fn the_notation_is_read_whole_in_every_layout() {
    let random = &mut Rng::with_seed(3);
    let file: Symbols = (0..300).flat_map(|_| notation(random)).collect();
    for layout in LAYOUTS {
        let run = check(laid_out(random, &file, layout));
        assert_eq!((run.status, run.answers().len()), (0, 300), "{layout:?}");
    }
}

#[test]
fn the_instances_after_one_that_is_cut_short_are_saved_in_every_layout() {
    let random = &mut Rng::with_seed(4);
    for layout in LAYOUTS {
        for [open, separator, close] in [["", "\n", ""], ["[\n", ",\n", "]"]] {
            let (mut file, mut good) = (String::from(open), Vec::new());
            for id in 1..200 {
                let whole = json(random, 3, id);
                if random.u8(..3) == 0 {
                    let cut = random.usize(1..whole.len());
                    file += &(laid_out(random, &whole[..cut], layout) + "\n");
                } else {
                    file += &(laid_out(random, &whole, layout).trim_end().to_string() + "\n" + separator);
                    good.push(id as u64);
                }
            }
            let answers = check(file + close).answers();
            let held = answers.iter().filter(|answer| answer["verdict"] == "holds");
            let ids = held.filter_map(|answer| answer["id"].as_u64()).filter(|&id| id != 0);
            assert_eq!(ids.collect::<Vec<_>>(), good, "{layout:?} {open}");
        }
    }
}

#[test]
fn a_value_that_is_no_instance_spares_those_after_it() {
    for file in [
        format!("[7, {HOLDS}]"),
        format!("[\"a\",\n{HOLDS}]"),
        format!("[1, 2\n{HOLDS}"),
        format!("[1,\n2]\n{HOLDS}"),
    ] {
        assert_eq!(check(&file).column("verdict"), "error holds", "{file}");
    }
}
