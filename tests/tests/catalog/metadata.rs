//! What the declarations say about themselves is complete and consistent.

use crate::subject::{CATALOG, for_each_constraint};

#[test]
fn the_catalog_is_whole() {
    assert_eq!(CATALOG.entries().len(), 235);
}

#[test]
fn at_least_220_constraints_are_near_linear() {
    let is_slow = |cost: &str| !["1", "n", "n log n", "n log n + pairs"].contains(&cost);
    let slow = CATALOG.entries().iter().filter(|entry| is_slow(entry.declaration.cost()));
    let slow: Vec<_> = slow.map(|entry| (entry.name(), entry.declaration.cost())).collect();
    assert!(CATALOG.entries().len() - slow.len() >= 220, "{slow:?}");
}

#[test]
fn each_constraint_has_a_meaning_and_keywords() {
    for_each_constraint(|subject| {
        let declaration = subject.entry.declaration;
        assert!(!declaration.meaning().is_empty(), "{}", declaration.name());
        assert!(!declaration.keywords().is_empty(), "{}", declaration.name());
    });
}

#[test]
fn synonyms_and_related_names_resolve() {
    for_each_constraint(|subject| {
        let declaration = subject.entry.declaration;
        for synonym in declaration.synonyms() {
            assert_eq!(CATALOG.find(synonym).unwrap().name(), declaration.name(), "{synonym}");
        }
        for &related in declaration.see_also() {
            assert_eq!(CATALOG.find(related).unwrap().name(), related);
        }
    });
}

#[test]
fn the_keyword_automaton_promises_an_automaton() {
    for_each_constraint(|subject| {
        let declaration = subject.entry.declaration;
        let promised = declaration.keywords().contains(&"automaton");
        assert!(!promised || declaration.forms().any(|form| form.has_automaton()), "{}", declaration.name());
    });
}
