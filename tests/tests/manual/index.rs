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
        of the arguments. With the feature `track`, the arguments in italics vary, and *update* is what a\n\
        [tracker](local-search.md#the-catalog) takes for each changed item.\n\
        `arcwright show NAME` and the rustdoc have the rest. Names and definitions are those of the\n\
        *Global Constraint Catalog* (N. Beldiceanu, M. Carlsson and J.-X. Rampon, SICS report T2005:08), with\n\
        some [departures](departures.md).\n\n\
        | constraint | arguments | meaning | cost | update |\n| --- | --- | --- | --- | --- |\n"
        .to_owned();
    for (declaration, (plan, varies)) in super::declarations().into_iter().zip(trackers()) {
        let name = |(nth, parameter): (usize, arcwright::Parameter)| match parameter.name() {
            name if parameter.is_out() => format!("**{name}**"),
            name if varies.get(nth) == Some(&true) => format!("*{name}*"),
            name => name.to_owned(),
        };
        let arguments = declaration.parameters().enumerate().map(name).collect::<Vec<_>>().join(", ");
        let paragraph = declaration.meaning().split("\n\n").next().unwrap();
        let meaning = paragraph.replace('\n', " ").replace('|', "\\|").replace("[`", "`").replace("`]", "`");
        let (name, cost) = (declaration.name(), declaration.cost());
        let update = order(plan).replace("O(", "").replace(')', "");
        page += &format!("| `{name}` | {arguments} | {meaning} | {cost} | {update} |\n");
    }
    page
}

/// The `UPDATE_PLAN` of each constraint, and whether each of its arguments varies.
fn trackers() -> Vec<(&'static str, &'static [bool])> {
    /// A constraint's own constants hide these.
    trait Untracked {
        const UPDATE_PLAN: &str = "none";
        const __VARIES: &[bool] = &[];
    }
    impl<F> Untracked for F {}

    macro_rules! list {
        ($($name:ident,)*) => {
            vec![$((arcwright_catalog::$name::UPDATE_PLAN, arcwright_catalog::$name::__VARIES)),*]
        };
    }
    arcwright_catalog::__with_constraints!(list)
}

/// The cost with which an `UPDATE_PLAN` starts.
fn order(plan: &str) -> &str {
    plan.split(':').next().unwrap()
}

#[test]
fn the_page_on_local_search_lists_exactly_the_constraints_without_a_fast_update() {
    let page = fs::read_to_string(root().join("docs/local-search.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("The catalog")).unwrap();
    let table: String = section.lines().filter(|line| line.starts_with('|')).collect();
    let is_wrong = |(declaration, (plan, _)): &(arcwright::Declaration, (&str, _))| {
        let is_fast = plan.starts_with("O(1)") || plan.starts_with("O(log n)");
        is_fast == table.contains(&format!("`{}`", declaration.name()))
    };
    let wrong = super::declarations().into_iter().zip(trackers()).filter(is_wrong);
    let wrong: Vec<_> = wrong.map(|(declaration, (plan, _))| (declaration.name(), order(plan))).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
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
