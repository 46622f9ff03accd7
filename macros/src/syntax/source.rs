//! Tokens as people write them.

use crate::model::{Gather, Mapped};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

const MOST_NESTING: usize = 64;
/// Parsing recurses on chains of operators too.
const MOST_TOKENS_IN_A_ROW: usize = 1000;

/// Refuses what would overflow the compiler's stack, before anything parses it.
pub fn check_nesting(tokens: &TokenStream) -> syn::Result<()> {
    let mut pending = vec![(tokens.clone(), 0, 0)];
    while let Some((tokens, depth, before)) = pending.pop() {
        let mut in_a_row = before;
        for token in tokens {
            let ends_chain =
                matches!(&token, TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | ',' | '#'));
            in_a_row = if ends_chain { before } else { in_a_row + 1 };
            if depth > MOST_NESTING || in_a_row > MOST_TOKENS_IN_A_ROW {
                let limit = format!("{MOST_NESTING} levels, or {MOST_TOKENS_IN_A_ROW} tokens in one chain");
                return Err(syn::Error::new(
                    token.span(),
                    format!("this is nested beyond {limit}; name a part with `let`"),
                ));
            }
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), depth + 1, in_a_row));
                if group.delimiter() == Delimiter::Brace {
                    in_a_row = before;
                }
            }
        }
    }
    Ok(())
}

/// The expression without the invisible brackets that a `macro_rules!` puts around an `$e:expr`.
pub fn ungrouped(expr: &syn::Expr) -> &syn::Expr {
    if let syn::Expr::Group(group) = expr { ungrouped(&group.expr) } else { expr }
}

/// An expression on one line.
pub fn text(tokens: &impl ToTokens) -> String {
    let mut out = String::new();
    write(tokens.to_token_stream(), &mut out);
    out.trim().to_owned()
}

/// A type, in which `<` is a bracket.
pub fn type_text(ty: &syn::Type) -> String {
    text(ty).replace(" < ", "<").replace(" >", ">").replace("> ", ">")
}

/// The statements of a block, with their own line breaks where the compiler knows them.
pub fn block_text(block: &syn::Block) -> String {
    let written = block.brace_token.span.join().source_text();
    let Some(inner) = written.as_deref().and_then(|text| text.strip_prefix('{')?.strip_suffix('}')) else {
        return block.stmts.mapped(text).join("\n");
    };
    let lines: Vec<&str> = inner.trim_end().lines().skip_while(|line| line.trim().is_empty()).gather();
    let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = lines.iter().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    lines.mapped(|line| line.get(margin..).unwrap_or("")).join("\n")
}

/// The statements of a form, after those that it shares with the other forms of `body`.
pub fn form_text(body: &syn::Block, form: &syn::Block) -> String {
    let (whole, own) = (block_text(body), block_text(form));
    let shared = whole.lines().take_while(|line| !line.replace(' ', "").starts_with("#[form("));
    shared.chain(own.lines()).gather().join("\n")
}

fn write(tokens: TokenStream, out: &mut String) {
    let (mut after_operand, mut in_closure_head) = (false, false);
    let mut operator = String::new();
    for token in tokens {
        let gap = if after_operand { " " } else { "" };
        after_operand = match token {
            TokenTree::Ident(word) => {
                let is_keyword =
                    ["if", "else", "as", "in", "let", "match", "mut"].iter().any(|keyword| word == keyword);
                *out += &format!("{gap}{word}{}", if is_keyword { " " } else { "" });
                !is_keyword
            }
            TokenTree::Literal(literal) => {
                *out += &format!("{gap}{literal}");
                true
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(".to_owned(), ")"),
                    Delimiter::Bracket => ("[".to_owned(), "]"),
                    Delimiter::Brace => (format!("{gap}{{ "), " }"),
                    Delimiter::None => (gap.to_owned(), ""),
                };
                *out += &open;
                write(group.stream(), out);
                out.truncate(out.trim_end_matches([' ', ',']).len());
                *out += close;
                true
            }
            TokenTree::Punct(punct) => {
                operator.push(punct.as_char());
                if punct.spacing() == Spacing::Joint && operator != "'" && (after_operand || operator == "|")
                {
                    continue;
                }
                *out += &match operator.as_str() {
                    "|" if in_closure_head || !after_operand => {
                        in_closure_head = !in_closure_head;
                        if in_closure_head { "|" } else { "| " }.to_owned()
                    }
                    "," | ";" | ":" => format!("{operator} "),
                    "." | ".." | "..=" | "::" | "!" | "'" => operator.clone(),
                    _ if after_operand => format!(" {operator} "),
                    _ => operator.clone(),
                };
                operator.clear();
                false
            }
        };
    }
    *out += &operator;
}

#[cfg(test)]
mod tests {
    #[test]
    fn expressions_read_as_written() {
        for written in [
            "path(xs).all(|(a, b)| a < b)",
            "!(1..=n).contains(-x) || y as i64 >= T::MAX",
            "g.sum(|t| if t.on { 1 } else { 0 }) != a * -b",
        ] {
            assert_eq!(super::text(&written.parse::<proc_macro2::TokenStream>().unwrap()), written);
        }
    }
}
