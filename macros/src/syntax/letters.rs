//! An automaton's letters that are variants, characters or strings.
//!
//! Those that the arms name are numbered, so that the signal is an integer like any other. What else a pattern
//! asks, of a payload or against a constant, becomes part of its guard.

use syn::{Expr as Syntax, ExprMatch, Pat};

use super::reader::BodyReader;
use super::source;
use super::spelling::{column, heads, letters, variant_name};
use super::value::{Read, Value};
use crate::model::{Expr, Gather, Letters, Mapped, PushAll, Signal, Type};

/// A part of the signature on which some pattern is no number.
pub struct Named<'t> {
    /// A pattern for each letter, by its number. One more number stands for all the others.
    letters: Vec<(String, &'t Pat)>,
}

impl<'t> Named<'t> {
    /// `None` if every pattern for the nth part of the `match` is a number, a range or `_`.
    pub fn of(table: &'t ExprMatch, nth: usize) -> Option<Self> {
        let patterns = table.arms.iter().flat_map(|arm| column(&arm.pat, nth)).gather();
        if patterns.iter().all(|pattern| letters(pattern, Type::Int).is_some()) {
            return None;
        }
        let mut letters: Vec<(String, &Pat)> = Vec::new();
        for head in patterns.into_iter().flat_map(|pattern| heads(Some(pattern))).flatten() {
            letters.push_all(
                name(head)
                    .filter(|name| letters.iter().all(|(known, _)| known != name))
                    .map(|name| (name, head)),
            );
        }
        Some(Self { letters })
    }

    /// The letters that a pattern may match, where `None` is any.
    pub fn letters(&self, pattern: &Pat) -> Option<Letters> {
        let number = |head: Option<&Pat>| {
            let name = name(head?)?;
            self.letters.iter().position(|(known, _)| *known == name).map(|nth| (nth as i128, nth as i128))
        };
        heads(Some(pattern)).into_iter().map(number).try_gather()
    }

    /// As in `Day | Night`.
    pub fn written(&self, letters: &Letters) -> String {
        letters.mapped(|&(nth, _)| self.letters[nth as usize].0.as_str()).join(" | ")
    }
}

/// Whether the letters say all that a pattern does.
pub fn is_plain(pattern: &Pat) -> bool {
    let is_any = |part: &Pat| matches!(part, Pat::Wild(_) | Pat::Rest(_));
    match pattern {
        Pat::Or(or) => or.cases.iter().all(is_plain),
        Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, .. }) => {
            is_plain(pat)
        }
        Pat::TupleStruct(variant) => name(pattern).is_some() && variant.elems.iter().all(is_any),
        Pat::Struct(variant) => {
            name(pattern).is_some() && variant.fields.iter().all(|field| is_any(&field.pat))
        }
        _ => is_any(pattern) || name(pattern).is_some(),
    }
}

/// The name of a letter that no letter of another name can equal. Two constants can.
fn name(pattern: &Pat) -> Option<String> {
    match pattern {
        Pat::Lit(syn::PatLit { lit: syn::Lit::Char(_) | syn::Lit::Str(_), .. }) => {
            Some(source::text(pattern))
        }
        _ => variant_name(pattern).filter(|name| name.len() == 1 || name.contains(char::is_lowercase)),
    }
}

impl BodyReader {
    pub fn named_signal(&mut self, named: &Named<'_>, value: &Value, at: &Syntax) -> Read<Signal> {
        let mut number = Expr::int(named.letters.len() as i128);
        for (nth, (_, pattern)) in named.letters.iter().enumerate().rev() {
            number = self.is_letter(pattern, (value, at))?.select(&Expr::int(nth as i128), &number);
        }
        Ok(Signal::Integer(number))
    }
}
