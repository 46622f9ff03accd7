//! Verification of the propositions by enumeration.

mod digraph;
mod elimination;
mod samples;

use super::database::{FORMULAS, select};
use super::formula::Formula;
use super::notation;
use super::term::{Operator, Term};
use super::vocabulary::Quantity;
use crate::analysis::Class;
use digraph::Digraph;
use samples::{SAMPLES, Sample};

#[test]
fn invariants_are_numbered_as_in_the_report() {
    let numbers = |number: fn(&Formula) -> u16| {
        let mut numbers: Vec<_> = FORMULAS.iter().map(number).collect();
        numbers.dedup();
        numbers
    };
    assert_eq!(numbers(|formula| formula.proposition), Vec::from_iter(1..=145));
    assert_eq!(numbers(|formula| formula.number), Vec::from_iter(1..=208));
}

#[test]
fn every_invariant_holds_on_every_graph_tried() {
    let mut broken = Vec::new();
    for formula in FORMULAS.iter() {
        let breaks =
            |sample: &&Sample| sample.is_subject_to(formula) && sample.value(&formula.claim) != Some(1);
        broken.extend(SAMPLES.iter().find(breaks).map(|sample| format!("3.{}: {sample:?}", formula.number)));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn every_precondition_of_an_invariant_is_met_by_a_graph_with_arcs() {
    let initial = &parse("NVERTEX_INITIAL > 4").claim;
    let has_arcs = &parse("NARC > 0").claim;
    for formula in FORMULAS.iter() {
        let subjects = || SAMPLES.iter().filter(|sample| sample.is_subject_to(formula));
        let is_large = |sample: &Sample| [initial, has_arcs].map(|term| sample.value(term)) == [Some(1); 2];
        assert!(subjects().any(is_large), "3.{} was tried on no large graph", formula.number);
        for class in formula.classes.iter().flatten() {
            assert!(subjects().any(|sample| is_large(sample) && sample.classes.contains(class)), "{class:?}");
        }
        if let Term::Binary(Operator::Implies, premise, _) = &formula.claim {
            assert!(subjects().any(|sample| sample.value(premise) == Some(1)), "3.{}", formula.number);
        }
    }
}

fn parse(text: &str) -> Formula {
    notation::parse(&format!("0 (3.0) {text}")).unwrap().remove(0)
}

/// Reads `3: 1→2 2→2 / 3→3`: the size of the initial graph, and the arcs of each final graph.
fn counter_example(text: &str) -> Sample {
    let (size, graphs) = text.split_once(':').unwrap();
    let graph = |arcs: &str| {
        Digraph::new(size.parse().unwrap(), |a, b| {
            arcs.split(' ').any(|arc| arc == format!("{}→{}", a + 1, b + 1))
        })
    };
    Sample::of(&graphs.split('/').map(graph).collect::<Vec<_>>())
}

#[test]
fn each_corrected_invariant_has_a_counter_example_in_the_errata() {
    let errata = include_str!("../errata.md");
    for formula in FORMULAS.iter().filter(|formula| formula.is_corrected) {
        let start = format!("| {} | 3.{} |", formula.proposition, formula.number);
        let row = errata.lines().find(|line| line.starts_with(&start)).expect(&start);
        let code: Vec<_> = row.split('`').skip(1).step_by(2).collect();
        let (printed, sample) = (parse(code[0]), counter_example(code[1]));
        assert!(sample.is_subject_to(&printed), "{row}");
        assert_eq!(sample.value(&printed.claim), Some(0), "{row}");
    }
}

#[test]
fn selection_keeps_the_most_specific_invariants_on_the_quantities_at_hand() {
    use Quantity::*;
    let numbers = |quantities: &[&[Quantity]], classes: &[Class]| -> Vec<u16> {
        select(quantities, classes).iter().map(|formula| formula.number).collect()
    };
    assert_eq!(numbers(&[&[Narc, Nvertex]], &[]), [59, 60, 70]);
    assert_eq!(numbers(&[&[Narc, Nvertex]], &[Class::Path]), [59, 69, 70]);
    assert_eq!(numbers(&[&[MaxNcc, Narc]], &[Class::Symmetric]), [18, 20]);
    assert_eq!(numbers(&[&[MaxNcc, Narc]], &[Class::Symmetric, Class::Equivalence]), [18, 21]);
    assert_eq!(numbers(&[&[Ncc], &[Ncc]], &[Class::Apartition, Class::Path]), [179, 181]);
    assert_eq!(numbers(&[&[Ncc], &[Ncc]], &[Class::Apartition]), []);
}

#[test]
fn the_notation_of_invariants_has_the_usual_meaning() {
    let value = |text| parse(text).claim.number();
    assert_eq!(value("7 - 2 - 1 + 2·3² mod 5"), Some(7));
    assert_eq!(value("⌊(0 - 1) / 2⌋ + 10·⌈7 / 2⌉ + 100·|1 - 3|"), Some(239));
    assert_eq!(value("max(1, α, 2) + (β ≥ 6) with α = 5; β = α + 1"), Some(6));
    assert_eq!(["1 ∉ [2, 3]", "2 ∉ [2, 3]", "3 ∉ [2, 3]", "4 ∉ [2, 3]"].map(value), [1, 0, 0, 1].map(Some));
    assert_eq!(["1 > 2 ⇒ 1 / 0 = 0", "1 > 2 ⇔ 1 ≠ 0", "1 > 2: 1 = 0"].map(value), [1, 0, 1].map(Some));
    for (text, error) in
        [("NODES = 1", "unknown name `NODES`"), ("(NCC = 1", "no `)`"), ("NCC 1", "unexpected `1`")]
    {
        assert!(notation::parse(&format!("1 (3.1) {text}")).unwrap_err().contains(error));
    }
}
