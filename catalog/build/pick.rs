//! Finds the items that some constraints need, and prints them in place of the module `families`.

use crate::source::{Item, unraw};

/// The names in a list, which commas or spaces separate.
pub fn names(list: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for word in list.split([',', ' ', '\t', '\r', '\n']) {
        if !word.is_empty() {
            names.push(unraw(word));
        }
    }
    names
}

/// The code of a catalog with the constraints `names`, or a message for each name that is unknown.
pub fn pick(items: &[Item], names: &[&str]) -> Result<String, Vec<String>> {
    let mut needed = vec![false; items.len()];
    let mut mistakes = Vec::new();
    for &name in names {
        match items.iter().position(|item| item.constraint() == Some(name)) {
            Some(position) => need(position, items, &mut needed),
            None => mistakes.push(unknown(name, items)),
        }
    }
    if mistakes.is_empty() { Ok(print(items, &needed)) } else { Err(mistakes) }
}

/// Marks an item, the functions that it mentions, and whatever in its file is not a function.
fn need(position: usize, items: &[Item], needed: &mut [bool]) {
    needed[position] = true;
    let item = &items[position];
    for (next, other) in items.iter().enumerate() {
        let is_shared = other.family == item.family && other.function().is_none();
        if !needed[next] && (is_shared || item.mentions(other)) {
            need(next, items, needed);
        }
    }
}

fn print(items: &[Item], needed: &[bool]) -> String {
    let mut families = String::new();
    let mut absent = String::new();
    let mut open = "";
    for (item, &is_needed) in items.iter().zip(needed) {
        if is_needed {
            if item.family != open {
                families += if open.is_empty() { "" } else { "}\n" };
                open = &item.family;
                families += &format!("pub use {open}::*;\nmod {open} {{\n");
            }
            families += &item.preamble;
            families += &item.code;
        } else if let Some(name) = item.constraint() {
            // The compiler quotes this line to whoever uses the name.
            absent += &format!("#[cfg(named_in_ARCWRIGHT_CONSTRAINTS)] pub fn r#{name}() {{}}\n");
        }
    }
    format!("#[allow(unused, rustdoc::broken_intra_doc_links)]\nmod families {{\n{families}}}\n}}\n{absent}")
}

fn unknown(name: &str, items: &[Item]) -> String {
    let mut message = format!("ARCWRIGHT_CONSTRAINTS names `{name}`, which is not in the catalog");
    let name = name.to_lowercase();
    let mut near = Vec::new();
    for distance in 0..=name.len().div_ceil(3) {
        for item in items {
            match item.constraint() {
                Some(known) if near.len() < 3 && strsim::osa_distance(&name, known) == distance => {
                    near.push(known);
                }
                _ => {}
            }
        }
    }
    if !near.is_empty() {
        message += &format!("; did you mean `{}`?", near.join("` or `"));
    }
    message
}
