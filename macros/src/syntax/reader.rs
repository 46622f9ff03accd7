//! The state of reading one body: the names in scope, the clauses so far, and the errors.

use std::fmt::Display;

use quote::ToTokens;
use syn::Pat;

use super::header::Header;
use super::names::Context;
use super::rivals::Clash;
use super::source::ungrouped;
use super::usage::Usage;
use super::value::{Binding, Failed, Indexed, Kind, Network, Part, Read, Seq, Value, noun};
use crate::model::{Clause, Expr, Form, Gather, Mapped, Node, Param, Place, Shape, Type, Verbatim};

pub const ONLY_LOOK_UPS: &str = "a collected map has only `[key]`, `get`, `contains_key` and `len`; \
    to go through its keys, write `items.group_by(|item| item.id)`";

pub struct BodyReader {
    pub errors: Vec<syn::Error>,
    pub clashes: Vec<Clash>,
    /// The declaration's own.
    pub name: String,
    pub scope: Vec<Binding>,
    /// As [`Header::open_context`].
    pub open_context: Option<Context>,
    /// The `for` and `if` statements around the current one, each as the cases in which it applies.
    pub frames: Vec<Part>,
    /// How many of those are plain loops, and how many names were in scope at the innermost.
    pub loops_around: usize,
    pub loop_scope: usize,
    /// Inside a block that is part of an expression: where in the scope its own names begin.
    pub first_local: Option<usize>,
    /// Inside a closure that has a `return`: where in the scope its value is.
    pub result: Option<usize>,
    pub assignments: usize,
    /// Whether messages are to call the values of variables by their names.
    pub names_state: bool,
    pub requires: Vec<Clause>,
    pub form: Form,
    /// Floats in the arguments, none of which may be NaN.
    pub floats: Vec<(Place, proc_macro2::Span)>,
    pub shapes: Vec<Shape>,
    pub params: Vec<Param>,
    pub usage: Usage,
    /// For each argument, whether its type as written has an `Option` in it.
    pub names_option: Vec<bool>,
    /// The graphs that a `let` names, each with that statement.
    pub named_graphs: Vec<(std::rc::Rc<Network>, String)>,
    /// Only when they are asked for.
    pub spellings: Option<Vec<Spelling>>,
    /// The conditions that a `let` names, each as it is written and with the names in scope there.
    pub named_conditions: Vec<(Expr, syn::Expr, Vec<Binding>)>,
    pub is_generic: bool,
    pub depth: usize,
    pub steps: usize,
}

/// A part of the body, with what it stands for.
pub struct Spelling {
    pub meaning: Expr,
    pub syntax: syn::Expr,
    /// How many `ensure` clauses stand before it.
    pub clauses_before: usize,
}

