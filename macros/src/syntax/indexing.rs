//! `xs[i]` and `xs[a..b]`, which count from 0.

use syn::{Expr as Syntax, ExprIndex};

use super::reader::BodyReader;
use super::source::ungrouped;
use super::value::{Indexed, Kind, Read, Value};
use crate::model::{Expr, Fault, Node, Relation, Shape, Type};

impl BodyReader {
    pub fn index(&mut self, index: &ExprIndex) -> Read<Value> {
        let base = self.expr(&index.expr)?;
        if let Some(entry) = self.entry_of_counters(&base, &index.index) {
            return entry;
        }
        if let Some(pairs) = base.as_collected_map() {
            return Ok(self.in_collected_map(pairs, &index.index)?.or_undefined(Fault::NoItem));
        }
        let is_view = base.sample().view_of_attribute().is_some();
        let base = base.as_getter().filter(|_| !is_view).unwrap_or(base);
        if let Syntax::Range(range) = ungrouped(&index.index) {
            let (items, (start, end)) = (self.seq(&base, &index.expr)?.indexed(), self.ends(range)?);
            return Ok(items.between(start, end).into());
        }
        let key = self.expr(&index.index)?;
        if let Value::Seq(seq) = key.plain()
            && let Kind::Range(start, end) = &seq.kind
        {
            return Ok(self
                .seq(&base, &index.expr)?
                .indexed()
                .between(Some(start.clone()), Some(end.clone()))
                .into());
        }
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
        Ok(items.nth(&position).copied().provided(is_there, items.fault()))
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
