//! What an update costs for each tracker of the catalog, as one snapshot.
//!
//! `INSTA_UPDATE=always cargo test -p arcwright-macros updates` rewrites it.

use quote::quote;
use syn::ItemFn;

use super::readings::walks;
use super::{best_plan, tracker};
use crate::emit::{Tracked, TrackedCall};
use crate::lower::Typed;
use crate::plan::UpdateCost;
use crate::select::Reading;
use crate::syntax::{Header, describe};
use crate::testing::catalog;

fn entry(function: &ItemFn) -> Option<(String, Tracked)> {
    let header = Header::read(quote!(), function, &mut Vec::new());
    let description = describe(&header, &function.block).unwrap();
    let typed = Typed { plan: best_plan(&description, Reading::Planned), description, integers: Vec::new() };
    let tracked =
        tracker::tracker(&header, &walks(&[typed], Reading::Planned), Reading::Planned, &mut Vec::new())?;
    Some((header.name_text(), tracked))
}

/// The same with what Rust finds out about each callee.
fn resolved(tracked: &Tracked, all: &[(String, Tracked)]) -> (UpdateCost, String) {
    let (mut cost, mut parts) = (tracked.cost.clone(), tracked.parts.clone());
    for TrackedCall { call, parts: [nested, again], .. } in &tracked.calls {
        let is_callee = |(name, callee): &&(String, Tracked)| {
            call.path.text.rsplit(' ').next() == Some(name) && callee.shape & (call.shape | 1) == call.shape
        };
        let callee = all.iter().find(is_callee).map(|(_, callee)| resolved(callee, all).0);
        parts.push(if callee.is_some() { nested } else { again }.clone());
        cost.is_touching |= callee.is_some() && call.is_touching;
        let is_stated = |callee: &UpdateCost| callee.order.order() == 0 || call.otherwise.order.order() > 0;
        cost.add(&callee.filter(is_stated).unwrap_or(call.otherwise.clone()));
    }
    parts.retain(|part| !part.is_empty());
    parts.dedup();
    let words = tracked.plan(&cost, &parts);
    (cost, words)
}

#[test]
fn the_catalog_keeps_its_updates() {
    let all: Vec<_> = catalog().iter().filter_map(entry).collect();
    let entries: Vec<String> =
        all.iter().map(|(name, tracked)| format!("{name}: {}\n", resolved(tracked, &all).1)).collect();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("catalog_updates", entries.concat())
    });
}
