//! The language's own functions, and calls to the user's.

use std::rc::Rc;

use quote::ToTokens;
use syn::Expr as Syntax;
use syn::parse::ParseStream;
use syn::spanned::Spanned;

use super::generators::GENERATORS;
use super::header::INTEGER_TYPES;
use super::names::suggestion;
use super::reader::BodyReader;
use super::source;
use super::value::{Optional, Read, Value};
use crate::model::{
    Argument, Arith, Call, Callee, Expr, Gather, Node, Payload, Place, Relation, Shape, Type, Unary,
    Verbatim, Way,
};

pub const FUNCTIONS: [&str; 9] =
    ["require", "ensure", "abs", "sign", "min", "max", "implies", "iff", "counters"];

impl BodyReader {
    pub fn call(&mut self, call: &syn::ExprCall) -> Read<Value> {
        let arguments: Vec<&Syntax> = call.args.iter().gather();
        let path = if let Syntax::Path(path) = &*call.func { Some(&path.path) } else { None };
        let is_closure = |name: &syn::Ident| {
            self.resolve(name, true)
                .is_some_and(|nth| matches!(self.scope[nth].value, Ok(Value::Closure(_)) | Err(_)))
        };
        let Some(path) = path.filter(|path| !path.get_ident().is_some_and(is_closure)) else {
            let (callee, values) = (self.callee(&call.func), self.each(&call.args));
            return self.apply_value(&callee?, values?, &call.func);
        };
        let name = source::text(path);
        if !FUNCTIONS.contains(&name.as_str()) && !GENERATORS.contains(&name.as_str()) {
            let values = self.each(&call.args)?;
            return self.call_path(path, &values, &call.func);
        }
        self.note_function(&name, call.func.span());
        match (name.as_str(), arguments.as_slice()) {
            ("abs" | "sign", [operand]) => {
                let value = self.expr(operand)?;
                self.magnitude_or_sign(&name, &value, operand)
            }
            ("min" | "max", [a, b]) => {
                let values = self.each([*a, *b])?;
                self.arithmetic(
                    if name == "min" { Arith::Min } else { Arith::Max },
                    (&values[0], a),
                    (&values[1], b),
                )
            }
            ("implies" | "iff", [p, q]) => {
                let (p, q) = (self.condition(p), self.condition(q));
                let (p, q) = (p?, q?);
                let both = || p.unary(Unary::FromBool).compare(Relation::Eq, &q.unary(Unary::FromBool));
                Ok(if name == "iff" { both() } else { Expr::or([p.not(), q.clone()]) }.into())
            }
            ("counters", [initial]) => Ok(Value::Counters(self.int(initial)?)),
            ("abs" | "sign" | "counters", _) => self.fail(call, format!("`{name}` takes one argument")),
            ("min" | "max" | "implies" | "iff", _) => {
                self.fail(call, format!("`{name}` takes two arguments"))
            }
            ("require" | "ensure", _) => {
                self.fail(path, format!("`{name}` is a statement; within an expression, use `all`"))
            }
            _ => self.generator(&name, call),
        }
    }

    pub fn magnitude_or_sign(&mut self, name: &str, value: &Value, at: &Syntax) -> Read<Value> {
        let number = self.number(value, at)?;
        Ok(match (name, number.ty()) {
            ("abs", Type::Float) => {
                let opposite = Node::FloatArith(Arith::Sub, Node::Float(0).into(), number.clone()).into();
                super::expressions::float_arith(Arith::Max, &number, &opposite)
            }
            ("abs", _) => number.unary(Unary::Abs),
            (_, Type::Float) => number.unary(Unary::FloatKey).unary(Unary::Sign),
            _ => number.unary(Unary::Sign),
        }
        .into())
    }

    /// The error for a call whose result is used as a graph or a collection.
    pub fn unknown_generator(&mut self, call: &syn::ExprCall) -> Read<Value> {
        let name = source::text(&call.func);
        let renamed =
            [("self", "each"), ("loop", "loops")].into_iter().find(|(old, _)| name.eq_ignore_ascii_case(old));
        let hint = renamed
            .map_or_else(|| suggestion(&name, GENERATORS), |(_, new)| format!("; did you mean `{new}`?"));
        let hint = if hint.is_empty() { format!("; there are `{}`", GENERATORS.join("`, `")) } else { hint };
        self.fail(&call.func, format!("unknown arc generator `{name}`{hint}"))
    }

