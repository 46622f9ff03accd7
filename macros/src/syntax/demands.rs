//! The arguments of `require` and `ensure`: a condition, a message with its values, a weight and a penalty.

use std::rc::Rc;

use syn::spanned::Spanned;
use syn::{BinOp, Expr as Syntax, LitStr};

use super::reader::BodyReader;
use super::source;
use super::value::{Failed, Read, Value};
use crate::model::{
    Call, Callee, Claim, Clause, Demand, Expr, Hole, Mapped, Message, Node, Place, PushAll, Shown, Type,
};

/// What follows the condition.
#[derive(Default)]
struct Options<'a> {
    message: Option<&'a LitStr>,
    /// The values of the message, each with its name if it has one.
    values: Vec<(Option<String>, &'a Syntax)>,
    weight: Option<&'a Syntax>,
    penalty: Option<&'a Syntax>,
}

impl BodyReader {
    pub fn demand(&mut self, call: &syn::ExprCall, is_restriction: bool) -> Read<()> {
        let Some(written) = call.args.first() else {
            return self.fail(call, "write a condition, and after it a message in quotes if you like");
        };
        let options = self.options(call, is_restriction)?;
        let parts = if options.penalty.is_some() { vec![written] } else { conjuncts(written) };
        let conditions = parts.mapped(|part| self.condition(part));
        let message = options.message.map(|text| self.message(text, &options.values)).transpose();
        let [weight, penalty] =
            [options.weight, options.penalty].mapped(|it| it.map(|it| self.int(it)).transpose());
        let (message, weight, penalty) = (message?.flatten(), weight?, penalty?);
        if let Some(written) =
            options.weight.filter(|_| weight.as_ref().and_then(Expr::as_int).is_some_and(|it| it < 1))
        {
            return self.fail(written, "a weight is at least 1; to switch a clause off, put it in an `if`");
        }
        let mut earlier = Vec::new();
        for (part, condition) in parts.into_iter().zip(conditions) {
            let Ok(condition) = condition else { continue };
            let claim = match &penalty {
                Some(penalty) => Claim::Priced(condition.clone(), penalty.clone()),
                None => self.claim(part, &condition),
            };
            let own = claim.conjuncts();
            let claim = claim.after(&earlier);
            earlier.push_all(own);
            let demand = Demand {
                frames: Vec::new(),
                claim,
                weight: weight.clone(),
                message: message.clone(),
                is_repeated: false,
            };
            let clause = Clause {
                condition,
                source: source::text(part),
                message: options.message.map(LitStr::value),
                span: part.span(),
                demand: Some(Rc::new(demand)),
            };
            self.add_clause(clause, is_restriction);
        }
        Ok(())
    }

