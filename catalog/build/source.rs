//! Cuts the files of `src/families` into items. It relies on rustfmt's layout, so that it needs no parser.

use std::path::Path;
use std::{fs, io};

/// A function, an import or any other item at the top of a file.
pub struct Item {
    /// The module that holds it.
    pub family: String,
    /// Its comments and attributes.
    pub preamble: String,
    /// The rest of it.
    pub code: String,
}

impl Item {
    /// Its name, if it is a function.
    pub fn function(&self) -> Option<&str> {
        let (qualifiers, rest) = self.code.split_once("fn ")?;
        let name = &rest[..rest.find(['<', '('])?];
        (!qualifiers.contains(['\n', '{', ':', '='])).then_some(unraw(name))
    }

    /// Its name, if it is a constraint of the catalog.
    pub fn constraint(&self) -> Option<&str> {
        self.function().filter(|_| self.code.starts_with("pub fn "))
    }

    /// Whether it may refer to the function `other`. A local of the same name counts too, which is harmless.
    pub fn mentions(&self, other: &Item) -> bool {
        let Some(name) = other.function() else { return false };
        let sees_bare_name = self.family == other.family || self.function().is_none();
        self.code.match_indices(name).any(|(start, _)| {
            let before = self.code[..start].trim_end_matches("r#");
            let after = &self.code[start + name.len()..];
            let is_word = !before.ends_with(continues_name) && !after.starts_with(continues_name);
            let is_member = before.ends_with('.') && !before.ends_with("..");
            is_word && !is_member && (sees_bare_name || before.ends_with("::"))
        })
    }
}

fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A name without `r#`.
pub fn unraw(name: &str) -> &str {
    name.trim_start_matches("r#")
}

/// The items of every family in `folder`, a family at a time.
pub fn read(folder: &Path) -> io::Result<Vec<Item>> {
    let mut items = Vec::new();
    for entry in folder.read_dir()? {
        let file = entry?.file_name();
        match file.to_string_lossy().strip_suffix(".rs") {
            None | Some("mod") => {}
            Some(family) => split(family, &fs::read_to_string(folder.join(&file))?, &mut items),
        }
    }
    Ok(items)
}

/// Appends the items of one file. Only an item's first and last lines, and its preamble, start at the margin.
pub fn split(family: &str, text: &str, items: &mut Vec<Item>) {
    let (mut preamble, mut code) = (String::new(), String::new());
    for line in text.lines() {
        let in_preamble = code.is_empty() && !line.starts_with(char::is_alphabetic);
        let part = if in_preamble { &mut preamble } else { &mut code };
        part.push_str(line);
        part.push('\n');
        if !in_preamble && !line.starts_with(' ') && line.ends_with(['}', ';']) {
            items.push(Item { family: family.to_owned(), preamble, code });
            (preamble, code) = (String::new(), String::new());
        }
    }
}