    pub fn call_path(&mut self, path: &syn::Path, values: &[Value], at: &Syntax) -> Read<Value> {
        if let (true, [payload]) = (super::spelling::is_some(path), values) {
            return Ok(Optional::some(payload.clone()).into());
        }
        let owner = path.segments.iter().rev().nth(1).map(|segment| segment.ident.to_string());
        let is_type = |name: &str| {
            name.starts_with(char::is_uppercase)
                || INTEGER_TYPES.contains(&name)
                || ["f32", "f64", "char", "str"].contains(&name)
        };
        let is_associated = owner.as_deref().is_some_and(is_type)
            || path.segments.iter().any(|segment| !segment.arguments.is_none());
        let path = Verbatim::new(path);
        self.invoke(
            &if is_associated { Callee::Associated(path) } else { Callee::Function(path) },
            values,
            at,
        )
    }

    /// A choice among the arguments becomes a choice among calls.
    pub fn invoke(&mut self, callee: &Callee, values: &[Value], at: &Syntax) -> Read<Value> {
        for (nth, value) in values.iter().enumerate() {
            let mut with = |branch: &Value| {
                let branch = if let Value::Borrowed(_) = value {
                    Value::Borrowed(Rc::new(branch.clone()))
                } else {
                    branch.clone()
                };
                self.invoke(callee, &[&values[..nth], &[branch], &values[nth + 1..]].concat(), at)
            };
            match value.plain() {
                Value::Choice(choice) if nth < 8 => {
                    return Ok(Value::choice(
                        choice.test.clone(),
                        choice.guards,
                        with(&choice.then)?,
                        with(&choice.otherwise)?,
                    ));
                }
                undefined @ Value::Undefined(_) => return Ok(undefined.clone()),
                Value::Seq(seq) => {
                    if let Some((test, fault, items)) = seq.indexed().of_missing_row() {
                        return Ok(with(&items.into())?.provided(test, fault));
                    }
                }
                _ => {}
            }
        }
        let is_receiver = |nth: usize| nth == 0 && matches!(callee, Callee::Method(_));
        let arguments = values.iter().enumerate().map(|(nth, value)| match value.plain() {
            Value::Place(place, _) if is_receiver(nth) => Ok(Argument::Value(place.clone())),
            Value::Place(place, Shape::Slice(_)) if !self.usage.is_owned_list(place) => {
                Ok(Argument::Part(place.clone(), Expr::int(0), place.len()))
            }
            _ => self.argument(value, is_receiver(nth), at),
        });
        Ok(Value::Call(Rc::new(Call { callee: callee.clone(), arguments: arguments.try_gather()? })))
    }

    /// `needs_type` says that nothing else will give a computed integer its type.
    pub fn argument(&mut self, value: &Value, needs_type: bool, at: &Syntax) -> Read<Argument> {
        match value {
            Value::Item(inner, _) => self.argument(inner, needs_type, at),
            Value::Position(position) => self.argument(&position.key, needs_type, at),
            Value::Copied(item) => Ok(match self.argument(item, needs_type, at)? {
                Argument::Borrowed(place) if !needs_type && self.usage.named(&place).is_none() => {
                    Argument::Value(place.through(Way::Given))
                }
                other => other,
            }),
            Value::Found(found) => self.argument(&found.payload, needs_type, at),
            Value::Optional(_) => self.optional_argument(value, needs_type, at),
            Value::Place(Place::Field(item, name), shape)
                if name.payload == Some(Payload::Peeled)
                    && matches!(&**item, Place::Item(of, _) if self.holds_structs(of)) =>
            {
                self.argument(&Value::Place((**item).clone(), shape.clone()), needs_type, at)
            }
            Value::Borrowed(inner) => Ok(match self.argument(inner, needs_type, at)? {
                Argument::Value(Place::Through(item, Way::Given)) => Argument::Borrowed((*item).clone()),
                Argument::Value(place) => Argument::Borrowed(place),
                lent @ (Argument::Borrowed(_) | Argument::Lent(_)) => lent,
                other => Argument::Lent(Box::new(other)),
            }),
            Value::Place(place @ Place::Item(parent, _), shape)
                if matches!(shape, Shape::Slice(_)) || self.holds_structs(parent) =>
            {
                Ok(Argument::Borrowed(place.clone()))
            }
            Value::Place(place, _) => Ok(Argument::Value(place.clone())),
            Value::Scalar(scalar) => Ok(match scalar.node() {
                Node::Unary(Unary::Narrow(ty), inner) => Argument::Computed(inner.clone(), Some(ty.clone())),
                _ => Argument::Computed(scalar.clone(), needs_type.then(Verbatim::default_integer)),
            }),
            Value::Tuple(parts) => Ok(Argument::Tuple(
                parts.iter().map(|part| self.argument(part, needs_type, at)).try_gather()?,
            )),
            Value::Record(..) => Ok(Argument::Lent(Box::new(self.item_argument(value, at)?))),
            Value::Seq(_) | Value::Graph(_) => {
                let items = self.seq(value, at)?.indexed();
                if let Value::Place(Place::Item(collection, position), _) = items.item.plain()
                    && *position == items.over.var.expr()
                    && !collection.len().mentions(items.over.var)
                    && items.of_missing_row().is_none()
                {
                    return Ok(Argument::Part((**collection).clone(), items.over.start, items.over.end));
                }
                let position = crate::model::Var::fresh();
                Ok(Argument::View(
                    items.len(),
                    position,
                    Box::new(self.item_argument(&items.nth(&position.expr()), at)?),
                ))
            }
            Value::Call(_) | Value::Choice(_) | Value::Undefined(_) => {
                let scalar = self.scalar(value, value.ty().unwrap_or(Type::Int), at)?;
                self.argument(&scalar.into(), needs_type, at)
            }
            _ => self.fail(at, format!("{} cannot be passed to a call", value.noun())),
        }
    }

