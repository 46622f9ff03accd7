//! Pieces of the templates that the runtime's `failure/template.rs` fills.

use crate::model::Gather;

/// The user's own text, whose braces are no holes.
pub fn escaped(text: &str) -> String {
    text.split('{').map(|piece| piece.replace('}', "{)}")).gather().join("{(}")
}

/// `shown` if a failure can hold the figures of any type that it has, and else `otherwise`.
pub fn if_shown(shown: &str, otherwise: &str) -> String {
    let slots: String = shown.split("{o").skip(1).map(|after| &after[..1]).collect();
    if slots.is_empty() { shown.to_owned() } else { either(&format!("?{slots}"), shown, otherwise) }
}

/// One text where a test holds, and another where it does not.
pub fn either(test: &str, then: &str, otherwise: &str) -> String {
    let section = |not: &str, text: &str| {
        if text.is_empty() { String::new() } else { format!("{{{not}{test}}}{text}{{.}}") }
    };
    section("", then) + &section("!", otherwise)
}

/// About how many letters a reader sees.
pub fn length(template: &str) -> usize {
    let width = |(nth, piece): (usize, &str)| match (nth % 2, piece.bytes().next()) {
        (0, _) | (_, Some(b'p')) => piece.len(),
        (_, Some(b'i' | b'v')) => 8,
        (_, Some(letter)) if letter.is_ascii_lowercase() => 2,
        _ => 0,
    };
    template.split(['{', '}']).enumerate().map(width).sum()
}

/// The different `parts`, as in `a, b or c`.
pub fn series(parts: &[String], conjunction: &str) -> String {
    let is_new = |&nth: &usize| !parts[..nth].contains(&parts[nth]);
    match (0..parts.len()).filter(is_new).map(|nth| parts[nth].as_str()).gather().as_slice() {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// `text` between `open` and `close`, unless it is empty.
pub fn framed(open: &str, text: &str, close: &str) -> String {
    if text.is_empty() { String::new() } else { format!("{open}{text}{close}") }
}
