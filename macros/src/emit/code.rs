//! [`Code`] as tokens. The runtime's hidden module is in scope as `__rt`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;

use super::sites::{field_name, here, hidden_here, quote_here as quote, within, written};
use crate::lower::{Code, Name};
use crate::model::{Callee, Gather, Mapped, Open, Payload, Verbatim};
use crate::plan::{Kernel, Receiver, Spelling};

impl ToTokens for Verbatim {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

pub const CONTEXT: Name = Name::Service(Receiver::Context);
pub const SCRATCH: Name = Name::Service(Receiver::Scratch);
pub const WALK: Name = Name::Service(Receiver::Walk);

/// A name that the user's code cannot see.
pub fn private(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), hidden_here())
}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let name = match self {
            Self::Var(var) => private(&format!("v{}", var.0)),
            Self::Param(nth) => private(&format!("p{nth}")),
            Self::Service(Receiver::Context) => private("cx"),
            Self::Service(Receiver::Scratch) => private("mem"),
            Self::Service(Receiver::Notes) => private("notes"),
            Self::Service(Receiver::Registers) => private("registers"),
            Self::Service(Receiver::Sketch) => private("sketch"),
            Self::Service(Receiver::Walk) => private("walk"),
            Self::Reporter => private("report"),
            Self::Largest => private("most"),
        };
        name.to_tokens(tokens);
    }
}

