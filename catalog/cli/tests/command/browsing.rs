//! `list`, `show` and the command's own help.

use serde_json::Value;

use crate::{check, run};

fn listed(filters: &[&str]) -> Vec<String> {
    let out = run(&[&["list"], filters].concat(), "").out;
    out.lines().map(|line| line.split(' ').next().unwrap().into()).collect()
}

#[test]
fn list_has_the_whole_catalog() {
    assert_eq!(listed(&[]).len(), 235);
}

#[test]
fn each_filter_keeps_some_and_drops_others() {
    for (filters, kept, dropped) in [
        (&["ALLDIFF"][..], "alldifferent", "cumulative"),
        (&["--keyword", "Scheduling constraint"], "cumulative", "alldifferent"),
        (&["--keyword", "scheduling"], "cumulative", "alldifferent"),
        (&["--generator", "clique"], "nvalue", "change"),
        (&["--generator", "CLIQUE(<)"], "all_min_dist", "nvalue"),
        (&["--characteristic", "nscc"], "nvalue", "alldifferent"),
        (&["--signature", "([int])"], "alldifferent", "nvalue"),
        (&["--signature", "origin"], "cumulative", "circuit"),
        (&["--signature", "Node<T>"], "circuit", "cumulative"),
        (&["--signature", "(int,[int])", "--generator", "CLIQUE"], "nvalue", "alldifferent"),
    ] {
        let names = listed(filters);
        assert!(names.contains(&kept.into()) && !names.contains(&dropped.into()), "{filters:?}: {names:?}");
    }
    assert!(run(&["list", "--values", "generator"], "").out.contains("  CLIQUE\n"));
}

#[test]
fn a_fruitless_search_says_so() {
    assert_eq!(run(&["list", "xylophone"], "").status, 1);
    for (arguments, nearest) in
        [(&["list", "-g", "cliqe"][..], "CLIQUE"), (&["show", "cumulatve"], "cumulative")]
    {
        let run = run(arguments, "");
        assert!(run.status == 2 && run.err.ends_with(&format!("did you mean `{nearest}`?\n")), "{}", run.err);
    }
}

#[test]
fn show_has_every_section_and_an_example_to_paste() {
    let out = run(&["show", "GCC"], "").out;
    assert!(out.starts_with("global_cardinality(variables: [int], values: [{val, noccurrence}])\n"), "{out}");
    for title in ["Meaning", "Arguments", "Restrictions", "Description", "Plan", "Synonyms", "See also"] {
        assert!(out.contains(&format!("\n{title}")), "{title}");
    }
    let example = out.lines().last().unwrap();
    assert_eq!(check(example).column("verdict"), "holds");
    assert_eq!(run(&["show", "gcc", "--example"], "").out.trim(), example.trim());
}

#[test]
fn show_prints_the_plan_alone_as_a_tree() {
    let crate::Run { status, out, .. } = run(&["show", "ALLDIFF", "--plan"], "");
    assert_eq!((status, out.as_str()), (0, arcwright_catalog::alldifferent::DECLARATION.plan_tree()));
    assert!(out.contains("\n  #1 group (table by key), O(n log n): "), "{out}");
    assert_eq!(run(&["show", "alldifferent", "--plan", "--json"], "").column("plan_tree"), out);
    for refused in [&["show", "no_such", "--plan"][..], &["show", "gcc", "--plan", "--example"]] {
        let refused = run(refused, "");
        assert_eq!((refused.status, refused.out.as_str()), (2, ""));
    }
}

#[test]
fn show_lists_invariants_in_both_sets_of_names() {
    let out = run(&["show", "group", "--invariants"], "").out;
    for line in [
        "consecutive_loops_are_connected, vpartition",
        "Invariants of groups (_1) and gaps (_2)",
        "Proposition 75 (3.99)\n    NVERTEX ≤ NCC·MAX_NCC\n    nval ≤ ngroup·max_size",
        "Proposition 112 (3.172, corrected)",
    ] {
        assert!(out.contains(&format!("{line}\n")), "{line} in {out}");
    }
    assert!(run(&["show", "period", "--invariants"], "").out.contains("None: no proposition"));
}

#[test]
fn a_description_has_the_shared_clauses_and_no_restriction() {
    let out = run(&["show", "cumulative"], "").out;
    let description = out.split_once("\nDescription").unwrap().1.split_once("\nPlan").unwrap().0;
    assert!(
        description.contains("t.origin + t.duration == t.end") && !description.contains("require("),
        "{out}"
    );
    assert!(out.split_once("\nSee also").unwrap().1.contains("bin_packing"), "{out}");
}

#[test]
fn every_example_holds_under_every_name() {
    let (mut instances, mut expected) = (String::new(), Vec::new());
    for about in run(&["list", "--json"], "").answers() {
        for name in about["synonyms"].as_array().unwrap().iter().chain([&about["name"]]) {
            instances +=
                &format!("{{\"constraint\": {name}, \"args\": {}}}\n", about["example"].as_str().unwrap());
            expected.push(about["name"].clone());
        }
    }
    let answers = check(instances).answers();
    assert_eq!(answers.len(), expected.len());
    for (answer, name) in answers.iter().zip(expected) {
        assert!(answer["verdict"] == "holds" && answer["constraint"] == name, "{name}: {answer}");
    }
}

#[test]
fn metadata_is_available_as_json() {
    let about: Value = serde_json::from_str(&run(&["show", "nvalue", "--json"], "").out).unwrap();
    assert_eq!(
        about["parameters"][0],
        serde_json::json!({"name": "nval", "rust_type": "i64", "is_out": true})
    );
    assert!(about["forms"].as_array().unwrap().iter().any(|form| form["generators"][0] == "CLIQUE"));
}

#[test]
fn help_has_examples_that_work() {
    let mut tried = 0;
    for subcommand in [&[][..], &["check"], &["eval"], &["list"], &["show"], &["draw"], &["completions"]] {
        let help = run(&[subcommand, &["--help"]].concat(), "").out;
        assert!(help.contains("Examples:"), "{help}");
        for (input, arguments) in
            help.lines().filter_map(|line| line.strip_prefix("  echo '")?.split_once("' | arcwright "))
        {
            let arguments: Vec<_> = arguments.split(' ').take_while(|&word| word != ">").collect();
            assert!(run(&arguments, input).status < 2, "{input}");
            tried += 1;
        }
    }
    assert!(tried >= 6);
}

#[test]
fn version_and_completions_are_printed() {
    assert_eq!(run(&["--version"], "").out, format!("arcwright {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&["completions", shell], "").out.contains("characteristic"), "{shell}");
    }
    assert!(run(&["completions", "bash"], "").out.contains("cumulative"));
}
