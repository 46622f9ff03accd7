//! `draw`.

use crate::{HOLDS, VIOLATED, run};

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).expect(svg);
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().into()).collect()
}

#[test]
fn an_instance_is_drawn_with_its_faults() {
    let svg = run(&["draw"], VIOLATED).out;
    let texts = texts(&svg);
    for label in ["initial graph", "final graph", "variables[2]", "9"] {
        assert!(texts.contains(&label.into()), "{label}");
    }
    assert_eq!(svg.matches(r#"class="fault""#).count(), 4);
    assert!(!run(&["draw"], HOLDS).out.contains("fault"));
}

#[test]
fn the_items_of_every_violation_are_marked() {
    let dot = run(&["draw", "--format", "dot"], "alldifferent([5, 1, 9, 1, 5, 7, 5])").out;
    let is_marked = |position| {
        dot.lines()
            .any(|line| line.contains(&format!("variables[{position}]")) && line.contains("class=fault"))
    };
    assert_eq!((0..7).filter(|&position| is_marked(position)).collect::<Vec<_>>(), [0, 1, 3, 4, 6]);
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let drawn = run(&["draw"], "alldifferent([5, 1, 9, 1])").out;
    assert_eq!(drawn, include_str!("../../../../docs/alldifferent.svg").replace("\r\n", "\n"));
}

#[test]
fn every_example_and_automaton_is_drawn_or_has_none() {
    let (mut graphs, mut automata) = (0, 0);
    for about in run(&["list", "--json"], "").answers() {
        let name = about["name"].as_str().unwrap();
        let example =
            format!(r#"{{"constraint": "{name}", "args": {}}}"#, about["example"].as_str().unwrap());
        let graph = run(&["draw"], example);
        assert!(graph.status == 0 || graph.err.contains("no graph"), "{}", graph.err);
        let automaton = run(&["draw", "--automaton", name], "");
        let has_automaton =
            about["forms"].as_array().unwrap().iter().any(|form| form["has_automaton"] == true);
        assert_eq!(automaton.status == 0, has_automaton, "{name}: {}", automaton.err);
        for (drawn, count) in [(graph, &mut graphs), (automaton, &mut automata)] {
            if drawn.status == 0 {
                assert!(texts(&drawn.out)[0].starts_with(name) && !drawn.out.contains("NaN"), "{name}");
                *count += 1;
            }
        }
    }
    assert!(graphs >= 200 && automata >= 90, "{graphs} and {automata}");
}

#[test]
fn the_format_follows_the_option_or_the_file_name() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("plan.DOT", "digraph"), ("plan.svg", "<svg")] {
        let path = folder.path().join(name);
        let run = run(&["draw", "format-1/lines.jsonl", "--line", "5", "-o", path.to_str().unwrap()], "");
        let written = std::fs::read_to_string(path).unwrap();
        assert!(run.out.is_empty() && written.starts_with(start) && written.contains("tasks[1]"), "{name}");
    }
    assert!(run(&["draw", "--automaton", "peak", "--format", "dot"], "").out.starts_with("digraph"));
}

#[test]
fn a_refusal_says_why() {
    let large = format!("alldifferent({:?})", (0..100_000).collect::<Vec<_>>());
    for (arguments, input, reason) in [
        (
            &["draw"][..],
            &*large,
            "too large to draw: the limit is 24 graphs, each of 64 vertices and 400 arcs",
        ),
        (&["draw"], "peak(0, [1])", "try `--automaton peak`"),
        (&["draw"], "alldifferent([1.5])", "args.variables[0]: expected an integer"),
        (&["draw"], "alldifferent_modulo([1], 0)", "undefined"),
        (&["draw"], "", "<stdin> has no instance"),
        (&["draw", "format-1/array.json"], "", "has 2 instances; choose one with --line"),
        (&["draw", "format-1/array.json", "--line", "4"], "", "0 instances start on line 4"),
        (&["draw", "--automaton", "circuit"], "", "circuit: there is no automaton"),
        (&["draw", "-o", "absent/plan.png"], HOLDS, "the formats are .svg and .dot"),
        (&["draw", "-o", "absent/plan.svg"], HOLDS, "cannot write absent/plan.svg"),
        (&["draw", "cumulative"], "", "arcwright show cumulative --example"),
    ] {
        let run = run(arguments, input);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(reason),
            "{arguments:?}: {}",
            run.err
        );
    }
}