    /// An item of a view, or an attribute of one.
    fn item_argument(&mut self, item: &Value, at: &Syntax) -> Read<Argument> {
        let is_stored =
            |value: &Value| !matches!(value.plain(), Value::Undefined(_) | Value::Scalar(_) | Value::Call(_));
        match item.plain() {
            Value::Record(path, fields) => {
                let fields =
                    fields.iter().map(|(name, value)| Ok((name.clone(), self.item_argument(value, at)?)));
                Ok(Argument::Record(path.clone(), fields.try_gather()?))
            }
            Value::Choice(choice) if is_stored(&choice.then) && is_stored(&choice.otherwise) => {
                let (then, otherwise) =
                    (self.item_argument(&choice.then, at)?, self.item_argument(&choice.otherwise, at)?);
                Ok(Argument::Guard(choice.test.clone(), Box::new(then), Box::new(otherwise)))
            }
            // An item of an item is copied, since a loan of it would outlive the temporary that lends the outer one.
            Value::Place(place @ Place::Item(parent, _), Shape::Unknown) => {
                Ok(match parent.steps().is_empty() && parent.ways().is_empty() {
                    true => Argument::Borrowed(place.clone()),
                    false => Argument::Value(place.clone()),
                })
            }
            other => self.argument(other, true, at),
        }
    }

    /// Whether the signature shows that the items of `collection` are of a type of the user's.
    fn holds_structs(&self, collection: &Place) -> bool {
        self.declared_shape(collection) == Some(&Shape::Slice(Box::new(Shape::Unknown)))
    }

    fn declared_shape(&self, place: &Place) -> Option<&Shape> {
        match place {
            Place::Param(nth) => self.shapes.get(*nth),
            Place::Item(parent, _) => match self.declared_shape(parent)? {
                Shape::Slice(inner) => Some(inner),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn matches(&mut self, invocation: &syn::Macro) -> Read<Value> {
        let parts = invocation.parse_body_with(|input: ParseStream<'_>| {
            let (subject, _): (Syntax, syn::Token![,]) = (input.parse()?, input.parse()?);
            let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
            let guard =
                input.parse::<Option<syn::Token![if]>>()?.map(|_| input.parse::<Syntax>()).transpose()?;
            input.parse::<Option<syn::Token![,]>>().map(|_| (subject, pattern, guard))
        });
        let Ok((subject, pattern, guard)) = parts else {
            return self.fail(
                invocation,
                "write `matches!(value, pattern)`, or `matches!(value, pattern if condition)`",
            );
        };
        let value = self.expr(&subject)?;
        if let Some(test) = self.matches_here((&value, &subject), &pattern, guard.as_ref()) {
            return test;
        }
        let alternatives: Vec<&syn::Pat> =
            if let syn::Pat::Or(or) = &pattern { or.cases.iter().gather() } else { vec![&pattern] };
        let by_value = match value.plain() {
            Value::State(..) => true,
            _ => value.ty() == Some(Type::Relation),
        };
        if by_value {
            let names: Vec<Syntax> =
                alternatives.iter().filter_map(|name| syn::parse2(name.to_token_stream()).ok()).gather();
            let values = self.each(&names)?;
            let tests =
                values.iter().zip(&names).map(|name| self.comparison(Relation::Eq, (&value, &subject), name));
            return Ok(Expr::or(tests.try_gather()?).into());
        }
        if let (Some(Some(letters)), Some(number)) =
            (super::spelling::letters(&pattern, Type::Int), value.scalar(Type::Int))
        {
            return Ok(crate::model::Signal::Integer(number).is_in(&letters).into());
        }
        let callee = Callee::Matches(Verbatim::new(&pattern));
        Ok(self
            .test_of((&value, &subject), &|argument| Call {
                callee: callee.clone(),
                arguments: vec![argument],
            })?
            .into())
    }
}
