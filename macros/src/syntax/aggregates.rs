//! What a collection gives as a whole, as folds.

use syn::{Expr as Syntax, ExprMethodCall};

use super::comparisons::Operand;
use super::expressions::float_arith;
use super::reader::BodyReader;
use super::value::{Indexed, Kind, Part, Read, Seq, Value};
use crate::model::{Arith, Binder, Expr, Fault, Gather, Mapped, Node, Op, Relation, Type, Unary};

/// Each with the least and the greatest number of its arguments.
pub const AGGREGATES: [(&str, usize, usize); 26] = [
    ("len", 0, 0),
    ("is_empty", 0, 0),
    ("count", 0, 1),
    ("all", 1, 1),
    ("any", 1, 1),
    ("contains", 1, 1),
    ("sum", 0, 1),
    ("product", 0, 1),
    ("range", 0, 1),
    ("min", 0, 1),
    ("max", 0, 1),
    ("min_or", 1, 2),
    ("max_or", 1, 2),
    ("count_distinct", 0, 1),
    ("distinct", 0, 1),
    ("increasing_seq", 0, 1),
    ("same_size", 0, 1),
    ("at", 1, 1),
    ("first", 0, 0),
    ("last", 0, 0),
    ("find", 1, 1),
    ("position", 1, 1),
    ("class_of", 1, 1),
    ("equals", 1, 1),
    ("is_subset", 1, 1),
    ("is_disjoint", 1, 1),
];

