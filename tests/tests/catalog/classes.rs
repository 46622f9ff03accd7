//! The graph classes on which the invariants rest, against real final graphs and the report's keywords.

use std::collections::BTreeSet;

use arcwright::{Cmp, DrawError, Drawing, Failure, constraint};
use arcwright_cli::Bump;
use arcwright_cli::catalog::Argument;
use arcwright_cli::data::Cursor;

use crate::final_graph::assert_classes;
use crate::instance::INVALID;
use crate::subject::{CATALOG, for_each_constraint};

type Draw = fn(&mut Cursor<'_>, Result<(), Failure>) -> Option<Result<Drawing, DrawError>>;

macro_rules! drawers {
    ($($name:ident,)*) => {
        &[$((arcwright_catalog::$name::DECLARATION.name(), |source, verdict| {
            Some(arcwright_catalog::$name::__draw_as::<i64>(Argument::read(source)?, verdict))
        })),*]
    };
}
static DRAWERS: &[(&str, Draw)] = arcwright_catalog::__with_constraints!(drawers);

#[test]
fn real_final_graphs_are_in_the_classes_that_the_invariants_assume() {
    for_each_constraint(|subject| {
        let about = subject.entry.declaration;
        let (_, draw) = DRAWERS.iter().find(|(name, _)| *name == about.name()).unwrap();
        let drawn_form = about.graphs().map(|graph| graph.form()).min_by_key(|form| *form != "graph");
        let classed = about.graphs().filter(|graph| graph.classes().count() > 0);
        let mut untried: BTreeSet<_> =
            classed.filter(|graph| Some(graph.form()) == drawn_form).map(|graph| graph.source()).collect();
        if untried.is_empty() {
            return;
        }
        for instance in subject.instances().filter(|instance| instance.verdict() != INVALID).take(80) {
            match draw(&mut Cursor::new(&instance.data(), &Bump::new()), Ok(())).unwrap() {
                Ok(drawing) => {
                    assert_classes(about, &drawing).into_iter().for_each(|it| _ = untried.remove(it))
                }
                Err(error) => {
                    assert!([DrawError::TooLarge, DrawError::Undefined].contains(&error), "{error}")
                }
            }
        }
        assert!(untried.is_empty(), "no instance has an arc in {untried:?}");
    });
}

#[test]
fn a_table_compares_the_classes_for_invariants_with_the_keywords() {
    const CLASSES: &str = "acyclic apartition bipartite consecutive_loops_are_connected equivalence no_loop \
                           one_succ symmetric vpartition";
    let table = include_str!("classes.md");
    for class in CLASSES.split(' ') {
        let (mut agreed, mut only_keyword) = (0, BTreeSet::new());
        for about in CATALOG.entries().iter().map(|entry| entry.declaration) {
            let has_keyword =
                about.keywords().iter().any(|word| word.to_lowercase().replace(' ', "_") == class);
            match (has_keyword, about.graphs().any(|graph| graph.classes().any(|it| it == class))) {
                (true, true) => agreed += 1,
                (true, false) => _ = only_keyword.insert(format!("`{}`", about.name())),
                (false, _) => {}
            }
        }
        let missed =
            if only_keyword.is_empty() { "none".into() } else { Vec::from_iter(only_keyword).join(", ") };
        let row = format!("| `{class}` | {agreed} | {missed} |");
        assert!(table.contains(&row), "classes.md lacks the row {row}");
    }
}

/// Declares one graph for each line, and a test of the classes inferred for it.
macro_rules! classified {
    (|$xs:ident, $ctr:ident| $($name:ident: $classes:literal, { $($body:tt)* })*) => {
        $(#[constraint] fn $name($xs: &[i64], $ctr: Cmp) { $($body)* })*

        #[test]
        fn invariant_classes_are_inferred_from_the_form_of_a_condition() {
            $(assert_inferred($name::DECLARATION, $classes, |xs, ctr| $name::draw(xs, ctr));)*
        }
    };
}

fn assert_inferred(
    about: arcwright::Declaration,
    expected: &str,
    draw: impl Fn(&[i64], Cmp) -> Result<Drawing, DrawError>,
) {
    let inferred: Vec<_> = about.graphs().next().unwrap().classes().collect();
    assert_eq!(inferred.join(" "), expected, "{}", about.name());
    let mut rng = fastrand::Rng::with_seed(0);
    let mut tried = 0;
    for ctr in Cmp::ALL.into_iter().cycle().take(60) {
        let len = rng.i64(0..7);
        let xs: Vec<_> = (0..len).map(|_| rng.i64(1..=len)).collect();
        tried += assert_classes(about, &draw(&xs, ctr).unwrap()).len();
    }
    assert!(tried > 0, "{}", about.name());
}

classified! { |xs, ctr|
    ordered: "acyclic no_loop", { ensure(clique(xs).arcs(|a, b| b % 3 > a % 3).ncc() > 0); }
    weakly_ordered: "", { ensure(clique(xs).arcs(|a, b| a <= b).ncc() > 0); }
    shifted: "", { ensure(clique(xs).arcs(|a, b| a < b + 2).ncc() > 0); }
    unequal: "no_loop symmetric", { ensure(clique(xs).arcs(|a, b| !(b == a)).ncc() > 0); }
    near: "symmetric", { ensure(clique(xs).arcs(|a, b| abs(a - b) <= 1).ncc() > 0); }
    filtered_key: "equivalence symmetric", { ensure(clique(xs).arcs(|a, b| a > 1 && b == a).ncc() > 0); }
    one_sided: "", { ensure(clique(xs).arcs(|a, b| a > 1 && a % 2 == b % 2).ncc() > 0); }
    any_relation: "", { ensure(clique(xs).arcs(|a, b| ctr.holds(a, b)).ncc() > 0); }
    triangle: "", { ensure(clique(xs, Le).arcs(|a, b| a == b).ncc() > 0); }
    ring: "", { ensure(circuit(xs).arcs(|a, b| a == b).ncc() > 0); }
    both_ways: "bipartite no_loop symmetric", { ensure(chain(xs).arcs(|a, b| a + b > 3).ncc() > 0); }
    uphill: "bipartite no_loop", { ensure(chain(xs).arcs(|a, b| a <= b).ncc() > 0); }
    lattice: "bipartite no_loop symmetric", { ensure(grid(xs, [2, 3]).arcs(|a, b| a * b > 2).ncc() > 0); }
    across: "acyclic bipartite no_loop", { ensure(product(xs, xs).arcs(|a, b| a == b).ncc() > 0); }
    to_and_fro: "bipartite no_loop", { ensure(symmetric_product(xs, xs).arcs(|a, b| a < b).ncc() > 0); }
    stretches: "", { ensure((path(xs) + loops(xs)).arcs(|a, b| a == b).ncc() > 0); }
    unbounded: "", { ensure(clique(xs).arcs(|a, b| a == b.key()).ncc() > 0); }
    function: "one_succ", {
        require(xs.all(|x| 1 <= x && x <= xs.len()));
        ensure(clique(xs).arcs(|a, b| b.key() == a).ncc() > 0);
    }
    inverse_function: "no_loop", {
        require(xs.all(|x| 1 <= x && x <= xs.len()));
        ensure(clique(xs, Ne).arcs(|a, b| a.key() == b).ncc() > 0);
    }
    split_items: "consecutive_loops_are_connected vpartition", {
        let line = loops(xs) + path(xs);
        ensure(line.arcs(|a, b| a > 2 && 2 < b).ncc() >= line.arcs(|a, b| !(a >= 3 || b >= 3)).ncc());
    }
    items_left_out: "consecutive_loops_are_connected", {
        let line = loops(xs) + path(xs);
        ensure(line.arcs(|a, b| a > 2 && b > 2).ncc() >= line.arcs(|a, b| a < 2 && b < 2).ncc());
    }
    split_arcs: "acyclic apartition bipartite no_loop", {
        ensure(path(xs).arcs(|a, b| a < b).ncc() >= path(xs).arcs(|a, b| b <= a).ncc());
    }
    arcs_left_out: "acyclic bipartite no_loop", {
        ensure(path(xs).arcs(|a, b| a < b).ncc() >= path(xs).arcs(|a, b| a > b).ncc());
    }
}
