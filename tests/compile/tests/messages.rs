//! What holds of every expected message.

use std::fs;
use std::path::{Path, PathBuf};

/// The marks of generated code, and the names of the runtime's private types.
const PRIVATE: [&str; 9] = ["__", "engine::", "Exact<", "Lit<", "Own<", "Rung<", "Lent<", "Part<", "Ref<"];

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The headline of each error and warning, with the text from its primary span to the end of that line.
fn messages() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = entries(&root.join("fail")).flat_map(|topic| entries(&topic));
    let mut found = Vec::new();
    for file in files.filter(|file| file.extension().is_some_and(|extension| extension == "stderr")) {
        let text = fs::read_to_string(&file).unwrap();
        let lines: Vec<&str> = text.lines().collect();
        for pair in
            lines.windows(2).filter(|pair| pair[0].starts_with("error") || pair[0].starts_with("warning"))
        {
            let place = pair[1].trim_start().strip_prefix("--> ").unwrap_or_default();
            let [path, line, column] = place.split(':').collect::<Vec<_>>()[..] else {
                panic!("in {}, this points at none of the user's lines: {}", file.display(), pair[0]);
            };
            let [line, column] = [line, column].map(|number| number.parse::<usize>().unwrap() - 1);
            let source = fs::read_to_string(root.join(path)).unwrap();
            let spanned = source.lines().nth(line).unwrap().chars().skip(column).collect();
            found.push((format!("{place}: {}", pair[0]), spanned));
        }
    }
    assert!(found.len() > 100, "only {} messages were read", found.len());
    found
}

#[test]
fn none_points_at_the_attribute() {
    for (headline, spanned) in messages() {
        assert!(!spanned.starts_with("#[constraint"), "{headline}");
    }
}

#[test]
fn no_headline_names_anything_private() {
    for (headline, _) in messages() {
        // A macro can warn only through a deprecated item, whose path the compiler puts before the words.
        let words = headline.split_once("::__warn`: ").map_or(&*headline, |(_, words)| words);
        assert!(!PRIVATE.iter().any(|mark| words.contains(mark)), "{headline}");
    }
}
