//! `xs[i]` and `xs[a..b]`, which count from 0.

use syn::{Expr as Syntax, ExprIndex, ExprRange, RangeLimits};

use super::reader::BodyReader;
use super::source::ungrouped;
use super::value::{Indexed, Kind, Read, Seq, Value};
use crate::model::{Binder, Expr, Fault, Linear, Node, Relation, Shape, Type, Unary};

impl BodyReader {
    pub fn index(&mut self, index: &ExprIndex) -> Read<Value> {
        let base = self.expr(&index.expr)?;
        if let Some(entry) = self.entry_of_counters(&base, &index.index) {
            return entry;
        }
        if let Syntax::Range(range) = ungrouped(&index.index) {
            let (items, (start, end)) = (self.seq(&base, &index.expr)?.indexed(), self.ends(range)?);
            return Ok(items.between(start, end).into());
        }
        let key = self.expr(&index.index)?;
        let mut listed = base.clone();
        if let Value::Place(_, Shape::Unknown) = base.sample() {
            match self.with_positions(&base).filter(|_| may_be_position(&key)) {
                Some(collection) => listed = collection,
                None => return self.look_up(&base, (&key, &index.index)),
            }
        }
        let items = self.seq(&listed, &index.expr)?.indexed();
        let position = self.scalar(&key, Type::Int, &index.index)?;
        let is_there = items.has(&position);
        if let (Some(len @ 1..), true) = (items.len().as_int(), is_there.is_false()) {
            return self
                .fail(&index.index, format!("there are {len} items here, and an index counts from 0"));
        }
        Ok(items.nth(&position).provided(is_there, items.fault()))
    }

    /// The first integer of a range and the one past its last, where they are written.
    pub fn ends(&mut self, range: &ExprRange) -> Read<(Option<Expr>, Option<Expr>)> {
        let [start, end] = [&range.start, &range.end].map(|end| end.as_ref().map(|end| self.int(end)));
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
}

/// Whether a key is an integer rather than a reference to one, or a name of the user's for a position.
fn may_be_position(key: &Value) -> bool {
    !matches!(key, Value::Borrowed(_)) && key.ty() == Some(Type::Int)
}

impl Indexed {
    /// A failure tells the figures that its guard compares. A constant term of the length may have cancelled there.
    fn fault(&self) -> Fault {
        if matches!(self.len().split_constant(), (None, _) | (_, 0)) {
            Fault::Missing
        } else {
            Fault::KeyOutOfRange
        }
    }

    /// Whether there is an item at a position from 0.
    pub fn has(&self, position: &Expr) -> Expr {
        Expr::and([is_natural(position), position.compare(Relation::Lt, &self.len())])
    }

    /// The items at `start..end`. Each end has its own guard, so that each can be proved by itself.
    pub fn between(&self, start: Option<Expr>, end: Option<Expr>) -> Self {
        let (len, undefined) = (self.len(), Node::Undefined(self.fault(), Type::Int).into());
        let first = start.map_or(Expr::int(0), |start| {
            let is_ordered = start.compare(Relation::Le, end.as_ref().unwrap_or(&len));
            Expr::and([is_natural(&start), is_ordered]).guard(&start, &undefined)
        });
        // A plan may take the guard of an end for that of a missing row, and lift it off.
        let last = end.map_or(len.clone(), |end| {
            let has_start = if first.as_int() == Some(0) { is_natural(&end) } else { Expr::bool(true) };
            Expr::and([has_start, end.compare(Relation::Le, &len)]).guard(&end, &undefined).least(&len)
        });
        self.slice(&first, &last)
    }
}

fn is_natural(number: &Expr) -> Expr {
    if number.is_natural() && number.is_simple() {
        Expr::bool(true)
    } else {
        number.compare(Relation::Ge, &Expr::int(0))
    }
}
