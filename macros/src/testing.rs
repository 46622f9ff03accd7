//! Small declarations for the tests of every stage.

use std::path::Path;

use quote::quote;
use syn::ItemFn;

use crate::analysis::Facts;
use crate::model::{Description, Expr, Gather};
use crate::plan::Plan;
use crate::select::{self, Explained, Reading};
use crate::syntax::{self, Header};

const ARGUMENTS: &str = "n: i64, m: i64, op: Cmp, xs: &[i32], ys: &[i32], rows: &[&[i32]], set: Set<i32>, \
    tasks: &[Task], nodes: &[Node]";

/// The restrictions under which each of `nodes` has one successor.
pub const SUCCESSORS: &str = "require(nodes.distinct(|v| v.index));
    require(nodes.all(|v| 1 <= v.index && v.index <= nodes.len() && 1 <= v.succ && v.succ <= nodes.len()));";

/// A function of [`ARGUMENTS`]. A `body` that is no statement is the condition of an `ensure`.
pub fn declaration(body: &str) -> ItemFn {
    let body = if body.contains("ensure(") || body.contains("#[") {
        body.into()
    } else {
        format!("ensure({body});")
    };
    syn::parse_str(&format!("fn example({ARGUMENTS}) {{ {body} }}")).expect(&body)
}

pub fn described(body: &str) -> Description {
    let function = declaration(body);
    let header = Header::read(quote!(), &function, &mut Vec::new());
    syntax::describe(&header, &function.block).expect(body)
}

pub fn planned(description: &Description, reading: Reading) -> Plan {
    select::plan(description, 0, reading, Explained::Never)
}

/// What the restrictions establish, and all the other clauses as one condition.
pub fn facts_and_condition(description: &Description) -> (Facts, Expr) {
    let mut facts = Facts::default();
    description.requires.iter().for_each(|clause| facts.assume(&clause.condition));
    (facts, Expr::and(description.forms[0].ensures.iter().map(|clause| clause.condition.clone())))
}

/// The catalog's declarations, by name.
pub fn catalog() -> Vec<ItemFn> {
    let families = Path::new(env!("CARGO_MANIFEST_DIR")).join("../catalog/src/families");
    let texts =
        families.read_dir().unwrap().map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    let items = texts.flat_map(|text| syn::parse_file(&text).unwrap().items);
    let mut functions: Vec<ItemFn> = items
        .filter_map(|item| if let syn::Item::Fn(function) = item { Some(function) } else { None })
        .filter(|function| function.attrs.iter().any(|attribute| attribute.path().is_ident("constraint")))
        .gather();
    functions.sort_by_key(|function| function.sig.ident.to_string());
    functions
}