    fn options<'a>(&mut self, call: &'a syn::ExprCall, is_restriction: bool) -> Read<Options<'a>> {
        let mut options = Options::default();
        for (nth, argument) in call.args.iter().enumerate().skip(1) {
            let (name, value) = match argument {
                Syntax::Assign(assigned) => (Some(source::text(&assigned.left)), &*assigned.right),
                other => (None, other),
            };
            let slot = match (name.as_deref(), source::ungrouped(value)) {
                (None, Syntax::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. })) if nth == 1 => {
                    options.message = Some(text);
                    continue;
                }
                (Some("weight"), _) => &mut options.weight,
                (Some("penalty"), _) => &mut options.penalty,
                _ if options.message.is_some() => {
                    options.values.push((name, value));
                    continue;
                }
                (Some(_), _) => return self.fail(argument, "expected `weight = ..` or `penalty = ..`"),
                _ => {
                    return self
                        .fail(call, "write a condition, and after it a message in quotes if you like");
                }
            };
            if is_restriction {
                return self
                    .fail(argument, "an instance that breaks a restriction has no penalty; write `ensure`");
            }
            if slot.replace(value).is_some() {
                return self.fail(argument, "this is given twice");
            }
        }
        Ok(options)
    }

    /// `None` if it shows no value. Without listed values, braces that name nothing are text, as they were at first.
    fn message(&mut self, text: &LitStr, listed: &[(Option<String>, &Syntax)]) -> Read<Option<Message>> {
        let (whole, mut next, mut used) = (text.value(), 0, Vec::new());
        let (mut rest, mut pieces, mut holes) = (whole.as_str(), vec![String::new()], Vec::new());
        while let Some(letter) = rest.chars().next() {
            let is_doubled = rest.starts_with("{{") || rest.starts_with("}}");
            let inside = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).filter(|_| !is_doubled);
            if let Some((inside, after)) = inside {
                let (name, style) = inside.split_once(':').unwrap_or((inside, ""));
                next += usize::from(name.is_empty());
                let nth = match name {
                    "" => Some(next - 1),
                    _ => name
                        .parse()
                        .ok()
                        .or(listed.iter().position(|(known, _)| known.as_deref() == Some(name))),
                };
                used.push_all(nth);
                if let Some(hole) = self.hole(text, (name, style), nth, listed)? {
                    holes.push(hole);
                    pieces.push(String::new());
                    rest = after;
                    continue;
                }
            }
            pieces.last_mut().into_iter().for_each(|piece| piece.push(letter));
            rest = &rest[letter.len_utf8() + usize::from(is_doubled)..];
        }
        if let Some((_, (name, unused))) = listed.iter().enumerate().find(|(nth, _)| !used.contains(nth)) {
            let advice =
                if name.is_some() { "; the options of a clause are `weight` and `penalty`" } else { "" };
            return self.fail(unused, format!("the message has no `{{}}` for this value{advice}"));
        }
        Ok((!holes.is_empty()).then_some(Message { pieces, holes }))
    }

    fn hole(
        &mut self,
        text: &LitStr,
        (name, style): (&str, &str),
        nth: Option<usize>,
        listed: &[(Option<String>, &Syntax)],
    ) -> Read<Option<Hole>> {
        // The runtime fills these in, unless they name a value.
        let is_mark = style.is_empty() && ["measured", "required", "culprits", "."].contains(&name);
        let is_strict = !listed.is_empty() && (nth.is_some() || !is_mark);
        let inline =
            syn::parse_str::<syn::Ident>(name).ok().filter(|parsed| parsed == name).map(|mut name| {
                name.set_span(text.span());
                name
            });
        let written: Syntax = match (nth.and_then(|nth| listed.get(nth)), inline) {
            (Some((_, value)), _) => (*value).clone(),
            (_, Some(name)) if is_strict || self.resolve(&name, false).is_some() => syn::parse_quote!(#name),
            _ if is_strict => {
                return self
                    .fail(text, format!("no value is listed for `{{{name}}}`; write `{{{{` for a brace"));
            }
            _ => return Ok(None),
        };
        match shown(&self.expr(&written)?).filter(|_| is_style(style)) {
            Some(value) => Ok(Some(Hole { value, source: source::text(&written), style: style.to_owned() })),
            None if !is_strict => Ok(None),
            None if !is_style(style) => {
                self.fail(text, format!("`{style}` is no format; write one such as `>5`, `.1` or `?`"))
            }
            None => {
                self.report(
                    &written,
                    "a message shows a number, a condition, or a value that the arguments hold",
                );
                Err(Failed)
            }
        }
    }
}

/// Whether it is a format of Rust's that takes no further value.
fn is_style(style: &str) -> bool {
    let mut letters = style.chars();
    let after_fill = letters.next().and_then(|_| letters.as_str().strip_prefix(['<', '^', '>']));
    let rest = ["<^>", "+", "#"].iter().fold(after_fill.unwrap_or(style), |rest, marks| {
        rest.strip_prefix(|letter| marks.contains(letter)).unwrap_or(rest)
    });
    let is_digit = |letter: char| letter.is_ascii_digit();
    let rest = rest.trim_start_matches(is_digit);
    let rest = rest.strip_prefix('.').filter(|rest| rest.starts_with(is_digit)).unwrap_or(rest);
    ["", "?", "x", "X", "o", "b", "e", "E"].contains(&rest.trim_start_matches(is_digit))
}

fn shown(value: &Value) -> Option<Shown> {
    Some(match value.plain() {
        Value::Place(Place::Param(_), shape) if shape.is_collection() => return None,
        Value::Place(place, _) => Shown::Place(place.clone()),
        Value::Scalar(scalar) => Shown::Computed(scalar.clone()),
        Value::Call(call) => {
            // It is called as plain Rust, and a call that is taken for a condition keeps its own type.
            let callee = match &call.callee {
                Callee::Function(path) => Callee::Associated(path.clone()),
                other => other.clone(),
            };
            Shown::Computed(Node::Call(Call { callee, arguments: call.arguments.clone() }, Type::Bool).into())
        }
        Value::Choice(choice) => {
            Shown::Choice(choice.test.clone(), Box::new([shown(&choice.then)?, shown(&choice.otherwise)?]))
        }
        Value::Undefined(_) => Shown::Undefined,
        _ => return None,
    })
}

fn conjuncts(condition: &Syntax) -> Vec<&Syntax> {
    match condition {
        Syntax::Binary(binary) if matches!(binary.op, BinOp::And(_)) => {
            [conjuncts(&binary.left), conjuncts(&binary.right)].concat()
        }
        _ => vec![condition],
    }
}
