//! Ranges, as collections and as intervals.

use syn::{Expr as Syntax, ExprMethodCall, ExprRange, RangeLimits};

use super::reader::BodyReader;
use super::value::{Indexed, Kind, Read, Seq, Value};
use crate::model::{Binder, Expr, Linear, Mapped, Node, Relation, Type, Unary};

impl BodyReader {
    /// The first integer of a range and the one past its last, where they are written.
    pub fn ends(&mut self, range: &ExprRange) -> Read<(Option<Expr>, Option<Expr>)> {
        let [start, end] = [&range.start, &range.end].mapped(|end| end.as_ref().map(|end| self.int(end)));
        let past = matches!(range.limits, RangeLimits::Closed(_)).into();
        Ok((start.transpose()?, end.transpose()?.map(|end| end.offset(past))))
    }

    pub fn range(&mut self, range: &ExprRange) -> Read<Value> {
        let (Some(first), Some(end)) = self.ends(range)? else {
            return self.fail(
                range,
                "a range without an end is no collection; write both ends, as in `0..xs.len()`",
            );
        };
        [&first, &end].into_iter().for_each(|end| self.note_sizes(end));
        // A loop over positions is written as a generator's is, which is what the rules look for.
        let (of, is_short) = match end.split_constant() {
            (Some(len), ..=0) if matches!(len.node(), Node::Len(_)) => {
                (len.places().first().copied().cloned(), true)
            }
            (Some(position), ..=1) => (None, self.is_position(position)),
            _ => (None, false),
        };
        let starts_at_position = match first.split_constant() {
            (Some(position), 0..) => self.is_position(position),
            (None, 0..=0xFFFF) => is_short,
            _ => false,
        };
        if !starts_at_position {
            return Ok(Seq::range(&first, &end).into());
        }
        let last = if is_short { end.clone() } else { end.unary(Unary::Size) };
        let over = Binder { of, ..Binder::new(first.clone(), last) };
        let item = Value::from(over.var.expr()).keyed(over.var.expr().minus(&first).offset(1));
        Ok(Seq::from(Indexed { over, item }).with_kind(Kind::Range(first, end)).into())
    }

    /// Whether `number` is a variable that the key of an item in scope is made of. No counter is.
    fn is_position(&self, number: &Expr) -> bool {
        let Node::Var(var) = number.node() else { return false };
        let mut keys = self.scope.iter().filter_map(|binding| binding.value.as_ref().ok()?.key());
        keys.any(|key| Linear::of(&key).factor(&var.expr()) == 1)
    }

    /// `None` unless the call has a range that may be no collection: one without an end, or not of integers.
    pub fn range_method(&mut self, call: &ExprMethodCall) -> Option<Read<Value>> {
        let argument = call.args.first().filter(|_| call.args.len() == 1)?;
        let from = |expr| as_range(expr).filter(|range| range.end.is_none())?.start.as_deref();
        match (call.method.to_string().as_str(), from(&call.receiver), from(argument)) {
            ("contains", ..) => as_range(&call.receiver).map(|range| self.lies_in(argument, range)),
            ("zip", Some(first), _) => Some(self.zipped_with_numbers(argument, first, false)),
            ("zip", _, Some(first)) => Some(self.zipped_with_numbers(&call.receiver, first, true)),
            _ => None,
        }
    }

    fn lies_in(&mut self, point: &Syntax, range: &ExprRange) -> Read<Value> {
        let value = self.expr(point);
        let [start, end] =
            [&range.start, &range.end].mapped(|end| end.as_deref().map(|at| Ok((self.expr(at)?, at))));
        let (value, mut tests) = (value?, Vec::new());
        if let Some((start, at)) = start.transpose()? {
            tests.push(self.comparison(Relation::Ge, (&value, point), (&start, at))?);
        }
        if let Some((end, at)) = end.transpose()? {
            let relation =
                if let RangeLimits::Closed(_) = range.limits { Relation::Le } else { Relation::Lt };
            tests.push(self.comparison(relation, (&value, point), (&end, at))?);
        }
        Ok(Expr::and(tests).into())
    }

    fn zipped_with_numbers(&mut self, items: &Syntax, first: &Syntax, is_item_first: bool) -> Read<Value> {
        let (items, first) = (self.collection(items), self.typed(first, Type::Int));
        Ok(items?.indexed().numbered(&first?, is_item_first).into())
    }
}

fn as_range(expr: &Syntax) -> Option<&ExprRange> {
    match expr {
        Syntax::Paren(syn::ExprParen { expr, .. }) | Syntax::Group(syn::ExprGroup { expr, .. }) => {
            as_range(expr)
        }
        Syntax::Range(range) => Some(range),
        _ => None,
    }
}

impl Indexed {
    /// Each item in a pair with its number, which counts from `first`.
    pub fn numbered(&self, first: &Expr, is_item_first: bool) -> Self {
        Self::generate(self.len(), self.label(), |at| {
            let mut pair = vec![Value::from(first.plus(at)).keyed(at.offset(1)), self.nth(at)];
            pair.rotate_left(is_item_first.into());
            Value::Tuple(pair)
        })
    }
}
