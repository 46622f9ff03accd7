use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Vec<PathBuf> {
    let files = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    files
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md")])
        .collect()
}

fn index() -> String {
    let mut page = "# The catalog\n\n\
        Generated from the declarations. Results that `eval` computes are in bold, and the cost is in the total size\n\
        of the arguments. `arcwright show NAME` and the rustdoc have the rest. Names and definitions are those of the\n\
        *Global Constraint Catalog* (N. Beldiceanu, M. Carlsson and J.-X. Rampon, SICS report T2005:08), with\n\
        some [departures](departures.md).\n\n\
        | constraint | arguments | meaning | cost |\n| --- | --- | --- | --- |\n"
        .to_owned();
    for declaration in super::declarations() {
        let name = |parameter: arcwright::Parameter| {
            if parameter.is_out() { format!("**{}**", parameter.name()) } else { parameter.name().to_owned() }
        };
        let arguments = declaration.parameters().map(name).collect::<Vec<_>>().join(", ");
        let paragraph = declaration.meaning().split("\n\n").next().unwrap();
        let meaning = paragraph.replace('\n', " ").replace('|', "\\|").replace("[`", "`").replace("`]", "`");
        page += &format!("| `{}` | {arguments} | {meaning} | {} |\n", declaration.name(), declaration.cost());
    }
    page
}

#[test]
fn the_index_of_the_catalog_is_current() {
    let path = root().join("docs/catalog.md");
    if std::env::var_os("UPDATE").is_some() {
        fs::write(&path, index()).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == index(), "run this test with UPDATE=1");
}

#[test]
fn every_page_with_rust_is_compiled() {
    let compiled = include_str!("../../src/lib.rs");
    for page in pages().iter().filter(|page| fs::read_to_string(page).unwrap().contains("```rust")) {
        assert!(compiled.contains(page.file_name().unwrap().to_str().unwrap()), "{page:?}");
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for target in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(page.parent().unwrap().join(target).exists(), "{target} in {page:?}");
        }
    }
}