impl BodyReader {
    pub fn new(header: &Header) -> Self {
        let scope = header.arguments.iter().enumerate().map(|(nth, argument)| {
            let value = Value::Place(Place::Param(nth), argument.param.shape.clone());
            Binding::new(argument.bound.clone(), Ok(value))
        });
        Self {
            errors: Vec::new(),
            clashes: Vec::new(),
            name: header.name_text(),
            open_context: header.open_context.clone(),
            scope: scope.gather(),
            frames: Vec::new(),
            loops_around: 0,
            loop_scope: 0,
            first_local: None,
            result: None,
            assignments: 0,
            names_state: false,
            requires: Vec::new(),
            form: Form::default(),
            floats: Vec::new(),
            usage: Usage::default(),
            params: header.arguments.mapped(|argument| argument.param.clone()),
            shapes: header.arguments.mapped(|argument| argument.param.shape.clone()),
            names_option: header.arguments.mapped(|argument| argument.type_text.contains("Option<")),
            named_graphs: Vec::new(),
            spellings: None,
            named_conditions: Vec::new(),
            is_generic: header.generics.type_params().next().is_some(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn fail<T>(&mut self, at: impl ToTokens, message: impl Display) -> Read<T> {
        self.record(&at, &message);
        Err(Failed)
    }

    fn record(&mut self, at: &dyn ToTokens, message: &dyn Display) {
        let error = syn::Error::new_spanned(at, message);
        // A closure is read each time that it is applied.
        let identity = |error: &syn::Error| format!("{error} {:?}", error.span());
        if self.errors.iter().all(|known| identity(known) != identity(&error)) {
            self.errors.push(error);
        }
    }

    pub fn report(&mut self, at: impl ToTokens, message: impl Display) {
        self.record(&at, &message);
    }

    pub fn bind(&mut self, pattern: &Pat, value: Read<Value>) {
        match pattern {
            Pat::Wild(_) | Pat::Rest(_) => {}
            Pat::Ident(named) if named.subpat.is_none() => {
                self.define(&named.ident, value);
                let depth = named.mutability.map(|_| self.frames.len());
                self.scope.last_mut().into_iter().for_each(|binding| binding.counter_depth = depth);
            }
            Pat::TupleStruct(wrapper) if !super::spelling::is_some(&wrapper.path) => {
                for (nth, inner) in wrapper.elems.iter().enumerate() {
                    let part = value.clone().and_then(|value| self.field(&value, &nth.into()));
                    self.bind(inner, part);
                }
            }
            Pat::Type(typed) => self.bind(&typed.pat, value),
            Pat::Paren(inner) => self.bind(&inner.pat, value),
            Pat::Reference(inner) => self.bind(&inner.pat, value.map(|value| value.copied())),
            Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }) => {
                let parts = value.and_then(|value| self.unpack(&value, elems.len(), pattern));
                for (nth, inner) in elems.iter().enumerate() {
                    self.bind(
                        inner,
                        parts.as_ref().map(|parts| parts[nth].clone()).map_err(|failed| *failed),
                    );
                }
            }
            Pat::Struct(record) => {
                for field in &record.fields {
                    let inner = value.clone().and_then(|value| self.field(&value, &field.member));
                    self.bind(&field.pat, inner);
                }
            }
            _ => self.report(pattern, "expected a name, `_`, or a tuple or struct of those; any other pattern needs `if let`, `let .. else` or `match`"),
        }
    }

    /// The parts of a tuple, or the items of a window of fixed length.
    pub fn unpack(&mut self, value: &Value, count: usize, at: impl ToTokens) -> Read<Vec<Value>> {
        let parts: Option<Vec<Value>> = match value.sample() {
            Value::Seq(_) => {
                let items = self.seq(value, &at)?.indexed();
                items
                    .len()
                    .as_int()
                    .filter(|&len| len <= 64)
                    .map(|len| (0..len).map(|nth| items.nth(&Expr::int(nth))).gather())
            }
            Value::Place(_, Shape::Unknown) | Value::Undefined(_) | Value::Call(_) => {
                (0..count).map(|nth| value.field(&Verbatim::numbered(nth))).try_gather()
            }
            _ => value
                .members()
                .and_then(|members| members.iter().map(|member| value.field(member)).try_gather()),
        };
        match parts {
            Some(parts) if parts.len() == count => Ok(parts),
            Some(parts) => self.fail(at, format!("this takes {count} parts, but there are {}", parts.len())),
            None => self.fail(
                at,
                format!("this takes {count} parts, but there is {}; give it one name", value.noun()),
            ),
        }
    }

    pub fn field(&mut self, value: &Value, member: &syn::Member) -> Read<Value> {
        let name = Verbatim::new(member);
        value.field(&name).map_or_else(
            || self.fail(member, format!("{} has no attribute `{}`", value.noun(), name.text)),
            Ok,
        )
    }

    pub fn scalar(&mut self, value: &Value, ty: Type, at: impl ToTokens) -> Read<Expr> {
        self.note_site(value, &at);
        if ty == Type::Float {
            self.note_floats(value, &at);
        }
        let hint = match (ty, value.sample()) {
            (_, Value::Optional(_)) => "; take its value with `unwrap_or(..)` or `if let Some(..)`",
            (_, Value::Graph(_)) => "; ask for a characteristic, such as `.narc()`",
            (Type::Int, _) if value.ty() == Some(Type::Bool) => "; count it with `as i64`",
            (Type::Bool, _) if value.ty() == Some(Type::Int) => "; compare it with something",
            _ => "",
        };
        let Some(expr) = value.scalar(ty).or_else(|| value.retyped(ty)) else {
            return self.fail(at, format!("expected {}, but this is {}{hint}", noun(ty), value.noun()));
        };
        // An operator mentions each operand once, and the rules must see it.
        let is_operator =
            matches!(expr.node(), Node::Arith(..) | Node::And(_) | Node::Or(_) | Node::Compare(..));
        Ok(if is_operator || expr.ty() == Type::Bool { expr } else { expr.reusable() })
    }

    fn note_site(&mut self, value: &Value, at: &dyn ToTokens) {
        if let Value::Place(place, Shape::Unknown) = value.sample() {
            place.note_use(&mut self.params, &|| syn::spanned::Spanned::span(at));
        }
    }

    fn note_floats(&mut self, value: &Value, at: &impl ToTokens) {
        match value.plain() {
            Value::Place(place, Shape::Unknown) if place.param().is_some() && !place.is_in_payload() => {
                self.floats.push((place.clone(), syn::spanned::Spanned::span(at)))
            }
            Value::Choice(choice) => {
                [&choice.then, &choice.otherwise].into_iter().for_each(|branch| self.note_floats(branch, at))
            }
            _ => {}
        }
    }

    /// An integer, or a float if it is one.
    pub fn number(&mut self, value: &Value, at: impl ToTokens) -> Read<Expr> {
        self.scalar(value, if value.ty() == Some(Type::Float) { Type::Float } else { Type::Int }, at)
    }

    pub fn typed(&mut self, expr: &syn::Expr, ty: Type) -> Read<Expr> {
        let value = self.expr(expr)?;
        self.scalar(&value, ty, expr)
    }

    pub fn int(&mut self, expr: &syn::Expr) -> Read<Expr> {
        self.typed(expr, Type::Int)
    }

    pub fn condition(&mut self, expr: &syn::Expr) -> Read<Expr> {
        self.typed(expr, Type::Bool)
    }

    pub fn collection(&mut self, expr: &syn::Expr) -> Read<Seq> {
        let value = self.expr(expr)?;
        self.seq(&value, expr)
    }

    pub fn seq(&mut self, value: &Value, at: &dyn ToTokens) -> Read<Seq> {
        self.note_site(value, at);
        if let Some(entries) = self.entries_of(value, at) {
            return entries;
        }
        if let Some(view) = value.plain().view_of_attribute() {
            return Ok(view);
        }
        match value.plain() {
            Value::Seq(seq) if matches!(seq.kind, Kind::Map) => self.fail(at, ONLY_LOOK_UPS),
            Value::Seq(seq) => Ok((**seq).clone()),
            Value::Place(place, shape @ (Shape::Slice(_) | Shape::Sorted | Shape::Unknown)) => {
                self.usage.note_walked(place);
                Ok(Seq::of_place(place, shape))
            }
            Value::Graph(network) if !network.is_final => Ok(network.kept()),
            Value::Graph(_) => self.fail(
                at,
                "a final graph is no collection; take its `kept()` arcs, its `vertices()` or its `cc()`",
            ),
            Value::Tuple(parts) => Ok(Seq::of_items(parts.iter().cloned())),
            Value::Optional(optional) => Ok(Seq::new([
                Part::new(Vec::new(), optional.payload.clone()).such_that(optional.present.clone())
            ])),
            Value::Call(_) if value.as_getter().is_some() => self.seq(&value.as_getter().ok_or(Failed)?, at),
            Value::Counters(_) => Ok(Seq::default()),
            Value::Choice(choice) => {
                let mut branch = |value: &Value| match value.plain() {
                    Value::Undefined(fault) => Ok(Err(*fault)),
                    _ => self.seq(value, at).map(Ok),
                };
                Ok(Seq::chosen(choice, [branch(&choice.then)?, branch(&choice.otherwise)?]))
            }
            Value::Undefined(fault) => {
                let end = crate::model::Node::Undefined(*fault, Type::Int).into();
                Ok(Indexed::generate(end, None, |_| value.clone()).into())
            }
            _ => self.fail(at, format!("expected a collection, but this is {}", value.noun())),
        }
    }

    /// Applies the closure or function that `function` names to one value.
    pub fn apply(&mut self, function: &syn::Expr, argument: &Value) -> Read<Value> {
        let callee = self.callee(function)?;
        self.apply_value(&callee, vec![argument.clone()], function)
    }

    /// Reads an expression that is about to be called.
    pub fn callee(&mut self, function: &syn::Expr) -> Read<Value> {
        match ungrouped(function) {
            syn::Expr::Path(path)
                if path.path.get_ident().is_some_and(|name| {
                    self.resolve(name, true).is_none() && self.resolve(name, false).is_some()
                }) =>
            {
                Ok(Value::Place(Place::Constant(Verbatim::new(path)), Shape::Unknown))
            }
            _ => self.expr(function),
        }
    }

    pub fn apply_value(&mut self, callee: &Value, arguments: Vec<Value>, at: &syn::Expr) -> Read<Value> {
        match (callee, ungrouped(at)) {
            (Value::Closure(closure), _) => {
                let (syntax, captured) = &**closure;
                if syntax.inputs.len() != arguments.len() {
                    let hint = if arguments.len() == 1 { "; take a pair as `|(a, b)|`" } else { "" };
                    return self.fail(
                        at,
                        format!(
                            "this closure takes {} arguments, but gets {}{hint}",
                            syntax.inputs.len(),
                            arguments.len()
                        ),
                    );
                }
                let outer = std::mem::replace(&mut self.scope, captured.clone());
                syntax
                    .inputs
                    .iter()
                    .zip(arguments)
                    .for_each(|(pattern, argument)| self.bind(pattern, Ok(argument)));
                let result = self.closure_value(&syntax.body);
                self.scope = outer;
                result
            }
            (Value::Place(Place::Constant(_), _), syn::Expr::Path(path)) => {
                self.call_path(&path.path, &arguments, at)
            }
            _ => self.fail(at, format!("expected a closure, but this is {}", callee.noun())),
        }
    }

    pub fn test(&mut self, function: &syn::Expr, item: &Value) -> Read<Expr> {
        let result = self.apply(function, item)?;
        self.scalar(&result, Type::Bool, function)
    }
}