impl BodyReader {
    pub fn aggregate(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Value> {
        let name = call.method.to_string();
        let (_, least, most) = AGGREGATES.into_iter().find(|(known, ..)| *known == name).unwrap_or_default();
        self.expect_arguments(call, least, most)?;
        let (this, argument) = (&*call.receiver, call.args.first());
        let matching =
            |reader: &mut Self, test: &Syntax| reader.filtered(seq, |reader, item| reader.test(test, item));
        let result = match (name.as_str(), argument) {
            ("at", Some(key)) => return Ok(seq.indexed().at(&self.int(key)?, Fault::KeyOutOfRange)),
            ("first", _) => return Ok(end_of(seq, Op::First)),
            ("last", _) => return Ok(end_of(seq, Op::Max)),
            ("find", Some(test)) => {
                let found = end_of(&matching(self, test)?, Op::First);
                return Ok(self.last_match(this, test).unwrap_or(found));
            }
            ("len" | "count", None) => seq.len().reusable(),
            ("is_empty", _) => exists(seq).not(),
            ("count", Some(test)) => matching(self, test)?.len(),
            ("any", Some(test)) => exists(&matching(self, test)?),
            ("all", Some(test)) => self.for_all(seq, |reader, item| reader.test(test, item))?,
            ("position", Some(test)) => {
                let key = first_key(&matching(self, test)?);
                return self.position(seq, key, call);
            }
            ("contains" | "class_of", Some(member)) => {
                let value = self.expr(member)?;
                match name.as_str() {
                    "contains" => self.membership(seq, (&value, member), this, true)?,
                    _ => first_key(&self.filtered(seq, |reader, class| {
                        let members = reader.seq(class, this)?;
                        reader.membership(&members, (&value, member), this, true)
                    })?),
                }
            }
            ("equals", Some(other)) => {
                let others = self.collection(other)?;
                self.comparison(Relation::Eq, (&seq.clone().into(), this), (&others.into(), other))?
            }
            ("is_subset" | "is_disjoint", Some(other)) => {
                let others = self.collection(other)?;
                self.for_all(seq, |reader, item| {
                    reader.membership(&others, (item, this), other, name == "is_subset")
                })?
            }
            ("min_or" | "max_or", Some(default)) => {
                let (value, function) = (self.expr(default)?, call.args.iter().nth(1));
                let values = self.mapped(seq, function)?;
                self.extreme(&values, &name[..3], &value, function.unwrap_or(this))?
            }
            _ => {
                let values = self.mapped(seq, argument)?;
                let result = self.of_values(&name, &values, argument.unwrap_or(this))?;
                if name == "min" || name == "max" {
                    return Ok(Value::from(result).found(exists(seq)));
                }
                result
            }
        };
        Ok(result.into())
    }

    /// The aggregates that take a function, once it is applied.
    pub fn of_values(&mut self, name: &str, values: &Seq, at: &Syntax) -> Read<Expr> {
        match name {
            "sum" | "product" => self.total(values, name == "sum", at),
            "min" | "max" => self.extreme(values, name, &Value::Undefined(Fault::NoItem), at),
            "range" => {
                let [greatest, least] = ["max", "min"]
                    .mapped(|end| self.extreme(values, end, &Expr::int(0).into(), at).map(Value::from));
                let range = self.arithmetic(Arith::Sub, (&greatest?, at), (&least?, at))?;
                self.number(&range, at)
            }
            "increasing_seq" => self.for_neighbours(&values.indexed(), |reader, a, b| {
                reader.comparison(Relation::Lt, (a, at), (b, at))
            }),
            "same_size" => self.for_neighbours(&values.indexed(), |reader, a, b| {
                Ok(reader.seq(b, at)?.len().compare(Relation::Eq, &reader.seq(a, at)?.len()))
            }),
            _ => {
                let part = values.single();
                if let Some(keys) = self.keys(&part.item, at)? {
                    return Ok(Expr::fold(
                        if name == "distinct" { Op::Distinct } else { Op::CountDistinct },
                        part.loops[0].clone(),
                        keys,
                    ));
                }
                if let Some((over, keys)) = self.numbered_rows(values, at)? {
                    return Ok(Expr::fold(
                        if name == "distinct" { Op::Distinct } else { Op::CountDistinct },
                        over,
                        keys,
                    ));
                }
                let sorted = self.sorted(values, None, at)?;
                let differs = |reader: &mut Self, a: &Value, b: &Value| {
                    reader.comparison(Relation::Ne, (a, at), (b, at))
                };
                if name == "distinct" {
                    return self.for_neighbours(&sorted, differs);
                }
                let (over, [a, b]) = neighbours(&sorted);
                Ok(Expr::count(over.such_that(differs(self, &a, &b)?))
                    .plus(&sorted.len().least(&Expr::int(1))))
            }
        }
    }

    pub fn for_all(
        &mut self,
        seq: &Seq,
        mut test: impl FnMut(&mut Self, &Value) -> Read<Expr>,
    ) -> Read<Expr> {
        Ok(Expr::and(seq.parts().iter().map(|part| Ok(part.all(test(self, &part.item)?))).try_gather()?))
    }

    pub fn for_neighbours(
        &mut self,
        items: &Indexed,
        test: impl FnOnce(&mut Self, &Value, &Value) -> Read<Expr>,
    ) -> Read<Expr> {
        let (over, [a, b]) = neighbours(items);
        Ok(Expr::all(over, test(self, &a, &b)?))
    }

    /// Whether `member` is in `seq`, or with `wanted` false whether it is not.
    pub fn membership(&mut self, seq: &Seq, member: Operand<'_>, at: &Syntax, wanted: bool) -> Read<Expr> {
        let found = match &seq.kind {
            Kind::Range(first, end) => {
                let [first, last] = [first.clone(), end.offset(-1)].mapped(Value::from);
                Expr::and([
                    self.comparison(Relation::Ge, member, (&first, at))?,
                    self.comparison(Relation::Le, member, (&last, at))?,
                ])
            }
            _ => exists(
                &self.filtered(seq, |reader, item| reader.comparison(Relation::Eq, (item, at), member))?,
            ),
        };
        Ok(if wanted { found } else { found.not() })
    }

    fn total(&mut self, values: &Seq, is_sum: bool, at: &Syntax) -> Read<Expr> {
        let parts = values.parts();
        let is_float = parts.iter().any(|part| part.item.ty() == Some(Type::Float));
        let (ty, neutral) = match is_float {
            true => (Type::Float, Node::Float(f64::from(!is_sum as u8).to_bits()).into()),
            false => (Type::Int, Expr::int((!is_sum).into())),
        };
        let op = [[Op::Product, Op::Sum], [Op::FloatProduct, Op::FloatSum]][usize::from(is_float)]
            [usize::from(is_sum)];
        let totals = parts.iter().map(|part| {
            let inner = part.loops.iter().rev().fold(self.scalar(&part.item, ty, at)?, |inner, over| {
                Expr::fold(op, over.clone(), vec![inner])
            });
            Ok(part.when.select(&inner, &neutral))
        });
        let step = if is_sum { Arith::Add } else { Arith::Mul };
        let combined = totals
            .try_gather()?
            .into_iter()
            .reduce(|a, b| if is_float { float_arith(step, &a, &b) } else { a.arith(step, &b) });
        Ok(combined.unwrap_or(neutral))
    }

    pub fn extreme(&mut self, values: &Seq, end: &str, default: &Value, at: &Syntax) -> Read<Expr> {
        let parts = values.parts();
        let is_float =
            parts.iter().map(|part| &part.item).chain([default]).any(|value| value.ty() == Some(Type::Float));
        let mut key = |value: &Value| {
            if is_float {
                self.scalar(value, Type::Float, at).map(|float| float.unary(Unary::FloatKey))
            } else {
                self.scalar(value, Type::Int, at)
            }
        };
        let (op, step) = if end == "min" { (Op::Min, Arith::Min) } else { (Op::Max, Arith::Max) };
        let (default, zero) = (key(default)?, Expr::int(0));
        let mut best: Option<(Expr, Expr)> = None;
        for part in &parts {
            let (here, value) = (
                part.exists(),
                pick(op, &part.loops, key(&part.item)?, if parts.len() == 1 { &default } else { &zero }),
            );
            best = Some(match best {
                None => (here, value),
                Some((earlier, known)) => (
                    Expr::or([earlier.clone(), here.clone()]),
                    earlier.select(&here.select(&known.arith(step, &value), &known), &value),
                ),
            });
        }
        let found = match (best, parts.as_slice()) {
            (Some((_, value)), [only]) if !only.loops.is_empty() => value,
            (Some((exists, value)), _) => exists.select(&value, &default),
            (None, _) => default,
        };
        Ok(if is_float { found.unary(Unary::FromFloatKey) } else { found })
    }
}

fn pick(op: Op, loops: &[Binder], value: Expr, default: &Expr) -> Expr {
    let Some((outer, inner)) = loops.split_first() else { return value };
    let has_items = Part::new(inner.to_vec(), value.clone().into()).exists();
    Expr::pick(op, outer.such_that(has_items), pick(op, inner, value, &Expr::int(0)), default.clone())
}

pub fn exists(seq: &Seq) -> Expr {
    Expr::or(seq.parts().iter().map(Part::exists))
}

/// A loop over each item but the last, with that item and the next.
fn neighbours(items: &Indexed) -> (Binder, [Value; 2]) {
    let over = Binder { of: items.label(), ..Binder::new(Expr::int(0), items.len().offset(-1)) };
    let position = over.var.expr();
    (over, [items.nth(&position), items.nth(&position.offset(1))])
}

/// The first item for `Op::First`, and the last for `Op::Max`.
pub fn end_of(seq: &Seq, op: Op) -> Value {
    let Part { loops, item, .. } = seq.single();
    let over = &loops[0];
    let position = match op {
        _ if !over.filter.is_true() => Expr::pick(op, over.clone(), over.var.expr(), over.end.clone()),
        Op::First => over.start.clone(),
        _ => over.end.offset(-1),
    };
    let is_there =
        if over.filter.is_true() { &over.start } else { &position }.compare(Relation::Lt, &over.end);
    item.substitute(&[(over.var, position)]).provided(is_there.clone(), Fault::NoItem).found(is_there)
}

fn first_key(seq: &Seq) -> Expr {
    seq.parts().iter().rev().fold(Expr::int(0), |later, part| {
        match (part.item.key(), part.loops.as_slice()) {
            (Some(key), []) => part.when.select(&key, &later),
            (key, loops) => pick(
                Op::First,
                loops,
                key.unwrap_or_else(|| loops.first().map_or(Expr::int(1), |over| over.var.expr().offset(1))),
                &later,
            ),
        }
    })
}
