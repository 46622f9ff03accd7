//! What an update costs for each tracker of the catalog, as one snapshot.
//!
//! `INSTA_UPDATE=always cargo test -p arcwright-macros updates` rewrites it.

use quote::quote;
use syn::ItemFn;

use super::readings::walks;
use super::{best_plan, tracker};
use crate::lower::Typed;
use crate::select::Reading;
use crate::syntax::{Header, describe};
use crate::testing::catalog;

fn entry(function: &ItemFn) -> Option<String> {
    let header = Header::read(quote!(), function, &mut Vec::new());
    let description = describe(&header, &function.block).unwrap();
    let typed = Typed { plan: best_plan(&description, Reading::Planned), description, integers: Vec::new() };
    let tracked =
        tracker::tracker(&header, &walks(&[typed], Reading::Planned), Reading::Planned, &mut Vec::new())?;
    Some(format!("{}: {}\n", header.name_text(), tracked.plan))
}

#[test]
fn the_catalog_keeps_its_updates() {
    let entries: Vec<String> = catalog().iter().filter_map(entry).collect();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("catalog_updates", entries.concat())
    });
}
