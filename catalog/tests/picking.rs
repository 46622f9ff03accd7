//! What the build script makes of `ARCWRIGHT_CONSTRAINTS`. `tests/outside/run` also compiles the result.

#[path = "../build/pick.rs"]
mod pick;
#[path = "../build/source.rs"]
mod source;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use source::Item;

/// Words of the language that are also names of constraints.
const GENERATORS: [&str; 2] = ["circuit", "clique"];

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src/families"))
}

fn catalog() -> Vec<Item> {
    source::read(folder()).unwrap()
}

fn index() -> Vec<&'static str> {
    macro_rules! list {
        ($($name:ident,)*) => { vec![$(source::unraw(stringify!($name))),*] };
    }
    arcwright_catalog::__with_constraints!(list)
}

/// The functions among `items` and in their modules, by name, as a real parser sees them.
fn functions(items: Vec<syn::Item>) -> BTreeMap<String, syn::ItemFn> {
    let mut found = BTreeMap::new();
    for item in items {
        match item {
            syn::Item::Fn(function) => found.extend([(function.sig.ident.unraw().to_string(), function)]),
            syn::Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => found.extend(functions(inner)),
            _ => {}
        }
    }
    found
}

fn picked(items: &[Item], list: &str) -> BTreeMap<String, syn::ItemFn> {
    let mut file = syn::parse_file(&pick::pick(items, &pick::names(list)).unwrap()).unwrap();
    file.items.retain(|item| matches!(item, syn::Item::Mod(_)));
    functions(file.items)
}

fn picked_names(items: &[Item], list: &str) -> Vec<String> {
    picked(items, list).into_keys().collect()
}

/// Adds the names that `tokens` call other than as methods, and those that they bind with `let`.
fn scan(tokens: TokenStream, called: &mut BTreeSet<String>, bound: &mut BTreeSet<String>) {
    let trees: Vec<_> = tokens.into_iter().collect();
    for (position, tree) in trees.iter().enumerate() {
        let before = position.checked_sub(1).map_or(String::new(), |before| trees[before].to_string());
        match (tree, trees.get(position + 1)) {
            (TokenTree::Group(group), _) => scan(group.stream(), called, bound),
            (TokenTree::Ident(name), _) if before == "let" => bound.extend([name.unraw().to_string()]),
            (TokenTree::Ident(name), Some(TokenTree::Group(arguments)))
                if before != "." && arguments.delimiter() == Delimiter::Parenthesis =>
            {
                called.insert(name.unraw().to_string());
            }
            _ => {}
        }
    }
}

#[test]
fn the_names_are_those_of_the_index() {
    let items = catalog();
    let mut names: Vec<_> = items.iter().filter_map(Item::constraint).collect();
    names.sort_unstable();
    assert_eq!(names, index());
}

#[test]
fn each_constraint_alone_is_copied_whole_with_all_that_it_calls() {
    let texts = folder().read_dir().unwrap().map(|entry| std::fs::read_to_string(entry.unwrap().path()));
    let originals =
        functions(texts.flat_map(|text| syn::parse_file(&text.unwrap()).unwrap().items).collect());
    let items = catalog();
    for name in index() {
        let copies = picked(&items, name);
        assert!(copies.contains_key(name), "{name}");
        for (caller, copy) in &copies {
            assert_eq!(copy.to_token_stream().to_string(), originals[caller].to_token_stream().to_string());
            let (mut called, mut bound) = (BTreeSet::new(), GENERATORS.map(String::from).into());
            scan(copy.block.to_token_stream(), &mut called, &mut bound);
            for callee in called.difference(&bound).filter(|&callee| originals.contains_key(callee)) {
                assert!(copies.contains_key(callee), "{name} lacks {callee}, which {caller} calls");
            }
        }
    }
}

#[test]
fn a_pick_leaves_out_the_rest() {
    let items = catalog();
    assert_eq!(
        picked_names(&items, "nvalue,alldifferent,\n\tnvalue r#in, "),
        ["alldifferent", "in", "nvalue"]
    );
    assert_eq!(picked_names(&items, "diffn"), ["diffn", "orth_link_ori_siz_end", "two_orth_do_not_overlap"]);
    assert!(pick::names(" , ").is_empty());
}

#[test]
fn helpers_and_imports_are_followed() {
    let first = "\
use crate::imported;

const LIMIT: i64 = {
    3
};

/// Unlike `unrelated`.
#[constraint]
pub fn top(xs: &[i64]) {
    ensure(xs.unrelated() && imported(xs) && (0..r#helper(xs)).all(|x| elsewhere(x)));
}

fn helper(
    xs: &[i64],
) -> i64 {
    super::second::shared(xs)
}

#[constraint]
pub fn unrelated() {}
";
    let second = "pub fn imported() {}\r\npub(super) fn shared() {}\r\npub fn elsewhere() {}\r\n";
    let mut items = Vec::new();
    source::split("first", first, &mut items);
    source::split("second", second, &mut items);
    assert_eq!(picked_names(&items, "top"), ["helper", "imported", "shared", "top"]);
    assert!(pick::pick(&items, &["top"]).unwrap().contains("const LIMIT"));
    assert!(pick::pick(&items, &["helper"]).is_err());
}

#[test]
fn each_unknown_name_is_reported_with_the_near_ones() {
    let mistakes = pick::pick(&catalog(), &["all_different", "sum", "NValue", "sudoku"]).unwrap_err();
    let endings = [
        "`all_different`, which is not in the catalog; did you mean `alldifferent` or `lex_different` or \
         `lex_alldifferent`?",
        "`NValue`, which is not in the catalog; did you mean `nvalue` or `nvalues`?",
        "`sudoku`, which is not in the catalog",
    ];
    assert_eq!(mistakes, endings.map(|ending| format!("ARCWRIGHT_CONSTRAINTS names {ending}")));
}
