//! The plans of the whole catalog as one snapshot, so that a review shows what a change to a rule does.
//!
//! `INSTA_UPDATE=always cargo test -p arcwright-macros plans` rewrites it.

use quote::quote;
use syn::ItemFn;

use super::best_plan;
use super::limit::within_limit;
use crate::plan::outline;
use crate::select::Reading;
use crate::syntax::{Header, describe};
use crate::testing::catalog;

fn entry(function: &ItemFn) -> String {
    let is_marker = |attribute: &&syn::Attribute| attribute.path().is_ident("constraint");
    let marker = function.attrs.iter().find(is_marker).unwrap();
    let options = marker.meta.require_list().map_or(quote!(), |list| list.tokens.clone());
    let mut errors = Vec::new();
    let header = Header::read(options, function, &mut errors);
    let description = describe(&header, &function.block).unwrap();
    let best = best_plan(&description, Reading::Planned);
    let (plan, items) = within_limit(best, (&header, &function.block), &description, &mut errors);
    assert!(!items.to_string().contains("the best plan"), "{}: {items}", description.name);
    assert!(errors.is_empty(), "{}: {errors:?}", description.name);
    format!("== {}\n{}\n", description.name, outline(&plan, &description))
}

#[test]
fn the_catalog_keeps_its_plans() {
    let entries: Vec<String> = catalog().iter().map(entry).collect();
    assert_eq!(entries.len(), 235);
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("catalog_plans", entries.concat())
    });
}
