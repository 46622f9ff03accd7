//! For each rule, a description that it answers, and a near miss that another rule gets.

use super::{Applies, RULES};
use crate::rewrite::open_readings;
use crate::select::Reading;
use crate::testing::{SUCCESSORS, described, planned};

/// A test for each rule, and the list of their names.
macro_rules! cases {
    ($($test:ident: $rule:literal { answers $matching:expr, leaves $missing:expr, to $other:literal })*) => {
        pub const TESTED: &[&str] = &[$($rule),*];
        $(
            #[test]
            fn $test() {
                super::check($rule, &$matching, &$missing, $other);
            }
        )*
    };
}

mod aggregates;
mod graphs;
mod indexes;
mod open;
mod pairs;
mod tables;

fn rules_for(body: &str, reading: Reading) -> Vec<&'static str> {
    let description = described(body);
    let [_, open] = open_readings(&description);
    planned(
        open.as_ref().filter(|_| body.starts_with("/* open */")).map_or(&description, |it| &it.description),
        reading,
    )
    .rules
}

fn check(name: &str, matching: &str, missing: &str, other: &str) {
    let (matched, missed) = (rules_for(matching, Reading::Planned), rules_for(missing, Reading::Planned));
    assert!(matched.contains(&name), "{matching} gets {matched:?}");
    assert!(!missed.contains(&name) && missed.contains(&other), "{missing} gets {missed:?}");

    let applies = RULES.iter().find(|rule| rule.name == name).unwrap().applies;
    assert_eq!(rules_for(matching, Reading::Literal).contains(&name), applies == Applies::Always);
    assert_eq!(
        rules_for(matching, Reading::FirstRelease).contains(&name),
        applies != Applies::SinceFirstRelease
    );
}

/// `condition` on `graph`, which joins each node to its one successor.
fn on_successors(condition: &str) -> String {
    format!("{SUCCESSORS} let graph = clique(nodes).arcs(|a, b| a.succ == b.index); ensure({condition});")
}

#[test]
fn every_rule_has_a_name_of_its_own_and_a_test() {
    let mut tested =
        [aggregates::TESTED, graphs::TESTED, indexes::TESTED, open::TESTED, pairs::TESTED, tables::TESTED]
            .concat();
    let mut listed: Vec<&str> = RULES.iter().map(|rule| rule.name).collect();
    tested.sort_unstable();
    tested.dedup();
    listed.sort_unstable();
    assert_eq!(tested, listed);
}