/// The path of a function or an item.
impl ToTokens for Kernel {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Spelling::Function(path) | Spelling::Item(path) = self.row().spelling {
            Code::Runtime(path.into()).to_tokens(tokens);
        }
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(within(written(self), || match self {
            Self::Number(value) => Literal::u128_unsuffixed(*value).into_token_stream(),
            Self::Int(value) => {
                let (ty, value) = (Kernel::Lit, Literal::i128_unsuffixed(*value));
                quote!(#ty::<#value>)
            }
            Self::Bool(value) => quote!(#value),
            Self::Text(text) => quote!(#text),
            Self::Bytes(bytes) => Literal::byte_string(bytes).into_token_stream(),
            Self::Relation(relation) => {
                let (ty, variant) =
                    (Kernel::Relation, Ident::new(&format!("{relation:?}"), Span::call_site()));
                quote!(#ty::#variant)
            }
            Self::Name(name) => quote!(#name),
            Self::Runtime(path) => lex(&format!("__rt::{path}")),
            Self::Verbatim(path) => quote!(#path),
            Self::Call(function, arguments) => quote!(#function(#(#arguments),*)),
            Self::Method(receiver, name, ty, arguments) => {
                let name = lex(name);
                let (receiver, ty) = (operand(receiver), ty.as_ref().map(|ty| quote!(::<#ty>)));
                quote!(#receiver.#name #ty(#(#arguments),*))
            }
            Self::Field(base, name) => {
                let (base, name) = (operand(base), field_name(name));
                quote!(#base.#name)
            }
            Self::Matched(subject, pattern) => {
                // With a guard the other arm is reachable whatever the pattern.
                let (binding, ruled_out) = (Payload::binding(), Kernel::RuledOut);
                quote!(match #subject { #pattern if true => #binding, _ => #ruled_out() })
            }
            Self::Index(base, key) => quote!(#base[#key]),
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
                let params = params.iter().map(|param| match *param {
                    SCRATCH if body.mentions(SCRATCH) => quote!(mut #param),
                    SCRATCH => quote!(_),
                    _ => quote!(#param),
                });
                quote!(|#(#params),*| #body)
            }
            Self::Unpacking(parts, body) => quote!(#[inline(always)] |(#(#parts,)*)| #body),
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
                let otherwise = match &**otherwise {
                    Self::If(..) => Some(quote!(#otherwise)),
                    _ => (**otherwise != Self::UNIT).then(|| block(otherwise)),
                };
                let otherwise = otherwise.map(|otherwise| quote!(else #otherwise));
                quote!(if #test #then #otherwise)
            }
            Self::Reject => quote!(return false),
            Self::Invoke(callee, arguments) => invocation(callee, arguments, &|result| result),
            Self::Bound(name, parts) => {
                let (value, then) = (operand(&parts[0]), &parts[1]);
                quote!(match #value { #name => #then })
            }
            // The result of a function must have its type before it leaves the call.
            Self::Taken(kernel, value) => match &**value {
                Self::Invoke(callee @ Callee::Function(path), arguments)
                    if path.as_evaluation().is_none() =>
                {
                    invocation(callee, arguments, &|result| taken(*kernel, result))
                }
                Self::Enter(names, path, arguments, own) => {
                    entry(*names, path, arguments, quote!(, #own), &|result| taken(*kernel, result))
                }
                _ if *kernel == Kernel::ConditionOfCall => taken(*kernel, quote!(#value)),
                _ => taken(*kernel, operand(value)),
            },
            Self::At(_, code) => code.to_token_stream(),
            Self::OwnWords(function, most) => {
                let function = private(function);
                quote!(Self::#function(#most))
            }
            Self::Enter(names, path, arguments, own) => {
                entry(*names, path, arguments, quote!(, #own), &|result| result)
            }
            Self::Format(operands) => quote!(::core::format_args!(#(#operands),*)),
            Self::Words(path, function, most) => match (path.as_evaluation(), private(function)) {
                (Some(evaluated), _) => super::results::words(&evaluated, most),
                (None, function) => with_callee(path, TokenStream::new(), quote!(__callee::#function(#most))),
            },
        }));
    }
}

fn lex(text: &str) -> TokenStream {
    // Parsing is a round trip to the compiler, which the commonest texts can do without.
    if text.split("::").all(|word| {
        word.starts_with(|letter: char| !letter.is_numeric())
            && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
    }) {
        let words = text.split("::").map(|word| Ident::new(word, here()));
        return quote!(#(#words)::*);
    }
    match text {
        "&" => quote!(&),
        "*" => quote!(*),
        "!" => quote!(!),
        "&&" => quote!(&&),
        "||" => quote!(||),
        "&mut" => quote!(&mut),
        _ => text.parse().unwrap_or_else(|error| syn::Error::from(error).into_compile_error()),
    }
}

fn operand(code: &Code) -> TokenStream {
    if let Code::At(_, inner) = code {
        return within(written(code), || operand(inner));
    }
    let is_compound = matches!(
        code,
        Code::Prefix(..)
            | Code::Infix(..)
            | Code::Lambda(..)
            | Code::Block(..)
            | Code::Bound(..)
            | Code::If(..)
            | Code::Invoke(..)
            | Code::Record(..)
    );
    let is_compound = is_compound
        || matches!(code, Code::Taken(_, value) if matches!(**value, Code::Invoke(..) | Code::Enter(..)));
    if is_compound { quote!((#code)) } else { quote!(#code) }
}

/// What stands between the braces of a block that gives `code`.
pub fn inside(code: &Code) -> TokenStream {
    let (statements, value) =
        if let Code::Block(statements, value) = code { (&statements[..], &**value) } else { (&[][..], code) };
    let value = (*value != Code::UNIT).then_some(value);
    let statements = statements.iter().map(|(name, code)| match (name, code) {
        (Some(SCRATCH), _) => quote!(let mut #SCRATCH = #code;),
        (Some(name), _) => quote!(let #name = #code;),
        (None, Code::If(_, _, otherwise)) if **otherwise == Code::UNIT => quote!(#code),
        (None, Code::At(_, inner)) if matches!(&**inner, Code::If(_, _, otherwise) if **otherwise == Code::UNIT) => quote!(#code),
        (None, _) => quote!(#code;),
    });
    quote!(#(#statements)* #value)
}

fn block(code: &Code) -> TokenStream {
    let inside = inside(code);
    quote!({ #inside })
}

/// The name of a kernel that is a method.
pub fn method(kernel: Kernel) -> Option<TokenStream> {
    if let Spelling::Method(name) = kernel.row().spelling { Some(lex(name)) } else { None }
}

fn taken(kernel: Kernel, value: TokenStream) -> TokenStream {
    let (passed, lend, name) = (Kernel::Passed, method(Kernel::Lend), method(kernel));
    // The type of a result may be left to its use, and no method can be looked up on that.
    if kernel == Kernel::ConditionOfCall {
        quote!(#passed(#value).#name())
    } else {
        quote!(#value.#lend().#name())
    }
}

/// `finish` is applied to what a function gives.
fn invocation(
    callee: &Callee,
    arguments: &[Code],
    finish: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let operands: Vec<TokenStream> = arguments.mapped(operand);
    match (callee, operands.as_slice()) {
        (Callee::Function(path), _) => match path.as_evaluation() {
            Some(evaluated) => super::results::evaluation(&evaluated, arguments),
            None => entry(["run", "role"], path, arguments, TokenStream::new(), finish),
        },
        (Callee::Discriminant, _) => {
            let (big, wide) = (Kernel::Big, Kernel::Wide);
            quote!(#big(#(#operands)* as #wide))
        }
        (Callee::Open(Open::Function(path)), _) => {
            // Without `std` a constraint may have no function, and is then refused in this reading only.
            let (ignored, bool, refusal) = (
                arguments.iter().map(|_| quote!(_: impl ::core::marker::Sized)),
                Kernel::Bool,
                "this call to a constraint needs `std`",
            );
            let absent = quote!(fn __callee(#(#ignored),*) -> #bool { const { ::core::panic!(#refusal) } });
            let absent = (!arguments.is_empty()).then_some(absent);
            quote!(({ #absent { use #path as __callee; __callee } })(#(#arguments),*))
        }
        (Callee::Associated(path), _) => quote!(#path(#(#arguments),*)),
        (Callee::Method(name), [receiver, rest @ ..]) => quote!(#receiver.#name(#(#rest),*)),
        (Callee::Matches(pattern), _) => quote!(::core::matches!(#(#arguments)*, #pattern)),
        (Callee::Covers(patterns), _) => {
            let span = Span::call_site().located_at(syn::spanned::Spanned::span(&patterns.tokens));
            quote::quote_spanned!(span=> match &(#(#arguments)*) { #patterns => true })
        }
        _ => quote!(#(#operands)==*),
    }
}

/// A call by the hidden function of the first name. That of the second makes its second argument, also from `more`.
fn entry(
    hidden: [&str; 2],
    path: &Verbatim,
    arguments: &[Code],
    more: TokenStream,
    finish: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let [name, helper] = hidden.mapped(private);
    let name_of = |nth: usize| within(written(&arguments[nth]), || private(&format!("a{nth}")));
    let names: Vec<Ident> = (0..arguments.len()).map(name_of).gather();
    let (mem, bundle, bool) = (Kernel::FreeScratch.code([]), Kernel::Bundle, Kernel::Bool);
    // Without `std` a constraint may have no function. Its `__run` never runs this one.
    let absent = quote!(fn __callee(#(#names: impl ::core::marker::Sized),*) -> #bool { false });
    let (given, function) = (private("given"), private("function"));
    let result = finish(quote!(__callee(#(#names),*)));
    let call = quote! {
        match #bundle((#(#arguments,)*), |(#(#names,)*)| #result) {
            (#given, #function) => __callee::#name(#given, __callee::#helper(#function #more), #mem),
        }
    };
    with_callee(path, absent, call)
}

/// Importing a constraint brings a type as well as a function, and that type then hides `Plain`.
pub fn with_callee(path: &Verbatim, fallback: TokenStream, body: TokenStream) -> TokenStream {
    let (plain, callee) = (Kernel::Plain, Kernel::Callee);
    quote!({
        use {#plain as __callee, #callee as _};
        #fallback
        {
            use #path as __callee;
            #body
        }
    })
}

pub fn optional(text: Option<&String>) -> TokenStream {
    text.map_or(Kernel::None.code([]), |text| Kernel::Some.code([Code::Text(text.clone())]))
        .into_token_stream()
}
