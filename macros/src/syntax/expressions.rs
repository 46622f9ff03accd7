//! Operators, literals, names and blocks.

use std::rc::Rc;

use syn::{BinOp, Expr as Syntax, Lit, UnOp};

use super::header::INTEGER_TYPES;
use super::names::suggestion;
use super::numbers::as_bits;
use super::reader::BodyReader;
use super::source;
use super::value::{Failed, Kind, Read, Seq, Value};
use crate::model::{
    Argument, Arith, Builtin, Call, Callee, Expr, Gather, Node, Place, Query, Relation, Shape, Type, Unary,
    Verbatim,
};

const MOST_TERMS: usize = 50_000;
const MOST_REPEATS: i128 = 32;
const MOST_DEPTH: usize = 200;

impl BodyReader {
    pub fn expr(&mut self, expr: &Syntax) -> Read<Value> {
        self.steps += 1;
        self.depth += 1;
        let value =
            if self.steps > MOST_TERMS || self.depth > MOST_DEPTH { Err(Failed) } else { self.read(expr) };
        self.within_limits(expr, value)
    }

    /// Apart from [`expr`](Self::expr), whose frame stands on the stack once for each level of nesting.
    fn within_limits(&mut self, expr: &Syntax, value: Read<Value>) -> Read<Value> {
        value.iter().for_each(|value| self.note_spelling(expr, value));
        let (size, depth) = value.as_ref().map_or((0, 0), Value::extent);
        let excess = match (size.max(self.steps) > MOST_TERMS, depth.max(self.depth) > MOST_DEPTH) {
            (true, _) => Some(format!("has more than {MOST_TERMS} terms")),
            (_, true) => Some(format!("is nested more than {MOST_DEPTH} deep")),
            _ => None,
        };
        self.depth -= 1;
        let Some(excess) = excess else { return value };
        // Nothing more is read, and so nothing more is reported.
        if std::mem::replace(&mut self.steps, MOST_TERMS) > MOST_TERMS && !self.errors.is_empty() {
            return Err(Failed);
        }
        self.fail(expr, format!("with its names and closures written out, the description {excess}"))
    }

    fn read(&mut self, expr: &Syntax) -> Read<Value> {
        match expr {
            Syntax::Paren(syn::ExprParen { expr: inner, .. })
            | Syntax::Group(syn::ExprGroup { expr: inner, .. }) => self.expr(inner),
            Syntax::Lit(literal) => self.literal(&literal.lit),
            Syntax::Path(path) => self.path(path),
            Syntax::Reference(inner) => Ok(Value::Borrowed(Rc::new(self.expr(&inner.expr)?))),
            Syntax::Unary(unary) => match unary.op {
                UnOp::Not(_) => self.negation(&unary.expr),
                UnOp::Neg(_) => {
                    let operand = self.expr(&unary.expr)?;
                    self.arithmetic(Arith::Sub, (&Expr::int(0).into(), expr), (&operand, &unary.expr))
                }
                _ => Ok(self.expr(&unary.expr)?.dereferenced()),
            },
            Syntax::Binary(binary) => self.binary(binary),
            Syntax::Cast(cast) => self.cast(cast),
            Syntax::Field(field) => {
                let base = self.expr(&field.base)?;
                self.field(&base, &field.member)
            }
            Syntax::Index(index) => self.index(index),
            Syntax::Tuple(tuple) => Ok(Value::Tuple(self.each(&tuple.elems)?)),
            Syntax::Array(array) => {
                let items = self.each(&array.elems)?;
                items.iter().try_for_each(|item| self.storable(item, array))?;
                Ok(Seq::of_items(items).into())
            }
            Syntax::Repeat(array) => {
                let (item, len) = (self.expr(&array.expr)?, self.int(&array.len)?);
                self.storable(&item, array)?;
                match len.as_int().filter(|len| (0..=MOST_REPEATS).contains(len)) {
                    Some(len) => Ok(Seq::of_items(vec![item; len as usize]).into()),
                    None => self.fail(&array.len, format!("write the length as a number up to {MOST_REPEATS}; for a total by key, loop over `group_by(key)`")),
                }
            }
            Syntax::Struct(record) if record.rest.is_none() => {
                let values = self.each(record.fields.iter().map(|field| &field.expr))?;
                Ok(Value::Record(
                    Verbatim::new(&record.path),
                    record.fields.iter().map(|field| Verbatim::new(&field.member)).zip(values).gather(),
                ))
            }
            Syntax::Range(range) => self.range(range),
            Syntax::Closure(closure) => Ok(Value::Closure(Rc::new((closure.clone(), self.scope.clone())))),
            Syntax::Block(_) | Syntax::If(_) | Syntax::Match(_) => self.value_of(expr),
            Syntax::Call(call) => self.call(call),
            Syntax::MethodCall(call) => self.method(call),
            Syntax::Macro(invocation) if invocation.mac.path.is_ident("matches") => {
                self.matches(&invocation.mac)
            }
            Syntax::Assign(_) => {
                self.fail(expr, "an assignment is a statement of its own; to compare, write `==`")
            }
            Syntax::Try(_) => self.fail(
                expr,
                "a description has no `?`; write `is_some_and(..)`, `unwrap_or(..)` or `if let Some(..)`",
            ),
            Syntax::Macro(invocation) if invocation.mac.path.is_ident("format") => {
                self.fail(expr, "a description has no `format!`; for a key of several parts, write a tuple")
            }
            _ => self.fail(expr, "a description has no such expression; put it in a function, and call that"),
        }
    }

