//! `Option`: which values are one, their methods, and their comparisons.

use std::rc::Rc;

use proc_macro2::Ident;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr as Syntax, ExprMethodCall};

use super::comparisons::Operand;
use super::reader::BodyReader;
use super::source::ungrouped;
use super::spelling::is_some;
use super::value::{Adapted, Failed, Optional, Read, Seq, Value, with_default};
use crate::model::{
    Argument, Callee, Expr, Fault, Gather, Mapped, Node, Open, Payload, Place, Relation, Shape, Type,
    Verbatim,
};

/// Which receivers a method of `Option` applies to, beside those that can be nothing else.
#[derive(Clone, Copy, PartialEq)]
enum Applies {
    /// No others: it is a collection's method too, or what any type may have.
    Strictly,
    /// Also what may be missing, as `first()`. Rust's own is called on the user's data.
    ToFound,
    /// Any that may be an option.
    Widely,
}

/// Each with the number of its arguments.
const METHODS: [(&str, usize, Applies); 23] = {
    use Applies::{Strictly, ToFound, Widely};
    [
        ("is_some", 0, ToFound),
        ("is_none", 0, ToFound),
        ("unwrap", 0, Widely),
        ("expect", 1, Widely),
        ("unwrap_or", 1, ToFound),
        ("unwrap_or_default", 0, ToFound),
        ("unwrap_or_else", 1, Widely),
        ("is_some_and", 1, Widely),
        ("is_none_or", 1, Widely),
        ("map_or", 2, Widely),
        ("map_or_else", 2, Widely),
        ("and_then", 1, Widely),
        ("or_else", 1, Widely),
        ("or", 1, ToFound),
        ("and", 1, ToFound),
        ("xor", 1, ToFound),
        ("as_ref", 0, ToFound),
        ("as_deref", 0, ToFound),
        ("copied", 0, ToFound),
        ("cloned", 0, ToFound),
        ("map", 1, Strictly),
        ("filter", 1, Strictly),
        ("zip", 1, Strictly),
    ]
};

/// Those that the first release passed on to an item that `first()` or `find(p)` gave.
const OF_THE_ITEM: [&str; 6] = ["is_some", "is_none", "unwrap", "expect", "unwrap_or", "unwrap_or_default"];

impl BodyReader {
    /// The value as an `Option`.
    pub fn optional(&mut self, value: &Value, at: &Syntax) -> Read<Optional> {
        // As an option it means what it does in Rust.
        self.clashes.retain(|clash| value.span_of_position().is_none_or(|span| !clash.is_at(span)));
        if let Some(found) = value.as_found().or_else(|| value.as_got()) {
            return Ok(found);
        }
        match value {
            Value::Item(inner, _) | Value::Copied(inner) => self.optional(inner, at),
            Value::Borrowed(inner) => Ok(lent(self.optional(inner, at)?)),
            Value::Optional(optional) => Ok((**optional).clone()),
            _ if value.is_written_none() => Ok(Optional::none()),
            Value::Place(_, Shape::Unknown) => self.in_data(value, at),
            Value::Undefined(fault) => {
                Ok(Optional { present: Node::Undefined(*fault, Type::Bool).into(), payload: value.clone() })
            }
            Value::Choice(choice) => {
                let (then, otherwise) =
                    (self.optional(&choice.then, at)?, self.optional(&choice.otherwise, at)?);
                let present = match otherwise.present.is_false() && !choice.guards {
                    true => Expr::and([choice.test.clone(), then.present]),
                    false => choice.of(&then.present, &otherwise.present),
                };
                let missing = |payload: Value| match payload {
                    Value::Undefined(_) => Value::Undefined(Fault::Unreached),
                    _ => payload,
                };
                let [then, otherwise] = [then.payload, otherwise.payload].mapped(missing);
                Ok(Optional {
                    present,
                    payload: Value::choice(choice.test.clone(), choice.guards, then, otherwise),
                })
            }
            Value::Call(call) => match (&call.callee, call.arguments.as_slice()) {
                (Callee::Method(name), [Argument::Value(place)]) if is_conversion(&name.text) => {
                    Ok(converted(&name.text, self.in_data(&Value::Place(place.clone(), Shape::Unknown), at)?))
                }
                _ => self.in_data(value, at),
            },
            Value::Seq(seq) => match &seq.adapted {
                Some(adapted) => {
                    self.floats.retain(|(place, _)| !adapted.floats.contains(place));
                    let receiver = self.optional(&adapted.receiver, &adapted.call.receiver)?;
                    let outer = std::mem::replace(&mut self.scope, adapted.scope.clone());
                    let result = self.of_option(receiver, &adapted.call);
                    self.scope = outer;
                    self.optional(&result?, at)
                }
                None => self.fail(
                    at,
                    "expected an `Option`, but this is a collection; take its `first()` or `max()`",
                ),
            },
            _ => self.fail(at, format!("expected an `Option`, but this is {}", value.noun())),
        }
    }

