//! Method calls: those of numbers and items, and the views of a collection.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::aggregates::AGGREGATES;
use super::graphs;
use super::names::suggestion;
use super::reader::BodyReader;
use super::value::{Indexed, Kind, Part, Read, Seq, Value};
use crate::model::{
    Arith, Callee, Expr, Gather, Mapped, Op, PushAll, Relation, Shape, Table, Type, Var, Verbatim,
};

/// Each with the number of its arguments.
const VIEWS: [(&str, usize); 16] = [
    ("map", 1),
    ("filter", 1),
    ("zip", 1),
    ("chain", 1),
    ("take", 1),
    ("skip", 1),
    ("rev", 0),
    ("sorted", 0),
    ("sorted_by_key", 1),
    ("flatten", 0),
    ("flat_map", 1),
    ("columns", 0),
    ("union", 1),
    ("intersection", 1),
    ("difference", 1),
    ("iter", 0),
];

/// The methods of numbers and items.
pub const SCALAR_METHODS: [&str; 11] =
    ["key", "cmp", "abs", "sign", "signum", "holds", "min", "max", "div_euclid", "rem_euclid", "abs_diff"];

impl BodyReader {
    pub fn method(&mut self, call: &ExprMethodCall) -> Read<Value> {
        if let Some(result) = self.range_method(call) {
            return result;
        }
        let receiver = self.receiver(call)?;
        if let Some(result) = self.iterator_method(&receiver, call) {
            return result;
        }
        if let Some(result) = self.lookup_method(&receiver, call) {
            return result;
        }
        let name = call.method.to_string();
        let own = [Self::mutating_method, Self::option_method, Self::number_method, Self::fold_method];
        if let Some(result) = own.into_iter().find_map(|read| read(self, &receiver, call)) {
            return result;
        }
        let is_of_collections = collection_methods().any(|known| known == name);
        let is_of_graphs = graphs::methods().any(|known| known == name);
        match (receiver.plain(), &*call.receiver) {
            (Value::Graph(network), _) if is_of_graphs && (network.is_final || !is_of_collections) => {
                self.acquit(&call.receiver);
                return self.graph_method(network, call);
            }
            (Value::Seq(seq), _)
                if matches!(seq.kind, Kind::Component(_)) && is_of_graphs && !is_of_collections =>
            {
                return self.component_figure(seq, call);
            }
            (Value::Call(_), Syntax::Call(inner))
                if is_of_graphs || is_of_collections && !["min", "max"].contains(&name.as_str()) =>
            {
                return self.unknown_generator(inner);
            }
            _ => {}
        }
        if self.is_group_by(&receiver, call) {
            return self.group_by(&receiver, call);
        }
        self.note_method(&receiver, call);
        if SCALAR_METHODS.contains(&name.as_str())
            && let Some(result) = self.scalar_method(&receiver, call)
        {
            return result;
        }
        let may_be_collection = matches!(
            receiver.sample(),
            Value::Place(_, Shape::Unknown) | Value::Tuple(_) | Value::Undefined(_) | Value::Counters(_)
        );
        if is_of_collections && (receiver.is_collection() || may_be_collection) {
            let seq = self.seq(&receiver, &call.receiver)?;
            return if AGGREGATES.iter().any(|(known, ..)| *known == name) {
                self.aggregate(&seq, call)
            } else {
                let floats = self.floats.len();
                self.view(&seq, call).map(|view| self.perhaps_option(view, &receiver, call, floats))
            };
        }
        let is_own_of_result = matches!(receiver.sample(), Value::Call(_))
            && ["len", "is_empty", "contains", "count"].contains(&name.as_str());
        let is_own_of_item = !is_of_collections
            && matches!(receiver.sample(), Value::Place(_, Shape::Unknown) | Value::Call(_));
        match receiver.sample() {
            Value::Graph(_) => self.fail(
                &call.method,
                format!(
                    "unknown characteristic `{name}`{}",
                    suggestion(&name, graphs::methods().chain(collection_methods()))
                ),
            ),
            _ if receiver.is_collection() && is_of_graphs => self.fail(
                &call.method,
                format!(
                    "`{name}` applies to a graph; start from a generator, such as `clique(..)` or `path(..)`"
                ),
            ),
            _ if receiver.is_collection() => self.fail(
                &call.method,
                format!("a collection has no method `{name}`{}", suggestion(&name, collection_methods())),
            ),
            _ if (is_of_collections || is_of_graphs) && !is_own_of_result && !is_own_of_item => {
                self.fail(&call.method, format!("`{name}` does not apply to {}", receiver.noun()))
            }
            _ => {
                let values = [vec![receiver], self.each(&call.args)?].concat();
                let (method, generics) = (&call.method, &call.turbofish);
                self.invoke(
                    &Callee::Method(Verbatim::new(quote::quote!(#method #generics))),
                    &values,
                    &call.receiver,
                )
            }
        }
    }

    fn scalar_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let (name, this) = (call.method.to_string(), (receiver, &*call.receiver));
        let arguments: Vec<&Syntax> = call.args.iter().gather();
        Some(match (name.as_str(), arguments.as_slice()) {
            ("key", []) => receiver.key().map_or_else(
                || {
                    self.fail(
                        &call.method,
                        format!("only an item of a collection has a key, and this is {}", receiver.noun()),
                    )
                },
                |key| Ok(key.into()),
            ),
            ("cmp", [other]) => self.expr(other).and_then(|value| self.ordering(this, (&value, other))),
            _ if receiver.is_collection() => return None,
            ("abs" | "sign" | "signum", []) => self.magnitude_or_sign(&name, receiver, this.1),
            ("holds", [a, b]) => self.each([*a, *b]).and_then(|values| {
                let relation = self.scalar(receiver, Type::Relation, this.1)?;
                let (first, second) = match self.ordering((&values[0], a), (&values[1], b))? {
                    Value::Ordering(first, second) => (first, second),
                    _ => return Err(super::value::Failed),
                };
                Ok(first.related(&relation, &second).into())
            }),
            ("min" | "max" | "div_euclid" | "rem_euclid" | "abs_diff", [other]) => match self.expr(other) {
                Ok(Value::Closure(_)) => return None,
                value => value.and_then(|value| {
                    let named = [
                        ("min", Arith::Min),
                        ("max", Arith::Max),
                        ("div_euclid", Arith::DivEuclid),
                        ("rem_euclid", Arith::RemEuclid),
                    ];
                    let op = named.into_iter().find(|(known, _)| *known == name).map(|(_, op)| op);
                    let result = self.arithmetic(op.unwrap_or(Arith::Sub), this, (&value, other))?;
                    if op.is_some() { Ok(result) } else { self.magnitude_or_sign("abs", &result, this.1) }
                }),
            },
            _ => return None,
        })
    }

    fn ordering(&mut self, a: (&Value, &Syntax), b: (&Value, &Syntax)) -> Read<Value> {
        if [a, b].iter().any(|(value, _)| value.is_collection() || value.members().is_some()) {
            let [above, below] =
                [Relation::Gt, Relation::Lt].mapped(|relation| self.comparison(relation, a, b));
            return Ok(Value::Ordering(
                above?.unary(crate::model::Unary::FromBool),
                below?.unary(crate::model::Unary::FromBool),
            ));
        }
        self.comparable(a, b).map(|(first, second)| Value::Ordering(first, second))
    }

    pub fn expect_arguments(&mut self, call: &ExprMethodCall, least: usize, most: usize) -> Read<()> {
        let count = if least == most { least.to_string() } else { format!("{least} or {most}") };
        let plural = if count == "1" { "" } else { "s" };
        if (least..=most).contains(&call.args.len()) {
            Ok(())
        } else {
            self.fail(&call.method, format!("`{}` takes {count} argument{plural}", call.method))
        }
    }

    pub fn view(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Value> {
        let name = call.method.to_string();
        let count = VIEWS.iter().find(|(known, _)| *known == name).map_or(0, |(_, count)| *count);
        self.expect_arguments(call, count, count)?;
        let (this, argument) = (&*call.receiver, call.args.first());
        Ok(match (name.as_str(), argument) {
            ("map", Some(function)) => self.mapped(seq, Some(function))?.into(),
            ("filter", Some(test)) => self.filtered(seq, |reader, item| reader.test(test, item))?.into(),
            ("chain", Some(other)) => {
                Seq::new([seq.parts(), self.collection(other)?.parts()].concat()).into()
            }
            ("zip", Some(other)) => {
                let (first, second) = (seq.indexed(), self.collection(other)?.indexed());
                Indexed::generate(first.len().least(&second.len()), first.label(), |at| {
                    Value::Tuple(vec![first.nth(at), second.nth(at)])
                })
                .into()
            }
            ("take" | "skip", Some(count)) => {
                let items = seq.indexed();
                let cut = self.int(count)?.at_least_zero().least(&items.len());
                if name == "take" {
                    items.slice(&Expr::int(0), &cut)
                } else {
                    items.slice(&cut, &items.len())
                }
                .into()
            }
            ("rev", _) => {
                let items = seq.indexed();
                Indexed::generate(items.len(), None, |at| items.nth(&items.len().minus(at).offset(-1))).into()
            }
            ("sorted" | "sorted_by_key", _) => self.sorted(seq, argument, this)?.into(),
            ("flatten" | "flat_map", _) => {
                let mut parts = Vec::new();
                for outer in seq.parts() {
                    let inner = argument
                        .map_or(Ok(outer.item.clone()), |function| self.apply(function, &outer.item))?;
                    parts.push_all(
                        self.seq(&inner, argument.unwrap_or(this))?
                            .parts()
                            .into_iter()
                            .map(|inner| nested(&outer, inner)),
                    );
                }
                Seq::new(parts).into()
            }
            ("columns", _) => {
                let rows = seq.indexed();
                let row = self.seq(&rows.item, this)?.indexed();
                let width = Expr::pick(Op::Min, rows.over.clone(), row.len(), Expr::int(0));
                Indexed::generate(width, None, |column| {
                    Indexed {
                        over: rows.over.clone(),
                        item: Value::Item(Rc::new(row.nth(column)), rows.over.var.expr().offset(1)),
                    }
                    .into()
                })
                .into()
            }
            ("intersection" | "difference", Some(other)) => {
                let others = self.collection(other)?;
                self.filtered(seq, |reader, item| {
                    reader.membership(&others, (item, this), other, name == "intersection")
                })?
                .into()
            }
            ("union", Some(other)) => {
                let others = self.collection(other)?;
                let added = self
                    .filtered(&others, |reader, item| reader.membership(seq, (item, other), this, false))?;
                self.sorted(&Seq::new([seq.parts(), added.parts()].concat()), None, this)?.into()
            }
            _ => seq.clone().into(),
        })
    }

    /// The results of `function`, each under its item's key. Without one, the items themselves.
    pub fn mapped(&mut self, seq: &Seq, function: Option<&Syntax>) -> Read<Seq> {
        let Some(function) = function else { return Ok(seq.clone()) };
        let parts = seq.parts().into_iter().map(|part| {
            let result = self.apply(function, &part.item)?;
            self.storable(&result, function)?;
            Ok(Part { item: part.item.key().map_or(result.clone(), |key| result.keyed(key)), ..part })
        });
        Ok(Seq::new(parts.try_gather()?))
    }

    pub fn filtered(
        &mut self,
        seq: &Seq,
        mut test: impl FnMut(&mut Self, &Value) -> Read<Expr>,
    ) -> Read<Seq> {
        let parts = seq.parts().into_iter().map(|part| Ok(part.clone().such_that(test(self, &part.item)?)));
        Ok(Seq::new(parts.try_gather()?))
    }

    pub fn sorted(&mut self, seq: &Seq, key: Option<&Syntax>, at: &Syntax) -> Read<Indexed> {
        let key_of = |reader: &mut Self, part: &Part| {
            key.map_or(Ok(part.item.clone()), |key| reader.apply(key, &part.item))
        };
        let at = key.unwrap_or(at);
        let part = match seq.parts().as_slice() {
            [only] if !only.loops.is_empty() => only.clone(),
            _ => seq.single(),
        };
        let value = key_of(self, &part)?;
        if let Some(keys) = self.keys(&value, at)? {
            return Ok(part.listed(&Rc::new(Table::List { loops: part.loops.clone(), keys })));
        }
        let (part, other) = (Part::from(seq.indexed()), Var::fresh());
        let (over, value) = (part.loops[0].clone(), key_of(self, &part)?);
        let before = self.comparison(
            Relation::Lt,
            (&value, at),
            (&value.substitute(&[(over.var, other.expr())]), at),
        )?;
        Ok(part.listed(&Rc::new(Table::Ordered { over, other, before })))
    }
}

pub fn collection_methods<'a>() -> impl Iterator<Item = &'a str> {
    AGGREGATES.iter().map(|(name, ..)| *name).chain(VIEWS.iter().map(|(name, _)| *name))
}

/// The items of `inner` for each item of `outer`.
pub fn nested(outer: &Part, inner: Part) -> Part {
    let mut joined = Part { item: inner.item, ..outer.clone().such_that(inner.when) };
    joined.loops.push_all(inner.loops);
    if let Some(first) = joined.loops.first_mut() {
        first.end = std::mem::replace(&mut joined.when, Expr::bool(true)).guard(&first.end, &Expr::int(0));
    }
    joined
}