    /// Reads them all before giving up, so that each reports its errors.
    pub fn each<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Syntax>) -> Read<Vec<Value>> {
        exprs.into_iter().map(|expr| self.expr(expr)).gather().into_iter().try_gather()
    }

    pub fn storable(&mut self, item: &Value, at: impl quote::ToTokens) -> Read<()> {
        if item.is_storable() {
            Ok(())
        } else {
            self.fail(at, "the items of a collection cannot be graphs, closures or arrays of counters")
        }
    }

    fn literal(&mut self, literal: &Lit) -> Read<Value> {
        match literal {
            Lit::Bool(truth) => Ok(Expr::bool(truth.value).into()),
            Lit::Int(number) if !number.suffix().starts_with('f') => match number.base10_parse::<i128>() {
                Ok(value) if value.unsigned_abs() < 1 << 126 => Ok(Expr::int(value).into()),
                _ => self.fail(literal, "a number in a description is below 2^126"),
            },
            Lit::Int(number) => Ok(float(number.base10_parse().unwrap_or(0.0))),
            Lit::Float(number) => Ok(float(number.base10_parse().unwrap_or(0.0))),
            Lit::Byte(byte) => Ok(Expr::int(byte.value().into()).into()),
            _ => Ok(Value::Place(Place::Constant(Verbatim::new(literal)), Shape::Unknown)),
        }
    }

    fn path(&mut self, path: &syn::ExprPath) -> Read<Value> {
        if let Some(nth) = path.path.get_ident().and_then(|name| self.mention(name)) {
            return self.scope[nth].value.clone();
        }
        let written = source::text(path);
        let mut segments = written.rsplit("::");
        let (name, owner) = (segments.next(), segments.next());
        let relation = Relation::ALL
            .into_iter()
            .find(|relation| name == Some(&format!("{relation:?}")) && matches!(owner, None | Some("Cmp")));
        if let Some(relation) = relation {
            return Ok(Expr::from(Node::Relation(relation)).into());
        }
        let shape = if matches!(owner, Some("f32" | "f64")) { Shape::Float } else { Shape::Unknown };
        let hint = suggestion(&written, self.scope.iter().map(|binding| binding.name.spelling.as_str()));
        if owner.is_none() && written.len() > 2 && written.starts_with(char::is_lowercase) && !hint.is_empty()
        {
            return self.fail(path, format!("unknown name `{written}`{hint}"));
        }
        Ok(Value::Place(Place::Constant(Verbatim::new(path)), shape))
    }

    fn binary(&mut self, binary: &syn::ExprBinary) -> Read<Value> {
        let (left, right) = (&*binary.left, &*binary.right);
        if let BinOp::And(_) | BinOp::Or(_) = binary.op {
            let (first, second) = (self.condition(left), self.condition(right));
            let both = [first?, second?];
            return Ok(if let BinOp::And(_) = binary.op { Expr::and(both) } else { Expr::or(both) }.into());
        }
        let (a, b) = (self.expr(left), self.expr(right));
        let (a, b) = ((&a?, left), (&b?, right));
        let symbol = source::text(&binary.op);
        if let Some(relation) = Relation::ALL.into_iter().find(|relation| relation.symbol() == symbol) {
            let (first, second) = (as_bits(a.0, b.0), as_bits(b.0, a.0));
            return Ok(self.comparison(relation, (&first, left), (&second, right))?.into());
        }
        if let Some(result) = self.bit_operation(&symbol, a, b) {
            return result;
        }
        if let (Value::Graph(first), Value::Graph(second), "+") = (a.0, b.0, symbol.as_str()) {
            return self.united(first, second, right);
        }
        match arith(&symbol) {
            Some(op) => self.arithmetic(op, a, b),
            None if symbol.ends_with('=') => self.fail(binary.op, "an assignment is a statement of its own"),
            None => self.fail(
                binary.op,
                format!("a description has no `{symbol}`; there are `+ - * / %`, comparisons, `&&` and `||`"),
            ),
        }
    }

    pub fn arithmetic(&mut self, op: Arith, a: (&Value, &Syntax), b: (&Value, &Syntax)) -> Read<Value> {
        let ty = if [a, b].iter().any(|(value, _)| value.ty() == Some(Type::Float)) {
            Type::Float
        } else {
            Type::Int
        };
        let (first, second) = (self.scalar(a.0, ty, a.1), self.scalar(b.0, ty, b.1));
        let (first, second) = (first?, second?);
        Ok(match (ty, op) {
            (Type::Float, Arith::DivEuclid | Arith::RemEuclid) => {
                return self.fail(a.1, "Euclidean division takes integers");
            }
            (Type::Float, _) => float_arith(op, &first, &second),
            _ => first.arith(op, &second),
        }
        .into())
    }

    fn cast(&mut self, cast: &syn::ExprCast) -> Read<Value> {
        let value = self.expr(&cast.expr)?;
        let target = source::text(&cast.ty);
        if matches!(target.as_str(), "f32" | "f64") {
            return Ok(self.scalar(&value, Type::Float, &cast.expr)?.into());
        }
        if value.ty() == Some(Type::Bool) {
            return Ok(self.scalar(&value, Type::Bool, &cast.expr)?.unary(Unary::FromBool).into());
        }
        // Rust cannot cast a type parameter, which an attribute may be wherever there is one.
        if let (Value::Place(place, Shape::Unknown), "i128", false) =
            (value.plain(), target.as_str(), self.is_generic)
        {
            let call = Call { callee: Callee::Discriminant, arguments: vec![Argument::Value(place.clone())] };
            return Ok(Expr::from(Node::Call(call, Type::Int)).into());
        }
        let number = match value.ty() {
            Some(Type::Float) => Builtin::Truncate.of(&[&self.scalar(&value, Type::Float, &cast.expr)?]),
            _ => self.scalar(&value, Type::Int, &cast.expr)?,
        };
        match target.as_str() {
            "i128" | "_" => Ok(number.into()),
            name if INTEGER_TYPES.contains(&name) || name.starts_with(char::is_uppercase) => {
                Ok(number.unary(Unary::Narrow(Verbatim::new(&cast.ty))).into())
            }
            _ => self.fail(&cast.ty, "cast to an integer type of up to 64 bits, or to `f64`"),
        }
    }

    /// `None` if `base` is no array of counters.
    pub fn entry_of_counters(&mut self, base: &Value, index: &Syntax) -> Option<Read<Value>> {
        let entries = if let Value::Seq(seq) = base { Some(&seq.kind) } else { None };
        if !matches!(
            (base, entries),
            (Value::Counters(_) | Value::Array(..), _) | (_, Some(Kind::Entries(_)))
        ) {
            return None;
        }
        Some(self.int(index).and_then(|at| match (base, entries) {
            (Value::Counters(initial), _) => Ok(initial.clone().into()),
            (Value::Array(var, _, writes), _) => {
                let before = Node::Call(
                    Call {
                        callee: Callee::Cell(*var),
                        arguments: vec![Argument::Computed(at.clone(), None)],
                    },
                    Type::Int,
                );
                let after = writes.iter().fold(Expr::from(before), |earlier, write| {
                    Expr::and([write.when.clone(), write.index.compare(Relation::Eq, &at)])
                        .select(&write.value, &earlier)
                        .reusable()
                });
                Ok(after.into())
            }
            (_, Some(Kind::Entries(written))) => match written.node() {
                Node::Entry(table, Query::Written(nth), _) => {
                    Ok(Expr::entry(table, Query::Cell(*nth), vec![at]).into())
                }
                _ => Ok(base.clone()),
            },
            _ => Err(Failed),
        }))
    }
}

pub fn arith(symbol: &str) -> Option<Arith> {
    ["+", "-", "*", "/", "%"]
        .iter()
        .zip([Arith::Add, Arith::Sub, Arith::Mul, Arith::Div, Arith::Rem])
        .find(|(known, _)| **known == symbol)
        .map(|(_, op)| op)
}

pub fn float_arith(op: Arith, a: &Expr, b: &Expr) -> Expr {
    match op {
        Arith::Min | Arith::Max => {
            a.unary(Unary::FloatKey).arith(op, &b.unary(Unary::FloatKey)).unary(Unary::FromFloatKey)
        }
        _ => Node::FloatArith(op, a.clone(), b.clone()).into(),
    }
}

fn float(value: f64) -> Value {
    Expr::from(Node::Float(value.to_bits())).into()
}
