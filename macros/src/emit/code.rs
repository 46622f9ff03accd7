//! [`Code`] as tokens. The runtime's hidden module is in scope as `__rt`.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};

use super::appending::{group, path, symbol, word};
use super::sites::{field_name, hidden_here, quote_here as quote, within, written};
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
    Ident::new(&("__".to_owned() + name), hidden_here())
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
            Self::Service(Receiver::Pass) => private("pass"),
            Self::Reporter => private("report"),
            Self::Largest => private("most"),
        };
        tokens.append(name);
    }
}

/// The path of a function or an item.
impl ToTokens for Kernel {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Spelling::Function(path) | Spelling::Item(path) = self.row().spelling {
            in_runtime(path, tokens);
        }
    }
}

fn in_runtime(name: &str, out: &mut TokenStream) {
    word("__rt", out);
    symbol("::", out);
    path(name, out);
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        within(written(self), || append(self, tokens));
    }
}

fn append(code: &Code, out: &mut TokenStream) {
    let quoted = match code {
        Code::Number(value) => return out.append(Literal::u128_unsuffixed(*value)),
        Code::Int(value) => {
            Kernel::Lit.to_tokens(out);
            symbol("::", out);
            symbol("<", out);
            out.append(Literal::i128_unsuffixed(*value));
            return symbol(">", out);
        }
        Code::Bool(value) => return value.to_tokens(out),
        Code::Text(text) => return text.to_tokens(out),
        Code::Bytes(bytes) => return out.append(Literal::byte_string(bytes)),
        Code::Relation(relation) => {
            Kernel::Relation.to_tokens(out);
            symbol("::", out);
            return out.append(Ident::new(&format!("{relation:?}"), Span::call_site()));
        }
        Code::Name(name) => return name.to_tokens(out),
        Code::Runtime(name) => return in_runtime(name, out),
        Code::Verbatim(path) => return path.to_tokens(out),
        Code::At(_, code) => return code.to_tokens(out),
        Code::Call(function, arguments) => {
            function.to_tokens(out);
            return list(Delimiter::Parenthesis, arguments, out);
        }
        Code::Method(receiver, name, ty, arguments) => {
            append_operand(receiver, out);
            symbol(".", out);
            path(name, out);
            if let Some(ty) = ty {
                out.extend(quote!(::<#ty>));
            }
            return list(Delimiter::Parenthesis, arguments, out);
        }
        Code::Field(base, name) => {
            append_operand(base, out);
            symbol(".", out);
            return out.extend(field_name(name));
        }
        Code::Prefix("&mut", inner) => {
            symbol("&", out);
            word("mut", out);
            return append_operand(inner, out);
        }
        Code::Prefix(operator, inner) => {
            symbol(operator, out);
            return append_operand(inner, out);
        }
        Code::Infix(operator, operands) => {
            append_operand(&operands[0], out);
            for operand in &operands[1..] {
                symbol(operator, out);
                append_operand(operand, out);
            }
            return;
        }
        Code::Tuple(parts) => return group(Delimiter::Parenthesis, out, &|out| terminated(parts, out)),
        Code::Array(items) => return list(Delimiter::Bracket, items, out),
        Code::Lambda(params, body) => {
            symbol("|", out);
            for (nth, &param) in params.iter().enumerate() {
                if nth > 0 {
                    symbol(",", out);
                }
                match param {
                    SCRATCH if body.mentions(SCRATCH) => out.extend(quote!(mut #param)),
                    SCRATCH => word("_", out),
                    _ => param.to_tokens(out),
                }
            }
            symbol("|", out);
            return body.to_tokens(out);
        }
        Code::Inlined(lambda, moves) => {
            out.extend(if *moves { quote!(#[inline(always)] move) } else { quote!(#[inline(always)]) });
            return lambda.to_tokens(out);
        }
        Code::Block(..) => return block(code, out),
        Code::If(test, then, otherwise) => {
            word("if", out);
            match **test {
                Code::Infix(..) | Code::Prefix(..) => test.to_tokens(out),
                _ => append_operand(test, out),
            }
            block(then, out);
            if **otherwise != Code::UNIT {
                word("else", out);
                if let Code::If(..) = **otherwise { otherwise.to_tokens(out) } else { block(otherwise, out) }
            }
            return;
        }
        Code::Reject => {
            word("return", out);
            return word("false", out);
        }
        Code::Matched(subject, pattern) => {
            // With a guard the other arm is reachable whatever the pattern.
            let (binding, ruled_out) = (Payload::binding(), Kernel::RuledOut);
            quote!(match #subject { #pattern if true => #binding, _ => #ruled_out() })
        }
        Code::Index(base, key) => quote!(#base[#key]),
        Code::Record(path, fields) => {
            let fields = fields.iter().map(|(name, value)| quote!(#name: #value));
            quote!(#path { #(#fields),* })
        }
        Code::Unpacking(parts, body) => quote!(#[inline(always)] |(#(#parts,)*)| #body),
        Code::Const(value) => quote!(const { #value }),
        Code::Invoke(callee, arguments) => invocation(callee, arguments, &|result| result),
        Code::Bound(name, parts) => {
            let (value, then) = (operand(&parts[0]), &parts[1]);
            quote!(match #value { #name => #then })
        }
        // The result of a function must have its type before it leaves the call.
        Code::Taken(kernel, value) => match &**value {
            Code::Invoke(callee @ Callee::Function(path), arguments) if path.as_evaluation().is_none() => {
                invocation(callee, arguments, &|result| taken(*kernel, result))
            }
            Code::Enter(names, path, arguments, own) => {
                entry(*names, path, arguments, quote!(#own), &|result| taken(*kernel, result))
            }
            _ if *kernel == Kernel::ConditionOfCall => taken(*kernel, quote!(#value)),
            _ => taken(*kernel, operand(value)),
        },
        Code::OwnWords(function, most) => {
            let function = private(function);
            quote!(Self::#function(#most))
        }
        Code::Enter(names, path, arguments, own) => {
            entry(*names, path, arguments, quote!(#own), &|result| result)
        }
        Code::Nests(path, shape) => {
            let nests = with_callee(path, TokenStream::new(), quote!(__callee::__UPDATE.takes(#shape)));
            quote!((const #nests))
        }
        Code::Format(operands) => quote!(::core::format_args!(#(#operands),*)),
        Code::Words(path, function, most) => match (path.as_evaluation(), private(function)) {
            (Some(evaluated), _) => super::results::words(&evaluated, most),
            (None, function) => with_callee(path, TokenStream::new(), quote!(__callee::#function(#most))),
        },
    };
    out.extend(quoted);
}

fn list(delimiter: Delimiter, items: &[Code], out: &mut TokenStream) {
    group(delimiter, out, &|out| {
        if let [others @ .., last] = items {
            terminated(others, out);
            last.to_tokens(out);
        }
    });
}

fn terminated(items: &[Code], out: &mut TokenStream) {
    for item in items {
        item.to_tokens(out);
        symbol(",", out);
    }
}

fn operand(code: &Code) -> TokenStream {
    let mut out = TokenStream::new();
    append_operand(code, &mut out);
    out
}

fn append_operand(code: &Code, out: &mut TokenStream) {
    let is_compound = match code {
        Code::At(_, inner) => return within(written(code), || append_operand(inner, out)),
        Code::Taken(_, value) => matches!(**value, Code::Invoke(..) | Code::Enter(..)),
        Code::Prefix(..)
        | Code::Infix(..)
        | Code::Lambda(..)
        | Code::Block(..)
        | Code::Bound(..)
        | Code::If(..)
        | Code::Invoke(..)
        | Code::Record(..) => true,
        _ => false,
    };
    if is_compound {
        group(Delimiter::Parenthesis, out, &|out| code.to_tokens(out))
    } else {
        code.to_tokens(out)
    }
}

/// What stands between the braces of a block that gives `code`.
pub fn inside(code: &Code) -> TokenStream {
    let mut out = TokenStream::new();
    append_inside(code, &mut out);
    out
}

fn append_inside(code: &Code, out: &mut TokenStream) {
    let (statements, value) =
        if let Code::Block(statements, value) = code { (&statements[..], &**value) } else { (&[][..], code) };
    for (name, code) in statements {
        if let Some(name) = name {
            word("let", out);
            if *name == SCRATCH {
                word("mut", out);
            }
            name.to_tokens(out);
            symbol("=", out);
        }
        code.to_tokens(out);
        let bare = if let Code::At(_, inner) = code { inner } else { code };
        if name.is_some() || !matches!(bare, Code::If(_, _, otherwise) if **otherwise == Code::UNIT) {
            symbol(";", out);
        }
    }
    if *value != Code::UNIT {
        value.to_tokens(out);
    }
}

fn block(code: &Code, out: &mut TokenStream) {
    group(Delimiter::Brace, out, &|out| append_inside(code, out));
}

/// The name of a kernel that is a method.
pub fn method(kernel: Kernel) -> Option<TokenStream> {
    let Spelling::Method(name) = kernel.row().spelling else { return None };
    let mut out = TokenStream::new();
    path(name, &mut out);
    Some(out)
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
    let enter = match hidden[0] {
        // `__run` also gives the arguments their types, where the callee has neither a tracker nor a function.
        "pass" => {
            let (trial, report) = (method(Kernel::TrialOfCall), Name::Reporter);
            quote!(match #more.#trial() {
                __rt::None => __callee::#name(#given, #more, #mem),
                #report => { __callee::__run(#given, __callee::#helper(#function, #report), #mem); }
            })
        }
        _ if more.is_empty() => quote!(__callee::#name(#given, __callee::#helper(#function), #mem)),
        _ => quote!(__callee::#name(#given, __callee::#helper(#function, #more), #mem)),
    };
    let call = quote! {
        match #bundle((#(#arguments,)*), |(#(#names,)*)| #result) {
            (#given, #function) => #enter,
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
