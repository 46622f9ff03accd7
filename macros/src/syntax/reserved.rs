//! Holds the manual's list of reserved names to the tables that the reader goes by.

use std::collections::BTreeSet;

use super::calls::FUNCTIONS;
use super::generators::GENERATORS;
use super::graphs;
use super::iterators::iterator_methods;
use super::methods::{SCALAR_METHODS, collection_methods};

#[test]
fn the_manual_lists_every_reserved_name() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/language.md")).unwrap();
    let (_, section) = manual.split_once("## Reserved names").unwrap();
    let kinds: [(&str, BTreeSet<&str>); 6] = [
        ("functions", FUNCTIONS.into()),
        ("generators", GENERATORS.into()),
        ("methods of numbers and items", SCALAR_METHODS.into()),
        ("methods of collections", collection_methods().collect()),
        ("methods of slices and iterators", iterator_methods().collect()),
        ("methods of graphs", graphs::methods().collect()),
    ];
    for (kind, names) in kinds {
        let row = section.lines().find(|line| line.starts_with(&format!("| {kind} |"))).unwrap();
        assert_eq!(row.split('`').skip(1).step_by(2).collect::<BTreeSet<_>>(), names, "{kind}");
    }
}
