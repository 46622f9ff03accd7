//! What the command shows is open to users' own declarations, through the features `draw` and `serde`.

use arcwright::{DrawError, Drawing, Int, Scratch, constraint};
use serde_json::json;

struct Stop {
    id: u8,
    next: Vec<u8>,
    day: &'static str,
}

/// The stops form one network.
#[constraint]
fn connected(stops: &[Stop]) {
    ensure(clique(stops).arcs(|a, b| a.next.contains(b.id) && a.day != "</text>&amp;\"\\").ncc() == 1);
}

#[constraint]
fn rationed<T: Int>(values: &[T], scarce: &[T], width: usize) {
    for value in scarce {
        ensure(path(values, width).arcs(|window| window.count(|v| v == value) > 1).narc() == 0);
    }
}

#[constraint]
fn multiples(values: &[i32]) {
    ensure(path(values).arcs(|a, b| b % a != 0).narc() == 0);
}

#[constraint]
fn bracketed(signs: &[i8]) {
    let mut depth = 0;
    #[automaton(start = Open, accept = [Open, Shut])]
    for sign in signs {
        match (state, sign) {
            (Open, 1) => {
                depth += 1;
                state
            }
            (Open, -1) if depth > 0 => {
                depth -= 1;
                if depth == 0 { Shut } else { Open }
            }
            (Shut, 0) => break,
            (Shut, _) => Shut,
            (_, 0) => Open,
        }
    }
    ensure(depth == 0);
}

/// The lines of a DOT file that are arcs of one graph, without the graph's number.
fn arcs(drawing: &Drawing, graph: usize) -> Vec<String> {
    let prefix = format!("v{graph}_");
    let dot = drawing.to_dot();
    let arcs = dot.lines().map(str::trim).filter(|line| line.starts_with(&prefix) && line.contains(" -> "));
    arcs.map(|line| line.replace(&prefix, "").trim_end_matches(';').into()).collect()
}

fn stops() -> [Stop; 3] {
    [(7, vec![9]), (8, vec![]), (9, vec![7, 9])].map(|(id, next)| Stop { id, next, day: "Monday" })
}

#[test]
fn the_final_graph_drops_arcs_and_isolated_vertices() {
    let drawing = connected::draw(stops()).unwrap();
    assert_eq!(arcs(&drawing, 0).len(), 9);
    assert_eq!(arcs(&drawing, 1), ["0 -> 1", "1 -> 0", "1 -> 1"]);
    assert!(
        drawing.to_dot().contains(r#"v1_1 [label="stops[2]\nid 9\nnext [7, 9]""#),
        "{}",
        drawing.to_dot()
    );
}

#[test]
fn labels_stay_text() {
    let drawing = connected::draw(stops()).unwrap();
    let svg = drawing.to_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document
            .descendants()
            .any(|node| node.text().is_some_and(|text| text.contains(r#""</text>&amp;\"\\""#)))
    );
    assert!(drawing.to_dot().contains(r#"\"</text>&amp;amp;\\\"\\\\\""#), "{}", drawing.to_dot());
}

#[test]
fn a_graph_in_a_loop_is_drawn_for_each_case() {
    let drawing = rationed::draw([4u8, 5, 4, 6], [6, 4], 3).unwrap();
    assert_eq!([0, 1, 2, 3].map(|graph| arcs(&drawing, graph).len()), [6, 0, 6, 3]);
    assert!(drawing.to_dot().contains("for scarce[1]"));
    assert_eq!(rationed::draw([4u8], [], 1), Err(DrawError::NoGraph));
}

#[test]
fn the_limits_are_as_stated() {
    let scarce = [0u8; 25];
    assert!(rationed::draw([1], &scarce[..24], 1).is_ok() && multiples::draw([1; 64]).is_ok());
    assert_eq!(rationed::draw([1], scarce, 1), Err(DrawError::TooLarge));
    assert_eq!(multiples::draw([1; 65]), Err(DrawError::TooLarge));
    assert_eq!(rationed::draw([1; 60], [0], 30), Err(DrawError::TooLarge));
    assert_eq!(multiples::draw([0, 1]), Err(DrawError::Undefined));
    assert!(multiples::draw([]).unwrap().to_svg().contains("no vertex"));
}

#[test]
fn an_automaton_is_drawn_in_its_own_words() {
    let drawing = bracketed::draw_automaton().unwrap();
    let arrows: Vec<_> = arcs(&drawing, 0).iter().map(|arrow| arrow.replace("\\n", " ")).collect();
    let expected = [
        "0 -> 1",
        r#"1 -> 1 [label="sign is 1 / depth += 1 sign is -1 if depth > 0 / depth -= 1; unless depth == 0 sign is 0"]"#,
        r#"1 -> 2 [label="sign is -1 if depth > 0 / depth -= 1; if depth == 0"]"#,
        r#"2 -> 3 [label="sign is 0"]"#,
        r#"2 -> 2 [label="else"]"#,
    ];
    assert_eq!(arrows, expected);
    assert!(drawing.to_dot().contains(r"for sign in signs\nat first depth = 0\nat last depth == 0"));
    assert_eq!(multiples::draw_automaton(), Err(DrawError::NoAutomaton));
    assert_eq!(bracketed::draw([1]), Err(DrawError::NoGraph));
}

#[test]
fn failures_and_metadata_are_serialised() {
    let failure = connected::check(&stops()[1..2], &mut Scratch::new()).unwrap_err();
    let expected = json!({
        "constraint": "connected",
        "kind": "violated",
        "message": failure.to_string(),
        "clause": failure.clause(),
        "measured": 0,
        "required": 1,
        "items": [],
    });
    assert_eq!(serde_json::to_value(failure).unwrap(), expected);
    assert_eq!(
        serde_json::to_value(connected::DECLARATION).unwrap()["meaning"],
        "The stops form one network."
    );
}
