//! The methods of slices and iterators that give an `Option`, or take a function that does.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::aggregates::{end_of, exists};
use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::value::{Indexed, Optional, Part, Position, Read, Seq, Value};
use crate::model::{Expr, Fault, Gather, Mapped, Op, Relation, Shape, Type};

/// Each with the number of its arguments.
pub const FINDING_METHODS: [(&str, usize); 11] = [
    ("get", 1),
    ("nth", 1),
    ("next", 0),
    ("next_back", 0),
    ("rposition", 1),
    ("filter_map", 1),
    ("find_map", 1),
    ("min_by_key", 1),
    ("max_by_key", 1),
    ("min_by", 1),
    ("max_by", 1),
];

impl BodyReader {
    pub fn finding(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Value> {
        let name = call.method.to_string();
        let Some(argument) = call.args.first() else {
            return Ok(end_of(seq, if name == "next" { Op::First } else { Op::Max }));
        };
        match name.as_str() {
            "get" | "nth" => self.item_if_any(&seq.indexed(), argument),
            "rposition" => Ok(self.index_of(seq, argument, Op::Max)?.into()),
            "filter_map" => Ok(self.filter_map(seq, argument)?.into()),
            "find_map" => Ok(end_of(&self.filter_map(seq, argument)?, Op::First)),
            _ => self.best(seq, &name, argument),
        }
    }

    /// `position(test)`, whose value as a number is `key`.
    pub fn position(&mut self, seq: &Seq, key: Expr, call: &ExprMethodCall) -> Read<Value> {
        let Optional { present, payload } = self.index_of(seq, &call.args[0], Op::First)?;
        let position = Position { key: key.into(), index: payload, span: call.method.span() };
        Ok(Value::Position(Rc::new(position)).found(present))
    }

    /// The number of items before the first that meets `test`, or with `Op::Max` the last.
    fn index_of(&mut self, seq: &Seq, test: &Syntax, op: Op) -> Read<Optional> {
        let Indexed { over, item } = seq.indexed();
        let matching = over.such_that(self.test(test, &item)?);
        let index = Expr::pick(op, matching.clone(), over.var.expr(), over.start.clone()).minus(&over.start);
        Ok(Optional { present: Expr::any(matching), payload: index.into() })
    }

    /// `items.rev().find(test)` as the last match, which an index serves, if the test is harmless on any item.
    pub fn last_match(&mut self, reversed: &Syntax, test: &Syntax) -> Option<Value> {
        let Syntax::MethodCall(call) = ungrouped(reversed) else { return None };
        let part = self.collection(Some(&call.receiver).filter(|_| call.method == "rev")?).ok()?.single();
        let is_match = self.test(test, &part.item).ok().filter(Expr::is_simple)?;
        let is_plain = part.item.key().is_some() && part.loops[0].filter.is_true();
        is_plain.then(|| end_of(&part.such_that(is_match).into(), Op::Max))
    }

    fn item_if_any(&mut self, items: &Indexed, index: &Syntax) -> Read<Value> {
        let (present, payload) = match ungrouped(index) {
            Syntax::Range(range) => {
                let ((start, end), len) = (self.ends(range)?, items.len());
                let (start, end) = (start.unwrap_or(Expr::int(0)), end.unwrap_or(len.clone()));
                let ends = [Expr::int(0), start, end, len];
                let is_ordered = ends.windows(2).map(|pair| pair[0].compare(Relation::Le, &pair[1]));
                let [start, end] = [&ends[1], &ends[2]].mapped(|end| end.at_least_zero().least(&ends[3]));
                (Expr::and(is_ordered), items.slice(&start, &end).into())
            }
            _ => {
                let position = self.int(index)?;
                let present = items.has(&position);
                (present.clone(), items.nth(&position).provided(present, Fault::Unreached))
            }
        };
        Ok(Optional { present, payload }.into())
    }

    fn filter_map(&mut self, seq: &Seq, function: &Syntax) -> Read<Seq> {
        let parts = seq.parts().into_iter().map(|part| {
            let result = self.apply(function, &part.item)?;
            let Optional { present, payload } = self.optional(&result, function)?;
            self.storable(&payload, function)?;
            let item = part.item.key().map_or(payload.clone(), |key| payload.keyed(key));
            Ok(Part { item, ..part.such_that(present) })
        });
        Ok(Seq::new(parts.try_gather()?))
    }

    /// As in Rust, the first of the least items or the last of the greatest.
    fn best(&mut self, seq: &Seq, name: &str, function: &Syntax) -> Read<Value> {
        let Some(by_key) =
            (if name.ends_with("key") { Some(function.clone()) } else { key_of_order(function) })
        else {
            return self.fail(function, "write the order as a key, as in `max_by_key(|item| item.weight)`");
        };
        let (end, part) = (if name.starts_with("min") { Op::First } else { Op::Max }, seq.single());
        let key = self.apply(&by_key, &part.item)?;
        if !matches!(key.ty(), Some(Type::Int | Type::Float))
            && !matches!(key.sample(), Value::Place(_, Shape::Unknown) | Value::Call(_))
        {
            return Ok(end_of(&self.sorted(seq, Some(&by_key), function)?.into(), end));
        }
        let keys = self.mapped(seq, Some(&by_key))?;
        let extreme = self.extreme(&keys, &name[..3], &Value::Undefined(Fault::Unreached), function)?.into();
        let is_best = self.comparison(Relation::Eq, (&key, function), (&extreme, function))?;
        let best = part.loops[0].such_that(is_best);
        let position = Expr::pick(end, best.clone(), best.var.expr(), best.start.clone());
        let (item, present) = (part.item.substitute(&[(best.var, position)]), exists(seq));
        Ok(item.provided(present.clone(), Fault::NoItem).found(present))
    }
}

/// `|a| f(a)` for the order `|a, b| f(a).cmp(&f(b))`, or the same with `total_cmp` or `partial_cmp`.
pub fn key_of_order(order: &Syntax) -> Option<Syntax> {
    let Syntax::Closure(closure) = ungrouped(order) else { return None };
    let [syn::Pat::Ident(a), syn::Pat::Ident(b)] = closure.inputs.iter().gather()[..] else {
        return None;
    };
    let mut compared = ungrouped(&closure.body);
    while let Syntax::MethodCall(call) = compared
        && ["unwrap", "expect"].iter().any(|name| call.method == name)
    {
        compared = &call.receiver;
    }
    let Syntax::MethodCall(call) = compared else { return None };
    let (first, second) = (&call.receiver, source::text(call.args.first()?));
    let is_order = ["cmp", "total_cmp", "partial_cmp"].iter().any(|name| call.method == name);
    let is_alike =
        without(&source::text(first), &a.ident) == without(second.trim_start_matches('&'), &b.ident);
    (is_order && is_alike).then(|| syn::parse_quote!(|#a| #first))
}

/// The text with a gap for each mention of `name`.
fn without(text: &str, name: &syn::Ident) -> String {
    let is_boundary = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let pieces = text.split_inclusive(is_boundary).map(|piece| {
        let word = piece.trim_end_matches(is_boundary);
        if name == word { &piece[word.len()..] } else { piece }
    });
    pieces.collect()
}
