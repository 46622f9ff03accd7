//! The stages import only earlier ones, and no files of the compiler or the command import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree, Visibility};

const STAGES: [&str; 9] =
    ["model", "syntax", "analysis", "rewrite", "plan", "select", "lower", "emit", "compile"];

/// A path from the root of a crate, or as it is written.
type Names = Vec<String>;
type Imports = BTreeMap<Names, BTreeSet<Names>>;

#[derive(Default)]
struct Module {
    /// What each name of a `use` stands for.
    aliases: BTreeMap<String, Names>,
    /// The paths that it uses. To re-export a name is not to use it.
    paths: Vec<Names>,
}

/// The modules that have a file, tests aside.
#[derive(Default)]
struct Crate(BTreeMap<Names, Module>);

impl Crate {
    fn read(&mut self, name: Names, file: &Path, folder: &Path) {
        let (mut module, mut children) = (Module::default(), Vec::new());
        let mut code = TokenStream::new();
        for item in syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap().items {
            match item {
                _ if item.to_token_stream().to_string().starts_with("# [cfg (test)]") => {}
                Item::Mod(child) if child.content.is_none() => children.push(child.ident.to_string()),
                Item::Use(import) => {
                    for (alias, path) in leaves(&import.tree, &[]) {
                        module
                            .paths
                            .extend(matches!(import.vis, Visibility::Inherited).then(|| path.clone()));
                        module.aliases.insert(alias, path);
                    }
                }
                item => item.to_tokens(&mut code),
            }
        }
        written_paths(code, &mut module.paths);
        self.0.insert(name.clone(), module);
        for child in children {
            let folder = folder.join(&child);
            let file = Some(folder.with_extension("rs")).filter(|file| file.exists());
            self.read([&name[..], &[child]].concat(), &file.unwrap_or(folder.join("mod.rs")), &folder);
        }
    }

    /// The module that defines what `path` means in `here`. That is `here` for a name of another crate.
    fn home(&self, here: &[String], path: &[String]) -> Names {
        let Some((first, rest)) = path.split_first() else { return here.to_vec() };
        let child = [here, &path[..1]].concat();
        match (first.as_str(), self.0[here].aliases.get(first)) {
            ("crate", _) => self.home(&[], rest),
            ("super", _) => self.home(&here[..here.len() - 1], rest),
            ("self", _) => self.home(here, rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            (_, Some(alias)) if alias[0] != *first => self.home(here, &[alias, rest].concat()),
            _ => here.to_vec(),
        }
    }
}

/// Each name that a `use` brings in, with its path.
fn leaves(tree: &UseTree, before: &[String]) -> Vec<(String, Names)> {
    let path = |name: &syn::Ident| [before, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(step) => leaves(&step.tree, &path(&step.ident)),
        UseTree::Group(group) => group.items.iter().flat_map(|tree| leaves(tree, before)).collect(),
        UseTree::Name(leaf) => vec![(leaf.ident.to_string(), path(&leaf.ident))],
        UseTree::Rename(leaf) => vec![(leaf.rename.to_string(), path(&leaf.ident))],
        UseTree::Glob(_) => vec![("*".into(), before.to_vec())],
    }
}

/// Adds each path of several names in some code.
fn written_paths(code: TokenStream, found: &mut Vec<Names>) {
    let (mut paths, mut colons) = (Vec::<Names>::new(), 0);
    for tree in code {
        match (&tree, paths.last_mut()) {
            (TokenTree::Ident(name), Some(path)) if colons == 2 => path.push(name.to_string()),
            (TokenTree::Ident(name), _) => paths.push(vec![name.to_string()]),
            (TokenTree::Group(group), _) => written_paths(group.stream(), found),
            _ => {}
        }
        colons =
            if matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == ':') { colons + 1 } else { 0 };
    }
    found.extend(paths.into_iter().filter(|path| path.len() > 1));
}

/// For each module of the crate at `root`, the others that it uses.
fn imports(root: &str) -> Imports {
    let (mut modules, root) = (Crate::default(), Path::new(env!("CARGO_MANIFEST_DIR")).join(root));
    modules.read(Vec::new(), &root, root.parent().unwrap());
    let used = |(name, module): (&Names, &Module)| {
        let homes = module.paths.iter().map(|path| modules.home(name, path));
        (name.clone(), homes.filter(|home| home != name).collect())
    };
    modules.0.iter().map(used).collect()
}

/// The imports that lie on a circle.
fn circular(imports: &Imports) -> Vec<String> {
    let reaches = |from: &Names, to: &Names| {
        let (mut pending, mut seen) = (vec![from], BTreeSet::new());
        while let Some(next) = pending.pop() {
            pending.extend(imports[next].iter().filter(|module| seen.insert(*module)));
        }
        seen.contains(to)
    };
    let all = imports.iter().flat_map(|(user, used)| used.iter().map(move |used| (user, used)));
    all.filter(|(user, used)| reaches(used, user))
        .map(|(user, used)| format!("{} uses {}", user.join("::"), used.join("::")))
        .collect()
}

#[test]
fn a_stage_imports_only_earlier_ones() {
    let rank = |module: &Names| {
        module.first().map_or(STAGES.len(), |name| STAGES.iter().position(|stage| stage == name).expect(name))
    };
    for (user, used) in imports("src/lib.rs") {
        let later = Vec::from_iter(used.iter().filter(|used| rank(used) > rank(&user)));
        assert!(later.is_empty(), "{user:?} uses {later:?}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let roots = ["src/lib.rs", "../catalog/cli/src/lib.rs", "../catalog/cli/src/command/main.rs"];
    let mut found: Vec<String> = roots.iter().flat_map(|root| circular(&imports(root))).collect();
    // The types of the model contain each other.
    found.retain(|import| !import.starts_with("model"));
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn imports_are_followed_through_re_exports_and_circles_are_found() {
    let names = |path: &str| -> Names { path.split("::").map(String::from).collect() };
    let mut imports = imports("src/lib.rs");
    assert!(imports[&names("plan::survey")].contains(&names("analysis::facts")));
    imports.get_mut(&names("analysis::facts")).unwrap().insert(names("plan::outline"));
    assert!(circular(&imports).contains(&"plan::outline uses plan::survey".to_owned()));
}
