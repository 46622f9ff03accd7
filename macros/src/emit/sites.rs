//! The span of generated tokens. It lies on the user's expression, so that an error points there, and it has the
//! macro's context, so that lints still take the tokens for generated ones.

use std::cell::Cell;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::lower::{Code, Name};
use crate::model::{Callee, Open, Verbatim};
use crate::plan::Kernel;

thread_local! {
    /// `None` outside [`within`], where the span is the attribute's.
    static HERE: Cell<Option<Span>> = const { Cell::new(None) };
}

/// `quote!` with the span of [`here`].
macro_rules! quote_here {
    ($($tokens:tt)*) => { ::quote::quote_spanned!($crate::emit::sites::here()=> $($tokens)*) };
}
pub(super) use quote_here;

pub fn here() -> Span {
    HERE.get().unwrap_or_else(Span::call_site)
}

/// The same for a name that the user's code cannot see.
pub fn hidden_here() -> Span {
    HERE.get().map_or_else(Span::mixed_site, |here| Span::mixed_site().located_at(here))
}

/// Puts [`here`] back, also after a panic: a span must not outlive its expansion.
struct Restore(Option<Span>);

impl Drop for Restore {
    fn drop(&mut self) {
        HERE.set(self.0);
    }
}

/// Lets what `write` makes lie at `at`, if there is one.
pub fn within<T>(at: Option<Span>, write: impl FnOnce() -> T) -> T {
    let _restore = at.map(|at| Restore(HERE.replace(Some(Span::call_site().located_at(at)))));
    write()
}

/// Where the user wrote the first value that `code` reads. The catalog stays outside [`within`], to save the time.
pub fn written(code: &Code) -> Option<Span> {
    HERE.get()?;
    match code {
        Code::At(site, _) => Some(site.0),
        Code::Field(base, name) => {
            last_token(name).filter(|_| name.payload.is_none() && !is_made_up(name)).or_else(|| written(base))
        }
        Code::Verbatim(name) | Code::Words(name, ..) | Code::Enter(_, name, ..) => last_token(name),
        Code::Invoke(
            Callee::Function(name)
            | Callee::Method(name)
            | Callee::Associated(name)
            | Callee::Open(Open::Function(name)),
            _,
        ) => last_token(name),
        Code::Method(context, _, _, operands) if matches!(**context, Code::Name(Name::Service(_))) => {
            operands.iter().find_map(written)
        }
        Code::Index(base, key) => written(key).or_else(|| written(base)),
        Code::Method(inner, ..)
        | Code::Prefix(_, inner)
        | Code::Taken(_, inner)
        | Code::Matched(inner, _) => written(inner),
        // An item is not where its position is.
        Code::Call(function, operands) if is_item(function) => written(&operands[0]),
        Code::Call(_, operands) | Code::Invoke(_, operands) => operands.iter().find_map(written),
        _ => None,
    }
}

fn is_item(function: &Code) -> bool {
    matches!(Kernel::Item.code([]), Code::Call(item, _) if *item == *function)
}

/// The macro makes up the number of a tuple's part where a pattern takes one apart.
fn is_made_up(name: &Verbatim) -> bool {
    name.text.starts_with(|letter: char| letter.is_ascii_digit())
        && format!("{:?}", last_token(name)) == format!("{:?}", Some(Span::call_site()))
}

/// The name of a field, which lies [`here`] unless the user wrote it.
pub fn field_name(name: &Verbatim) -> TokenStream {
    if HERE.get().is_none() || !is_made_up(name) {
        return name.tokens.clone();
    }
    let located = name.tokens.clone().into_iter().map(|mut token| {
        token.set_span(here());
        token
    });
    located.collect()
}

fn last_token(name: &Verbatim) -> Option<Span> {
    name.tokens.clone().into_iter().last().map(|token| token.span())
}

/// Puts the name of each function among `items` at the declaration's, so that their like errors are merged.
pub fn named_at(name: &Ident, items: TokenStream) -> TokenStream {
    if HERE.get().is_none() {
        return items;
    }
    let (span, mut follows_fn) = (Span::call_site().located_at(name.span()), false);
    let located = items.into_iter().map(|mut token| {
        if follows_fn {
            token.set_span(span);
        }
        follows_fn = matches!(&token, TokenTree::Ident(word) if word == "fn");
        token
    });
    located.collect()
}
