//! Snapshots of generated code, so that a review shows what a change does to it.
//!
//! `INSTA_UPDATE=always cargo test -p arcwright-macros expansions` rewrites them.

use proc_macro2::TokenStream;
use quote::quote;

use super::expand;
use crate::lower;
use crate::select::{Explained, Reading, plan};
use crate::syntax::{Header, describe};

/// The variables are numbered afresh, since a feature, or any rule that is asked, may use up numbers.
pub fn rust(verdict: &lower::Code) -> String {
    let text = prettyplease::unparse(&syn::parse_quote!(fn __run() #verdict));
    let (mut pieces, mut numbers) = (text.split("__v"), Vec::new());
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |done, piece| {
        let (number, rest) = piece.split_at(piece.find(|letter: char| !letter.is_ascii_digit()).unwrap());
        let nth = numbers.iter().position(|known| *known == number).unwrap_or_else(|| {
            numbers.push(number);
            numbers.len() - 1
        });
        format!("{done}__v{nth}{rest}")
    })
}

/// The code that gives the verdict. No feature changes it, and no wording of an explanation.
fn assert_verdict_code(name: &str, declaration: TokenStream) {
    let function = syn::parse2(declaration).unwrap();
    let header = Header::read(quote!(), &function, &mut Vec::new());
    let description = describe(&header, &function.block).unwrap();
    let body = lower::verdict(&plan(&description, 0, Reading::Planned, Explained::Never), &description);
    let code = rust(&body);
    insta::with_settings!({ prepend_module_to_snapshot => false }, { insta::assert_snapshot!(name, code) });
}

#[test]
fn scan() {
    assert_verdict_code(
        "scan",
        quote! {
            fn rises(#[out] n: i64, xs: &[i32]) {
                ensure(path(xs).arcs(|a, b| a < b).narc() == n);
            }
        },
    );
}

#[test]
fn equal_keys() {
    assert_verdict_code(
        "equal_keys",
        quote! {
            fn unique(xs: &[i32]) {
                ensure(clique(xs).arcs(|a, b| a == b).max_nscc() <= 1);
            }
        },
    );
}

#[test]
fn automaton() {
    assert_verdict_code(
        "automaton",
        quote! {
            fn rises_first(xs: &[i32]) {
                #[automaton(start = Rising, accept = [Rising, Falling])]
                for (a, b) in path(xs) {
                    match (state, a < b) {
                        (Rising, true) => Rising,
                        (_, false) => Falling,
                    }
                }
            }
        },
    );
}

#[test]
fn a_half_typed_body_leaves_the_items_in_place() {
    let expansion = expand(quote!(), quote!(fn rule(xs: &[i32]) { ensure(xs.); })).to_string();
    assert_eq!(expansion.matches("compile_error").count(), 1);
    assert!(expansion.contains("fn rule") && expansion.contains("fn holds"));
}
