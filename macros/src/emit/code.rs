//! [`Code`] as tokens. The runtime's hidden module is in scope as `__rt`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::private;
use crate::model::{Callee, Verbatim};
use crate::plan::{ClauseCode, Code, Name, Wording};

impl ToTokens for Verbatim {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let name = match self {
            Self::Local(nth) => private(&format!("t{nth}")),
            Self::Var(var) => private(&format!("i{}", var.0)),
            Self::Param(nth) => private(&format!("p{nth}")),
            Self::Cx => private("cx"),
            Self::Mem => private("mem"),
            Self::Report => private("report"),
            Self::Sketch => private("sketch"),
            Self::Most => private("most"),
        };
        name.to_tokens(tokens);
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Number(value) => Literal::u128_unsuffixed(*value).into_token_stream(),
            Self::Int(value) => {
                let value = Literal::i128_unsuffixed(*value);
                quote!(__rt::exact::Lit::<#value>)
            }
            Self::Bool(value) => quote!(#value),
            Self::Text(text) => quote!(#text),
            Self::Float(bits) => quote!(__rt::f64::from_bits(#bits)),
            Self::Relation(relation) => {
                let variant = Ident::new(&format!("{relation:?}"), Span::call_site());
                quote!(__rt::Cmp::#variant)
            }
            Self::Name(name) => quote!(#name),
            Self::Runtime(path) => lex(&format!("__rt::{path}")),
            Self::Verbatim(path) => quote!(#path),
            Self::Call(function, arguments) => quote!(#function(#(#arguments),*)),
            Self::Method(receiver, name, arguments) => {
                let (receiver, name) = (operand(receiver), lex(name));
                quote!(#receiver.#name(#(#arguments),*))
            }
            Self::Field(base, name) => {
                let base = operand(base);
                quote!(#base.#name)
            }
            Self::Prefix(operator, inner) => {
                let (operator, inner) = (lex(operator), operand(inner));
                quote!(#operator #inner)
            }
            Self::Infix(operator, operands) => {
                let (operator, first, rest) =
                    (lex(operator), operand(&operands[0]), operands[1..].iter().map(operand));
                quote!(#first #(#operator #rest)*)
            }
            Self::Tuple(parts) => quote!((#(#parts,)*)),
            Self::Array(items) => quote!([#(#items),*]),
            Self::Record(path, fields) => {
                let fields = fields.iter().map(|(name, value)| quote!(#name: #value));
                quote!(#path { #(#fields),* })
            }
            Self::Lambda(params, body) => {
                let params = params
                    .iter()
                    .map(|param| if *param == Name::Mem { quote!(mut #param) } else { quote!(#param) });
                quote!(|#(#params),*| #body)
            }
            Self::Inlined(lambda) => quote!(#[inline(always)] move #lambda),
            Self::Const(value) => quote!(const { #value }),
            Self::Block(..) => block(self),
            Self::If(test, then, otherwise) => {
                let test = if matches!(**test, Self::Infix(..) | Self::Prefix(..)) {
                    quote!(#test)
                } else {
                    operand(test)
                };
                let then = block(then);
                let otherwise =
                    if matches!(**otherwise, Self::If(..)) { quote!(#otherwise) } else { block(otherwise) };
                quote!(if #test #then else #otherwise)
            }
            Self::Narrow(value, ty) => {
                let (cx, ty) = (Name::Cx, ty.as_ref().map(|ty| quote!(::<#ty>)));
                quote!(#cx.narrow #ty(#value))
            }
            Self::Invoke(callee, arguments) => invocation(callee, arguments),
            Self::Words(path, most) => {
                with_callee(path, TokenStream::new(), quote!(__callee::__words(#most)))
            }
            Self::Clause(clause) => check(clause),
            Self::Note(wording, figures, items) => note(wording, figures, items),
        });
    }
}

fn lex(text: &str) -> TokenStream {
    // Parsing is a round trip to the compiler, which the commonest texts can do without.
    if text.split("::").all(|word| {
        word.starts_with(|letter: char| !letter.is_numeric())
            && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
    }) {
        let words = text.split("::").map(|word| Ident::new(word, Span::call_site()));
        return quote!(#(#words)::*);
    }
    match text {
        "&" => quote!(&),
        "*" => quote!(*),
        _ => text.parse().unwrap_or_else(|error| syn::Error::from(error).into_compile_error()),
    }
}

fn operand(code: &Code) -> TokenStream {
    let is_compound = matches!(
        code,
        Code::Prefix(..)
            | Code::Infix(..)
            | Code::Lambda(..)
            | Code::Block(..)
            | Code::If(..)
            | Code::Invoke(..)
            | Code::Record(..)
    );
    if is_compound { quote!((#code)) } else { quote!(#code) }
}

fn block(code: &Code) -> TokenStream {
    let (statements, value) =
        if let Code::Block(statements, value) = code { (&statements[..], &**value) } else { (&[][..], code) };
    let value = (*value != Code::UNIT).then_some(value);
    let statements = statements.iter().map(|(name, code)| match name {
        Some(name) => quote!(let mut #name = #code;),
        None => quote!(#code;),
    });
    quote!({ #(#statements)* #value })
}

fn invocation(callee: &Callee, arguments: &[Code]) -> TokenStream {
    let operands: Vec<TokenStream> = arguments.iter().map(operand).collect();
    match (callee, operands.as_slice()) {
        (Callee::Function(path), _) => {
            let names: Vec<Ident> = (0..arguments.len()).map(|nth| private(&format!("a{nth}"))).collect();
            let mem = Code::lent_mem();
            // Without `std` a constraint may have no function. Its `__call` never runs this one.
            let absent = quote!(fn __callee(#(#names: impl ::core::marker::Sized),*) -> __rt::bool { false });
            with_callee(
                path,
                absent,
                quote!(__callee::__call(__rt::access::call((#(#arguments,)*), |(#(#names,)*)| __callee(#(#names),*)), #mem)),
            )
        }
        (Callee::Discriminant, _) => quote!(__rt::exact::big(#(#operands)* as __rt::i128)),
        (Callee::Associated(path), _) => quote!(#path(#(#arguments),*)),
        (Callee::Method(name), [receiver, rest @ ..]) => quote!(#receiver.#name(#(#rest),*)),
        (Callee::Matches(pattern), _) => quote!(::core::matches!(#(#arguments)*, #pattern)),
        _ => quote!(#(#operands)==*),
    }
}

/// Importing a constraint brings a type as well as a function, and that type then hides `Plain`.
fn with_callee(path: &Verbatim, fallback: TokenStream, body: TokenStream) -> TokenStream {
    quote!({
        use __rt::access::Plain as __callee;
        #fallback
        {
            use #path as __callee;
            #body
        }
    })
}

pub fn optional(text: Option<&String>) -> TokenStream {
    text.map_or(quote!(__rt::None), |text| quote!(__rt::Some(#text)))
}

fn check(
    ClauseCode { holds, constraint, source, message, restriction, explanation }: &ClauseCode,
) -> TokenStream {
    let (cx, report, notes, message) = (Name::Cx, Name::Report, private("notes"), optional(message.as_ref()));
    let clause = quote!(&__rt::report::Clause { constraint: #constraint, source: #source, message: #message, restriction: #restriction });
    let failed = match explanation {
        Some(explanation) => {
            quote!(__rt::report::fail_and_explain(#report, #clause, #cx, |#notes| #explanation))
        }
        None => quote!(__rt::report::fail(#report, #clause, #cx)),
    };
    quote!(if #cx.rejects(#holds) { return #failed; })
}

fn note(
    Wording { compares, items: collections, template, names }: &Wording,
    figures: &[Code],
    items: &[(Code, Code)],
) -> TokenStream {
    let (cx, notes) = (Name::Cx, private("notes"));
    let wording = quote!(&__rt::report::Wording { compares: #compares, items: &[#(#collections),*], template: #template, names: &[#(#names),*] });
    let items = items.iter().map(|(start, end)| quote!((#start, #end)));
    quote!(#notes.write(#wording, &[#(#figures),*], &[#(#items),*], #cx))
}
