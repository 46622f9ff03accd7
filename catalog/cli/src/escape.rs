//! Keeps text from the input and the arguments from acting on a terminal.

use std::borrow::Cow;

/// Whether `letter` is a control character, breaks a line, or changes the direction of the text around it.
pub fn disturbs(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{206f}')
}

/// The text with each letter that [`disturbs`] written as in Rust: `\n`, `\u{202e}`.
pub fn escaped(text: &str) -> Cow<'_, str> {
    if !text.contains(disturbs) {
        return text.into();
    }
    let mut shown = String::new();
    for letter in text.chars() {
        if disturbs(letter) { shown.extend(letter.escape_default()) } else { shown.push(letter) }
    }
    shown.into()
}

/// Escapes what JSON lets stand raw, from `start` on. The values stay the same.
pub fn escape_json(out: &mut Vec<u8>, start: usize) {
    if out[start..].iter().fold(0, |greatest, &byte| byte.max(greatest)) < 0x7f {
        return;
    }
    for letter in String::from_utf8_lossy(&out.split_off(start)).chars() {
        match disturbs(letter) {
            true => out.extend(format!("\\u{:04x}", u32::from(letter)).bytes()),
            false => out.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
}
