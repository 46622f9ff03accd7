//! Appends the commonest tokens. Each `quote!` makes a stream of its own, which costs several calls to the compiler.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream};
use quote::TokenStreamExt;

use super::sites::here;

/// An operator, or other punctuation.
pub fn symbol(text: &str, out: &mut TokenStream) {
    let mut rest = text.as_bytes();
    while let [letter, later @ ..] = rest {
        let spacing = if later.is_empty() { Spacing::Alone } else { Spacing::Joint };
        let mut punct = Punct::new(*letter as char, spacing);
        punct.set_span(here());
        out.append(punct);
        rest = later;
    }
}

pub fn word(text: &str, out: &mut TokenStream) {
    out.append(Ident::new(text, here()));
}

/// Words with `::` between them, or any other Rust.
pub fn path(text: &str, out: &mut TokenStream) {
    let mut bytes = text.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b':', later @ ..] = bytes {
        bytes = later;
    }
    if !bytes.is_empty() {
        return out.extend(text.parse().unwrap_or_else(|error| syn::Error::from(error).into_compile_error()));
    }
    for (nth, part) in text.split(':').enumerate() {
        // Between two colons there is nothing.
        if nth % 2 == 0 { word(part, out) } else { symbol("::", out) }
    }
}

/// What `write` appends, between delimiters.
pub fn group(delimiter: Delimiter, out: &mut TokenStream, write: &dyn Fn(&mut TokenStream)) {
    let mut inside = TokenStream::new();
    write(&mut inside);
    let mut group = Group::new(delimiter, inside);
    group.set_span(here());
    out.append(group);
}