    /// An `Option` in the user's data, or from a call. Rust checks that it is one.
    fn in_data(&mut self, value: &Value, at: &Syntax) -> Read<Optional> {
        self.in_variant(value, &Ident::new("Some", at.span()), "unwrap()", at)
    }

    /// What a variant with one part holds, which messages call `name`.
    fn in_variant(&mut self, value: &Value, variant: &Ident, name: &str, at: &Syntax) -> Read<Optional> {
        let binding = Payload::binding();
        let present = self.test_in_rust(quote_spanned!(at.span()=> #variant(_)), (value, at))?;
        let payload =
            value.field(&Payload::Matched.named(name, quote_spanned!(at.span()=> #variant(#binding))));
        Ok(Optional { payload: payload.ok_or(Failed)?.provided(present.clone(), Fault::Unreached), present })
    }

    /// A view, with the way to read it again if `call` may be a method of `Option`. So many floats were known before.
    pub fn perhaps_option(
        &self,
        view: Value,
        receiver: &Value,
        call: &ExprMethodCall,
        floats: usize,
    ) -> Value {
        let is_shared = ["map", "filter", "zip"].iter().any(|name| call.method == name);
        match view {
            Value::Seq(seq)
                if is_shared
                    && (is_unknown(receiver) || is_adapted(receiver) || receiver.as_found().is_some()) =>
            {
                let floats = self.floats.iter().skip(floats).map(|(place, _)| place.clone()).gather();
                let (receiver, call, scope) = (receiver.clone(), call.clone(), self.scope.clone());
                (*seq).clone().adapted_from(Adapted { receiver, call, scope, floats }).into()
            }
            _ => view,
        }
    }

    /// The same as [`optional`](Self::optional). An item that was found and is itself an `Option` counts as that, as it did in the first release.
    pub fn flat_optional(&mut self, value: &Value, at: &Syntax) -> Read<Optional> {
        let optional = self.optional(value, at)?;
        if value.as_found().is_none() {
            return Ok(optional);
        }
        let peeled = self.unwrapped(&optional.payload, &Payload::Peeled.named("", quote!()));
        Ok(Optional { present: Expr::and([optional.present, peeled.present]), payload: peeled.payload })
    }

    /// What `inside` gives of each place of unknown type that the value may be. Anything else stands for itself.
    fn unwrapped(&mut self, value: &Value, inside: &Verbatim) -> Optional {
        match value {
            Value::Item(inner, key) => {
                let Optional { present, payload } = self.unwrapped(inner, inside);
                Optional { present, payload: payload.keyed(key.clone()) }
            }
            Value::Borrowed(inner) | Value::Copied(inner) => self.unwrapped(inner, inside),
            Value::Place(_, Shape::Unknown) | Value::Call(_) => {
                let present = match value {
                    Value::Place(place, _) => Some(place.is_filled()),
                    _ => value
                        .field(&Payload::IsFilled.named("is_some()", quote!()))
                        .and_then(|test| test.scalar(Type::Bool)),
                };
                let (present, payload) =
                    (present.unwrap_or(Expr::bool(true)), value.field(inside).unwrap_or(value.clone()));
                Optional { payload: payload.provided(present.clone(), Fault::Unreached), present }
            }
            Value::Choice(choice) => {
                let [then, otherwise] =
                    [&choice.then, &choice.otherwise].mapped(|branch| self.unwrapped(branch, inside));
                let present = match then.present.is_true() && otherwise.present.is_true() {
                    true => then.present,
                    false => choice.of(&then.present, &otherwise.present),
                };
                Optional {
                    present,
                    payload: Value::choice(
                        choice.test.clone(),
                        choice.guards,
                        then.payload,
                        otherwise.payload,
                    ),
                }
            }
            _ => Optional::some(value.clone()),
        }
    }

    /// `None` if the method is none of `Option`'s, or is not to be taken for one on this receiver.
    pub fn option_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let name = call.method.to_string();
        if let ("then" | "then_some", Some(argument), 1) = (name.as_str(), call.args.first(), call.args.len())
        {
            let is_condition = receiver.ty() == Some(Type::Bool)
                || is_unknown(receiver) && (name == "then_some" || is_closure(argument));
            return is_condition.then(|| {
                let present = self.scalar(receiver, Type::Bool, &call.receiver)?;
                let payload = if name == "then" { self.forced(argument) } else { self.expr(argument) }?;
                Ok(Optional { present, payload }.into())
            });
        }
        if let ("is_ok_and" | "is_err_and", Some(test), true) =
            (name.as_str(), call.args.first(), is_unknown(receiver))
        {
            let variant = Ident::new(if name == "is_ok_and" { "Ok" } else { "Err" }, call.method.span());
            return is_closure(test).then(|| {
                let Optional { present, payload } =
                    self.in_variant(receiver, &variant, &format!("{variant}.0"), &call.receiver)?;
                Ok(Expr::and([present, self.test(test, &payload)?]).into())
            });
        }
        let &(_, count, applies) = METHODS.iter().find(|(known, ..)| *known == name)?;
        let is_of_item = OF_THE_ITEM.contains(&name.as_str());
        let found =
            receiver.as_found().filter(|found| !(is_of_item && self.is_declared_option(&found.payload)));
        let is_adapted = is_adapted(receiver);
        let is_converted = matches!(receiver.plain(), Value::Call(call) if matches!(&call.callee, Callee::Method(name) if is_conversion(&name.text)));
        let is_ours = match applies {
            _ if receiver.is_optional() => true,
            // Of an item that may be a collection, `first().map(f)` has always mapped the members.
            Applies::Strictly => {
                let is_result = matches!(receiver.sample(), Value::Call(_))
                    && receiver.sample().view_of_attribute().is_none();
                is_result || found.is_some() && !receiver.is_collection() && !is_unknown(receiver)
            }
            _ if is_conversion(&name) => found.is_some() && !receiver.is_collection(),
            _ if found.is_some() || is_adapted || is_converted => true,
            Applies::ToFound => {
                let is_option = |argument: &Syntax| matches!(ungrouped(argument), Syntax::Call(call) if is_some(&call.func));
                is_unknown(receiver) && !is_of_item && call.args.iter().any(is_option)
            }
            Applies::Widely => is_unknown(receiver) && call.args.len() == count,
        };
        is_ours.then(|| {
            self.expect_arguments(call, count, count)?;
            let this = &*call.receiver;
            let optional = match name.as_str() {
                _ if is_of_item && found.is_some() => self.flat_optional(receiver, this)?,
                "unwrap" | "expect" if is_unknown(receiver) && !is_converted => {
                    let method = &call.method;
                    let message = call
                        .args
                        .first()
                        .map(|text| if let Syntax::Lit(_) = text { quote!(#text) } else { quote!("") });
                    let inside = Payload::Unwrapped.named("unwrap()", quote!(#method(#message)));
                    return Ok(undefined_if_absent(&self.unwrapped(receiver, &inside).payload));
                }
                _ => self.optional(receiver, this)?,
            };
            match self.in_one_pass(receiver, call) {
                Some(extreme) => extreme,
                None => self.of_option(optional, call),
            }
        })
    }

    /// Whether the signature shows that it is an `Option`.
    pub fn is_declared_option(&self, value: &Value) -> bool {
        matches!(value.sample(), Value::Place(place @ Place::Item(..), Shape::Unknown)
            if place.attribute().is_none() && place.param().is_some_and(|nth| self.names_option[nth]))
    }

    /// `max().unwrap_or(default)`, which needs no test for an item.
    fn in_one_pass(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let (Some(_), Value::Scalar(extreme)) = (receiver.as_found(), receiver.plain()) else { return None };
        let default = match call.method.to_string().as_str() {
            _ if receiver.span_of_position().is_some() => return None,
            "unwrap" | "expect" => return Some(Ok(extreme.clone().into())),
            "unwrap_or" => self.expr(&call.args[0]).ok()?,
            "unwrap_or_default" => Expr::int(0).into(),
            _ => return None,
        };
        let default = default.scalar(extreme.ty()).filter(|default| default.ty() == Type::Int)?;
        with_default(extreme, &default).map(|extreme| Ok(extreme.into()))
    }

    fn of_option(&mut self, optional: Optional, call: &ExprMethodCall) -> Read<Value> {
        let Optional { present, payload } = optional.clone();
        let either = |then: Value, otherwise: Value| Value::branching(present.clone(), then, otherwise);
        let arguments = &call.args;
        Ok(match call.method.to_string().as_str() {
            "is_some" => present.into(),
            "is_none" => present.not().into(),
            "unwrap" | "expect" => optional.or_undefined(Fault::Absent),
            "unwrap_or" => either(payload, self.expr(&arguments[0])?),
            "unwrap_or_else" => either(payload, self.forced(&arguments[0])?),
            "unwrap_or_default" => either(payload.clone(), default_like(&payload)),
            "is_some_and" => Expr::and([present, self.test(&arguments[0], &payload)?]).into(),
            "is_none_or" => Expr::or([present.not(), self.test(&arguments[0], &payload)?]).into(),
            "map_or" => either(self.apply(&arguments[1], &payload)?, self.expr(&arguments[0])?),
            "map_or_else" => either(self.apply(&arguments[1], &payload)?, self.forced(&arguments[0])?),
            "map" => Optional { present, payload: self.apply(&arguments[0], &payload)? }.into(),
            "filter" => {
                Optional { present: Expr::and([present, self.test(&arguments[0], &payload)?]), payload }
                    .into()
            }
            name @ ("and_then" | "and" | "zip" | "or" | "or_else" | "xor") => {
                let other = match name {
                    "and_then" => self.apply(&arguments[0], &payload),
                    "or_else" => self.forced(&arguments[0]),
                    _ => self.expr(&arguments[0]),
                }?;
                let other = self.optional(&other, &arguments[0])?;
                let both = [present.clone(), other.present.clone()];
                let (present, payload) = match name {
                    "and_then" | "and" => (Expr::and(both), other.payload),
                    "zip" => (Expr::and(both), Value::Tuple(vec![payload, other.payload])),
                    "xor" => (present.differs_from(&other.present), either(payload, other.payload)),
                    _ => (Expr::or(both), either(payload, other.payload)),
                };
                Optional { present, payload }.into()
            }
            conversion => converted(conversion, optional).into(),
        })
    }

    /// The result of a closure without arguments.
    fn forced(&mut self, function: &Syntax) -> Read<Value> {
        let callee = self.callee(function)?;
        self.apply_value(&callee, Vec::new(), function)
    }

    /// `None` unless one of the two is an `Option`. As in Rust, `None` is less than any `Some`.
    pub fn compare_options(
        &mut self,
        relation: Relation,
        a: Operand<'_>,
        b: Operand<'_>,
    ) -> Option<Read<Expr>> {
        let is_missing = |found: &Value, none: &Value| {
            none.is_written_none()
                && (found.as_found().is_some_and(|found| !self.is_declared_option(&found.payload))
                    || is_adapted(found))
        };
        let is_flat = is_missing(a.0, b.0) || is_missing(b.0, a.0);
        let is_option = |value: &Value, other: &Value| {
            let is_declared = matches!(value.plain(), Value::Place(Place::Param(nth), Shape::Unknown) if self.names_option[*nth]);
            value.is_optional()
                || (is_adapted(value) || is_declared) && other.as_found().is_some() && !other.is_collection()
        };
        (is_flat || is_option(a.0, b.0) || is_option(b.0, a.0)).then(|| {
            let read = if is_flat { Self::flat_optional } else { Self::optional };
            let (first, second) = (read(self, a.0, a.1)?, read(self, b.0, b.1)?);
            let [p, q] = [&first.present, &second.present];
            let is_fixed = |present: &Expr| present.is_true() || present.is_false();
            if !is_fixed(p) && !is_fixed(q) && first.payload.ty().is_some() {
                return self.comparison(relation, (&first.as_pair(), a.1), (&second.as_pair(), b.1));
            }
            let payloads = match p.is_false() || q.is_false() {
                true => Expr::bool(false),
                false => self.comparison(relation, (&first.payload, a.1), (&second.payload, b.1))?,
            };
            let by_presence = |a, b| Expr::bool(relation.holds(a, b));
            Ok(p.select(
                &q.select(&payloads, &by_presence(1, 0)),
                &q.select(&by_presence(0, 1), &by_presence(0, 0)),
            ))
        })
    }

    /// An `Option` on its way to a call.
    pub fn optional_argument(&mut self, value: &Value, needs_type: bool, at: &Syntax) -> Read<Argument> {
        let Optional { present, payload } = self.optional(value, at)?;
        let none = Argument::Value(Place::Constant(Verbatim::new(quote!(::core::option::Option::None))));
        if present.is_false() {
            return Ok(none);
        }
        let mut payload = &payload;
        while let Value::Choice(choice) = payload
            && matches!(choice.otherwise, Value::Undefined(Fault::Unreached))
        {
            payload = &choice.then;
        }
        let fields = vec![(Verbatim::numbered(0), self.argument(payload, needs_type, at)?)];
        let some = Argument::Record(Verbatim::new(quote!(::core::option::Option::Some)), fields);
        Ok(if present.is_true() { some } else { Argument::Guard(present, Box::new(some), Box::new(none)) })
    }
}

pub fn is_method(name: &Ident) -> bool {
    METHODS.iter().any(|(known, ..)| name == known)
}

fn is_unknown(value: &Value) -> bool {
    matches!(value.sample(), Value::Place(_, Shape::Unknown) | Value::Call(_))
}

fn is_adapted(value: &Value) -> bool {
    matches!(value.plain(), Value::Seq(seq) if seq.adapted.is_some())
}

fn is_closure(function: &Syntax) -> bool {
    matches!(ungrouped(function), Syntax::Closure(_))
}

/// The methods that change only how the payload is held.
fn is_conversion(name: &str) -> bool {
    matches!(name, "as_ref" | "as_deref" | "copied" | "cloned")
}

fn converted(method: &str, optional: Optional) -> Optional {
    match method {
        "as_ref" | "as_deref" => lent(optional),
        _ => Optional { payload: optional.payload.dereferenced(), ..optional },
    }
}

fn lent(optional: Optional) -> Optional {
    Optional { payload: Value::Borrowed(Rc::new(optional.payload)), ..optional }
}

/// Makes the innermost guards, which are those of `unwrap`, into faults.
fn undefined_if_absent(value: &Value) -> Value {
    match value {
        Value::Item(inner, _) => undefined_if_absent(inner),
        Value::Choice(choice) => {
            let otherwise = match &choice.then {
                Value::Place(..) | Value::Call(_) if is_unwrapped(&choice.then) => {
                    Value::Undefined(Fault::Absent)
                }
                _ => undefined_if_absent(&choice.otherwise),
            };
            Value::choice(choice.test.clone(), choice.guards, undefined_if_absent(&choice.then), otherwise)
        }
        _ => value.clone(),
    }
}

fn is_unwrapped(value: &Value) -> bool {
    let is_named = |name: &Verbatim| name.payload == Some(Payload::Unwrapped);
    match value {
        Value::Place(Place::Field(_, name), _) => is_named(name),
        Value::Call(call) => matches!(&call.callee, Callee::Open(Open::Field(name)) if is_named(name)),
        _ => false,
    }
}

fn default_like(payload: &Value) -> Value {
    match payload.ty() {
        Some(Type::Bool) => Expr::bool(false).into(),
        _ if payload.is_collection() => Seq::default().into(),
        _ => Expr::int(0).into(),
    }
}
